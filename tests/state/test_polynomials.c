/* The basis of the cells' polynomials, and what hosts read and write in it. */
#include "fixtures/flows.h"

enum { MOST_NODES = 20 };

/* The mean of b_k^n over a simplex is n! dim! / (n + dim)!. */
static double mean_of_power(int dim, int n)
{
    return tgamma(n + 1) * tgamma(dim + 1) / tgamma(n + dim + 1);
}

START_TEST(the_nodes_are_the_lattice_and_their_weights_integrate_powers)
{
    const int dim = scheme_dim(_i), degree = scheme_order(_i) - 1, corners = dim + 1;
    double nodes[4 * MOST_NODES], weights[4 * MOST_NODES];
    int32_t count = 0;
    rig_unit_box(dim, 1, "");
    OK(hpr_basis_get_node_count(rig.mesh, degree, &count));
    SMALL(count * mean_of_power(dim, degree) - 1, 1e-14);
    OK(hpr_basis_get_nodes(rig.mesh, degree, nodes, weights));
    for (int k = 0; k < corners; k++) {
        double moment = 0;
        for (int n = 0; n < count; n++) {
            const double b = nodes[n * corners + k];
            SMALL(degree == 1 ? b - (n == k) : remainder(b * degree, 1), 1e-15);
            moment += weights[n * corners + k] * pow(b, degree);
        }
        SMALL(moment - mean_of_power(dim, degree + 1), 1e-15);
    }
    BAD_ARGUMENT(hpr_basis_get_nodes(rig.mesh, 7 - dim, nodes, NULL), "degree");
    BAD_ARGUMENT(hpr_basis_get_node_count(rig.mesh, -1, &count), "degree");
}
END_TEST

/* Plane, axisymmetric, and three-dimensional. */
enum { GEOMETRIES = 3 };

static void make_box(int geometry)
{
    rig_reset();
    rig_unit_box(2 + geometry / 2, geometry < 2 ? 4 : 2, "");
    if (geometry == 1)
        OK(hpr_mesh_make_axisymmetric(rig.mesh));
}

static int node_count(int degree)
{
    int32_t count = 0;
    OK(hpr_basis_get_node_count(rig.mesh, degree, &count));
    return count;
}

static int64_t value_count(int degree)
{
    return rig.cells * node_count(degree) * rig.variables;
}

static double *polynomials(int degree)
{
    double *values = doubles(value_count(degree));
    OK(hpr_state_get_polynomials(rig.state, degree, values));
    return values;
}

/* All its conserved variables but A are polynomials of degree 2. */
static void quadratic_gas(const double *x, double t, double *row)
{
    (void)t;
    row[ROW_RHO] = 1 + 0.1 * x[0] * x[1] + 0.05 * x[2] * x[2] + 0.1 * x[0];
    row[ROW_V + 1] = 0.5;
    row[ROW_P] = 2 - 0.3 * x[1] * x[1];
    row[HPR_PRIMITIVE_SCALARS] = 0.25;
}

static void start_quadratic(int geometry)
{
    make_box(geometry);
    rig_fluid(INVISCID);
    OK(hpr_material_add_scalar(rig.material, "dye"));
    rig_start(3, quadratic_gas);
    OK(hpr_state_set_projection_order(rig.state, 3));
    OK(hpr_state_project(rig.state, each_row, wrap(quadratic_gas)));
}

START_TEST(they_are_the_values_at_the_nodes_in_the_hosts_order)
{
    start_quadratic(_i / 2);
    const int degree = 2 + _i % 2, count = node_count(degree), corners = rig.dim + 1;
    const double *positions = rig_positions(), *q = polynomials(degree);
    int64_t *cells = scratch(rig.cells * corners, sizeof *cells);
    double nodes[4 * MOST_NODES], error = 0;
    int32_t stored = 0;
    OK(hpr_state_get_degree(rig.state, &stored));
    ck_assert_int_eq(stored, 2);
    OK(hpr_mesh_get_cells(rig.mesh, cells));
    OK(hpr_basis_get_nodes(rig.mesh, degree, nodes, NULL));
    for (int64_t n = 0; n < rig.cells * count; n++, q += rig.variables) {
        double x[3] = {0}, row[HPR_PRIMITIVE_SCALARS + 1];
        for (int k = 0; k < 3 * corners; k++)
            x[k % 3] += nodes[n % count * corners + k / 3] *
                        positions[3 * cells[n / count * corners + k / 3] + k % 3];
        quadratic_gas(x, 0, row);
        const double rho = row[ROW_RHO];
        error = worst(worst(error, q[0] - rho), q[2] - 0.5 * rho);
        error = worst(error, q[corners] - row[ROW_P] / (GAS_GAMMA - 1) - 0.125 * rho);
        error = worst(error, q[rig.variables - 1] - 0.25 * rho);
    }
    SMALL(error, 1e-12);
    SMALL(max_difference(value_count(0), polynomials(0), rig_conserved()), 0);
}
END_TEST

