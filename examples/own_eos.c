/* A host's own equation of state: JWL for the products of TNT, in g/cm^3, cm/us and Mbar.
 *
 * A piston draws back from a box of the gas, which expands uniformly to four times its volume. The
 * pressure must follow JWL's isentrope.
 */
#include <hpr/hpr.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    double rho0, a, b, c, r1, r2, omega;
} jwl;

static const double PISTON_SPEED = 1, END = 3;

static hpr_context *context;

static void check(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "%s: %s\n", hpr_status_string(status), hpr_context_message(context));
        exit(EXIT_FAILURE);
    }
}

/* With V = rho0 / rho, p = sum of a (1 - omega / (r V)) exp(-r V), plus omega rho e.
 * It is called from several threads at once, so it only reads its data. */
static hpr_status jwl_pressure(void *data, int64_t count, const double *density,
                               const double *energy, double *pressure, double *sound_speed_squared,
                               double *gruneisen)
{
    const jwl *law = data;
    const double omega = law->omega;
    for (int64_t i = 0; i < count; i++) {
        const double rho = density[i], x1 = law->r1 * law->rho0 / rho,
                     x2 = law->r2 * law->rho0 / rho;
        const double term1 = law->a * exp(-x1), term2 = law->b * exp(-x2);
        const double p =
            term1 * (1 - omega / x1) + term2 * (1 - omega / x2) + omega * rho * energy[i];
        const double dp_drho =
            (term1 * (x1 - omega - omega / x1) + term2 * (x2 - omega - omega / x2)) / rho +
            omega * energy[i];
        pressure[i] = p;
        sound_speed_squared[i] = dp_drho + omega * p / rho;
        gruneisen[i] = omega;
    }
    return HPR_OK;
}

static double isentrope(const jwl *law, double volume)
{
    return law->a * exp(-law->r1 * volume) + law->b * exp(-law->r2 * volume) +
           law->c * pow(volume, -1 - law->omega);
}

static hpr_status initial(void *data, int64_t count, const double *points, double time,
                          int32_t stride, double *rows)
{
    const jwl *law = data;
    (void)time;
    for (int64_t i = 0; i < count; i++) {
        rows[i * stride + HPR_PRIMITIVE_DENSITY] = law->rho0;
        rows[i * stride + HPR_PRIMITIVE_VELOCITY] = PISTON_SPEED * points[3 * i];
        rows[i * stride + HPR_PRIMITIVE_PRESSURE] = isentrope(law, 1);
    }
    return HPR_OK;
}

static hpr_material *make_products(jwl *law)
{
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *material = NULL;
    check(hpr_eos_create_callback(context, jwl_pressure, NULL, law, &eos));

    /* A slip in a derivative would give wrong wave speeds, so have them checked first. */
    const double density[] = {0.4, 1, 2.2}, energy[] = {0.02, 0.04, 0.06};
    check(hpr_eos_check(eos, 3, density, energy, 1e-6));

    check(hpr_potential_create_quadratic(eos, law->rho0, 0.05, &potential));
    check(hpr_material_create(potential, &material));
    check(hpr_material_set_viscosity(material, 0));
    hpr_potential_destroy(&potential);
    hpr_eos_destroy(&eos);
    return material;
}

int main(void)
{
    jwl tnt = {
        .rho0 = 1.63, .a = 3.712, .b = 0.0323, .c = 0.0105, .r1 = 4.15, .r2 = 0.95, .omega = 0.3};
    const double lower[] = {0, 0}, upper[] = {1, 0.5}, piston[] = {PISTON_SPEED, 0, 0};
    hpr_mesh *mesh = NULL;
    hpr_state *state = NULL;
    hpr_boundary *walls = NULL;
    hpr_solver *solver = NULL;
    hpr_recon *recon = NULL;

    check(hpr_context_create(&context));
    check(hpr_mesh_create_box(context, 2, lower, upper, 0.05, &mesh));
    hpr_material *products = make_products(&tnt);
    check(hpr_state_create(mesh, products, &state));
    check(hpr_state_project(state, initial, &tnt));
    check(hpr_boundary_create(mesh, &walls));
    check(hpr_boundary_set_type(walls, "default", HPR_BOUNDARY_SLIP_WALL));
    check(hpr_boundary_set_type(walls, "xmax", HPR_BOUNDARY_SLIP_WALL));
    check(hpr_boundary_set_velocity(walls, "xmax", piston));
    check(hpr_solver_create(state, walls, 3, &solver));
    check(hpr_solver_get_handles(solver, &recon, NULL, NULL, NULL));

    double worst = 0;
    printf("%6s %12s %12s\n", "V", "p", "isentrope");
    for (int row = 1; row <= 6; row++) {
        const double time = END * row / 6, volume = 1 + PISTON_SPEED * time;
        const double middle[] = {volume / 2, 0.25, 0};
        double p = 0;
        check(hpr_solver_advance(solver, time));
        check(hpr_recon_sample(recon, 1, middle, HPR_FIELD_PRESSURE, &p));
        printf("%6.2f %12.5e %12.5e\n", volume, p, isentrope(&tnt, volume));
        worst = fmax(worst, fabs(p / isentrope(&tnt, volume) - 1));
    }
    printf("relative error of the pressure: %.1e\n", worst);

    hpr_solver_destroy(&solver), hpr_boundary_destroy(&walls), hpr_state_destroy(&state);
    hpr_material_destroy(&products), hpr_mesh_destroy(&mesh), hpr_context_destroy(&context);
    return EXIT_SUCCESS;
}
