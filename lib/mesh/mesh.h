/* The mesh as the other modules read it.
 *
 * Cells are in the order of a space-filling curve, the owned ones before the ghosts, and nodes are
 * in the order of their first cell. In a divided mesh the owned cells come zone by zone. Whatever
 * decides the order of a sum or the side of a face follows the global ids, so that a result does
 * not depend on the partition.
 *
 * A cell has dim + 1 corners and dim + 1 sides, both numbered cell * (dim + 1) + k. Side k lies
 * opposite corner k.
 *
 * Periodic copies of a node stay distinct nodes, each at its own position. One of them is the
 * master of all; a node without copies is its own master. */
#ifndef HPRI_MESH_MESH_H
#define HPRI_MESH_MESH_H

#include "core/exchange.h"
#include "core/sort.h"
#include <hpr/mesh.h>

/* The largest number of cells on one process; it keeps corner numbers within 32 bits. */
enum { HPRI_MAX_CELLS = 200000000 };

typedef struct {
    char *name;
    int32_t tag;
    int32_t face_count;
    int32_t *faces; /* ascending indices into the faces, all of them boundary faces */
} hpri_group;

/* A named set of cells. Every process lists the same regions, in the same order. */
typedef struct {
    char *name;
    int32_t tag;
    int32_t cell_count;  /* owned and ghost */
    int32_t owned_count; /* the first cells */
    int64_t total_count; /* the owned cells of all processes */
    int32_t *cells;      /* ascending */
    double cost;         /* of one of its cells, for a partition; 0 if it is not given */
} hpri_region;

/* The cells of one material: see zones.h. */
typedef struct {
    int32_t region;
    int32_t first, end; /* its owned cells */
    int32_t first_block;
} hpri_mesh_zone;

typedef struct {
    const char *name;
    int32_t tag;
} hpri_entry;

/* The names and tags of the groups, the regions or the zones: see sets/names.h. */
typedef struct {
    int32_t count, capacity;
    hpri_entry *entries;
    int32_t *slots; /* [by name, by tag][2 capacity] an entry's place plus 1, or 0 */
} hpri_directory;

typedef struct {
    double lower[3], upper[3];
} hpri_bounds;

/* Maps the global ids of the whole mesh to the cells or nodes that the host has on this process. */
typedef struct {
    int64_t total; /* global ids are below this */
    size_t count;
    /* NULL unless the mesh is a part. They are sorted: the key is a global id, the item a host
     * index, and the minor is 1 if another process speaks for it. */
    hpri_keyed *entries;
} hpri_id_map;

struct hpr_mesh {
    hpri_object object;
    int dim;
    bool axisymmetric; /* x is the radius, and each cell a ring */

    int32_t cell_count;            /* owned and ghost */
    int32_t owned_count;           /* the first cells */
    int32_t facing_count;          /* those, and the ghosts that share a face with one */
    int32_t near_count;            /* those, and the ghosts that share a node with an owned cell */
    int32_t halo_ends[HPRI_HALOS]; /* likewise for each halo of cells */
    int32_t *cell_nodes;           /* [cell_count][dim + 1], positively oriented */
    int64_t *cell_ids;             /* [cell_count] global ids */
    int32_t *cell_to_host;         /* [owned_count] the host's index */
    int32_t *host_to_cell;         /* [owned_count] */

    int32_t node_count;      /* those that are a corner of some cell */
    int32_t active_count;    /* the first nodes: those with a copy that touches an owned cell */
    double *positions;       /* [node_count][dim] initial */
    int64_t *node_ids;       /* [node_count] global ids */
    int32_t *node_to_host;   /* [node_count] the host's index; -1 if only ghosts have it */
    int64_t host_node_count; /* with the unused ones */
    double *host_positions;  /* [host_node_count][3] initial */

    int period_count;
    double periods[3][3]; /* the translations */
    int32_t *node_master; /* [node_count] */
    int8_t *node_shift;   /* [node_count][3]: x = x[master] + sum of shift[i] * periods[i] */

    /* The corners at all copies of a node, by global cell id. Empty unless it is a master. */
    int32_t *corner_start; /* [node_count + 1] */
    int32_t *corners;

    /* The faces of owned cells: interior and periodic ones first, in the order of their cells,
     * then the boundary faces. Of a face's two sides the first has the lower global cell id. The
     * last of the boundary faces are the sides at interfaces, by the zones on both sides. */
    int32_t face_count;
    int32_t interior_count;
    int32_t interface_start;
    int32_t *face_sides; /* [face_count][2]; the second is -1 on the boundary */
    int32_t *side_faces; /* [owned_count][dim + 1] */
    /* [cell_count][dim + 1] the side across, or -1; at an interface, -2 less the side across. */
    int32_t *side_twins;
    /* [cell_count][dim + 1][dim]: a side's corners k, in an order that both sides of the face
     * share, so that entry j of either is the same node or a periodic copy of it. */
    uint8_t *side_corners;

    int32_t group_count; /* every boundary face is in at least one, but for the interfaces */
    hpri_group *groups;

    int32_t region_count; /* a cell may be in any number of them */
    hpri_region *regions;

    int32_t zone_count; /* 0 unless the mesh is divided; the arrays are then NULL */
    hpri_mesh_zone *zones;
    int32_t *cell_zones;  /* [cell_count] */
    int32_t *block_zones; /* of the owned cells' blocks */

    struct hpri_halo_plan *halo; /* NULL unless the mesh is a part */
    hpri_id_map all_cells, all_nodes;

    int32_t *host_to_node; /* [host_node_count]; -1 for an unused node */
    int64_t *cell_labels;  /* [cell_count] a file's numbers, or NULL */
    int64_t *node_labels;  /* [node_count] likewise */
    int32_t group_capacity, region_capacity;
    hpri_directory group_names, region_names, zone_names; /* "untagged" is not in the first */
    hpri_bounds *centroid_tree;            /* NULL until a box needs it: see search/boxes.c */
    char untagged_name[sizeof "untagged"]; /* outlives its group, which comes and goes */
    int64_t reoriented_count;
    int64_t unused_count;
    int64_t curved_count;
    int64_t duplicate_count;
    int64_t split_count;
};

/* The numbers by which the user knows a cell and a node: a file's tags, or else the global ids. */
long long hpri_mesh_cell_label(const hpr_mesh *mesh, int32_t cell);
long long hpri_mesh_node_label(const hpr_mesh *mesh, int32_t node);

/* Finds a group by its name or by its tag in decimal. The message lists those that exist. */
hpr_status hpri_mesh_find_group(const hpr_mesh *mesh, const char *name, int32_t *group);
/* Likewise a region. */
hpr_status hpri_mesh_find_region(const hpr_mesh *mesh, const char *name, int32_t *region);

#endif
