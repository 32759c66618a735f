/* A picture as a gnuplot script. Every string given here goes into the script as it is, so it must
 * be made of this program's own words and of numbers that it printed itself: never of text from a
 * file, a file's name or an option. */
#ifndef PUBLISH_CANVAS_H
#define PUBLISH_CANVAS_H

#include <stdio.h>

#include "base/fault.h"

enum {
    LABEL_SIZE = 160,
    CANVAS_MAX_CURVES = 10,
    CANVAS_MAX_PANELS = 6
};

typedef enum {
    PICTURE_SVG,
    PICTURE_PNG,
    PICTURE_PDF
} picture_format;

/* In that order, ending with NULL. */
extern const char *const PICTURE_FORMAT_NAMES[];

/* Set the first two members and zero the rest. */
typedef struct {
    FILE *script;
    picture_format format;
    size_t drawn;   /* points */
    size_t dropped; /* points that no axis can show */
} canvas;

typedef struct {
    char text[LABEL_SIZE];
} label;

PRINTF_LIKE(2, 3) void label_add(label *l, const char *format, ...);

typedef struct {
    label title;
    label x;
    label y;
    label color;
    bool log_x;
    bool log_y;
    bool mark_x; /* on a logarithmic x, the ticks stand at the points of the first curve */
} frame;

typedef struct {
    double x;
    double y;
    double value; /* on a map */
} spot;

/* `spots s = {0}` is empty. */
typedef struct {
    label title;
    spot *items;
    size_t count;
    size_t capacity;
} spots;

void spots_add(spots *s, spot item);
void spots_clear(spots *s);

typedef enum {
    CURVES_DISTINCT,
    CURVES_ORDERED, /* one quantity at successive times */
    CURVES_DOTTED   /* points that are not joined */
} curve_style;

/* Begin, then draw that many panels, then end. */
void canvas_begin(canvas *c, size_t panels, bool maps);
void canvas_end(canvas *c);

/* Each curve is sorted by x. Both functions clear their spots. */
void canvas_curves(canvas *c, const frame *f, spots *curves, size_t count, curve_style style);

/* An image if the spots, sorted by x and then y, fill an even grid; otherwise coloured dots. */
void canvas_map(canvas *c, const frame *f, spots *map);

#endif
