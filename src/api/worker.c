#include "api/worker.h"

#include <stdlib.h>

#include "arith/digits.h"
#include "arith/exact.h"
#include "base/memory.h"

enum {
    SHOWN_DIGITS = 17
};

static const query QUERIES[] = {
    [ORTHOREF_C] = {.what = QUANTITY_VALUE},
    [ORTHOREF_QX] = {.what = QUANTITY_FLUX, .axis = 0},
    [ORTHOREF_QY] = {.what = QUANTITY_FLUX, .axis = 1},
    [ORTHOREF_QZ] = {.what = QUANTITY_FLUX, .axis = 2},
    [ORTHOREF_M0] = {.what = QUANTITY_MASS},
    [ORTHOREF_MX] = {.what = QUANTITY_CENTER, .axis = 0},
    [ORTHOREF_MY] = {.what = QUANTITY_CENTER, .axis = 1},
    [ORTHOREF_MZ] = {.what = QUANTITY_CENTER, .axis = 2},
    [ORTHOREF_MXX] = {.what = QUANTITY_COVARIANCE, .axis = 0, .other = 0},
    [ORTHOREF_MYY] = {.what = QUANTITY_COVARIANCE, .axis = 1, .other = 1},
    [ORTHOREF_MZZ] = {.what = QUANTITY_COVARIANCE, .axis = 2, .other = 2},
    [ORTHOREF_MXY] = {.what = QUANTITY_COVARIANCE, .axis = 0, .other = 1},
    [ORTHOREF_MXZ] = {.what = QUANTITY_COVARIANCE, .axis = 0, .other = 2},
    [ORTHOREF_MYZ] = {.what = QUANTITY_COVARIANCE, .axis = 1, .other = 2},
};

static const char AXES[] = "xyz";

static worker *worker_new(const problem *p)
{
    const solver_options options = {.method = METHOD_AUTO, .terms = SOLVER_ALL_TERMS};
    worker *w = memory_new(1, sizeof *w);
    w->problem = p;
    w->solver = solver_new(p, &options);
    w->quick = quick_new(p);
    quick_set_bits(w->quick, BINARY64.bits);
    mpq_init(w->time.value);
    w->at = exact_array_new(MAX_DIM);
    w->to = exact_array_new(MAX_DIM);
    rounded_init(&w->result);
    return w;
}

void worker_free(worker *w)
{
    solver_free(w->solver);
    quick_free(w->quick);
    mpq_clear(w->time.value);
    exact_array_free(w->at, MAX_DIM);
    exact_array_free(w->to, MAX_DIM);
    rounded_clear(&w->result);
    free(w);
}

worker *worker_borrow(orthoref_problem *owner)
{
    pthread_mutex_lock(&owner->lock);
    worker *w = owner->idle;
    if (w)
        owner->idle = w->next;
    pthread_mutex_unlock(&owner->lock);
    return w ? w : worker_new(owner->exact);
}

void worker_return(orthoref_problem *owner, worker *w)
{
    pthread_mutex_lock(&owner->lock);
    w->next = owner->idle;
    owner->idle = w;
    pthread_mutex_unlock(&owner->lock);
}

bool worker_ask(worker *w, int what, bool has_at, bool has_to, call *c)
{
    if (what < 0 || (size_t)what >= COUNT_OF(QUERIES))
        return FAIL(&c->error, FAULT_INPUT, "quantity %d is none of ORTHOREF_C to ORTHOREF_MYZ",
                    what);
    query *q = &w->query;
    *q = QUERIES[what];
    const int last_axis = q->other > q->axis ? q->other : q->axis;
    if (last_axis >= w->problem->dim)
        return FAIL(&c->error, FAULT_INPUT, "the quantity needs the %c axis, but dim is %d",
                    AXES[last_axis], w->problem->dim);

    const bool local = q->what == QUANTITY_VALUE || q->what == QUANTITY_FLUX;
    if (local && !has_at)
        return FAIL(&c->error, FAULT_INPUT, "at is NULL, but the quantity needs a point");
    if (!local && (has_at || has_to))
        return FAIL(&c->error, FAULT_INPUT, "a moment has no place, so at and to must be NULL");
    for (int axis = 0; local && axis < w->problem->dim; axis++) {
        q->at[axis] = w->at + axis;
        q->to[axis] = has_to ? w->to + axis : NULL;
    }

    if (!w->time.infinite && mpq_sgn(w->time.value) < 0)
        return FAIL(&c->error, FAULT_INPUT, "t is negative");
    solver_set_time(w->solver, &w->time);
    return solver_admits(w->solver, q->what, has_to, &c->error);
}

static bool is_inside(const problem *p, int axis, mpq_srcptr x, const char *name, fault *error)
{
    mpq_srcptr length = p->axes[axis].length;
    if (!x || p->walls == WALLS_NONE || (mpq_sgn(x) >= 0 && mpq_cmp(x, length) <= 0))
        return true;
    text shown = {0};
    mpfr_t near;
    mpfr_init2(near, 64);
    mpfr_set_q(near, x, MPFR_RNDN);
    digits_put_mpfr(&shown, near, SHOWN_DIGITS, MPFR_RNDN);
    text_put(&shown, " is outside the box, which spans 0 to ");
    exact_print(&shown, length);
    fault_set(error, FAULT_INPUT, "%s: %c = %s", name, AXES[axis], text_string(&shown));
    mpfr_clear(near);
    text_clear(&shown);
    return false;
}

bool worker_round(worker *w, const rounding *rule, call *c)
{
    const query *q = &w->query;
    for (int axis = 0; axis < w->problem->dim; axis++) {
        if (!is_inside(w->problem, axis, q->at[axis], "at", &c->error) ||
            !is_inside(w->problem, axis, q->to[axis], "to", &c->error))
            return false;
        if (q->to[axis] && mpq_cmp(q->to[axis], q->at[axis]) <= 0)
            return FAIL(&c->error, FAULT_INPUT, "the cell is empty: to must exceed at in %c",
                        AXES[axis]);
    }
    return solver_round(&w->result, w->solver, q, rule, &c->error);
}

void worker_report_undecided(const worker *w, call *c)
{
    text cause = {0};
    if (w->result.status == ROUNDED_NEAR_ZERO) {
        text_put(&cause, "zero; its size is at most ");
        digits_put_mag(&cause, w->result.excess);
    } else {
        text_put(&cause, "a rounding boundary");
    }
    fault_set(&c->error, FAULT_NONE, "the value cannot be told from %s", text_string(&cause));
    text_clear(&cause);
    c->undecided = true;
}
