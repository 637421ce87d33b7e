/* The ready-made time loop. It computes through the public calls alone, as a host would. */
#include "core/exchange.h"
#include "core/require.h"
#include <hpr/solver.h>

/* A step that is still rejected at a millionth of its length will not be accepted. */
enum { MAX_HALVINGS = 20 };

struct hpr_solver {
    hpri_object object;
    hpr_state *state;
    hpr_recon *recon;
    hpr_predictor *predictor;
    hpr_nodal *nodal;
    hpr_update *update;
    double min_dt;
    int64_t counts[HPR_SOLVER_FALLBACK_CELLS + 1];
};

static hpr_status create_handles(hpr_solver *self, hpr_boundary *boundary, int32_t order)
{
    HPRI_TRY(hpr_recon_create(self->state, order, &self->recon));
    HPRI_TRY(hpr_predictor_create(self->recon, &self->predictor));
    HPRI_TRY(hpr_nodal_create(self->predictor, boundary, &self->nodal));
    return hpr_update_create(self->nodal, &self->update);
}

hpr_status hpr_solver_create(hpr_state *state, hpr_boundary *boundary, int32_t order,
                             hpr_solver **solver)
{
    HPRI_REQUIRE_HANDLE(state);
    hpr_context *context = ((const hpri_object *)state)->context;
    HPRI_REQUIRE_POINTER(context, boundary);
    HPRI_REQUIRE_POINTER(context, solver);
    hpr_solver *self = *solver = hpri_object_create_everywhere(context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    self->state = hpri_retain(state);
    const hpr_status status = create_handles(self, boundary, order);
    if (status != HPR_OK)
        hpr_solver_destroy(solver);
    return status;
}

void hpr_solver_destroy(hpr_solver **solver)
{
    if (solver == NULL)
        return;
    hpr_solver *self = *solver;
    *solver = NULL;
    if (!hpri_release(self))
        return;
    hpr_update_destroy(&self->update);
    hpr_nodal_destroy(&self->nodal);
    hpr_predictor_destroy(&self->predictor);
    hpr_recon_destroy(&self->recon);
    hpr_state_destroy(&self->state);
    hpri_object_free(self);
}

hpr_status hpr_solver_get_handles(const hpr_solver *solver, hpr_recon **recon,
                                  hpr_predictor **predictor, hpr_nodal **nodal, hpr_update **update)
{
    HPRI_REQUIRE_HANDLE(solver);
    if (recon != NULL)
        *recon = solver->recon;
    if (predictor != NULL)
        *predictor = solver->predictor;
    if (nodal != NULL)
        *nodal = solver->nodal;
    if (update != NULL)
        *update = solver->update;
    return HPR_OK;
}

hpr_status hpr_solver_set_min_dt(hpr_solver *solver, double dt)
{
    HPRI_REQUIRE_HANDLE(solver);
    HPRI_REQUIRE_AT_LEAST(solver->object.context, dt, 0);
    solver->min_dt = dt;
    return HPR_OK;
}

static hpr_status refuse_collapse(const hpr_solver *solver, double now, double dt)
{
    hpr_limit limit;
    int64_t cell;
    double x[3];
    HPRI_TRY(hpr_update_get_limit(solver->update, &limit, &cell, x));
    return HPRI_FAIL(solver->object.context, HPR_ERROR_TIME_STEP,
                     "in cell %lld at (%g, %g, %g), t = %.9g: the time step has collapsed to %g, "
                     "because %s",
                     (long long)cell, x[0], x[1], x[2], now, dt,
                     limit == HPR_LIMIT_VOLUME ? "the cell's volume changes too fast"
                                               : "the cell is too thin for the speed of its waves");
}

static hpr_status try_step(hpr_solver *solver, double dt)
{
    HPRI_TRY(hpr_predictor_compute(solver->predictor, solver->recon, dt));
    HPRI_TRY(hpr_nodal_compute(solver->nodal, solver->predictor));
    return hpr_update_apply(solver->update, solver->predictor, solver->nodal, solver->state);
}

/* Halves the step until it is accepted. */
static hpr_status take_step(hpr_solver *solver, double least, double *dt)
{
    for (int halvings = 0;; halvings++) {
        const hpr_status status = try_step(solver, *dt);
        if (status != HPR_RETRY)
            return status;
        solver->counts[HPR_SOLVER_REJECTED_STEPS]++;
        if (halvings == MAX_HALVINGS || *dt / 2 < least) {
            hpri_prefix_message(solver->object.context, "no step down to %g is accepted: ", *dt);
            return HPR_ERROR_TIME_STEP;
        }
        *dt /= 2;
    }
}

hpr_status hpr_solver_step(hpr_solver *solver, double time)
{
    HPRI_REQUIRE_HANDLE(solver);
    double now, dt;
    int64_t fallback_cells;
    HPRI_TRY(hpr_state_get_time(solver->state, &now));
    HPRI_REQUIRE(solver->object.context, isgreater(time, now),
                 "time is %g; it must be later than the state's, %g", time, now);
    HPRI_TRY(hpr_recon_compute(solver->recon, solver->state));
    HPRI_TRY(hpr_update_stable_dt(solver->update, solver->state, solver->nodal, &dt));
    const double least = fmax(solver->min_dt, 1e-9 * fabs(now));
    if (dt < least)
        return refuse_collapse(solver, now, dt);

    /* The last two steps share what is left, so that neither is tiny. */
    const double left = time - now;
    dt = left <= dt ? left : left < 2 * dt ? left / 2 : dt;
    HPRI_TRY(take_step(solver, least, &dt));
    if (dt == left)
        HPRI_TRY(hpr_state_set_time(solver->state, time));
    HPRI_TRY(hpr_update_get_count(solver->update, HPR_UPDATE_FALLBACK_CELLS, &fallback_cells));
    solver->counts[HPR_SOLVER_FALLBACK_CELLS] += fallback_cells;
    return hpr_recon_compute(solver->recon, solver->state);
}

hpr_status hpr_solver_advance(hpr_solver *solver, double time)
{
    HPRI_REQUIRE_HANDLE(solver);
    double now;
    HPRI_TRY(hpr_state_get_time(solver->state, &now));
    HPRI_REQUIRE(solver->object.context, isfinite(time) && time >= now,
                 "time is %g; it must be finite and not before the state's, %g", time, now);
    while (now < time) {
        HPRI_TRY(hpr_solver_step(solver, time));
        HPRI_TRY(hpr_state_get_time(solver->state, &now));
    }
    return hpr_recon_compute(solver->recon, solver->state);
}

hpr_status hpr_solver_get_count(const hpr_solver *solver, hpr_solver_count what, int64_t *count)
{
    HPRI_REQUIRE_HANDLE(solver);
    HPRI_REQUIRE_WITHIN(solver->object.context, what, 0, HPR_SOLVER_FALLBACK_CELLS);
    HPRI_REQUIRE_POINTER(solver->object.context, count);
    *count = solver->counts[what];
    return HPR_OK;
}
