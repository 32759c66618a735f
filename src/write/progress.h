/* A line of progress on standard error, if that is a terminal and the work takes over a second. */
#ifndef WRITE_PROGRESS_H
#define WRITE_PROGRESS_H

#include <stdint.h>

typedef struct progress progress;

/* `unit` is a plural, such as "rows"; a total of 0 is unknown. NULL if there is no terminal, which
 * the other functions accept. */
progress *progress_start(const char *unit, uint64_t total);

/* Safe across threads. Call it before printing to standard output: it makes room there. */
void progress_add(progress *meter, uint64_t count);

/* Erases the line and frees the meter. */
void progress_stop(progress *meter);

#endif
