/* The geometry of one simplex, for the code outside the kernels. */
#ifndef HPRI_SIMPLEX_GEOMETRY_H
#define HPRI_SIMPLEX_GEOMETRY_H

/* `corners` is [dim + 1][dim] throughout, and points have three coordinates. */

/* Returns the signed volume, and gives the gradients of the barycentric coordinates. */
double hpri_simplex_gradients(int dim, const double *corners, double gradients[4][3]);

double hpri_simplex_volume(int dim, const double *corners);

void hpri_simplex_point(int dim, const double *corners, const double *barycentric, double *point);

void hpri_simplex_centroid(int dim, const double *corners, double *point);

void hpri_simplex_barycentric(int dim, const double *corners, const double *point,
                              double *barycentric);

static inline double hpri_dot(const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

static inline void hpri_cross(const double *a, const double *b, double *product)
{
    product[0] = a[1] * b[2] - a[2] * b[1];
    product[1] = a[2] * b[0] - a[0] * b[2];
    product[2] = a[0] * b[1] - a[1] * b[0];
}

/* Of a 3 x 3 matrix. */
static inline double hpri_determinant(const double *m)
{
    double cofactors[3];
    hpri_cross(m + 3, m + 6, cofactors);
    return hpri_dot(m, cofactors);
}

#endif
