/** @file
 * Boundary conditions.
 *
 * A condition is set on a group of the mesh, given by its name or by its tag in decimal. The name
 * "default" stands for every face that has no other condition. Every boundary face needs exactly
 * one. Values may be changed between steps.
 */
#ifndef HPR_BOUNDARY_H
#define HPR_BOUNDARY_H

#include <hpr/field.h>
#include <hpr/mesh.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The conditions on all boundaries of a mesh. */
typedef struct hpr_boundary hpr_boundary;

/** A type of condition. */
typedef int32_t hpr_boundary_type;

/** Types of condition. Walls and free surfaces pass no mass, and no heat unless told to. */
enum {
    HPR_BOUNDARY_TRANSMISSIVE = 0, /**< waves and material leave */
    HPR_BOUNDARY_SLIP_WALL = 1,    /**< a wall without friction; a piston if given a velocity */
    HPR_BOUNDARY_NO_SLIP_WALL = 2, /**< the material sticks to a wall, which may have a velocity */
    HPR_BOUNDARY_TRACTION = 3,     /**< a free surface, unless given a pressure or a traction */
    HPR_BOUNDARY_FREE_RELAXED = 4, /**< a free surface that relaxes all shear stress beside it */
    HPR_BOUNDARY_STATE = 5,        /**< the material outside is given, as at an inlet */
    HPR_BOUNDARY_PRESSURE = 6,     /**< a fluid flows in or out at a given static pressure */
    HPR_BOUNDARY_RESERVOIR = 7,    /**< a fluid flows from or into a tank whose state is given */
    HPR_BOUNDARY_INFLOW =
        8 /**< a fluid enters with a given temperature, and velocity or mass flow */
};

/** What is given on a boundary, or read back from one, by face or by node. */
typedef int32_t hpr_load;

/** Loads. Each is what the outside does to the material. */
enum {
    HPR_LOAD_VELOCITY = 0,    /**< of a wall or an inflow, three components (m/s) */
    HPR_LOAD_TRACTION = 1,    /**< force per unit of current area, three components (Pa) */
    HPR_LOAD_PRESSURE = 2,    /**< positive to push inwards (Pa) */
    HPR_LOAD_TEMPERATURE = 3, /**< of a wall, a surface or an inflow (K) */
    HPR_LOAD_HEAT_FLUX = 4    /**< positive to heat the material (W/m^2) */
};

/** Gives a load at a batch of points on a group's faces. Called from the caller's thread only.
 *
 * @param data the host's pointer
 * @param count the number of points
 * @param faces [count] the face of each, as an index into those of hpr_mesh_get_group_faces()
 * @param points [count][3] where they are now
 * @param normals [count][3] their faces' unit normals now, which point out of the material
 * @param initial_points [count][3] where the same points of the faces are in the initial mesh
 * @param time the time
 * @param components the number of the load's components, 1 or 3
 * @param[out] values [count][components] they arrive as zeros
 * @return HPR_OK, or anything else to stop with HPR_ERROR_CALLBACK
 */
typedef hpr_status (*hpr_face_fn)(void *data, int64_t count, const int64_t *faces,
                                  const double *points, const double *normals,
                                  const double *initial_points, double time, int32_t components,
                                  double *values);

/** Counts a load's components.
 *
 * @param load any value
 * @return 1 or 3; 0 for an unknown load
 */
int32_t hpr_load_components(hpr_load load);

/** Creates a set of boundary conditions, with none set. A periodic box needs none.
 *
 * @param mesh retained
 * @param[out] boundary the new handle
 */
hpr_status hpr_boundary_create(hpr_mesh *mesh, hpr_boundary **boundary);

/** Releases a set of boundary conditions.
 *
 * @param[in,out] boundary set to NULL; NULL is accepted
 */
void hpr_boundary_destroy(hpr_boundary **boundary);

/** Gets the mesh whose faces and nodes the conditions' arrays follow.
 *
 * It is the one that they were created with, until they serve in a step of a state with another.
 *
 * @param boundary the conditions
 * @param[out] mesh a new reference, which hpr_mesh_destroy() releases
 */
hpr_status hpr_boundary_get_mesh(const hpr_boundary *boundary, hpr_mesh **mesh);

/** Sets the type of a group's condition, and clears its values.
 *
 * @param boundary the conditions
 * @param group a name, a tag or "default"
 * @param type an HPR_BOUNDARY_ constant
 */
hpr_status hpr_boundary_set_type(hpr_boundary *boundary, const char *group, hpr_boundary_type type);

