/* Viscosity and heat conduction against the decay of small waves, stiff or not. */
#include "fixtures/flows.h"

static const double amplitude = 1e-4, wavenumber = 2 * M_PI;

/* One period along x, and as few cells across as a periodic mesh allows. */
static void create_strip(int dim)
{
    const double size = dim == 2 ? 1.0 / 24 : 1.0 / 12;
    rig_box(dim, (const double[]){1, 3 * size, 3 * size}, size, "xyz");
}

/* The amplitude of sin(k x) in one component of a reconstructed field, over the initial one. */
static double mode(hpr_field field, int component)
{
    enum { POINTS = 50 };
    double sum = 0;
    for (int k = 0; k < POINTS; k++) {
        const double x[3] = {(k + 0.5) / POINTS, fmod(0.0371 * k, 0.12),
                             fmod(0.0913 * (rig.dim - 2) * k, 0.24)};
        double values[3];
        OK(hpr_recon_sample(rig.recon, 1, x, field, values));
        sum += values[component] * sin(wavenumber * x[0]);
    }
    return 2 * sum / (POINTS * amplitude);
}

static void shear_wave(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_V + rig.dim - 1] = amplitude * sin(wavenumber * x[0]);
}

/* Maxwell's fluid: ts v'' + v' + nu k^2 v = 0, with ts = nu / cs^2. It is Newton's for small ts. */
START_TEST(a_shear_wave_decays_as_the_viscosity_says)
{
    const double cs = _i / 2 ? 10 : 1, nu = 0.02, ts = nu / (cs * cs);
    const double time = (_i % 2 ? 0.1 : 0.4) / cs;
    const double root = sqrt(1 - 4 * ts * nu * wavenumber * wavenumber);
    const double slow = (root - 1) / (2 * ts), fast = (-root - 1) / (2 * ts);
    const double exact = (fast * exp(slow * time) - slow * exp(fast * time)) / (fast - slow);
    create_strip(2 + _i % 2);
    rig_gas(cs);
    OK(hpr_material_set_viscosity(rig.material, nu));
    rig_start(4, shear_wave);
    OK(hpr_recon_compute(rig.recon, rig.state));
    const double start = mode(HPR_FIELD_VELOCITY, rig.dim - 1);
    OK(hpr_solver_advance(rig.solver, time));
    SMALL(log(mode(HPR_FIELD_VELOCITY, rig.dim - 1) / start) / log(exact) - 1, 0.01);
}
END_TEST

static void warm_stripes(const double *x, double t, double *row)
{
    still_gas(x, t, row);
    row[ROW_RHO] = 1 / (1 + amplitude * sin(wavenumber * x[0]));
}

/* The linear equations of rho = r sin kx, v = u cos kx, T = theta sin kx and J = j cos kx about
 * rho = T = 1, by small steps that are implicit in the relaxation. Returns theta. */
static double linear_temperature(double alpha, double kappa, double time)
{
    enum { STEPS = 200000 };
    const double dt = time / STEPS, k = wavenumber, tau2 = kappa / (alpha * alpha);
    double r = -1, u = 0, theta = 1, j = 0;
    for (int step = 0; step < STEPS; step++) {
        u -= dt * k * (r + theta);
        j = (j - dt * k * theta) / (1 + dt / tau2);
        r += dt * k * u;
        theta += dt * k * (u + alpha * alpha * j) / GAS_CV;
    }
    return theta;
}

/* Fourier's law is the limit of large alpha. The step is 1/100 to 5 times tau2. */
START_TEST(heat_spreads_as_the_linear_equations_say)
{
    static const double alphas[] = {0.5, 3, 15};
    const double alpha = alphas[_i / 2], kappa = 0.05;
    const double time = (_i % 2 ? 0.1 : 0.4) / fmax(1, alpha / 3);
    create_strip(2 + _i % 2);
    rig_fluid(INVISCID);
    OK(hpr_material_set_conductivity(rig.material, alpha, 1, kappa));
    rig_start(4, warm_stripes);
    OK(hpr_recon_compute(rig.recon, rig.state));
    const double start = mode(HPR_FIELD_TEMPERATURE, 0);
    OK(hpr_solver_advance(rig.solver, time));
    const double theta = mode(HPR_FIELD_TEMPERATURE, 0) / start;
    SMALL(log(theta) / log(linear_temperature(alpha, kappa, time)) - 1, 0.01);
    if (alpha < 10)
        return;
    double flux[3];
    SMALL(log(theta) / log(linear_temperature(1e6, kappa, time)) - 1, 0.02);
    OK(hpr_recon_sample(rig.recon, 1, (const double[]){0.5, 0.1, 0.1 * (rig.dim - 2)},
                        HPR_FIELD_HEAT_FLUX, flux));
    SMALL(flux[0] / (kappa * wavenumber * amplitude * theta) - 1, 0.02);
}
END_TEST

