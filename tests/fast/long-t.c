/* The series in fixed point of any width against the solver. */
#include "draw.h"
#include "fast/long_series.h"
#include "model/build.h"
#include "solve/solver.h"

enum {
    POINTS = 6,
    EXTRA_BITS = 200
};

static long served, sharp;

static bool holds_at(long_series *series, solver *s, const mpq_t x, mpfr_prec_t prec)
{
    ball value, exact;
    ball_init(&value);
    ball_init(&exact);
    bool singular = false;
    fault error;
    const query where = {.what = QUANTITY_VALUE, .at = {x}};
    const real *truth = solver_term_factor(&singular, s, &where, 0, 0, prec + EXTRA_BITS, &error);
    bool ok = HOLDS(truth) && HOLDS(long_series_value(&value, series, x));
    if (ok) {
        served++;
        sharp += ball_accuracy(&value) >= prec;
        real_to_ball(&exact, truth, prec + EXTRA_BITS);
        ball_sub(&exact, &exact, &value, prec + EXTRA_BITS);
        ok = HOLDS(ball_sign(&exact) == 0);
    }
    if (!ok)
        gmp_printf("# at %Qd, %ld bits\n", x, (long)prec);
    ball_clear(&value);
    ball_clear(&exact);
    return ok;
}

static long_series *series_of(const problem *p, const instant *t, mpfr_prec_t prec)
{
    return long_series_new(&p->axes[0], &p->axes[0].profiles[0], p->walls, t, prec);
}

static bool agrees(uint64_t *seed)
{
    settings given = {0};
    draw_problem(&given, seed);
    fault error;
    problem *p = problem_new(&given, NULL, &error);
    solver *s = solver_new(p, &(solver_options){.terms = SOLVER_ALL_TERMS});
    instant t = {0};
    mpq_t x;
    mpq_inits(t.value, x, NULL);
    mpq_set_si(t.value, random_between(seed, 1, 99), 1);
    exact_scale(t.value, 10, random_between(seed, 0, 5));
    solver_set_time(s, &t);
    const mpfr_prec_t prec = random_between(seed, 32, random_one_in(seed, 10) ? 2000 : 300);
    long_series *series = series_of(p, &t, prec);
    bool ok = true;
    for (int i = 0; series && i < POINTS && ok; i++) {
        draw_coordinate(x, seed);
        ok = holds_at(series, s, x, prec);
    }
    if (!ok) {
        describe(&given);
        gmp_printf("# --time %Qd\n", t.value);
    }
    long_series_free(series);
    mpq_clears(t.value, x, NULL);
    solver_free(s);
    problem_free(p);
    settings_clear(&given);
    return ok;
}

static bool declines_outside_the_box(void)
{
    settings given = {0};
    settings_add(&given, "case", "step");
    fault error;
    problem *p = problem_new(&given, NULL, &error);
    instant t = {0};
    mpq_t x;
    ball value;
    mpq_inits(t.value, x, NULL);
    ball_init(&value);
    mpq_set_ui(t.value, 6250, 1);
    long_series *series = series_of(p, &t, 200);
    mpq_set_si(x, -1, 1000);
    bool ok = HOLDS(series) && !long_series_value(&value, series, x);
    mpq_set_si(x, 11, 1000);
    ok = ok && !long_series_value(&value, series, x);
    long_series_free(series);
    ball_clear(&value);
    mpq_clears(t.value, x, NULL);
    problem_free(p);
    settings_clear(&given);
    return ok;
}

int main(void)
{
    thread_enter();
    tap_plan(3);
    property("a long series holds the solver's value", 600, agrees);
    tap_ok(served > 300L * POINTS && sharp > served * 9 / 10,
           "and has the bits asked for at %ld of %ld points", sharp, served);
    tap_ok(declines_outside_the_box(), "it declines outside the box");
    mpfr_free_cache();
    return 0;
}
