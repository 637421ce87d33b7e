/* The potentials' stress against differences of their energy. */
#include "fixtures/flows.h"
#include "fixtures/model.h"

enum { STATES = 40 };

static const double rho0 = 2, cs = 1.5;

static double shear_energy(double beta, const double *a)
{
    double g[9], deviator[9], norm2 = 0;
    metric3(a, g, deviator);
    for (int k = 0; k < 9; k++)
        norm2 += deviator[k] * deviator[k];
    return cs * cs * pow(determinant3(a), beta) * norm2 / 4;
}

/* sigma = -rho A^T dE2/dA, with rho = rho0 det A inside E2. */
static void stress_by_differences(double beta, const double *a, double *sigma)
{
    const double h = 1e-5;
    memset(sigma, 0, sizeof(double[9]));
    for (int k = 0; k < 9; k++) {
        double above[9], below[9];
        for (int l = 0; l < 9; l++) {
            above[l] = a[l] + h * (l == k);
            below[l] = a[l] - h * (l == k);
        }
        const double slope = (shear_energy(beta, above) - shear_energy(beta, below)) / (2 * h);
        for (int i = 0; i < 3; i++)
            sigma[3 * i + k % 3] -= rho0 * determinant3(a) * a[k / 3 * 3 + i] * slope;
    }
}

START_TEST(stress_is_the_derivative_of_the_energy)
{
    const double beta = 1.5 * _i;
    double rho[STATES], a[STATES][9], energy[STATES], sigma[STATES][9];
    double energy_error = 0, stress_error = 0;
    OK(hpr_eos_create_ideal_gas(rig.context, 1.4, 1, &rig.eos));
    OK(_i == 0 ? hpr_potential_create_quadratic(rig.eos, rho0, cs, &rig.potential)
               : hpr_potential_create_godunov_romenski(rig.eos, rho0, cs, beta, &rig.potential));
    for (int k = 0; k < STATES; k++) {
        random_distortion(3, 0.2, a[k]);
        rho[k] = rho0 * determinant3(a[k]);
    }
    OK(hpr_potential_evaluate(rig.potential, STATES, rho, (double *)a, energy, (double *)sigma));
    for (int k = 0; k < STATES; k++) {
        double expected[9];
        stress_by_differences(beta, a[k], expected);
        energy_error = worst(energy_error, energy[k] / shear_energy(beta, a[k]) - 1);
        stress_error =
            worst(stress_error, max_difference(9, sigma[k], expected) / (rho0 * cs * cs));
    }
    SMALL(energy_error, 1e-13);
    SMALL(stress_error, 1e-8);
    OK(hpr_potential_check(rig.potential, STATES, (double *)a, 1e-6));
}
END_TEST

/* The values are from the exact solutions of elastic Riemann problems in H. Jackson's thesis. */
START_TEST(compressed_copper_has_the_published_stress)
{
    double row[ROW], stress[9];
    OK(hpr_eos_create_godunov_romenski(rig.context, 8.93, 15.28, 4e-4, 300, 1, 2, &rig.eos));
    OK(hpr_potential_create_godunov_romenski(rig.eos, 8.93, 2.1, 3, &rig.potential));
    OK(hpr_material_create(rig.potential, &rig.material));
    blank_row(row);
    memcpy(row + ROW_A, (const double[9]){1 / 0.8, 0, 0, 0, 1, 0, 0, 0, 1}, sizeof(double[9]));
    row[ROW_RHO] = 8.93 / 0.8;
    row[ROW_S] = 0;
    OK(hpr_material_evaluate(rig.material, 1, ROW, row, HPR_FIELD_STRESS, stress));
    SMALL(stress[0] + 124.847, 5e-4);
    SMALL(stress[4] + 50.4842, 5e-5);
}
END_TEST

/* The quadratic potential with cs = 0.5, whose stress and stiffness are scaled by the data. */
static hpr_status host_potential(void *data, int64_t count, const double *rho,
                                 const double *distortion, double *energy, double *sigma,
                                 double *stiffness)
{
    static const int rows[6] = {0, 1, 2, 0, 0, 1}, columns[6] = {0, 1, 2, 1, 2, 2};
    const double *factors = data;
    for (int64_t p = 0; p < count; p++) {
        double a[9], g[9], deviator[9], norm2 = 0;
        for (int k = 0; k < 9; k++)
            a[k] = distortion[k * count + p];
        metric3(a, g, deviator);
        for (int k = 0; k < 9; k++)
            norm2 += deviator[k] * deviator[k];
        for (int k = 0; k < 6; k++) {
            const double *left = g + 3 * rows[k], *right = deviator + 3 * columns[k];
            sigma[k * count + p] = -factors[0] * rho[p] / 4 *
                                   (left[0] * right[0] + left[1] * right[1] + left[2] * right[2]);
        }
        const double spread = sqrt(2 * norm2 / 3), top = g[0] - deviator[0] + spread;
        energy[p] = norm2 / 16;
        stiffness[p] = factors[1] * top * (4 * top / 3 + 3 * spread) / 4;
    }
    return factors[0] < 0 ? HPR_ERROR_FILE : HPR_OK;
}

