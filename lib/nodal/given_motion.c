/* Moves the nodes as the host says: not at all, by a function, or by an array of velocities. */
#include "nodal/nodal.h"

#include <string.h>

enum { BATCH = 32 }; /* nodes in one call of the function */

hpr_status hpr_nodal_set_motion_callback(hpr_nodal *nodal, hpr_value_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(nodal);
    HPRI_REQUIRE_POINTER(nodal->object.context, function);
    nodal->motion = HPRI_MOTION_FUNCTION;
    nodal->function = function;
    nodal->function_data = data;
    nodal->stamp = 0;
    return HPR_OK;
}

/* The state may have taken another mesh since the last step. */
static hpr_mesh *current_mesh(const hpr_nodal *nodal)
{
    const hpr_state *state = nodal->recon->state;
    return state != NULL ? state->mesh : nodal->setup->mesh;
}

static hpr_status reserve_given(hpr_nodal *nodal, hpr_mesh *mesh)
{
    hpr_context *context = nodal->object.context;
    double *given = NULL;
    if (nodal->given_mesh == mesh)
        return HPR_OK;
    const bool ready = HPRI_NEW(context, given, (int64_t)mesh->node_count * mesh->dim);
    const hpr_status status = hpri_agree(context, ready ? HPR_OK : HPR_ERROR_MEMORY);
    hpri_free(context, status == HPR_OK ? nodal->given : given);
    HPRI_TRY(status);
    hpr_mesh_destroy(&nodal->given_mesh);
    nodal->given_mesh = hpri_retain(mesh);
    nodal->given = given;
    return HPR_OK;
}

static hpr_status keep_velocities(hpr_nodal *nodal, const double *velocities, bool moves_surfaces)
{
    hpr_context *context = nodal->object.context;
    hpr_mesh *mesh = current_mesh(nodal);
    HPRI_TRY(reserve_given(nodal, mesh));
    for (ptrdiff_t node = 0; node < mesh->node_count; node++) {
        if (mesh->node_to_host[node] >= 0)
            memcpy(nodal->given + node * mesh->dim,
                   velocities + 3 * (ptrdiff_t)mesh->node_to_host[node],
                   (size_t)mesh->dim * sizeof *velocities);
    }
    hpri_exchange_halo(context, mesh->halo, HPRI_HALO_NODES, nodal->given,
                       (size_t)mesh->dim * sizeof *velocities);
    nodal->motion = HPRI_MOTION_ARRAY;
    nodal->moves_surfaces = moves_surfaces;
    nodal->stamp = 0;
    return HPR_OK;
}

hpr_status hpr_nodal_set_velocities(hpr_nodal *nodal, const double *velocities)
{
    HPRI_REQUIRE_HANDLE(nodal);
    HPRI_REQUIRE_FINITE_EVERYWHERE(nodal->object.context, velocities,
                                   3 * current_mesh(nodal)->host_node_count);
    return keep_velocities(nodal, velocities, false);
}

hpr_status hpr_nodal_set_all_velocities(hpr_nodal *nodal, const double *velocities)
{
    HPRI_REQUIRE_HANDLE(nodal);
    HPRI_REQUIRE_FINITE_EVERYWHERE(nodal->object.context, velocities,
                                   3 * current_mesh(nodal)->host_node_count);
    return keep_velocities(nodal, velocities, true);
}

static hpr_status call_motion(const hpri_nodal_job *job, int32_t first, int count,
                              double velocities[][3])
{
    const hpr_nodal *nodal = job->nodal;
    const double time = job->state->time + 0.5 * job->dt;
    double points[BATCH][3];
    for (int k = 0; k < count; k++)
        hpri_node_at_midstep(job, first + k, points[k]);
    if (nodal->function(nodal->function_data, count, points[0], time, velocities[0]) != HPR_OK)
        return HPRI_FAIL(nodal->object.context, HPR_ERROR_CALLBACK,
                         "the motion callback failed at t = %g", time);
    for (int k = 0; k < count; k++) {
        if (!hpri_all_finite(velocities[k], 3))
            return HPRI_FAIL(nodal->object.context, HPR_ERROR_CALLBACK,
                             "the motion callback returned a value that is not finite at "
                             "(%g, %g, %g), t = %g",
                             points[k][0], points[k][1], points[k][2], time);
    }
    return HPR_OK;
}

hpr_status hpri_move_as_given(const hpri_nodal_job *job)
{
    const hpr_nodal *nodal = job->nodal;
    const hpr_state *state = job->state;
    const int dim = state->dim;
    if (nodal->motion == HPRI_MOTION_ARRAY && nodal->given_mesh != state->mesh)
        return HPRI_FAIL(nodal->object.context, HPR_ERROR_ORDER,
                         "the velocities of the nodes are for an earlier mesh; give them again");
    for (int32_t first = 0; first < state->mesh->active_count; first += BATCH) {
        const int32_t rest = state->mesh->active_count - first;
        const int count = rest < BATCH ? rest : BATCH;
        double velocities[BATCH][3] = {{0}};
        if (nodal->motion == HPRI_MOTION_FUNCTION)
            HPRI_TRY(call_motion(job, first, count, velocities));
        for (ptrdiff_t node = first; node < first + count; node++) {
            const double *v = nodal->motion == HPRI_MOTION_ARRAY ? nodal->given + node * dim
                                                                 : velocities[node - first];
            double *record = job->nodes + node * state->node_stride;
            for (int i = 0; i < dim; i++) {
                record[i] = state->nodes[node * state->node_stride + i] + job->dt * v[i];
                record[dim + i] = v[i];
            }
        }
    }
    return HPR_OK;
}
