#include "files/checkpoint_format.h"

#include <stdlib.h>
#include <string.h>

const struct part_format part_formats[PART_COUNT] = {
    [PART_TIME] = {"time", REAL, FIRST_FORMAT},
    [PART_COUNTS] = {"counts", SIGNED, FIRST_FORMAT},
    [PART_TRACER_NAMES] = {"tracer_names", BYTE, FIRST_FORMAT},
    [PART_TABLES] = {"tables", UNSIGNED, FIRST_FORMAT},
    [PART_SNAPSHOT_TIMES] = {"snapshot_times", REAL, FIRST_FORMAT},
    [PART_SCALAR_NAMES] = {"scalar_names", BYTE, SECOND_FORMAT},
    [PART_TABLE_NAMES] = {"table_names", BYTE, SECOND_FORMAT},
    [PART_STATE] = {"state", BYTE, FIRST_FORMAT},
};

static int system_error;

size_t element_size(enum element element)
{
    return element == BYTE ? 1 : sizeof(uint64_t);
}

hid_t memory_type(enum element element)
{
    const hid_t types[] = {H5T_NATIVE_UINT8, H5T_NATIVE_INT64, H5T_NATIVE_UINT64,
                           H5T_NATIVE_DOUBLE};
    return types[element];
}

static uint64_t hash_little_endian(uint64_t hash, uint64_t word)
{
    unsigned char bytes[sizeof word];
    for (size_t i = 0; i < sizeof word; i++)
        bytes[i] = (unsigned char)(word >> 8 * i);
    return hash_bytes(hash, bytes, sizeof bytes);
}

uint64_t start_checksum(const struct checkpoint *checkpoint, uint64_t format, int64_t state_size)
{
    uint64_t hash = HASH_START;
    for (int i = 0; i < PART_STATE; i++) {
        if (part_formats[i].since > format)
            continue;
        const struct text *part = &checkpoint->parts[i];
        hash = hash_little_endian(hash, part->size);
        if (part_formats[i].element == BYTE) {
            hash = hash_bytes(hash, part->bytes, part->size);
            continue;
        }
        for (size_t offset = 0; offset < part->size; offset += sizeof(uint64_t)) {
            uint64_t word = 0;
            memcpy(&word, part->bytes + offset, sizeof word);
            hash = hash_little_endian(hash, word);
        }
    }
    return hash_little_endian(hash, (uint64_t)state_size);
}

hpr_status stream_transfer(struct stream *stream, int64_t bytes, const void *in, void *out)
{
    const hsize_t count = (hsize_t)bytes;
    const hid_t memory = H5Screate_simple(1, &count, NULL);
    const hid_t space = H5Dget_space(stream->dataset);
    const bool done =
        H5Sget_simple_extent_ndims(space) == 1 &&
        H5Sselect_hyperslab(space, H5S_SELECT_SET, &stream->done, NULL, &count, NULL) >= 0 &&
        (in != NULL
             ? H5Dwrite(stream->dataset, H5T_NATIVE_UINT8, memory, space, H5P_DEFAULT, in)
             : H5Dread(stream->dataset, H5T_NATIVE_UINT8, memory, space, H5P_DEFAULT, out)) >= 0;
    H5Sclose(space);
    H5Sclose(memory);
    stream->done += count;
    return done ? HPR_OK : HPR_ERROR_FILE;
}

/* The variable overrides H5Pset_file_locking(), which older releases of HDF5 lack. */
void checkpoint_forgo_locks(void)
{
    setenv("HDF5_USE_FILE_LOCKING", "FALSE", 1);
}

/* HDF5 has the errno of a system call that failed only in the text of its report. */
static herr_t find_errno(unsigned depth, const H5E_error2_t *error, void *data)
{
    (void)depth;
    (void)data;
    static const char label[] = "errno = ";
    const char *found = error->desc != NULL ? strstr(error->desc, label) : NULL;
    if (found != NULL && system_error == 0)
        system_error = (int)strtol(found + strlen(label), NULL, 10);
    return 0;
}

static herr_t note_failure(hid_t stack, void *data)
{
    return H5Ewalk2(stack, H5E_WALK_UPWARD, find_errno, data);
}

int hdf5_system_error(void)
{
    return system_error;
}

void start_hdf5(void)
{
    H5dont_atexit(); /* after a failure, HDF5's own clean-up prints pages of complaints */
    H5Eset_auto2(H5E_DEFAULT, note_failure, NULL);
    system_error = 0;
}

void checkpoint_free(struct checkpoint *checkpoint)
{
    for (int i = 0; i < PART_COUNT; i++)
        text_free(&checkpoint->parts[i]);
}
