/* The geometry of one simplex in each lane. */
#ifndef HPRI_SIMPLEX_SIMD_GEOMETRY_H
#define HPRI_SIMPLEX_SIMD_GEOMETRY_H

#include "core/simd_matrix.h"

enum { COORDINATES = CORNERS * DIM, DIM_FACTORIAL = DIM == 2 ? 2 : 6 };

typedef struct {
    vec volume;
    /* Of the barycentric coordinates; zero in an inverted simplex. The outward area vector of
     * side k is -DIM * volume * gradient[k]. */
    vec gradient[CORNERS][DIM];
} simplex;

INLINE simplex simplex_of(const vec corners[COORDINATES])
{
    simplex s;
    vec edges[DIM * DIM], c[DIM * DIM];
    UNROLL (k, DIM * DIM)
        edges[k] = corners[DIM + k] - corners[k % DIM];
    const vec determinant = cofactors(edges, c);
    const mask upright = determinant > 0;
    const vec scale = choose(upright, 1 / choose(upright, determinant, splat(1)), splat(0));
    s.volume = determinant * (1.0 / DIM_FACTORIAL);
    UNROLL (i, DIM) {
        s.gradient[0][i] = splat(0);
        UNROLL (k, DIM) {
            s.gradient[k + 1][i] = c[k * DIM + i] * scale;
            s.gradient[0][i] -= s.gradient[k + 1][i];
        }
    }
    return s;
}

/* The reciprocal of the diameter of the inscribed sphere. */
INLINE vec inverse_diameter(const simplex *s)
{
    vec sum = splat(0);
    UNROLL (k, CORNERS)
        sum += vsqrt(dot(s->gradient[k], s->gradient[k]));
    return 0.5 * sum;
}

#endif
