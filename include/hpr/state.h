/** @file
 * The state: the time, the mesh, the positions of the nodes, the solution in each cell, and the
 * tracers.
 *
 * It holds all that evolves, so a copy gives a rollback and a saved one an exact restart. Any
 * change to it makes earlier reconstructions, predictions and node velocities stale.
 */
#ifndef HPR_STATE_H
#define HPR_STATE_H

#include <hpr/basis.h>
#include <hpr/material.h>
#include <hpr/mesh.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A solution at one time. */
typedef struct hpr_state hpr_state;

/** Creates a state at time 0, without values yet.
 *
 * @param mesh retained
 * @param material retained; it fills all the regions of a divided mesh
 * @param[out] state the new handle
 */
hpr_status hpr_state_create(hpr_mesh *mesh, hpr_material *material, hpr_state **state);

/** Releases a state.
 *
 * @param[in,out] state set to NULL; NULL is accepted
 */
void hpr_state_destroy(hpr_state **state);

/** Gets the state's mesh: that which it was created with, or that of the last state copied into it.
 *
 * The arrays of all calls on the state follow this mesh's cells and nodes.
 *
 * @param state the state
 * @param[out] mesh a new reference, which hpr_mesh_destroy() releases
 */
hpr_status hpr_state_get_mesh(const hpr_state *state, hpr_mesh **mesh);

/** Tells whether a state takes a material for a solid.
 *
 * A solid holds a shear stress for long: without load, its relaxation time tau1 is more than 100
 * times what a shear wave needs to cross the mesh. That distance is the square root of the mesh's
 * area, or the cube root of its volume.
 *
 * @param material the material
 * @param dimension that of the mesh
 * @param measure that of the whole mesh, from hpr_mesh_get_measure()
 * @param[out] solid 1 for a solid, and 0 for a fluid
 */
hpr_status hpr_material_is_solid(const hpr_material *material, int32_t dimension, double measure,
                                 int32_t *solid);

/** Gives one region of a divided mesh another material.
 *
 * Call it before the state gets values, and before any handle is created from it. The state then
 * has every variable that any of its materials has, with zeros in the cells that lack one. Scalars
 * of the same name are one variable. A callback finds the region that it is asked about in entry
 * HPR_PRIMITIVE_REGION of each row.
 *
 * @param state a state without values
 * @param region the name or the tag of a region that was passed to hpr_mesh_divide()
 * @param material retained
 * @return HPR_ERROR_ORDER if the mesh is not divided, or if the call comes too late
 */
hpr_status hpr_state_set_material(hpr_state *state, const char *region, hpr_material *material);

/** Counts the state's scalars.
 *
 * @param state the state
 * @param[out] count the number of different names among its materials' scalars
 */
hpr_status hpr_state_get_scalar_count(const hpr_state *state, int32_t *count);

/** Gets the name of one of the state's scalars.
 *
 * They are those of its materials, in the order of their regions in hpr_mesh_divide(), and each
 * name once. hpr_state_get_scalar_count() tells how many there are.
 *
 * @param state the state
 * @param index from 0
 * @param[out] name valid as long as the state keeps its materials
 */
hpr_status hpr_state_get_scalar_name(const hpr_state *state, int32_t index, const char **name);

/** Sets the cell averages from a function of position, at the state's time and nodes.
 *
 * @param state the state
 * @param function describes the material
 * @param data passed to it
 * @return HPR_ERROR_RANGE, with the point in the message, for values that are not valid;
 *         HPR_ERROR_CALLBACK if a callback fails or gives a value that is not finite
 */
hpr_status hpr_state_project(hpr_state *state, hpr_primitive_fn function, void *data);

/** Describes the material at a batch of points, as hpr_primitive_fn does, and is told their cells.
 *
 * @param data the host's pointer
 * @param count the number of points
 * @param cells [count] the cell that each is in
 * @param points [count][3]
 * @param time the time
 * @param stride the length of a row: at least HPR_PRIMITIVE_COUNT, and enough for the material
 * @param[in,out] rows [count][stride]
 * @return HPR_OK, or anything else to stop with HPR_ERROR_CALLBACK
 */
typedef hpr_status (*hpr_cell_primitive_fn)(void *data, int64_t count, const int64_t *cells,
                                            const double *points, double time, int32_t stride,
                                            double *rows);

/** Does what hpr_state_project() does, with a function that is told the cell of each point.
 *
 * It serves data that a host keeps by cell. Under MPI the cells are those of this process.
 *
 * @param state the state
 * @param function describes the material
 * @param data passed to it
 * @return HPR_ERROR_RANGE, with the point in the message, for values that are not valid;
 *         HPR_ERROR_CALLBACK if a callback fails or gives a value that is not finite
 */
