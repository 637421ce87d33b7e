/* A host's own nodal solver: each node takes the mean of its cells' predicted velocities.
 *
 * An elastic slab is held at x = 0, and swings in its lowest mode. The nodes of its free face are
 * compared with the exact displacement, a sin(omega t) / omega.
 */
#include <hpr/hpr.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double YOUNG = 1, POISSON = 0.25, AMPLITUDE = 1e-3, PI = 3.14159265358979323846;

static hpr_context *context;

static void check(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "%s: %s\n", hpr_status_string(status), hpr_context_message(context));
        exit(EXIT_FAILURE);
    }
}

static void *allocate(int64_t count, size_t size)
{
    void *memory = calloc((size_t)count, size);
    check(memory != NULL ? HPR_OK : HPR_ERROR_MEMORY);
    return memory;
}

static hpr_status swinging(void *data, int64_t count, const double *points, double time,
                           int32_t stride, double *rows)
{
    (void)data, (void)time;
    for (int64_t i = 0; i < count; i++) {
        rows[i * stride + HPR_PRIMITIVE_DENSITY] = 1;
        rows[i * stride + HPR_PRIMITIVE_PRESSURE] = 0;
        rows[i * stride + HPR_PRIMITIVE_VELOCITY] = AMPLITUDE * sin(PI / 2 * points[3 * i]);
    }
    return HPR_OK;
}

/* Gives the nodal solver its velocities, from the prediction in the middle of the step. */
static void move_nodes(const hpr_mesh *mesh, const hpr_state *state, const hpr_predictor *predictor,
                       hpr_nodal *nodal)
{
    int64_t cells = 0, nodes = 0;
    check(hpr_mesh_get_count(mesh, HPR_MESH_CELLS, &cells));
    check(hpr_mesh_get_count(mesh, HPR_MESH_NODES, &nodes));
    int64_t *corners = allocate(3 * cells, sizeof *corners);
    double *positions = allocate(3 * nodes, sizeof *positions);
    double *means = allocate(3 * nodes, sizeof *means), *counts = allocate(nodes, sizeof *counts);
    check(hpr_mesh_get_cells(mesh, corners));
    check(hpr_state_get_positions(state, positions));
    for (int64_t corner = 0; corner < 3 * cells; corner++) {
        const int64_t cell = corner / 3, node = corners[corner];
        double v[3];
        check(hpr_predictor_evaluate(predictor, 1, &cell, positions + 3 * node, 0.5,
                                     HPR_FIELD_VELOCITY, v));
        counts[node]++;
        for (int i = 0; i < 3; i++)
            means[3 * node + i] += (v[i] - means[3 * node + i]) / counts[node];
    }
    check(hpr_nodal_set_all_velocities(nodal, means));
    free(corners), free(positions), free(means), free(counts);
}

int main(void)
{
    const double lower[] = {0, 0}, upper[] = {1, 0.25};
    hpr_mesh *mesh = NULL;
    hpr_material *solid = NULL;
    hpr_state *state = NULL;
    hpr_boundary *sides = NULL;
    check(hpr_context_create(&context));
    check(hpr_mesh_create_box(context, 2, lower, upper, 0.1, &mesh));
    check(hpr_material_create_elastic(context, 1, YOUNG, POISSON, &solid));
    check(hpr_state_create(mesh, solid, &state));
    check(hpr_state_project(state, swinging, NULL));
    check(hpr_boundary_create(mesh, &sides));
    check(hpr_boundary_set_type(sides, "default", HPR_BOUNDARY_SLIP_WALL));
    check(hpr_boundary_set_type(sides, "xmax", HPR_BOUNDARY_TRACTION));

    hpr_recon *recon = NULL;
    hpr_predictor *predictor = NULL;
    hpr_nodal *nodal = NULL;
    hpr_update *update = NULL;
    check(hpr_recon_create(state, 3, &recon));
    check(hpr_predictor_create(recon, &predictor));
    check(hpr_nodal_create(predictor, sides, &nodal));
    check(hpr_update_create(nodal, &update));

    const double omega = PI / 2 * sqrt(YOUNG * (1 - POISSON) / ((1 + POISSON) * (1 - 2 * POISSON)));
    double error = 0;
    for (double time = 0, dt = 0; time < 2 * PI / omega;) {
        check(hpr_update_stable_dt(update, state, nodal, &dt));
        check(hpr_recon_compute(recon, state));
        check(hpr_predictor_compute(predictor, recon, dt));
        move_nodes(mesh, state, predictor, nodal);
        check(hpr_nodal_compute(nodal, predictor));
        check(hpr_update_apply(update, predictor, nodal, state));

        double low[3], high[3];
        check(hpr_state_get_time(state, &time));
        check(hpr_state_get_bounds(state, low, high));
        error = fmax(error, fabs((high[0] - 1) * omega / AMPLITUDE - sin(omega * time)));
    }
    printf("largest error of the free face, over its amplitude: %.2e\n", error);

    hpr_update_destroy(&update), hpr_nodal_destroy(&nodal), hpr_predictor_destroy(&predictor);
    hpr_recon_destroy(&recon), hpr_boundary_destroy(&sides), hpr_state_destroy(&state);
    hpr_material_destroy(&solid), hpr_mesh_destroy(&mesh), hpr_context_destroy(&context);
    return error < 0.01 ? EXIT_SUCCESS : EXIT_FAILURE;
}
