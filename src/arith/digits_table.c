/* The table that turns a number below 10000 into digits with one load. */
#include "arith/digits.h"

/* clang-format off */
#define ONE(a, b, c, d) {'0' + (a), '0' + (b), '0' + (c), '0' + (d)}
#define TEN(a, b, c) ONE(a, b, c, 0), ONE(a, b, c, 1), ONE(a, b, c, 2), ONE(a, b, c, 3), \
    ONE(a, b, c, 4), ONE(a, b, c, 5), ONE(a, b, c, 6), ONE(a, b, c, 7), ONE(a, b, c, 8), \
    ONE(a, b, c, 9)
#define HUNDRED(a, b) TEN(a, b, 0), TEN(a, b, 1), TEN(a, b, 2), TEN(a, b, 3), TEN(a, b, 4), \
    TEN(a, b, 5), TEN(a, b, 6), TEN(a, b, 7), TEN(a, b, 8), TEN(a, b, 9)
#define THOUSAND(a) HUNDRED(a, 0), HUNDRED(a, 1), HUNDRED(a, 2), HUNDRED(a, 3), HUNDRED(a, 4), \
    HUNDRED(a, 5), HUNDRED(a, 6), HUNDRED(a, 7), HUNDRED(a, 8), HUNDRED(a, 9)

const char DIGITS_FOURS[10000][4] = {
    THOUSAND(0), THOUSAND(1), THOUSAND(2), THOUSAND(3), THOUSAND(4),
    THOUSAND(5), THOUSAND(6), THOUSAND(7), THOUSAND(8), THOUSAND(9)};
/* clang-format on */
