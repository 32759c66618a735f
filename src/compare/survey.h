/* The grid that the points of a file lie on, if they lie on one. */
#ifndef COMPARE_SURVEY_H
#define COMPARE_SURVEY_H

#include "compare/subject.h"

typedef struct {
    uint64_t points;          /* at the first time */
    uint64_t planes[MAX_DIM]; /* distinct coordinates, up to rounding errors; 0 if too many */
    double low[MAX_DIM];
    double high[MAX_DIM];
} survey;

/* Reads the whole file, and rewinds it. */
bool survey_take(survey *out, const subject *s, fault *error);

/* Whether the points are all the crossings of their planes. */
bool survey_is_grid(const survey *found, int dim);

/* The mean distance between the planes of an axis that has two or more. */
double survey_step(const survey *found, int axis);

/* Sets the subject's cells to those that have the points for centres. */
bool survey_find_cells(subject *s, const survey *found, fault *error);

#endif
