/* Measures how bodies overlap at the start, and refuses all but press fits.
 *
 * A ray along a patch's normal, from a little behind it, tells whether the patch lies in another
 * body: then the first patch that it meets faces the same way. A ray in the other direction leaves
 * that body after the depth of the overlap, and then its own after that one's thickness.
 *
 * A press fit is an overlap that is small beside the bodies, however many cells deep it is. */
#include "contact/parts.h"

#include <string.h>

/* Flat faces on two curved surfaces that touch overlap a little: up to this part of a cell. */
static const double tolerance = 0.05;

/* A press fit is at most this part of the sum of two thicknesses. Those of metals are below a tenth
 * of that. It is undone while sound crosses that sum several times, so that it sets off no shock.
 */
static const double deepest_fit = 0.02, fit_crossings = 5;

/* An overlap is measured at one point of a patch, and may be this many times as deep nearby. */
static const double fit_spread = 2;

typedef struct {
    double origin[3], direction[3];
    double length;         /* to the nearest patch so far */
    const hpri_patch *met; /* that patch */
    bool leaves;
} ray;

static bool meets_box(const ray *r, const hpri_branch *box)
{
    double enters = 0, exits = r->length;
    for (int i = 0; i < 3; i++) {
        const double low = box->lower[i] - r->origin[i], high = box->upper[i] - r->origin[i];
        if (fabs(r->direction[i]) < 1e-100) {
            if (low > 0 || high < 0)
                return false;
            continue;
        }
        enters = fmax(enters, (r->direction[i] > 0 ? low : high) / r->direction[i]);
        exits = fmin(exits, (r->direction[i] > 0 ? high : low) / r->direction[i]);
    }
    return enters <= exits;
}

/* Whether a point in a patch's plane lies in the patch. A ray must not slip between two. */
static bool is_within(int dim, const hpri_patch *patch, const double point[3])
{
    for (int j = 0; j < dim; j++) {
        double edge[3], offset[3], turn[3];
        hpri_subtract(patch->corners[(j + 1) % dim], patch->corners[j], edge);
        hpri_subtract(point, patch->corners[j], offset);
        hpri_cross(edge, offset, turn);
        if ((dim == 2 ? hpri_dot(edge, offset) : hpri_dot(turn, patch->normal)) <
            -1e-9 * hpri_dot(edge, edge))
            return false;
    }
    return true;
}

static void meet_patch(int dim, const hpri_patch *patch, ray *r)
{
    const double cosine = hpri_dot(patch->normal, r->direction);
    double offset[3], point[3];
    if (fabs(cosine) < 1e-6)
        return;
    hpri_subtract(patch->corners[0], r->origin, offset);
    /* A ray that grazes an edge enters the body before it leaves. */
    const double length = hpri_dot(patch->normal, offset) / cosine;
    const double ranked = length + (cosine > 0 ? 1e-6 * patch->height : 0);
    for (int i = 0; i < 3; i++)
        point[i] = r->origin[i] + length * r->direction[i];
    if (length > 0 && ranked < r->length && is_within(dim, patch, point)) {
        r->length = ranked;
        r->met = patch;
        r->leaves = cosine > 0;
    }
}

/* Casts a ray along a patch's normal (sense 1) or against it (-1), from a depth behind its centre.
 */
static ray cast(const hpri_scene *scene, const hpri_patch *own, double depth, double sense)
{
    ray r = {.length = INFINITY};
    hpri_patch_centre(scene, own, r.origin);
    for (int i = 0; i < 3; i++) {
        r.origin[i] -= depth * own->normal[i];
        r.direction[i] = sense * own->normal[i];
    }
    int32_t pending[64] = {0};
    for (int top = 1; top > 0;) {
        const int32_t index = pending[--top];
        const hpri_branch *branch = &scene->tree[index];
        if (!meets_box(&r, branch))
            continue;
        if (branch->second == 0) {
            if (&scene->patches[branch->patch] != own)
                meet_patch(scene->mesh->dim, &scene->patches[branch->patch], &r);
            continue;
        }
        pending[top++] = branch->second;
        pending[top++] = index + 1;
    }
    return r;
}

/* A body with periodic sides has no end, and counts as thick as the mesh is large. */
static double bounded(const hpri_scene *scene, double thickness)
{
    double diagonal[3];
    hpri_subtract(scene->tree->upper, scene->tree->lower, diagonal);
    return fmin(thickness, hpri_norm(diagonal));
}

