#include "fixtures/mesh_checks.h"
#include "support/suite.h"
#include <stdlib.h>

static const double LOWER[3] = {-0.3, 0.1, 2};

static void create_box(int dim, int cells_across)
{
    const double upper[3] = {LOWER[0] + 0.1 * cells_across, LOWER[1] + 0.1 * cells_across,
                             LOWER[2] + 0.1 * cells_across};
    BENCH_OK(hpr_mesh_create_box(bench.context, dim, LOWER, upper, 0.1, &bench.mesh));
}

/* Rebuilds the bench's mesh from its arrays, with each coordinate off by up to `noise`. */
static void perturb(double noise)
{
    hpr_mesh *old = bench.mesh;
    double *positions = calloc((size_t)old->node_count, sizeof(double[3]));
    int64_t *cells = calloc((size_t)old->cell_count, sizeof(int64_t[4]));
    BENCH_OK(hpr_mesh_get_positions(old, positions));
    BENCH_OK(hpr_mesh_get_cells(old, cells));
    uint64_t seed = 3;
    for (int32_t i = 0; i < 3 * old->node_count; i++)
        positions[i] += noise * (double)bench_random(&seed, 1000) / 1000;
    BENCH_OK(hpr_mesh_create(bench.context, old->dim, old->node_count, positions, old->cell_count,
                             cells, &bench.mesh));
    hpr_mesh_destroy(&old);
    free(positions);
    free(cells);
}

START_TEST(a_box_closes_axis_by_axis)
{
    const char *const names[] = {"xmax", "ymin", "zmax"};
    const int dim = 2 + _i % 2;
    create_box(dim, 1 + _i / 2);
    for (int axis = dim; axis-- > 0;) {
        const int64_t before = mesh_count(bench.mesh, HPR_MESH_BOUNDARY_FACES);
        const int64_t side = mesh_group_size(bench.mesh, names[axis]);
        BENCH_OK(hpr_mesh_make_periodic(bench.mesh, axis));
        BENCH_OK(hpr_mesh_make_periodic(bench.mesh, axis));
        assert_mesh_consistent(bench.mesh);
        ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_BOUNDARY_FACES), before - 2 * side);
        ck_assert_int_eq(mesh_group_size(bench.mesh, names[axis]), 0);
        ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_PERIODS), dim - axis);
    }
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_BOUNDARY_FACES), 0);

    /* A torus has two triangles a node; the cubic lattice has six tetrahedra a node. */
    int64_t masters = 0;
    for (int32_t node = 0; node < bench.mesh->node_count; node++)
        masters += bench.mesh->node_master[node] == node;
    ck_assert_int_eq(bench.mesh->cell_count, masters * (dim == 2 ? 2 : 6));
}
END_TEST

START_TEST(rounded_coordinates_are_snapped)
{
    create_box(_i, 5);
    perturb(1e-7);
    for (int axis = 0; axis < _i; axis++)
        BENCH_OK(hpr_mesh_make_periodic(bench.mesh, axis));
    assert_mesh_consistent(bench.mesh);
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_BOUNDARY_FACES), 0);
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_GROUPS), 0);
}
END_TEST

START_TEST(a_mesh_one_cell_wide_is_too_coarse)
{
    const double points[] = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0};
    BENCH_OK(hpr_mesh_create(bench.context, 2, 4, points, 2, (const int64_t[]){0, 1, 2, 0, 2, 3},
                             &bench.mesh));
    bench_refused(hpr_mesh_make_periodic(bench.mesh, 0), HPR_ERROR_MESH, "too coarse");
    bench_refused(hpr_mesh_make_periodic(bench.mesh, 2), HPR_ERROR_ARGUMENT, "axis is 2");
    assert_mesh_consistent(bench.mesh);
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_PERIODS), 0);
}
END_TEST

START_TEST(unlike_nodes_are_located)
{
    const double points[] = {0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0, 1, 0.5, 0};
    BENCH_OK(hpr_mesh_create(bench.context, 2, 5, points, 3,
                             (const int64_t[]){0, 1, 4, 0, 4, 3, 4, 2, 3}, &bench.mesh));
    bench_refused(hpr_mesh_make_periodic(bench.mesh, 0), HPR_ERROR_MESH,
                  "in x: node 4 at (1, 0.5) has no partner");
    hpr_mesh_destroy(&bench.mesh);
    BENCH_OK(hpr_mesh_create_disc(bench.context, 1, 0.2, &bench.mesh));
    bench_refused(hpr_mesh_make_periodic(bench.mesh, 0), HPR_ERROR_MESH, "no flat sides");
}
END_TEST

/* Two pyramids, tip to tip, whose square bases are cut along different diagonals. */
START_TEST(unlike_faces_are_located)
{
    const double points[][3] = {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0},    {0, 0, 2},
                                {1, 0, 2}, {1, 1, 2}, {0, 1, 2}, {0.5, 0.5, 1}};
    const int64_t cells[] = {0, 1, 2, 8, 2, 3, 0, 8, 5, 6, 7, 8, 7, 4, 5, 8};
    BENCH_OK(hpr_mesh_create(bench.context, 3, 9, points[0], 4, cells, &bench.mesh));
    bench_refused(hpr_mesh_make_periodic(bench.mesh, 2), HPR_ERROR_MESH, "in z: the face (nodes");
}
END_TEST

START_TEST(a_failed_allocation_leaves_the_mesh_whole)
{
    create_box(2, 3);
    const int64_t blocks = bench.blocks;
    for (int64_t n = 1; bench.mesh->period_count == 0; n++) {
        bench.countdown = n;
        const hpr_status status = hpr_mesh_make_periodic(bench.mesh, 0);
        ck_assert_int_eq(status, bench.mesh->period_count == 0 ? HPR_ERROR_MEMORY : HPR_OK);
        ck_assert_int_eq(bench.blocks, blocks);
        assert_mesh_consistent(bench.mesh);
    }
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("periodic");
    tcase_add_checked_fixture(tests, mesh_bench_setup, mesh_bench_teardown);
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, a_box_closes_axis_by_axis, 0, 10);
    tcase_add_loop_test(tests, rounded_coordinates_are_snapped, 2, 4);
    tcase_add_test(tests, a_mesh_one_cell_wide_is_too_coarse);
    tcase_add_test(tests, unlike_nodes_are_located);
    tcase_add_test(tests, unlike_faces_are_located);
    tcase_add_test(tests, a_failed_allocation_leaves_the_mesh_whole);
    Suite *suite = suite_create("periodic");
    suite_add_tcase(suite, tests);
    return suite;
}
