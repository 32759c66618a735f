/* The rows of a field table whose points come from a file. */
#ifndef TABLE_SCATTER_H
#define TABLE_SCATTER_H

#include "table/generate.h"

/* table_generate for PLACES_POINTS. */
bool scatter_generate(const problem *p, const request *r, const table_sink *sink, fault *error);

#endif