hpr_status hpr_state_project_cells(hpr_state *state, hpr_cell_primitive_fn function, void *data);

/** Sets the order of the polynomials that hpr_state_project() stores beside the averages.
 *
 * The discontinuous Galerkin method starts from those, which is more accurate than to reconstruct
 * them from the averages. The finite volumes do not use them. The default is the highest order if
 * any material has DG by default, and otherwise 1, which keeps none. So give the scheme's order
 * before you project an inviscid fluid that is to be solved with DG. Elsewhere that saves memory.
 *
 * @param state the state
 * @param order 1 to 5 in 2D, and 1 to 4 in 3D
 */
hpr_status hpr_state_set_projection_order(hpr_state *state, int32_t order);

/** Copies one state into another of the same materials.
 *
 * If the source has another mesh, the state takes that too; see hpr_state_get_mesh(). The meshes
 * must have the same dimension, and be both axisymmetric or neither. A failure changes nothing.
 *
 * @param state overwritten
 * @param source unchanged
 */
hpr_status hpr_state_copy(hpr_state *state, const hpr_state *source);

/** Sets the time.
 *
 * @param state the state
 * @param time finite
 */
hpr_status hpr_state_set_time(hpr_state *state, double time);

/** Gets the time.
 *
 * @param state the state
 * @param[out] time the time
 */
hpr_status hpr_state_get_time(const hpr_state *state, double *time);

/** Gets the number of steps taken and the length of the last.
 *
 * @param state the state
 * @param[out] steps the number
 * @param[out] dt 0 before the first step; may be NULL
 */
hpr_status hpr_state_get_steps(const hpr_state *state, int64_t *steps, double *dt);

/** Gets the number of conserved variables in a cell.
 *
 * They are rho, rho v, rho E, then A by rows, then rho J if heat is conducted. In two dimensions
 * vectors have two entries, and A is A11, A12, A21, A22, A33. A plastic strain, a damage and
 * scalars follow if a material has them. hpr_state_get_variable_offset() finds each variable.
 *
 * @param state the state
 * @param[out] count 9 or 11 in two dimensions and 14 or 17 in three, plus those that follow
 */
hpr_status hpr_state_get_variable_count(const hpr_state *state, int32_t *count);

/** Finds a variable among the conserved variables of a cell.
 *
 * @param state the state
 * @param variable an HPR_VARIABLE_ constant
 * @param[out] offset the index of its first entry
 * @param[out] count its entries; 0 if the material does not have it
 */
hpr_status hpr_state_get_variable_offset(const hpr_state *state, hpr_variable variable,
                                         int32_t *offset, int32_t *count);

/** Sets the cell averages of the conserved variables.
 *
 * The state then holds averages alone. The discontinuous Galerkin method reconstructs its
 * polynomials from them, so a solid that is set anew in every step creeps as with finite volumes.
 * hpr_state_add_to_cells() keeps them. Each A is scaled so that det A = rho / rho0.
 *
 * @param state the state
 * @param values [cells][variables]
 * @return HPR_ERROR_RANGE, with the cell in the message, for values that are not valid
 */
hpr_status hpr_state_set_conserved(hpr_state *state, const double *values);

/** Adds mass, momentum, energy and scalars to the cells, between two steps.
 *
 * Each is the whole amount that a cell gains, or loses if it is negative; in plane strain it is per
 * unit depth. Mass brings nothing with it, so give its momentum, energy and scalars too. Within a
 * cell the amounts are spread in proportion to the mass that is there. The polynomials of the
 * discontinuous Galerkin method keep their shapes, and the shear strain, the thermal impulse, the
 * plastic strain and the damage stay as they are. The energy counts as external work.
 *
 * It allocates nothing, and changes nothing if a cell would become invalid. Under MPI every process
 * calls it.
 *
 * @param state a state with values
 * @param mass [cells] may be NULL (kg)
 * @param momentum [cells][3] may be NULL (kg m/s)
 * @param energy [cells] kinetic energy included; may be NULL (J)
 * @param scalars [cells][scalars] mass times the scalar; may be NULL
 * @return HPR_ERROR_RANGE, with the cell in the message, if the sums are not valid
 */
hpr_status hpr_state_add_to_cells(hpr_state *state, const double *mass, const double *momentum,
                                  const double *energy, const double *scalars);

/** Gets the cell averages of the conserved variables.
 *
 * @param state the state
 * @param[out] values [cells][variables]
 * @return HPR_ERROR_ORDER if the state has no values yet
 */
hpr_status hpr_state_get_conserved(const hpr_state *state, double *values);

/** Gets the degree of the polynomials that the state holds beside the averages.
 *
 * @param state the state
 * @param[out] degree 0 if it holds none, as after a step of finite volumes
 */
