/* The discontinuous Galerkin method: when it is chosen, what it conserves, and what old hosts see.
 */
#include "fixtures/flows.h"

static hpr_discretization discretization(void)
{
    hpr_discretization result = -1;
    OK(hpr_recon_get_discretization(rig.recon, &result));
    return result;
}

static hpr_status constant_rate(void *data, int64_t count, const double *density,
                                const double *temperature, const double *stress, double *rate)
{
    (void)density, (void)temperature, (void)stress;
    for (int64_t k = 0; k < count; k++)
        rate[k] = *(const double *)data;
    return HPR_OK;
}

/* The index picks the material, then the geometry. */
START_TEST(it_is_the_default_for_all_but_inviscid_fluids)
{
    enum { ELASTIC, PLASTIC, HOST_LAW, VISCOUS_GAS, LIQUID, GAS, NEARLY_INVISCID_GAS, KINDS };
    static double rate = 10;
    const int kind = _i % KINDS, axisymmetric = _i / KINDS;
    rig_unit_box(2, 2, "y");
    if (axisymmetric)
        OK(hpr_mesh_make_axisymmetric(rig.mesh));
    const bool is_gas = kind == VISCOUS_GAS || kind > LIQUID;
    if (is_gas)
        rig_gas(0.5);
    else
        rig_solid();
    if (kind == PLASTIC)
        OK(hpr_material_set_plasticity(rig.material, 0.01, 0.1, 10));
    else if (kind == HOST_LAW)
        OK(hpr_material_set_relaxation_callback(rig.material, constant_rate, &rate));
    else if (kind == NEARLY_INVISCID_GAS)
        OK(hpr_material_set_relaxation_time(rig.material, 1e-12));
    else if (kind != ELASTIC)
        OK(hpr_material_set_viscosity(rig.material, kind == VISCOUS_GAS ? 1e-8 : 0));
    rig_start(3, is_gas ? still_gas : still_solid);

    const bool is_galerkin = kind < LIQUID || (kind == LIQUID && axisymmetric);
    hpr_discretization foreseen = -1;
    int32_t degree = -1;
    OK(hpr_material_get_discretization(rig.material, 2, 1, axisymmetric, &foreseen));
    OK(hpr_state_get_degree(rig.state, &degree));
    ck_assert_int_eq(discretization(), is_galerkin ? HPR_DISCRETIZATION_DG : HPR_DISCRETIZATION_FV);
    ck_assert_int_eq(foreseen, discretization());
    ck_assert_int_eq(degree, is_galerkin ? 4 : 0);
}
END_TEST

START_TEST(a_setting_of_the_finite_volumes_chooses_them)
{
    rig_unit_box(2, 3, "xy");
    rig_solid();
    rig_start(3, still_solid);
    OK(_i == 0   ? hpr_recon_set_method(rig.recon, HPR_RECON_WENO)
       : _i == 1 ? hpr_predictor_set_frame(rig.predictor, HPR_FRAME_ISOPARAMETRIC)
                 : hpr_predictor_set_splitting(rig.predictor, 1));
    ck_assert_int_eq(discretization(), HPR_DISCRETIZATION_FV);
    rig_steps(1);
    OK(hpr_recon_set_discretization(rig.recon, HPR_DISCRETIZATION_DG));
    if (_i > 0)
        BAD_ARGUMENT(hpr_solver_step(rig.solver, 1), "discontinuous Galerkin method has no");
    BAD_ARGUMENT(hpr_recon_set_discretization(rig.recon, 2), "discretization");
}
END_TEST

static const double amplitude = 1e-6;

static void shear_wave(const double *x, double t, double *row)
{
    const double wave = amplitude * sin(2 * M_PI * (x[0] - SOLID_CS * t));
    still_solid(x, t, row);
    row[ROW_V + 1] = SOLID_CS * wave;
    memcpy(row + ROW_A, (const double[9]){1, 0, 0, wave, 1, 0, 0, 0, 1}, sizeof(double[9]));
}

static void start_wave(void)
{
    rig_reset();
    rig_unit_box(2, 12, "xy");
    rig_solid();
    rig_start(3, shear_wave);
}

static double wave_error(void)
{
    return rig_error(shear_wave, HPR_FIELD_VELOCITY) / amplitude;
}

/* Such a host was written for finite volumes, whose stable step here is 0.018. */
START_TEST(a_host_with_long_steps_of_its_own_stays_stable)
{
    start_wave();
    for (int step = 0; step < 100; step++) {
        rig_prepare(0.015);
        OK(hpr_update_apply(rig.update, rig.predictor, rig.nodal, rig.state));
    }
    SMALL(wave_error(), 0.03);
}
END_TEST

START_TEST(averages_give_polynomials_of_the_same_order)
{
    start_wave();
    const double projected = wave_error();
    OK(hpr_state_set_conserved(rig.state, rig_conserved()));
    ck_assert_double_gt(wave_error(), projected);
    OK(hpr_solver_advance(rig.solver, 1));
    SMALL(wave_error(), 3 * projected);
}
END_TEST

static void squeeze(const double *x, double t, double *pressure)
{
    *pressure = 0.02 * sin(3 * t) * (1 + x[1]);
}

static hpr_status pull_and_heat(void *data, int64_t count, const double *points, double time,
                                const double *density, const double *velocity, const double *energy,
                                double *acceleration, double *heating)
{
    (void)data, (void)time, (void)density, (void)velocity, (void)energy;
    for (int64_t k = 0; k < count; k++) {
        acceleration[3 * k] = 0.02 * points[3 * k + 1];
        heating[k] = 0.001 * points[3 * k];
    }
    return HPR_OK;
}

