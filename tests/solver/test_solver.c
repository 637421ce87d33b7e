/* The time loop, its memory and its failures. */
#include "fixtures/flows.h"

static void start_waves(int dim)
{
    rig_reset();
    rig_unit_box(dim, dim == 2 ? 8 : 3, "xyz");
    rig_fluid(CONDUCTING);
    rig_start(3, wavy_gas);
}

START_TEST(the_solver_does_what_a_hosts_loop_does)
{
    start_waves(2 + _i);
    rig_steps(3);
    const double *expected = rig_conserved();
    start_waves(2 + _i);
    for (int step = 0; step < 3; step++) {
        double dt;
        OK(hpr_update_stable_dt(rig.update, rig.state, rig.nodal, &dt));
        rig_prepare(dt);
        OK(hpr_update_apply(rig.update, rig.predictor, rig.nodal, rig.state));
    }
    SMALL(max_difference(rig.cells * rig.variables, rig_conserved(), expected), 0);
}
END_TEST

START_TEST(steps_land_on_the_time_without_a_tiny_one)
{
    double stable, last, energy;
    int64_t steps;
    start_waves(2);
    OK(hpr_update_stable_dt(rig.update, rig.state, rig.nodal, &stable));
    const double time = 1.001 * stable;
    OK(hpr_solver_advance(rig.solver, time));
    OK(hpr_solver_advance(rig.solver, time));
    OK(hpr_state_get_steps(rig.state, &steps, &last));
    ck_assert(rig_time() == time && steps == 2 && last > 0.4 * stable);
    OK(hpr_recon_get_kinetic_energy(rig.recon, &energy));
}
END_TEST

START_TEST(a_step_that_is_too_long_is_halved)
{
    start_waves(2);
    /* The step is estimated from the last motion of the mesh, which is none. */
    OK(hpr_nodal_set_motion(rig.nodal, HPR_MOTION_EULERIAN));
    rig_steps(1);
    OK(hpr_nodal_set_motion_callback(rig.nodal, each_vector, wrap(stirring)));
    OK(hpr_update_set_max_volume_change(rig.update, 1e-3));
    double *before = doubles(rig.cells), *after = doubles(rig.cells), change = 0;
    OK(hpr_state_get_volumes(rig.state, before));
    rig_steps(1);
    OK(hpr_state_get_volumes(rig.state, after));
    for (int64_t c = 0; c < rig.cells; c++)
        change = worst(change, after[c] / before[c] - 1);
    ck_assert_int_gt(rig_solver_count(HPR_SOLVER_REJECTED_STEPS), 0);
    SMALL(change, 3e-3);
}
END_TEST

START_TEST(no_step_after_the_first_allocates)
{
    const double tracer[3] = {0.3, 0.3, 0};
    rig_unit_box(2 + _i % 2, _i % 2 ? 3 : 8, "");
    rig_fluid(CONDUCTING);
    rig_start(2, blast);
    rig_set_default(HPR_BOUNDARY_STATE);
    OK(hpr_boundary_set_state_callback(rig.boundary, "default", each_row, wrap(blast)));
    OK(hpr_recon_set_method(rig.recon, _i / 2));
    OK(hpr_state_set_tracers(rig.state, 1, tracer));
    rig_steps(1);
    const int64_t allocations = rig.allocations;
    rig_steps(35);
    ck_assert_int_eq(rig.allocations, allocations);
}
END_TEST

