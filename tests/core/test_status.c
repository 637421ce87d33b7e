#include "suite.h"

#include <hpr/status.h>
#include <hpr/version.h>

START_TEST(every_status_has_its_own_text)
{
    for (hpr_status a = -1; a <= HPR_ERROR_UNSUPPORTED; a++)
        for (hpr_status b = a + 1; b <= HPR_ERROR_UNSUPPORTED; b++)
            ck_assert_str_ne(hpr_status_string(a), hpr_status_string(b));
    ck_assert_str_eq(hpr_status_string(INT32_MAX), "unknown status");
}
END_TEST

START_TEST(library_has_the_version_of_the_headers)
{
    int32_t major = -1, minor = -1, patch = -1;
    hpr_version(&major, NULL, NULL);
    hpr_version(NULL, &minor, &patch);
    ck_assert_int_eq(major, HPR_VERSION_MAJOR);
    ck_assert_int_eq(minor, HPR_VERSION_MINOR);
    ck_assert_int_eq(patch, HPR_VERSION_PATCH);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("status");
    TCase *tests = tcase_create("status");
    tcase_add_test(tests, every_status_has_its_own_text);
    tcase_add_test(tests, library_has_the_version_of_the_headers);
    suite_add_tcase(suite, tests);
    return suite;
}
