/* A problem while it is being made, and the lists among its settings. */
#ifndef MODEL_DRAFT_H
#define MODEL_DRAFT_H

#include "model/numbers.h"
#include "model/problem.h"
#include "model/settings.h"

typedef struct {
    const settings *given; /* as problem_complete leaves them */
    const float_format *format;
    int dim;
    fault *error;
} draft;

typedef enum {
    SIGN_ANY,
    SIGN_NOT_NEGATIVE,
    SIGN_POSITIVE
} sign_rule;

/* Each reads a setting that is present. */
bool draft_number(mpq_t out, const draft *d, const char *name, sign_rule rule);

/* One value for each of the problem's axes from `first` on. A single value serves them all, and
 * values for dropped axes are left out. */
bool draft_axes(numbers *out, const draft *d, const char *name, int first, sign_rule rule);

/* The values in a setting as given; 0 if it is absent. */
size_t setting_length(const settings *s, const char *name);

#endif
