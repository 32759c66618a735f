/* Rounding works on positions (Lemma rounding). With u the unit in the last place, the position of
 * v is 4n if |v| = n u, 4n + 2 on the tie above that, and odd in the open intervals between. */
#include "arith/rounding.h"

#include "arith/exact.h"

const float_format BINARY32 = {"binary32", 24, -126, 127, 9};
const float_format BINARY64 = {"binary64", 53, -1022, 1023, 17};
const float_format BINARY128 = {"binary128", 113, -16382, 16383, 36};

enum {
    GUARD_BITS = 16,
    /* Bounds near zero are rounded up to coarse steps of the exponent, so that they do not show
     * the details of the computation. */
    ZERO_BOUND_STEP = 50,
    RANGE_MARGIN_BITS = 1 << 24
};

/* Decimal and binary exponents of the bound beside a value below MPFR's range. */
#define RANGE_FLOOR_DECIMAL INT64_C(-1388255822100000000)
#define RANGE_FLOOR_BINARY (-MAG_EXPONENT_MAX + RANGE_MARGIN_BITS)

rounding rounding_decimal(long digits, mpfr_rnd_t mode)
{
    return (rounding){.radix = 10, .digits = digits, .mode = mode};
}

rounding rounding_float(const float_format *format, mpfr_rnd_t mode)
{
    return (rounding){.radix = 2, .digits = format->bits, .format = format, .mode = mode};
}

mpfr_prec_t rounding_bits(const rounding *rule)
{
    return rule->radix == 2 ? rule->digits : rule->digits * 3322 / 1000 + 1;
}

void rounded_init(rounded *r)
{
    *r = (rounded){0};
    mpz_init(r->significand);
}

void rounded_clear(rounded *r)
{
    mpz_clear(r->significand);
}

static void set_zero(rounded *out, int64_t unit, int ternary)
{
    mpz_set_ui(out->significand, 0);
    out->exponent = unit;
    out->infinite = out->overflow = false;
    out->ternary = ternary;
    out->status = ROUNDED_CORRECT;
    out->excess = (mag){0};
}

void rounded_set_infinity(rounded *out, int sign)
{
    set_zero(out, 0, 0);
    mpz_set_si(out->significand, sign);
    out->infinite = true;
}

/* The unit of a format's subnormals. */
static int64_t least_unit(const rounding *rule)
{
    return rule->format ? rule->format->emin - rule->digits + 1 : INT64_MIN;
}

/* The positions of the ends of an interval on one side of zero. */
typedef struct {
    mpz_t near; /* the end nearer to zero */
    mpz_t far;
    mpz_t limit; /* the position of radix^digits */
    int64_t unit;
    bool negative;
} span;

/* Starts with a unit that is not too large for any number of at least this size. */
static void span_init(span *s, mag size, bool negative, const rounding *rule)
{
    mpz_inits(s->near, s->far, s->limit, NULL);
    mpz_ui_pow_ui(s->limit, rule->radix, (unsigned long)rule->digits);
    mpz_mul_2exp(s->limit, s->limit, 2);
    const int64_t first =
        rule->radix == 2 ? size.exponent - 1 : rounding_decimal_exponent(size.exponent - 1);
    s->unit = first - rule->digits + 1;
    if (s->unit < least_unit(rule))
        s->unit = least_unit(rule);
    s->negative = negative;
}

static void span_clear(span *s)
{
    mpz_clears(s->near, s->far, s->limit, NULL);
}

/* The position for a unit that is larger by a factor of the radix. */
static void coarsen(mpz_t position, unsigned radix)
{
    const bool inexact = mpz_fdiv_q_ui(position, position, 2UL * radix) != 0;
    mpz_mul_2exp(position, position, 1);
    mpz_add_ui(position, position, inexact);
}

