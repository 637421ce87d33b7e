/* Keeps the layer of a free surface thin. update/layer.c says what that is.
 *
 * A layer of mass m pulls its node outward with the force c^2 m / diameter. Against the impedance,
 * that takes up the layer in about the time in which a wave crosses the cell. Outward means along
 * the face's normal, but in a zone that holds a load as hpri_aim_pulls() says. */
#include "nodal/per_dim/corners.h"

#include "state/rim.h"

/* The mass of the layer on side k at each corner, if any lane has one: see update/layer.c. */
INLINE bool load_layer(const hpri_nodal_job *job, const int32_t cells[LANES], int k,
                       vec masses[DIM])
{
    const hpr_state *state = job->state;
    bool found = false;
    for (int lane = 0; lane < LANES; lane++) {
        const int32_t side = cells[lane] * CORNERS + k;
        if (!hpri_side_has(job->boundary, side, HPRI_FREE))
            continue;
        const double *rim = hpri_rim(state, &state->cells, state->mesh->side_faces[side]);
        UNROLL (j, DIM)
            masses[j][lane] = rim[hpri_rim_masses(state) + j];
        found = true;
    }
    return found;
}

/* Replaces the directions in which side k pulls its corners, in the lanes where it is free. */
INLINE void load_pulls(const hpri_nodal_job *job, const int32_t cells[LANES], int k,
                       vec pulls[DIM][DIM])
{
    const hpr_mesh *mesh = job->state->mesh;
    for (int lane = 0; lane < LANES; lane++) {
        const int32_t side = cells[lane] * CORNERS + k;
        if (!hpri_side_has(job->boundary, side, HPRI_FREE))
            continue;
        const int32_t *subfaces =
            job->boundary->survey.face_subfaces[mesh->side_faces[side] - mesh->interior_count];
        UNROLL (j, DIM) {
            UNROLL (i, DIM)
                pulls[j][i][lane] = job->nodal->pulls[subfaces[j + (j >= k)]][i];
        }
    }
}

void hpri_pull_to_layer(const hpri_nodal_job *job, const vec *values, corner_block *b)
{
    for (int k = 0; k < CORNERS; k++) {
        vec masses[DIM] = {0};
        if (!load_layer(job, b->cells.cells, k, masses))
            continue;
        for (int j = 0; j < DIM && is_revolved(job->state->mesh); j++) {
            double share[4] = {1.0 / 3, 1.0 / 3, 1.0 / 3}; /* the centre of the corner's part */
            share[k] = 0;
            share[j + (j >= k)] = 2.0 / 3;
            masses[j] /= girth_at(b->cells.record, share) + TINY;
        }
        const side_shape side = side_of(&b->shape, k);
        const vec impedance = job->nodal->method == HPR_NODAL_ACOUSTIC
                                  ? values[V_SPEED]
                                  : DIM * b->shape.volume / side.area;
        const vec stiffness = impedance * values[V_SPEED] * inverse_diameter(&b->shape);
        vec pulls[DIM][DIM];
        UNROLL (j, DIM)
            memcpy(pulls[j], side.normal, sizeof pulls[j]);
        if (hpri_cell_scheme(job->nodal->setup, b->cells.cells[0])->holds_load)
            load_pulls(job, b->cells.cells, k, pulls);
        for (int j = 0; j < DIM; j++) {
            UNROLL (i, DIM)
                b->entries[j + (j >= k)][K_RIGHT + i] += stiffness * masses[j] * pulls[j][i];
        }
    }
}