static double density; /* of the gas below, whose temperature is 1 */

static void at_density(double *row)
{
    row[ROW_RHO] *= density;
    row[ROW_P] *= density;
}

static void dense_shear_wave(const double *x, double t, double *row)
{
    shear_wave(x, t, row);
    at_density(row);
}

static void dense_stripes(const double *x, double t, double *row)
{
    warm_stripes(x, t, row);
    at_density(row);
}

static void create_fluid(double mu, double kappa)
{
    OK(hpr_eos_create_ideal_gas(rig.context, GAS_GAMMA, GAS_CV, &rig.eos));
    OK(hpr_material_create_fluid(rig.eos, mu, &rig.material));
    OK(hpr_material_set_fourier(rig.material, kappa));
}

/* The logarithm of what is left of a mode at a time, since an earlier one by which the stress and
 * the heat flux have built up. */
static double decay(hpr_field field, int component, double time)
{
    OK(hpr_solver_advance(rig.solver, 0.5 * time));
    const double start = mode(field, component);
    OK(hpr_solver_advance(rig.solver, time));
    return log(mode(field, component) / start);
}

/* Cells range from nearly inviscid to ruled by viscosity, where nu / (c h) is 24. */
START_TEST(newtons_law_holds_at_any_density_and_viscosity)
{
    static const double densities[] = {1e-6, 1e4, 1e-3, 30}, nus[] = {1, 0.002, 0.02, 0.02};
    const double nu = nus[_i], time = _i == 0 ? 0.01 : 0.2;
    density = densities[_i];
    create_strip(_i == 3 ? 3 : 2);
    create_fluid(nu * density, 0);
    rig_start(_i == 3 ? 4 : 3, dense_shear_wave);
    OK(hpr_recon_set_discretization(rig.recon,
                                    _i == 3 ? HPR_DISCRETIZATION_FV : HPR_DISCRETIZATION_DG));
    const double exact = -nu * wavenumber * wavenumber * 0.5 * time;
    SMALL(decay(HPR_FIELD_VELOCITY, rig.dim - 1, time) / exact - 1, 0.02);
}
END_TEST

START_TEST(fouriers_law_holds_at_any_density)
{
    const double kappa = 0.05, time = 0.4;
    density = _i ? 1e4 : 1e-6;
    create_strip(2);
    create_fluid(0, kappa * density);
    rig_start(_i ? 4 : 3, dense_stripes);
    OK(hpr_recon_set_discretization(rig.recon, _i ? HPR_DISCRETIZATION_FV : HPR_DISCRETIZATION_DG));
    const double exact =
        log(linear_temperature(1e6, kappa, time) / linear_temperature(1e6, kappa, 0.5 * time));
    SMALL(decay(HPR_FIELD_TEMPERATURE, 0, time) / exact - 1, 0.02);
}
END_TEST

/* The speeds change in every step of this flow. */
START_TEST(chosen_wave_speeds_survive_a_restart)
{
    int64_t size;
    rig_unit_box(2, 6, "xy");
    create_fluid(0, 0);
    OK(_i ? hpr_material_set_herschel_bulkley(rig.material, 1e-3, 0.01, 0.7)
          : hpr_material_set_sutherland(rig.material, 0.01, 1, 0.4));
    OK(_i ? hpr_material_set_fourier(rig.material, 0.05)
          : hpr_material_set_prandtl(rig.material, 0.7));
    rig_start(3, wavy_gas);
    rig_steps(3);
    rig_save_and_repeat(&size);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("diffusion");
    TCase *tests = rig_case(suite, "diffusion");
    tcase_add_loop_test(tests, a_shear_wave_decays_as_the_viscosity_says, 0, 4);
    tcase_add_loop_test(tests, heat_spreads_as_the_linear_equations_say, 0, 6);
    tcase_add_loop_test(tests, newtons_law_holds_at_any_density_and_viscosity, 0, 4);
    tcase_add_loop_test(tests, fouriers_law_holds_at_any_density, 0, 2);
    tcase_add_loop_test(tests, chosen_wave_speeds_survive_a_restart, 0, 2);
    return suite;
}
