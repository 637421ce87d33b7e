/* How a mesh is put together: for the generators, the file readers and a partitioner. */
#ifndef HPRI_MESH_BUILD_H
#define HPRI_MESH_BUILD_H

#include "mesh/topology.h"

enum { HPRI_MAX_GROUPS = 10000, HPRI_MAX_REGIONS = 1000000 };

/* Keeps the volume of a cell, and its square, finite. */
#define HPRI_MAX_COORDINATE 1e50

/* What a mesh is made from. The place of a cell or node in these arrays is its host index. */
typedef struct {
    int dim;
    int64_t node_count;
    const double *positions; /* [node_count][3] */
    int64_t cell_count;
    const int64_t *cell_nodes; /* [cell_count][dim + 1] in either orientation */

    /* The rest may be zero. */
    const int64_t *cell_labels; /* [cell_count] the numbers for messages */
    const int64_t *node_labels; /* [node_count] */

    /* For one part of a mesh. The last `ghost_count` cells are ghosts, and include every cell
     * that touches a copy of a node of an owned cell. */
    int64_t ghost_count;
    const uint8_t *ghost_halos; /* [ghost_count] the first hpri_halo that has each */
    const int64_t *cell_ids;    /* [cell_count] */
    const int64_t *node_ids;    /* [node_count] */
    int period_count;
    double periods[3][3];
    const int32_t *node_master; /* [node_count] each a corner of some cell */
    const int8_t *node_shift;   /* [node_count][3] */
} hpri_mesh_input;

/* Checks, orders and connects the cells. All boundary faces are in the group "untagged". */
hpr_status hpri_mesh_build(hpr_context *context, const hpri_mesh_input *input, hpr_mesh **mesh);

/* Refuses a coordinate that is not finite or too large, and names the node by this number. */
hpr_status hpri_check_coordinate(hpr_context *context, int64_t node, int axis, double value);

/* Fills the arrays of cells and nodes, in their final order. */
hpr_status hpri_mesh_order(hpr_mesh *mesh, const hpri_mesh_input *input);

/* Derives corners, sides and faces from the cells and the nodes' masters, in new arrays. */
hpr_status hpri_mesh_connect(hpr_mesh *mesh);
void hpri_mesh_free_connections(hpr_mesh *mesh);
void hpri_mesh_forget_connections(hpr_mesh *mesh); /* in a copy, which does not own them */

/* The gravest status of all parts. A whole mesh may belong to a context with processes, of which
 * only one has it. */
static inline hpr_status hpri_mesh_agree(const hpr_mesh *mesh, hpr_status status)
{
    return mesh->halo == NULL ? status : hpri_agree(mesh->object.context, status);
}

/* A side whose nodes have these `dim` host indices, or -1. */
int32_t hpri_mesh_find_side(const hpr_mesh *mesh, const int64_t *host_nodes);

/* Adds a group of boundary faces, given in any order and perhaps repeated. Until
 * hpri_mesh_collect_untagged() is called, there is no group "untagged". In a part all processes
 * call it, and fail together. */
hpr_status hpri_mesh_append_group(hpr_mesh *mesh, const char *name, int32_t tag,
                                  const int32_t *faces, size_t count);
hpr_status hpri_mesh_collect_untagged(hpr_mesh *mesh);
bool hpri_is_reserved_group_name(const char *name);

/* Renumbers the groups' faces after the connections changed from those of `before`. */
void hpri_mesh_renumber_groups(hpr_mesh *mesh, const hpr_mesh *before);
void hpri_mesh_free_groups(hpr_mesh *mesh);

/* Adds a region of cells, ghosts included, given in any order and perhaps repeated. It does not
 * look for a clash of names or tags. In a part all processes call it, and fail together. */
hpr_status hpri_mesh_append_region(hpr_mesh *mesh, const char *name, int32_t tag,
                                   const int32_t *cells, size_t count);
void hpri_mesh_free_regions(hpr_mesh *mesh);

#endif
