/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for vasprintf() */
#define _GNU_SOURCE
#include "base/text.h"

#include "common/hash.h"
#include "common/unicode.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void *require_memory(void *memory)
{
    if (memory == NULL)
        _Exit(fail(EXIT_COMPUTATION, "out of memory"));
    return memory;
}

void *allocate(size_t count, size_t size)
{
    return require_memory(calloc(count > 0 ? count : 1, size));
}

void *reallocate(void *memory, size_t count, size_t size)
{
    return require_memory(realloc(memory, (count > 0 ? count : 1) * size));
}

int compare_strings(const void *left, const void *right)
{
    return strcmp(*(const char *const *)left, *(const char *const *)right);
}

void text_free(struct text *text)
{
    free(text->bytes);
    *text = (struct text){0};
}

char *text_extend(struct text *text, size_t size)
{
    if (text->bytes == NULL || text->size + size >= text->capacity) {
        text->capacity = 2 * text->size + size + 1;
        text->bytes = reallocate(text->bytes, text->capacity, 1);
    }
    text->size += size;
    text->bytes[text->size] = '\0';
    return text->bytes + text->size - size;
}

void text_append(struct text *text, const void *bytes, size_t size)
{
    char *room = text_extend(text, size);
    if (size > 0)
        memcpy(room, bytes, size);
}

char *format_list(const char *format, va_list arguments)
{
    char *string = NULL;
    return require_memory(vasprintf(&string, format, arguments) >= 0 ? string : NULL);
}

char *format_string(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *string = format_list(format, arguments);
    va_end(arguments);
    return string;
}

void text_printf(struct text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *string = format_list(format, arguments);
    va_end(arguments);
    text_append(text, string, strlen(string));
    free(string);
}

void text_number(struct text *text, double value)
{
    char digits[NUMBER_SIZE];
    snprintf(digits, sizeof digits, "%.15g", value);
    if (strtod(digits, NULL) != value)
        snprintf(digits, sizeof digits, "%.17g", value);
    text_append(text, digits, strlen(digits));
}

int text_decode(struct text *text, const char *encoding, const char *bytes, size_t size)
{
    const size_t start = text->size;
    size_t length = 0;
    const int error =
        hpri_to_utf8(encoding, bytes, size, text_extend(text, hpri_utf8_room(size)), &length);
    text->size = start + length;
    text->bytes[text->size] = '\0';
    return error;
}

uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t size)
{
    return hpri_hash_bytes(hash, bytes, size);
}
