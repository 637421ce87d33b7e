/* Finds the patches that may meet, with a tree of boxes around their positions and their normals.
 *
 * The tree is built once, on the mesh as it was at first, and its boxes are fitted anew for each
 * search. Two branches are left alone if they are apart, or if none of their normals can face each
 * other, as on any smooth piece of surface. So the search takes a time that is nearly linear. */
#include "contact/parts.h"

#include <stdlib.h>
#include <string.h>

/* The tree is balanced, so no path is longer than this. */
enum { DEEPEST = 40 };

typedef struct {
    double key, centre[3];
    int32_t patch;
} leaf;

static int by_key(const void *a, const void *b)
{
    const leaf *x = a, *y = b;
    return x->key != y->key ? (x->key > y->key) - (x->key < y->key) : x->patch - y->patch;
}

static void sort_along_longest_axis(leaf *leaves, int32_t count)
{
    int longest = 0;
    double extents[3];
    for (int i = 0; i < 3; i++) {
        double low = INFINITY, high = -INFINITY;
        for (int32_t k = 0; k < count; k++) {
            low = fmin(low, leaves[k].centre[i]);
            high = fmax(high, leaves[k].centre[i]);
        }
        extents[i] = high - low;
        longest = extents[i] > extents[longest] ? i : longest;
    }
    for (int32_t k = 0; k < count; k++)
        leaves[k].key = leaves[k].centre[longest];
    qsort(leaves, (size_t)count, sizeof *leaves, by_key);
}

hpr_status hpri_build_tree(hpri_scene *scene)
{
    hpr_context *context = scene->context;
    leaf *leaves = NULL;
    if (!HPRI_SCENE_ARRAY(scene, tree, 2 * (int64_t)scene->patch_count) ||
        !HPRI_NEW(context, leaves, scene->patch_count))
        return HPR_ERROR_MEMORY;
    for (int32_t patch = 0; patch < scene->patch_count; patch++) {
        leaves[patch].patch = patch;
        hpri_patch_centre(scene, &scene->patches[patch], leaves[patch].centre);
    }
    struct span {
        int32_t first, count;
    } pending[DEEPEST] = {{0, scene->patch_count}};
    for (int32_t top = scene->patch_count > 0, branch = 0; top > 0; branch++) {
        const struct span span = pending[--top];
        const int32_t half = span.count / 2;
        scene->tree[branch] = (hpri_branch){.second = half > 0 ? branch + 2 * half : 0,
                                            .patch = leaves[span.first].patch};
        if (half == 0)
            continue;
        sort_along_longest_axis(leaves + span.first, span.count);
        pending[top++] = (struct span){span.first + half, span.count - half};
        pending[top++] = (struct span){span.first, half};
    }
    hpri_free(context, leaves);
    return HPR_OK;
}

static double least(double a, double b)
{
    return a < b ? a : b;
}

static double most(double a, double b)
{
    return a > b ? a : b;
}

/* The box of a patch that is left out is empty: its lower bounds lie above its upper ones. A patch
 * that ends on the axis is a cone, which faces both ways. */
static void fit_leaf(const hpri_scene *scene, int role, hpri_branch *branch)
{
    const hpri_patch *patch = &scene->patches[branch->patch];
    const bool counts = (patch->roles & role) != 0;
    const double margin = patch->reach + patch->skin + scene->links[branch->patch].fit.depth;
    for (int i = 0; i < 3; i++) {
        const double a = patch->corners[0][i], b = patch->corners[1][i],
                     c = patch->corners[scene->mesh->dim - 1][i];
        branch->lower[i] = counts ? least(a, least(b, c)) - margin : INFINITY;
        branch->upper[i] = counts ? most(a, most(b, c)) + margin : -INFINITY;
        branch->lower[3 + i] = counts ? patch->normal[i] : 1;
        branch->upper[3 + i] = counts ? patch->normal[i] : -1;
    }
    if (counts && scene->mesh->axisymmetric &&
        (hpri_is_on_axis(scene, patch, 0) || hpri_is_on_axis(scene, patch, 1))) {
        branch->upper[3] = fabs(patch->normal[0]);
        branch->lower[3] = -branch->upper[3];
    }
}

void hpri_fit_tree(hpri_scene *scene, int role)
{
    for (int32_t index = 2 * scene->patch_count - 2; index >= 0; index--) {
        hpri_branch *branch = &scene->tree[index];
        if (branch->second == 0)
            fit_leaf(scene, role, branch);
        for (int i = 0; i < 6 && branch->second > 0; i++) {
            branch->lower[i] = least(branch[1].lower[i], scene->tree[branch->second].lower[i]);
            branch->upper[i] = most(branch[1].upper[i], scene->tree[branch->second].upper[i]);
        }
    }
}

