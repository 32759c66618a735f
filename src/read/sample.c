#include "read/sample.h"

#include <inttypes.h>
#include <stdlib.h>

#include "arith/exact.h"

enum {
    /* Short decimals with an exponent this small are within the limits on exact numbers. */
    ORDINARY_EXPONENT = EXACT_MAX_EXPONENT / 2,
    SINGLE_BITS = 24
};

bool sample_file_open(sample_file *out, sheet_request wanted, const problem *p,
                      const float_format *format, bool values, fault *error)
{
    wanted.keys = ROLE_KEYS;
    *out = (sample_file){
        .sheet = sheet_open(&wanted, error), .problem = p, .format = format, .values = values};
    if (!out->sheet)
        return false;
    if (out->sheet->normalized) {
        fault_set(error, FAULT_INPUT,
                  "this table was written with --normalize, so it is not in the problem's units; "
                  "write it again without");
        return sheet_blame(out->sheet, error);
    }
    for (int axis = 0; axis < p->dim; axis++)
        wide_from_rational(&out->length[axis], p->axes[axis].length);
    return roles_find(&out->roles, out->sheet, p->dim, values, error);
}

void sample_file_clear(sample_file *f)
{
    roles_clear(&f->roles);
    sheet_free(f->sheet);
}

void sample_file_note_moved(const sample_file *f, uint64_t count)
{
    if (count)
        sheet_notice(f->sheet,
                     "%" PRIu64 " point%s a rounding error outside the box %s moved onto "
                     "the wall",
                     count, count == 1 ? "" : "s", count == 1 ? "was" : "were");
}

void sample_init(sample *s, const sample_file *file)
{
    *s = (sample){.file = file};
    mpq_inits(s->exact[0], s->exact[1], s->exact[2], s->time.value, s->time_slack, NULL);
}

void sample_clear(sample *s)
{
    mpq_clears(s->exact[0], s->exact[1], s->exact[2], s->time.value, s->time_slack, NULL);
    cells_clear(&s->cells);
    text_clear(&s->time_text);
}

bool sample_split(sample *s, const block *b, size_t row, fault *error)
{
    const sample_file *f = s->file;
    s->line = b->rows.lines[row].number;
    const size_t last = f->values ? f->roles.values[f->roles.value_count - 1] : NO_COLUMN;
    return sheet_split(f->sheet, &s->cells, b, row, last, error);
}

static bool blame(const sample *s, size_t column, fault *error)
{
    return sheet_blame_cell(s->file->sheet, s->line, column, &s->cells.cells[column], error);
}

static const literal *written(const sample *s, int axis)
{
    return &s->cells.cells[s->file->roles.axis[axis]].number;
}

static long power_of(const sample *s, int axis)
{
    const unit *u = s->file->roles.length[axis];
    return u ? u->power : 0;
}

/* False unless the point is certainly in the box. */
static bool locate_quickly(sample *s, int axis)
{
    const sample_file *f = s->file;
    const literal *number = written(s, axis);
    wide *x = &s->at[axis];
    if (number->kind > LITERAL_HEX || llabs(number->exponent) > ORDINARY_EXPONENT ||
        number->digits > ORDINARY_EXPONENT / 2 || !wide_from_literal(x, number) ||
        (power_of(s, axis) && !wide_scale_decimal(x, x, power_of(s, axis))) ||
        (f->format && !wide_round_to_format(x, x, f->format, MPFR_RNDN)))
        return false;
    if (f->problem->walls == WALLS_NONE || number->digits == 0)
        return true;
    wide room;
    wide_sub(&room, &f->length[axis], x);
    return !number->negative && wide_sign(&room) > 0;
}

