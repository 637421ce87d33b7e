/** @file
 * Contact: of free and loaded surfaces with rigid obstacles, and with one another.
 *
 * Contact presses just enough to keep a gap from closing past zero, and never pulls. It has no
 * stiffness to choose, and does not shorten the step. It acts on the boundaries of type
 * HPR_BOUNDARY_TRACTION, once it has been given to hpr_nodal_set_contact(). Obstacles are numbered
 * from 0, and the state holds where they are. Under MPI every process makes the same calls.
 *
 * The nodes of those boundaries are held outside what they touch. If walls force one deep inside
 * all the same, hpr_nodal_compute() returns HPR_RETRY.
 */
#ifndef HPR_CONTACT_H
#define HPR_CONTACT_H

#include <hpr/boundary.h>
#include <hpr/state.h>

#ifdef __cplusplus
extern "C" {
#endif

/** What surfaces can touch. */
typedef struct hpr_contact hpr_contact;

/** Limits. */
enum {
    HPR_MAX_OBSTACLES = 16 /**< the most obstacles of one handle */
};

/** Which surfaces touch one another. */
enum {
    HPR_BODIES_NONE = 0,  /**< none: bodies pass through one another */
    HPR_BODIES_ALL = 1,   /**< those of solids and of fluids */
    HPR_BODIES_SOLIDS = 2 /**< those of solids */
};

/** Gives the shape of an obstacle as a signed distance. Called from the caller's thread only.
 *
 * Describe the obstacle at its initial place. The library allows for its motion.
 *
 * @param data the host's pointer
 * @param count the number of points
 * @param points [count][3]
 * @param[out] distances [count] from the obstacle's surface; negative inside it
 * @param[out] normals [count][3] the distance's gradient, which points away from the obstacle
 * @return HPR_OK, or anything else to stop with HPR_ERROR_CALLBACK
 */
typedef hpr_status (*hpr_distance_fn)(void *data, int64_t count, const double *points,
                                      double *distances, double *normals);

/** Creates a handle with no obstacles, and with no contact between bodies.
 *
 * The state grows by what contact keeps between steps, so call hpr_state_get_saved_size() only
 * after this.
 *
 * @param state the state that is to be advanced; its mesh is retained
 * @param[out] contact the new handle
 */
hpr_status hpr_contact_create(hpr_state *state, hpr_contact **contact);

/** Releases a handle of contact.
 *
 * @param[in,out] contact set to NULL; NULL is accepted
 */
void hpr_contact_destroy(hpr_contact **contact);

/** Lets surfaces touch one another, also those of one body. Their meshes need not match.
 *
 * @param contact the handle
 * @param enabled HPR_BODIES_NONE, the default, HPR_BODIES_ALL or HPR_BODIES_SOLIDS
 * @param friction Coulomb's coefficient between them; 0 for none
 */
hpr_status hpr_contact_set_bodies(hpr_contact *contact, int32_t enabled, double friction);

/** Adds an obstacle that fills all space behind a plane.
 *
 * @param contact the handle
 * @param point [3] on the plane
 * @param normal [3] of any length, towards the material
 * @param[out] obstacle its number
 */
hpr_status hpr_contact_add_plane(hpr_contact *contact, const double *point, const double *normal,
                                 int32_t *obstacle);

/** Adds a sphere.
 *
 * In plane strain it stands for a cylinder along z. In axisymmetry it stands for a torus, unless
 * its centre is on the axis.
 *
 * @param contact the handle
 * @param centre [3]
 * @param radius negative for a hollow that has the material inside it
 * @param[out] obstacle its number
 */
hpr_status hpr_contact_add_sphere(hpr_contact *contact, const double *centre, double radius,
                                  int32_t *obstacle);

/** Adds an endless cylinder.
 *
 * @param contact the handle
 * @param point [3] on its axis
 * @param axis [3] that axis's direction, of any length
 * @param radius negative for a bore that has the material inside it
 * @param[out] obstacle its number
 */
hpr_status hpr_contact_add_cylinder(hpr_contact *contact, const double *point, const double *axis,
                                    double radius, int32_t *obstacle);

/** Adds an obstacle whose shape the host's function gives.
 *
 * @param contact the handle
 * @param function gives the distance from it
 * @param data passed to it
 * @param[out] obstacle its number
 */
hpr_status hpr_contact_add_shape_callback(hpr_contact *contact, hpr_distance_fn function,
                                          void *data, int32_t *obstacle);

/** Sets the friction on an obstacle. Its work leaves the material, and does not heat it.
 *
 * @param contact the handle
 * @param obstacle its number
 * @param friction Coulomb's coefficient; 0 by default
 */
hpr_status hpr_contact_set_friction(hpr_contact *contact, int32_t obstacle, double friction);

/** Moves an obstacle at a constant velocity.
 *
 * For an obstacle with a mass this is the initial velocity. Obstacles never rotate.
 *
 * @param contact the handle
 * @param obstacle its number
 * @param velocity [3] zero by default
 */
hpr_status hpr_contact_set_velocity(hpr_contact *contact, int32_t obstacle, const double *velocity);

/** Drives an obstacle at a velocity that varies in time.
 *
 * @param contact the handle
 * @param obstacle its number; it must have no mass
 * @param function returns a vector for one point: the obstacle's point or centre, moved with it
 * @param data passed to it
 */
hpr_status hpr_contact_set_velocity_callback(hpr_contact *contact, int32_t obstacle,
                                             hpr_value_fn function, void *data);

/** Sets an obstacle free, to move under the forces of contact and gravity.
 *
 * @param contact the handle
 * @param obstacle its number; it must have no function for its velocity
 * @param mass positive (kg, or kg/m in plane strain)
 */
hpr_status hpr_contact_set_mass(hpr_contact *contact, int32_t obstacle, double mass);

/** Checks that no bodies overlap at the start. The first step does this too.
 *
 * A surface may lie within an obstacle, or within another body, by a twentieth of a cell. On any
 * mesh it may also do so by 4% of the bodies' mean thickness. That is a press fit, whose overlap
 * is undone gradually. A state that has taken steps always passes.
 *
 * @param contact the handle
 * @param state a state with values
 * @param boundary the conditions, which say which surfaces are free
 * @return HPR_ERROR_MESH, with the place in the message, if bodies overlap
 */
hpr_status hpr_contact_check(hpr_contact *contact, hpr_state *state, hpr_boundary *boundary);

/** Gets the force of the material on an obstacle, averaged over the latest accepted step.
 *
 * @param contact the handle
 * @param state the one that took that step
 * @param obstacle its number
 * @param[out] force [3] (N, or N/m in plane strain)
 * @return HPR_ERROR_ORDER if no step was accepted yet, or if the state was rolled back since
 */
hpr_status hpr_contact_get_force(const hpr_contact *contact, const hpr_state *state,
                                 int32_t obstacle, double *force);

/** Gets the force of contact on a region's material, averaged over the latest accepted step.
 *
 * That is the force of obstacles and of other regions. In axisymmetry radial forces cancel.
 *
 * @param contact the handle
 * @param state the one that took that step
 * @param region its name; the mesh must be divided into regions
 * @param[out] force [3] (N, or N/m in plane strain)
 * @return HPR_ERROR_ORDER if no step was accepted yet, or if the state was rolled back since
 */
hpr_status hpr_contact_get_region_force(const hpr_contact *contact, const hpr_state *state,
                                        const char *region, double *force);

/** Gets the pressure of contact on a boundary, averaged over the latest accepted step.
 *
 * A face's pressure is the force of contact along its inward normal, over its area. The mean times
 * the area is the whole normal force, which in axisymmetry includes the radial one. For each face's
 * pressure, together with that of its load, see hpr_update_get_face_values().
 *
 * @param contact the handle
 * @param state the one that took that step
 * @param group the boundary's name, or NULL for the whole surface
 * @param[out] mean over the faces that are pressed (Pa); 0 if there are none
 * @param[out] peak the largest of any face (Pa)
 * @param[out] area of the faces that are pressed (m^2, or m in plane strain)
 * @return HPR_ERROR_ORDER if no step was accepted yet, or if the state was rolled back since
 */
hpr_status hpr_contact_get_pressure(const hpr_contact *contact, const hpr_state *state,
                                    const char *group, double *mean, double *peak, double *area);

/** Gets how far an obstacle has moved, and how fast it moves.
 *
 * @param contact the handle
 * @param state holds the obstacles' places and the time
 * @param obstacle its number
 * @param[out] displacement [3] since the start
 * @param[out] velocity [3]
 */
hpr_status hpr_contact_get_motion(const hpr_contact *contact, const hpr_state *state,
                                  int32_t obstacle, double *displacement, double *velocity);

#ifdef __cplusplus
}
#endif

#endif
