#include "fast/fixed.h"

#include <stdlib.h>

#include "base/memory.h"

enum {
    ERROR_PER_TERM = 6
};

static u128 negate_if(u128 n, bool negative)
{
    const uint64_t mask = -(uint64_t)negative;
    return u128_add((u128){n.high ^ mask, n.low ^ mask}, u128_from(negative));
}

bool fixed_init(fixed_polynomial *f, const ball *terms, int count, mag size, mag remainder)
{
    *f = (fixed_polynomial){.count = count, .unit = size.exponent - 126};
    if (size.exponent < -WIDE_EXPONENT_MAX || size.exponent > WIDE_EXPONENT_MAX)
        return false;
    f->terms = memory_new((size_t)count, sizeof *f->terms);
    mag error =
        mag_add(mag_shift(remainder, -f->unit), mag_make((uint64_t)count * ERROR_PER_TERM, 0));
    for (int k = 0; k < count; k++) {
        mag lost;
        f->terms[k] = negate_if(wide_units(&lost, &terms[k], f->unit), mpfr_signbit(terms[k].mid));
        error = mag_add(error, lost);
    }
    f->error = wide_error_from(error);
    return f->error <= WIDE_ERROR_MAX;
}

void fixed_clear(fixed_polynomial *f)
{
    free(f->terms);
}

/* A signed number times a fraction, too small by less than 3. */
static inline u128 scale(u128 n, u128 x)
{
    const uint64_t mask = -(n.high >> 63);
    return u128_sub(u128_mul_high(n, x), (u128){x.high & mask, x.low & mask});
}

static void finish(wide *out, const fixed_polynomial *f, u128 sum, uint64_t extra)
{
    const bool negative = sum.high >> 63;
    *out = (wide){negate_if(sum, negative), f->error + extra, f->unit, negative};
    wide_normalize(out);
}

void fixed_horner(wide *out, const fixed_polynomial *f, u128 x, uint64_t extra)
{
    u128 sum = f->terms[f->count - 1];
    for (int k = f->count - 2; k >= 0; k--)
        sum = u128_add(scale(sum, x), f->terms[k]);
    finish(out, f, sum, extra);
}

/* T_k(-x) = (-1)^k T_k(x) */
void fixed_clenshaw(wide *out, const fixed_polynomial *f, u128 x, bool negative, uint64_t extra)
{
    u128 near = u128_from(0);
    u128 far = u128_from(0);
    for (int k = f->count - 1; k > 0; k--) {
        const u128 rest = u128_sub(negate_if(f->terms[k], negative & k), far);
        const u128 product = scale(near, x);
        far = near;
        near = u128_add(u128_add(product, product), rest);
    }
    finish(out, f, u128_add(scale(near, x), u128_sub(f->terms[0], far)), extra);
}

bool fixed_split(uint64_t *whole, u128 *fraction, uint64_t *error, const wide *x)
{
    const int64_t left = x->exponent + 128;
    *whole = 0;
    if (wide_is_zero(x) || left <= -128) {
        *fraction = u128_from(0);
        *error = 2;
    } else if (left <= 0) {
        *fraction = u128_shift_right(x->mantissa, (int)-left);
        *error = (x->error >> (left > -63 ? -left : 63)) + 2;
    } else if (left <= 56 && x->error <= FIXED_ERROR_MAX >> left) {
        *whole = x->mantissa.high >> (64 - left);
        *fraction = u128_shift_left(x->mantissa, (int)left);
        *error = x->error << left;
    } else {
        return false;
    }
    return *error <= FIXED_ERROR_MAX;
}
