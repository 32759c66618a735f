/* The mass of a wedge under the standard normal distribution in the plane: a complement of Owen's
 * T function. Cell averages of a truncated Gaussian need it. */
#ifndef ARITH_WEDGE_H
#define ARITH_WEDGE_H

#include "arith/ball.h"

/* exp((h^2 + k^2)/2) Pr(U > h, V > U k/h), to about prec bits, from h^2 > 0 and k^2. */
void wedge_scaled(ball *out, const mpq_t h2, const mpq_t k2, mpfr_prec_t prec);

#endif
