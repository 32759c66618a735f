#include "compare/converge.h"
#include "cli/comparing.h"

static const option_spec ORDER[] = {
    {"h", "LIST", "the spacing of each file, in their order (found from the points)"},
    {"expect-order", "P", "fail if the order between the two finest grids is too far below P"},
    {"order-tolerance", "T", "how far below P it may be (0.25)"},
    {0},
};
static const option_group GROUP_ORDER = {"ORDER", FOR_REQUEST, ORDER};

static const option_group *const GROUPS[] = {
    &GROUP_PROBLEM, &GROUP_WHEN,   &GROUP_FILE,    &GROUP_FLOAT, &GROUP_ORDER,
    &GROUP_REPORT,  &GROUP_OUTPUT, &GROUP_THREADS, NULL,
};

static exit_status converge(report *out, const comparison *asked, const arguments *given,
                            fault *error)
{
    study found;
    exit_status status = STATUS_ERROR;
    if (study_run(&found, asked, given->operands, (size_t)given->operand_count, error))
        status = study_report(out, &found) ? STATUS_SUCCESS : STATUS_FAILED;
    study_clear(&found);
    return status;
}

static exit_status run(const arguments *given, fault *error)
{
    return compare_and_report(converge, given, error);
}

const command COMMAND_CONVERGE = {
    .name = "converge",
    .summary = "the observed order over refined grids",
    .example = "converge --case plane --time 6250 --expect-order 2 n4.csv n8.csv n16.csv",
    .usage = "PROBLEM [WHEN] [ORDER] FILE FILE...",
    .description = "Compare each file with the exact solution, as check does, and report its "
                   "spacing, its norms and the order at which rel_l2 falls. The files may come in "
                   "any order.",
    .groups = GROUPS,
    .least_operands = 2,
    .most_operands = OPERANDS_UNLIMITED,
    .run = run,
};
