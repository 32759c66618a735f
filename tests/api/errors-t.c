/* Bad arguments get a status and a message, and leave the problem usable. */
#include "support.h"

static void refused(int status, int expected, const char *cause)
{
    if (!tap_ok(status == expected && strstr(orthoref_message(), cause), "refused: %s", cause))
        printf("# status %d: %s\n", status, orthoref_message());
}

static void bad_problems(void)
{
    orthoref_problem *p = NULL;
    refused(orthoref_problem_new(NULL, OPTIONS("case", "step"), NULL), ORTHOREF_INVALID,
            "out is NULL");
    refused(orthoref_problem_new(&p, NULL, NULL), ORTHOREF_INVALID, "--case");
    refused(orthoref_problem_new(&p, OPTIONS("case"), NULL), ORTHOREF_INVALID, "has no value");
    refused(orthoref_problem_new(&p, OPTIONS("lenght", "1"), NULL), ORTHOREF_INVALID, "length");
    refused(orthoref_problem_new(&p, OPTIONS("case", "step", "length", "1x"), NULL),
            ORTHOREF_INVALID, "1x");
    refused(orthoref_problem_new(&p, OPTIONS("case", "step", "mass", "1e999999999"), NULL),
            ORTHOREF_LIMIT, "mass");
    refused(orthoref_problem_new(&p, OPTIONS("case", "step", "float", "double"), NULL),
            ORTHOREF_INVALID, "binary64");
    refused(orthoref_problem_new(&p, NULL, "{\"case\": step}"), ORTHOREF_INVALID, "line 1");
    refused(orthoref_problem_new(&p, NULL, "null"), ORTHOREF_INVALID, "object");
    tap_ok(!p && orthoref_problem_dim(p) == 0, "no problem was made");
    orthoref_problem_free(p);
}

static void bad_doubles(orthoref_problem *p)
{
    const double at[] = {0.001, 0.002};
    double out = 0;
    refused(orthoref_get_d(NULL, p, ORTHOREF_C, at, NULL, 1), ORTHOREF_INVALID, "out is NULL");
    refused(orthoref_get_d(&out, NULL, ORTHOREF_C, at, NULL, 1), ORTHOREF_INVALID, "problem is");
    refused(orthoref_get_d(&out, p, ORTHOREF_C, NULL, at, 1), ORTHOREF_INVALID, "at is NULL");
    refused(orthoref_get_d(&out, p, ORTHOREF_MX, at, NULL, 1), ORTHOREF_INVALID, "has no place");
    refused(orthoref_get_d(&out, p, -1, at, NULL, 1), ORTHOREF_INVALID, "quantity -1");
    refused(orthoref_get_d(&out, p, 14, at, NULL, 1), ORTHOREF_INVALID, "quantity 14");
    refused(orthoref_get_d(&out, p, ORTHOREF_MYZ, NULL, NULL, 1), ORTHOREF_INVALID, "z axis");
    refused(orthoref_get_d(&out, p, ORTHOREF_C, at, NULL, NAN), ORTHOREF_INVALID, "t is NaN");
    refused(orthoref_get_d(&out, p, ORTHOREF_C, at, NULL, -INFINITY), ORTHOREF_INVALID, "negative");
    refused(orthoref_get_d(&out, p, ORTHOREF_C, at, at, 1), ORTHOREF_INVALID, "cell is empty");
    refused(orthoref_get_d(&out, p, ORTHOREF_C, at, (double[]){0.01, 1e300}, 1), ORTHOREF_INVALID,
            "to: y = 1.0000000000000001e+300 is outside");

    /* Late in a long array, where the fast path has taken over. */
    static double points[1000][2], values[1000];
    const double bad[] = {NAN, INFINITY, -0x1p-1074, nextafter(0.01, 1)};
    for (int i = 0; i < 4; i++) {
        points[999][1] = bad[i];
        refused(orthoref_get_array(values, p, ORTHOREF_C, 1000, points[0], NULL, 6250),
                ORTHOREF_INVALID, i < 2 ? "index 999: at: a coordinate" : "index 999: at: y = ");
    }
    tap_ok(isnan(out) && isnan(values[0]) && isnan(values[999]), "every result is then NaN");
    tap_ok(orthoref_get_array(NULL, p, ORTHOREF_C, 0, NULL, NULL, 1) == ORTHOREF_OK,
           "an empty array is no error");
}

