/* Rounding, and the bounds printed beside it, against MPFR and exact rationals. */
#include "arith/digits.h"
#include "samples.h"

static const float_format TINY = {"tiny", 4, -6, 7, 3};
static const float_format *const FORMATS[] = {&TINY, &TINY, &BINARY32, &BINARY64, &BINARY128};

static real x;
static rounded got, expected;
static mpq_t q, printed, bound;
static text written;

static rounding sample_rule(uint64_t *seed)
{
    const long digits = random_between(seed, 1, random_one_in(seed, 2) ? 3 : 60);
    rounding rule = rounding_decimal(digits, sample_mode(seed));
    if (random_one_in(seed, 2)) {
        rule = rounding_float(FORMATS[random_between(seed, 0, 4)], rule.mode);
        rule.hex = random_one_in(seed, 2);
    } else if (random_one_in(seed, 3)) {
        rule.radix = 2;
    }
    rule.ternary = random_one_in(seed, 3);
    return rule;
}

/* Often on or beside a tie, a grid point, a power of the radix or an end of the format. */
static void sample_value(mpq_t out, const rounding *rule, uint64_t *seed)
{
    mpq_set_ui(out, 1, 1);
    exact_scale(out, rule->radix, rule->digits - random_between(seed, 0, 1));
    mpq_t offset;
    mpq_init(offset);
    if (random_one_in(seed, 2)) {
        sample_integer(mpq_numref(offset), seed, rounding_bits(rule));
        mpq_add(out, out, offset);
    }
    mpq_set_si(offset, random_between(seed, -4, 4), 1);
    mpq_div_2exp(offset, offset, 1);
    mpq_add(out, out, offset);
    if (random_one_in(seed, 2)) {
        sample_rational(offset, seed, 4);
        exact_scale(offset, 3, -random_between(seed, 0, 90));
        mpq_add(out, out, offset);
    }
    long first = random_between(seed, -40, 40);
    if (rule->format && !random_one_in(seed, 4))
        first = random_one_in(seed, 3)
                    ? rule->format->emax + random_between(seed, -1, 2)
                    : rule->format->emin - random_between(seed, -1, 1) -
                          (random_one_in(seed, 2) ? rule->digits
                                                  : random_between(seed, 0, rule->digits));
    exact_scale(out, rule->radix, first - rule->digits);
    if (random_one_in(seed, 2))
        mpq_neg(out, out);
    mpq_clear(offset);
}

static bool binary_matches_mpfr(const rounded *r, const mpq_t value, const rounding *rule)
{
    mpfr_t ours, theirs;
    mpfr_inits2(rule->digits, ours, theirs, NULL);
    rounded_to_mpfr(ours, r);
    int side = mpfr_set_q(theirs, value, rule->mode);
    if (rule->format) {
        mpfr_set_emin(rule->format->emin - rule->digits + 2);
        mpfr_set_emax(rule->format->emax + 1);
        side = mpfr_subnormalize(theirs, mpfr_check_range(theirs, side, rule->mode), rule->mode);
        thread_enter();
    }
    const bool ok = HOLDS(mpfr_equal_p(ours, theirs)) && HOLDS(r->ternary == sign_of(side));
    mpfr_clears(ours, theirs, NULL);
    return ok;
}

/* The definition: find the decade by comparing, divide, and look at the remainder. */
static bool decimal_matches_definition(const rounded *r, const mpq_t value, const rounding *rule)
{
    mpq_t scaled;
    mpz_t n, rest, limit;
    mpq_init(scaled);
    mpz_inits(n, rest, limit, NULL);
    mpz_ui_pow_ui(limit, 10, (unsigned long)rule->digits);
    long unit = -200;
    mpq_abs(scaled, value);
    exact_scale(scaled, 10, -unit);
    for (; mpq_cmp_z(scaled, limit) >= 0; unit++)
        mpz_mul_ui(mpq_denref(scaled), mpq_denref(scaled), 10);
    mpz_fdiv_qr(n, rest, mpq_numref(scaled), mpq_denref(scaled));
    mpz_mul_2exp(rest, rest, 1);
    const int half = mpz_cmp(rest, mpq_denref(scaled)), sign = mpq_sgn(value);
    bool away = rule->mode == MPFR_RNDA || rule->mode == (sign > 0 ? MPFR_RNDU : MPFR_RNDD);
    if (rule->mode == MPFR_RNDN)
        away = half > 0 || (half == 0 && mpz_odd_p(n));
    const int side = mpz_sgn(rest) * (away ? sign : -sign);
    mpz_add_ui(n, n, side == sign);
    if (mpz_cmp(n, limit) == 0) {
        mpz_divexact_ui(n, n, 10);
        unit++;
    }
    mpz_mul_si(n, n, sign);
    const bool ok = HOLDS(mpz_cmp(n, r->significand) == 0) && HOLDS(r->exponent == unit) &&
                    HOLDS(r->ternary == side);
    mpq_clear(scaled);
    mpz_clears(n, rest, limit, NULL);
    return ok;
}

