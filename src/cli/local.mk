bin_PROGRAMS += orthoref
orthoref_SOURCES = \
    src/cli/command.h \
    src/cli/commands.c \
    src/cli/groups.c src/cli/groups.h \
    src/cli/help.c src/cli/help.h \
    src/cli/info.c \
    src/cli/main.c \
    src/cli/options.c src/cli/options.h