/* Raises the unit to that of the near end. */
static void span_settle(span *s, const rounding *rule)
{
    for (; mpz_cmp(s->near, s->limit) >= 0; s->unit++) {
        coarsen(s->near, rule->radix);
        coarsen(s->far, rule->radix);
    }
}

static bool rounds_away(const mpz_t position, bool negative, mpfr_rnd_t mode)
{
    const unsigned long part = mpz_fdiv_ui(position, 4);
    if (mode == MPFR_RNDN)
        return part == 3 || (part == 2 && mpz_tstbit(position, 2));
    return part != 0 && (mode == MPFR_RNDA || mode == (negative ? MPFR_RNDD : MPFR_RNDU));
}

static void mark_overflow(rounded *out, const span *s, const rounding *rule)
{
    mpz_sub_ui(out->significand, s->limit, 1);
    const bool away = rounds_away(out->significand, s->negative, rule->mode);
    mpz_fdiv_q_2exp(out->significand, out->significand, 2);
    out->exponent = rule->format->emax - rule->digits + 1;
    out->overflow = true;
    out->infinite = away;
    out->ternary = away ? 1 : -1;
}

static void round_position(rounded *out, const mpz_t position, const span *s, const rounding *rule)
{
    const bool away = rounds_away(position, s->negative, rule->mode);
    set_zero(out, s->unit, away ? 1 : -(mpz_fdiv_ui(position, 4) != 0));
    mpz_ptr n = out->significand;
    mpz_sub_ui(n, position, mpz_fdiv_ui(position, 4));
    mpz_add_ui(n, n, away ? 4 : 0);
    if (mpz_cmp(n, s->limit) == 0) {
        mpz_divexact_ui(n, n, rule->radix);
        out->exponent++;
    }
    mpz_fdiv_q_2exp(n, n, 2);
    if (rule->format && out->exponent + rule->digits - 1 > rule->format->emax)
        mark_overflow(out, s, rule);
    if (s->negative) {
        mpz_neg(n, n);
        out->ternary = -out->ternary;
    }
}

static bool same(const rounded *a, const rounded *b, const rounding *rule)
{
    return mpz_cmp(a->significand, b->significand) == 0 && a->exponent == b->exponent &&
           a->infinite == b->infinite && a->overflow == b->overflow &&
           (!rule->ternary || a->ternary == b->ternary);
}

/* Rounds q + nudge * epsilon, for an infinitely small epsilon; q is not zero. */
static void round_nudged(rounded *out, const mpq_t q, int nudge, const rounding *rule)
{
    span s;
    span_init(&s, mag_shift(mag_from_rational_lower(q), -1), mpq_sgn(q) < 0, rule);
    mpq_t scaled;
    mpq_init(scaled);
    mpq_abs(scaled, q);
    exact_scale(scaled, rule->radix, -s.unit);
    mpz_mul_2exp(s.near, mpq_numref(scaled), 1);
    mpz_fdiv_qr(s.near, s.far, s.near, mpq_denref(scaled));
    mpz_mul_2exp(s.near, s.near, 1);
    if (mpz_sgn(s.far) != 0 || nudge == mpq_sgn(q))
        mpz_add_ui(s.near, s.near, 1);
    else if (nudge != 0)
        mpz_sub_ui(s.near, s.near, 1);
    span_settle(&s, rule);
    round_position(out, s.near, &s, rule);
    mpq_clear(scaled);
    span_clear(&s);
}

void round_rational(rounded *out, const mpq_t q, const rounding *rule)
{
    if (mpq_sgn(q) == 0)
        set_zero(out, 0, 0);
    else
        round_nudged(out, q, 0, rule);
}

bool round_to_format(mpq_t q, const float_format *format)
{
    const rounding rule = rounding_float(format, MPFR_RNDN);
    rounded r;
    rounded_init(&r);
    round_rational(&r, q, &rule);
    const bool finite = !r.infinite;
    if (finite) {
        mpq_set_z(q, r.significand);
        exact_scale(q, 2, r.exponent);
    }
    rounded_clear(&r);
    return finite;
}