/* False for an infinity. binary128 reaches below the least number that may be typed. */
static bool read_back(mpq_t out)
{
    literal number;
    literal_scan(&number, written.data, written.data + written.length);
    written.length = 0;
    if (number.kind == LITERAL_INFINITY)
        return false;
    mpq_set_ui(out, 0, 1);
    exact_significand(mpq_numref(out), &number);
    exact_scale(out, number.kind == LITERAL_HEX ? 2 : 10, number.exponent);
    return true;
}

/* The printed bound covers the printed value's error, and down and up enclose. */
static bool text_is_true(const rounded *r, const mpq_t value, const rounding *rule)
{
    digits_put_value(&written, r, rule);
    const bool finite = read_back(printed);
    digits_put_bound(&written, r, rule);
    if (!read_back(bound))
        return HOLDS(r->overflow || !mag_is_finite(r->excess));
    if (!HOLDS(finite))
        return false;
    mpq_sub(printed, printed, value);
    const int side = mpq_sgn(printed);
    mpq_abs(printed, printed);
    return HOLDS(mpq_cmp(printed, bound) <= 0) && HOLDS(rule->mode != MPFR_RNDU || side >= 0) &&
           HOLDS(rule->mode != MPFR_RNDD || side <= 0);
}

static bool rationals_round_correctly(uint64_t *seed)
{
    const rounding rule = sample_rule(seed);
    sample_value(q, &rule, seed);
    round_rational(&got, q, &rule);
    if (mpq_sgn(q) == 0)
        return HOLDS(mpz_sgn(got.significand) == 0) && HOLDS(got.ternary == 0);
    return HOLDS(got.status == ROUNDED_CORRECT) &&
           (rule.radix == 2 ? binary_matches_mpfr : decimal_matches_definition)(&got, q, &rule) &&
           text_is_true(&got, q, &rule);
}

static bool floats_read_back(uint64_t *seed)
{
    rounding rule = rounding_float(FORMATS[random_between(seed, 2, 4)], sample_mode(seed));
    rule.hex = random_one_in(seed, 4);
    sample_value(q, &rule, seed);
    round_rational(&got, q, &rule);
    digits_put_value(&written, &got, &rule);
    if (!read_back(printed))
        return HOLDS(got.infinite);
    mpq_set_z(q, got.significand);
    exact_scale(q, 2, got.exponent);
    return HOLDS(round_to_format(printed, rule.format)) && HOLDS(mpq_equal(printed, q));
}

/* A rational near a boundary plus a smaller ball, or both as one ball. */
static mpfr_prec_t sample_real(const rounding *rule, uint64_t *seed)
{
    const mpfr_prec_t prec = rounding_bits(rule) + random_between(seed, 0, 60);
    sample_value(x.exact, rule, seed);
    const long drop = random_one_in(seed, 2) ? rounding_bits(rule) + random_between(seed, -4, 4)
                                             : random_between(seed, -2, 2 * prec);
    sample_ball(&x.rest, seed, mag_from_rational(x.exact).exponent - drop);
    if (random_one_in(seed, 2)) {
        real_to_ball(&x.rest, &x, prec + 20);
        mpq_set_ui(x.exact, 0, 1);
    }
    return prec;
}

