/* The diffusivity, from --diffusivity or the heat options, and --anisotropy. */
#ifndef MODEL_MEDIUM_H
#define MODEL_MEDIUM_H

#include "model/draft.h"

/* "conductivity", "density" and "heat-capacity", ending with NULL. */
extern const char *const HEAT_OPTIONS[];

bool medium_is_heat(const settings *s);
bool medium_is_tensor(const settings *s); /* given by all six entries */

bool medium_read(problem *p, const draft *d);

/* Refuses entries off the diagonal, but for points without walls. */
bool medium_suits_source(const problem *p, const draft *d);

#endif
