/* The fluxes through the boundary: what each is given, and what the closed ones share. */
#ifndef HPRI_UPDATE_SIMD_BOUNDARY_H
#define HPRI_UPDATE_SIMD_BOUNDARY_H

#include "physics/impedance.h"
#include "update/simd_flux.h"

/* The boundary faces of a block. */
typedef struct {
    int32_t index[LANES];          /* among the boundary faces */
    mask flux, traits;             /* from the row of each face's type */
    mask varies;                   /* its condition has a callback */
    vec load[HPRI_FULL_LOAD_SIZE]; /* where it has none */
    mask curved;                   /* it is a curved slip wall, and the scheme follows the curve */
    vec tilts[DIM][DIM]; /* at the face's nodes, as in nodal.h; zero unless it is curved */
    mask is_held;        /* the heat of its load is a temperature, and not a flux */
    /* If any face looks inside: the cell's averages, and what its rim remembers. */
    trace mean, first;
    vec typical[HPRI_REPORTS];
} boundary_block;

/* What the curvature of a slip wall adds at a point: see per_dim/wall.c. */
typedef struct {
    vec speed;         /* of the material along the face's normal */
    vec traction[DIM]; /* along the face */
    vec power;
} curvature_terms;

/* One quadrature point of those faces. */
typedef struct {
    const boundary_block *block;
    const face_point *face;
    const double *barycentric; /* in the face */
    /* The prediction on the face. Then, if any face looks inside, that at the depth of the cell's
     * centroid; at an interface, that of the other material. */
    const trace *sides;
    vec *report;   /* [HPRI_REPORTS] for a transmissive flux to fill: see outlets.c */
    vec *measures; /* [HPRI_MEASURE_COUNT] a flux that passes heat corrects them in its lanes */
    vec load[HPRI_FULL_LOAD_SIZE];
    vec contact[DIM], contact_power; /* contact's share of that load, and the work that it does */
    curvature_terms curvature;
    /* The conserved variables outside, in the lanes that take a state. */
    vec given[HPRI_PAD(MAX_VARIABLES)];
} boundary_point;

/* Fills a face's result in `lanes`. The other lanes belong to faces of other types. Their results
 * are thrown away, but computing them must raise no fault. */
typedef hpri_fault boundary_flux(const hpri_update_job *job, const boundary_point *point,
                                 mask lanes, vec *result);

#define hpri_wall_flux HPRI_PER_DIM(hpri_wall_flux)
#define hpri_surface_flux HPRI_PER_DIM(hpri_surface_flux)
#define hpri_relaxed_surface_flux HPRI_PER_DIM(hpri_relaxed_surface_flux)
#define hpri_transmissive_flux HPRI_PER_DIM(hpri_transmissive_flux)
#define hpri_given_state_flux HPRI_PER_DIM(hpri_given_state_flux)
#define hpri_pressure_flux HPRI_PER_DIM(hpri_pressure_flux)
#define hpri_reservoir_flux HPRI_PER_DIM(hpri_reservoir_flux)
#define hpri_inflow_flux HPRI_PER_DIM(hpri_inflow_flux)
#define hpri_interface_flux HPRI_PER_DIM(hpri_interface_flux)
boundary_flux hpri_wall_flux, hpri_surface_flux, hpri_relaxed_surface_flux, hpri_transmissive_flux,
    hpri_given_state_flux, hpri_pressure_flux, hpri_reservoir_flux, hpri_inflow_flux,
    hpri_interface_flux;

#define hpri_load_boundary HPRI_PER_DIM(hpri_load_boundary)
#define hpri_boundary_fluxes HPRI_PER_DIM(hpri_boundary_fluxes)
#define hpri_find_curvature_terms HPRI_PER_DIM(hpri_find_curvature_terms)

hpri_fault hpri_load_boundary(const hpri_update_job *job, const int32_t faces[LANES],
                              const int32_t cells[LANES], boundary_block *b);

/* Gives each point of each face, at time node t, the flux of its type and then its spill. */
hpri_fault hpri_boundary_fluxes(const hpri_update_job *job, const boundary_block *b, int t,
                                const face_point *faces, trace sides[][2],
                                vec results[][MAX_RESULT]);

