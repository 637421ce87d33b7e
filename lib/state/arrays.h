/* The table of a state's arrays. Allocating, freeing, copying, saving and loading all loop over it,
 * so a new array needs a pointer in the state, a row in arrays.c, and a line in
 * docs/checkpoints.md. */
#ifndef HPRI_STATE_ARRAYS_H
#define HPRI_STATE_ARRAYS_H

#include "state/state.h"

/* What an array has one item for. */
typedef enum {
    HPRI_PER_NODE,
    HPRI_PER_CELL,
    HPRI_PER_SLOT, /* an owned cell too, but in the layout [block][entry][lane] */
    HPRI_PER_BLOCK,
    HPRI_PER_FACE,
    HPRI_PER_BOUNDARY_FACE,
    HPRI_PER_TRACER,
    HPRI_PER_ZONE,     /* the makeup owns this array */
    HPRI_PER_MATERIAL, /* the same, but it is saved for a mesh that is not divided too */
    HPRI_PER_OBSTACLE
} hpri_entity;

/* How an array gets its values on another mesh. */
typedef enum {
    HPRI_CONSERVED,    /* its integrals are kept */
    HPRI_PROJECTED,    /* in L2; it means nothing in a cell whose polynomial is lost */
    HPRI_INTERPOLATED, /* between the old items */
    HPRI_RESET,        /* as in a new state */
    HPRI_KEPT,         /* its items are no part of the mesh */
    HPRI_DERIVED       /* from the others, so it is not saved */
} hpri_transfer;

/* The type of an entry. */
typedef enum {
    HPRI_FINITE, /* a double that is finite in every valid state */
    HPRI_WORD,   /* any other double, or an int64_t */
    HPRI_BYTE
} hpri_entry_type;

typedef struct {
    const char *name; /* in a saved state, for good; at most 23 bytes */
    size_t place;     /* of its pointer in hpr_state */
    hpri_entity entity;
    hpri_transfer transfer;
    hpri_entry_type entry;
    int stride;       /* the entries of an item; 0 if there is no such array */
    int first, width; /* those of them that are saved and transferred */
} hpri_array;

enum { HPRI_MOST_ARRAYS = 32 };

typedef struct {
    int count;
    hpri_array rows[HPRI_MOST_ARRAYS];
} hpri_table;

/* All that the arrays' sizes depend on. */
typedef struct {
    const hpr_mesh *mesh;
    const hpri_medium *widest;
    int degree, components; /* of the polynomials */
    bool has_standing, has_contact;
    int64_t tracers;
} hpri_extents;

hpri_extents hpri_extents_of(const hpr_state *state);

/* The rows are the same for all extents, but for their numbers. */
hpri_table hpri_table_of(const hpri_extents *extents);

/* The number of items on this process, with ghosts and spare lanes. */
int64_t hpri_item_count(const hpri_extents *extents, hpri_entity entity);

static inline size_t hpri_item_size(const hpri_array *row)
{
    return (size_t)row->stride * (row->entry == HPRI_BYTE ? 1 : sizeof(double));
}

unsigned char *hpri_array_in(const hpr_state *state, const hpri_array *row);

/* Enlarges the arrays that are too small for the extents, and keeps what they hold. New entries are
 * zero. It is not collective, and the state stays valid if it fails. */
hpr_status hpri_arrays_reserve(hpr_state *state, const hpri_extents *extents);

void hpri_arrays_free(hpr_state *state);

/* Makes `state` a copy of `source` in all members, but with its own arrays, which have been
 * reserved for the extents. One that the source lacks becomes zero. */
void hpri_arrays_copy(hpr_state *state, const hpr_state *source, const hpri_extents *extents);

#endif
