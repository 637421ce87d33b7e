/** @file
 * The nodal solver: the velocity of every node of the mesh over one step.
 *
 * Under every motion, nodes on a wall keep to it and those on a free surface move with the
 * material. Open boundaries move as the inside does, except that HPR_MOTION_ALE holds them all in
 * place if any is of type HPR_BOUNDARY_STATE.
 */
#ifndef HPR_NODAL_H
#define HPR_NODAL_H

#include <hpr/boundary.h>
#include <hpr/contact.h>
#include <hpr/predictor.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The motion of the mesh. */
typedef struct hpr_nodal hpr_nodal;

/** How a node gets the material's velocity from the cells around it. */
typedef int32_t hpr_nodal_method;

/** Methods. */
enum {
    HPR_NODAL_ACOUSTIC = 0, /**< the default: the balance of forces, after Maire */
    HPR_NODAL_CHENG_SHU = 1 /**< the mean, weighted by mass */
};

/** How the nodes move. */
typedef int32_t hpr_motion;

/** Motions. */
enum {
    HPR_MOTION_ALE = 0,        /**< the default: with the material, rezoned where cells distort */
    HPR_MOTION_LAGRANGIAN = 1, /**< with the material */
    HPR_MOTION_EULERIAN = 2    /**< only where a wall or a free surface moves */
};

/** Creates a nodal solver.
 *
 * @param predictor retained
 * @param boundary retained
 * @param[out] nodal the new handle
 */
hpr_status hpr_nodal_create(hpr_predictor *predictor, hpr_boundary *boundary, hpr_nodal **nodal);

/** Releases a nodal solver.
 *
 * @param[in,out] nodal set to NULL; NULL is accepted
 */
void hpr_nodal_destroy(hpr_nodal **nodal);

/** Chooses the method.
 *
 * @param nodal the nodal solver
 * @param method an HPR_NODAL_ constant
 */
hpr_status hpr_nodal_set_method(hpr_nodal *nodal, hpr_nodal_method method);

/** Chooses the motion, in place of any that the host gave.
 *
 * @param nodal the nodal solver
 * @param motion an HPR_MOTION_ constant
 */
hpr_status hpr_nodal_set_motion(hpr_nodal *nodal, hpr_motion motion);

/** Lets the surfaces make contact. hpr_nodal_compute() then finds its forces, and the update
 * applies them.
 *
 * @param nodal the nodal solver
 * @param contact retained; no other nodal solver may have it at the same time
 */
hpr_status hpr_nodal_set_contact(hpr_nodal *nodal, hpr_contact *contact);

/** Moves the nodes with a velocity field of the host's.
 *
 * It is evaluated halfway through each step. Nodes on a wall take only its part along the wall, and
 * those on a free surface move with the material instead. Periodic copies of a node move as one.
 *
 * @param nodal the nodal solver
 * @param function returns vectors
 * @param data passed to it
 */
hpr_status hpr_nodal_set_motion_callback(hpr_nodal *nodal, hpr_value_fn function, void *data);

/** Moves each node with a velocity of the host's, in every step until the motion is set again.
 *
 * Boundaries and periodic copies are treated as by hpr_nodal_set_motion_callback().
 *
 * @param nodal the nodal solver
 * @param velocities [nodes][3] copied (m/s)
 */
hpr_status hpr_nodal_set_velocities(hpr_nodal *nodal, const double *velocities);

/** Moves every node with a velocity of the host's, on free surfaces and interfaces too.
 *
 * It lets a host replace the nodal solver. Call it in each step, after hpr_predictor_compute() and
 * before hpr_nodal_compute(). Nodes on a wall take only the part of their velocity along the wall,
 * and periodic copies of a node move as one.
 *
 * A free surface must be given about the velocity of its material. Whatever crosses it is kept in a
 * layer on its faces, so the totals stay exact.
 *
 * @param nodal the nodal solver
 * @param velocities [nodes][3] copied (m/s)
 */
hpr_status hpr_nodal_set_all_velocities(hpr_nodal *nodal, const double *velocities);

/** Computes the velocities of the nodes over the predictor's step.
 *
 * @param nodal the nodal solver
 * @param predictor the one that it was created with, computed from the current state
 * @return HPR_ERROR_ORDER if the prediction is missing or stale; HPR_ERROR_CALLBACK if a callback
 *         fails or gives a value that is not finite
 */
hpr_status hpr_nodal_compute(hpr_nodal *nodal, const hpr_predictor *predictor);

/** Gets the velocities of the nodes.
 *
 * @param nodal after hpr_nodal_compute()
 * @param[out] velocities [nodes][3] the velocities (m/s)
 * @return HPR_ERROR_ORDER if they are missing or stale
 */
hpr_status hpr_nodal_get_velocities(const hpr_nodal *nodal, double *velocities);

#ifdef __cplusplus
}
#endif

#endif
