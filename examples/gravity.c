/* A host's own source terms: gravity that varies in space and time, at the order of the scheme.
 *
 * An isothermal gas rests in the wells of a periodic potential, and both drift together. The
 * optional argument is the order.
 */
#include <hpr/hpr.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double DEPTH = 0.3, DRIFT = 1, END = 0.1, TWO_PI = 6.28318530717958647692;

static hpr_context *context;

static void check(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "%s: %s\n", hpr_status_string(status), hpr_context_message(context));
        exit(EXIT_FAILURE);
    }
}

/* Minus the gradient of the potential DEPTH sin(kx) sin(ky). The library adds the force's work. */
static hpr_status gravity(void *data, int64_t count, const double *points, double time,
                          const double *density, const double *velocity, const double *energy,
                          double *acceleration, double *heating)
{
    (void)data, (void)density, (void)velocity, (void)energy, (void)heating;
    for (int64_t i = 0; i < count; i++) {
        const double kx = TWO_PI * (points[3 * i] - DRIFT * time), ky = TWO_PI * points[3 * i + 1];
        acceleration[3 * i] = -DEPTH * TWO_PI * cos(kx) * sin(ky);
        acceleration[3 * i + 1] = -DEPTH * TWO_PI * sin(kx) * cos(ky);
    }
    return HPR_OK;
}

static hpr_status atmosphere(void *data, int64_t count, const double *points, double time,
                             int32_t stride, double *rows)
{
    (void)data;
    for (int64_t i = 0; i < count; i++) {
        const double kx = TWO_PI * (points[3 * i] - DRIFT * time), ky = TWO_PI * points[3 * i + 1];
        double *row = rows + i * stride;
        row[HPR_PRIMITIVE_DENSITY] = row[HPR_PRIMITIVE_PRESSURE] = exp(-DEPTH * sin(kx) * sin(ky));
        row[HPR_PRIMITIVE_VELOCITY] = DRIFT;
    }
    return HPR_OK;
}

static double pressure_error(hpr_material *gas, int order, int edges)
{
    const double lower[] = {0, 0}, upper[] = {1, 1};
    hpr_mesh *mesh = NULL;
    check(hpr_mesh_create_box(context, 2, lower, upper, 1.0 / edges, &mesh));
    check(hpr_mesh_make_periodic(mesh, 0));
    check(hpr_mesh_make_periodic(mesh, 1));
    hpr_state *state = NULL;
    check(hpr_state_create(mesh, gas, &state));
    check(hpr_state_project(state, atmosphere, NULL));
    hpr_boundary *none = NULL;
    check(hpr_boundary_create(mesh, &none));

    hpr_solver *solver = NULL;
    hpr_recon *recon = NULL;
    hpr_predictor *predictor = NULL;
    check(hpr_solver_create(state, none, order, &solver));
    check(hpr_solver_get_handles(solver, &recon, &predictor, NULL, NULL));
    check(hpr_predictor_set_source_callback(predictor, gravity, NULL));
    check(hpr_solver_advance(solver, END));

    const hpr_field pressure = HPR_FIELD_PRESSURE;
    double error = 0;
    check(hpr_recon_measure_error(recon, atmosphere, NULL, 1, &pressure, &error));
    hpr_solver_destroy(&solver), hpr_boundary_destroy(&none);
    hpr_state_destroy(&state), hpr_mesh_destroy(&mesh);
    return error;
}

int main(int argc, char **argv)
{
    const int order = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 4;
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *gas = NULL;
    check(hpr_context_create(&context));
    check(hpr_eos_create_ideal_gas(context, 1.4, 2.5, &eos));
    check(hpr_potential_create_quadratic(eos, 1, 0.5, &potential));
    check(hpr_material_create(potential, &gas));
    check(hpr_material_set_viscosity(gas, 0));

    const double coarse = pressure_error(gas, order, 21), fine = pressure_error(gas, order, 42);
    printf("errors %.3e and %.3e, order %.2f\n", coarse, fine, log2(coarse / fine));

    hpr_material_destroy(&gas), hpr_potential_destroy(&potential);
    hpr_eos_destroy(&eos), hpr_context_destroy(&context);
    return EXIT_SUCCESS;
}
