/* The update's life, its options and the time step. */
#include "update/update.h"

#include "simplex/geometry.h"
#include <string.h>

HPRI_DIM_KERNELS(hpri_time_step_kernel);

/* Waves may be much faster inside a cell than its averages tell, as in the hot core of a blast. So
 * a step also keeps the last one's waves to this part of what would get it rejected. */
static const double sweep_aim = 0.75;

/* Damping is explicit, so its rate times the step is at most this. */
static const double most_damping = 0.2;

/* Replaces the arrays whose size depends on the rule at the faces. */
static hpr_status allocate_points(hpr_update *self, bool galerkin)
{
    hpr_context *context = self->object.context;
    const hpr_recon *recon = self->nodal->predictor->recon;
    const hpr_mesh *mesh = recon->mesh;
    const int dim = mesh->dim, variables = recon->makeup.widest.variables;
    const int count = recon->element.galerkin_face.count;
    const int64_t points = (int64_t)(mesh->face_count - mesh->interior_count) * count;
    const int64_t results = (int64_t)mesh->face_count * (galerkin ? count : 1);
    double *old[] = {self->loads, self->point_spills}, *arrays[2] = {NULL};
    const bool ready =
        hpri_nodal_reserve(self->nodal, results * HPRI_PAD(HPRI_R_SIZE(dim, variables))) &&
        HPRI_NEW(context, arrays[0],
                 points * HPRI_TIME_NODES(recon->element.degree) * self->load_stride) &&
        HPRI_NEW(context, arrays[1],
                 galerkin || hpri_is_divided(mesh) ? points * HPRI_SPILL_SIZE(dim) : 0);
    for (int k = 0; k < 2; k++)
        hpri_free(context, ready ? old[k] : arrays[k]);
    if (!ready)
        return HPR_ERROR_MEMORY;
    self->loads = arrays[0];
    self->point_spills = arrays[1];
    self->has_galerkin_room = galerkin;
    return HPR_OK;
}

/* Room for the polynomials that a step of DG leaves. */
static hpr_status reserve(const hpr_update *update, hpri_cells *cells)
{
    const hpr_recon *recon = update->nodal->predictor->recon;
    return hpri_polynomials_reserve(recon->mesh, &recon->makeup.widest, recon->element.degree,
                                    recon->makeup.has_solid, &cells->polynomials);
}

hpr_status hpri_update_make_room(hpr_update *update, hpr_state *state)
{
    if (!hpri_uses_galerkin(update->nodal->predictor->recon))
        return HPR_OK;
    if (!update->has_galerkin_room)
        HPRI_TRY(allocate_points(update, true));
    HPRI_TRY(reserve(update, &update->next));
    return reserve(update, &state->cells);
}

static hpr_status allocate(hpr_update *self)
{
    hpr_context *context = self->object.context;
    const hpr_recon *recon = self->nodal->predictor->recon;
    const hpr_mesh *mesh = recon->mesh;
    const hpri_medium *widest = &recon->makeup.widest;
    const int64_t dim = mesh->dim, subfaces = self->nodal->boundary->survey.subface_count;
    self->load_stride = HPRI_PAD(widest->variables);
    HPRI_TRY(hpri_cells_create(mesh, widest, &self->next));
    HPRI_TRY(allocate_points(self, hpri_uses_galerkin(recon)));
    if (hpri_uses_galerkin(recon))
        HPRI_TRY(reserve(self, &self->next));
    if (!HPRI_NEW(context, self->jumped, mesh->face_count) ||
        !HPRI_NEW(context, self->excesses, mesh->axisymmetric * mesh->face_count) ||
        !HPRI_NEW(context, self->spills, mesh->cell_count * (dim + 1) * HPRI_SPILL_SIZE(dim)) ||
        !HPRI_NEW(context, self->returns, subfaces * HPRI_Q_A(dim)) ||
        !HPRI_NEW(context, self->mixtures, subfaces * hpri_scalar_count(&recon->makeup)) ||
        !HPRI_NEW(context, self->demoted, mesh->cell_count) ||
        !HPRI_NEW(context, self->limits, recon->blocks) ||
        !HPRI_NEW(context, self->sweep_rates, recon->blocks) ||
        !HPRI_NEW(context, self->powers, (int64_t)recon->blocks * HPRI_MAX_LANES) ||
        !HPRI_NEW(context, self->transfers, mesh->face_count - mesh->interior_count) ||
        !HPRI_NEW(context, self->reports, mesh->face_count - mesh->interior_count) ||
        !HPRI_NEW(context, self->accepted, mesh->face_count - mesh->interior_count))
        return HPR_ERROR_MEMORY;
    return hpri_list_faces(self);
}

