/* The nodal solver's passes, in their order.
 *
 * The host's callbacks run first. Then the boundary's conditions on its nodes are found, each
 * corner of a cell writes its terms, and each node sums those and solves for its velocity. Periodic
 * copies and ghosts take their masters' results last. */
#include "nodal/nodal.h"

#include "boundary/loads.h"
#include "mesh/topology.h"
#include "nodal/touching.h"
#include <string.h>

HPRI_DIM_KERNELS(hpri_corner_kernel);
HPRI_DIM_KERNELS(hpri_node_kernel);
HPRI_DIM_KERNELS(hpri_boundary_node_kernel);

static bool is_own(const hpr_mesh *mesh, hpri_subface subface)
{
    return subface.side < mesh->owned_count * (mesh->dim + 1);
}

/* Evaluates one condition's load at its subfaces, halfway through the step. */
static hpr_status evaluate_loads(const hpri_nodal_job *job, int32_t condition)
{
    const hpr_boundary *boundary = job->boundary;
    const hpr_mesh *mesh = boundary->mesh;
    const bool by_face = hpri_load_is_by_face(&boundary->conditions[condition]);
    hpri_load_queue queue = {.boundary = boundary,
                             .condition = condition,
                             .time = job->state->time + 0.5 * job->dt,
                             .nodes = job->state->nodes,
                             .delay = 0.5 * job->dt};
    for (int32_t k = boundary->subfaces.first[condition]; k >= 0; k = boundary->subfaces.next[k]) {
        const hpri_subface subface = boundary->survey.subfaces[k];
        if (by_face && !is_own(mesh, subface))
            continue;
        const int32_t node = mesh->cell_nodes[subface.corner];
        double point[3], weights[3];
        hpri_node_at_midstep(job, node, point);
        for (int j = 0; j < mesh->dim; j++)
            weights[j] = hpri_side_outward_node(mesh, subface.side, j) == node;
        HPRI_TRY(hpri_queue_load(&queue, point, subface.side, weights, job->nodal->loads[k]));
    }
    return hpri_flush_loads(&queue);
}

_Static_assert(3 * HPRI_LOAD_SIZE <= HPRI_K_SIZE(2) && 4 * HPRI_LOAD_SIZE <= HPRI_K_SIZE(3),
               "the corners must have room for the loads on their way");

/* A load that is given by face reaches the ghosts' subfaces from their owners. */
static void share_loads(const hpr_nodal *nodal)
{
    const hpr_boundary *boundary = nodal->boundary;
    bool by_face = false;
    for (int32_t k = 0; k < boundary->condition_count; k++)
        by_face |= hpri_load_is_by_face(&boundary->conditions[k]);
    if (by_face)
        hpri_share_subfaces(boundary->mesh, &boundary->survey, HPRI_LOAD_SIZE, nodal->loads[0],
                            nodal->corners);
}

static hpr_status ask_host(const hpri_nodal_job *job)
{
    const hpr_boundary *boundary = job->boundary;
    for (int32_t k = 0; k < boundary->condition_count; k++) {
        if (hpri_load_varies(&boundary->conditions[k]))
            HPRI_TRY(evaluate_loads(job, k));
    }
    return job->given ? hpri_move_as_given(job) : HPR_OK;
}

static void move_copies(const hpri_nodal_job *job)
{
    const hpr_mesh *mesh = job->state->mesh;
    const ptrdiff_t stride = job->state->node_stride;
    for (ptrdiff_t node = 0; node < mesh->active_count && mesh->period_count > 0; node++) {
        const ptrdiff_t master = mesh->node_master[node];
        if (master == node)
            continue;
        double *record = job->nodes + node * stride;
        memcpy(record, job->nodes + master * stride, (size_t)stride * sizeof *record);
        for (int p = 0; p < mesh->period_count; p++) {
            for (int i = 0; i < mesh->dim; i++)
                record[i] += mesh->node_shift[3 * node + p] * mesh->periods[p][i];
        }
    }
}

/* Most nodes' conditions stay from one step to the next, and are not found again. */
static hpr_status constrain_nodes(hpr_nodal *nodal, hpri_nodal_job *job)
{
    job->as_before = job->dt > 0 && nodal->conditions_stamp == nodal->boundary->stamp &&
                     nodal->held_open_sides == job->holds_open_sides;
    nodal->conditions_stamp = job->dt > 0 ? nodal->boundary->stamp : 0;
    nodal->held_open_sides = job->holds_open_sides;
    return hpri_constrain_nodes(job);
}