/* Takes all the points of the faces at one time, whose terms are zero. */
void hpri_find_curvature_terms(const hpri_update_job *job, boundary_point *points);

/* The lanes whose faces have any of some traits. */
INLINE mask lanes_with(const boundary_block *b, unsigned traits)
{
    return (b->traits & (int64_t)traits) != 0;
}

/* The solution of a Riemann problem on the face itself, which is called its star state. */
typedef struct {
    vec traction[DIM], velocity[DIM];
    vec imbalance[DIM]; /* the cell's traction less the star's, as far as it changes the velocity */
    vec power;          /* of the traction, per unit area */
} star_state;

/* The change of a side's velocity for a unit change of its traction; 0 where it has no wave. */
INLINE hpri_impedance compliance_of(const trace *side)
{
    const vec rho = side->fields[F_RHO];
    return (hpri_impedance){
        1 / vmax(rho * side->speed, splat(TINY)),
        choose(side->shear_speed > 0, 1 / vmax(rho * side->shear_speed, splat(TINY)), splat(0))};
}

/* The result of a face that passes no mass and no heat. The flux of momentum is minus the traction,
 * and that of energy minus its power. A jumps by (A dv) n, where dv leads from the cell's velocity
 * to the star state's. The normal part of rho J is damped at the speed of the waves. */
INLINE void closed_flux(const hpri_update_job *job, const boundary_point *point,
                        const star_state *star, vec *result)
{
    const trace *inside = &point->sides[0];
    const vec *n = point->face->normal, *f = inside->fields;
    const vec u = dot(f + F_V, n) - point->face->speed;
    vec change[DIM];
    result[Q_RHO] = splat(0);
    UNROLL (i, DIM) {
        result[Q_MOMENTUM + i] = -star->traction[i];
        result[imbalance_index(job) + i] = star->imbalance[i];
        change[i] = star->velocity[i] - f[F_V + i];
    }
    result[Q_ENERGY] = -star->power;
    result[R_SPEED] = inside->speed + vabs(u);
    for (int v = Q_A; v < job->variables; v++) {
        const int k = v - Q_A, i = v - Q_J;
        const hpri_transport transport = hpri_variable_at(inside->medium, v)->transport;
        if (transport == HPRI_CARRIED || transport == HPRI_ADVECTED)
            result[jump_index(v)] = splat(0);
        else if (transport == HPRI_STRETCHED)
            result[jump_index(v)] =
                k < DIM * DIM ? dot(f + F_A + k / DIM * DIM, change) * n[k % DIM] : splat(0);
        else
            result[jump_index(v)] = inside->speed * dot(f + F_J, n) * n[i] - u * f[F_J + i];
        result[jump_index(v) + 1] = splat(0);
    }
}

/* The heat wave that runs into a cell ties the temperature T* on its face to the normal part j of
 * rho J: T* = T + c (j - j*). The heat flux out of the cell, alpha^2 T* j* / rho, is then
 * conductance T* (insulated - T*). */
typedef struct {
    vec conductance, insulated;
} heat_wave;

INLINE heat_wave heat_wave_of(const trace *side, const vec n[DIM], double outward)
{
    const double alpha = side->medium->material->alpha;
    const vec *f = side->fields;
    return (heat_wave){alpha * alpha / (vmax(f[F_RHO], splat(TINY)) * side->speed + TINY),
                       f[F_T] + outward * side->speed * dot(f + F_J, n)};
}

/* Opens a closed flux to heat, where T* is `rise` above that of an insulated face. */
INLINE void admit_heat(const vec n[DIM], vec rise, vec inflow, vec *result)
{
    result[Q_ENERGY] -= inflow;
    UNROLL (i, DIM)
        result[jump_index(Q_J + i)] += rise * n[i];
}

/* The spill of a face: what the material carries through it at the star state's velocity. */
INLINE void find_spill(const boundary_point *point, mask lanes, const star_state *star,
                       vec spill[SPILL])
{
    const vec *f = point->sides[0].fields;
    const vec through =
        choose(lanes, dot(star->velocity, point->face->normal) - point->face->speed, splat(0));
    flow_to_conserved(f, spill);
    UNROLL (v, Q_A)
        spill[v] *= through;
    spill[SPILL_AREA] = splat(1);
}

#endif
