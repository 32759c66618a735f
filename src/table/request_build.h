/* Requests from settings. "command" is field, moments or coefficients; the other names are the
 * options of those commands, but for --format, --provenance and --output. */
#ifndef TABLE_REQUEST_BUILD_H
#define TABLE_REQUEST_BUILD_H

#include "model/keys.h"
#include "table/request.h"

enum {
    REQUEST_DEFAULT_DIGITS = 30
};

/* The settings that a stored request may hold: not threads, shard, columns or a path. */
extern const key REQUEST_KEYS[];

/* The names of the table kinds, in order, ending with NULL. */
extern const char *const TABLE_KIND_NAMES[];

/* The problem must have been made with the format that request_format gives. */
request *request_new(const settings *given, const problem *p, fault *error);

/* --float; NULL if it is absent. */
bool request_format(const float_format **out, const settings *given, fault *error);

/* --digits or --float, with --round and --hex. */
bool request_rounding(rounding *out, const settings *given, fault *error);

/* --threads; all cores if it is absent. */
bool request_threads(int *out, const settings *given, fault *error);

#endif