hpr_status hpr_state_get_degree(const hpr_state *state, int32_t *degree);

/** Gets each cell's polynomials of the conserved variables, at the nodes of hpr_basis_get_nodes().
 *
 * Their means are the averages of hpr_state_get_conserved(). They are constant in a cell that holds
 * averages alone: one of finite volumes, or one that the next step will reconstruct. A scalar has
 * no polynomial of its own, so rho s is the density's polynomial times the cell's mean s.
 *
 * @param state the state
 * @param degree if it is not that of hpr_state_get_degree(), they are projected in L2
 * @param[out] values [cells][basis nodes][variables]
 * @return HPR_ERROR_ORDER if the state has no values yet
 */
hpr_status hpr_state_get_polynomials(const hpr_state *state, int32_t degree, double *values);

/** Replaces the polynomials from which the discontinuous Galerkin method takes its next step.
 *
 * The averages stay, so each polynomial must have its cell's average as its mean, to a relative
 * 1e-10; hpr_basis_get_nodes() gives the weights. To change both, call hpr_state_set_conserved()
 * first. Of a scalar only the average is kept.
 *
 * The step still reconstructs a cell whose polynomials are not admissible, such as a negative
 * density, or that lies at a shock. A cell that held averages alone does so still if it is given
 * constants. A failure changes nothing. Under MPI every process calls it, with the same degree.
 *
 * @param state a state with values
 * @param degree any that hpr_basis_get_nodes() takes; the step projects them to its own
 * @param values [cells][basis nodes][variables]
 * @return HPR_ERROR_RANGE, with the cell and the variable in the message, for a value that is not
 *         finite or a mean that is not the average; HPR_ERROR_ORDER if the state has no values yet
 */
hpr_status hpr_state_set_polynomials(hpr_state *state, int32_t degree, const double *values);

/** Evaluates a field on each cell's averages.
 *
 * @param state the state
 * @param field an HPR_FIELD_ constant
 * @param[out] values [cells][components]
 * @return HPR_ERROR_ORDER if the state has no values yet
 */
hpr_status hpr_state_get_field(const hpr_state *state, hpr_field field, double *values);

/** Gets the current positions of the nodes.
 *
 * @param state the state
 * @param[out] positions [nodes][3]
 */
hpr_status hpr_state_get_positions(const hpr_state *state, double *positions);

/** Gets the current area or volume of each cell; in axisymmetry, that of its ring.
 *
 * @param state the state
 * @param[out] volumes [cells]
 */
hpr_status hpr_state_get_volumes(const hpr_state *state, double *volumes);

/** Gets the current bounding box of the mesh.
 *
 * @param state the state
 * @param[out] lower [3]
 * @param[out] upper [3]
 */
hpr_status hpr_state_get_bounds(const hpr_state *state, double *lower, double *upper);

/** Sums the conserved quantities over the mesh; per unit depth in plane strain.
 *
 * The sums include the thin layer of material between a free surface and its flat faces, which is
 * in no cell.
 *
 * @param state the state
 * @param[out] mass the mass (kg)
 * @param[out] momentum [3] the momentum (kg m/s)
 * @param[out] energy the total energy (J)
 * @return HPR_ERROR_ORDER if the state has no values yet
 */
hpr_status hpr_state_get_totals(const hpr_state *state, double *mass, double *momentum,
                                double *energy);

/** Sums rho s over the mesh for each scalar s, as hpr_state_get_totals() sums the mass.
 *
 * @param state the state
 * @param[out] totals [scalars] (kg times the scalar's unit)
 * @return HPR_ERROR_ORDER if the state has no values yet
 */
hpr_status hpr_state_get_scalar_totals(const hpr_state *state, double *totals);

/** Sums the conserved quantities over a region, as hpr_state_get_totals() does over the mesh.
 *
 * @param state the state
 * @param region the name or the tag of any region, with a material of its own or not
 * @param[out] mass the mass (kg)
 * @param[out] momentum [3] the momentum (kg m/s)
 * @param[out] energy the total energy (J)
 * @return HPR_ERROR_ORDER if the state has no values yet
 */
hpr_status hpr_state_get_region_totals(const hpr_state *state, const char *region, double *mass,
                                       double *momentum, double *energy);

/** Gets the current bounding box of a region.
 *
 * @param state the state
 * @param region the name or the tag of any region that has cells
 * @param[out] lower [3]
 * @param[out] upper [3]
 */
hpr_status hpr_state_get_region_bounds(const hpr_state *state, const char *region, double *lower,
                                       double *upper);

