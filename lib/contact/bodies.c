/* Contact between two patches.
 *
 * Both are projected on the plane midway between them, and the law is integrated over where they
 * overlap there. So a uniform pressure passes exactly between meshes that do not match, and each
 * force acts on both patches, equally and oppositely. */
#include "contact/parts.h"

#include <string.h>

/* The overlap of two triangles has at most six corners; round-off may add some. */
enum { MOST_CORNERS = 12 };

typedef struct {
    const hpri_contact_job *job;
    const hpri_pair *pair;
    const hpri_patch *patches[2];
    double deepest;
    double axes[3][3];       /* two along the plane, then its normal */
    double corners[2][3][3]; /* of each patch, along those axes */
} meeting;

static double cross(const double *origin, const double *a, const double *b)
{
    return (a[0] - origin[0]) * (b[1] - origin[1]) - (a[1] - origin[1]) * (b[0] - origin[0]);
}

static void find_barycentric(int dim, const double c[3][3], const double *x, double barycentric[3])
{
    barycentric[1] = dim == 2 ? (x[0] - c[0][0]) / (c[1][0] - c[0][0])
                              : cross(c[0], x, c[2]) / cross(c[0], c[1], c[2]);
    barycentric[2] = dim == 2 ? 0 : cross(c[0], c[1], x) / cross(c[0], c[1], c[2]);
    barycentric[0] = 1 - barycentric[1] - barycentric[2];
}

static void press_at(const meeting *m, const double x[2], double area)
{
    const hpri_scene *scene = m->job->scene;
    hpri_touch touch = {0};
    hpri_contact_side sides[2];
    double barycentric[2][3], point[3], action[HPRI_ACTION];
    for (int s = 0; s < 2; s++) {
        find_barycentric(scene->mesh->dim, m->corners[s], x, barycentric[s]);
        for (int j = 0; j < 3; j++)
            touch.gap += (s ? 1 : -1) * barycentric[s][j] * m->corners[s][j][2];
    }
    if (touch.gap > m->patches[0]->reach + m->patches[1]->reach || touch.gap < -m->deepest)
        return;
    hpri_patch_point(m->patches[0], barycentric[0], point);
    touch.weight = area * hpri_contact_girth(scene, point);
    memcpy(touch.normal, m->axes[2], sizeof touch.normal);
    for (int s = 0; s < 2; s++)
        sides[s] = hpri_side_at(scene, m->pair->patches[s], barycentric[s], touch.normal);
    if (!hpri_press(&touch, sides, scene->friction, m->job->predictor->dt, action))
        return;
    hpri_apply_action(scene, &sides[0], 1, action);
    hpri_apply_action(scene, &sides[1], -1, action);
}

/* Over a simplex in the plane. */
static void integrate(const meeting *m, const double *a, const double *b, const double *c,
                      double area)
{
    const hpri_rule *rule = &m->job->scene->rule;
    for (int p = 0; p < rule->count && area > 0; p++) {
        const double *at = rule->points[p];
        const double x[2] = {at[0] * a[0] + at[1] * b[0] + at[2] * c[0],
                             at[0] * a[1] + at[1] * b[1] + at[2] * c[1]};
        press_at(m, x, rule->weights[p] * area);
    }
}

static void overlap_segments(const meeting *m)
{
    const double(*a)[3] = m->corners[0], (*b)[3] = m->corners[1];
    const double low[2] = {fmax(fmin(a[0][0], a[1][0]), fmin(b[0][0], b[1][0]))};
    const double high[2] = {fmin(fmax(a[0][0], a[1][0]), fmax(b[0][0], b[1][0]))};
    integrate(m, low, high, high, high[0] - low[0]);
}

/* Keeps the part of a polygon that is left of a line (Sutherland and Hodgman). */
static int clip(const double *from, const double *to, int count, double polygon[MOST_CORNERS][2])
{
    double kept[MOST_CORNERS][2];
    int size = 0;
    for (int k = 0; k < count && size + 2 <= MOST_CORNERS; k++) {
        const double *a = polygon[k], *b = polygon[(k + 1) % count];
        const double first = cross(from, to, a), second = cross(from, to, b);
        if (first >= 0)
            memcpy(kept[size++], a, sizeof kept[0]);
        if (first * second >= 0)
            continue;
        for (int i = 0; i < 2; i++)
            kept[size][i] = a[i] + (b[i] - a[i]) * first / (first - second);
        size++;
    }
    memcpy(polygon, kept, (size_t)size * sizeof kept[0]);
    return size;
}

/* Seen along the normal, the first patch runs anticlockwise and the second clockwise. */
static void overlap_triangles(const meeting *m)
{
    double polygon[MOST_CORNERS][2];
    int count = 3;
    for (int j = 0; j < 3; j++)
        memcpy(polygon[j], m->corners[0][j], sizeof polygon[j]);
    for (int j = 0; j < 3; j++)
        count = clip(m->corners[1][(j + 1) % 3], m->corners[1][j], count, polygon);
    for (int k = 2; k < count; k++)
        integrate(m, polygon[0], polygon[k - 1], polygon[k],
                  0.5 * cross(polygon[0], polygon[k - 1], polygon[k]));
}

static void normalise(double v[3])
{
    const double length = hpri_norm(v);
    for (int i = 0; i < 3; i++)
        v[i] /= length;
}

void hpri_press_pair(const hpri_contact_job *job, const hpri_pair *pair)
{
    const hpri_patch *patches = job->scene->patches;
    const int dim = job->state->dim;
    meeting m = {job, pair, .patches = {&patches[pair->patches[0]], &patches[pair->patches[1]]}};
    const hpri_links *first = &job->scene->links[pair->patches[0]];
    m.deepest = hpri_deepest_behind(job->scene, pair->patches[1], first->body, m.patches[0]->height,
                                    first->fit.depth);
    double edge[3];
    hpri_subtract(m.patches[0]->normal, m.patches[1]->normal, m.axes[2]);
    normalise(m.axes[2]);
    hpri_subtract(m.patches[0]->corners[1], m.patches[0]->corners[0], edge);
    hpri_cross(m.axes[2], edge, m.axes[1]);
    normalise(m.axes[1]);
    hpri_cross(m.axes[1], m.axes[2], m.axes[0]);
    for (int k = 0; k < 2 * dim; k++) {
        double offset[3];
        hpri_subtract(m.patches[k / dim]->corners[k % dim], m.patches[0]->corners[0], offset);
        for (int i = 0; i < 3 && k >= dim; i++)
            offset[i] += pair->shift[i];
        for (int axis = 0; axis < 3; axis++)
            m.corners[k / dim][k % dim][axis] = hpri_dot(m.axes[axis], offset);
    }
    if (dim == 2)
        overlap_segments(&m);
    else
        overlap_triangles(&m);
}
