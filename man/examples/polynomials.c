#include "try.h"

/* Prints the corners' shares in each Lagrange node of a quadratic polynomial on triangles. */
hpr_status print_nodes(const hpr_mesh *mesh)
{
    int32_t count = 0;
    double nodes[6][3];
    TRY(hpr_basis_get_node_count(mesh, 2, &count));
    if (count != 6)
        return HPR_ERROR_ARGUMENT;
    TRY(hpr_basis_get_nodes(mesh, 2, nodes[0], NULL));
    for (int32_t n = 0; n < count; n++)
        printf("%g %g %g\n", nodes[n][0], nodes[n][1], nodes[n][2]);
    return HPR_OK;
}

/* Cuts a state's polynomials down to their linear parts. The array holds [cells][dimension + 1]
 * [variables]. */
hpr_status make_linear(hpr_state *state, double *values)
{
    int32_t degree = 0;
    TRY(hpr_state_get_degree(state, &degree));
    if (degree <= 1)
        return HPR_OK;
    TRY(hpr_state_get_polynomials(state, 1, values));
    return hpr_state_set_polynomials(state, 1, values);
}

/* Starts the next step from the linear part of the reconstruction. The array is the same. */
hpr_status start_linear(hpr_recon *recon, hpr_state *state, double *values)
{
    TRY(hpr_recon_compute(recon, state));
    TRY(hpr_recon_get_polynomials(recon, 1, values));
    return hpr_recon_set_polynomials(recon, state, 1, values);
}
