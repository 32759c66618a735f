/* A value and its bound as text, straight from a ball of fixed width. */
#ifndef FAST_CELL_H
#define FAST_CELL_H

#include "fast/wide.h"

/* The most bits that a rule may ask for and still be decided from a wide, as a rule. */
enum {
    CELL_MAX_BITS = 113
};

/* Appends "value,bound," as arith/digits.h would. False, with nothing appended, if the numbers in x
 * do not all round alike. */
bool cell_put(text *out, const wide *x, const rounding *rule);

#endif
