/* Meshes from a host's arrays: numbering, groups, and the faults that are named. */
#include "core/sort.h"
#include "fixtures/mesh_checks.h"
#include "mesh/assemble/build.h"
#include "support/suite.h"
#include <math.h>
#include <stdlib.h>

/* A unit square, an unused node, and three nodes for making faults. z is to be ignored. */
static const double POINTS[][3] = {{0, 0, 7}, {1, 0, 0},     {1, 1, 0},     {0, 1, 0},
                                   {9, 9, 0}, {0.7, 0.2, 0}, {0.5, 0.5, 0}, {2, 0, 0}};
static const int64_t SQUARE[] = {0, 1, 2, 0, 3, 2};

static hpr_status create(int64_t cell_count, const int64_t *cells)
{
    return hpr_mesh_create(bench.context, 2, 8, POINTS[0], cell_count, cells, &bench.mesh);
}

START_TEST(the_host_keeps_its_numbering)
{
    BENCH_OK(create(2, SQUARE));
    assert_mesh_consistent(bench.mesh);
    int64_t cells[6];
    double positions[8][3];
    const int64_t oriented[6] = {0, 1, 2, 0, 2, 3};
    BENCH_OK(hpr_mesh_get_cells(bench.mesh, cells));
    BENCH_OK(hpr_mesh_get_positions(bench.mesh, positions[0]));
    ck_assert_mem_eq(cells, oriented, sizeof cells);
    ck_assert_double_eq(positions[4][0], 9);
    ck_assert_double_eq(positions[0][2], 0);
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_NODES), 8);
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_UNUSED_NODES), 4);
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_REORIENTED_CELLS), 1);
    ck_assert_int_eq(mesh_group_size(bench.mesh, "untagged"), 4);
}
END_TEST

START_TEST(quality_matches_known_shapes)
{
    const double regular[] = {1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1};
    int64_t cell = -1;
    double quality = 0;
    double at[3];
    BENCH_OK(create(2, (const int64_t[]){1, 7, 2, 0, 1, 2}));
    BENCH_OK(hpr_mesh_get_worst_cell(bench.mesh, &cell, &quality, at));
    ck_assert_double_eq_tol(quality, 2 * (sqrt(2) - 1), 1e-15);
    hpr_mesh_destroy(&bench.mesh);

    BENCH_OK(create(2, (const int64_t[]){0, 2, 3, 0, 5, 2}));
    BENCH_OK(hpr_mesh_get_worst_cell(bench.mesh, &cell, &quality, at));
    ck_assert_int_eq(cell, 1);
    ck_assert_double_eq_tol(at[1], 0.4, 1e-15);
    hpr_mesh_destroy(&bench.mesh);

    BENCH_OK(hpr_mesh_create(bench.context, 3, 4, regular, 1, (const int64_t[]){0, 1, 2, 3},
                             &bench.mesh));
    BENCH_OK(hpr_mesh_get_worst_cell(bench.mesh, &cell, &quality, at));
    ck_assert_double_eq_tol(quality, 1, 1e-15);
    ck_assert_double_eq_tol(mesh_measure(bench.mesh), 8.0 / 3, 1e-15);
}
END_TEST

START_TEST(faulty_cells_are_named)
{
    bench_refused(create(2, (const int64_t[]){0, 1, 2, 0, 6, 2}), HPR_ERROR_MESH,
                  "cell 1 (nodes 0, 6, 2) at (0.5, 0.5) is flat");
    bench_refused(create(1, (const int64_t[]){0, 0, 0}), HPR_ERROR_MESH, "is flat");
    bench_refused(
        create(2, (const int64_t[]){0, 1, 2, 0, 5, 2}), HPR_ERROR_MESH,
        "folded: cells 0 and 1 lie on the same side of the face (nodes 0, 2) at (0.5, 0.5)");
    bench_refused(create(3, (const int64_t[]){0, 2, 3, 0, 1, 2, 0, 5, 2}), HPR_ERROR_MESH,
                  "not a manifold: cells 0, 1 and 2 share");
    bench_refused(create(3, (const int64_t[]){0, 1, 2, 2, 1, 0, 0, 2, 3}), HPR_ERROR_MESH,
                  "repeats cell 0");
    bench_refused(create(1, (const int64_t[]){0, 1, 8}), HPR_ERROR_ARGUMENT, "cell 0 has node 8");
    bench_refused(create(0, SQUARE), HPR_ERROR_ARGUMENT, "cell_count is 0");
    const double bad[] = {0, 0, 0, 1, NAN, 0, 0, 1, 0};
    bench_refused(hpr_mesh_create(bench.context, 2, 3, bad, 1, SQUARE, &bench.mesh), HPR_ERROR_MESH,
                  "node 1 has y = nan");
    ck_assert_ptr_null(bench.mesh);
}
END_TEST

START_TEST(groups_may_overlap_and_leave_the_rest_untagged)
{
    BENCH_OK(create(2, SQUARE));
    hpr_mesh *mesh = bench.mesh;
    BENCH_OK(hpr_mesh_add_group(mesh, "two walls", 7, 3, (const int64_t[]){1, 0, 1, 2, 0, 1}));
    BENCH_OK(hpr_mesh_add_group(mesh, "7", 3, 1, (const int64_t[]){1, 0}));
    ck_assert_int_eq(mesh_group_size(mesh, "two walls"), 2);
    ck_assert_int_eq(mesh_group_size(mesh, "7"), 1);
    ck_assert_int_eq(mesh_group_size(mesh, "0"), 2);
    int32_t group = 0;
    bench_refused(hpri_mesh_find_group(mesh, "wall", &group), HPR_ERROR_ARGUMENT,
                  "it has \"two walls\" (7), \"7\" (3), \"untagged\" (0)");
    BENCH_OK(hpr_mesh_add_group(mesh, "rest", 1, 2, (const int64_t[]){2, 3, 3, 0}));
    ck_assert_int_eq(mesh_count(mesh, HPR_MESH_GROUPS), 3);
    assert_mesh_consistent(mesh);
}
END_TEST

