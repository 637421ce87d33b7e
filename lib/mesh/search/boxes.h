/* Finds the cells in a box, in a time that grows with their number and not with the mesh. */
#ifndef HPRI_MESH_BOXES_H
#define HPRI_MESH_BOXES_H

#include "mesh/mesh.h"

/* Lists in a new array the cells, owned and ghost, with lower <= centroid < upper. The mesh must
 * not be divided yet. */
hpr_status hpri_mesh_cells_in_box(hpr_mesh *mesh, const double *lower, const double *upper,
                                  int32_t **cells, size_t *count);

#endif
