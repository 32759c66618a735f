#include "arith/digits.h"

#include "arith/u128.h"

enum {
    BOUND_DIGITS = 3
};

const char *digits_write_word(char out[DIGITS_WORD_SIZE], uint64_t n)
{
    const uint64_t group = 100000000;
    digits_write_eight(out, n / group / group);
    digits_write_eight(out + 8, n / group % group);
    digits_write_eight(out + 16, n % group);
    /* 5/16 is just above log10(2), so this skips only zeros, and nearly all of them. */
    const int bits = 64 - u64_leading_zeros(n | 1);
    const char *first = out + DIGITS_WORD_SIZE - 1 - bits * 5 / 16;
    while (*first == '0' && first < out + DIGITS_WORD_SIZE - 1)
        first++;
    return first;
}

char *digits_write_exponent(char *out, int64_t exponent)
{
    const uint64_t size = exponent < 0 ? -(uint64_t)exponent : (uint64_t)exponent;
    *out++ = 'e';
    *out++ = exponent < 0 ? '-' : '+';
    if (size < 100) {
        *out++ = (char)('0' + size / 10);
        *out++ = (char)('0' + size % 10);
        return out;
    }
    char buffer[DIGITS_WORD_SIZE];
    for (const char *p = digits_write_word(buffer, size); p < buffer + DIGITS_WORD_SIZE; p++)
        *out++ = *p;
    return out;
}

static void put_integer(text *out, const mpz_t n, int base)
{
    out->length += strlen(mpz_get_str(text_reserve(out, mpz_sizeinbase(n, base) + 2), base, n));
}

void digits_put_integer(text *out, const mpz_t n)
{
    put_integer(out, n, 10);
}

static void put_exponent(text *out, int64_t exponent)
{
    const char *end = digits_write_exponent(text_reserve(out, DIGITS_EXPONENT_SIZE), exponent);
    out->length = (size_t)(end - out->data);
}

/* Puts a point after the first of the digits that follow `start`; returns how many come after. */
static size_t insert_point(text *out, size_t start)
{
    start += out->data[start] == '-' ? 2 : 1;
    const size_t after = out->length - start;
    if (after > 0) {
        text_put_char(out, '.');
        memmove(out->data + start + 1, out->data + start, after);
        out->data[start] = '.';
    }
    return after;
}

void digits_put_mpfr(text *out, const mpfr_t x, long digits, mpfr_rnd_t mode)
{
    if (mpfr_nan_p(x)) {
        text_put(out, "nan");
    } else if (mpfr_inf_p(x)) {
        text_put(out, mpfr_signbit(x) ? "-inf" : "inf");
    } else if (mpfr_zero_p(x)) {
        text_put_char(out, '0');
    } else {
        const size_t start = out->length;
        mpfr_exp_t exponent = 0;
        char *room = text_reserve(out, (size_t)digits + 8);
        out->length += strlen(mpfr_get_str(room, &exponent, 10, (size_t)digits, x, mode));
        insert_point(out, start);
        put_exponent(out, exponent - 1);
    }
}

void digits_put_mag(text *out, mag m)
{
    MPFR_DECL_INIT(x, 32);
    mag_to_mpfr(x, m);
    digits_put_mpfr(out, x, BOUND_DIGITS, MPFR_RNDU);
}

static void put_hex(text *out, const rounded *r)
{
    const size_t fraction_bits = mpz_sizeinbase(r->significand, 2) - 1;
    mpz_t aligned;
    mpz_init(aligned);
    mpz_abs(aligned, r->significand);
    mpz_mul_2exp(aligned, aligned, (4 - fraction_bits % 4) % 4);
    text_put(out, mpz_sgn(r->significand) < 0 ? "-0x" : "0x");
    const size_t start = out->length;
    put_integer(out, aligned, 16);
    while (out->data[out->length - 1] == '0')
        out->length--;
    insert_point(out, start);
    text_format(out, "p%+lld", (long long)r->exponent + (long long)fraction_bits);
    mpz_clear(aligned);
}

/* A float in decimal keeps the direction of its rounding, and then needs one more digit to read
 * back (Lemma float-text). */
rounding digits_float_rule(const rounding *rule)
{
    return rounding_decimal(rule->format->digits + (rule->mode != MPFR_RNDN), rule->mode);
}

void digits_put_value(text *out, const rounded *r, const rounding *rule)
{
    if (r->infinite) {
        text_put(out, mpz_sgn(r->significand) < 0 ? "-inf" : "inf");
    } else if (mpz_sgn(r->significand) == 0) {
        text_put_char(out, '0');
    } else if (rule->radix == 10) {
        const size_t start = out->length;
        digits_put_integer(out, r->significand);
        put_exponent(out, r->exponent + (int64_t)insert_point(out, start));
    } else if (rule->hex || !rule->format) {
        put_hex(out, r);
    } else {
        mpfr_t x;
        mpfr_init2(x, rule->digits);
        rounded_to_mpfr(x, r);
        digits_put_mpfr(out, x, digits_float_rule(rule).digits, rule->mode);
        mpfr_clear(x);
    }
}

/* What the rounding to radix^exponent can cost: half that unit, or all of it if directed. */
static mag rounding_error(unsigned radix, int64_t exponent, mpfr_rnd_t mode)
{
    return mag_shift(rounding_power(radix, exponent), mode == MPFR_RNDN ? -1 : 0);
}

/* What printing a float in decimal can add. It depends only on the float's exponent. */
static mag float_text_error(const rounded *r, const rounding *rule)
{
    if (rule->hex || !rule->format || mpz_sgn(r->significand) == 0)
        return (mag){0};
    const int64_t first = rounding_decimal_exponent(r->exponent + rule->digits);
    return rounding_error(10, first - digits_float_rule(rule).digits + 1, rule->mode);
}

void digits_put_bound(text *out, const rounded *r, const rounding *rule)
{
    const bool unrounded =
        r->infinite || r->status == ROUNDED_NEAR_ZERO || (!mpz_sgn(r->significand) && !r->ternary);
    if (r->overflow) {
        text_put(out, "inf");
    } else if (!unrounded && rule->radix == 10 && mag_is_zero(r->excess)) {
        text_put_char(out, rule->mode == MPFR_RNDN ? '5' : '1');
        put_exponent(out, r->exponent - (rule->mode == MPFR_RNDN));
    } else {
        mag bound = r->excess;
        if (!unrounded)
            bound = mag_add(bound, rounding_error(rule->radix, r->exponent, rule->mode));
        if (rule->radix == 2 && !r->infinite)
            bound = mag_add(bound, float_text_error(r, rule));
        digits_put_mag(out, bound);
    }
}

void digits_put_cells(text *out, const rounded *r, const rounding *rule)
{
    digits_put_value(out, r, rule);
    text_put_char(out, ',');
    digits_put_bound(out, r, rule);
    text_put_char(out, ',');
}
