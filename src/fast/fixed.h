/* Polynomials in fixed point, with a proved error (Lemma fixed-polynomial). */
#ifndef FAST_FIXED_H
#define FAST_FIXED_H

#include "fast/wide.h"

enum {
    FIXED_BALL_BITS = 144
}; /* enough for the balls that coefficients are made from */

typedef struct {
    int count;
    int64_t unit;   /* coefficients and error count multiples of 2^unit */
    uint64_t error; /* of the coefficients, the terms left out and the evaluation */
    u128 *terms;    /* in two's complement */
} fixed_polynomial;

/* `size` bounds every intermediate sum of the evaluation, and `remainder` the terms left out. False
 * if the numbers are out of range; the polynomial needs clearing either way. */
bool fixed_init(fixed_polynomial *f, const ball *terms, int count, mag size, mag remainder);
void fixed_clear(fixed_polynomial *f);

/* Arguments are x / 2^128, and `extra` adds to the error. The terms are of x^k, or of T_k(+-x). */
void fixed_horner(wide *out, const fixed_polynomial *f, u128 x, uint64_t extra);
void fixed_clenshaw(wide *out, const fixed_polynomial *f, u128 x, bool negative, uint64_t extra);

/* |x| as a whole part and a fraction of 2^128, with the error in units of 2^-128. False if that
 * error would pass FIXED_ERROR_MAX, or the whole part 2^56. */
#define FIXED_ERROR_MAX (UINT64_C(1) << 56)
bool fixed_split(uint64_t *whole, u128 *fraction, uint64_t *error, const wide *x);

#endif
