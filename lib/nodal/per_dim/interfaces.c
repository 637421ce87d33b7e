/* The corners on an interface between materials.
 *
 * A node follows a solid there, if that holds a load. Otherwise only the sides on the interface and
 * on free surfaces count, since the others would turn slip into normal motion. */
#include "nodal/per_dim/corners.h"

/* Along an interface a fluid's impedance is at least this part of that across it. It makes the
 * node's system regular, and the node slides at the fluids' mean velocity. */
static const double least_drag = 0.1;

/* The lanes whose node at corner k is of some kind. */
INLINE mask lanes_at(const hpri_nodal_job *job, const corner_block *b, int k, int kind)
{
    const hpr_mesh *mesh = job->state->mesh;
    mask lanes;
    UNROLL (lane, LANES) {
        const int32_t node = mesh->cell_nodes[b->cells.cells[lane] * CORNERS + k];
        lanes[lane] = -(int64_t)((job->nodal->kinds[mesh->node_master[node]] & kind) != 0);
    }
    return lanes;
}

void hpri_balance_interfaces(const hpri_nodal_job *job, const vec *values, corner_block *b)
{
    mask joined[CORNERS], some = {0};
    UNROLL (k, CORNERS)
        some |= joined[k] = lanes_at(job, b, k, HPRI_ON_INTERFACE);
    if (!any(some))
        return;
    side_terms terms;
    for (int k = 0; k < CORNERS; k++) {
        vec counts;
        UNROLL (lane, LANES)
            counts[lane] =
                hpri_side_has(job->boundary, b->cells.cells[lane] * CORNERS + k, HPRI_FREE);
        set_side(b, k, counts * values[V_RHO], values[V_SPEED],
                 vmax(values[V_SHEAR_SPEED], least_drag * values[V_SPEED]), counts, &terms);
    }
    for (int k = 0; k < CORNERS; k++) {
        vec entries[K_PADDED];
        add_sides(b, values, &terms, k, entries);
        for (int j = 0; j < K_HESSIAN; j++)
            b->entries[k][j] = choose(joined[k], entries[j], b->entries[k][j]);
    }
}

void hpri_yield_to_solids(const hpri_nodal_job *job, corner_block *b)
{
    for (int k = 0; k < CORNERS; k++) {
        const mask follows = lanes_at(job, b, k, HPRI_HOLDS_LOAD);
        for (int j = 0; j < K_HESSIAN && any(follows); j++)
            b->entries[k][j] = choose(follows, splat(0), b->entries[k][j]);
    }
}
