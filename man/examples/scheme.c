#include "try.h"

/* Creates the handles of a third-order scheme. */
hpr_status make_scheme(const hpr_state *state, hpr_boundary *boundary, hpr_recon **recon,
                       hpr_predictor **predictor, hpr_nodal **nodal, hpr_update **update)
{
    TRY(hpr_recon_create(state, 3, recon));
    TRY(hpr_predictor_create(*recon, predictor));
    TRY(hpr_nodal_create(*predictor, boundary, nodal));
    return hpr_update_create(*nodal, update);
}

/* Releases a scheme. The order does not matter. */
void release_scheme(hpr_recon **recon, hpr_predictor **predictor, hpr_nodal **nodal,
                    hpr_update **update)
{
    hpr_recon_destroy(recon);
    hpr_predictor_destroy(predictor);
    hpr_nodal_destroy(nodal);
    hpr_update_destroy(update);
}

/* Takes one step, halving it while it is rejected. */
hpr_status step(hpr_state *state, hpr_recon *recon, hpr_predictor *predictor, hpr_nodal *nodal,
                hpr_update *update)
{
    double dt = 0;
    TRY(hpr_update_stable_dt(update, state, nodal, &dt));
    TRY(hpr_recon_compute(recon, state));
    hpr_status status = HPR_RETRY;
    for (int halvings = 0; halvings < 10 && status == HPR_RETRY; halvings++) {
        TRY(hpr_predictor_compute(predictor, recon, ldexp(dt, -halvings)));
        TRY(hpr_nodal_compute(nodal, predictor));
        status = hpr_update_apply(update, predictor, nodal, state);
    }
    return status;
}

/* Chooses the scheme of Boscheri, Dumbser and Loubere in place of the defaults. */
hpr_status use_original_scheme(hpr_solver *solver)
{
    hpr_recon *recon = NULL;
    hpr_predictor *predictor = NULL;
    hpr_nodal *nodal = NULL;
    hpr_update *update = NULL;
    TRY(hpr_solver_get_handles(solver, &recon, &predictor, &nodal, &update));
    TRY(hpr_recon_set_method(recon, HPR_RECON_WENO));
    TRY(hpr_predictor_set_frame(predictor, HPR_FRAME_ISOPARAMETRIC));
    TRY(hpr_nodal_set_method(nodal, HPR_NODAL_CHENG_SHU));
    TRY(hpr_update_set_flux(update, HPR_FLUX_RUSANOV));
    TRY(hpr_update_set_cfl(update, 0.5));
    return hpr_update_set_fallback(update, 0);
}

/* Options for an impact: a mesh that follows the metal, and little damping. */
hpr_status tune_for_impact(hpr_predictor *predictor, hpr_nodal *nodal, hpr_update *update)
{
    TRY(hpr_predictor_set_splitting(predictor, 1));
    TRY(hpr_nodal_set_motion(nodal, HPR_MOTION_LAGRANGIAN));
    TRY(hpr_update_set_flux(update, HPR_FLUX_OSHER));
    return hpr_update_set_max_volume_change(update, 0.1);
}

/* Gravity along -y. */
static hpr_status gravity(void *data, int64_t count, const double *points, double time,
                          const double *rho, const double *v, const double *e, double *acceleration,
                          double *heating)
{
    (void)data, (void)points, (void)time, (void)rho, (void)v, (void)e, (void)heating;
    for (int64_t i = 0; i < count; i++)
        acceleration[3 * i + 1] = -9.81;
    return HPR_OK;
}

/* Turns gravity on. */
hpr_status add_gravity(hpr_predictor *predictor)
{
    return hpr_predictor_set_source_callback(predictor, gravity, NULL);
}

/* Reads the pressure that a cell expects at a point, half way through the step. */
hpr_status midway(const hpr_predictor *predictor, int64_t cell, const double point[3], double *p)
{
    return hpr_predictor_evaluate(predictor, 1, &cell, point, 0.5, HPR_FIELD_PRESSURE, p);
}

/* Moves the mesh with half of the material's velocity. The array holds [nodes][3]. */
hpr_status lag_behind(hpr_nodal *nodal, const hpr_predictor *predictor, int64_t nodes,
                      double *velocities)
{
    TRY(hpr_nodal_set_motion(nodal, HPR_MOTION_LAGRANGIAN));
    TRY(hpr_nodal_compute(nodal, predictor));
    TRY(hpr_nodal_get_velocities(nodal, velocities));
    for (int64_t i = 0; i < 3 * nodes; i++)
        velocities[i] /= 2;
    TRY(hpr_nodal_set_velocities(nodal, velocities));
    return hpr_nodal_compute(nodal, predictor);
}

/* Carries the whole mesh, with its free surfaces, along x. The array holds [nodes][3]. */
hpr_status carry_along(hpr_nodal *nodal, const hpr_predictor *predictor, double speed,
                       int64_t nodes, double *velocities)
{
    for (int64_t i = 0; i < 3 * nodes; i++)
        velocities[i] = i % 3 == 0 ? speed : 0;
    TRY(hpr_nodal_set_all_velocities(nodal, velocities));
    return hpr_nodal_compute(nodal, predictor);
}

