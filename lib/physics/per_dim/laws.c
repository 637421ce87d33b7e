/* Runs a material's laws on the fields of some points. */
#include "physics/simd_laws.h"

hpri_fault hpri_eos_apply(const hpr_eos *eos, int with, int n, vec *fields, vec *thermo)
{
    const eos_job job = {.constants = eos->law.constants,
                         .thermal = (with & HPRI_WITH_TEMPERATURE) && eos->has_temperature,
                         .rho = fields + F_RHO * n,
                         .e = thermo + HPRI_T_ENERGY * n,
                         .p = fields + F_P * n,
                         .sound2 = thermo + HPRI_T_SOUND2 * n,
                         .gruneisen = thermo + HPRI_T_GRUNEISEN * n,
                         .temperature = thermo + HPRI_T_TEMPERATURE * n,
                         .capacity = thermo + HPRI_T_CAPACITY * n};
    for (int p = 0; p < n && (with & HPRI_WITH_TEMPERATURE) && !job.thermal; p++)
        job.temperature[p] = job.capacity[p] = splat(0);
    return run_law(&eos->law, &job, n);
}

hpri_fault hpri_potential_apply(const hpr_potential *potential, int with, int n, vec *fields,
                                vec *thermo)
{
    const potential_job job = {.potential = potential,
                               .wants_stiffness = with & HPRI_WITH_SPEED,
                               .fields = fields,
                               .sigma = fields + F_SIGMA * n,
                               .across = thermo + HPRI_T_SIGMA33 * n,
                               .energy = thermo + HPRI_T_SHEAR_ENERGY * n,
                               .stiffness = thermo + HPRI_T_STIFFNESS * n};
    return run_law(&potential->law, &job, n);
}

hpri_fault hpri_stress_intensity(const hpr_potential *potential, int n, const vec *fields,
                                 vec *intensity)
{
    vec sigma[SYMMETRIC * MAX_POINTS], across[MAX_POINTS], energy[MAX_POINTS], unused[MAX_POINTS];
    const potential_job job = {potential, false, fields, sigma, across, energy, unused};
    HPRI_CHECK(run_law(&potential->law, &job, n));
    for (int p = 0; p < n; p++)
        intensity[p] = von_mises(n, sigma + p, DIM == 2 ? across[p] : splat(0));
    return HPRI_NO_FAULT;
}

hpri_fault hpri_flow_stress(const hpr_material *material, int n, const flow_stress_job *job)
{
    static const double least_homologous = 1e-30; /* vpow() needs a positive base */
    const hpri_flow *flow = &material->flow;
    HPRI_CHECK(run_law(&flow->law, job, n));
    for (int p = 0; p < n && flow->softening.exponent > 0; p++) {
        const double t0 = flow->softening.t0, range = flow->softening.t_melt - t0;
        const vec homologous = clamp((job->temperature[p] - t0) * (1 / range), least_homologous, 1);
        const vec factor = positive_part(1 - vpow(homologous, flow->softening.exponent));
        job->stress[p] *= factor;
        job->by_strain[p] *= factor;
        job->by_log_rate[p] *= factor;
    }
    return HPRI_NO_FAULT;
}

hpri_fault hpri_grow_damage(const hpr_material *material, int n, vec *fields, const vec *thermo)
{
    const failure_job job = {material, fields, thermo,
                             fields + hpri_history_field(material, DIM, HPR_VARIABLE_DAMAGE) * n};
    return run_law(&material->failure, &job, n);
}
