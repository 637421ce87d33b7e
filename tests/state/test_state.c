/* What a state holds, against closed forms. */
#include "fixtures/flows.h"

START_TEST(projection_gives_the_averages_and_totals_of_a_linear_flow)
{
    const int dim = 2 + _i % 2;
    double lower[3], upper[3], measure = 0;
    rig_unit_box(dim, 3, "");
    rig_fluid(_i / 2 ? CONDUCTING : VISCOUS);
    rig_start(1, swelling_gas);
    ck_assert_int_eq(rig.variables, (dim == 2 ? 9 : 14) + _i / 2 * dim);
    double *exact = doubles(3 * rig.cells), *volumes = doubles(rig.cells);
    each_vector(wrap(swelling_velocity), rig.cells, rig_centroids(), 0, exact);
    SMALL(max_difference(3 * rig.cells, rig_field(HPR_FIELD_VELOCITY), exact), 1e-14);

    /* v = x / 2, and p is linear. */
    double mean_pressure;
    swelling_pressure((const double[]){0.5, 0.5, 0.5}, 0, &mean_pressure);
    const double totals[TOTALS] = {1, 0.25, 0.25, 0.25 * (dim - 2),
                                   mean_pressure / (GAS_GAMMA - 1) + dim / 24.0};
    SMALL(max_difference(TOTALS, rig_totals(), totals), 1e-14);
    OK(hpr_state_get_volumes(rig.state, volumes));
    for (int64_t c = 0; c < rig.cells; c++)
        measure += volumes[c];
    SMALL(measure - 1, 1e-13);
    OK(hpr_state_get_bounds(rig.state, lower, upper));
    SMALL(max_difference(3, lower, NULL), 0);
    SMALL(max_difference(3, upper, (const double[]){1, 1, dim - 2}), 0);
}
END_TEST

static void step_in_density(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_RHO] += x[0] + 0.3 * x[1] < 0.6;
}

START_TEST(a_jump_through_cells_keeps_its_mass)
{
    rig_unit_box(2 + _i, 4, "");
    rig_fluid(INVISCID);
    rig_start(1, step_in_density);
    SMALL(rig_totals()[MASS] - 1.45, 2e-3);
}
END_TEST

START_TEST(conserved_values_are_set_in_the_hosts_order_or_refused)
{
    rig_unit_box(2 + _i, 3, "");
    rig_gas(1);
    rig_start(1, wavy_gas);
    const double *pressure = rig_field(HPR_FIELD_PRESSURE), *density = rig_field(HPR_FIELD_DENSITY);
    double *q = rig_conserved(), *cell = q + 7 * rig.variables;
    ck_assert_double_eq(cell[0], density[7]);
    OK(hpr_state_project(rig.state, each_row, wrap(still_gas)));
    OK(hpr_state_set_conserved(rig.state, q));
    SMALL(max_difference(rig.cells, rig_field(HPR_FIELD_PRESSURE), pressure), 1e-14);

    const double *kept = rig_conserved();
    const int energy = rig.dim + 1, a11 = rig.dim + 2;
    cell[energy] = 0;
    REFUSED(hpr_state_set_conserved(rig.state, q), HPR_ERROR_RANGE, "range of the equation");
    cell[energy] = 5;
    cell[a11 + 1] = 2;
    cell[energy] += 5;
    REFUSED(hpr_state_set_conserved(rig.state, q), HPR_ERROR_RANGE, "hyperbolicity");
    cell[a11] = -5;
    REFUSED(hpr_state_set_conserved(rig.state, q), HPR_ERROR_RANGE, "det A");
    cell[0] = 0;
    REFUSED(hpr_state_set_conserved(rig.state, q), HPR_ERROR_RANGE, "density");
    cell[1] = NAN;
    REFUSED(hpr_state_set_conserved(rig.state, q), HPR_ERROR_RANGE, "in cell 7 at");
    REFUSED(hpr_state_project(rig.state, failing_rows, NULL), HPR_ERROR_CALLBACK, "failed");
    REFUSED(hpr_state_project(rig.state, each_row, wrap(still_solid)), HPR_ERROR_RANGE, "at (");
    SMALL(max_difference(rig.cells * rig.variables, rig_conserved(), kept), 0);
}
END_TEST

