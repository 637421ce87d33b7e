/** @file
 * The ready-made solver: the time loop, written on the public calls of the other handles.
 */
#ifndef HPR_SOLVER_H
#define HPR_SOLVER_H

#include <hpr/update.h>

#ifdef __cplusplus
extern "C" {
#endif

/** A reconstruction, a predictor, a nodal solver and an update that advance one state. */
typedef struct hpr_solver hpr_solver;

/** Something that a solver counts. */
typedef int32_t hpr_solver_count;

/** Counts, since the solver was created. */
enum {
    HPR_SOLVER_REJECTED_STEPS = 0, /**< steps that were retried with half the length */
    HPR_SOLVER_FALLBACK_CELLS = 1  /**< cells recomputed at first order, summed over the steps */
};

/** Creates a solver with the default scheme.
 *
 * @param state retained, and advanced by the solver
 * @param boundary retained
 * @param order the order of accuracy
 * @param[out] solver the new handle
 */
hpr_status hpr_solver_create(hpr_state *state, hpr_boundary *boundary, int32_t order,
                             hpr_solver **solver);

/** Releases a solver.
 *
 * @param[in,out] solver set to NULL; NULL is accepted
 */
void hpr_solver_destroy(hpr_solver **solver);

/** Lends the solver's handles, to set options and read results. Any of the results may be NULL.
 *
 * They are valid as long as the solver, and must not be destroyed. After every step the
 * reconstruction is that of the new state.
 *
 * @param solver the solver
 * @param[out] recon the reconstruction
 * @param[out] predictor the predictor
 * @param[out] nodal the nodal solver
 * @param[out] update the update
 */
hpr_status hpr_solver_get_handles(const hpr_solver *solver, hpr_recon **recon,
                                  hpr_predictor **predictor, hpr_nodal **nodal,
                                  hpr_update **update);

/** Sets the time step below which the solver gives up.
 *
 * It also gives up below 1e-9 of the state's time, whatever is set here.
 *
 * @param solver the solver
 * @param dt not negative; 0 by default (s)
 */
hpr_status hpr_solver_set_min_dt(hpr_solver *solver, double dt);

/** Takes one step towards a time, halving it up to 20 times while it is rejected.
 *
 * The last two steps share what is left, and the last lands on that time exactly.
 *
 * @param solver the solver
 * @param time later than the state's
 * @return HPR_ERROR_TIME_STEP, with the cell, its position, the time and the cause in the message,
 *         if the stable step is too small or no step is accepted; the state is then the last good
 *         one; HPR_ERROR_CALLBACK if a callback fails or gives a value that is not finite
 */
hpr_status hpr_solver_step(hpr_solver *solver, double time);

/** Takes steps until the state is at a time. A failure keeps the steps before it.
 *
 * @param solver the solver
 * @param time not earlier than the state's
 * @return as hpr_solver_step()
 */
hpr_status hpr_solver_advance(hpr_solver *solver, double time);

/** Gets a count.
 *
 * @param solver the solver
 * @param what an HPR_SOLVER_ constant
 * @param[out] count the count
 */
hpr_status hpr_solver_get_count(const hpr_solver *solver, hpr_solver_count what, int64_t *count);

#ifdef __cplusplus
}
#endif

#endif