static void keep_deeper(hpri_fit found, hpri_fit *fit)
{
    *fit = found.depth > fit->depth ? found : *fit;
}

static void offer_fit(double depth, double thickness, hpri_fit *fit)
{
    if (depth <= deepest_fit * thickness)
        keep_deeper((hpri_fit){fit_spread * depth, depth / (fit_crossings * thickness)}, fit);
}

static void measure_in_body(const hpri_scene *scene, const hpri_patch *patch, hpri_fit *fit)
{
    const ray first = cast(scene, patch, 0, -1);
    if (!first.leaves || -hpri_dot(first.met->normal, patch->normal) < HPRI_FACING)
        return;
    if (scene->links[first.met - scene->patches].body == scene->links[patch - scene->patches].body)
        return;
    const ray second = cast(scene, patch, first.length, -1);
    if (!second.leaves && (second.met != NULL || scene->mesh->period_count == 0))
        return;
    const ray outward = cast(scene, patch, 0, 1);
    if (outward.leaves || (outward.met == NULL && second.leaves))
        offer_fit(first.length, bounded(scene, second.length) + bounded(scene, outward.length),
                  fit);
}

/* The depth of a patch's deepest corner in an obstacle, as that is at first. */
typedef struct {
    double depth, facing;
    const double *point;
} intrusion;

static hpr_status find_intrusion(const hpri_scene *scene, hpri_patch *patch, int32_t obstacle,
                                 intrusion *found)
{
    const int dim = scene->mesh->dim;
    double distances[3], normals[3][3];
    HPRI_TRY(hpri_obstacle_distances(scene, obstacle, (double[3]){0}, dim, patch->corners,
                                     distances, normals));
    int deepest = 0;
    for (int j = 1; j < dim; j++)
        deepest = distances[j] < distances[deepest] ? j : deepest;
    *found = (intrusion){-distances[deepest], -hpri_dot(normals[deepest], patch->normal),
                         patch->corners[deepest]};
    return HPR_OK;
}

static hpr_status measure_fit(const hpri_scene *scene, hpri_patch *patch, hpri_fit *fit)
{
    if (patch->roles & HPRI_MEETS_BODIES)
        measure_in_body(scene, patch, fit);
    for (int32_t k = 0; k < scene->obstacle_count && patch->roles & HPRI_MEETS_OBSTACLES; k++) {
        intrusion found;
        HPRI_TRY(find_intrusion(scene, patch, k, &found));
        if (found.depth > 0 && found.facing >= HPRI_FACING)
            offer_fit(found.depth, 2 * bounded(scene, cast(scene, patch, 0, -1).length), fit);
    }
    return HPR_OK;
}

typedef struct {
    hpri_links *links;
    hpri_fit fit;
} spreading;

static void spread_to(void *data, int32_t patch)
{
    const spreading *s = data;
    keep_deeper(s->fit, &s->links[patch].fit);
}

/* The faces at the ends of a fit lie in the other body too. They get the fit of those near them. */
static hpr_status find_fits(hpri_scene *scene, hpri_fit *measured)
{
    for (int32_t patch = 0; patch < scene->patch_count; patch++)
        HPRI_TRY(measure_fit(scene, &scene->patches[patch], &measured[patch]));
    for (int32_t patch = 0; patch < scene->patch_count; patch++) {
        if (measured[patch].depth == 0)
            continue;
        spreading s = {scene->links, measured[patch]};
        double centre[3];
        const double radius = hpri_patch_centre(scene, &scene->patches[patch], centre);
        hpri_visit_near(scene, centre, radius + s.fit.depth, spread_to, &s);
    }
    return HPR_OK;
}

static hpr_status refuse_in_obstacles(const hpri_scene *scene, int32_t index)
{
    hpri_patch *patch = &scene->patches[index];
    for (int32_t k = 0; k < scene->obstacle_count; k++) {
        intrusion found;
        HPRI_TRY(find_intrusion(scene, patch, k, &found));
        if (found.depth > fmax(tolerance * patch->height, scene->links[index].fit.depth))
            return HPRI_FAIL(scene->context, HPR_ERROR_MESH,
                             "at (%g, %g, %g) the material starts %g inside obstacle %d; move them "
                             "apart, and let a plane's normal point towards the material",
                             found.point[0], found.point[1], found.point[2], found.depth, k);
    }
    return HPR_OK;
}

