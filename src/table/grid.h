/* The rows of a grid of nodes or cells at one time. A row needs only one product of factors that
 * are kept for each node, and its digits. A grid serves one thread. */
#ifndef TABLE_GRID_H
#define TABLE_GRID_H

#include "table/row.h"

typedef struct grid grid;

grid *grid_new(const problem *p, const request *r, row_maker *maker);
void grid_free(grid *g);

/* Due after each change of the maker's time. */
void grid_forget(grid *g);

/* `count` rows, from row `first` of this time. */
bool grid_put_rows(text *out, grid *g, uint64_t first, uint64_t count, fault *error);

#endif
