/* A value and its bound as text, straight from an enclosure. */
#ifndef FAST_CELL_H
#define FAST_CELL_H

#include "fast/wide.h"

/* The most bits that a rule may ask for if a wide is to decide nearly every value. */
enum {
    CELL_MAX_BITS = 113
};

enum {
    CELL_ENDING_SIZE = 48,
    CELL_BOUND_SIZE = 16,
    CELL_KEPT_BOUNDS = 64
};

/* The bound of a normal float, which depends only on its exponent. */
typedef struct {
    int64_t exponent;
    size_t length; /* 0 while unused */
    char text[CELL_BOUND_SIZE];
} cell_bound;

/* Neighbouring values mostly share their power of ten, so a printer keeps what depends on it. */
typedef struct {
    rounding rule;
    rounding decimal; /* the rule itself, or how its floats are printed */
    int64_t decade;
    wide scale; /* 10^-decade */
    int64_t exponent;
    char ending[CELL_ENDING_SIZE]; /* "e+05,5e-25," for that exponent */
    size_t ending_length;
    cell_bound bounds[CELL_KEPT_BOUNDS];
} cell_printer;

void cell_printer_init(cell_printer *printer, const rounding *rule);

/* Appends "value,bound," as arith/digits.h would. False, with nothing appended, if the numbers in x
 * do not all round alike. */
bool cell_put(text *out, cell_printer *printer, const wide *x);

/* The same from a ball, for more digits than a wide holds. It should have CELL_GUARD_BITS to spare.
 */
enum {
    CELL_GUARD_BITS = 32
};
bool cell_put_ball(text *out, cell_printer *printer, const ball *x);

#endif
