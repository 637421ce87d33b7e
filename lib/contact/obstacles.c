/* Rigid obstacles: their shapes, their motion, and the patches that touch them. */
#include "contact/contact.h"

#include "simplex/geometry.h"
#include <string.h>

/* A free obstacle's velocity is found by iteration, to this part of what contact changes it by. */
enum { MOST_ITERATIONS = 50 };
static const double iteration_tolerance = 1e-9;

static double distance_of(const hpri_obstacle *obstacle, const double point[3], double normal[3])
{
    double offset[3];
    hpri_subtract(point, obstacle->point, offset);
    const double along = hpri_dot(offset, obstacle->direction); /* 0 for a sphere */
    if (obstacle->shape == HPRI_PLANE) {
        memcpy(normal, obstacle->direction, sizeof obstacle->direction);
        return along;
    }
    for (int i = 0; i < 3; i++)
        offset[i] -= along * obstacle->direction[i];
    const double radius = copysign(hpri_norm(offset), obstacle->radius);
    for (int i = 0; i < 3; i++)
        normal[i] = radius != 0 ? offset[i] / radius : 0;
    return radius - obstacle->radius;
}

hpr_status hpri_obstacle_distances(const hpri_contact_job *job, int32_t obstacle, int count,
                                   double (*points)[3], double *distances, double (*normals)[3])
{
    const hpri_obstacle *own = &job->contact->obstacles[obstacle];
    double moved[HPRI_BATCH][3];
    HPRI_ASSUME(count > 0 && count <= HPRI_BATCH);
    for (int p = 0; p < count; p++) {
        hpri_subtract(points[p], job->state->contact.obstacles[obstacle].displacement, moved[p]);
        normals[p][0] = normals[p][1] = normals[p][2] = 0;
        distances[p] = own->distance == NULL ? distance_of(own, moved[p], normals[p]) : 0;
    }
    if (own->distance == NULL)
        return HPR_OK;
    const bool failed =
        own->distance(own->distance_data, count, moved[0], distances, normals[0]) != HPR_OK;
    if (failed || !hpri_all_finite(distances, count) || !hpri_all_finite(normals[0], 3 * count))
        return HPRI_FAIL(job->contact->object.context, HPR_ERROR_CALLBACK,
                         "the distance callback of obstacle %d %s", obstacle,
                         failed ? "failed" : "returned a value that is not finite");
    for (int p = 0; p < count; p++) {
        normals[p][2] = job->state->dim == 3 ? normals[p][2] : 0;
        const double length = hpri_norm(normals[p]);
        for (int i = 0; i < 3 && length > 0; i++)
            normals[p][i] /= length;
    }
    return HPR_OK;
}

/* A vector from a callback, at the obstacle's own point. */
static hpr_status ask(const hpr_contact *contact, const hpr_state *state, int32_t obstacle,
                      hpr_value_fn function, void *data, double time, double value[3])
{
    double point[3];
    for (int i = 0; i < 3; i++) {
        point[i] = contact->obstacles[obstacle].point[i] +
                   state->contact.obstacles[obstacle].displacement[i];
        value[i] = 0;
    }
    if (function(data, 1, point, time, value) != HPR_OK || !hpri_all_finite(value, 3))
        return HPRI_FAIL(contact->object.context, HPR_ERROR_CALLBACK,
                         "the callback that moves obstacle %d failed at t = %g", obstacle, time);
    value[2] = state->dim == 3 ? value[2] : 0;
    return HPR_OK;
}

hpr_status hpri_obstacle_velocity(const hpr_contact *contact, const hpr_state *state,
                                  int32_t obstacle, double delay, double velocity[3])
{
    const hpri_obstacle *own = &contact->obstacles[obstacle];
    if (own->drive != NULL)
        return ask(contact, state, obstacle, own->drive, own->drive_data, state->time + delay,
                   velocity);
    for (int i = 0; i < 3; i++)
        velocity[i] =
            own->velocity[i] + (own->mass > 0 ? state->contact.obstacles[obstacle].boost[i] : 0);
    return HPR_OK;
}

static hpr_status touch_patch(const hpri_contact_job *job, int32_t obstacle, int32_t index,
                              double reach)
{
    hpr_contact *contact = job->contact;
    const hpri_patch *patch = &contact->patches[index];
    const hpri_rule *rule = &contact->rule;
    double points[HPRI_BATCH][3], distances[HPRI_BATCH], normals[HPRI_BATCH][3];
    const int count = rule->count;
    for (int p = 0; p < count; p++)
        hpri_patch_point(patch, rule->points[p], points[p]);
    HPRI_TRY(hpri_obstacle_distances(job, obstacle, count, points, distances, normals));
    for (int p = 0; p < count; p++) {
        const double *n = normals[p], *at = rule->points[p];
        if (distances[p] > reach || -hpri_dot(n, patch->normal) < HPRI_FACING)
            continue;
        void *touches = contact->touches;
        if (!hpri_contact_grow(contact->object.context, contact->touch_count, sizeof(hpri_touch),
                               &touches, &contact->touch_room))
            return HPR_ERROR_MEMORY;
        contact->touches = touches;
        contact->touches[contact->touch_count++] =
            (hpri_touch){index,
                         {at[0], at[1], at[2]},
                         rule->weights[p] * patch->area * hpri_contact_girth(contact, points[p]),
                         {-n[0], -n[1], -n[2]},
                         distances[p]};
        hpri_want_response(contact, index);
    }
    return HPR_OK;
}

