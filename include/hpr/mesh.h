/** @file
 * The mesh: triangles or tetrahedra, groups of boundary faces, regions, and periodicity.
 *
 * A mesh holds the initial geometry and never changes once another handle uses it; the moving
 * nodes belong to the state. Hosts see cells and nodes in their own order, whatever the order
 * inside.
 */
#ifndef HPR_MESH_H
#define HPR_MESH_H

#include <hpr/context.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A conforming mesh of simplices. */
typedef struct hpr_mesh hpr_mesh;

/** Something that a mesh counts. */
typedef int32_t hpr_mesh_count;

/** Counts. */
enum {
    HPR_MESH_CELLS = 0,            /**< cells */
    HPR_MESH_NODES = 1,            /**< nodes, periodic copies included */
    HPR_MESH_BOUNDARY_FACES = 2,   /**< faces with one cell that are not periodic */
    HPR_MESH_GROUPS = 3,           /**< groups of boundary faces */
    HPR_MESH_REORIENTED_CELLS = 4, /**< cells that were given with negative orientation */
    HPR_MESH_UNUSED_NODES = 5,     /**< given nodes that are no cell's corner */
    HPR_MESH_CURVED_CELLS = 6,     /**< high-order cells of a file, reduced to their corners */
    HPR_MESH_DUPLICATE_CELLS = 7,  /**< repeated cells of a file, which were dropped */
    HPR_MESH_PERIODS = 8,          /**< periodic directions */
    HPR_MESH_TOTAL_CELLS = 9,      /**< cells of all processes; the counts above are of this one */
    HPR_MESH_GHOST_CELLS = 10,     /**< other processes' cells of which this one keeps a copy */
    HPR_MESH_REGIONS = 11,         /**< regions, which are named sets of cells */
    HPR_MESH_SPLIT_CELLS = 12,     /**< a file's quadrangles, hexahedra, prisms and pyramids */
    HPR_MESH_HALO_CELLS = 13       /**< the ghost cells that share a node with a cell of this one */
};

/** Creates a mesh from the host's arrays, which are copied.
 *
 * Cells may have either orientation. Nodes that no cell uses keep their numbers and never move.
 * Boundary faces in no group form the group "untagged", with tag 0.
 *
 * @param context the context
 * @param dimension 2 or 3
 * @param node_count the number of nodes
 * @param positions [node_count][3]; z is ignored in two dimensions
 * @param cell_count the number of cells
 * @param cell_nodes [cell_count][dimension + 1]
 * @param[out] mesh the new handle
 * @return HPR_ERROR_MESH for flat, folded, repeated or non-manifold cells
 */
hpr_status hpr_mesh_create(hpr_context *context, int32_t dimension, int64_t node_count,
                           const double *positions, int64_t cell_count, const int64_t *cell_nodes,
                           hpr_mesh **mesh);

/** Fills a box with nearly regular cells.
 *
 * Its groups are "xmin", "xmax", "ymin", "ymax", "zmin" and "zmax", with tags 1 to 6. Opposite
 * sides match, so any axis can be made periodic. A mesh has at most 200,000,000 cells.
 *
 * @param context the context
 * @param dimension 2 or 3
 * @param lower [dimension] the lower corner
 * @param upper [dimension] the upper corner
 * @param size the length of an edge
 * @param[out] mesh the new handle
 */
hpr_status hpr_mesh_create_box(hpr_context *context, int32_t dimension, const double *lower,
                               const double *upper, double size, hpr_mesh **mesh);

/** Fills a box with cells that do not cross certain planes, so that regions can end there.
 *
 * Give it the corners of the regions' boxes, and then pass those to hpr_mesh_add_box_region().
 *
 * Through each corner passes one plane across each axis. The planes cut the box into blocks, each
 * of which is filled as by hpr_mesh_create_box(), and so is at least two cells wide. Planes outside
 * the box are ignored, and those within 1e-9 of its length from one another count as one. An axis
 * can have 255 of them.
 *
 * @param context the context
 * @param dimension 2 or 3
 * @param lower [dimension] the lower corner
 * @param upper [dimension] the upper corner
 * @param size the length of an edge
 * @param corner_count the number of corners
 * @param corners [corner_count][dimension] in any order
 * @param[out] mesh the new handle
 */
