/** @file
 * The reconstruction: a polynomial in every cell, from the averages of the cells around it.
 *
 * Its degree is the order less one, and sets the order of the whole scheme: 1 to 5 on triangles,
 * 1 to 4 on tetrahedra. It works on a state, or on fields of the host's own.
 *
 * This handle also chooses the discretization. With the discontinuous Galerkin method each cell
 * keeps its own polynomial from step to step, and only troubled cells are reconstructed.
 */
#ifndef HPR_RECON_H
#define HPR_RECON_H

#include <hpr/state.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A piecewise polynomial reconstruction. */
typedef struct hpr_recon hpr_recon;

/** Whether each step reconstructs the polynomials from averages, or each cell evolves its own. */
typedef int32_t hpr_discretization;

/** Discretizations. */
enum {
    HPR_DISCRETIZATION_FV = 0, /**< finite volumes, the default for inviscid fluids */
    HPR_DISCRETIZATION_DG = 1  /**< discontinuous Galerkin, the default for all else */
};

/** A way to keep the polynomials from oscillating. */
typedef int32_t hpr_recon_method;

/** Methods. */
enum {
    HPR_RECON_ADAPTIVE = 0, /**< the default: central where the data are smooth, else limited */
    HPR_RECON_WENO = 1,     /**< Dumbser and Kaeser's WENO, on 7 or 9 stencils */
    HPR_RECON_CENTRAL = 2   /**< the central stencil alone: linear, for smooth data only */
};

/** Something that a reconstruction counts. */
typedef int32_t hpr_recon_count;

/** Counts. */
enum {
    HPR_RECON_LIMITED_CELLS = 0, /**< cells that were just limited, or with DG reconstructed */
    HPR_RECON_REDUCED_CELLS = 1, /**< cells where it dropped a degree: an ill-conditioned stencil */
    HPR_RECON_GROWN_CELLS = 2,   /**< cells whose stencil was ill-conditioned and has grown */
    HPR_RECON_STENCIL_BUILDS = 3 /**< times that this handle has chosen its stencils */
};

/** Creates a reconstruction for states.
 *
 * @param state any state of the mesh and material to be used; they are retained
 * @param order the order of accuracy
 * @param[out] recon the new handle
 */
hpr_status hpr_recon_create(const hpr_state *state, int32_t order, hpr_recon **recon);

/** Creates a reconstruction for the host's own fields.
 *
 * @param mesh retained
 * @param order the order of accuracy
 * @param components the number of fields, 1 to 16
 * @param[out] recon the new handle
 */
hpr_status hpr_recon_create_custom(hpr_mesh *mesh, int32_t order, int32_t components,
                                   hpr_recon **recon);

/** Releases a reconstruction.
 *
 * @param[in,out] recon set to NULL; NULL is accepted
 */
void hpr_recon_destroy(hpr_recon **recon);

/** Tells which discretization a material gets by default.
 *
 * Inviscid fluids get finite volumes, in axisymmetry only if they are gases, and all else gets the
 * discontinuous Galerkin method. A fluid counts as inviscid if its relaxation time tau1 is at most
 * 1e-9 of what a shear wave needs to cross the mesh, as in hpr_material_is_solid(). It counts as a
 * gas if its equation of state is a built-in one whose pressure is always positive.
 *
 * @param material the material
 * @param dimension that of the mesh
 * @param measure that of the whole mesh, from hpr_mesh_get_measure()
 * @param axisymmetric from hpr_mesh_is_axisymmetric()
 * @param[out] discretization HPR_DISCRETIZATION_FV or HPR_DISCRETIZATION_DG
 */
hpr_status hpr_material_get_discretization(const hpr_material *material, int32_t dimension,
                                           double measure, int32_t axisymmetric,
                                           hpr_discretization *discretization);

/** Chooses the discretization.
 *
 * A solid needs the discontinuous Galerkin method (DG) to hold a load; with finite volumes it
 * creeps. DG takes shorter steps, and is also the faster way to a small error in a smooth flow.
 * Finite volumes are faster for shocks in fluids. At order 1 the two are the same.
 *
 * By default each material has the one that hpr_material_get_discretization() tells.
 *
 * These settings belong to the finite volumes, and choose them: hpr_recon_set_method(), the
 * isoparametric frame, and splitting.
 *
 * @param recon from hpr_recon_create()
 * @param discretization HPR_DISCRETIZATION_FV or HPR_DISCRETIZATION_DG, which also restores
 *        HPR_RECON_ADAPTIVE
 */
