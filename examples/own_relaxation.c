/* A host's own relaxation law: a material that thins under stress, at the order of the scheme.
 *
 * Its rate is 1 / tau1 = (1 + (sigma_I / s0)^2) / tau0. A uniformly strained block is held still.
 * For small strains its stress obeys ds/dt = -6 s / tau1, which has a closed solution.
 */
#include <hpr/hpr.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ORDER = 3 };
static const double STRAIN = 1e-7, END = 0.25;

typedef struct {
    double tau0, s0;
} thinning;

static hpr_context *context;

static void check(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "%s: %s\n", hpr_status_string(status), hpr_context_message(context));
        exit(EXIT_FAILURE);
    }
}

static hpr_status thinning_rate(void *data, int64_t count, const double *density,
                                const double *temperature, const double *stress, double *rate)
{
    const thinning *law = data;
    (void)density, (void)temperature;
    for (int64_t i = 0; i < count; i++)
        rate[i] = (1 + (stress[i] / law->s0) * (stress[i] / law->s0)) / law->tau0;
    return HPR_OK;
}

static double exact_stress(const thinning *law, double start, double time)
{
    const double decay = exp(-6 * time / law->tau0);
    return start * decay / sqrt(1 + pow(start / law->s0, 2) * (1 - decay * decay));
}

static hpr_status strained(void *data, int64_t count, const double *points, double time,
                           int32_t stride, double *rows)
{
    const double distortion[9] = {1, STRAIN, 0, STRAIN, 1, 0, 0, 0, 1};
    (void)data, (void)points, (void)time;
    for (int64_t i = 0; i < count; i++) {
        rows[i * stride + HPR_PRIMITIVE_DENSITY] = 1;
        rows[i * stride + HPR_PRIMITIVE_PRESSURE] = 0.1;
        for (int k = 0; k < 9; k++)
            rows[i * stride + HPR_PRIMITIVE_DISTORTION + k] = distortion[k];
    }
    return HPR_OK;
}

/* The relative error of the stress. The time step is proportional to the size of the cells. */
static double stress_error(hpr_material *material, const thinning *law, double size)
{
    const double lower[] = {0, 0}, upper[] = {1, 1}, middle[] = {0.5, 0.5, 0};
    hpr_mesh *mesh = NULL;
    hpr_state *state = NULL;
    hpr_boundary *none = NULL;
    hpr_solver *solver = NULL;
    hpr_recon *recon = NULL;
    check(hpr_mesh_create_box(context, 2, lower, upper, size, &mesh));
    for (int axis = 0; axis < 2; axis++)
        check(hpr_mesh_make_periodic(mesh, axis));
    check(hpr_state_create(mesh, material, &state));
    check(hpr_state_project(state, strained, NULL));
    check(hpr_boundary_create(mesh, &none));
    check(hpr_solver_create(state, none, ORDER, &solver));
    check(hpr_solver_get_handles(solver, &recon, NULL, NULL, NULL));

    double start = 0, end = 0;
    check(hpr_recon_compute(recon, state));
    check(hpr_recon_sample(recon, 1, middle, HPR_FIELD_STRESS_INTENSITY, &start));
    check(hpr_solver_advance(solver, END));
    check(hpr_recon_sample(recon, 1, middle, HPR_FIELD_STRESS_INTENSITY, &end));

    hpr_solver_destroy(&solver), hpr_boundary_destroy(&none);
    hpr_state_destroy(&state), hpr_mesh_destroy(&mesh);
    return fabs(end / exact_stress(law, start, END) - 1);
}

int main(void)
{
    thinning law = {.tau0 = 1, .s0 = 2 * STRAIN};
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *material = NULL;
    check(hpr_context_create(&context));
    check(hpr_eos_create_ideal_gas(context, 1.4, 2.5, &eos));
    check(hpr_potential_create_quadratic(eos, 1, 1, &potential));
    check(hpr_material_create(potential, &material));
    check(hpr_material_set_relaxation_callback(material, thinning_rate, &law));

    const double coarse = stress_error(material, &law, 1.0 / 16);
    const double fine = stress_error(material, &law, 1.0 / 32);
    printf("errors %.3e and %.3e, order %.2f\n", coarse, fine, log2(coarse / fine));

    hpr_material_destroy(&material), hpr_potential_destroy(&potential);
    hpr_eos_destroy(&eos), hpr_context_destroy(&context);
    return EXIT_SUCCESS;
}