hpr_status hpr_mesh_create_box_with_planes(hpr_context *context, int32_t dimension,
                                           const double *lower, const double *upper, double size,
                                           int64_t corner_count, const double *corners,
                                           hpr_mesh **mesh);

/** Fills a disc about the origin with triangles. Its one group is "outer", with tag 1.
 *
 * @param context the context
 * @param radius the radius
 * @param size the length of an edge
 * @param[out] mesh the new handle
 */
hpr_status hpr_mesh_create_disc(hpr_context *context, double radius, double size, hpr_mesh **mesh);

/** Reads a Gmsh file.
 *
 * It reads the formats 2.2, 4.0 and 4.1, as text or binary. Cells and nodes keep the file's order,
 * less repeated cells and nodes that are no cell's corner. Physical groups of boundary faces become
 * groups, and those of cells become regions. Periodic translations are applied; sides related by a
 * rotation stay boundaries.
 *
 * Quadrangles, hexahedra, prisms and pyramids are split into simplices, which stand where
 * their element stood in the order of cells; see hpr_mesh_get_parents(). A much distorted element
 * gets a new node at its centre. Such nodes are numbered after the file's.
 *
 * @param context the context
 * @param path the file
 * @param[out] mesh the new handle
 * @return HPR_ERROR_FILE, HPR_ERROR_FORMAT or HPR_ERROR_MESH
 */
hpr_status hpr_mesh_read_gmsh(hpr_context *context, const char *path, hpr_mesh **mesh);

/** Releases a mesh.
 *
 * @param[in,out] mesh set to NULL; NULL is accepted
 */
void hpr_mesh_destroy(hpr_mesh **mesh);

/** Names a group of boundary faces. A face may be in several groups, of at most 10,000.
 *
 * @param mesh a mesh that no other handle uses yet
 * @param name copied; any but "default" and "untagged"
 * @param tag a positive number that also identifies the group
 * @param face_count the number of faces
 * @param face_nodes [face_count][dimension]
 */
hpr_status hpr_mesh_add_group(hpr_mesh *mesh, const char *name, int32_t tag, int64_t face_count,
                              const int64_t *face_nodes);

/** Names a set of cells. A cell may be in several regions, of at most 1,000,000, or in none.
 *
 * In a distributed mesh every process makes this call, with the cells that it has.
 *
 * @param mesh a mesh that no other handle uses yet
 * @param name copied
 * @param tag a positive number that also identifies the region
 * @param cell_count the number of cells, which may be 0
 * @param cells [cell_count] in any order
 */
hpr_status hpr_mesh_add_region(hpr_mesh *mesh, const char *name, int32_t tag, int64_t cell_count,
                               const int64_t *cells);

/** Makes a region of the cells whose centroids lie in a box.
 *
 * The box includes its lower sides and not its upper ones, so boxes that only touch share no cell.
 *
 * @param mesh a mesh that no other handle uses yet
 * @param name copied
 * @param tag a positive number that also identifies the region
 * @param lower [dimension] the lower corner
 * @param upper [dimension] the upper corner
 */
hpr_status hpr_mesh_add_box_region(hpr_mesh *mesh, const char *name, int32_t tag,
                                   const double *lower, const double *upper);

/** Divides the mesh into regions that each have a material of their own.
 *
 * Every cell must be in exactly one of these regions. The faces between them become interfaces,
 * which move with the material and pass no mass. hpr_state_set_material() then gives each region
 * its material. The mesh can no longer change, so call this last. Under MPI every process calls it,
 * on its part of the distributed mesh.
 *
 * @param mesh a mesh that no other handle uses yet
 * @param count the number of regions
 * @param tags [count] their tags
 * @return HPR_ERROR_MESH, with the names in the message, if a cell is in none or in two of the
 *         regions, or if one of them has no cells
 */
hpr_status hpr_mesh_divide(hpr_mesh *mesh, int32_t count, const int32_t *tags);

