/* TAP output for the C tests. */
#ifndef TESTS_TAP_H
#define TESTS_TAP_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>

#include "base/fault.h"

static inline void tap_plan(int count)
{
    printf("1..%d\n", count);
}

static inline void tap_skip_all(const char *reason)
{
    printf("1..0 # SKIP %s\n", reason);
}

PRINTF_LIKE(2, 3) static inline bool tap_ok(bool passed, const char *format, ...)
{
    static int number;
    va_list arguments;
    printf("%s %d - ", passed ? "ok" : "not ok", ++number);
    va_start(arguments, format);
    vprintf(format, arguments);
    va_end(arguments);
    putchar('\n');
    fflush(stdout);
    return passed;
}

#endif
