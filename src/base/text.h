/* A growing string. `text t = {0}` is empty. */
#ifndef BASE_TEXT_H
#define BASE_TEXT_H

#include <stddef.h>
#include <string.h>

#include "base/fault.h"

enum {
    TEXT_LEAST_CAPACITY = 64
};

typedef struct {
    char *data; /* not terminated: see text_string */
    size_t length;
    size_t capacity;
} text;

void text_clear(text *t);
void text_grow(text *t, size_t extra);

/* Room for `extra` bytes and a terminator at the end. The caller adds what it writes to length. */
static inline char *text_reserve(text *t, size_t extra)
{
    if (t->capacity - t->length <= extra)
        text_grow(t, extra);
    return t->data + t->length;
}

static inline void text_put_bytes(text *t, const char *bytes, size_t count)
{
    if (count)
        memcpy(text_reserve(t, count), bytes, count);
    t->length += count;
}

static inline void text_put_char(text *t, char c)
{
    *text_reserve(t, 1) = c;
    t->length++;
}

static inline void text_put(text *t, const char *string)
{
    text_put_bytes(t, string, strlen(string));
}

PRINTF_LIKE(2, 3) void text_format(text *t, const char *format, ...);

/* The contents, terminated; valid until the next change. */
const char *text_string(text *t);

#endif