hpr_status hpri_list_touches(const hpri_contact_job *job, int32_t obstacle)
{
    hpr_contact *contact = job->contact;
    double *velocity = contact->obstacles[obstacle].mean_velocity;
    HPRI_TRY(
        hpri_obstacle_velocity(contact, job->state, obstacle, 0.5 * job->predictor->dt, velocity));
    const double travel = job->predictor->dt * hpri_norm(velocity);
    for (int32_t next = 0; next < contact->patch_count;) {
        double centres[HPRI_BATCH][3], radii[HPRI_BATCH], distances[HPRI_BATCH],
            normals[HPRI_BATCH][3];
        int32_t indices[HPRI_BATCH];
        int count = 0;
        for (; next < contact->patch_count && count < HPRI_BATCH; next++) {
            if (!contact->patches[next].touches)
                continue;
            radii[count] = hpri_patch_centre(contact, &contact->patches[next], centres[count]);
            indices[count++] = next;
        }
        if (count > 0)
            HPRI_TRY(hpri_obstacle_distances(job, obstacle, count, centres, distances, normals));
        for (int k = 0; k < count; k++) {
            const double reach = contact->patches[indices[k]].reach + travel;
            if (distances[k] < radii[k] + reach)
                HPRI_TRY(touch_patch(job, obstacle, indices[k], reach));
        }
    }
    return HPR_OK;
}

/* Finds the material's force on an obstacle at its mean velocity. Returns a bound on how fast that
 * force changes with the velocity. */
static double sum_forces(const hpri_contact_job *job, const hpri_touch *first,
                         const hpri_touch *end, bool applies, hpri_obstacle *obstacle)
{
    hpri_contact_side sides[2] = {{0}};
    double impedance = 0;
    memcpy(sides[1].velocity, obstacle->mean_velocity, sizeof sides[1].velocity);
    memset(obstacle->force, 0, sizeof obstacle->force);
    for (const hpri_touch *touch = first; touch < end; touch++) {
        double action[HPRI_ACTION];
        sides[0] = hpri_side_at(job->contact, touch->patch, touch->barycentric, touch->normal);
        impedance += touch->weight / sides[0].across;
        if (!hpri_press(touch, sides, obstacle->friction, job->predictor->dt, action))
            continue;
        for (int i = job->contact->mesh->axisymmetric; i < 3; i++) /* radial forces cancel */
            obstacle->force[i] -= action[i];
        if (applies)
            hpri_apply_action(job->contact, &sides[0], 1, action);
    }
    return impedance;
}

/* The midpoint rule, which keeps the energy. It is implicit, so a light obstacle is stable too. */
static void find_mean_velocity(const hpri_contact_job *job, const hpri_touch *first,
                               const hpri_touch *end, hpri_obstacle *obstacle)
{
    const double mobility = 0.5 * job->predictor->dt / obstacle->mass;
    double change[3] = {0};
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        const double impedance = sum_forces(job, first, end, false, obstacle);
        double miss[3];
        for (int i = 0; i < 3; i++) {
            miss[i] = (mobility * obstacle->force[i] - change[i]) / (1 + mobility * impedance);
            change[i] += miss[i];
            obstacle->mean_velocity[i] += miss[i];
        }
        if (hpri_norm(miss) <= iteration_tolerance * hpri_norm(change))
            return;
    }
}

hpr_status hpri_press_obstacle(const hpri_contact_job *job, int32_t obstacle, int64_t first,
                               int64_t end)
{
    const hpr_predictor *predictor = job->predictor;
    const hpri_touch *touches = job->contact->touches;
    const hpri_touch *from = first < end ? touches + first : NULL,
                     *to = first < end ? touches + end : NULL;
    hpri_obstacle *own = &job->contact->obstacles[obstacle];
    double gravity[3] = {0};
    if (own->mass > 0) {
        memcpy(gravity, predictor->gravity, sizeof gravity);
        if (predictor->gravity_function != NULL)
            HPRI_TRY(ask(job->contact, job->state, obstacle, predictor->gravity_function,
                         predictor->gravity_data, job->state->time + 0.5 * predictor->dt, gravity));
        gravity[0] = job->contact->mesh->axisymmetric ? 0 : gravity[0];
        for (int i = 0; i < 3; i++)
            own->mean_velocity[i] += 0.5 * predictor->dt * gravity[i];
        find_mean_velocity(job, from, to, own);
    }
    sum_forces(job, from, to, true, own);
    for (int i = 0; i < 3; i++)
        own->gain[i] = own->mass > 0 ? predictor->dt * (gravity[i] + own->force[i] / own->mass) : 0;
    return HPR_OK;
}

void hpri_contact_accept(hpr_contact *contact, double dt, double weight, hpr_state *state)
{
    for (int32_t k = 0; k < contact->obstacle_count; k++) {
        hpri_obstacle *own = &contact->obstacles[k];
        for (int i = 0; i < 3; i++) {
            state->contact.obstacles[k].displacement[i] += dt * own->mean_velocity[i];
            state->contact.obstacles[k].boost[i] += own->gain[i];
            own->accepted_force[i] = (1 - weight) * own->accepted_force[i] + weight * own->force[i];
        }
    }
    contact->accepted_step = state->steps + 1;
}
