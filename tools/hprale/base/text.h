/* Growing buffers, and the ways in which numbers and names are written into them. */
#ifndef HPRALE_TEXT_H
#define HPRALE_TEXT_H

#include "base/failure.h"

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

enum { NUMBER_SIZE = 32 }; /* holds any double in 17 digits */

/* Bytes, followed by a zero once there are any. It starts as {0}. */
struct text {
    char *bytes;
    size_t size;
    size_t capacity;
};

/* Returns zeroed memory. Like everything here, it ends the program if there is none. */
void *allocate(size_t count, size_t size);
void *reallocate(void *memory, size_t count, size_t size);

/* Returns a new string, for free(). */
PRINTF_LIKE(1) char *format_string(const char *format, ...);
char *format_list(const char *format, va_list arguments);

/* Orders an array of strings, for qsort() and bsearch(). */
int compare_strings(const void *left, const void *right);

void text_free(struct text *text);

/* Adds `size` bytes, and returns them for the caller to fill. */
char *text_extend(struct text *text, size_t size);

void text_append(struct text *text, const void *bytes, size_t size);
PRINTF_LIKE(2) void text_printf(struct text *text, const char *format, ...);

/* Adds a number that reads back exactly, in few digits if it has such a form. */
void text_number(struct text *text, double value);

/* Adds bytes as UTF-8, up to the first that are no character in the encoding. Returns an errno,
 * which is then EILSEQ. */
int text_decode(struct text *text, const char *encoding, const char *bytes, size_t size);

/* The 64-bit FNV-1a hash, which can be continued: start from HASH_START. */
#define HASH_START UINT64_C(0xcbf29ce484222325)
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size);

#endif
