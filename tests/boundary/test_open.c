/* Open sides, against the exact waves of a tube. */
#include "fixtures/flows.h"

static const double sound = 1.1832159566199232; /* of the still gas */

/* _i picks the dimension and the method. */
static void start_tube(int index, point_fn *initial)
{
    const int dim = 2 + index % 2;
    const double size = dim == 2 ? 0.05 : 0.125;
    rig_box(dim, (const double[]){1, 2 * size, size}, size, "");
    rig_fluid(INVISCID);
    rig_start(dim == 2 ? 3 : 2, initial);
    OK(hpr_recon_set_discretization(rig.recon,
                                    index / 2 ? HPR_DISCRETIZATION_DG : HPR_DISCRETIZATION_FV));
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
}

static double sample(hpr_field field, double x)
{
    double values[3];
    OK(hpr_recon_sample(rig.recon, 1, (const double[]){x, 0.04, 0.04 * (rig.dim - 2)}, field,
                        values));
    return values[0];
}

/* Behind a simple wave u = 5 c0 (1 - (p / p0)^(1/7)); a weak shock follows that to third order. */
START_TEST(a_pressure_side_sends_in_the_wave_of_its_pressure)
{
    const double pressure = _i / 4 ? 1.1 : 0.9;
    start_tube(_i % 4, still_gas);
    OK(hpr_boundary_set_type(rig.boundary, "xmax", HPR_BOUNDARY_PRESSURE));
    BAD_ARGUMENT(hpr_boundary_check(rig.boundary), "no pressure");
    OK(hpr_boundary_set_pressure(rig.boundary, "xmax", pressure));
    OK(hpr_solver_advance(rig.solver, 0.6));
    SMALL(sample(HPR_FIELD_PRESSURE, 0.9) - pressure, 2e-3);
    SMALL(sample(HPR_FIELD_VELOCITY, 0.9) / (5 * sound * (1 - pow(pressure, 1.0 / 7))) - 1,
          rig.dim == 2 ? 0.02 : 0.06);
}
END_TEST

/* The isentropic flow from the tank to the outlet's pressure of 0.9. */
static void from_tank(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_P] = 0.9;
    row[ROW_RHO] = pow(0.9, 1 / GAS_GAMMA);
    row[ROW_V] = sqrt(7 * (1 - 0.9 / row[ROW_RHO]));
}

static void too_slow(const double *x, double t, double *row)
{
    from_tank(x, t, row);
    row[ROW_V] *= 0.9;
}

START_TEST(a_reservoir_feeds_the_flow_of_bernoulli)
{
    start_tube(_i, too_slow);
    OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_RESERVOIR));
    OK(hpr_boundary_set_state_callback(rig.boundary, "xmin", each_row, wrap(still_gas)));
    OK(hpr_boundary_set_type(rig.boundary, "xmax", HPR_BOUNDARY_PRESSURE));
    OK(hpr_boundary_set_pressure(rig.boundary, "xmax", 0.9));
    OK(hpr_solver_advance(rig.solver, 12));
    SMALL(rig_error(from_tank, HPR_FIELD_VELOCITY), 4e-4);
    SMALL(rig_error(from_tank, HPR_FIELD_DENSITY), 4e-4);
}
END_TEST

static void inlet_velocity(const double *x, double t, double *velocity)
{
    (void)x, (void)t;
    velocity[0] = 0.3;
}

/* Gas at a temperature of 1.5 displaces the still gas, whose own is 1. The shock of the start
 * leaves at the far end. _i picks the tube, and then a velocity or a mass flow. */
START_TEST(an_inflow_has_its_temperature_and_its_velocity_or_mass_flow)
{
    const int dim = 2 + _i % 2;
    const double area = dim == 2 ? 0.1 : 0.25 * 0.125;
    /* A piston at u drives a shock with p = 1 + u (0.6 u + sqrt(0.36 u^2 + c^2)). */
    const double pressure = 1 + 0.3 * (0.18 + sqrt(0.18 * 0.18 + sound * sound));
    start_tube(_i % 4, still_gas);
    hpr_boundary *b = rig.boundary;
    OK(hpr_boundary_set_type(b, "xmax", HPR_BOUNDARY_TRANSMISSIVE));
    OK(hpr_boundary_set_type(b, "xmin", HPR_BOUNDARY_INFLOW));
    BAD_ARGUMENT(hpr_boundary_check(b), "no velocity and no mass flow");
    OK(hpr_boundary_set_mass_flow(b, "xmin", 7));
    OK(hpr_boundary_set_velocity_callback(b, "xmin", each_vector, wrap(inlet_velocity)));
    if (_i / 4)
        OK(hpr_boundary_set_mass_flow(b, "xmin", pressure / 1.5 * 0.3 * area));
    BAD_ARGUMENT(hpr_boundary_check(b), "no temperature");
    OK(hpr_boundary_set_temperature(b, "xmin", 1.5));
    OK(hpr_solver_advance(rig.solver, 5));
    SMALL(sample(HPR_FIELD_VELOCITY, 0.1) / 0.3 - 1, 0.01);
    SMALL(sample(HPR_FIELD_TEMPERATURE, 0.1) / 1.5 - 1, 0.01);
    SMALL(sample(HPR_FIELD_PRESSURE, 0.1) / pressure - 1, 0.01);
}
END_TEST

