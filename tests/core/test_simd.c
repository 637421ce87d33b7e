/* The vector layer against libm and LAPACK, with two lanes in three dimensions. */
#define HPRI_ISA baseline
#define HPRI_LANES 2
#define HPRI_DIM 3

#include "fixtures/rig.h"

#include "core/simd_math.h"
#include "core/simd_matrix.h"
#include "core/simd_rows.h"
#include <float.h>
#include <lapacke.h>

enum { SAMPLES = 300, LARGEST = 10 };

static double ulps(double value, double exact)
{
    return (value - exact) / (exact * DBL_EPSILON);
}

START_TEST(elementary_functions_are_good_to_a_few_last_places)
{
    double exp_error = 0, log_error = 0, root_error = 0, power_error = 0;
    for (int k = 0; k < 100 * SAMPLES; k++) {
        const vec y = {random_between(-690, 690), random_between(-0.7, 0.7)};
        const vec x = {exp(y[0]), exp(y[1])};
        const double p = k % 2 ? k / 2 % 4 : random_between(-5, 5);
        for (int lane = 0; lane < LANES; lane++) {
            exp_error = worst(exp_error, ulps(vexp(y)[lane], x[lane]));
            log_error = worst(log_error, ulps(vlog(x)[lane], log(x[lane])));
            root_error = worst(root_error, ulps(vcbrt(x)[lane], cbrt(x[lane])));
            root_error = worst(root_error, ulps(inverse_cbrt(x)[lane], 1 / cbrt(x[lane])));
        }
        power_error = worst(power_error, ulps(vpow(splat(x[1]), p)[0], pow(x[1], p)));
    }
    SMALL(exp_error, 4);
    SMALL(log_error, 4);
    SMALL(root_error, 6);
    SMALL(power_error, 10);
    ck_assert(isfinite(vexp(splat(1e9))[0]) && vexp(splat(-1e9))[0] > 0);
}
END_TEST

START_TEST(lanes_are_compared_and_chosen_one_by_one)
{
    const vec x = {-4, 9}, broken = {NAN, 1};
    ck_assert(vmin(x, splat(1))[0] == -4 && vmax(x, splat(1))[0] == 1 && vmax(broken, x)[0] == -4);
    ck_assert(sum_lanes(vsqrt(vabs(x))) == 5 && max_lane(clamp(x, -1, 2)) == 2);
    ck_assert(sum_lanes(positive_part(x)) == 9 && sum_lanes(choose(x < 0, x, 2 * x)) == 14);
    ck_assert(any(x > 8) && !any(x > 9));
    ck_assert(!is_finite(broken)[0] && is_finite(broken)[1] && !any(is_finite(splat(-INFINITY))));
}
END_TEST

START_TEST(records_are_gathered_and_scattered)
{
    _Alignas(vec) double records[5][4], copy[5][4] = {{0}};
    int32_t items[LANES];
    vec values[4];
    for (int k = 0; k < 20; k++)
        records[k / 4][k % 4] = k;
    const mask live = block_items(2, 5, 1, items);
    ck_assert(live[0] && !live[1] && items[0] == 4 && items[1] == 4);
    items[1] = 1;
    gather((double *)records, 4, items, 3, values);
    ck_assert(values[2][0] == 18 && values[1][1] == 5);
    scatter((double *)copy, 4, items, 3, values);
    ck_assert(copy[4][2] == 18 && copy[1][0] == 4 && copy[1][3] == 0 && copy[2][0] == 0);
    const mask flags = gather_flags((const uint8_t[]){0, 7, 0, 0, 0}, items);
    ck_assert(!flags[0] && flags[1]);
}
END_TEST

/* scale (B B^T + I / 10). The kernels get it in the second lane, beside another matrix. */
static void random_definite(int size, double scale, double *m, double *right)
{
    double b[LARGEST * LARGEST] = {0};
    for (int k = 0; k < size * size; k++)
        b[k] = random_between(-1, 1);
    for (int k = 0; k < size * size; k++) {
        m[k] = k / size == k % size ? scale / 10 : 0;
        for (int l = 0; l < size; l++)
            m[k] += scale * b[k / size * size + l] * b[k % size * size + l];
        right[k / size] = random_between(-1, 1);
    }
}

