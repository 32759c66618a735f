/* Cosine, exponential and erfc in fixed width, from Taylor polynomials that are made with balls as
 * they are first needed (Lemma fixed-functions). Each returns false if it cannot serve. */
#ifndef FAST_FUNCTIONS_H
#define FAST_FUNCTIONS_H

#include "fast/fixed.h"

enum {
    FUNCTIONS_MAX_ORDER = 7,
    FUNCTIONS_MIN_BITS = 76,
    FUNCTIONS_MAX_BITS = 124
};

typedef struct functions functions;

/* `bits` is the accuracy aimed at. */
functions *functions_new(mpfr_prec_t bits);
void functions_free(functions *f);

/* |cos(2 pi turns)| as a fraction of 2^128, with its sign and its error in those units. A `fine`
 * one has all the bits there are, for sums that cancel. */
bool functions_cosine(u128 *size, bool *negative, uint64_t *error, functions *f, bool fine,
                      const wide *turns);

/* 2^-t, for a ball around t >= 0. */
bool functions_half_power(wide *out, functions *f, const wide *t);

/* exp(z^2) times the repeated integral of erfc. A ball around zero may count as positive. */
bool functions_erfc(wide *out, functions *f, int order, const wide *z);

#endif
