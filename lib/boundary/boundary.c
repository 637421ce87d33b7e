/* Boundary conditions: their life and their settings. */
#include "boundary/boundary.h"

#include "mesh/whole.h"
#include <string.h>

static void drop_table(const hpr_boundary *boundary, hpri_load_part *part)
{
    hpri_free(boundary->object.context, part->table);
    part->is_lost |= part->table != NULL;
    part->table = NULL;
}

static void drop_tables(const hpr_boundary *boundary, hpri_condition *condition)
{
    drop_table(boundary, &condition->vector);
    drop_table(boundary, &condition->scalar);
    drop_table(boundary, &condition->heat);
}

static void unbind(hpr_boundary *boundary)
{
    for (int32_t k = 0; k < boundary->condition_count; k++)
        drop_tables(boundary, &boundary->conditions[k]);
    hpri_free_arrays(boundary->object.context, &boundary->arrays);
    hpri_survey_free(boundary->object.context, &boundary->survey);
    hpr_mesh_destroy(&boundary->mesh);
    boundary->is_bound = boundary->checked = false;
    boundary->stamp = hpri_stamp(boundary->object.context);
}

static bool same_groups(const hpr_mesh *a, const hpr_mesh *b)
{
    bool same = a->group_count == b->group_count;
    for (int32_t k = 0; k < a->group_count && same; k++)
        same = strcmp(a->groups[k].name, b->groups[k].name) == 0;
    return same;
}

hpr_status hpri_boundary_bind(hpr_boundary *boundary, hpr_mesh *mesh)
{
    hpr_context *context = boundary->object.context;
    if (boundary->is_bound && boundary->mesh == mesh)
        return HPR_OK;
    if (boundary->mesh != NULL && !same_groups(boundary->mesh, mesh))
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT,
                         "the state's mesh has other boundary groups than that of the conditions");
    hpri_retain(mesh);
    unbind(boundary);
    boundary->mesh = mesh;
    HPRI_TRY(hpri_survey_create(mesh, &boundary->survey));
    const bool ready =
        HPRI_ARRAY(boundary, group_traits, mesh->group_count) &&
        HPRI_ARRAY(boundary, side_conditions, mesh->cell_count * (mesh->dim + 1)) &&
        HPRI_ARRAY(boundary, faces.first, boundary->condition_count) &&
        HPRI_ARRAY(boundary, faces.next, mesh->interface_start - mesh->interior_count) &&
        HPRI_ARRAY(boundary, subfaces.first, boundary->condition_count) &&
        HPRI_ARRAY(boundary, subfaces.next, boundary->survey.subface_count);
    HPRI_TRY(hpri_agree(context, ready ? HPR_OK : HPR_ERROR_MEMORY));
    boundary->is_bound = true;
    return HPR_OK;
}

hpr_status hpr_boundary_create(hpr_mesh *mesh, hpr_boundary **boundary)
{
    HPRI_REQUIRE_HANDLE(mesh);
    hpr_context *context = mesh->object.context;
    HPRI_REQUIRE_POINTER(context, boundary);
    HPRI_TRY(hpri_mesh_require_part(mesh, __func__));
    hpr_boundary *self = *boundary = hpri_object_create_everywhere(context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    const int32_t count = mesh->group_count + HPRI_MORE_CONDITIONS;
    hpr_status status =
        hpri_agree(context, HPRI_NEW(context, self->conditions, count) ? HPR_OK : HPR_ERROR_MEMORY);
    if (status == HPR_OK) {
        self->condition_count = count;
        self->conditions[mesh->group_count + HPRI_AXIS_CONDITION] =
            (hpri_condition){.set = true, .type = HPR_BOUNDARY_SLIP_WALL};
        self->conditions[mesh->group_count + HPRI_INTERFACE_CONDITION] =
            (hpri_condition){.set = true, .type = HPRI_INTERFACE};
        status = hpri_boundary_bind(self, mesh);
    }
    if (status != HPR_OK)
        hpr_boundary_destroy(boundary);
    return status;
}

void hpr_boundary_destroy(hpr_boundary **boundary)
{
    if (boundary == NULL)
        return;
    hpr_boundary *self = *boundary;
    *boundary = NULL;
    if (!hpri_release(self))
        return;
    unbind(self);
    hpri_free(self->object.context, self->conditions);
    hpri_object_free(self);
}

hpr_status hpr_boundary_get_mesh(const hpr_boundary *boundary, hpr_mesh **mesh)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, mesh);
    *mesh = hpri_retain(boundary->mesh);
    return HPR_OK;
}

