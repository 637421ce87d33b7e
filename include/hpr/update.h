/** @file
 * The ALE update: the time step, the fluxes through the moving faces and the new cell averages.
 */
#ifndef HPR_UPDATE_H
#define HPR_UPDATE_H

#include <hpr/nodal.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The update of the cells. */
typedef struct hpr_update hpr_update;

/** A numerical flux. */
typedef int32_t hpr_flux;

/** Fluxes. All are path-conservative. */
enum {
    HPR_FLUX_RUSANOV = 0, /**< every wave is damped as the fastest is */
    HPR_FLUX_OSHER = 1, /**< each wave is damped by its exact speed, at twice the cost of a step */
    HPR_FLUX_ACOUSTIC = 2 /**< the default: by estimated speeds, and as Rusanov's at large jumps */
};

/** Places in a row that describes the material on one side of a face, at one point. */
enum {
    HPR_TRACE_DENSITY = 0,      /**< rho (kg/m^3) */
    HPR_TRACE_VELOCITY = 1,     /**< v, 3 numbers (m/s) */
    HPR_TRACE_ENERGY = 4,       /**< U: total energy less kinetic energy, per volume (J/m^3) */
    HPR_TRACE_PRESSURE = 5,     /**< p (Pa) */
    HPR_TRACE_TRACTION = 6,     /**< t = (sigma - p I) n, 3 numbers (Pa) */
    HPR_TRACE_HEAT_FLUX = 9,    /**< q . n (W/m^2) */
    HPR_TRACE_SPEED = 10,       /**< that of the fastest wave in the cell (m/s) */
    HPR_TRACE_SHEAR_SPEED = 11, /**< that of its shear waves (m/s) */
    HPR_TRACE_COUNT = 12        /**< the least length of a row */
};

/** Gives a numerical flux at points of moving faces. Called from several threads at once.
 *
 * With the normal n, the face's speed w and u = v . n - w, the exact fluxes of mass, momentum and
 * energy are rho u, rho v u - t and (U + rho v^2 / 2) u - t . v + q . n.
 *
 * @param data the host's pointer
 * @param count the number of points
 * @param normals [count][3] of unit length, from the left side to the right
 * @param speeds [count] of the face along its normal (m/s)
 * @param stride the length of a row
 * @param left [count][stride] rows with the places HPR_TRACE_
 * @param right [count][stride] likewise
 * @param[out] fluxes [count][5] of mass, the three components of momentum, and total energy, from
 *        left to right per unit area; it arrives as zeros
 * @return HPR_OK, or anything else to stop with HPR_ERROR_CALLBACK
 */
typedef hpr_status (*hpr_flux_fn)(void *data, int64_t count, const double *normals,
                                  const double *speeds, int32_t stride, const double *left,
                                  const double *right, double *fluxes);

/** What limits the time step. */
typedef int32_t hpr_limit;

/** Limits. */
enum {
    HPR_LIMIT_WAVES = 0, /**< the CFL condition */
    HPR_LIMIT_VOLUME = 1 /**< the change of a cell's volume */
};

/** Something that an update counts. */
typedef int32_t hpr_update_count;

/** Counts, of the latest accepted step. */
enum {
    HPR_UPDATE_FALLBACK_CELLS = 0, /**< cells that were recomputed at first order */
    HPR_UPDATE_LAGGING_FACES = 1   /**< faces of interfaces that could not keep up with a fluid */
};

/** Creates an update.
 *
 * @param nodal retained, with its predictor and boundary conditions
 * @param[out] update the new handle
 */
hpr_status hpr_update_create(hpr_nodal *nodal, hpr_update **update);

/** Releases an update.
 *
 * @param[in,out] update set to NULL; NULL is accepted
 */
void hpr_update_destroy(hpr_update **update);

/** Chooses the flux.
 *
 * @param update the update
 * @param flux an HPR_FLUX_ constant
 */
hpr_status hpr_update_set_flux(hpr_update *update, hpr_flux flux);

/** Gives the fluxes of mass, momentum and energy between the cells of each material.
 *
 * Scalars go with the host's flux of mass. A and J, which obey no conservation law, keep the flux
 * that hpr_update_set_flux() last chose, and so do boundaries and interfaces. Calling that function
 * again removes the callback. In a loaded solid the two tractions come without the jump that
 * belongs to equilibrium, so an upwind flux does not make it creep.
 *
 * @param update the update
 * @param function the flux
 * @param data passed to it
 */
