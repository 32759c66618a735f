/* Arithmetic on balls of fixed width. Every error here is from Lemma wide. */
#include "fast/wide.h"

#include <math.h>

/* Moves the last place up. The error grows only by what is really lost. */
static inline void shift_out(wide *x, int64_t places)
{
    x->exponent += places;
    if (places >= 128) {
        x->mantissa = u128_from(0);
        x->error = 2;
        return;
    }
    const u128 kept = u128_shift_right(x->mantissa, (int)places);
    const bool lost = u128_less(u128_shift_left(kept, (int)places), x->mantissa);
    x->error = (x->error ? ((x->error - 1) >> (places < 63 ? places : 63)) + 1 : 0) + lost;
    x->mantissa = kept;
}

static inline void normalize(wide *x)
{
    if (x->error > WIDE_ERROR_MAX) {
        shift_out(x, 3);
    } else if (wide_is_zero(x)) {
        *x = (wide){0};
    } else {
        int places = 127;
        if (x->mantissa.high)
            places = u64_leading_zeros(x->mantissa.high);
        else if (x->mantissa.low)
            places = 64 + u64_leading_zeros(x->mantissa.low);
        if (x->error) {
            const int room = x->error < WIDE_ERROR_MAX ? u64_leading_zeros(x->error) - 2 : 0;
            places = places < room ? places : room;
            x->error <<= places;
        }
        x->mantissa = u128_shift_left(x->mantissa, places);
        x->exponent -= places;
    }
}

void wide_normalize(wide *x)
{
    normalize(x);
}

static inline void add(wide *out, wide large, wide small)
{
    if (wide_is_zero(&large) || wide_is_zero(&small)) {
        *out = wide_is_zero(&small) ? large : small;
        return;
    }
    if (large.exponent < small.exponent) {
        const wide other = large;
        large = small;
        small = other;
    }
    shift_out(&small, large.exponent - small.exponent);
    large.error += small.error;
    if (large.negative == small.negative) {
        large.mantissa = u128_add(large.mantissa, small.mantissa);
        if (u128_less(large.mantissa, small.mantissa)) {
            shift_out(&large, 1);
            large.mantissa.high |= UINT64_C(1) << 63;
        }
    } else if (u128_less(large.mantissa, small.mantissa)) {
        large.mantissa = u128_sub(small.mantissa, large.mantissa);
        large.negative = small.negative;
    } else {
        large.mantissa = u128_sub(large.mantissa, small.mantissa);
    }
    normalize(&large);
    *out = large;
}

void wide_add(wide *out, const wide *x, const wide *y)
{
    add(out, *x, *y);
}

void wide_sub(wide *out, const wide *x, const wide *y)
{
    wide negated = *y;
    negated.negative = !y->negative;
    add(out, *x, negated);
}

static mag mantissa_bound(u128 n, int64_t exponent, bool up)
{
    if (n.high) {
        const int places = 64 - u64_leading_zeros(n.high);
        const u128 kept = u128_shift_right(n, places);
        const bool lost = u128_less(u128_shift_left(kept, places), n);
        n.low = kept.low | (up && lost); /* far below the bits of a mag, so it rounds up */
        exponent += places;
    }
    return up ? mag_make(n.low, exponent) : mag_make_lower(n.low, exponent);
}

mag wide_upper(const wide *x)
{
    return mag_add(mantissa_bound(x->mantissa, x->exponent, true), mag_make(x->error, x->exponent));
}

mag wide_lower(const wide *x)
{
    if (wide_sign(x) == 0)
        return (mag){0};
    return mantissa_bound(u128_sub(x->mantissa, u128_from(x->error)), x->exponent, false);
}

int wide_sign(const wide *x)
{
    if (!u128_less(u128_from(x->error), x->mantissa))
        return 0;
    return x->negative ? -1 : 1;
}

/* The integer to which n / 2^places rounds, for places from 65 to 128. */
static uint64_t round_end(u128 n, int places, bool nearest, bool away)
{
    const uint64_t whole = places < 128 ? u128_shift_right(n, places).low : 0;
    const u128 fraction = u128_shift_left(n, 128 - places);
    const u128 half = {UINT64_C(1) << 63, 0};
    if (!nearest)
        return whole + (away && !u128_is_zero(fraction));
    return whole + (u128_less(half, fraction) || (!u128_less(fraction, half) && whole % 2 != 0));
}

bool wide_round_to_format(wide *out, const wide *x, const float_format *format, mpfr_rnd_t mode)
{
    if (wide_is_zero(x)) {
        *out = *x;
        return true;
    }
    if (format->bits > 53 || x->mantissa.high >> 63 == 0)
        return false;
    /* One bit of room for the upper end. The lower end can lie in the binade below, where the grid
     * is finer, but by far less than a step. */
    wide y = *x;
    shift_out(&y, 1);
    const int64_t least = format->emin - format->bits + 1;
    int64_t places = 127 - format->bits;
    if (y.exponent + places < least)
        places = least - y.exponent;
    const bool nearest = mode == MPFR_RNDN;
    const bool away = mode == MPFR_RNDA || mode == (x->negative ? MPFR_RNDD : MPFR_RNDU);
    uint64_t n = away;
    if (places <= 128) {
        const u128 error = u128_from(y.error);
        const u128 lower = u128_sub(y.mantissa, error);
        n = round_end(u128_add(y.mantissa, error), (int)places, nearest, away);
        if (n != round_end(lower, (int)places, nearest, away))
            return false;
    }
    *out =
        (wide){.mantissa = u128_from(n), .exponent = y.exponent + places, .negative = x->negative};
    normalize(out);
    return n == 0 || out->exponent + 127 <= format->emax;
}

double wide_to_double(const wide *x)
{
    const double size = ldexp((double)(x->mantissa.high >> 11), (int)(x->exponent + 75));
    return x->negative ? -size : size;
}