void hpri_visit_near(const hpri_scene *scene, const double point[3], double distance,
                     void (*visit)(void *data, int32_t patch), void *data)
{
    int32_t pending[DEEPEST] = {0};
    for (int top = 1; top > 0;) {
        const int32_t index = pending[--top];
        const hpri_branch *branch = &scene->tree[index];
        bool is_near = true;
        for (int i = 0; i < 3; i++)
            is_near &=
                point[i] + distance >= branch->lower[i] && point[i] - distance <= branch->upper[i];
        if (is_near && branch->second == 0) {
            visit(data, branch->patch);
        } else if (is_near) {
            pending[top++] = branch->second;
            pending[top++] = index + 1;
        }
    }
}

static bool may_meet(const hpri_branch *a, const hpri_branch *b, const double shift[3])
{
    double cosine = 0; /* the least between any two of their normals, or below that */
    for (int i = 0; i < 3; i++) {
        if (a->lower[i] > b->upper[i] + shift[i] || a->upper[i] < b->lower[i] + shift[i])
            return false;
        cosine +=
            least(least(a->lower[3 + i] * b->lower[3 + i], a->lower[3 + i] * b->upper[3 + i]),
                  least(a->upper[3 + i] * b->lower[3 + i], a->upper[3 + i] * b->upper[3 + i]));
    }
    return cosine < HPRI_TURN;
}

static double size_of(const hpri_branch *branch)
{
    return branch->second == 0 ? -INFINITY
                               : branch->upper[0] - branch->lower[0] + branch->upper[1] -
                                     branch->lower[1] + branch->upper[2] - branch->lower[2];
}

/* Descends the tree against its image under a shift. Without one, each pair is taken once. */
static hpr_status descend(hpri_scene *scene, const double shift[3], bool *any_is_close)
{
    const hpri_branch *tree = scene->tree;
    const bool is_itself = hpri_dot(shift, shift) == 0;
    struct task {
        int32_t a, b;
    } pending[4 * DEEPEST] = {{0, 0}};
    for (int top = 1; top > 0;) {
        const struct task t = pending[--top];
        const hpri_branch *a = &tree[t.a], *b = &tree[t.b];
        if (!may_meet(a, b, shift))
            continue;
        if (a->second == 0 && b->second == 0) {
            const hpri_pair pair = {{a->patch, b->patch}, {shift[0], shift[1], shift[2]}};
            HPRI_TRY(hpri_examine_pair(scene, &pair, any_is_close));
        } else if (is_itself && t.a == t.b) {
            pending[top++] = (struct task){t.a + 1, a->second};
            pending[top++] = (struct task){a->second, a->second};
            pending[top++] = (struct task){t.a + 1, t.a + 1};
        } else {
            const bool first = size_of(a) >= size_of(b);
            pending[top++] = first ? (struct task){a->second, t.b} : (struct task){t.a, b->second};
            pending[top++] = first ? (struct task){t.a + 1, t.b} : (struct task){t.a, t.b + 1};
        }
    }
    return HPR_OK;
}

/* Of each shift and its opposite, only one is needed: those in the upper half of the count. */
hpr_status hpri_search_tree(hpri_scene *scene, bool *any_is_close)
{
    const hpr_mesh *mesh = scene->mesh;
    const hpri_branch *root = scene->tree;
    if (scene->patch_count == 0 || root->lower[0] > root->upper[0])
        return HPR_OK;
    int64_t turns[3] = {0}, images = 1;
    for (int p = 0; p < mesh->period_count; p++) {
        double extent = 0;
        for (int i = 0; i < 3; i++)
            extent += (root->upper[i] - root->lower[i]) * fabs(mesh->periods[p][i]);
        turns[p] = (int64_t)(extent / hpri_dot(mesh->periods[p], mesh->periods[p]));
        images *= 2 * turns[p] + 1;
    }
    for (int64_t image = images / 2; image < images; image++) {
        double shift[3] = {0};
        for (int64_t p = 0, rest = image; p < mesh->period_count; rest /= 2 * turns[p++] + 1) {
            for (int i = 0; i < 3; i++)
                shift[i] += (double)(rest % (2 * turns[p] + 1) - turns[p]) * mesh->periods[p][i];
        }
        HPRI_TRY(descend(scene, shift, any_is_close));
    }
    return HPR_OK;
}
