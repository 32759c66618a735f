/* Random numbers of each type, rich in the values that break things. */
#ifndef TESTS_ARITH_SAMPLES_H
#define TESTS_ARITH_SAMPLES_H

#include <math.h>

#include "../support/property.h"
#include "arith/exact.h"
#include "arith/real.h"
#include "base/memory.h"
#include "base/threads.h"

static inline mpfr_rnd_t sample_mode(uint64_t *seed)
{
    static const mpfr_rnd_t modes[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDU, MPFR_RNDD, MPFR_RNDA};
    return modes[random_between(seed, 0, 4)];
}

/* Positive, with up to `bits` bits, often in long runs of ones and zeros. */
static inline void sample_integer(mpz_t out, uint64_t *seed, long bits)
{
    const long longest_run = random_one_in(seed, 2) ? 2 : bits;
    mpz_set_ui(out, 0);
    bool one = true;
    for (long left = random_between(seed, 1, bits); left > 0; one = !one) {
        const long run = random_between(seed, 1, left < longest_run ? left : longest_run);
        mpz_add_ui(out, out, one);
        mpz_mul_2exp(out, out, (mp_bitcnt_t)run);
        mpz_sub_ui(out, out, one);
        left -= run;
    }
}

/* Not zero; an integer, a dyadic number or neither. */
static inline void sample_rational(mpq_t out, uint64_t *seed, long bits)
{
    sample_integer(mpq_numref(out), seed, bits);
    mpz_set_ui(mpq_denref(out), 1);
    if (random_one_in(seed, 2))
        sample_integer(mpq_denref(out), seed, bits);
    else if (random_one_in(seed, 2))
        mpz_mul_2exp(mpq_denref(out), mpq_denref(out), (mp_bitcnt_t)random_between(seed, 0, bits));
    mpq_canonicalize(out);
    if (random_one_in(seed, 2))
        mpq_neg(out, out);
}

/* Below 2^exponent by less than half. */
static inline mag sample_mag(uint64_t *seed, int64_t exponent)
{
    static const uint32_t edges[] = {0x80000000, 0x80000001, 0xfffffffe, 0xffffffff};
    const uint32_t any = (uint32_t)random_bits(seed) | edges[0];
    return (mag){random_one_in(seed, 3) ? edges[random_between(seed, 0, 3)] : any, exponent};
}

/* An exact ball of either sign, below 2^exponent by less than half. */
static inline void sample_exact(ball *out, uint64_t *seed, long exponent)
{
    mpz_t n;
    mpz_init(n);
    const long bits = random_between(seed, 1, 200);
    sample_integer(n, seed, bits);
    mpfr_set_prec(out->mid, bits);
    mpfr_set_z(out->mid, n, MPFR_RNDN);
    mpfr_set_exp(out->mid, exponent);
    mpfr_setsign(out->mid, out->mid, random_one_in(seed, 2), MPFR_RNDN);
    out->radius = (mag){0};
    mpz_clear(n);
}

/* Exact, narrow, wide, or around zero. */
static inline void sample_ball(ball *out, uint64_t *seed, long exponent)
{
    sample_exact(out, seed, exponent);
    if (!random_one_in(seed, 3))
        out->radius =
            sample_mag(seed, exponent - random_between(seed, -2, random_one_in(seed, 3) ? 5 : 200));
    if (random_one_in(seed, 20))
        mpfr_set_zero(out->mid, 1);
}

static inline void rational_of_mag(mpq_t out, mag a)
{
    mpq_set_ui(out, a.mantissa, 1);
    exact_scale(out, 2, a.mantissa ? a.exponent - 32 : 0);
}

/* The midpoint plus `eighths` eighths of the radius. */
static inline void ball_member(mpq_t out, const ball *x, long eighths)
{
    mpq_t mid;
    mpq_init(mid);
    mpfr_get_q(mid, x->mid);
    rational_of_mag(out, x->radius);
    exact_mul_si(out, out, eighths, 8);
    mpq_add(out, out, mid);
    mpq_clear(mid);
}

/* Mostly an end, where a radius that is too small shows. */
static inline void sample_member(mpq_t out, const ball *x, uint64_t *seed)
{
    const long end = random_one_in(seed, 2) ? 8 : -8;
    ball_member(out, x, random_one_in(seed, 4) ? random_between(seed, -7, 7) : end);
}

static inline bool ball_holds(const ball *x, const mpq_t q)
{
    if (!mag_is_finite(x->radius))
        return true;
    mpq_t end;
    mpq_init(end);
    ball_member(end, x, -8);
    bool inside = mpq_cmp(end, q) <= 0;
    ball_member(end, x, 8);
    inside = inside && mpq_cmp(q, end) <= 0;
    mpq_clear(end);
    return inside;
}

#endif
