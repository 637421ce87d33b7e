/* The reconstruction's life, its settings, and its computation for a state. */
#include "recon/recon.h"

#include "state/method.h"

HPRI_DEGREE_KERNELS(hpri_recon_kernel);

static hpr_status allocate(hpr_recon *recon)
{
    const hpri_setup *setup = recon->setup;
    const int dim = setup->mesh->dim;
    const int64_t nodes = hpri_slot_count(setup) * setup->element.size;
    const int room = hpri_is_custom(recon) ? recon->components : setup->makeup.widest.variables;
    recon->stride = HPRI_PAD(HPRI_COORDINATES(dim) + dim + (hpri_is_custom(recon) ? room : 0));
    return HPRI_ARRAY(recon, records, (int64_t)setup->mesh->cell_count * recon->stride) &&
                   HPRI_ARRAY(recon, values, nodes * room) &&
                   HPRI_ARRAY(recon, conserved,
                              setup->evolved_degree ? nodes * HPRI_Q_A(dim) : 0) &&
                   HPRI_ARRAY(recon, summaries, setup->blocks) &&
                   HPRI_ARRAY(recon, elastic, setup->makeup.count)
               ? hpri_create_stencils(recon)
               : HPR_ERROR_MEMORY;
}

static void unbind(hpr_recon *recon)
{
    hpri_free_stencils(recon);
    hpri_free_arrays(recon->object.context, &recon->arrays);
    recon->bound = recon->stamp = 0;
}

hpr_status hpri_recon_bind(hpr_recon *recon)
{
    if (recon->bound == recon->setup->stamp)
        return HPR_OK;
    unbind(recon);
    HPRI_TRY(hpri_agree(recon->object.context, allocate(recon)));
    recon->bound = recon->setup->stamp;
    return HPR_OK;
}

hpr_status hpri_recon_create(hpr_mesh *mesh, const hpri_makeup *makeup, int order, int components,
                             hpr_recon **recon)
{
    hpr_recon *self = *recon = hpri_object_create_everywhere(mesh->object.context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    self->components = components;
    hpr_status status = hpri_setup_create(mesh, makeup, order, &self->setup);
    if (status == HPR_OK)
        status = hpri_recon_bind(self);
    if (status != HPR_OK)
        hpr_recon_destroy(recon);
    return status;
}

hpr_status hpr_recon_create(const hpr_state *state, int32_t order, hpr_recon **recon)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, recon);
    return hpri_recon_create(state->mesh, &state->makeup, order, state->variables, recon);
}

void hpr_recon_destroy(hpr_recon **recon)
{
    if (recon == NULL)
        return;
    hpr_recon *self = *recon;
    *recon = NULL;
    if (!hpri_release(self))
        return;
    unbind(self);
    hpr_state_destroy(&self->state);
    hpri_setup_destroy(&self->setup);
    hpri_object_free(self);
}

static void choose(hpr_recon *recon, hpri_methods methods, hpr_recon_method method)
{
    hpri_setup_choose(recon->setup, methods);
    if (method != recon->method)
        unbind(recon);
    recon->method = method;
}

hpr_status hpr_recon_set_method(hpr_recon *recon, hpr_recon_method method)
{
    HPRI_REQUIRE_HANDLE(recon);
    HPRI_REQUIRE_WITHIN(recon->object.context, method, 0, HPR_RECON_CENTRAL);
    choose(recon, HPRI_ALL_VOLUMES, method);
    return HPR_OK;
}

hpr_status hpr_material_get_discretization(const hpr_material *material, int32_t dimension,
                                           double measure, int32_t axisymmetric,
                                           hpr_discretization *discretization)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE_WITHIN(material->object.context, dimension, 2, 3);
    HPRI_REQUIRE_ABOVE(material->object.context, measure, 0);
    HPRI_REQUIRE_WITHIN(material->object.context, axisymmetric, 0, 1);
    HPRI_REQUIRE_POINTER(material->object.context, discretization);
    *discretization = hpri_defaults_to_galerkin(material, dimension, measure, axisymmetric != 0)
                          ? HPR_DISCRETIZATION_DG
                          : HPR_DISCRETIZATION_FV;
    return HPR_OK;
}

hpr_status hpr_recon_set_discretization(hpr_recon *recon, hpr_discretization discretization)
{
    HPRI_REQUIRE_HANDLE(recon);
    HPRI_REQUIRE_WITHIN(recon->object.context, discretization, 0, HPR_DISCRETIZATION_DG);
    if (discretization == HPR_DISCRETIZATION_FV)
        return hpr_recon_set_method(recon, recon->method);
    HPRI_REQUIRE(recon->object.context, !hpri_is_custom(recon),
                 "recon is for the host's own fields, which have only averages");
    choose(recon, HPRI_ALL_GALERKIN, HPR_RECON_ADAPTIVE);
    return HPR_OK;
}

