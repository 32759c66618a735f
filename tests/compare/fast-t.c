/* Figures, and whole reports, are the same with and without the fast path. */
#include <stdlib.h>
#include <unistd.h>

#include "../support/random.h"
#include "../support/tap.h"
#include "arith/digits.h"
#include "base/memory.h"
#include "base/threads.h"
#include "compare/check_report.h"

enum {
    WIDES = 20000,
    ROWS = 600,
    BITS = 256
};

/* Mantissas on a tie or beside one, with errors that may reach across it. */
static bool figures_agree(uint64_t *state)
{
    real x;
    real_init(&x);
    long decided = 0;
    bool same = true;
    for (int i = 0; i < WIDES && same; i++) {
        const uint64_t tie = (random_bits(state) | UINT64_C(1) << 63) >> (63 - FIGURE_BITS) | 1;
        const u128 offset = u128_from(random_bits(state) >> random_between(state, 0, 63));
        const u128 middle = {tie << (63 - FIGURE_BITS), 0};
        const wide w = {.mantissa = i % 2 ? u128_add(middle, offset) : u128_sub(middle, offset),
                        .error = random_bits(state) >> random_between(state, 0, 63),
                        .exponent = random_between(state, -5000, 5000),
                        .negative = i % 3 == 0};
        mag quickly;
        mag plainly;
        wide_to_ball(&x.rest, &w);
        x.rest.radius = mag_make_lower(w.error, w.exponent);
        if (!figure_of_wide(&quickly, &w))
            continue;
        decided++;
        same = figure_of_real(&plainly, &x, BITS) && mag_compare(quickly, plainly) == 0;
    }
    real_clear(&x);
    return same && decided > WIDES / 4 && decided < WIDES;
}

/* Values at random points, rounded to from 3 to 25 digits. */
static bool write_rows(FILE *file, const comparison *asked, uint64_t *state, fault *error)
{
    solver *s = solver_new(asked->problem, &(solver_options){.terms = SOLVER_ALL_TERMS});
    instant t = {0};
    mpq_t at[MAX_DIM];
    rounded value;
    text line = {0};
    mpq_inits(t.value, at[0], at[1], at[2], NULL);
    rounded_init(&value);
    time_list_get(&t, asked->times, 0);
    solver_set_time(s, &t);
    bool ok = true;
    for (int row = 0; ok && row < ROWS; row++) {
        line.length = 0;
        for (int axis = 0; axis < MAX_DIM; axis++) {
            const long n = random_between(state, 0, 1000000);
            mpq_set_si(at[axis], n, 100000000);
            mpq_canonicalize(at[axis]);
            text_format(&line, "%lde-8,", n);
        }
        const rounding rule = rounding_decimal(random_between(state, 3, 25), MPFR_RNDN);
        ok = solver_round(&value, s, &(query){.at = {at[0], at[1], at[2]}}, &rule, error);
        digits_put_value(&line, &value, &rule);
        fprintf(file, "%s\n", text_string(&line));
    }
    mpq_clears(t.value, at[0], at[1], at[2], NULL);
    rounded_clear(&value);
    text_clear(&line);
    solver_free(s);
    return fclose(file) == 0 && ok;
}

static bool same_totals(const totals *a, const totals *b)
{
    return a->errors.sum == b->errors.sum && a->sizes.sum == b->sizes.sum &&
           a->failed_rows == b->failed_rows && a->failed_rows > 0 && a->failed_rows < ROWS;
}

static bool reports_agree(const char *name, const char *time, const char *test, uint64_t *state)
{
    settings problem_options = {0};
    settings options = {0};
    settings_set(&problem_options, "case", name);
    settings_set(&options, "time", time);
    settings_set(&options, test, strcmp(test, "ulps") == 0 ? "1000" : "1e-15");
    comparison asked;
    fault error = {0};
    char path[] = "fast-XXXXXX";
    const int descriptor = mkstemp(path);
    bool ok = comparison_init(&asked, &problem_options, &options, &error) && descriptor >= 0 &&
              write_rows(fdopen(descriptor, "w"), &asked, state, &error);
    report reports[2] = {0};
    totals sums[2];
    for (int plain = 0; ok && plain < 2; plain++) {
        findings found;
        ok = check_file(&found, &asked, path, (check_options){.plain = plain}, &error);
        if (ok)
            check_report(&reports[plain], &asked, &found);
        sums[plain] = found.totals;
        findings_clear(&found);
    }
    ok = ok && same_totals(&sums[0], &sums[1]) &&
         strcmp(text_string(&reports[0].json), text_string(&reports[1].json)) == 0;
    if (error.kind)
        printf("# %s\n", error.message);
    unlink(path);
    report_clear(&reports[0]);
    report_clear(&reports[1]);
    comparison_clear(&asked);
    settings_clear(&problem_options);
    settings_clear(&options);
    return ok;
}

int main(void)
{
    static const char *const CASES[] = {"delta", "step", "gaussian", "plane"};
    uint64_t state = 1;
    thread_enter();
    tap_plan(1 + 2 * COUNT_OF(CASES));
    tap_ok(figures_agree(&state), "figures beside a tie");
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        tap_ok(reports_agree(CASES[i], "6250", "ulps", &state), "%s, in ulps", CASES[i]);
        tap_ok(reports_agree(CASES[i], "30", "rtol", &state), "%s, early", CASES[i]);
    }
    mpfr_free_cache();
    return 0;
}
