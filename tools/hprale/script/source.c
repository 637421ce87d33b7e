#include "script/source.h"

#include "base/warnings.h"
#include "common/unicode.h"
#include "files/files.h"
#include "team/team.h"

#include <errno.h>
#include <string.h>

enum { MAX_MEBIBYTES = 16, DOS_END_OF_FILE = 0x1a, ESCAPE = 0x1b };

static int decode(const char *path, const struct text *raw, struct text *source)
{
    const char *encoding = hpri_wide_encoding(raw->bytes, raw->size);
    if (encoding == NULL) {
        text_append(source, raw->bytes, raw->size);
        return EXIT_DONE;
    }
    const int error = text_decode(source, encoding, raw->bytes, raw->size);
    if (error == 0)
        return EXIT_DONE;
    return fail(EXIT_INPUT, "%s: cannot be read as the %s that its byte-order mark names: %s", path,
                encoding, strerror(error));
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

/* The leader's case is the run's. Another process needs no copy, but one that it has must agree. */
static int check_copy(const char *path, const struct text *raw)
{
    if (team_leads() || !file_differs_here(path, raw))
        return EXIT_DONE;
    return fail(EXIT_INPUT,
                "%s: the processes of a run must have the same case, but this file differs "
                "between process 0 and process %d",
                path, transport_rank());
}

int source_read(const char *path, struct text *source)
{
    struct text raw = {0};
    const int error = file_read(path, (size_t)MAX_MEBIBYTES << 20, &raw);
    int status = error == 0 ? team_settle(check_copy(path, &raw)) : EXIT_DONE;
    if (error == 0 && !status)
        status = team_settle(decode(path, &raw, source));
    text_free(&raw);

    if (status)
        return status;
    if (error == EFBIG)
        return fail(EXIT_INPUT, "%s: is larger than %d MiB, the limit for a case file", path,
                    MAX_MEBIBYTES);
    if (error != 0)
        return fail(EXIT_INPUT, "%s: cannot be read: %s", path, strerror(error));
    if (strncmp(source->bytes, "$MeshFormat", strlen("$MeshFormat")) == 0)
        return fail(EXIT_INPUT, "%s: is a mesh; name it in a case file, as mesh.file", path);
    if (strlen(source->bytes) != source->size)
        return fail(EXIT_INPUT,
                    "%s: is not text; a case is a Lua file, saved as plain text in UTF-8", path);
    blank_wrapping(source);
    if (source->bytes[0] == ESCAPE) /* Lua would call either a binary chunk */
        return fail(EXIT_INPUT,
                    "%s: starts with a terminal's colour code, or is compiled; a case is a Lua "
                    "file, saved as plain text",
                    path);
    if (strspn(source->bytes, " \t\r\n") == source->size)
        warn("%s is empty", path);
    return EXIT_DONE;
}
