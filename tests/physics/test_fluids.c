/* Fluids as a handbook gives them: their states, their laws of viscosity and their refusals. */
#include "fixtures/rig.h"

static void create_water(double q)
{
    OK(hpr_eos_create_noble_abel(rig.context, 1.13, 3700, 5.22e8, 7.317e-4, q, &rig.eos));
}

static void create_air(void)
{
    OK(hpr_eos_create_ideal_gas(rig.context, 1.4, 718, &rig.eos));
}

static void create_copper(void)
{
    OK(hpr_eos_create_mie_gruneisen(rig.context, 8930, 3940, 1.49, 2, &rig.eos));
    OK(hpr_eos_set_thermal(rig.eos, 385, 293));
}

static double field_at(double rho, double e, hpr_field field)
{
    double row[ROW], value;
    blank_row(row);
    row[ROW_RHO] = rho;
    row[ROW_E] = e;
    OK(hpr_material_evaluate(rig.material, 1, ROW, row, field, &value));
    return value;
}

/* At 1 bar and 293.15 K water has 998.2 kg/m^3, 1482 m/s and cp = 4184 J/(kg K). */
START_TEST(water_has_its_density_sound_speed_and_heat_capacity)
{
    const double p[2] = {1e5, 1e5}, t[2] = {293.15, 294.15};
    double rho[2], e[2], c[2];
    create_water(_i * -1.2e6);
    OK(hpr_material_create_fluid(rig.eos, 1e-3, &rig.material));
    OK(hpr_material_density_from_temperature(rig.material, 2, p, t, rho));
    OK(hpr_material_energy_from_temperature(rig.material, 2, rho, t, e));
    OK(hpr_eos_evaluate(rig.eos, 2, rho, e, NULL, c, NULL));
    SMALL(rho[0] / 998.2 - 1, 1e-4);
    SMALL(c[0] / 1482 - 1, 2e-3);
    SMALL((e[1] + p[1] / rho[1] - e[0] - p[0] / rho[0]) / 4184 - 1, 2e-3);
    OK(hpr_eos_check(rig.eos, 2, rho, e, 1e-6));
}
END_TEST

/* Along an isentrope de = p drho / rho^2. */
START_TEST(the_entropy_of_a_gas_with_a_covolume_is_consistent)
{
    const double rho[3] = {1099.99, 1100, 1100.01}, s[3] = {5e4, 5e4, 5e4};
    double e[3], p[3];
    create_water(-1.2e6);
    OK(hpr_eos_energy_from_entropy(rig.eos, 3, rho, s, e));
    OK(hpr_eos_evaluate(rig.eos, 3, rho, e, p, NULL, NULL));
    SMALL((e[2] - e[0]) / 0.02 * rho[1] * rho[1] / p[1] - 1, 1e-6);
}
END_TEST

START_TEST(a_state_has_the_pressure_and_the_temperature_that_it_was_given)
{
    enum { COUNT = 70 };
    double p[COUNT], t[COUNT], rho[COUNT], e[COUNT];
    if (_i == 0)
        create_air();
    else if (_i == 1)
        create_water(3e5);
    else if (_i == 2)
        create_copper();
    else
        OK(hpr_eos_create_godunov_romenski(rig.context, 8930, 1.5e7, 390, 300, 1, 2, &rig.eos));
    OK(hpr_material_create_fluid(rig.eos, 0, &rig.material));
    for (int k = 0; k < COUNT; k++) {
        p[k] = pow(10, random_between(2, 10.5));
        t[k] = random_between(50, 1500);
    }
    OK(hpr_material_density_from_temperature(rig.material, COUNT, p, t, rho));
    OK(hpr_material_energy_from_temperature(rig.material, COUNT, rho, t, e));
    for (int k = 0; k < COUNT; k++) {
        SMALL((field_at(rho[k], e[k], HPR_FIELD_PRESSURE) - p[k]) / (p[k] + _i * 1e9), 1e-10);
        SMALL(field_at(rho[k], e[k], HPR_FIELD_TEMPERATURE) / t[k] - 1, 1e-10);
    }
}
END_TEST

/* Opening a cavity at no pressure takes no work. */
START_TEST(a_cavity_keeps_the_temperature_of_its_liquid)
{
    const double p = 0, t = 293;
    double rho, e;
    _i == 0 ? create_water(0) : create_copper();
    OK(hpr_material_create_fluid(rig.eos, 0, &rig.material));
    OK(hpr_material_set_min_pressure(rig.material, p));
    OK(hpr_material_density_from_temperature(rig.material, 1, &p, &t, &rho));
    OK(hpr_material_energy_from_temperature(rig.material, 1, &rho, &t, &e));
    for (int k = 1; k < 12; k++) {
        SMALL(field_at(rho * pow(0.6, k), e, HPR_FIELD_TEMPERATURE) - t, 1e-6);
        SMALL(field_at(rho * pow(0.6, k), e, HPR_FIELD_PRESSURE), 0);
    }
}
END_TEST

/* The stress of a point that is sheared for many of its relaxation times. */
static double shear_stress(double rho, double t, double rate, double time)
{
    const double gradient[9] = {0, rate};
    double row[ROW], sigma[9];
    blank_row(row);
    row[ROW_RHO] = rho;
    OK(hpr_material_energy_from_temperature(rig.material, 1, &rho, &t, &row[ROW_E]));
    for (int step = 0; step < 40; step++)
        OK(hpr_material_deform(rig.material, 1, time / 40, gradient, ROW, row));
    OK(hpr_material_evaluate(rig.material, 1, ROW, row, HPR_FIELD_SIGMA, sigma));
    return sigma[1];
}

