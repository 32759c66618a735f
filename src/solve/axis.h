/* One shape diffusing on the unit interval: probes of it to a relative accuracy, by either method.
 */
#ifndef SOLVE_AXIS_H
#define SOLVE_AXIS_H

#include "base/fault.h"
#include "solve/method.h"
#include "solve/series.h"

enum {
    AXIS_ALL_TERMS = -1,
    AXIS_KEPT_SERIES = 6
};

/* The result of a probe. At time zero it can be a point mass, of which `value` is the weight. */
typedef struct {
    real value;
    bool singular;
    effort effort;
} factor;

typedef struct {
    shape shape;
    long terms;
    int threads;
    instant tau;

    /* Caches. Each is found by its exact precision, so no result depends on what came before. */
    series kept[AXIS_KEPT_SERIES];
    size_t series_made;
    real inverse_divisor;
    mpfr_prec_t divisor_prec;
} axis;

void axis_init(axis *a, const profile *f, const mpq_t length, wall_kind walls, long terms,
               int threads);
void axis_clear(axis *a);

/* tau = D t / L^2, which stays zero where D is. */
void axis_scaled_time(instant *tau, const problem_axis *a, const instant *t);
void axis_set_time(axis *a, const instant *tau);

/* Fails only if the method is forced and too costly. A zero that is not recognised, which only a
 * partial sum is known to give, comes back as a ball around zero. */
bool axis_probe(factor *out, axis *a, const probe *p, method m, mpfr_prec_t prec, fault *error);

/* The work of a probe that METHOD_AUTO gives to a series long enough for a thread; else 0. */
double axis_series_work(const axis *a, const probe *p, mpfr_prec_t prec);

/* Parts of the two methods, valid until the next call. */
const series *axis_series(axis *a, long first, mpfr_prec_t prec);
const real *axis_inverse_divisor(axis *a, mpfr_prec_t prec);

/* The coefficient of cos(n pi x) at time zero. */
void axis_mode(real *out, const axis *a, long n, mpfr_prec_t prec);

#endif
