/* Richardson extrapolation and the Grid Convergence Index on three grids (Roache 1994; Celik et al.
 * 2008). These are estimates, not bounds, so they are worked in doubles. NaN is undefined. */
#ifndef COMPARE_RICHARDSON_H
#define COMPARE_RICHARDSON_H

#include <gmp.h>

typedef enum {
    CONVERGENCE_MONOTONIC,
    CONVERGENCE_OSCILLATORY,
    CONVERGENCE_DIVERGENT,
    CONVERGENCE_UNDETERMINED,
    CONVERGENCE_KINDS
} convergence;

extern const char *const CONVERGENCE_NAMES[CONVERGENCE_KINDS];

/* The finest grid comes first. */
typedef struct {
    double h[3];
    double value[3];
    double change[2]; /* value[1] - value[0] and value[2] - value[1] */
} triple;

/* Takes the differences exactly, so that values may agree to more digits than a double has. */
void triple_set_values(triple *t, const mpq_t fine, const mpq_t medium, const mpq_t coarse);

/* The order is NaN unless the values converge (Lemma order). */
convergence richardson_order(double *order, const triple *t);

typedef struct {
    double extrapolated;
    double band; /* the fine index, in the units of the values */
    double gci_fine;
    double gci_coarse;
    double asymptotic_ratio;
} estimate;

estimate richardson_estimate(const triple *t, double order);

#endif
