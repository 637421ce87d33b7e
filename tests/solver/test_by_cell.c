/* What a host adds to cells, and reads from them. _i picks the dimension and the method. */
#include "fixtures/flows.h"

static void choose_method(int index)
{
    OK(hpr_recon_set_discretization(rig.recon,
                                    index / 2 ? HPR_DISCRETIZATION_DG : HPR_DISCRETIZATION_FV));
}

static void start_gas(int index, int fluid)
{
    rig_unit_box(2 + index % 2, 3, "xyz");
    rig_fluid(fluid);
    OK(hpr_material_add_scalar(rig.material, "vapour"));
    rig_start(3, wavy_gas);
    choose_method(index);
}

static void ringing(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_V] = 0.01 * sin(2 * M_PI * x[1]);
    row[ROW_V + 1] = 0.01 * cos(2 * M_PI * x[0]);
}

static void start_solid(int index, const char *periodic)
{
    rig_reset();
    rig_unit_box(2 + index % 2, 3, periodic);
    rig_solid();
    rig_start(3, ringing);
    choose_method(index);
}

static double *masses(void)
{
    double *values = doubles(rig.cells);
    const double *density = rig_field(HPR_FIELD_DENSITY);
    OK(hpr_state_get_volumes(rig.state, values));
    for (int64_t cell = 0; cell < rig.cells; cell++)
        values[cell] *= density[cell];
    return values;
}

START_TEST(each_cell_gains_its_amounts_and_keeps_them)
{
    start_gas(_i, CONDUCTING);
    rig_steps(2);
    double *mass = masses(), *momentum = doubles(3 * rig.cells), *energy = doubles(rig.cells);
    double *expected = masses(), *totals = rig_totals(), added = 0, work = 0;
    for (int64_t cell = 0; cell < rig.cells; cell++) {
        mass[cell] *= random_between(0, 0.05);
        expected[cell] += mass[cell];
        totals[MASS] += mass[cell];
        totals[MOMENTUM + 1] += momentum[3 * cell + 1] = 0.3 * mass[cell];
        added += energy[cell] = 3 * mass[cell];
    }
    totals[ENERGY] += added;
    const int64_t allocations = rig.allocations;
    OK(hpr_state_add_to_cells(rig.state, mass, momentum, energy, mass));
    ck_assert_int_eq(rig.allocations, allocations);
    SMALL(max_difference(rig.cells, masses(), expected), 1e-16);
    const double *vapour = rig_field(HPR_FIELD_SCALAR);
    for (int64_t cell = 0; cell < rig.cells; cell++)
        SMALL(vapour[cell] - mass[cell] / expected[cell], 1e-15);
    OK(hpr_state_get_work(rig.state, &work, &(double){0}));
    SMALL(work - added, 1e-14);
    rig_steps(3);
    SMALL(max_difference(TOTALS, rig_totals(), totals), 1e-13);
}
END_TEST

/* Any loss of the polynomials' shapes would break Galilean invariance. */
START_TEST(a_kick_in_every_step_only_moves_the_frame)
{
    enum { STEPS = 10 };
    const double kick = 0.002;
    double *stresses[2];
    for (int kicked = 0; kicked < 2; kicked++) {
        start_solid(_i, "xyz");
        for (int step = 1; step <= STEPS; step++) {
            OK(hpr_solver_advance(rig.solver, 0.005 * step));
            const double *mass = masses(), *velocity = rig_field(HPR_FIELD_VELOCITY);
            double *momentum = doubles(3 * rig.cells), *energy = doubles(rig.cells);
            for (int64_t cell = 0; cell < rig.cells; cell++) {
                momentum[3 * cell] = mass[cell] * kick;
                energy[cell] = mass[cell] * kick * (velocity[3 * cell] + kick / 2);
            }
            if (kicked)
                OK(hpr_state_add_to_cells(rig.state, NULL, momentum, energy, NULL));
        }
        stresses[kicked] = rig_field(HPR_FIELD_STRESS);
    }
    ck_assert_double_gt(max_difference(9 * rig.cells, stresses[0], NULL), 1e-4);
    SMALL(max_difference(9 * rig.cells, stresses[0], stresses[1]), 1e-11);
}
END_TEST

START_TEST(mass_that_is_added_and_taken_leaves_no_trace)
{
    double *results[2];
    for (int touched = 0; touched < 2; touched++) {
        start_solid(_i, "xyz");
        rig_steps(2);
        double *mass = masses();
        for (int turn = 0; turn < 2 && touched; turn++) {
            for (int64_t cell = 0; cell < rig.cells; cell++)
                mass[cell] *= turn == 0 ? 0.1 : -1;
            OK(hpr_state_add_to_cells(rig.state, mass, NULL, NULL, NULL));
        }
        rig_steps(2);
        results[touched] = rig_conserved();
    }
    SMALL(max_difference(rig.cells * rig.variables, results[0], results[1]), 1e-13);
}
END_TEST

