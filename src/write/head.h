/* What comes before the rows of a CSV or JSON table. */
#ifndef WRITE_HEAD_H
#define WRITE_HEAD_H

#include "write/table.h"

/* The lines of a file of points, if the table carries them, go between `start` and `end`. */
typedef struct {
    text start;
    const char *before_points; /* NULL to leave them out */
    const char *between_points;
    const char *after_points;
    text end;
} table_head;

/* The head and then write_rows. Nothing is written until a file of points is known to be good.
 * Clears the head. */
bool write_head_and_rows(table_target *target, table_head *head, const job *j,
                         const table_sink *sink, fault *error);

#endif
