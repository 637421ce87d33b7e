#include "simplex/element.h"

#include "simplex/quadrature.h"
#include <lapacke.h>
#include <math.h>
#include <string.h>

void hpri_lagrange_node(int dim, int degree, int node, double *point)
{
    point[0] = 1;
    for (int axis = 0; axis < dim; axis++) {
        point[axis + 1] =
            degree ? hpri_exponent(dim, node, axis) / (double)degree : 1.0 / (dim + 1);
        point[0] -= point[axis + 1];
    }
}

void hpri_lagrange_basis(int dim, int degree, const double *point, double *basis)
{
    HPRI_ASSUME(dim == 2 || dim == 3);
    double factors[4][5] = {{0}}; /* [corner][i]: 0 on the first i planes of nodes, 1 on the next */
    for (int corner = 0; corner <= dim; corner++) {
        factors[corner][0] = 1;
        for (int i = 0; i < degree; i++)
            factors[corner][i + 1] = factors[corner][i] * (degree * point[corner] - i) / (i + 1);
    }
    for (int k = 0; k < HPRI_BASIS_SIZE(dim, degree); k++) {
        basis[k] = factors[0][degree - hpri_monomial_degree(dim, k)];
        for (int axis = 0; axis < dim; axis++)
            basis[k] *= factors[axis + 1][hpri_exponent(dim, k, axis)];
    }
}

void hpri_element_time_basis(const hpri_element *element, double fraction, double *basis)
{
    const double *nodes = element->time_nodes;
    for (int t = 0; t < element->time_count; t++) {
        basis[t] = 1;
        for (int s = 0; s < element->time_count; s++)
            basis[t] *= s == t ? 1 : (fraction - nodes[s]) / (nodes[t] - nodes[s]);
    }
}

/* The derivative of a monomial whose orders are the exponents of another. */
static double monomial_derivative(int dim, int monomial, int orders, const double *point)
{
    double value = 1;
    for (int axis = 0; axis < dim; axis++) {
        const int order = hpri_exponent(dim, orders, axis);
        const int power = hpri_exponent(dim, monomial, axis);
        for (int i = 0; i < order; i++)
            value *= power - i;
        for (int i = order; i < power; i++)
            value *= point[axis + 1];
    }
    return value;
}

static void basis_derivative(const hpri_element *element, int orders, const double *point,
                             double *basis)
{
    memset(basis, 0, (size_t)element->size * sizeof *basis);
    for (int m = 0; m < element->size; m++) {
        const double value = monomial_derivative(element->dim, m, orders, point);
        for (int k = 0; k < element->size; k++)
            basis[k] += value * element->to_monomials[m][k];
    }
}

/* Solves a x = b in place, for matrices stored by columns. It is the unblocked factorisation,
 * which starts none of the BLAS's threads. */
static bool solve(int size, int stride, double *a, double *b)
{
    lapack_int pivots[HPRI_MAX_BASIS];
    if (LAPACKE_dgetf2_work(LAPACK_COL_MAJOR, size, size, a, stride, pivots) != 0)
        return false;
    for (int k = 0; k < size; k++) {
        if (LAPACKE_dgetrs_work(LAPACK_COL_MAJOR, 'N', size, 1, a, stride, pivots,
                                b + (ptrdiff_t)k * stride, stride) != 0)
            return false;
    }
    return true;
}

static bool init_nodes(hpri_element *element)
{
    const int dim = element->dim, degree = element->degree;
    hpri_space_matrix vandermonde = {{0}};
    for (int k = 0; k < element->size; k++) {
        double *node = element->nodes[k];
        hpri_lagrange_node(dim, degree, k, node);
        for (int m = 0; m < element->size; m++)
            vandermonde[k][m] = monomial_derivative(dim, m, 0, node);
        element->to_monomials[k][k] = 1;
    }
    return solve(element->size, HPRI_MAX_BASIS, &vandermonde[0][0], &element->to_monomials[0][0]);
}

static bool init_operators(hpri_element *element)
{
    const int size = element->size;
    for (int axis = 0; axis < element->dim && size > 1; axis++) {
        for (int k = 0; k < size; k++)
            basis_derivative(element, 1 + axis, element->nodes[k], element->derivative[axis][k]);
    }
    hpri_rule rule;
    hpri_product_rule(element->dim, 2 * element->degree, &rule);
    for (int orders = 0; orders < size; orders++) {
        double(*matrix)[HPRI_MAX_BASIS] = orders ? element->oscillation : element->mass;
        const double measure = orders == 0 ? 1 : element->dim == 2 ? 1.0 / 2 : 1.0 / 6;
        for (int p = 0; p < rule.count; p++) {
            double basis[HPRI_MAX_BASIS];
            basis_derivative(element, orders, rule.points[p], basis);
            for (int k = 0; k < size * size; k++)
                matrix[k / size][k % size] +=
                    measure * rule.weights[p] * basis[k / size] * basis[k % size];
        }
    }
    hpri_space_matrix mass;
    memcpy(mass, element->mass, sizeof mass);
    for (int k = 0; k < size; k++)
        element->inverse_mass[k][k] = 1;
    return solve(size, HPRI_MAX_BASIS, &mass[0][0], &element->inverse_mass[0][0]);
}

