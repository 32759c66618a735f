/* Lists of numbers that are multiplied together and printed: in fixed width where the digits allow,
 * else as balls. Lists that meet must be made for the same rule. */
#ifndef FAST_PRODUCTS_H
#define FAST_PRODUCTS_H

#include "fast/cell.h"

typedef struct {
    size_t count;
    mpfr_prec_t prec;
    wide *wides;
    ball *balls; /* in place of the wides, with two more to work in */
} products;

/* The accuracy that the numbers should have. */
mpfr_prec_t products_precision(const rounding *rule);

void products_init(products *list, size_t count, const rounding *rule);
void products_clear(products *list);
void products_copy(products *out, const products *list);

/* False if x is out of range. */
bool products_set(products *list, size_t index, const ball *x);

/* Multiplies number i of the list by factor picks[i]. */
void products_multiply(products *list, const products *factors, const size_t *picks);

/* Takes those products without keeping them, adds them up `terms` at a time, and appends each sum
 * as cell_put does. False, with nothing appended, if any sum is too close to call. */
bool products_put_sums(text *out, cell_printer *printer, products *list, const products *factors,
                       const size_t *picks, size_t terms);

#endif
