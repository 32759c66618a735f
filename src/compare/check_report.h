/* The report of check. */
#ifndef COMPARE_CHECK_REPORT_H
#define COMPARE_CHECK_REPORT_H

#include "compare/check.h"
#include "compare/report.h"

void check_report(report *out, const comparison *asked, findings *found);

#endif
