#include "suite.h"

#include "core/context.h"
#include "core/exchange.h"

#include <stdlib.h>
#include <string.h>

static hpr_context *context;

static void create_context(void)
{
    unsetenv("HPR_ISA");
    ck_assert_int_eq(hpr_context_create(&context), HPR_OK);
}

static void destroy_context(void)
{
    hpr_context_destroy(&context);
    ck_assert_ptr_null(context);
}

START_TEST(bad_thread_counts_change_nothing)
{
    int32_t threads = 0;
    ck_assert_int_eq(hpr_context_set_threads(context, 1), HPR_OK);
    ck_assert_int_eq(hpr_context_set_threads(context, 0), HPR_ERROR_ARGUMENT);
    ck_assert_int_eq(hpr_context_set_threads(context, 4097), HPR_ERROR_ARGUMENT);
    ck_assert_ptr_nonnull(strstr(hpr_context_message(context), "hpr_context_set_threads: "));
    ck_assert_int_eq(hpr_context_get_threads(context, &threads), HPR_OK);
    ck_assert_int_eq(threads, 1);
}
END_TEST

START_TEST(default_isa_is_the_widest_and_the_environment_overrides_it)
{
    const hpr_isa widest = context->isa;
    for (hpr_isa isa = HPR_ISA_BASELINE; isa <= HPR_ISA_AVX512; isa++) {
        const hpr_status status = hpr_context_set_isa(context, isa);
        if (isa >= widest)
            ck_assert_int_eq(status, isa == widest ? HPR_OK : HPR_ERROR_UNSUPPORTED);

        hpr_context *forced = NULL;
        setenv("HPR_ISA", hpr_isa_string(isa), 1);
        ck_assert_int_eq(hpr_context_create(&forced), status);
        ck_assert(status == HPR_OK ? forced->isa == isa : forced == NULL);
        hpr_context_destroy(&forced);
    }
    hpr_context *unknown = NULL;
    setenv("HPR_ISA", "mmx", 1);
    ck_assert_int_eq(hpr_context_create(&unknown), HPR_ERROR_UNSUPPORTED);
    ck_assert_int_eq(hpr_context_set_isa(context, 3), HPR_ERROR_ARGUMENT);
}
END_TEST

START_TEST(handles_keep_the_context_alive_and_fix_its_settings)
{
    hpri_object *object = hpri_object_create(context, sizeof *object);
    ck_assert_int_eq(hpr_context_set_isa(context, context->isa), HPR_ERROR_ORDER);
    hpr_context_destroy(&context);

    ck_assert_int_eq(hpri_require_unused(object, "setter"), HPR_OK);
    hpri_retain(object);
    ck_assert_int_eq(hpri_require_unused(object, "setter"), HPR_ERROR_ORDER);
    ck_assert_ptr_nonnull(strstr(hpr_context_message(object->context), "setter: "));
    ck_assert(!hpri_release(object));
    ck_assert(hpri_release(object));
    hpri_object_free(object);
}
END_TEST

START_TEST(memory_is_aligned_and_zeroed_and_its_size_cannot_overflow)
{
    for (size_t count = 0; count < 200; count += 13) {
        char *memory = hpri_allocate(context, count, 1);
        ck_assert(memory != NULL && (uintptr_t)memory % 64 == 0);
        for (size_t i = 0; i < count; i++)
            ck_assert_int_eq(memory[i]++, 0);
        hpri_free(context, memory);
    }
    ck_assert_ptr_null(hpri_allocate(context, SIZE_MAX / 8 + 2, 8));
    ck_assert_ptr_nonnull(strstr(hpr_context_message(context), "out of memory"));
}
END_TEST

static void *allocate_askew(void *data, int64_t bytes)
{
    (void)bytes;
    return (char *)data + 8;
}

static void mark_released(void *data, void *memory)
{
    (void)memory;
    *(char *)data = 1;
}

START_TEST(misaligned_memory_from_a_host_is_given_back)
{
    _Alignas(64) char pool[128] = {0};
    ck_assert_int_eq(hpr_context_set_allocator(context, allocate_askew, mark_released, pool),
                     HPR_OK);
    ck_assert_ptr_null(hpri_allocate(context, 1, 1));
    ck_assert_int_eq(pool[0], 1);
    ck_assert_ptr_nonnull(strstr(hpr_context_message(context), "aligned"));
}
END_TEST

START_TEST(messages_take_prefixes_and_are_cut_at_the_end)
{
    hpri_set_message(context, "%g", 0.5);
    hpri_prefix_message(context, "line %d: ", 3);
    ck_assert_str_eq(hpr_context_message(context), "line 3: 0.5");
    for (int i = 0; i < HPRI_MESSAGE_SIZE; i++)
        hpri_prefix_message(context, "ab");
    ck_assert_uint_eq(strlen(hpr_context_message(context)), HPRI_MESSAGE_SIZE - 1);
}
END_TEST

/* As if a second process held the same values. */
static void reduce_with_twin(struct hpri_exchange *self, hpri_reduction operation, double *values,
                             int64_t count)
{
    (void)self;
    for (int i = 0; i < count; i++)
        values[i] *= operation == HPRI_SUM ? 2 : 1;
}

START_TEST(reductions_go_through_the_hooks_if_there_are_any)
{
    double value = 3;
    hpri_reduce(context, HPRI_SUM, &value, 1);
    ck_assert_double_eq(value, 3);
    ck_assert_int_eq(hpri_agree(context, HPR_RETRY), HPR_RETRY);

    struct hpri_exchange twin = {.reduce = reduce_with_twin};
    context->exchange = &twin;
    hpri_reduce(context, HPRI_SUM, &value, 1);
    context->exchange = NULL;
    ck_assert_double_eq(value, 6);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("context");
    TCase *tests = tcase_create("context");
    tcase_add_checked_fixture(tests, create_context, destroy_context);
    tcase_add_test(tests, bad_thread_counts_change_nothing);
    tcase_add_test(tests, default_isa_is_the_widest_and_the_environment_overrides_it);
    tcase_add_test(tests, handles_keep_the_context_alive_and_fix_its_settings);
    tcase_add_test(tests, memory_is_aligned_and_zeroed_and_its_size_cannot_overflow);
    tcase_add_test(tests, misaligned_memory_from_a_host_is_given_back);
    tcase_add_test(tests, messages_take_prefixes_and_are_cut_at_the_end);
    tcase_add_test(tests, reductions_go_through_the_hooks_if_there_are_any);
    suite_add_tcase(suite, tests);
    return suite;
}
