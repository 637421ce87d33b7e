/* Answers that must not depend on the units, the observer or the machine. */
#include "fixtures/flows.h"

#include "config.h"

/* Units of length, mass, time and temperature. */
static double metre = 1, kilogram = 1, second = 1, kelvin = 1;
static point_fn *unscaled;

static void scaled_row(const double *x, double t, double *row)
{
    unscaled((const double[]){x[0] / metre, x[1] / metre, x[2] / metre}, t / second, row);
    row[ROW_RHO] *= kilogram / pow(metre, 3);
    row[ROW_P] *= kilogram / (metre * second * second);
    for (int i = 0; i < 3; i++)
        row[ROW_V + i] *= metre / second;
}

static void falling_solid(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_V] = 0.05 * x[1];
    row[ROW_V + 1] = -0.1;
}

/* Osher's flux is last: its finite differences magnify round-off to about 1e-9. */
enum { SHOCK, IMPACT, SMOOTH_WENO, SMOOTH_OSHER, PROBLEMS };

static void create_scaled_material(int problem)
{
    const double speed = metre / second, rho = kilogram / pow(metre, 3);
    const double cv = GAS_CV * speed * speed / kelvin;
    if (problem == IMPACT)
        OK(hpr_eos_create_mie_gruneisen(rig.context, rho, speed, 1.4, 2, &rig.eos));
    else
        OK(hpr_eos_create_ideal_gas(rig.context, GAS_GAMMA, cv, &rig.eos));
    OK(hpr_potential_create_quadratic(rig.eos, rho, 0.5 * speed, &rig.potential));
    OK(hpr_material_create(rig.potential, &rig.material));
    if (problem == IMPACT)
        OK(hpr_material_set_plasticity(rig.material, 0.01 * rho * speed * speed, 0.1 * second, 20));
    else
        OK(hpr_material_set_relaxation_time(rig.material, (problem ? 0.02 : 1e-12) * second));
    if (problem >= SMOOTH_WENO)
        OK(hpr_material_set_heat(rig.material, rho * speed * speed / kelvin, kelvin, second / 100));
}

/* Returns the densities, then the nodes, in the current units. */
static const double *run_problem(int dim, int problem)
{
    static point_fn *const initial[PROBLEMS] = {blast, falling_solid, wavy_gas, wavy_gas};
    rig_box(dim, (const double[]){metre, metre, metre}, metre / (dim == 2 ? 12 : 3),
            problem >= SMOOTH_WENO ? "xyz" : "");
    create_scaled_material(problem);
    unscaled = initial[problem];
    rig_start(problem == SMOOTH_WENO && dim == 3 ? 2 : 3, scaled_row);
    if (problem == SMOOTH_WENO) {
        OK(hpr_recon_set_method(rig.recon, HPR_RECON_WENO));
    } else if (problem == SMOOTH_OSHER) {
        OK(hpr_update_set_flux(rig.update, HPR_FLUX_OSHER));
    } else {
        rig_set_default(problem == IMPACT ? HPR_BOUNDARY_TRACTION : HPR_BOUNDARY_SLIP_WALL);
        OK(hpr_boundary_set_type(rig.boundary, "ymin", HPR_BOUNDARY_SLIP_WALL));
    }
    rig_steps(1);
    const int64_t allocations = rig.allocations;
    rig_steps(dim == 2 ? 19 : 7);
    ck_assert_int_eq(rig.allocations, allocations);
    const double *rho = rig_field(HPR_FIELD_DENSITY), *nodes = rig_positions();
    double *result = doubles(rig.cells + 3 * rig.nodes);
    for (int64_t k = 0; k < rig.cells + 3 * rig.nodes; k++)
        result[k] =
            k < rig.cells ? rho[k] * pow(metre, 3) / kilogram : nodes[k - rig.cells] / metre;
    return result;
}

static double change_on_repeating(int index, const double *first)
{
    const double *again = run_problem(2 + index % 2, index / 2);
    return max_difference(rig.cells + 3 * rig.nodes, again, first);
}

START_TEST(units_change_nothing)
{
    const double *first = run_problem(2 + _i % 2, _i / 2);
    for (int sign = -1; sign <= 1; sign += 2) {
        metre = ldexp(1, 20 * sign);
        kilogram = ldexp(1, 17 * sign);
        second = ldexp(1, 41 * sign);
        kelvin = ldexp(1, -9 * sign);
        rig_reset();
        SMALL(change_on_repeating(_i, first), 1e-11);
    }
    metre = kilogram = second = kelvin = 1;
}
END_TEST

START_TEST(threads_change_no_bit)
{
    const double *first = run_problem(2 + _i % 2, _i / 2);
    rig_reset();
    OK(hpr_context_set_threads(rig.context, 2));
    SMALL(change_on_repeating(_i, first), 0);
}
END_TEST

