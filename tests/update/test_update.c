/* The time step, rejected steps, forces and the order of the calls. */
#include "fixtures/flows.h"

static hpr_status apply(void)
{
    return hpr_update_apply(rig.update, rig.predictor, rig.nodal, rig.state);
}

static double stable_dt(void)
{
    double dt = NAN;
    OK(hpr_update_stable_dt(rig.update, rig.state, rig.nodal, &dt));
    return dt;
}

/* The second of two right-angled cells is half the size of the first. */
START_TEST(the_step_is_the_time_that_sound_takes_to_cross_the_smallest_cell)
{
    static const double points[] = {0, 0, 0, 2, 0, 0, 0, 2, 0, 0, 0, 2,
                                    5, 0, 0, 6, 0, 0, 5, 1, 0, 5, 0, 1};
    static const int64_t cells[2][8] = {{0, 1, 2, 4, 5, 6}, {0, 1, 2, 3, 4, 5, 6, 7}};
    const int dim = 2 + _i;
    const double crossing = 2 / (dim + sqrt(dim)) / sqrt(GAS_GAMMA + 4 * 0.25 / 3);
    hpr_limit limit;
    int64_t cell;
    double position[3];
    OK(hpr_mesh_create(rig.context, dim, 8, points, 2, cells[_i], &rig.mesh));
    rig_count_mesh();
    rig_gas(0.5);
    rig_start(1, drifting_gas);
    rig_set_default(HPR_BOUNDARY_TRANSMISSIVE);
    OUT_OF_ORDER(hpr_update_get_limit(rig.update, &limit, &cell, position), "stable_dt");
    SMALL(stable_dt() / (0.9 / dim * crossing) - 1, 1e-12);
    OK(hpr_update_set_cfl(rig.update, 0.1));
    SMALL(stable_dt() / (0.1 * crossing) - 1, 1e-12);
    OK(hpr_update_get_limit(rig.update, &limit, &cell, position));
    ck_assert(limit == HPR_LIMIT_WAVES && cell == 1);
    SMALL(max_difference(3, position, rig_centroids() + 3), 1e-14);
    OK(hpr_nodal_set_motion(rig.nodal, HPR_MOTION_EULERIAN));
    ck_assert_double_lt(stable_dt(), 0.08 * crossing);
}
END_TEST

START_TEST(the_change_of_volume_limits_the_step)
{
    hpr_limit limit;
    int64_t cell;
    double position[3];
    rig_unit_box(2 + _i, 3, "");
    rig_fluid(INVISCID);
    rig_start(2, swelling_gas);
    rig_set_default(HPR_BOUNDARY_TRANSMISSIVE);
    OK(hpr_nodal_set_motion_callback(rig.nodal, each_vector, wrap(swelling_velocity)));
    OK(hpr_update_set_max_volume_change(rig.update, 1e-3));
    const double change = stable_dt() * 0.5 * rig.dim;
    ck_assert(change > 0.4e-3 && change < 1.001e-3);
    OK(hpr_update_get_limit(rig.update, &limit, &cell, position));
    ck_assert_int_eq(limit, HPR_LIMIT_VOLUME);
    rig_prepare(10 * stable_dt());
    REFUSED(apply(), HPR_RETRY, "volume");
}
END_TEST

/* Its expansion leaves a core that is far hotter in places than on average. */
static void point_blast(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_P] = x[0] * x[0] + x[1] * x[1] < 0.01 ? 100 : 1e-6;
}

