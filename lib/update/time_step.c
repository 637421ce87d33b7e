/* The stable time step, and what limits it. */
#include "update/update.h"

#include "simplex/geometry.h"
#include <string.h>

HPRI_DIM_KERNELS(hpri_time_step_kernel);

/* Waves may be much faster inside a cell than its averages tell, as in the hot core of a blast. So
 * a step also keeps the last one's waves to this part of what would get it rejected. */
static const double sweep_aim = 0.75;

/* Damping is explicit, so its rate times the step is at most this. */
static const double most_damping = 0.2;

/* Records the tightest limit of any process, and returns its rate. */
static double agree_on_limit(hpr_update *update, const hpr_state *state)
{
    hpri_vote tightest = {.score = 0, .id = -1, .detail = HPR_LIMIT_WAVES};
    int32_t cell = -1;
    for (int32_t block = 0; block < state->blocks; block++) {
        const hpri_step_limit *limit = &update->limits[block];
        const hpri_vote vote = {limit->rate, state->mesh->cell_ids[limit->cell], limit->cause, {0}};
        if (hpri_beats(&vote, &tightest)) {
            tightest = vote;
            cell = limit->cell;
        }
    }
    if (cell >= 0)
        hpri_simplex_centroid(state->dim, hpri_record(state, cell), tightest.position);
    hpri_elect(update->object.context, &tightest);
    update->limit_stamp = state->stamp;
    update->limit = (hpr_limit)tightest.detail;
    update->limit_cell = tightest.id;
    memcpy(update->limit_position, tightest.position, sizeof tightest.position);
    return tightest.score;
}

hpr_status hpri_find_stable_dt(hpr_update *update, const hpr_state *state, const double *nodes,
                               double *dt)
{
    hpr_context *context = update->object.context;
    const hpri_update_job job = {update, update->setup, state, .nodes = nodes};
    HPRI_TRY(hpri_run(context, HPRI_FOR_DIM(hpri_time_step_kernel, context, state->dim), &job,
                      state->blocks));
    const double rate = agree_on_limit(update, state);
    const double seen = state->sweep_rate / (sweep_aim * HPRI_MOST_SWEEPS * job.setup->step_ratio);
    if (seen > rate)
        update->limit = HPR_LIMIT_WAVES;
    *dt = 1 / fmax(fmax(rate, seen), update->predictor->damping / most_damping);
    update->longest_dt = *dt / (state->dim * update->cfl);
    return HPR_OK;
}

hpr_status hpr_update_stable_dt(hpr_update *update, const hpr_state *state, hpr_nodal *nodal,
                                double *dt)
{
    HPRI_REQUIRE_HANDLE(update);
    hpr_context *context = update->object.context;
    HPRI_REQUIRE_POINTER(context, state);
    HPRI_REQUIRE_POINTER(context, dt);
    HPRI_REQUIRE(context, nodal == update->nodal,
                 "nodal is not the one that the update was created with");
    HPRI_REQUIRE_VALUES(state);
    HPRI_TRY(hpri_setup_follow(update->setup, state, __func__));
    HPRI_TRY(hpri_update_bind(update));
    const double *nodes;
    HPRI_TRY(hpri_nodal_estimate(nodal, state, &nodes));
    return hpri_find_stable_dt(update, state, nodes, dt);
}

hpr_status hpr_update_get_limit(const hpr_update *update, hpr_limit *limit, int64_t *cell,
                                double *position)
{
    HPRI_REQUIRE_HANDLE(update);
    hpr_context *context = update->object.context;
    HPRI_REQUIRE_POINTER(context, limit);
    HPRI_REQUIRE_POINTER(context, cell);
    HPRI_REQUIRE_POINTER(context, position);
    if (update->limit_stamp == 0)
        return HPRI_FAIL(context, HPR_ERROR_ORDER, "%s: call hpr_update_stable_dt() first",
                         __func__);
    *limit = update->limit;
    *cell = update->limit_cell;
    memcpy(position, update->limit_position, sizeof update->limit_position);
    return HPR_OK;
}
