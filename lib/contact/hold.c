/* Holds the nodes outside what they touch.
 *
 * The forces keep the material's surfaces apart, but the mesh has flat faces, and its nodes take
 * the mean velocity of their cells. So each node that would end the step too deep is moved back
 * along the normal, and the face that it meets gives way. That is repeated until all agree, as in
 * the method of Gauss and Seidel. Only the mesh is moved, so no mass, momentum or energy changes.
 */
#include "contact/parts.h"

enum { MOST_SWEEPS = 20 };

/* A node may be this part of its cell's height inside. Surfaces that merely rest or slide on each
 * other are then left alone. The sweeps stop once no node that sinks is twice as deep. */
static const double play = 0.004;

/* Lengths below this part of that height are no reason for another sweep. */
static const double negligible = 1e-5;

/* A node that is deeper already, but for a press fit, keeps at most this part of its depth. */
static const double kept_depth = 0.95;

/* A node is lost if it still sinks at this part of the radius of the faces there. */
static const double lost_depth = 0.2;

/* A cell with all its nodes on the surface, as at a tip, would be pressed quite flat. It keeps this
 * part of its first volume. */
static const double flattest = 0.2;

/* Walls that leave a node less than this part of the normal, squared, cannot take it out. */
static const double least_freedom = 0.01;

bool hpri_contact_has_near_nodes(const hpr_contact *contact)
{
    const hpri_scene *scene = contact->scene;
    return scene->approaches.count > 0;
}

hpri_node_motion *hpri_contact_motion(const hpr_contact *contact, const hpr_boundary *boundary,
                                      int32_t index)
{
    return &contact->scene->motions[hpri_vertex_of_node(contact->scene, boundary, index)];
}

/* A node's part in a correction: it moves by share * mobility along what walls leave of a normal.
 */
typedef struct {
    hpri_node_motion *motion;
    double share, mobility, direction[3];
} mover;

/* Widens the gap from a vertex, along a normal, to the nearest point of a patch or an obstacle. The
 * vertex gives way by `mobility` where the patch does by 1. */
static void separate(const hpri_scene *scene, int32_t vertex, double mobility,
                     const hpri_nearest *nearest, double distance)
{
    mover movers[4] = {{&scene->motions[vertex], -1, .mobility = mobility}};
    const int count = nearest->patch < 0 ? 1 : 1 + scene->mesh->dim;
    for (int j = 1; j < count; j++)
        movers[j] = (mover){&scene->motions[scene->links[nearest->patch].vertices[j - 1]],
                            nearest->barycentric[j - 1], .mobility = 1};
    double yield = 0; /* how far they part for a unit of push */
    for (mover *m = movers; m < movers + count; m++) {
        for (int i = 0; i < 3; i++)
            m->direction[i] = hpri_dot(m->motion->free[i], nearest->normal);
        const double freedom = hpri_dot(m->direction, nearest->normal);
        m->mobility = freedom > least_freedom ? m->mobility : 0;
        yield += m->share * m->share * m->mobility * freedom;
    }
    for (const mover *m = movers; m < movers + count && yield > 0; m++) {
        const double step = m->share * m->mobility * distance / yield;
        m->motion->is_held |= step != 0;
        for (int i = 0; i < 3; i++)
            m->motion->travel[i] += step * m->direction[i];
    }
}

typedef struct {
    bool corrects;             /* otherwise it only looks */
    bool is_settled;           /* no node was much too deep */
    const hpri_approach *lost; /* or NULL */
} sweep;

static void hold(const hpri_scene *scene, const hpri_approach *approach,
                 const hpri_nearest *nearest, sweep *s)
{
    double height = approach->height, radius = approach->radius, fit = approach->fit, centre[3];
    double mobility = 1;
    if (nearest->gap >= 0)
        return;
    if (nearest->patch >= 0) {
        const hpri_patch *patch = &scene->patches[nearest->patch];
        /* No step is so long. The nearest patch has changed to one that the node always lay behind,
         * as it does behind those around a corner of its own body. */
        if (approach->nearest.gap - nearest->gap > approach->reach + patch->reach)
            return;
        /* A small or a sharp cell has less room to give way in than the face that it dents. */
        mobility = approach->bluntness * approach->bluntness * height / patch->height;
        height = fmin(height, patch->height);
        radius = fmin(radius, hpri_patch_centre(scene, patch, centre));
        fit = fmax(fit, scene->links[nearest->patch].fit.depth);
    }
    const double before = -approach->nearest.gap, depth = -nearest->gap;
    const double excess = depth - fmax(play * height, fmax(fmin(before, fit), kept_depth * before));
    if (excess <= 0)
        return;
    s->is_settled &= depth < fmax(2 * play * height, before + negligible * height);
    if (depth > before && depth > lost_depth * radius + fit) {
        s->lost = approach;
        s->is_settled = false;
    }
    if (s->corrects)
        separate(scene, approach->vertex, mobility, nearest, excess);
}

