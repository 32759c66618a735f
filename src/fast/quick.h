/* A first pass for the field at scattered points, in fixed width and without allocation. It gives
 * a proved enclosure, mostly of 80 to 120 bits, or declines; the caller then asks the solver. */
#ifndef FAST_QUICK_H
#define FAST_QUICK_H

#include "fast/wide.h"
#include "model/problem.h"

/* Rounding to more bits than this would leave too many values undecided. */
enum {
    QUICK_MAX_BITS = 107
};

typedef struct quick quick;

/* Serves one thread. The problem must outlive it. */
quick *quick_new(const problem *p);
void quick_free(quick *q);

/* Aims no higher than rounding to this many bits needs, which is quicker. Call it first. */
void quick_set_bits(quick *q, mpfr_prec_t bits);

/* Tables for a time are built once a few points have been asked for at it, and are kept for the
 * last several times. */
void quick_set_time(quick *q, const instant *t);

/* The coordinates are in the problem's units. Between walls, the true point must lie in the box. */
bool quick_value(wide *out, quick *q, const wide at[MAX_DIM]);

#endif
