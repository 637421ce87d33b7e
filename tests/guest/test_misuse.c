/* A host's mistakes get a status and a message, and never a wrong answer. */
#include "host.h"

static const double DT = 1e-3, POINT[] = {0.5, 0.5, 0};
static const int64_t CELL = 0;

static host self;

static void create(void)
{
    self = (host){.kind = HOST_OWN_LAWS};
    ASSERT_OK(&self, host_create(&self));
}

static void destroy(void)
{
    host_destroy(&self);
}

static void predict(host *which)
{
    ASSERT_OK(which, hpr_recon_compute(which->recon, which->state));
    ASSERT_OK(which, hpr_predictor_compute(which->predictor, which->recon, DT));
    ASSERT_OK(which, hpr_nodal_compute(which->nodal, which->predictor));
}

static hpr_status apply(void)
{
    return hpr_update_apply(self.update, self.predictor, self.nodal, self.state);
}

static void assert_no_results(void)
{
    double value[3];
    const hpr_field rho = HPR_FIELD_DENSITY;
    ASSERT_FAILS(&self, apply(), HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_nodal_compute(self.nodal, self.predictor), HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_predictor_evaluate(self.predictor, 1, &CELL, POINT, 0, rho, value),
                 HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_predictor_compute(self.predictor, self.recon, DT), HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_recon_sample(self.recon, 1, POINT, rho, value), HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_recon_get_kinetic_energy(self.recon, value), HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_recon_measure_error(self.recon, host_initial, &self, 1, &rho, value),
                 HPR_ERROR_ORDER);
}

START_TEST(calls_out_of_order_are_refused)
{
    static double values[3000];
    assert_no_results();
    ASSERT_FAILS(&self, hpr_nodal_get_velocities(self.nodal, values), HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_update_get_force(self.update, "xmin", values), HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_mesh_make_periodic(self.mesh, 0), HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_material_set_viscosity(self.material, 1), HPR_ERROR_ORDER);

    hpr_state *empty = NULL;
    ASSERT_OK(&self, hpr_state_create(self.mesh, self.material, &empty));
    ASSERT_FAILS(&self, hpr_recon_compute(self.recon, empty), HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_update_stable_dt(self.update, empty, self.nodal, values),
                 HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_state_get_conserved(empty, values), HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_state_get_field(empty, HPR_FIELD_PRESSURE, values), HPR_ERROR_ORDER);
    ASSERT_FAILS(&self, hpr_state_get_totals(empty, values, values, values), HPR_ERROR_ORDER);
    hpr_state_destroy(&empty);
}
END_TEST

START_TEST(any_change_of_the_state_makes_results_stale)
{
    static double values[5000];
    hpr_state *copy = NULL;
    ASSERT_OK(&self, hpr_state_create(self.mesh, self.material, &copy));
    ASSERT_OK(&self, hpr_state_copy(copy, self.state));
    ASSERT_OK(&self, hpr_state_get_conserved(copy, values));

    predict(&self);
    ASSERT_OK(&self, apply());
    assert_no_results();
    predict(&self);
    ASSERT_OK(&self, hpr_state_copy(self.state, copy));
    assert_no_results();
    predict(&self);
    ASSERT_OK(&self, hpr_state_set_conserved(self.state, values));
    assert_no_results();
    predict(&self);
    ASSERT_OK(&self, hpr_state_set_time(self.state, 1));
    assert_no_results();
    hpr_state_destroy(&copy);
}
END_TEST

START_TEST(node_velocities_go_stale_with_their_prediction)
{
    predict(&self);
    ASSERT_OK(&self, hpr_predictor_compute(self.predictor, self.recon, DT / 2));
    ASSERT_FAILS(&self, apply(), HPR_ERROR_ORDER);
}
END_TEST

START_TEST(node_velocities_go_stale_with_the_boundaries_and_the_motion)
{
    const double velocity[] = {0, 0.1, 0};
    predict(&self);
    ASSERT_OK(&self, hpr_boundary_set_velocity(self.boundary, "ymin", velocity));
    ASSERT_FAILS(&self, apply(), HPR_ERROR_ORDER);
    predict(&self);
    ASSERT_OK(&self, hpr_nodal_set_motion(self.nodal, HPR_MOTION_LAGRANGIAN));
    ASSERT_FAILS(&self, apply(), HPR_ERROR_ORDER);
}
END_TEST

START_TEST(a_prediction_goes_stale_with_its_settings)
{
    predict(&self);
    ASSERT_OK(&self, hpr_predictor_set_frame(self.predictor, HPR_FRAME_ISOPARAMETRIC));
    ASSERT_FAILS(&self, apply(), HPR_ERROR_ORDER);
    predict(&self);
    ASSERT_OK(&self, hpr_predictor_set_source_callback(self.predictor, NULL, NULL));
    ASSERT_FAILS(&self, apply(), HPR_ERROR_ORDER);
}
END_TEST

