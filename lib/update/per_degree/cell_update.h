/* A block of cells as the update carries it over one step. */
#ifndef HPRI_UPDATE_CELL_UPDATE_H
#define HPRI_UPDATE_CELL_UPDATE_H

#include "simplex/simd_galerkin.h"
#include "update/simd_flux.h"

typedef struct {
    int32_t block;
    const hpri_medium *medium;
    cell_block old, next; /* of the live components, until the next is stored */
    simplex shape;
    vec nodes[CORNERS][NODE_STRIDE];
    /* How far each corner moves through the prediction's frame, in its reference coordinates. */
    vec shifts[CORNERS][DIM];
    vec first_volume;
    vec volume; /* after the step; before it if the cell inverts */
    /* What leaves per unit time, a flux or a fluctuation: in all, and with DG at each point of each
     * side. */
    vec outflow[MAX_VARIABLES], point_outflow[MAX_VARIABLES][CORNERS * SIDE_POINTS];
    vec sweep;
    vec jumps[CORNERS]; /* with DG, of each side: see faces.c */
    mask verdict;
} cell_update;

#define hpri_sum_outflow HPRI_PER_DEGREE(hpri_sum_outflow)
#define hpri_moved_means HPRI_PER_DEGREE(hpri_moved_means)
#define hpri_subtract_hoop_force HPRI_PER_DEGREE(hpri_subtract_hoop_force)
#define hpri_judge_motion HPRI_PER_DEGREE(hpri_judge_motion)
#define hpri_update_relaxing HPRI_PER_DEGREE(hpri_update_relaxing)
#define hpri_screen_cells HPRI_PER_DEGREE(hpri_screen_cells)
#define hpri_complete_record HPRI_PER_DEGREE(hpri_complete_record)
#define hpri_advance_polynomials HPRI_PER_DEGREE(hpri_advance_polynomials)
#define hpri_damp_shocks HPRI_PER_DEGREE(hpri_damp_shocks)

/* Finds the outflow through the faces, and the sweep. */
void hpri_sum_outflow(const hpri_update_job *job, cell_update *c);

/* The means of the prediction's basis over the true cell, at a fraction of the step: over its ring,
 * or its simplex. Returns the volume of that. */
vec hpri_moved_means(const hpri_update_job *job, const cell_update *c, double fraction,
                     bool over_ring, vec means[NODES]);

/* Takes a ring's hoop force from the outflow of radial momentum. */
hpri_fault hpri_subtract_hoop_force(const hpri_update_job *job, cell_update *c);

/* Finds the new volumes, and judges them and the length of the step. */
void hpri_judge_motion(const hpri_update_job *job, cell_update *c);

/* The new averages from Q_A to the end of the coupled components. `rate` is dt over the volume. */
hpri_fault hpri_update_relaxing(const hpri_update_job *job, vec rate, cell_update *c);

/* Judges what needs no closure, and puts the old record in the lanes that fail. */
void hpri_screen_cells(const hpri_update_job *job, cell_update *c);

/* From the live components to all of a record's, with det A = rho / rho0. */
hpri_fault hpri_complete_record(const hpri_update_job *job, const cell_update *c, vec *q);

/* The new polynomials of the discontinuous Galerkin method, once the new averages are known. */
void hpri_advance_polynomials(const hpri_update_job *job, const cell_update *c);

/* Applies the shock viscosity to the new polynomials of the flow. `means` are those of the basis
 * over the new cell. */
void hpri_damp_shocks(const hpri_update_job *job, const cell_update *c, const vec means[NODES],
                      vec q[][NODES]);

/* The faces on side k, and +1 where the cell is their first. */
INLINE vec find_faces(const hpr_mesh *mesh, const cell_update *c, int k, int32_t faces[LANES])
{
    mask first;
    UNROLL (lane, LANES) {
        const int32_t side = c->old.cells[lane] * CORNERS + k;
        faces[lane] = mesh->side_faces[side];
        first[lane] = mesh->face_sides[2 * (ptrdiff_t)faces[lane]] - side;
    }
    return choose(first == 0, splat(1), splat(-1));
}

INLINE mask demoted_lanes(const hpri_update_job *job, const cell_update *c)
{
    return job->pass > 0 ? gather_flags(job->update->demoted, c->old.cells) : (mask){0};
}

INLINE int times_of(const hpri_update_job *job)
{
    return time_count(&job->setup->element);
}

/* The host's sources of momentum and energy per unit volume, [DIM + 1][NODES], at time node t. */
INLINE const vec *sources_at(const hpri_update_job *job, const cell_update *c, int t)
{
    return (const vec *)job->predictor->sources +
           ((ptrdiff_t)c->block * TIMES + t) * (DIM + 1) * NODES;
}

/* The corners at a fraction of the step. */
INLINE void corners_at(const hpri_update_job *job, const cell_update *c, double fraction,
                       vec corners[COORDINATES])
{
    UNROLL (k, COORDINATES)
        corners[k] =
            c->old.record[k] + fraction * job->dt * c->nodes[k / DIM][N_VELOCITY + k % DIM];
}

/* A ring's hoop stress pushes it outward with the force 2 pi (p - sigma33) per unit area of its
 * triangle. These give that stress at time node t, and its weight in the step's mean force. With
 * one time node the area is the mean over the step, as at the faces, so a uniform pressure rests.
 */
INLINE const vec *hoops_at(const hpri_update_job *job, const cell_update *c, int t)
{
    return (const vec *)job->predictor->hoops + ((ptrdiff_t)c->block * TIMES + t) * NODES;
}

INLINE vec hoop_weight(const hpri_update_job *job, const cell_update *c, int t)
{
    const hpri_element *element = &job->setup->element;
    vec corners[COORDINATES];
    corners_at(job, c, element->time_nodes[t], corners);
    vec area = simplex_of(corners).volume;
    if (TIMES == 1) { /* Simpson's rule */
        corners_at(job, c, 1, corners);
        area = (c->shape.volume + 4 * area + simplex_of(corners).volume) * (1.0 / 6);
    }
    return 2 * M_PI * element->time_weights[t] * area;
}

/* The prediction's A and rho J at the end of the step, [component][NODES]. */
INLINE const vec *ends_of(const hpri_update_job *job, const cell_update *c)
{
    return (const vec *)hpri_block_ends(job->predictor, c->block, LANES);
}

#endif
