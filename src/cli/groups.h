/* The options that several commands share. */
#ifndef CLI_GROUPS_H
#define CLI_GROUPS_H

#include "cli/command.h"

/* With titles. */
extern const option_group GROUP_PROBLEM;  /* problem: see model/build.h */
extern const option_group GROUP_WHEN;     /* request: --time and --tstar; see table/times.h */
extern const option_group GROUP_ROUNDING; /* request: --digits, --round and --hex */

/* Without: each continues the group before it. */
extern const option_group GROUP_FLOAT;   /* request: see request_format */
extern const option_group GROUP_THREADS; /* request: see request_threads */
extern const option_group GROUP_METHOD;  /* request: --method and --explain */
extern const option_group GROUP_TABLE;   /* own: --format and --provenance */
extern const option_group GROUP_SHARD;   /* request */
extern const option_group GROUP_OUTPUT;  /* own: "output", also as -o; see write/output.h */

#endif
