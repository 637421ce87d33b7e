/* Turns text into UTF-8. */
#ifndef HPRI_COMMON_UNICODE_H
#define HPRI_COMMON_UNICODE_H

#include <stddef.h>

/* The UTF-16 or UTF-32 that a byte-order mark at the start names, or NULL. */
const char *hpri_wide_encoding(const char *bytes, size_t size);

/* The most bytes of UTF-8 that `size` bytes give. */
static inline size_t hpri_utf8_room(size_t size)
{
    return size + size / 2;
}

/* Converts text, a byte-order mark included; from "UTF-8" this checks it. Returns an errno, which
 * is EILSEQ at bytes that are no character. *length is what has been written, even then. */
int hpri_to_utf8(const char *encoding, const char *bytes, size_t size, char *out, size_t *length);

#endif
