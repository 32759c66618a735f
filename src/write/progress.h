/* A line of progress on standard error, if that is a terminal and the work takes over a second. */
#ifndef WRITE_PROGRESS_H
#define WRITE_PROGRESS_H

#include <stdint.h>

typedef struct progress progress;

/* `unit` is a plural, such as "rows"; a total of 0 is unknown. NULL if there is no terminal, which
 * the other functions accept. */
progress *progress_start(const char *unit, uint64_t total);

/* Safe across threads. */
void progress_add(progress *meter, uint64_t count);

/* Erases the line for a second, before something else is printed to the terminal. */
void progress_make_room(progress *meter);

/* Erases the line and frees the meter. */
void progress_stop(progress *meter);

#endif
