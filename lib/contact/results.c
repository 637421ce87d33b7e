/* What contact did in an accepted step. */
#include "contact/parts.h"

#include "core/sum.h"
#include "mesh/zones.h"
#include <string.h>

/* The action of the first mode, which is 1, is the whole force on a patch. */
static hpri_face_record record_of(const hpri_scene *scene, int32_t side)
{
    const hpri_patch *patch = &scene->patches[scene->side_patches[side]];
    const int32_t slot = scene->slots[scene->side_patches[side]];
    double centre[3];
    hpri_patch_centre(scene, patch, centre);
    hpri_face_record record = {.area = patch->area * hpri_contact_girth(scene, centre)};
    if (slot >= 0) {
        memcpy(record.force, scene->responses.items[slot].action[0], sizeof record.force);
        record.pressure = -hpri_dot(record.force, patch->normal) / record.area;
    }
    return record;
}

void hpri_add_contact_traction(const hpr_contact *contact, int32_t side, double traction[3])
{
    if (contact->actions == NULL)
        return;
    const hpri_face_record record = record_of(contact->scene, side);
    for (int i = 0; i < 3 && record.area > 0; i++)
        traction[i] += record.force[i] / record.area;
}

void hpri_contact_accept(hpr_contact *contact, double dt, double weight, hpr_state *state)
{
    hpri_scene *scene = contact->scene;
    const hpr_mesh *mesh = scene->mesh;
    const bool acts = contact->actions != NULL;
    hpri_move_obstacles(scene, dt, weight, state);
    contact->accepted_step = state->steps + 1;
    if (!acts && !scene->has_records)
        return;
    scene->has_records = acts || weight < 1;
    for (ptrdiff_t face = mesh->interior_count; face < mesh->face_count; face++) {
        hpri_face_record *mean = &scene->records[face - mesh->interior_count];
        const hpri_face_record latest = acts ? record_of(scene, mesh->face_sides[2 * face])
                                             : (hpri_face_record){.area = mean->area};
        for (int i = 0; i < 3; i++)
            mean->force[i] = (1 - weight) * mean->force[i] + weight * latest.force[i];
        mean->pressure = (1 - weight) * mean->pressure + weight * latest.pressure;
        mean->area = latest.area;
    }
}

hpr_status hpr_contact_get_force(const hpr_contact *contact, const hpr_state *state,
                                 int32_t obstacle, double *force)
{
    HPRI_REQUIRE_HANDLE(contact);
    HPRI_REQUIRE_OBSTACLE(contact, obstacle);
    HPRI_REQUIRE_POINTER(contact->object.context, force);
    HPRI_REQUIRE_POINTER(contact->object.context, state);
    HPRI_TRY(
        hpri_require_last_step(state, contact->accepted_step, contact->object.context, __func__));
    memcpy(force, contact->scene->obstacles[obstacle].accepted_force, 3 * sizeof *force);
    return HPR_OK;
}

hpr_status hpr_contact_get_motion(const hpr_contact *contact, const hpr_state *state,
                                  int32_t obstacle, double *displacement, double *velocity)
{
    HPRI_REQUIRE_HANDLE(contact);
    hpr_context *context = contact->object.context;
    HPRI_REQUIRE_POINTER(context, state);
    HPRI_REQUIRE_OBSTACLE(contact, obstacle);
    HPRI_REQUIRE_POINTER(context, displacement);
    HPRI_REQUIRE_POINTER(context, velocity);
    memcpy(displacement, state->contact.obstacles[obstacle].displacement, 3 * sizeof *displacement);
    return hpri_obstacle_velocity(contact->scene, state, obstacle, 0, velocity);
}

hpr_status hpr_contact_get_region_force(const hpr_contact *contact, const hpr_state *state,
                                        const char *region, double *force)
{
    HPRI_REQUIRE_HANDLE(contact);
    hpr_context *context = contact->object.context;
    const hpr_mesh *mesh = contact->mesh;
    int32_t zone = 0;
    HPRI_REQUIRE_POINTER(context, state);
    HPRI_REQUIRE_POINTER(context, region);
    HPRI_REQUIRE_POINTER(context, force);
    HPRI_TRY(hpri_mesh_find_zone(mesh, region, &zone));
    HPRI_TRY(hpri_require_last_step(state, contact->accepted_step, context, __func__));
    force[0] = force[1] = force[2] = 0;
    if (!contact->scene->has_records)
        return HPR_OK;
    const hpri_face_range faces = hpri_zone_boundary(mesh, zone);
    hpri_sum sums[3] = {0};
    for (ptrdiff_t face = faces.first; face < faces.end; face++) {
        for (int i = mesh->axisymmetric; i < mesh->dim; i++)
            hpri_sum_add(&sums[i], contact->scene->records[face - mesh->interior_count].force[i]);
    }
    hpri_sum_everywhere(context, 3, sums, force);
    return HPR_OK;
}

hpr_status hpr_contact_get_pressure(const hpr_contact *contact, const hpr_state *state,
                                    const char *group, double *mean, double *peak, double *area)
{
    enum { FORCE, AREA, SUMS };
    HPRI_REQUIRE_HANDLE(contact);
    hpr_context *context = contact->object.context;
    const hpr_mesh *mesh = contact->mesh;
    int32_t index = -1;
    HPRI_REQUIRE_POINTER(context, state);
    HPRI_REQUIRE_POINTER(context, mean);
    HPRI_REQUIRE_POINTER(context, peak);
    HPRI_REQUIRE_POINTER(context, area);
    if (group != NULL)
        HPRI_TRY(hpri_mesh_find_group(mesh, group, &index));
    HPRI_TRY(hpri_require_last_step(state, contact->accepted_step, context, __func__));
    *mean = *peak = *area = 0;
    if (!contact->scene->has_records)
        return HPR_OK;
    const int32_t count =
        group != NULL ? mesh->groups[index].face_count : mesh->face_count - mesh->interior_count;
    hpri_sum sums[SUMS] = {0};
    double totals[SUMS];
    for (int32_t k = 0; k < count; k++) {
        const int32_t own = group != NULL ? mesh->groups[index].faces[k] - mesh->interior_count : k;
        const hpri_face_record *record = &contact->scene->records[own];
        if (!(record->pressure > 0))
            continue;
        hpri_sum_add(&sums[FORCE], record->pressure * record->area);
        hpri_sum_add(&sums[AREA], record->area);
        *peak = fmax(*peak, record->pressure);
    }
    hpri_sum_everywhere(context, SUMS, sums, totals);
    hpri_reduce(context, HPRI_MAX, peak, 1);
    *area = totals[AREA];
    *mean = *area > 0 ? totals[FORCE] / *area : 0;
    return HPR_OK;
}
