/* Calls the boundary's callbacks at the quadrature points of the moving faces. That happens before
 * the kernels run, since a callback may only be called from the caller's thread. */
#include "update/update.h"

#include "physics/batch.h"
#include <string.h>

typedef struct {
    int32_t condition;
    double time;
    int count;
    double points[HPRI_LOAD_BATCH][3];
    double *results[HPRI_LOAD_BATCH];
} request;

_Static_assert((int)HPRI_LOAD_BATCH <= (int)HPRI_BATCH, "a request must fit in a batch");

static hpr_status flush(const hpri_update_job *job, request *r)
{
    const hpr_boundary *boundary = job->update->nodal->boundary;
    const hpri_condition *condition = &boundary->conditions[r->condition];
    const hpr_state *state = job->state;
    const int count = r->count;
    r->count = 0;
    if (condition->state == NULL) {
        double loads[HPRI_LOAD_BATCH][HPRI_LOAD_SIZE];
        HPRI_TRY(hpri_boundary_loads(boundary, r->condition, count, r->points[0], r->time, loads));
        for (int i = 0; i < count; i++)
            memcpy(r->results[i], loads[i], sizeof loads[i]);
        return HPR_OK;
    }
    hpri_batch batch = {0};
    const hpr_status status =
        hpri_batch_from_callback(state->material, state->dim, count, r->points[0], r->time,
                                 condition->state, condition->state_data, &batch);
    if (status != HPR_OK)
        hpri_prefix_message(state->object.context, "on boundary \"%s\", ",
                            hpri_condition_name(boundary, r->condition));
    for (int i = 0; i < count && status == HPR_OK; i++)
        hpri_batch_get_conserved(state->dim, hpri_material_model(state->material), &batch, i,
                                 r->results[i]);
    return status;
}

static void face_point(const hpri_update_job *job, const hpri_face *face, const double *barycentric,
                       double fraction, double point[3])
{
    const int dim = job->state->dim;
    point[0] = point[1] = point[2] = 0;
    for (int j = 0; j < dim; j++) {
        const double *node = job->nodes + (ptrdiff_t)face->nodes[j] * job->state->node_stride;
        for (int i = 0; i < dim; i++)
            point[i] +=
                barycentric[j] * (node[i] - (1 - fraction) * job->predictor->dt * node[dim + i]);
    }
}

static hpr_status evaluate(const hpri_update_job *job, int32_t condition, int t)
{
    const hpr_update *update = job->update;
    const hpr_mesh *mesh = job->state->mesh;
    const hpri_element *element = &job->predictor->recon->element;
    request r = {.condition = condition,
                 .time = job->state->time + element->time_nodes[t] * job->predictor->dt};
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++) {
        if (update->nodal->boundary->sides[mesh->face_sides[2 * face]].condition != condition)
            continue;
        const ptrdiff_t first =
            ((face - mesh->interior_count) * element->time_count + t) * element->face_count;
        for (int p = 0; p < element->face_count; p++) {
            face_point(job, &update->faces[face], element->face_points[p], element->time_nodes[t],
                       r.points[r.count]);
            r.results[r.count++] = update->loads + (first + p) * update->load_stride;
            if (r.count == HPRI_LOAD_BATCH)
                HPRI_TRY(flush(job, &r));
        }
    }
    return r.count > 0 ? flush(job, &r) : HPR_OK;
}

hpr_status hpri_evaluate_face_loads(const hpri_update_job *job)
{
    const hpr_boundary *boundary = job->update->nodal->boundary;
    for (int32_t k = 0; k < boundary->condition_count; k++) {
        for (int t = 0; t < job->predictor->recon->element.time_count; t++) {
            if (hpri_condition_varies(&boundary->conditions[k]))
                HPRI_TRY(evaluate(job, k, t));
        }
    }
    return HPR_OK;
}
