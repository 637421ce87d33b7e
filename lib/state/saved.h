/* The saved form of a state: little-endian words of 8 bytes, integers or IEEE doubles.
 *
 *   header    the words below
 *   sections  each has a label, and then as many words for each of its items: first those of the
 *             mesh, then one for each row of the table in arrays.c
 *   checksum  CRC-64/XZ of all that precedes it
 *
 * Formats 1 and 2 have a fixed list of sections without labels, which load.c gives.
 *
 * A global id is the host's index on one process, so the form does not depend on the partition.
 * Hosts may ask for the size once and save after any step. So each polynomial has room for the
 * highest degree that a step can give it, and zeros fill what it does not need.
 *
 * Every later version must still read these formats. docs/checkpoints.md describes them. */
#ifndef HPRI_STATE_SAVED_H
#define HPRI_STATE_SAVED_H

#include "mesh/whole.h"
#include "state/arrays.h"
#include <string.h>

#define HPRI_SAVED_MAGIC "HPRSTATE"

enum { FORMAT_VERSION = 3, WORD = 8, CONSTANTS = HPRI_SAVED_CONSTANTS };

enum {
    MAGIC,
    VERSION,
    BYTES,
    DIMENSION,
    VARIABLES,
    CELLS,
    NODES,
    TRACERS,
    CONNECTIVITY, /* a hash */
    STEPS,
    TIME,
    LAST_DT,
    SWEEP_RATE,
    MEASURE, /* of the initial mesh */
    MOMENTS, /* the sums of its nodes' |x|, |y| and |z| */
    MATERIAL = MOMENTS + 3,
    FIRST_HEADER = MATERIAL + CONSTANTS, /* where that of format 1 ends */
    MATERIAL_HASH = FIRST_HEADER,        /* of what is not among the constants */
    WORK,
    PLASTIC_WORK,
    AXISYMMETRIC,
    DEGREE_ROOM,
    POLYNOMIAL_DEGREE,
    POLYNOMIAL_COMPONENTS,
    EXTRAS, /* the bits below */
    HEADER
};

enum { HAS_STANDING = 1, HAS_CONTACT = 2 };

/* A section's label: its name, padded with zeros; its number of items; and the words of each. */
enum { LABEL_NAME = 0, LABEL_ITEMS = 3, LABEL_WORDS, LABEL };

/* How the names of the mesh's sections begin. */
#define HPRI_MESH_PREFIX "mesh."

/* The degree that the saved polynomials have room for. */
static inline int hpri_degree_room(const hpr_state *state)
{
    const int degree = state->cells.polynomials.degree;
    return degree > state->saved_degree ? degree : state->saved_degree;
}

/* A running CRC-64/XZ. */
typedef struct {
    uint64_t table[256], value;
} hpri_checksum;

void hpri_checksum_start(hpri_checksum *sum);
void hpri_checksum_add(hpri_checksum *sum, const unsigned char *bytes, size_t count);

/* The header that the state would be saved with, in a form of `size` bytes. */
void hpri_saved_header(const hpr_state *state, int64_t size, unsigned char header[WORD * HEADER]);

static inline uint64_t get_word(const unsigned char *bytes, int64_t index)
{
    uint64_t word = 0;
    for (int k = 0; k < WORD; k++)
        word |= (uint64_t)bytes[index * WORD + k] << (8 * k);
    return word;
}

static inline void put_word(unsigned char *bytes, int64_t index, uint64_t word)
{
    for (int k = 0; k < WORD; k++)
        bytes[index * WORD + k] = (unsigned char)(word >> (8 * k));
}

static inline void get_doubles(const unsigned char *bytes, int64_t index, int count, double *values)
{
    for (int k = 0; k < count; k++) {
        const uint64_t word = get_word(bytes, index + k);
        memcpy(&values[k], &word, WORD);
    }
}

static inline void put_doubles(unsigned char *bytes, int64_t index, int count, const double *values)
{
    for (int k = 0; k < count; k++) {
        uint64_t word;
        memcpy(&word, &values[k], WORD);
        put_word(bytes, index + k, word);
    }
}

#endif
