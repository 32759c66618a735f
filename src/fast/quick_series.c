/* The cosine series by Clenshaw's recurrence. */
#include "arith/estimate.h"
#include "arith/exact.h"
#include "fast/quick_axis.h"
#include "solve/cost.h"

enum {
    MAX_TERMS = 72,
    MAX_BITS = 124, /* with what cancels */
    ROUNDING_BITS = 8
};

/* Lemma fixed-polynomial gives the size of the recurrence and the slope of the sum. */
static bool convert(quick_series *out, const ball *terms, int count, mag remainder)
{
    mag size = {0};
    mag slope = {0};
    for (int k = 0; k < count; k++) {
        const mag term = ball_upper(&terms[k]);
        size = mag_add(size, mag_mul(term, mag_make((uint64_t)(k > 0 ? k : 1), 0)));
        slope = mag_add(slope, mag_mul(term, mag_make((uint64_t)k * (uint64_t)k, 0)));
    }
    if (!fixed_init(&out->chebyshev, terms, count, size, remainder))
        return false;
    out->slope = wide_error_from(mag_shift(slope, -128 - out->chebyshev.unit));
    return out->slope <= MAX_TERMS;
}

bool quick_series_init(quick_series *out, axis *a, mpfr_prec_t bits)
{
    const shape *s = &a->shape;
    *out = (quick_series){.stride = shape_has_mode(s, 1) || zeros_stride(&s->zeros) == 1 ? 1 : 2};
    if (!s->walls && !s->only_mode)
        return false;
    const long first = a->tau.infinite ? 0 : shape_first_mode(s, &(zeros){0});
    const series *sum = NULL;
    if (first > 0) {
        const double tau = exact_estimate(a->tau.value);
        const double lost = cost_cancellation(s, tau);
        out->cancels = lost > ROUNDING_BITS || !s->nonnegative;
        bits += estimate_bits(lost);
        const double last = s->only_mode ? (double)first : series_last_mode(tau, first, bits);
        if ((bits > MAX_BITS && lost > ROUNDING_BITS) || !(last / out->stride < MAX_TERMS))
            return false;
        sum = axis_series(a, first, bits);
    }

    ball *terms = ball_array_new(MAX_TERMS);
    ball_set_rational(&terms[0], s->mass, FIXED_BALL_BITS);
    int count = 1;
    for (size_t i = 0; sum && i < sum->count; i++) {
        count = (int)((first + (long)i * sum->stride) / out->stride) + 1;
        ball_mul(&terms[count - 1], &sum->weights[i], &sum->decay, FIXED_BALL_BITS);
        ball_mul_rational(&terms[count - 1], &terms[count - 1], s->amplitude, FIXED_BALL_BITS);
    }
    const mag tail = sum ? mag_mul(sum->tail[0], ball_upper(&sum->decay)) : (mag){0};
    const bool ok = convert(out, terms, count, mag_mul(tail, mag_from_rational(s->amplitude)));
    ball_array_free(terms, MAX_TERMS);
    return ok;
}

void quick_series_clear(quick_series *s)
{
    fixed_clear(&s->chebyshev);
}

bool quick_series_value(wide *out, const quick_series *s, functions *f, const wide *x)
{
    u128 cosine = u128_from(0);
    bool negative = false;
    uint64_t error = 0;
    wide turns = *x;
    turns.exponent += s->stride - 2;
    if (s->chebyshev.count > 1 &&
        !functions_cosine(&cosine, &negative, &error, f, s->cancels, &turns))
        return false;
    fixed_clenshaw(out, &s->chebyshev, cosine, negative, error * s->slope);
    return true;
}
