#include "arith/exact.h"

#include <math.h>
#include <stdlib.h>

#include "base/memory.h"

void exact_significand(mpz_t out, const literal *number)
{
    const bool hex = number->kind == LITERAL_HEX;
    if (number->digits == 0 || (!hex && number->digits <= LITERAL_SHORT_DIGITS)) {
        mpz_set_ui(out, number->significand);
    } else {
        char *digits = memory_new(number->digits + 1, 1);
        const char *p = number->text;
        while (strchr("+-0.xX", *p))
            p++;
        for (size_t i = 0; i < number->digits; p++)
            if (*p != '.')
                digits[i++] = *p;
        mpz_set_str(out, digits, hex ? 16 : 10);
        free(digits);
    }
    if (number->negative)
        mpz_neg(out, out);
}

void exact_scale(mpq_t q, unsigned long radix, long power)
{
    mpz_t factor;
    mpz_init(factor);
    mpz_ui_pow_ui(factor, radix, (unsigned long)labs(power));
    mpz_ptr part = power < 0 ? mpq_denref(q) : mpq_numref(q);
    mpz_mul(part, part, factor);
    mpq_canonicalize(q);
    mpz_clear(factor);
}

static bool out_of_range(fault *error)
{
    return FAIL(error, FAULT_LIMIT, "a number must be 0 or between 1e-%d and 1e+%d in size",
                EXACT_MAX_EXPONENT, EXACT_MAX_EXPONENT);
}

static bool check_range(const mpq_t q, fault *error)
{
    if (exact_size(q) < 3L * EXACT_MAX_EXPONENT)
        return true;
    mpq_t size;
    mpq_init(size);
    mpq_abs(size, q);
    if (mpq_cmp_ui(size, 1, 1) < 0)
        mpq_inv(size, size);
    exact_scale(size, 10, -EXACT_MAX_EXPONENT);
    const bool inside = mpq_cmp_ui(size, 1, 1) <= 0;
    mpq_clear(size);
    return inside || out_of_range(error);
}

static bool from_scaled(mpq_t out, const literal *number, fault *error)
{
    mpq_set_ui(out, 0, 1);
    if (number->digits == 0)
        return true;
    /* A rough test first, so that 1e999999999 takes no memory. */
    if (llabs(number->exponent) > 4 * (EXACT_MAX_EXPONENT + (long long)number->digits))
        return out_of_range(error);
    exact_significand(mpq_numref(out), number);
    exact_scale(out, number->kind == LITERAL_HEX ? 2 : 10, number->exponent);
    return true;
}

static bool from_fraction(mpq_t out, const literal *number, fault *error)
{
    const char *slash = memchr(number->text, '/', number->length);
    literal top;
    literal bottom;
    literal_scan(&top, number->text, slash);
    literal_scan(&bottom, slash + 1, number->text + number->length);
    if (bottom.digits == 0)
        return FAIL(error, FAULT_INPUT, "the denominator is zero");
    mpq_t divisor;
    mpq_init(divisor);
    const bool ok = from_scaled(out, &top, error) && from_scaled(divisor, &bottom, error);
    if (ok)
        mpq_div(out, out, divisor);
    mpq_clear(divisor);
    return ok;
}

bool exact_from_literal(mpq_t out, const literal *number, fault *error)
{
    if (number->kind == LITERAL_INFINITY || number->kind == LITERAL_NAN)
        return FAIL(error, FAULT_INPUT, "the number must be finite");
    if (number->length > EXACT_MAX_LENGTH)
        return FAIL(error, FAULT_LIMIT, "a number may have at most %d characters",
                    EXACT_MAX_LENGTH);
    const bool ok = number->kind == LITERAL_FRACTION ? from_fraction(out, number, error)
                                                     : from_scaled(out, number, error);
    return ok && check_range(out, error);
}

bool exact_parse(mpq_t out, const char *string, size_t length, fault *error)
{
    literal number;
    if (literal_scan(&number, string, string + length) != string + length)
        return FAIL(error, FAULT_INPUT, "not a number; write it like 0.25, 1e-9, 1/3 or 0x1.8p-3");
    return exact_from_literal(out, &number, error);
}

long exact_size(const mpq_t q)
{
    return (long)(mpz_sizeinbase(mpq_numref(q), 2) + mpz_sizeinbase(mpq_denref(q), 2));
}

double exact_log2(const mpq_t q)
{
    if (mpq_sgn(q) == 0)
        return -HUGE_VAL;
    long top_exponent = 0;
    long bottom_exponent = 0;
    const double top = mpz_get_d_2exp(&top_exponent, mpq_numref(q));
    const double bottom = mpz_get_d_2exp(&bottom_exponent, mpq_denref(q));
    return log2(fabs(top) / bottom) + (double)(top_exponent - bottom_exponent);
}

double exact_estimate(const mpq_t q)
{
    const double limit = 1e300;
    const long size_limit = 990;
    const long size =
        (long)mpz_sizeinbase(mpq_numref(q), 2) - (long)mpz_sizeinbase(mpq_denref(q), 2);
    if (labs(size) > size_limit)
        return mpq_sgn(q) * (size > 0 ? limit : 1 / limit);
    return mpq_get_d(q);
}

void exact_add_si(mpq_t out, const mpq_t q, long n)
{
    mpq_set(out, q);
    if (n < 0)
        mpz_submul_ui(mpq_numref(out), mpq_denref(out), (unsigned long)-n);
    else
        mpz_addmul_ui(mpq_numref(out), mpq_denref(out), (unsigned long)n);
}

void exact_mul_si(mpq_t out, const mpq_t q, long numerator, unsigned long denominator)
{
    mpz_mul_si(mpq_numref(out), mpq_numref(q), numerator);
    mpz_mul_ui(mpq_denref(out), mpq_denref(q), denominator);
    mpq_canonicalize(out);
}

mpq_ptr exact_array_new(size_t count)
{
    mpq_ptr array = memory_new(count, sizeof *array);
    for (size_t i = 0; i < count; i++)
        mpq_init(&array[i]);
    return array;
}

void exact_array_free(mpq_ptr array, size_t count)
{
    for (size_t i = 0; array && i < count; i++)
        mpq_clear(&array[i]);
    free(array);
}