static hpr_status solve(hpr_nodal *nodal, const hpr_state *state, double dt)
{
    hpr_context *context = nodal->object.context;
    const hpr_mesh *mesh = state->mesh;
    const hpr_boundary *boundary = nodal->boundary;
    const int dim = mesh->dim;
    HPRI_TRY(hpri_nodal_bind(nodal));
    HPRI_TRY(hpr_boundary_check(nodal->boundary));
    HPRI_TRY(hpri_boundary_suit(boundary, &state->makeup));
    hpri_nodal_job job = {nodal,    state,
                          boundary, nodal->predictor,
                          dt,       .nodes = dt > 0 ? nodal->nodes : nodal->estimate};
    job.given = hpri_motion_is_given(nodal);
    job.holds_open_sides = nodal->motion == HPR_MOTION_ALE;
    hpri_heed_streams(&job);
    job.rezoning = nodal->motion == HPR_MOTION_ALE && !job.given && dt > 0;
    const bool moves_surfaces = nodal->motion == HPRI_MOTION_ARRAY && nodal->moves_surfaces;
    job.material = !job.given || (hpri_boundary_has(boundary, HPRI_FREE) && !moves_surfaces);
    job.follows_loads = dt > 0 && nodal->setup->holds_load;
    job.forces = dt > 0 && nodal->method == HPR_NODAL_ACOUSTIC;
    job.sums = job.rezoning ? HPRI_K_SIZE(dim) : HPRI_K_HESSIAN(dim);
    job.stride = HPRI_PAD(job.sums);
    hpri_measure_loaded_areas(nodal->boundary, state->nodes, 0.5 * dt);
    HPRI_TRY(hpri_agree(context, ask_host(&job)));
    share_loads(nodal);
    if (nodal->contact != NULL && dt > 0)
        HPRI_TRY(hpri_contact_compute(nodal->contact, boundary, nodal->predictor));
    HPRI_TRY(constrain_nodes(nodal, &job));
    if (job.material) {
        HPRI_TRY(
            hpri_run(context, HPRI_FOR_DIM(hpri_corner_kernel, context, dim), &job, state->blocks));
        hpri_exchange_halo(context, mesh->halo, HPRI_HALO_NEAR_CELLS, nodal->corners,
                           (size_t)((dim + 1) * job.stride) * sizeof(double));
    }
    if (!job.given)
        HPRI_TRY(hpri_run(context, HPRI_FOR_DIM(hpri_node_kernel, context, dim), &job,
                          hpri_block_count(context, mesh->active_count)));
    HPRI_TRY(hpri_run(context, HPRI_FOR_DIM(hpri_boundary_node_kernel, context, dim), &job,
                      hpri_block_count(context, boundary->survey.node_count)));
    HPRI_TRY(hpri_keep_nodes_outside(&job));
    move_copies(&job);
    hpri_exchange_halo(context, mesh->halo, HPRI_HALO_NODES, job.nodes,
                       (size_t)state->node_stride * sizeof *job.nodes);
    /* The loaded areas came from the last step's velocities. The update gets this one's. */
    hpri_measure_loaded_areas(nodal->boundary, job.nodes, -0.5 * dt);
    return HPR_OK;
}

hpr_status hpri_nodal_estimate(hpr_nodal *nodal, const hpr_state *state, const double **nodes)
{
    const bool remembered = state->steps > 0 && nodal->motion != HPRI_MOTION_ARRAY;
    HPRI_TRY(remembered ? HPR_OK : solve(nodal, state, 0));
    *nodes = remembered ? state->nodes : nodal->estimate;
    return HPR_OK;
}

hpr_status hpr_nodal_compute(hpr_nodal *nodal, const hpr_predictor *predictor)
{
    HPRI_REQUIRE_HANDLE(nodal);
    HPRI_REQUIRE(nodal->object.context, predictor == nodal->predictor,
                 "predictor is not the one that the nodal solver was created with");
    HPRI_TRY(hpri_predictor_require_current(predictor, __func__));
    nodal->stamp = 0;
    HPRI_TRY(solve(nodal, predictor->state, predictor->dt));
    nodal->predictor_stamp = predictor->stamp;
    nodal->boundary_stamp = nodal->boundary->stamp;
    if (nodal->contact != NULL)
        nodal->contact_stamp = nodal->contact->stamp = hpri_stamp(nodal->object.context);
    nodal->stamp = hpri_stamp(nodal->object.context);
    return HPR_OK;
}
