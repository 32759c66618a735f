#include "fast/cell.h"

#include "arith/digits.h"

enum {
    GROUP = 16, /* digits taken from the fraction at once */
    GUARD_DIGITS = 6,
    MAX_DIGITS = 2 * GROUP + 1,
    CELL_SIZE = MAX_DIGITS + GROUP + CELL_ENDING_SIZE + 8
};

static const uint64_t TENS[GROUP + 1] = {1,
                                         10,
                                         100,
                                         1000,
                                         10000,
                                         100000,
                                         1000000,
                                         10000000,
                                         100000000,
                                         1000000000,
                                         10000000000,
                                         100000000000,
                                         1000000000000,
                                         10000000000000,
                                         100000000000000,
                                         1000000000000000,
                                         10000000000000000};

/* whole.group[0]group[1] times 10^exponent; whole is from 1 to 20. */
typedef struct {
    uint64_t whole;
    uint64_t group[2];
    int length[2];
    int64_t exponent;
} decimal;

/* Lemma wide-digits: whether the fraction, give or take the error, keeps clear of the point where
 * the rounding changes; if so, *up tells which way it goes. */
static bool decide(bool *up, u128 fraction, u128 error, bool negative, mpfr_rnd_t mode)
{
    const uint64_t half = UINT64_C(1) << 63;
    const uint64_t margin = error.high + 1;
    const uint64_t past = mode == MPFR_RNDN ? fraction.high ^ half : fraction.high;
    *up = mode == MPFR_RNDN ? fraction.high >= half
                            : mode == MPFR_RNDA || mode == (negative ? MPFR_RNDD : MPFR_RNDU);
    return error.high < half / 16 && past >= margin && past <= UINT64_MAX - margin;
}

static bool set_decade(cell_printer *printer, int64_t decade)
{
    wide one;
    wide_from_integer(&one, 1);
    if (!wide_scale_decimal(&printer->scale, &one, -decade))
        return false;
    printer->decade = decade;
    return true;
}

static void set_ending(cell_printer *printer, int64_t exponent)
{
    const bool nearest = printer->rule.mode == MPFR_RNDN;
    char *p = digits_write_exponent(printer->ending, exponent);
    *p++ = ',';
    *p++ = nearest ? '5' : '1';
    p = digits_write_exponent(p, exponent - printer->rule.digits + 1 - nearest);
    *p++ = ',';
    printer->ending_length = (size_t)(p - printer->ending);
    printer->exponent = exponent;
}

void cell_printer_init(cell_printer *printer, const rounding *rule)
{
    *printer =
        (cell_printer){.rule = *rule, .decimal = rule->format ? digits_float_rule(rule) : *rule};
    wide_from_integer(&printer->scale, 1);
    set_ending(printer, 0);
}

static inline bool round_to_decimal(decimal *d, cell_printer *printer, const wide *x)
{
    const rounding *rule = &printer->decimal;
    d->exponent = rounding_decimal_exponent(x->exponent + 127);
    if (d->exponent != printer->decade && !set_decade(printer, d->exponent))
        return false;
    wide y;
    wide_mul(&y, x, &printer->scale);
    const int64_t whole_bits = y.exponent + 128; /* y is between 1 and 20 */
    if (whole_bits < 1 || whole_bits > 5 || y.error >> 58 != 0 || y.mantissa.high >> 63 == 0)
        return false;
    d->whole = y.mantissa.high >> (64 - whole_bits);
    u128 fraction = u128_shift_left(y.mantissa, (int)whole_bits);

    const int places = (int)rule->digits - 1 - (d->whole >= 10);
    d->length[0] = places < GROUP ? places : GROUP;
    d->length[1] = places - d->length[0];
    fraction = u128_mul_word(&d->group[0], fraction, TENS[d->length[0]]);
    fraction = u128_mul_word(&d->group[1], fraction, TENS[d->length[1]]);
    uint64_t overflow = 0;
    const u128 error = u128_mul_word(&overflow, u64_mul(y.error << whole_bits, TENS[d->length[0]]),
                                     TENS[d->length[1]]);
    bool up = false;
    if (overflow || !decide(&up, fraction, error, x->negative, rule->mode))
        return false;

    d->group[1] += up;
    if (d->group[1] == TENS[d->length[1]]) {
        d->group[1] = 0;
        if (++d->group[0] == TENS[d->length[0]]) {
            d->group[0] = 0;
            if (++d->whole == 10) {
                d->whole = 1;
                d->exponent++;
            }
        }
    }
    return true;
}

/* May write GROUP bytes whatever the length. */
static inline char *write_group(char *p, uint64_t group, int length)
{
    const uint64_t padded = group * TENS[GROUP - length];
    digits_write_eight(p, padded / TENS[8]);
    if (length > 8)
        digits_write_eight(p + 8, padded % TENS[8]);
    return p + length;
}

/* The exponent and the bound, after digits that end at p. */
static inline void finish(text *out, cell_printer *printer, char *p, int64_t exponent)
{
    if (exponent != printer->exponent)
        set_ending(printer, exponent);
    memcpy(p, printer->ending, sizeof printer->ending);
    out->length = (size_t)(p - out->data) + printer->ending_length;
}

