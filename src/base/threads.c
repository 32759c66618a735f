#define _GNU_SOURCE /* NOLINT: the C library's own switch for sched_getaffinity */
#include "base/threads.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <unistd.h>

thread_state thread_enter(void)
{
    const thread_state saved = {mpfr_get_emin(), mpfr_get_emax(), mpfr_flags_save()};
    mpfr_set_emin(mpfr_get_emin_min());
    mpfr_set_emax(mpfr_get_emax_max());
    return saved;
}

void thread_leave(thread_state saved)
{
    mpfr_set_emin(saved.emin);
    mpfr_set_emax(saved.emax);
    mpfr_flags_restore(saved.flags, MPFR_FLAGS_ALL);
}

int threads_available(void)
{
    long cores = sysconf(_SC_NPROCESSORS_ONLN);
#ifdef CPU_COUNT
    cpu_set_t allowed;
    if (sched_getaffinity(0, sizeof allowed, &allowed) == 0)
        cores = CPU_COUNT(&allowed);
#endif
    if (cores < 1)
        return 1;
    return cores < THREADS_MAX ? (int)cores : THREADS_MAX;
}

typedef struct {
    void (*body)(void *context);
    void *context;
} task;

static void *start(void *argument)
{
    const task *job = argument;
    thread_enter();
    job->body(job->context);
    mpfr_free_cache2(MPFR_FREE_LOCAL_CACHE);
    return NULL;
}

void threads_run(int threads, void (*body)(void *context), void *context)
{
    pthread_t others[THREADS_MAX];
    task job = {body, context};
    int started = 0;
    /* Results do not depend on the count, so a thread that cannot start is no error. */
    while (mpfr_buildopt_tls_p() && started + 1 < threads && started + 1 < THREADS_MAX &&
           pthread_create(&others[started], NULL, start, &job) == 0)
        started++;
    body(context);
    while (started > 0)
        pthread_join(others[--started], NULL);
}

typedef struct {
    atomic_size_t next;
    size_t count;
    void (*step)(void *context, size_t index);
    void *context;
} loop;

static void take_steps(void *argument)
{
    loop *shared = argument;
    for (size_t i = shared->next++; i < shared->count; i = shared->next++)
        shared->step(shared->context, i);
}

void threads_for(int threads, size_t count, void (*step)(void *context, size_t index),
                 void *context)
{
    loop shared = {.count = count, .step = step, .context = context};
    atomic_init(&shared.next, 0);
    threads_run(count < (size_t)threads ? (int)count : threads, take_steps, &shared);
}
