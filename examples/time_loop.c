/* A host that owns the time loop: the isentropic vortex at fourth order, from the single modules.
 *
 *     cc time_loop.c $(pkg-config --cflags --libs hprale)
 */
#include <hpr/hpr.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { ORDER = 4, EDGES = 32, MAX_HALVINGS = 10 };
static const double SIDE = 10, END = 1, GAMMA = 1.4, PI = 3.14159265358979323846;

static hpr_context *context;

static void check(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "%s: %s\n", hpr_status_string(status), hpr_context_message(context));
        exit(EXIT_FAILURE);
    }
}

/* The exact solution: a vortex that drifts with velocity (1, 1) through a periodic square. */
static hpr_status vortex(void *data, int64_t count, const double *points, double time,
                         int32_t stride, double *rows)
{
    const double strength = *(const double *)data;
    for (int64_t i = 0; i < count; i++) {
        const double x = remainder(points[3 * i] - time - SIDE / 2, SIDE);
        const double y = remainder(points[3 * i + 1] - time - SIDE / 2, SIDE);
        const double swirl = strength / (2 * PI) * exp((1 - x * x - y * y) / 2);
        const double temperature = 1 - (GAMMA - 1) / (2 * GAMMA) * swirl * swirl;
        double *row = rows + i * stride;
        row[HPR_PRIMITIVE_DENSITY] = pow(temperature, 1 / (GAMMA - 1));
        row[HPR_PRIMITIVE_VELOCITY] = 1 - swirl * y;
        row[HPR_PRIMITIVE_VELOCITY + 1] = 1 + swirl * x;
        row[HPR_PRIMITIVE_PRESSURE] = row[HPR_PRIMITIVE_DENSITY] * temperature;
    }
    return HPR_OK;
}

/* An inviscid gas. Each handle keeps those that it needs, so the host can let go of them. */
static hpr_material *make_gas(void)
{
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *material = NULL;
    check(hpr_eos_create_ideal_gas(context, GAMMA, 2.5, &eos));
    check(hpr_potential_create_quadratic(eos, 1, 0.5, &potential));
    check(hpr_material_create(potential, &material));
    check(hpr_material_set_relaxation_time(material, 1e-12));
    hpr_potential_destroy(&potential);
    hpr_eos_destroy(&eos);
    return material;
}

static void advance(hpr_state *state, hpr_boundary *boundary, hpr_recon *recon)
{
    hpr_predictor *predictor = NULL;
    hpr_nodal *nodal = NULL;
    hpr_update *update = NULL;
    check(hpr_predictor_create(recon, &predictor));
    check(hpr_nodal_create(predictor, boundary, &nodal));
    check(hpr_update_create(nodal, &update));

    double time = 0;
    while (time < END) {
        double dt = 0;
        check(hpr_update_stable_dt(update, state, nodal, &dt));
        dt = fmin(dt, END - time);
        check(hpr_recon_compute(recon, state));

        /* A rejected step leaves the state as it was, so its reconstruction still holds. */
        hpr_status status = HPR_RETRY;
        for (int halvings = 0; halvings <= MAX_HALVINGS && status == HPR_RETRY; halvings++) {
            check(hpr_predictor_compute(predictor, recon, ldexp(dt, -halvings)));
            check(hpr_nodal_compute(nodal, predictor));
            status = hpr_update_apply(update, predictor, nodal, state);
        }
        check(status);
        check(hpr_state_get_time(state, &time));
    }
    hpr_update_destroy(&update);
    hpr_nodal_destroy(&nodal);
    hpr_predictor_destroy(&predictor);
}

int main(void)
{
    const double lower[] = {0, 0}, upper[] = {SIDE, SIDE};
    double strength = 5;
    hpr_mesh *mesh = NULL;
    hpr_state *state = NULL;
    hpr_boundary *boundary = NULL;
    hpr_recon *recon = NULL;

    check(hpr_context_create(&context));
    check(hpr_mesh_create_box(context, 2, lower, upper, SIDE / EDGES, &mesh));
    check(hpr_mesh_make_periodic(mesh, 0));
    check(hpr_mesh_make_periodic(mesh, 1));
    hpr_material *gas = make_gas();
    check(hpr_state_create(mesh, gas, &state));
    check(hpr_state_project(state, vortex, &strength));
    check(hpr_boundary_create(mesh, &boundary));
    check(hpr_recon_create(state, ORDER, &recon));

    advance(state, boundary, recon);

    const hpr_field density = HPR_FIELD_DENSITY;
    double error = 0;
    check(hpr_recon_compute(recon, state));
    check(hpr_recon_measure_error(recon, vortex, &strength, 1, &density, &error));
    printf("L2 error of density: %.7e\n", error);

    hpr_recon_destroy(&recon);
    hpr_boundary_destroy(&boundary);
    hpr_state_destroy(&state);
    hpr_material_destroy(&gas);
    hpr_mesh_destroy(&mesh);
    hpr_context_destroy(&context);
    return EXIT_SUCCESS;
}
