/* Every type of condition against an exact solution, and the checks on the set. */
#include "fixtures/flows.h"

static const char *const sides[] = {"xmin", "xmax", "ymin", "ymax", "zmin", "zmax"};

/* -p n on the side whose name is the data. */
static hpr_status swelling_traction(void *data, int64_t count, const double *points, double time,
                                    double *values)
{
    const char *side = data;
    for (int64_t k = 0; k < count; k++) {
        double p;
        swelling_pressure(points + 3 * k, time, &p);
        values[3 * k + side[0] - 'x'] = side[2] == 'i' ? p : -p;
    }
    return HPR_OK;
}

enum { SLIP, NO_SLIP, PRESSURE, TRACTION, STATE, DRIVES };

static void drive(const char *side, int how)
{
    static const hpr_boundary_type types[DRIVES] = {
        HPR_BOUNDARY_SLIP_WALL, HPR_BOUNDARY_NO_SLIP_WALL, HPR_BOUNDARY_TRACTION,
        HPR_BOUNDARY_TRACTION, HPR_BOUNDARY_STATE};
    hpr_boundary *b = rig.boundary;
    OK(hpr_boundary_set_type(b, side, types[how]));
    if (how == PRESSURE)
        OK(hpr_boundary_set_pressure_callback(b, side, each_scalar, wrap(swelling_pressure)));
    else if (how == TRACTION)
        OK(hpr_boundary_set_traction_callback(b, side, swelling_traction, (void *)side));
    else if (how == STATE)
        OK(hpr_boundary_set_state_callback(b, side, each_row, wrap(swelling_gas)));
    else
        OK(hpr_boundary_set_velocity_callback(b, side, each_vector, wrap(swelling_velocity)));
}

START_TEST(values_that_vary_in_space_and_time_drive_an_exact_flow)
{
    const int dim = 2 + _i % 2, how = _i / 2 % DRIVES;
    rig_unit_box(dim, dim == 2 ? 8 : 3, "");
    rig_fluid(INVISCID);
    rig_start(2 + _i / (2 * DRIVES), swelling_gas);
    for (int k = 0; k < 2 * (2 + _i % 2); k++)
        drive(sides[k], how);
    OK(hpr_solver_advance(rig.solver, 0.3));
    const double tolerance = _i < 2 * DRIVES ? 3e-3 : 5e-4; /* of orders 2 and 3 */
    SMALL(rig_error(swelling_gas, HPR_FIELD_VELOCITY), tolerance);
    SMALL(rig_error(swelling_gas, HPR_FIELD_PRESSURE), tolerance);
}
END_TEST

/* A bar along x whose sides are periodic, so that its waves are plane. */
static void start_bar(int dim, point_fn *initial)
{
    const double size = dim == 2 ? 1.0 / 24 : 1.0 / 12;
    rig_box(dim, (const double[]){1, 3 * size, 3 * size}, size, "yz");
    rig_start(3, initial);
    rig_set_default(HPR_BOUNDARY_TRANSMISSIVE);
}

static const double *sample_at(double x, hpr_field field)
{
    double *values = doubles(9);
    OK(hpr_recon_sample(rig.recon, 1, (const double[]){x, 0.05, 0.07 * (rig.dim - 2)}, field,
                        values));
    return values;
}

static const double weak = 1e-4;

static double longitudinal_speed(void)
{
    return sqrt(1 + 4 * SOLID_CS * SOLID_CS / 3);
}

START_TEST(a_load_sends_waves_whose_velocity_is_stress_over_impedance)
{
    rig_solid();
    start_bar(2 + _i, still_solid);
    double traction[3] = {weak, 0, 0};
    traction[1 + _i] = weak;
    OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_TRACTION));
    OK(hpr_boundary_set_traction(rig.boundary, "xmin", traction));
    OK(hpr_boundary_set_pressure(rig.boundary, "xmin", 2 * weak));
    OK(hpr_solver_advance(rig.solver, 0.6));
    const double *v = sample_at(0.05, HPR_FIELD_VELOCITY);
    SMALL(v[0] * longitudinal_speed() / (3 * weak) - 1, 0.02);
    SMALL(v[1 + _i] * SOLID_CS / weak - 1, 0.03);
}
END_TEST

START_TEST(a_moving_wall_shears_only_if_the_material_sticks)
{
    const int across = 1 + _i % 2, sticks = _i / 2;
    double velocity[3] = {weak, 0, 0};
    velocity[across] = weak;
    rig_solid();
    start_bar(2 + _i % 2, still_solid);
    OK(hpr_boundary_set_type(rig.boundary, "xmin",
                             sticks ? HPR_BOUNDARY_NO_SLIP_WALL : HPR_BOUNDARY_SLIP_WALL));
    OK(hpr_boundary_set_velocity(rig.boundary, "xmin", velocity));
    OK(hpr_solver_advance(rig.solver, 0.6));
    const double *stress = sample_at(0.05, HPR_FIELD_STRESS);
    SMALL(stress[0] / (weak * longitudinal_speed()) + 1, 0.02);
    SMALL(stress[across] / (weak * SOLID_CS) + sticks, 0.03);
}
END_TEST

