/** @file
 * The energy potential: an equation of state plus the energy E2(rho, A) of shear.
 *
 * A is the distortion, the inverse of the elastic deformation gradient, and G = A^T A. The
 * potential's stress is sigma = -rho A^T dE2/dA - rho^2 dE2/drho I. It must be isotropic, and
 * vanish with E2 where G is a multiple of I.
 */
#ifndef HPR_POTENTIAL_H
#define HPR_POTENTIAL_H

#include <hpr/eos.h>

#ifdef __cplusplus
extern "C" {
#endif

/** An energy potential. */
typedef struct hpr_potential hpr_potential;

/** Gives the shear energy and its stress. Called from several threads at once.
 *
 * Tensors are stored one component after another, so that a loop over the states vectorises.
 *
 * @param data the host's pointer
 * @param count the number of states
 * @param density [count] positive (kg/m^3)
 * @param distortion [9][count] A, by rows
 * @param[out] energy [count] E2, per unit mass (J/kg)
 * @param[out] sigma [6][count] in the order xx, yy, zz, xy, xz, yz (Pa)
 * @param[out] stiffness [count] a bound on what E2 adds to the squared speed of any wave:
 *             4 cs^2 / 3 in the reference state
 * @return HPR_OK, or anything else to stop with HPR_ERROR_CALLBACK
 */
typedef hpr_status (*hpr_potential_fn)(void *data, int64_t count, const double *density,
                                       const double *distortion, double *energy, double *sigma,
                                       double *stiffness);

/** Creates the potential of the HPR model: E2 = cs^2 |dev G|^2 / 4, sigma = -rho cs^2 G dev G.
 *
 * The equations lose hyperbolicity at elastic strains of order one, such as a simple shear of 1.
 *
 * @param eos retained
 * @param rho0 the reference density, positive (kg/m^3)
 * @param cs the speed of shear waves there, not negative (m/s)
 * @param[out] potential the new handle
 */
hpr_status hpr_potential_create_quadratic(hpr_eos *eos, double rho0, double cs,
                                          hpr_potential **potential);

/** Creates the Godunov-Romenski potential: E2 = cs^2 (rho / rho0)^beta |dev G|^2 / 4.
 *
 * @param eos retained
 * @param rho0 the reference density, positive (kg/m^3)
 * @param cs the speed of shear waves there, not negative (m/s)
 * @param beta not negative
 * @param[out] potential the new handle
 */
hpr_status hpr_potential_create_godunov_romenski(hpr_eos *eos, double rho0, double cs, double beta,
                                                 hpr_potential **potential);

/** Creates the potential of a fluid, whose behaviour does not depend on a reference density.
 *
 * Its material is inviscid until it gets a viscosity; it takes no relaxation time and no yield
 * stress of a solid. If cs is 0, a state chooses the speed of shear waves in each step, so that
 * Newton's law holds on its mesh. Otherwise the fluid is viscoelastic: its stress lags by
 * mu / (rho cs^2). hpr_material_create_fluid() is the short way to the first kind.
 *
 * @param eos retained
 * @param rho0 the density at which det A is 1, or 0 for any. Only a liquid with a host's equation
 *        of state needs it, to cavitate or to find its density from a temperature (kg/m^3)
 * @param cs the speed of shear waves at all densities, or 0 (m/s)
 * @param[out] potential the new handle
 */
hpr_status hpr_potential_create_fluid(hpr_eos *eos, double rho0, double cs,
                                      hpr_potential **potential);

/** Creates a potential from the host's function.
 *
 * @param eos retained
 * @param rho0 the reference density, positive (kg/m^3)
 * @param cs the speed of shear waves there, positive (m/s)
 * @param function the shear energy
 * @param data passed to it; it must outlive every handle that uses this one
 * @param[out] potential the new handle
 */
hpr_status hpr_potential_create_callback(hpr_eos *eos, double rho0, double cs,
                                         hpr_potential_fn function, void *data,
                                         hpr_potential **potential);

/** Releases a potential.
 *
 * @param[in,out] potential set to NULL; NULL is accepted
 */
void hpr_potential_destroy(hpr_potential **potential);

/** Evaluates the shear energy and its stress. Either result may be NULL.
 *
 * @param potential the potential
 * @param count the number of states
 * @param density [count] the density (kg/m^3)
 * @param distortion [count][9]
 * @param[out] energy [count] E2, per unit mass (J/kg)
 * @param[out] sigma [count][9] the stress (Pa)
 * @return HPR_ERROR_CALLBACK if a callback fails or gives a value that is not finite
 */
hpr_status hpr_potential_evaluate(const hpr_potential *potential, int64_t count,
                                  const double *density, const double *distortion, double *energy,
                                  double *sigma);

/** Compares a potential's stress and stiffness with finite differences of its energy.
 *
 * @param potential the potential
 * @param count the number of states
 * @param distortion [count][9]; the density is rho0 det A
 * @param tolerance the largest difference to accept, relative to the shear modulus, such as 1e-6
 * @return HPR_ERROR_CALLBACK, with the component and the state in the message, if one differs
 */
hpr_status hpr_potential_check(const hpr_potential *potential, int64_t count,
                               const double *distortion, double tolerance);

#ifdef __cplusplus
}
#endif

#endif
