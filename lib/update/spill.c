/* Lets material pass between the cells of a free surface.
 *
 * A flat face cannot follow the material exactly. Forbidding all flow through it would stiffen the
 * surface and take away the damping of its pressure, which on tetrahedra is unstable. So each face
 * has the flux of its Riemann problem, and what leaves around a node comes back through the faces
 * there, by their areas. The body keeps its mass, momentum and energy exactly. */
#include "update/update.h"

static bool spills(const hpr_boundary *boundary, int32_t side)
{
    return hpri_side_condition(boundary, side)->type == HPR_BOUNDARY_TRACTION;
}

static void collect(const hpr_update *update, int32_t index)
{
    const hpr_boundary *boundary = update->nodal->boundary;
    const int count = HPRI_Q_A(boundary->mesh->dim);
    double sums[HPRI_SPILL_SIZE(3)] = {0};
    for (int32_t k = boundary->contact_start[index]; k < boundary->contact_start[index + 1]; k++) {
        const int32_t side = boundary->contacts[k].side;
        for (int v = 0; v <= count && spills(boundary, side); v++)
            sums[v] += update->spills[(ptrdiff_t)side * (count + 1) + v];
    }
    for (int v = 0; v < count && sums[count] > 0; v++)
        update->returns[(ptrdiff_t)boundary->nodes[index] * count + v] = sums[v] / sums[count];
}

void hpri_share_spills(const hpri_update_job *job)
{
    const hpr_update *update = job->update;
    const hpr_boundary *boundary = update->nodal->boundary;
    const hpr_mesh *mesh = boundary->mesh;
    const int dim = mesh->dim, count = HPRI_Q_A(dim);
    hpri_exchange_halo(update->object.context, mesh->halo, HPRI_HALO_NEAR_CELLS, update->spills,
                       (size_t)((dim + 1) * HPRI_SPILL_SIZE(dim)) * sizeof(double));
    for (int32_t index = 0; index < boundary->node_count; index++)
        collect(update, index);
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++) {
        const int32_t side = mesh->face_sides[2 * face];
        if (!spills(boundary, side))
            continue;
        const double *own = update->spills + (ptrdiff_t)side * (count + 1);
        double *result = update->results + face * job->stride;
        for (int v = 0; v < count; v++)
            result[v] += own[v];
        for (int j = 0; j < dim; j++) {
            const ptrdiff_t node = mesh->node_master[update->faces[face].nodes[j]];
            for (int v = 0; v < count; v++)
                result[v] -= own[count] / dim * update->returns[node * count + v];
        }
    }
}
