#include "scheme/setup.h"

bool hpri_prefers_galerkin(const hpri_setup *setup, int32_t zone)
{
    return setup->methods == HPRI_USUAL_METHODS ? setup->makeup.zones[zone].galerkin
                                                : setup->methods == HPRI_ALL_GALERKIN;
}

static hpri_scheme scheme_of(const hpri_setup *setup, int32_t zone)
{
    return hpri_scheme_of(&setup->element, &setup->galerkin,
                          setup->element.degree > 0 && hpri_prefers_galerkin(setup, zone),
                          setup->makeup.zones[zone].solid, setup->mesh->axisymmetric);
}

static void make_schemes(hpri_setup *setup)
{
    setup->evolved_degree = 0;
    setup->step_ratio = 1;
    setup->holds_load = false;
    for (int32_t zone = 0; zone < setup->makeup.count; zone++) {
        const hpri_scheme scheme = setup->schemes[zone] = scheme_of(setup, zone);
        setup->evolved_degree = scheme.galerkin ? setup->element.degree : setup->evolved_degree;
        setup->step_ratio = fmin(setup->step_ratio, scheme.step_ratio);
        setup->holds_load |= scheme.holds_load;
    }
    hpri_element_choose_times(&setup->element, setup->evolved_degree > 0);
    setup->stamp = hpri_stamp(setup->object.context);
}

static hpr_status bind(hpri_setup *setup, hpr_mesh *mesh, const hpri_makeup *makeup)
{
    hpr_context *context = setup->object.context;
    hpri_makeup copy = {0};
    const hpr_status status =
        hpri_agree(context, makeup != NULL ? hpri_makeup_copy(context, makeup, &copy) : HPR_OK);
    hpri_makeup_free(context, status == HPR_OK ? &setup->makeup : &copy);
    HPRI_TRY(status);
    hpr_mesh *before = setup->mesh;
    setup->mesh = hpri_retain(mesh);
    hpr_mesh_destroy(&before);
    setup->makeup = copy;
    setup->blocks = hpri_mesh_blocks(mesh);
    make_schemes(setup);
    return HPR_OK;
}

static hpr_status prepare(hpri_setup *setup, int dim, int degree, int32_t zones)
{
    HPRI_TRY(hpri_element_init(setup->object.context, dim, degree, &setup->element));
    hpri_galerkin_init(&setup->element, &setup->galerkin);
    return HPRI_NEW(setup->object.context, setup->schemes, zones) ? HPR_OK : HPR_ERROR_MEMORY;
}

hpr_status hpri_setup_create(hpr_mesh *mesh, const hpri_makeup *makeup, int order,
                             hpri_setup **setup)
{
    hpr_context *context = mesh->object.context;
    if (order < 1 || order > hpri_max_degree(mesh->dim) + 1)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "order is %d; on %s it must be from 1 to %d",
                         order, mesh->dim == 2 ? "triangles" : "tetrahedra",
                         hpri_max_degree(mesh->dim) + 1);
    hpri_setup *self = *setup = hpri_object_create_everywhere(context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    self->methods = makeup != NULL ? HPRI_USUAL_METHODS : HPRI_ALL_VOLUMES;
    hpr_status status =
        hpri_agree(context, prepare(self, mesh->dim, order - 1, hpri_zone_count(mesh)));
    if (status == HPR_OK)
        status = bind(self, mesh, makeup);
    if (status != HPR_OK)
        hpri_setup_destroy(setup);
    return status;
}

void hpri_setup_destroy(hpri_setup **setup)
{
    hpri_setup *self = *setup;
    *setup = NULL;
    if (!hpri_release(self))
        return;
    hpri_free(self->object.context, self->schemes);
    hpri_makeup_free(self->object.context, &self->makeup);
    hpr_mesh_destroy(&self->mesh);
    hpri_object_free(self);
}

hpr_status hpri_setup_follow(hpri_setup *setup, const hpr_state *state, const char *function)
{
    if (!hpri_same_makeup(&state->makeup, &setup->makeup) || state->dim != setup->mesh->dim ||
        state->mesh->axisymmetric != setup->mesh->axisymmetric)
        return HPRI_FAIL(setup->object.context, HPR_ERROR_ARGUMENT,
                         "%s: the handle was not created for this state's materials and geometry",
                         function);
    return state->mesh == setup->mesh ? HPR_OK : bind(setup, state->mesh, &state->makeup);
}

void hpri_setup_choose(hpri_setup *setup, hpri_methods methods)
{
    bool changes = false;
    setup->methods = methods;
    for (int32_t zone = 0; zone < setup->makeup.count; zone++)
        changes |= scheme_of(setup, zone).galerkin != setup->schemes[zone].galerkin;
    if (changes)
        make_schemes(setup);
}
