/* Quantities as doubles. */
#include <float.h>
#include <math.h>

#include "api/worker.h"

static bool set_time(worker *w, double t, fault *error)
{
    if (isnan(t))
        return FAIL(error, FAULT_INPUT, "t is NaN");
    if (t < 0)
        return FAIL(error, FAULT_INPUT, "t is negative");
    w->time.infinite = isinf(t);
    mpq_set_d(w->time.value, w->time.infinite ? 0 : t);
    return true;
}

/* The double nearest to a wall stands for the wall if it lies outside: 0.01 exceeds 1/100. */
static bool set_point(mpq_ptr out, const orthoref_problem *p, const double *x, const char *name,
                      fault *error)
{
    for (int axis = 0; x && axis < p->exact->dim; axis++) {
        if (!isfinite(x[axis]))
            return FAIL(error, FAULT_INPUT, "%s: a coordinate is NaN or infinite", name);
        if (p->exact->walls != WALLS_NONE && p->outside[axis] && x[axis] == p->wall[axis])
            mpq_set(out + axis, p->exact->axes[axis].length);
        else
            mpq_set_d(out + axis, x[axis]);
    }
    return true;
}

/* Declines all that is not plainly a point of the problem, so that one path makes the refusals. */
static bool get_quickly(double *out, worker *w, const orthoref_problem *p, const double *at)
{
    wide point[MAX_DIM] = {0};
    for (int axis = 0; axis < p->exact->dim; axis++) {
        const double x = at[axis];
        const bool inside = x >= 0 && (p->outside[axis] ? x < p->wall[axis] : x <= p->wall[axis]);
        if (!isfinite(x) || (!inside && p->exact->walls != WALLS_NONE) ||
            !wide_from_double(&point[axis], x))
            return false;
    }
    wide value;
    if (!quick_value(&value, w->quick, point) ||
        !wide_round_to_format(&value, &value, &BINARY64, MPFR_RNDN))
        return false;
    *out = wide_to_double(&value) + 0.0; /* never -0 */
    return true;
}

static double to_double(const rounded *r)
{
    MPFR_DECL_INIT(x, DBL_MANT_DIG);
    rounded_to_mpfr(x, r);
    return mpfr_get_d(x, MPFR_RNDN) + 0.0;
}

static bool get_each(double *out, worker *w, const orthoref_problem *p, size_t count,
                     const double *at, const double *to, call *c)
{
    const rounding rule = rounding_float(&BINARY64, MPFR_RNDN);
    const size_t dim = (size_t)p->exact->dim;
    const bool plain = w->query.what == QUANTITY_VALUE && at && !to;
    if (plain)
        quick_set_time(w->quick, &w->time);
    for (size_t i = 0; i < count; i++) {
        if (plain && get_quickly(out + i, w, p, at + i * dim))
            continue;
        const bool ok = set_point(w->at, p, at ? at + i * dim : NULL, "at", &c->error) &&
                        set_point(w->to, p, to ? to + i * dim : NULL, "to", &c->error) &&
                        worker_round(w, &rule, c);
        const bool first_doubt = ok && !c->undecided && w->result.status != ROUNDED_CORRECT;
        if (first_doubt)
            worker_report_undecided(w, c);
        if ((!ok || first_doubt) && count > 1)
            fault_prefix(&c->error, "index %zu", i);
        if (!ok)
            return false;
        out[i] = to_double(&w->result);
    }
    return true;
}

int orthoref_get_array(double *out, orthoref_problem *p, int what, size_t count, const double *at,
                       const double *to, double t)
{
    call c;
    call_begin(&c);
    bool ok = call_needs(&c, p, "the problem") && (count == 0 || call_needs(&c, out, "out"));
    if (ok && count > 0) {
        worker *w = worker_borrow(p);
        ok = set_time(w, t, &c.error) && worker_ask(w, what, at, to, &c) &&
             get_each(out, w, p, count, at, to, &c);
        worker_return(p, w);
    }
    for (size_t i = 0; !ok && out && i < count; i++)
        out[i] = NAN;
    return call_end(&c, ok);
}

int orthoref_get_d(double *out, orthoref_problem *p, int what, const double *at, const double *to,
                   double t)
{
    return orthoref_get_array(out, p, what, 1, at, to, t);
}
