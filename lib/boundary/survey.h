/* The shape of a mesh's boundary, which no condition changes. */
#ifndef HPRI_BOUNDARY_SURVEY_H
#define HPRI_BOUNDARY_SURVEY_H

#include "mesh/mesh.h"

typedef struct {
    int32_t group; /* the first that it is in; group_count at an interface, and -1 inside */
    bool flat;     /* in the initial mesh it lies in one plane with a neighbour */
} hpri_side;

/* A subface is the part of a boundary side that belongs to one of its nodes: half an edge, or a
 * third of a triangle. */
typedef struct {
    int32_t side, corner;
} hpri_subface;

typedef struct {
    hpri_side *sides; /* [cell_count][dim + 1] */

    /* The active master nodes on the boundary, and the subfaces at all copies of each. */
    int32_t node_count, subface_count;
    int32_t *nodes;
    int32_t *node_indices; /* [mesh->active_count] among those; -1 for any other node */

    int32_t *subface_start; /* [node_count + 1] */
    hpri_subface *subfaces;
    double (*normals)[3];        /* of their sides in the initial mesh */
    int32_t (*face_subfaces)[4]; /* of each boundary face, by the corner of its cell */
} hpri_survey;

/* Fills a survey that is all zeros. Every process calls it. Free the survey after a failure too. */
hpr_status hpri_survey_create(const hpr_mesh *mesh, hpri_survey *survey);
void hpri_survey_free(hpr_context *context, hpri_survey *survey);

/* Gives the subfaces of ghosts their owners' `values`, [subface_count][size]. `scratch` has room
 * for `size` numbers at each corner of each side of the near cells. */
void hpri_share_subfaces(const hpr_mesh *mesh, const hpri_survey *survey, int size, double *values,
                         double *scratch);

#endif
