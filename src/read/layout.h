/* The two ways to find the columns and the first row of a sheet that is being opened. */
#ifndef READ_LAYOUT_H
#define READ_LAYOUT_H

#include "read/sheet.h"

/* From the first lines of text. */
bool layout_of_text(sheet *s, fault *error);

/* From one of our JSON tables, whose rows are copied to a temporary file as CSV. */
bool layout_of_json(sheet *s, fault *error);

/* The header among the `count` lines above the rows, which the sheet's `ahead` holds. Also finds
 * the width, and moves `count` up if lines below the header must be rows. */
bool layout_find_header(sheet *s, size_t *count, fault *error);

#endif
