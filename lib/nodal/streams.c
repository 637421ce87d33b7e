/* What a stream through the open sides means for the ALE motion.
 *
 * Those sides stay in place, so a mesh that followed a stream would be dragged to the outlet. While
 * material passes them, the mesh therefore lets it go. */
#include "nodal/nodal.h"

#include "mesh/geometry.h"

/* One speed is negligible beside another below this part of it. */
static const double negligible = 1e-3;

static void find_velocity(const hpr_state *state, int32_t cell, double velocity[3])
{
    const double *q = hpri_record(state, cell) + HPRI_COORDINATES(state->dim);
    for (int i = 0; i < 3; i++)
        velocity[i] = i < state->dim ? q[1 + i] / q[0] : 0;
}

/* The highest squared speeds: through the sides that stay, of any material, and of any node. */
enum { PASSING, MATERIAL, NODES, SPEEDS };

static void find_speeds(const hpri_nodal_job *job, double speeds[SPEEDS])
{
    const hpr_state *state = job->state;
    const hpr_mesh *mesh = state->mesh;
    double v[3] = {0}, normal[3];
    for (ptrdiff_t node = 0; node < mesh->active_count; node++) {
        for (int i = 0; i < state->dim; i++)
            v[i] = state->nodes[node * state->node_stride + state->dim + i];
        speeds[NODES] = fmax(speeds[NODES], hpri_dot(v, v));
    }
    for (int32_t cell = 0; cell < mesh->owned_count; cell++) {
        find_velocity(state, cell, v);
        speeds[MATERIAL] = fmax(speeds[MATERIAL], hpri_dot(v, v));
    }
    for (ptrdiff_t face = mesh->interior_count; face < mesh->interface_start; face++) {
        const int32_t side = mesh->face_sides[2 * face];
        if (!hpri_side_stays(job, side))
            continue;
        find_velocity(state, side / (state->dim + 1), v);
        hpri_moving_side_normal(mesh, state->nodes, state->node_stride, 0, side, normal);
        speeds[PASSING] = fmax(speeds[PASSING], hpri_dot(v, normal) * hpri_dot(v, normal));
    }
    hpri_reduce(state->object.context, HPRI_MAX, speeds, SPEEDS);
}

void hpri_heed_streams(hpri_nodal_job *job)
{
    double speeds[SPEEDS] = {0};
    if (!job->holds_open_sides || !hpri_boundary_has(job->boundary, HPRI_OPEN))
        return;
    find_speeds(job, speeds);
    job->through = speeds[PASSING] > negligible * negligible * speeds[MATERIAL];
    job->lets_go = job->through && job->boundary->stands && !job->state->makeup.has_solid;
    job->given = job->lets_go && speeds[NODES] < negligible * negligible * speeds[PASSING];
}
