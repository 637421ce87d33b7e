#include "fixtures/mesh_checks.h"
#include "mesh/geometry.h"
#include "support/suite.h"
#include <math.h>
#include <stdio.h>

static const double ORIGIN[3] = {0, 0, 0};
static const double UNIT[3] = {1, 1, 1};

static const hpri_region *region_named(const char *name)
{
    int32_t index = -1;
    BENCH_OK(hpri_mesh_find_region(bench.mesh, name, &index));
    return &bench.mesh->regions[index];
}

static double region_measure(const char *name)
{
    const hpri_region *region = region_named(name);
    double sum = 0;
    for (int32_t i = 0; i < region->cell_count; i++)
        sum += hpri_simplex_volume(bench.mesh->dim,
                                   hpri_mesh_initial_corners(bench.mesh, region->cells[i]).x);
    return sum;
}

/* The cells of a region fill its box exactly only if none crosses a side. */
START_TEST(cells_conform_to_boxes)
{
    const int dim = _i;
    const double boxes[4][3] = {
        {0.13, 0.41, -5}, {0.3, 0.77, 0.52}, {0.1 + 0.2, 0, 0}, {1, 0.41, 1}};
    double points[4 * 3];
    for (int k = 0; k < 4 * dim; k++)
        points[k] = boxes[k / dim][k % dim];
    BENCH_OK(hpr_mesh_create_box_with_planes(bench.context, dim, ORIGIN, UNIT, 0.1, 4, points,
                                             &bench.mesh));
    BENCH_OK(hpr_mesh_add_box_region(bench.mesh, "core", 4, boxes[0], boxes[1]));
    BENCH_OK(hpr_mesh_add_box_region(bench.mesh, "foot", 9, boxes[2], boxes[3]));
    ck_assert_double_eq_tol(region_measure("core"), 0.17 * 0.36 * (dim == 3 ? 0.52 : 1), 1e-14);
    ck_assert_double_eq_tol(region_measure("9"), 0.7 * 0.41, 1e-14);
    ck_assert_double_eq_tol(mesh_measure(bench.mesh), 1, 1e-14);
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_GROUPS), 2L * dim);
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_REORIENTED_CELLS), 0);

    int64_t cell = 0;
    double quality = 0, position[3];
    BENCH_OK(hpr_mesh_get_worst_cell(bench.mesh, &cell, &quality, position));
    ck_assert_double_gt(quality, 0.3); /* no sliver between 0.3 and 0.1 + 0.2 */
    for (int axis = 0; axis < dim; axis++)
        BENCH_OK(hpr_mesh_make_periodic(bench.mesh, axis));
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_BOUNDARY_FACES), 0);
    assert_mesh_consistent(bench.mesh);
}
END_TEST

START_TEST(a_host_gets_its_cells_back_in_order)
{
    BENCH_OK(hpr_mesh_create_disc(bench.context, 1, 0.3, &bench.mesh));
    BENCH_OK(hpr_mesh_add_region(bench.mesh, "empty", 2, 0, NULL));
    BENCH_OK(hpr_mesh_add_region(bench.mesh, "some", 5, 5, (int64_t[]){40, 3, 17, 3, 0}));
    ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_REGIONS), 2);
    const char *name = NULL;
    int32_t tag = 0;
    int64_t count = 0, cells[4];
    BENCH_OK(hpr_mesh_get_region(bench.mesh, 1, &name, &tag, &count));
    ck_assert_str_eq(name, "some");
    ck_assert(tag == 5 && count == 4 && region_named("some")->total_count == 4);
    BENCH_OK(hpr_mesh_get_region_cell_count(bench.mesh, "empty", &count));
    ck_assert_int_eq(count, 0);
    BENCH_OK(hpr_mesh_get_region_cell_count(bench.mesh, "5", &count));
    ck_assert_int_eq(count, 4);
    bench_refused(hpr_mesh_get_region_cells(bench.mesh, "none", cells), HPR_ERROR_ARGUMENT,
                  "no region \"none\"");
    BENCH_OK(hpr_mesh_get_region_cells(bench.mesh, "some", cells));
    ck_assert(cells[0] == 0 && cells[1] == 3 && cells[2] == 17 && cells[3] == 40);
}
END_TEST

static int32_t count_centroids_in(const double *lower, const double *upper)
{
    int32_t count = 0;
    for (int32_t cell = 0; cell < bench.mesh->cell_count; cell++) {
        double x[3];
        hpri_simplex_centroid(bench.mesh->dim, hpri_mesh_initial_corners(bench.mesh, cell).x, x);
        bool inside = true;
        for (int i = 0; i < bench.mesh->dim; i++)
            inside = inside && x[i] >= lower[i] && x[i] < upper[i];
        count += inside;
    }
    return count;
}

