#include "source.h"

#include "files.h"

#include <errno.h>
#include <stdbool.h>
#include <string.h>

enum { MAX_MEBIBYTES = 16, BYTE_ORDER_MARK = 0xfeff, REPLACEMENT = 0xfffd, DOS_END_OF_FILE = 0x1a };

struct encoding {
    size_t width; /* of a code unit, in bytes */
    bool big_endian;
};

static uint32_t code_unit(const char *bytes, struct encoding encoding)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < encoding.width; i++)
        unit = unit << 8 | (unsigned char)bytes[encoding.big_endian ? i : encoding.width - 1 - i];
    return unit;
}

/* Lua starts with a character of ASCII, so a wide encoding shows even without its mark. */
static struct encoding detect_encoding(const struct text *raw)
{
    static const struct encoding wide[] = {{4, false}, {4, true}, {2, false}, {2, true}};
    for (size_t i = 0; i < COUNT_OF(wide); i++) {
        const uint32_t first = raw->size >= wide[i].width ? code_unit(raw->bytes, wide[i]) : 0;
        if (first == BYTE_ORDER_MARK || (first > 0 && first < 0x80))
            return wide[i];
    }
    return (struct encoding){1, false};
}

static void decode_wide(const struct text *raw, struct encoding encoding, struct text *source)
{
    const size_t width = encoding.width;
    for (size_t i = 0; i + width <= raw->size; i += width) {
        uint32_t code = code_unit(raw->bytes + i, encoding);
        const uint32_t next =
            i + 2 * width <= raw->size ? code_unit(raw->bytes + i + width, encoding) : 0;
        if (code >> 10 == 0x36 && next >> 10 == 0x37) { /* a surrogate pair */
            code = 0x10000 + ((code & 0x3ff) << 10) + (next & 0x3ff);
            i += width;
        }
        text_character(source, code >> 11 == 0x1b || code > 0x10ffff ? REPLACEMENT : code);
    }
}

/* Blanks what editors and shells put round the text, which leaves the lines their numbers. */
static void blank_wrapping(struct text *source)
{
    char *start = source->bytes;
    for (; strncmp(start, "\xef\xbb\xbf", 3) == 0; start += 3)
        memset(start, ' ', 3);
    if (strncmp(start, "#!", 2) == 0)
        memset(start, ' ', strcspn(start, "\r\n"));
    if (source->size > 0 && source->bytes[source->size - 1] == DOS_END_OF_FILE)
        source->bytes[source->size - 1] = ' ';
}

int source_read(const char *path, struct text *source)
{
    struct text raw = {0};
    const int error = file_read(path, (size_t)MAX_MEBIBYTES << 20, &raw);
    if (error == 0) {
        const struct encoding encoding = detect_encoding(&raw);
        text_extend(source, 0);
        if (encoding.width > 1)
            decode_wide(&raw, encoding, source);
        else
            text_repair_utf8(source, raw.bytes, raw.size);
    }
    text_free(&raw);

    if (error == EFBIG)
        return fail(EXIT_INPUT, "%s: is larger than %d MiB, the limit for a case file", path,
                    MAX_MEBIBYTES);
    if (error != 0)
        return fail(EXIT_INPUT, "%s: cannot be read: %s", path, strerror(error));
    if (strncmp(source->bytes, "$MeshFormat", strlen("$MeshFormat")) == 0)
        return fail(EXIT_INPUT, "%s: is a mesh; name it in a case file, as mesh.file", path);
    if (strlen(source->bytes) != source->size)
        return fail(EXIT_INPUT, "%s: is not text; a case is a Lua file, saved as plain text", path);
    blank_wrapping(source);
    return EXIT_DONE;
}
