/* Fluxes at one point of a moving face, per unit area. */
#ifndef HPRI_UPDATE_SIMD_FLUX_H
#define HPRI_UPDATE_SIMD_FLUX_H

#include "predictor/simd_predictor.h"
#include "update/update.h"

enum {
    R_SPEED = HPRI_R_SPEED(DIM),
    R_JUMPS = HPRI_R_JUMPS(DIM),
    /* Two things follow a flux's result: the jump of traction that it has dissipated, and at the
     * boundary its spill and its report. */
    SPILL = HPRI_SPILL_SIZE(DIM),
    SPILL_AREA = SPILL - 1,
    REPORT = SPILL, /* follows the spill */
    MEASURES = REPORT + HPRI_REPORTS,
    BOUNDARY_TAIL = MEASURES + HPRI_MEASURE_COUNT,
    MAX_RESULT = HPRI_PAD(HPRI_R_SIZE(DIM, MAX_VARIABLES) + DIM + BOUNDARY_TAIL)
};

typedef struct {
    vec normal[DIM];   /* of unit length, out of the first cell */
    vec speed;         /* of the face along it */
    vec area;          /* of the whole face, if it had this girth everywhere */
    vec girth;         /* the face's area there, over that of its simplex */
    vec axis_nearness; /* see nearness_to_axis() */
    vec standing[DIM]; /* the part of the jump of traction that is not to be dissipated */
} face_point;

/* A cell's prediction there; its speeds are the largest in the cell. */
typedef constant_prediction trace;

/* 1 on the axis, falling to 0 at four times a size from it. There the finite volumes have no
 * condition that would hold their one-sided polynomials, so they need more care. */
INLINE vec nearness_to_axis(vec girth, vec size)
{
    return positive_part(1 - girth / ((8 * M_PI) * size));
}

/* The heat flux along a normal, in a material that conducts. */
INLINE vec heat_flux_of(const trace *side, const vec normal[DIM])
{
    const double alpha = side->medium->material->alpha;
    const vec *f = side->fields;
    return alpha * alpha * f[F_T] * dot(f + F_J, normal) / vmax(f[F_RHO], splat(TINY));
}

/* Where a component's half jump is in a result; its dissipation follows. */
INLINE int jump_index(int variable)
{
    return R_JUMPS + 2 * (variable - Q_A);
}

INLINE int imbalance_index(const hpri_update_job *job)
{
    return HPRI_R_SIZE(DIM, job->variables);
}

INLINE int spill_index(const hpri_update_job *job)
{
    return imbalance_index(job) + DIM;
}

/* The jumps across a face, each as the strain of the sound wave that would make it. */
typedef struct {
    vec density, velocity, stress;
} relative_jumps;

/* From the jumps of rho, v . n and t . n, in a material of this specific volume and wave speed. */
INLINE relative_jumps relate(vec density, vec velocity, vec stress, vec volume, vec speed)
{
    const vec per_speed = 1 / speed;
    return (relative_jumps){vabs(density) * volume, vabs(velocity) * per_speed,
                            vabs(stress) * volume * per_speed * per_speed};
}

#define hpri_riemann_flux HPRI_PER_DIM(hpri_riemann_flux)
#define hpri_interior_fluxes HPRI_PER_DIM(hpri_interior_fluxes)
#define hpri_host_fluxes HPRI_PER_DIM(hpri_host_fluxes)
#define hpri_osher_dissipation HPRI_PER_DIM(hpri_osher_dissipation)

/* The update's path-conservative flux between two sides, as a face's result. */
hpri_fault hpri_riemann_flux(const hpri_update_job *job, const face_point *point,
                             const trace sides[2], vec *result);

/* The same at all the points of interior faces, where the host may give the flux. */
hpri_fault hpri_interior_fluxes(const hpri_update_job *job, int count, const face_point *points,
                                trace sides[][2], vec results[][MAX_RESULT]);

/* The host's fluxes of mass, momentum and energy there. */
hpri_fault hpri_host_fluxes(const hpri_update_job *job, int count, const face_point *points,
                            trace sides[][2], vec results[][MAX_RESULT]);

/* Replaces Rusanov's dissipation, speed times the jump in each variable, by Osher's. */
hpri_fault hpri_osher_dissipation(const hpri_update_job *job, hpri_model model,
                                  const face_point *point, const trace sides[2], vec *dissipation);

#define hpri_spall HPRI_PER_DIM(hpri_spall)
#define hpri_crack_flux HPRI_PER_DIM(hpri_crack_flux)
#define hpri_release_tension HPRI_PER_DIM(hpri_release_tension)

/* Gives a solid's new averages their damage. `cracked` are the cells that had failed before. */
hpri_fault hpri_spall(const hpri_medium *medium, mask cracked, vec *q);

/* Replaces a flux in the lanes where either side has cracked. */
void hpri_crack_flux(const hpri_update_job *job, const face_point *point, const trace sides[2],
                     vec *result);

/* Keeps the pressure that a flux passes on from falling below that at which the liquid cavitates.
 */
void hpri_release_tension(const face_point *point, const trace sides[2], vec *result);

/* An expansion is steep if two cells part faster than this part of the speed of their waves. */
#define STEEP_EXPANSION 0.03

/* The power that such an expansion sends from the first cells to the second. `swelling` is the area
 * of the face times the speed beyond that. */
#define hpri_returned_heat HPRI_PER_DIM(hpri_returned_heat)
hpri_fault hpri_returned_heat(const hpri_update_job *job, const int32_t first[LANES],
                              const int32_t second[LANES], vec swelling, vec *power);

/* The first-order prediction of any cells, ghosts too. */
INLINE hpri_fault predict_cells(const hpri_update_job *job, const int32_t cells[LANES],
                                trace *result)
{
    const hpri_medium *medium = hpri_cell_medium(job->state, cells[0]);
    vec record[MAX_RECORD];
    gather_live(job->state, medium, cells, record);
    return hpri_predict_constant(job->predictor, medium, record + COORDINATES, result);
}

#endif