hpr_status hpr_recon_get_discretization(const hpr_recon *recon, hpr_discretization *discretization)
{
    HPRI_REQUIRE_HANDLE(recon);
    HPRI_REQUIRE_POINTER(recon->object.context, discretization);
    *discretization = HPR_DISCRETIZATION_FV;
    for (int32_t zone = 0; zone < recon->setup->makeup.count; zone++) {
        if (hpri_prefers_galerkin(recon->setup, zone))
            *discretization = HPR_DISCRETIZATION_DG;
    }
    return HPR_OK;
}

hpr_status hpr_recon_get_region_discretization(const hpr_recon *recon, const char *region,
                                               hpr_discretization *discretization)
{
    HPRI_REQUIRE_HANDLE(recon);
    HPRI_REQUIRE_POINTER(recon->object.context, discretization);
    int32_t zone;
    HPRI_TRY(hpri_mesh_find_zone(recon->setup->mesh, region, &zone));
    *discretization =
        hpri_prefers_galerkin(recon->setup, zone) ? HPR_DISCRETIZATION_DG : HPR_DISCRETIZATION_FV;
    return HPR_OK;
}

hpr_status hpri_reconstruct(hpr_recon *recon, double *records, int stride)
{
    hpr_context *context = recon->object.context;
    const hpri_element *element = &recon->setup->element;
    recon->stamp = 0;
    hpri_fetch_ghosts(recon, records, stride);
    HPRI_TRY(hpri_run(context,
                      HPRI_FOR_DEGREE(hpri_recon_kernel, context, element->dim, element->degree),
                      &(hpri_recon_job){recon, records, stride, 0}, recon->setup->blocks));
    recon->stamp = hpri_stamp(context);
    return HPR_OK;
}

hpr_status hpri_recon_take_state(hpr_recon *recon, hpr_state *state, const char *function)
{
    HPRI_TRY(hpri_setup_follow(recon->setup, state, function));
    HPRI_TRY(hpri_recon_bind(recon));
    hpr_state *previous = recon->state;
    recon->state = hpri_retain(state);
    hpr_state_destroy(&previous);
    recon->components = state->live.variables;
    recon->stamp = 0;
    recon->state_stamp = state->stamp;
    return HPR_OK;
}

hpr_status hpr_recon_compute(hpr_recon *recon, hpr_state *state)
{
    HPRI_REQUIRE_HANDLE(recon);
    HPRI_REQUIRE_POINTER(recon->object.context, state);
    HPRI_REQUIRE_VALUES(state);
    if (state == recon->state && hpri_recon_is_current(recon))
        return HPR_OK;
    HPRI_TRY(hpri_recon_take_state(recon, state, __func__));
    if (!recon->chosen || recon->anchor_stamp != state->anchor_stamp)
        HPRI_TRY(hpri_choose_stencils(recon, state->anchors));
    recon->chosen = true;
    recon->anchor_stamp = state->anchor_stamp;
    recon->given = false;
    const int degree = state->cells.polynomials.degree;
    if (degree > 0 && degree != recon->setup->element.degree)
        hpri_galerkin_convert(&recon->setup->element, degree, recon->conversion);
    return hpri_reconstruct(recon, state->cells.records, state->stride);
}

hpr_status hpri_recon_require_current(const hpr_recon *recon, const char *function)
{
    if (hpri_is_custom(recon))
        return HPRI_FAIL(recon->object.context, HPR_ERROR_ARGUMENT,
                         "%s: recon is for the host's own fields, not for a state", function);
    if (!hpri_recon_is_current(recon))
        return HPRI_FAIL(recon->object.context, HPR_ERROR_ORDER,
                         "%s: the reconstruction is %s; call hpr_recon_compute()", function,
                         recon->stamp == 0 ? "not computed"
                                           : "stale, since the state or the method has changed");
    return HPR_OK;
}

hpr_status hpr_recon_get_count(const hpr_recon *recon, hpr_recon_count what, int64_t *count)
{
    HPRI_REQUIRE_HANDLE(recon);
    HPRI_REQUIRE_WITHIN(recon->object.context, what, 0, HPR_RECON_STENCIL_BUILDS);
    HPRI_REQUIRE_POINTER(recon->object.context, count);
    const bool is_bound = recon->bound == recon->setup->stamp;
    const int32_t cells = is_bound ? recon->setup->mesh->owned_count : 0;
    const int32_t blocks = is_bound ? recon->setup->blocks : 0;
    double sum = 0;
    for (int32_t cell = 0; what == HPR_RECON_GROWN_CELLS && cell < cells; cell++)
        sum += recon->levels[cell] > 0;
    for (int32_t block = 0; what < HPR_RECON_GROWN_CELLS && block < blocks; block++) {
        const hpri_recon_summary *summary = &recon->summaries[block];
        sum += what == HPR_RECON_LIMITED_CELLS ? summary->limited : summary->reduced;
    }
    hpri_reduce(recon->object.context, HPRI_SUM, &sum, 1);
    *count = what == HPR_RECON_STENCIL_BUILDS ? recon->builds : (int64_t)sum;
    return HPR_OK;
}
