/* Viscosity and conduction at points: how fast they relax, and the wave speeds that they need. */
#include "physics/simd_laws.h"

#include "physics/waves.h"

/* The lag is this part of the time in which sound crosses a cell. */
static const double lag_per_crossing = 0.5;

/* A viscosity that depends on the shear rate is taken where the velocity changes by this part of
 * the speed of sound across a cell. At lower rates the elastic strain is then below this too. */
static const double typical_shear = 0.01;

/* Only a law that is not Newtonian reads the shear rate. */
static hpri_fault find_viscosity(const hpr_material *material, int n, const vec *rho,
                                 const vec *temperature, const vec *shear_rate, vec *mu)
{
    const hpr_potential *potential = material->potential;
    const double scale =
        material->flow.gives_fluidity ? 1 : potential->rho0 * potential->cs * potential->cs / 6;
    const relaxation_job job = {material->flow.law.constants, rho, temperature, .rate = mu,
                                .shear_rate = shear_rate};
    HPRI_CHECK(run_law(&material->flow.law, &job, n));
    for (int p = 0; p < n; p++)
        mu[p] = scale / mu[p];
    return HPRI_NO_FAULT;
}

/* Of a law whose rate rises with the stress, this is the largest viscosity. */
static hpri_fault find_resting_viscosity(const hpr_material *material, const vec *rho,
                                         const vec *temperature, vec *mu)
{
    const hpr_potential *potential = material->potential;
    const double modulus = potential->rho0 * potential->cs * potential->cs;
    const vec log_stress = vlog(splat(HPRI_RESTING_STRAIN * modulus));
    vec log_rate, exponent;
    const relaxation_job job = {material->flow.law.constants,
                                rho,
                                temperature,
                                .log_stress = &log_stress,
                                .log_rate = &log_rate,
                                .exponent = &exponent};
    HPRI_CHECK(run_law(&material->flow.law, &job, 1));
    *mu = modulus / 6 * vexp(-log_rate);
    return HPRI_NO_FAULT;
}

/* Of a material that is given by its conductivity or by a Prandtl number. */
static void find_conductivity(const hpr_material *material, int n, const vec *rho,
                              const vec *temperature, vec *kappa)
{
    if (material->prandtl > 0) /* whose laws cannot fail */
        (void)find_viscosity(material, n, rho, temperature, NULL, kappa);
    for (int p = 0; p < n; p++)
        kappa[p] = material->prandtl > 0
                       ? kappa[p] * (material->potential->eos->cp / material->prandtl)
                       : splat(material->kappa);
}

/* rho J relaxes at the rate T / rho times this, which is rho0 / (T0 tau2) or alpha^2 / kappa. */
static void find_resistance(const hpr_material *material, int n, const vec *rho,
                            const vec *temperature, vec *resistance)
{
    if (material->t0 > 0) {
        const double given =
            material->potential->rho0 / (material->t0 * fmax(material->tau2, TINY));
        for (int p = 0; p < n; p++)
            resistance[p] = splat(given);
        return;
    }
    find_conductivity(material, n, rho, temperature, resistance);
    for (int p = 0; p < n; p++)
        resistance[p] = material->alpha * material->alpha / resistance[p];
}

void hpri_relax_impulse(const hpr_material *material, int n, const vec *h, const vec *temperature,
                        vec *fields, vec *damping)
{
    vec resistance[MAX_POINTS];
    ASSUME_POINTS(n);
    find_resistance(material, n, fields + F_RHO * n, temperature, resistance);
    for (int p = 0; p < n; p++) {
        const vec rho = fields[F_RHO * n + p];
        damping[p] = rho / (rho + h[p] * resistance[p] * positive_part(temperature[p]));
        UNROLL (i, DIM)
            fields[(F_J + i) * n + p] *= damping[p];
    }
}

hpri_fault hpri_relaxation_rates(const hpr_material *material, vec rho, const vec *thermo,
                                 vec rates[HPRI_RELAXATIONS])
{
    const hpr_potential *potential = material->potential;
    const vec *temperature = &thermo[HPRI_T_TEMPERATURE];
    vec *strain = &rates[HPRI_STRAIN_RELAXATION], *heat = &rates[HPRI_HEAT_RELAXATION];
    *strain = *heat = splat(0);
    if (hpri_is_newtonian(&material->flow) || material->flow.may_flow_at_rest) {
        const vec nu = rho * (1 / potential->rho0);
        vec modulus = rho * potential->cs * potential->cs * nu * vcbrt(nu), mu;
        if (material->flow.gives_fluidity)
            modulus *= stiffening(potential, nu);
        HPRI_CHECK(material->flow.may_flow_at_rest
                       ? find_resting_viscosity(material, &rho, temperature, &mu)
                       : find_viscosity(material, 1, &rho, temperature, NULL, &mu));

        *strain = modulus / mu;
    }
    if (hpri_conducts(material)) {
        find_resistance(material, 1, &rho, temperature, heat);
        *heat *= positive_part(*temperature) / rho;
    }
    return HPRI_NO_FAULT;
}

hpri_fault hpri_find_needs(const hpr_material *material, vec rho, const vec *thermo,
                           vec per_diameter, double *needs)
{
    const vec crossing = vsqrt(positive_part(thermo[HPRI_T_SOUND2])) * per_diameter;
    const vec shear_rate = typical_shear * crossing + TINY, area = per_diameter * per_diameter;
    const vec *temperature = &thermo[HPRI_T_TEMPERATURE];
    vec mu = splat(0), kappa = splat(0), warmth = splat(1), per_capacity = splat(0);
    if (hpri_chooses_cs(material))
        HPRI_CHECK(find_viscosity(material, 1, &rho, temperature, &shear_rate, &mu));
    if (material->chooses_alpha) {
        find_conductivity(material, 1, &rho, temperature, &kappa);
        warmth = vmax(*temperature, splat(TINY));
        per_capacity = 1 / vmax(thermo[HPRI_T_CAPACITY], splat(TINY));
    }
    const vec volume = 1 / rho;
    const vec rate =
        crossing * (1 / lag_per_crossing) + vmax(mu, kappa * per_capacity) * volume * area;
    needs[HPRI_NEEDED_MODULUS] = max_lane(mu * rate);
    needs[HPRI_NEEDED_ALPHA2] = max_lane(kappa * rho * rate / warmth);
    needs[HPRI_NEEDED_RATE] = max_lane(rate);
    needs[HPRI_HEAT_CROSSING2] = max_lane(warmth * per_capacity * volume * volume * area);
    return HPRI_NO_FAULT;
}
