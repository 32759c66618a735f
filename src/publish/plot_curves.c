/* Moments over time, coefficients over their index, and errors over the spacing. */
#include <math.h>
#include <stdlib.h>

#include "base/memory.h"
#include "publish/members.h"
#include "publish/plot.h"
#include "publish/spelling.h"

frame plot_time_frame(const plot_data *d)
{
    /* Even steps put the middle time at half of the last; geometric ones far below. */
    static const double GEOMETRIC = 0.15;
    enum {
        LEAST_TIMES = 4
    };
    frame f = {.title = d->title};
    label_add(&f.x, "%s", plot_symbol(d, SLOT_TIME));
    size_t count;
    double *times = plot_distinct(&count, d, SLOT_TIME);
    count -= isinf(times[count - 1]) != 0;
    f.log_x = count >= LEAST_TIMES && times[count / 2] < GEOMETRIC * times[count - 1];
    free(times);
    return f;
}

/* The slot after the last one of the same family. */
static size_t family_end(const plot_data *d, size_t slot)
{
    const variable_family family = d->variables[slot]->family;
    while (slot < d->width && d->variables[slot]->family == family)
        slot++;
    return slot;
}

/* A centre of mass that stays where it is earns no panel, unless it was asked for. */
static bool is_shown(const plot_data *d, size_t first)
{
    bool shown = d->chosen || first == SLOT_VALUE;
    for (size_t slot = first; slot < family_end(d, first); slot++)
        for (size_t row = 1; row < d->rows; row++)
            shown |= plot_row(d, row)[slot] != plot_row(d, 0)[slot];
    return shown;
}

/* A curve for each value of a family, against the sum of the keys from `key` up to `key_end`. */
static void draw_family(canvas *c, frame f, const plot_data *d, size_t first, size_t key,
                        size_t key_end)
{
    spots curves[CANVAS_MAX_CURVES] = {0};
    const size_t count = family_end(d, first) - first;
    f.y = plot_value_label(d, first, count == 1);
    for (size_t i = 0; i < count; i++) {
        if (count > 1)
            label_add(&curves[i].title, "%s", d->variables[first + i]->symbol);
        for (size_t row = 0; row < d->rows; row++) {
            spot s = {.y = plot_row(d, row)[first + i]};
            for (size_t slot = key; slot < key_end; slot++)
                s.x += plot_row(d, row)[slot];
            spots_add(&curves[i], s);
        }
    }
    canvas_curves(c, &f, curves, count, key == SLOT_TIME ? CURVES_DISTINCT : CURVES_DOTTED);
}

bool plot_moments(canvas *c, const plot_data *d, fault *error)
{
    if (!d->variables[SLOT_TIME])
        return FAIL(error, FAULT_INPUT, "a table of moments needs the column t");
    size_t panels = 0;
    for (size_t slot = SLOT_VALUE; slot < d->width; slot = family_end(d, slot))
        panels += is_shown(d, slot);
    canvas_begin(c, panels, false);
    for (size_t slot = SLOT_VALUE; slot < d->width; slot = family_end(d, slot))
        if (is_shown(d, slot))
            draw_family(c, plot_time_frame(d), d, slot, SLOT_TIME, SLOT_AXIS);
    return true;
}

bool plot_coefficients(canvas *c, const plot_data *d, fault *error)
{
    frame f = {.title = d->title};
    for (size_t slot = SLOT_AXIS; slot < SLOT_VALUE; slot++)
        if (d->variables[slot])
            label_add(&f.x, "%s%s", *f.x.text ? " + " : "index ", d->variables[slot]->symbol);
    if (!*f.x.text)
        return FAIL(error, FAULT_INPUT, "a table of coefficients needs the column n");
    canvas_begin(c, 1, false);
    draw_family(c, f, d, SLOT_VALUE, SLOT_AXIS, SLOT_VALUE);
    return true;
}

/* NaN if it is absent or no number. */
static double member_number(json_object *object, const char *name)
{
    double value, ignored;
    return spelling_value(&value, &ignored, span_of(member_text(object, name))) ? value : NAN;
}

static spots norm_curve(json_object *report, const char *norm, const char *title)
{
    spots curve = {0};
    label_add(&curve.title, "%s", title);
    for (size_t i = 0; i < member_length(report, "grids"); i++) {
        json_object *grid = member_at(report, "grids", i);
        spots_add(&curve, (spot){.x = member_number(grid, "h"), .y = member_number(grid, norm)});
    }
    return curve;
}

bool plot_convergence(canvas *c, json_object *report, fault *error)
{
    if (member_length(report, "grids") == 0)
        return FAIL(error, FAULT_INPUT, "the report has no \"grids\"");
    frame f = {.x = {"spacing h"}, .y = {"relative error"}, .log_x = true, .log_y = true};
    f.mark_x = true;
    const double order = member_number(report, "order");
    if (isfinite(order))
        label_add(&f.title, "Observed order %.2f", order);
    spots relative = norm_curve(report, "rel_l2", "L_2");
    spots absolute[] = {norm_curve(report, "max_abs", "max"), norm_curve(report, "rms", "rms")};
    canvas_begin(c, 2, false);
    canvas_curves(c, &f, &relative, 1, CURVES_DISTINCT);
    f.title = (label){"In the units of c"};
    f.y = (label){"absolute error"};
    canvas_curves(c, &f, absolute, COUNT_OF(absolute), CURVES_DISTINCT);
    return true;
}
