/* Rigid obstacles: their shapes, their motion, and the patches that touch them. */
#include "contact/parts.h"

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

hpr_status hpri_obstacle_distances(const hpri_scene *scene, int32_t obstacle,
                                   const double displacement[3], int count, double (*points)[3],
                                   double *distances, double (*normals)[3])
{
    const hpri_obstacle *own = &scene->obstacles[obstacle];
    double moved[HPRI_BATCH][3];
    HPRI_ASSUME(count > 0 && count <= HPRI_BATCH);
    for (int p = 0; p < count; p++) {
        hpri_subtract(points[p], displacement, moved[p]);
        normals[p][0] = normals[p][1] = normals[p][2] = 0;
        distances[p] = own->distance == NULL ? distance_of(own, moved[p], normals[p]) : 0;
    }
    if (own->distance == NULL)
        return HPR_OK;
    const bool failed =
        own->distance(own->distance_data, count, moved[0], distances, normals[0]) != HPR_OK;
    if (failed || !hpri_all_finite(distances, count) || !hpri_all_finite(normals[0], 3 * count))
        return HPRI_FAIL(scene->context, HPR_ERROR_CALLBACK,
                         "the distance callback of obstacle %d %s", obstacle,
                         failed ? "failed" : "returned a value that is not finite");
    for (int p = 0; p < count; p++) {
        normals[p][2] = scene->mesh->dim == 3 ? normals[p][2] : 0;
        const double length = hpri_norm(normals[p]);
        for (int i = 0; i < 3 && length > 0; i++)
            normals[p][i] /= length;
    }
    return HPR_OK;
}

/* A vector from a callback, at the obstacle's own point. */
static hpr_status ask(const hpri_scene *scene, const hpr_state *state, int32_t obstacle,
                      hpr_value_fn function, void *data, double time, double value[3])
{
    double point[3];
    for (int i = 0; i < 3; i++) {
        point[i] = scene->obstacles[obstacle].point[i] +
                   state->contact.obstacles[obstacle].displacement[i];
        value[i] = 0;
    }
    if (function(data, 1, point, time, value) != HPR_OK || !hpri_all_finite(value, 3))
        return HPRI_FAIL(scene->context, HPR_ERROR_CALLBACK,
                         "the callback that moves obstacle %d failed at t = %g", obstacle, time);
    value[2] = state->dim == 3 ? value[2] : 0;
    return HPR_OK;
}

hpr_status hpri_obstacle_velocity(const hpri_scene *scene, const hpr_state *state, int32_t obstacle,
                                  double delay, double velocity[3])
{
    const hpri_obstacle *own = &scene->obstacles[obstacle];
    if (own->drive != NULL)
        return ask(scene, state, obstacle, own->drive, own->drive_data, state->time + delay,
                   velocity);
    for (int i = 0; i < 3; i++)
        velocity[i] =
            own->velocity[i] + (own->mass > 0 ? state->contact.obstacles[obstacle].boost[i] : 0);
    return HPR_OK;
}

hpri_nearest hpri_nearest_on_obstacle(double distance, const double gradient[3])
{
    return (hpri_nearest){-1, .normal = {-gradient[0], -gradient[1], -gradient[2]},
                          .gap = distance};
}

