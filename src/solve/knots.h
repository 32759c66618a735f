/* Both methods for a shape that is a polynomial between its knots. */
#ifndef SOLVE_KNOTS_H
#define SOLVE_KNOTS_H

#include "solve/shape.h"

void knots_modes(ball *out, const shape *s, const mode_range *range);
void knots_images(pulse_sum *sum, const shape *s, const probe *p);

#endif
