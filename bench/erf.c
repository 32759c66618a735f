/* erf DIGITS...: table rows of Arb's CPU time over ours, for erf at some arguments. Both must give
 * that many digits of each part, so Arb's precision is first raised until it does, untimed. */
#include "../tests/support/oracle.h"

#ifdef HAVE_ARB
#include <math.h>
#include <stdlib.h>
#include <time.h>

#include "arith/erf.h"
#include "base/memory.h"
#include "base/threads.h"

enum {
    ROUNDS = 3
};
#define LEAST_SECONDS 0.03

/* Tenths. Real arguments reach the engine as their rational squares. */
static const struct {
    long re, im;
} ARGUMENTS[] = {{7, 0}, {53, 0}, {301, 0}, {1081, 0}, {11, 15}, {89, 101}, {1001, 11}};

typedef struct {
    mpq_t square;
    cball z, ours;
    acb_t point, theirs;
    mpfr_prec_t prec;
    slong arb_prec;
} task;

static void run_ours(task *t)
{
    if (ball_is_zero(&t->z.im))
        erf_of_root(&t->ours.re, t->square, t->prec);
    else
        erf_complex(&t->ours, &t->z, t->prec);
}

static void run_theirs(task *t)
{
    if (acb_is_real(t->point)) {
        arb_hypgeom_erf(acb_realref(t->theirs), acb_realref(t->point), t->arb_prec);
    } else if (arb_lt(acb_realref(t->point), acb_imagref(t->point))) {
        acb_hypgeom_erf(t->theirs, t->point, t->arb_prec);
    } else { /* erf is near 1, and this is Arb's quick way to the small imaginary part */
        acb_hypgeom_erfc(t->theirs, t->point, t->arb_prec);
        acb_sub_ui(t->theirs, t->theirs, 1, t->arb_prec);
        acb_neg(t->theirs, t->theirs);
    }
}

static double seconds_each(void (*run)(task *), task *t)
{
    const clock_t start = clock();
    long calls = 0;
    double spent = 0;
    for (long batch = 1; spent < LEAST_SECONDS; batch *= 2) {
        for (long i = 0; i < batch; i++)
            run(t);
        calls += batch;
        spent = (double)(clock() - start) / CLOCKS_PER_SEC;
    }
    return spent / (double)calls;
}

static void set_part(ball *ours, arb_t theirs, long tenths, mpfr_prec_t prec)
{
    ball_set_si(ours, tenths);
    ball_div_si(ours, ours, 10, prec + 64);
    ours->radius = (mag){0};
    oracle_set_mpfr(theirs, ours->mid);
}

static void put_cell(task *t, long re, long im, long digits)
{
    t->prec = digits * 3322 / 1000 + 1;
    set_part(&t->z.re, acb_realref(t->point), re, t->prec);
    set_part(&t->z.im, acb_imagref(t->point), im, t->prec);
    mpq_set_si(t->square, re * re, 100);
    mpq_canonicalize(t->square);
    for (t->arb_prec = t->prec + 8;; t->arb_prec += t->arb_prec / 16 + 8) {
        acb_zero(t->theirs);
        run_theirs(t);
        if (arb_rel_accuracy_bits(acb_realref(t->theirs)) >= t->prec &&
            arb_rel_accuracy_bits(acb_imagref(t->theirs)) >= t->prec)
            break;
    }
    double ours = HUGE_VAL, theirs = HUGE_VAL;
    for (int round = 0; round < ROUNDS; round++) {
        ours = fmin(ours, seconds_each(run_ours, t));
        theirs = fmin(theirs, seconds_each(run_theirs, t));
    }
    printf(" %.3g (%.3g ms) |", theirs / ours, 1e3 * ours);
}

int main(int argc, char **argv)
{
    task t;
    thread_enter();
    mpq_init(t.square);
    cball_init(&t.z);
    cball_init(&t.ours);
    acb_init(t.point);
    acb_init(t.theirs);
    for (size_t i = 0; i < COUNT_OF(ARGUMENTS); i++) {
        const long re = ARGUMENTS[i].re, im = ARGUMENTS[i].im;
        printf("| %g", (double)re / 10);
        if (im)
            printf(" + %gi", (double)im / 10);
        printf(" |");
        for (int k = 1; k < argc; k++)
            put_cell(&t, re, im, strtol(argv[k], NULL, 10));
        putchar('\n');
    }
    mpq_clear(t.square);
    cball_clear(&t.z);
    cball_clear(&t.ours);
    acb_clear(t.point);
    acb_clear(t.theirs);
    return EXIT_SUCCESS;
}

#else
int main(void)
{
    return oracle_missing();
}
#endif
