/* The values that the library returns, and their rounding. */
#include "support.h"

enum {
    BATCH = 150
};

static const mpfr_rnd_t MODES[] = {MPFR_RNDN, MPFR_RNDZ, MPFR_RNDU, MPFR_RNDD, MPFR_RNDA};

/* The field of a point source in all of space, straight from its formula. */
static bool rounds_like_mpfr(uint64_t *seed)
{
    orthoref_problem *p = make(
        OPTIONS("case", "delta", "dim", "1", "walls", "none", "center", "0", "diffusivity", "1/4"));
    const mpfr_rnd_t mode = MODES[random_between(seed, 0, 4)];
    mpfr_t x, t, exact, root, expected, got;
    mpfr_inits2(1000, x, t, exact, root, NULL);
    mpfr_inits2(random_between(seed, 1, 400), expected, got, NULL);
    mpfr_set_si_2exp(x, random_between(seed, -9999, 9999), -9, MPFR_RNDN);
    mpfr_set_si_2exp(t, random_between(seed, 1, 9999), random_between(seed, -15, 5), MPFR_RNDN);
    mpfr_sqr(exact, x, MPFR_RNDN);
    mpfr_div(exact, exact, t, MPFR_RNDN);
    mpfr_neg(exact, exact, MPFR_RNDN);
    mpfr_exp(exact, exact, MPFR_RNDN);
    mpfr_const_pi(root, MPFR_RNDN);
    mpfr_mul(root, root, t, MPFR_RNDN);
    mpfr_sqrt(root, root, MPFR_RNDN);
    const int side = mpfr_div(expected, exact, root, mode);

    int ternary = 0;
    const mpfr_srcptr at[] = {x};
    const bool ok =
        HOLDS(orthoref_get_mpfr(got, &ternary, p, ORTHOREF_C, at, NULL, t, mode) == 0) &&
        HOLDS(mpfr_equal_p(got, expected)) && HOLDS(ternary == sign_of(side));
    mpfr_clears(x, t, exact, root, expected, got, NULL);
    orthoref_problem_free(p);
    return ok;
}

/* A constant field puts any rational at the edge of a narrow range, where rounding twice shows. */
static bool fits_the_range(uint64_t *seed)
{
    char term[64];
    mpq_t value;
    mpq_init(value);
    mpq_set_si(value, random_between(seed, 1, 70) * (random_one_in(seed, 2) ? 1 : -1),
               (unsigned long)(random_one_in(seed, 2) ? 64 : 63));
    mpq_canonicalize(value);
    gmp_snprintf(term, sizeof term, "1*poly(%Qd)", value);
    orthoref_problem *p = make(OPTIONS("dim", "1", "term", term));

    const mpfr_rnd_t mode = MODES[random_between(seed, 0, 4)];
    const mpfr_exp_t old_min = mpfr_get_emin(), old_max = mpfr_get_emax();
    const mpfr_exp_t least = random_between(seed, -4, 1);
    mpfr_t got, expected;
    mpfr_inits2(random_between(seed, 1, 5), got, expected, NULL);
    mpfr_set_emin(least);
    mpfr_set_emax(least + random_between(seed, 0, 3));
    const int side = mpfr_set_q(expected, value, mode);
    int ternary = 0;
    const int status =
        orthoref_get_mpfr_str(got, &ternary, p, ORTHOREF_C, "0.003", NULL, "5", mode);
    const bool ok = HOLDS(status == ORTHOREF_OK) && HOLDS(mpfr_equal_p(got, expected)) &&
                    HOLDS(mpfr_signbit(got) == mpfr_signbit(expected)) &&
                    HOLDS(ternary == sign_of(side));
    mpfr_set_emin(old_min);
    mpfr_set_emax(old_max);
    mpfr_clears(got, expected, NULL);
    mpq_clear(value);
    orthoref_problem_free(p);
    return ok;
}

