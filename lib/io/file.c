#include "io/file.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* Some systems refuse a single transfer of 2 GiB. */
enum { LARGEST_TRANSFER = 1 << 30 };

static hpr_status fail_with_errno(hpr_context *context, const char *action)
{
    char cause[128] = "unknown error";
    (void)strerror_r(errno, cause, sizeof cause);
    return HPRI_FAIL(context, HPR_ERROR_FILE, "cannot %s the file: %s", action, cause);
}

void hpri_file_blame(hpr_context *context, const char *path)
{
    const size_t longest = HPRI_MESSAGE_SIZE / 2;
    const size_t length = strlen(path);
    if (length <= longest)
        hpri_prefix_message(context, "%s: ", path);
    else
        hpri_prefix_message(context, "...%s: ", path + length - longest);
}

static hpr_status read_all(hpr_context *context, int descriptor, char **bytes, size_t *size)
{
    struct stat about;
    if (fstat(descriptor, &about) != 0)
        return fail_with_errno(context, "read");
    if (!S_ISREG(about.st_mode))
        return HPRI_FAIL(context, HPR_ERROR_FILE, "this is %s, not a file",
                         S_ISDIR(about.st_mode) ? "a folder" : "a pipe or a device");
    const size_t expected = (size_t)about.st_size;
    if (!HPRI_NEW(context, *bytes, expected + 1))
        return HPR_ERROR_MEMORY;
    while (*size < expected) {
        const size_t rest = expected - *size;
        const ssize_t got =
            read(descriptor, *bytes + *size, rest < LARGEST_TRANSFER ? rest : LARGEST_TRANSFER);
        if (got == 0)
            break;
        if (got > 0)
            *size += (size_t)got;
        else if (errno != EINTR)
            return fail_with_errno(context, "read");
    }
    return HPR_OK;
}

static size_t put_utf8(unsigned char *out, uint32_t code)
{
    static const unsigned char lead[] = {0x00, 0xC0, 0xE0, 0xF0};
    const unsigned more = (unsigned)((code >= 0x80) + (code >= 0x800) + (code >= 0x10000));
    out[0] = (unsigned char)(lead[more] | code >> 6 * more);
    for (unsigned i = 1; i <= more; i++)
        out[i] = (unsigned char)(0x80U | (code >> 6 * (more - i) & 0x3FU));
    return more + 1;
}

static hpr_status convert_utf16(hpr_context *context, char **bytes, size_t *size)
{
    const unsigned char *in = (const unsigned char *)*bytes;
    const size_t high = in[0] == 0xFF; /* the place of a unit's high byte */
    if (*size < 2 || in[high] != 0xFE || in[1 - high] != 0xFF)
        return HPR_OK;
    unsigned char *out = NULL;
    size_t length = 0;
    if (!HPRI_NEW(context, out, *size / 2 * 3))
        return HPR_ERROR_MEMORY;
    uint32_t plane = 0; /* from the first unit of a surrogate pair */
    for (size_t i = 2; i + 1 < *size; i += 2) {
        const uint32_t unit = (uint32_t)in[i + high] << 8U | in[i + 1 - high];
        const bool first_half = unit >> 10U == 0x36;
        if (!first_half)
            length += put_utf8(out + length, plane != 0 ? plane | (unit & 0x3FFU) : unit);
        plane = first_half ? 0x10000 + ((unit & 0x3FFU) << 10U) : 0;
    }
    hpri_free(context, *bytes);
    *bytes = (char *)out;
    *size = length;
    return HPR_OK;
}

hpr_status hpri_file_load(hpr_context *context, const char *path, char **bytes, size_t *size)
{
    *bytes = NULL;
    *size = 0;
    /* Without O_NONBLOCK, opening a pipe would wait for a writer. */
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return fail_with_errno(context, "open");
    hpr_status status = read_all(context, descriptor, bytes, size);
    (void)close(descriptor);
    if (status == HPR_OK)
        status = convert_utf16(context, bytes, size);
    if (status != HPR_OK) {
        hpri_free(context, *bytes);
        *bytes = NULL;
    }
    return status;
}

hpr_status hpri_output_open(hpr_context *context, const char *path, hpri_output *output)
{
    enum { SUFFIX_SIZE = 48, ATTEMPTS = 1000 };
    const size_t size = strlen(path) + SUFFIX_SIZE;
    *output = (hpri_output){.context = context, .path = path};
    if (!HPRI_NEW(context, output->temporary, size))
        return HPR_ERROR_MEMORY;
    /* The name must be new: another thread may be writing, or the host may own such a file. */
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        (void)snprintf(output->temporary, size, "%s.%ld-%d.tmp", path, (long)getpid(), attempt);
        output->descriptor = open(output->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (output->descriptor >= 0)
            return HPR_OK;
        if (errno != EEXIST)
            break;
    }
    const hpr_status status = fail_with_errno(context, "create");
    hpri_free(context, output->temporary);
    return status;
}

hpr_status hpri_output_write(const hpri_output *output, const void *bytes, size_t size)
{
    for (size_t done = 0; done < size;) {
        const size_t rest = size - done;
        const ssize_t put = write(output->descriptor, (const char *)bytes + done,
                                  rest < LARGEST_TRANSFER ? rest : LARGEST_TRANSFER);
        if (put >= 0)
            done += (size_t)put;
        else if (errno != EINTR)
            return fail_with_errno(output->context, "write");
    }
    return HPR_OK;
}

hpr_status hpri_output_close(hpri_output *output, hpr_status status)
{
    /* EINVAL only says that this file system cannot synchronise. */
    if (status == HPR_OK && fsync(output->descriptor) != 0 && errno != EINVAL)
        status = fail_with_errno(output->context, "write");
    if (close(output->descriptor) != 0 && status == HPR_OK)
        status = fail_with_errno(output->context, "write");
    if (status == HPR_OK && rename(output->temporary, output->path) != 0)
        status = fail_with_errno(output->context, "replace");
    if (status != HPR_OK)
        (void)unlink(output->temporary);
    hpri_free(output->context, output->temporary);
    return status;
}
