/* Plain files, with faults. */
#ifndef BASE_FILE_H
#define BASE_FILE_H

#include <stdio.h>

#include "base/fault.h"

/* Whether a path, which may be NULL, ends in a dot and `ending`, in any letter case. */
bool path_has_ending(const char *path, const char *ending);

/* fwrite and fflush, with a fault. */
bool file_write(FILE *file, const char *bytes, size_t length, fault *error);
bool file_flush(FILE *file, fault *error);

/* A file without a name, in TMPDIR, open for writing and reading. */
FILE *file_temporary(fault *error);

/* Copies all of `from`, from its start. */
bool file_copy(FILE *to, FILE *from, fault *error);

#endif
