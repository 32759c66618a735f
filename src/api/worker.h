/* A public problem, and the workers that it lends to calls. A worker keeps its caches from one
 * call to the next, and there are as many as there have been calls at once. */
#ifndef API_WORKER_H
#define API_WORKER_H

#include <pthread.h>

#include "api/call.h"
#include "fast/quick.h"
#include "orthoref.h"
#include "solve/solver.h"

typedef struct worker {
    const problem *problem;
    solver *solver;
    quick *quick;
    instant time;
    mpq_ptr at;
    mpq_ptr to;
    query query; /* points into at and to */
    rounded result;
    struct worker *next;
} worker;

struct orthoref_problem {
    problem *exact;
    double wall[MAX_DIM];  /* the double nearest to each length */
    bool outside[MAX_DIM]; /* whether it lies beyond the wall */
    pthread_mutex_t lock;  /* guards idle */
    worker *idle;
};

worker *worker_borrow(orthoref_problem *owner);
void worker_return(orthoref_problem *owner, worker *w);
void worker_free(worker *w);

/* Prepares for a public quantity at w->time, given whether the caller passed `at` and `to`. */
bool worker_ask(worker *w, int what, bool has_at, bool has_to, call *c);

/* Checks the place in w->at and w->to, and rounds the quantity there into w->result. */
bool worker_round(worker *w, const rounding *rule, call *c);

/* Tells the caller that w->result could not be proved, and why. */
void worker_report_undecided(const worker *w, call *c);

#endif
