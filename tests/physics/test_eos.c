/* The equations of state against their energies E1(rho, s), and against a shock's jump conditions.
 */
#include "fixtures/rig.h"

enum { IDEAL, STIFFENED, MIE_GRUNEISEN, LINEAR_TENSION, GODUNOV_ROMENSKI, KINDS };
enum { STATES = 45 };

static void create_eos(int kind)
{
    if (kind == IDEAL)
        OK(hpr_eos_create_ideal_gas(rig.context, 1.4, 2.5, &rig.eos));
    else if (kind == STIFFENED)
        OK(hpr_eos_create_stiffened_gas(rig.context, 4.4, 2.5, 6, &rig.eos));
    else if (kind == GODUNOV_ROMENSKI)
        OK(hpr_eos_create_godunov_romenski(rig.context, 2, 15, 2.5, 0.1, 1.3, 1.8, &rig.eos));
    else
        OK(hpr_eos_create_mie_gruneisen(rig.context, 2, 3, 1.5, 2, &rig.eos));
    if (kind == MIE_GRUNEISEN || kind == LINEAR_TENSION) {
        OK(hpr_eos_set_thermal(rig.eos, 2.5, 0.1));
        OK(hpr_eos_set_linear_tension(rig.eos, kind == LINEAR_TENSION));
    }
}

static double energy_at(double rho, double s)
{
    double e = NAN;
    OK(hpr_eos_energy_from_entropy(rig.eos, 1, &rho, &s, &e));
    return e;
}

/* p = rho^2 dE1/drho, T = dE1/ds and c^2 = dp/drho. */
START_TEST(pressure_temperature_and_sound_speed_are_derivatives_of_the_energy)
{
    const double h = 1e-4;
    double rho[STATES], s[STATES], e[STATES], p[STATES], c[STATES], t[STATES], back[STATES];
    double first = 0, second = 0;
    create_eos(_i);
    for (int k = 0; k < STATES; k++) {
        rho[k] = random_between(1.7, 3.2);
        s[k] = random_between(0, 2);
    }
    OK(hpr_eos_energy_from_entropy(rig.eos, STATES, rho, s, e));
    OK(hpr_eos_evaluate(rig.eos, STATES, rho, e, p, c, t));
    for (int k = 0; k < STATES; k++) {
        const double r = rho[k], above = energy_at(r + h, s[k]), below = energy_at(r - h, s[k]);
        const double slope = (above - below) / (2 * h), bend = (above - 2 * e[k] + below) / (h * h);
        first = worst(first, (r * r * slope - p[k]) / (r * c[k] * c[k]));
        first =
            worst(first, (energy_at(r, s[k] + h) - energy_at(r, s[k] - h)) / (2 * h * t[k]) - 1);
        second = worst(second, (2 * r * slope + r * r * bend) / (c[k] * c[k]) - 1);
    }
    SMALL(first, 1e-7);
    SMALL(second, 1e-5);
    OK(hpr_eos_energy_from_pressure(rig.eos, STATES, rho, p, back));
    SMALL(max_difference(STATES, back, e) / max_difference(STATES, e, NULL), 1e-13);
    OK(hpr_eos_check(rig.eos, STATES, rho, e, 1e-6));
}
END_TEST

static double pressure_at(double rho, double e)
{
    double p = NAN;
    OK(hpr_eos_evaluate(rig.eos, 1, &rho, &e, &p, NULL, NULL));
    return p;
}

START_TEST(the_constants_mean_what_the_header_says)
{
    const double u = 0.8, shock = 3 + 1.5 * u, nu = 1.2;
    create_eos(_i);
    if (_i == IDEAL)
        SMALL(pressure_at(2, energy_at(2, 1)) - pow(2, 1.4) * exp(1 / 2.5), 1e-14);
    else if (_i == STIFFENED)
        SMALL(pressure_at(2, 7) - (3.4 * 2 * 7 - 4.4 * 6), 1e-13);
    else if (_i == MIE_GRUNEISEN)
        SMALL(pressure_at(2 * shock / (shock - u), u * u / 2) - 2 * shock * u, 1e-13);
    else if (_i == LINEAR_TENSION)
        SMALL(pressure_at(1.2, 1) - (9 * (1.2 - 2) + 2 * 2), 1e-13);
    else
        SMALL(energy_at(2 * nu, 1) - 15 * pow((pow(nu, 1.3) - 1) / 1.3, 2) / 2 -
                  0.25 * pow(nu, 1.8) * expm1(1 / 2.5),
              1e-14);
}
END_TEST

START_TEST(states_outside_the_range_are_refused)
{
    /* Density and energy: a cold gas, a solid in tension and beyond its pole. */
    static const double states[KINDS][2] = {{1, -1}, {2, 2.9}, {1, 0}, {6.5, 0}, {0.8, 2.2}};
    const double *state = states[_i], tension = -100;
    double value;
    create_eos(_i);
    REFUSED(hpr_eos_evaluate(rig.eos, 1, state, state + 1, &value, NULL, NULL), HPR_ERROR_RANGE,
            "outside the range");
    REFUSED(hpr_eos_energy_from_pressure(rig.eos, 1, state, &tension, &value), HPR_ERROR_RANGE,
            "outside the range");
    REFUSED(hpr_eos_evaluate(rig.eos, 1, &tension, state, &value, NULL, NULL), HPR_ERROR_RANGE,
            "density");
}
END_TEST

