/* Finds the patches that may meet, with a tree of boxes around their positions and their normals.
 *
 * The tree is built once, on the mesh as it was at first, and its boxes are fitted anew in each
 * step. Two branches are left alone if they are apart, or if none of their normals can face each
 * other, as on any smooth piece of surface. So the search takes a time that is nearly linear. */
#include "contact/contact.h"

#include "simplex/geometry.h"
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

hpr_status hpri_build_tree(hpr_contact *contact)
{
    hpr_context *context = contact->object.context;
    leaf *leaves = NULL;
    if (!HPRI_ARRAY(contact, tree, 2 * (int64_t)contact->patch_count) ||
        !HPRI_NEW(context, leaves, contact->patch_count))
        return HPR_ERROR_MEMORY;
    for (int32_t patch = 0; patch < contact->patch_count; patch++) {
        leaves[patch].patch = patch;
        hpri_patch_centre(contact, &contact->patches[patch], leaves[patch].centre);
    }
    struct span {
        int32_t first, count;
    } pending[DEEPEST] = {{0, contact->patch_count}};
    for (int32_t top = contact->patch_count > 0, branch = 0; top > 0; branch++) {
        const struct span span = pending[--top];
        const int32_t half = span.count / 2;
        contact->tree[branch] = (hpri_branch){.second = half > 0 ? branch + 2 * half : 0,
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

/* The box of a patch that is left out is empty: its lower bounds lie above its upper ones. */
static void fit_leaf(int dim, const hpri_patch *patch, bool counts, hpri_branch *branch)
{
    for (int i = 0; i < 3; i++) {
        const double a = patch->corners[0][i], b = patch->corners[1][i],
                     c = patch->corners[dim - 1][i];
        branch->lower[i] = counts ? least(a, least(b, c)) - patch->reach : INFINITY;
        branch->upper[i] = counts ? most(a, most(b, c)) + patch->reach : -INFINITY;
        branch->lower[3 + i] = counts ? patch->normal[i] : 1;
        branch->upper[3 + i] = counts ? patch->normal[i] : -1;
    }
}

void hpri_fit_tree(hpr_contact *contact, bool all)
{
    for (int32_t index = 2 * contact->patch_count - 2; index >= 0; index--) {
        hpri_branch *branch = &contact->tree[index];
        const hpri_patch *patch = &contact->patches[branch->patch];
        if (branch->second == 0)
            fit_leaf(contact->mesh->dim, patch, all || patch->touches, branch);
        for (int i = 0; i < 6 && branch->second > 0; i++) {
            branch->lower[i] = least(branch[1].lower[i], contact->tree[branch->second].lower[i]);
            branch->upper[i] = most(branch[1].upper[i], contact->tree[branch->second].upper[i]);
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
    return -cosine > HPRI_FACING;
}

/* Patches that share a node are the two sides of an edge, and do not touch. */
static hpr_status add_pair(hpr_contact *contact, int32_t a, int32_t b, const double shift[3])
{
    const int dim = contact->mesh->dim;
    for (int k = 0; k < dim * dim; k++) {
        if (contact->patches[a].ids[k / dim] == contact->patches[b].ids[k % dim])
            return HPR_OK;
    }
    void *pairs = contact->pairs;
    if (!hpri_contact_grow(contact->object.context, contact->pair_count, sizeof(hpri_pair), &pairs,
                           &contact->pair_room))
        return HPR_ERROR_MEMORY;
    contact->pairs = pairs;
    contact->pairs[contact->pair_count++] = (hpri_pair){{a, b}, {shift[0], shift[1], shift[2]}};
    hpri_want_response(contact, a);
    hpri_want_response(contact, b);
    return HPR_OK;
}

static double size_of(const hpri_branch *branch)
{
    return branch->second == 0 ? -INFINITY
                               : branch->upper[0] - branch->lower[0] + branch->upper[1] -
                                     branch->lower[1] + branch->upper[2] - branch->lower[2];
}

/* Descends the tree against its image under a shift. Without one, each pair is taken once. */
static hpr_status descend(hpr_contact *contact, const double shift[3])
{
    const hpri_branch *tree = contact->tree;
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
            HPRI_TRY(add_pair(contact, a->patch, b->patch, shift));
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
hpr_status hpri_find_pairs(hpr_contact *contact)
{
    const hpr_mesh *mesh = contact->mesh;
    const hpri_branch *root = contact->tree;
    if (contact->patch_count == 0 || root->lower[0] > root->upper[0])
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
        HPRI_TRY(descend(contact, shift));
    }
    return HPR_OK;
}
