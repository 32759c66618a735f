/* Threads, and the state that MPFR keeps for each. */
#ifndef BASE_THREADS_H
#define BASE_THREADS_H

#include <stddef.h>

#include <mpfr.h>

enum {
    THREADS_MAX = 256
};

typedef struct {
    mpfr_exp_t emin;
    mpfr_exp_t emax;
    mpfr_flags_t flags;
} thread_state;

/* All arithmetic here needs MPFR's widest exponent range: call this first in every thread. */
thread_state thread_enter(void);
void thread_leave(thread_state saved);

/* The cores that this process may use. */
int threads_available(void);

/* Runs body on up to `threads` threads, the caller's among them, and waits for all. */
void threads_run(int threads, void (*body)(void *context), void *context);

/* Calls step once for each index below count, in any order. */
void threads_for(int threads, size_t count, void (*step)(void *context, size_t index),
                 void *context);

#endif