static bool convert(mpq_t out, const literal *number, const unit *u, const float_format *format,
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

static bool move_into_box(sample *s, int axis, fault *error)
{
    const problem *p = s->file->problem;
    mpq_srcptr length = p->axes[axis].length;
    mpq_ptr x = s->exact[axis];
    const bool below = mpq_sgn(x) < 0;
    if (p->walls == WALLS_NONE || (!below && mpq_cmp(x, length) <= 0))
        return true;
    if (below)
        mpq_neg(x, x);
    else
        mpq_sub(x, x, length);
    exact_mul_si(x, x, WALL_SLACK_RATIO, 1);
    if (mpq_cmp(x, length) <= 0) {
        exact_mul_si(x, length, !below, 1);
        s->moved = true;
        return true;
    }
    text side = {0};
    exact_print_rounded(&side, length, LITERAL_SHORT_DIGITS);
    fault_set(error, FAULT_INPUT,
              "outside the box, where %s runs from 0 to %s; do the units or the origin differ? "
              "See --length, and --columns unit=mm",
              ROLE_KEYS[axis], text_string(&side));
    text_clear(&side);
    return false;
}

static bool locate_exactly(sample *s, int axis, fault *error)
{
    const sample_file *f = s->file;
    s->has_exact[axis] = true;
    return convert(s->exact[axis], written(s, axis), f->roles.length[axis], f->format, error) &&
           move_into_box(s, axis, error) &&
           (wide_from_rational(&s->at[axis], s->exact[axis]) ||
            FAIL(error, FAULT_LIMIT, "the number is out of range"));
}

bool sample_locate(sample *s, fault *error)
{
    const sample_file *f = s->file;
    s->moved = false;
    for (int axis = 0; axis < f->problem->dim; axis++) {
        const size_t column = f->roles.axis[axis];
        s->has_exact[axis] = false;
        if (!sheet_check_number(f->sheet, &s->cells.cells[column], error) ||
            !(locate_quickly(s, axis) || locate_exactly(s, axis, error)))
            return blame(s, column, error);
    }
    return true;
}

mpq_srcptr sample_coordinate(sample *s, int axis)
{
    fault impossible; /* the quick path has accepted the number */
    if (!s->has_exact[axis])
        convert(s->exact[axis], written(s, axis), s->file->roles.length[axis], s->file->format,
                &impossible);
    s->has_exact[axis] = true;
    return s->exact[axis];
}

const literal *sample_short_coordinate(const sample *s, int axis)
{
    const literal *number = written(s, axis);
    const bool untouched = !s->moved && !s->file->format && !power_of(s, axis);
    return untouched && number->kind == LITERAL_DECIMAL && number->digits <= LITERAL_SHORT_DIGITS
               ? number
               : NULL;
}

/* The rounding error of single precision, and that of the digits written, up to the walls' slack.
 */
static void find_time_slack(sample *s, const literal *number)
{
    mpq_ptr slack = s->time_slack;
    mpq_set_ui(slack, 0, 1);
    if (number->kind == LITERAL_DECIMAL && number->digits <= LITERAL_SHORT_DIGITS) {
        const uint64_t half_units = 2 * (number->significand % (UINT64_MAX / 2));
        mpq_set_ui(slack, 1, half_units > WALL_SLACK_RATIO ? half_units : WALL_SLACK_RATIO);
    }
    mpq_mul_2exp(slack, slack, SINGLE_BITS);
    exact_add_si(slack, slack, 1);
    mpq_div_2exp(slack, slack, SINGLE_BITS);
    mpq_mul(slack, slack, s->time.value);
}

static bool read_time(sample *s, const literal *number, const unit *u, fault *error)
{
    s->time.infinite = number->kind == LITERAL_INFINITY;
    mpq_set_ui(s->time.value, 0, 1);
    if (!s->time.infinite && !convert(s->time.value, number, u, s->file->format, error))
        return false;
    if (s->time.infinite ? number->negative : mpq_sgn(s->time.value) < 0)
        return FAIL(error, FAULT_INPUT, "a time must not be negative");
    find_time_slack(s, number);
    return true;
}

/* The time is converted only when its text changes. */
static bool set_time(sample *s, span digits, const unit *u, bool *changed, fault *error)
{
    const size_t length = span_length(digits);
    *changed = length != s->time_text.length || u != s->time_unit ||
               (length && memcmp(digits.begin, s->time_text.data, length) != 0);
    if (!*changed)
        return true;
    literal number;
    s->time_text.length = 0;
    s->timed = length && literal_scan(&number, digits.begin, digits.end);
    if (s->timed && !read_time(s, &number, u, error))
        return false;
    text_put_bytes(&s->time_text, digits.begin, length);
    s->time_unit = u;
    return true;
}

bool sample_find_time(sample *s, const block *b, size_t value, bool *changed, fault *error)
{
    const sample_file *f = s->file;
    const roles *r = &f->roles;
    if (r->time != NO_COLUMN) {
        const cell *c = &s->cells.cells[r->time];
        return (sheet_check_number(f->sheet, c, error) &&
                set_time(s, (span){c->number.text, c->number.text + c->number.length}, r->time_unit,
                         changed, error)) ||
               blame(s, r->time, error);
    }
    const stamp *title = roles_value_time(r, f->sheet, value);
    if (!title)
        title = &b->time;
    if (set_time(s, span_of(r->timeless ? "" : title->number), r->as_written ? NULL : title->unit,
                 changed, error))
        return true;
    fault_prefix(error, "its title gives t = %s", title->number);
    return sheet_blame_line(f->sheet, s->line, error);
}

const cell *sample_value(const sample *s, size_t value, fault *error)
{
    static const char NOTHING[] = "";
    static const cell ABSENT = {.written = {NOTHING, NOTHING}, .kind = CELL_MISSING};
    const size_t column = s->file->roles.values[value];
    const cell *c = column < s->cells.count ? &s->cells.cells[column] : &ABSENT;
    if (c->kind == CELL_MISSING || sheet_check_number(s->file->sheet, c, error))
        return c;
    blame(s, column, error);
    return NULL;
}
