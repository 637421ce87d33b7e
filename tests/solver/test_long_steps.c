/* A host's steps that are too long for DG. */
#include "fixtures/flows.h"

static const double load = 1e-4;

/* A block of the solid on a base, pressed from above, with damping. */
static void start_pressed(int dim)
{
    rig_reset();
    rig_unit_box(dim, dim == 2 ? 4 : 2, "");
    rig_solid();
    rig_start(3, still_solid);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_boundary_set_type(rig.boundary, "ymax", HPR_BOUNDARY_TRACTION));
    OK(hpr_boundary_set_pressure(rig.boundary, "ymax", load));
    OK(hpr_predictor_set_damping(rig.predictor, 1));
}

static double stable_dt(void)
{
    double dt;
    OK(hpr_update_stable_dt(rig.update, rig.state, rig.nodal, &dt));
    return dt;
}

static hpr_status take(double dt)
{
    rig_prepare(dt);
    return hpr_update_apply(rig.update, rig.predictor, rig.nodal, rig.state);
}

/* Uniaxial strain: the block shortens by the load over rho0 (c0^2 + 4 cs^2 / 3), and stays. */
START_TEST(a_loaded_body_comes_to_rest)
{
    const double factors[] = {1.2, 3.5, 20};
    start_pressed(2);
    const double dt = factors[_i] * stable_dt();
    while (rig_time() < 25)
        OK(take(dt));
    double lower[3], upper[3];
    OK(hpr_state_get_bounds(rig.state, lower, upper));
    SMALL((1 - upper[1]) * (1 + 4 * SOLID_CS * SOLID_CS / 3) / load - 1, 1e-3);
}
END_TEST

START_TEST(they_are_the_steps_that_the_host_could_take)
{
    start_pressed(2 + _i);
    const double dt = 4.5 * stable_dt();
    for (int step = 0; step < 5; step++)
        OK(take(dt / 5));
    const double *own = rig_conserved();
    start_pressed(2 + _i);
    OK(take(dt));
    SMALL(max_difference(rig.cells * rig.variables, rig_conserved(), own), 1e-14);
    int64_t steps;
    double last;
    OK(hpr_state_get_steps(rig.state, &steps, &last));
    ck_assert(steps == 1 && last == dt && rig_time() == dt);
}
END_TEST

START_TEST(forces_are_means_over_the_whole_step)
{
    start_pressed(2 + _i);
    OK(hpr_predictor_set_damping(rig.predictor, 0));
    const double dt = 40 * stable_dt();
    OK(take(dt));
    const double before = rig_totals()[MOMENTUM + 1];
    double top[3], rest[3];
    OK(take(dt));
    OK(hpr_update_get_force(rig.update, "ymax", top));
    OK(hpr_update_get_force(rig.update, "default", rest));
    ck_assert_double_gt(fabs(rest[1]), 0.01 * load);
    SMALL(rig_totals()[MOMENTUM + 1] - before + dt * (top[1] + rest[1]), 1e-10 * load);
}
END_TEST

static double failing_time;

static void fails_later(const double *x, double t, double *pressure)
{
    (void)x;
    *pressure = t < failing_time ? load : NAN;
}

START_TEST(a_late_failure_undoes_them_all)
{
    start_pressed(2);
    const double dt = 10 * stable_dt(), *before = rig_conserved();
    failing_time = 0.9 * dt;
    OK(hpr_boundary_set_pressure_callback(rig.boundary, "ymax", each_scalar, wrap(fails_later)));
    REFUSED(take(dt), HPR_ERROR_CALLBACK, "not finite");
    ck_assert(rig_time() == 0);
    ck_assert(max_difference(rig.cells * rig.variables, rig_conserved(), before) == 0);
    OUT_OF_ORDER(hpr_update_get_force(rig.update, "ymax", (double[3]){0}), "hpr_update_apply");
    OK(hpr_predictor_compute(rig.predictor, rig.recon, dt / 2));
    OK(hpr_nodal_compute(rig.nodal, rig.predictor));
    OK(hpr_update_apply(rig.update, rig.predictor, rig.nodal, rig.state));
}
END_TEST

START_TEST(a_step_beyond_all_measure_is_rejected)
{
    start_pressed(2);
    REFUSED(take(100 * stable_dt()), HPR_RETRY, "cell");
    ck_assert(rig_time() == 0);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("long steps");
    TCase *tests = rig_case(suite, "long steps");
    tcase_add_loop_test(tests, a_loaded_body_comes_to_rest, 0, 3);
    tcase_add_loop_test(tests, they_are_the_steps_that_the_host_could_take, 0, 2);
    tcase_add_loop_test(tests, forces_are_means_over_the_whole_step, 0, 2);
    tcase_add_test(tests, a_late_failure_undoes_them_all);
    tcase_add_test(tests, a_step_beyond_all_measure_is_rejected);
    return suite;
}
