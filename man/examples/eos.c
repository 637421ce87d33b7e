#include "try.h"

/* Air or water, in SI units. */
hpr_status make_fluid(hpr_context *context, int water, hpr_eos **eos)
{
    if (water)
        return hpr_eos_create_stiffened_gas(context, 4.4, 590, 6e8, eos);
    return hpr_eos_create_ideal_gas(context, 1.4, 718, eos);
}

/* Copper in SI units, with a temperature and a wide range in tension. */
hpr_status make_copper(hpr_context *context, hpr_eos **eos)
{
    TRY(hpr_eos_create_mie_gruneisen(context, 8930, 3940, 1.49, 2, eos));
    TRY(hpr_eos_set_thermal(*eos, 390, 300));
    return hpr_eos_set_linear_tension(*eos, 1);
}

/* Hyperelastic copper, in g/cm^3, km/s and K. */
hpr_status make_elastic_copper(hpr_context *context, hpr_potential **potential)
{
    const double rho0 = 8.93, c0 = 4.6, b0 = 2.1;
    const double k0 = c0 * c0 - 4 * b0 * b0 / 3;
    hpr_eos *eos = NULL;
    TRY(hpr_eos_create_godunov_romenski(context, rho0, k0, 3.9e-4, 300, 1, 2, &eos));
    const hpr_status status = hpr_potential_create_godunov_romenski(eos, rho0, b0, 3, potential);
    hpr_eos_destroy(&eos); /* the potential has its own reference */
    return status;
}

/* An ideal gas with gamma = 1.4. */
static hpr_status gas_pressure(void *data, int64_t count, const double *rho, const double *e,
                               double *p, double *c2, double *gruneisen)
{
    (void)data;
    for (int64_t i = 0; i < count; i++) {
        p[i] = 0.4 * rho[i] * e[i];
        c2[i] = 1.4 * 0.4 * e[i];
        gruneisen[i] = 0.4;
    }
    return HPR_OK;
}

/* Its specific heat is 718. */
static hpr_status gas_temperature(void *data, int64_t count, const double *rho, const double *e,
                                  double *t, double *cv)
{
    (void)data, (void)rho;
    for (int64_t i = 0; i < count; i++) {
        t[i] = e[i] / 718;
        cv[i] = 718;
    }
    return HPR_OK;
}

/* Makes the host's own gas, and checks its derivatives at one state. */
hpr_status make_own_gas(hpr_context *context, hpr_eos **eos)
{
    const double rho = 1.2, e = 2e5;
    TRY(hpr_eos_create_callback(context, gas_pressure, gas_temperature, NULL, eos));
    return hpr_eos_check(*eos, 1, &rho, &e, 1e-6);
}

/* Finds the sound speed at a density and a pressure. */
hpr_status sound_speed(const hpr_eos *eos, double rho, double p, double *c)
{
    double e = 0;
    TRY(hpr_eos_energy_from_pressure(eos, 1, &rho, &p, &e));
    return hpr_eos_evaluate(eos, 1, &rho, &e, NULL, c, NULL);
}

/* Finds the pressure on the isentrope s = 0. */
hpr_status isentrope(const hpr_eos *eos, double rho, double *p)
{
    const double s = 0;
    double e = 0;
    TRY(hpr_eos_energy_from_entropy(eos, 1, &rho, &s, &e));
    return hpr_eos_evaluate(eos, 1, &rho, &e, p, NULL, NULL);
}
