/* Boundary conditions: their settings, their check and their values. */
#include "boundary/boundary.h"

#include "mesh/whole.h"
#include "simplex/geometry.h"
#include <string.h>

hpr_status hpr_boundary_create(hpr_mesh *mesh, hpr_boundary **boundary)
{
    HPRI_REQUIRE_HANDLE(mesh);
    hpr_context *context = mesh->object.context;
    HPRI_REQUIRE_POINTER(context, boundary);
    HPRI_TRY(hpri_mesh_require_part(mesh, __func__));
    hpr_boundary *self = *boundary = hpri_object_create_everywhere(context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    self->mesh = hpri_retain(mesh);
    self->condition_count = mesh->group_count + 1;
    hpr_status status = hpri_agree(
        context,
        HPRI_NEW(context, self->conditions, self->condition_count) ? HPR_OK : HPR_ERROR_MEMORY);
    if (status == HPR_OK)
        status = hpri_boundary_survey(self);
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
    void *const arrays[] = {self->conditions,    self->sides,    self->nodes,
                            self->contact_start, self->contacts, self->face_contacts};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++)
        hpri_free(self->object.context, arrays[k]);
    hpr_mesh_destroy(&self->mesh);
    hpri_object_free(self);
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

/* Finds a condition whose value is about to change. `type` stands for both kinds of wall. */
static hpr_status find_typed(hpr_boundary *boundary, const char *group, hpr_boundary_type type,
                             hpri_condition **condition)
{
    hpr_context *context = boundary->object.context;
    HPRI_TRY(find(boundary, group, condition));
    const hpr_boundary_type actual = (*condition)->type;
    if (!(*condition)->set || (hpri_is_wall(type) ? !hpri_is_wall(actual) : actual != type))
        return HPRI_FAIL(context, HPR_ERROR_ORDER,
                         "boundary \"%s\" cannot take that value: first set its type to %s", group,
                         hpri_is_wall(type)           ? "a wall"
                         : type == HPR_BOUNDARY_STATE ? "HPR_BOUNDARY_STATE"
                                                      : "HPR_BOUNDARY_TRACTION");
    boundary->stamp = hpri_stamp(context);
    return HPR_OK;
}

hpr_status hpr_boundary_set_type(hpr_boundary *boundary, const char *group, hpr_boundary_type type)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_WITHIN(boundary->object.context, type, 0, HPR_BOUNDARY_STATE);
    hpri_condition *condition;
    HPRI_TRY(find(boundary, group, &condition));
    *condition = (hpri_condition){.set = true, .type = type};
    boundary->checked = false;
    boundary->stamp = hpri_stamp(boundary->object.context);
    return HPR_OK;
}

/* A uniform vector, or else a function. */
static hpr_status set_vector(hpr_boundary *boundary, const char *group, hpr_boundary_type type,
                             const double *vector, hpr_value_fn function, void *data)
{
    hpri_condition *condition;
    HPRI_TRY(find_typed(boundary, group, type, &condition));
    for (int i = 0; i < boundary->mesh->dim; i++)
        condition->load[i] = vector != NULL ? vector[i] : 0;
    condition->vector = function;
    condition->vector_data = data;
    boundary->checked = boundary->checked && condition->driven;
    condition->driven = true;
    return HPR_OK;
}

static hpr_status set_pressure(hpr_boundary *boundary, const char *group, double pressure,
                               hpr_value_fn function, void *data)
{
    hpri_condition *condition;
    HPRI_TRY(find_typed(boundary, group, HPR_BOUNDARY_TRACTION, &condition));
    condition->load[HPRI_LOAD_PRESSURE] = pressure;
    condition->pressure = function;
    condition->pressure_data = data;
    return HPR_OK;
}

hpr_status hpr_boundary_set_velocity(hpr_boundary *boundary, const char *group,
                                     const double *velocity)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_FINITE(boundary->object.context, velocity, 3);
    return set_vector(boundary, group, HPR_BOUNDARY_SLIP_WALL, velocity, NULL, NULL);
}

hpr_status hpr_boundary_set_velocity_callback(hpr_boundary *boundary, const char *group,
                                              hpr_value_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, function);
    return set_vector(boundary, group, HPR_BOUNDARY_SLIP_WALL, NULL, function, data);
}

hpr_status hpr_boundary_set_pressure(hpr_boundary *boundary, const char *group, double pressure)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE(boundary->object.context, isfinite(pressure), "pressure is %g", pressure);
    return set_pressure(boundary, group, pressure, NULL, NULL);
}

hpr_status hpr_boundary_set_pressure_callback(hpr_boundary *boundary, const char *group,
                                              hpr_value_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, function);
    return set_pressure(boundary, group, 0, function, data);
}

hpr_status hpr_boundary_set_traction(hpr_boundary *boundary, const char *group,
                                     const double *traction)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_FINITE(boundary->object.context, traction, 3);
    return set_vector(boundary, group, HPR_BOUNDARY_TRACTION, traction, NULL, NULL);
}

hpr_status hpr_boundary_set_traction_callback(hpr_boundary *boundary, const char *group,
                                              hpr_value_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, function);
    return set_vector(boundary, group, HPR_BOUNDARY_TRACTION, NULL, function, data);
}

hpr_status hpr_boundary_set_state_callback(hpr_boundary *boundary, const char *group,
                                           hpr_primitive_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(boundary);
    HPRI_REQUIRE_POINTER(boundary->object.context, function);
    hpri_condition *condition;
    HPRI_TRY(find_typed(boundary, group, HPR_BOUNDARY_STATE, &condition));
    condition->state = function;
    condition->state_data = data;
    return HPR_OK;
}

