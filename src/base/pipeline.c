#include "base/pipeline.h"

#include <pthread.h>
#include <stdint.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/threads.h"

enum {
    SLOTS_PER_THREAD = 4
};

typedef struct {
    void *batch;
    bool ready;
    bool failed;
    fault error;
} slot;

typedef struct {
    const pipeline *stages;
    void *context;
    slot *slots; /* batch k lives in slot k modulo slot_count */
    size_t slot_count;

    pthread_mutex_t input; /* guards claimed and ended */
    uint64_t claimed;
    bool ended;

    pthread_mutex_t output; /* guards the rest, and each slot's ready flag */
    pthread_cond_t progress;
    uint64_t delivered;
    bool delivering;
    const slot *failure;
    void **spare; /* delivered batches; the latest is used first, as its memory is warm */
    size_t spare_count;
} flow;

/* Gives the next slot a spare batch, if there is one. False after a failure. */
static bool wait_for_room(flow *f)
{
    pthread_mutex_lock(&f->output);
    while (!f->failure && f->claimed - f->delivered >= f->slot_count)
        pthread_cond_wait(&f->progress, &f->output);
    const bool running = !f->failure;
    if (running && f->spare_count > 0)
        f->slots[f->claimed % f->slot_count].batch = f->spare[--f->spare_count];
    pthread_mutex_unlock(&f->output);
    return running;
}

static slot *claim(flow *f)
{
    slot *s = NULL;
    pthread_mutex_lock(&f->input);
    if (!f->ended && wait_for_room(f)) {
        s = &f->slots[f->claimed++ % f->slot_count];
        if (!s->batch)
            s->batch = memory_new(1, f->stages->batch_size);
        const pipeline_claim result = f->stages->claim(f->context, s->batch, &s->error);
        s->failed = result == PIPELINE_FAILED;
        f->ended = result != PIPELINE_BATCH;
        if (result == PIPELINE_END)
            s = NULL;
    }
    pthread_mutex_unlock(&f->input);
    return s;
}

/* Marks a slot ready, and delivers all that is due unless another thread is doing so. */
static void finish(flow *f, slot *done)
{
    pthread_mutex_lock(&f->output);
    done->ready = true;
    while (!f->delivering && !f->failure && f->slots[f->delivered % f->slot_count].ready) {
        slot *s = &f->slots[f->delivered % f->slot_count];
        f->delivering = true;
        pthread_mutex_unlock(&f->output);
        const bool ok = !s->failed && f->stages->deliver(f->context, s->batch, &s->error);
        pthread_mutex_lock(&f->output);
        f->delivering = false;
        s->ready = false;
        f->spare[f->spare_count++] = s->batch;
        s->batch = NULL;
        f->delivered++;
        f->failure = ok ? NULL : s;
        pthread_cond_broadcast(&f->progress);
    }
    pthread_mutex_unlock(&f->output);
}

static void serve(void *argument)
{
    flow *f = argument;
    void *worker = NULL;
    for (slot *s = claim(f); s; s = claim(f)) {
        if (!worker)
            worker = f->stages->worker_new(f->context);
        if (!s->failed)
            s->failed = !f->stages->work(worker, s->batch, &s->error);
        finish(f, s);
    }
    if (worker)
        f->stages->worker_free(worker);
}

bool pipeline_run(const pipeline *stages, void *context, int threads, fault *error)
{
    flow f = {.stages = stages, .context = context};
    f.slot_count = threads > 1 ? (size_t)threads * SLOTS_PER_THREAD : 1;
    f.slots = memory_new(f.slot_count, sizeof *f.slots);
    f.spare = memory_new(f.slot_count, sizeof(void *));
    pthread_mutex_init(&f.input, NULL);
    pthread_mutex_init(&f.output, NULL);
    pthread_cond_init(&f.progress, NULL);

    threads_run(threads, serve, &f);

    const bool ok = !f.failure;
    if (!ok)
        *error = f.failure->error;
    for (size_t i = 0; i < f.slot_count; i++)
        if (f.slots[i].batch)
            f.spare[f.spare_count++] = f.slots[i].batch;
    for (size_t i = 0; i < f.spare_count; i++) {
        stages->batch_clear(f.spare[i]);
        free(f.spare[i]);
    }
    free(f.spare);
    free(f.slots);
    pthread_cond_destroy(&f.progress);
    pthread_mutex_destroy(&f.output);
    pthread_mutex_destroy(&f.input);
    return ok;
}
