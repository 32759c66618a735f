/* The cells of a row. Each put function appends its cells with a comma after each, and row_end
 * turns the last comma into a newline. A row maker serves one thread. */
#ifndef TABLE_ROW_H
#define TABLE_ROW_H

#include "fast/factors.h"
#include "fast/wide.h"
#include "table/generate.h"

typedef struct row_maker row_maker;

/* `threads` work on each single value. Only the solver can use several, so more than one turns the
 * fast paths off. */
row_maker *row_maker_new(const problem *p, const request *r, bool counting, int threads);
void row_maker_free(row_maker *m);

void row_set_time(row_maker *m, const instant *t);

/* The keys, normalised and formatted as the request says. */
void row_put_time(text *out, const row_maker *m);
void row_put_coordinate(text *out, row_maker *m, int axis, const mpq_t x);

/* Every value with its bound, and what --explain adds. `where` gives at, to or mode. */
bool row_put_values(text *out, row_maker *m, const query *where, fault *error);

/* The same bytes by the fast paths, for a point of a file: first in fixed width, then in balls.
 * False, with nothing appended, if they decline. */
bool row_put_values_quick(text *out, row_maker *m, const wide at[MAX_DIM]);
bool row_put_values_long(text *out, row_maker *m, const query *where);

/* The factors at the current time, if the request allows products of them; else NULL. */
factors *row_factors(const row_maker *m);

static inline void row_end(text *out)
{
    out->data[out->length - 1] = '\n';
}

/* Adds the counts since the last call to total. */
void row_take_counts(tally *total, row_maker *m);

void tally_add(tally *total, const tally *part);

/* The first row of shard k of n, for k from 1; k = n + 1 gives the end. */
uint64_t shard_start(uint64_t rows, uint64_t k, uint64_t n);

#endif