static bool reals_round_as_their_members(uint64_t *seed)
{
    const rounding rule = sample_rule(seed);
    const mpfr_prec_t prec = sample_real(&rule, seed);
    const bool decided = round_real(&got, &x, &rule, prec);
    if (!decided)
        round_undecided(&got, &x, false, &rule, prec);
    bool ok = HOLDS(decided == (got.status == ROUNDED_CORRECT));
    for (long eighths = -8; ok && eighths <= 8; eighths += 8) {
        ball_member(q, &x.rest, eighths);
        mpq_add(q, q, x.exact);
        round_rational(&expected, q, &rule);
        ok = text_is_true(&got, q, &rule) &&
             (!decided || (HOLDS(mpz_cmp(got.significand, expected.significand) == 0) &&
                           HOLDS(got.exponent == expected.exponent || mpq_sgn(q) == 0) &&
                           HOLDS(got.infinite == expected.infinite) &&
                           HOLDS(!rule.ternary || got.ternary == expected.ternary)));
    }
    return ok;
}

/* No rational reaches these exponents, but MPFR prints them. */
static bool huge_exponents_match_mpfr(uint64_t *seed)
{
    const rounding rule = rounding_decimal(random_between(seed, 2, 40), sample_mode(seed));
    const long exponent = (long)(random_bits(seed) >> random_between(seed, 3, 50)) + 1000;
    real_set_si(&x, 0);
    sample_exact(&x.rest, seed, random_one_in(seed, 2) ? exponent : -exponent);
    if (!HOLDS(round_real(&got, &x, &rule, 200)))
        return false;
    mpfr_exp_t power = 0;
    char *digits = mpfr_get_str(NULL, &power, 10, (size_t)rule.digits, x.rest.mid, rule.mode);
    mpz_set_str(expected.significand, digits, 10);
    mpfr_free_str(digits);
    return HOLDS(mpz_cmp(got.significand, expected.significand) == 0) &&
           HOLDS(got.exponent == power - rule.digits);
}

/* Rounds numerator/100 plus a ball of that midpoint and radius times 2^power. */
static void example(const char *name, long numerator, long mid, uint64_t radius, long power,
                    mpfr_rnd_t mode, const char *cells)
{
    const rounding rule = rounding_decimal(2, mode);
    mpq_set_si(x.exact, numerator, 100);
    mpq_canonicalize(x.exact);
    ball_set_si(&x.rest, mid);
    x.rest.radius = mag_make(radius, 0);
    ball_shift(&x.rest, power);
    if (!round_real(&got, &x, &rule, 64))
        round_undecided(&got, &x, true, &rule, 64);
    digits_put_value(&written, &got, &rule);
    text_put_char(&written, ',');
    digits_put_bound(&written, &got, &rule);
    if (!tap_ok(strcmp(text_string(&written), cells) == 0, "%s", name))
        printf("# got %s\n", written.data);
    written.length = 0;
}

int main(void)
{
    thread_enter();
    real_init(&x);
    rounded_init(&got);
    rounded_init(&expected);
    mpq_inits(q, printed, bound, NULL);
    tap_plan(12);
    property("rationals round correctly, with a true bound", 8000, rationals_round_correctly);
    property("printed floats read back exactly", 1500, floats_read_back);
    property("a real rounds as all its members do, or has a true bound", 4000,
             reals_round_as_their_members);
    property("exponents up to 2^61 round as MPFR prints them", 1000, huge_exponents_match_mpfr);

    const long tiny = -1000000000000;
    example("a tie goes to even", 125, 0, 0, 0, MPFR_RNDN, "1.2e+00,5e-02");
    example("a tie below a decade goes up to it", 995, 0, 0, 0, MPFR_RNDN, "1.0e+01,5e-01");
    example("a tiny part breaks a tie", 125, 4, 1, tiny, MPFR_RNDN, "1.3e+00,5e-02");
    example("and takes a decade down", 100, -4, 1, tiny, MPFR_RNDD, "9.9e-01,1e-02");
    example("an undecided tie has a wider bound", 125, 0, 1, -200, MPFR_RNDN, "1.2e+00,5.01e-02");
    example("an undecided grid point steps outward", 120, 0, 1, -200, MPFR_RNDU,
            "1.3e+00,1.01e-01");
    example("an exact zero has no error", 0, 0, 0, 0, MPFR_RNDU, "0,0");
    example("an undecided zero has some", 0, 0, 1, -200, MPFR_RNDN, "0,1.01e-50");

    real_clear(&x);
    rounded_clear(&got);
    rounded_clear(&expected);
    mpq_clears(q, printed, bound, NULL);
    text_clear(&written);
    return 0;
}