static void start_loaded(int dim, int threads)
{
    rig_reset();
    OK(hpr_context_set_threads(rig.context, threads));
    rig_unit_box(dim, dim == 2 ? 5 : 2, "");
    rig_solid();
    OK(hpr_material_set_plasticity(rig.material, 0.005, 0.1, 10));
    OK(hpr_material_set_conductivity(rig.material, 0.5, 0.01, 1e-3));
    rig_start(3, still_solid);
    rig_set_default(HPR_BOUNDARY_TRACTION);
    OK(hpr_boundary_set_pressure_callback(rig.boundary, "default", each_scalar, wrap(squeeze)));
    OK(hpr_boundary_set_type(rig.boundary, "xmin", HPR_BOUNDARY_NO_SLIP_WALL));
    OK(hpr_boundary_set_velocity(rig.boundary, "xmin", (const double[]){0.01, 0.02, 0}));
    OK(hpr_predictor_set_source_callback(rig.predictor, pull_and_heat, NULL));
}

START_TEST(energy_changes_by_the_external_work)
{
    start_loaded(2 + _i % 2, 1);
    OK(hpr_recon_set_discretization(rig.recon, _i / 2));
    const double *before = rig_totals();
    OK(hpr_solver_advance(rig.solver, 0.5));
    const double *after = rig_totals();
    double work = 0;
    OK(hpr_state_get_work(rig.state, &work, &(double){0}));
    ck_assert_double_gt(work, 2e-4);
    SMALL((after[ENERGY] - before[ENERGY]) / work - 1, 1e-11);
    SMALL(after[MASS] / before[MASS] - 1, 1e-14);
}
END_TEST

static unsigned char *save(int64_t size)
{
    unsigned char *bytes = scratch(size, 1);
    OK(hpr_state_save(rig.state, size, bytes));
    return bytes;
}

/* The buffers have the size that was asked for before the first step. */
START_TEST(a_restart_continues_bit_for_bit)
{
    enum { LEGS = 2, STEPS = 15 };
    const unsigned char *saved[LEGS + 1];
    int64_t size = 0;
    start_loaded(2 + _i, 1);
    OK(hpr_state_get_saved_size(rig.state, &size));
    for (int leg = 0; leg <= LEGS; leg++) {
        saved[leg] = save(size);
        rig_steps(STEPS);
    }
    for (int leg = 0; leg < LEGS; leg++) {
        start_loaded(2 + _i, 2);
        OK(hpr_state_load(rig.state, size, saved[leg]));
        ck_assert_mem_eq(save(size), saved[leg], (size_t)size);
        rig_steps(STEPS);
        ck_assert_mem_eq(save(size), saved[leg + 1], (size_t)size);
    }
}
END_TEST

static const double gravity = 1e-5;

static hpr_status fall(void *data, int64_t count, const double *points, double time,
                       const double *density, const double *velocity, const double *energy,
                       double *acceleration, double *heating)
{
    (void)data, (void)points, (void)time, (void)density, (void)velocity, (void)energy,
        (void)heating;
    for (int64_t k = 0; k < count; k++)
        acceleration[3 * k + 1] = -gravity;
    return HPR_OK;
}

static void ground(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_P] = gravity * (1 - x[1]);
}

/* If the base bore the pressure of its cells' centres, the ground would sink at 0.06 gravity. */
START_TEST(ground_rests_on_a_transmissive_base)
{
    rig_unit_box(2 + _i, 3, "xz");
    rig_solid();
    rig_start(3, ground);
    rig_set_default(HPR_BOUNDARY_TRANSMISSIVE);
    OK(hpr_boundary_set_type(rig.boundary, "ymax", HPR_BOUNDARY_TRACTION));
    OK(hpr_predictor_set_source_callback(rig.predictor, fall, NULL));
    OK(hpr_solver_advance(rig.solver, 2));
    SMALL(max_difference(3 * rig.cells, rig_field(HPR_FIELD_VELOCITY), NULL) / gravity, 1e-4);
}
END_TEST

static void spinning_disc(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_V] = -0.01 * x[1];
    row[ROW_V + 1] = 0.01 * x[0];
}

START_TEST(a_disc_spins_freely_in_a_slip_wall)
{
    double first = 0, last = 0;
    OK(hpr_mesh_create_disc(rig.context, 1, 0.3, &rig.mesh));
    rig_count_mesh();
    rig_solid();
    rig_start(3, spinning_disc);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    const double *before = rig_totals();
    OK(hpr_recon_compute(rig.recon, rig.state));
    OK(hpr_recon_get_kinetic_energy(rig.recon, &first));
    OK(hpr_solver_advance(rig.solver, 50));
    OK(hpr_recon_get_kinetic_energy(rig.recon, &last));
    SMALL(last / first - 1, 1e-3);
    SMALL(rig_totals()[MASS] / before[MASS] - 1, 1e-13);
    SMALL(rig_totals()[ENERGY] / before[ENERGY] - 1, 1e-11);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("galerkin");
    TCase *tests = rig_case(suite, "galerkin");
    tcase_add_loop_test(tests, it_is_the_default_for_all_but_inviscid_fluids, 0, 14);
    tcase_add_loop_test(tests, a_setting_of_the_finite_volumes_chooses_them, 0, 3);
    tcase_add_test(tests, a_host_with_long_steps_of_its_own_stays_stable);
    tcase_add_test(tests, averages_give_polynomials_of_the_same_order);
    tcase_add_loop_test(tests, energy_changes_by_the_external_work, 0, 4);
    tcase_add_loop_test(tests, a_restart_continues_bit_for_bit, 0, 2);
    tcase_add_loop_test(tests, ground_rests_on_a_transmissive_base, 0, 2);
    tcase_add_test(tests, a_disc_spins_freely_in_a_slip_wall);
    return suite;
}