static void pulse(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_P] += 0.2 * exp(-50 * (x[0] - 0.5) * (x[0] - 0.5));
}

START_TEST(after_a_pulse_has_left_the_pressure_is_that_of_the_outside)
{
    start_tube(_i, pulse);
    OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_TRANSMISSIVE));
    OK(hpr_boundary_set_type(rig.boundary, "xmax", HPR_BOUNDARY_TRANSMISSIVE));
    OK(hpr_solver_advance(rig.solver, 4));
    SMALL(sample(HPR_FIELD_PRESSURE, 0.5) - 1, rig.dim == 2 ? 2e-3 : 0.01);
    SMALL(sample(HPR_FIELD_VELOCITY, 0.5), 2e-3);
}
END_TEST

static double mach, crosswind;

/* Rankine and Hugoniot's state behind a shock that runs into gas with rho = p = 1. */
static void shocked(const double *x, double t, double *row)
{
    (void)x, (void)t;
    row[ROW_RHO] = (GAS_GAMMA + 1) * mach * mach / ((GAS_GAMMA - 1) * mach * mach + 2);
    row[ROW_V] = mach * sqrt(GAS_GAMMA) * (1 - 1 / row[ROW_RHO]);
    row[ROW_P] = 1 + 2 * GAS_GAMMA / (GAS_GAMMA + 1) * (mach * mach - 1);
}

static void shock_near_the_end(const double *x, double t, double *row)
{
    row[ROW_RHO] = row[ROW_P] = 1;
    if (x[0] < 0.7)
        shocked(x, t, row);
    row[ROW_V + 1] = crosswind;
}

/* The side remembers the still gas, and must not send that back. Near Mach 2.07 the flow behind the
 * shock is sonic, which is the hardest case for both ends. Odd _i add a flow along the ends. */
START_TEST(a_shock_leaves_through_a_transmissive_side)
{
    static const double machs[] = {1.05, 1.5, 2, 2.2, 3, 10};
    double behind[ROW] = {0};
    mach = machs[_i];
    crosswind = 0.3 * (_i % 2);
    shocked(NULL, 0, behind);
    rig_box(2, (const double[]){1, 0.1}, 0.025, "y");
    rig_fluid(INVISCID);
    rig_start(3, shock_near_the_end);
    rig_set_default(HPR_BOUNDARY_TRANSMISSIVE);
    OK(hpr_solver_advance(rig.solver, 2.2 / (mach * sqrt(GAS_GAMMA))));
    const double *pressure = rig_field(HPR_FIELD_PRESSURE);
    for (int64_t cell = 0; cell < rig.cells; cell++)
        SMALL(pressure[cell] / behind[ROW_P] - 1, mach < 2 || mach > 2.5 ? 0.01 : 0.024);
}
END_TEST

static void diaphragm(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_RHO] = row[ROW_P] = x[0] < 0.5 ? 1 : 0.1;
}

/* _i picks the tube. The mesh follows the gas while none passes an end, though one is an inlet, and
 * the ends stay when the waves go through them. */
START_TEST(open_sides_stay_and_the_mesh_follows_until_fluid_passes)
{
    start_tube(_i, diaphragm);
    OK(hpr_boundary_set_type(rig.boundary, "xmax", HPR_BOUNDARY_TRANSMISSIVE));
    OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_RESERVOIR));
    OK(hpr_boundary_set_state_callback(rig.boundary, "xmin", each_row, wrap(still_gas)));
    const double *first = rig_positions();
    OK(hpr_solver_advance(rig.solver, 0.03));
    ck_assert_double_gt(max_difference(3 * rig.nodes, rig_positions(), first), 0.01);
    OK(hpr_solver_advance(rig.solver, 1.5));
    const double *last = rig_positions();
    for (int64_t k = 0; k < 3 * rig.nodes; k += 3)
        SMALL(last[k] - first[k], first[k] == 0 || first[k] == 1 ? 1e-14 : 0.2);
}
END_TEST

static void downwards(const double *x, double t, double *gravity)
{
    (void)x, (void)t;
    gravity[1] = -0.12;
}

static void atmosphere(const double *x, double t, double *row)
{
    (void)t;
    row[ROW_RHO] = row[ROW_P] = exp(-0.12 * x[1]);
}

/* _i picks the plane, space or rings; then DG, with gravity as a function. Sides that took no
 * account of the weight would raise a wind of 0.02. */
