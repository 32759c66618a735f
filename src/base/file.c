#include "base/file.h"

#include <errno.h>
#include <stdlib.h>
#include <strings.h>
#include <unistd.h>

#include "base/text.h"

enum {
    COPY_BYTES = 1 << 16
};

bool path_has_ending(const char *path, const char *ending)
{
    const char *dot = path ? strrchr(path, '.') : NULL;
    return dot && strcasecmp(dot + 1, ending) == 0;
}

bool file_write(FILE *file, const char *bytes, size_t length, fault *error)
{
    if (length && fwrite(bytes, 1, length, file) != length)
        return FAIL(error, FAULT_IO, "cannot write: %s", strerror(errno));
    return true;
}

bool file_flush(FILE *file, fault *error)
{
    errno = EIO; /* for an earlier write that failed */
    if (fflush(file) != 0 || ferror(file))
        return FAIL(error, FAULT_IO, "cannot write: %s", strerror(errno));
    return true;
}

FILE *file_temporary(fault *error)
{
    const char *folder = getenv("TMPDIR");
    if (!folder || !*folder)
        folder = "/tmp";
    text name = {0};
    text_format(&name, "%s/orthoref-XXXXXX", folder);
    const int descriptor = mkstemp(name.data);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w+b");
    if (file)
        unlink(name.data);
    else
        fault_set(error, FAULT_IO, "cannot make a temporary file in %s: %s; set TMPDIR", folder,
                  strerror(errno));
    text_clear(&name);
    return file;
}

bool file_copy(FILE *to, FILE *from, fault *error)
{
    if (!file_flush(from, error))
        return false;
    char buffer[COPY_BYTES];
    bool readable = fseek(from, 0, SEEK_SET) == 0;
    while (readable && !feof(from)) {
        if (!file_write(to, buffer, fread(buffer, 1, sizeof buffer, from), error))
            return false;
        readable = !ferror(from);
    }
    return readable || FAIL(error, FAULT_IO, "cannot read a temporary file: %s", strerror(errno));
}
