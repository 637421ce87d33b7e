/* The jobs of the laws' kernels. Each array is n vectors, and fields are as in simd_physics.h. */
#ifndef HPRI_PHYSICS_SIMD_LAWS_H
#define HPRI_PHYSICS_SIMD_LAWS_H

#include "physics/simd_physics.h"

/* Outside the law's range c^2 must not be positive. T and de/dT are wanted only if `thermal`. */
typedef struct {
    const void *constants;
    bool thermal;
    const vec *rho, *e;
    vec *p, *sound2, *gruneisen, *temperature, *capacity;
} eos_job;

/* From rho and A: sigma[SYMMETRIC][n], sigma_33 in two dimensions, E2 and, if it is wanted, a bound
 * on what E2 adds to squared speeds. */
typedef struct {
    const hpr_potential *potential;
    bool wants_stiffness;
    const vec *fields;
    vec *sigma, *across, *energy, *stiffness;
} potential_job;

/* HPRI_BY_RATE gives `rate`, which is 1 / tau1. HPRI_BY_STRESS gives its logarithm, and the
 * derivative of that by ln sigma_I. A law that gives the fluidity has 1 / mu in place of 1 / tau1;
 * if there is a shear rate, it gives `rate` in simple shear at that, whatever its form. */
typedef struct {
    const void *constants;
    const vec *rho, *temperature, *log_stress;
    vec *rate, *log_rate, *exponent;
    const vec *shear_rate;
} relaxation_job;

/* The flow stress Y, and its derivatives by the plastic strain and by the logarithm of its rate. */
typedef struct {
    const hpri_law *law;
    const vec *strain, *rate, *temperature, *pressure;
    vec *stress, *by_strain, *by_log_rate;
} flow_stress_job;

/* Raises the damage of closed points. The material says where the fields hold its history. */
typedef struct {
    const hpr_material *material;
    const vec *fields, *thermo;
    vec *damage;
} failure_job;

#define hpri_flow_stress HPRI_PER_DIM(hpri_flow_stress)

/* Runs the material's law of flow stress, and softens what it gives. */
hpri_fault hpri_flow_stress(const hpr_material *material, int n, const flow_stress_job *job);

/* (rho / rho0)^beta. The exponents of fluids are thirds, for which a cube root is quicker. */
INLINE vec stiffening(const hpr_potential *potential, vec nu)
{
    if (!potential->is_fluid)
        return potential->beta == 0 ? splat(1) : vpow(nu, potential->beta);
    const vec root = inverse_cbrt(nu), volume = root * root * root;
    return potential->chooses_cs ? root * volume * volume : root * volume;
}

INLINE hpri_fault run_law(const hpri_law *law, const void *job, int n)
{
    const int isa = LANES == 8 ? HPR_ISA_AVX512 : LANES == 4 ? HPR_ISA_AVX2 : HPR_ISA_BASELINE;
    return law->kind->kernels[isa][DIM - 2](job, n);
}

#endif