const char *hpri_condition_name(const hpr_boundary *boundary, int32_t condition)
{
    const hpr_mesh *mesh = boundary->mesh;
    return condition < mesh->group_count ? mesh->groups[condition].name : "default";
}

static hpr_status find(hpr_boundary *boundary, const char *group, hpri_condition **condition)
{
    int32_t index = boundary->mesh->group_count;
    if (group == NULL)
        return HPRI_FAIL(boundary->object.context, HPR_ERROR_ARGUMENT,
                         "the boundary's group is NULL");
    if (strcmp(group, "default") != 0)
        HPRI_TRY(hpri_mesh_find_group(boundary->mesh, group, &index));
    *condition = &boundary->conditions[index];
    return HPR_OK;
}

hpr_status hpri_find_taking(hpr_boundary *boundary, const char *group, hpri_trait takes,
                            hpri_condition **condition)
{
    hpr_context *context = boundary->object.context;
    HPRI_TRY(find(boundary, group, condition));
    if (!(*condition)->set || !hpri_condition_has(*condition, takes))
        return HPRI_FAIL(context, HPR_ERROR_ORDER,
                         "boundary \"%s\" cannot take that value: first set its type to %s", group,
                         hpri_name_types_with(takes).text);
    return HPR_OK;
}

hpr_status hpr_boundary_set_type(hpr_boundary *boundary, const char *group, hpr_boundary_type type)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_WITHIN(boundary->object.context, type, 0, HPRI_INTERFACE - 1);
    hpri_condition *condition;
    HPRI_TRY(find(boundary, group, &condition));
    drop_tables(boundary, condition);
    *condition = (hpri_condition){.set = true, .type = type};
    boundary->checked = false;
    boundary->stamp = hpri_stamp(boundary->object.context);
    return HPR_OK;
}

static void replace_part(hpr_boundary *boundary, hpri_condition *condition, hpr_load load,
                         const double *uniform, hpri_load_part part)
{
    hpri_load_part *old = hpri_part_of(condition, load);
    const int place = hpri_loads[load].place;
    if (old->table != part.table)
        hpri_free(boundary->object.context, old->table);
    *old = part;
    for (int i = 0; i < (place == 0 ? boundary->mesh->dim : 1); i++)
        condition->load[place + i] = uniform != NULL ? uniform[i] : 0;
}

void hpri_give_load(hpr_boundary *boundary, hpri_condition *condition, hpr_load load,
                    const double *uniform, hpri_load_part part)
{
    boundary->checked = boundary->checked && hpri_part_of(condition, load)->is_given;
    if (hpri_condition_has(condition, HPRI_TAKES_MASS_FLOW) && load != HPR_LOAD_TEMPERATURE)
        replace_part(boundary, condition,
                     load == HPR_LOAD_VELOCITY ? HPRI_LOAD_MASS_FLOW : HPR_LOAD_VELOCITY, NULL,
                     (hpri_load_part){0});
    part.is_given = true;
    part.load = load;
    replace_part(boundary, condition, load, uniform, part);
    boundary->stamp = hpri_stamp(boundary->object.context);
}

static hpr_status set_part(hpr_boundary *boundary, const char *group, hpr_load load,
                           const double *uniform, hpri_load_part part)
{
    hpri_condition *condition;
    HPRI_TRY(hpri_find_taking(boundary, group, hpri_loads[load].taken_by, &condition));
    hpri_give_load(boundary, condition, load, uniform, part);
    return HPR_OK;
}

/* A uniform load, or else a function. */
static hpr_status set_load(hpr_boundary *boundary, const char *group, hpr_load load,
                           const double *uniform, hpr_value_fn function, void *data)
{
    return set_part(boundary, group, load, uniform,
                    (hpri_load_part){.at_points = function, .data = data});
}