START_TEST(wrong_values_are_refused_by_name_and_change_nothing)
{
    start_quadratic(_i);
    const double *before = polynomials(2);
    double *values = polynomials(2);
    double *node = values + (7 * node_count(2) + 1) * rig.variables; /* in the middle of an edge */
    node[2] += 1e-7;
    REFUSED(hpr_state_set_polynomials(rig.state, 2, values), HPR_ERROR_RANGE,
            "in cell 7 the polynomial of the momentum (variable 2) has the mean");
    node[2] -= 1e-7;
    node[rig.variables - 1] = INFINITY;
    REFUSED(hpr_state_set_polynomials(rig.state, 2, values), HPR_ERROR_RANGE, "of dye");
    node[0] = NAN;
    REFUSED(hpr_state_set_polynomials(rig.state, 2, values), HPR_ERROR_RANGE,
            "the density (variable 0) is not finite");
    BAD_ARGUMENT(hpr_state_set_polynomials(rig.state, 5, values), "degree");
    BAD_ARGUMENT(hpr_state_set_polynomials(rig.state, 2, NULL), "values");
    SMALL(max_difference(value_count(2), polynomials(2), before), 0);

    /* This slope has no mean over a simplex, but has one over a ring. */
    values = polynomials(1);
    for (int64_t cell = 0; cell < rig.cells; cell++) {
        values[cell * node_count(1) * rig.variables + 1] += 0.01;
        values[(cell * node_count(1) + 1) * rig.variables + 1] -= 0.01;
    }
    REFUSED(hpr_state_set_polynomials(rig.state, 1, values), _i == 1 ? HPR_ERROR_RANGE : HPR_OK,
            _i == 1 ? "average" : "");
    if (_i != 1)
        SMALL(max_difference(value_count(1), polynomials(1), values), 1e-14);
}
END_TEST

static void stirred_solid(const double *x, double t, double *row)
{
    still_solid(x, t, row);
    row[ROW_V] = 0.01 * x[0] * sin(3 * x[1]);
    row[ROW_V + 1] = 0.01 * cos(2 * x[0] + x[2]);
}

static void start_stirred(int geometry)
{
    make_box(geometry);
    rig_solid();
    OK(hpr_material_set_hardening(rig.material, 0.002, 0.1));
    rig_start(3, stirred_solid);
    rig_set_default(HPR_BOUNDARY_TRACTION);
}

START_TEST(reading_and_writing_them_between_steps_changes_no_result)
{
    const double *results[2];
    for (int rewrites = 0; rewrites < 2; rewrites++) {
        start_stirred(_i);
        for (int step = 0; step < 30; step++) {
            if (rewrites)
                OK(hpr_state_set_polynomials(rig.state, 2, polynomials(2)));
            rig_steps(1);
        }
        results[rewrites] = rig_conserved();
    }
    ck_assert_double_gt(max_difference(rig.cells, rig_field(HPR_FIELD_PLASTIC_STRAIN), NULL), 0);
    SMALL(max_difference(rig.cells * rig.variables, results[0], results[1]), 1e-13);
}
END_TEST

START_TEST(the_next_step_starts_from_those_that_were_set)
{
    const double *results[3];
    for (int variant = 0; variant < 3; variant++) {
        start_stirred(_i);
        const double *values = polynomials(2);
        if (variant > 0) /* it drops the polynomials */
            OK(hpr_state_set_conserved(rig.state, rig_conserved()));
        OK(hpr_recon_compute(rig.recon, rig.state));
        if (variant == 1) {
            OK(hpr_state_set_polynomials(rig.state, 2, values));
            OUT_OF_ORDER(hpr_predictor_compute(rig.predictor, rig.recon, 1e-3), "");
        }
        rig_steps(2);
        results[variant] = rig_conserved();
    }
    SMALL(max_difference(rig.cells * rig.variables, results[0], results[1]), 1e-14);
    ck_assert_double_gt(max_difference(rig.cells * rig.variables, results[0], results[2]), 1e-7);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("polynomials");
    TCase *tests = rig_case(suite, "polynomials");
    tcase_add_loop_test(tests, the_nodes_are_the_lattice_and_their_weights_integrate_powers, 0,
                        SCHEMES);
    tcase_add_loop_test(tests, they_are_the_values_at_the_nodes_in_the_hosts_order, 0,
                        2 * GEOMETRIES);
    tcase_add_loop_test(tests, wrong_values_are_refused_by_name_and_change_nothing, 0, GEOMETRIES);
    tcase_add_loop_test(tests, reading_and_writing_them_between_steps_changes_no_result, 0,
                        GEOMETRIES);
    tcase_add_loop_test(tests, the_next_step_starts_from_those_that_were_set, 0, GEOMETRIES);
    return suite;
}
