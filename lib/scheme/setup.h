/* The setup, which the stages of a step share: the mesh and the materials of their states, the
 * reference element, the choice of method, and the scheme that follows for each zone.
 *
 * Each stage keeps arrays whose sizes follow from it. When its stamp changes, the stage's own
 * bind() makes them anew. */
#ifndef HPRI_SCHEME_SETUP_H
#define HPRI_SCHEME_SETUP_H

#include "scheme/scheme.h"
#include "state/state.h"

/* The usual method of a zone follows from its material: see state/method.h. */
typedef enum { HPRI_USUAL_METHODS, HPRI_ALL_VOLUMES, HPRI_ALL_GALERKIN } hpri_methods;

typedef struct {
    hpri_object object;
    hpr_mesh *mesh;
    int32_t blocks;     /* of its owned cells */
    hpri_makeup makeup; /* it has no zones if the data are a host's own fields */
    hpri_methods methods;
    hpri_element element;
    hpri_galerkin galerkin;

    hpri_scheme *schemes; /* [zones] */
    int evolved_degree;   /* of the polynomials that a step leaves; 0 if no zone has any */
    double step_ratio;    /* the least of any zone */
    bool holds_load;      /* some zone does */
    uint64_t stamp;
} hpri_setup;

/* `makeup` is copied, and may be NULL. It is collective. */
hpr_status hpri_setup_create(hpr_mesh *mesh, const hpri_makeup *makeup, int order,
                             hpri_setup **setup);
void hpri_setup_destroy(hpri_setup **setup);

/* Takes a state's mesh, if that is another. HPR_ERROR_ARGUMENT, in the name of a public function,
 * if the state has other materials or another geometry. It is collective. */
hpr_status hpri_setup_follow(hpri_setup *setup, const hpr_state *state, const char *function);

void hpri_setup_choose(hpri_setup *setup, hpri_methods methods);

/* Whether a zone is to have DG. At degree 0 its scheme is that of the finite volumes even so. */
bool hpri_prefers_galerkin(const hpri_setup *setup, int32_t zone);

static inline const hpri_scheme *hpri_block_scheme(const hpri_setup *setup, int32_t block)
{
    return &setup->schemes[hpri_zone_of_block(setup->mesh, block)];
}

static inline const hpri_scheme *hpri_cell_scheme(const hpri_setup *setup, int32_t cell)
{
    return &setup->schemes[hpri_zone_of_cell(setup->mesh, cell)];
}

/* The lanes of all blocks, with the spare ones. */
static inline int64_t hpri_slot_count(const hpri_setup *setup)
{
    return (int64_t)setup->blocks * hpri_lanes(setup->object.context);
}

#endif
