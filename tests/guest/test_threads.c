/* The library inside a host that has threads of its own. CI runs this under ThreadSanitizer too. */
#include "host.h"

#include <pthread.h>
#include <stdatomic.h>
#ifdef _OPENMP
#include <omp.h>
#endif

enum { STEPS = 3 };

/* Returns the host if all went well. Check's assertions are for the main thread alone. */
static void *simulate(void *data)
{
    host *self = data;
    hpr_status status = host_create(self);
    for (int step = 0; step < STEPS && status == HPR_OK; step++)
        status = hpr_solver_step(self->solver, 1);
    return status == HPR_OK ? self : NULL;
}

static void assert_same_as_alone(host *self)
{
    host alone = {.kind = self->kind, .threads = 1};
    ck_assert_ptr_nonnull(simulate(&alone));
    ck_assert_uint_eq(host_fingerprint(self), host_fingerprint(&alone));
    host_destroy(&alone);
    host_destroy(self);
}

START_TEST(two_solvers_run_at_once)
{
    host hosts[2] = {{.kind = (host_material)_i}, {.kind = (host_material)_i}};
    pthread_t threads[2];
    for (int i = 0; i < 2; i++)
        ck_assert_int_eq(pthread_create(&threads[i], NULL, simulate, &hosts[i]), 0);
    for (int i = 0; i < 2; i++) {
        void *result = NULL;
        ck_assert_int_eq(pthread_join(threads[i], &result), 0);
        ck_assert_ptr_nonnull(result);
    }
    for (int i = 0; i < 2; i++)
        assert_same_as_alone(&hosts[i]);
}
END_TEST

#ifdef _OPENMP
/* For each callback, the largest team below the host's own level, and whether it was ever called
 * from another thread than the library's caller. */
static atomic_int largest_team[CALLBACK_COUNT], strayed[CALLBACK_COUNT];
static _Thread_local bool is_caller;
static int host_level;

static void watch_threads(host_callback callback)
{
    const int team = omp_get_level() > host_level ? omp_get_num_threads() : 1;
    if (team > largest_team[callback])
        largest_team[callback] = team;
    if (!is_caller)
        strayed[callback] = 1;
}

START_TEST(threads_are_set_by_context_and_the_hosts_settings_stay)
{
    omp_set_num_threads(5);
    omp_set_max_active_levels(4);
    is_caller = true;
    host self = {.kind = HOST_OWN_LAWS, .threads = 3, .observe = watch_threads};
    ck_assert_ptr_nonnull(simulate(&self));
    ck_assert_int_eq(largest_team[CALLBACK_PRESSURE], 3);
    for (int callback = CALLBACK_WALL; callback < CALLBACK_COUNT; callback++)
        ck_assert(largest_team[callback] > 0 && !strayed[callback]);
    ck_assert_int_eq(omp_get_max_threads(), 5);
    ck_assert_int_eq(omp_get_max_active_levels(), 4);
    assert_same_as_alone(&self);
}
END_TEST

START_TEST(calls_from_a_parallel_region_run_on_one_thread)
{
    host hosts[2];
    void *results[2];
    omp_set_max_active_levels(4);
    host_level = 1;
#pragma omp parallel for num_threads(2)
    for (int i = 0; i < 2; i++) {
        hosts[i] = (host){.kind = HOST_OWN_LAWS, .threads = 3, .observe = watch_threads};
        results[i] = simulate(&hosts[i]);
    }
    ck_assert_int_eq(largest_team[CALLBACK_PRESSURE], 1);
    for (int i = 0; i < 2; i++) {
        ck_assert_ptr_nonnull(results[i]);
        assert_same_as_alone(&hosts[i]);
    }
}
END_TEST
#endif

Suite *test_suite(void)
{
    Suite *suite = suite_create("threads");
    TCase *tests = tcase_create("threads");
    tcase_add_loop_test(tests, two_solvers_run_at_once, HOST_GAS, HOST_OWN_LAWS + 1);
#ifdef _OPENMP
    tcase_add_test(tests, threads_are_set_by_context_and_the_hosts_settings_stay);
    tcase_add_test(tests, calls_from_a_parallel_region_run_on_one_thread);
#endif
    suite_add_tcase(suite, tests);
    return suite;
}
