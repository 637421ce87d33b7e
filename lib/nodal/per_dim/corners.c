/* What each corner of a block of cells adds to the system for the material's velocity at its node.
 *
 * The acoustic solver follows Maire's nodal solver, with shear waves added. Each side at a node
 * exerts the traction Tt n + Z (V - v) on its share of the node, where Tt and v are the cell's
 * total stress and velocity there, V is the node's velocity, and Z = rho (c n n + cs (I - n n)) is
 * the impedance. These forces balance, which is a symmetric system for V.
 *
 * The stress of a zone that holds a load is left out of that balance. It jumps a little between
 * cells even at rest, and the nodes would drift for ever.
 *
 * The solver of Cheng and Shu takes the mean of the cells' velocities, weighted by their masses. */
#include "nodal/per_dim/corners.h"

#include "nodal/per_dim/rezoning.h"

hpri_kernel HPRI_PER_DIM(hpri_corner_kernel);

INLINE void weigh_by_mass(corner_block *b)
{
    const vec mass = b->cells.record[COORDINATES + Q_RHO] * b->shape.volume;
    UNROLL (k, CORNERS) {
        UNROLL (j, SYMMETRIC)
            b->entries[k][K_MATRIX + j] = j < DIM ? mass : splat(0);
        UNROLL (i, DIM)
            b->entries[k][K_RIGHT + i] = mass * b->velocities[k][i];
    }
}

/* 0 for a side whose traction is taken to be the cell's own, so that it exerts no net force. */
INLINE vec side_counts(const hpr_boundary *boundary, const int32_t cells[LANES], int k)
{
    vec counts = splat(1);
    for (int lane = 0; lane < LANES && boundary->survey.node_count > 0; lane++) {
        if (hpri_side_has(boundary, cells[lane] * CORNERS + k, HPRI_WALL | HPRI_OPEN))
            counts[lane] = 0;
    }
    return counts;
}

INLINE void balance_forces(const hpri_nodal_job *job, const vec *values, corner_block *b)
{
    side_terms terms;
    UNROLL (k, CORNERS)
        set_side(b, k, values[V_RHO], values[V_SPEED], values[V_SHEAR_SPEED],
                 b->forces ? side_counts(job->boundary, b->cells.cells, k) : splat(0), &terms);
    UNROLL (k, CORNERS)
        add_sides(b, values, &terms, k, b->entries[k]);
}

/* A crack opens freely, so its cells have next to no say at nodes that they share with sound ones.
 */
static void mute_cracks(const hpri_nodal_job *job, int32_t block, corner_block *b)
{
    static const double crack_weight = 1e-9;
    cell_block whole;
    load_live(job->state, block, &b->zone->live, &whole);
    const mask cracked = cracked_cells(&b->zone->live, whole.record + COORDINATES);
    for (int k = 0; k < CORNERS && any(cracked); k++) {
        vec *entries = b->entries[k];
        const vec stretched = job->rezoning ? entries[K_WEIGHT] : splat(1);
        for (int j = 0; j < job->sums; j++)
            entries[j] *=
                choose(cracked, crack_weight / (j < K_HESSIAN ? splat(1) : stretched), splat(1));
    }
}

hpri_fault HPRI_PER_DIM(hpri_corner_kernel)(const void *data, int32_t block)
{
    const hpri_nodal_job *job = data;
    const hpr_nodal *nodal = job->nodal;
    const vec *values = (const vec *)job->predictor->corners + (ptrdiff_t)block * NODAL_VALUES;
    corner_block b;
    b.zone = hpri_block_zone(job->state, block);
    const bool holds_load = hpri_block_scheme(nodal->setup, block)->holds_load;
    b.forces = job->forces && !holds_load;
    prefetch_block(job->predictor->corners, NODAL_VALUES, block + 1);
    prefetch_block(nodal->shapes, DIM * DIM, block + 1);
    prefetch_block(nodal->corners, CORNERS * job->stride, block + 1);
    load_cells(job->state, block, Q_ENERGY, &b.cells);
    b.shape = simplex_of(b.cells.record);
    UNROLL (k, CORNERS) {
        if (job->dt > 0)
            memcpy(b.velocities[k], values + V_CORNERS + k * CORNER_VALUES, sizeof b.velocities[k]);
        else
            mean_velocity(b.cells.record, b.velocities[k]);
    }
    if (job->dt > 0 && nodal->method == HPR_NODAL_ACOUSTIC) {
        balance_forces(job, values, &b);
        if (b.forces && hpri_boundary_has(job->boundary, HPRI_JOINS))
            hpri_balance_interfaces(job, values, &b);
    } else {
        weigh_by_mass(&b);
    }
    if (job->dt > 0 && hpri_boundary_has(job->boundary, HPRI_FREE))
        hpri_pull_to_layer(job, values, &b);
    if (job->follows_loads && !holds_load)
        hpri_yield_to_solids(job, &b);
    if (job->rezoning)
        hpri_measure_distortion(job, block, &b.cells, &b.shape, values[V_SPEED], b.entries);
    if (hpri_has_damage(b.zone->material))
        mute_cracks(job, block, &b);
    UNROLL (k, CORNERS)
        scatter(nodal->corners + k * job->stride, CORNERS * job->stride, b.cells.cells, job->sums,
                b.entries[k]);
    return HPRI_NO_FAULT;
}
