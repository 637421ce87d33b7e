/* Polynomials as hosts read and write them: [cells][nodes][variables], in the host's order. */
#ifndef HPRI_STATE_HOST_POLYNOMIALS_H
#define HPRI_STATE_HOST_POLYNOMIALS_H

#include "simplex/element.h"
#include "state/basis.h"
#include "state/state.h"

/* The L2 projection from one degree to another. */
typedef struct {
    int from_size;
    hpri_basis basis; /* of the result */
    hpri_space_matrix matrix;
} hpri_conversion;

void hpri_conversion_init(int from_degree, const hpri_element *to, hpri_conversion *conversion);

/* Projects values that lie `from_stride` apart, and shifts them to an average. `means` are those of
 * the result's basis over the cell. */
void hpri_convert(const hpri_conversion *conversion, const double *means, double average,
                  const double *from, ptrdiff_t from_stride, double *to, ptrdiff_t to_stride);

/* Gives the conserved variables of a cell's record at the nodes, each up to a constant. They arrive
 * as zeros. */
typedef void hpri_nodal_values_fn(const void *data, int32_t cell, double values[][HPRI_MAX_BASIS]);

/* Fills a host's array of one degree, from a source of another. */
hpr_status hpri_export_polynomials(const hpr_state *state, int source_degree,
                                   hpri_nodal_values_fn *source, const void *data, int degree,
                                   double *values);

/* HPR_ERROR_RANGE unless a host's values are finite, and have the cells' averages. */
hpr_status hpri_check_polynomials(const hpr_state *state, int degree, const double *values);

#endif
