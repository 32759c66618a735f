/* A probe is what is asked of the solution u on one axis, scaled to the unit interval. */
#ifndef SOLVE_PROBE_H
#define SOLVE_PROBE_H

#include "solve/zeros.h"

typedef enum {
    PROBE_VALUE,         /* u(a) */
    PROBE_SLOPE,         /* u'(a) */
    PROBE_MEAN,          /* of u from a to b */
    PROBE_MEAN_SLOPE,    /* of u' from a to b */
    PROBE_FIRST_MOMENT,  /* the integral of (x - 1/2) u */
    PROBE_SECOND_MOMENT, /* the integral of (x - 1/2)^2 u */
} probe_kind;

/* weight * U(at), where U is u integrated `order` times; order -1 is the slope. */
typedef struct {
    mpq_t weight;
    mpq_t at;
    int order;
} tap;

enum {
    PROBE_MAX_TAPS = 6
};

/* By parts, every probe is a sum of taps. The first two are at a and b. */
typedef struct {
    probe_kind kind;
    int count;
    tap taps[PROBE_MAX_TAPS];
    zeros zeros; /* the modes that the probe does not see */
} probe;

/* a and b are in the problem's units, and may be NULL where the kind does not use them. */
void probe_init(probe *p, probe_kind kind, mpq_srcptr a, mpq_srcptr b, const mpq_t length);
void probe_clear(probe *p);

bool probe_is_slope(probe_kind kind);
bool probe_is_moment(probe_kind kind);

/* The probe of the constant `level`. */
void probe_of_constant(mpq_t out, probe_kind kind, const mpq_t level);

#endif
