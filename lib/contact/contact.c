/* The handle of contact: its life, its obstacles and its settings. */
#include "contact/parts.h"

#include <string.h>

_Static_assert((int)HPR_MAX_OBSTACLES <= (int)HPRI_OBSTACLES, "a state must hold every obstacle");

bool hpri_contact_grow(hpr_context *context, int64_t count, size_t size, void *items, int64_t *room)
{
    unsigned char *larger = NULL, *before = NULL;
    if (count < *room)
        return true;
    const size_t wanted = 2 * (size_t)count + 64;
    if (!HPRI_NEW(context, larger, wanted * size))
        return false;
    memcpy(&before, items, sizeof before);
    if (*room > 0)
        memcpy(larger, before, (size_t)*room * size);
    hpri_free(context, before);
    memcpy(items, &larger, sizeof larger);
    *room = (int64_t)wanted;
    return true;
}

hpr_status hpri_contact_bind(hpr_contact *contact, hpr_mesh *mesh)
{
    hpri_scene *scene = contact->scene;
    if (scene->is_bound && contact->mesh == mesh)
        return HPR_OK;
    hpr_mesh *before = contact->mesh;
    scene->mesh = contact->mesh = hpri_retain(mesh);
    hpr_mesh_destroy(&before);
    hpri_free_arrays(scene->context, &scene->arrays);
    contact->actions = NULL;
    contact->accepted_step = 0;
    scene->is_bound = scene->has_fits = scene->has_records = false;
    scene->watched_stamp = 0;
    HPRI_TRY(hpri_create_patches(scene));
    HPRI_TRY(hpri_agree(scene->context, hpri_link_patches(scene)));
    HPRI_TRY(hpri_agree(scene->context, hpri_build_tree(scene)));
    scene->is_bound = true;
    return HPR_OK;
}

static hpr_status prepare(hpr_contact *contact, hpr_state *state)
{
    hpr_context *context = contact->object.context;
    const bool ready = HPRI_NEW(context, contact->scene, 1);
    HPRI_TRY(hpri_agree(context, ready ? HPR_OK : HPR_ERROR_MEMORY));
    contact->scene->context = context;
    contact->scene->degree = -1;
    HPRI_TRY(hpri_contact_bind(contact, state->mesh));
    return hpri_state_reserve_contact(state);
}

hpr_status hpr_contact_create(hpr_state *state, hpr_contact **contact)
{
    HPRI_REQUIRE_HANDLE(state);
    hpr_context *context = state->object.context;
    HPRI_REQUIRE_POINTER(context, contact);
    hpr_contact *self = *contact = hpri_object_create_everywhere(context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    const hpr_status status = prepare(self, state);
    if (status != HPR_OK)
        hpr_contact_destroy(contact);
    return status;
}

void hpr_contact_destroy(hpr_contact **contact)
{
    if (contact == NULL)
        return;
    hpr_contact *self = *contact;
    *contact = NULL;
    if (!hpri_release(self))
        return;
    hpr_context *context = self->object.context;
    if (self->scene != NULL) {
        hpri_free_arrays(context, &self->scene->arrays);
        hpri_free(context, self->scene->pairs.items);
        hpri_free(context, self->scene->responses.items);
        hpri_free(context, self->scene->touches.items);
        hpri_free(context, self->scene->approaches.items);
    }
    hpri_free(context, self->scene);
    hpr_mesh_destroy(&self->mesh);
    hpri_object_free(self);
}

static hpr_status changed(hpr_contact *contact)
{
    contact->stamp = hpri_stamp(contact->object.context);
    return HPR_OK;
}

hpr_status hpr_contact_set_bodies(hpr_contact *contact, int32_t enabled, double friction)
{
    HPRI_REQUIRE_HANDLE(contact);
    HPRI_REQUIRE_AT_LEAST(contact->object.context, friction, 0);
    const int bodies = enabled == HPR_BODIES_SOLIDS ? HPR_BODIES_SOLIDS
                       : enabled != 0               ? HPR_BODIES_ALL
                                                    : HPR_BODIES_NONE;
    contact->scene->has_fits &= bodies == contact->scene->bodies;
    contact->scene->bodies = bodies;
    contact->scene->friction = friction;
    return changed(contact);
}

static hpr_status add(hpr_contact *contact, hpri_obstacle made, const double *point,
                      const double *direction, int32_t *obstacle, const char *function)
{
    hpr_context *context = contact->object.context;
    const double length = direction != NULL ? hpri_norm(direction) : 1;
    const bool is_round = made.shape == HPRI_SPHERE || made.shape == HPRI_CYLINDER;
    const char *fault = obstacle == NULL ? "obstacle is NULL"
                        : contact->scene->obstacle_count == HPR_MAX_OBSTACLES
                            ? "there can be at most 16 obstacles"
                        : !isnormal(length)                  ? "the direction has no length"
                        : is_round && !isnormal(made.radius) ? "the radius is zero or not finite"
                                                             : NULL;
    if (fault != NULL)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "%s: %s", function, fault);
    for (int i = 0; i < 3; i++) {
        made.point[i] = point != NULL && i < contact->mesh->dim ? point[i] : 0;
        made.direction[i] = direction != NULL ? direction[i] / length : 0;
    }
    *obstacle = contact->scene->obstacle_count++;
    contact->scene->obstacles[*obstacle] = made;
    contact->scene->has_fits = false;
    return changed(contact);
}