static bool same_condition(const hpri_condition *a, const hpri_condition *b)
{
    for (int k = 0; k < HPRI_LOAD_SIZE; k++) {
        if (a->load[k] != b->load[k])
            return false;
    }
    return a->type == b->type && !hpri_condition_varies(a) && !hpri_condition_varies(b);
}

/* Puts the face's position before the message. */
static hpr_status refuse_side(const hpr_mesh *mesh, int32_t side)
{
    const int dim = mesh->dim;
    double x[3] = {0};
    for (int k = 0; k <= dim; k++) {
        const ptrdiff_t node = mesh->cell_nodes[side - side % (dim + 1) + k];
        for (int i = 0; i < dim && k != side % (dim + 1); i++)
            x[i] += mesh->positions[node * dim + i] / dim;
    }
    hpri_prefix_message(mesh->object.context, "the boundary face at (%g, %g, %g) ", x[0], x[1],
                        x[2]);
    return HPR_ERROR_ARGUMENT;
}

static hpr_status assign_group(hpr_boundary *boundary, int32_t index)
{
    const hpr_mesh *mesh = boundary->mesh;
    const hpri_group *group = &mesh->groups[index];
    for (int32_t k = 0; k < group->face_count; k++) {
        const int32_t side = mesh->face_sides[2 * (ptrdiff_t)group->faces[k]];
        const int32_t other = boundary->sides[side].condition;
        if (other < index &&
            !same_condition(&boundary->conditions[other], &boundary->conditions[index])) {
            hpri_set_message(
                mesh->object.context,
                "is in both \"%s\" and \"%s\", whose conditions conflict; set only one",
                mesh->groups[other].name, group->name);
            return refuse_side(mesh, side);
        }
        boundary->sides[side].condition = index;
    }
    return HPR_OK;
}

static hpr_status assign(hpr_boundary *boundary)
{
    const hpr_mesh *mesh = boundary->mesh;
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++)
        boundary->sides[mesh->face_sides[2 * face]].condition = mesh->group_count;
    for (int32_t group = 0; group < mesh->group_count; group++) {
        if (boundary->conditions[group].set)
            HPRI_TRY(assign_group(boundary, group));
    }
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++) {
        const int32_t side = mesh->face_sides[2 * face];
        const hpri_condition *condition = hpri_side_condition(boundary, side);
        if (!condition->set || (condition->type == HPR_BOUNDARY_STATE && !condition->state)) {
            hpri_set_message(mesh->object.context, "in group \"%s\" has %s",
                             mesh->groups[boundary->sides[side].group].name,
                             condition->set ? "no function for its state"
                                            : "no condition; set one for the group, or a default");
            return refuse_side(mesh, side);
        }
    }
    return HPR_OK;
}

hpr_status hpr_boundary_check(hpr_boundary *boundary)
{
    HPRI_REQUIRE_HANDLE(boundary);
    if (boundary->checked)
        return HPR_OK;
    hpr_context *context = boundary->object.context;
    const hpr_mesh *mesh = boundary->mesh;
    HPRI_TRY(hpri_agree(context, assign(boundary)));
    hpri_exchange_halo(context, mesh->halo, HPRI_HALO_NEAR_CELLS, boundary->sides,
                       (size_t)(mesh->dim + 1) * sizeof *boundary->sides);
    double used[HPR_BOUNDARY_STATE + 1] = {0};
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++)
        used[hpri_side_condition(boundary, mesh->face_sides[2 * face])->type] = 1;
    hpri_reduce(context, HPRI_MAX, used, HPR_BOUNDARY_STATE + 1);
    boundary->types = 0;
    for (int type = 0; type <= HPR_BOUNDARY_STATE; type++)
        boundary->types |= (unsigned)(used[type] > 0) << type;
    double stretching = hpri_curves_must_stretch(boundary);
    hpri_reduce(context, HPRI_MAX, &stretching, 1);
    boundary->curves_stand = stretching == 0;
    boundary->checked = true;
    return HPR_OK;
}

hpr_status hpri_boundary_loads(const hpr_boundary *boundary, int32_t condition, int count,
                               const double *points, double time, double (*loads)[HPRI_LOAD_SIZE])
{
    const hpri_condition *c = &boundary->conditions[condition];
    double vectors[3 * HPRI_LOAD_BATCH] = {0}, pressures[HPRI_LOAD_BATCH] = {0};
    const bool failed =
        (c->vector && c->vector(c->vector_data, count, points, time, vectors) != HPR_OK) ||
        (c->pressure && c->pressure(c->pressure_data, count, points, time, pressures) != HPR_OK);
    if (failed || !hpri_all_finite(vectors, 3 * count) || !hpri_all_finite(pressures, count))
        return HPRI_FAIL(boundary->object.context, HPR_ERROR_CALLBACK,
                         "the callback of boundary \"%s\" %s at t = %g",
                         hpri_condition_name(boundary, condition),
                         failed ? "failed" : "returned a value that is not finite", time);
    for (int p = 0; p < count; p++) {
        for (int i = 0; i < 3; i++)
            loads[p][i] = i < boundary->mesh->dim ? c->load[i] + vectors[3 * p + i] : 0;
        loads[p][HPRI_LOAD_PRESSURE] = c->load[HPRI_LOAD_PRESSURE] + pressures[p];
    }
    return HPR_OK;
}