/** Gives a wall or an inflow a uniform velocity.
 *
 * At an inflow it replaces any mass flow.
 *
 * @param boundary the conditions
 * @param group a slip or no-slip wall, or of type HPR_BOUNDARY_INFLOW
 * @param velocity [3] the velocity (m/s)
 */
hpr_status hpr_boundary_set_velocity(hpr_boundary *boundary, const char *group,
                                     const double *velocity);

/** Gives a wall or an inflow a velocity that varies in space and time.
 *
 * @param boundary the conditions
 * @param group a slip or no-slip wall, or of type HPR_BOUNDARY_INFLOW
 * @param function returns vectors
 * @param data passed to it
 */
hpr_status hpr_boundary_set_velocity_callback(hpr_boundary *boundary, const char *group,
                                              hpr_value_fn function, void *data);

/** Gives an inflow a total mass flow, in place of any velocity.
 *
 * The fluid enters along the normal, with the same mass flux on all of the group's present area.
 * The pressure is that which the flow inside asks for. The scalars are those of the fluid that was
 * there at first.
 *
 * @param boundary the conditions
 * @param group of type HPR_BOUNDARY_INFLOW
 * @param flow positive inwards; in axisymmetry through the whole ring (kg/s, or kg/(m s) in the
 *        plane)
 */
hpr_status hpr_boundary_set_mass_flow(hpr_boundary *boundary, const char *group, double flow);

/** Gives an inflow a total mass flow that varies in time.
 *
 * The mass flux at a point is the function's value there, over the group's present area. So if the
 * value varies in space too, the total is its mean.
 *
 * @param boundary the conditions
 * @param group of type HPR_BOUNDARY_INFLOW
 * @param function returns the flows
 * @param data passed to it
 */
hpr_status hpr_boundary_set_mass_flow_callback(hpr_boundary *boundary, const char *group,
                                               hpr_scalar_fn function, void *data);

/** Sets a uniform pressure on a loaded surface or at an open side.
 *
 * On a loaded surface it adds to any traction. At an open side it is the static pressure.
 *
 * What flows in at an open side has the entropy, the scalars and the velocity along the side of the
 * fluid that was there at first. A supersonic outflow ignores the pressure, unless that is high
 * enough to push a shock upstream.
 *
 * @param boundary the conditions
 * @param group of type HPR_BOUNDARY_TRACTION or HPR_BOUNDARY_PRESSURE
 * @param pressure positive to push inwards (Pa)
 */
hpr_status hpr_boundary_set_pressure(hpr_boundary *boundary, const char *group, double pressure);

/** Gives a surface or an open side a pressure that varies in space and time.
 *
 * @param boundary the conditions
 * @param group of type HPR_BOUNDARY_TRACTION or HPR_BOUNDARY_PRESSURE
 * @param function returns the pressures
 * @param data passed to it
 */
hpr_status hpr_boundary_set_pressure_callback(hpr_boundary *boundary, const char *group,
                                              hpr_scalar_fn function, void *data);

/** Loads a surface with a uniform traction.
 *
 * It acts on the present area, so the total force changes as the surface stretches.
 *
 * @param boundary the conditions
 * @param group of type HPR_BOUNDARY_TRACTION
 * @param traction [3] the force on the material per unit of current area (Pa)
 */
hpr_status hpr_boundary_set_traction(hpr_boundary *boundary, const char *group,
                                     const double *traction);

/** Loads a surface with a traction that varies in space and time.
 *
 * @param boundary the conditions
 * @param group of type HPR_BOUNDARY_TRACTION
 * @param function returns vectors
 * @param data passed to it
 */
hpr_status hpr_boundary_set_traction_callback(hpr_boundary *boundary, const char *group,
                                              hpr_value_fn function, void *data);

/** Loads a surface with a total force, in place of any traction.
 *
 * In each step the force is spread evenly over the group's present area, so it stays the same while
 * the surface stretches or turns. In the plane it is per unit depth. In axisymmetry it is that on
 * the whole ring, and its x is the radial traction times the area.
 *
 * @param boundary the conditions
 * @param group of type HPR_BOUNDARY_TRACTION
 * @param force [3] on the material (N)
 */
hpr_status hpr_boundary_set_force(hpr_boundary *boundary, const char *group, const double *force);

/** Loads a surface with a total force that varies in time.
 *
 * The traction at a point is the function's value there, over the group's present area. So if the
 * value varies in space too, the total force is its mean.
 *
 * @param boundary the conditions
 * @param group of type HPR_BOUNDARY_TRACTION
 * @param function returns vectors
 * @param data passed to it
 */
