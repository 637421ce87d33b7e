/* The only file that calls a boundary's callbacks. */
#include "boundary/loads.h"

#include "core/sum.h"
#include "mesh/axis.h"
#include "mesh/faces.h"
#include "mesh/geometry.h"
#include "state/state.h"
#include <string.h>

_Static_assert((int)HPRI_LOAD_BATCH <= (int)HPRI_BATCH, "a full queue must fit in a batch");

void hpri_measure_loaded_areas(hpr_boundary *boundary, const double *nodes, double delay)
{
    const hpr_mesh *mesh = boundary->mesh;
    const int dim = mesh->dim;
    for (int32_t index = 0; index < boundary->condition_count; index++) {
        hpri_condition *condition = &boundary->conditions[index];
        if (!condition->vector.is_total && !condition->scalar.is_total)
            continue;
        hpri_sum sum = {0};
        for (int32_t k = boundary->faces.first[index]; k >= 0; k = boundary->faces.next[k]) {
            const int32_t side = mesh->face_sides[2 * (ptrdiff_t)(mesh->interior_count + k)];
            const hpri_corners corners =
                hpri_moving_corners(mesh, nodes, HPRI_NODE_STRIDE(dim), delay, side / (dim + 1));
            hpri_sum_add(&sum, hpri_side_area(mesh, corners.x, side % (dim + 1)));
        }
        hpri_sum_everywhere(boundary->object.context, 1, &sum, &condition->area);
    }
}

static int32_t face_index(const hpri_load_queue *queue, int p)
{
    const hpr_mesh *mesh = queue->boundary->mesh;
    return hpri_group_face_index(mesh, &mesh->groups[queue->condition], queue->sides[p]);
}

static void interpolate(const hpri_load_queue *queue, const double *table, int components,
                        double *values)
{
    const int dim = queue->boundary->mesh->dim;
    for (int p = 0; p < queue->count; p++) {
        const double *rows = table + (ptrdiff_t)face_index(queue, p) * dim * components;
        for (int j = 0; j < dim; j++) {
            for (int i = 0; i < components; i++)
                values[p * components + i] += queue->weights[p][j] * rows[j * components + i];
        }
    }
}

static hpr_status ask_by_face(const hpri_load_queue *queue, const hpri_load_part *part,
                              int components, double *values)
{
    const hpr_mesh *mesh = queue->boundary->mesh;
    int64_t faces[HPRI_LOAD_BATCH];
    double normals[HPRI_LOAD_BATCH][3], initial_points[HPRI_LOAD_BATCH][3] = {0};
    for (int p = 0; p < queue->count; p++) {
        faces[p] = face_index(queue, p);
        hpri_moving_side_normal(mesh, queue->nodes, HPRI_NODE_STRIDE(mesh->dim), queue->delay,
                                queue->sides[p], normals[p]);
        for (int j = 0; j < mesh->dim; j++) {
            const ptrdiff_t node = hpri_side_outward_node(mesh, queue->sides[p], j);
            for (int i = 0; i < mesh->dim; i++)
                initial_points[p][i] +=
                    queue->weights[p][j] * mesh->positions[node * mesh->dim + i];
        }
    }
    return part->on_faces(part->data, queue->count, faces, queue->points[0], normals[0],
                          initial_points[0], queue->time, components, values);
}

/* What a part adds to the uniform load. False if a callback fails. */
static bool evaluate_part(const hpri_load_queue *queue, const hpri_load_part *part, int components,
                          double *values)
{
    if (part->table != NULL)
        interpolate(queue, part->table, components, values);
    if (part->on_faces != NULL)
        return ask_by_face(queue, part, components, values) == HPR_OK;
    return part->at_points == NULL || part->at_points(part->data, queue->count, queue->points[0],
                                                      queue->time, values) == HPR_OK;
}

/* Puts one part of the load in its place in the results. */
static hpr_status fill_part(const hpri_load_queue *queue, const hpri_load_part *part, int place)
{
    const hpr_boundary *boundary = queue->boundary;
    const hpri_condition *c = &boundary->conditions[queue->condition];
    const char *name = hpri_condition_name(boundary, queue->condition);
    const int components = place == 0 ? 3 : 1;
    const double area = part->is_total ? c->area : 1;
    double values[3 * HPRI_LOAD_BATCH] = {0};
    const bool failed = !evaluate_part(queue, part, components, values);
    if (failed || !hpri_all_finite(values, components * queue->count))
        return HPRI_FAIL(boundary->object.context, HPR_ERROR_CALLBACK,
                         "the callback of boundary \"%s\" %s at t = %g", name,
                         failed ? "failed" : "returned a value that is not finite", queue->time);
    for (int p = 0; p < queue->count; p++) {
        double *load = queue->results[p] + place;
        for (int i = 0; i < components; i++)
            load[i] = i < boundary->mesh->dim
                          ? (c->load[place + i] + values[components * p + i]) / area
                          : 0;
        if (part->load == HPR_LOAD_TEMPERATURE && *load <= 0)
            return HPRI_FAIL(
                boundary->object.context, HPR_ERROR_CALLBACK,
                "the temperature of boundary \"%s\" is %g at t = %g; it must be positive", name,
                *load, queue->time);
    }
    return HPR_OK;
}

static hpr_status evaluate_loads(const hpri_load_queue *queue)
{
    const hpri_condition *c = &queue->boundary->conditions[queue->condition];
    HPRI_TRY(fill_part(queue, &c->vector, 0));
    HPRI_TRY(fill_part(queue, &c->scalar, HPRI_LOAD_SCALAR));
    return queue->with_heat ? fill_part(queue, &c->heat, HPRI_LOAD_HEAT) : HPR_OK;
}

static hpr_status evaluate_states(const hpri_load_queue *queue)
{
    const hpr_boundary *boundary = queue->boundary;
    const hpri_condition *c = &boundary->conditions[queue->condition];
    hpri_batch batch = {0};
    const hpr_status status =
        hpri_zone_from_callback(queue->makeup, queue->zone, queue->count, queue->points[0],
                                queue->time, c->state, c->state_data, &batch);
    if (status != HPR_OK)
        hpri_prefix_message(boundary->object.context, "on boundary \"%s\", ",
                            hpri_condition_name(boundary, queue->condition));
    for (int p = 0; p < queue->count && status == HPR_OK; p++) {
        for (int i = 0; i < 3 && hpri_condition_has(c, HPRI_AT_REST); i++)
            batch.fields[HPRI_B_V + i][p] = 0;
        hpri_batch_get_conserved(&queue->zone->live, &batch, p, queue->results[p]);
    }
    return status;
}

hpr_status hpri_flush_loads(hpri_load_queue *queue)
{
    if (queue->count == 0)
        return HPR_OK;
    const hpri_condition *condition = &queue->boundary->conditions[queue->condition];
    const hpr_status status = hpri_condition_has(condition, HPRI_TAKES_STATE)
                                  ? evaluate_states(queue)
                                  : evaluate_loads(queue);
    queue->count = 0;
    return status;
}

hpr_status hpri_queue_load(hpri_load_queue *queue, const double point[3], int32_t side,
                           const double *weights, double *result)
{
    queue->sides[queue->count] = side;
    memcpy(queue->weights[queue->count], weights,
           (size_t)queue->boundary->mesh->dim * sizeof *weights);
    memcpy(queue->points[queue->count], point, sizeof *queue->points);
    queue->results[queue->count++] = result;
    return queue->count == HPRI_LOAD_BATCH ? hpri_flush_loads(queue) : HPR_OK;
}