static hpr_status touch_patch(const hpri_contact_job *job, int32_t obstacle, int32_t index,
                              double reach)
{
    hpri_scene *scene = job->scene;
    const hpri_patch *patch = &scene->patches[index];
    const hpri_rule *rule = &scene->rule;
    double points[HPRI_BATCH][3], distances[HPRI_BATCH], normals[HPRI_BATCH][3];
    const int count = rule->count, dim = scene->mesh->dim;
    HPRI_ASSUME(count > 0 && dim > 0 && count + 3 <= HPRI_BATCH);
    for (int p = 0; p < count; p++)
        hpri_patch_point(patch, rule->points[p], points[p]);
    memcpy(points + count, patch->corners, sizeof patch->corners);
    HPRI_TRY(hpri_obstacle_distances(scene, obstacle,
                                     job->state->contact.obstacles[obstacle].displacement,
                                     count + dim, points, distances, normals));
    for (int p = 0; p < count; p++) {
        const double *n = normals[p], *at = rule->points[p];
        if (distances[p] > reach || -hpri_dot(n, patch->normal) < HPRI_FACING)
            continue;
        if (!HPRI_MAKE_ROOM(scene, touches))
            return HPR_ERROR_MEMORY;
        scene->touches.items[scene->touches.count++] =
            (hpri_touch){index,
                         {at[0], at[1], at[2]},
                         rule->weights[p] * patch->area * hpri_contact_girth(scene, points[p]),
                         {-n[0], -n[1], -n[2]},
                         .gap = distances[p]};
        hpri_want_response(scene, index);
    }
    for (int j = 0; j < dim; j++) {
        if (distances[count + j] > reach ||
            hpri_is_listed(scene, index, j, patch->corners[j], -1, obstacle))
            continue;
        hpri_approach approach = hpri_approach_of(scene, index, j, -1, obstacle);
        approach.nearest = hpri_nearest_on_obstacle(distances[count + j], normals[count + j]);
        HPRI_TRY(hpri_list_approach(scene, &approach));
    }
    return HPR_OK;
}

hpr_status hpri_list_touches(const hpri_contact_job *job, int32_t obstacle)
{
    hpri_scene *scene = job->scene;
    hpri_obstacle *own = &scene->obstacles[obstacle];
    const double *displacement = job->state->contact.obstacles[obstacle].displacement;
    double *velocity = own->mean_velocity;
    HPRI_TRY(
        hpri_obstacle_velocity(scene, job->state, obstacle, 0.5 * job->predictor->dt, velocity));
    const double travel = job->predictor->dt * hpri_norm(velocity);
    own->first_touch = scene->touches.count;
    own->first_approach = scene->approaches.count;
    for (int32_t next = 0; next < scene->patch_count;) {
        double centres[HPRI_BATCH][3], radii[HPRI_BATCH], distances[HPRI_BATCH],
            normals[HPRI_BATCH][3];
        int32_t indices[HPRI_BATCH];
        int count = 0;
        for (; next < scene->patch_count && count < HPRI_BATCH; next++) {
            if (!(scene->patches[next].roles & HPRI_MEETS_OBSTACLES))
                continue;
            radii[count] = hpri_patch_centre(scene, &scene->patches[next], centres[count]);
            indices[count++] = next;
        }
        if (count > 0)
            HPRI_TRY(hpri_obstacle_distances(scene, obstacle, displacement, count, centres,
                                             distances, normals));
        for (int k = 0; k < count; k++) {
            const double reach = scene->patches[indices[k]].reach + travel;
            if (distances[k] < radii[k] + reach)
                HPRI_TRY(touch_patch(job, obstacle, indices[k], reach));
        }
    }
    own->touch_end = scene->touches.count;
    own->approach_end = scene->approaches.count;
    return HPR_OK;
}

/* Finds the material's force on an obstacle at its mean velocity. Returns a bound on how fast that
 * force changes with the velocity. */
static double sum_forces(const hpri_contact_job *job, bool applies, hpri_obstacle *obstacle)
{
    hpri_contact_side sides[2] = {{0}};
    double impedance = 0;
    memcpy(sides[1].velocity, obstacle->mean_velocity, sizeof sides[1].velocity);
    memset(obstacle->force, 0, sizeof obstacle->force);
    for (int64_t k = obstacle->first_touch; k < obstacle->touch_end; k++) {
        hpri_touch *touch = &job->scene->touches.items[k];
        sides[0] = hpri_side_at(job->scene, touch->patch, touch->barycentric, touch->normal);
        impedance += touch->weight / fmin(sides[0].compliance.normal,
                                          hpri_compliance_along(&sides[0], touch->normal));
        memset(touch->action, 0, sizeof touch->action);
        if (!hpri_press(touch, sides, obstacle->friction, job->predictor->dt, touch->action))
            continue;
        for (int i = job->scene->mesh->axisymmetric; i < 3; i++) /* radial forces cancel */
            obstacle->force[i] -= touch->action[i];
        if (applies)
            hpri_apply_action(job->scene, &sides[0], 1, touch->action);
    }
    return impedance;
}

