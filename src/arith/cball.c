#include "arith/cball.h"

void cball_init(cball *z)
{
    ball_init(&z->re);
    ball_init(&z->im);
}

void cball_clear(cball *z)
{
    ball_clear(&z->re);
    ball_clear(&z->im);
}

void cball_set_si(cball *out, long n)
{
    ball_set_si(&out->re, n);
    ball_set_si(&out->im, 0);
}

void cball_widen(cball *z, mag error)
{
    ball_widen(&z->re, error);
    ball_widen(&z->im, error);
}

void cball_round(cball *out, const cball *z, mpfr_prec_t prec)
{
    ball_round(&out->re, &z->re, prec);
    ball_round(&out->im, &z->im, prec);
}

void cball_add(cball *out, const cball *z, const cball *w, mpfr_prec_t prec)
{
    ball_add(&out->re, &z->re, &w->re, prec);
    ball_add(&out->im, &z->im, &w->im, prec);
}

void cball_mul(cball *out, const cball *z, const cball *w, mpfr_prec_t prec)
{
    if (ball_is_zero(&w->im)) {
        cball_mul_ball(out, z, &w->re, prec);
        return;
    }
    cball t;
    cball_init(&t);
    ball_mul(&t.re, &z->im, &w->im, prec);
    ball_mul(&t.im, &z->re, &w->im, prec);
    cball_mul_ball(out, z, &w->re, prec);
    ball_sub(&out->re, &out->re, &t.re, prec);
    ball_add(&out->im, &out->im, &t.im, prec);
    cball_clear(&t);
}

/* The imaginary part first, since x may be the real part of out. */
void cball_mul_ball(cball *out, const cball *z, const ball *x, mpfr_prec_t prec)
{
    ball_mul(&out->im, &z->im, x, prec);
    ball_mul(&out->re, &z->re, x, prec);
}

void cball_mul_si(cball *out, const cball *z, long n, mpfr_prec_t prec)
{
    ball_mul_si(&out->re, &z->re, n, prec);
    ball_mul_si(&out->im, &z->im, n, prec);
}

void cball_div_si(cball *out, const cball *z, long n, mpfr_prec_t prec)
{
    ball_div_si(&out->re, &z->re, n, prec);
    ball_div_si(&out->im, &z->im, n, prec);
}

void cball_invert(cball *out, const cball *z, mpfr_prec_t prec)
{
    cball squares;
    cball_init(&squares);
    ball_mul(&squares.re, &z->re, &z->re, prec);
    ball_mul(&squares.im, &z->im, &z->im, prec);
    ball_add(&squares.re, &squares.re, &squares.im, prec);
    ball_div(&out->re, &z->re, &squares.re, prec);
    ball_div(&out->im, &z->im, &squares.re, prec);
    ball_neg(&out->im, &out->im);
    cball_clear(&squares);
}

void cball_exp(cball *out, const cball *z, mpfr_prec_t prec)
{
    ball size;
    ball_init(&size);
    ball_exp(&size, &z->re, prec);
    ball_sin_cos(&out->im, &out->re, &z->im, prec);
    cball_mul_ball(out, out, &size, prec);
    ball_clear(&size);
}

mag cball_norm_upper(const cball *z)
{
    const mag re = ball_upper(&z->re);
    const mag im = ball_upper(&z->im);
    return mag_add(mag_mul(re, re), mag_mul(im, im));
}

mag cball_norm_lower(const cball *z)
{
    const mag re = ball_lower(&z->re);
    const mag im = ball_lower(&z->im);
    MPFR_DECL_INIT(sum, 32);
    MPFR_DECL_INIT(other, 32);
    mag_to_mpfr(sum, mag_mul_lower(re, re));
    mag_to_mpfr(other, mag_mul_lower(im, im));
    mpfr_add(sum, sum, other, MPFR_RNDD);
    return mag_from_mpfr_lower(sum);
}
