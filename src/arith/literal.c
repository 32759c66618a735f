#include "arith/literal.h"

#define EXPONENT_SATURATED INT64_C(4000000000000000000)

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static int lower(char c)
{
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

static bool is_hex_digit(char c)
{
    return is_digit(c) || (lower(c) >= 'a' && lower(c) <= 'f');
}

/* The end of the word at p, or NULL. */
static const char *scan_word(const char *p, const char *end, const char *word)
{
    for (; *word; word++, p++)
        if (p == end || lower(*p) != *word)
            return NULL;
    return p;
}

/* The value of eight decimal digits, taken in one step; false if there are fewer. */
static bool eight_digits(uint64_t *value, const char *p)
{
    const uint64_t each = UINT64_C(0x0101010101010101);
    const unsigned char *b = (const unsigned char *)p;
    uint64_t word = (uint64_t)b[0] | (uint64_t)b[1] << 8 | (uint64_t)b[2] << 16 |
                    (uint64_t)b[3] << 24 | (uint64_t)b[4] << 32 | (uint64_t)b[5] << 40 |
                    (uint64_t)b[6] << 48 | (uint64_t)b[7] << 56;
    word ^= '0' * each;
    if ((word | (word + 6 * each)) & 0xf0 * each)
        return false;
    word = (word * 10 + (word >> 8)) & UINT64_C(0x00ff00ff00ff00ff);
    word = (word * 100 + (word >> 16)) & UINT64_C(0x0000ffff0000ffff);
    *value = (word * 10000 + (word >> 32)) & UINT32_MAX;
    return true;
}

/* Adds a run of digits to the literal. The significand wraps around once it is too long. */
static const char *scan_digits(literal *out, const char *p, const char *end)
{
    while (out->digits == 0 && p < end && *p == '0')
        p++;
    const char *first = p;
    if (out->kind == LITERAL_HEX) {
        while (p < end && is_hex_digit(*p))
            p++;
    } else {
        uint64_t value = out->significand;
        for (uint64_t group = 0; end - p >= 8 && eight_digits(&group, p); p += 8)
            value = value * 100000000 + group;
        for (; p < end && is_digit(*p); p++)
            value = value * 10 + (uint64_t)(*p - '0');
        out->significand = value;
    }
    out->digits += (size_t)(p - first);
    return p;
}

static const char *scan_exponent(literal *out, const char *start, const char *end)
{
    if (start == end || lower(*start) != (out->kind == LITERAL_HEX ? 'p' : 'e'))
        return start;
    const char *p = start + 1;
    const bool negative = p < end && *p == '-';
    if (p < end && (*p == '-' || *p == '+'))
        p++;
    if (p == end || !is_digit(*p))
        return start;
    int64_t value = 0;
    for (; p < end && is_digit(*p); p++)
        value = value < EXPONENT_SATURATED / 10 ? value * 10 + (*p - '0') : EXPONENT_SATURATED;
    out->exponent += negative ? -value : value;
    return p;
}

static const char *scan_unsigned(literal *out, const char *start, const char *end)
{
    const char *p = scan_digits(out, start, end);
    bool any = p > start;
    if (p < end && *p == '.') {
        const char *fraction = p + 1;
        p = scan_digits(out, fraction, end);
        any = any || p > fraction;
        out->exponent = -(int64_t)(p - fraction) * (out->kind == LITERAL_HEX ? 4 : 1);
    }
    return any ? scan_exponent(out, p, end) : NULL;
}

static const char *scan_special(literal *out, const char *p, const char *end)
{
    const char *stop = scan_word(p, end, "nan");
    out->kind = stop ? LITERAL_NAN : LITERAL_INFINITY;
    if (!stop)
        stop = scan_word(p, end, "infinity");
    return stop ? stop : scan_word(p, end, "inf");
}

static const char *scan_body(literal *out, const char *p, const char *end)
{
    const char *hex = scan_word(p, end, "0x");
    if (hex) {
        out->kind = LITERAL_HEX;
        const char *stop = scan_unsigned(out, hex, end);
        if (stop)
            return stop;
        out->kind = LITERAL_DECIMAL;
    }
    const char *stop = scan_unsigned(out, p, end);
    if (!stop)
        return scan_special(out, p, end);
    if (stop < end && *stop == '/') {
        literal denominator = {0};
        const char *after = scan_unsigned(&denominator, stop + 1, end);
        if (after) {
            out->kind = LITERAL_FRACTION;
            return after;
        }
    }
    return stop;
}

const char *literal_scan(literal *out, const char *begin, const char *end)
{
    const char *p = begin;
    *out = (literal){.text = begin, .negative = p < end && *p == '-'};
    if (p < end && (*p == '-' || *p == '+'))
        p++;
    p = scan_body(out, p, end);
    if (p)
        out->length = (size_t)(p - begin);
    return p;
}