/* By way of orthoref_get_mpfr, which has no fast path. */
static double slow_double(orthoref_problem *p, int what, const double *at, const double *to,
                          double time)
{
    mpfr_t numbers[7], value;
    mpfr_srcptr place[6];
    for (int i = 0; i < 6; i++) {
        const double *corner = i < 3 ? at : to;
        mpfr_init_set_d(numbers[i], corner ? corner[i % 3] : 0, MPFR_RNDN);
        place[i] = numbers[i];
    }
    mpfr_init_set_d(numbers[6], time, MPFR_RNDN);
    mpfr_init2(value, 200);
    orthoref_get_mpfr(value, NULL, p, what, at ? place : NULL, to ? place + 3 : NULL, numbers[6],
                      MPFR_RNDN);
    const double result = mpfr_get_d(value, MPFR_RNDN) + 0.0;
    for (int i = 0; i < 7; i++)
        mpfr_clear(numbers[i]);
    mpfr_clear(value);
    return result;
}

static bool arrays_match(uint64_t *seed)
{
    static const double times[] = {0, 1e-3, 8, 30, 300, 6250, 1e6, INFINITY};
    const uint64_t trial = *seed;
    orthoref_problem *p = make(OPTIONS("case", CASES[trial % 4]));
    const double t = times[trial / 4 % 8];
    double at[BATCH][3], values[BATCH];
    for (int i = 0; i < 3 * BATCH; i++)
        at[i / 3][i % 3] = random_one_in(seed, 10) ? 0.0025 * (double)random_between(seed, 0, 4)
                                                   : random_coordinate(seed);
    bool ok = HOLDS(orthoref_get_array(values, p, ORTHOREF_C, BATCH, at[0], NULL, t) == 0);
    for (int i = 0; ok && i < BATCH; i += 3) {
        double single = 0;
        ok = HOLDS(same_bits(values[i], slow_double(p, ORTHOREF_C, at[i], NULL, t))) &&
             HOLDS(orthoref_get_d(&single, p, ORTHOREF_C, at[i], NULL, t) == 0) &&
             HOLDS(same_bits(single, values[i]));
    }
    orthoref_problem_free(p);
    return ok;
}

static bool every_quantity_matches(uint64_t *seed)
{
    const int what = (int)(*seed % (ORTHOREF_MYZ + 1));
    orthoref_problem *p = make(OPTIONS("case", CASES[random_between(seed, 0, 3)]));
    const double t = (double)random_between(seed, 1, 20000);
    double corners[2][6], values[2];
    for (int i = 0; i < 6; i++) {
        corners[0][i] = random_coordinate(seed) / 2;
        corners[1][i] = corners[0][i] + random_coordinate(seed) / 2;
    }
    const double *at = what <= ORTHOREF_QZ ? corners[0] : NULL;
    const double *to = at && random_one_in(seed, 2) ? corners[1] : NULL;
    const bool ok = HOLDS(orthoref_get_array(values, p, what, 2, at, to, t) == 0) &&
                    HOLDS(same_bits(values[1], slow_double(p, what, at ? at + 3 : NULL,
                                                           to ? to + 3 : NULL, t)));
    orthoref_problem_free(p);
    return ok;
}

static bool gives(orthoref_problem *p, int what, const char *at, const char *to, const char *t,
                  const char *expected)
{
    char shown[64];
    MPFR_DECL_INIT(value, 100);
    const int status = orthoref_get_mpfr_str(value, NULL, p, what, at, to, t, MPFR_RNDN);
    mpfr_snprintf(shown, sizeof shown, "%.8Rg", value);
    if (status == ORTHOREF_OK && strcmp(shown, expected) == 0)
        return true;
    printf("# got %s, not %s: %s\n", shown, expected, orthoref_message());
    return false;
}

