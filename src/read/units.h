/* The units of length and time that files name. */
#ifndef READ_UNITS_H
#define READ_UNITS_H

#include "read/words.h"

/* factor * 10^power metres or seconds. Every unit of length has the factor 1. */
typedef struct {
    const char *name;
    unsigned long factor;
    long power;
} unit;

/* NULL if the name is unknown. */
const unit *unit_of_length(span name);
const unit *unit_of_time(span name);

/* A number in metres or seconds, and then rounded to the format. The unit and the format may be
 * NULL. */
bool unit_convert(mpq_t out, const literal *number, const unit *u, const float_format *format,
                  fault *error);

/* A time as a title gives it: "t = 6250 s". */
typedef struct {
    char number[64];  /* empty if there is none */
    const unit *unit; /* or NULL */
} stamp;

/* Takes a number, and a unit after it, off the start. */
bool stamp_take(stamp *out, span *s);

static inline bool stamp_equal(const stamp *a, const stamp *b)
{
    return a->unit == b->unit && strcmp(a->number, b->number) == 0;
}

#endif
