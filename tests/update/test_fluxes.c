/* The fluxes against linear algebra on the full system.
 *
 * The mesh is one fixed simplex, with a slightly different state outside. At first order its
 * variables then change at the rate -sum of area (M - D) dq / (2 volume) over the faces, where D
 * is |M| for Osher's flux and a multiple of I for Rusanov's. */
#include "fixtures/model.h"
#include "fixtures/rig.h"

#include <lapacke.h>

enum { N = MODEL_SIZE, SAMPLES = 8 };

static const double jump_size = 1e-6;
static double inside[ROW], outside[ROW];

static void inside_row(const double *x, double t, double *row)
{
    (void)x, (void)t;
    memcpy(row, inside, sizeof inside);
}

static void outside_row(const double *x, double t, double *row)
{
    (void)x, (void)t;
    memcpy(row, outside, sizeof outside);
}

/* Newton's iteration for the matrix function, which repeated eigenvalues do not trouble. */
static void matrix_sign(const double *matrix, double *sign)
{
    memcpy(sign, matrix, sizeof(double[N * N]));
    for (int step = 0; step < 30; step++) {
        double inverse[N * N];
        lapack_int pivots[N];
        memcpy(inverse, sign, sizeof inverse);
        if (LAPACKE_dgetrf(LAPACK_COL_MAJOR, N, N, inverse, N, pivots) != 0 ||
            LAPACKE_dgetri(LAPACK_COL_MAJOR, N, inverse, N, pivots) != 0)
            ck_abort_msg("the matrix is singular");
        for (int k = 0; k < N * N; k++)
            sign[k] = (sign[k] + inverse[k]) / 2;
    }
}

static void multiply(const double *matrix, const double *x, double *product)
{
    memset(product, 0, sizeof(double[N]));
    for (int k = 0; k < N * N; k++)
        product[k / N] += matrix[k] * x[k % N];
}

static void expected_rates(struct model model, hpr_flux flux, double *rates)
{
    double q[N], dq[N], speed;
    model_conserved(model, inside, q);
    model_conserved(model, outside, dq);
    for (int k = 0; k < N; k++)
        dq[k] -= q[k];
    OK(hpr_material_evaluate(rig.material, 1, ROW, inside, HPR_FIELD_WAVE_SPEED, &speed));
    for (int face = 0; face <= rig.dim; face++) {
        const double area_over_volume = rig.dim * (face < rig.dim ? 1 : sqrt(rig.dim));
        double n[3] = {0}, u = 0, matrix[N * N], sign[N * N], central[N], damped[N];
        for (int i = 0; i < rig.dim && i < 3; i++) {
            n[i] = face < rig.dim ? -(i == face) : 1 / sqrt(rig.dim);
            u += n[i] * inside[ROW_V + i];
        }
        model_matrix(model, q, n, matrix);
        matrix_sign(matrix, sign);
        multiply(matrix, dq, central);
        multiply(sign, central, damped);
        for (int k = 0; k < N; k++) {
            const double dissipation =
                flux == HPR_FLUX_OSHER ? damped[k] : (fabs(u) + speed) * dq[k];
            rates[k] -= area_over_volume * (central[k] - dissipation) / 2;
        }
    }
}

/* No wave is nearly at rest on a face, where Osher's flux adds dissipation of its own. */
static void choose_states(int dim, int sample)
{
    double change[ROW];
    random_row(dim, 0.08, inside);
    random_row(dim, 0.5, change);
    for (int i = 0; i < dim; i++)
        inside[ROW_V + i] = (0.2 + 0.3 * sample) * (i == 1 ? -0.8 : 1.9 - 0.4 * i);
    for (int k = 0; k < ROW; k++)
        outside[k] = inside[k] + jump_size * change[k] * (k < ROW_J ? 1 : 10);
    outside[ROW_RHO] = determinant3(outside + ROW_A);
}

static double rate_error(int dim, struct model model, hpr_flux flux)
{
    static const double corners[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
    static const int plane_variables[] = {0, 1, 2, 4, 5, 6, 8, 9, 13, 14, 15};
    const double dt = 1e-3;
    double rates[N] = {0}, error = 0;
    rig_reset();
    OK(hpr_mesh_create(rig.context, dim, dim + 1, corners, 1, (const int64_t[]){0, 1, 2, 3},
                       &rig.mesh));
    rig_count_mesh();
    rig_gas(model.cs);
    OK(hpr_material_set_heat(rig.material, model.alpha, 1, INFINITY));
    OK(hpr_material_set_rotation_removal(rig.material, 0)); /* which the matrix does not know */
    rig_start(1, inside_row);
    rig_set_default(HPR_BOUNDARY_STATE);
    OK(hpr_boundary_set_state_callback(rig.boundary, "default", each_row, wrap(outside_row)));
    OK(hpr_nodal_set_motion(rig.nodal, HPR_MOTION_EULERIAN));
    OK(hpr_update_set_flux(rig.update, flux));
    const double *before = rig_conserved();
    rig_prepare(dt);
    OK(hpr_update_apply(rig.update, rig.predictor, rig.nodal, rig.state));
    const double *after = rig_conserved();
    expected_rates(model, flux, rates);
    for (int k = 0; k < rig.variables; k++)
        error =
            worst(error, (after[k] - before[k]) / dt - rates[dim == 2 ? plane_variables[k] : k]);
    return error / max_difference(N, rates, NULL);
}

START_TEST(small_jumps_are_damped_as_the_full_matrix_says)
{
    const int dim = 2 + _i % 2;
    const struct model model = {.cs = 0.8, .alpha = _i / 2 % 2 ? 1.5 : 0};
    double error = 0;
    for (int sample = 0; sample < SAMPLES; sample++) {
        choose_states(dim, sample);
        error = worst(error, rate_error(dim, model, _i / 4));
    }
    SMALL(error, 1e-4);
}
END_TEST

Suite *test_suite(void)
{
    Suite *suite = suite_create("fluxes");
    tcase_add_loop_test(rig_case(suite, "fluxes"), small_jumps_are_damped_as_the_full_matrix_says,
                        0, 8);
    return suite;
}