static void create_viscoelastic(bool has_rho0, double cs)
{
    create_air();
    OK(has_rho0 ? hpr_potential_create_quadratic(rig.eos, 2, cs, &rig.potential)
                : hpr_potential_create_fluid(rig.eos, 0, cs, &rig.potential));
    OK(hpr_material_create(rig.potential, &rig.material));
}

START_TEST(sutherlands_viscosity_depends_on_the_temperature_alone)
{
    create_viscoelastic(_i, 100);
    OK(hpr_material_set_sutherland(rig.material, 1.716e-5, 273.15, 110.4));
    for (int k = 0; k < 10; k++) {
        const double rho = pow(10, random_between(-1, 2)), t = random_between(100, 2000);
        const double mu = 1.458e-6 * pow(t, 1.5) / (t + 110.4); /* the form of the handbooks */
        SMALL(shear_stress(rho, t, 10, 1e-4) / (10 * mu) - 1, 1e-3);
    }
}
END_TEST

START_TEST(a_herschel_bulkley_fluid_has_its_flow_curve)
{
    create_viscoelastic(_i, 300);
    for (int k = 0; k < 20; k++) {
        const double yield = k % 3 * random_between(0, 5), consistency = random_between(0.1, 2);
        const double n = random_between(0.2, 1.8), rate = pow(10, random_between(-2, 1));
        const double stress = yield + consistency * pow(rate, n);
        OK(hpr_material_set_herschel_bulkley(rig.material, yield, consistency, n));
        SMALL(shear_stress(random_between(1, 4), 300, rate, 1e-3 * stress / rate) / stress - 1,
              2e-3);
    }
}
END_TEST

START_TEST(a_fluids_potential_is_consistent_at_any_density)
{
    create_viscoelastic(false, 3);
    for (int k = 0; k < 20; k++) {
        const double scale = pow(10, random_between(-0.5, 0.5));
        double a[9];
        for (int j = 0; j < 9; j++)
            a[j] = scale * ((j % 4 == 0) + random_between(-0.1, 0.1));
        OK(hpr_potential_check(rig.potential, 1, a, 1e-6));
    }
}
END_TEST

START_TEST(constants_that_make_no_sense_are_refused_by_name)
{
    hpr_eos *eos = NULL;
    const double one = 1, zero = 0, dense = 1400, tension = -6e8;
    double row[ROW], value;
    BAD_ARGUMENT(hpr_eos_create_noble_abel(rig.context, 2, 1, 0, -1, 0, &eos), "b is -1");
    BAD_ARGUMENT(hpr_eos_create_noble_abel(rig.context, 2, 1, 0, 0, NAN, &eos), "q is nan");
    create_water(0);
    BAD_ARGUMENT(hpr_material_create_fluid(rig.eos, -1, &rig.material), "mu is -1");
    OK(hpr_material_create_fluid(rig.eos, 0, &rig.material));
    hpr_material *m = rig.material;
    BAD_ARGUMENT(hpr_material_set_prandtl(m, 7), "viscosity above 0");
    BAD_ARGUMENT(hpr_material_set_fourier(m, -1), "kappa is -1");
    BAD_ARGUMENT(hpr_material_set_sutherland(m, 1, 0, 1), "t0 is 0");
    BAD_ARGUMENT(hpr_material_set_herschel_bulkley(m, -1, 1, 1), "yield is -1");
    BAD_ARGUMENT(hpr_material_set_herschel_bulkley(m, 1, 1, 0), "n is 0");
    BAD_ARGUMENT(hpr_material_set_hardening(m, 1, 0), "rho0 and cs");
    BAD_ARGUMENT(hpr_material_set_relaxation_time(m, 1), "rho0 and cs");
    REFUSED(hpr_material_density_from_temperature(m, 1, &one, &zero, &value), HPR_ERROR_RANGE,
            "T = 0");
    REFUSED(hpr_material_density_from_temperature(m, 1, &tension, &one, &value), HPR_ERROR_RANGE,
            "p = -6e+08");
    REFUSED(hpr_material_energy_from_temperature(m, 1, &dense, &one, &value), HPR_ERROR_RANGE,
            "rho = 1400");
    OK(hpr_material_set_viscosity(m, 1e-3));
    BAD_ARGUMENT(hpr_material_set_prandtl(m, 0), "prandtl is 0");
    OK(hpr_material_set_prandtl(m, 7));
    BAD_ARGUMENT(hpr_material_set_herschel_bulkley(m, 1, 1, 1), "Prandtl");
    blank_row(row);
    row[ROW_RHO] = 1000;
    row[ROW_P] = 1e5;
    BAD_ARGUMENT(hpr_material_deform(m, 1, 1, (const double[9]){0}, ROW, row), "no cs");
    row[ROW_J] = 1;
    REFUSED(hpr_material_evaluate(m, 1, ROW, row, HPR_FIELD_PRESSURE, &value), HPR_ERROR_RANGE,
            "alpha is given");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("fluids");
    TCase *tests = rig_case(suite, "fluids");
    tcase_add_loop_test(tests, water_has_its_density_sound_speed_and_heat_capacity, 0, 2);
    tcase_add_test(tests, the_entropy_of_a_gas_with_a_covolume_is_consistent);
    tcase_add_loop_test(tests, a_state_has_the_pressure_and_the_temperature_that_it_was_given, 0,
                        4);
    tcase_add_loop_test(tests, a_cavity_keeps_the_temperature_of_its_liquid, 0, 2);
    tcase_add_loop_test(tests, sutherlands_viscosity_depends_on_the_temperature_alone, 0, 2);
    tcase_add_loop_test(tests, a_herschel_bulkley_fluid_has_its_flow_curve, 0, 2);
    tcase_add_test(tests, a_fluids_potential_is_consistent_at_any_density);
    tcase_add_test(tests, constants_that_make_no_sense_are_refused_by_name);
    return suite;
}
