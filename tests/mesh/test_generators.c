#include "fixtures/mesh_checks.h"
#include "support/suite.h"
#include <math.h>

static const double ORIGIN[3] = {0, 0, 0};
static const double UNIT[3] = {1, 1, 1};

static double worst_quality(void)
{
    int64_t cell = 0;
    double quality = 0;
    double position[3];
    BENCH_OK(hpr_mesh_get_worst_cell(bench.mesh, &cell, &quality, position));
    return quality;
}

static double distance(int32_t a, int32_t b)
{
    const hpr_mesh *mesh = bench.mesh;
    double sum = 0;
    for (int i = 0; i < mesh->dim; i++)
        sum += pow(mesh->positions[a * mesh->dim + i] - mesh->positions[b * mesh->dim + i], 2);
    return sqrt(sum);
}

static double mean_edge(void)
{
    const int corners = bench.mesh->dim + 1;
    const int32_t *nodes = bench.mesh->cell_nodes;
    double sum = 0;
    int count = 0;
    for (int32_t corner = 0; corner < bench.mesh->cell_count * corners; corner++)
        for (int32_t other = corner - corner % corners; other < corner; other++, count++)
            sum += distance(nodes[corner], nodes[other]);
    return sum / count;
}

START_TEST(a_square_has_nearly_equilateral_rows)
{
    BENCH_OK(hpr_mesh_create_box(bench.context, 2, ORIGIN, UNIT, 1.0 / 64, &bench.mesh));
    assert_mesh_consistent(bench.mesh);
    ck_assert_int_le(mesh_count(bench.mesh, HPR_MESH_CELLS), 9600);
    ck_assert_int_eq(mesh_group_size(bench.mesh, "ymin"), 64);
    ck_assert_int_eq(mesh_group_size(bench.mesh, "xmax"), 74);
    ck_assert_double_eq_tol(mean_edge() * 64, 1, 0.01);
    ck_assert_double_gt(worst_quality(), 0.8);
}
END_TEST

START_TEST(a_box_is_filled_and_its_sides_are_named)
{
    const char *const names[] = {"xmin", "xmax", "ymin", "ymax", "zmin", "zmax"};
    const double lower[3] = {-0.3, 0.1, 2};
    const double upper[3] = {0.9, 1.1, 2.7};
    const int dim = _i;
    BENCH_OK(hpr_mesh_create_box(bench.context, dim, lower, upper, 0.1, &bench.mesh));
    const hpr_mesh *mesh = bench.mesh;
    assert_mesh_consistent(mesh);
    ck_assert_double_eq_tol(mesh_measure(mesh), dim == 2 ? 1.2 : 0.84, 1e-14);
    ck_assert_double_eq_tol(mean_edge(), 0.1, 0.01);
    ck_assert_double_gt(worst_quality(), 0.6);
    ck_assert_int_eq(mesh_count(mesh, HPR_MESH_REORIENTED_CELLS), 0);
    ck_assert_int_eq(mesh_count(mesh, HPR_MESH_UNUSED_NODES), 0);
    ck_assert_int_eq(mesh->group_count, 2L * dim);
    for (int g = 0; g < 2 * dim; g++) {
        ck_assert_str_eq(mesh->groups[g].name, names[g]);
        ck_assert_int_eq(mesh->groups[g].tag, g + 1);
        for (int32_t i = 0; i < mesh->groups[g].face_count; i++) {
            const int32_t side = mesh->face_sides[2 * (size_t)mesh->groups[g].faces[i]];
            const int32_t first = side - side % (dim + 1);
            for (int32_t corner = first; corner <= first + dim; corner++) {
                if (corner == side)
                    continue;
                ck_assert_double_eq(mesh->positions[mesh->cell_nodes[corner] * dim + g / 2],
                                    (g % 2 ? upper : lower)[g / 2]);
                ck_assert_int_ge(mesh->side_twins[corner], 0);
            }
        }
    }
}
END_TEST