START_TEST(a_copy_rolls_a_run_back)
{
    hpr_state *copy = NULL;
    int64_t steps;
    double dt;
    rig_unit_box(2 + _i, _i ? 3 : 8, "xyz");
    rig_fluid(VISCOUS);
    rig_start(3, wavy_gas);
    OK(hpr_state_set_time(rig.state, -2));
    rig_steps(1);
    OK(hpr_state_get_steps(rig.state, &steps, &dt));
    ck_assert(steps == 1 && rig_time() == -2 + dt);
    OK(hpr_state_create(rig.mesh, rig.material, &copy));
    OK(hpr_state_copy(copy, rig.state));
    rig_steps(3);
    const double *first = rig_conserved(), time = rig_time();
    OK(hpr_state_copy(rig.state, copy));
    rig_steps(3);
    SMALL(max_difference(rig.cells * rig.variables, rig_conserved(), first), 0);
    ck_assert_double_eq(rig_time(), time);
    hpr_state_destroy(&copy);
}
END_TEST

static const void *saved_bytes(const hpr_state *state, int64_t *size)
{
    OK(hpr_state_get_saved_size(state, size));
    void *bytes = scratch(*size, 1);
    OK(hpr_state_save(state, *size, bytes));
    return bytes;
}

/* Each allocation of the copy fails in turn. */
START_TEST(a_copy_takes_another_mesh_or_changes_nothing)
{
    const int dim = 2 + _i % 2;
    const double upper[3] = {1, 2, 1}, tracer[3] = {0.3, 0.3, 0};
    hpr_mesh *other = NULL, *found = NULL;
    hpr_state *state = NULL;
    int64_t size, size_before, size_now;
    rig_unit_box(dim, 3, "");
    rig_solid();
    rig_start(3, still_solid);
    rig_set_default(HPR_BOUNDARY_TRACTION);
    OK(hpr_boundary_set_pressure(rig.boundary, "default", 0.01));
    OK(hpr_state_set_tracers(rig.state, 1, tracer));
    rig_steps(2);
    OK(hpr_mesh_create_box(rig.context, dim, (const double[3]){0}, upper, _i / 2 ? 0.25 : 1,
                           &other));
    OK(hpr_state_create(other, rig.material, &state));
    OK(hpr_state_project(state, each_row, wrap(still_solid)));
    hpr_mesh_destroy(&other);
    const void *wanted = saved_bytes(rig.state, &size), *before = saved_bytes(state, &size_before);
    for (int64_t failing = 1;; failing++) {
        rig.countdown = failing;
        const hpr_status status = hpr_state_copy(state, rig.state);
        rig.countdown = 0;
        const void *now = saved_bytes(state, &size_now);
        ck_assert_int_eq(size_now, status == HPR_OK ? size : size_before);
        ck_assert(memcmp(now, status == HPR_OK ? wanted : before, (size_t)size_now) == 0);
        if (status == HPR_OK)
            break;
    }
    OK(hpr_state_get_mesh(state, &found));
    ck_assert_ptr_eq(found, rig.mesh);
    hpr_mesh_destroy(&found);

    hpr_solver *solver = NULL;
    double *values = doubles(rig.cells * rig.variables);
    OK(hpr_solver_create(state, rig.boundary, 3, &solver));
    OK(hpr_solver_step(solver, 1e100));
    OK(hpr_state_get_conserved(state, values));
    rig_steps(1);
    SMALL(max_difference(rig.cells * rig.variables, values, rig_conserved()), 0);
    hpr_solver_destroy(&solver);
    hpr_state_destroy(&state);
}
END_TEST

START_TEST(tracers_follow_the_material_whatever_the_mesh_does)
{
    enum { TRACERS = 3 };
    const double z = _i % 2, start[3 * TRACERS] = {0.3, 0.4, 0.5 * z, 0, 0, 0, 0.7, 0.1, 0.2 * z};
    double exact[3 * TRACERS], positions[3 * TRACERS], velocities[3 * TRACERS];
    int64_t count;
    rig_unit_box(2 + _i % 2, _i % 2 ? 3 : 8, "");
    rig_fluid(INVISCID);
    rig_start(3, swelling_gas);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_boundary_set_velocity_callback(rig.boundary, "default", each_vector,
                                          wrap(swelling_velocity)));
    OK(hpr_nodal_set_motion(rig.nodal, _i / 2 ? HPR_MOTION_EULERIAN : HPR_MOTION_ALE));
    OK(hpr_state_set_tracers(rig.state, TRACERS, start));
    BAD_ARGUMENT(hpr_state_set_tracers(rig.state, 1, (const double[]){2, 0, 0}), "outside");
    OK(hpr_state_get_tracer_count(rig.state, &count));
    ck_assert_int_eq(count, TRACERS);
    OK(hpr_solver_advance(rig.solver, 0.3));
    OK(hpr_state_get_tracers(rig.state, positions, velocities));
    each_vector(wrap(swelling_path), TRACERS, start, 0.3, exact);
    SMALL(max_difference(3 * TRACERS, positions, exact), 1e-4);
    each_vector(wrap(swelling_velocity), TRACERS, positions, 0.3, exact);
    SMALL(max_difference(3 * TRACERS, velocities, exact), 5e-3);
}
END_TEST

