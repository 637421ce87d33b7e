/* Runs one suite. CK_RUN_CASE picks a case, and CK_FORK=no helps a debugger. */
#include "suite.h"

#include <stdlib.h>

int main(void)
{
    /* Check's own limit of four seconds is too short for a busy machine or a sanitizer. */
    if (setenv("CK_DEFAULT_TIMEOUT", "600", 0) != 0)
        return EXIT_FAILURE;

    SRunner *runner = srunner_create(test_suite());
    srunner_run_all(runner, CK_ENV);
    const int failed = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failed == 0 ? EXIT_SUCCESS : EXIT_FAILURE;
}
