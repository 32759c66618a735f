/* The factors of a field's terms as balls: by a long series where that pays, else by the solver. */
#ifndef FAST_FACTORS_H
#define FAST_FACTORS_H

#include "solve/solver.h"

typedef struct factors factors;

/* Serves one thread, with a relative accuracy of `prec` bits. */
factors *factors_new(const problem *p, solver *s, mpfr_prec_t prec);
void factors_free(factors *f);

/* The solver must be at the same time when a factor is asked for. */
void factors_set_time(factors *f, const instant *t);

void factors_weight(ball *out, const factors *f, const query *q, size_t term);

/* As solver_term_factor, and valid until the next call for that profile. NULL for a point mass and
 * on failure, which are left to the general path. `ahead` more factors of that profile are known to
 * follow at this time. */
const ball *factors_get(factors *f, const query *q, int axis_index, size_t profile_index,
                        uint64_t ahead);

/* The field at a point, not a flux. False if a factor is NULL. */
bool factors_sum(ball *out, factors *f, const query *q);

#endif
