/* The cells follow the Hilbert curve already, so the tree of their centroids needs no order. */
#include "mesh/search/boxes.h"

#include "mesh/geometry.h"
#include "mesh/search/tree.h"
#include <string.h>

typedef struct {
    const hpr_mesh *mesh;
    hpri_bounds box;
    int32_t *cells; /* NULL while they are only counted */
    size_t count;
} finding;

static void centroid_of(const void *data, int32_t cell, double point[3])
{
    const hpr_mesh *mesh = data;
    point[2] = 0;
    hpri_simplex_centroid(mesh->dim, hpri_mesh_initial_corners(mesh, cell).x, point);
}

static void take_if_inside(void *data, int32_t cell)
{
    finding *f = data;
    double x[3];
    centroid_of(f->mesh, cell, x);
    HPRI_ASSUME(f->mesh->dim <= 3);
    for (int i = 0; i < f->mesh->dim; i++)
        if (x[i] < f->box.lower[i] || x[i] >= f->box.upper[i])
            return;
    if (f->cells != NULL)
        f->cells[f->count] = cell;
    f->count++;
}

hpr_status hpri_mesh_cells_in_box(hpr_mesh *mesh, const double *lower, const double *upper,
                                  int32_t **cells, size_t *count)
{
    hpr_context *context = mesh->object.context;
    hpri_point_tree tree = {.bounds = mesh->centroid_tree, .count = mesh->cell_count};
    if (tree.bounds == NULL) {
        if (!HPRI_NEW(context, tree.bounds, hpri_tree_size(tree.count)))
            return HPR_ERROR_MEMORY;
        hpri_tree_fill(&tree, centroid_of, mesh);
        mesh->centroid_tree = tree.bounds;
    }
    finding f = {.mesh = mesh};
    memcpy(f.box.lower, lower, (size_t)mesh->dim * sizeof *lower);
    memcpy(f.box.upper, upper, (size_t)mesh->dim * sizeof *upper);
    hpri_tree_visit(&tree, &f.box, take_if_inside, &f);
    if (!HPRI_NEW(context, *cells, f.count))
        return HPR_ERROR_MEMORY;
    *count = f.count;
    f.cells = *cells;
    f.count = 0;
    hpri_tree_visit(&tree, &f.box, take_if_inside, &f);
    return HPR_OK;
}
