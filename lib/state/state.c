/* The state's life, and what hosts read from it. */
#include "state/arrays.h"

#include "mesh/axis.h"
#include "mesh/whole.h"
#include "state/sampler.h"
#include <string.h>

/* Lays out the cells of a state without values for its makeup. */
static void fit_makeup(hpr_state *state)
{
    const int stride_before = state->stride;
    state->live = state->makeup.widest;
    state->variables = state->makeup.widest.variables;
    state->stride = hpri_record_stride(&state->makeup.widest);
    state->kept_degree = state->saved_degree =
        state->makeup.has_galerkin ? hpri_max_degree(state->dim) : 0;
    if (state->stride != stride_before)
        hpri_copy_corners(state->mesh, state->nodes, state->node_stride, state->cells.records,
                          state->stride);
}

/* Makes room for the state as it is, unless `status` is a failure. It is collective. */
static hpr_status reserve(hpr_state *state, hpr_status status)
{
    const hpri_extents extents = hpri_extents_of(state);
    return hpri_agree(state->object.context,
                      status == HPR_OK ? hpri_arrays_reserve(state, &extents) : status);
}

/* Gives the state a mesh, and the numbers that follow from it. It is collective. */
static void bind(hpr_state *state, hpr_mesh *mesh)
{
    double faces[2] = {mesh->face_count - mesh->interior_count, 0};
    for (int32_t k = 0; k < mesh->group_count; k++)
        faces[1] += mesh->groups[k].tag != 0 ? mesh->groups[k].face_count : 0;
    hpri_reduce(mesh->object.context, HPRI_SUM, faces, 2);
    state->mesh = hpri_retain(mesh);
    state->dim = mesh->dim;
    state->node_stride = HPRI_NODE_STRIDE(state->dim);
    state->blocks = hpri_mesh_blocks(mesh);
    state->rim_total = (int64_t)faces[0];
    state->grouped_total = (int64_t)faces[1];
}

static void place_nodes(hpr_state *state)
{
    const hpr_mesh *mesh = state->mesh;
    const size_t size = (size_t)state->dim * sizeof(double);
    memcpy(state->first_positions, mesh->positions, (size_t)mesh->node_count * size);
    memcpy(state->anchors, mesh->positions, (size_t)mesh->node_count * size);
    for (ptrdiff_t node = 0; node < mesh->node_count; node++)
        memcpy(state->nodes + node * state->node_stride, mesh->positions + node * state->dim, size);
}

/* It takes the makeup, which `status` is the outcome of making. */
static hpr_status create(hpr_mesh *mesh, hpri_makeup *makeup, hpr_status status, hpr_state **state)
{
    hpr_state *self = *state = hpri_object_create_everywhere(mesh->object.context, sizeof *self);
    if (self == NULL) {
        hpri_makeup_free(mesh->object.context, makeup);
        return HPR_ERROR_MEMORY;
    }
    self->makeup = *makeup;
    bind(self, mesh);
    status = reserve(self, status);
    if (status != HPR_OK) {
        hpr_state_destroy(state);
        return status;
    }
    place_nodes(self);
    fit_makeup(self);
    return HPR_OK;
}

hpr_status hpr_state_create(hpr_mesh *mesh, hpr_material *material, hpr_state **state)
{
    HPRI_REQUIRE_HANDLE(mesh);
    hpr_context *context = mesh->object.context;
    HPRI_REQUIRE_POINTER(context, material);
    HPRI_REQUIRE_POINTER(context, state);
    HPRI_REQUIRE(context, material->object.context == context,
                 "mesh and material belong to different contexts");
    HPRI_TRY(hpri_mesh_require_part(mesh, __func__));
    HPRI_TRY(mesh->axisymmetric ? hpri_require_axial_periods(mesh) : HPR_OK);
    hpri_makeup makeup;
    const hpr_status status = hpri_makeup_create(mesh, material, &makeup);
    return create(mesh, &makeup, status, state);
}

hpr_status hpri_state_create_like(const hpr_state *model, hpr_state **state)
{
    hpri_makeup makeup;
    const hpr_status status = hpri_makeup_copy(model->object.context, &model->makeup, &makeup);
    return create(model->mesh, &makeup, status, state);
}