/* Everything that allocates, in turn, until something fails. */
static hpr_status build_all(void)
{
    const double tracer[3] = {0.3, 0.3, 0};
    int64_t size = 0;
    hpr_status s = hpr_eos_create_ideal_gas(rig.context, 1.4, 1, &rig.eos);
    s = s ? s : hpr_potential_create_quadratic(rig.eos, 1, 1, &rig.potential);
    s = s ? s : hpr_material_create(rig.potential, &rig.material);
    s = s ? s : hpr_state_create(rig.mesh, rig.material, &rig.state);
    s = s ? s : hpr_state_project(rig.state, each_row, wrap(still_gas));
    s = s ? s : hpr_state_get_variable_count(rig.state, &rig.variables);
    s = s ? s : hpr_state_set_conserved(rig.state, rig_conserved());
    s = s ? s : hpr_state_set_tracers(rig.state, 1, tracer);
    s = s ? s : hpr_state_get_saved_size(rig.state, &size);
    void *buffer = scratch(size, 1);
    s = s ? s : hpr_state_save(rig.state, size, buffer);
    s = s ? s : hpr_state_load(rig.state, size, buffer);
    s = s ? s : hpr_boundary_create(rig.mesh, &rig.boundary);
    s = s ? s : hpr_boundary_set_type(rig.boundary, "default", HPR_BOUNDARY_SLIP_WALL);
    s = s ? s : hpr_solver_create(rig.state, rig.boundary, 2, &rig.solver);
    s = s ? s : hpr_solver_get_handles(rig.solver, &rig.recon, NULL, &rig.nodal, NULL);
    s = s ? s : hpr_recon_set_method(rig.recon, HPR_RECON_WENO);
    s = s ? s : hpr_nodal_set_velocities(rig.nodal, doubles(3 * rig.nodes));
    s = s ? s : hpr_solver_step(rig.solver, 1);
    return s ? s : hpr_recon_sample(rig.recon, 1, tracer, HPR_FIELD_DENSITY, doubles(1));
}

START_TEST(every_allocation_may_fail_without_a_leak)
{
    int failures = 0;
    for (;; failures++) {
        rig_reset();
        rig_unit_box(2 + _i, 2 - _i, "");
        rig.countdown = failures + 1;
        const hpr_status status = build_all();
        REFUSED(status, rig.countdown == 0 ? HPR_ERROR_MEMORY : HPR_OK, "");
        if (status == HPR_OK)
            break;
    }
    ck_assert_int_gt(failures, 30);
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    hpr_solver *solver = NULL;
    int64_t count;
    start_waves(2);
    BAD_ARGUMENT(hpr_solver_create(rig.state, NULL, 2, &solver), "boundary");
    BAD_ARGUMENT(hpr_solver_create(rig.state, rig.boundary, 6, &solver), "order");
    ck_assert_ptr_null(solver);
    BAD_ARGUMENT(hpr_solver_step(rig.solver, 0), "time");
    BAD_ARGUMENT(hpr_solver_step(rig.solver, NAN), "time");
    BAD_ARGUMENT(hpr_solver_advance(rig.solver, -1), "time");
    BAD_ARGUMENT(hpr_solver_advance(rig.solver, INFINITY), "time");
    BAD_ARGUMENT(hpr_solver_get_count(rig.solver, 2, &count), "what");
    BAD_ARGUMENT(hpr_solver_set_min_dt(rig.solver, -1), "dt");
    BAD_ARGUMENT(hpr_solver_get_handles(NULL, NULL, NULL, NULL, NULL), "");
    OK(hpr_solver_set_min_dt(rig.solver, 1));
    REFUSED(hpr_solver_advance(rig.solver, 5), HPR_ERROR_TIME_STEP, "t = 0: the time step");
    hpr_solver_destroy(NULL);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("solver");
    TCase *tests = rig_case(suite, "solver");
    tcase_add_loop_test(tests, the_solver_does_what_a_hosts_loop_does, 0, 2);
    tcase_add_test(tests, steps_land_on_the_time_without_a_tiny_one);
    tcase_add_test(tests, a_step_that_is_too_long_is_halved);
    tcase_add_loop_test(tests, no_step_after_the_first_allocates, 0, 6);
    tcase_add_loop_test(tests, every_allocation_may_fail_without_a_leak, 0, 2);
    tcase_add_test(tests, bad_arguments_are_refused);
    return suite;
}
