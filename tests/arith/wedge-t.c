/* The normal wedge against Arb's quadrature. */
#include "../support/oracle.h"

#ifdef HAVE_ARB
#include "samples.h"

/* wedge_scaled chooses a form only where its remainder is negligible. To be tested, each must be
 * called alone, and the series must be made to stop before rounding errors hide what it leaves out:
 * its tolerance is the one large negative shift in the file. */
static int64_t least_shift = INT64_MIN;
#define mag_shift(a, power) mag_shift(a, (power) < least_shift ? least_shift : (power))
#include "arith/wedge.c" /* NOLINT(bugprone-suspicious-include) */

static mpq_t h_squared, k_squared;
static arb_t arb_h2, arb_k, truth;
static ball result;

/* exp(-k s - s^2/2) / (h^2 + (k + s)^2) */
static int integrand(acb_ptr out, const acb_t s, void *unused, slong order, slong prec)
{
    (void)unused;
    (void)order;
    acb_t t;
    acb_init(t);
    acb_mul_2exp_si(t, s, -1);
    acb_add_arb(t, t, arb_k, prec);
    acb_mul(t, t, s, prec);
    acb_neg(t, t);
    acb_exp(out, t, prec);
    acb_add_arb(t, s, arb_k, prec);
    acb_sqr(t, t, prec);
    acb_add_arb(t, t, arb_h2, prec);
    acb_div(out, out, t, prec);
    acb_clear(t);
    return 0;
}

/* 2 pi times the wedge is h times the integral from 0. What lies past `end` is below 2^-2prec. */
static void integrate(slong prec)
{
    acb_t start, end, sum;
    mag_t tolerance;
    acb_init(start);
    acb_init(end);
    acb_init(sum);
    mag_init(tolerance);
    oracle_set_rational(arb_h2, h_squared, 2 * prec);
    oracle_set_rational(arb_k, k_squared, 2 * prec);
    arb_sqrt(arb_k, arb_k, 2 * prec);
    const double k = sqrt(mpq_get_d(k_squared));
    acb_set_d(end, fmin(sqrt(3.0 * (double)prec), 1.5 * (double)prec / k));
    acb_calc_integrate(sum, integrand, NULL, start, end, prec, tolerance, NULL, prec + 20);
    arb_sqrt(truth, arb_h2, 2 * prec);
    arb_mul(truth, truth, acb_realref(sum), 2 * prec);
    acb_clear(start);
    acb_clear(end);
    acb_clear(sum);
    mag_clear(tolerance);
}

static void sample_square(mpq_t out, uint64_t *seed, long reach)
{
    mpq_set_si(out, random_between(seed, 1, 999), 1);
    exact_mul_si(out, out, 1, 331);
    exact_scale(out, 2, random_between(seed, -reach, reach));
}

static bool chosen_form(uint64_t *seed)
{
    const mpfr_prec_t prec = random_between(seed, 10, 90);
    const long reach = random_one_in(seed, 4) ? 30 : 9;
    sample_square(h_squared, seed, reach);
    sample_square(k_squared, seed, reach);
    if (random_one_in(seed, 20))
        mpq_set_ui(k_squared, 0, 1);
    wedge_scaled(&result, h_squared, k_squared, prec);
    integrate(prec + 70);
    arb_const_pi(arb_k, 400);
    arb_div(truth, truth, arb_k, 400);
    arb_mul_2exp_si(truth, truth, -1);
    return HOLDS(oracle_is_held(&result, truth)) && HOLDS(ball_accuracy(&result) >= prec);
}

static bool each_form(uint64_t *seed)
{
    sample_square(h_squared, seed, 5);
    sample_square(k_squared, seed, 5);
    apex a = {.h2 = h_squared, .k2 = k_squared};
    mpq_init(a.r2);
    mpq_add(a.r2, h_squared, k_squared);
    integrate(140);
    least_shift = -random_between(seed, 2, 30);
    wedge_near(&result, &a, random_between(seed, 2, 60));
    least_shift = INT64_MIN;
    bool ok = HOLDS(oracle_is_held(&result, truth));
    wedge_far(&result, &a, random_between(seed, 2, 60));
    ok = ok && HOLDS(oracle_is_held(&result, truth));
    mpq_clear(a.r2);
    return ok;
}

int main(void)
{
    thread_enter();
    mpq_inits(h_squared, k_squared, NULL);
    arb_init(arb_h2);
    arb_init(arb_k);
    arb_init(truth);
    ball_init(&result);
    tap_plan(2);
    property("the wedge is true and tight", 80, chosen_form);
    property("each form is true, also outside its own ground", 40, each_form);
    mpq_clears(h_squared, k_squared, NULL);
    arb_clear(arb_h2);
    arb_clear(arb_k);
    arb_clear(truth);
    ball_clear(&result);
    flint_cleanup();
    return 0;
}

#endif
