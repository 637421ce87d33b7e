/* The stiffened gas with Noble and Abel's covolume b and an offset q of the energy:
 *
 *     p = (gamma - 1) (e - q) / (v - b) - gamma p_inf,      cv T = e - q - p_inf (v - b),
 *
 * where v = 1 / rho. See O. Le Metayer and R. Saurel, Phys. Fluids 28 (2016) 046102. It is the
 * ideal gas if p_inf, b and q are 0. */
#include "physics/laws/laws.h"

/* In the order that saved states have. */
typedef struct {
    double gruneisen, cv, unused[2], p_inf, b, q;
} constants;

/* The least part of the volume that b leaves free, in quotients. Without any the law is invalid. */
static const double least_room = 1e-12;

#ifdef HPRI_DIM
hpri_fault HPRI_PER_DIM(hpri_gas_kernel)(const void *job, int32_t n)
{
    const eos_job c = *(const eos_job *)job;
    const constants *law = c.constants;
    const double g = law->gruneisen, p_inf = law->p_inf, b = law->b, q = law->q;
    for (int p = 0; p < n; p++) {
        const vec room = 1 - b * c.rho[p];
        const vec crowding = b > 0 ? 1 / vmax(room, splat(least_room)) : splat(1);
        const vec heat = p_inf > 0 ? c.e[p] - q - p_inf * room / c.rho[p] : c.e[p] - q;
        c.p[p] = g * crowding * c.rho[p] * heat - p_inf;
        c.sound2[p] = choose(room > 0, g * (g + 1) * heat * crowding * crowding, splat(0));
        c.gruneisen[p] = g * crowding;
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
    return pow(rho / fmax(1 - law->b * rho, least_room), law->gruneisen) /
           (law->gruneisen * law->cv);
}

static double density_by_temperature(const void *data, double pressure, double temperature)
{
    const constants *law = data;
    const double total = pressure + law->p_inf;
    return total > 0 ? total / (law->gruneisen * law->cv * temperature + law->b * total) : 0;
}

static double density_by_energy(const void *data, double pressure, double energy)
{
    const constants *law = data;
    const double total = pressure + (law->gruneisen + 1) * law->p_inf;
    return energy > law->q ? total / (law->gruneisen * (energy - law->q) + law->b * total) : 0;
}

hpr_status hpr_eos_create_ideal_gas(hpr_context *context, double gamma, double cv, hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_ABOVE(context, gamma, 1);
    HPRI_REQUIRE_ABOVE(context, cv, 0);
    return hpr_eos_create_noble_abel(context, gamma, cv, 0, 0, 0, eos);
}

hpr_status hpr_eos_create_stiffened_gas(hpr_context *context, double gamma, double cv, double p_inf,
                                        hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_ABOVE(context, gamma, 1);
    HPRI_REQUIRE_ABOVE(context, cv, 0);
    HPRI_REQUIRE_AT_LEAST(context, p_inf, 0);
    return hpr_eos_create_noble_abel(context, gamma, cv, p_inf, 0, 0, eos);
}

hpr_status hpr_eos_create_noble_abel(hpr_context *context, double gamma, double cv, double p_inf,
                                     double b, double q, hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_ABOVE(context, gamma, 1);
    HPRI_REQUIRE_CONSTANT(context, gamma);
    HPRI_REQUIRE_CONSTANT(context, p_inf);
    HPRI_REQUIRE_DIVISOR(context, cv);
    HPRI_REQUIRE_CONSTANT(context, b);
    HPRI_REQUIRE_BETWEEN(context, q, -HPRI_LARGEST_CONSTANT, HPRI_LARGEST_CONSTANT);
    constants law = {gamma - 1, cv, .p_inf = p_inf, .b = b, .q = q};
    const hpr_eos gas = {.law = {&hpri_gas, &law, .size = sizeof law},
                         .has_temperature = true,
                         .cp = gamma * cv,
                         .limits_tension = true,
                         .least_pressure = 0 - p_inf,
                         .isentrope_temperature = isentrope_temperature,
                         .density_by_temperature = density_by_temperature,
                         .density_by_energy = density_by_energy};
    return hpri_eos_create(context, gas, eos);
}
#endif
