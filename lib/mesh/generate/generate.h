/* What the generators share. */
#ifndef HPRI_MESH_GENERATE_H
#define HPRI_MESH_GENERATE_H

#include "mesh/mesh.h"

/* Nodes and cells as a generator adds them. */
typedef struct {
    hpr_context *context;
    int dim;
    int64_t node_count;
    int64_t cell_count;
    double *positions;
    int64_t *cell_nodes;
} hpri_sketch;

/* The whole number of steps, at least `least`, that come closest to `step` in length. */
double hpri_count_steps(double length, double step, double least);

/* Makes room, or refuses a `size` that asks for too many cells. */
hpr_status hpri_sketch_begin(hpri_sketch *sketch, double size, double node_count,
                             double cell_count);
void hpri_sketch_node(hpri_sketch *sketch, double x, double y, double z);
/* A triangle ignores d. */
void hpri_sketch_cell(hpri_sketch *sketch, int64_t a, int64_t b, int64_t c, int64_t d);

/* Builds the mesh and frees the sketch. Group i has tag i + 1 and the faces that `group_of` gives
 * the number i. */
hpr_status hpri_sketch_finish(hpri_sketch *sketch, const char *const *names, int group_count,
                              int (*group_of)(const hpr_mesh *mesh, int32_t face), hpr_mesh **mesh);

#endif