static void bad_numbers(orthoref_problem *p)
{
    mpfr_t out, x, t;
    mpfr_inits2(53, out, x, t, NULL);
    const mpfr_srcptr at[] = {x, x};
    const mpfr_rnd_t mode = MPFR_RNDN;
    mpfr_set_ui(t, 1, mode);
    refused(orthoref_get_mpfr(out, NULL, p, 0, at, NULL, t, mode), ORTHOREF_INVALID, "NaN");
    mpfr_set_ui_2exp(x, 1, -1000000000, mode);
    refused(orthoref_get_mpfr(out, NULL, p, 0, at, NULL, t, mode), ORTHOREF_LIMIT, "1e-5000");
    mpfr_set_ui(x, 0, mode);
    refused(orthoref_get_mpfr(out, NULL, p, 0, (mpfr_srcptr[]){x, NULL}, NULL, t, mode),
            ORTHOREF_INVALID, "at: a number is NULL");
    refused(orthoref_get_mpfr(out, NULL, p, 0, at, NULL, NULL, mode), ORTHOREF_INVALID,
            "t is NULL");
    refused(orthoref_get_mpfr(NULL, NULL, p, 0, at, NULL, t, mode), ORTHOREF_INVALID, "out is");
    refused(orthoref_get_mpfr(out, NULL, p, 0, at, NULL, t, (mpfr_rnd_t)9), ORTHOREF_INVALID,
            "rounding mode");
    mpfr_set_ui_2exp(t, 1, 1000000000, mode);
    refused(orthoref_get_mpfr(out, NULL, p, 0, at, NULL, t, mode), ORTHOREF_LIMIT, "t: a number");

    refused(orthoref_get_mpfr_str(out, NULL, p, 0, "0", NULL, "1", mode), ORTHOREF_INVALID,
            "dim is 2");
    refused(orthoref_get_mpfr_str(out, NULL, p, 0, "0,x", NULL, "1", mode), ORTHOREF_INVALID,
            "at: ");
    refused(orthoref_get_mpfr_str(out, NULL, p, 0, "0,0", NULL, "-1", mode), ORTHOREF_INVALID,
            "t is negative");
    refused(orthoref_get_mpfr_str(out, NULL, p, 0, "0,0", NULL, "", mode), ORTHOREF_INVALID, "t: ");
    mpfr_set_prec(out, 400000);
    mpfr_set_ui(out, 1, mode);
    int ternary = 1;
    refused(orthoref_get_mpfr_str(out, &ternary, p, 0, "0,0", NULL, "1", mode), ORTHOREF_LIMIT,
            "400000 bits");
    tap_ok(mpfr_nan_p(out) && ternary == 0, "the result is then NaN");
    mpfr_clears(out, x, t, NULL);
}

int main(void)
{
    tap_plan(42);
    bad_problems();
    orthoref_problem *p = make(OPTIONS("case", "step", "dim", "2"));
    bad_doubles(p);
    bad_numbers(p);
    double mass = 0;
    tap_ok(orthoref_get_d(&mass, p, ORTHOREF_M0, NULL, NULL, 1) == ORTHOREF_OK && mass == 1 &&
               !*orthoref_message(),
           "the problem still works, and the message is cleared");
    orthoref_problem_free(p);

    p = make(OPTIONS("dim", "1", "term", "1*cos(1)"));
    refused(orthoref_get_d(&mass, p, ORTHOREF_MX, NULL, NULL, 1), ORTHOREF_INVALID, "mass");
    orthoref_problem_free(p);
    return 0;
}
