/* The signed distance from a vertex to a body.
 *
 * The vertex is inside if it lies behind the nearest patch. Where several are equally near, at an
 * edge or a corner, their normals are weighted by their angles there (Baerentzen and Aanaes). */
#include "contact/parts.h"

#include <string.h>

/* Distances that differ by less than this part of the vertex's cell are equal. */
static const double round_off = 1e-9;

/* The patches end at walls and periodic sides. So a vertex is inside only if it is at most this
 * many times farther from a patch than from its plane, as all are below a groove of 30 degrees. */
static const double most_aside = 4;

/* Returns the square of the distance. */
static double to_edge(const double *from, const double *to, const double point[3], double *along)
{
    double edge[3], offset[3];
    hpri_subtract(to, from, edge);
    hpri_subtract(point, from, offset);
    const double projected = hpri_dot(offset, edge) / hpri_dot(edge, edge);
    *along = projected < 0 ? 0 : projected > 1 ? 1 : projected;
    for (int i = 0; i < 3; i++)
        offset[i] -= *along * edge[i];
    return hpri_dot(offset, offset);
}

void hpri_project_on(int dim, const hpri_patch *patch, const double point[3], double barycentric[3])
{
    double offsets[3][3] = {[2] = {0, 0, 1}};
    for (int j = 0; j < dim; j++)
        hpri_subtract(patch->corners[j], point, offsets[j]);
    barycentric[2] = 0;
    for (int j = 0; j < dim; j++) {
        double opposite[3];
        hpri_cross(offsets[(j + 1) % 3], offsets[(j + 2) % 3], opposite);
        barycentric[j] = hpri_dot(opposite, patch->normal) / ((dim - 1) * patch->area);
    }
}

double hpri_height_above(const hpri_patch *patch, const double point[3])
{
    double offset[3];
    hpri_subtract(point, patch->corners[0], offset);
    return hpri_dot(offset, patch->normal);
}

double hpri_distance_to_patch(int dim, const hpri_patch *patch, const double point[3],
                              double barycentric[3])
{
    hpri_project_on(dim, patch, point, barycentric);
    if (barycentric[0] >= 0 && barycentric[1] >= 0 && barycentric[2] >= 0)
        return fabs(hpri_height_above(patch, point));
    double least = INFINITY;
    for (int j = 0; j < (dim == 2 ? 1 : 3); j++) {
        double along;
        const double square =
            to_edge(patch->corners[j], patch->corners[(j + 1) % 3], point, &along);
        if (square >= least)
            continue;
        least = square;
        barycentric[j] = 1 - along;
        barycentric[(j + 1) % 3] = along;
        barycentric[(j + 2) % 3] = 0;
    }
    return sqrt(least);
}

static hpri_patch move_patch(const hpri_scene *scene, int32_t index,
                             const hpri_node_motion *motions)
{
    const int dim = scene->mesh->dim;
    hpri_patch patch = scene->patches[index];
    double first[3], second[3] = {0, 0, 1};
    for (int j = 0; j < dim; j++) {
        for (int i = 0; i < 3; i++)
            patch.corners[j][i] += motions[scene->links[index].vertices[j]].travel[i];
    }
    hpri_subtract(patch.corners[1], patch.corners[0], first);
    if (dim == 3)
        hpri_subtract(patch.corners[2], patch.corners[0], second);
    hpri_cross(first, second, patch.normal);
    const double length = hpri_norm(patch.normal);
    for (int i = 0; i < 3; i++)
        patch.normal[i] /= length;
    patch.area = length / (dim - 1);
    return patch;
}

typedef struct {
    const hpri_scene *scene;
    const hpri_approach *approach;
    const hpri_node_motion *motions;
    double point[3];
    /* Of the best patch so far. `alignment` is negative if it faces the vertex. */
    double distance, height, alignment, foot[3];
    double side; /* the weighted sum of the heights above all that are as near */
    hpri_nearest *nearest;
} query;

/* The angle that a patch has around a point on it, or any constant unless that is a corner. */
static double angle_around(int dim, const hpri_patch *patch, const double barycentric[3])
{
    for (int j = 0; j < 3 && dim == 3; j++) {
        double a[3], b[3];
        if (barycentric[j] < 1 - round_off)
            continue;
        hpri_subtract(patch->corners[(j + 1) % 3], patch->corners[j], a);
        hpri_subtract(patch->corners[(j + 2) % 3], patch->corners[j], b);
        return atan2(2 * patch->area, hpri_dot(a, b));
    }
    return M_PI;
}

static bool is_better(const query *q, double distance, double height, double alignment)
{
    const double tiny = round_off * q->approach->height;
    if (fabs(distance - q->distance) > tiny)
        return distance < q->distance;
    if (fabs(fabs(height) - fabs(q->height)) > tiny)
        return fabs(height) > fabs(q->height);
    return alignment < q->alignment;
}

static void consider(void *data, int32_t index)
{
    query *q = data;
    const hpri_scene *scene = q->scene;
    const hpri_links *links = &scene->links[index];
    const int dim = scene->mesh->dim;
    if (links->body != q->approach->body || hpri_has_vertex(scene, index, q->approach->vertex))
        return;
    const hpri_patch patch =
        q->motions != NULL ? move_patch(scene, index, q->motions) : scene->patches[index];
    double barycentric[3] = {0};
    const double distance = hpri_distance_to_patch(dim, &patch, q->point, barycentric);
    const double height = hpri_height_above(&patch, q->point);
    const double alignment = hpri_dot(patch.normal, q->approach->outward);
    const double tiny = round_off * q->approach->height;
    if (distance > q->distance + tiny)
        return;
    q->side = (distance < q->distance - tiny ? 0 : q->side) +
              angle_around(dim, &patch, barycentric) * height;
    if (!is_better(q, distance, height, alignment))
        return;
    q->distance = distance;
    q->height = height;
    q->alignment = alignment;
    hpri_patch_point(&patch, barycentric, q->foot);
    q->nearest->patch = index;
    for (int i = 0; i < 3; i++) {
        q->nearest->barycentric[i] = barycentric[i];
        q->nearest->normal[i] = -patch.normal[i];
    }
}

/* A vertex on the axis meets a whole cone, so only along the axis. */
static void keep_to_axis(hpri_nearest *nearest)
{
    if (fabs(nearest->normal[1]) < round_off)
        return;
    nearest->gap /= fabs(nearest->normal[1]);
    nearest->normal[0] = 0;
    nearest->normal[1] = copysign(1, nearest->normal[1]);
}

bool hpri_find_nearest(const hpri_scene *scene, const hpri_approach *approach,
                       const hpri_node_motion *motions, hpri_nearest *nearest)
{
    const double tiny = round_off * approach->height;
    query q = {scene, approach, motions, .distance = INFINITY, .nearest = nearest};
    for (int i = 0; i < 3; i++)
        q.point[i] = approach->point[i] + (motions ? motions[approach->vertex].travel[i] : 0);
    *nearest = (hpri_nearest){.patch = -1, .gap = INFINITY};
    hpri_visit_near(scene, q.point, approach->reach + approach->fit, consider, &q);
    if (nearest->patch < 0)
        return false;
    const bool is_inside = q.side <= 0 && q.distance <= tiny + most_aside * fabs(q.height);
    const bool is_beside = q.distance > fabs(q.height) + tiny;
    nearest->gap = is_inside ? -q.distance : q.distance;
    for (int i = 0; i < 3 && is_beside; i++)
        nearest->normal[i] = (q.foot[i] - q.point[i]) / nearest->gap;
    if (approach->is_on_axis)
        keep_to_axis(nearest);
    return true;
}
