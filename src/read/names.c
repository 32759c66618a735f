#include "read/names.h"

#include <stdlib.h>

#include "base/memory.h"
#include "model/problem.h"
#include "read/cells.h"

/* Names are compared by their letters and digits alone. */
static const char *const AROUND_AXIS[] = {
    "",         "coordinate", "coordinates", "coord",      "coords", "pos",
    "position", "point",      "points",      "node",       "center", "centre",
    "centroid", "cellcenter", "cellcenters", "koordinate", NULL};
static const char *const BEFORE_INDEX[] = {"points", "coordinates", "coords", "cellcenters", NULL};
static const char *const TIMES[] = {"time", "times", "solutiontime", "flowtime", "physicaltime",
                                    "zeit", NULL};
static const char *const FIELDS[] = {"c",    "conc",        "concentration", "konzentration",
                                     "temp", "temperature", "temperatur",    NULL};
static const char *const SPACINGS[] = {"h",        "dx",       "spacing",  "gridspacing",
                                       "meshsize", "cellsize", "gridsize", NULL};
static const char *const COUNTS[] = {"cells", "ncells", "elements", "nelements", NULL};
static const char *const INDICES[] = {
    "",           "id",      "index",    "idx",    "i",          "j",     "row",
    "no",         "nr",      "node",     "nodeid", "nodenumber", "cell",  "cellid",
    "cellnumber", "pointid", "unnamed0", "grid",   "mesh",       "level", NULL};
static const char *const ASIDES[] = {"pointsmagnitude", "step",       "timestep",    "arclength",
                                     "volume",          "cellvolume", "processorid", NULL};

void names_clear(name_list *list)
{
    for (size_t i = 0; i < list->count; i++)
        free(list->names[i].title);
    free(list->names);
    *list = (name_list){0};
}

static bool names_axis(span s, int axis)
{
    if (s.begin == s.end)
        return false;
    const span before = {s.begin, s.end - 1};
    const char letter = "xyz"[axis];
    return (*s.begin == letter && span_among((span){s.begin + 1, s.end}, AROUND_AXIS)) ||
           (s.end[-1] == letter && span_among(before, AROUND_AXIS)) ||
           (s.end[-1] == '0' + axis && span_among(before, BEFORE_INDEX));
}

static name_kind kind_of(span base)
{
    char letters[32] = "";
    size_t count = 0;
    for (const char *p = base.begin; p < base.end && count < sizeof letters; p++)
        if (char_is_letter(*p) || char_is_digit(*p) || *p == '*')
            letters[count++] = char_lower(*p);
    span s = {letters, letters + count};
    for (int axis = 0; axis < MAX_DIM; axis++)
        if (names_axis(s, axis))
            return (name_kind)(NAME_X + axis);
    if (span_is(s, "t"))
        return NAME_T;
    if (span_among(s, TIMES))
        return NAME_TIME;
    if (span_among(s, FIELDS))
        return NAME_FIELD;
    if (span_among(s, SPACINGS))
        return NAME_SPACING;
    if (span_among(s, COUNTS))
        return NAME_CELLS;
    if (span_among(s, INDICES))
        return NAME_INDEX;
    const span after_bound = span_after(base, "_bound");
    const bool bound = after_bound.begin && after_bound.begin == after_bound.end;
    return bound || span_among(s, ASIDES) || span_skip(&s, "vtk") ? NAME_ASIDE : NAME_OTHER;
}

/* "x (mm)" and "x [mm]"; and, for a unit that we know, "x/mm", "x_mm", "x mm" and "x in mm". */
static void part_unit(column_name *name)
{
    const span whole = name->base;
    name->unit = (span){whole.end, whole.end};
    for (const char *p = whole.begin; p < whole.end; p++) {
        span rest = {p + 1, whole.end};
        if (char_among(*p, "([")) {
            rest.end -= rest.begin < rest.end && char_among(rest.end[-1], ")]");
        } else if (char_among(*p, "/_ ,")) {
            span_skip_all(&rest, "/ ");
            span_skip(&rest, "in ");
            if (!unit_of_length(rest) && !unit_of_time(rest))
                continue;
        } else {
            continue;
        }
        name->base = span_trim((span){whole.begin, p});
        name->unit = span_trim(rest);
        return;
    }
}

void names_add(name_list *list, span title)
{
    text legible = {0};
    put_legible(&legible, title);
    text_string(&legible);
    column_name name = {.title = legible.data, .base = span_trim(span_of(legible.data))};

    span time = span_after(name.base, "@");
    if (time.begin) {
        const span before = span_trim((span){name.base.begin, time.begin - 1});
        span_skip_all(&time, " ");
        const span word = span_take_word(&time);
        span_skip_all(&time, " =");
        if ((span_is(word, "t") || span_is(word, "time")) && stamp_take(&name.time, &time))
            name.base = before;
    }
    part_unit(&name);
    name.kind = kind_of(name.base);
    list->names = memory_grow(list->names, list->count, &list->capacity, sizeof *list->names);
    list->names[list->count++] = name;
}

/* Whether the name goes on after the blanks at p. */
static bool goes_on(const char *p, span line, char separator)
{
    span rest = {p, line.end};
    span_skip_all(&rest, " \t");
    if (rest.begin == rest.end)
        return false;
    if (separator == SEPARATOR_GAPS)
        return *p == ' ' && rest.begin == p + 1;
    return p[-1] == '@' || char_among(*rest.begin, "([@");
}

static void split_at_blanks(name_list *list, span line, char separator)
{
    for (span_skip_all(&line, " \t,"); line.begin < line.end && list->count <= CELLS_MAX;
         span_skip_all(&line, " \t,")) {
        const bool quoted = span_skip(&line, "\"");
        const char *p = line.begin;
        for (int depth = 0; p < line.end; p++) {
            depth += char_among(*p, "([") - (depth && char_among(*p, ")]"));
            if (quoted ? *p == '"' : !depth && char_is_blank(*p) && !goes_on(p, line, separator))
                break;
        }
        names_add(list, (span){line.begin, p});
        line.begin = p + (p < line.end);
    }
}

void names_split(name_list *list, span line, char separator)
{
    names_clear(list);
    if (separator == SEPARATOR_BLANKS || separator == SEPARATOR_GAPS) {
        split_at_blanks(list, line, separator);
        return;
    }
    cell_list cells = {0};
    cells_split(&cells, line, separator);
    for (size_t i = 0; i < cells.filled; i++)
        names_add(list, cells.cells[i].written);
    cells_clear(&cells);
}

size_t names_known(const name_list *list)
{
    size_t count = 0;
    for (size_t i = 0; i < list->count; i++) {
        const column_name *name = &list->names[i];
        if (strcmp(name->title, "=") == 0)
            return 0;
        count += name->kind <= NAME_Z || name->kind == NAME_SPACING || name->kind == NAME_CELLS;
    }
    return count;
}
