/* The two series behind erf, each summed with its remainder. */
#ifndef ARITH_ERF_SERIES_H
#define ARITH_ERF_SERIES_H

#include "arith/cball.h"

typedef enum {
    ERF_TAYLOR,    /* sum of (2 z^2)^n / (2n+1)!!  = sqrt(pi) exp(z^2) erf(z) / (2z) */
    ERF_ASYMPTOTIC /* sum of (2n-1)!! / (-2 z^2)^n = sqrt(pi) z exp(z^2) erfc(z), Re z >= 0 */
} erf_series;

/* Both take z^2. The error is about 2^-prec times the largest term. */
void erf_series_complex(cball *out, erf_series series, const cball *square, mpfr_prec_t prec);
void erf_series_rational(ball *out, erf_series series, const mpq_t square, mpfr_prec_t prec);

#endif