START_TEST(a_disc_is_a_regular_polygon)
{
    BENCH_OK(hpr_mesh_create_disc(bench.context, 2, 0.1, &bench.mesh));
    assert_mesh_consistent(bench.mesh);
    const double sides = (double)mesh_group_size(bench.mesh, "outer");
    ck_assert_int_eq(bench.mesh->group_count, 1);
    ck_assert_double_eq_tol(mesh_measure(bench.mesh), 2 * sides * sin(2 * acos(-1) / sides), 1e-13);
    ck_assert_double_eq_tol(mean_edge(), 0.1, 0.003);
    ck_assert_double_gt(worst_quality(), 0.8);
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_REORIENTED_CELLS), 0);
}
END_TEST

/* On a Hilbert curve, unlike a Z curve, no step is much longer than a cell. */
START_TEST(successive_cells_are_close)
{
    const double size = 1.0 / 12;
    BENCH_OK(hpr_mesh_create_box(bench.context, _i, ORIGIN, UNIT, size, &bench.mesh));
    const int32_t *nodes = bench.mesh->cell_nodes;
    double longest = 0;
    for (int32_t first = _i + 1; first < bench.mesh->cell_count * (_i + 1); first += _i + 1)
        longest = fmax(longest, distance(nodes[first], nodes[first - _i - 1]));
    ck_assert_double_lt(longest, 3 * size);
}
END_TEST

START_TEST(bad_sizes_are_refused_before_any_allocation)
{
    hpr_context *c = bench.context;
    const double sizes[] = {1e-9, 1e-320, 0, -1, NAN, INFINITY};
    for (int i = 0; i < 6; i++) {
        const char *text = i < 2 ? "the limit is 200000000" : "must be positive and finite";
        for (int dim = 2; dim <= 3; dim++)
            bench_refused(hpr_mesh_create_box(c, dim, ORIGIN, UNIT, sizes[i], &bench.mesh),
                          HPR_ERROR_ARGUMENT, text);
        bench_refused(hpr_mesh_create_disc(c, 1, sizes[i], &bench.mesh), HPR_ERROR_ARGUMENT, text);
    }
    bench_refused(hpr_mesh_create_box(c, 2, UNIT, ORIGIN, 1, &bench.mesh), HPR_ERROR_ARGUMENT,
                  "from 1 to 0 in x");
    bench_refused(hpr_mesh_create_disc(c, -1, 1, &bench.mesh), HPR_ERROR_ARGUMENT, "radius");
    ck_assert_int_eq(bench.largest_block, 0);
}
END_TEST

START_TEST(every_allocation_may_fail)
{
    hpr_status status = HPR_ERROR_MEMORY;
    for (int64_t n = 1; status == HPR_ERROR_MEMORY; n++) {
        ck_assert_int_eq(bench.blocks, 0);
        bench.countdown = n;
        status = _i == 1 ? hpr_mesh_create_disc(bench.context, 1, 0.5, &bench.mesh)
                         : hpr_mesh_create_box(bench.context, _i, ORIGIN, UNIT, 1, &bench.mesh);
        ck_assert_int_eq(status, bench.countdown == 0 ? HPR_ERROR_MEMORY : HPR_OK);
    }
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("generators");
    tcase_add_checked_fixture(tests, mesh_bench_setup, mesh_bench_teardown);
    tcase_set_timeout(tests, 120);
    tcase_add_test(tests, a_square_has_nearly_equilateral_rows);
    tcase_add_loop_test(tests, a_box_is_filled_and_its_sides_are_named, 2, 4);
    tcase_add_test(tests, a_disc_is_a_regular_polygon);
    tcase_add_loop_test(tests, successive_cells_are_close, 2, 4);
    tcase_add_test(tests, bad_sizes_are_refused_before_any_allocation);
    tcase_add_loop_test(tests, every_allocation_may_fail, 1, 4);
    Suite *suite = suite_create("generators");
    suite_add_tcase(suite, tests);
    return suite;
}
