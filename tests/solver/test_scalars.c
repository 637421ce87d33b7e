/* Passive scalars: they go with the mass, and act on nothing. */
#include "fixtures/flows.h"

enum { ROW_DYE = HPR_PRIMITIVE_SCALARS };

static const double two_pi = 6.283185307179586;

static void add_scalars(int count)
{
    for (int k = 0; k < count; k++)
        OK(hpr_material_add_scalar(rig.material, (const char[]){'s', (char)('0' + k), '\0'}));
}

static double total_of(int scalar)
{
    int32_t offset, count;
    OK(hpr_state_get_variable_offset(rig.state, HPR_VARIABLE_SCALARS, &offset, &count));
    const double *conserved = rig_conserved();
    double *volumes = doubles(rig.cells), total = 0;
    OK(hpr_state_get_volumes(rig.state, volumes));
    for (int64_t cell = 0; cell < rig.cells; cell++)
        total += volumes[cell] * conserved[cell * rig.variables + offset + scalar];
    return total;
}

/* How far a scalar's averages leave a range. */
static double excess(int scalar, double low, double high)
{
    const double *values = rig_field(HPR_FIELD_SCALAR + scalar);
    double largest = 0;
    for (int64_t cell = 0; cell < rig.cells; cell++)
        largest = worst(largest, values[cell] - fmin(fmax(values[cell], low), high));
    return largest;
}

static void shock_tube(const double *x, double t, double *row)
{
    (void)t;
    row[ROW_RHO] = x[0] + 0.3 * x[1] < 0.6 ? 1 : 0.125;
    row[ROW_P] = x[0] + 0.3 * x[1] < 0.6 ? 1 : 0.1;
}

/* The first scalar is uniform, and the second a step that lies across the shock's path. */
static void dyed_tube(const double *x, double t, double *row)
{
    shock_tube(x, t, row);
    row[ROW_DYE] = 0.7;
    row[ROW_DYE + 1] = x[0] - 0.5 * x[1] > 0.35;
}

static void run_tube(int variant, int scalars)
{
    const int scheme = variant / FLUIDS, dim = scheme_dim(scheme);
    rig_unit_box(dim, dim == 2 ? 16 : 5, "");
    rig_fluid(variant % FLUIDS);
    add_scalars(scalars);
    rig_start(scheme_order(scheme), scalars ? dyed_tube : shock_tube);
    rig_set_default(variant % 4 == 3 ? HPR_BOUNDARY_TRACTION : HPR_BOUNDARY_SLIP_WALL);
    if (variant % 4 == 3)
        OK(hpr_boundary_set_pressure(rig.boundary, "default", 0.3));
    else if (variant % 2 == 0)
        OK(hpr_nodal_set_motion(rig.nodal, HPR_MOTION_EULERIAN));
}

START_TEST(a_shock_keeps_a_uniform_scalar_and_every_total)
{
    run_tube(_i, 2 + _i % 7);
    double before[HPR_MAX_SCALARS], after[HPR_MAX_SCALARS];
    OK(hpr_state_get_scalar_totals(rig.state, before));
    SMALL(before[1] / total_of(1) - 1, 1e-13);
    OK(hpr_solver_advance(rig.solver, 0.15));
    OK(hpr_state_get_scalar_totals(rig.state, after));
    SMALL(excess(0, 0.7, 0.7), 1e-12);
    SMALL(after[1] / before[1] - 1, 1e-12);
    SMALL(excess(1, 0, 1), 0.01);
}
END_TEST

START_TEST(scalars_change_no_bit_of_the_flow)
{
    const double *pressures[2];
    for (int run = 0; run < 2; run++) {
        rig_reset();
        run_tube(2 * FLUIDS + _i, 2 * run);
        rig_steps(10);
        pressures[run] = rig_field(HPR_FIELD_PRESSURE);
    }
    SMALL(max_difference(rig.cells, pressures[0], pressures[1]), 0);
}
END_TEST

static const double drift[3] = {1, 0.5, 0.25};

static void drifting_density(const double *x, double t, double *row)
{
    row[ROW_RHO] = 1 + 0.2 * sin(two_pi * (x[1] - drift[1] * t));
    row[ROW_P] = 1;
    memcpy(row + ROW_V, drift, (size_t)rig.dim * sizeof *drift);
}

static void dyed_disc(const double *x, double t, double *row)
{
    drifting_density(x, t, row);
    row[ROW_DYE] = hypot(x[0] - 0.5, x[1] - 0.5) < 0.3;
    row[ROW_DYE + 1] = 300 + (x[0] < 0.4);
}

START_TEST(a_step_does_not_overshoot)
{
    rig_unit_box(2, 24, "xy");
    rig_fluid(INVISCID);
    add_scalars(2);
    rig_start(2 + _i, dyed_disc);
    OK(hpr_nodal_set_motion(rig.nodal, HPR_MOTION_EULERIAN));
    double largest = 0;
    for (int k = 1; k <= 20; k++) {
        OK(hpr_solver_advance(rig.solver, 0.1 * k));
        largest = fmax(largest, fmax(excess(0, 0, 1), excess(1, 300, 301)));
    }
    SMALL(largest, 0.01);
    ck_assert_double_gt(excess(0, 0, 0), 0.9);
}
END_TEST

static void dyed_wave(const double *x, double t, double *row)
{
    drifting_density(x, t, row);
    row[ROW_DYE] = sin(two_pi * (x[0] - drift[0] * t)) * cos(two_pi * (x[1] - drift[1] * t));
}

