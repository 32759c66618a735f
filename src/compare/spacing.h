/* The spacings of refined grids. */
#ifndef COMPARE_SPACING_H
#define COMPARE_SPACING_H

#include "model/settings.h"

/* Spacings closer than this, relatively, are the same. */
#define SPACING_RESOLUTION 1e-6

/* A number for work in doubles: zero, or between 1e-150 and 1e+150 in size. */
bool spacing_check_range(const mpq_t q, fault *error);

/* --h, which must list `count` positive numbers, one for each `thing`. */
bool spacing_parse(double *out, size_t count, const char *list, const char *thing, fault *error);

#endif