START_TEST(faulty_groups_change_nothing)
{
    BENCH_OK(create(2, SQUARE));
    hpr_mesh *mesh = bench.mesh;
    BENCH_OK(hpr_mesh_add_group(mesh, "a", 1, 1, SQUARE));
    bench_refused(hpr_mesh_add_group(mesh, "a", 2, 1, SQUARE), HPR_ERROR_ARGUMENT, "clash");
    bench_refused(hpr_mesh_add_group(mesh, "b", 1, 1, SQUARE), HPR_ERROR_ARGUMENT, "clash");
    bench_refused(hpr_mesh_add_group(mesh, "default", 2, 1, SQUARE), HPR_ERROR_ARGUMENT,
                  "reserved");
    bench_refused(hpr_mesh_add_group(mesh, "b", 2, 1, (const int64_t[]){0, 2}), HPR_ERROR_MESH,
                  "between two cells");
    const int64_t strangers[][2] = {{1, 3}, {0, 4}, {0, 0}, {0, -1}, {0, 8}};
    for (int i = 0; i < 5; i++)
        bench_refused(hpr_mesh_add_group(mesh, "b", 2, 1, strangers[i]), HPR_ERROR_MESH,
                      "not a face");
    for (int64_t n = 1; mesh->group_count == 2; n++) {
        bench.countdown = n;
        const hpr_status status = hpr_mesh_add_group(mesh, "b", 2, 1, &SQUARE[1]);
        ck_assert_int_eq(status, mesh->group_count == 2 ? HPR_ERROR_MEMORY : HPR_OK);
        assert_mesh_consistent(mesh);
    }
    hpri_retain(mesh);
    ck_assert_int_eq(hpr_mesh_add_group(mesh, "c", 3, 1, SQUARE), HPR_ERROR_ORDER);
    ck_assert_int_eq(hpr_mesh_make_periodic(mesh, 0), HPR_ERROR_ORDER);
    hpr_mesh_destroy(&mesh);
}
END_TEST

/* A strip of four triangles, of which this part owns the first. */
START_TEST(a_part_follows_its_global_ids)
{
    const double points[][3] = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {1, 1, 0}, {2, 0, 0}, {2, 1, 0}};
    const hpri_mesh_input input = {
        .dim = 2,
        .node_count = 6,
        .positions = points[0],
        .cell_count = 4,
        .cell_nodes = (const int64_t[]){4, 5, 3, 0, 1, 2, 1, 3, 2, 1, 4, 3},
        .ghost_count = 3,
        .ghost_halos = (const uint8_t[]){HPRI_HALO_FACING_CELLS + 3, HPRI_HALO_NEAR_CELLS,
                                         HPRI_HALO_FACING_CELLS},
        .cell_ids = (const int64_t[]){5000000000, 30, 20, 10},
        .node_ids = (const int64_t[]){60, 50, 40, 30, 20, 10},
    };
    BENCH_OK(hpri_mesh_build(bench.context, &input, &bench.mesh));
    const hpr_mesh *mesh = bench.mesh;
    assert_mesh_consistent(mesh);
    ck_assert_int_eq(mesh->cell_ids[0], 5000000000);
    ck_assert_int_eq(mesh->active_count, 3);
    ck_assert_int_eq(mesh->interior_count, 1);
    ck_assert_int_eq(mesh->face_count, 3);
    ck_assert_int_eq(mesh->cell_ids[mesh->face_sides[0] / 3], 10);
    ck_assert_int_eq(mesh->node_ids[hpri_mesh_side_node(mesh, mesh->face_sides[0], 0)], 20);
}
END_TEST

START_TEST(sorting_handles_ties_and_patterns)
{
    enum { COUNT = 5000 };
    hpri_keyed *entries = calloc(COUNT, sizeof *entries);
    uint64_t seed = 1;
    int64_t balance = 0;
    for (int32_t i = 0; i < COUNT; i++) {
        const int64_t keys[] = {bench_random(&seed, 50), 0, COUNT - i, abs(i - COUNT / 2)};
        entries[i].key = (uint64_t)keys[_i];
        balance += keys[_i];
    }
    hpri_sort(entries, COUNT);
    bool sorted = true;
    for (int32_t i = 0; i < COUNT; i++) {
        sorted = sorted && (i == 0 || entries[i - 1].key <= entries[i].key);
        balance -= (int64_t)entries[i].key;
    }
    free(entries);
    ck_assert(sorted && balance == 0);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("arrays");
    tcase_add_checked_fixture(tests, mesh_bench_setup, mesh_bench_teardown);
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, the_host_keeps_its_numbering);
    tcase_add_test(tests, quality_matches_known_shapes);
    tcase_add_test(tests, faulty_cells_are_named);
    tcase_add_test(tests, groups_may_overlap_and_leave_the_rest_untagged);
    tcase_add_test(tests, faulty_groups_change_nothing);
    tcase_add_test(tests, a_part_follows_its_global_ids);
    tcase_add_loop_test(tests, sorting_handles_ties_and_patterns, 0, 4);
    Suite *suite = suite_create("arrays");
    suite_add_tcase(suite, tests);
    return suite;
}