START_TEST(the_step_heeds_the_waves_of_the_last_one_after_a_load_too)
{
    enum { STEPS = 200 };
    hpr_state *other = NULL;
    int64_t bytes;
    double dt;
    rig_unit_box(2, 20, "");
    rig_fluid(INVISCID);
    rig_start(2, point_blast);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    rig_steps(STEPS);
    ck_assert_int_lt(rig_solver_count(HPR_SOLVER_REJECTED_STEPS), STEPS / 20);

    OK(hpr_state_get_saved_size(rig.state, &bytes));
    void *buffer = scratch(bytes, 1);
    OK(hpr_state_save(rig.state, bytes, buffer));
    OK(hpr_state_create(rig.mesh, rig.material, &other));
    OK(hpr_state_load(other, bytes, buffer));
    OK(hpr_update_stable_dt(rig.update, other, rig.nodal, &dt));
    ck_assert_double_eq(dt, stable_dt());
    hpr_state_destroy(&other);
}
END_TEST

START_TEST(a_rejected_step_leaves_no_trace)
{
    const double *results[2];
    for (int run = 0; run < 2; run++) {
        rig_reset();
        rig_unit_box(2 + _i, _i ? 3 : 8, "xyz");
        rig_fluid(CONDUCTING);
        rig_start(3, wavy_gas);
        OK(hpr_recon_set_discretization(rig.recon, HPR_DISCRETIZATION_FV));
        const double dt = stable_dt();
        if (run == 1) {
            rig_prepare(30 * dt);
            REFUSED(apply(), HPR_RETRY, "in cell");
            ck_assert_double_eq(rig_time(), 0);
        }
        rig_prepare(dt);
        OK(apply());
        ck_assert_double_eq(rig_time(), dt);
        results[run] = rig_conserved();
    }
    SMALL(max_difference(rig.cells * rig.variables, results[0], results[1]), 0);
}
END_TEST

START_TEST(forces_on_the_walls_are_the_momentum_that_leaves)
{
    static const char *const groups[] = {"xmin", "2", "ymin", "ymax", "zmin", "zmax"};
    double force[3], lost[3];
    rig_unit_box(2 + _i, 4, "");
    rig_fluid(VISCOUS);
    rig_start(2, still_gas);
    rig_set_default(HPR_BOUNDARY_NO_SLIP_WALL);
    OUT_OF_ORDER(hpr_update_get_force(rig.update, "xmin", force), "hpr_update_apply");
    rig_steps(1);
    OK(hpr_update_get_force(rig.update, "xmin", force));
    SMALL(max_difference(3, force, (const double[]){-1, 0, 0}), 1e-13);
    BAD_ARGUMENT(hpr_update_get_force(rig.update, "lid", force), "lid");

    OK(hpr_state_project(rig.state, each_row, wrap(wavy_gas)));
    memcpy(lost, rig_totals() + MOMENTUM, sizeof lost);
    rig_prepare(1e-3);
    OK(apply());
    for (int g = 0; g < 2 * (2 + _i); g++) {
        OK(hpr_update_get_force(rig.update, groups[g], force));
        for (int i = 0; i < 3; i++)
            lost[i] -= 1e-3 * force[i];
    }
    SMALL(max_difference(3, lost, rig_totals() + MOMENTUM), 1e-14);
}
END_TEST

START_TEST(the_default_has_a_force_and_a_discarded_step_none)
{
    double force[3];
    hpr_state *earlier = NULL;
    rig_unit_box(2, 4, "");
    rig_fluid(VISCOUS);
    rig_start(2, still_gas);
    rig_set_default(HPR_BOUNDARY_NO_SLIP_WALL);
    OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_SLIP_WALL));
    OK(hpr_state_create(rig.mesh, rig.material, &earlier));
    OK(hpr_state_copy(earlier, rig.state));
    rig_steps(1);
    OK(hpr_update_get_force(rig.update, "default", force));
    SMALL(max_difference(3, force, (const double[]){1, 0, 0}), 1e-13);
    OK(hpr_state_copy(rig.state, earlier));
    OUT_OF_ORDER(hpr_update_get_force(rig.update, "xmin", force), "discarded");
    hpr_state_destroy(&earlier);
}
END_TEST

