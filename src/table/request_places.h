/* Where a field is wanted: --at, --grid, --cells or --points. */
#ifndef TABLE_REQUEST_PLACES_H
#define TABLE_REQUEST_PLACES_H

#include "model/settings.h"
#include "table/request.h"

/* Needs the rounding rule of r. */
bool request_read_places(request *r, const settings *given, const problem *p, fault *error);

/* The counts N[,Ny,Nz] of an option that is given. */
bool request_counts(uint64_t out[MAX_DIM], const settings *given, const char *name,
                    const problem *p, fault *error);

#endif
