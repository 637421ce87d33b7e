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

Suite *test_suite(void)
{
    Suite *suite = suite_create("polynomials");
    TCase *tests = rig_case(suite, "polynomials");
    tcase_add_loop_test(tests, the_nodes_are_the_lattice_and_their_weights_integrate_powers, 0,
                        SCHEMES);
    return suite;
}