hpr_status hpr_state_set_material(hpr_state *state, const char *region, hpr_material *material)
{
    HPRI_REQUIRE_HANDLE(state);
    hpr_context *context = state->object.context;
    HPRI_REQUIRE_POINTER(context, material);
    HPRI_REQUIRE(context, material->object.context == context,
                 "state and material belong to different contexts");
    int32_t index;
    HPRI_TRY(hpri_mesh_find_zone(state->mesh, region, &index));
    HPRI_TRY(hpri_require_unused(&state->object, __func__));
    if (state->stamp != 0)
        return HPRI_FAIL(context, HPR_ERROR_ORDER, "%s: the state has values already", __func__);
    hpri_zone zone = hpri_zone_create(&state->makeup, state->mesh, index, material);
    const hpr_status status = reserve(state, hpri_makeup_swap(&state->makeup, index, &zone));
    if (status == HPR_OK)
        fit_makeup(state);
    else
        (void)hpri_makeup_swap(&state->makeup, index, &zone);
    hpr_material_destroy(&zone.material);
    return status;
}

void hpr_state_destroy(hpr_state **state)
{
    if (state == NULL)
        return;
    hpr_state *self = *state;
    *state = NULL;
    if (!hpri_release(self))
        return;
    hpri_arrays_free(self);
    hpri_makeup_free(self->object.context, &self->makeup);
    hpr_mesh_destroy(&self->mesh);
    hpri_object_free(self);
}

const hpr_mesh *hpri_state_mesh(const hpr_state *state)
{
    return state->mesh;
}

hpr_status hpr_state_get_mesh(const hpr_state *state, hpr_mesh **mesh)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, mesh);
    *mesh = hpri_retain(state->mesh);
    return HPR_OK;
}

hpr_status hpri_require_last_step(const hpr_state *state, int64_t step, hpr_context *context,
                                  const char *function)
{
    if (step > 0 && state->steps == step)
        return HPR_OK;
    return HPRI_FAIL(context, HPR_ERROR_ORDER, "%s: %scall hpr_update_apply() first", function,
                     step > 0 ? "the latest step was discarded; " : "");
}

hpr_status hpr_state_copy(hpr_state *state, const hpr_state *source)
{
    HPRI_REQUIRE_HANDLE(state);
    hpr_context *context = state->object.context;
    HPRI_REQUIRE_POINTER(context, source);
    HPRI_REQUIRE(context,
                 source->dim == state->dim &&
                     source->mesh->axisymmetric == state->mesh->axisymmetric,
                 "the states have different dimensions, or only one is axisymmetric");
    HPRI_REQUIRE(context, hpri_same_makeup(&source->makeup, &state->makeup),
                 "the states have different materials, or one is a solid in only one of them");
    HPRI_REQUIRE_VALUES(source);
    if (state == source)
        return HPR_OK;
    if (source->contact.rises != NULL)
        HPRI_TRY(hpri_state_reserve_contact(state));
    hpri_extents extents = hpri_extents_of(source);
    extents.has_contact = state->contact.rises != NULL;
    HPRI_TRY(hpri_agree(context, hpri_arrays_reserve(state, &extents)));
    hpr_state before = *state;
    hpri_arrays_copy(state, source, &extents);
    state->object = before.object;
    state->makeup = before.makeup;
    hpri_makeup_retune(&state->makeup);
    state->kept_degree = before.kept_degree;
    state->stamp = hpri_stamp(context);
    hpri_retain(state->mesh);
    hpr_mesh_destroy(&before.mesh);
    return HPR_OK;
}

hpr_status hpr_state_set_projection_order(hpr_state *state, int32_t order)
{
    HPRI_REQUIRE_HANDLE(state);
    const int highest = hpri_max_degree(state->dim) + 1;
    HPRI_REQUIRE(state->object.context, order >= 1 && order <= highest,
                 "order must be between 1 and %d in %dD, and is %d", highest, state->dim, order);
    state->kept_degree = state->saved_degree = order - 1;
    return HPR_OK;
}

hpr_status hpr_state_set_time(hpr_state *state, double time)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE(state->object.context, isfinite(time), "time is %g", time);
    state->time = time;
    if (state->stamp != 0)
        state->stamp = hpri_stamp(state->object.context);
    return HPR_OK;
}

hpr_status hpr_state_get_time(const hpr_state *state, double *time)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, time);
    *time = state->time;
    return HPR_OK;
}

hpr_status hpr_state_get_steps(const hpr_state *state, int64_t *steps, double *dt)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, steps);
    *steps = state->steps;
    if (dt != NULL)
        *dt = state->dt;
    return HPR_OK;
}

