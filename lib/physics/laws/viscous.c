/* A constant relaxation time: a Newtonian or Maxwell fluid, and in the limit an elastic solid.
 * Under a fluid's potential the constant is the viscosity. */
#include "physics/laws/laws.h"

#ifdef HPRI_DIM
hpri_fault HPRI_PER_DIM(hpri_viscous_kernel)(const void *job, int32_t n)
{
    const relaxation_job *c = job;
    const double tau1 = *(const double *)c->constants, rate = 1 / (tau1 > TINY ? tau1 : TINY);
    for (int p = 0; p < n; p++)
        c->rate[p] = splat(rate);
    return HPRI_NO_FAULT;
}
#else
hpr_status hpr_material_set_relaxation_time(hpr_material *material, double tau1)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE(material->object.context, isgreaterequal(tau1, 0),
                 "tau1 is %g; it must be at least 0", tau1);
    if (material->potential->cs == 0 && !material->potential->is_fluid)
        tau1 = 0; /* without stiffness it is inviscid */
    const hpri_flow fluid = {{&hpri_viscous, &tau1, .size = sizeof tau1},
                             HPRI_BY_RATE,
                             .viscous = true,
                             .longest_tau1 = tau1};
    return hpri_set_flow(material, isinf(tau1) ? (hpri_flow){.form = HPRI_NO_FLOW} : fluid,
                         __func__);
}

hpr_status hpr_material_set_viscosity(hpr_material *material, double mu)
{
    HPRI_REQUIRE_HANDLE(material);
    const double cs = material->potential->cs;
    HPRI_REQUIRE_AT_LEAST(material->object.context, mu, 0);
    if (material->potential->is_fluid && mu > 0) {
        HPRI_REQUIRE_DIVISOR(material->object.context, mu);
        const hpri_flow flow = {{&hpri_viscous, &mu, .size = sizeof mu}, .form = HPRI_BY_RATE};
        return hpri_set_fluidity(material, flow, __func__);
    }
    HPRI_REQUIRE(material->object.context, cs > 0 || mu == 0, "a viscosity needs cs above 0");
    HPRI_TRY(hpri_require_unused(&material->object, __func__));
    return hpr_material_set_relaxation_time(
        material, mu > 0 ? 6 * mu / (material->potential->rho0 * cs * cs) : 0);
}
#endif
