/* The linear Riemann problem at a surface, in one direction: along its normal, or across that.
 *
 * One wave runs into each side. It changes the traction t by the impedance Z times the change of
 * the velocity v. With the normal pointing out of side 0, the star state on the surface obeys
 *
 *     t* = t0 + Z0 (v* - v0) = t1 - Z1 (v* - v1).
 *
 * A wall is a second side with an infinite impedance, and a load one with none. Kernels get these
 * functions on vectors, and other files on numbers. */
#ifndef HPRI_PHYSICS_IMPEDANCE_H
#define HPRI_PHYSICS_IMPEDANCE_H

#ifdef HPRI_LANES
#include "core/simd.h"
typedef vec hpri_real;
#else
typedef double hpri_real;
#endif

typedef struct {
    hpri_real impedance, velocity, traction;
} hpri_wave_side;

typedef struct {
    hpri_real velocity, traction;
} hpri_star;

/* The traction with which side 0 answers a velocity that is forced on it. */
static inline hpri_real hpri_traction_at(hpri_wave_side side, hpri_real velocity)
{
    return side.traction + side.impedance * (velocity - side.velocity);
}

/* The star state between two sides, whose impedances must not both be zero. */
static inline hpri_star hpri_meet(hpri_wave_side a, hpri_wave_side b)
{
    const hpri_real per_sum = 1 / (a.impedance + b.impedance), parting = b.velocity - a.velocity;
    return (hpri_star){a.velocity + (b.impedance * parting + b.traction - a.traction) * per_sum,
                       (b.impedance * hpri_traction_at(a, b.velocity) + a.impedance * b.traction) *
                           per_sum};
}

/* A surface's impedance in all directions, Z = normal n n + tangential (I - n n). Its inverse, the
 * compliance, has the same form. */
typedef struct {
    hpri_real normal, tangential;
} hpri_impedance;

static inline hpri_real hpri_impedance_entry(hpri_impedance z, const hpri_real *n, int i, int j)
{
    const hpri_real along_normal = (z.normal - z.tangential) * n[i] * n[j];
    return i == j ? along_normal + z.tangential : along_normal;
}

/* Adds Z x to a vector. With a compliance and a change of traction, that is the change of velocity.
 */
static inline void hpri_add_response(int dim, hpri_impedance z, const hpri_real *n,
                                     const hpri_real *x, hpri_real *sum)
{
    hpri_real normal = x[0] * n[0];
    for (int i = 1; i < dim; i++)
        normal += x[i] * n[i];
    for (int i = 0; i < dim; i++)
        sum[i] += z.tangential * x[i] + (z.normal - z.tangential) * normal * n[i];
}

#endif
