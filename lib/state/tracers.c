/* The state's tracers. The update moves them. */
#include "state/tracers.h"

#include "mesh/topology.h"
#include "mesh/whole.h"
#include "simplex/geometry.h"
#include "state/arrays.h"
#include "state/locate.h"
#include <string.h>

/* The most cells that a tracer passes in one step. It ends a walk that goes round in a circle. */
enum { MAX_WALK = 64 };

/* Gives every process the tracers as the owners of their cells have them. */
static void share(const hpr_mesh *mesh, int64_t count, hpri_tracer *tracers)
{
    if (mesh->halo == NULL || count == 0)
        return;
    for (int64_t k = 0; k < count; k++) {
        if (tracers[k].cell < 0)
            memset(&tracers[k], 0, sizeof *tracers);
    }
    hpri_merge(mesh->object.context, tracers, (size_t)count * sizeof *tracers);
    for (int64_t k = 0; k < count; k++)
        tracers[k].cell = hpri_mesh_find_cell(mesh, tracers[k].id);
}

/* Stops early in a ghost cell, whose owner goes on. */
static void walk(const hpr_state *state, hpri_tracer *tracer)
{
    const hpr_mesh *mesh = state->mesh;
    const int dim = state->dim;
    for (; tracer->walk > 0 && tracer->cell < mesh->owned_count; tracer->walk--) {
        double barycentric[4];
        hpri_simplex_barycentric(dim, hpri_record(state, tracer->cell), tracer->position,
                                 barycentric);
        for (int k = 0; k <= dim; k++)
            barycentric[k] = hpri_mesh_neighbour(mesh, tracer->cell, k) < 0 ? 0 : barycentric[k];
        const int k = hpri_side_passed(dim, barycentric);
        if (k < 0) {
            tracer->walk = 0;
            return;
        }
        tracer->cell = hpri_mesh_cross_side(mesh, tracer->cell * (dim + 1) + k, tracer->position);
        tracer->id = mesh->cell_ids[tracer->cell];
    }
}

void hpri_follow_tracers(hpr_state *state)
{
    hpri_tracer *tracers = state->tracers;
    for (int64_t k = 0; k < state->tracer_count; k++)
        tracers[k].walk = MAX_WALK;
    for (bool walking = true; walking;) {
        for (int64_t k = 0; k < state->tracer_count; k++) {
            if (tracers[k].cell >= 0)
                walk(state, &tracers[k]);
        }
        share(state->mesh, state->tracer_count, tracers);
        walking = false;
        for (int64_t k = 0; k < state->tracer_count; k++)
            walking = walking || tracers[k].walk > 0;
    }
}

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
    share(state->mesh, count, tracers);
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
    hpri_extents extents = hpri_extents_of(state);
    extents.tracers = count;
    const bool ready = HPRI_NEW(context, locations, count) && HPRI_NEW(context, tracers, count);
    hpr_status status =
        hpri_agree(context, ready ? hpri_arrays_reserve(state, &extents) : HPR_ERROR_MEMORY);
    if (status == HPR_OK)
        status = place(state, count, positions, locations, tracers);
    if (status == HPR_OK) {
        memcpy(state->tracers, tracers, (size_t)count * sizeof *tracers);
        state->tracer_count = count;
    }
    hpri_free(context, locations);
    hpri_free(context, tracers);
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