START_TEST(amounts_that_spoil_a_cell_change_nothing)
{
    start_gas(_i, VISCOUS);
    rig_steps(1);
    const double *before = rig_conserved();
    double *amounts = masses();
    amounts[5] *= -100;
    REFUSED(hpr_state_add_to_cells(rig.state, NULL, NULL, amounts, NULL), HPR_ERROR_RANGE,
            "in cell 5 ");
    REFUSED(hpr_state_add_to_cells(rig.state, amounts, NULL, NULL, NULL), HPR_ERROR_RANGE,
            "density");
    amounts[5] = NAN;
    BAD_ARGUMENT(hpr_state_add_to_cells(rig.state, NULL, NULL, NULL, amounts), "not finite");
    SMALL(max_difference(rig.cells * rig.variables, rig_conserved(), before), 0);
    rig_steps(1);
}
END_TEST

/* dT/dt = -k T, where each cell has its own k. The callback checks the gas law too. */
static hpr_status cooling(void *data, int64_t count, const int64_t *cells, const double *points,
                          double time, const double *density, const double *velocity,
                          const double *energy, const double *pressure, const double *temperature,
                          double *acceleration, double *heating)
{
    const double *rates = data;
    (void)points, (void)time, (void)velocity, (void)energy;
    for (int64_t k = 0; k < count; k++) {
        if (fabs(pressure[k] - (GAS_GAMMA - 1) * GAS_CV * density[k] * temperature[k]) > 1e-13)
            return HPR_ERROR_ARGUMENT;
        acceleration[3 * k] = 0;
        heating[k] = -rates[cells[k]] * GAS_CV * temperature[k];
    }
    return HPR_OK;
}

START_TEST(a_source_knows_its_cell_and_its_temperature)
{
    const double time = 1e-4;
    rig_unit_box(2 + _i % 2, 3, "xyz");
    rig_fluid(_i % FLUIDS);
    rig_start(3, still_gas);
    choose_method(_i);
    double *rates = doubles(rig.cells);
    for (int64_t cell = 0; cell < rig.cells; cell++)
        rates[cell] = random_between(0, 1000);
    OK(hpr_predictor_set_cell_source_callback(rig.predictor, cooling, rates));
    OK(hpr_solver_advance(rig.solver, time));
    const double *temperature = rig_field(HPR_FIELD_TEMPERATURE);
    for (int64_t cell = 0; cell < rig.cells; cell++)
        SMALL(temperature[cell] - exp(-rates[cell] * time), 5e-4);
    OK(hpr_predictor_set_source_callback(rig.predictor, NULL, NULL));
    const double energy = rig_totals()[ENERGY];
    rig_steps(1);
    SMALL(rig_totals()[ENERGY] - energy, 1e-14);
}
END_TEST

static void expect_mass_balance(void)
{
    const int sides = rig.dim + 1;
    double *fluxes = doubles(rig.cells * sides);
    rig_steps(2);
    double *expected = masses();
    const double time = rig_time();
    rig_steps(1);
    OK(hpr_update_get_mass_fluxes(rig.update, fluxes));
    for (int64_t side = 0; side < rig.cells * sides; side++)
        expected[side / sides] -= (rig_time() - time) * fluxes[side];
    ck_assert_double_gt(max_difference(rig.cells * sides, fluxes, NULL), 1e-6);
    SMALL(max_difference(rig.cells, masses(), expected), 1e-15);
    rig_prepare(1e-4);
    double *later = doubles(rig.cells * sides);
    OK(hpr_update_get_mass_fluxes(rig.update, later));
    ck_assert_mem_eq(later, fluxes, (size_t)(rig.cells * sides) * sizeof *later);
}

START_TEST(the_mass_fluxes_balance_each_cell)
{
    start_gas(_i, VISCOUS);
    expect_mass_balance();
    start_solid(_i, "");
    rig_set_default(HPR_BOUNDARY_TRACTION);
    rig_steps(1); /* the first wave may not start on a transmissive side */
    OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_TRANSMISSIVE));
    expect_mass_balance();
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("by cell");
    TCase *tests = rig_case(suite, "by cell");
    tcase_add_loop_test(tests, each_cell_gains_its_amounts_and_keeps_them, 0, 4);
    tcase_add_loop_test(tests, a_kick_in_every_step_only_moves_the_frame, 0, 4);
    tcase_add_loop_test(tests, mass_that_is_added_and_taken_leaves_no_trace, 0, 4);
    tcase_add_loop_test(tests, amounts_that_spoil_a_cell_change_nothing, 0, 4);
    tcase_add_loop_test(tests, a_source_knows_its_cell_and_its_temperature, 0, 4);
    tcase_add_loop_test(tests, the_mass_fluxes_balance_each_cell, 0, 4);
    return suite;
}
