#include <inttypes.h>

#include "read/layout.h"

/* Whether one of the first rows has that many fields. With `labelled`, after a quoted label. */
static bool some_row_fits(const sheet *s, size_t first, size_t width, bool labelled)
{
    cell_list list = {0};
    bool fits = false;
    span rest;
    for (size_t i = first; i < s->ahead.count && !fits; i++) {
        const span line = line_list_get(&s->ahead, i);
        cells_split(&list, line, s->separator);
        fits = !line_is_comment(line, &rest) && list.filled && list.filled <= width + labelled &&
               width + labelled <= list.count && (!labelled || list.cells[0].quoted);
        if (list.filled && list.cells[list.filled - 1].kind == CELL_WORD && i > first)
            fits = false;
    }
    cells_clear(&list);
    return fits;
}

/* R writes no name above its column of row names. */
static void add_label_column(name_list *names)
{
    names_add(names, span_of(""));
    const column_name label = names->names[names->count - 1];
    memmove(names->names + 1, names->names, (names->count - 1) * sizeof label);
    names->names[0] = label;
}

static bool has_unnamed_last(const sheet *s, span line)
{
    cell_list list = {0};
    cells_split(&list, line, s->separator);
    const bool unnamed = list.count > list.filled;
    cells_clear(&list);
    return unnamed;
}

/* Splits a line into as many names as the rows have fields, if that can be done. */
static bool split_to_fit(sheet *s, span line, size_t first)
{
    const char separators[] = {s->separator, ',', ';', SEPARATOR_BLANKS, SEPARATOR_GAPS};
    name_list *names = &s->names;
    for (size_t k = 0; k < sizeof separators; k++) {
        if (separators[k] == SEPARATOR_BLANKS && memchr(line.begin, ',', span_length(line)) && !k)
            continue;
        names_split(names, line, separators[k]);
        if (some_row_fits(s, first, names->count, false))
            return true;
        if (k || !names->count)
            continue;
        if (has_unnamed_last(s, line) && some_row_fits(s, first, names->count + 1, false)) {
            names_add(names, span_of(""));
            return true;
        }
        if (some_row_fits(s, first, names->count, true)) {
            add_label_column(names);
            return true;
        }
    }
    names_clear(names);
    return false;
}

/* The names in a line: without the marks of a comment, or a lead such as "columns:". */
static span names_in(span line, bool *comment)
{
    *comment = line_is_comment(line, &line);
    span rest = line;
    span_take_word(&rest);
    return *comment && span_skip(&rest, ": ") ? rest : line;
}

static size_t first_width(const sheet *s, size_t first)
{
    cell_list list = {0};
    cells_split(&list, line_list_get(&s->ahead, first), s->separator);
    size_t width = list.filled;
    /* The first row may lack its last value. */
    if (list.count > width && first + 1 < s->ahead.count) {
        cells_split(&list, line_list_get(&s->ahead, first + 1), s->separator);
        width += list.filled == width + 1;
    }
    cells_clear(&list);
    return width;
}

/* Refuses a line that is plainly the header and does not fit the rows. */
static bool check_misfit(sheet *s, size_t index, size_t first, fault *error)
{
    name_list names = {0};
    const span line = line_list_get(&s->ahead, index);
    names_split(&names, line, s->separator);
    const size_t count = names.count;
    const bool header = count && 2 * names_known(&names) >= count;
    names_clear(&names);
    if (!header)
        return true;
    const size_t width = first_width(s, first);
    fault_set(error, FAULT_INPUT,
              "the row has %zu fields, but the header on line %" PRIu64 " names %zu%s", width,
              s->ahead.lines[index].number, count,
              s->separator == ',' && width > count
                  ? "; if commas are also decimal marks, save it with semicolons between fields"
                  : "");
    return sheet_blame_line(s, s->ahead.lines[first].number, error);
}

/* Takes the units from a line of their own, if that is what the line holds. */
static bool take_units(sheet *s, span line)
{
    cell_list list = {0};
    line_is_comment(line, &line);
    cells_split(&list, line, s->separator);
    name_list merged = {0};
    text title = {0};
    bool known = false;
    for (size_t i = 0; i < s->names.count; i++) {
        span name = i < list.count ? list.cells[i].written : span_of("");
        span_skip_all(&name, "([");
        name.end -= name.begin < name.end && char_among(name.end[-1], ")]");
        known |= s->names.names[i].kind <= NAME_Z && unit_of_length(name);
        title.length = 0;
        text_put(&title, s->names.names[i].title);
        if (name.begin < name.end)
            text_format(&title, " (%s)", excerpt_of(name).text);
        names_add(&merged, span_of(text_string(&title)));
    }
    known = known && list.filled <= s->names.count;
    names_clear(known ? &s->names : &merged);
    if (known)
        s->names = merged;
    text_clear(&title);
    cells_clear(&list);
    return known;
}

/* Below the header, all but comments, units and rules is a row. */
static void adopt_header(sheet *s, size_t index, size_t *first)
{
    const span header = line_list_get(&s->ahead, index);
    span rest;
    text_put_bytes(&s->header, header.begin, span_length(header));
    for (size_t i = index + 1; i < *first; i++) {
        span line = line_list_get(&s->ahead, i);
        if ((i == index + 1 && take_units(s, line)) || line_is_comment(line, &rest))
            continue;
        span_skip_all(&line, " \t-=+|:_,;");
        if (line.begin < line.end && !line_is_comment(header, &rest))
            *first = i;
    }
}

/* The nearest line with names that we know; else the line above the rows, if it fits them. */
static bool search(sheet *s, size_t *first, fault *error)
{
    if (s->titles.tecplot) {
        const span variables = span_of(text_string(&s->titles.variables));
        if (split_to_fit(s, variables, *first))
            return true;
        fault_set(error, FAULT_INPUT, "the row does not have one field for each of the VARIABLES");
        return sheet_blame_line(s, s->ahead.lines[*first].number, error);
    }
    size_t nearest = NO_COLUMN;
    bool comment = false;
    for (size_t i = *first; i-- > 0;) {
        const bool fits = split_to_fit(s, names_in(line_list_get(&s->ahead, i), &comment), *first);
        if (fits && names_known(&s->names)) {
            adopt_header(s, i, first);
            return true;
        }
        if (!fits && !comment && !check_misfit(s, i, *first, error))
            return false;
        if (fits && !comment && nearest == NO_COLUMN)
            nearest = i;
    }
    names_clear(&s->names);
    if (nearest != NO_COLUMN && split_to_fit(s, line_list_get(&s->ahead, nearest), *first))
        adopt_header(s, nearest, first);
    return true;
}

bool layout_find_header(sheet *s, size_t *count, fault *error)
{
    if (!search(s, count, error))
        return false;
    s->width = s->names.count ? s->names.count : first_width(s, *count);
    if (s->width <= CELLS_MAX)
        return true;
    fault_set(error, FAULT_LIMIT, "the row has more than the limit of %d fields", CELLS_MAX);
    return sheet_blame_line(s, s->ahead.lines[*count].number, error);
}