START_TEST(missing_and_stale_inputs_are_refused)
{
    rig_unit_box(2, 4, "");
    rig_fluid(INVISCID);
    rig_start(2, still_gas);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OUT_OF_ORDER(apply(), "not computed");
    OK(hpr_recon_compute(rig.recon, rig.state));
    OK(hpr_predictor_compute(rig.predictor, rig.recon, 1e-3));
    OUT_OF_ORDER(apply(), "hpr_nodal_compute");
    rig_prepare(1e-3);
    OK(hpr_predictor_compute(rig.predictor, rig.recon, 2e-3));
    OUT_OF_ORDER(apply(), "stale");
    rig_prepare(1e-3);
    rig_set_default(HPR_BOUNDARY_NO_SLIP_WALL);
    OUT_OF_ORDER(apply(), "stale");
    rig_prepare(1e-3);
    OK(apply());
    OUT_OF_ORDER(apply(), "stale");
    ck_assert_double_eq(rig_time(), 1e-3);
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    hpr_update *update = NULL;
    hpr_state *empty = NULL;
    double dt;
    rig_unit_box(2, 4, "xy");
    rig_fluid(INVISCID);
    rig_start(2, still_gas);
    BAD_ARGUMENT(hpr_update_create(NULL, &update), "");
    BAD_ARGUMENT(hpr_update_create(rig.nodal, NULL), "update");
    OK(hpr_update_create(rig.nodal, &update));
    BAD_ARGUMENT(hpr_update_set_flux(update, 99), "flux");
    BAD_ARGUMENT(hpr_update_set_cfl(update, 0), "cfl");
    BAD_ARGUMENT(hpr_update_set_cfl(update, NAN), "cfl");
    BAD_ARGUMENT(hpr_update_set_cfl(update, 0.51), "unstable above 1/2");
    OK(hpr_update_set_cfl(update, 0.5));
    BAD_ARGUMENT(hpr_update_set_max_volume_change(update, 1), "change");
    BAD_ARGUMENT(hpr_update_get_count(update, HPR_UPDATE_FALLBACK_CELLS, NULL), "count");
    BAD_ARGUMENT(hpr_update_get_count(update, 99, &(int64_t){0}), "what");
    BAD_ARGUMENT(hpr_update_stable_dt(update, rig.state, NULL, &dt), "nodal");
    OK(hpr_state_create(rig.mesh, rig.material, &empty));
    OUT_OF_ORDER(hpr_update_stable_dt(update, empty, rig.nodal, &dt), "values");
    rig_prepare(1e-3);
    BAD_ARGUMENT(hpr_update_apply(update, rig.predictor, rig.nodal, empty), "state");
    BAD_ARGUMENT(hpr_update_apply(update, NULL, rig.nodal, rig.state), "predictor");
    BAD_ARGUMENT(hpr_update_apply(update, rig.predictor, NULL, rig.state), "nodal");
    hpr_state_destroy(&empty);
    hpr_update_destroy(&update);
    ck_assert_ptr_null(update);
    hpr_update_destroy(&update);
    hpr_update_destroy(NULL);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("update");
    TCase *tests = rig_case(suite, "update");
    tcase_add_loop_test(tests, the_step_is_the_time_that_sound_takes_to_cross_the_smallest_cell, 0,
                        2);
    tcase_add_loop_test(tests, the_change_of_volume_limits_the_step, 0, 2);
    tcase_add_test(tests, the_step_heeds_the_waves_of_the_last_one_after_a_load_too);
    tcase_add_loop_test(tests, a_rejected_step_leaves_no_trace, 0, 2);
    tcase_add_loop_test(tests, forces_on_the_walls_are_the_momentum_that_leaves, 0, 2);
    tcase_add_test(tests, missing_and_stale_inputs_are_refused);
    tcase_add_test(tests, bad_arguments_are_refused);
    tcase_add_test(tests, the_default_has_a_force_and_a_discarded_step_none);
    return suite;
}
