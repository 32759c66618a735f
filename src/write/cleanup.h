/* Unfinished files and folders, removed if a signal ends the program. Call from the main thread. */
#ifndef WRITE_CLEANUP_H
#define WRITE_CLEANUP_H

/* Paths are removed last first, so add a folder before its files. */
void cleanup_add(const char *path);
void cleanup_forget(const char *path);

#endif
