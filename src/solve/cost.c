#include "solve/cost.h"

#include "arith/estimate.h"
#include "solve/series.h"

/* Work is counted in products of short balls. */
static const double TERM_COST = 4;
static const double MODE_REUSE = 16; /* modes are computed once for all the points of a table */
static const double FORCED_WORK = 2e8;
static const double CONFIRMING_WORK = 4e5;
static const double WORK_RATIO = 20; /* or this many times the cheaper method */
static const double MAX_BYTES = 256e6;

double cost_terms(method m, const shape *s, double tau, mpfr_prec_t prec)
{
    if (m == METHOD_SERIES)
        return series_last_mode(tau, 1, prec) / (double)zeros_stride(&s->zeros);
    return 1 + 2 * sqrt(4 * tau * (double)prec * M_LN2);
}

static double work(method m, const shape *s, double tau, mpfr_prec_t prec, double reuse)
{
    const double each =
        m == METHOD_SERIES ? TERM_COST + s->kind->mode_cost / reuse : s->kind->copy_cost;
    return cost_terms(m, s, tau, prec) * each * (1 + pow((double)prec / 600, 1.6));
}

double cost_cancellation(const shape *s, double tau)
{
    if (!s->nonnegative)
        return 0;
    const double reach = 0.5 + fabs(mpq_get_d(s->center) - 0.5);
    return reach * reach / (4 * tau + 2 * mpq_get_d(s->variance)) * M_LOG2E;
}

method cost_choose(const shape *s, double tau, mpfr_prec_t prec)
{
    const mpfr_prec_t series_bits = prec + estimate_bits(cost_cancellation(s, tau));
    return work(METHOD_SERIES, s, tau, series_bits, MODE_REUSE) <
                   work(METHOD_IMAGES, s, tau, prec, 1)
               ? METHOD_SERIES
               : METHOD_IMAGES;
}

bool cost_allows(method m, bool forced, const shape *s, double tau, mpfr_prec_t bits,
                 mpfr_prec_t prec)
{
    const double cheapest = work(cost_choose(s, tau, prec), s, tau, prec, 1);
    const double limit = fmax(forced ? FORCED_WORK : CONFIRMING_WORK, WORK_RATIO * cheapest);
    const double bytes_each = m == METHOD_SERIES ? 100 + (double)bits / 8 : 8000;
    return work(m, s, tau, bits, 1) <= limit &&
           cost_terms(m, s, tau, bits) * bytes_each <= MAX_BYTES;
}
