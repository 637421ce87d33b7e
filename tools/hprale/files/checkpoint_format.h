/* What the writer and the reader of checkpoints share. HDF5's calls fail harmlessly on the
 * identifier that a failed call returns, so both check only the last of a chain. */
#ifndef HPRALE_CHECKPOINT_FORMAT_H
#define HPRALE_CHECKPOINT_FORMAT_H

#include "files/checkpoint.h"

#include <hdf5.h>

enum { FIRST_FORMAT = 1, SECOND_FORMAT = 2, LATEST_FORMAT = 3 };

enum element { BYTE, SIGNED, UNSIGNED, REAL };

struct part_format {
    const char *name;
    enum element element;
    uint64_t since; /* the first format that has it */
};

extern const struct part_format part_formats[PART_COUNT];

size_t element_size(enum element element);
hid_t memory_type(enum element element);

/* Hashes each part's size and content, alike on machines of either byte order. The state's content,
 * which comes last, is left to the caller. */
uint64_t start_checksum(const struct checkpoint *checkpoint, uint64_t format, int64_t state_size);

/* The state's dataset, as it is read or written from start to end. */
struct stream {
    hid_t dataset;
    hsize_t done;
    uint64_t hash;
};

/* Writes the next bytes from `in`, or else reads them to `out`. */
hpr_status stream_transfer(struct stream *stream, int64_t bytes, const void *in, void *out);

/* Comes before any other call of HDF5. */
void start_hdf5(void);

/* Returns the errno of the first system call that has failed HDF5 since then, or 0. */
int hdf5_system_error(void);

#endif