static double solution_error(int size, double *m, double *right, const vec *x)
{
    double error = 0;
    if (LAPACKE_dposv(LAPACK_COL_MAJOR, 'L', size, 1, m, size, right, size) != 0)
        return NAN;
    for (int i = 0; i < size; i++)
        error = worst(error, x[i][1] - right[i]);
    return error / max_difference(size, right, NULL);
}

START_TEST(symmetric_systems_of_any_scale_match_lapack)
{
    double error = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
        double m[9], right[3];
        vec packed[SYMMETRIC], b[3], x[3];
        random_definite(3, pow(10, random_between(-100, 100)), m, right);
        for (int k = 0; k < 9; k++) {
            packed[sym(k / 3, k % 3)] = (vec){0, m[k]};
            b[k / 3] = splat(right[k / 3]);
        }
        solve_symmetric(packed, b, x);
        error = worst(error, solution_error(3, m, right, x));
    }
    SMALL(error, 1e-13);
}
END_TEST

/* The first lane's matrix is all ones, so only its first pivot is sound. */
START_TEST(cholesky_solves_match_lapack_and_find_the_rank)
{
    double error = 0;
    bool ranks = true;
    for (int sample = 0; sample < SAMPLES; sample++) {
        double m[LARGEST * LARGEST], right[LARGEST];
        vec packed[LARGEST * (LARGEST + 1) / 2], x[LARGEST];
        mask kept[LARGEST];
        random_definite(LARGEST, 1, m, right);
        for (int i = 0; i < LARGEST; i++) {
            x[i] = splat(right[i]);
            for (int j = 0; j <= i; j++)
                packed[i * (i + 1) / 2 + j] = (vec){1, m[i * LARGEST + j]};
        }
        cholesky(LARGEST, 1e-10, packed, kept);
        solve_lower(LARGEST, packed, x);
        solve_upper(LARGEST, packed, x);
        ranks &= kept[0][0] && !kept[1][0] && kept[LARGEST - 1][1] && x[0][0] == right[0];
        error = worst(error, solution_error(LARGEST, m, right, x));
    }
    SMALL(error, 1e-12);
    ck_assert(ranks);
}
END_TEST

INLINE double eigen_error(int size, int sweeps)
{
    double m[16], values[4], found[4], error = 0;
    vec matrix[16], vectors[16];
    random_definite(size, 1, m, values);
    for (int k = 0; k < size * size; k++)
        matrix[k] = (vec){k % (size + 1) == 0, m[k]};
    diagonalise(size, sweeps, matrix, vectors);
    for (int k = 0; k < size * size; k++) {
        double entry = 0;
        for (int l = 0; l < size; l++) {
            found[l] = matrix[l * (size + 1)][1];
            entry += vectors[k / size * size + l][1] * found[l] * vectors[k % size * size + l][1];
        }
        error = worst(error, entry - m[k]);
    }
    LAPACKE_dlasrt('I', size, found);
    if (LAPACKE_dsyev(LAPACK_COL_MAJOR, 'N', 'L', size, m, size, values) != 0)
        return NAN;
    return worst(error, max_difference(size, found, values));
}

START_TEST(eigensystems_match_lapack)
{
    double error = 0;
    for (int sample = 0; sample < SAMPLES; sample++)
        error = worst(worst(worst(error, eigen_error(2, 1)), eigen_error(3, 4)), eigen_error(4, 6));
    SMALL(error, 1e-13);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("simd");
    TCase *tests = rig_case(suite, "simd");
    tcase_add_test(tests, elementary_functions_are_good_to_a_few_last_places);
    tcase_add_test(tests, lanes_are_compared_and_chosen_one_by_one);
    tcase_add_test(tests, records_are_gathered_and_scattered);
    tcase_add_test(tests, symmetric_systems_of_any_scale_match_lapack);
    tcase_add_test(tests, cholesky_solves_match_lapack_and_find_the_rank);
    tcase_add_test(tests, eigensystems_match_lapack);
    return suite;
}
