/* The update's life and its options. */
#include "update/update.h"

static hpr_status allocate(hpr_update *self)
{
    const hpri_setup *setup = self->setup;
    const hpr_mesh *mesh = self->mesh;
    const hpri_medium *widest = &setup->makeup.widest;
    const int64_t faces = mesh->face_count, outer = faces - mesh->interior_count;
    const int64_t points = setup->element.galerkin_face.count;
    self->load_stride = HPRI_PAD(widest->variables);
    const bool ready =
        HPRI_ARRAY(self, limits, setup->blocks) &&
        HPRI_ARRAY(self, results, faces * hpri_face_stride(setup, widest)) &&
        HPRI_ARRAY(self, mass_fluxes, faces) && HPRI_ARRAY(self, accepted_mass_fluxes, faces) &&
        HPRI_ARRAY(self, jumps, faces) &&
        HPRI_ARRAY(self, hoop_pressures, mesh->axisymmetric * faces) &&
        HPRI_ARRAY(self, loads, outer * hpri_face_loads_size(self)) &&
        HPRI_ARRAY(self, spills, outer * points * HPRI_SPILL_SIZE(mesh->dim)) &&
        HPRI_ARRAY(self, transfers, outer) && HPRI_ARRAY(self, accepted, outer) &&
        HPRI_ARRAY(self, reports, outer) && HPRI_ARRAY(self, demoted, mesh->cell_count) &&
        HPRI_ARRAY(self, sweep_rates, setup->blocks) &&
        HPRI_ARRAY(self, powers, (int64_t)setup->blocks * HPRI_MAX_LANES);
    if (!ready)
        return HPR_ERROR_MEMORY;
    HPRI_TRY(hpri_cells_create(mesh, widest, &self->next));
    HPRI_TRY(hpri_reserve_next(setup, &self->next));
    return hpri_list_faces(self);
}

static void unbind(hpr_update *update)
{
    hpri_free_arrays(update->object.context, &update->arrays);
    hpri_cells_free(update->object.context, &update->next);
    update->next = (hpri_cells){0};
    hpr_state_destroy(&update->backup);
    hpr_mesh_destroy(&update->mesh);
    update->bound = update->limit_stamp = 0;
    update->accepted_step = 0;
}

hpr_status hpri_update_bind(hpr_update *update)
{
    if (update->bound == update->setup->stamp)
        return HPR_OK;
    unbind(update);
    update->mesh = hpri_retain(update->setup->mesh);
    HPRI_TRY(hpri_agree(update->object.context, allocate(update)));
    update->bound = update->setup->stamp;
    return HPR_OK;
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
    self->predictor = nodal->predictor;
    self->recon = self->predictor->recon;
    self->boundary = nodal->boundary;
    self->setup = nodal->setup;
    self->cfl = 0.9 / nodal->setup->element.dim;
    self->max_volume_change = 0.2;
    self->fallback = true;
    self->flux = HPR_FLUX_ACOUSTIC;
    const hpr_status status = hpri_update_bind(self);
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
    unbind(self);
    hpr_nodal_destroy(&self->nodal);
    hpri_object_free(self);
}

hpr_status hpr_update_set_flux(hpr_update *update, hpr_flux flux)
{
    HPRI_REQUIRE_HANDLE(update);
    HPRI_REQUIRE_WITHIN(update->object.context, flux, 0, HPR_FLUX_ACOUSTIC);
    update->flux = flux;
    update->flux_function = NULL;
    return HPR_OK;
}

hpr_status hpr_update_set_flux_callback(hpr_update *update, hpr_flux_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(update);
    HPRI_REQUIRE_POINTER(update->object.context, function);
    update->flux_function = function;
    update->flux_data = data;
    return HPR_OK;
}

hpr_status hpr_update_set_cfl(hpr_update *update, double cfl)
{
    HPRI_REQUIRE_HANDLE(update);
    const int dim = update->setup->element.dim;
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

hpr_status hpr_update_get_count(const hpr_update *update, hpr_update_count what, int64_t *count)
{
    HPRI_REQUIRE_HANDLE(update);
    HPRI_REQUIRE_WITHIN(update->object.context, what, 0, HPR_UPDATE_LAGGING_FACES);
    HPRI_REQUIRE_POINTER(update->object.context, count);
    *count = update->counts[what];
    return HPR_OK;
}
