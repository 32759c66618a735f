/* Where a field is wanted: --at, --grid, --cells or --points. */
#ifndef TABLE_REQUEST_PLACES_H
#define TABLE_REQUEST_PLACES_H

#include "model/settings.h"
#include "table/request.h"

/* Needs the rounding rule of r. */
bool request_read_places(request *r, const settings *given, const problem *p, fault *error);

#endif