hpr_status hpr_update_create(hpr_nodal *nodal, hpr_update **update)
{
    HPRI_REQUIRE_HANDLE(nodal);
    hpr_context *context = nodal->object.context;
    HPRI_REQUIRE_POINTER(context, update);
    hpr_update *self = *update = hpri_object_create_everywhere(context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    self->nodal = hpri_retain(nodal);
    self->cfl = 0.9 / nodal->boundary->mesh->dim;
    self->max_volume_change = 0.2;
    self->fallback = true;
    self->flux = HPR_FLUX_ACOUSTIC;
    const hpr_status status = hpri_agree(context, allocate(self));
    if (status != HPR_OK)
        hpr_update_destroy(update);
    return status;
}

void hpr_update_destroy(hpr_update **update)
{
    if (update == NULL)
        return;
    hpr_update *self = *update;
    *update = NULL;
    if (!hpri_release(self))
        return;
    void *const arrays[] = {self->faces,     self->loads,   self->spills,       self->returns,
                            self->mixtures,  self->demoted, self->limits,       self->sweep_rates,
                            self->accepted,  self->jumped,  self->point_spills, self->powers,
                            self->transfers, self->reports, self->runs,         self->excesses};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++)
        hpri_free(self->object.context, arrays[k]);
    hpri_cells_free(self->object.context, &self->next);
    hpr_nodal_destroy(&self->nodal);
    hpri_object_free(self);
}

hpr_status hpr_update_set_flux(hpr_update *update, hpr_flux flux)
{
    HPRI_REQUIRE_HANDLE(update);
    HPRI_REQUIRE_WITHIN(update->object.context, flux, 0, HPR_FLUX_ACOUSTIC);
    update->flux = flux;
    return HPR_OK;
}

hpr_status hpr_update_set_cfl(hpr_update *update, double cfl)
{
    HPRI_REQUIRE_HANDLE(update);
    const int dim = update->nodal->boundary->mesh->dim;
    HPRI_REQUIRE(update->object.context, isgreater(cfl, 0) && cfl <= 1.0 / dim,
                 "cfl is %.15g; it must be above 0, and steps are unstable above 1/%d", cfl, dim);
    update->cfl = cfl;
    return HPR_OK;
}

hpr_status hpr_update_set_max_volume_change(hpr_update *update, double change)
{
    HPRI_REQUIRE_HANDLE(update);
    HPRI_REQUIRE(update->object.context, isgreater(change, 0) && change < 1,
                 "change is %g; it must be between 0 and 1", change);
    update->max_volume_change = change;
    return HPR_OK;
}

hpr_status hpr_update_set_fallback(hpr_update *update, int32_t enabled)
{
    HPRI_REQUIRE_HANDLE(update);
    update->fallback = enabled != 0;
    return HPR_OK;
}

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
    update->has_limit = true;
    update->limit = (hpr_limit)tightest.detail;
    update->limit_cell = tightest.id;
    memcpy(update->limit_position, tightest.position, sizeof tightest.position);
    return tightest.score;
}

hpr_status hpr_update_stable_dt(hpr_update *update, const hpr_state *state, hpr_nodal *nodal,
                                double *dt)
{
    HPRI_REQUIRE_HANDLE(update);
    hpr_context *context = update->object.context;
    const hpr_recon *recon = update->nodal->predictor->recon;
    HPRI_REQUIRE_POINTER(context, state);
    HPRI_REQUIRE_POINTER(context, dt);
    HPRI_REQUIRE(context,
                 state->mesh == recon->mesh && hpri_same_makeup(&state->makeup, &recon->makeup),
                 "update was not created for this state's mesh and material");
    HPRI_REQUIRE(context, nodal == update->nodal,
                 "nodal is not the one that the update was created with");
    HPRI_REQUIRE_VALUES(state);
    hpri_update_job job = {.update = update, .state = state, .galerkin = hpri_uses_galerkin(recon)};
    HPRI_TRY(hpri_nodal_estimate(nodal, state, &job.nodes));
    HPRI_TRY(hpri_run(context, HPRI_FOR_DIM(hpri_time_step_kernel, context, state->dim), &job,
                      state->blocks));
    const double rate = agree_on_limit(update, state);
    const double seen =
        state->sweep_rate / (sweep_aim * hpri_most_sweeps(update, state->dim, job.galerkin));
    if (seen > rate)
        update->limit = HPR_LIMIT_WAVES;
    *dt = 1 / fmax(fmax(rate, seen), update->nodal->predictor->damping / most_damping);
    return HPR_OK;
}

hpr_status hpr_update_get_limit(const hpr_update *update, hpr_limit *limit, int64_t *cell,
                                double *position)
{
    HPRI_REQUIRE_HANDLE(update);
    hpr_context *context = update->object.context;
    HPRI_REQUIRE_POINTER(context, limit);
    HPRI_REQUIRE_POINTER(context, cell);
    HPRI_REQUIRE_POINTER(context, position);
    if (!update->has_limit)
        return HPRI_FAIL(context, HPR_ERROR_ORDER, "%s: call hpr_update_stable_dt() first",
                         __func__);
    *limit = update->limit;
    *cell = update->limit_cell;
    memcpy(position, update->limit_position, sizeof update->limit_position);
    return HPR_OK;
}

hpr_status hpr_update_get_count(const hpr_update *update, hpr_update_count what, int64_t *count)
{
    HPRI_REQUIRE_HANDLE(update);
    HPRI_REQUIRE_WITHIN(update->object.context, what, 0, HPR_UPDATE_LAGGING_FACES);
    HPRI_REQUIRE_POINTER(update->object.context, count);
    *count = update->counts[what];
    return HPR_OK;
}
