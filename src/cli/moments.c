#include "cli/groups.h"
#include "cli/tabulate.h"

static const option_spec VALUES[] = {
    {"normalize", NULL, "the paper's variables: m/L, M/(L^2/12) and t/T*"},
    {"terms", "N", "stop each axis's series after index N"},
    {0},
};
static const option_group GROUP_VALUES = {NULL, FOR_REQUEST, VALUES};

static const option_group *const GROUPS[] = {
    &GROUP_PROBLEM, &GROUP_WHEN,  &GROUP_ROUNDING, &GROUP_FLOAT, &GROUP_VALUES, &GROUP_METHOD,
    &GROUP_THREADS, &GROUP_TABLE, &GROUP_OUTPUT,   &GROUP_SHARD, NULL,
};

static exit_status run(const arguments *given, fault *error)
{
    return tabulate(TABLE_MOMENTS, given, error);
}

const command COMMAND_MOMENTS = {
    .name = "moments",
    .summary = "mass, centre of mass and second moments",
    .example = "moments --case plane --tstar 0:2:21 --normalize",
    .usage = "PROBLEM WHEN [OUTPUT]",
    .description = "Print at each time the mass m0, the centre of mass mx, my, mz, and the second "
                   "moments Mxx to Myz about it, per unit mass.",
    .groups = GROUPS,
    .run = run,
};
