/* Errors. A function that can fail returns false (or NULL) and describes the cause in a fault. */
#ifndef BASE_FAULT_H
#define BASE_FAULT_H

#include <stdbool.h>

#ifdef __GNUC__
#define PRINTF_LIKE(string, first) __attribute__((format(printf, string, first)))
#else
#define PRINTF_LIKE(string, first)
#endif

enum {
    FAULT_MESSAGE_SIZE = 1024
};

typedef enum {
    FAULT_NONE,
    FAULT_INPUT, /* malformed or meaningless input */
    FAULT_LIMIT, /* meaningful, but too large or too costly */
    FAULT_IO
} fault_kind;

typedef struct {
    fault_kind kind;
    char message[FAULT_MESSAGE_SIZE]; /* no program name, no final stop or newline */
} fault;

PRINTF_LIKE(3, 4) void fault_set(fault *error, fault_kind kind, const char *format, ...);

/* Puts the place ("--time 1x", "a.csv:3") and a colon before the message. */
PRINTF_LIKE(2, 3) void fault_prefix(fault *error, const char *format, ...);

/* For `return FAIL(error, kind, format, ...)`. */
#define FAIL(...) (fault_set(__VA_ARGS__), false)

#endif
