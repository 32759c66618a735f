/* A command's words, sorted into settings and operands. */
#ifndef CLI_OPTIONS_H
#define CLI_OPTIONS_H

#include "cli/command.h"

typedef enum {
    OPTIONS_READ,
    OPTIONS_WANT_HELP,
    OPTIONS_WANT_VERSION,
    OPTIONS_BAD
} options_outcome;

/* argv[0] is the command's name. arguments_clear is due whatever the outcome. */
options_outcome options_parse(arguments *out, const command *c, int argc, char **argv,
                              fault *error);
void arguments_clear(arguments *a);

#endif
