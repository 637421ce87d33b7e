/* The prediction inside each cell, against exact solutions over one step. */
#include "fixtures/flows.h"

static int64_t *every_cell(void)
{
    int64_t *cells = scratch(rig.cells, sizeof *cells);
    for (int64_t c = 0; c < rig.cells; c++)
        cells[c] = c;
    return cells;
}

/* At the centroids, in the middle of the step. */
static double *predict(double dt, hpr_field field)
{
    double *values = doubles(rig.cells * hpr_field_components(field));
    OK(hpr_recon_compute(rig.recon, rig.state));
    OK(hpr_predictor_compute(rig.predictor, rig.recon, dt));
    OK(hpr_predictor_evaluate(rig.predictor, rig.cells, every_cell(), rig_centroids(), 0.5, field,
                              values));
    return values;
}

static double swelling_error(double dt)
{
    double *v = doubles(3 * rig.cells), *p = doubles(rig.cells);
    each_vector(wrap(swelling_velocity), rig.cells, rig_centroids(), dt / 2, v);
    each_scalar(wrap(swelling_pressure), rig.cells, rig_centroids(), dt / 2, p);
    return worst(max_difference(3 * rig.cells, predict(dt, HPR_FIELD_VELOCITY), v),
                 max_difference(rig.cells, predict(dt, HPR_FIELD_PRESSURE), p));
}

/* The flow's energy is quadratic in space, so from order 3 only the error in time is left. */
START_TEST(the_error_falls_with_the_step)
{
    const int scheme = _i / 2, order = scheme_order(scheme);
    rig_unit_box(scheme_dim(scheme), scheme_dim(scheme) == 2 ? 6 : 3, "");
    rig_fluid(INVISCID);
    rig_start(order, swelling_gas);
    OK(hpr_predictor_set_frame(rig.predictor, _i % 2));
    const double coarse = swelling_error(0.04), fine = swelling_error(0.02);
    SMALL(fine, order == 1 ? 0.05 : order == 2 ? 5e-3 : 3e-4);
    SMALL(fine / coarse, order < 3 ? 0.7 : order < 5 ? 0.3 : 0.15);
}
END_TEST

static const double strain = 1e-6;

static void strained_gas(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    memcpy(row + ROW_A, (const double[9]){1, strain, 0, 0, 1, 0, 0, 0, 1}, sizeof(double[9]));
    row[ROW_J] = strain;
}

/* Small strain decays as exp(-6 t / tau1), and J as exp(-t / tau2) where T = T0. */
static void start_relaxing(int scheme, double time_scale)
{
    rig_reset();
    rig_unit_box(scheme_dim(scheme), 3, "xyz");
    rig_gas(1);
    OK(hpr_material_set_relaxation_time(rig.material, 6 * time_scale));
    OK(hpr_material_set_heat(rig.material, 1, 1, time_scale));
    rig_start(scheme_order(scheme), strained_gas);
}

static double relaxation_error(double exact)
{
    return worst(fabs(-rig_field(HPR_FIELD_SIGMA)[1] / strain - exact),
                 rig_field(HPR_FIELD_THERMAL_IMPULSE)[0] / strain - exact);
}

START_TEST(uniform_strain_and_heat_flux_decay_exponentially)
{
    const int order = scheme_order(_i);
    start_relaxing(_i, 0.05);
    for (int step = 1; step <= 10; step++)
        OK(hpr_solver_advance(rig.solver, 0.005 * step));
    SMALL(relaxation_error(exp(-1)), order < 3 ? 0.02 : 1e-3);
    start_relaxing(_i, 1e-12);
    SMALL(predict(0.005, HPR_FIELD_SIGMA)[1] / strain, 1e-6);
    rig_steps(2);
    SMALL(relaxation_error(0), 1e-6);
    start_relaxing(_i, INFINITY);
    rig_steps(2);
    SMALL(relaxation_error(1), 1e-6);
}
END_TEST

START_TEST(splitting_leaves_relaxation_to_the_update)
{
    start_relaxing(_i ? 6 : 2, 0.05);
    OK(hpr_predictor_set_splitting(rig.predictor, 1));
    SMALL(predict(0.005, HPR_FIELD_SIGMA)[1] / strain + 1, 1e-6);
    OK(hpr_solver_advance(rig.solver, 0.005));
    SMALL(relaxation_error(1 / 1.1), 1e-5);
}
END_TEST

/* A drag that grows with time, and heating in proportion to the energy. */
static hpr_status drag_and_heating(void *data, int64_t count, const double *points, double time,
                                   const double *density, const double *velocity,
                                   const double *energy, double *acceleration, double *heating)
{
    (void)points;
    for (int64_t k = 0; k < count; k++) {
        for (int i = 0; i < 3; i++)
            acceleration[3 * k + i] = -(1 + 2 * time) * density[k] * velocity[3 * k + i];
        heating[k] = *(const double *)data * energy[k];
    }
    return isinf(*(const double *)data) ? HPR_ERROR_RANGE : HPR_OK;
}

static double heating_rate = 0.5;

static void dragged_gas(const double *x, double t, double *row)
{
    drifting_gas(x, t, row);
    for (int i = 0; i < 3; i++)
        row[ROW_V + i] *= exp(-t - t * t);
    row[ROW_P] = exp(heating_rate * t);
}

