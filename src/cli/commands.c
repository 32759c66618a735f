#include "cli/command.h"

/* In the order of the help. */
/* clang-format off */
const command *const COMMANDS[] = {
    &COMMAND_FIELD,
    &COMMAND_MOMENTS,
    &COMMAND_COEFFICIENTS,
    NULL,
};
/* clang-format on */
