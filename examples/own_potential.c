/* A host's own potential: a neo-Hookean rubber, in SI units.
 *
 * A layer is sheared between two plates to a strain g = 1. The exact stresses are
 * sigma_xy = mu g and sigma_xx - sigma_yy = mu g^2, with the shear modulus mu = rho cs^2.
 */
#include <hpr/hpr.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double RHO0 = 1100, CS = 30, SHEAR_RATE = 10, END = 0.1;

static hpr_context *context;

static void check(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "%s: %s\n", hpr_status_string(status), hpr_context_message(context));
        exit(EXIT_FAILURE);
    }
}

/* With B = det(A)^(2/3) (A^T A)^-1: E2 = cs^2 (tr B - 3) / 2, and sigma = rho cs^2 dev B. */
static hpr_status neo_hookean(void *data, int64_t count, const double *density,
                              const double *distortion, double *energy, double *sigma,
                              double *stiffness)
{
    static const int ROW[6] = {0, 1, 2, 0, 0, 1}, COLUMN[6] = {0, 1, 2, 1, 2, 2};
    (void)data;
    for (int64_t n = 0; n < count; n++) {
        double a[3][3], adjugate[3][3], b[6];
        for (int k = 0; k < 9; k++)
            a[k / 3][k % 3] = distortion[k * count + n];
        for (int i = 0; i < 3; i++)
            for (int j = 0; j < 3; j++)
                adjugate[j][i] = a[(i + 1) % 3][(j + 1) % 3] * a[(i + 2) % 3][(j + 2) % 3] -
                                 a[(i + 1) % 3][(j + 2) % 3] * a[(i + 2) % 3][(j + 1) % 3];
        const double det =
            a[0][0] * adjugate[0][0] + a[0][1] * adjugate[1][0] + a[0][2] * adjugate[2][0];
        const double scale = 1 / (det * cbrt(det));
        for (int k = 0; k < 6; k++) {
            const double *u = adjugate[ROW[k]], *v = adjugate[COLUMN[k]];
            b[k] = scale * (u[0] * v[0] + u[1] * v[1] + u[2] * v[2]);
        }

        const double mean = (b[0] + b[1] + b[2]) / 3;
        double squares = 0;
        for (int k = 0; k < 6; k++) {
            const double deviator = k < 3 ? b[k] - mean : b[k];
            sigma[k * count + n] = density[n] * CS * CS * deviator;
            squares += (k < 3 ? 1 : 2) * deviator * deviator;
        }
        energy[n] = 1.5 * CS * CS * (mean - 1);
        /* The root bounds the eigenvalues of dev B. */
        stiffness[n] = CS * CS * (4 * mean + 7 * sqrt(2 * squares / 3)) / 3;
    }
    return HPR_OK;
}

static hpr_material *make_rubber(void)
{
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *material = NULL;
    check(hpr_eos_create_mie_gruneisen(context, RHO0, 150, 1.5, 1, &eos));
    check(hpr_potential_create_callback(eos, RHO0, CS, neo_hookean, NULL, &potential));

    /* Have the stress and the stiffness compared with differences of the energy. */
    const double samples[] = {1, -1, 0, 0, 1, 0, 0, 0, 1, 1.2, 0.1, 0.3, -0.2, 0.8, 0, 0.1, 0.2, 1};
    check(hpr_potential_check(potential, 2, samples, 1e-6));

    check(hpr_material_create(potential, &material));
    hpr_potential_destroy(&potential);
    hpr_eos_destroy(&eos);
    return material;
}

static hpr_status initial(void *data, int64_t count, const double *points, double time,
                          int32_t stride, double *rows)
{
    (void)data, (void)time;
    for (int64_t i = 0; i < count; i++) {
        rows[i * stride + HPR_PRIMITIVE_DENSITY] = RHO0;
        rows[i * stride + HPR_PRIMITIVE_VELOCITY] = SHEAR_RATE * points[3 * i + 1];
        rows[i * stride + HPR_PRIMITIVE_PRESSURE] = 0;
    }
    return HPR_OK;
}

int main(void)
{
    const double lower[] = {0, 0}, upper[] = {1, 1}, plate[] = {SHEAR_RATE, 0, 0};
    hpr_mesh *mesh = NULL;
    hpr_state *state = NULL;
    hpr_boundary *plates = NULL;
    hpr_solver *solver = NULL;
    hpr_recon *recon = NULL;

    check(hpr_context_create(&context));
    check(hpr_mesh_create_box(context, 2, lower, upper, 0.1, &mesh));
    check(hpr_mesh_make_periodic(mesh, 0));
    hpr_material *rubber = make_rubber();
    check(hpr_state_create(mesh, rubber, &state));
    check(hpr_state_project(state, initial, NULL));
    check(hpr_boundary_create(mesh, &plates));
    check(hpr_boundary_set_type(plates, "ymin", HPR_BOUNDARY_NO_SLIP_WALL));
    check(hpr_boundary_set_type(plates, "ymax", HPR_BOUNDARY_NO_SLIP_WALL));
    check(hpr_boundary_set_velocity(plates, "ymax", plate));
    check(hpr_solver_create(state, plates, 3, &solver));
    check(hpr_solver_advance(solver, END));

    const double middle[] = {1, 0.5, 0}, mu = RHO0 * CS * CS, strain = SHEAR_RATE * END;
    double sigma[9];
    check(hpr_solver_get_handles(solver, &recon, NULL, NULL, NULL));
    check(hpr_recon_sample(recon, 1, middle, HPR_FIELD_SIGMA, sigma));
    const double shear = sigma[1] / mu, normal = (sigma[0] - sigma[4]) / mu;
    printf("sigma_xy / mu = %.6f, (sigma_xx - sigma_yy) / mu = %.6f\n", shear, normal);
    printf("error: %.1e\n", hypot(shear - strain, normal - strain * strain));

    hpr_solver_destroy(&solver), hpr_boundary_destroy(&plates), hpr_state_destroy(&state);
    hpr_material_destroy(&rubber), hpr_mesh_destroy(&mesh), hpr_context_destroy(&context);
    return EXIT_SUCCESS;
}
