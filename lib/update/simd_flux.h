/* Fluxes at one point of a moving face, per unit area. */
#ifndef HPRI_UPDATE_SIMD_FLUX_H
#define HPRI_UPDATE_SIMD_FLUX_H

#include "predictor/simd_predictor.h"
#include "update/update.h"

enum {
    R_SPEED = HPRI_R_SPEED(DIM),
    R_JUMPS = HPRI_R_JUMPS(DIM),
    MAX_RESULT = HPRI_PAD(HPRI_R_SIZE(DIM, MAX_VARIABLES))
};

typedef struct {
    vec normal[DIM]; /* of unit length, out of the first cell */
    vec speed;       /* of the face along it */
} face_point;

/* A cell's prediction there; its speeds are the largest in the cell. */
typedef constant_prediction trace;

/* Where a relaxing variable's half jump is in a result; its dissipation follows. */
INLINE int jump_index(int variable)
{
    return R_JUMPS + 2 * (variable - Q_A);
}

INLINE void conserved_of(hpri_model model, const vec *f, vec *q)
{
    q[Q_RHO] = f[F_RHO];
    UNROLL (i, DIM)
        q[Q_MOMENTUM + i] = f[F_RHO] * f[F_V + i];
    q[Q_ENERGY] = f[F_U] + 0.5 * dot(q + Q_MOMENTUM, f + F_V);
    UNROLL (k, HPRI_VARIABLES(DIM, model) - Q_A)
        q[Q_A + k] = f[hpri_field_of(DIM, Q_A + k)];
}

/* The fluxes of mass, momentum and energy through the face; `u` is the velocity relative to it. */
INLINE void physical_flux(const hpr_material *material, hpri_model model, const vec normal[DIM],
                          const vec *f, const vec *q, vec u, vec *flux)
{
    vec traction[DIM];
    traction_of(model, 1, 0, f, normal, traction);
    flux[Q_RHO] = u * q[Q_RHO];
    UNROLL (i, DIM)
        flux[Q_MOMENTUM + i] = u * q[Q_MOMENTUM + i] - traction[i];
    flux[Q_ENERGY] = u * q[Q_ENERGY] - dot(traction, f + F_V);
    if (model == HPRI_HEAT)
        flux[Q_ENERGY] += material->alpha * material->alpha * f[F_T] * dot(f + F_J, normal) /
                          vmax(f[F_RHO], splat(TINY));
}

/* Replaces Rusanov's dissipation, speed times the jump in each variable, by Osher's. */
#define hpri_osher_dissipation HPRI_PER_DIM(hpri_osher_dissipation)
hpri_fault hpri_osher_dissipation(const hpr_material *material, hpri_model model,
                                  const face_point *point, const trace sides[2], vec *dissipation);

/* The path-conservative flux. On the straight path, the flux of A and its non-conservative product
 * add up to u dA + (A dv) n, with u and A at the path's middle. */
INLINE hpri_fault riemann_flux(const hpr_material *material, hpri_model model, bool osher,
                               const face_point *point, const trace sides[2], vec *result)
{
    const vec *n = point->normal, *left = sides[0].fields, *right = sides[1].fields;
    vec q[2][MAX_VARIABLES], flux[2][Q_A], u[2], dissipation[MAX_VARIABLES];
    UNROLL (s, 2) {
        conserved_of(model, sides[s].fields, q[s]);
        u[s] = dot(sides[s].fields + F_V, n) - point->speed;
        physical_flux(material, model, n, sides[s].fields, q[s], u[s], flux[s]);
    }
    result[R_SPEED] = vmax(vabs(u[0]) + sides[0].speed, vabs(u[1]) + sides[1].speed);
    UNROLL (v, HPRI_VARIABLES(DIM, model))
        dissipation[v] = result[R_SPEED] * (q[1][v] - q[0][v]);
    if (osher)
        HPRI_CHECK(hpri_osher_dissipation(material, model, point, sides, dissipation));
    UNROLL (v, Q_A)
        result[v] = 0.5 * (flux[0][v] + flux[1][v] - dissipation[v]);
    UNROLL (k, HPRI_VARIABLES(DIM, model) - Q_A) {
        const int v = Q_A + k;
        vec jump = v < Q_J ? 0.5 * (u[0] + u[1]) * (q[1][v] - q[0][v])
                           : u[1] * q[1][v] - u[0] * q[0][v] +
                                 (right[F_T] - left[F_T]) * n[(v - Q_J) % DIM];
        if (k < DIM * DIM) {
            vec stretching = splat(0);
            UNROLL (j, DIM) {
                const int a = F_A + k / DIM * DIM + j;
                stretching += (left[a] + right[a]) * (right[F_V + j] - left[F_V + j]);
            }
            jump += 0.5 * stretching * n[k % DIM];
        }
        result[jump_index(v)] = 0.5 * jump;
        result[jump_index(v) + 1] = 0.5 * dissipation[v];
    }
    return HPRI_NO_FAULT;
}

/* The boundary faces of a block. */
typedef struct {
    int32_t index[LANES]; /* among the boundary faces */
    mask type, varies;
    vec load[HPRI_LOAD_SIZE]; /* where it does not vary */
    trace mean;               /* of the cell inside, where it is transmissive */
} boundary_block;

#define hpri_load_boundary HPRI_PER_DIM(hpri_load_boundary)
#define hpri_boundary_flux HPRI_PER_DIM(hpri_boundary_flux)

hpri_fault hpri_load_boundary(const hpri_update_job *job, const int32_t faces[LANES],
                              const int32_t cells[LANES], boundary_block *b);

/* `slot` counts the points of a face over all time nodes. The second side is overwritten. */
hpri_fault hpri_boundary_flux(const hpri_update_job *job, const boundary_block *b, int slot,
                              const face_point *point, trace sides[2], vec *result);

/* The first-order prediction of any cells, ghosts too. */
INLINE hpri_fault predict_cells(const hpri_update_job *job, const int32_t cells[LANES],
                                trace *result)
{
    vec record[MAX_RECORD];
    gather(job->state->cells.records, job->state->stride, cells, COORDINATES + job->variables,
           record);
    return hpri_predict_constant(job->predictor, record + COORDINATES, result);
}

#endif
