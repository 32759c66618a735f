/* What check, converge and gci share. */
#ifndef CLI_COMPARING_H
#define CLI_COMPARING_H

#include "cli/groups.h"
#include "compare/comparison.h"
#include "compare/report.h"

extern const option_group GROUP_FILE;   /* request: --columns and --average */
extern const option_group GROUP_REPORT; /* own: --format; see compare/report.h */

typedef exit_status comparer(report *out, const comparison *asked, const arguments *given,
                             fault *error);

/* Reads the options, lets `compare` fill in the report, and writes that. */
exit_status compare_and_report(comparer *compare, const arguments *given, fault *error);

#endif