/* Writes after the end of `out`, and returns where the digits end; NULL if too close to call. */
static inline char *write_decimal(text *out, int64_t *exponent, cell_printer *printer,
                                  const wide *x)
{
    decimal d;
    if (!round_to_decimal(&d, printer, x))
        return NULL;
    char *p = text_reserve(out, CELL_SIZE);
    *p = '-';
    p += x->negative;
    const bool two_digits = d.whole >= 10;
    p[0] = DIGITS_FOURS[d.whole][3 - two_digits];
    p[1] = '.';
    p[2] = DIGITS_FOURS[d.whole][3];
    p = write_group(p + 2 + two_digits, d.group[0], d.length[0]);
    if (d.length[1] > 0)
        p = write_group(p, d.group[1], d.length[1]);
    *exponent = d.exponent + two_digits;
    return p;
}

static bool put_decimal(text *out, cell_printer *printer, const wide *x)
{
    int64_t exponent = 0;
    char *end = write_decimal(out, &exponent, printer, x);
    if (end)
        finish(out, printer, end, exponent);
    return end != NULL;
}

/* For a normal float whose first bit is 2^exponent. */
static void put_float_bound(text *out, cell_printer *printer, int64_t exponent)
{
    cell_bound *kept = &printer->bounds[(uint64_t)exponent % CELL_KEPT_BOUNDS];
    if (kept->length && kept->exponent == exponent) {
        text_put_bytes(out, kept->text, kept->length);
        return;
    }
    const size_t start = out->length;
    rounded r;
    rounded_init(&r);
    mpz_setbit(r.significand, (mp_bitcnt_t)printer->rule.digits - 1);
    r.exponent = exponent - printer->rule.digits + 1;
    digits_put_bound(out, &r, &printer->rule);
    rounded_clear(&r);
    *kept = (cell_bound){.exponent = exponent, .length = out->length - start};
    memcpy(kept->text, out->data + start, kept->length);
}

/* Declines subnormals, and powers of two, whose bound depends on the side they are reached from. */
static bool put_float(text *out, cell_printer *printer, const wide *x)
{
    const rounding *rule = &printer->rule;
    wide f;
    if (!wide_round_to_format(&f, x, rule->format, rule->mode) || f.mantissa.high << 1 == 0 ||
        f.exponent + 127 < rule->format->emin)
        return false;
    int64_t exponent = 0;
    char *end = write_decimal(out, &exponent, printer, &f);
    if (!end)
        return false;
    out->length = (size_t)(digits_write_exponent(end, exponent) - out->data);
    text_put_char(out, ',');
    put_float_bound(out, printer, f.exponent + 127);
    text_put_char(out, ',');
    return true;
}

/* Other rules go through the general rounding, which is still far quicker than the solver. */
static bool put_general(text *out, const ball *x, const rounding *rule)
{
    real value;
    rounded result;
    real_init(&value);
    rounded_init(&result);
    ball_set(&value.rest, x);
    const bool decided =
        ball_sign(x) != 0 && round_real(&result, &value, rule, mpfr_get_prec(x->mid));
    if (decided)
        digits_put_cells(out, &result, rule);
    real_clear(&value);
    rounded_clear(&result);
    return decided;
}

bool cell_put(text *out, cell_printer *printer, const wide *x)
{
    const rounding *rule = &printer->rule;
    if (wide_is_zero(x)) {
        text_put(out, "0,0,");
        return true;
    }
    if (rule->radix == 10 && rule->digits >= 2 && rule->digits <= MAX_DIGITS)
        return put_decimal(out, printer, x);
    if (rule->format && !rule->hex && put_float(out, printer, x))
        return true;
    ball value;
    ball_init(&value);
    wide_to_ball(&value, x);
    const bool decided = put_general(out, &value, rule);
    ball_clear(&value);
    return decided;
}

/* Lemma ball-digits: the midpoint is cut off after some guard digits, and the radius is below one
 * unit of the last of them. */
bool cell_put_ball(text *out, cell_printer *printer, const ball *x)
{
    const rounding *rule = &printer->rule;
    if (ball_is_zero(x))
        return cell_put(out, printer, &(wide){0});
    if (rule->radix != 10 || rule->digits < 2)
        return put_general(out, x, rule);
    if (ball_accuracy(x) < rounding_bits(rule) + 4L * GUARD_DIGITS)
        return false;
    const size_t count = (size_t)rule->digits;
    const bool negative = mpfr_signbit(x->mid);
    char *start = text_reserve(out, count + CELL_SIZE);
    char *digits = start + 1 + negative; /* with room to move the first before a point */
    mpfr_exp_t exponent = 0;
    mpfr_get_str(start + 1, &exponent, 10, count + GUARD_DIGITS, x->mid, MPFR_RNDZ);

    uint64_t guard = 0;
    for (size_t i = count; i < count + GUARD_DIGITS; i++)
        guard = 10 * guard + (uint64_t)(digits[i] - '0');
    const uint64_t unit = UINT64_MAX / TENS[GUARD_DIGITS];
    bool up = false;
    if (!decide(&up, (u128){guard * unit, 0}, (u128){3 * unit, 0}, negative, rule->mode))
        return false;
    for (size_t i = count; up && i-- > 0;) {
        up = digits[i] == '9';
        digits[i] = (char)(up ? '0' : digits[i] + 1);
    }
    *start = '-';
    digits[-1] = (char)(digits[0] + up);
    digits[0] = '.';
    finish(out, printer, digits + count, exponent - 1 + up);
    return true;
}