START_TEST(sources_act_at_the_order_of_the_scheme)
{
    static const double limits[] = {2e-4, 2e-4, 1e-6, 1e-6, 1e-9};
    rig_unit_box(scheme_dim(_i), scheme_dim(_i) == 2 ? 5 : 3, "xyz");
    rig_fluid(_i % FLUIDS);
    rig_start(scheme_order(_i), dragged_gas);
    OK(hpr_predictor_set_source_callback(rig.predictor, drag_and_heating, &heating_rate));
    OK(hpr_solver_advance(rig.solver, 0.2));
    SMALL(rig_error(dragged_gas, HPR_FIELD_VELOCITY), limits[_i % 5]);
    SMALL(rig_error(dragged_gas, HPR_FIELD_PRESSURE), limits[_i % 5]);
    OK(hpr_predictor_set_source_callback(rig.predictor, NULL, NULL));
    const double *totals = rig_totals();
    rig_steps(1);
    SMALL(max_difference(TOTALS, rig_totals(), totals), 1e-13);
}
END_TEST

static hpr_status spring(void *data, int64_t count, const double *points, double time,
                         const double *density, const double *velocity, const double *energy,
                         double *acceleration, double *heating)
{
    (void)data, (void)time, (void)density, (void)velocity, (void)energy, (void)heating;
    for (int64_t k = 0; k < 3 * count; k++)
        acceleration[k] = -points[k];
    return HPR_OK;
}

static void gas_on_a_spring(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_P] = 3 - (x[0] * x[0] + x[1] * x[1] + x[2] * x[2]) / 2;
}

START_TEST(a_force_that_varies_in_space_balances_its_pressure_gradient)
{
    rig_unit_box(2 + _i % 2, _i % 2 ? 3 : 6, "");
    rig_fluid(INVISCID);
    rig_start(3, gas_on_a_spring);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_predictor_set_frame(rig.predictor, _i / 2));
    OK(hpr_predictor_set_source_callback(rig.predictor, spring, NULL));
    OK(hpr_solver_advance(rig.solver, 0.1));
    SMALL(rig_error(gas_on_a_spring, HPR_FIELD_VELOCITY), 1e-12);
}
END_TEST

START_TEST(bad_arguments_and_stale_inputs_are_refused)
{
    const double x[3] = {0};
    double value, broken = NAN;
    const int64_t cell = 0;
    hpr_predictor *p = NULL;
    hpr_recon *custom = NULL;
    rig_unit_box(2, 4, "xy");
    rig_fluid(INVISCID);
    rig_start(2, still_gas);
    OK(hpr_recon_create_custom(rig.mesh, 2, 1, &custom));
    BAD_ARGUMENT(hpr_predictor_create(custom, &p), "own fields");
    OK(hpr_predictor_create(rig.recon, &p));
    BAD_ARGUMENT(hpr_predictor_set_frame(p, 2), "frame");
    OUT_OF_ORDER(hpr_predictor_compute(p, rig.recon, 0.01), "hpr_recon_compute");
    OK(hpr_recon_compute(rig.recon, rig.state));
    OUT_OF_ORDER(hpr_predictor_evaluate(p, 1, &cell, x, 0, 0, &value), "not computed");
    BAD_ARGUMENT(hpr_predictor_compute(p, custom, 0.01), "recon");
    BAD_ARGUMENT(hpr_predictor_compute(p, rig.recon, 0), "dt");
    BAD_ARGUMENT(hpr_predictor_compute(p, rig.recon, NAN), "dt");
    OK(hpr_predictor_compute(p, rig.recon, 0.01));
    BAD_ARGUMENT(hpr_predictor_evaluate(p, 1, &rig.cells, x, 0, 0, &value), "cell");
    BAD_ARGUMENT(hpr_predictor_evaluate(p, 1, &cell, x, 1.5, 0, &value), "fraction");
    BAD_ARGUMENT(hpr_predictor_evaluate(p, 1, &cell, x, 0, 99, &value), "field");
    OK(hpr_state_project(rig.state, each_row, wrap(wavy_gas)));
    OUT_OF_ORDER(hpr_predictor_evaluate(p, 1, &cell, x, 0, 0, &value), "stale");
    OUT_OF_ORDER(hpr_predictor_compute(p, rig.recon, 0.01), "stale");
    OK(hpr_recon_compute(rig.recon, rig.state));
    OK(hpr_predictor_set_source_callback(p, drag_and_heating, &broken));
    REFUSED(hpr_predictor_compute(p, rig.recon, 0.01), HPR_ERROR_CALLBACK, "not finite");
    broken = INFINITY;
    REFUSED(hpr_predictor_compute(p, rig.recon, 0.01), HPR_ERROR_CALLBACK,
            "source callback failed");
    hpr_recon_destroy(&custom);
    hpr_predictor_destroy(&p);
    hpr_predictor_destroy(NULL);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("predictor");
    TCase *tests = rig_case(suite, "predictor");
    tcase_add_loop_test(tests, the_error_falls_with_the_step, 0, 2 * SCHEMES);
    tcase_add_loop_test(tests, uniform_strain_and_heat_flux_decay_exponentially, 0, SCHEMES);
    tcase_add_loop_test(tests, splitting_leaves_relaxation_to_the_update, 0, 2);
    tcase_add_loop_test(tests, sources_act_at_the_order_of_the_scheme, 0, SCHEMES);
    tcase_add_loop_test(tests, a_force_that_varies_in_space_balances_its_pressure_gradient, 0, 4);
    tcase_add_test(tests, bad_arguments_and_stale_inputs_are_refused);
    return suite;
}
