/* Creates equations of state. */
#include "physics/material.h"

#include "simplex/quadrature.h"
#include <math.h>

static hpr_status create(hpr_context *context, hpr_eos constants, hpr_eos **eos)
{
    HPRI_REQUIRE_POINTER(context, eos);
    *eos = hpri_object_create(context, sizeof **eos);
    if (*eos == NULL)
        return HPR_ERROR_MEMORY;
    constants.object = (*eos)->object;
    **eos = constants;
    return HPR_OK;
}

hpr_status hpr_eos_create_ideal_gas(hpr_context *context, double gamma, double cv, hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_ABOVE(context, gamma, 1);
    HPRI_REQUIRE_ABOVE(context, cv, 0);
    return create(context, (hpr_eos){.kind = HPRI_GAS, .gruneisen = gamma - 1, .cv = cv}, eos);
}

hpr_status hpr_eos_create_stiffened_gas(hpr_context *context, double gamma, double cv, double p_inf,
                                        hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_ABOVE(context, gamma, 1);
    HPRI_REQUIRE_ABOVE(context, cv, 0);
    HPRI_REQUIRE_AT_LEAST(context, p_inf, 0);
    const hpr_eos gas = {.kind = HPRI_GAS, .gruneisen = gamma - 1, .cv = cv, .p_inf = p_inf};
    return create(context, gas, eos);
}

hpr_status hpr_eos_create_mie_gruneisen(hpr_context *context, double rho0, double c0, double s,
                                        double gamma0, hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_ABOVE(context, rho0, 0);
    HPRI_REQUIRE_ABOVE(context, c0, 0);
    HPRI_REQUIRE_AT_LEAST(context, s, 0);
    HPRI_REQUIRE_ABOVE(context, gamma0, 0);
    hpr_eos solid = {.kind = HPRI_MIE_GRUNEISEN,
                     .rho0 = rho0,
                     .bulk2 = c0 * c0,
                     .slope = s,
                     .gruneisen = gamma0};
    hpri_gauss(HPRI_ISENTROPE_POINTS, solid.gauss_nodes, solid.gauss_weights);
    return create(context, solid, eos);
}

hpr_status hpr_eos_create_godunov_romenski(hpr_context *context, double rho0, double k0, double cv,
                                           double t0, double alpha, double gamma, hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_ABOVE(context, rho0, 0);
    HPRI_REQUIRE_ABOVE(context, k0, 0);
    HPRI_REQUIRE_ABOVE(context, cv, 0);
    HPRI_REQUIRE_ABOVE(context, t0, 0);
    HPRI_REQUIRE_ABOVE(context, alpha, 0);
    HPRI_REQUIRE_ABOVE(context, gamma, 0);
    const hpr_eos solid = {.kind = HPRI_GODUNOV_ROMENSKI,
                           .rho0 = rho0,
                           .bulk2 = k0,
                           .cv = cv,
                           .t0 = t0,
                           .alpha = alpha,
                           .gruneisen = gamma};
    return create(context, solid, eos);
}

hpr_status hpr_eos_create_callback(hpr_context *context, hpr_pressure_fn pressure,
                                   hpr_temperature_fn temperature, void *data, hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_POINTER(context, pressure);
    const hpr_eos host = {
        .kind = HPRI_HOST_EOS, .pressure = pressure, .temperature = temperature, .data = data};
    return create(context, host, eos);
}

void hpr_eos_destroy(hpr_eos **eos)
{
    if (eos == NULL)
        return;
    if (hpri_release(*eos))
        hpri_object_free(*eos);
    *eos = NULL;
}

hpr_status hpr_eos_set_thermal(hpr_eos *eos, double cv, double t0)
{
    HPRI_REQUIRE_HANDLE(eos);
    hpr_context *context = eos->object.context;
    HPRI_REQUIRE(context, eos->kind == HPRI_MIE_GRUNEISEN, "eos is not a Mie-Grueneisen solid");
    HPRI_REQUIRE_ABOVE(context, cv, 0);
    HPRI_REQUIRE_AT_LEAST(context, t0, 0);
    HPRI_TRY(hpri_require_unused(&eos->object, __func__));
    eos->cv = cv;
    eos->t0 = t0;
    return HPR_OK;
}

hpr_status hpr_eos_set_linear_tension(hpr_eos *eos, int32_t enabled)
{
    HPRI_REQUIRE_HANDLE(eos);
    HPRI_REQUIRE(eos->object.context, eos->kind == HPRI_MIE_GRUNEISEN,
                 "eos is not a Mie-Grueneisen solid");
    HPRI_TRY(hpri_require_unused(&eos->object, __func__));
    eos->linear_tension = enabled != 0;
    return HPR_OK;
}
