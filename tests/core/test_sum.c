#include "core/sum.h"
#include "suite.h"
#include <float.h>
#include <math.h>

static double sum_of(int count, const double *terms)
{
    hpri_sum sum = {0};
    for (int k = 0; k < count; k++)
        hpri_sum_add(&sum, terms[k]);
    return hpri_sum_value(&sum);
}

START_TEST(a_term_of_any_size_survives_between_two_that_cancel)
{
    for (int exponent = -1074; exponent < 1024; exponent++) {
        const double x = ldexp(exponent % 2 ? M_SQRT2 : -M_PI / 2, exponent);
        ck_assert_double_eq(sum_of(3, (double[]){DBL_MAX, x, -DBL_MAX}), x);
    }
}
END_TEST

START_TEST(rounding_errors_do_not_gather)
{
    hpri_sum sum = {0};
    for (int k = 0; k < 1 << 20; k++)
        hpri_sum_add(&sum, -0.1);
    ck_assert_double_eq(hpri_sum_value(&sum), -0.1 * (1 << 20));
}
END_TEST

START_TEST(terms_that_are_not_finite_show)
{
    ck_assert(sum_of(2, (double[]){1, -INFINITY}) == -INFINITY);
    ck_assert(isnan(sum_of(2, (double[]){NAN, 1})));
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("sum");
    TCase *tests = tcase_create("sum");
    tcase_add_test(tests, a_term_of_any_size_survives_between_two_that_cancel);
    tcase_add_test(tests, rounding_errors_do_not_gather);
    tcase_add_test(tests, terms_that_are_not_finite_show);
    suite_add_tcase(suite, tests);
    return suite;
}