hpr_status hpr_contact_add_plane(hpr_contact *contact, const double *point, const double *normal,
                                 int32_t *obstacle)
{
    HPRI_REQUIRE_HANDLE(contact);
    HPRI_REQUIRE_FINITE(contact->object.context, point, 3);
    HPRI_REQUIRE_FINITE(contact->object.context, normal, 3);
    HPRI_REQUIRE(contact->object.context, contact->mesh->dim == 3 || normal[2] == 0,
                 "the normal points out of the plane of a two-dimensional mesh");
    return add(contact, (hpri_obstacle){.shape = HPRI_PLANE}, point, normal, obstacle, __func__);
}

hpr_status hpr_contact_add_sphere(hpr_contact *contact, const double *centre, double radius,
                                  int32_t *obstacle)
{
    HPRI_REQUIRE_HANDLE(contact);
    HPRI_REQUIRE_FINITE(contact->object.context, centre, 3);
    return add(contact, (hpri_obstacle){.shape = HPRI_SPHERE, .radius = radius}, centre, NULL,
               obstacle, __func__);
}

hpr_status hpr_contact_add_cylinder(hpr_contact *contact, const double *point, const double *axis,
                                    double radius, int32_t *obstacle)
{
    HPRI_REQUIRE_HANDLE(contact);
    HPRI_REQUIRE_FINITE(contact->object.context, point, 3);
    HPRI_REQUIRE_FINITE(contact->object.context, axis, 3);
    HPRI_REQUIRE(contact->object.context,
                 contact->mesh->dim == 3 || axis[2] == 0 || (axis[0] == 0 && axis[1] == 0),
                 "in two dimensions the axis must lie in the plane, or along z");
    return add(contact, (hpri_obstacle){.shape = HPRI_CYLINDER, .radius = radius}, point, axis,
               obstacle, __func__);
}

hpr_status hpr_contact_add_shape_callback(hpr_contact *contact, hpr_distance_fn function,
                                          void *data, int32_t *obstacle)
{
    HPRI_REQUIRE_HANDLE(contact);
    HPRI_REQUIRE_POINTER(contact->object.context, function);
    const hpri_obstacle made = {
        .shape = HPRI_HOST_SHAPE, .distance = function, .distance_data = data};
    return add(contact, made, NULL, NULL, obstacle, __func__);
}

hpr_status hpr_contact_set_friction(hpr_contact *contact, int32_t obstacle, double friction)
{
    HPRI_REQUIRE_HANDLE(contact);
    HPRI_REQUIRE_OBSTACLE(contact, obstacle);
    HPRI_REQUIRE_AT_LEAST(contact->object.context, friction, 0);
    contact->scene->obstacles[obstacle].friction = friction;
    return changed(contact);
}

/* The radial forces on a ring cancel, so nothing would ever slow it. */
static hpr_status require_axial(const hpr_contact *contact, int32_t obstacle, double mass,
                                const double *velocity)
{
    if (!contact->mesh->axisymmetric || mass == 0 || velocity[0] == 0)
        return HPR_OK;
    return HPRI_FAIL(contact->object.context, HPR_ERROR_ARGUMENT,
                     "obstacle %d has a mass, so in axisymmetry it moves only along the axis; its "
                     "radial velocity is %g",
                     obstacle, velocity[0]);
}

hpr_status hpr_contact_set_velocity(hpr_contact *contact, int32_t obstacle, const double *velocity)
{
    HPRI_REQUIRE_HANDLE(contact);
    HPRI_REQUIRE_OBSTACLE(contact, obstacle);
    HPRI_REQUIRE_FINITE(contact->object.context, velocity, 3);
    HPRI_TRY(require_axial(contact, obstacle, contact->scene->obstacles[obstacle].mass, velocity));
    for (int i = 0; i < contact->mesh->dim; i++)
        contact->scene->obstacles[obstacle].velocity[i] = velocity[i];
    contact->scene->obstacles[obstacle].drive = NULL;
    return changed(contact);
}

hpr_status hpr_contact_set_velocity_callback(hpr_contact *contact, int32_t obstacle,
                                             hpr_value_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(contact);
    HPRI_REQUIRE_OBSTACLE(contact, obstacle);
    HPRI_REQUIRE_POINTER(contact->object.context, function);
    HPRI_REQUIRE(contact->object.context, contact->scene->obstacles[obstacle].mass == 0,
                 "an obstacle with a mass is free, and cannot be driven too");
    contact->scene->obstacles[obstacle].drive = function;
    contact->scene->obstacles[obstacle].drive_data = data;
    return changed(contact);
}

hpr_status hpr_contact_set_mass(hpr_contact *contact, int32_t obstacle, double mass)
{
    HPRI_REQUIRE_HANDLE(contact);
    HPRI_REQUIRE_OBSTACLE(contact, obstacle);
    HPRI_REQUIRE_ABOVE(contact->object.context, mass, 0);
    HPRI_REQUIRE(contact->object.context, contact->scene->obstacles[obstacle].drive == NULL,
                 "an obstacle that a function drives cannot be free too");
    HPRI_TRY(require_axial(contact, obstacle, mass, contact->scene->obstacles[obstacle].velocity));
    contact->scene->obstacles[obstacle].mass = mass;
    return changed(contact);
}
