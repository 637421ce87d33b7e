/* Advances a state over the predictor's step: in one, or in several if it is too long for DG.
 *
 * The several are those that a host would take itself, with equal lengths while the stable step
 * stays. To the host they are one: it reads means over them all, and if one fails, all are undone.
 */
#include "update/update.h"

/* A step that needs more is far beyond what the prediction and the node velocities, which the host
 * may have read, can describe. It is tried whole, and so rejected. */
enum { MOST_SUBSTEPS = 64 };

/* A step at the limit of stability may pass it by round-off. */
static const double step_tolerance = 1.001;

static hpr_status take_substeps(hpr_update *update, hpr_state *state, double dt)
{
    double done = 0;
    for (double left = 0; left != 1;) {
        double stable;
        HPRI_TRY(hpr_recon_compute(update->recon, state));
        HPRI_TRY(hpr_update_stable_dt(update, state, update->nodal, &stable));
        if (dt > 2 * MOST_SUBSTEPS * update->longest_dt)
            return HPRI_FAIL(update->object.context, HPR_RETRY,
                             "in cell %lld, t = %.9g: the stable step has fallen to %g",
                             (long long)update->limit_cell, state->time, stable);
        left = ceil((dt - done) / stable);
        const double part = (dt - done) / left;
        done += part;
        HPRI_TRY(hpr_predictor_compute(update->predictor, update->recon, part));
        HPRI_TRY(hpr_nodal_compute(update->nodal, update->predictor));
        HPRI_TRY(hpri_take_step(update, state, part / done));
    }
    return HPR_OK;
}

/* Leaves the state, and its reconstruction, ready for a shorter step. */
static hpr_status undo(hpr_update *update, hpr_state *state, hpr_status cause)
{
    HPRI_TRY(hpr_state_copy(state, update->backup));
    update->accepted_step = 0;
    HPRI_TRY(hpr_recon_compute(update->recon, state));
    return cause;
}

static hpr_status take_as_several(hpr_update *update, hpr_state *state, double dt)
{
    if (update->recon->given)
        return HPRI_FAIL(update->object.context, HPR_RETRY,
                         "a step of %g is too long for the discontinuous Galerkin method, and the "
                         "host's polynomials serve only one; the limit is %g",
                         dt, update->longest_dt);
    if (update->backup == NULL)
        HPRI_TRY(hpri_state_create_like(state, &update->backup));
    HPRI_TRY(hpr_state_copy(update->backup, state));
    const hpr_status status = take_substeps(update, state, dt);
    if (status != HPR_OK)
        return undo(update, state, status);
    state->time = update->backup->time + dt;
    state->dt = dt;
    state->steps = update->accepted_step = update->backup->steps + 1;
    hpr_contact *contact = update->nodal->contact;
    if (contact != NULL)
        contact->accepted_step = state->steps;
    return HPR_OK;
}

/* Whether a step of DG is longer than is stable, but not beyond all measure. */
static hpr_status needs_several(hpr_update *update, const hpr_state *state, double dt, bool *needs)
{
    double stable;
    *needs = false;
    if (update->setup->evolved_degree == 0)
        return HPR_OK;
    if (update->limit_stamp != state->stamp)
        HPRI_TRY(hpri_find_stable_dt(update, state, update->nodal->nodes, &stable));
    *needs = dt > step_tolerance * update->longest_dt && dt <= MOST_SUBSTEPS * update->longest_dt;
    return HPR_OK;
}

hpr_status hpr_update_apply(hpr_update *update, const hpr_predictor *predictor,
                            const hpr_nodal *nodal, hpr_state *state)
{
    HPRI_REQUIRE_HANDLE(update);
    hpr_context *context = update->object.context;
    HPRI_REQUIRE(context, nodal == update->nodal && predictor == update->predictor,
                 "predictor and nodal are not those that the update was created with");
    HPRI_REQUIRE_POINTER(context, state);
    HPRI_TRY(hpri_predictor_require_current(predictor, __func__));
    HPRI_REQUIRE(context, state == predictor->state,
                 "state is not the one that the prediction is from");
    HPRI_TRY(hpri_nodal_require_current(nodal, __func__));
    HPRI_TRY(hpri_update_bind(update));
    bool several;
    HPRI_TRY(needs_several(update, state, predictor->dt, &several));
    return several ? take_as_several(update, state, predictor->dt)
                   : hpri_take_step(update, state, 1);
}
