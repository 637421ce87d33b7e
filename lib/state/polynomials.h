/* What the discontinuous Galerkin method keeps from step to step, beside the averages. */
#ifndef HPRI_STATE_POLYNOMIALS_H
#define HPRI_STATE_POLYNOMIALS_H

#include "core/kernel.h"
#include "mesh/mesh.h"
#include "physics/variables.h"
#include "simplex/shape.h"

/* Whether a cell's polynomial is used, or one that is reconstructed from the averages instead. */
typedef enum {
    HPRI_TRUSTED,
    HPRI_SUSPECT, /* the solution jumps at a face; it is replaced if the averages are rough too */
    HPRI_LOST     /* it is replaced */
} hpri_trust;

/* The length of a face's record of standing jumps. */
#define HPRI_STANDING_STRIDE(dim, degree)                                                          \
    HPRI_PAD((dim)*HPRI_FACE_POINTS(dim, HPRI_SIDE_DEGREE(degree)))

typedef struct {
    int degree;     /* 0 if there are only the averages */
    int components; /* the most coupled ones that were live in any zone; the rest are zero */
    double *values; /* [blocks][components][nodes][lanes] conserved, at the Lagrange nodes */
    uint8_t *trust; /* [owned_count] */

    /* A solid's standing jumps: the slowly changing part of the jump of traction at each point of
     * each face, which the flux leaves alone. See update/per_degree/faces.c. */
    bool has_standing;
    double *standing; /* [face_count][point][dim], in padded records */
} hpri_polynomials;

/* Makes room for polynomials of a degree, and changes nothing else. It allocates only if the room
 * is too small. `widest` has all of the components that they may come to have. */
hpr_status hpri_polynomials_reserve(const hpr_mesh *mesh, const hpri_medium *widest, int degree,
                                    bool standing, hpri_polynomials *p);

/* A cell's first value. Its others follow, a vector's lanes apart. */
double *hpri_cell_polynomial(const hpr_mesh *mesh, const hpri_polynomials *p, int32_t cell);

/* Copies each zone's last cell into the spare lanes of its block, as the kernels expect. */
void hpri_polynomials_pad(const hpr_mesh *mesh, hpri_polynomials *p);

#endif
