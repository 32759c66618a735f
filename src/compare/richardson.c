#include "compare/richardson.h"

#include <math.h>
#include <stdbool.h>

const char *const CONVERGENCE_NAMES[CONVERGENCE_KINDS] = {"monotonic", "oscillatory", "divergent",
                                                          "undetermined"};

static const double SAFETY_FACTOR = 1.25;

/* A smaller order cannot be told from zero, given the rounding of the refinement ratios. */
static const double LEAST_ORDER = 1e-9;

void triple_set_values(triple *t, const mpq_t fine, const mpq_t medium, const mpq_t coarse)
{
    mpq_srcptr values[] = {fine, medium, coarse};
    mpq_t change;
    mpq_init(change);
    for (int i = 0; i < 3; i++) {
        t->value[i] = mpq_get_d(values[i]);
        if (i == 0)
            continue;
        mpq_sub(change, values[i], values[i - 1]);
        t->change[i - 1] = mpq_get_d(change);
    }
    mpq_clear(change);
}

/* log(1 - s exp(-x)), for x > 0 */
static double log_complement(double x, bool oscillating)
{
    return oscillating ? log1p(exp(-x)) : log(-expm1(-x));
}

/* The logarithm of |change[1] / change[0]| that order p would give. It rises with p. */
static double predicted(double p, const triple *t, bool oscillating)
{
    const double fine = p * log(t->h[1] / t->h[0]);
    const double coarse = p * log(t->h[2] / t->h[1]);
    return coarse + log_complement(coarse, oscillating) - log_complement(fine, oscillating);
}

convergence richardson_order(double *order, const triple *t)
{
    *order = NAN;
    if (t->change[0] == 0 || t->change[1] == 0)
        return CONVERGENCE_UNDETERMINED;
    const bool oscillating = (t->change[0] < 0) != (t->change[1] < 0);
    const double observed = log(fabs(t->change[1])) - log(fabs(t->change[0]));
    double low = LEAST_ORDER;
    double high = 1;
    if (observed <= predicted(low, t, oscillating))
        return CONVERGENCE_DIVERGENT;
    while (predicted(high, t, oscillating) < observed)
        high *= 2;
    for (;;) {
        *order = (low + high) / 2;
        if (*order <= low || *order >= high)
            return oscillating ? CONVERGENCE_OSCILLATORY : CONVERGENCE_MONOTONIC;
        *(predicted(*order, t, oscillating) < observed ? &low : &high) = *order;
    }
}

estimate richardson_estimate(const triple *t, double order)
{
    const double fine_gain = expm1(order * log(t->h[1] / t->h[0])); /* r21^p - 1 */
    const double coarse_gain = expm1(order * log(t->h[2] / t->h[1]));
    estimate e = {.extrapolated = t->value[0] - t->change[0] / fine_gain,
                  .band = SAFETY_FACTOR * fabs(t->change[0]) / fine_gain};
    const double coarse_band = SAFETY_FACTOR * fabs(t->change[1]) / coarse_gain;
    e.gci_fine = t->value[0] == 0 ? NAN : e.band / fabs(t->value[0]);
    e.gci_coarse = t->value[1] == 0 ? NAN : coarse_band / fabs(t->value[1]);
    e.asymptotic_ratio = e.gci_fine > 0 ? e.gci_coarse / ((fine_gain + 1) * e.gci_fine) : NAN;
    return e;
}
