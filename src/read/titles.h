/* What the titles and comments of a file say about its rows. */
#ifndef READ_TITLES_H
#define READ_TITLES_H

#include "read/units.h"

/* `titles t = {0}` is empty. */
typedef struct {
    stamp time;          /* of the rows that follow; none if the titles give several */
    bool time_is_new;    /* no row has come since a title gave a time; the sheet resets it */
    excerpt length_unit; /* COMSOL's */
    bool normalized;     /* our own table, in the paper's plotting variables */
    bool tecplot;
    bool listing;   /* inside Tecplot's list of variables */
    text variables; /* that list */
} titles;

void titles_clear(titles *t);

/* Takes note of a line that is not a row. Fails on a layout that is not one row for each point. */
bool titles_read(titles *t, span line, fault *error);

/* Whether the line belongs to the heading of a Tecplot file or zone. */
bool titles_is_tecplot(const titles *t, span line);

#endif