hpr_status hpr_update_set_flux_callback(hpr_update *update, hpr_flux_fn function, void *data);

/** Sets the CFL number: dt = cfl * insphere diameter / wave speed relative to the mesh.
 *
 * @param update the update
 * @param cfl above 0, and at most the stable 1 / dimension; 0.9 / dimension by default
 */
hpr_status hpr_update_set_cfl(hpr_update *update, double cfl);

/** Limits the relative change of a cell's volume in one step.
 *
 * The stable step aims at this limit, and a step that passes it by half is rejected.
 *
 * @param update the update
 * @param change in (0, 1); 0.2 by default
 */
hpr_status hpr_update_set_max_volume_change(hpr_update *update, double change);

/** Chooses whether cells whose new values are not valid are recomputed at first order.
 *
 * That is conservative, and on by default. Without it such a cell rejects the step.
 *
 * @param update the update
 * @param enabled 0 or 1
 */
hpr_status hpr_update_set_fallback(hpr_update *update, int32_t enabled);

/** Computes the largest safe time step.
 *
 * It estimates the speeds of the nodes and the waves from the averages and from the last step, so
 * hpr_update_apply() may still reject the step.
 *
 * @param update the update
 * @param state a state with values
 * @param nodal the one that the update was created with; its motion limits the step too
 * @param[out] dt the step
 * @return HPR_ERROR_ORDER if the state has no values yet; HPR_ERROR_CALLBACK if a callback fails or
 *         gives a value that is not finite
 */
hpr_status hpr_update_stable_dt(hpr_update *update, const hpr_state *state, hpr_nodal *nodal,
                                double *dt);

/** Tells what limited the latest hpr_update_stable_dt().
 *
 * @param update the update
 * @param[out] limit an HPR_LIMIT_ constant
 * @param[out] cell the one whose averages allow the least step
 * @param[out] position [3] its centroid
 */
hpr_status hpr_update_get_limit(const hpr_update *update, hpr_limit *limit, int64_t *cell,
                                double *position);

/** Advances the state over the predictor's step.
 *
 * A step that is too long for the discontinuous Galerkin method is taken as several, each with a
 * prediction and node velocities of its own. It still counts as one, and forces and fluxes are
 * means over the whole of it. A step beyond 64 times the stable one is rejected.
 *
 * @param update the update
 * @param predictor computed from this state
 * @param nodal computed from that prediction
 * @param state unchanged unless the call succeeds
 * @return HPR_RETRY, with the cell, its position, the time and the cause in the message, if the
 *         step is rejected: compute the predictor and the nodal solver again with a smaller one;
 *         HPR_ERROR_ORDER if the prediction or the node velocities are missing or stale;
 *         HPR_ERROR_CALLBACK if a callback fails or gives a value that is not finite
 */
hpr_status hpr_update_apply(hpr_update *update, const hpr_predictor *predictor,
                            const hpr_nodal *nodal, hpr_state *state);

/** Gets a count.
 *
 * @param update the update
 * @param what an HPR_UPDATE_ constant
 * @param[out] count the count
 */
hpr_status hpr_update_get_count(const hpr_update *update, hpr_update_count what, int64_t *count);

/** Gets the force of the material on a boundary, averaged over the latest accepted step.
 *
 * @param update after hpr_update_apply()
 * @param group a name or a tag; or "default", for the faces that have the default condition
 * @param[out] force [3] the momentum that left through it per unit time (N, or N/m in plane
 *        strain)
 * @return HPR_ERROR_ORDER if no step was accepted yet, or if the state was rolled back since
 */
hpr_status hpr_update_get_force(const hpr_update *update, const char *group, double *force);

/** Gets the mass and the heat that enter through a boundary, averaged over the latest accepted
 * step.
 *
 * The heat is what is conducted, without the energy that a flow carries. Both are per unit depth in
 * the plane, and for the whole ring in axisymmetry.
 *
 * @param update after hpr_update_apply()
 * @param group a name or a tag; or "default", for the faces that have the default condition
 * @param[out] mass positive into the material (kg/s)
 * @param[out] heat positive into the material (W)
 * @return HPR_ERROR_ORDER if no step was accepted yet, or if the state was rolled back since
 */
hpr_status hpr_update_get_flows(const hpr_update *update, const char *group, double *mass,
                                double *heat);

