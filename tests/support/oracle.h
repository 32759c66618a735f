/* Arb as an oracle. Include this before any header of the engine. Without Arb, HAVE_ARB is not
 * defined, and the whole test is the main here, which skips it. */
#ifndef TESTS_ORACLE_H
#define TESTS_ORACLE_H

#include "config.h"

#include <mpfr.h>

#ifdef ARB_IN_FLINT
#include <flint/acb.h>
#include <flint/acb_calc.h>
#include <flint/acb_hypgeom.h>
#include <flint/arb.h>
#include <flint/arb_hypgeom.h>
#include <flint/fmpq.h>
#elif defined(HAVE_ARB)
#include <acb_calc.h>
#include <acb_hypgeom.h>
#include <arb_hypgeom.h>
#endif

#include "arith/cball.h"
#include "tap.h"

#ifndef HAVE_ARB

int main(void)
{
    tap_skip_all("Arb is not installed (Debian: libflint-arb-dev)");
    return 0;
}

#else

static inline void oracle_set_rational(arb_t out, const mpq_t q, slong prec)
{
    fmpq_t copy;
    fmpq_init(copy);
    fmpq_set_mpq(copy, q);
    arb_set_fmpq(out, copy, prec);
    fmpq_clear(copy);
}

static inline void oracle_set_mpfr(arb_t out, const mpfr_t x)
{
    arb_zero(out);
    arf_set_mpfr(arb_midref(out), x);
}

/* Whether x holds the number that `truth` encloses. Arb's radius has fewer bits than ours, so the
 * distance is compared, and the oracle must be far the narrower for that to mean anything. */
static inline bool oracle_is_held(const ball *x, const arb_t truth)
{
    if (!mag_is_finite(x->radius))
        return true;
    arb_t distance, radius;
    arb_init(distance);
    arb_init(radius);
    oracle_set_mpfr(distance, x->mid);
    arb_sub(distance, distance, truth, 2 * (arb_bits(truth) + mpfr_get_prec(x->mid)) + 64);
    arb_abs(distance, distance);
    arb_set_ui(radius, x->radius.mantissa);
    arb_mul_2exp_si(radius, radius, x->radius.exponent - 32);
    const bool held = !arb_gt(distance, radius);
    arb_get_rad_arb(distance, truth);
    arb_mul_2exp_si(distance, distance, 10);
    const bool sharp = arb_is_zero(radius) ? arb_is_finite(truth) : arb_le(distance, radius);
    if (!held || !sharp) {
        mpfr_printf("# %s: ours %.40Rg +- 2^%.2f, Arb's ", held ? "a blunt oracle" : "a false ball",
                    x->mid, mag_log2(x->radius));
        arb_printn(truth, 40, 0);
        putchar('\n');
    }
    arb_clear(distance);
    arb_clear(radius);
    return held && sharp;
}

#endif
#endif
