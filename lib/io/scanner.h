/* Reads numbers and words from a file in memory, as text or as binary.
 *
 * The first failure leaves its message, with the line or byte, and sticks: later reads return 0. So
 * a parser checks the status only where it loops. */
#ifndef HPRI_IO_SCANNER_H
#define HPRI_IO_SCANNER_H

#include "core/context.h"

typedef struct {
    hpr_context *context;
    hpr_status status;
    const char *begin;
    const char *end; /* a NUL lies here */
    const char *next;
    const char *latest; /* where the latest item began */
    bool binary_file;   /* places are given as bytes rather than lines */
    bool binary;        /* numbers are binary at present */
    bool big_endian;
    size_t word_size; /* of a binary count */
} hpri_scanner;

/* A piece of the file. */
typedef struct {
    const char *text;
    size_t length;
} hpri_span;

/* Fails with HPR_ERROR_FORMAT at the latest item, unless the scanner has failed already. */
void hpri_scan_fail(hpri_scanner *scanner, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

/* `what` names the item for a message, as in "a node's tag". */
int32_t hpri_scan_int(hpri_scanner *scanner, const char *what);
/* In binary it is word_size bytes long, and -1 if all its bits are set. */
int64_t hpri_scan_long(hpri_scanner *scanner, const char *what);
/* The caller must have switched to the C locale. */
double hpri_scan_real(hpri_scanner *scanner, const char *what);

/* The next word of text; empty at the end of the file. */
hpri_span hpri_scan_word(hpri_scanner *scanner);
/* Consumes the next word if it is this one. */
bool hpri_scan_accept(hpri_scanner *scanner, const char *word);
bool hpri_span_is(hpri_span span, const char *text);

/* The rest of the line, without its end, which is consumed. */
hpri_span hpri_scan_line(hpri_scanner *scanner);
/* In text, requires that nothing but blanks is left on the line, and consumes its end. */
void hpri_scan_line_end(hpri_scanner *scanner);

#endif