/* A tip can lie in another body while the centres of its faces do not. */
typedef struct {
    const hpri_scene *scene;
    int32_t patch, corner;
    bool is_inside;
} tip_check;

static void check_tip(void *data, int32_t other)
{
    tip_check *check = data;
    const hpri_scene *scene = check->scene;
    const int32_t body = scene->links[other].body;
    if (check->is_inside || body == scene->links[check->patch].body)
        return;
    hpri_approach approach = hpri_approach_of(scene, check->patch, check->corner, body, -1);
    hpri_nearest nearest;
    approach.reach = approach.radius;
    check->is_inside =
        hpri_find_nearest(scene, &approach, NULL, &nearest) &&
        -nearest.gap > hpri_deepest_behind(scene, nearest.patch, -1, approach.height, approach.fit);
}

static bool lies_in_body(const hpri_scene *scene, int32_t index, double point[3])
{
    const hpri_patch *patch = &scene->patches[index];
    const double radius = hpri_patch_centre(scene, patch, point), depth = tolerance * patch->height;
    if (scene->links[index].fit.depth < depth && cast(scene, patch, depth, 1).leaves)
        return true;
    for (int j = 0; j < scene->mesh->dim; j++) {
        tip_check check = {scene, index, j, false};
        if (scene->vertex_corners[scene->vertex_start[scene->links[index].vertices[j]]] / 3 ==
            index)
            hpri_visit_near(scene, patch->corners[j], radius, check_tip, &check);
        if (check.is_inside) {
            memcpy(point, patch->corners[j], sizeof patch->corners[j]);
            return true;
        }
    }
    return false;
}

static hpr_status refuse_overlap(const hpri_scene *scene)
{
    for (int32_t patch = 0; patch < scene->patch_count; patch++) {
        double x[3];
        if (scene->patches[patch].roles & HPRI_MEETS_OBSTACLES)
            HPRI_TRY(refuse_in_obstacles(scene, patch));
        if (scene->patches[patch].roles & HPRI_MEETS_BODIES && lies_in_body(scene, patch, x))
            return HPRI_FAIL(scene->context, HPR_ERROR_MESH,
                             "at (%g, %g, %g) one body starts inside another, by more than a press "
                             "fit; move them apart",
                             x[0], x[1], x[2]);
    }
    return HPR_OK;
}

hpr_status hpri_measure_fits(const hpri_contact_job *job)
{
    hpri_scene *scene = job->scene;
    hpri_fit *measured = NULL;
    hpri_place_first_patches(job);
    for (int32_t patch = 0; patch < scene->patch_count; patch++)
        scene->links[patch].fit = (hpri_fit){0};
    hpri_fit_tree(scene, HPRI_BOUNDS);
    hpr_status status = HPRI_NEW(scene->context, measured, scene->patch_count)
                            ? find_fits(scene, measured)
                            : HPR_ERROR_MEMORY;
    hpri_free(scene->context, measured);
    if (status == HPR_OK && job->state->steps == 0)
        status = refuse_overlap(scene);
    status = hpri_agree(scene->context, status);
    scene->has_fits = status == HPR_OK;
    scene->fitted_stamp = job->boundary->stamp;
    scene->watched_stamp = 0;
    return status;
}

hpr_status hpr_contact_check(hpr_contact *contact, hpr_state *state, hpr_boundary *boundary)
{
    HPRI_REQUIRE_HANDLE(contact);
    hpr_context *context = contact->object.context;
    HPRI_REQUIRE_POINTER(context, state);
    HPRI_REQUIRE_POINTER(context, boundary);
    HPRI_REQUIRE(context, state->mesh == contact->mesh && boundary->mesh == contact->mesh,
                 "contact, state and boundary have different meshes");
    HPRI_REQUIRE_VALUES(state);
    if (state->steps > 0)
        return HPR_OK;
    HPRI_TRY(hpr_boundary_check(boundary));
    HPRI_TRY(hpri_state_reserve_contact(state));
    return hpri_measure_fits(&(hpri_contact_job){contact->scene, boundary, NULL, state});
}
