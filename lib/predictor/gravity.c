/* Gravity and damping. A gravity that varies is evaluated before the kernels run, since its
 * callback may only be called from the caller's thread. */
#include "predictor/predictor.h"

#include "simplex/geometry.h"

hpr_status hpr_predictor_set_gravity(hpr_predictor *predictor, const double *acceleration)
{
    HPRI_REQUIRE_HANDLE(predictor);
    HPRI_REQUIRE_FINITE(predictor->object.context, acceleration, 3);
    for (int i = 0; i < predictor->setup->mesh->dim; i++)
        predictor->gravity[i] = acceleration[i];
    predictor->gravity_function = NULL;
    predictor->stamp = 0;
    return HPR_OK;
}

hpr_status hpr_predictor_set_gravity_callback(hpr_predictor *predictor, hpr_value_fn function,
                                              void *data)
{
    HPRI_REQUIRE_HANDLE(predictor);
    HPRI_REQUIRE_POINTER(predictor->object.context, function);
    HPRI_TRY(hpr_predictor_set_gravity(predictor, (const double[3]){0}));
    predictor->gravity_function = function;
    predictor->gravity_data = data;
    return HPR_OK;
}

hpr_status hpr_predictor_set_damping(hpr_predictor *predictor, double rate)
{
    HPRI_REQUIRE_HANDLE(predictor);
    HPRI_REQUIRE_AT_LEAST(predictor->object.context, rate, 0);
    predictor->damping = rate;
    predictor->stamp = 0;
    return HPR_OK;
}

/* Where a cell's Lagrange nodes are at time node t, in the frame of its mean velocity. */
static void place_nodes(const hpr_predictor *predictor, int32_t cell, int t, double (*points)[3])
{
    const hpri_element *element = &predictor->setup->element;
    const double *corners = hpri_record(predictor->state, cell);
    const double *q = corners + HPRI_COORDINATES(element->dim);
    for (int node = 0; node < element->size; node++) {
        hpri_simplex_point(element->dim, corners, element->nodes[node], points[node]);
        for (int i = 0; i < element->dim; i++)
            points[node][i] += element->time_nodes[t] * predictor->dt * q[1 + i] / q[0];
    }
}

static hpr_status evaluate_block(const hpr_predictor *predictor, int32_t block, int t)
{
    const hpri_setup *setup = predictor->setup;
    const int lanes = hpri_lanes(predictor->object.context), size = setup->element.size;
    const int dim = setup->element.dim, count = lanes * size;
    const double time = predictor->state->time + setup->element.time_nodes[t] * predictor->dt;
    double points[HPRI_MAX_LANES * HPRI_MAX_BASIS][3],
        values[HPRI_MAX_LANES * HPRI_MAX_BASIS][3] = {{0}};
    for (int lane = 0; lane < lanes; lane++)
        place_nodes(predictor, hpri_slot_cell(setup->mesh, block * lanes + lane), t,
                    points + lane * size);
    const bool failed = predictor->gravity_function(predictor->gravity_data, count, points[0], time,
                                                    values[0]) != HPR_OK;
    if (failed || !hpri_all_finite(values[0], 3 * count))
        return HPRI_FAIL(predictor->object.context, HPR_ERROR_CALLBACK,
                         "the callback of gravity %s at t = %g",
                         failed ? "failed" : "returned a value that is not finite", time);
    const ptrdiff_t slot = (ptrdiff_t)block * HPRI_TIME_NODES(setup->element.degree) + t;
    double *stored = predictor->accelerations + slot * dim * count;
    for (int k = 0; k < dim * count; k++)
        stored[k] = values[k % lanes * size + k / lanes % size][k / count];
    return HPR_OK;
}

hpr_status hpri_evaluate_gravity(const hpr_predictor *predictor)
{
    for (int t = 0; t < predictor->setup->element.time_count && predictor->gravity_function; t++) {
        for (int32_t block = 0; block < predictor->setup->blocks; block++)
            HPRI_TRY(evaluate_block(predictor, block, t));
    }
    return HPR_OK;
}