static void sound_pulse(const double *x, double t, double *row)
{
    const double pulse = weak * exp(-pow((x[0] - 0.5) / 0.15, 2));
    still_gas(x, t, row);
    row[ROW_RHO] += pulse / GAS_GAMMA;
    row[ROW_P] += pulse;
}

START_TEST(sound_leaves_through_a_transmissive_boundary)
{
    rig_fluid(INVISCID);
    start_bar(2 + _i, sound_pulse);
    OK(hpr_solver_advance(rig.solver, 0.9));
    const double *p = rig_field(HPR_FIELD_PRESSURE);
    double left = 0;
    for (int64_t c = 0; c < rig.cells; c++)
        left = worst(left, (p[c] - 1) / weak);
    SMALL(left, 0.05);
}
END_TEST

START_TEST(uniform_flow_passes_through_open_boundaries)
{
    rig_unit_box(2 + _i % 2, _i % 2 ? 3 : 8, "");
    rig_fluid(CONDUCTING);
    rig_start(3, drifting_gas);
    rig_set_default(HPR_BOUNDARY_TRANSMISSIVE);
    if (_i / 2) {
        OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_STATE));
        OK(hpr_boundary_set_state_callback(rig.boundary, "xmin", each_row, wrap(drifting_gas)));
    }
    const double *before = rig_conserved();
    rig_steps(_i % 2 ? 20 : 100);
    SMALL(max_difference(rig.cells * rig.variables, rig_conserved(), before), 1e-11);
}
END_TEST

/* Compressed along y, and as much wider along x as leaves that direction without stress. */
static void squeezed_solid(const double *x, double t, double *row)
{
    const double lambda = 1 - 2 * SOLID_CS * SOLID_CS / 3;
    const double along_x = 1 - weak * lambda / pow(longitudinal_speed(), 2), along_y = 1 + weak;
    (void)x, (void)t;
    memcpy(row + ROW_A, (const double[9]){along_x, 0, 0, 0, along_y, 0, 0, 0, 1},
           sizeof(double[9]));
    row[ROW_RHO] = along_x * along_y;
    row[ROW_E] = 0;
}

START_TEST(a_free_surface_bears_stress_along_it_unless_it_relaxes)
{
    rig_solid();
    start_bar(2 + _i % 2, squeezed_solid);
    rig_set_default(_i / 2 ? HPR_BOUNDARY_FREE_RELAXED : HPR_BOUNDARY_TRACTION);
    OK(hpr_recon_compute(rig.recon, rig.state));
    const double start = *sample_at(0.005, HPR_FIELD_STRESS_INTENSITY), mass = rig_totals()[MASS];
    OK(hpr_solver_advance(rig.solver, 0.3));
    const double kept = *sample_at(0.005, HPR_FIELD_STRESS_INTENSITY) / start;
    if (_i / 2)
        SMALL(kept, 0.6);
    else
        SMALL(kept - 1, 1e-3);
    SMALL(rig_totals()[MASS] / mass - 1, 1e-13);
}
END_TEST

static void start_box(void)
{
    rig_unit_box(2, 3, "");
    rig_fluid(INVISCID);
    rig_start(2, still_gas);
}

START_TEST(every_face_needs_a_complete_condition)
{
    start_box();
    for (int k = 0; k < 3; k++)
        OK(hpr_boundary_set_type(rig.boundary, sides[k], HPR_BOUNDARY_SLIP_WALL));
    BAD_ARGUMENT(hpr_boundary_check(rig.boundary), "\"ymax\" has no condition");
    BAD_ARGUMENT(hpr_solver_step(rig.solver, 1), "\"ymax\" has no condition");
    OK(hpr_boundary_set_type(rig.boundary, "4", HPR_BOUNDARY_STATE));
    BAD_ARGUMENT(hpr_boundary_check(rig.boundary), "no function");
    OK(hpr_boundary_set_state_callback(rig.boundary, "ymax", each_row, wrap(still_gas)));
    OK(hpr_boundary_check(rig.boundary));
    OK(hpr_boundary_set_type(rig.boundary, "ymax", HPR_BOUNDARY_STATE));
    BAD_ARGUMENT(hpr_boundary_check(rig.boundary), "no function");
}
END_TEST

START_TEST(groups_that_overlap_must_agree)
{
    const double points[] = {0, 0, 0, 1, 0, 0, 0, 1, 0};
    const int64_t nodes[] = {0, 1, 2};
    OK(hpr_mesh_create(rig.context, 2, 3, points, 1, nodes, &rig.mesh));
    OK(hpr_mesh_add_group(rig.mesh, "floor", 1, 1, nodes));
    OK(hpr_mesh_add_group(rig.mesh, "base", 2, 1, nodes));
    OK(hpr_boundary_create(rig.mesh, &rig.boundary));
    rig_set_default(HPR_BOUNDARY_TRACTION);
    OK(hpr_boundary_set_type(rig.boundary, "floor", HPR_BOUNDARY_SLIP_WALL));
    OK(hpr_boundary_set_type(rig.boundary, "base", HPR_BOUNDARY_SLIP_WALL));
    OK(hpr_boundary_check(rig.boundary));
    OK(hpr_boundary_set_type(rig.boundary, "base", HPR_BOUNDARY_NO_SLIP_WALL));
    BAD_ARGUMENT(hpr_boundary_check(rig.boundary), "(0.5, 0, 0) is in both");
}
END_TEST