/* The gas of Noble and Abel: p = 0.4 rho e / (1 - b rho). The data scale its sound speed. */
static hpr_status covolume_pressure(void *data, int64_t count, const double *rho, const double *e,
                                    double *p, double *sound2, double *gruneisen)
{
    const double factor = *(const double *)data;
    for (int64_t k = 0; k < count; k++) {
        gruneisen[k] = 0.4 / (1 - 0.1 * rho[k]);
        p[k] = gruneisen[k] * rho[k] * e[k];
        sound2[k] = factor * 1.4 * p[k] / (rho[k] * (1 - 0.1 * rho[k]));
    }
    return factor < 0 ? HPR_ERROR_FILE : HPR_OK;
}

static hpr_status covolume_temperature(void *data, int64_t count, const double *rho,
                                       const double *e, double *t, double *capacity)
{
    (void)data, (void)rho;
    for (int64_t k = 0; k < count; k++) {
        capacity[k] = 2;
        t[k] = e[k] / 2;
    }
    return HPR_OK;
}

START_TEST(a_hosts_equation_is_evaluated_inverted_and_checked)
{
    const double rho = 2, e = 3;
    double factor = 1, p, t, back;
    OK(hpr_eos_create_callback(rig.context, covolume_pressure, covolume_temperature, &factor,
                               &rig.eos));
    OK(hpr_eos_evaluate(rig.eos, 1, &rho, &e, &p, NULL, &t));
    OK(hpr_eos_energy_from_pressure(rig.eos, 1, &rho, &p, &back));
    SMALL(max_difference(3, (const double[]){p, t, back}, (const double[]){3, 1.5, e}), 1e-14);
    OK(hpr_eos_check(rig.eos, 1, &rho, &e, 1e-6));
    REFUSED(hpr_eos_energy_from_entropy(rig.eos, 1, &rho, &e, &p), HPR_ERROR_UNSUPPORTED,
            "entropy");
    factor = 1.001;
    REFUSED(hpr_eos_check(rig.eos, 1, &rho, &e, 1e-6), HPR_ERROR_CALLBACK, "sound_speed_squared");
    factor = NAN;
    REFUSED(hpr_eos_evaluate(rig.eos, 1, &rho, &e, &p, NULL, NULL), HPR_ERROR_CALLBACK, "finite");
    factor = -1;
    REFUSED(hpr_eos_evaluate(rig.eos, 1, &rho, &e, &p, NULL, NULL), HPR_ERROR_CALLBACK, "failed");
}
END_TEST

START_TEST(constants_without_sense_are_refused)
{
    hpr_context *c = rig.context;
    hpr_eos **eos = &rig.eos;
    BAD_ARGUMENT(hpr_eos_create_ideal_gas(c, 1, 1, eos), "gamma");
    BAD_ARGUMENT(hpr_eos_create_ideal_gas(c, 1.4, 0, eos), "cv");
    BAD_ARGUMENT(hpr_eos_create_ideal_gas(c, 1.4, 1, NULL), "eos");
    BAD_ARGUMENT(hpr_eos_create_stiffened_gas(c, NAN, 1, 1, eos), "gamma");
    BAD_ARGUMENT(hpr_eos_create_stiffened_gas(c, 2, 1, -1, eos), "p_inf");
    BAD_ARGUMENT(hpr_eos_create_mie_gruneisen(c, 0, 1, 1, 1, eos), "rho0");
    BAD_ARGUMENT(hpr_eos_create_mie_gruneisen(c, 1, INFINITY, 1, 1, eos), "c0");
    BAD_ARGUMENT(hpr_eos_create_mie_gruneisen(c, 1, 1, -1, 1, eos), "s is");
    BAD_ARGUMENT(hpr_eos_create_mie_gruneisen(c, 1, 1, 1, 0, eos), "gamma0");
    BAD_ARGUMENT(hpr_eos_create_godunov_romenski(c, 1, -1, 1, 1, 1, 1, eos), "k0");
    BAD_ARGUMENT(hpr_eos_create_godunov_romenski(c, 1, 1, 1, 0, 1, 1, eos), "t0");
    BAD_ARGUMENT(hpr_eos_create_godunov_romenski(c, 1, 1, 1, 1, 0, 1, eos), "alpha");
    BAD_ARGUMENT(hpr_eos_create_callback(c, NULL, NULL, NULL, eos), "pressure");
    ck_assert_ptr_null(rig.eos);
    create_eos(IDEAL);
    BAD_ARGUMENT(hpr_eos_set_thermal(rig.eos, 1, 1), "Mie");
    BAD_ARGUMENT(hpr_eos_set_linear_tension(rig.eos, 1), "Mie");
    BAD_ARGUMENT(hpr_eos_evaluate(rig.eos, 1, NULL, NULL, NULL, NULL, NULL), "density");
    hpr_eos_destroy(eos);
    hpr_eos_destroy(NULL);
    rig_solid();
    BAD_ARGUMENT(hpr_eos_set_thermal(rig.eos, 0, 1), "cv");
    OUT_OF_ORDER(hpr_eos_set_thermal(rig.eos, 1, 1), "");
    OUT_OF_ORDER(hpr_eos_set_linear_tension(rig.eos, 1), "");
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("eos");
    TCase *tests = rig_case(suite, "eos");
    tcase_add_loop_test(tests, pressure_temperature_and_sound_speed_are_derivatives_of_the_energy,
                        0, KINDS);
    tcase_add_loop_test(tests, the_constants_mean_what_the_header_says, 0, KINDS);
    tcase_add_loop_test(tests, states_outside_the_range_are_refused, 0, KINDS);
    tcase_add_test(tests, a_hosts_equation_is_evaluated_inverted_and_checked);
    tcase_add_test(tests, constants_without_sense_are_refused);
    return suite;
}
