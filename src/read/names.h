/* The names of columns, and what they suggest. */
#ifndef READ_NAMES_H
#define READ_NAMES_H

#include "read/units.h"

typedef enum {
    NAME_X,
    NAME_Y,
    NAME_Z,
    NAME_TIME,
    NAME_T,       /* a time or a temperature */
    NAME_FIELD,   /* c, concentration, temperature */
    NAME_SPACING, /* of a grid */
    NAME_CELLS,   /* their number */
    NAME_INDEX,   /* of the row */
    NAME_ASIDE,   /* a bound or the like: never the value of the field */
    NAME_OTHER
} name_kind;

/* For "c (mol/m^3) @ t=6250", the base is "c" and the unit "mol/m^3". */
typedef struct {
    char *title; /* legible */
    span base;   /* both lie in the title */
    span unit;
    stamp time;
    name_kind kind;
} column_name;

/* `name_list list = {0}` is empty. */
typedef struct {
    column_name *names;
    size_t count;
    size_t capacity;
} name_list;

void names_clear(name_list *list);
void names_add(name_list *list, span title);

enum {
    SEPARATOR_GAPS = '\n' /* two or more blanks, or a tab */
};

/* Replaces the list. Between blanks, a unit or a time stays with the name before it. */
void names_split(name_list *list, span line, char separator);

/* How many name a coordinate or a grid; none if the words are a title such as "z = 0". */
size_t names_known(const name_list *list);

#endif
