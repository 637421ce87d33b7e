/* Whole files in and out. Messages give the cause; the caller adds the path. */
#ifndef HPRI_IO_FILE_H
#define HPRI_IO_FILE_H

#include "common/draft.h"
#include "core/context.h"

/* Reads a regular file into new memory, and appends a NUL. UTF-16 or UTF-32 that starts with a
 * byte-order mark is turned into UTF-8. */
hpr_status hpri_file_load(hpr_context *context, const char *path, char **bytes, size_t *size);

/* Puts the path in front of the context's message. */
void hpri_file_blame(hpr_context *context, const char *path);

/* A file that is written under a temporary name, and takes its own only once it is whole. */
typedef struct {
    hpr_context *context;
    hpri_draft draft;
} hpri_output;

hpr_status hpri_output_open(hpr_context *context, const char *path, hpri_output *output);
hpr_status hpri_output_write(const hpri_output *output, const void *bytes, size_t size);
/* Publishes an opened file if `status` is HPR_OK, and otherwise removes it. Returns the outcome. */
hpr_status hpri_output_close(hpri_output *output, hpr_status status);

#endif