/** The places in a row of hpr_update_get_surface(). */
enum {
    HPR_SURFACE_CENTRE = 0,     /**< the face's centroid now, three components (m) */
    HPR_SURFACE_AREA = 3,       /**< its area; that of its ring in axisymmetry (m^2, or m) */
    HPR_SURFACE_PRESSURE = 4,   /**< the traction's part along the outward normal (Pa) */
    HPR_SURFACE_TRACTION = 5,   /**< of the material on the boundary, three components (Pa) */
    HPR_SURFACE_FRICTION = 8,   /**< the traction's part along the face, three components (Pa) */
    HPR_SURFACE_HEAT_FLUX = 11, /**< positive into the material (W/m^2) */
    HPR_SURFACE_MASS_FLUX = 12, /**< positive into the material (kg/(m^2 s)) */
    HPR_SURFACE_SIZE = 13       /**< the length of a row */
};

/** Describes each face of a boundary, averaged over the latest accepted step.
 *
 * Times their areas, the tractions add up to hpr_update_get_force(), and the fluxes to
 * hpr_update_get_flows(). But at an open side the traction leaves out the momentum that the flow
 * carries, so the pressure is the static one.
 *
 * @param update after hpr_update_apply()
 * @param group a name or a tag
 * @param[out] rows [group faces][13] with the places HPR_SURFACE_CENTRE and its kin
 * @return HPR_ERROR_ORDER if no step was accepted yet, or if the state was rolled back since
 */
hpr_status hpr_update_get_surface(const hpr_update *update, const char *group, double *rows);

/** Gets the force of one material on another, averaged over the latest accepted step.
 *
 * @param update after hpr_update_apply()
 * @param region the name or the tag of the region that exerts the force, in a divided mesh,
 *        or NULL for all other materials together
 * @param other the name or the tag of the region on which it acts
 * @param[out] force [3] zero if they have no interface (N, or N/m in plane strain)
 * @return HPR_ERROR_ORDER if no step was accepted yet, or if the state was rolled back since
 */
hpr_status hpr_update_get_interface_force(const hpr_update *update, const char *region,
                                          const char *other, double *force);

/** Gets a load on each face of a group, averaged over the face and the latest accepted step.
 *
 * The signs are those of hpr_boundary_set_face_values(), so a load that was given reads back as it
 * was. What the material does to the outside is the negative of the traction and of the heat flux.
 * The traction is the whole of it, with the pressure and with contact, and the pressure is its
 * normal part. At an open side both include the momentum that the flow carries. The velocity is
 * the face's own.
 *
 * @param update after hpr_update_apply()
 * @param group a name or a tag
 * @param load an HPR_LOAD_ constant; a temperature or a heat flux only if the material conducts
 * @param[out] values [group faces][components]
 * @param[out] areas [group faces] the faces' mean areas over the step; may be NULL (m^2, or m in
 *        plane strain)
 * @return HPR_ERROR_ORDER if no step was accepted yet, or if the state was rolled back since
 */
hpr_status hpr_update_get_face_values(const hpr_update *update, const char *group, hpr_load load,
                                      double *values, double *areas);

/** Gets a load at each node of a group, as the mean by area of the group's faces around it.
 *
 * A node's area is an equal share of each of those faces, so values times areas add up to the whole
 * force or heat flow. The velocity is the node's own. Under MPI every process calls this: those
 * that share a node get the same value, and each gets the area of its own faces.
 *
 * @param update after hpr_update_apply()
 * @param group a name or a tag
 * @param load an HPR_LOAD_ constant, as for hpr_update_get_face_values()
 * @param[out] values [group nodes][components]
 * @param[out] areas [group nodes] may be NULL (m^2, or m in plane strain)
 * @return HPR_ERROR_ORDER if no step was accepted yet, or if the state was rolled back since
 */
hpr_status hpr_update_get_node_values(const hpr_update *update, const char *group, hpr_load load,
                                      double *values, double *areas);

/** Gets the mass that left every cell through each of its faces per unit time in the latest step.
 *
 * The step changed a cell's mass by -dt times the sum of its row, plus that of any source. A host
 * can carry quantities of its own with these fluxes. Faces are as in hpr_mesh_get_neighbours().
 *
 * @param update after hpr_update_apply()
 * @param[out] fluxes [cells][dimension + 1] through the moving faces (kg/s, or kg/(m s) in plane
 *        strain)
 * @return HPR_ERROR_ORDER if no step was accepted yet, or if the state was rolled back since
 */
hpr_status hpr_update_get_mass_fluxes(const hpr_update *update, double *fluxes);

#ifdef __cplusplus
}
#endif

#endif
