/* Output that appears whole or not at all. */
#ifndef WRITE_OUTPUT_H
#define WRITE_OUTPUT_H

#include <stdio.h>

#include "base/text.h"

typedef struct output output;

/* A regular file is written beside its place and then renamed; links are followed and the mode is
 * kept. NULL or "-" is standard output. That, a device or a pipe gets the bytes as they come,
 * unless `spool` holds them back until output_close. */
output *output_open(const char *path, bool spool, fault *error);

FILE *output_file(const output *o);

/* Publishes the output if `complete`, else discards it; a write fault gains its name. Frees `o`.
 * True if it was published. */
bool output_close(output *o, bool complete, fault *error);

/* Opens, writes and closes. */
bool output_save(const char *path, const text *contents, fault *error);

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
