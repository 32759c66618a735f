/* cos(pi (n angle + quarter_turns / 2)) for n = first, first + stride, ..., at one product a step.
 */
#ifndef SOLVE_WALK_H
#define SOLVE_WALK_H

#include "arith/ball.h"

typedef struct {
    ball now; /* the current value */
    ball before;
    ball twice_cosine;
    ball product;
    mag slips; /* the sum of the errors of single steps */
    uint64_t steps;
} walk;

/* With a stride of 0 the walk only gives its first value. */
void walk_init(walk *w, const mpq_t angle, int quarter_turns, long first, long stride,
               mpfr_prec_t prec);
void walk_clear(walk *w);
void walk_step(walk *w, mpfr_prec_t prec);

#endif
