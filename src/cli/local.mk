bin_PROGRAMS += orthoref
orthoref_SOURCES = \
    src/cli/coefficients.c \
    src/cli/command.h \
    src/cli/commands.c \
    src/cli/field.c \
    src/cli/groups.c src/cli/groups.h \
    src/cli/help.c src/cli/help.h \
    src/cli/info.c \
    src/cli/main.c \
    src/cli/moments.c \
    src/cli/options.c src/cli/options.h \
    src/cli/tabulate.c src/cli/tabulate.h
