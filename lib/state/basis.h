/* The Lagrange basis of hpr/basis.h, and the means of the polynomials that hosts give in it. */
#ifndef HPRI_STATE_BASIS_H
#define HPRI_STATE_BASIS_H

#include "core/require.h"
#include "mesh/mesh.h"
#include "simplex/shape.h"

typedef struct {
    int size;
    double weights[HPRI_MAX_BASIS][4]; /* the mean of each function times each coordinate */
} hpri_basis;

#define HPRI_REQUIRE_DEGREE(mesh, degree)                                                          \
    HPRI_REQUIRE_WITHIN((mesh)->object.context, degree, 0, hpri_max_degree((mesh)->dim))

hpri_basis hpri_basis_of(int dim, int degree);

/* The mean of each basis function over the cell with these corners, or over its ring. */
void hpri_basis_means(const hpri_basis *basis, const hpr_mesh *mesh, const double *corners,
                      double *means);

/* The mean of a polynomial whose values lie `stride` apart. That of a constant is exact. */
double hpri_polynomial_mean(const hpri_basis *basis, const double *means, const double *values,
                            ptrdiff_t stride);

#endif