/** Tells the partitioner how long a step takes in the cells of a region.
 *
 * hpr_mpi_mesh_distribute() then gives each process the same total cost. Other cells cost 1. If
 * that is an inviscid fluid at order 3, a viscous one costs about 3 and a solid about 5.
 *
 * @param mesh the whole mesh
 * @param region a name or a tag
 * @param cost of one cell; positive
 */
hpr_status hpr_mesh_set_region_cost(hpr_mesh *mesh, const char *region, double cost);

/** Joins the two sides of the mesh's bounding box along an axis.
 *
 * It does nothing if they are joined already.
 *
 * @param mesh a mesh that no other handle uses yet
 * @param axis 0, 1 or 2
 * @return HPR_ERROR_MESH if the sides do not match or the mesh is too coarse
 */
hpr_status hpr_mesh_make_periodic(hpr_mesh *mesh, int32_t axis);

/** Makes a mesh of triangles stand for a body of revolution about the y axis.
 *
 * x is the radius, and the zz entry of a tensor its hoop component. Nothing moves around the axis.
 * Volumes, averages, totals and forces are those of the whole body, so their radial components are
 * zero. Faces on x = 0 need no boundary condition, and ignore any.
 *
 * @param mesh a mesh with x >= 0 that no other handle uses yet
 */
hpr_status hpr_mesh_make_axisymmetric(hpr_mesh *mesh);

/** Tells whether a mesh is axisymmetric.
 *
 * @param mesh the mesh
 * @param[out] axisymmetric 0 or 1
 */
hpr_status hpr_mesh_is_axisymmetric(const hpr_mesh *mesh, int32_t *axisymmetric);

/** Gets the dimension.
 *
 * @param mesh the mesh
 * @param[out] dimension 2 or 3
 */
hpr_status hpr_mesh_get_dimension(const hpr_mesh *mesh, int32_t *dimension);

/** Gets a count.
 *
 * @param mesh the mesh
 * @param what an HPR_MESH_ constant
 * @param[out] count the count
 */
hpr_status hpr_mesh_get_count(const hpr_mesh *mesh, hpr_mesh_count what, int64_t *count);

/** Gets the initial positions of the nodes.
 *
 * @param mesh the mesh
 * @param[out] positions [nodes][3]
 */
hpr_status hpr_mesh_get_positions(const hpr_mesh *mesh, double *positions);

/** Gets the nodes of every cell, positively oriented.
 *
 * @param mesh the mesh
 * @param[out] cell_nodes [cells][dimension + 1]
 */
hpr_status hpr_mesh_get_cells(const hpr_mesh *mesh, int64_t *cell_nodes);

/** Gets the element of the Gmsh file from which each cell came.
 *
 * @param mesh the mesh
 * @param[out] parents [cells] the elements' tags; in a mesh that is not from a file, the cells' own
 *             indices or global ids
 */
hpr_status hpr_mesh_get_parents(const hpr_mesh *mesh, int64_t *parents);

/** Gets the initial area or volume.
 *
 * @param mesh the mesh
 * @param[out] measure the sum over the cells
 */
hpr_status hpr_mesh_get_measure(const hpr_mesh *mesh, double *measure);

/** Finds the cell of the worst shape.
 *
 * @param mesh the mesh
 * @param[out] cell its index; its global id in a distributed mesh
 * @param[out] quality dimension * inradius / circumradius: 1 for a regular cell, 0 for a flat one
 * @param[out] position [3] its centroid
 */
hpr_status hpr_mesh_get_worst_cell(const hpr_mesh *mesh, int64_t *cell, double *quality,
                                   double *position);

/** Describes a group of boundary faces.
 *
 * @param mesh the mesh
 * @param index from 0, and below the number of groups
 * @param[out] name valid as long as the mesh; the tag in decimal for a group without a name
 * @param[out] tag its tag
 * @param[out] face_count the number of its faces that are not periodic
 */
hpr_status hpr_mesh_get_group(const hpr_mesh *mesh, int32_t index, const char **name, int32_t *tag,
                              int64_t *face_count);

/** Counts the faces of a group that this process has.
 *
 * @param mesh the mesh
 * @param group a name or a tag
 * @param[out] count the number of its faces that are not periodic
 */
