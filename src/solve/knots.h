/* Both methods for a shape that is a polynomial between its knots. */
#ifndef SOLVE_KNOTS_H
#define SOLVE_KNOTS_H

#include "solve/shape.h"

void knots_modes(ball *out, const shape *s, const mode_range *range);
void knots_images(pulse_sum *sum, const shape *s, const probe *p);

/* What x^order / order! becomes by the time tau; zero for a negative order. */
void heat_polynomial(mpq_t out, int order, const mpq_t x, const mpq_t tau);

#endif
