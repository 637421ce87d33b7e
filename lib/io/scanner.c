#include "io/scanner.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_QUOTE = 40 };

static bool is_blank(char c)
{
    return c == ' ' || c == '\t';
}

static bool is_space(char c)
{
    return is_blank(c) || c == '\n' || c == '\r';
}

static size_t line_number(const hpri_scanner *scanner)
{
    size_t line = 1;
    for (const char *c = scanner->begin; c < scanner->latest; c++)
        line += c[0] == '\n' || (c[0] == '\r' && c[1] != '\n');
    return line;
}

void hpri_scan_fail(hpri_scanner *scanner, const char *format, ...)
{
    if (scanner->status != HPR_OK)
        return;
    char text[HPRI_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    for (char *c = text; *c != '\0'; c++)
        if (*c < ' ' || *c > '~') /* quoted from the file, and not fit for a terminal */
            *c = '?';
    if (scanner->binary_file)
        hpri_set_message(scanner->context, "byte %td: %s", scanner->latest - scanner->begin, text);
    else
        hpri_set_message(scanner->context, "line %zu: %s", line_number(scanner), text);
    scanner->status = HPR_ERROR_FORMAT;
}

static void refuse_word(hpri_scanner *scanner, const char *what, hpri_span word)
{
    const int length = word.length < LONGEST_QUOTE ? (int)word.length : LONGEST_QUOTE;
    const char *remedy = "export the mesh again";
    if (word.length == 0) {
        hpri_scan_fail(
            scanner,
            "the file ends where %s should be; it is cut short, so copy or export it again", what);
        return;
    }
    if (word.text[0] == '$')
        remedy = "the section holds less than its counts say, so export the mesh again";
    else if (memchr(word.text, ',', word.length) != NULL)
        remedy = "write numbers with a decimal point, and separate them by blanks";
    hpri_scan_fail(scanner, "expected %s but found \"%.*s\"; %s", what, length, word.text, remedy);
}

hpri_span hpri_scan_word(hpri_scanner *scanner)
{
    if (scanner->status != HPR_OK)
        return (hpri_span){scanner->end, 0};
    const char *c = scanner->next;
    while (is_space(*c))
        c++;
    scanner->latest = c;
    while (c < scanner->end && !is_space(*c))
        c++;
    scanner->next = c;
    return (hpri_span){scanner->latest, (size_t)(c - scanner->latest)};
}

bool hpri_span_is(hpri_span span, const char *text)
{
    return span.length == strlen(text) && memcmp(span.text, text, span.length) == 0;
}

bool hpri_scan_accept(hpri_scanner *scanner, const char *word)
{
    const char *before = scanner->next;
    if (hpri_span_is(hpri_scan_word(scanner), word))
        return true;
    scanner->next = before;
    return false;
}

hpri_span hpri_scan_line(hpri_scanner *scanner)
{
    const char *start = scanner->next;
    const char *c = start;
    while (c < scanner->end && *c != '\n' && *c != '\r')
        c++;
    const hpri_span line = {start, (size_t)(c - start)};
    c += *c == '\r';
    scanner->next = c + (*c == '\n');
    return line;
}

void hpri_scan_line_end(hpri_scanner *scanner)
{
    if (scanner->binary || scanner->status != HPR_OK)
        return;
    while (is_blank(*scanner->next))
        scanner->next++;
    if (scanner->next < scanner->end && !is_space(*scanner->next))
        refuse_word(scanner, "the end of the line", hpri_scan_word(scanner));
    else
        (void)hpri_scan_line(scanner);
}

static uint64_t binary_bits(hpri_scanner *scanner, size_t size, const char *what)
{
    scanner->latest = scanner->next;
    if ((size_t)(scanner->end - scanner->next) < size)
        refuse_word(scanner, what, (hpri_span){scanner->end, 0});
    if (scanner->status != HPR_OK)
        return 0;
    const unsigned char *bytes = (const unsigned char *)scanner->next;
    uint64_t bits = 0;
    for (size_t i = 0; i < size; i++)
        bits = bits << 8U | bytes[scanner->big_endian ? i : size - 1 - i];
    scanner->next += size;
    return bits;
}

static int64_t text_integer(hpri_scanner *scanner, int64_t limit, const char *what)
{
    const hpri_span word = hpri_scan_word(scanner);
    const size_t first = word.text[0] == '-' || word.text[0] == '+';
    int64_t value = 0;
    size_t i = first;
    for (; i < word.length; i++) {
        const int digit = word.text[i] - '0';
        if (digit < 0 || digit > 9 || value > (limit - digit) / 10)
            break;
        value = 10 * value + digit;
    }
    if (i == first || i < word.length) {
        refuse_word(scanner, what, word);
        return 0;
    }
    return word.text[0] == '-' ? -value : value;
}

int32_t hpri_scan_int(hpri_scanner *scanner, const char *what)
{
    if (scanner->binary)
        return (int32_t)(uint32_t)binary_bits(scanner, sizeof(int32_t), what);
    return (int32_t)text_integer(scanner, INT32_MAX, what);
}

int64_t hpri_scan_long(hpri_scanner *scanner, const char *what)
{
    if (!scanner->binary)
        return text_integer(scanner, INT64_MAX, what);
    const uint64_t bits = binary_bits(scanner, scanner->word_size, what);
    return scanner->word_size == sizeof(uint32_t) && bits == UINT32_MAX ? -1 : (int64_t)bits;
}

double hpri_scan_real(hpri_scanner *scanner, const char *what)
{
    double value = 0;
    if (scanner->binary) {
        const uint64_t bits = binary_bits(scanner, sizeof value, what);
        memcpy(&value, &bits, sizeof value);
        return value;
    }
    const hpri_span word = hpri_scan_word(scanner);
    char *stop = NULL;
    value = strtod(word.text, &stop);
    if (word.length > 0 && stop == word.text + word.length)
        return value;
    refuse_word(scanner, what, word);
    return 0;
}
