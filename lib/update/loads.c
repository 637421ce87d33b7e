/* Asks for the boundary's values at the quadrature points of the moving faces. That happens before
 * the kernels run, since a callback may only be called from the caller's thread. */
#include "boundary/loads.h"

#include "update/update.h"
#include <stdlib.h>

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

/* Takes an item of a chain of faces, which is not before the run. */
static bool is_in_run(const hpri_update_job *job, int32_t k)
{
    return k >= 0 && job->state->mesh->interior_count + k < job->run->end;
}

/* One condition's values at time node t, on its chain of faces from `first` to the end of the
 * job's run. */
static hpr_status evaluate(const hpri_update_job *job, int32_t condition, int32_t first, int t)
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
                             .delay = (element->time_nodes[t] - 1) * job->dt,
                             .with_heat = true};
    for (int32_t k = first; is_in_run(job, k); k = boundary->faces.next[k]) {
        const ptrdiff_t face = mesh->interior_count + k;
        double *loads = update->loads + (ptrdiff_t)k * hpri_face_loads_size(update) +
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

static int compare_with_run(const void *key, const void *element)
{
    const int32_t face = *(const int32_t *)key;
    const hpri_face_run *run = element;
    return (face >= run->end) - (face < run->first);
}

static hpr_status evaluate_condition(const hpri_update_job *common, int32_t condition)
{
    const hpr_update *update = common->update;
    const hpri_chains *faces = &update->boundary->faces;
    for (int32_t k = faces->first[condition]; k >= 0;) {
        const int32_t face = common->state->mesh->interior_count + k;
        const hpri_update_job job =
            hpri_run_job(common, bsearch(&face, update->runs, (size_t)update->run_count,
                                         sizeof *update->runs, compare_with_run));
        for (int t = 0; t < job.setup->element.time_count; t++)
            HPRI_TRY(evaluate(&job, condition, k, t));
        while (is_in_run(&job, k))
            k = faces->next[k];
    }
    return HPR_OK;
}

hpr_status hpri_evaluate_face_loads(const hpri_update_job *common)
{
    const hpr_boundary *boundary = common->update->boundary;
    for (int32_t k = 0; k < boundary->condition_count; k++) {
        if (hpri_condition_varies(&boundary->conditions[k]))
            HPRI_TRY(evaluate_condition(common, k));
    }
    return HPR_OK;
}
