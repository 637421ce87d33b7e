/* Solids in rigid motion, in free vibration and in plastic flow. */
#include "fixtures/flows.h"

static const double yield = 0.005, tau0 = 0.1, exponent = 10;

static void gliding_solid(const double *x, double t, double *row)
{
    drifting_gas(x, t, row);
    row[ROW_P] = 0;
}

/* Cells of uneven shape, which rezoning could improve. */
static void warp(const double *x, double t, double *y)
{
    (void)t;
    for (int i = 0; i < rig.dim; i++)
        y[i] = x[i] * (1 + i * x[i]) + 0.1 * sin(5 * x[(i + 1) % rig.dim]);
}

START_TEST(a_solid_at_rest_or_gliding_stays_free_of_stress)
{
    const int scheme = _i / 2;
    rig_unit_box(scheme_dim(scheme), scheme_dim(scheme) == 2 ? 8 : 3, "");
    rig_map_mesh(warp);
    rig_solid();
    if (scheme % 2)
        OK(hpr_material_set_plasticity(rig.material, yield, tau0, exponent));
    rig_start(scheme_order(scheme), _i % 2 ? gliding_solid : still_solid);
    rig_set_default(HPR_BOUNDARY_TRACTION);
    rig_steps(rig.dim == 2 ? 200 : 20);
    SMALL(max_difference(9 * rig.cells, rig_field(HPR_FIELD_STRESS), NULL), 1e-12);
}
END_TEST

static const double spin = 0.1;

static void spinning_solid(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_V] = -spin * (x[1] - 0.5);
    row[ROW_V + 1] = spin * (x[0] - 0.5);
}

/* Centrifugal stress is below rho spin^2 r^2. The strain of a linear theory would be of order 1. */
START_TEST(a_large_rigid_rotation_creates_only_centrifugal_stress)
{
    const int dim = 2 + _i % 2;
    const double turn = dim == 2 ? 3.2 : 1;
    rig_unit_box(dim, dim == 2 ? 6 : 2, "");
    rig_solid();
    OK(hpr_material_set_rotation_removal(rig.material, _i / 2 % 2));
    rig_start(3, spinning_solid);
    rig_set_default(HPR_BOUNDARY_TRACTION);
    const double *start = rig_positions();
    OK(hpr_solver_advance(rig.solver, turn / spin));
    const double *end = rig_positions();
    double error = 0;
    for (int64_t k = 0; k < 3 * rig.nodes; k += 3) {
        const double x = start[k] - 0.5, y = start[k + 1] - 0.5;
        error = worst(error, hypot(end[k] - 0.5 - x * cos(turn) + y * sin(turn),
                                   end[k + 1] - 0.5 - x * sin(turn) - y * cos(turn)));
    }
    SMALL(max_difference(9 * rig.cells, rig_field(HPR_FIELD_STRESS), NULL), spin * spin / 2);
    SMALL(error, 0.02 * turn);
}
END_TEST

static void tumbling_solid(const double *x, double t, double *row)
{
    spinning_solid(x, t, row);
    for (int i = 0; i < rig.dim; i++)
        row[ROW_V + i] += 0.05 + 0.03 * cos(3 * x[i] + x[(i + 1) % rig.dim]);
}

/* About z, through the centre of mass, from the cell averages. */
static double angular_momentum(void)
{
    const double *q = rig_conserved(), *x = rig_centroids(), *totals = rig_totals();
    double *volumes = doubles(rig.cells), sum = 0;
    OK(hpr_state_get_volumes(rig.state, volumes));
    for (int64_t c = 0; c < rig.cells; c++, q += rig.variables, x += 3)
        sum += volumes[c] * (x[0] * (q[2] - q[0] * totals[MOMENTUM + 1] / totals[MASS]) -
                             x[1] * (q[1] - q[0] * totals[MOMENTUM] / totals[MASS]));
    return sum;
}

START_TEST(a_free_body_keeps_its_mass_momentum_and_energy)
{
    rig_unit_box(2 + _i % 2, _i % 2 ? 3 : 10, "");
    rig_solid();
    if (_i / 2)
        OK(hpr_material_set_plasticity(rig.material, yield, tau0, exponent));
    rig_start(3, tumbling_solid);
    rig_set_default(HPR_BOUNDARY_TRACTION);
    const double *before = rig_totals(), turning = angular_momentum();
    OK(hpr_solver_advance(rig.solver, 2));
    const double *after = rig_totals();
    double drift = 0;
    for (int k = 0; k < TOTALS; k++)
        drift = worst(drift, before[k] != 0 ? after[k] / before[k] - 1 : after[k]);
    SMALL(drift, 1e-12);
    SMALL(angular_momentum() / turning - 1, 0.05);
}
END_TEST

