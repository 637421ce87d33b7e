/* The forces at vertices.
 *
 * The pressure on faces misses a corner that touches between its points, and a tip whose faces are
 * too steep. So the law of contact is applied once more at each vertex, to the closing that the
 * forces so far have left. It is the same Riemann problem, with the compliance of a point in place
 * of that of an area. Where faces lie flat on each other, nothing is left for it to do.
 *
 * A cell could dodge a force at a sharp tip by bulging there, and pass on into the layer of its
 * faces. So once it is down, the law is applied at the middle of those faces too. The material
 * there has come nearer than the mesh by its rise over the face's cosine.
 *
 * These forces stop a closing, and never undo a penetration, so they cannot add energy. */
#include "contact/parts.h"

/* A vertex is blunt if one of its faces is within 25 degrees of the other body's. The polygons of
 * two curved surfaces cross each other, so a force at such a vertex would only roughen their
 * pressure. It gets none until it is this part of a cell deep. */
static const double blunt_cosine = 0.9, blunt_depth = 0.03;

static void soften(hpri_contact_side *side, double factor)
{
    side->compliance.normal *= factor;
    side->compliance.tangential *= factor;
}

/* A patch's material at a point, with its answer to the forces so far, and its compliances to one
 * more at that point. */
static hpri_contact_side point_side(const hpri_contact_job *job, int32_t patch,
                                    const double barycentric[3], const double normal[3])
{
    const hpri_scene *scene = job->scene;
    hpri_contact_side side = hpri_side_at(scene, patch, barycentric, normal);
    const hpri_response *response = side.response;
    double weights[HPRI_MODES], traction[3] = {0}, per_area = 0;
    hpri_traction_weights(job, patch, side.modes, weights);
    for (int k = 0; k < scene->mode_count; k++) {
        per_area += weights[k] * side.modes[k];
        for (int i = 0; i < 3; i++)
            traction[i] += weights[k] * response->action[k][i];
    }
    hpri_add_response(3, side.compliance, side.normal, traction, side.velocity);
    if (side.is_fluid) /* or a steep face, which then yields to nothing, would get any force */
        side.compliance.tangential = side.compliance.normal;
    soften(&side, per_area);
    return side;
}

/* The cosine between the normal of contact and that of the patch at one of a vertex's corners. */
static double facing_of(const hpri_scene *scene, const hpri_approach *approach, int32_t k)
{
    const hpri_patch *patch = &scene->patches[scene->vertex_corners[k] / 3];
    return patch->roles & hpri_role_in(approach)
               ? fmax(hpri_dot(patch->normal, approach->nearest.normal), 0)
               : 0;
}

/* The patches at a vertex share its force as they face the other side. */
typedef struct {
    int32_t first, end; /* among the vertices' corners */
    double best, sum;   /* of their cosines */
    double pointing;    /* the vertex's own cosine */
} tip;

static tip tip_of(const hpri_scene *scene, const hpri_approach *approach)
{
    tip t = {scene->vertex_start[approach->vertex], scene->vertex_start[approach->vertex + 1],
             .pointing = hpri_dot(approach->outward, approach->nearest.normal)};
    for (int32_t k = t.first; k < t.end && t.pointing > 0; k++) {
        t.best = fmax(t.best, facing_of(scene, approach, k));
        t.sum += facing_of(scene, approach, k);
    }
    return t;
}

/* A point of one of a vertex's patches, this part of the way to the opposite side. */
static hpri_touch place_touch(const hpri_scene *scene, const hpri_approach *approach, const tip *t,
                              int32_t k, double way)
{
    const int32_t corner = scene->vertex_corners[k];
    const hpri_patch *patch = &scene->patches[corner / 3];
    const double *n = approach->nearest.normal;
    const int dim = scene->mesh->dim;
    hpri_touch touch = {corner / 3, .normal = {n[0], n[1], n[2]},
                        .weight = fmin(t->pointing / HPRI_FACING, 1) *
                                  facing_of(scene, approach, k) / t->best};
    double point[3], offset[3];
    for (int j = 0; j < dim; j++)
        touch.barycentric[j] = j == corner % 3 ? 1 - way : way / (dim - 1);
    hpri_patch_point(patch, touch.barycentric, point);
    hpri_subtract(point, patch->corners[corner % 3], offset);
    touch.gap = approach->nearest.gap + fabs(hpri_dot(offset, n));
    if (approach->body >= 0 && t->best > blunt_cosine)
        touch.gap += blunt_depth * approach->height;
    return touch;
}

