/* Reals, and what a ball says of itself, against exact rationals. */
#include "samples.h"

static real x, y, result;
static mpq_t a, b, truth, part;

static void draw(real *out, mpq_t member, uint64_t *seed)
{
    real_set_si(out, 0);
    if (!random_one_in(seed, 4))
        sample_rational(out->exact, seed, 20);
    if (!random_one_in(seed, 4))
        sample_ball(&out->rest, seed, random_between(seed, random_one_in(seed, 2) ? -300 : -9, 9));
    if (random_one_in(seed, 4))
        real_truncate(out, sample_mag(seed, random_between(seed, -90, -9)));
    sample_member(member, &out->rest, seed);
    mpq_add(member, member, out->exact);
}

static bool is_above(mag bound, const mpq_t q)
{
    if (!mag_is_finite(bound))
        return true;
    mpq_t size;
    mpq_init(size);
    mpq_abs(size, q);
    rational_of_mag(part, bound);
    const bool above = mpq_cmp(part, size) >= 0;
    mpq_clear(size);
    return above;
}

static bool operations(uint64_t *seed)
{
    draw(&x, a, seed);
    draw(&y, b, seed);
    const bool exact = real_is_exact(&x) && real_is_exact(&y);
    const mpfr_prec_t prec = random_between(seed, 2, 200);
    real *const places[] = {&result, &x, &y};
    real *out = places[random_between(seed, 0, 2)];
    const long which = random_between(seed, 0, 4);
    if (which < 3) {
        void (*const ours[])(real *, const real *, const real *, mpfr_prec_t) = {real_add, real_sub,
                                                                                 real_mul};
        void (*const theirs[])(mpq_ptr, mpq_srcptr, mpq_srcptr) = {mpq_add, mpq_sub, mpq_mul};
        ours[which](out, &x, &y, prec);
        theirs[which](truth, a, b);
    } else if (which == 3 || mpq_sgn(a) == 0) {
        real_mul_rational(out, &x, b, prec);
        mpq_mul(truth, a, b);
    } else {
        real_invert(out, &x, prec);
        mpq_inv(truth, a);
    }
    mpq_sub(a, truth, out->exact);
    const bool ok = HOLDS(ball_holds(&out->rest, a)) && HOLDS(is_above(real_upper(out), truth)) &&
                    HOLDS(!exact || real_is_exact(out));
    real_tidy(out, prec);
    real_to_ball(&out->rest, out, prec);
    return ok && HOLDS(ball_holds(&out->rest, truth));
}

static bool ball_queries(uint64_t *seed)
{
    ball *z = &x.rest;
    sample_ball(z, seed, random_between(seed, -50, 50));
    sample_member(a, z, seed);
    mpfr_t low, high;
    mpfr_inits2(random_between(seed, 2, 100), low, high, NULL);
    ball_ends(low, high, z);
    mpq_abs(truth, a);
    rational_of_mag(b, ball_lower(z));
    const bool ok = HOLDS(mpfr_cmp_q(low, a) <= 0) && HOLDS(mpfr_cmp_q(high, a) >= 0) &&
                    HOLDS(mpq_cmp(b, truth) <= 0) && HOLDS(is_above(ball_upper(z), a)) &&
                    HOLDS(ball_sign(z) == 0 || ball_sign(z) == mpq_sgn(a));
    mpfr_clears(low, high, NULL);
    return ok;
}

int main(void)
{
    thread_enter();
    real_init(&x);
    real_init(&y);
    real_init(&result);
    mpq_inits(a, b, truth, part, NULL);
    tap_plan(3);
    property("operations hold every member, and keep exact values exact", 20000, operations);
    property("the ends, bounds and sign of a ball", 10000, ball_queries);

    /* (1/3 + tiny)^2 - 1/9 */
    mpq_set_ui(a, 1, 3);
    real_set_rational(&x, a);
    ball_set_si(&x.rest, -1);
    ball_shift(&x.rest, -1000000000000);
    real_mul(&result, &x, &x, 64);
    real_set_rational(&y, a);
    real_mul(&y, &y, &y, 64);
    real_sub(&result, &result, &y, 64);
    tap_ok(real_accuracy(&result, 64) > 55 && ball_sign(&result.rest) < 0,
           "a tiny part survives when the rationals cancel");

    real_clear(&x);
    real_clear(&y);
    real_clear(&result);
    mpq_clears(a, b, truth, part, NULL);
    return 0;
}
