#include "model/numbers.h"

#include <inttypes.h>

#include "arith/exact.h"

span span_of(const char *string)
{
    return (span){string, string + strlen(string)};
}

static bool is_blank(char c)
{
    return c == ' ' || c == '\t' || c == '\n' || c == '\r';
}

span span_trim(span s)
{
    while (s.begin < s.end && is_blank(*s.begin))
        s.begin++;
    while (s.begin < s.end && is_blank(s.end[-1]))
        s.end--;
    return s;
}

bool span_next(span *piece, span *rest, char separator)
{
    if (!rest->begin)
        return false;
    const char *stop = memchr(rest->begin, separator, span_length(*rest));
    *piece = span_trim((span){rest->begin, stop ? stop : rest->end});
    rest->begin = stop ? stop + 1 : NULL;
    return true;
}

size_t span_count(span s, char separator)
{
    size_t count = 1;
    for (; s.begin < s.end; s.begin++)
        count += *s.begin == separator;
    return count;
}

void numbers_clear(numbers *list)
{
    if (list->values)
        exact_array_free(list->values, list->count);
    *list = (numbers){0};
}

void numbers_reset(numbers *list, size_t count)
{
    numbers_clear(list);
    *list = (numbers){count, exact_array_new(count)};
}

bool number_round(mpq_t q, const float_format *format, fault *error)
{
    if (format && !round_to_format(q, format))
        return FAIL(error, FAULT_INPUT, "too large for %s", format->name);
    return true;
}

bool number_parse(mpq_t out, span s, const float_format *format, fault *error)
{
    s = span_trim(s);
    if (s.begin == s.end)
        return FAIL(error, FAULT_INPUT, "a number is missing");
    return exact_parse(out, s.begin, span_length(s), error) && number_round(out, format, error);
}

bool numbers_parse(numbers *out, const char *string, size_t most, const float_format *format,
                   fault *error)
{
    span rest = span_of(string);
    const size_t count = span_count(rest, ',');
    if (count > most)
        return FAIL(error, FAULT_INPUT, "expected %s%zu value%s, not %zu",
                    most > 1 ? "at most " : "", most, most > 1 ? "s" : "", count);
    numbers_reset(out, count);
    span piece;
    for (size_t i = 0; span_next(&piece, &rest, ','); i++) {
        if (!number_parse(&out->values[i], piece, format, error)) {
            if (count > 1)
                fault_prefix(error, "value %zu", i + 1);
            return false;
        }
    }
    return true;
}

static bool integer_from_rational(int64_t *out, const mpq_t q)
{
    uint64_t size = 0;
    if (mpz_cmp_ui(mpq_denref(q), 1) != 0 || mpz_sizeinbase(mpq_numref(q), 2) >= 64)
        return false;
    mpz_export(&size, NULL, 1, sizeof size, 0, 0, mpq_numref(q));
    *out = mpq_sgn(q) * (int64_t)size;
    return true;
}

bool integer_parse(int64_t *out, span s, int64_t least, int64_t most, fault *error)
{
    mpq_t q;
    mpq_init(q);
    int64_t n = 0;
    const bool whole = number_parse(q, s, NULL, error) && integer_from_rational(&n, q);
    mpq_clear(q);
    if (!whole || n < least || n > most)
        return FAIL(error, whole && n > most ? FAULT_LIMIT : FAULT_INPUT,
                    "expected a whole number from %" PRId64 " to %" PRId64, least, most);
    *out = n;
    return true;
}

void numbers_print(text *out, mpq_srcptr values, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (i)
            text_put_char(out, ',');
        exact_print(out, &values[i]);
    }
}

void number_normalize(text *out, span s)
{
    const size_t start = out->length;
    fault ignored;
    mpq_t q;
    mpq_init(q);
    bool readable = number_parse(q, s, NULL, &ignored);
    if (readable) {
        /* The canonical text can pass a limit that the given text keeps. */
        exact_print(out, q);
        readable = exact_parse(q, out->data + start, out->length - start, &ignored);
    }
    if (!readable) {
        out->length = start;
        text_put_bytes(out, s.begin, span_length(s));
    }
    mpq_clear(q);
}

void numbers_normalize(text *out, const char *string)
{
    span rest = span_of(string);
    for (span piece; span_next(&piece, &rest, ',');) {
        number_normalize(out, piece);
        if (rest.begin)
            text_put_char(out, ',');
    }
}
