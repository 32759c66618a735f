/* Allocation. Like GMP's, it aborts when memory runs out, so sizes are checked against the stated
 * limits first. Release with free(). */
#ifndef BASE_MEMORY_H
#define BASE_MEMORY_H

#include <stddef.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

/* An array, zeroed. */
void *memory_new(size_t count, size_t size);
void *memory_resize(void *block, size_t count, size_t size);

/* The array, with room for one element after the first `count`. */
void *memory_grow(void *block, size_t count, size_t *capacity, size_t size);
char *memory_copy_string(const char *string);

#endif
