/* What a fluid's open sides share. Each chooses the pressure on the face, and the wave that then
 * runs inward gives the rest of the state there. */
#ifndef HPRI_UPDATE_SIMD_OPEN_H
#define HPRI_UPDATE_SIMD_OPEN_H

#include "update/simd_boundary.h"
#include "update/waves.h"

/* A fluid at a point of each face. */
typedef struct {
    const vec *fields;
    hpri_gas lanes[LANES];
} fluid;

/* What the faces see: the prediction on them, that a little way in, their cells' averages, and
 * the material outside. */
typedef struct {
    fluid inside, inner, mean, outside;
    const hpri_update_job *job;
    const boundary_point *point;
} surroundings;

/* The state on one face, and whether its material is from outside. */
typedef struct {
    hpri_gas gas;
    bool enters;
} face_state;

typedef face_state open_rule(const surroundings *s, int lane);

/* The velocity on the face at a pressure. */
static inline double star_velocity(const hpri_gas *inside, double p)
{
    return inside->u - hpri_wave_velocity(inside, p);
}

/* The material outside enters at the velocity that the inside has at this pressure. */
static inline face_state state_at_pressure(const hpri_gas *inside, const hpri_gas *outside,
                                           double p)
{
    const double u = star_velocity(inside, p);
    if (u >= 0)
        return (face_state){hpri_state_on_face(inside, -1, p), false};
    hpri_gas entering = hpri_state_behind(outside, 1, p);
    entering.u = u;
    return (face_state){entering, true};
}

/* The flux of the states that a rule gives. What flows in has the velocity along the face and the
 * scalars of `entering`. */
#define hpri_fluid_flux HPRI_PER_DIM(hpri_fluid_flux)
hpri_fault hpri_fluid_flux(const hpri_update_job *job, const boundary_point *point, mask lanes,
                           open_rule *rule, const trace *outside, const trace *entering,
                           vec *result);

#endif
