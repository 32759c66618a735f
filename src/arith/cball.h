/* Complex balls: a ball for each part. */
#ifndef ARITH_CBALL_H
#define ARITH_CBALL_H

#include "arith/ball.h"

typedef struct {
    ball re;
    ball im;
} cball;

void cball_init(cball *z); /* to zero */
void cball_clear(cball *z);
void cball_set_si(cball *out, long n);

/* Widens both parts. */
void cball_widen(cball *z, mag error);

void cball_round(cball *out, const cball *z, mpfr_prec_t prec);
void cball_add(cball *out, const cball *z, const cball *w, mpfr_prec_t prec);
void cball_mul(cball *out, const cball *z, const cball *w, mpfr_prec_t prec);
void cball_mul_ball(cball *out, const cball *z, const ball *x, mpfr_prec_t prec);
void cball_mul_si(cball *out, const cball *z, long n, mpfr_prec_t prec);
void cball_div_si(cball *out, const cball *z, long n, mpfr_prec_t prec);
void cball_invert(cball *out, const cball *z, mpfr_prec_t prec);
void cball_exp(cball *out, const cball *z, mpfr_prec_t prec);

/* Bounds on |z|^2. */
mag cball_norm_upper(const cball *z);
mag cball_norm_lower(const cball *z);

#endif
