#include "read/titles.h"

#include "read/cells.h"
#include "read/lines.h"

static const char *const TIME_WORDS[] = {"time", "solutiontime", "zeit", NULL};

/* After one of these, "time" is not that of the rows. */
static const char *const OTHER_CLOCKS[] = {
    "cpu",   "wall",    "clock", "elapsed", "run",    "execution", "computation", "solver", "total",
    "start", "initial", "delta", "step",    "export", "creation",  "date",        NULL};

void titles_clear(titles *t)
{
    text_clear(&t->variables);
    *t = (titles){0};
}

/* What follows the word: "= 5", "(s): 5", or for a spelled-out word just " 5". */
static bool take_assignment(stamp *out, span *rest, bool spelled_out)
{
    const unit *named = NULL;
    span_skip_all(rest, " \t");
    if (span_skip(rest, "(") || span_skip(rest, "[")) {
        named = unit_of_time(span_take_word(rest));
        span_skip_all(rest, ")] \t");
    }
    if (!span_skip(rest, "=") && !span_skip(rest, ":") && !spelled_out)
        return false;
    span_skip_all(rest, " \t,;\"");
    if (!stamp_take(out, rest))
        return false;
    if (named)
        out->unit = named;
    return true;
}

static void note_time(titles *t, const stamp *found)
{
    if (!t->time_is_new)
        t->time = *found;
    else if (!stamp_equal(&t->time, found))
        t->time = (stamp){0};
    t->time_is_new = true;
}

/* A capital T is a temperature, and a t after @ belongs to one column. */
static void find_times(titles *t, span rest)
{
    bool excluded = false;
    while (rest.begin < rest.end) {
        const span word = span_take_word(&rest);
        if (word.begin == word.end) {
            if (!char_among(*rest.begin, " \t-_"))
                excluded = *rest.begin == '@';
            rest.begin++;
            continue;
        }
        const bool spelled_out = span_among(word, TIME_WORDS);
        span after = rest;
        stamp found;
        if (!excluded && (spelled_out || (span_length(word) == 1 && *word.begin == 't')) &&
            take_assignment(&found, &after, spelled_out))
            note_time(t, &found);
        excluded = span_among(word, OTHER_CLOCKS);
    }
}

/* The word that Tecplot's KEY=WORD assigns; empty if there is none. */
static span assigned(span line, const char *name)
{
    for (span rest = span_after(line, name); rest.begin; rest = span_after(rest, name)) {
        span_skip_all(&rest, " \t");
        if (span_skip(&rest, "=")) {
            span_skip_all(&rest, " \t");
            return span_take_word(&rest);
        }
    }
    return span_of("");
}

static bool read_tecplot(titles *t, span line, fault *error)
{
    span rest = line;
    if (span_skip(&rest, "VARIABLES")) {
        span_skip_all(&rest, " \t");
        if (span_skip(&rest, "=")) {
            t->tecplot = t->listing = true;
            t->variables.length = 0;
            text_put_bytes(&t->variables, rest.begin, span_length(rest));
            return true;
        }
    }
    t->listing = t->listing && span_skip(&rest, "\"") && t->variables.length < LINE_MAX_LENGTH;
    if (t->listing) {
        text_put_char(&t->variables, ' ');
        text_put_bytes(&t->variables, line.begin, span_length(line));
        return true;
    }
    span format = assigned(line, "F");
    span type = assigned(line, "ZONETYPE");
    if (t->tecplot &&
        (span_is(assigned(line, "DATAPACKING"), "BLOCK") || span_is(format, "BLOCK") ||
         span_skip(&format, "FE") || span_skip(&type, "FE")))
        return FAIL(error, FAULT_INPUT,
                    "this Tecplot zone holds blocks or elements; export an ordered zone with "
                    "DATAPACKING=POINT, or CSV");
    return true;
}

bool titles_is_tecplot(const titles *t, span line)
{
    if (!t->tecplot)
        return false;
    line = span_trim(line);
    span rest = line;
    const span word = span_take_word(&rest);
    return (t->listing && span_skip(&line, "\"")) || span_is(word, "ZONE") ||
           (span_length(word) && memchr(rest.begin, '=', span_length(rest)));
}

bool titles_read(titles *t, span line, fault *error)
{
    span rest = span_trim(line);
    if (span_skip(&rest, "\"%")) /* a comment that a spreadsheet has quoted */
        line.begin = rest.begin - 1;
    const bool comment = line_is_comment(line, &rest);
    if (!comment && !read_tecplot(t, rest, error))
        return false;
    if (span_skip(&rest, "request: {")) {
        t->normalized |= span_after(rest, "\"normalize\": true").begin != NULL;
    } else if (span_skip(&rest, "Length unit")) {
        span_skip_all(&rest, " \t:,;\"");
        t->length_unit = excerpt_of(span_take_word(&rest));
    } else {
        find_times(t, rest);
    }
    return true;
}