static void prop_cell(const hpri_scene *scene, int32_t index, sweep *s)
{
    const hpri_patch *patch = &scene->patches[index];
    const hpri_links *links = &scene->links[index];
    const double *n = patch->normal;
    hpri_nearest foot = {index, .normal = {n[0], n[1], n[2]}, .gap = patch->height};
    hpri_project_on(scene->mesh->dim, patch, patch->apex, foot.barycentric);
    foot.gap -= hpri_dot(scene->motions[links->apex].travel, n);
    for (int j = 0; j < scene->mesh->dim; j++)
        foot.gap += foot.barycentric[j] * hpri_dot(scene->motions[links->vertices[j]].travel, n);
    const double fullness = hpri_volume_behind(scene, patch) / links->first_volume;
    const double missing = patch->height * fmin(1, flattest / fullness) - foot.gap;
    if (missing <= 0)
        return;
    s->is_settled &= missing < negligible * patch->height;
    separate(scene, links->apex, 1, &foot, missing);
}

static void prop_cells(const hpri_scene *scene, int32_t vertex, sweep *s)
{
    for (int32_t k = scene->vertex_start[vertex]; k < scene->vertex_start[vertex + 1]; k++) {
        const int32_t patch = scene->vertex_corners[k] / 3;
        if (scene->links[patch].apex >= 0 && scene->patches[patch].roles & HPRI_MEETS_OBSTACLES)
            prop_cell(scene, patch, s);
    }
}

static hpr_status hold_outside_obstacle(const hpri_contact_job *job, int32_t obstacle, sweep *s)
{
    const hpri_scene *scene = job->scene;
    const hpri_obstacle *own = &scene->obstacles[obstacle];
    double displacement[3];
    for (int i = 0; i < 3; i++)
        displacement[i] = job->state->contact.obstacles[obstacle].displacement[i] +
                          job->predictor->dt * own->mean_velocity[i];
    for (int64_t first = own->first_approach; first < own->approach_end; first += HPRI_BATCH) {
        const hpri_approach *batch = scene->approaches.items + first;
        const int count = (int)fmin(HPRI_BATCH, (double)(own->approach_end - first));
        double points[HPRI_BATCH][3], distances[HPRI_BATCH], normals[HPRI_BATCH][3];
        for (int p = 0; p < count; p++) {
            for (int i = 0; i < 3; i++)
                points[p][i] = batch[p].point[i] + scene->motions[batch[p].vertex].travel[i];
        }
        HPRI_TRY(hpri_obstacle_distances(scene, obstacle, displacement, count, points, distances,
                                         normals));
        for (int p = 0; p < count; p++) {
            const hpri_nearest nearest = hpri_nearest_on_obstacle(distances[p], normals[p]);
            hold(scene, &batch[p], &nearest, s);
        }
    }
    return HPR_OK;
}

/* Obstacles give no way, so they have the last word. */
static hpr_status run_sweep(const hpri_contact_job *job, sweep *s)
{
    const hpri_scene *scene = job->scene;
    for (int64_t k = 0; k < scene->approaches.count && s->corrects; k++)
        prop_cells(scene, scene->approaches.items[k].vertex, s);
    for (int64_t k = 0; k < scene->approaches.count; k++) {
        const hpri_approach *approach = &scene->approaches.items[k];
        hpri_nearest nearest;
        if (approach->body >= 0 && hpri_find_nearest(scene, approach, scene->motions, &nearest))
            hold(scene, approach, &nearest, s);
    }
    for (int32_t obstacle = 0; obstacle < scene->obstacle_count; obstacle++)
        HPRI_TRY(hold_outside_obstacle(job, obstacle, s));
    return HPR_OK;
}

static hpr_status hold_all(const hpri_contact_job *job)
{
    sweep s = {0};
    for (int count = 1; count <= MOST_SWEEPS && !s.is_settled; count++) {
        s = (sweep){.corrects = count < MOST_SWEEPS, .is_settled = true};
        HPRI_TRY(run_sweep(job, &s));
    }
    if (s.lost == NULL)
        return HPR_OK;
    const double *x = s.lost->point;
    return HPRI_FAIL(job->scene->context, HPR_RETRY,
                     "at (%g, %g, %g), t = %.9g: a node is forced into %s, since walls or "
                     "obstacles leave it no way out",
                     x[0], x[1], x[2], job->state->time,
                     s.lost->body >= 0 ? "a body" : "an obstacle");
}

hpr_status hpri_hold_nodes(hpr_contact *contact, const hpr_boundary *boundary,
                           const hpr_predictor *predictor)
{
    hpri_scene *scene = contact->scene;
    const hpri_contact_job job = {scene, boundary, predictor, predictor->state};
    hpri_merge(scene->context, scene->motions,
               (size_t)scene->vertex_count * sizeof *scene->motions);
    return hpri_agree(scene->context, hold_all(&job));
}
