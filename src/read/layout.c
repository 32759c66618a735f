#include "read/layout.h"

#include "base/memory.h"

enum {
    SAMPLE_ROWS = 32,
    SAMPLE_BYTES = 2 * LINE_MAX_LENGTH,
    KEPT_COMMENTS = 64,
    MAX_TITLE_LINES = 1000
};

/* In order of preference. */
static const char SEPARATORS[] = {';', '\t', '|', ',', SEPARATOR_BLANKS};

typedef struct {
    long numbers;
    long words;
    size_t width;
} shape;

static shape shape_of(span line, char separator)
{
    cell_list list = {0};
    cells_split(&list, line, separator);
    shape result = {.width = list.filled};
    for (size_t i = 0; i < list.count; i++) {
        result.numbers += list.cells[i].kind == CELL_NUMBER;
        result.words += list.cells[i].kind == CELL_WORD;
    }
    cells_clear(&list);
    return result;
}

/* A line made of digits and signs alone is a row, even if it cannot be read. */
static bool has_only_figures(span line)
{
    span rest = line;
    span_skip_all(&rest, " \t,;.+-*");
    const bool digit = rest.begin < rest.end && char_is_digit(*rest.begin);
    span_skip_all(&rest, "0123456789 \t,;.+-*eEdD");
    return digit && rest.begin == rest.end;
}

/* The fields of a line that looks like a row; else zero. */
static size_t width_as_row(const sheet *s, span line)
{
    span rest;
    if (line_is_comment(line, &rest) || titles_is_tecplot(&s->titles, line))
        return 0;
    shape best = {0};
    for (size_t i = 0; i < COUNT_OF(SEPARATORS); i++) {
        const shape found = shape_of(line, SEPARATORS[i]);
        const long enough = SEPARATORS[i] == SEPARATOR_BLANKS ? 4 : 2;
        if ((found.numbers > found.words || found.numbers >= enough) &&
            (!best.width || found.numbers - found.words > best.numbers - best.words))
            best = found;
    }
    return best.width ? best.width : has_only_figures(line);
}

static bool is_remark(const sheet *s, size_t index)
{
    span rest;
    const span line = line_list_get(&s->ahead, index);
    return line_is_comment(line, &rest) || titles_is_tecplot(&s->titles, line);
}

/* Keeps memory bounded under a long run of comments, of which only the last can be the header. */
static void forget_comments(sheet *s)
{
    line_list kept = {0};
    for (size_t i = 0; i < s->ahead.count; i++)
        if (i + 2 >= s->ahead.count || !is_remark(s, i))
            line_list_add(&kept, line_list_get(&s->ahead, i), s->ahead.lines[i].number);
    line_list_clear(&s->ahead);
    s->ahead = kept;
}

/* Reads the titles, and some rows after them. *first gets the index of the first row. */
static bool read_ahead(sheet *s, size_t *first, fault *error)
{
    *first = NO_COLUMN;
    size_t comments = 0;
    while (*first == NO_COLUMN ||
           (s->ahead.count - *first < SAMPLE_ROWS && s->ahead.bytes.length < SAMPLE_BYTES)) {
        span line;
        if (!lines_next(&s->reader, &line, error))
            return sheet_blame(s, error);
        if (!line.begin)
            break;
        if (line_is_blank(line))
            continue;
        line_list_add(&s->ahead, line, s->reader.number);
        if (*first == NO_COLUMN && width_as_row(s, line))
            *first = s->ahead.count - 1;
        if (*first != NO_COLUMN)
            continue;
        if (!titles_read(&s->titles, line, error))
            return sheet_blame_line(s, s->reader.number, error);
        if (is_remark(s, s->ahead.count - 1) && ++comments % KEPT_COMMENTS == 0)
            forget_comments(s);
        if (s->ahead.count > MAX_TITLE_LINES || s->ahead.bytes.length > 2 * (size_t)SAMPLE_BYTES)
            break;
    }
    if (*first != NO_COLUMN)
        return true;
    fault_set(error, FAULT_INPUT, "no rows of numbers were found");
    return sheet_blame(s, error);
}