START_TEST(tracers_cross_periodic_sides)
{
    double position[3] = {0.9, 0.5, 0.05 * _i}, velocity[3], row[ROW] = {0}, error = 0;
    rig_unit_box(2 + _i, 3, "xyz");
    rig_fluid(INVISCID);
    rig_start(2, drifting_gas);
    drifting_gas(position, 0, row);
    OK(hpr_nodal_set_motion(rig.nodal, HPR_MOTION_EULERIAN));
    OK(hpr_state_set_tracers(rig.state, 1, position));
    for (int i = 0; i < 3; i++)
        row[ROW_V + i] += position[i];
    OK(hpr_solver_advance(rig.solver, 1));
    OK(hpr_state_get_tracers(rig.state, position, velocity));
    for (int i = 0; i < 3; i++)
        error = worst(error, remainder(position[i] - row[ROW_V + i], 1));
    SMALL(error, 1e-12);
}
END_TEST

START_TEST(bad_arguments_and_early_calls_are_refused)
{
    hpr_state *other = NULL;
    hpr_material *material = NULL;
    hpr_context *context = NULL;
    hpr_mesh *foreign = NULL;
    rig_unit_box(2, 2, "");
    rig_gas(1);
    double *values = doubles(9 * rig.cells);
    OK(hpr_context_create(&context));
    OK(hpr_mesh_create_disc(context, 1, 0.5, &foreign));
    ck_assert_int_eq(hpr_state_create(foreign, rig.material, &other), HPR_ERROR_ARGUMENT);
    BAD_ARGUMENT(hpr_state_create(rig.mesh, NULL, &other), "material");
    OK(hpr_state_create(rig.mesh, rig.material, &rig.state));
    OUT_OF_ORDER(hpr_state_get_conserved(rig.state, values), "values");
    OUT_OF_ORDER(hpr_state_get_field(rig.state, 0, values), "values");
    OUT_OF_ORDER(hpr_state_get_totals(rig.state, values, values, values), "values");
    OUT_OF_ORDER(hpr_state_set_tracers(rig.state, 1, values), "values");
    BAD_ARGUMENT(hpr_state_set_time(rig.state, INFINITY), "time");
    BAD_ARGUMENT(hpr_state_project(rig.state, NULL, NULL), "function");
    OK(hpr_state_project(rig.state, each_row, wrap(still_gas)));
    BAD_ARGUMENT(hpr_state_get_field(rig.state, HPR_FIELD_SCALAR - 1, values), "field");
    BAD_ARGUMENT(hpr_state_get_positions(rig.state, NULL), "positions");
    BAD_ARGUMENT(hpr_state_set_tracers(rig.state, -1, values), "");
    OK(hpr_material_create(rig.potential, &material));
    OK(hpr_state_create(rig.mesh, material, &other));
    BAD_ARGUMENT(hpr_state_copy(other, rig.state), "different");
    hpr_state_destroy(&other);
    hpr_mesh_destroy(&foreign);
    OK(hpr_mesh_create_box(rig.context, 3, (const double[3]){0}, (const double[]){1, 1, 1}, 1,
                           &foreign));
    OK(hpr_state_create(foreign, rig.material, &other));
    BAD_ARGUMENT(hpr_state_copy(other, rig.state), "dimensions");
    hpr_state_destroy(&other);
    hpr_state_destroy(NULL);
    hpr_material_destroy(&material);
    hpr_mesh_destroy(&foreign);
    hpr_context_destroy(&context);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("state");
    TCase *tests = rig_case(suite, "state");
    tcase_add_loop_test(tests, projection_gives_the_averages_and_totals_of_a_linear_flow, 0, 4);
    tcase_add_loop_test(tests, a_jump_through_cells_keeps_its_mass, 0, 2);
    tcase_add_loop_test(tests, conserved_values_are_set_in_the_hosts_order_or_refused, 0, 2);
    tcase_add_loop_test(tests, a_copy_takes_another_mesh_or_changes_nothing, 0, 4);
    tcase_add_loop_test(tests, a_copy_rolls_a_run_back, 0, 2);
    tcase_add_loop_test(tests, tracers_follow_the_material_whatever_the_mesh_does, 0, 4);
    tcase_add_loop_test(tests, tracers_cross_periodic_sides, 0, 2);
    tcase_add_test(tests, bad_arguments_and_early_calls_are_refused);
    return suite;
}