/* Adds half of one side's exact flux, and of Rusanov's dissipation at a signed speed. */
static void add_half(const double *row, const double *n, double w, double speed, double *flux)
{
    const double rho = row[HPR_TRACE_DENSITY];
    const double *v = row + HPR_TRACE_VELOCITY, *t = row + HPR_TRACE_TRACTION;
    const double u = v[0] * n[0] + v[1] * n[1] + v[2] * n[2] - w + speed;
    flux[0] += rho * u / 2;
    flux[4] += (row[HPR_TRACE_ENERGY] * u + row[HPR_TRACE_HEAT_FLUX]) / 2;
    for (int i = 0; i < 3; i++) {
        flux[1 + i] += (rho * v[i] * u - t[i]) / 2;
        flux[4] += (rho * v[i] * u / 2 - t[i]) * v[i] / 2;
    }
}

/* Rusanov's flux, for a mesh that moves with the material. */
static hpr_status rusanov(void *data, int64_t count, const double *normals, const double *speeds,
                          int32_t stride, const double *left, const double *right, double *fluxes)
{
    (void)data;
    for (int64_t i = 0; i < count; i++, left += stride, right += stride) {
        const double a = left[HPR_TRACE_SPEED], b = right[HPR_TRACE_SPEED];
        add_half(left, normals + 3 * i, speeds[i], a > b ? a : b, fluxes + 5 * i);
        add_half(right, normals + 3 * i, speeds[i], a > b ? -a : -b, fluxes + 5 * i);
    }
    return HPR_OK;
}

/* Replaces the built-in flux. */
hpr_status use_own_flux(hpr_update *update)
{
    return hpr_update_set_flux_callback(update, rusanov, NULL);
}

/* Reports on the latest step. */
hpr_status report_step(const hpr_update *update)
{
    hpr_limit limit = HPR_LIMIT_WAVES;
    int64_t cell = 0, fallback = 0;
    double at[3], force[3];
    TRY(hpr_update_get_limit(update, &limit, &cell, at));
    TRY(hpr_update_get_count(update, HPR_UPDATE_FALLBACK_CELLS, &fallback));
    TRY(hpr_update_get_force(update, "xmax", force));
    printf("limited by %s in cell %" PRId64 "\n", limit == HPR_LIMIT_WAVES ? "waves" : "volume",
           cell);
    printf("%" PRId64 " cells at first order, thrust %g\n", fallback, force[0]);
    return HPR_OK;
}

/* Prints the drag of friction along a wall, and what enters at an inlet. `rows` has room for the
 * wall's faces. */
hpr_status report_wall(const hpr_update *update, int64_t faces, double *rows)
{
    double mass = 0, heat = 0;
    TRY(hpr_update_get_flows(update, "inlet", &mass, &heat));
    printf("%g kg/s, %g W\n", mass, heat);
    TRY(hpr_update_get_surface(update, "wall", rows));
    for (const double *row = rows; row < rows + faces * HPR_SURFACE_SIZE; row += HPR_SURFACE_SIZE)
        printf("x = %g: %g Pa\n", row[HPR_SURFACE_CENTRE], row[HPR_SURFACE_FRICTION]);
    return HPR_OK;
}

/* Runs at third order, and gives up if the step collapses. */
hpr_status run(hpr_state *state, hpr_boundary *boundary, double end, hpr_solver **solver)
{
    int64_t rejected = 0;
    TRY(hpr_solver_create(state, boundary, 3, solver));
    TRY(hpr_solver_set_min_dt(*solver, 1e-9 * end));
    TRY(hpr_solver_advance(*solver, end));
    TRY(hpr_solver_get_count(*solver, HPR_SOLVER_REJECTED_STEPS, &rejected));
    printf("%" PRId64 " steps were retried\n", rejected);
    return HPR_OK;
}

/* Runs step by step, and shows its progress. */
hpr_status run_with_progress(hpr_solver *solver, const hpr_state *state, double end)
{
    double time = 0;
    TRY(hpr_state_get_time(state, &time));
    while (time < end) {
        TRY(hpr_solver_step(solver, end));
        TRY(hpr_state_get_time(state, &time));
        printf("t = %g\n", time);
    }
    return HPR_OK;
}

/* Lets a body settle under its own weight, and then shakes the ground. */
hpr_status settle_and_shake(hpr_solver *solver, double frequency, hpr_value_fn quake, void *data)
{
    hpr_predictor *predictor = NULL;
    TRY(hpr_solver_get_handles(solver, NULL, &predictor, NULL, NULL));
    TRY(hpr_predictor_set_gravity(predictor, (const double[]){0, -9.81, 0}));
    TRY(hpr_predictor_set_damping(predictor, 4 * 3.1416 * frequency));
    TRY(hpr_solver_advance(solver, 2 / frequency));
    TRY(hpr_predictor_set_damping(predictor, 0));
    return hpr_predictor_set_gravity_callback(predictor, quake, data);
}