START_TEST(handles_of_another_problem_are_refused)
{
    host other = {.dimension = 3, .order = 2};
    ASSERT_OK(&other, host_create(&other));
    predict(&self);
    predict(&other);

    const hpr_status bad = HPR_ERROR_ARGUMENT;
    double dt = 0;
    hpr_state *state = NULL;
    hpr_nodal *nodal = NULL;
    hpr_solver *solver = NULL;
    ASSERT_FAILS(&self, hpr_state_create(self.mesh, other.material, &state), bad);
    ASSERT_FAILS(&self, hpr_nodal_create(self.predictor, other.boundary, &nodal), bad);
    ASSERT_FAILS(&self, hpr_solver_create(self.state, other.boundary, 2, &solver), bad);
    ck_assert(state == NULL && nodal == NULL && solver == NULL);
    ASSERT_FAILS(&self, hpr_state_copy(self.state, other.state), bad);
    ASSERT_FAILS(&self, hpr_recon_compute(self.recon, other.state), bad);
    ASSERT_FAILS(&self, hpr_predictor_compute(self.predictor, other.recon, DT), bad);
    ASSERT_FAILS(&self, hpr_nodal_compute(self.nodal, other.predictor), bad);
    ASSERT_FAILS(&self, hpr_update_stable_dt(self.update, other.state, self.nodal, &dt), bad);
    ASSERT_FAILS(&self, hpr_update_stable_dt(self.update, self.state, other.nodal, &dt), bad);
    ASSERT_FAILS(&self, hpr_update_apply(self.update, other.predictor, self.nodal, self.state),
                 bad);
    ASSERT_FAILS(&self, hpr_update_apply(self.update, self.predictor, other.nodal, self.state),
                 bad);
    ASSERT_FAILS(&self, hpr_update_apply(self.update, self.predictor, self.nodal, other.state),
                 bad);
    host_destroy(&other);
}
END_TEST

START_TEST(a_rejected_step_can_be_retried)
{
    const uint64_t before = host_fingerprint(&self);
    ASSERT_OK(&self, hpr_recon_compute(self.recon, self.state));
    ASSERT_OK(&self, hpr_predictor_compute(self.predictor, self.recon, 10));
    ASSERT_OK(&self, hpr_nodal_compute(self.nodal, self.predictor));
    ASSERT_FAILS(&self, apply(), HPR_RETRY);
    ck_assert_uint_eq(host_fingerprint(&self), before);
    ASSERT_OK(&self, hpr_predictor_compute(self.predictor, self.recon, DT));
    ASSERT_OK(&self, hpr_nodal_compute(self.nodal, self.predictor));
    ASSERT_OK(&self, apply());
}
END_TEST

/* Each callback in turn: even iterations fail, and odd ones give NaN. */
START_TEST(a_faulty_callback_stops_the_step_and_loses_nothing)
{
    host twin = {.kind = HOST_OWN_LAWS};
    ASSERT_OK(&twin, host_create(&twin));
    ASSERT_OK(&twin, host_step(&twin));
    ASSERT_OK(&self, host_step(&self));

    self.faulty = (host_callback)(_i / 2);
    self.gives_nan = _i % 2 == 1;
    /* In a primitive row NaN marks a missing entry, so that is a state out of range. */
    const hpr_status expected =
        self.faulty == CALLBACK_INLET && self.gives_nan ? HPR_ERROR_RANGE : HPR_ERROR_CALLBACK;
    ASSERT_FAILS(&self, host_step(&self), expected);
    ASSERT_FAILS(&self, hpr_solver_step(self.solver, 1), expected);
    self.faulty = CALLBACK_NONE;
    ck_assert_uint_eq(host_fingerprint(&self), host_fingerprint(&twin));

    ASSERT_OK(&twin, host_step(&twin));
    ASSERT_OK(&self, host_step(&self));
    ck_assert_uint_eq(host_fingerprint(&self), host_fingerprint(&twin));
    host_destroy(&twin);
}
END_TEST

START_TEST(faulty_initial_values_leave_the_old_ones)
{
    ASSERT_OK(&self, host_step(&self));
    const uint64_t before = host_fingerprint(&self);
    self.faulty = CALLBACK_INLET;
    ASSERT_FAILS(&self, hpr_state_project(self.state, host_initial, &self), HPR_ERROR_CALLBACK);
    self.gives_nan = true;
    ck_assert_int_ne(hpr_state_project(self.state, host_initial, &self), HPR_OK);
    ck_assert_uint_eq(host_fingerprint(&self), before);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("misuse");
    TCase *tests = tcase_create("misuse");
    tcase_add_checked_fixture(tests, create, destroy);
    tcase_add_test(tests, calls_out_of_order_are_refused);
    tcase_add_test(tests, any_change_of_the_state_makes_results_stale);
    tcase_add_test(tests, node_velocities_go_stale_with_their_prediction);
    tcase_add_test(tests, node_velocities_go_stale_with_the_boundaries_and_the_motion);
    tcase_add_test(tests, a_prediction_goes_stale_with_its_settings);
    tcase_add_test(tests, handles_of_another_problem_are_refused);
    tcase_add_test(tests, a_rejected_step_can_be_retried);
    tcase_add_loop_test(tests, a_faulty_callback_stops_the_step_and_loses_nothing,
                        2 * CALLBACK_PRESSURE, 2 * CALLBACK_COUNT);
    tcase_add_test(tests, faulty_initial_values_leave_the_old_ones);
    suite_add_tcase(suite, tests);
    return suite;
}
