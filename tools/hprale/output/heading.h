/* The first line of a CSV file. Users name boundaries and obstacles, so a column's name can have
 * any character but a line end. */
#ifndef HPRALE_HEADING_H
#define HPRALE_HEADING_H

#include "base/text.h"

#include <stdbool.h>

/* Adds a name so that CSV readers and spreadsheets take it for one cell of text. Different names
 * give different cells. */
void heading_add(struct text *line, const char *name);

/* Tells whether the cell at *cursor is that of a name, and if so moves on to the next. */
bool heading_accept(const char **cursor, const char *name);

#endif