hpr_status hpr_boundary_set_velocity(hpr_boundary *boundary, const char *group,
                                     const double *velocity)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_FINITE(boundary->object.context, velocity, 3);
    return set_load(boundary, group, HPR_LOAD_VELOCITY, velocity, NULL, NULL);
}

hpr_status hpr_boundary_set_velocity_callback(hpr_boundary *boundary, const char *group,
                                              hpr_value_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, function);
    return set_load(boundary, group, HPR_LOAD_VELOCITY, NULL, function, data);
}

hpr_status hpr_boundary_set_mass_flow(hpr_boundary *boundary, const char *group, double flow)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE(boundary->object.context, isfinite(flow), "flow is %g", flow);
    return set_part(boundary, group, HPRI_LOAD_MASS_FLOW, &flow,
                    (hpri_load_part){.is_total = true});
}

hpr_status hpr_boundary_set_mass_flow_callback(hpr_boundary *boundary, const char *group,
                                               hpr_scalar_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, function);
    return set_part(boundary, group, HPRI_LOAD_MASS_FLOW, NULL,
                    (hpri_load_part){.at_points = function, .data = data, .is_total = true});
}

hpr_status hpr_boundary_set_pressure(hpr_boundary *boundary, const char *group, double pressure)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE(boundary->object.context, isfinite(pressure), "pressure is %g", pressure);
    return set_load(boundary, group, HPR_LOAD_PRESSURE, &pressure, NULL, NULL);
}

hpr_status hpr_boundary_set_pressure_callback(hpr_boundary *boundary, const char *group,
                                              hpr_scalar_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, function);
    return set_load(boundary, group, HPR_LOAD_PRESSURE, NULL, function, data);
}

hpr_status hpr_boundary_set_traction(hpr_boundary *boundary, const char *group,
                                     const double *traction)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_FINITE(boundary->object.context, traction, 3);
    return set_load(boundary, group, HPR_LOAD_TRACTION, traction, NULL, NULL);
}

hpr_status hpr_boundary_set_traction_callback(hpr_boundary *boundary, const char *group,
                                              hpr_value_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, function);
    return set_load(boundary, group, HPR_LOAD_TRACTION, NULL, function, data);
}

hpr_status hpr_boundary_set_force(hpr_boundary *boundary, const char *group, const double *force)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_FINITE(boundary->object.context, force, 3);
    return set_part(boundary, group, HPR_LOAD_TRACTION, force, (hpri_load_part){.is_total = true});
}

hpr_status hpr_boundary_set_force_callback(hpr_boundary *boundary, const char *group,
                                           hpr_value_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, function);
    return set_part(boundary, group, HPR_LOAD_TRACTION, NULL,
                    (hpri_load_part){.at_points = function, .data = data, .is_total = true});
}

hpr_status hpr_boundary_set_temperature(hpr_boundary *boundary, const char *group,
                                        double temperature)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_ABOVE(boundary->object.context, temperature, 0);
    return set_load(boundary, group, HPR_LOAD_TEMPERATURE, &temperature, NULL, NULL);
}

hpr_status hpr_boundary_set_temperature_callback(hpr_boundary *boundary, const char *group,
                                                 hpr_scalar_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, function);
    return set_load(boundary, group, HPR_LOAD_TEMPERATURE, NULL, function, data);
}

hpr_status hpr_boundary_set_heat_flux(hpr_boundary *boundary, const char *group, double flux)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE(boundary->object.context, isfinite(flux), "flux is %g", flux);
    return set_load(boundary, group, HPR_LOAD_HEAT_FLUX, &flux, NULL, NULL);
}

hpr_status hpr_boundary_set_heat_flux_callback(hpr_boundary *boundary, const char *group,
                                               hpr_scalar_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, function);
    return set_load(boundary, group, HPR_LOAD_HEAT_FLUX, NULL, function, data);
}

hpr_status hpr_boundary_set_state_callback(hpr_boundary *boundary, const char *group,
                                           hpr_primitive_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, function);
    hpri_condition *condition;
    HPRI_TRY(hpri_find_taking(boundary, group, HPRI_TAKES_STATE, &condition));
    condition->state = function;
    condition->state_data = data;
    boundary->stamp = hpri_stamp(boundary->object.context);
    return HPR_OK;
}
