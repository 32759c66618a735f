/* An ordered pipeline: batches are claimed in turn, worked on in parallel, and delivered in the
 * order claimed. The outcome, the first error included, is that of a single thread. */
#ifndef BASE_PIPELINE_H
#define BASE_PIPELINE_H

#include <stddef.h>

#include "base/fault.h"

typedef enum {
    PIPELINE_BATCH,
    PIPELINE_END,
    PIPELINE_FAILED
} pipeline_claim;

/* A worker is one thread's state. A batch holds a piece of input and its result; batches are used
 * again, by any worker, and at most a few for each thread exist at once. */
typedef struct {
    void *(*worker_new)(void *context);
    void (*worker_free)(void *worker);
    size_t batch_size; /* a new batch is all zero */
    void (*batch_clear)(void *batch);
    pipeline_claim (*claim)(void *context, void *batch, fault *error); /* one at a time */
    bool (*work)(void *worker, void *batch, fault *error);             /* in parallel */
    bool (*deliver)(void *context, void *batch, fault *error); /* one at a time, beside claim */
} pipeline;

bool pipeline_run(const pipeline *stages, void *context, int threads, fault *error);

#endif
