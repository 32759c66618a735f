/* The times of --time, for matching against the times in a file. */
#ifndef TABLE_SCHEDULE_H
#define TABLE_SCHEDULE_H

#include "read/sample.h"
#include "table/request.h"

enum {
    SCHEDULE_MAX_TIMES = 100000
};

/* Rising, and each once. `schedule s = {0}` is empty. */
typedef struct {
    size_t count;
    instant *times;
} schedule;

/* The list may be NULL. */
bool schedule_init(schedule *out, const time_list *list, fault *error);
void schedule_clear(schedule *s);

/* The time that the sample's own stands for: the nearest, if it is within the sample's slack. NULL
 * if there is none. */
const instant *schedule_find(const schedule *s, const sample *row);

/* A short decimal or "inf", for a message. */
excerpt instant_excerpt(const instant *t);

#endif
