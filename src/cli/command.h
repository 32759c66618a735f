/* Commands and their options. A command is one file that defines a `command`, with a line here and
 * one in the list in commands.c. */
#ifndef CLI_COMMAND_H
#define CLI_COMMAND_H

#include <limits.h>

#include "model/settings.h"

typedef enum {
    STATUS_SUCCESS,
    STATUS_FAILED, /* a check, a convergence test or a verification */
    STATUS_ERROR   /* main prints the fault */
} exit_status;

typedef struct {
    const char *name;
    const char *argument; /* such as "FILE"; NULL for a flag, whose value is SETTING_ON */
    const char *help;     /* wrapped when printed */
} option_spec;

/* Which settings an option goes to. */
typedef enum {
    FOR_COMMAND,
    FOR_PROBLEM,
    FOR_REQUEST
} option_target;

typedef struct {
    const char *title; /* NULL continues the group before it in the help */
    option_target target;
    const option_spec *options; /* ends with a NULL name */
} option_group;

typedef struct {
    settings own;
    settings problem; /* with the file of --problem read and overridden: ready for problem_new */
    settings request;
    int operand_count;
    char *const *operands;
} arguments;

enum {
    OPERANDS_UNLIMITED = INT_MAX
};

typedef struct {
    const char *name;
    const char *summary;               /* a phrase, for the list of commands */
    const char *example;               /* what follows "orthoref " */
    const char *usage;                 /* what follows the command's name */
    const char *description;           /* wrapped when printed; a newline ends a line */
    const option_group *const *groups; /* ends with NULL */
    int least_operands;
    int most_operands;
    exit_status (*run)(const arguments *given, fault *error);
} command;

/* Ends with NULL. */
extern const command *const COMMANDS[];

extern const command COMMAND_FIELD;
extern const command COMMAND_MOMENTS;
extern const command COMMAND_COEFFICIENTS;
extern const command COMMAND_INFO;
extern const command COMMAND_CHECK;
extern const command COMMAND_CONVERGE;
extern const command COMMAND_GCI;
extern const command COMMAND_ARCHIVE;
extern const command COMMAND_VERIFY;
extern const command COMMAND_PLOT;

#endif