/* The position of a positive number, given twice its quotient by the unit. */
static void position_of(mpz_t out, const mpfr_t doubled)
{
    mpfr_get_z(out, doubled, MPFR_RNDD);
    mpz_mul_2exp(out, out, 1);
    mpz_add_ui(out, out, !mpfr_integer_p(doubled));
}

/* The span of a ball; false, with s untouched, if the ball comes near zero. Uses up the ball. */
static bool span_of_ball(span *s, ball *x, const rounding *rule, mpfr_prec_t prec)
{
    if (ball_accuracy(x) < 2)
        return false;
    span_init(s, ball_lower(x), ball_sign(x) < 0, rule);
    if (s->negative)
        ball_neg(x, x);
    if (rule->radix == 10)
        ball_scale_decimal(x, x, -s->unit, prec);
    ball_shift(x, rule->radix == 10 ? 1 : 1 - s->unit);
    mpfr_t low;
    mpfr_t high;
    mpfr_inits2(prec, low, high, (mpfr_ptr)NULL);
    ball_ends(low, high, x);
    position_of(s->near, low);
    position_of(s->far, high);
    mpfr_clears(low, high, (mpfr_ptr)NULL);
    span_settle(s, rule);
    return true;
}

static mpfr_prec_t working_bits(const rounding *rule, mpfr_prec_t prec)
{
    return (prec > rounding_bits(rule) ? prec : rounding_bits(rule)) + GUARD_BITS;
}

static bool round_ball(rounded *out, rounded *other, const real *x, const rounding *rule,
                       mpfr_prec_t prec)
{
    ball total;
    span s;
    ball_init(&total);
    real_to_ball(&total, x, prec);
    const bool apart = span_of_ball(&s, &total, rule, prec);
    ball_clear(&total);
    if (!apart)
        return false;
    round_position(out, s.near, &s, rule);
    round_position(other, s.far, &s, rule);
    if (out->ternary == 0 && !rule->ternary)
        out->ternary = other->ternary;
    span_clear(&s);
    return same(out, other, rule);
}

/* Where the rest is small and of known sign, x lies between q + epsilon and q + reach. */
static bool round_by_sign(rounded *out, rounded *other, const real *x, const rounding *rule,
                          mpfr_prec_t prec)
{
    const int sign = ball_sign(&x->rest);
    const int64_t size = mag_from_rational_lower(x->exact).exponent;
    const int64_t reach = ball_upper(&x->rest).exponent;
    if (sign == 0 || mpq_sgn(x->exact) == 0 || reach > size - 2)
        return false;
    mpq_t end;
    mpq_init(end);
    mpq_set_si(end, sign, 1);
    exact_scale(end, 2, reach > size - prec ? reach : size - prec);
    mpq_add(end, end, x->exact);
    round_nudged(out, x->exact, sign, rule);
    round_nudged(other, end, -sign, rule);
    mpq_clear(end);
    return same(out, other, rule);
}

/* Whether all of x rounds to zero in a format, whatever its sign. */
static bool vanishes_in_format(const real *x, const rounding *rule)
{
    return rule->format && !rule->ternary && (rule->mode == MPFR_RNDN || rule->mode == MPFR_RNDZ) &&
           mag_compare(real_upper(x), mag_make(1, least_unit(rule) - 1)) < 0;
}

bool round_real(rounded *out, const real *x, const rounding *rule, mpfr_prec_t prec)
{
    if (real_is_exact(x)) {
        round_rational(out, x->exact, rule);
        return true;
    }
    if (vanishes_in_format(x, rule)) {
        set_zero(out, least_unit(rule), 1);
        return true;
    }
    rounded other;
    rounded_init(&other);
    prec = working_bits(rule, prec);
    const bool decided =
        round_ball(out, &other, x, rule, prec) || round_by_sign(out, &other, x, rule, prec);
    rounded_clear(&other);
    return decided;
}

