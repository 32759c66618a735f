/* Unsigned integers of 128 bits, in portable C. Arithmetic wraps around. */
#ifndef ARITH_U128_H
#define ARITH_U128_H

#include <stdbool.h>
#include <stdint.h>

typedef struct {
    uint64_t high;
    uint64_t low;
} u128;

static inline int u64_leading_zeros_portable(uint64_t n)
{
    int count = 0;
    for (int step = 32; step > 0; step /= 2)
        if (n >> (64 - step) == 0) {
            n <<= step;
            count += step;
        }
    return count;
}

static inline u128 u64_mul_portable(uint64_t a, uint64_t b)
{
    const uint64_t low = (a & UINT32_MAX) * (b & UINT32_MAX);
    const uint64_t cross = (a >> 32) * (b & UINT32_MAX) + (low >> 32);
    const uint64_t middle = (a & UINT32_MAX) * (b >> 32) + (cross & UINT32_MAX);
    return (u128){(a >> 32) * (b >> 32) + (cross >> 32) + (middle >> 32), a * b};
}

/* n must not be zero. */
static inline int u64_leading_zeros(uint64_t n)
{
#ifdef __GNUC__
    return __builtin_clzll(n);
#else
    return u64_leading_zeros_portable(n);
#endif
}

static inline u128 u64_mul(uint64_t a, uint64_t b)
{
#ifdef __SIZEOF_INT128__
    const __uint128_t product = (__uint128_t)a * b;
    return (u128){(uint64_t)(product >> 64), (uint64_t)product};
#else
    return u64_mul_portable(a, b);
#endif
}

static inline u128 u128_from(uint64_t n)
{
    return (u128){0, n};
}

static inline bool u128_is_zero(u128 a)
{
    return (a.high | a.low) == 0;
}

static inline bool u128_less(u128 a, u128 b)
{
    return a.high < b.high || (a.high == b.high && a.low < b.low);
}

static inline u128 u128_add(u128 a, u128 b)
{
    const uint64_t low = a.low + b.low;
    return (u128){a.high + b.high + (low < a.low), low};
}

static inline u128 u128_sub(u128 a, u128 b)
{
    return (u128){a.high - b.high - (a.low < b.low), a.low - b.low};
}

/* Shifts by 0 to 127 places. */
static inline u128 u128_shift_left(u128 a, int n)
{
    if (n >= 64)
        return (u128){a.low << (n - 64), 0};
    return (u128){a.high << n | a.low >> 1 >> (63 - n), a.low << n};
}

static inline u128 u128_shift_right(u128 a, int n)
{
    if (n >= 64)
        return (u128){0, a.high >> (n - 64)};
    return (u128){a.high >> n, a.low >> n | a.high << 1 << (63 - n)};
}

/* a b / 2^128, too small by less than 3 (Lemma wide). */
static inline u128 u128_mul_high(u128 a, u128 b)
{
    const u128 sum = u128_add(u64_mul(a.high, b.high), u128_from(u64_mul(a.high, b.low).high));
    return u128_add(sum, u128_from(u64_mul(a.low, b.high).high));
}

/* a n, exactly: returns the low 128 bits and puts the rest in *carry. */
static inline u128 u128_mul_word(uint64_t *carry, u128 a, uint64_t n)
{
    const u128 low = u64_mul(a.low, n);
    const u128 high = u128_add(u64_mul(a.high, n), u128_from(low.high));
    *carry = high.high;
    return (u128){high.low, low.low};
}

#endif
