/* The paper's four cases, as sums of products. */
#ifndef MODEL_PRESET_H
#define MODEL_PRESET_H

#include "model/draft.h"

typedef enum {
    CASE_NONE = -1, /* the problem has terms */
    CASE_DELTA,
    CASE_STEP,
    CASE_GAUSSIAN,
    CASE_PLANE
} case_kind;

/* Both end with NULL. */
extern const char *const CASE_NAMES[];
extern const char *const CASE_OPTIONS[]; /* those that only some cases take */

/* From --case, as a name or a number; CASE_NONE if it is absent or unknown. */
case_kind case_of(const settings *s);
bool case_takes(case_kind kind, const char *option);

/* The parameters of a case with their defaults worked out; a list that it does not use is empty. */
typedef struct {
    case_kind kind;
    numbers center;
    numbers width;
    numbers variance;
    numbers kappa; /* for the axes after x */
} preset;

/* Needs the box and the diffusivity of p. preset_clear is due even if it fails. */
bool preset_read(preset *out, const problem *p, const draft *d);
void preset_clear(preset *c);

/* Sets the terms of p from --case and its options. */
bool preset_build(problem *p, const draft *d);

#endif