/* Compressed along x by 3%, nearly free of stress along y, and with noise in its velocity. */
static void compressed_slab(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    const double stretches[3] = {1.03, 0.985, 1};
    for (int k = 0; k < 9; k++)
        row[ROW_A + k] = k % 4 ? 0 : stretches[k / 4];
    row[ROW_RHO] = stretches[0] * stretches[1];
    row[ROW_P] = row[ROW_RHO] - 1;
    row[ROW_V + 1] = 1e-4 * sin(400 * x[0] * x[0] + 70 * x[2]);
}

/* The largest less the least height of the nodes that were at the top. */
static double roughness(const double *start)
{
    const double *end = rig_positions();
    double low = INFINITY, high = -INFINITY;
    for (int64_t k = 1; k < 3 * rig.nodes; k += 3) {
        low = start[k] == 1 ? fmin(low, end[k]) : low;
        high = start[k] == 1 ? fmax(high, end[k]) : high;
    }
    return high - low;
}

/* DG hardly damps the noise, so its waves stay, of up to 1e-5. Wrinkles would grow from it
 * exponentially. */
START_TEST(a_compressed_surface_stays_flat)
{
    const int dim = 2 + _i % 2, galerkin = _i / 2;
    rig_unit_box(dim, dim == 3 ? 3 - galerkin : 8, "xz");
    rig_solid();
    rig_start(3, compressed_slab);
    OK(hpr_recon_set_discretization(rig.recon,
                                    galerkin ? HPR_DISCRETIZATION_DG : HPR_DISCRETIZATION_FV));
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_boundary_set_type(rig.boundary, "ymax", HPR_BOUNDARY_TRACTION));
    const double *start = rig_positions();
    OK(hpr_solver_advance(rig.solver, dim == 3 ? 100 : 150));

    /* Finite volumes miss their limit, with 2.1e-5 in 2D and 6.1e-6 in 3D. The test fails if that
     * miss goes away, or grows. */
    const double found = roughness(start), limit = galerkin ? 2e-5 : 1e-6;
    ck_assert_int_eq(found > limit, !galerkin);
    SMALL(found, dim == 2 ? 2.5e-5 : 2e-5);
}
END_TEST

static const double shear_rate = 0.1;

static void sheared_solid(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_V] = shear_rate * (x[1] - 0.5);
}

static void start_shearing(int dim, double rate)
{
    rig_unit_box(dim, 3, "xz");
    rig_start(3, sheared_solid);
    rig_set_default(HPR_BOUNDARY_NO_SLIP_WALL);
    OK(hpr_boundary_set_type(rig.boundary, "ymin", HPR_BOUNDARY_NO_SLIP_WALL));
    OK(hpr_boundary_set_velocity(rig.boundary, "ymin", (const double[]){-rate / 2, 0, 0}));
    OK(hpr_boundary_set_velocity(rig.boundary, "default", (const double[]){rate / 2, 0, 0}));
    OK(hpr_nodal_set_motion(rig.nodal, HPR_MOTION_EULERIAN));
}

/* sigma_I of a simple shear, from the force on a wall. */
static double wall_intensity(void)
{
    double force[3];
    OK(hpr_update_get_force(rig.update, "ymin", force));
    return sqrt(3) * force[0];
}

START_TEST(steady_shear_reaches_the_flow_stress_and_raises_the_entropy)
{
    const double rate = shear_rate / sqrt(3);
    const double flow_stress =
        yield * pow(tau0 * SOLID_CS * SOLID_CS * rate / (2 * yield), 1 / (exponent + 1));
    rig_solid();
    OK(hpr_material_set_plasticity(rig.material, yield, tau0, exponent));
    start_shearing(2 + _i, shear_rate);
    /* The density stays 1, so the entropy is cv ln(T / T0). */
    double entropy = 0, fall = 0;
    while (rig_time() < 1) {
        rig_steps(1);
        const double *temperature = rig_field(HPR_FIELD_TEMPERATURE), last = entropy;
        entropy = 0;
        for (int64_t c = 0; c < rig.cells; c++)
            entropy += log(temperature[c] / 0.01) / (double)rig.cells;
        fall = worst(fall, fmin(entropy - last, 0));
    }
    ck_assert_double_gt(entropy, 0.01);
    SMALL(fall / entropy, 1e-9);
    SMALL(wall_intensity() / flow_stress - 1, 0.01);
    SMALL(max_difference(rig.cells, rig_field(HPR_FIELD_PLASTIC_RATE), NULL) * yield / flow_stress -
              1,
          0.02);
}
END_TEST

