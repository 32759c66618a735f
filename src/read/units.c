#include "read/units.h"

#include "arith/exact.h"
#include "read/cells.h"

typedef struct {
    unit unit;
    const char *const spellings[9];
} spelled_unit;

static const spelled_unit LENGTHS[] = {
    {{"m", 1, 0}, {"m", "meter", "meters", "metre", "metres"}},
    {{"km", 1, 3}, {"km"}},
    {{"dm", 1, -1}, {"dm"}},
    {{"cm", 1, -2}, {"cm"}},
    {{"mm", 1, -3}, {"mm", "millimeter", "millimeters", "millimetre", "millimetres"}},
    {{"um", 1, -6}, {"um", "\xc2\xb5m", "\xce\xbcm", "\xce\x9cm", "\xb5m", "micron", "microns"}},
    {{"nm", 1, -9}, {"nm"}},
    {{NULL, 0, 0}, {NULL}}};

static const spelled_unit TIMES[] = {{{"s", 1, 0}, {"s", "sec", "secs", "second", "seconds"}},
                                     {{"ms", 1, -3}, {"ms"}},
                                     {{"us", 1, -6}, {"us", "\xc2\xb5s", "\xce\xbcs", "\xb5s"}},
                                     {{"ns", 1, -9}, {"ns"}},
                                     {{"min", 60, 0}, {"min", "minute", "minutes"}},
                                     {{"h", 3600, 0}, {"h", "hr", "hour", "hours"}},
                                     {{"d", 86400, 0}, {"d", "day", "days"}},
                                     {{NULL, 0, 0}, {NULL}}};

static const unit *find(const spelled_unit *list, span name)
{
    for (; list->unit.name; list++)
        if (span_among(name, list->spellings))
            return &list->unit;
    return NULL;
}

const unit *unit_of_length(span name)
{
    return find(LENGTHS, name);
}

const unit *unit_of_time(span name)
{
    return find(TIMES, name);
}

bool unit_convert(mpq_t out, const literal *number, const unit *u, const float_format *format,
                  fault *error)
{
    if (!exact_from_literal(out, number, error))
        return false;
    if (u) {
        exact_mul_si(out, out, (long)u->factor, 1);
        exact_scale(out, 10, u->power);
    }
    return number_round(out, format, error);
}

/* The end of the digits, marks and exponent at the start. */
static const char *number_end(span s)
{
    const char *p = s.begin;
    for (; p < s.end; p++) {
        const bool continues = p + 1 < s.end && (char_is_digit(p[1]) || char_among(p[1], "+-"));
        const bool after_exponent = p > s.begin && char_among(p[-1], "eEdD");
        if (!char_is_digit(*p) && *p != '.' && !(continues && char_among(*p, ",eEdD")) &&
            !(after_exponent && char_among(*p, "+-")))
            break;
    }
    return p;
}

bool stamp_take(stamp *out, span *s)
{
    cell_list list = {0};
    span rest = {number_end(*s), s->end};
    cells_split(&list, (span){s->begin, rest.begin}, ';');
    const literal *number = &list.cells[0].number;
    /* Neither a time of day, nor a date, nor a range. */
    const bool found = list.cells[0].kind == CELL_NUMBER && number->length < sizeof out->number &&
                       (rest.begin == rest.end || !char_among(*rest.begin, ":/-"));
    if (found) {
        *out = (stamp){0};
        memcpy(out->number, number->text, number->length);
        *s = rest;
        span_skip_all(&rest, " \t([");
        out->unit = unit_of_time(span_take_word(&rest));
        span_skip_all(&rest, " \t");
        if (span_skip(&rest, "=")) /* "t=1 h=0.5" */
            out->unit = NULL;
    }
    cells_clear(&list);
    return found;
}
