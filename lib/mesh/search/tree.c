/* A complete binary tree of bounds: its root is 1, the children of k are 2 k and 2 k + 1, and each
 * leaf has LEAF_POINTS consecutive points. */
#include "mesh/search/tree.h"

#include "mesh/search/curve.h"
#include <float.h>
#include <math.h>

enum { LEAF_POINTS = 8 };

static const hpri_bounds EMPTY = {{HUGE_VAL, HUGE_VAL, HUGE_VAL},
                                  {-HUGE_VAL, -HUGE_VAL, -HUGE_VAL}};

static void enclose(hpri_bounds *outer, const double lower[3], const double upper[3])
{
    for (int i = 0; i < 3; i++) {
        outer->lower[i] = lower[i] < outer->lower[i] ? lower[i] : outer->lower[i];
        outer->upper[i] = upper[i] > outer->upper[i] ? upper[i] : outer->upper[i];
    }
}

static bool meet(const hpri_bounds *a, const hpri_bounds *b)
{
    for (int i = 0; i < 3; i++)
        if (a->upper[i] < b->lower[i] || a->lower[i] > b->upper[i])
            return false;
    return true;
}

hpri_bounds hpri_simplex_bounds(int dim, const double *corners)
{
    hpri_bounds box = EMPTY;
    for (const double *x = corners; x <= corners + (ptrdiff_t)dim * dim; x += dim) {
        const double point[3] = {x[0], x[1], dim == 3 ? x[2] : 0};
        enclose(&box, point, point);
    }
    return box;
}

/* The coordinates are halved, so that their differences cannot overflow. */
void hpri_sort_points(int dim, hpri_keyed *order, int32_t count, hpri_point_fn *point_of,
                      const void *data)
{
    hpri_bounds all = EMPTY;
    double point[3], half_edge = DBL_MIN;
    for (int32_t k = 0; k < count; k++) {
        point_of(data, order[k].item, point);
        enclose(&all, point, point);
    }
    for (int i = 0; i < 3; i++)
        half_edge = fmax(half_edge, all.upper[i] / 2 - all.lower[i] / 2);
    const hpri_curve curve = hpri_make_curve((unsigned)dim);
    for (int32_t k = 0; k < count; k++) {
        point_of(data, order[k].item, point);
        for (int i = 0; i < 3; i++)
            point[i] = (point[i] / 2 - all.lower[i] / 2) / half_edge;
        order[k].key = hpri_curve_key(&curve, point);
    }
    hpri_sort(order, (size_t)count);
}

/* Half of it is the number of leaves, and also that of the first leaf. */
int32_t hpri_tree_size(int32_t count)
{
    int32_t leaves = 1;
    while ((int64_t)leaves * LEAF_POINTS < count)
        leaves *= 2;
    return 2 * leaves;
}

static int32_t index_at(const hpri_point_tree *tree, int32_t place)
{
    return tree->order != NULL ? tree->order[place].item : place;
}

void hpri_tree_fill(const hpri_point_tree *tree, hpri_point_fn *point_of, const void *data)
{
    const int32_t size = hpri_tree_size(tree->count);
    for (int32_t k = 1; k < size; k++)
        tree->bounds[k] = EMPTY;
    for (int32_t place = 0; place < tree->count; place++) {
        double point[3];
        point_of(data, index_at(tree, place), point);
        enclose(&tree->bounds[size / 2 + place / LEAF_POINTS], point, point);
    }
    for (int32_t k = size - 1; k > 1; k--)
        enclose(&tree->bounds[k / 2], tree->bounds[k].lower, tree->bounds[k].upper);
}

void hpri_tree_visit(const hpri_point_tree *tree, const hpri_bounds *box, hpri_visit_fn *visit,
                     void *data)
{
    const int32_t leaves = hpri_tree_size(tree->count) / 2;
    int32_t k = 1;
    do {
        const bool is_met = meet(&tree->bounds[k], box);
        if (is_met && k < leaves) {
            k *= 2;
            continue;
        }
        for (int32_t i = 0; is_met && i < LEAF_POINTS; i++) {
            const int32_t place = (k - leaves) * LEAF_POINTS + i;
            if (place < tree->count)
                visit(data, index_at(tree, place));
        }
        k++; /* on to the next branch, and up to its top */
        while (k % 2 == 0)
            k /= 2;
    } while (k > 1);
}