START_TEST(a_smooth_scalar_converges_at_the_order)
{
    const int order = 2 + _i % 4;
    double errors[2];
    for (int level = 0; level < 2; level++) {
        rig_reset();
        rig_unit_box(2, 32 << level, "xy");
        rig_fluid(_i < 4 ? INVISCID : VISCOUS);
        add_scalars(1);
        rig_start(order, dyed_wave);
        OK(hpr_nodal_set_motion(rig.nodal, _i < 4 ? HPR_MOTION_EULERIAN : HPR_MOTION_ALE));
        OK(hpr_solver_advance(rig.solver, 0.1));
        errors[level] = rig_error(dyed_wave, HPR_FIELD_SCALAR);
    }
    SMALL(fmin(log2(errors[0] / errors[1]) - order, 0), 0.3);
}
END_TEST

static void clear_stream(const double *x, double t, double *row)
{
    (void)x, (void)t;
    row[ROW_RHO] = row[ROW_P] = 1;
    row[ROW_V] = 2;
}

static void dyed_stream(const double *x, double t, double *row)
{
    clear_stream(x, t, row);
    row[ROW_DYE] = 3;
}

START_TEST(an_inlet_brings_its_scalar)
{
    rig_unit_box(2, 12, "y");
    rig_fluid(_i);
    add_scalars(1);
    rig_start(3, clear_stream);
    rig_set_default(HPR_BOUNDARY_TRANSMISSIVE);
    OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_STATE));
    OK(hpr_boundary_set_state_callback(rig.boundary, "xmin", each_row, wrap(dyed_stream)));
    OK(hpr_solver_advance(rig.solver, 0.1));
    SMALL(total_of(0) - 3 * 2 * 0.1, 1e-9);
    OK(hpr_solver_advance(rig.solver, 1.5));
    SMALL(excess(0, 3, 3), 1e-3);
}
END_TEST

START_TEST(offsets_name_every_conserved_variable)
{
    static const int counts[2][8] = {{1, 2, 1, 5, 0, 0, 0, 3}, {1, 3, 1, 9, 3, 0, 0, 3}};
    rig_unit_box(2 + _i, 2, "");
    rig_fluid(_i ? CONDUCTING : INVISCID);
    add_scalars(3);
    rig_start(1, dyed_stream);
    int32_t offset = 0, count = 0, expected = 0;
    for (hpr_variable v = 0; v <= HPR_VARIABLE_SCALARS; expected += counts[_i][v++]) {
        OK(hpr_state_get_variable_offset(rig.state, v, &offset, &count));
        ck_assert_int_eq(offset, expected);
        ck_assert_int_eq(count, counts[_i][v]);
    }
    ck_assert_int_eq(rig.variables, expected);
    SMALL(rig_conserved()[offset] - 3, 1e-14);
    BAD_ARGUMENT(hpr_state_get_variable_offset(rig.state, 99, &offset, &count), "variable is 99");
    BAD_ARGUMENT(hpr_state_get_field(rig.state, HPR_FIELD_SCALAR + 3, doubles(rig.cells)),
                 "there is no scalar 3");
    const char *name = NULL;
    OK(hpr_state_get_scalar_count(rig.state, &count));
    ck_assert_int_eq(count, 3);
    OK(hpr_state_get_scalar_name(rig.state, count - 1, &name));
    ck_assert_str_eq(name, "s2");
    BAD_ARGUMENT(hpr_state_get_scalar_name(rig.state, count, &name), "there is no scalar 3");
    OUT_OF_ORDER(hpr_material_add_scalar(rig.material, "late"), "");
}
END_TEST

START_TEST(bad_scalars_are_refused)
{
    const int32_t count = HPR_MAX_SCALARS;
    double row[ROW_DYE + HPR_MAX_SCALARS] = {0}, value = 0;
    rig_fluid(INVISCID);
    BAD_ARGUMENT(hpr_material_add_scalar(rig.material, "a<b"), "letters, digits and underscores");
    BAD_ARGUMENT(hpr_material_add_scalar(rig.material, ""), "letters, digits and underscores");
    BAD_ARGUMENT(hpr_material_add_scalar(rig.material, "pressure"), "has that name");
    add_scalars(HPR_MAX_SCALARS);
    BAD_ARGUMENT(hpr_material_add_scalar(rig.material, "s1"), "has that name");
    BAD_ARGUMENT(hpr_material_add_scalar(rig.material, "ninth"), "at most 8");
    blank_row(row);
    dyed_stream(NULL, 0, row);
    BAD_ARGUMENT(hpr_material_evaluate(rig.material, 1, ROW, row, HPR_FIELD_SCALAR, &value),
                 "stride is 19");
    OK(hpr_material_evaluate(rig.material, 1, ROW_DYE + count, row, HPR_FIELD_SCALAR, &value));
    SMALL(value - 3, 0);
    row[ROW_DYE + 7] = NAN;
    REFUSED(hpr_material_evaluate(rig.material, 1, ROW_DYE + count, row, HPR_FIELD_SCALAR, &value),
            HPR_ERROR_RANGE, "a scalar is not finite");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("scalars");
    TCase *tests = rig_case(suite, "scalars");
    tcase_add_loop_test(tests, a_shock_keeps_a_uniform_scalar_and_every_total, 0, SCHEMES * FLUIDS);
    tcase_add_loop_test(tests, scalars_change_no_bit_of_the_flow, 0, 2 * FLUIDS);
    tcase_add_loop_test(tests, a_step_does_not_overshoot, 0, 4);
    tcase_add_loop_test(tests, a_smooth_scalar_converges_at_the_order, 0, 6);
    tcase_add_loop_test(tests, an_inlet_brings_its_scalar, 0, FLUIDS);
    tcase_add_loop_test(tests, offsets_name_every_conserved_variable, 0, 2);
    tcase_add_test(tests, bad_scalars_are_refused);
    return suite;
}