hpr_status hpr_state_get_work(const hpr_state *state, double *external, double *plastic)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, external);
    HPRI_REQUIRE_POINTER(state->object.context, plastic);
    *external = state->work;
    *plastic = state->plastic_work;
    return HPR_OK;
}

hpr_status hpr_state_get_variable_count(const hpr_state *state, int32_t *count)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, count);
    *count = state->variables;
    return HPR_OK;
}

hpr_status hpr_state_get_variable_offset(const hpr_state *state, hpr_variable variable,
                                         int32_t *offset, int32_t *count)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_WITHIN(state->object.context, variable, 0, HPR_VARIABLE_SCALARS);
    HPRI_REQUIRE_POINTER(state->object.context, offset);
    HPRI_REQUIRE_POINTER(state->object.context, count);
    *offset = 0;
    for (hpr_variable before = 0; before < variable; before++)
        *offset += state->makeup.components[before];
    *count = state->makeup.components[variable];
    return HPR_OK;
}

hpr_status hpr_state_get_scalar_count(const hpr_state *state, int32_t *count)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_POINTER(state->object.context, count);
    *count = hpri_scalar_count(&state->makeup);
    return HPR_OK;
}

hpr_status hpr_state_get_scalar_name(const hpr_state *state, int32_t index, const char **name)
{
    HPRI_REQUIRE_HANDLE(state);
    const int count = hpri_scalar_count(&state->makeup);
    HPRI_REQUIRE(state->object.context, index >= 0 && index < count,
                 "there is no scalar %d: the state has %d", (int)index, count);
    HPRI_REQUIRE_POINTER(state->object.context, name);
    *name = state->makeup.scalar_names[index];
    return HPR_OK;
}

hpr_status hpr_state_get_conserved(const hpr_state *state, double *values)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_ARRAY(state->object.context, values, state->mesh->owned_count);
    HPRI_REQUIRE_VALUES(state);
    for (int32_t cell = 0; cell < state->mesh->owned_count; cell++) {
        const hpri_zone *zone = hpri_cell_zone(state, cell);
        const double *own = hpri_record(state, cell) + HPRI_COORDINATES(state->dim);
        double *row = values + (ptrdiff_t)state->mesh->cell_to_host[cell] * state->variables;
        memset(row, 0, (size_t)state->variables * sizeof *row);
        for (int v = 0; v < zone->whole.variables; v++)
            row[hpri_host_component(&state->makeup, zone, v)] = own[v];
    }
    return HPR_OK;
}

hpr_status hpr_state_get_field(const hpr_state *state, hpr_field field, double *values)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_STATE_FIELD(state->object.context, &state->makeup, field);
    HPRI_REQUIRE_ARRAY(state->object.context, values, state->mesh->owned_count);
    HPRI_REQUIRE_VALUES(state);
    const ptrdiff_t components = hpr_field_components(field);
    hpri_sampler sampler = {.state = state, .field = field};
    for (int32_t cell = 0; cell < state->mesh->owned_count; cell++)
        HPRI_TRY(hpri_sample(&sampler, cell, &hpri_cell_zone(state, cell)->whole, true,
                             hpri_record(state, cell) + HPRI_COORDINATES(state->dim),
                             values + state->mesh->cell_to_host[cell] * components));
    return hpri_flush_samples(&sampler);
}

hpr_status hpr_state_get_positions(const hpr_state *state, double *positions)
{
    HPRI_REQUIRE_HANDLE(state);
    const hpr_mesh *mesh = state->mesh;
    HPRI_REQUIRE_ARRAY(state->object.context, positions, mesh->host_node_count);
    HPRI_TRY(hpr_mesh_get_positions(mesh, positions));
    for (ptrdiff_t node = 0; node < mesh->node_count; node++) {
        if (mesh->node_to_host[node] >= 0)
            memcpy(positions + 3 * (ptrdiff_t)mesh->node_to_host[node],
                   state->nodes + node * state->node_stride, (size_t)state->dim * sizeof(double));
    }
    return HPR_OK;
}

hpr_status hpr_state_get_volumes(const hpr_state *state, double *volumes)
{
    HPRI_REQUIRE_HANDLE(state);
    HPRI_REQUIRE_ARRAY(state->object.context, volumes, state->mesh->owned_count);
    for (int32_t cell = 0; cell < state->mesh->owned_count; cell++)
        volumes[state->mesh->cell_to_host[cell]] =
            hpri_cell_volume(state->mesh, hpri_record(state, cell));
    return HPR_OK;
}
