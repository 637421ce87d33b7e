/* What all laws share: their identity in a saved state, their history variables and their memory.
 */
#include "fixtures/rig.h"

#include "physics/variables.h"

typedef struct {
    int count;
    double numbers[32];
} list;

static void append(void *data, int64_t count, const double *numbers)
{
    list *to = data;
    for (int64_t k = 0; k < count; k++)
        to->numbers[to->count++] = numbers[k];
}

static void expect_identity(const double *words, int count, const double *further)
{
    double own[HPRI_SAVED_CONSTANTS];
    list rest = {0};
    hpri_list_constants(rig.material, own);
    hpri_list_further_constants(rig.material, append, &rest);
    SMALL(max_difference(HPRI_SAVED_CONSTANTS, own, words), 0);
    ck_assert_int_eq(rest.count, count);
    SMALL(max_difference(count, rest.numbers, further), 0);
}

static void finish_material(double beta)
{
    OK(hpr_potential_create_godunov_romenski(rig.eos, 11, 12, beta, &rig.potential));
    OK(hpr_material_create(rig.potential, &rig.material));
}

/* Formats 1 and 2 fix these words: the number of the equation of state, Gamma, cv, T0, rho0, p_inf,
 * c0^2, s, alpha and linear tension; rho0, cs and beta; the number of the flow law, tau1, the yield
 * stress and the exponent; and alpha, T0 and tau2. */
START_TEST(a_gas_keeps_its_saved_words)
{
    OK(hpr_eos_create_stiffened_gas(rig.context, 3, 4, 5, &rig.eos));
    finish_material(0);
    OK(hpr_material_set_relaxation_time(rig.material, 6));
    OK(hpr_material_set_heat(rig.material, 7, 8, 9));
    OK(hpr_material_set_min_pressure(rig.material, -1));
    expect_identity((double[]){0, 2, 4, 0, 0, 5, 0, 0, 0, 0, 11, 12, 0, 1, 6, 0, 0, 7, 8, 9}, 1,
                    (double[]){-1});
}
END_TEST

START_TEST(a_viscoplastic_solid_keeps_its_saved_words)
{
    OK(hpr_eos_create_godunov_romenski(rig.context, 2, 3, 4, 5, 6, 7, &rig.eos));
    finish_material(13);
    OK(hpr_material_set_plasticity(rig.material, 8, 9, 10));
    expect_identity((double[]){2, 7, 4, 5, 2, 0, 3, 0, 6, 0, 11, 12, 13, 2, 9, 8, 10, 0, 0, 0}, 0,
                    NULL);
}
END_TEST

/* Format 2 hashes the number of the flow stress, five constants, the softening, the table and the
 * tension of spall. */
START_TEST(a_yielding_solid_keeps_its_saved_words)
{
    static const double words[] = {1, 5, 6, 7, 2, 0, 9, 4, 0, 1, 11, 12, 0, 4, 0, 0, 0, 0, 0, 0};
    OK(hpr_eos_create_mie_gruneisen(rig.context, 2, 3, 4, 5, &rig.eos));
    OK(hpr_eos_set_thermal(rig.eos, 6, 7));
    OK(hpr_eos_set_linear_tension(rig.eos, 1));
    finish_material(0);
    OK(hpr_material_set_johnson_cook(rig.material, 21, 22, 23, 24, 25));
    OK(hpr_material_set_softening(rig.material, 26, 27, 28));
    expect_identity(words, 9, (double[]){2, 21, 22, 23, 24, 25, 26, 27, 28});
    OK(hpr_material_set_hardening_table(rig.material, 2, (double[]){0, 31}, (double[]){32, 33}));
    OK(hpr_material_set_spall(rig.material, 34));
    expect_identity(words, 14, (double[]){1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 32, 31, 33, 34});
}
END_TEST

START_TEST(constants_beyond_the_header_identify_a_law_too)
{
    static const hpri_law_kind kind = {.number = 50};
    double many[] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, NAN}, few[] = {21, 22};
    const hpri_law eos = {&kind, many, sizeof many, .unsaved = sizeof *many};
    const hpri_law other = {&kind, few, .size = sizeof few};
    OK(hpri_eos_create(rig.context, (hpr_eos){.law = eos}, &rig.eos));
    OK(hpri_potential_create((hpr_potential){.law = other, .eos = rig.eos, .rho0 = 31, .cs = 32},
                             &rig.potential));
    OK(hpr_material_create(rig.potential, &rig.material));
    OK(hpri_set_failure(rig.material, other, "test"));
    expect_identity((double[]){50, 1, 2, 3, 4, 5, 6, 7, 8, 9, 31, 32, -50, 0, 0, 0, 0, 0, 0, 0}, 7,
                    (double[]){50, 21, 22, 10, 11, 21, 22});
}
END_TEST

/* Bit 0 of the index adds a flow stress, and bit 1 spall. */
START_TEST(history_variables_are_found_by_name)
{
    const int yields = _i & 1, spalls = _i >> 1, first = HPRI_VARIABLES(2, HPRI_SHEAR);
    rig_solid();
    OK(hpr_material_add_scalar(rig.material, "dye"));
    OK(spalls ? hpr_material_set_spall(rig.material, 1) : HPR_OK);
    OK(hpr_material_set_hardening(rig.material, 1, 0));
    OK(yields ? HPR_OK : hpr_material_set_plasticity(rig.material, 1, 1, 1));
    const hpri_medium medium = hpri_whole_medium(rig.material, 2);
    ck_assert_int_eq(hpri_component_count(&medium, HPR_VARIABLE_PLASTIC_STRAIN), yields);
    ck_assert_int_eq(hpri_component_count(&medium, HPR_VARIABLE_DAMAGE), spalls);
    ck_assert_int_eq(medium.coupled, first + yields + spalls);
    ck_assert(!yields ||
              hpri_variable_at(&medium, first) == &hpri_variables[HPR_VARIABLE_PLASTIC_STRAIN]);
    ck_assert(!spalls || hpri_history_component(&medium, HPR_VARIABLE_DAMAGE) == first + yields);
    ck_assert(hpri_variable_at(&medium, medium.coupled) == &hpri_variables[HPR_VARIABLE_SCALARS]);
}
END_TEST

START_TEST(a_law_that_cannot_be_set_leaves_the_one_before)
{
    double words[HPRI_SAVED_CONSTANTS];
    rig_solid();
    OK(hpr_material_set_hardening_table(rig.material, 1, (double[]){0}, (double[]){2}));
    hpri_list_constants(rig.material, words);
    rig.countdown = 1;
    REFUSED(hpr_material_set_plasticity(rig.material, 1, 1, 1), HPR_ERROR_MEMORY, "");
    expect_identity(words, 11, (double[]){1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 2});
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("laws");
    TCase *tests = rig_case(suite, "laws");
    tcase_add_test(tests, a_gas_keeps_its_saved_words);
    tcase_add_test(tests, a_viscoplastic_solid_keeps_its_saved_words);
    tcase_add_test(tests, a_yielding_solid_keeps_its_saved_words);
    tcase_add_test(tests, constants_beyond_the_header_identify_a_law_too);
    tcase_add_loop_test(tests, history_variables_are_found_by_name, 0, 4);
    tcase_add_test(tests, a_law_that_cannot_be_set_leaves_the_one_before);
    return suite;
}