/* Bingham's fluid: above the threshold, sigma_I = threshold + 3 mu times the equivalent rate. */
static const double bingham_mu = 0.01;

static hpr_status bingham(void *data, int64_t count, const double *density,
                          const double *temperature, const double *stress, double *rate)
{
    (void)data, (void)density, (void)temperature;
    for (int64_t k = 0; k < count; k++)
        rate[k] = stress[k] > yield
                      ? SOLID_CS * SOLID_CS / (6 * bingham_mu) * (1 - yield / stress[k])
                      : 0;
    return HPR_OK;
}

START_TEST(a_law_with_a_threshold_is_elastic_below_it_and_flows_above)
{
    rig_solid();
    OK(hpr_material_set_relaxation_callback(rig.material, bingham, NULL));
    start_shearing(2 + _i, shear_rate);
    OK(hpr_solver_advance(rig.solver, 0.05));
    SMALL(max_difference(rig.cells, rig_field(HPR_FIELD_STRESS_INTENSITY), NULL) /
                  (sqrt(3) * SOLID_CS * SOLID_CS * shear_rate * 0.05) -
              1,
          1e-3);
    OK(hpr_solver_advance(rig.solver, 0.6));
    SMALL(wall_intensity() / (yield + sqrt(3) * bingham_mu * shear_rate) - 1, 0.01);
}
END_TEST

static void rushing_shear(const double *x, double t, double *row)
{
    sheared_solid(x, t, row);
    row[ROW_V] *= 10;
}

START_TEST(too_much_elastic_shear_stops_at_the_last_hyperbolic_state)
{
    rig_solid();
    start_shearing(2, 10 * shear_rate);
    OK(hpr_state_project(rig.state, each_row, wrap(rushing_shear)));
    REFUSED(hpr_solver_advance(rig.solver, 5), HPR_ERROR_TIME_STEP, "hyperbolicity");
    ck_assert(rig_time() > 0.5 && rig_time() < 2);
    OK(hpr_state_set_conserved(rig.state, rig_conserved()));
}
END_TEST

START_TEST(too_much_tension_stops_at_the_last_valid_state)
{
    rig_unit_box(2 + _i, 2, "");
    rig_solid();
    rig_start(2, still_solid);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_boundary_set_type(rig.boundary, "xmax", HPR_BOUNDARY_SLIP_WALL));
    OK(hpr_boundary_set_velocity(rig.boundary, "xmax", (const double[]){0.1, 0, 0}));
    OK(hpr_solver_set_min_dt(rig.solver, 1e-4));
    REFUSED(hpr_solver_advance(rig.solver, 20), HPR_ERROR_TIME_STEP, "in cell");
    ck_assert_double_gt(rig_time(), 1);
    ck_assert_int_gt(rig_solver_count(HPR_SOLVER_REJECTED_STEPS), 0);
    OK(hpr_state_set_conserved(rig.state, rig_conserved()));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("solids");
    TCase *tests = rig_case(suite, "solids");
    tcase_add_loop_test(tests, a_solid_at_rest_or_gliding_stays_free_of_stress, 0, 2 * SCHEMES);
    tcase_add_loop_test(tests, a_large_rigid_rotation_creates_only_centrifugal_stress, 0, 4);
    tcase_add_loop_test(tests, a_free_body_keeps_its_mass_momentum_and_energy, 0, 4);
    tcase_add_loop_test(tests, a_compressed_surface_stays_flat, 0, 4);
    tcase_add_loop_test(tests, steady_shear_reaches_the_flow_stress_and_raises_the_entropy, 0, 2);
    tcase_add_loop_test(tests, a_law_with_a_threshold_is_elastic_below_it_and_flows_above, 0, 2);
    tcase_add_test(tests, too_much_elastic_shear_stops_at_the_last_hyperbolic_state);
    tcase_add_loop_test(tests, too_much_tension_stops_at_the_last_valid_state, 0, 2);
    return suite;
}
