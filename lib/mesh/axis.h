/* Axisymmetry: the mesh is a half plane x >= 0 that turns about the y axis.
 *
 * The girth of a point is the length 2 pi x of its circle. Every volume and area is the integral of
 * the girth over a cell or a face, and every average is weighted by it. */
#ifndef HPRI_MESH_AXIS_H
#define HPRI_MESH_AXIS_H

#include "mesh/mesh.h"

/* The volume of a cell with these corners: its simplex's, or its ring's. */
double hpri_cell_volume(const hpr_mesh *mesh, const double *corners);

/* The area of such a cell's side opposite a corner. */
double hpri_side_area(const hpr_mesh *mesh, const double *corners, int side);

/* The girth at a point of such a cell, over that at its centroid; 1 without axisymmetry. */
double hpri_relative_girth(const hpr_mesh *mesh, const double *corners, const double *barycentric);

/* Both are false without axisymmetry. */
bool hpri_node_is_on_axis(const hpr_mesh *mesh, int32_t node);
bool hpri_side_is_on_axis(const hpr_mesh *mesh, int32_t side);

/* HPR_ERROR_ARGUMENT if the mesh repeats along the radius. */
hpr_status hpri_require_axial_periods(const hpr_mesh *mesh);

#endif
