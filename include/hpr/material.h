/** @file
 * The material: an energy potential plus the laws by which strain and heat flux relax.
 *
 * Strain relaxes as dA/dt = -(3 / tau1) (rho / rho0)^(5/3) A dev G. A new material is elastic, with
 * infinite tau1, or an inviscid fluid if cs is 0, and conducts no heat. Each law for tau1 or for
 * the flow stress replaces the one before.
 *
 * A solid with a flow stress Y is elastic while von Mises' stress sigma_I is below Y, and flows as
 * dA/dt = -L A dev G so that it never exceeds Y. Its equivalent plastic strain ep moves with the
 * material, and grows as sqrt(2/3) L |dev G|.
 *
 * Settings are fixed once a state uses the material.
 */
#ifndef HPR_MATERIAL_H
#define HPR_MATERIAL_H

#include <hpr/field.h>
#include <hpr/potential.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A fluid or a solid. */
typedef struct hpr_material hpr_material;

/** Gives the rate of strain relaxation. Called from several threads at once.
 *
 * The rate must not fall as the stress rises. hpr_state_create() asks for it once, at rho0 and
 * nearly no stress, to learn whether the material is a solid.
 *
 * @param data the host's pointer
 * @param count the number of states
 * @param density [count] the density (kg/m^3)
 * @param temperature [count] 0 if the equation of state has none (K)
 * @param stress_intensity [count] sigma_I (Pa)
 * @param[out] rate [count] 1 / tau1, finite and not negative (1/s)
 * @return HPR_OK, or anything else to stop with HPR_ERROR_CALLBACK
 */
typedef hpr_status (*hpr_relaxation_fn)(void *data, int64_t count, const double *density,
                                        const double *temperature, const double *stress_intensity,
                                        double *rate);

/** Gives the flow stress of a solid. Called from several threads at once.
 *
 * It must not fall as the rate rises. The rate is 0 when the solid is tested for yielding.
 *
 * @param data the host's pointer
 * @param count the number of states
 * @param plastic_strain [count] ep, not negative
 * @param rate [count] the rate of ep, not negative (1/s)
 * @param temperature [count] 0 if the equation of state has none (K)
 * @param pressure [count] the pressure (Pa)
 * @param[out] flow_stress [count] Y, finite and not negative (Pa)
 * @return HPR_OK, or anything else to stop with HPR_ERROR_CALLBACK
 */
typedef hpr_status (*hpr_flow_stress_fn)(void *data, int64_t count, const double *plastic_strain,
                                         const double *rate, const double *temperature,
                                         const double *pressure, double *flow_stress);

/** Creates an elastic material.
 *
 * @param potential retained
 * @param[out] material the new handle
 */
hpr_status hpr_material_create(hpr_potential *potential, hpr_material **material);

/** Creates an elastic solid from Young's modulus and Poisson's ratio.
 *
 * It obeys Hooke's law at small strains. It is a Mie-Grueneisen solid with s = 0 and gamma0 = 1
 * under the quadratic potential, so its bulk modulus does not rise with compression. Strong shocks
 * and the conduction of heat need a full equation of state, and hpr_material_create().
 * hpr_material_set_hardening() gives it a yield stress.
 *
 * @param context the context
 * @param rho0 the density without load, positive (kg/m^3)
 * @param young Young's modulus, positive (Pa)
 * @param poisson Poisson's ratio, above -1 and below 0.5
 * @param[out] material the new handle
 */
hpr_status hpr_material_create_elastic(hpr_context *context, double rho0, double young,
                                       double poisson, hpr_material **material);

/** Creates an inviscid or a Newtonian fluid.
 *
 * A state chooses the speed of its shear waves in each step, so that Newton's law holds at any
 * density and on any mesh. hpr_material_set_fourier() makes it conduct heat.
 *
 * @param eos retained
 * @param mu the dynamic viscosity; 0 for an inviscid fluid (Pa s)
 * @param[out] material the new handle
 */
