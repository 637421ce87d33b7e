/* The ways to make a material conduct heat. Each replaces the one before. */
#include "physics/material.h"

/* Checks what all of them need, and forgets the one before. */
static hpr_status start(hpr_material *material, double alpha, bool chosen, const char *function)
{
    if ((alpha > 0 || chosen) && !material->potential->eos->has_temperature)
        return HPRI_FAIL(material->object.context, HPR_ERROR_ARGUMENT,
                         "%s: heat conduction needs an equation of state with a temperature: give "
                         "it cv",
                         function);
    HPRI_TRY(hpri_require_unused(&material->object, function));
    material->alpha = alpha;
    material->chooses_alpha = chosen;
    material->t0 = material->tau2 = material->kappa = material->prandtl = 0;
    return HPR_OK;
}

hpr_status hpr_material_set_heat(hpr_material *material, double alpha, double t0, double tau2)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_CONSTANT(context, alpha);
    HPRI_REQUIRE_ABOVE(context, t0, 0);
    HPRI_REQUIRE(context, isgreaterequal(tau2, 0), "tau2 is %g; it must be at least 0", tau2);
    HPRI_TRY(start(material, alpha, false, __func__));
    material->t0 = t0;
    material->tau2 = tau2;
    return HPR_OK;
}

hpr_status hpr_material_set_conductivity(hpr_material *material, double alpha, double t0,
                                         double kappa)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE_ABOVE(material->object.context, alpha, 0);
    HPRI_REQUIRE_ABOVE(material->object.context, t0, 0);
    HPRI_REQUIRE_AT_LEAST(material->object.context, kappa, 0);
    return hpr_material_set_heat(material, alpha, t0,
                                 kappa * material->potential->rho0 / (alpha * alpha * t0));
}

hpr_status hpr_material_set_fourier(hpr_material *material, double kappa)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE_CONSTANT(material->object.context, kappa);
    HPRI_TRY(start(material, 0, kappa > 0, __func__));
    material->kappa = kappa;
    return HPR_OK;
}

hpr_status hpr_material_set_prandtl(hpr_material *material, double prandtl)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_DIVISOR(context, prandtl);
    HPRI_REQUIRE(context, hpri_is_newtonian(&material->flow),
                 "a Prandtl number needs a Newtonian viscosity above 0; give the conductivity");
    HPRI_REQUIRE(context, material->potential->eos->cp > 0,
                 "a Prandtl number needs an ideal or a stiffened gas; give the conductivity");
    HPRI_TRY(start(material, material->alpha, material->alpha == 0, __func__));
    material->prandtl = prandtl;
    return HPR_OK;
}
