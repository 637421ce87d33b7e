#include "io/file.h"

#include "common/unicode.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { CAUSE_SIZE = 128 }; /* holds the text of any errno */

static hpr_status fail_to(hpr_context *context, const char *action, int error)
{
    char cause[CAUSE_SIZE] = "unknown error";
    (void)strerror_r(error, cause, sizeof cause);
    return HPRI_FAIL(context, HPR_ERROR_FILE, "cannot %s the file: %s", action, cause);
}

static hpr_status check_errno(hpr_context *context, int error, const char *action)
{
    return error == 0 ? HPR_OK : fail_to(context, action, error);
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
        return fail_to(context, "read", errno);
    if (!S_ISREG(about.st_mode))
        return HPRI_FAIL(context, HPR_ERROR_FILE, "this is %s, not a file",
                         S_ISDIR(about.st_mode) ? "a folder" : "a pipe or a device");
    const size_t expected = (size_t)about.st_size;
    if (!HPRI_NEW(context, *bytes, expected + 1))
        return HPR_ERROR_MEMORY;
    while (*size < expected) {
        const size_t rest = expected - *size;
        const ssize_t got = read(descriptor, *bytes + *size,
                                 rest < HPRI_LARGEST_TRANSFER ? rest : HPRI_LARGEST_TRANSFER);
        if (got == 0)
            break;
        if (got > 0)
            *size += (size_t)got;
        else if (errno != EINTR)
            return fail_to(context, "read", errno);
    }
    return HPR_OK;
}

static hpr_status decode(hpr_context *context, char **bytes, size_t *size)
{
    const char *encoding = hpri_wide_encoding(*bytes, *size);
    if (encoding == NULL)
        return HPR_OK;
    char *out = NULL;
    if (!HPRI_NEW(context, out, hpri_utf8_room(*size) + 1))
        return HPR_ERROR_MEMORY;
    const int error = hpri_to_utf8(encoding, *bytes, *size, out, size);
    hpri_free(context, *bytes);
    *bytes = out;
    if (error == EILSEQ)
        return HPRI_FAIL(context, HPR_ERROR_FORMAT,
                         "this is not the %s that its byte-order mark names; export it again",
                         encoding);
    return check_errno(context, error, "decode");
}

hpr_status hpri_file_load(hpr_context *context, const char *path, char **bytes, size_t *size)
{
    *bytes = NULL;
    *size = 0;
    /* Without O_NONBLOCK, opening a pipe would wait for a writer. */
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return fail_to(context, "open", errno);
    hpr_status status = read_all(context, descriptor, bytes, size);
    (void)close(descriptor);
    if (status == HPR_OK)
        status = decode(context, bytes, size);
    if (status != HPR_OK) {
        hpri_free(context, *bytes);
        *bytes = NULL;
    }
    return status;
}

hpr_status hpri_output_open(hpr_context *context, const char *path, hpri_output *output)
{
    *output = (hpri_output){.context = context, .draft.path = path};
    if (!HPRI_NEW(context, output->draft.name, hpri_draft_name_size(path)))
        return HPR_ERROR_MEMORY;
    const hpr_status status = check_errno(context, hpri_draft_open(&output->draft), "create");
    if (status != HPR_OK)
        hpri_free(context, output->draft.name);
    return status;
}

hpr_status hpri_output_write(const hpri_output *output, const void *bytes, size_t size)
{
    return check_errno(output->context, hpri_write_all(output->draft.descriptor, bytes, size),
                       "write");
}

hpr_status hpri_output_close(hpri_output *output, hpr_status status)
{
    if (status == HPR_OK)
        status = check_errno(output->context, hpri_draft_publish(&output->draft, true), "replace");
    else
        hpri_draft_discard(&output->draft);
    hpri_free(output->context, output->draft.name);
    return status;
}