START_TEST(a_bad_callback_stops_the_step)
{
    start_box();
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_boundary_set_velocity_callback(rig.boundary, "default", failing_values, NULL));
    REFUSED(hpr_solver_step(rig.solver, 1), HPR_ERROR_CALLBACK, "failed");
    rig_set_default(HPR_BOUNDARY_TRACTION);
    OK(hpr_boundary_set_pressure_callback(rig.boundary, "default", each_scalar,
                                          wrap(not_a_number)));
    REFUSED(hpr_solver_step(rig.solver, 1), HPR_ERROR_CALLBACK, "not finite");
    rig_set_default(HPR_BOUNDARY_STATE);
    OK(hpr_boundary_set_state_callback(rig.boundary, "default", failing_rows, NULL));
    REFUSED(hpr_solver_step(rig.solver, 1), HPR_ERROR_CALLBACK, "failed");
    OK(hpr_boundary_set_state_callback(rig.boundary, "default", each_row, wrap(not_a_number)));
    REFUSED(hpr_solver_step(rig.solver, 1), HPR_ERROR_RANGE, "density");
    ck_assert_double_eq(rig_time(), 0);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    rig_steps(1);
}
END_TEST

START_TEST(bad_arguments_are_refused)
{
    const double vector[3] = {1, 0, 0}, broken[3] = {0, INFINITY, 0};
    start_box();
    hpr_boundary *b = rig.boundary, *other = NULL;
    BAD_ARGUMENT(hpr_boundary_create(NULL, &other), "");
    BAD_ARGUMENT(hpr_boundary_create(rig.mesh, NULL), "boundary");
    BAD_ARGUMENT(hpr_boundary_set_type(b, "zmin", HPR_BOUNDARY_SLIP_WALL), "zmin");
    BAD_ARGUMENT(hpr_boundary_set_type(b, NULL, HPR_BOUNDARY_SLIP_WALL), "group");
    BAD_ARGUMENT(hpr_boundary_set_type(b, "xmin", 99), "type");
    OUT_OF_ORDER(hpr_boundary_set_velocity(b, "xmin", vector), "first set its type");
    OK(hpr_boundary_set_type(b, "xmin", HPR_BOUNDARY_SLIP_WALL));
    OK(hpr_boundary_set_type(b, "xmax", HPR_BOUNDARY_TRACTION));
    OUT_OF_ORDER(hpr_boundary_set_traction(b, "xmin", vector), "TRACTION");
    OUT_OF_ORDER(hpr_boundary_set_state_callback(b, "xmax", failing_rows, NULL), "STATE");
    BAD_ARGUMENT(hpr_boundary_set_velocity(b, "xmin", broken), "velocity");
    BAD_ARGUMENT(hpr_boundary_set_traction(b, "xmax", NULL), "traction");
    OUT_OF_ORDER(hpr_boundary_set_force(b, "xmin", vector), "TRACTION");
    BAD_ARGUMENT(hpr_boundary_set_force(b, "xmax", broken), "force");
    BAD_ARGUMENT(hpr_boundary_set_force_callback(b, "xmax", NULL, NULL), "function");
    BAD_ARGUMENT(hpr_boundary_set_pressure(b, "xmax", NAN), "pressure");
    BAD_ARGUMENT(hpr_boundary_set_velocity_callback(b, "xmin", NULL, NULL), "function");
    BAD_ARGUMENT(hpr_boundary_set_traction_callback(b, "xmax", NULL, NULL), "function");
    BAD_ARGUMENT(hpr_boundary_set_pressure_callback(b, "xmax", NULL, NULL), "function");
    BAD_ARGUMENT(hpr_boundary_check(NULL), "");
    hpr_boundary_destroy(NULL);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("boundary");
    TCase *tests = rig_case(suite, "boundary");
    tcase_add_loop_test(tests, values_that_vary_in_space_and_time_drive_an_exact_flow, 0,
                        4 * DRIVES);
    tcase_add_loop_test(tests, a_load_sends_waves_whose_velocity_is_stress_over_impedance, 0, 2);
    tcase_add_loop_test(tests, a_moving_wall_shears_only_if_the_material_sticks, 0, 4);
    tcase_add_loop_test(tests, sound_leaves_through_a_transmissive_boundary, 0, 2);
    tcase_add_loop_test(tests, uniform_flow_passes_through_open_boundaries, 0, 4);
    tcase_add_loop_test(tests, a_free_surface_bears_stress_along_it_unless_it_relaxes, 0, 4);
    tcase_add_test(tests, every_face_needs_a_complete_condition);
    tcase_add_test(tests, groups_that_overlap_must_agree);
    tcase_add_test(tests, a_bad_callback_stops_the_step);
    tcase_add_test(tests, bad_arguments_are_refused);
    return suite;
}
