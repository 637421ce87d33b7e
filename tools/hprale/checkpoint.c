#include "checkpoint.h"

#include "files.h"

#include <hdf5.h>

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

enum {
    FORMAT_VERSION = 1,
    SUPERBLOCK_SIZE = 48,   /* HDF5's header, in the version that we write */
    METADATA_SIZE = 1 << 16 /* room for all that HDF5 adds to the datasets */
};

enum element { BYTE, SIGNED, UNSIGNED, REAL };

static const struct {
    const char *name;
    enum element element;
} parts[PART_COUNT] = {
    [PART_TIME] = {"time", REAL},
    [PART_COUNTS] = {"counts", SIGNED},
    [PART_TRACER_NAMES] = {"tracer_names", BYTE},
    [PART_TABLES] = {"tables", UNSIGNED},
    [PART_SNAPSHOT_TIMES] = {"snapshot_times", REAL},
    [PART_STATE] = {"state", BYTE},
};

static const char signature[] = "\x89HDF\r\n\x1a\n";

static size_t element_size(enum element element)
{
    return element == BYTE ? 1 : sizeof(uint64_t);
}

static hid_t memory_type(enum element element)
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

/* Hashes each part's size and content, alike on machines of either byte order. */
static uint64_t checksum(const struct checkpoint *checkpoint)
{
    uint64_t hash = HASH_START;
    for (int i = 0; i < PART_COUNT; i++) {
        const struct text *part = &checkpoint->parts[i];
        hash = hash_little_endian(hash, part->size);
        if (parts[i].element == BYTE) {
            hash = hash_bytes(hash, part->bytes, part->size);
            continue;
        }
        for (size_t offset = 0; offset < part->size; offset += sizeof(uint64_t)) {
            uint64_t word = 0;
            memcpy(&word, part->bytes + offset, sizeof word);
            hash = hash_little_endian(hash, word);
        }
    }
    return hash;
}

/* HDF5's calls fail harmlessly on the identifier that a failed call returns, so the functions below
 * check only the last of a chain. */

static bool write_attribute(hid_t file, const char *name, uint64_t value)
{
    const hid_t space = H5Screate(H5S_SCALAR);
    const hid_t attribute = H5Acreate2(file, name, H5T_STD_U64LE, space, H5P_DEFAULT, H5P_DEFAULT);
    const bool done = H5Awrite(attribute, H5T_NATIVE_UINT64, &value) >= 0;
    H5Aclose(attribute);
    H5Sclose(space);
    return done;
}

static bool write_part(hid_t file, int index, const struct text *part)
{
    const hid_t type = memory_type(parts[index].element);
    const hsize_t count = part->size / element_size(parts[index].element);
    const hid_t space = H5Screate_simple(1, &count, NULL);
    const hid_t creation = H5Pcreate(H5P_DATASET_CREATE);
    H5Pset_obj_track_times(creation, false);
    const hid_t dataset =
        H5Dcreate2(file, parts[index].name, type, space, H5P_DEFAULT, creation, H5P_DEFAULT);
    const bool done = H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, part->bytes) >= 0;
    H5Dclose(dataset);
    H5Pclose(creation);
    H5Sclose(space);
    return done;
}

/* HDF5 builds the file in a text of ours, which outlives it. H5Fget_file_image() would not do: in
 * HDF5 1.10 its copy has a wrong checksum in the header. */
static void *grow_image(void *bytes, size_t size, H5FD_file_image_op_t operation, void *data)
{
    (void)bytes;
    (void)operation;
    struct text *image = data;
    if (size > image->size)
        text_extend(image, size - image->size);
    return image->bytes;
}

static herr_t keep_image(void *bytes, H5FD_file_image_op_t operation, void *data)
{
    (void)bytes;
    (void)operation;
    (void)data;
    return 0;
}

static void *share_data(void *data)
{
    return data;
}

static herr_t keep_data(void *data)
{
    (void)data;
    return 0;
}

/* The file is made in memory, because HDF5 does not recover from a full disk. It has no dates, so
 * that equal states give equal files, and no padding, so that a checksum covers every byte: HDF5's
 * own for its metadata, from the format of release 1.8 on. */
static hid_t create_in_memory(struct text *image, size_t size)
{
    H5FD_file_image_callbacks_t memory = {.image_realloc = grow_image,
                                          .image_free = keep_image,
                                          .udata_copy = share_data,
                                          .udata_free = keep_data,
                                          .udata = image};
    const hid_t creation = H5Pcreate(H5P_FILE_CREATE);
    const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
    H5Pset_obj_track_times(creation, false);
    H5Pset_fapl_core(access, size, false);
    H5Pset_file_image_callbacks(access, &memory);
    H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18);
    H5Pset_meta_block_size(access, 0);
    H5Pset_small_data_block_size(access, 0);
    /* HDF5 first tries to open the name, and no file can have this one. */
    const hid_t file = H5Fcreate("/dev/null/checkpoint", H5F_ACC_TRUNC, creation, access);
    H5Pclose(access);
    H5Pclose(creation);
    return file;
}

int checkpoint_write(const struct checkpoint *checkpoint, const char *path)
{
    struct text image = {0};
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    const hid_t file = create_in_memory(&image, checkpoint->parts[PART_STATE].size + METADATA_SIZE);
    bool done = write_attribute(file, "format_version", FORMAT_VERSION) &&
                write_attribute(file, "checksum", checksum(checkpoint));
    for (int i = 0; i < PART_COUNT && done; i++)
        done = write_part(file, i, &checkpoint->parts[i]);
    const ssize_t size =
        done && H5Fflush(file, H5F_SCOPE_LOCAL) >= 0 ? H5Fget_file_image(file, NULL, 0) : -1;
    done = H5Fclose(file) >= 0 && size > 0 && (size_t)size <= image.size;

    image.size = done ? (size_t)size : 0;
    const int status = done ? file_replace(path, &image, DURABLE)
                            : fail(EXIT_OUTPUT, "%s: cannot be written: HDF5 failed", path);
    text_free(&image);
    return status;
}

