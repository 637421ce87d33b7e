/* The scalar equation of a relaxation time that depends on the stress:
 * k = time / tau1(trial_stress correction / (1 + k)). */
#ifndef HPRI_PHYSICS_FLOW_RULE_H
#define HPRI_PHYSICS_FLOW_RULE_H

#include "physics/simd_laws.h"

typedef struct {
    const vec *density, *temperature;
    vec time[MAX_POINTS];
    vec trial_stress[MAX_POINTS];
    vec skew[MAX_POINTS];    /* tr E^3 / tr E^2, of the trial strain E */
    mask active[MAX_POINTS]; /* the other lanes keep their results */

    vec k[MAX_POINTS];
    vec exponent[MAX_POINTS]; /* -d ln tau1 / d ln sigma_I */
} flow_rule;

/* The correction is 1 at small strain. This is its term of first order in the strain, as far as
 * that can be trusted; lambda is k / (2 (1 + k)). */
INLINE vec stress_correction(vec skew, vec lambda)
{
    static const double largest_skew = 0.05;
    return 1 + clamp(skew, -largest_skew, largest_skew) * lambda * (3 * lambda - 4);
}

#define hpri_solve_flow_rule HPRI_PER_DIM(hpri_solve_flow_rule)

/* Unless it is the first solve, the previous results are the first guess. */
hpri_fault hpri_solve_flow_rule(const hpr_material *material, int n, bool first, flow_rule *rule);

#endif
