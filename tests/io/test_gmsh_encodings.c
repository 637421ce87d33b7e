/* Renumbering, reorienting and re-encoding a mesh change nothing. */
#include "encode.h"
#include "files.h"
#include "support/suite.h"

static const encoding ENCODINGS[] = {
    {22, false, false, 8}, {22, true, false, 8}, {22, true, true, 8},   {41, false, false, 8},
    {41, true, false, 8},  {41, true, true, 8},  {40, false, false, 8}, {40, true, false, 8},
    {40, true, true, 8},   {40, true, false, 4}, {40, true, true, 4},   {41, true, false, 4},
    {41, true, true, 4},
};
enum { ENCODING_COUNT = sizeof ENCODINGS / sizeof *ENCODINGS, KNOWN_TO_GMSH = 7, SEEDS = 6 };

/* A box that is periodic in x. */
static hpr_mesh *create_original(int dim)
{
    const double lower[3] = {-0.3, 0.1, 2};
    const double upper[3] = {0.9, 1.1, 2.7};
    hpr_mesh *box = NULL;
    BENCH_OK(hpr_mesh_create_box(bench.context, dim, lower, upper, 0.3, &box));
    BENCH_OK(hpr_mesh_make_periodic(box, 0));
    return box;
}

static void assert_same(const hpr_mesh *original, uint64_t fingerprint)
{
    BENCH_OK(read_mesh());
    ck_assert_uint_eq(mesh_fingerprint(bench.mesh), fingerprint);
    ck_assert_int_eq(bench.mesh->node_count, original->node_count);
    ck_assert_int_eq(bench.mesh->face_count, original->face_count);
    ck_assert_int_eq(mesh_group_size(bench.mesh, "ymax"), mesh_group_size(original, "ymax"));
    ck_assert_double_eq_tol(mesh_measure(bench.mesh), mesh_measure(original), 1e-15);
}

START_TEST(all_encodings_give_one_mesh)
{
    hpr_mesh *original = create_original(_i);
    encode_mesh(original, ENCODINGS[0], 0, MESH_FILE);
    BENCH_OK(read_mesh());
    const uint64_t fingerprint = mesh_fingerprint(bench.mesh);
    for (uint64_t seed = 1; seed <= (uint64_t)SEEDS * ENCODING_COUNT; seed++) {
        encode_mesh(original, ENCODINGS[seed % ENCODING_COUNT], seed, MESH_FILE);
        assert_same(original, fingerprint);
        ck_assert_int_gt(mesh_count(bench.mesh, HPR_MESH_REORIENTED_CELLS), 0);
    }
    hpr_mesh_destroy(&original);
}
END_TEST

/* Otherwise the reader and these tests might share a misreading of the format. */
START_TEST(gmsh_agrees_on_what_the_encodings_mean)
{
    hpr_mesh *original = NULL;
    BENCH_OK(hpr_mesh_create_disc(bench.context, 1, 0.4, &original));
    encode_mesh(original, ENCODINGS[_i], 2, "ours.msh");
    run_program(
        (char *[]){"gmsh", "ours.msh", "-v", "1", "-save", "-save_all", "-o", MESH_FILE, NULL});
    BENCH_OK(read_mesh());
    ck_assert_uint_eq(mesh_fingerprint(bench.mesh), mesh_fingerprint(original));
    hpr_mesh_destroy(&original);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("gmsh_encodings");
    tcase_add_checked_fixture(tests, mesh_bench_setup, mesh_bench_teardown);
    tcase_add_checked_fixture(tests, enter_scratch_folder, leave_scratch_folder);
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, all_encodings_give_one_mesh, 2, 4);
    tcase_add_loop_test(tests, gmsh_agrees_on_what_the_encodings_mean, 0, KNOWN_TO_GMSH);
    Suite *suite = suite_create("gmsh_encodings");
    suite_add_tcase(suite, tests);
    return suite;
}
