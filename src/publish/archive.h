/* Writing an archive. Its bytes depend on the recipe alone. */
#ifndef PUBLISH_ARCHIVE_H
#define PUBLISH_ARCHIVE_H

#include "publish/recipe.h"

/* `replace` is as for staging_open. */
bool archive_write(const recipe *r, const char *folder, bool replace, int threads, fault *error);

#endif
