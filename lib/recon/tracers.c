/* Reads a reconstruction at the state's tracers. Their cells are known, so nothing is searched. */
#include "recon/evaluate.h"

#include "physics/batch.h"
#include "simplex/geometry.h"

/* A tracer on a curved surface may lie beyond its cell's flat face. It is then taken back to that
 * face, because a polynomial soon goes wrong outside its cell. */
static hpri_location location_of(const hpr_state *state, const hpri_tracer *tracer)
{
    hpri_location location = {.id = tracer->id, .cell = tracer->cell};
    if (tracer->cell < 0)
        return location;
    const double *corners = hpri_record(state, tracer->cell);
    double barycentric[4];
    hpri_simplex_barycentric(state->dim, corners, tracer->position, barycentric);
    hpri_simplex_pull_in(state->dim, 0, barycentric);
    hpri_simplex_point(state->dim, corners, barycentric, location.point);
    return location;
}

hpr_status hpr_recon_sample_tracers(const hpr_recon *recon, hpr_field field, double *values)
{
    HPRI_REQUIRE_HANDLE(recon);
    hpr_context *context = recon->object.context;
    HPRI_TRY(hpri_recon_require_current(recon, __func__));
    HPRI_REQUIRE_STATE_FIELD(context, &recon->setup->makeup, field);
    const hpr_state *state = recon->state;
    const int64_t count = state->tracer_count, components = hpr_field_components(field);
    HPRI_REQUIRE_ARRAY(context, values, count);
    hpr_status status = HPR_OK;
    for (int64_t first = 0; first < count && status == HPR_OK; first += HPRI_BATCH) {
        hpri_location locations[HPRI_BATCH];
        const int size = hpri_batch_size(first, count);
        for (int i = 0; i < size; i++)
            locations[i] = location_of(state, &state->tracers[first + i]);
        status = hpri_recon_sample_at(recon, size, locations, field, values + first * components);
    }
    HPRI_TRY(hpri_agree(context, status));
    hpri_merge(context, values, (size_t)(count * components) * sizeof *values);
    return HPR_OK;
}
