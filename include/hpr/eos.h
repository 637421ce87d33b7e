/** @file
 * The equation of state: the energy E1(rho, s) of the material at rest and free of shear.
 *
 * It is given as pressure and temperature in terms of the density rho and the internal energy per
 * unit mass e = E1. A state is valid where rho and the squared sound speed are positive.
 */
#ifndef HPR_EOS_H
#define HPR_EOS_H

#include <hpr/context.h>

#ifdef __cplusplus
extern "C" {
#endif

/** An equation of state. */
typedef struct hpr_eos hpr_eos;

/** Gives the pressure and its derivatives. Called from several threads at once.
 *
 * Outside its valid range it returns a squared sound speed that is not positive.
 *
 * @param data the host's pointer
 * @param count the number of states
 * @param density [count] positive (kg/m^3)
 * @param energy [count] internal energy per unit mass (J/kg)
 * @param[out] pressure [count] the pressure (Pa)
 * @param[out] sound_speed_squared [count] dp/drho at constant entropy (m^2/s^2)
 * @param[out] gruneisen [count] (dp/de) / rho at constant density
 * @return HPR_OK, or anything else to stop with HPR_ERROR_CALLBACK
 */
typedef hpr_status (*hpr_pressure_fn)(void *data, int64_t count, const double *density,
                                      const double *energy, double *pressure,
                                      double *sound_speed_squared, double *gruneisen);

/** Gives the temperature and its derivative. Called from several threads at once.
 *
 * @param data the host's pointer
 * @param count the number of states
 * @param density [count] positive (kg/m^3)
 * @param energy [count] internal energy per unit mass (J/kg)
 * @param[out] temperature [count] the temperature (K)
 * @param[out] heat_capacity [count] de/dT at constant density (J/(kg K))
 * @return HPR_OK, or anything else to stop with HPR_ERROR_CALLBACK
 */
typedef hpr_status (*hpr_temperature_fn)(void *data, int64_t count, const double *density,
                                         const double *energy, double *temperature,
                                         double *heat_capacity);

/** Creates the ideal gas: p = (gamma - 1) rho e, T = e / cv, s = cv ln(p / rho^gamma).
 *
 * @param context the context
 * @param gamma the ratio of specific heats, above 1
 * @param cv the specific heat at constant volume, positive (J/(kg K))
 * @param[out] eos the new handle
 */
hpr_status hpr_eos_create_ideal_gas(hpr_context *context, double gamma, double cv, hpr_eos **eos);

/** Creates the stiffened gas: p = (gamma - 1) rho e - gamma p_inf, T = (e - p_inf / rho) / cv.
 *
 * @param context the context
 * @param gamma above 1
 * @param cv the specific heat at constant volume, positive (J/(kg K))
 * @param p_inf the stiffening pressure, not negative (Pa)
 * @param[out] eos the new handle
 */
hpr_status hpr_eos_create_stiffened_gas(hpr_context *context, double gamma, double cv, double p_inf,
                                        hpr_eos **eos);

/** Creates the stiffened gas with Noble and Abel's covolume, which suits a liquid.
 *
 * With v = 1 / rho, p = (gamma - 1) (e - q) / (v - b) - gamma p_inf and
 * T = (p + p_inf) (v - b) / ((gamma - 1) cv). It is valid for densities below 1 / b. In SI units,
 * water near 293 K has gamma = 1.13, cv = 3700, p_inf = 5.22e8, b = 7.317e-4 and any q.
 *
 * @param context the context
 * @param gamma the ratio of specific heats, above 1
 * @param cv the specific heat at constant volume, positive (J/(kg K))
 * @param p_inf the stiffening pressure, not negative (Pa)
 * @param b the covolume, not negative (m^3/kg)
 * @param q the offset of the internal energy (J/kg)
 * @param[out] eos the new handle
 */
hpr_status hpr_eos_create_noble_abel(hpr_context *context, double gamma, double cv, double p_inf,
                                     double b, double q, hpr_eos **eos);

/** Creates the Mie-Grueneisen solid: p = rho0 c0^2 f + rho0 gamma0 e.
 *
 * With eta = 1 - rho0 / rho, f = eta (1 - gamma0 eta / 2) / (1 - s eta)^2, in tension too. It is
 * valid for s eta < 1, and in tension until the sound speed vanishes, near rho = 0.7 rho0 for
 * metals.
 *
 * @param context the context
 * @param rho0 the reference density, positive (kg/m^3)
 * @param c0 the bulk sound speed there, positive (m/s)
 * @param s the slope of shock speed against particle speed, not negative
 * @param gamma0 the Grueneisen coefficient at rho0, positive
 * @param[out] eos the new handle
 */
hpr_status hpr_eos_create_mie_gruneisen(hpr_context *context, double rho0, double c0, double s,
                                        double gamma0, hpr_eos **eos);

/** Creates the hydrostatic part of the Godunov-Romenski solid.
 *
 * With nu = rho / rho0, E1 = k0 (nu^alpha - 1)^2 / (2 alpha^2) + cv t0 nu^gamma (exp(s / cv) - 1).
 *
 * @param context the context
 * @param rho0 the reference density, positive (kg/m^3)
 * @param k0 the squared bulk sound speed, c0^2 - 4 b0^2 / 3 in terms of the longitudinal and shear
 *        speeds; positive (m^2/s^2)
 * @param cv the specific heat, positive (J/(kg K))
 * @param t0 the reference temperature, positive (K)
 * @param alpha positive
 * @param gamma the Grueneisen coefficient, positive
 * @param[out] eos the new handle
 */
hpr_status hpr_eos_create_godunov_romenski(hpr_context *context, double rho0, double k0, double cv,
                                           double t0, double alpha, double gamma, hpr_eos **eos);

/** Creates an equation of state from the host's functions.
 *
 * @param context the context
 * @param pressure required
 * @param temperature NULL if no heat is conducted
 * @param data passed to both; it must outlive every handle that uses this one
 * @param[out] eos the new handle
 */
hpr_status hpr_eos_create_callback(hpr_context *context, hpr_pressure_fn pressure,
                                   hpr_temperature_fn temperature, void *data, hpr_eos **eos);

/** Releases an equation of state.
 *
 * @param[in,out] eos set to NULL; NULL is accepted
 */
void hpr_eos_destroy(hpr_eos **eos);

/** Gives a Mie-Grueneisen solid a temperature and an entropy.
 *
 * T = t0 exp(gamma0 eta) + (e - es) / cv, where es is the energy on the isentrope through rho0.
 *
 * @param eos a Mie-Grueneisen solid that no other handle uses yet
 * @param cv the specific heat, positive (J/(kg K))
 * @param t0 the temperature at rho0 and e = 0, not negative (K)
 * @return HPR_ERROR_ORDER if a potential uses the equation of state
 */
hpr_status hpr_eos_set_thermal(hpr_eos *eos, double cv, double t0);

/** Makes a Mie-Grueneisen solid linear in tension: f = rho / rho0 - 1 below rho0.
 *
 * That extends its range to much lower densities. It is off by default.
 *
 * @param eos a Mie-Grueneisen solid that no other handle uses yet
 * @param enabled 0 or 1
 * @return HPR_ERROR_ORDER if a potential uses the equation of state
 */
hpr_status hpr_eos_set_linear_tension(hpr_eos *eos, int32_t enabled);

/** Evaluates an equation of state. Any of the results may be NULL.
 *
 * @param eos the equation of state
 * @param count the number of states
 * @param density [count] the density (kg/m^3)
 * @param energy [count] internal energy per unit mass (J/kg)
 * @param[out] pressure [count] the pressure (Pa)
 * @param[out] sound_speed [count] the sound speed (m/s)
 * @param[out] temperature [count] 0 if the equation of state has none (K)
 * @return HPR_ERROR_RANGE for a state outside the valid range; HPR_ERROR_CALLBACK if a callback
 *         fails or gives a value that is not finite
 */
hpr_status hpr_eos_evaluate(const hpr_eos *eos, int64_t count, const double *density,
                            const double *energy, double *pressure, double *sound_speed,
                            double *temperature);

/** Finds the internal energy that gives a pressure.
 *
 * @param eos the equation of state
 * @param count the number of states
 * @param density [count] the density (kg/m^3)
 * @param pressure [count] the pressure (Pa)
 * @param[out] energy [count] internal energy per unit mass (J/kg)
 * @return HPR_ERROR_RANGE if no valid state has that pressure
 */
hpr_status hpr_eos_energy_from_pressure(const hpr_eos *eos, int64_t count, const double *density,
                                        const double *pressure, double *energy);

/** Finds the internal energy that gives an entropy.
 *
 * @param eos a built-in equation of state with a temperature
 * @param count the number of states
 * @param density [count] the density (kg/m^3)
 * @param entropy [count] per unit mass (J/(kg K))
 * @param[out] energy [count] internal energy per unit mass (J/kg)
 * @return HPR_ERROR_UNSUPPORTED for any other equation of state
 */
hpr_status hpr_eos_energy_from_entropy(const hpr_eos *eos, int64_t count, const double *density,
                                       const double *entropy, double *energy);

/** Compares the derivatives that an equation of state returns with finite differences.
 *
 * @param eos the equation of state
 * @param count the number of states
 * @param density [count] the density (kg/m^3)
 * @param energy [count] internal energy per unit mass (J/kg)
 * @param tolerance the largest relative difference to accept, such as 1e-6
 * @return HPR_ERROR_CALLBACK, with the derivative and the state in the message, if one differs
 */
hpr_status hpr_eos_check(const hpr_eos *eos, int64_t count, const double *density,
                         const double *energy, double tolerance);

#ifdef __cplusplus
}
#endif

#endif