hpr_status hpr_recon_set_discretization(hpr_recon *recon, hpr_discretization discretization);

/** Gets the discretization.
 *
 * @param recon the reconstruction
 * @param[out] discretization HPR_DISCRETIZATION_FV or HPR_DISCRETIZATION_DG
 */
hpr_status hpr_recon_get_discretization(const hpr_recon *recon, hpr_discretization *discretization);

/** Gets the discretization of one material.
 *
 * By default materials may differ in it. hpr_recon_set_discretization() gives all the same one.
 *
 * @param recon the reconstruction
 * @param region the name or the tag of a region of a divided mesh
 * @param[out] discretization HPR_DISCRETIZATION_FV or HPR_DISCRETIZATION_DG
 */
hpr_status hpr_recon_get_region_discretization(const hpr_recon *recon, const char *region,
                                               hpr_discretization *discretization);

/** Chooses how the finite volumes reconstruct. It also chooses them in place of DG.
 *
 * @param recon the reconstruction
 * @param method HPR_RECON_ADAPTIVE, HPR_RECON_WENO or HPR_RECON_CENTRAL
 */
hpr_status hpr_recon_set_method(hpr_recon *recon, hpr_recon_method method);

/** Reconstructs a state. It costs nothing if that was done and the state has not changed.
 *
 * @param recon from hpr_recon_create()
 * @param state retained until the next call
 * @return HPR_ERROR_ORDER if the state has no values yet
 */
hpr_status hpr_recon_compute(hpr_recon *recon, hpr_state *state);

/** Gets the polynomials that the next step starts from, at the nodes of hpr_basis_get_nodes().
 *
 * They are those of the conserved variables, and their means are the averages of
 * hpr_state_get_conserved().
 *
 * @param recon after hpr_recon_compute()
 * @param degree if it is not the order less one, they are projected in L2
 * @param[out] values [cells][basis nodes][variables]
 * @return HPR_ERROR_ORDER if the reconstruction is missing or stale
 */
hpr_status hpr_recon_get_polynomials(const hpr_recon *recon, int32_t degree, double *values);

/** Gives the polynomials that the next step starts from, in place of hpr_recon_compute().
 *
 * It lets a host replace the reconstruction or the limiter, with either discretization. The values
 * are not limited again, and hold until the state changes: until then hpr_recon_compute() keeps
 * them, and so does hpr_solver_step(). Each polynomial must have its cell's average as its mean, to
 * a relative 1e-10. Under MPI every process calls it.
 *
 * @param recon from hpr_recon_create()
 * @param state retained until the next call
 * @param degree any that hpr_basis_get_nodes() takes; they are projected to the order less one
 * @param values [cells][basis nodes][variables] conserved, as hpr_recon_get_polynomials() gives
 * them
 * @return HPR_ERROR_RANGE, with the cell and the variable in the message, for a value that is not
 *         finite, a mean that is not the average, or a density that is not positive; the handle
 * then has no values. HPR_ERROR_ORDER if the state has no values yet
 */
hpr_status hpr_recon_set_polynomials(hpr_recon *recon, hpr_state *state, int32_t degree,
                                     const double *values);

/** Reconstructs the host's own fields, each on its own.
 *
 * The stencils are chosen on the mesh's own positions, whatever positions are given.
 *
 * @param recon from hpr_recon_create_custom()
 * @param positions [nodes][3], or NULL for the mesh's own
 * @param averages [cells][components]
 */
hpr_status hpr_recon_compute_custom(hpr_recon *recon, const double *positions,
                                    const double *averages);

/** Evaluates the polynomials of the host's own fields.
 *
 * @param recon after hpr_recon_compute_custom()
 * @param count the number of points
 * @param cells [count] the cell whose polynomial each point takes
 * @param points [count][3]
 * @param[out] values [count][components]
 * @return HPR_ERROR_ORDER if nothing was reconstructed
 */
