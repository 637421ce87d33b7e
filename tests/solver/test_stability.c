/* A solid that is seeded with noise never gains energy: at each order, with each type of boundary,
 * on thin and uneven meshes, and at the largest CFL number that is called stable. */
#include "fixtures/flows.h"

static void noisy_solid(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    for (int i = 0; i < rig.dim; i++)
        row[ROW_V + i] = random_between(-1e-6, 1e-6);
}

static void jolt(const double *x, double t, double *y)
{
    (void)t;
    for (int i = 0; i < rig.dim; i++)
        y[i] = x[i] + random_between(-0.12, 0.12);
}

/* Steel's ratio of wave speeds, or rubber's. */
static void make_solid(bool rubber)
{
    OK(hpr_eos_create_mie_gruneisen(rig.context, 1, 1, 1.4, 2, &rig.eos));
    OK(hpr_potential_create_quadratic(rig.eos, 1, rubber ? 0.05 : 0.68, &rig.potential));
    OK(hpr_material_create(rig.potential, &rig.material));
}

static double mechanical_energy(void)
{
    double kinetic = 0, elastic = 0;
    OK(hpr_recon_compute(rig.recon, rig.state));
    OK(hpr_recon_get_kinetic_energy(rig.recon, &kinetic));
    OK(hpr_recon_get_elastic_energy(rig.recon, &elastic));
    return kinetic + elastic;
}

/* The most that the energy rises above an earlier value, over its first. The standing jumps hold a
 * little energy, which they give back. */
static double gain(int order, hpr_boundary_type type, int steps)
{
    enum { STRIDE = 10 };
    rig_start(order, noisy_solid);
    if (type == HPR_BOUNDARY_TRANSMISSIVE) { /* on which no wave may start */
        rig_set_default(HPR_BOUNDARY_SLIP_WALL);
        rig_steps(1);
    }
    rig_set_default(type);
    if (type == HPR_BOUNDARY_STATE)
        OK(hpr_boundary_set_state_callback(rig.boundary, "default", each_row, wrap(still_solid)));
    OK(hpr_update_set_cfl(rig.update, 1.0 / rig.dim));
    const double first = mechanical_energy();
    double least = first, rise = 0;
    for (int step = 0; step < steps; step += STRIDE) {
        rig_steps(STRIDE);
        const double energy = mechanical_energy();
        least = fmin(least, energy);
        rise = worst(rise, energy - least);
    }
    return rise / first;
}

enum { TYPES = HPR_BOUNDARY_STATE + 1 };

START_TEST(noise_never_grows)
{
    const int dim = scheme_dim(_i / TYPES), order = scheme_order(_i / TYPES);
    for (int variant = 0; variant < 4 && order > 1; variant++) {
        const int across = variant == 0 || dim == 3 ? 1 : variant;
        rig_reset();
        rig_box(dim, (const double[]){dim == 2 ? 5 : 2, across, 1}, 1, "");
        if (variant / 2)
            rig_map_mesh(jolt);
        make_solid(variant % 2);
        SMALL(gain(order, _i % TYPES, dim == 2 ? 300 : 100), 1e-3);
    }
}
END_TEST

static void jolt_off_axis(const double *x, double t, double *y)
{
    jolt(x, t, y);
    y[0] = x[0] == 0 ? 0 : y[0];
}

START_TEST(noise_never_grows_around_an_axis)
{
    for (int variant = 0; variant < 4; variant++) {
        rig_reset();
        rig_box(2, (const double[]){variant == 0 ? 1 : variant, 4}, 1, "");
        if (variant / 2)
            rig_map_mesh(jolt_off_axis);
        OK(hpr_mesh_make_axisymmetric(rig.mesh));
        make_solid(variant % 2);
        SMALL(gain(2 + _i / TYPES, _i % TYPES, 500), 1e-3);
    }
}
END_TEST

/* An instability there is slow, and feeds on the modes that a high order hardly damps. */
START_TEST(noise_never_grows_inside_a_curved_slip_wall)
{
    OK(hpr_mesh_create_disc(rig.context, 2, 1, &rig.mesh));
    rig_count_mesh();
    make_solid(false);
    SMALL(gain(2 + _i, HPR_BOUNDARY_SLIP_WALL, 4000), 1e-4);
}
END_TEST

static void noisy_gas(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    for (int i = 0; i < rig.dim; i++)
        row[ROW_V + i] = random_between(-1e-7, 1e-7);
}

/* A fluid's predictor takes fewer iterations than a solid's. */
START_TEST(noise_never_grows_in_a_fluid)
{
    const int dim = scheme_dim(_i / 2);
    double kinetic[2];
    rig_unit_box(dim, 3, _i % 2 ? "" : "xyz");
    rig_fluid(_i % 2 ? VISCOUS : INVISCID);
    rig_start(scheme_order(_i / 2), noisy_gas);
    rig_set_default(HPR_BOUNDARY_SLIP_WALL);
    OK(hpr_recon_set_discretization(rig.recon, HPR_DISCRETIZATION_DG));
    OK(hpr_update_set_cfl(rig.update, 1.0 / dim));
    for (int k = 0; k < 2; k++) {
        rig_steps(k * (dim == 2 ? 2000 : 200));
        OK(hpr_recon_compute(rig.recon, rig.state));
        OK(hpr_recon_get_kinetic_energy(rig.recon, &kinetic[k]));
    }
    SMALL(kinetic[1] / kinetic[0], 1);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("stability");
    TCase *tests = rig_case(suite, "stability");
    tcase_add_loop_test(tests, noise_never_grows, 0, SCHEMES * TYPES);
    tcase_add_loop_test(tests, noise_never_grows_inside_a_curved_slip_wall, 0, 4);
    tcase_add_loop_test(tests, noise_never_grows_around_an_axis, 0, 4 * TYPES);
    tcase_add_loop_test(tests, noise_never_grows_in_a_fluid, 0, 2 * SCHEMES);
    return suite;
}
