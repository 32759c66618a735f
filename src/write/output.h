/* Output that appears whole or not at all. */
#ifndef WRITE_OUTPUT_H
#define WRITE_OUTPUT_H

#include <stdio.h>

#include "base/file.h"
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

#endif