static void known_values(void)
{
    orthoref_problem *p = make(OPTIONS("--case", "plane"));
    tap_ok(gives(p, ORTHOREF_C, "0.002,0.0035,0.009", NULL, "6250", "1349307.6") &&
               gives(p, ORTHOREF_MZZ, NULL, NULL, "6250", "7.474902e-06"),
           "the plane's values where the paper has misprints");
    tap_ok(gives(p, ORTHOREF_C, "0,0,0", "0.01,1/100,1e-2", "77", "1000000") &&
               gives(p, ORTHOREF_C, "0,0,0", NULL, " inf", "1000000"),
           "the mean over the box is the steady value");
    orthoref_problem_free(p);

    /* A spreading point has its centre where it began and the covariance 2 D t. */
    p = make(OPTIONS("case", "delta", "walls", "none", "center", "1,2,3", "mass", "9",
                     "diffusivity", "10,20,30,2,3,4"));
    const char *const moments[] = {"9", "1", "2", "3", "20", "40", "60", "4", "6", "8"};
    bool ok = true;
    for (int i = 0; i < 10; i++)
        ok &= gives(p, ORTHOREF_M0 + i, NULL, NULL, "1", moments[i]);
    tap_ok(ok, "each moment has its own number");
    orthoref_problem_free(p);

    p = make(OPTIONS("length", "1", "diffusivity", "1,2,3", "term", "1*cos(1)*cos(1)*cos(1)"));
    tap_ok(gives(p, ORTHOREF_QX, "0.5,0,0", NULL, "0", "3.1415927") &&
               gives(p, ORTHOREF_QY, "0,0.5,0", NULL, "0", "6.2831853") &&
               gives(p, ORTHOREF_QZ, "0,0,0.5", NULL, "0", "9.424778"),
           "each flux has its own number");
    orthoref_problem_free(p);

    const char *json = "{\"problem\": {\"case\": \"step\", \"dim\": 2, \"mass\": 0.1}}";
    tap_ok(orthoref_problem_new(&p, NULL, json) == 0 && orthoref_problem_dim(p) == 2 &&
               gives(p, ORTHOREF_M0, NULL, NULL, "1", "0.1"),
           "a problem from JSON");
    orthoref_problem_free(p);
    tap_ok(orthoref_problem_new(&p, OPTIONS("mass", "1/3", "float", "binary32"), json) == 0 &&
               gives(p, ORTHOREF_M0, NULL, NULL, "1", "0.33333334"),
           "options override JSON, and float rounds them");
    orthoref_problem_free(p);
}

static void edge_values(void)
{
    orthoref_problem *p = make(OPTIONS("case", "delta", "dim", "1"));
    const double wall = 0.01;
    double value = 1;
    tap_ok(orthoref_get_d(&value, p, ORTHOREF_QX, &wall, NULL, 6250) == 0 && same_bits(value, 0),
           "the double 0.01 is the wall, where the flux is zero");
    tap_ok(gives(p, ORTHOREF_C, "0.005", NULL, "0", "inf"), "a point source is infinite");
    tap_ok(orthoref_get_d(&value, p, ORTHOREF_C, &wall, NULL, 1e-300) == 0 && same_bits(value, 0),
           "a value far below every range rounds to the double zero");

    MPFR_DECL_INIT(x, 80);
    int ternary = 1;
    tap_ok(orthoref_get_mpfr_str(x, &ternary, p, ORTHOREF_C, "0", NULL, "1e-300", MPFR_RNDN) ==
                   ORTHOREF_UNDECIDED &&
               mpfr_zero_p(x) && ternary == 0 && strstr(orthoref_message(), "from zero"),
           "as an MPFR number it is undecided");
    tap_ok(orthoref_get_mpfr_str(x, NULL, p, ORTHOREF_C, "0", NULL, "1e-300", MPFR_RNDU) >= 0 &&
               mpfr_sgn(x) > 0,
           "and rounded up it is positive");
    mpfr_set_inf(x, 1);
    MPFR_DECL_INIT(zero, 2);
    mpfr_set_zero(zero, -1);
    tap_ok(orthoref_get_mpfr(x, &ternary, p, ORTHOREF_C, (mpfr_srcptr[]){zero}, NULL, x,
                             MPFR_RNDF) == 0 &&
               mpfr_cmp_ui(x, 100) == 0 && ternary == 0,
           "the result may be the time, and an exact one has the ternary value 0");
    orthoref_problem_free(p);

    p = make(OPTIONS("dim", "1", "length", "1", "term", "1*poly(0,0x1p-1074,-1e400)"));
    const double at[] = {0, 0.5};
    double values[2];
    tap_ok(orthoref_get_array(values, p, ORTHOREF_C, 2, at, NULL, 0) == 0 &&
               same_bits(values[0], 0) && values[1] == -HUGE_VAL,
           "doubles overflow to infinity");
    orthoref_problem_free(p);
}

int main(void)
{
    tap_plan(17);
    property("every precision and mode rounds as MPFR does", 300, rounds_like_mpfr);
    property("underflow and overflow are MPFR's, with one rounding", 2000, fits_the_range);
    property("arrays and single doubles have the bits of the general path", 32, arrays_match);
    property("so do averages, fluxes and moments", 42, every_quantity_matches);
    known_values();
    edge_values();
    return 0;
}