static void init_face_rule(int dim, int degree, hpri_face_rule *face)
{
    hpri_rule rule;
    hpri_symmetric_rule(dim - 1, degree, &rule);
    face->count = rule.count;
    for (int p = 0; p < rule.count; p++) {
        memcpy(face->points[p], rule.points[p], sizeof face->points[p]);
        face->weights[p] = rule.weights[p];
    }
}

/* The slope of time basis function t at node s. */
static double time_slope(const hpri_element *element, int t, int s)
{
    const double *nodes = element->time_nodes;
    double slope = s == t ? 0 : 1 / (nodes[t] - nodes[s]);
    for (int r = 0; r < element->time_count; r++) {
        if (r != t && s == t)
            slope += 1 / (nodes[t] - nodes[r]);
        else if (r != t && r != s)
            slope *= (nodes[s] - nodes[r]) / (nodes[t] - nodes[r]);
    }
    return slope;
}

static bool init_time(hpri_element *element)
{
    const int count = element->time_count;
    const double *nodes = element->time_nodes, *weights = element->time_weights;
    hpri_gauss(count, element->time_nodes, element->time_weights);
    hpri_element_time_basis(element, 1, element->time_end);

    hpri_time_matrix stiffness = {{0}}, upper = {{0}}; /* K1 and M, by columns */
    for (int t = 0; t < count; t++) {
        for (int s = 0; s < count; s++)
            stiffness[s][t] = element->time_end[t] * element->time_end[s] -
                              weights[s] * time_slope(element, t, s);
        upper[t][t] = count == 1 ? nodes[0] : weights[t];
    }
    if (!solve(count, HPRI_MAX_TIME_NODES, &stiffness[0][0], &upper[0][0]))
        return false;
    for (int k = 0; k < count * count; k++)
        element->integral[k / count][k % count] = upper[k % count][k / count];

    for (int s = 0; s < count; s++) {
        for (int t = s + 1; t < count; t++) {
            const double factor = upper[t][s] / upper[s][s];
            for (int r = s; r < count; r++)
                upper[t][r] -= factor * upper[s][r];
        }
        for (int t = s; t < count; t++) {
            element->later_sweep[t][s] = upper[s][t];
            element->first_sweep[t][s] = nodes[s] - (s ? nodes[s - 1] : 0);
        }
    }
    return true;
}

/* Of two nodes, from the parabola through them and the start. */
static void collocate(hpri_element *element)
{
    const double *nodes = element->time_nodes;
    for (int s = 0; s < 2; s++) {
        const double other = nodes[1 - s], gap = nodes[s] - other;
        for (int t = 0; t < 2; t++)
            element->free_integral[t][s] = nodes[t] * (0.5 * nodes[t] - other) / gap;
        element->free_end[s] = (1 - other) / (nodes[s] * gap);
    }
}

static bool set_times(hpri_element *element, int count)
{
    element->time_count = count;
    if (!init_time(element))
        return false;
    memcpy(element->free_integral, element->integral, sizeof element->integral);
    memcpy(element->free_end, element->time_end, sizeof element->time_end);
    if (count < HPRI_TIME_NODES(element->degree))
        collocate(element);
    return true;
}

void hpri_element_choose_times(hpri_element *element, bool galerkin)
{
    const int degree = element->degree;
    const int count = galerkin ? HPRI_GALERKIN_TIME_NODES(degree) : HPRI_TIME_NODES(degree);
    if (count != element->time_count)
        set_times(element, count); /* its matrices are regular */
}

hpr_status hpri_element_init(hpr_context *context, int dim, int degree, hpri_element *element)
{
    *element = (hpri_element){.dim = dim, .degree = degree, .size = HPRI_BASIS_SIZE(dim, degree)};
    if (!init_nodes(element) || !set_times(element, HPRI_TIME_NODES(degree)) ||
        !init_operators(element))
        return HPRI_FAIL(context, HPR_ERROR_UNSUPPORTED,
                         "LAPACK failed on the reference element of degree %d", degree);
    init_face_rule(dim, degree, &element->face);
    init_face_rule(dim, HPRI_SIDE_DEGREE(degree), &element->galerkin_face);
    return HPR_OK;
}