static bool read_attribute(hid_t file, const char *name, uint64_t *value)
{
    const hid_t attribute = H5Aopen(file, name, H5P_DEFAULT);
    const hid_t space = H5Aget_space(attribute);
    const bool done = H5Sget_simple_extent_npoints(space) == 1 &&
                      H5Aread(attribute, H5T_NATIVE_UINT64, value) >= 0;
    H5Sclose(space);
    H5Aclose(attribute);
    return done;
}

static bool read_part(hid_t file, int index, struct text *part)
{
    const size_t size = element_size(parts[index].element);
    const hid_t dataset = H5Dopen2(file, parts[index].name, H5P_DEFAULT);
    const hid_t space = H5Dget_space(dataset);
    const hssize_t count = H5Sget_simple_extent_npoints(space);
    hsize_t file_size = 0; /* bounds the memory that a false count can claim */
    const bool done = count >= 0 && H5Fget_filesize(file, &file_size) >= 0 &&
                      (hsize_t)count <= file_size / size &&
                      H5Dread(dataset, memory_type(parts[index].element), H5S_ALL, H5S_ALL,
                              H5P_DEFAULT, text_extend(part, (size_t)count * size)) >= 0;
    H5Sclose(space);
    H5Dclose(dataset);
    return done;
}

static bool has_consistent_sizes(const struct checkpoint *checkpoint)
{
    const struct text *names = &checkpoint->parts[PART_TRACER_NAMES];
    size_t tables = 1;
    for (size_t i = 0; i < names->size; i++)
        tables += names->bytes[i] == '\n';
    return checkpoint->parts[PART_TIME].size == sizeof(double) &&
           checkpoint->parts[PART_COUNTS].size == TALLY_COUNT * sizeof(int64_t) &&
           checkpoint->parts[PART_TABLES].size == tables * 2 * sizeof(uint64_t);
}

static int refuse_altered(const char *path)
{
    return fail(EXIT_INPUT,
                "%s: the checkpoint has been altered or corrupted: its checksum is wrong", path);
}

static int read_content(struct checkpoint *checkpoint, hid_t file)
{
    const char *path = checkpoint->path;
    uint64_t version = 0;
    if (H5Aexists(file, "format_version") == 0)
        return fail(EXIT_INPUT, "%s: is an HDF5 file, but not a checkpoint of hprale", path);
    if (!read_attribute(file, "format_version", &version))
        return refuse_altered(path);
    if (version > FORMAT_VERSION)
        return fail(EXIT_INPUT,
                    "%s: the checkpoint is newer than this hprale: it has format version %" PRIu64
                    ", and the latest known here is %d; use the release that wrote it",
                    path, version, FORMAT_VERSION);

    uint64_t sum = 0;
    bool whole = version == FORMAT_VERSION && read_attribute(file, "checksum", &sum);
    for (int i = 0; i < PART_COUNT && whole; i++)
        whole = read_part(file, i, &checkpoint->parts[i]);
    if (!whole || sum != checksum(checkpoint) || !has_consistent_sizes(checkpoint))
        return refuse_altered(path);
    return EXIT_DONE;
}

static int refuse_truncated(const char *path)
{
    return fail(EXIT_INPUT, "%s: the checkpoint is truncated; copy it again, or use an older one",
                path);
}

static int check_signature(const char *path)
{
    FILE *file = fopen(path, "rb");
    char start[SUPERBLOCK_SIZE];
    const size_t size = file != NULL ? fread(start, 1, sizeof start, file) : 0;
    const int error = file == NULL || ferror(file) ? errno : 0;
    if (file != NULL)
        fclose(file);
    if (error != 0)
        return fail(EXIT_INPUT, "%s: the checkpoint cannot be read: %s%s", path, strerror(error),
                    error == EISDIR ? "; name the checkpoint.h5 in it" : "");
    if (memcmp(start, signature, size < strlen(signature) ? size : strlen(signature)) != 0)
        return fail(EXIT_INPUT, "%s: is not a checkpoint, or its start has been altered", path);
    return size < sizeof start ? refuse_truncated(path) : EXIT_DONE;
}

static herr_t find_truncation(unsigned depth, const H5E_error2_t *error, void *truncated)
{
    (void)depth;
    *(bool *)truncated |= error->min_num == H5E_TRUNCATED;
    return 0;
}

int checkpoint_read(struct checkpoint *checkpoint, const char *path)
{
    checkpoint->path = path;
    int status = check_signature(path);
    if (status)
        return status;
    H5dont_atexit(); /* after a damaged file, HDF5's own clean-up prints pages of complaints */
    H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
    const hid_t file = H5Fopen(path, H5F_ACC_RDONLY, H5P_DEFAULT);
    if (file < 0) {
        bool truncated = false;
        H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, find_truncation, &truncated);
        return truncated ? refuse_truncated(path) : refuse_altered(path);
    }
    status = read_content(checkpoint, file);
    H5Fclose(file);
    return status;
}

void checkpoint_free(struct checkpoint *checkpoint)
{
    for (int i = 0; i < PART_COUNT; i++)
        text_free(&checkpoint->parts[i]);
}
