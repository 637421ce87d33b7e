/* The library inside a host that traps floating-point faults, or has its own rounding. */
#define _GNU_SOURCE
#include "host.h"

#include <fenv.h>
#include <stdlib.h>
#ifdef __x86_64__
#include <xmmintrin.h>
#endif

enum { FAULTS = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW };

/* Their numbers of cells and faces leave lanes idle. One thread, so that its flags tell all. */
static const host PROBLEMS[] = {
    {.order = 1},
    {.order = 2, .kind = HOST_METAL},
    {.order = 3, .kind = HOST_METAL, .original_scheme = true},
    {.order = 3, .kind = HOST_OWN_LAWS},
    {.order = 4, .original_scheme = true},
    {.order = 5},
    {.order = 2, .dimension = 3, .original_scheme = true},
    {.order = 3, .dimension = 3, .kind = HOST_METAL},
};

static void exercise(host self)
{
    static double values[9 * 1000];
    const double points[] = {0.5, 0.5, 0, 7, 7, 0};
    hpr_recon *recon = NULL;
    self.threads = 1;
    ASSERT_OK(&self, host_create(&self));
    for (int step = 0; step < 5; step++)
        ASSERT_OK(&self, hpr_solver_step(self.solver, 1));
    ASSERT_OK(&self, hpr_solver_get_handles(self.solver, &recon, NULL, NULL, NULL));
    for (hpr_field field = 0; hpr_field_components(field) > 0; field++) {
        ASSERT_OK(&self, hpr_state_get_field(self.state, field, values));
        ASSERT_OK(&self, hpr_recon_sample(recon, 2, points, field, values));
        ASSERT_OK(&self, hpr_recon_measure_error(recon, host_initial, &self, 1, &field, values));
    }
    host_destroy(&self);
}

START_TEST(nothing_traps_on_any_instruction_set)
{
    int tried = 0;
    for (hpr_isa isa = HPR_ISA_BASELINE; isa <= HPR_ISA_AVX512; isa++) {
        hpr_context *context = NULL;
        setenv("HPR_ISA", hpr_isa_string(isa), 1);
        if (hpr_context_create(&context) != HPR_OK)
            continue;
        hpr_context_destroy(&context);
        tried++;

        /* Where the processor cannot trap, the flags still show a fault. */
        feclearexcept(FE_ALL_EXCEPT);
        feenableexcept(FAULTS);
        const int traps = fegetexcept();
        exercise(PROBLEMS[_i]);
        ck_assert_int_eq(fegetexcept(), traps);
        ck_assert_int_eq(fetestexcept(FAULTS), 0);
        fedisableexcept(FAULTS);
    }
    ck_assert_int_gt(tried, 0);
}
END_TEST

static unsigned control_bits(void)
{
#ifdef __x86_64__
    return _mm_getcsr() & ~(unsigned)_MM_EXCEPT_MASK; /* flush-to-zero among them */
#else
    return (unsigned)fegetround();
#endif
}

START_TEST(the_hosts_mode_stays)
{
    fesetround(FE_TOWARDZERO);
    const unsigned before = control_bits();
    exercise(PROBLEMS[1]);
    ck_assert_uint_eq(control_bits(), before);
    ck_assert_int_eq(fegetround(), FE_TOWARDZERO);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("floating point");
    TCase *tests = tcase_create("floating point");
    tcase_add_loop_test(tests, nothing_traps_on_any_instruction_set, 0,
                        sizeof PROBLEMS / sizeof *PROBLEMS);
    tcase_add_test(tests, the_hosts_mode_stays);
    suite_add_tcase(suite, tests);
    return suite;
}
