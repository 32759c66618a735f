/* Threads share a problem, and a call leaves the caller's state alone. Under AddressSanitizer this
 * also shows that the threads, which never call MPFR, leave no caches behind. */
#include <fenv.h>
#include <pthread.h>

#include "support.h"

enum {
    THREADS = 4,
    CALLS = 120
};

typedef struct {
    orthoref_problem *problem;
    double values[CALLS];
    int number;
    bool own_message;
} job;

static void *work(void *argument)
{
    job *j = argument;
    uint64_t seed = (uint64_t)j->number;
    char cause[32];
    snprintf(cause, sizeof cause, "quantity %d ", 100 + j->number);
    j->own_message = true;
    for (int i = 0; i < CALLS; i++) {
        const double at[] = {random_coordinate(&seed), random_coordinate(&seed), 0};
        const double t = i < CALLS / 2 ? 6250 : 50 << j->number;
        double unused = 0;
        orthoref_get_d(&j->values[i], j->problem, i % 8 ? ORTHOREF_C : ORTHOREF_QX, at, NULL, t);
        orthoref_get_d(&unused, j->problem, 100 + j->number, at, NULL, t);
        j->own_message &= strstr(orthoref_message(), cause) != NULL;
    }
    return NULL;
}

static void share(void)
{
    orthoref_problem *shared = make(OPTIONS("case", "gaussian"));
    static job jobs[THREADS];
    pthread_t threads[THREADS];
    for (int i = 0; i < THREADS; i++) {
        jobs[i] = (job){.problem = shared, .number = i};
        if (pthread_create(&threads[i], NULL, work, &jobs[i]) != 0)
            abort();
    }
    bool same = true, own = true;
    for (int i = 0; i < THREADS; i++) {
        job alone = {.problem = make(OPTIONS("case", "gaussian")), .number = i};
        work(&alone);
        pthread_join(threads[i], NULL);
        for (int k = 0; k < CALLS; k++)
            same &= same_bits(alone.values[k], jobs[i].values[k]);
        own &= jobs[i].own_message;
        orthoref_problem_free(alone.problem);
    }
    tap_ok(same, "threads that share a problem get what each gets alone");
    tap_ok(own, "each thread has its own message");
    orthoref_problem_free(shared);
}

/* Makes every kind of call, one of them in error, and returns a double that underflows. */
static double use_library(void)
{
    orthoref_problem *p = make(OPTIONS("case", "delta", "dim", "1", "length", "1/100"));
    const double wall = 0;
    double value = 0, unused = 0;
    MPFR_DECL_INIT(x, 60);
    orthoref_get_d(&value, p, ORTHOREF_C, &wall, NULL, 8.5);
    orthoref_get_d(&unused, p, ORTHOREF_C, &wall, NULL, NAN);
    orthoref_get_mpfr_str(x, NULL, p, ORTHOREF_C, "0", NULL, "1", MPFR_RNDN);
    orthoref_get_mpfr_str(x, NULL, p, ORTHOREF_C, "1", NULL, "1", MPFR_RNDN);
    orthoref_problem_free(p);
    return value;
}

static void keep_state(void)
{
    const double expected = use_library();
    tap_ok(fpclassify(expected) == FP_SUBNORMAL, "a subnormal result");

    mpfr_set_emin(-7);
    mpfr_set_emax(9);
    mpfr_clear_flags();
    mpfr_set_divby0();
    fesetround(FE_UPWARD);
    feclearexcept(FE_ALL_EXCEPT);
    const double value = use_library();
    const bool floating_kept = fegetround() == FE_UPWARD && !fetestexcept(FE_ALL_EXCEPT);
    fesetround(FE_TONEAREST);
    tap_ok(value == expected, "it does not depend on the caller's range or rounding mode");
    tap_ok(mpfr_get_emin() == -7 && mpfr_get_emax() == 9, "MPFR's exponent range is kept");
    tap_ok(mpfr_flags_save() == MPFR_FLAGS_DIVBY0, "MPFR's flags are kept");
    tap_ok(floating_kept, "the floating-point environment is kept");
}

int main(void)
{
    tap_plan(7);
    share();
    keep_state();
    return 0;
}
