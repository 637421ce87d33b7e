/* Stencils: for each owned cell, the cells whose averages its polynomial is fitted to. */
#ifndef HPRI_RECON_STENCIL_H
#define HPRI_RECON_STENCIL_H

#include "core/kernel.h"
#include "mesh/mesh.h"

/* Sector 2k is the cone that the edges at corner k span, and sector 2k + 1 its opposite. */
enum { HPRI_ALL_AROUND = -1 };

/* A member may be a periodic image: its shift has a base-5 digit for each period, modulo 5. */
enum { HPRI_SHIFTS = 125, HPRI_SHIFT_STRIDE = 8 };

/* A stencil grows by half at each level. */
enum { HPRI_GROWTH_LEVELS = 2, HPRI_MAX_ROWS = 128, HPRI_MAX_NEAR_ROWS = 24 };

/* No member is more faces away than this, which bounds the halo that a partition needs. */
enum { HPRI_STENCIL_DEPTH = 12 };

/* The first dim + 1 rows of a stencil that is no sector are the neighbours across the faces. A cell
 * stands in for members that it lacks, which gives the fit an empty row. */
typedef struct {
    int sector;
    int size, capacity; /* rows wanted, and allowed */
    int32_t *members;   /* [blocks][capacity][lanes] */
    uint8_t *shifts;    /* likewise; NULL without periodicity */
    uint8_t *rows;      /* [blocks] the most in any lane */
    bool *shifted;      /* [blocks] some member is an image */
} hpri_stencil;

/* Free it even if this fails. */
hpr_status hpri_stencil_create(const hpr_mesh *mesh, int sector, int size, int capacity,
                               hpri_stencil *stencil);
void hpri_stencil_free(hpr_context *context, hpri_stencil *stencil);

typedef struct {
    const hpr_mesh *mesh;
    const double *corners; /* [cell_count][stride] each cell's corners, and then its centroid */
    int stride;
    const uint8_t *crossings;    /* [cell_count] bit k is set if side k leads to a periodic image */
    const double *shift_vectors; /* [HPRI_SHIFTS][HPRI_SHIFT_STRIDE] */
    const uint8_t *levels;       /* [owned_count] of growth, or NULL */
    int level;                   /* only blocks with a cell of this level are chosen */
    hpri_stencil *stencil;
    hpri_stencil *near; /* NULL, or a second stencil all around that the same search fills */
} hpri_stencil_job;

/* Adds the centroids to the corners, and fills the crossings. */
void hpri_prepare_search(const hpr_mesh *mesh, double *corners, int stride, uint8_t *crossings);

/* Chooses the nearest cells that faces connect. */
hpri_kernel hpri_search_kernel;

void hpri_fill_shift_vectors(const hpr_mesh *mesh, double *vectors);

#endif