START_TEST(instruction_sets_agree_to_round_off)
{
    const double *first = run_problem(2 + _i % 2, _i / 2);
    hpr_isa widest;
    OK(hpr_context_get_isa(rig.context, &widest));
    for (hpr_isa isa = HPR_ISA_BASELINE; isa < widest; isa++) {
        rig_reset();
        if (hpr_context_set_isa(rig.context, isa) == HPR_OK)
            SMALL(change_on_repeating(_i, first), 1e-10);
    }
}
END_TEST

static double boost;

/* Stripes of density that ride on a shear flow: a steady solution in the frame of the boost. */
static void boosted_stripes(const double *x, double t, double *row)
{
    const double phase = 2 * M_PI * (x[0] - boost * t);
    still_gas(x, t, row);
    row[ROW_RHO] += 0.3 * sin(phase);
    for (int i = 0; i < rig.dim; i++)
        row[ROW_V + i] = boost * (1 - 0.7 * i);
    row[ROW_V + 1] += 0.3 * cos(phase);
}

START_TEST(a_boost_of_five_sound_speeds_leaves_the_error_alone)
{
    double errors[2];
    for (int run = 0; run < 2; run++) {
        boost = 6 * run;
        rig_reset();
        rig_unit_box(2 + _i % 2, _i % 2 ? 4 : 12, "xyz");
        rig_fluid(INVISCID);
        rig_start(2 + _i / 2, boosted_stripes);
        OK(hpr_solver_advance(rig.solver, _i % 2 ? 0.1 : 0.4));
        errors[run] = rig_error(boosted_stripes, HPR_FIELD_DENSITY);
    }
    SMALL(errors[0], 0.1);
    SMALL(errors[1] / errors[0] - 1, 0.1);
}
END_TEST

/* Turns by an angle about z, and in three dimensions then by as much about x. */
static void turn(double angle, const double *x, double *y)
{
    const double c = cos(angle), s = sin(angle), across = s * x[0] + c * x[1];
    y[0] = c * x[0] - s * x[1];
    y[1] = rig.dim == 2 ? across : c * across - s * x[2];
    y[2] = rig.dim == 2 ? 0 : s * across + c * x[2];
}

static double angle;

static void turned_point(const double *x, double t, double *y)
{
    (void)t;
    turn(angle, x, y);
}

static void turned_solid(const double *y, double t, double *row)
{
    double x[3], v[3];
    for (int i = 0; i < 3; i++) {
        double axis[3];
        turn(angle, (const double[]){i == 0, i == 1, i == 2}, axis);
        x[i] = axis[0] * y[0] + axis[1] * y[1] + axis[2] * y[2];
    }
    for (int i = 0; i < 3; i++)
        v[i] = i < rig.dim ? 0.1 * sin(3 * x[i] + 2 * x[(i + 1) % 3] + i) : 0;
    still_solid(x, t, row);
    turn(angle, v, row + ROW_V);
}

START_TEST(turning_a_problem_turns_its_answer)
{
    const double *nodes[2], *stress[2];
    for (int run = 0; run < 2; run++) {
        angle = 0.7 * run;
        rig_reset();
        rig_unit_box(2 + _i % 2, _i % 2 ? 3 : 8, "");
        rig_map_mesh(turned_point);
        rig_solid();
        if (_i / 2 % 2)
            OK(hpr_material_set_plasticity(rig.material, 0.01, 0.1, 10));
        rig_start(3, turned_solid);
        rig_set_default(_i / 4 ? HPR_BOUNDARY_SLIP_WALL : HPR_BOUNDARY_TRACTION);
        OK(hpr_solver_advance(rig.solver, 0.2));
        nodes[run] = rig_positions();
        stress[run] = rig_field(HPR_FIELD_STRESS_INTENSITY);
    }
    double *turned = doubles(3 * rig.nodes);
    each_vector(wrap(turned_point), rig.nodes, nodes[0], 0, turned);
    SMALL(max_difference(3 * rig.nodes, turned, nodes[1]), 1e-12);
    SMALL(max_difference(rig.cells, stress[0], stress[1]), 1e-12);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("invariance");
    TCase *tests = rig_case(suite, "invariance");
    tcase_add_loop_test(tests, units_change_nothing, 0, 2 * PROBLEMS);
    tcase_add_loop_test(tests, threads_change_no_bit, 0, 2 * PROBLEMS);
    if (HPRI_HAVE_BASELINE + HPRI_HAVE_AVX2 + HPRI_HAVE_AVX512 > 1)
        tcase_add_loop_test(tests, instruction_sets_agree_to_round_off, 0, 2 * SMOOTH_OSHER);
    tcase_add_loop_test(tests, a_boost_of_five_sound_speeds_leaves_the_error_alone, 0, 6);
    tcase_add_loop_test(tests, turning_a_problem_turns_its_answer, 0, 8);
    return suite;
}
