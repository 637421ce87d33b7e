/* Shocks in solids under DG: they do not ring, whatever their size and the frame, and the viscosity
 * that sees to that leaves resolved waves alone. */
#include "fixtures/flows.h"

static const double length = 12;
static double impact[2], drift; /* velocities: of the bar across and along y, and of the frame */

static void moving_bar(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_V] = impact[0];
    row[ROW_V + 1] = impact[1] + drift;
}

/* The bar has cells of size 1, and meets a wall at y = 0. */
static void hit_wall(int dim, int order, bool revolved)
{
    rig_reset();
    rig_box(dim, (const double[]){dim == 2 ? 3 : 1, length, 1}, 1, impact[0] != 0 ? "x" : "");
    if (revolved)
        OK(hpr_mesh_make_axisymmetric(rig.mesh));
    rig_solid();
    rig_start(order, moving_bar);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_boundary_set_type(rig.boundary, "ymin", HPR_BOUNDARY_NO_SLIP_WALL));
    OK(hpr_boundary_set_velocity(rig.boundary, "ymin", (const double[]){0, drift, 0}));
    OK(hpr_boundary_set_type(rig.boundary, "ymax", HPR_BOUNDARY_NO_SLIP_WALL));
    OK(hpr_boundary_set_velocity(rig.boundary, "ymax",
                                 (const double[]){impact[0], impact[1] + drift, 0}));
}

/* The exact velocity steps from the wall's to the bar's. Returns how far samples leave that range,
 * over the step's height. */
static double ringing(int axis)
{
    enum { SAMPLES = 400 };
    double *points = doubles(3 * SAMPLES), *velocity = doubles(3 * SAMPLES), low = 1, high = 0;
    for (int k = 0; k < SAMPLES; k++) {
        points[3 * k] = random_between(0.1, 0.9);
        points[3 * k + 1] = random_between(0, length - 1);
        points[3 * k + 2] = rig.dim == 3 ? random_between(0.1, 0.9) : 0;
    }
    OK(hpr_recon_compute(rig.recon, rig.state));
    OK(hpr_recon_sample(rig.recon, SAMPLES, points, HPR_FIELD_VELOCITY, velocity));
    for (int k = 0; k < SAMPLES; k++) {
        const double part = velocity[3 * k + axis] / impact[axis];
        ck_assert(isfinite(part));
        low = fmin(low, part);
        high = fmax(high, part);
    }
    return worst(fabs(low), high - 1);
}

/* Without the viscosity it rings by 10 to 20%. Linear polynomials can hardly tell a small wiggle
 * from the crest of a smooth wave, so order 2 keeps more of that. */
START_TEST(an_elastic_shock_does_not_ring)
{
    enum { PLANE, RING, SHEAR, VARIANTS };
    const int dim = scheme_dim(_i / VARIANTS), order = scheme_order(_i / VARIANTS);
    const int variant = _i % VARIANTS, axis = variant != SHEAR;
    if (order == 1 || (dim == 3 && variant != PLANE))
        return;
    drift = impact[!axis] = 0;
    impact[axis] = -pow(10, random_between(-7, -2));
    hit_wall(dim, order, variant == RING);
    OK(hpr_solver_advance(rig.solver, variant == SHEAR ? 12 : 6));
    SMALL(ringing(axis), order == 2 ? 0.08 : 0.03);
}
END_TEST

START_TEST(a_shock_is_the_same_in_a_moving_frame_and_keeps_energy)
{
    const double *densities[2];
    impact[0] = 0;
    impact[1] = -0.05;
    for (int k = 0; k < 2; k++) {
        drift = k * random_between(1, 3);
        hit_wall(2 + (_i == 2), 3, _i == 1);
        const double *before = rig_totals();
        rig_steps(60);
        densities[k] = rig_field(HPR_FIELD_DENSITY);
        double work = 0;
        OK(hpr_state_get_work(rig.state, &work, &(double){0}));
        SMALL((rig_totals()[ENERGY] - work) / before[ENERGY] - 1, 1e-12);
    }
    SMALL(max_difference(rig.cells, densities[0], densities[1]), 1e-7);
}
END_TEST

static const double amplitude = 1e-7;

static void sound(const double *x, double t, double *row)
{
    const double c = sqrt(1 + 4 * SOLID_CS * SOLID_CS / 3);
    const double squeeze = amplitude * sin(2 * M_PI * (x[0] - c * t));
    still_solid(x, t, row);
    row[ROW_RHO] = 1 + squeeze;
    row[ROW_P] = squeeze;
    row[ROW_V] = c * squeeze;
    memcpy(row + ROW_A, (const double[9]){1 + squeeze, 0, 0, 0, 1, 0, 0, 0, 1}, sizeof(double[9]));
}

/* A viscosity that took the crests for shocks would cost half an order. */
START_TEST(a_travelling_wave_keeps_its_order)
{
    const int order = 2 + _i, cells = (const int[]){20, 10, 6}[_i];
    double errors[2];
    for (int k = 0; k < 2; k++) {
        const double size = 1.0 / (cells << k);
        rig_reset();
        rig_box(2, (const double[]){1, 3 * size}, size, "xy");
        rig_solid();
        rig_start(order, sound);
        OK(hpr_solver_advance(rig.solver, 0.5));
        errors[k] = rig_error(sound, HPR_FIELD_VELOCITY) / sqrt(size);
    }
    SMALL(log2(errors[0] / errors[1]) - order, 0.3);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("shocks");
    TCase *tests = rig_case(suite, "shocks");
    tcase_add_loop_test(tests, an_elastic_shock_does_not_ring, 0, 3 * SCHEMES);
    tcase_add_loop_test(tests, a_shock_is_the_same_in_a_moving_frame_and_keeps_energy, 0, 3);
    tcase_add_loop_test(tests, a_travelling_wave_keeps_its_order, 0, 3);
    return suite;
}