/* The midpoint rule, which keeps the energy. It is implicit, so a light obstacle is stable too. */
static void find_mean_velocity(const hpri_contact_job *job, hpri_obstacle *obstacle)
{
    const double mobility = obstacle->mobility;
    double change[3] = {0};
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        const double impedance = sum_forces(job, false, obstacle);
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

/* Lets the forces of some touches work at an obstacle's final mean velocity. */
static void correct_power(const hpri_scene *scene, const hpri_obstacle *obstacle, int64_t first,
                          int64_t end)
{
    for (int64_t k = first; k < end; k++) {
        const hpri_touch *touch = &scene->touches.items[k];
        const hpri_contact_side side =
            hpri_side_at(scene, touch->patch, touch->barycentric, touch->normal);
        const double power = hpri_dot(touch->action, obstacle->mean_velocity);
        hpri_apply_action(scene, &side, 1,
                          (double[HPRI_ACTION]){[HPRI_POWER] = power - touch->action[HPRI_POWER]});
    }
}

/* The forces at the vertices come last, and each pushes a free obstacle a little further. */
static hpr_status press_tips(const hpri_contact_job *job, const hpri_obstacle *obstacle)
{
    const hpri_scene *scene = job->scene;
    const int64_t first = scene->touches.count;
    for (int64_t k = obstacle->first_approach; k < obstacle->approach_end; k++)
        HPRI_TRY(hpri_press_tip(job, &scene->approaches.items[k]));
    if (obstacle->mass > 0 && scene->touches.count > first) {
        correct_power(scene, obstacle, obstacle->first_touch, obstacle->touch_end);
        correct_power(scene, obstacle, first, scene->touches.count);
    }
    return HPR_OK;
}

hpr_status hpri_press_obstacle(const hpri_contact_job *job, int32_t obstacle)
{
    const hpr_predictor *predictor = job->predictor;
    hpri_obstacle *own = &job->scene->obstacles[obstacle];
    own->mobility = own->mass > 0 ? 0.5 * predictor->dt / own->mass : 0;
    double gravity[3] = {0};
    if (own->mass > 0) {
        memcpy(gravity, predictor->gravity, sizeof gravity);
        if (predictor->gravity_function != NULL)
            HPRI_TRY(ask(job->scene, job->state, obstacle, predictor->gravity_function,
                         predictor->gravity_data, job->state->time + 0.5 * predictor->dt, gravity));
        gravity[0] = job->scene->mesh->axisymmetric ? 0 : gravity[0];
        for (int i = 0; i < 3; i++)
            own->mean_velocity[i] += 0.5 * predictor->dt * gravity[i];
        find_mean_velocity(job, own);
    }
    sum_forces(job, true, own);
    HPRI_TRY(press_tips(job, own));
    for (int i = 0; i < 3; i++)
        own->gain[i] = own->mass > 0 ? predictor->dt * (gravity[i] + own->force[i] / own->mass) : 0;
    return HPR_OK;
}

void hpri_move_obstacles(hpri_scene *scene, double dt, double weight, hpr_state *state)
{
    for (int32_t k = 0; k < scene->obstacle_count; k++) {
        hpri_obstacle *own = &scene->obstacles[k];
        for (int i = 0; i < 3; i++) {
            state->contact.obstacles[k].displacement[i] += dt * own->mean_velocity[i];
            state->contact.obstacles[k].boost[i] += own->gain[i];
            own->accepted_force[i] = (1 - weight) * own->accepted_force[i] + weight * own->force[i];
        }
    }
}
