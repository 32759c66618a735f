/* The times of --time or --tstar. request.h has the functions that read them. */
#ifndef TABLE_TIMES_H
#define TABLE_TIMES_H

#include "model/settings.h"
#include "table/request.h"

enum {
    TIMES_MAX_STEPS = 1000000000
};

/* *out is NULL if neither option is given. A format that is not NULL rounds each time to it. */
bool time_list_new(time_list **out, const settings *given, const problem *p,
                   const float_format *format, fault *error);
void time_list_free(time_list *times);

/* The canonical text of a list that time_list_new accepts. */
void time_list_print(text *out, const char *list);

#endif