START_TEST(many_random_boxes_have_their_cells_names_and_tags)
{
    enum { COUNT = 300, SPACING = 4096 };
    int32_t expected[COUNT];
    char name[32];
    uint64_t seed = 7;
    BENCH_OK(
        hpr_mesh_create_box(bench.context, _i, ORIGIN, UNIT, _i == 2 ? 0.06 : 0.25, &bench.mesh));
    for (int k = 0; k < COUNT; k++) {
        double lower[3], upper[3];
        for (int i = 0; i < 3; i++) {
            lower[i] = (double)bench_random(&seed, 24) / 16 - 0.5;
            upper[i] = lower[i] + (double)(1 + bench_random(&seed, 24)) / 16;
        }
        (void)snprintf(name, sizeof name, "box %d", k);
        BENCH_OK(hpr_mesh_add_box_region(bench.mesh, name, SPACING * (k + 1), lower, upper));
        expected[k] = count_centroids_in(lower, upper);
    }
    for (int k = 0; k < COUNT; k++) {
        (void)snprintf(name, sizeof name, "box %d", k);
        ck_assert_ptr_eq(region_named(name), &bench.mesh->regions[k]);
        (void)snprintf(name, sizeof name, "%d", SPACING * (k + 1));
        ck_assert_ptr_eq(region_named(name), &bench.mesh->regions[k]);
        ck_assert_int_eq(bench.mesh->regions[k].cell_count, expected[k]);
    }
}
END_TEST

START_TEST(a_name_goes_before_a_tag_which_has_one_spelling)
{
    BENCH_OK(hpr_mesh_create_disc(bench.context, 1, 2, &bench.mesh));
    BENCH_OK(hpr_mesh_add_region(bench.mesh, "a", 1, 0, NULL));
    BENCH_OK(hpr_mesh_add_region(bench.mesh, "1", 2, 0, NULL));
    ck_assert_int_eq(region_named("1")->tag, 2);
    const char *const others[] = {"02", "+2", " 2", "2x", "4294967298", ""};
    int32_t index = 0;
    for (size_t k = 0; k < sizeof others / sizeof *others; k++)
        bench_refused(hpri_mesh_find_region(bench.mesh, others[k], &index), HPR_ERROR_ARGUMENT,
                      "no region");
}
END_TEST

START_TEST(bad_regions_are_refused)
{
    hpr_mesh *mesh = NULL;
    BENCH_OK(hpr_mesh_create_disc(bench.context, 1, 2, &bench.mesh));
    BENCH_OK(hpr_mesh_add_box_region(bench.mesh, "a", 1, ORIGIN, UNIT));
    const hpr_status bad = HPR_ERROR_ARGUMENT;
    bench_refused(hpr_mesh_add_region(bench.mesh, "a", 2, 0, NULL), bad, "clash");
    bench_refused(hpr_mesh_add_region(bench.mesh, "b", 1, 0, NULL), bad, "clash");
    bench_refused(hpr_mesh_add_region(bench.mesh, "b", 2, 1, (int64_t[]){6}), bad,
                  "\"b\" has cell 6, but cells are numbered from 0 to 5");
    bench_refused(hpr_mesh_add_box_region(bench.mesh, "b", 2, UNIT, ORIGIN), bad, "1 to 0 in x");
    int32_t index = 0;
    bench_refused(hpri_mesh_find_region(bench.mesh, "b", &index), bad,
                  "no region \"b\"; it has \"a\" (1)");
    double points[256][2] = {{0}};
    for (int k = 0; k < 256; k++)
        points[k][1] = (k + 1) / 300.0;
    bench_refused(
        hpr_mesh_create_box_with_planes(bench.context, 2, ORIGIN, UNIT, 1, 256, points[0], &mesh),
        bad, "more than 255 planes divide the box across y");
    points[0][0] = NAN;
    bench_refused(
        hpr_mesh_create_box_with_planes(bench.context, 2, ORIGIN, UNIT, 1, 1, points[0], &mesh),
        bad, "corner 0 is not finite");
}
END_TEST

START_TEST(a_failed_allocation_adds_no_region)
{
    BENCH_OK(hpr_mesh_create_disc(bench.context, 1, 0.5, &bench.mesh));
    hpr_status status = HPR_ERROR_MEMORY;
    for (int64_t n = 1; status == HPR_ERROR_MEMORY; n++) {
        ck_assert_int_eq(mesh_count(bench.mesh, HPR_MESH_REGIONS), 0);
        bench.countdown = n;
        status = hpr_mesh_add_box_region(bench.mesh, "quarter", 1, ORIGIN, UNIT);
    }
    ck_assert_int_eq(status, HPR_OK);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("regions");
    tcase_add_checked_fixture(tests, mesh_bench_setup, mesh_bench_teardown);
    tcase_set_timeout(tests, 120);
    tcase_add_loop_test(tests, cells_conform_to_boxes, 2, 4);
    tcase_add_test(tests, a_host_gets_its_cells_back_in_order);
    tcase_add_loop_test(tests, many_random_boxes_have_their_cells_names_and_tags, 2, 4);
    tcase_add_test(tests, a_name_goes_before_a_tag_which_has_one_spelling);
    tcase_add_test(tests, bad_regions_are_refused);
    tcase_add_test(tests, a_failed_allocation_adds_no_region);
    Suite *suite = suite_create("regions");
    suite_add_tcase(suite, tests);
    return suite;
}