bool round_is_below_range(const real *x)
{
    const mag size = real_upper(x);
    return !mag_is_zero(size) && size.exponent < RANGE_FLOOR_BINARY;
}

mag rounding_power(unsigned radix, int64_t exponent)
{
    if (radix == 2)
        return mag_make(1, exponent);
    ball power;
    ball_init(&power);
    ball_set_si(&power, 1);
    ball_scale_decimal(&power, &power, exponent, 64);
    const mag bound = ball_upper(&power);
    ball_clear(&power);
    return bound;
}

/* The exponent of a power of the radix above all of x. */
static int64_t zero_bound_exponent(const real *x, unsigned radix)
{
    if (round_is_below_range(x))
        return radix == 2 ? RANGE_FLOOR_BINARY : RANGE_FLOOR_DECIMAL;
    const int64_t bits = real_upper(x).exponent;
    const int64_t least = radix == 2 ? bits : rounding_decimal_exponent(bits) + 1;
    return least + (ZERO_BOUND_STEP - least % ZERO_BOUND_STEP) % ZERO_BOUND_STEP;
}

static void round_near_zero(rounded *out, const real *x, bool nonnegative, const rounding *rule)
{
    const bool up = rule->mode == MPFR_RNDU;
    const bool down = rule->mode == MPFR_RNDD && !nonnegative;
    set_zero(out, 0, 0);
    if (!mag_is_finite(x->rest.radius)) {
        if (up || down)
            rounded_set_infinity(out, up ? 1 : -1);
        out->excess = mag_infinity();
    } else if (!up && !down) {
        out->excess = rounding_power(10, zero_bound_exponent(x, 10));
    } else {
        int64_t first = zero_bound_exponent(x, rule->radix);
        if (first < least_unit(rule))
            first = least_unit(rule);
        span s;
        span_init(&s, mag_make(1, 0), down, rule);
        s.unit = first - rule->digits + 1 < least_unit(rule) ? least_unit(rule)
                                                             : first - rule->digits + 1;
        mpz_ui_pow_ui(s.near, rule->radix, (unsigned long)(first - s.unit));
        mpz_mul_2exp(s.near, s.near, 2);
        round_position(out, s.near, &s, rule);
        span_clear(&s);
        out->ternary = up ? 1 : -1;
        out->excess = mag_shift(rounding_power(rule->radix, first), 1);
    }
    out->status = ROUNDED_NEAR_ZERO;
}

void round_undecided(rounded *out, const real *x, bool nonnegative, const rounding *rule,
                     mpfr_prec_t prec)
{
    ball total;
    span s;
    ball_init(&total);
    prec = working_bits(rule, prec);
    real_to_ball(&total, x, prec);
    const mag slack = mag_add(mag_shift(total.radius, 2), mag_shift(ball_upper(&total), 4 - prec));
    const bool apart = span_of_ball(&s, &total, rule, prec);
    ball_clear(&total);
    if (!apart) {
        round_near_zero(out, x, nonnegative, rule);
        return;
    }
    if (rule->mode == MPFR_RNDN) { /* the tie or grid point inside */
        if (mpz_odd_p(s.near) && mpz_cmp(s.near, s.far) < 0)
            mpz_add_ui(s.near, s.near, 1);
    } else if (rule->mode == MPFR_RNDA || rule->mode == (s.negative ? MPFR_RNDD : MPFR_RNDU)) {
        mpz_set(s.near, s.far);
        span_settle(&s, rule);
    }
    round_position(out, s.near, &s, rule);
    span_clear(&s);
    out->status = ROUNDED_NEAR_TIE;
    out->excess = slack;
}

void rounded_to_mpfr(mpfr_t out, const rounded *r)
{
    if (r->infinite)
        mpfr_set_inf(out, mpz_sgn(r->significand));
    else
        mpfr_set_z_2exp(out, r->significand, r->exponent, MPFR_RNDN);
}
