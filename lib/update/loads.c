/* Asks for the boundary's values at the quadrature points of the moving faces. That happens before
 * the kernels run, since a callback may only be called from the caller's thread. */
#include "boundary/loads.h"

#include "update/update.h"

/* A point of a face, at a fraction of the step. */
static void face_point(const hpri_update_job *job, const hpri_face *face, const double *barycentric,
                       double fraction, double point[3])
{
    const int dim = job->state->dim;
    HPRI_ASSUME(dim <= 3);
    point[0] = point[1] = point[2] = 0;
    for (int j = 0; j < dim; j++) {
        const double *node = job->nodes + (ptrdiff_t)face->nodes[j] * job->state->node_stride;
        for (int i = 0; i < dim; i++)
            point[i] += barycentric[j] * (node[i] - (1 - fraction) * job->dt * node[dim + i]);
    }
}

/* One condition's values on a run of faces, at time node t. */
static hpr_status evaluate(const hpri_update_job *job, int32_t condition, int t)
{
    const hpr_update *update = job->update;
    const hpr_boundary *boundary = update->boundary;
    const hpr_mesh *mesh = job->state->mesh;
    const hpri_element *element = &job->setup->element;
    hpri_load_queue queue = {.boundary = boundary,
                             .makeup = &job->state->makeup,
                             .zone = job->zone,
                             .condition = condition,
                             .time = job->state->time + element->time_nodes[t] * job->dt,
                             .nodes = job->nodes,
                             .delay = (element->time_nodes[t] - 1) * job->dt};
    for (ptrdiff_t face = job->run->first; face < job->run->end; face++) {
        if (boundary->side_conditions[mesh->face_sides[2 * face]] != condition)
            continue;
        double *loads = update->loads +
                        (face - mesh->interior_count) * hpri_face_loads_size(update) +
                        t * job->rule->count * update->load_stride;
        for (int p = 0; p < job->rule->count; p++) {
            double point[3];
            face_point(job, &update->faces[face], job->rule->points[p], element->time_nodes[t],
                       point);
            HPRI_TRY(hpri_queue_load(&queue, point, mesh->face_sides[2 * face],
                                     job->rule->points[p], loads + p * update->load_stride));
        }
    }
    return hpri_flush_loads(&queue);
}

static hpr_status evaluate_run(const hpri_update_job *job)
{
    const hpr_boundary *boundary = job->boundary;
    for (int32_t k = 0; k < boundary->condition_count; k++) {
        for (int t = 0; t < job->setup->element.time_count; t++) {
            if (hpri_condition_varies(&boundary->conditions[k]))
                HPRI_TRY(evaluate(job, k, t));
        }
    }
    return HPR_OK;
}

hpr_status hpri_evaluate_face_loads(const hpri_update_job *common)
{
    const hpr_update *update = common->update;
    for (const hpri_face_run *run = update->runs; run < update->runs + update->run_count; run++) {
        const hpri_update_job job = hpri_run_job(common, run);
        if (run->first >= common->state->mesh->interior_count && run->partner < 0)
            HPRI_TRY(evaluate_run(&job));
    }
    return HPR_OK;
}
