#include "common/unicode.h"

#include <errno.h>
#include <iconv.h>
#include <stdint.h>
#include <string.h>

const char *hpri_wide_encoding(const char *bytes, size_t size)
{
    static const struct {
        const char *encoding, *mark;
        size_t size;
    } marks[] = {{"UTF-32LE", "\xff\xfe\0\0", 4},
                 {"UTF-32BE", "\0\0\xfe\xff", 4},
                 {"UTF-16LE", "\xff\xfe", 2},
                 {"UTF-16BE", "\xfe\xff", 2}};
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++)
        if (size >= marks[i].size && memcmp(bytes, marks[i].mark, marks[i].size) == 0)
            return marks[i].encoding;
    return NULL;
}

int hpri_to_utf8(const char *encoding, const char *bytes, size_t size, char *out, size_t *length)
{
    *length = 0;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return errno;
    char *from = (char *)bytes, *to = out;
    size_t room = hpri_utf8_room(size);
    const int error = iconv(converter, &from, &size, &to, &room) == (size_t)-1 ? errno : 0;
    iconv_close(converter);
    *length = (size_t)(to - out);
    return error == EINVAL ? EILSEQ : error; /* the last character is cut short */
}
