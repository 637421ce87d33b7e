/* The stiffened gas: p = (gamma - 1) rho e - gamma p_inf. It is ideal if p_inf is 0. */
#include "physics/laws/laws.h"

/* In the order that saved states have. */
typedef struct {
    double gruneisen, cv, unused[2], p_inf;
} constants;

#ifdef HPRI_DIM
hpri_fault HPRI_PER_DIM(hpri_gas_kernel)(const void *job, int32_t n)
{
    const eos_job c = *(const eos_job *)job;
    const constants *law = c.constants;
    const double g = law->gruneisen, p_inf = law->p_inf;
    for (int p = 0; p < n; p++) {
        const vec heat = p_inf > 0 ? c.e[p] - p_inf / c.rho[p] : c.e[p];
        c.p[p] = g * c.rho[p] * heat - p_inf;
        c.sound2[p] = g * (g + 1) * heat;
        c.gruneisen[p] = splat(g);
        if (c.thermal) {
            c.temperature[p] = heat * (1 / law->cv);
            c.capacity[p] = splat(law->cv);
        }
    }
    return HPRI_NO_FAULT;
}
#else
static double isentrope_temperature(const void *data, double rho)
{
    const constants *law = data;
    return pow(rho, law->gruneisen) / (law->gruneisen * law->cv);
}

static double closing_speed2(const void *data, double rho0, double pressure)
{
    const constants *law = data;
    return (law->gruneisen + 1) * (pressure + law->p_inf) / rho0;
}

hpr_status hpr_eos_create_ideal_gas(hpr_context *context, double gamma, double cv, hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_ABOVE(context, gamma, 1);
    HPRI_REQUIRE_ABOVE(context, cv, 0);
    return hpr_eos_create_stiffened_gas(context, gamma, cv, 0, eos);
}

hpr_status hpr_eos_create_stiffened_gas(hpr_context *context, double gamma, double cv, double p_inf,
                                        hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_ABOVE(context, gamma, 1);
    HPRI_REQUIRE_ABOVE(context, cv, 0);
    HPRI_REQUIRE_AT_LEAST(context, p_inf, 0);
    constants law = {gamma - 1, cv, .p_inf = p_inf};
    const hpr_eos gas = {.law = {&hpri_gas, &law, .size = sizeof law},
                         .has_temperature = true,
                         .limits_tension = true,
                         .least_pressure = 0 - p_inf,
                         .isentrope_temperature = isentrope_temperature,
                         .closing_speed2 = closing_speed2};
    return hpri_eos_create(context, gas, eos);
}
#endif
