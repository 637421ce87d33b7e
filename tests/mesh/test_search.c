/* The tree of points, against a look at each. */
#include "fixtures/mesh_checks.h"
#include "mesh/search/tree.h"
#include "support/suite.h"
#include <string.h>

enum { MOST = 4000, GRID = 1000 };

typedef struct {
    double points[MOST][3];
    int visits[MOST];
} cloud;

static void point_of(const void *data, int32_t index, double point[3])
{
    memcpy(point, ((const cloud *)data)->points[index], 3 * sizeof *point);
}

static void count_visit(void *data, int32_t index)
{
    ((cloud *)data)->visits[index]++;
}

/* Returns the number of visits. */
static int check_box(cloud *c, const hpri_point_tree *tree, const hpri_bounds *box)
{
    int visits = 0, missed = 0;
    memset(c->visits, 0, sizeof c->visits);
    hpri_tree_visit(tree, box, count_visit, c);
    for (int32_t k = 0; k < tree->count; k++) {
        bool inside = true;
        for (int i = 0; i < 3; i++)
            inside = inside && c->points[k][i] >= box->lower[i] && c->points[k][i] <= box->upper[i];
        missed += inside && c->visits[k] != 1;
        visits += c->visits[k];
    }
    ck_assert_int_eq(missed, 0);
    return visits;
}

START_TEST(a_small_box_visits_its_points_once_and_few_others)
{
    static const int32_t counts[] = {0, 1, 8, 9, 100, MOST};
    static cloud c;
    static hpri_keyed order[MOST];
    static hpri_bounds bounds[MOST];
    enum { BOXES = 100, SIDE = 10 };
    const int dim = 2 + _i % 2;
    const hpri_point_tree tree = {bounds, order, counts[_i / 2]};
    uint64_t seed = 5;
    for (int32_t k = 0; k < tree.count; k++) {
        order[k].item = k;
        for (int i = 0; i < 3; i++)
            c.points[k][i] = i < dim ? (double)bench_random(&seed, GRID) : 0;
    }
    hpri_sort_points(dim, order, tree.count, point_of, &c);
    hpri_tree_fill(&tree, point_of, &c);
    int visits = 0;
    for (int k = 0; k < BOXES; k++) { /* each has a point at its corner, if there are any */
        hpri_bounds box = {0};
        for (int i = 0; i < dim; i++) {
            box.lower[i] = c.points[k][i] - (k % 2) * SIDE;
            box.upper[i] = box.lower[i] + SIDE;
        }
        visits += check_box(&c, &tree, &box);
    }
    ck_assert_int_lt(visits, BOXES * MOST / 100);
}
END_TEST

Suite *test_suite(void)
{
    TCase *tests = tcase_create("search");
    tcase_add_loop_test(tests, a_small_box_visits_its_points_once_and_few_others, 0, 12);
    Suite *suite = suite_create("search");
    suite_add_tcase(suite, tests);
    return suite;
}