hpr_status hpr_material_create_fluid(hpr_eos *eos, double mu, hpr_material **material);

/** Releases a material.
 *
 * @param[in,out] material set to NULL; NULL is accepted
 */
void hpr_material_destroy(hpr_material **material);

/** Sets a constant relaxation time.
 *
 * @param material the material
 * @param tau1 from 0, an inviscid fluid, to INFINITY, an elastic solid (s)
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_relaxation_time(hpr_material *material, double tau1);

/** Makes a fluid of constant viscosity. With the quadratic potential, tau1 = 6 mu / (rho0 cs^2).
 *
 * @param material the material
 * @param mu the dynamic viscosity, not negative (Pa s)
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_viscosity(hpr_material *material, double mu);

/** Makes a gas with Sutherland's viscosity, mu = mu0 (T / t0)^(3/2) (t0 + s) / (T + s).
 *
 * @param material a material whose equation of state has a temperature
 * @param mu0 the viscosity at t0, positive (Pa s)
 * @param t0 positive (K)
 * @param s Sutherland's temperature, not negative (K)
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_sutherland(hpr_material *material, double mu0, double t0, double s);

/** Makes a Herschel-Bulkley fluid, whose stress in simple shear is yield + consistency rate^n.
 *
 * It is Bingham's fluid if n is 1, and a power-law fluid if the yield stress is 0. Where
 * sigma_I / sqrt(3) is below the yield stress it does not flow, and is elastic.
 *
 * @param material the material
 * @param yield the yield stress in shear, not negative (Pa)
 * @param consistency positive (Pa s^n)
 * @param n from 0.01 to 5; below 1 the fluid thins with shear
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_herschel_bulkley(hpr_material *material, double yield,
                                             double consistency, double n);

/** Makes a viscoplastic solid: tau1 = tau0 (yield / sigma_I)^exponent.
 *
 * Its stress relaxes below the yield stress too, and it keeps no plastic strain.
 *
 * @param material the material
 * @param yield the yield stress, positive (Pa)
 * @param tau0 a time, positive (s)
 * @param exponent not negative
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_plasticity(hpr_material *material, double yield, double tau0,
                                       double exponent);

/** Makes a rate-independent plastic solid with the flow stress Y = yield + slope ep.
 *
 * @param material the material
 * @param yield positive (Pa)
 * @param slope not negative; 0 for ideal plasticity (Pa)
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_hardening(hpr_material *material, double yield, double slope);

/** Makes a rate-independent plastic solid whose flow stress follows a table.
 *
 * It is linear between the points, and constant after the last.
 *
 * @param material the material
 * @param count the number of points, at least 1
 * @param plastic_strain [count] rising, from 0
 * @param flow_stress [count] positive, and never falling (Pa)
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_hardening_table(hpr_material *material, int64_t count,
                                            const double *plastic_strain,
                                            const double *flow_stress);

/** Makes a plastic solid with Johnson and Cook's flow stress.
 *
 * That is Y = (a + b ep^n) (1 + c ln max(1, r / rate0)), where r is the rate of ep.
 * hpr_material_set_softening() adds their term for the temperature.
 *
 * @param material the material
 * @param a positive (Pa)
 * @param b not negative (Pa)
 * @param n positive
 * @param c not negative
 * @param rate0 positive (1/s)
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_johnson_cook(hpr_material *material, double a, double b, double n,
                                         double c, double rate0);

/** Takes the flow stress from the host's function.
 *
 * @param material the material
 * @param function the flow stress
 * @param data passed to it; it must outlive every handle that uses the material
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_flow_stress_callback(hpr_material *material,
                                                 hpr_flow_stress_fn function, void *data);

/** Multiplies the flow stress by 1 - T*^m, where T* = (T - t0) / (t_melt - t0) is kept from 0 to 1.
 *
 * A molten material has no strength, and regains it when it cools.
 *
 * @param material a material with a flow stress, whose equation of state has a temperature
 * @param m positive
 * @param t0 the temperature at which the flow stress was measured, not negative (K)
 * @param t_melt above t0 (K)
 * @return HPR_ERROR_ORDER if it has no flow stress yet, or if a state uses the material
 */
