#include "cli/command.h"

/* In the order of the help. */
/* clang-format off */
const command *const COMMANDS[] = {
    &COMMAND_FIELD,
    &COMMAND_MOMENTS,
    &COMMAND_COEFFICIENTS,
    &COMMAND_INFO,
    &COMMAND_CHECK,
    &COMMAND_CONVERGE,
    &COMMAND_GCI,
    &COMMAND_ARCHIVE,
    &COMMAND_VERIFY,
    &COMMAND_PLOT,
    NULL,
};
/* clang-format on */
