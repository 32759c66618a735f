/* Balls of fixed width against exact rationals. */
#include "draw.h"

static bool portable_agrees(uint64_t *seed)
{
    const uint64_t a = draw_word(seed);
    const uint64_t b = draw_word(seed) | 1;
    const u128 native = u64_mul(a, b);
    const u128 portable = u64_mul_portable(a, b);
    return HOLDS(native.high == portable.high && native.low == portable.low) &&
           HOLDS(u64_leading_zeros(b) == u64_leading_zeros_portable(b));
}

static bool arithmetic_encloses(uint64_t *seed)
{
    const wide x = draw_wide(seed, 80);
    const wide y = random_one_in(seed, 8) ? x : draw_wide(seed, random_one_in(seed, 2) ? 2 : 80);
    wide sum, difference, product;
    wide_add(&sum, &x, &y);
    wide_sub(&difference, &x, &y);
    wide_mul(&product, &x, &y);
    mpq_t a, b, c;
    mpq_inits(a, b, c, NULL);
    bool ok = true;
    for (int corner = 0; corner < 4; corner++) {
        wide_end(a, &x, corner % 2 ? 1 : -1);
        wide_end(b, &y, corner / 2 ? 1 : -1);
        mpq_add(c, a, b);
        ok = ok && HOLDS(wide_holds(&sum, c));
        mpq_sub(c, a, b);
        ok = ok && HOLDS(wide_holds(&difference, c));
        mpq_mul(c, a, b);
        ok = ok && HOLDS(wide_holds(&product, c));
        ok = ok && HOLDS(mag_compare(mag_from_rational(a), wide_upper(&x)) <= 0) &&
             HOLDS(mag_compare(mag_from_rational_lower(a), wide_lower(&x)) >= 0) &&
             HOLDS(wide_sign(&x) == 0 || wide_sign(&x) == mpq_sgn(a));
    }
    mpq_clears(a, b, c, NULL);
    return ok;
}

static bool literals_enclose(uint64_t *seed)
{
    text t = {0};
    text_put(&t, random_one_in(seed, 2) ? "-0.0" : "7.");
    for (long digits = random_between(seed, 0, 50); digits > 0; digits--)
        text_put_char(&t, (char)('0' + random_between(seed, 0, 9)));
    const long range = random_one_in(seed, 2) ? 300 : 300000000000;
    text_format(&t, "e%ld", random_between(seed, -range, range));
    literal number;
    literal_scan(&number, t.data, t.data + t.length);
    wide x;
    ball exact;
    ball_init(&exact);
    const bool ok = HOLDS(wide_from_literal(&x, &number)) &&
                    HOLDS(ball_set_literal(&exact, &number, 400)) && wide_meets(&x, &exact, 114);
    ball_clear(&exact);
    text_clear(&t);
    return ok;
}

static bool balls_convert(uint64_t *seed)
{
    ball b;
    mpq_t q;
    ball_init(&b);
    mpq_init(q);
    mpq_set_si(q, random_between(seed, -1000, 1000), (unsigned long)random_between(seed, 1, 99));
    mpq_canonicalize(q);
    ball_set_rational(&b, q, random_between(seed, 2, 300));
    ball_widen(&b, mag_make(draw_word(seed), random_between(seed, -260, 0)));
    wide x;
    bool ok = HOLDS(wide_from_ball(&x, &b));
    mpfr_t ends[2];
    mpfr_inits2(800, ends[0], ends[1], (mpfr_ptr)NULL);
    ball_ends(ends[0], ends[1], &b);
    for (int i = 0; i < 2; i++) {
        mpfr_get_q(q, ends[i]);
        ok = ok && HOLDS(wide_holds(&x, q));
    }
    mpfr_clears(ends[0], ends[1], (mpfr_ptr)NULL);
    mpq_clear(q);
    ball_clear(&b);
    return ok;
}

static long decided_floats;

static bool floats_round(uint64_t *seed)
{
    const float_format *format = random_one_in(seed, 2) ? &BINARY32 : &BINARY64;
    const rounding rule = rounding_float(format, draw_mode(seed));
    const wide x = draw_wide(seed, format->emax + 70);
    wide result;
    if (!wide_round_to_format(&result, &x, format, rule.mode))
        return true;
    decided_floats++;
    mpq_t q;
    rounded r;
    MPFR_DECL_INIT(expected, 53);
    mpq_init(q);
    rounded_init(&r);
    bool ok = true;
    for (int side = -1; side <= 1; side++) {
        wide_end(q, &x, side);
        round_rational(&r, q, &rule);
        rounded_to_mpfr(expected, &r);
        ok = ok && HOLDS(mpfr_cmp_d(expected, wide_to_double(&result)) == 0);
    }
    rounded_clear(&r);
    mpq_clear(q);
    return ok;
}

int main(void)
{
    thread_enter();
    tap_plan(6);
    property("the portable word operations agree with the native ones", 20000, portable_agrees);
    property("sums, differences and products enclose", 30000, arithmetic_encloses);
    property("literals are enclosed tightly", 5000, literals_enclose);
    property("a wide holds the ball it is made from", 10000, balls_convert);
    property("rounding to a format is that of both ends", 30000, floats_round);
    tap_ok(decided_floats > 15000, "and mostly decides (%ld times)", decided_floats);
    mpfr_free_cache();
    return 0;
}
