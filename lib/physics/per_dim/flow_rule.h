/* The scalar equation of a relaxation time that depends on the stress:
 * k = time / tau1(trial_stress / (1 + k)). */
#ifndef HPRI_PHYSICS_FLOW_RULE_H
#define HPRI_PHYSICS_FLOW_RULE_H

#include "physics/simd_physics.h"

typedef struct {
    const vec *density, *temperature;
    vec time[MAX_POINTS];
    vec trial_stress[MAX_POINTS];
    mask active[MAX_POINTS]; /* the other lanes keep their results */

    vec k[MAX_POINTS];
    vec exponent[MAX_POINTS]; /* -d ln tau1 / d ln sigma_I */
} flow_rule;

#define hpri_solve_flow_rule HPRI_PER_DIM(hpri_solve_flow_rule)

/* Unless it is the first solve, the previous results are the first guess. */
hpri_fault hpri_solve_flow_rule(const hpr_material *material, int n, bool first, flow_rule *rule);

#endif