hpr_status hpr_material_set_softening(hpr_material *material, double m, double t0, double t_melt);

/** Takes the relaxation rate from the host's function.
 *
 * @param material the material
 * @param function the rate
 * @param data passed to it; it must outlive every handle that uses the material
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_relaxation_callback(hpr_material *material, hpr_relaxation_fn function,
                                                void *data);

/** Conducts heat through the thermal impulse J, which adds alpha^2 |J|^2 / 2 to the energy.
 *
 * @param material a material whose equation of state has a temperature
 * @param alpha sets the speed of heat waves, alpha sqrt(T / cv) / rho; 0 for no conduction
 * @param t0 the reference temperature, positive (K)
 * @param tau2 the relaxation time of J, from 0 to INFINITY (s)
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_heat(hpr_material *material, double alpha, double t0, double tau2);

/** Conducts heat as hpr_material_set_heat() does, with tau2 = kappa rho0 / (alpha^2 t0).
 *
 * @param material a material whose equation of state has a temperature
 * @param alpha positive
 * @param t0 the reference temperature, positive (K)
 * @param kappa Fourier's conductivity, not negative (W/(m K))
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_conductivity(hpr_material *material, double alpha, double t0,
                                         double kappa);

/** Conducts heat by Fourier's law.
 *
 * A state chooses alpha, and so the speed of heat waves, in each step.
 *
 * @param material a material whose equation of state has a temperature
 * @param kappa the conductivity; 0 for no conduction (W/(m K))
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_fourier(hpr_material *material, double kappa);

/** Conducts heat with the conductivity mu cp / prandtl, which follows the viscosity.
 *
 * A state chooses alpha, unless hpr_material_set_heat() has given one before.
 *
 * @param material an ideal or a stiffened gas, with a constant viscosity or Sutherland's
 * @param prandtl the Prandtl number, positive
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_prandtl(hpr_material *material, double prandtl);

/** Chooses whether each step removes the rotation from A, which no stress depends on.
 *
 * Where the mesh cannot resolve the rotation, as in a vortex or at a loaded corner, averaging it
 * makes a false strain. So it is removed by default. Keep it to read an elastic body's A as the
 * inverse of its deformation gradient.
 *
 * @param material the material
 * @param enabled 0 or 1
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_rotation_removal(hpr_material *material, int32_t enabled);

/** Lets a solid spall.
 *
 * A cell fails for good once the largest principal stress of its averages exceeds this tension. Its
 * damage is then 1, and it carries neither tension nor shear. It resists again when it is pressed
 * shut.
 *
 * @param material the material
 * @param tension positive (Pa)
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_spall(hpr_material *material, double tension);

/** Lets a liquid cavitate.
 *
 * Where the equation of state would give a lower pressure, the liquid expands freely at this one.
 * The cavity closes again without a trace.
 *
 * @param material the material
 * @param pressure such as the vapour pressure; the equation of state must be valid down to it (Pa)
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_set_min_pressure(hpr_material *material, double pressure);

/** Adds a passive scalar: a quantity per unit mass that moves with the material, such as a dye.
 *
 * It obeys Ds/Dt = 0, its total is conserved, and it changes nothing else. Scalars count from 0 in
 * the order of these calls. Scalar k is entry HPR_PRIMITIVE_SCALARS + k of a primitive row, and
 * the field HPR_FIELD_SCALAR + k. A material has at most HPR_MAX_SCALARS. A state of several
 * materials numbers them anew: see hpr_state_get_scalar_name().
 *
 * @param material the material
 * @param name up to 63 letters, digits and underscores, with no digit first; not that of a field
 * @return HPR_ERROR_ORDER if a state uses the material
 */
hpr_status hpr_material_add_scalar(hpr_material *material, const char *name);