hpr_status hpr_recon_evaluate_custom(const hpr_recon *recon, int64_t count, const int64_t *cells,
                                     const double *points, double *values);

/** Evaluates a field of the reconstructed state at any points.
 *
 * Points on the boundary count as inside, and so do periodic images of points inside.
 *
 * @param recon after hpr_recon_compute()
 * @param count the number of points
 * @param points [count][3]
 * @param field an HPR_FIELD_ constant
 * @param[out] values [count][components] NaN for a point outside the mesh
 * @return HPR_ERROR_ORDER if the reconstruction is missing or stale
 */
hpr_status hpr_recon_sample(const hpr_recon *recon, int64_t count, const double *points,
                            hpr_field field, double *values);

/** Evaluates a field of the reconstructed state at the state's tracers.
 *
 * It searches for no cell, so it is cheap enough for every step. A tracer that a curved surface has
 * carried just outside the mesh takes the value on the boundary beside it.
 *
 * @param recon after hpr_recon_compute()
 * @param field an HPR_FIELD_ constant
 * @param[out] values [tracers][components]
 * @return HPR_ERROR_ORDER if the reconstruction is missing or stale
 */
hpr_status hpr_recon_sample_tracers(const hpr_recon *recon, hpr_field field, double *values);

/** Integrates the kinetic energy of the reconstructed state.
 *
 * @param recon after hpr_recon_compute()
 * @param[out] energy per unit depth in plane strain (J)
 * @return HPR_ERROR_ORDER if the reconstruction is missing or stale
 */
hpr_status hpr_recon_get_kinetic_energy(const hpr_recon *recon, double *energy);

/** Integrates the elastic energy of the reconstructed state.
 *
 * That is the shear energy E2 and, for a solid, the work that the material would give back in
 * unloading to zero pressure at constant entropy. So the kinetic and elastic energies of a freely
 * vibrating body have a constant sum. A solid is elastic, plastic or has a host's relaxation law.
 * If it is too hot to reach zero pressure, unloading ends where its sound speed vanishes, or at 3.6
 * times its volume.
 *
 * @param recon after hpr_recon_compute()
 * @param[out] energy per unit depth in plane strain (J)
 * @return HPR_ERROR_ORDER if the reconstruction is missing or stale; HPR_ERROR_CALLBACK if a
 *         callback fails or gives a value that is not finite
 */
hpr_status hpr_recon_get_elastic_energy(const hpr_recon *recon, double *energy);

/** Integrates the kinetic and the elastic energy of one material.
 *
 * @param recon after hpr_recon_compute()
 * @param region the name or the tag of a region of a divided mesh
 * @param[out] kinetic its share of hpr_recon_get_kinetic_energy() (J)
 * @param[out] elastic its share of hpr_recon_get_elastic_energy() (J)
 * @return HPR_ERROR_ORDER if the reconstruction is missing or stale; HPR_ERROR_CALLBACK if a
 *         callback fails or gives a value that is not finite
 */
hpr_status hpr_recon_get_region_energies(const hpr_recon *recon, const char *region,
                                         double *kinetic, double *elastic);

/** Measures the reconstructed state against an exact solution.
 *
 * Each error is the root of the integral of the squared difference, summed over the components and
 * not divided by the volume.
 *
 * @param recon after hpr_recon_compute()
 * @param exact called at the state's time
 * @param data passed to it
 * @param count the number of fields
 * @param fields [count] HPR_FIELD_ constants
 * @param[out] errors [count]
 * @return HPR_ERROR_ORDER if the reconstruction is missing or stale; HPR_ERROR_CALLBACK if a
 *         callback fails or gives a value that is not finite
 */
hpr_status hpr_recon_measure_error(const hpr_recon *recon, hpr_primitive_fn exact, void *data,
                                   int32_t count, const hpr_field *fields, double *errors);

/** Gets a count.
 *
 * @param recon the reconstruction
 * @param what one of the counts above
 * @param[out] count the count
 */
hpr_status hpr_recon_get_count(const hpr_recon *recon, hpr_recon_count what, int64_t *count);

#ifdef __cplusplus
}
#endif

#endif
