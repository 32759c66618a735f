/* A real number as an exact rational plus a ball.
 *
 * The solution is often a rational plus something far smaller: a plateau at early times, the
 * steady state at late ones. Keeping the two apart lets exact values and ties be recognised, and
 * lets the sign of the small part settle a rounding that no precision could. */
#ifndef ARITH_REAL_H
#define ARITH_REAL_H

#include "arith/ball.h"

typedef struct {
    mpq_t exact;
    ball rest;
    mag truncation; /* bounds the part of the radius that is due to terms left out */
} real;

void real_init(real *x); /* to zero */
void real_clear(real *x);
void real_set(real *out, const real *x);
void real_set_si(real *out, long n);
void real_set_rational(real *out, const mpq_t q);

/* Widens by a bound on terms left out. */
void real_truncate(real *x, mag tail);

/* Merges the parts unless the ball is much the smaller; an exact ball becomes a rational. */
void real_tidy(real *x, mpfr_prec_t prec);

void real_add(real *out, const real *x, const real *y, mpfr_prec_t prec);
void real_sub(real *out, const real *x, const real *y, mpfr_prec_t prec);
void real_mul(real *out, const real *x, const real *y, mpfr_prec_t prec);
void real_mul_rational(real *out, const real *x, const mpq_t q, mpfr_prec_t prec);
void real_invert(real *out, const real *x, mpfr_prec_t prec);

void real_to_ball(ball *out, const real *x, mpfr_prec_t prec);
mag real_upper(const real *x);
long real_accuracy(const real *x, mpfr_prec_t prec); /* of real_to_ball */
bool real_is_exact(const real *x);
bool real_is_zero(const real *x);

#endif
