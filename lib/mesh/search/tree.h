/* Finds the points in a box, in a time that grows with their number and not with that of all. */
#ifndef HPRI_MESH_TREE_H
#define HPRI_MESH_TREE_H

#include "mesh/mesh.h"

/* Gives the point with an index. Its unused coordinate is 0, as are a box's bounds there. */
typedef void hpri_point_fn(const void *data, int32_t index, double point[3]);
typedef void hpri_visit_fn(void *data, int32_t index);

/* The box around the corners of a cell. */
hpri_bounds hpri_simplex_bounds(int dim, const double *corners);

/* Sorts a list of points, whose indices are its items, along the Hilbert curve. */
void hpri_sort_points(int dim, hpri_keyed *order, int32_t count, hpri_point_fn *point_of,
                      const void *data);

/* A tree is an array of hpri_tree_size() bounds. Its points are the items of `order`, or without
 * that 0 to count - 1; in either case they should follow the curve. */
typedef struct {
    hpri_bounds *bounds;
    const hpri_keyed *order;
    int32_t count;
} hpri_point_tree;

int32_t hpri_tree_size(int32_t count);
void hpri_tree_fill(const hpri_point_tree *tree, hpri_point_fn *point_of, const void *data);

/* Visits every point in a closed box, and some that are near it. */
void hpri_tree_visit(const hpri_point_tree *tree, const hpri_bounds *box, hpri_visit_fn *visit,
                     void *data);

#endif
