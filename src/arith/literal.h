/* A number as written, scanned but not yet converted. Scanning allocates nothing and does not
 * depend on the locale. */
#ifndef ARITH_LITERAL_H
#define ARITH_LITERAL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum {
    LITERAL_SHORT_DIGITS = 19
};

typedef enum {
    LITERAL_DECIMAL,  /* 12, -0.5, .5, 5., 1e-9 */
    LITERAL_HEX,      /* 0x1.8p-3 */
    LITERAL_FRACTION, /* 1/3, 0.5/3e2: two decimals */
    LITERAL_INFINITY, /* inf, infinity, in any letter case */
    LITERAL_NAN
} literal_kind;

typedef struct {
    const char *text; /* borrowed, not terminated */
    size_t length;
    literal_kind kind;
    bool negative;
    /* For a decimal or hex number: the digits from the first that is not zero, and the power of
     * ten (of two for hex) by which they are scaled, read as an integer. Past 4e18 it saturates. */
    size_t digits;
    int64_t exponent;
    uint64_t significand; /* that integer, for a decimal of at most LITERAL_SHORT_DIGITS digits */
} literal;

/* Scans the longest number that starts at begin and returns its end; NULL if there is none. */
const char *literal_scan(literal *out, const char *begin, const char *end);

#endif