/* A line of numbers is a title after all if words follow it, and then rows of another width. */
static bool pass_numeric_titles(sheet *s, size_t *first, fault *error)
{
    bool after_words = false;
    const size_t width = width_as_row(s, line_list_get(&s->ahead, *first));
    for (size_t i = *first + 1; i < s->ahead.count; i++) {
        const size_t later = width_as_row(s, line_list_get(&s->ahead, i));
        if (later == width)
            break;
        for (; later && after_words && *first < i; ++*first)
            if (!titles_read(&s->titles, line_list_get(&s->ahead, *first), error))
                return sheet_blame_line(s, s->ahead.lines[*first].number, error);
        if (*first == i)
            break;
        after_words |= !later && !is_remark(s, i);
    }
    return true;
}

/* The one that finds the most numbers, in rows of the same width. */
static char choose_separator(const sheet *s, size_t first)
{
    char best = 0;
    long best_score = 0;
    for (size_t k = 0; k < COUNT_OF(SEPARATORS); k++) {
        const char separator = SEPARATORS[k];
        const span top = line_list_get(&s->ahead, first);
        if (separator != SEPARATOR_BLANKS && !memchr(top.begin, separator, span_length(top)))
            continue;
        const size_t width = shape_of(top, separator).width;
        long score = separator == ',' && s->decimal == ',' ? -(long)SAMPLE_ROWS - 1 : 0;
        for (size_t i = first; i < s->ahead.count; i++) {
            const shape found = shape_of(line_list_get(&s->ahead, i), separator);
            score += is_remark(s, i) ? 0 : found.numbers - found.words - (found.width != width);
        }
        if (!best || score > best_score) {
            best = separator;
            best_score = score;
        }
    }
    return best;
}

/* A line as wide as the row below it, with a number in it, is a damaged row and not a title. */
static size_t include_damaged_rows(const sheet *s, size_t first)
{
    const size_t width = shape_of(line_list_get(&s->ahead, first), s->separator).width;
    for (; first > 0 && !is_remark(s, first - 1); first--) {
        const shape above = shape_of(line_list_get(&s->ahead, first - 1), s->separator);
        if (above.width != width || above.numbers < (s->separator == SEPARATOR_BLANKS ? 2 : 1))
            break;
    }
    return first;
}

/* Notes which columns hold numbers, and the decimal mark if a number settles it. */
static void survey_cells(sheet *s, size_t first)
{
    s->numeric = memory_new(s->width, sizeof *s->numeric);
    long commas = 0;
    long points = 0;
    cell_list list = {0};
    for (size_t i = first; i < s->ahead.count; i++) {
        cells_split(&list, line_list_get(&s->ahead, i), s->separator);
        for (size_t k = 0; k < list.count && k < s->width && !is_remark(s, i); k++) {
            const cell *c = &list.cells[k];
            s->numeric[k] |= cell_looks_numeric(c);
            if (c->kind != CELL_NUMBER)
                continue;
            commas += c->comma && (s->separator == ';' || !cell_may_be_grouped(c));
            points += cell_has_point(c);
        }
    }
    cells_clear(&list);
    if (!s->decimal && (commas || points))
        s->decimal = commas > points ? ',' : '.';
}

bool layout_of_text(sheet *s, fault *error)
{
    size_t first = 0;
    if (!read_ahead(s, &first, error) || !pass_numeric_titles(s, &first, error))
        return false;
    s->separator = choose_separator(s, first);
    first = include_damaged_rows(s, first);
    if (!layout_find_header(s, &first, error))
        return false;
    survey_cells(s, first);
    s->next_ahead = first;
    s->first_line = s->ahead.lines[first].number;
    s->first_time = s->titles.time;
    s->length_unit = s->titles.length_unit;
    s->normalized = s->titles.normalized;
    return true;
}
