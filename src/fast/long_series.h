/* Values of one profile by its cosine series, in fixed point of any width (Lemma long-series). */
#ifndef FAST_LONG_SERIES_H
#define FAST_LONG_SERIES_H

#include "arith/ball.h"
#include "model/problem.h"

typedef struct long_series long_series;

/* For values with a relative accuracy of `prec` bits. NULL where the solver is the quicker. */
long_series *long_series_new(const problem_axis *along, const profile *f, wall_kind walls,
                             const instant *t, mpfr_prec_t prec);
void long_series_free(long_series *s);

/* In the problem's units; false if x is outside the box. Next to a zero of the profile, the ball
 * has less than the accuracy asked for. */
bool long_series_value(ball *out, long_series *s, const mpq_t x);

#endif
