/* Reads a case file's text, however an editor saved it. */
#ifndef HPRALE_SOURCE_H
#define HPRALE_SOURCE_H

#include "base/text.h"

/* Reads a case into an empty text, as UTF-8 without a byte-order mark. The file is UTF-8 too,
 * unless such a mark names UTF-16 or UTF-32. */
int source_read(const char *path, struct text *source);

#endif