hpr_status hpr_boundary_set_force_callback(hpr_boundary *boundary, const char *group,
                                           hpr_value_fn function, void *data);

/** Holds a boundary at a temperature, in place of any heat flux.
 *
 * Beside a wall or a surface the material must conduct heat. At an inflow it is the static
 * temperature of what enters, and must be given.
 *
 * @param boundary the conditions
 * @param group a wall, or of type HPR_BOUNDARY_TRACTION or HPR_BOUNDARY_INFLOW
 * @param temperature positive (K)
 */
hpr_status hpr_boundary_set_temperature(hpr_boundary *boundary, const char *group,
                                        double temperature);

/** Gives a boundary a temperature that varies in space and time.
 *
 * @param boundary the conditions
 * @param group a wall, or of type HPR_BOUNDARY_TRACTION or HPR_BOUNDARY_INFLOW
 * @param function returns the temperatures
 * @param data passed to it
 */
hpr_status hpr_boundary_set_temperature_callback(hpr_boundary *boundary, const char *group,
                                                 hpr_scalar_fn function, void *data);

/** Passes heat through a wall or a surface, in place of any temperature.
 *
 * The material must conduct heat. The flux is per unit of the present area.
 *
 * @param boundary the conditions
 * @param group a wall, or of type HPR_BOUNDARY_TRACTION
 * @param flux positive to heat the material (W/m^2)
 */
hpr_status hpr_boundary_set_heat_flux(hpr_boundary *boundary, const char *group, double flux);

/** Gives a wall or a surface a heat flux that varies in space and time.
 *
 * @param boundary the conditions
 * @param group a wall, or of type HPR_BOUNDARY_TRACTION
 * @param function returns the fluxes
 * @param data passed to it
 */
hpr_status hpr_boundary_set_heat_flux_callback(hpr_boundary *boundary, const char *group,
                                               hpr_scalar_fn function, void *data);

/** Gives the material outside a boundary.
 *
 * For HPR_BOUNDARY_RESERVOIR it is the fluid at rest in the tank. That flows in along the normal,
 * with the tank's entropy and total enthalpy, and at most at the speed of sound. Fluid that flows
 * back into the tank leaves at the tank's pressure.
 *
 * @param boundary the conditions
 * @param group of type HPR_BOUNDARY_STATE or HPR_BOUNDARY_RESERVOIR
 * @param function describes the material
 * @param data passed to it
 */
hpr_status hpr_boundary_set_state_callback(hpr_boundary *boundary, const char *group,
                                           hpr_primitive_fn function, void *data);

/** Gives a group a load that is uniform on each face. It holds until it is set again.
 *
 * The group must have a type that takes this load, as for hpr_boundary_set_velocity(),
 * hpr_boundary_set_pressure() and their kin. The values replace any earlier ones of the same load,
 * however those were given. The faces are in the order of hpr_mesh_get_group_faces().
 *
 * Under MPI every process calls this, with the faces that it has.
 *
 * @param boundary the conditions
 * @param group a name or a tag
 * @param load an HPR_LOAD_ constant
 * @param values [group faces][components] copied
 */
hpr_status hpr_boundary_set_face_values(hpr_boundary *boundary, const char *group, hpr_load load,
                                        const double *values);

/** Gives a group a load that is linear between its nodes. It holds until it is set again.
 *
 * It is otherwise as hpr_boundary_set_face_values(). The nodes are in the order of
 * hpr_mesh_get_group_nodes().
 *
 * Under MPI every process calls this. Those that share a node give it the same value.
 *
 * @param boundary the conditions
 * @param group a name or a tag
 * @param load an HPR_LOAD_ constant
 * @param values [group nodes][components] copied
 */
hpr_status hpr_boundary_set_node_values(hpr_boundary *boundary, const char *group, hpr_load load,
                                        const double *values);

/** Gives a group a load from a function of each point's face, normal and initial position.
 *
 * It is otherwise as hpr_boundary_set_face_values().
 *
 * @param boundary the conditions
 * @param group a name or a tag
 * @param load an HPR_LOAD_ constant
 * @param function returns the load
 * @param data passed to it
 */
hpr_status hpr_boundary_set_face_callback(hpr_boundary *boundary, const char *group, hpr_load load,
                                          hpr_face_fn function, void *data);

/** Checks that every boundary face has one complete condition. Each step does so too.
 *
 * @param boundary the conditions
 * @return HPR_ERROR_ARGUMENT, with the face's position and groups in the message, if one has not
 */
hpr_status hpr_boundary_check(hpr_boundary *boundary);

#ifdef __cplusplus
}
#endif

#endif
