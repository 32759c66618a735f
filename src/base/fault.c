#include "base/fault.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void fault_set(fault *error, fault_kind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(error->message, sizeof error->message, format, arguments);
    va_end(arguments);
    error->kind = kind;
}

void fault_prefix(fault *error, const char *format, ...)
{
    char place[FAULT_MESSAGE_SIZE / 2];
    char cause[FAULT_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    memcpy(cause, error->message, strlen(error->message) + 1);
    fault_set(error, error->kind, "%s: %s", place, cause);
}
