/* The reconstruction as its kernels and the predictor read it. */
#ifndef HPRI_RECON_RECON_H
#define HPRI_RECON_RECON_H

#include "core/arrays.h"
#include "recon/stencil.h"
#include "scheme/setup.h"
#include <hpr/recon.h>

enum {
    HPRI_MAX_CUSTOM = 16, /* fields of a host's own */
    HPRI_MAX_COMPONENTS = HPRI_MAX_VARIABLES(3),
    HPRI_MAX_SECTORS = 8
};

typedef struct {
    double kinetic_energy[HPRI_MAX_LANES]; /* first, for hpri_sum_blocks() */
    uint8_t limited, reduced;              /* cells */
} hpri_recon_summary;

typedef struct {
    uint64_t stamp; /* of the values that it is from */
    double energy;
} hpri_known_energy;

struct hpr_recon {
    hpri_object object;
    hpri_setup *setup;
    hpr_recon_method method;
    hpr_state *state; /* the latest one computed */
    int64_t builds;   /* of the stencils */

    /* The rest belongs to the setup that had this stamp; 0 for none. */
    uint64_t bound;
    hpri_arrays arrays;

    hpri_stencil central;
    hpri_stencil near; /* for the limiter */
    hpri_stencil sectors[HPRI_MAX_SECTORS];
    _Alignas(HPRI_ALIGNMENT) double shift_vectors[HPRI_SHIFTS * HPRI_SHIFT_STRIDE];
    uint8_t *levels;    /* [owned_count] of the central stencil's growth */
    uint8_t *crossings; /* for the search: see stencil.h */
    bool *outermost;    /* [blocks] some cell has a corner on the boundary */
    hpri_halo reach;    /* the least that holds every member, on every process */
    bool chosen;
    uint64_t anchor_stamp; /* of the positions that they were chosen on */

    /* Records of the handle's own: the corners on which stencils are chosen, and afterwards the
     * corners and averages of the host's fields. */
    double *records;
    int stride;

    /* At the Lagrange nodes, [blocks][components][size][lanes]. Of a state they are each zone's
     * live variables, with v, U and s in place of rho v, rho E and rho s. */
    double *values;
    int components;
    /* Where they are the start of a DG step: rho, rho v and rho E, up to a constant in each cell.
     */
    double *conserved;
    hpri_space_matrix conversion;  /* from the state's polynomials, if they have another degree */
    hpri_recon_summary *summaries; /* [blocks] */
    hpri_known_energy *elastic;    /* [zones] the last that was asked for */

    uint64_t stamp;       /* of the values; 0 if there are none */
    uint64_t state_stamp; /* of the state that they are from */
    bool given;           /* by the host */
};

typedef struct {
    const hpr_recon *recon;
    const double *records;
    int stride;
    int level; /* to which the probe raises the stencils that are ill-conditioned */
} hpri_recon_job;

#define HPRI_REQUIRE_CELL(mesh, cell)                                                              \
    HPRI_REQUIRE((mesh)->object.context, (cell) >= 0 && (cell) < (mesh)->owned_count,              \
                 "there is no cell %lld", (long long)(cell))

static inline bool hpri_is_custom(const hpr_recon *recon)
{
    return recon->setup->makeup.count == 0;
}

/* A handle with room for so many components, for states or, if `makeup` is NULL, a host's fields.
 */
hpr_status hpri_recon_create(hpr_mesh *mesh, const hpri_makeup *makeup, int order, int components,
                             hpr_recon **recon);

/* Makes the arrays anew if the setup or the method has changed. It is collective. */
hpr_status hpri_recon_bind(hpr_recon *recon);

/* Binds the handle to a state's mesh, and leaves it without values. It is collective. */
hpr_status hpri_recon_take_state(hpr_recon *recon, hpr_state *state, const char *function);

/* Fills the values, from records of each cell's corners and averages. It is collective. */
hpr_status hpri_reconstruct(hpr_recon *recon, double *records, int stride);

/* Whether the values are those of the state as it is now. */
static inline bool hpri_recon_is_current(const hpr_recon *recon)
{
    return recon->stamp != 0 && recon->bound == recon->setup->stamp &&
           recon->state_stamp == recon->state->stamp;
}

/* HPR_ERROR_ORDER unless they are. */
hpr_status hpri_recon_require_current(const hpr_recon *recon, const char *function);

/* ---- stencils.c ---- */

/* Free them even if this fails. */
hpr_status hpri_create_stencils(hpr_recon *recon);
void hpri_free_stencils(hpr_recon *recon);

/* Chooses them for nodes at these positions, [node_count][dim]. */
hpr_status hpri_choose_stencils(hpr_recon *recon, const double *positions);

/* Fetches the records of the ghosts that the stencils and the faces need. */
void hpri_fetch_ghosts(hpr_recon *recon, double *records, int stride);

#endif
