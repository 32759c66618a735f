/* A value and its bound as text, straight from an enclosure. */
#ifndef FAST_CELL_H
#define FAST_CELL_H

#include "fast/wide.h"

/* The most bits that a rule may ask for if a wide is to decide nearly every value. */
enum {
    CELL_MAX_BITS = 113
};

/* Appends "value,bound," as arith/digits.h would. False, with nothing appended, if the numbers in x
 * do not all round alike. */
bool cell_put(text *out, const wide *x, const rounding *rule);

/* The same from a ball, for more digits than a wide holds. It should have CELL_GUARD_BITS to spare.
 */
enum {
    CELL_GUARD_BITS = 32
};
bool cell_put_ball(text *out, const ball *x, const rounding *rule);

#endif
