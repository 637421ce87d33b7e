/* The reference space-time element: a Lagrange basis on the unit simplex, times Gauss nodes. */
#ifndef HPRI_SIMPLEX_ELEMENT_H
#define HPRI_SIMPLEX_ELEMENT_H

#include "core/context.h"
#include "simplex/shape.h"

typedef double hpri_space_matrix[HPRI_MAX_BASIS][HPRI_MAX_BASIS];
typedef double hpri_time_matrix[HPRI_MAX_TIME_NODES][HPRI_MAX_TIME_NODES];

typedef struct {
    int count;
    double points[HPRI_MAX_FACE_POINTS][3]; /* barycentric */
    double weights[HPRI_MAX_FACE_POINTS];
} hpri_face_rule;

typedef struct {
    int dim, degree;

    int size;                        /* of the basis */
    double nodes[HPRI_MAX_BASIS][4]; /* barycentric */
    hpri_space_matrix to_monomials;  /* [monomial][node] */
    hpri_space_matrix derivative[3]; /* [axis][at node][of node] */
    hpri_space_matrix mass;          /* the mean of a product of two basis functions */
    hpri_space_matrix inverse_mass;
    hpri_space_matrix oscillation; /* the integral of their derivatives' products, summed */

    int time_count;
    double time_nodes[HPRI_MAX_TIME_NODES];
    double time_weights[HPRI_MAX_TIME_NODES];
    /* q = w + dt T q' at the time nodes. With one node that is the midpoint rule; with more, it is
     * the discontinuous Galerkin method, T = K1^-1 M. */
    hpri_time_matrix integral;
    /* The lower triangular parts of T that a sweep treats implicitly: implicit Euler steps from
     * node to node in the first sweep, then U^T of T^T = L U, which converges at any stiffness. */
    hpri_time_matrix first_sweep, later_sweep;
    double time_end[HPRI_MAX_TIME_NODES]; /* the time basis at the end of the step */
    /* What equations without stiff terms use in place of T, and the end of the step as
     * w + sum of free_end (q - w). Where there are fewer nodes than the degree asks for, that is
     * Gauss collocation, which is one order better than T but does not damp. */
    hpri_time_matrix free_integral;
    double free_end[HPRI_MAX_TIME_NODES];

    hpri_face_rule face, galerkin_face; /* exact for the degree, and for twice the degree */
} hpri_element;

hpr_status hpri_element_init(hpr_context *context, int dim, int degree, hpri_element *element);

/* Gives an element the time nodes of DG, or those of the finite volumes, which it has at first. */
void hpri_element_choose_times(hpri_element *element, bool galerkin);

/* The dim + 1 barycentric coordinates of a Lagrange node. */
void hpri_lagrange_node(int dim, int degree, int node, double *point);

/* The Lagrange basis at barycentric coordinates. */
void hpri_lagrange_basis(int dim, int degree, const double *point, double *basis);

static inline void hpri_element_basis(const hpri_element *element, const double *point,
                                      double *basis)
{
    hpri_lagrange_basis(element->dim, element->degree, point, basis);
}

/* The Lagrange basis of the time nodes at a fraction of the step. */
void hpri_element_time_basis(const hpri_element *element, double fraction, double *basis);

#endif
