/* Cells follow a Hilbert curve, so consecutive ones lie close together. A complete binary tree
 * holds the bounds of their centroids: its root is 1, the children of k are 2 k and 2 k + 1, and
 * each leaf has LEAF_CELLS cells. */
#include "mesh/sets/boxes.h"

#include "mesh/geometry.h"

enum { LEAF_CELLS = 16 };

/* It is also the number of the first leaf. */
static int32_t leaf_count(const hpr_mesh *mesh)
{
    int32_t count = 1;
    while (count * LEAF_CELLS < mesh->cell_count)
        count *= 2;
    return count;
}

static hpri_bounds centroid_of(const hpr_mesh *mesh, int32_t cell)
{
    const hpri_corners corners = hpri_mesh_initial_corners(mesh, cell);
    hpri_bounds point = {0};
    hpri_simplex_centroid(mesh->dim, corners.x, point.lower);
    for (int i = 0; i < 3; i++)
        point.upper[i] = point.lower[i];
    return point;
}

static void enclose(hpri_bounds *outer, hpri_bounds inner)
{
    for (int i = 0; i < 3; i++) {
        outer->lower[i] = fmin(outer->lower[i], inner.lower[i]);
        outer->upper[i] = fmax(outer->upper[i], inner.upper[i]);
    }
}

static hpr_status build_tree(hpr_mesh *mesh)
{
    const int32_t leaves = leaf_count(mesh);
    if (!HPRI_NEW(mesh->object.context, mesh->centroid_tree, 2 * leaves))
        return HPR_ERROR_MEMORY;
    hpri_bounds *tree = mesh->centroid_tree;
    for (int32_t k = 1; k < 2 * leaves; k++)
        tree[k] = (hpri_bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
    for (int32_t cell = 0; cell < mesh->cell_count; cell++)
        enclose(&tree[leaves + cell / LEAF_CELLS], centroid_of(mesh, cell));
    for (int32_t k = 2 * leaves - 1; k > 1; k--)
        enclose(&tree[k / 2], tree[k]);
    return HPR_OK;
}

static bool meets(int dim, hpri_bounds bounds, const double *lower, const double *upper)
{
    HPRI_ASSUME(dim <= 3);
    for (int i = 0; i < dim; i++)
        if (bounds.upper[i] < lower[i] || bounds.lower[i] >= upper[i])
            return false;
    return true;
}

/* Counts the cells in the box, and lists them unless `cells` is NULL. */
static size_t search(const hpr_mesh *mesh, const double *lower, const double *upper, int32_t *cells)
{
    const int32_t leaves = leaf_count(mesh);
    size_t count = 0;
    int32_t k = 1;
    do {
        const bool is_met = meets(mesh->dim, mesh->centroid_tree[k], lower, upper);
        if (is_met && k < leaves) {
            k *= 2;
            continue;
        }
        for (int32_t i = 0; is_met && i < LEAF_CELLS; i++) {
            const int32_t cell = (k - leaves) * LEAF_CELLS + i;
            if (cell >= mesh->cell_count ||
                !meets(mesh->dim, centroid_of(mesh, cell), lower, upper))
                continue;
            if (cells != NULL)
                cells[count] = cell;
            count++;
        }
        k++; /* on to the next branch, and up to its top */
        while (k % 2 == 0)
            k /= 2;
    } while (k > 1);
    return count;
}

hpr_status hpri_mesh_cells_in_box(hpr_mesh *mesh, const double *lower, const double *upper,
                                  int32_t **cells, size_t *count)
{
    if (mesh->centroid_tree == NULL)
        HPRI_TRY(build_tree(mesh));
    if (!HPRI_NEW(mesh->object.context, *cells, search(mesh, lower, upper, NULL)))
        return HPR_ERROR_MEMORY;
    *count = search(mesh, lower, upper, *cells);
    return HPR_OK;
}
