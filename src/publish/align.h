/* Compares the rows of a stored table with the right ones, in bounded memory. Rows are paired by
 * their keys, so that one lost, added or moved row is one finding and not the start of many. */
#ifndef PUBLISH_ALIGN_H
#define PUBLISH_ALIGN_H

#include "publish/row_check.h"
#include "publish/stored.h"

typedef struct aligner aligner;

aligner *aligner_new(stored *table, const row_layout *layout, findings *found);
void aligner_free(aligner *a);

/* Takes the next right row. False on a fault, and also once aligner_has_enough. */
bool aligner_add(aligner *a, span right, fault *error);

/* So many rows are missing that further right ones would tell nothing new. */
bool aligner_has_enough(const aligner *a);

/* Compares what is left. `total` is the number of right rows, added or not; 0 if unknown. */
bool aligner_finish(aligner *a, uint64_t total, fault *error);

uint64_t aligner_stored_rows(const aligner *a);

#endif
