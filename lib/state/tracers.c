/* The state's tracers. The update moves them. */
#include "state/locate.h"

#include <string.h>

static hpr_status place(const hpr_state *state, int64_t count, const double *positions,
                        hpri_location *locations, hpri_tracer *tracers)
{
    HPRI_TRY(hpri_locate(state, count, positions, locations));
    for (int64_t k = 0; k < count; k++) {
        const double *x = positions + 3 * k;
        if (locations[k].id < 0)
            return HPRI_FAIL(state->object.context, HPR_ERROR_ARGUMENT,
                             "tracer %lld at (%g, %g, %g) is outside the mesh", (long long)k, x[0],
                             x[1], x[2]);
        tracers[k].id = locations[k].id;
        tracers[k].cell = locations[k].cell;
        if (locations[k].cell < 0)
            continue;
        const double *variables =
            hpri_record(state, locations[k].cell) + HPRI_COORDINATES(state->dim);

        for (int i = 0; i < state->dim; i++) {
            tracers[k].position[i] = locations[k].point[i];
            tracers[k].velocity[i] = variables[1 + i] / variables[0];
        }
    }
    hpri_share_tracers(state->mesh, count, tracers);
    return HPR_OK;
}

hpr_status hpr_state_set_tracers(hpr_state *state, int64_t count, const double *positions)
{
    HPRI_REQUIRE_HANDLE(state);
    hpr_context *context = state->object.context;
    HPRI_REQUIRE_FINITE(context, positions, 3 * count);
    HPRI_REQUIRE_VALUES(state);
    hpri_location *locations = NULL;
    hpri_tracer *tracers = NULL;
    const bool ready = HPRI_NEW(context, locations, count) && HPRI_NEW(context, tracers, count);
    hpr_status status = hpri_agree(context, ready ? HPR_OK : HPR_ERROR_MEMORY);
    if (status == HPR_OK)
        status = place(state, count, positions, locations, tracers);
    hpri_free(context, locations);
    hpri_free(context, status == HPR_OK ? state->tracers : tracers);
    if (status == HPR_OK) {
        state->tracers = tracers;
        state->tracer_count = count;
    }
    return status;
}

hpr_status hpr_state_get_tracer_count(const hpr_state *state, int64_t *count)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, count);
    *count = state->tracer_count;
    return HPR_OK;
}

hpr_status hpr_state_get_tracers(const hpr_state *state, double *positions, double *velocities)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_ARRAY(state->object.context, positions, state->tracer_count);
    HPRI_REQUIRE_ARRAY(state->object.context, velocities, state->tracer_count);
    for (int64_t k = 0; k < state->tracer_count; k++) {
        memcpy(positions + 3 * k, state->tracers[k].position, 3 * sizeof *positions);
        memcpy(velocities + 3 * k, state->tracers[k].velocity, 3 * sizeof *velocities);
    }
    return HPR_OK;
}