hpr_status hpr_mesh_get_group_face_count(const hpr_mesh *mesh, const char *group, int64_t *count);

/** Gets the faces of a group, in the order that all arrays by face have.
 *
 * The nodes of a face go around its outward normal by the right-hand rule. In two dimensions the
 * material is on the left of the way from the first to the second.
 *
 * @param mesh the mesh
 * @param group a name or a tag
 * @param[out] face_nodes [group faces][dimension] the mesh's nodes
 * @param[out] face_cells [group faces] the cell that each belongs to; may be NULL
 */
hpr_status hpr_mesh_get_group_faces(const hpr_mesh *mesh, const char *group, int64_t *face_nodes,
                                    int64_t *face_cells);

/** Counts the nodes of the faces of a group that this process has.
 *
 * @param mesh the mesh
 * @param group a name or a tag
 * @param[out] count the number of different nodes
 */
hpr_status hpr_mesh_get_group_node_count(const hpr_mesh *mesh, const char *group, int64_t *count);

/** Gets the nodes of a group, in the order that all arrays by a group's nodes have.
 *
 * @param mesh the mesh
 * @param group a name or a tag
 * @param[out] nodes [group nodes] the mesh's nodes, ascending
 */
hpr_status hpr_mesh_get_group_nodes(const hpr_mesh *mesh, const char *group, int64_t *nodes);

/** Gets the cell across each face of every cell.
 *
 * Face k of a cell lies opposite its node k, as hpr_mesh_get_cells() gives them. Cells are
 * neighbours across periodic sides and interfaces too.
 *
 * In a distributed mesh a neighbour may belong to another process. The halo cells are those of
 * other processes that share a node with a cell of this one. If this process has n cells, halo
 * cell k has the index n + k.
 *
 * @param mesh the mesh
 * @param[out] neighbours [cells][dimension + 1] -1 on the boundary
 */
hpr_status hpr_mesh_get_neighbours(const hpr_mesh *mesh, int64_t *neighbours);

/** Gets the host's own values in the halo cells from the processes that own them.
 *
 * Every process calls it. On one process there is no halo. If `halo_values` follows `values` in
 * one array, hpr_mesh_get_neighbours() gives the rows of that array.
 *
 * @param mesh the mesh
 * @param components the number of values in each cell, 1 to 1024
 * @param values [cells][components]
 * @param[out] halo_values [halo cells][components] may be NULL if there are none
 */
hpr_status hpr_mesh_exchange_halo(const hpr_mesh *mesh, int32_t components, const double *values,
                                  double *halo_values);

/** Finds where bodies touch or overlap without sharing nodes.
 *
 * Such bodies are not joined, which is a common slip in making a mesh of several. In a distributed
 * mesh it looks only at the cells of this process.
 *
 * @param mesh the mesh
 * @param[out] face_count the number of boundary faces that have another cell just outside them
 * @param[out] position [3] of one of those faces; zero if there is none
 */
hpr_status hpr_mesh_find_touching(const hpr_mesh *mesh, int64_t *face_count, double *position);

/** Describes a region.
 *
 * @param mesh the mesh
 * @param index from 0, and below the number of regions
 * @param[out] name valid as long as the mesh; the tag in decimal for a region without a name
 * @param[out] tag its tag
 * @param[out] cell_count the number of its cells on this process
 */
hpr_status hpr_mesh_get_region(const hpr_mesh *mesh, int32_t index, const char **name, int32_t *tag,
                               int64_t *cell_count);

/** Counts the cells of a region that this process has.
 *
 * @param mesh the mesh
 * @param region a name or a tag
 * @param[out] count the number
 */
hpr_status hpr_mesh_get_region_cell_count(const hpr_mesh *mesh, const char *region, int64_t *count);

/** Gets the cells of a region.
 *
 * @param mesh the mesh
 * @param region a name or a tag
 * @param[out] cells [region cells] ascending
 */
hpr_status hpr_mesh_get_region_cells(const hpr_mesh *mesh, const char *region, int64_t *cells);

#ifdef __cplusplus
}
#endif

#endif
