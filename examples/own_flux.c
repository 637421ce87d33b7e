/* A host's own numerical flux: HLLC (Toro, Spruce and Speares, 1994), on moving faces.
 *
 * It runs Sod's shock tube, and compares the gas between the waves with the exact solution.
 */
#include <hpr/hpr.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static hpr_context *context;

static void check(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "%s: %s\n", hpr_status_string(status), hpr_context_message(context));
        exit(EXIT_FAILURE);
    }
}

static double dot(const double *a, const double *b)
{
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/* The flux on one side of the contact. The speeds are relative to the face, which moves at w: that
 * side's gas has u, its outer wave s, and the contact u_star. */
static void flux_of_side(const double *row, const double *n, double w, double u, double s,
                         double u_star, double *flux)
{
    const double rho = row[HPR_TRACE_DENSITY], p = row[HPR_TRACE_PRESSURE];
    const double *v = row + HPR_TRACE_VELOCITY;
    const double energy = row[HPR_TRACE_ENERGY] + rho * dot(v, v) / 2;
    const double per_gap = 1 / (s - u_star), change = u_star - u;
    const double p_star = p + rho * (s - u) * change, rho_star = rho * (s - u) * per_gap;
    flux[0] = rho_star * u_star;
    for (int i = 0; i < 3; i++)
        flux[1 + i] = flux[0] * (v[i] + change * n[i]) + p_star * n[i];
    const double work = p_star * (u_star + w);
    flux[4] = (energy * (s - u) + work - p * (u + w)) * per_gap * u_star + work;
}

static hpr_status hllc(void *data, int64_t count, const double *normals, const double *speeds,
                       int32_t stride, const double *left, const double *right, double *fluxes)
{
    (void)data;
    for (int64_t k = 0; k < count; k++, left += stride, right += stride) {
        const double *n = normals + 3 * k, w = speeds[k];
        const double ul = dot(left + HPR_TRACE_VELOCITY, n) - w, cl = left[HPR_TRACE_SPEED];
        const double ur = dot(right + HPR_TRACE_VELOCITY, n) - w, cr = right[HPR_TRACE_SPEED];
        const double sl = ul - cl < ur - cr ? ul - cl : ur - cr;
        const double sr = ul + cl > ur + cr ? ul + cl : ur + cr;
        const double ml = left[HPR_TRACE_DENSITY] * (sl - ul);
        const double mr = right[HPR_TRACE_DENSITY] * (sr - ur);
        const double u_star =
            (right[HPR_TRACE_PRESSURE] - left[HPR_TRACE_PRESSURE] + ml * ul - mr * ur) / (ml - mr);
        if (u_star >= 0) /* where the flow is supersonic, the gas on the face is unchanged */
            flux_of_side(left, n, w, ul, sl, sl >= 0 ? ul : u_star, fluxes + 5 * k);
        else
            flux_of_side(right, n, w, ur, sr, sr <= 0 ? ur : u_star, fluxes + 5 * k);
    }
    return HPR_OK;
}

static hpr_status tube(void *data, int64_t count, const double *points, double time, int32_t stride,
                       double *rows)
{
    (void)data, (void)time;
    for (int64_t i = 0; i < count; i++) {
        rows[i * stride + HPR_PRIMITIVE_DENSITY] = points[3 * i] < 0.5 ? 1 : 0.125;
        rows[i * stride + HPR_PRIMITIVE_PRESSURE] = points[3 * i] < 0.5 ? 1 : 0.1;
    }
    return HPR_OK;
}

/* The largest relative error at t = 0.2, on either side of the contact. */
static double error_of(const hpr_recon *recon)
{
    const double points[2][3] = {{0.59, 0.03}, {0.77, 0.03}};
    const double exact_rho[2] = {0.42632, 0.26557}, exact_p = 0.30313, exact_u = 0.92745;
    double rho[2], p[2], v[2][3], error = 0;
    check(hpr_recon_sample(recon, 2, points[0], HPR_FIELD_DENSITY, rho));
    check(hpr_recon_sample(recon, 2, points[0], HPR_FIELD_PRESSURE, p));
    check(hpr_recon_sample(recon, 2, points[0], HPR_FIELD_VELOCITY, v[0]));
    for (int k = 0; k < 2; k++) {
        error = fmax(error, fabs(rho[k] / exact_rho[k] - 1));
        error = fmax(error, fmax(fabs(p[k] / exact_p - 1), fabs(v[k][0] / exact_u - 1)));
    }
    return error;
}

int main(void)
{
    const double lower[] = {0, 0}, upper[] = {1, 0.06};
    hpr_mesh *mesh = NULL;
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *gas = NULL;
    hpr_state *state = NULL;
    hpr_boundary *walls = NULL;
    check(hpr_context_create(&context));
    check(hpr_mesh_create_box(context, 2, lower, upper, 0.005, &mesh));
    check(hpr_eos_create_ideal_gas(context, 1.4, 2.5, &eos));
    check(hpr_potential_create_quadratic(eos, 1, 0, &potential));
    check(hpr_material_create(potential, &gas));
    check(hpr_material_set_viscosity(gas, 0));
    check(hpr_state_create(mesh, gas, &state));
    check(hpr_state_project(state, tube, NULL));
    check(hpr_boundary_create(mesh, &walls));
    check(hpr_boundary_set_type(walls, "default", HPR_BOUNDARY_SLIP_WALL));

    hpr_solver *solver = NULL;
    hpr_recon *recon = NULL;
    hpr_update *update = NULL;
    check(hpr_solver_create(state, walls, 3, &solver));
    check(hpr_solver_get_handles(solver, &recon, NULL, NULL, &update));
    check(hpr_update_set_flux_callback(update, hllc, NULL));
    check(hpr_solver_advance(solver, 0.2));
    const double error = error_of(recon);
    printf("largest relative error between the waves: %.2e\n", error);

    hpr_solver_destroy(&solver), hpr_boundary_destroy(&walls), hpr_state_destroy(&state);
    hpr_material_destroy(&gas), hpr_potential_destroy(&potential), hpr_eos_destroy(&eos);
    hpr_mesh_destroy(&mesh), hpr_context_destroy(&context);
    return error < 0.01 ? EXIT_SUCCESS : EXIT_FAILURE;
}