/* Presses one point of each of a vertex's patches. They all push the other side, which so seems
 * softer. The points that get a force are appended to the touches. */
static hpr_status press_ring(const hpri_contact_job *job, const hpri_approach *approach,
                             const tip *t, double way, const hpri_contact_side *other)
{
    hpri_scene *scene = job->scene;
    const double friction =
        approach->body >= 0 ? scene->friction : scene->obstacles[approach->obstacle].friction;
    hpri_contact_side sides[2] = {[1] = *other};
    soften(&sides[1], t->sum / t->best);
    for (int32_t k = t->first; k < t->end; k++) {
        const double facing = facing_of(scene, approach, k);
        if (facing == 0)
            continue;
        if (!HPRI_MAKE_ROOM(scene, touches))
            return HPR_ERROR_MEMORY;
        hpri_touch *touch = &scene->touches.items[scene->touches.count];
        *touch = place_touch(scene, approach, t, k, way);
        sides[0] = point_side(job, touch->patch, touch->barycentric, touch->normal);
        if (way > 0) /* it has been multiplied by that cosine once */
            sides[0].rise /= facing * facing;
        touch->gap = fmax(touch->gap, sides[0].rise + sides[1].rise);
        if (!hpri_press(touch, sides, friction, job->predictor->dt, touch->action))
            continue;
        hpri_apply_action(scene, &sides[0], 1, touch->action);
        scene->touches.count++;
    }
    return HPR_OK;
}

static hpri_contact_side other_side(const hpri_contact_job *job, const hpri_approach *approach)
{
    const hpri_nearest *nearest = &approach->nearest;
    if (approach->body >= 0)
        return point_side(job, nearest->patch, nearest->barycentric, nearest->normal);
    const hpri_obstacle *obstacle = &job->scene->obstacles[approach->obstacle];
    const double *v = obstacle->mean_velocity;
    return (hpri_contact_side){.velocity = {v[0], v[1], v[2]},
                               .compliance = {obstacle->mobility, obstacle->mobility}};
}

static void push_back(hpri_scene *scene, const hpri_approach *approach,
                      const hpri_contact_side *other, const double action[HPRI_ACTION])
{
    if (approach->body >= 0) {
        hpri_apply_action(scene, other, -1, action);
        return;
    }
    hpri_obstacle *obstacle = &scene->obstacles[approach->obstacle];
    for (int i = scene->mesh->axisymmetric; i < 3; i++) { /* radial forces cancel */
        obstacle->force[i] -= action[i];
        obstacle->mean_velocity[i] -= obstacle->mobility * action[i];
    }
}

hpr_status hpri_press_tip(const hpri_contact_job *job, const hpri_approach *approach)
{
    hpri_scene *scene = job->scene;
    const tip t = tip_of(scene, approach);
    if (t.sum == 0)
        return HPR_OK;
    const bool is_down = approach->nearest.gap < blunt_depth * approach->height;
    for (int halves = is_down && t.best <= blunt_cosine ? 1 : 0; halves >= 0; halves--) {
        const hpri_contact_side other = other_side(job, approach);
        int64_t next = scene->touches.count;
        HPRI_TRY(press_ring(job, approach, &t, 0.5 * halves, &other));
        for (; next < scene->touches.count; next++)
            push_back(scene, approach, &other, scene->touches.items[next].action);
    }
    return HPR_OK;
}