/** Gets the external work and the plastic work of all steps so far.
 *
 * The external work is the energy that has entered through walls and loaded surfaces, from gravity,
 * damping and the host's sources, and by hpr_state_add_to_cells(). What crosses an open boundary
 * does not count. Without one, the total energy changes by the external work. The plastic work is
 * what plastic flow has turned into heat. In plane strain both are per unit depth.
 *
 * @param state the state
 * @param[out] external the external work (J)
 * @param[out] plastic the plastic work; 0 for a fluid (J)
 */
hpr_status hpr_state_get_work(const hpr_state *state, double *external, double *plastic);

/** Gets the external and the plastic work of one material, as hpr_state_get_work() does for all.
 *
 * @param state the state
 * @param region the name or the tag of a region of a divided mesh
 * @param[out] external with the work and the heat that have come from the other materials (J)
 * @param[out] plastic the plastic work (J)
 */
hpr_status hpr_state_get_region_work(const hpr_state *state, const char *region, double *external,
                                     double *plastic);

/** Replaces the tracers: points that each step moves with the material.
 *
 * One that lies on a wall, a free surface or an interface stays on it. One that leaves the mesh by
 * an open side goes on with about the velocity there.
 *
 * @param state a state with values
 * @param count the number of tracers
 * @param positions [count][3] inside the mesh or on its boundary
 * @return HPR_ERROR_ORDER if the state has no values yet
 */
hpr_status hpr_state_set_tracers(hpr_state *state, int64_t count, const double *positions);

/** Gets the number of tracers.
 *
 * @param state the state
 * @param[out] count the number
 */
hpr_status hpr_state_get_tracer_count(const hpr_state *state, int64_t *count);

/** Gets the tracers.
 *
 * @param state the state
 * @param[out] positions [tracers][3]
 * @param[out] velocities [tracers][3] before the first step, the mean velocity of the cell
 */
hpr_status hpr_state_get_tracers(const hpr_state *state, double *positions, double *velocities);

/** Gets the size of the buffer that hpr_state_save() fills.
 *
 * Steps never make it grow, unless a fluid is solved with the discontinuous Galerkin method. That
 * of a solid may shrink in the first step, when the order of its polynomials becomes known.
 *
 * @param state the state
 * @param[out] bytes the size
 */
hpr_status hpr_state_get_saved_size(const hpr_state *state, int64_t *bytes);

/** Saves a state to a portable, versioned and checksummed buffer.
 *
 * @param state a state with values
 * @param bytes the size of the buffer
 * @param[out] buffer [bytes]
 * @return HPR_ERROR_ORDER if the state has no values yet
 */
hpr_status hpr_state_save(const hpr_state *state, int64_t bytes, void *buffer);

/** Loads a state that was saved with the same mesh and material.
 *
 * @param state overwritten
 * @param bytes the size of the buffer
 * @param buffer [bytes]
 * @return HPR_ERROR_FORMAT for a truncated, altered, newer or mismatched buffer
 */
hpr_status hpr_state_load(hpr_state *state, int64_t bytes, const void *buffer);

/** Takes the next piece of a saved state.
 *
 * @param data the pointer given to hpr_state_write()
 * @param bytes the size of the piece
 * @param buffer [bytes]
 * @return HPR_OK, or anything else to stop
 */
typedef hpr_status (*hpr_write_fn)(void *data, int64_t bytes, const void *buffer);

/** Gives the next piece of a saved state.
 *
 * @param data the pointer given to hpr_state_read()
 * @param bytes the size of the piece
 * @param[out] buffer [bytes] to be filled completely
 * @return HPR_OK, or anything else to stop
 */
typedef hpr_status (*hpr_read_fn)(void *data, int64_t bytes, void *buffer);

/** Saves a state in pieces, which together are the bytes of hpr_state_save().
 *
 * A piece has at most 1 MiB. Of many processes, only process 0 calls the function.
 *
 * @param state a state with values
 * @param function takes the pieces in order
 * @param data passed to the function
 * @return HPR_ERROR_CALLBACK if the function fails; HPR_ERROR_ORDER if the state has no values yet
 */
hpr_status hpr_state_write(const hpr_state *state, hpr_write_fn function, void *data);

/** Loads a state in pieces, as hpr_state_load() does from one buffer.
 *
 * A piece has at most 1 MiB. Of many processes, only process 0 calls the function.
 *
 * @param state overwritten
 * @param bytes how many the function can give
 * @param function gives the pieces in order
 * @param data passed to the function
 * @return HPR_ERROR_CALLBACK if the function fails; HPR_ERROR_FORMAT for truncated, altered, newer
 *         or mismatched bytes
 */
hpr_status hpr_state_read(hpr_state *state, int64_t bytes, hpr_read_fn function, void *data);

#ifdef __cplusplus
}
#endif

#endif
