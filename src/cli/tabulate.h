/* What field, moments and coefficients do. */
#ifndef CLI_TABULATE_H
#define CLI_TABULATE_H

#include "cli/command.h"
#include "table/request.h"

exit_status tabulate(table_kind kind, const arguments *given, fault *error);

#endif
