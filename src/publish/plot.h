/* Pictures of tables and of converge's reports. */
#ifndef PUBLISH_PLOT_H
#define PUBLISH_PLOT_H

#include "publish/plot_data.h"

typedef struct {
    const char *output; /* as output_open takes it */
    picture_format format;
    const char *columns; /* --columns, or NULL */
    const char *slice;   /* --slice, or NULL */
    bool logarithmic;
} plot_options;

/* Says on standard error what the picture leaves out. */
bool plot_file(const char *path, const plot_options *options, fault *error);

/* The kinds of picture. */
bool plot_field(canvas *c, plot_data *d, fault *error);
bool plot_moments(canvas *c, const plot_data *d, fault *error);
bool plot_coefficients(canvas *c, const plot_data *d, fault *error);
bool plot_convergence(canvas *c, json_object *report, fault *error);

/* A frame with time along x, on a logarithmic axis if the times are spread like that. */
frame plot_time_frame(const plot_data *d);

#endif