/** Finds the density at a pressure and a temperature. A callback that fills rows may call it.
 *
 * @param material the material
 * @param count the number of states
 * @param pressure [count] the pressure (Pa)
 * @param temperature [count] the temperature (K)
 * @param[out] density [count] the density (kg/m^3)
 * @return HPR_ERROR_RANGE if there is no such state; HPR_ERROR_UNSUPPORTED if the equation of state
 *         has no temperature
 */
hpr_status hpr_material_density_from_temperature(const hpr_material *material, int64_t count,
                                                 const double *pressure, const double *temperature,
                                                 double *density);

/** Finds the internal energy at a density and a temperature. A callback that fills rows may call
 * it.
 *
 * @param material the material
 * @param count the number of states
 * @param density [count] the density (kg/m^3)
 * @param temperature [count] the temperature (K)
 * @param[out] energy [count] internal energy per unit mass (J/kg)
 * @return HPR_ERROR_RANGE if there is no such state; HPR_ERROR_UNSUPPORTED if the equation of state
 *         has no temperature
 */
hpr_status hpr_material_energy_from_temperature(const hpr_material *material, int64_t count,
                                                const double *density, const double *temperature,
                                                double *energy);

/** Evaluates a field on primitive rows.
 *
 * @param material the material
 * @param count the number of rows
 * @param stride the length of a row
 * @param rows [count][stride]
 * @param field an HPR_FIELD_ constant
 * @param[out] values [count][components]
 * @return HPR_ERROR_RANGE for a state outside the valid range; HPR_ERROR_CALLBACK if a callback
 *         fails or gives a value that is not finite
 */
hpr_status hpr_material_evaluate(const hpr_material *material, int64_t count, int32_t stride,
                                 const double *rows, hpr_field field, double *values);

/** Deforms points of the material for a time, each with a constant gradient of velocity.
 *
 * No heat is exchanged. Calls in a row follow a strain path, and hpr_material_evaluate() then gives
 * the stress. Each call is one step, so keep its strain below that at which the material yields.
 *
 * @param material the material
 * @param count the number of rows
 * @param dt the time, positive (s)
 * @param gradient [count][9] dv_i / dx_j, by rows (1/s)
 * @param stride the length of a row
 * @param[in,out] rows [count][stride] primitive rows; they return with the internal energy given,
 *        and with NaN for the pressure and the entropy
 * @return HPR_ERROR_RANGE for a state outside the valid range; HPR_ERROR_CALLBACK if a callback
 *         fails or gives a value that is not finite
 */
hpr_status hpr_material_deform(const hpr_material *material, int64_t count, double dt,
                               const double *gradient, int32_t stride, double *rows);

/** Relaxes distortions over one implicit Euler step, as the predictor does.
 *
 * A flow stress is taken at zero plastic strain and zero pressure. To follow the hardening of a
 * metal, use hpr_material_deform().
 *
 * @param material the material
 * @param count the number of states
 * @param dt the step, not negative (s)
 * @param density [count] the density (kg/m^3)
 * @param temperature [count] for a host's relaxation law; NULL for zeros (K)
 * @param[in,out] distortion [count][9]
 * @return HPR_ERROR_CALLBACK if a callback fails or gives a value that is not finite
 */
hpr_status hpr_material_relax(const hpr_material *material, int64_t count, double dt,
                              const double *density, const double *temperature, double *distortion);

/** Computes the speeds, relative to the material, of the waves that travel in one direction.
 *
 * @param material the material
 * @param count the number of rows
 * @param stride the length of a row
 * @param rows [count][stride]
 * @param direction [3] not zero
 * @param[out] speeds [count][4] ascending; the first is 0 without heat conduction (m/s)
 * @return HPR_ERROR_RANGE where the equations have lost hyperbolicity
 */
hpr_status hpr_material_wave_speeds(const hpr_material *material, int64_t count, int32_t stride,
                                    const double *rows, const double *direction, double *speeds);

#ifdef __cplusplus
}
#endif

#endif
