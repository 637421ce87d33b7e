/* Splits quadrangles, pyramids, prisms and hexahedra into simplices that conform.
 *
 * Nodes are ranked by their height along one oblique direction. A quadrangular face is cut along
 * the diagonal from its lowest corner, unless the other gives much better triangles. That depends
 * on the face's shape alone, so both its cells cut it alike, and so do periodic faces.
 *
 * A cell becomes the cones from one corner, usually the lowest, to the triangles that do not touch
 * that corner. In a much distorted cell some are flat or inverted whichever corner is taken, and
 * the cones from a new node at its centre to all its triangles take their place.
 *
 * Corners are in Gmsh's order, in either orientation. Some may be the same node, as where a code
 * writes a prism as a collapsed hexahedron. */
#ifndef HPRI_MESH_SPLIT_H
#define HPRI_MESH_SPLIT_H

#include <stdbool.h>
#include <stdint.h>

enum { HPRI_MAX_CORNERS = 8, HPRI_MAX_PIECES = 12, HPRI_CENTRE_NODE = -1 };

typedef struct {
    int count;                         /* 0 if the cell is flat or twisted, and cannot be split */
    int64_t nodes[HPRI_MAX_PIECES][4]; /* oriented as the cell is */
    bool has_centre;                   /* whether HPRI_CENTRE_NODE is among them */
    double centre[3];
} hpri_pieces;

/* `positions` is [nodes][3]. A cell has 4 corners in two dimensions, and 5, 6 or 8 in three. */
hpri_pieces hpri_split_cell(int dim, int corner_count, const int64_t *corners,
                            const double *positions);

/* Cuts a face of a three-dimensional cell, with 3 or 4 corners. Returns the number of triangles. */
int hpri_split_face(int corner_count, const int64_t *corners, const double *positions,
                    int64_t triangles[2][3]);

#endif
