#include "state/basis.h"

#include "mesh/axis.h"
#include "simplex/element.h"
#include "simplex/quadrature.h"
#include <hpr/basis.h>
#include <string.h>

hpri_basis hpri_basis_of(int dim, int degree)
{
    hpri_basis basis = {.size = HPRI_BASIS_SIZE(dim, degree)};
    hpri_rule rule;
    hpri_product_rule(dim, degree + 1, &rule);
    for (int p = 0; p < rule.count; p++) {
        double values[HPRI_MAX_BASIS];
        hpri_lagrange_basis(dim, degree, rule.points[p], values);
        for (int node = 0; node < basis.size; node++) {
            for (int k = 0; k <= dim; k++)
                basis.weights[node][k] += rule.weights[p] * rule.points[p][k] * values[node];
        }
    }
    return basis;
}

void hpri_basis_means(const hpri_basis *basis, const hpr_mesh *mesh, const double *corners,
                      double *means)
{
    memset(means, 0, (size_t)basis->size * sizeof *means);
    for (int k = 0; k <= mesh->dim; k++) {
        const double corner[4] = {k == 0, k == 1, k == 2, k == 3};
        const double girth = hpri_relative_girth(mesh, corners, corner);
        for (int node = 0; node < basis->size; node++)
            means[node] += girth * basis->weights[node][k];
    }
}

double hpri_polynomial_mean(const hpri_basis *basis, const double *means, const double *values,
                            ptrdiff_t stride)
{
    double change = 0;
    for (int node = 1; node < basis->size; node++)
        change += means[node] * (values[node * stride] - values[0]);
    return values[0] + change;
}

hpr_status hpr_basis_get_node_count(const hpr_mesh *mesh, int32_t degree, int32_t *count)
{
    HPRI_REQUIRE_HANDLE(mesh);
    HPRI_REQUIRE_DEGREE(mesh, degree);
    HPRI_REQUIRE_POINTER(mesh->object.context, count);
    *count = HPRI_BASIS_SIZE(mesh->dim, degree);
    return HPR_OK;
}

hpr_status hpr_basis_get_nodes(const hpr_mesh *mesh, int32_t degree, double *coordinates,
                               double *weights)
{
    HPRI_REQUIRE_HANDLE(mesh);
    HPRI_REQUIRE_DEGREE(mesh, degree);
    HPRI_REQUIRE_POINTER(mesh->object.context, coordinates);
    const hpri_basis basis = hpri_basis_of(mesh->dim, degree);
    const ptrdiff_t corners = mesh->dim + 1;
    for (int node = 0; node < basis.size; node++) {
        hpri_lagrange_node(mesh->dim, degree, node, coordinates + node * corners);
        if (weights != NULL)
            memcpy(weights + node * corners, basis.weights[node],
                   (size_t)corners * sizeof *weights);
    }
    return HPR_OK;
}
