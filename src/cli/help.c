#include "cli/help.h"

enum {
    PAGE_WIDTH = 79,
    OPTION_COLUMN = 28,
    SUMMARY_COLUMN = 16
};

/* Prints words from `column`, and goes on at `indent` on each further line. A line that starts
 * with a space is kept as it is. */
static void wrap(FILE *out, const char *words, int column, int indent)
{
    while (*words) {
        const int length = (int)strcspn(words, column == 0 && *words == ' ' ? "\n" : " \n");
        if (column > indent && column + 1 + length > PAGE_WIDTH) {
            fputc('\n', out);
            column = 0;
        }
        column += fprintf(out, "%*s", column < indent ? indent - column : column > indent, "");
        column += fprintf(out, "%.*s", length, words);
        words += length;
        if (*words == '\n') {
            fputc('\n', out);
            column = 0;
        }
        words += *words != '\0';
    }
    fputc('\n', out);
}

static void print_option(FILE *out, const option_spec *option)
{
    int column = fprintf(out, "  %s--%s%s%s", strcmp(option->name, "output") == 0 ? "-o, " : "",
                         option->name, option->argument ? " " : "",
                         option->argument ? option->argument : "");
    if (column + 2 > OPTION_COLUMN) {
        fputc('\n', out);
        column = 0;
    }
    wrap(out, option->help, column, OPTION_COLUMN);
}

void help_command(FILE *out, const command *c)
{
    fprintf(out, "Example: orthoref %s\n\nUsage: orthoref %s %s\n\n", c->example, c->name,
            c->usage);
    wrap(out, c->description, 0, 0);
    for (const option_group *const *group = c->groups; *group; group++) {
        if ((*group)->title || group == c->groups)
            fprintf(out, "\n%s:\n", (*group)->title ? (*group)->title : "Options");
        for (const option_spec *option = (*group)->options; option->name; option++)
            print_option(out, option);
    }
    fputs("\nSee also: man orthoref\n", out);
}

void help_overview(FILE *out)
{
    fprintf(out, "Example: orthoref %s\n\nUsage: orthoref COMMAND [OPTION]... [FILE]...\n\n",
            COMMANDS[0]->example);
    wrap(out,
         "Reference tables for diffusion or heat conduction in an orthotropic box, to any number "
         "of digits, with every digit proved.\n\nCommands:",
         0, 0);
    for (const command *const *c = COMMANDS; *c; c++)
        wrap(out, (*c)->summary, fprintf(out, "  %s", (*c)->name), SUMMARY_COLUMN);
    fputs("\nOptions:\n"
          "  -h, --help    this help, or after a command, that command's help\n"
          "  --version     the release\n"
          "\nExit status: 0 success; 1 a check failed; 2 bad input, a limit or an I/O error.\n"
          "See also: orthoref help COMMAND, man orthoref\n",
          out);
}
