/** @file
 * The basis in which hosts read and write the polynomials of cells.
 *
 * A polynomial of degree N is given by its values at the Lagrange nodes of its cell: the points
 * whose barycentric coordinates are multiples of 1 / N. The coordinates refer to the cell's corners
 * in the order of hpr_mesh_get_cells(), at their present positions. Degree 0 has one node, the
 * centroid, and the nodes of degree 1 are the corners. A scheme of order N + 1 has degree N.
 *
 * The basis function of the node with the coordinates a_k / N is, at a point with the coordinates
 * b_k, the product over the corners k, and over i from 0 to a_k - 1, of (N b_k - i) / (i + 1).
 */
#ifndef HPR_BASIS_H
#define HPR_BASIS_H

#include <hpr/mesh.h>

#ifdef __cplusplus
extern "C" {
#endif

/** Counts the Lagrange nodes of a cell.
 *
 * @param mesh gives the dimension
 * @param degree 0 to 4 in 2D, and 0 to 3 in 3D
 * @param[out] count (N + 1)(N + 2) / 2 in 2D, and (N + 1)(N + 2)(N + 3) / 6 in 3D, for degree N
 */
hpr_status hpr_basis_get_node_count(const hpr_mesh *mesh, int32_t degree, int32_t *count);

/** Gets the Lagrange nodes, which are the same for all cells, and their weights in a cell's mean.
 *
 * A polynomial's mean over a cell is the sum, over the nodes n and the corners k, of its value at n
 * times weights[n][k]. In axisymmetry the mean is that over the ring: multiply each term by the
 * radius of corner k over the radius of the centroid.
 *
 * @param mesh gives the dimension
 * @param degree 0 to 4 in 2D, and 0 to 3 in 3D
 * @param[out] coordinates [basis nodes][dimension + 1] barycentric
 * @param[out] weights [basis nodes][dimension + 1] the mean of each basis function times each
 *        barycentric coordinate; may be NULL
 */
hpr_status hpr_basis_get_nodes(const hpr_mesh *mesh, int32_t degree, double *coordinates,
                               double *weights);

#ifdef __cplusplus
}
#endif

#endif
