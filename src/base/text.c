#include "base/text.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"

void text_clear(text *t)
{
    free(t->data);
    *t = (text){0};
}

void text_grow(text *t, size_t extra)
{
    t->capacity = t->length + t->length / 2 + extra + TEXT_LEAST_CAPACITY;
    t->data = memory_resize(t->data, t->capacity, 1);
}

void text_format(text *t, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length <= 0)
        return;
    va_start(arguments, format);
    vsnprintf(text_reserve(t, (size_t)length), (size_t)length + 1, format, arguments);
    va_end(arguments);
    t->length += (size_t)length;
}

const char *text_string(text *t)
{
    *text_reserve(t, 0) = '\0';
    return t->data;
}