static hpr_status host_gas(void *data, int64_t count, const double *rho, const double *e, double *p,
                           double *sound2, double *gruneisen)
{
    (void)data;
    for (int64_t k = 0; k < count; k++) {
        gruneisen[k] = GAS_GAMMA - 1;
        p[k] = gruneisen[k] * rho[k] * e[k];
        sound2[k] = GAS_GAMMA * p[k] / rho[k];
    }
    return HPR_OK;
}

static void create_host_material(double *factors)
{
    OK(hpr_eos_create_callback(rig.context, host_gas, NULL, NULL, &rig.eos));
    OK(hpr_potential_create_callback(rig.eos, 1, 0.5, host_potential, factors, &rig.potential));
    OK(hpr_material_create(rig.potential, &rig.material));
}

START_TEST(a_hosts_copy_of_the_built_in_laws_gives_the_same_flow)
{
    double factors[2] = {1, 1};
    const double *results[2];
    for (int run = 0; run < 2; run++) {
        rig_reset();
        rig_unit_box(2 + _i % 2, _i % 2 ? 3 : 8, "xyz");
        if (run == 0)
            rig_gas(0.5);
        else
            create_host_material(factors);
        OK(hpr_material_set_relaxation_time(rig.material, _i / 2 ? 0.1 : INFINITY));
        rig_start(3, wavy_gas);
        OK(hpr_update_set_flux(rig.update, _i / 2));
        rig_steps(3);
        results[run] = rig_conserved();
    }
    SMALL(max_difference(rig.cells * rig.variables, results[0], results[1]), _i / 2 ? 1e-8 : 1e-12);
}
END_TEST

START_TEST(a_hosts_mistakes_are_found)
{
    double factors[2] = {1, 1}, a[9], energy;
    random_distortion(3, 0.05, a);
    create_host_material(factors);
    OK(hpr_potential_check(rig.potential, 1, a, 1e-6));
    factors[1] = 0.5;
    REFUSED(hpr_potential_check(rig.potential, 1, a, 1e-6), HPR_ERROR_CALLBACK, "stiffness");
    factors[0] = 1.01;
    REFUSED(hpr_potential_check(rig.potential, 1, a, 1e-6), HPR_ERROR_CALLBACK, "differences");
    factors[0] = NAN;
    REFUSED(hpr_potential_evaluate(rig.potential, 1, a, a, &energy, NULL), HPR_ERROR_CALLBACK,
            "not finite");
    factors[0] = -1;
    REFUSED(hpr_potential_evaluate(rig.potential, 1, a, a, &energy, NULL), HPR_ERROR_CALLBACK,
            "potential callback failed");
}
END_TEST

START_TEST(constants_without_sense_are_refused)
{
    const double mirror[9] = {1, 0, 0, 0, 1, 0, 0, 0, -1};
    hpr_potential *p = NULL;
    rig_gas(1);
    BAD_ARGUMENT(hpr_potential_create_quadratic(NULL, 1, 1, &p), "");
    BAD_ARGUMENT(hpr_potential_create_quadratic(rig.eos, 0, 1, &p), "rho0");
    BAD_ARGUMENT(hpr_potential_create_quadratic(rig.eos, 1, -1, &p), "cs");
    BAD_ARGUMENT(hpr_potential_create_godunov_romenski(rig.eos, 1, 1, NAN, &p), "beta");
    BAD_ARGUMENT(hpr_potential_create_callback(rig.eos, 1, 1, NULL, NULL, &p), "function");
    BAD_ARGUMENT(hpr_potential_create_callback(rig.eos, 1, 0, host_potential, NULL, &p), "cs");
    ck_assert_ptr_null(p);
    BAD_ARGUMENT(hpr_potential_check(rig.potential, 1, mirror, 0), "tolerance");
    ck_assert_int_ne(hpr_potential_evaluate(rig.potential, 1, mirror, mirror, NULL, NULL), HPR_OK);
    hpr_potential_destroy(NULL);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("potential");
    TCase *tests = rig_case(suite, "potential");
    tcase_add_loop_test(tests, stress_is_the_derivative_of_the_energy, 0, 3);
    tcase_add_test(tests, compressed_copper_has_the_published_stress);
    tcase_add_loop_test(tests, a_hosts_copy_of_the_built_in_laws_gives_the_same_flow, 0, 4);
    tcase_add_test(tests, a_hosts_mistakes_are_found);
    tcase_add_test(tests, constants_without_sense_are_refused);
    return suite;
}