START_TEST(an_atmosphere_rests_between_transmissive_sides)
{
    rig_unit_box(_i % 3 == 1 ? 3 : 2, _i % 3 == 1 ? 3 : 6, "");
    if (_i % 3 == 2)
        OK(hpr_mesh_make_axisymmetric(rig.mesh));
    rig_fluid(INVISCID);
    rig_start(3, atmosphere);
    rig_set_default(HPR_BOUNDARY_TRANSMISSIVE);
    OK(hpr_boundary_set_type(rig.boundary, "ymin", HPR_BOUNDARY_SLIP_WALL));
    OK(hpr_predictor_set_gravity(rig.predictor, (const double[]){0, -0.12, 0}));
    if (_i / 3) {
        OK(hpr_recon_set_discretization(rig.recon, HPR_DISCRETIZATION_DG));
        OK(hpr_predictor_set_gravity_callback(rig.predictor, each_vector, wrap(downwards)));
    }
    OK(hpr_solver_advance(rig.solver, _i == 4 ? 1 : 5));
    SMALL(max_difference(3 * rig.cells, rig_field(HPR_FIELD_VELOCITY), NULL), 1.5e-4 * sound);
}
END_TEST

static void colliding_halves(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_V] = x[0] < 0.5 ? 0.01 : 0;
}

static void smooth_pulse(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_P] = 1e-6 * exp(-50 * (x[0] - 0.5) * (x[0] - 0.5));
}

static void flying_solid(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_V] = -0.01;
}

static void late_pressure(const double *x, double t, double *value)
{
    (void)x;
    *value = 1e-3 * fmax(t - 0.02, 0);
}

/* _i picks the dimension and the source of a plane wave along x. */
START_TEST(a_wave_may_not_start_on_the_transmissive_side_of_a_solid)
{
    point_fn *const initial[] = {colliding_halves, smooth_pulse, flying_solid, still_solid};
    rig_box(2 + _i % 2, (const double[]){1, 0.25, 0.25}, 0.125, "");
    rig_solid();
    rig_start(3, initial[_i / 2]);
    rig_set_default(HPR_BOUNDARY_TRANSMISSIVE);
    const bool is_loaded = initial[_i / 2] == still_solid;
    OK(hpr_boundary_set_type(rig.boundary, "xmin",
                             is_loaded ? HPR_BOUNDARY_TRACTION : HPR_BOUNDARY_SLIP_WALL));
    if (is_loaded)
        OK(hpr_boundary_set_pressure_callback(rig.boundary, "xmin", each_scalar,
                                              wrap(late_pressure)));
    BAD_ARGUMENT(hpr_solver_advance(rig.solver, 0.05), "make that side a slip wall");
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_boundary_set_type(rig.boundary, "xmax", HPR_BOUNDARY_TRANSMISSIVE));
    OK(hpr_solver_advance(rig.solver, 0.05));
}
END_TEST

static void slip_line(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_RHO] = x[1] > 0.5 ? 1 : 0.8;
    row[ROW_V] = x[1] > 0.5 ? 0.7 : 0;
}

START_TEST(a_slip_line_comes_in_through_a_transmissive_side)
{
    rig_unit_box(2, 24, "");
    rig_fluid(INVISCID);
    rig_start(3, slip_line);
    rig_set_default(HPR_BOUNDARY_TRANSMISSIVE);
    OK(hpr_nodal_set_motion(rig.nodal, HPR_MOTION_EULERIAN));
    OK(hpr_solver_advance(rig.solver, 0.25));
    const double *rho = rig_field(HPR_FIELD_DENSITY), *p = rig_field(HPR_FIELD_PRESSURE);
    for (int64_t cell = 0; cell < rig.cells; cell++) {
        SMALL(rho[cell] - 0.9, 0.14);
        SMALL(p[cell] - 1, 0.04);
    }
}
END_TEST

START_TEST(conditions_that_the_material_cannot_have_are_refused)
{
    rig_unit_box(2, 3, "");
    rig_solid();
    rig_start(2, still_solid);
    rig_set_default(HPR_BOUNDARY_PRESSURE);
    OK(hpr_boundary_set_pressure(rig.boundary, "default", 1));
    BAD_ARGUMENT(hpr_solver_step(rig.solver, 1), "use a traction boundary");
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_boundary_set_heat_flux(rig.boundary, "default", 1));
    BAD_ARGUMENT(hpr_solver_step(rig.solver, 1), "conducts no heat");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("open");
    TCase *tests = rig_case(suite, "open");
    tcase_add_loop_test(tests, a_pressure_side_sends_in_the_wave_of_its_pressure, 0, 8);
    tcase_add_loop_test(tests, a_reservoir_feeds_the_flow_of_bernoulli, 0, 3);
    tcase_add_loop_test(tests, an_inflow_has_its_temperature_and_its_velocity_or_mass_flow, 0, 7);
    tcase_add_loop_test(tests, after_a_pulse_has_left_the_pressure_is_that_of_the_outside, 0, 4);
    tcase_add_loop_test(tests, a_shock_leaves_through_a_transmissive_side, 0, 6);
    tcase_add_loop_test(tests, open_sides_stay_and_the_mesh_follows_until_fluid_passes, 0, 3);
    tcase_add_loop_test(tests, an_atmosphere_rests_between_transmissive_sides, 0, 6);
    tcase_add_loop_test(tests, a_wave_may_not_start_on_the_transmissive_side_of_a_solid, 0, 8);
    tcase_add_test(tests, a_slip_line_comes_in_through_a_transmissive_side);
    tcase_add_test(tests, conditions_that_the_material_cannot_have_are_refused);
    return suite;
}
