/* A host's own reconstruction: a linear function in each cell, fitted by least squares.
 *
 * It follows a standing sound wave in a closed box on two meshes, and finds its order of accuracy.
 */
#include <hpr/hpr.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static const double GAMMA = 1.4, AMPLITUDE = 1e-6, END = 1, PI = 3.14159265358979323846;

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

/* The speed of sound is 1. */
static hpr_status wave(void *data, int64_t count, const double *points, double time, int32_t stride,
                       double *rows)
{
    (void)data;
    for (int64_t i = 0; i < count; i++, rows += stride) {
        const double kx = PI * points[3 * i], change = AMPLITUDE * cos(kx) * cos(PI * time);
        rows[HPR_PRIMITIVE_DENSITY] = 1 + change;
        rows[HPR_PRIMITIVE_PRESSURE] = 1 / GAMMA + change;
        rows[HPR_PRIMITIVE_VELOCITY] = AMPLITUDE * sin(kx) * sin(PI * time);
    }
    return HPR_OK;
}

typedef struct {
    int64_t (*corners)[3], (*neighbours)[3];
    double (*positions)[3], *averages;
    int32_t variables;
} fields;

static double centroid(const fields *f, int64_t cell, int axis)
{
    const int64_t *nodes = f->corners[cell];
    return (f->positions[nodes[0]][axis] + f->positions[nodes[1]][axis] +
            f->positions[nodes[2]][axis]) /
           3;
}

/* Fits one variable to the cell's neighbours and to theirs, and gives its values at the corners,
 * which are the Lagrange nodes of degree 1. */
static void fit(const fields *f, int64_t cell, int v, double *values)
{
    const double average = f->averages[cell * f->variables + v];
    const double x0 = centroid(f, cell, 0), y0 = centroid(f, cell, 1);
    double xx = 0, xy = 0, yy = 0, xq = 0, yq = 0;
    for (int k = 0; k < 12; k++) {
        const int64_t near = f->neighbours[cell][k / 4];
        const int64_t other = near < 0 || k % 4 == 3 ? near : f->neighbours[near][k % 4];
        if (other < 0)
            continue;
        const double x = centroid(f, other, 0) - x0, y = centroid(f, other, 1) - y0;
        const double q = f->averages[other * f->variables + v] - average;
        xx += x * x, xy += x * y, yy += y * y, xq += x * q, yq += y * q;
    }
    const double determinant = xx * yy - xy * xy;
    const double slope[2] = {(yy * xq - xy * yq) / determinant, (xx * yq - xy * xq) / determinant};
    for (int64_t k = 0; k < 3; k++) {
        const double *x = f->positions[f->corners[cell][k]];
        values[(3 * cell + k) * f->variables + v] =
            average + slope[0] * (x[0] - x0) + slope[1] * (x[1] - y0);
    }
}

/* Takes the place of hpr_recon_compute(). */
static void reconstruct(const hpr_mesh *mesh, hpr_state *state, hpr_recon *recon)
{
    fields f = {0};
    int64_t cells = 0, nodes = 0;
    check(hpr_mesh_get_count(mesh, HPR_MESH_CELLS, &cells));
    check(hpr_mesh_get_count(mesh, HPR_MESH_NODES, &nodes));
    check(hpr_state_get_variable_count(state, &f.variables));
    check(hpr_mesh_get_cells(mesh, *(f.corners = allocate(cells, sizeof *f.corners))));
    check(hpr_mesh_get_neighbours(mesh, *(f.neighbours = allocate(cells, sizeof *f.neighbours))));
    check(hpr_state_get_positions(state, *(f.positions = allocate(nodes, sizeof *f.positions))));
    check(
        hpr_state_get_conserved(state, f.averages = allocate(cells * f.variables, sizeof(double))));
    double *values = allocate(3 * cells * f.variables, sizeof *values);
    for (int64_t k = 0; k < cells * f.variables; k++)
        fit(&f, k / f.variables, (int)(k % f.variables), values);
    check(hpr_recon_set_polynomials(recon, state, 1, values));
    free(f.corners), free(f.neighbours), free(f.positions), free(f.averages), free(values);
}

static double error_on(hpr_material *gas, int edges)
{
    hpr_mesh *mesh = NULL;
    hpr_state *state = NULL;
    hpr_boundary *walls = NULL;
    hpr_solver *solver = NULL;
    hpr_recon *recon = NULL;
    check(hpr_mesh_create_box(context, 2, (double[]){0, 0}, (double[]){1, 1}, 1.0 / edges, &mesh));
    check(hpr_state_create(mesh, gas, &state));
    check(hpr_state_project(state, wave, NULL));
    check(hpr_boundary_create(mesh, &walls));
    check(hpr_boundary_set_type(walls, "default", HPR_BOUNDARY_SLIP_WALL));
    check(hpr_solver_create(state, walls, 2, &solver));
    check(hpr_solver_get_handles(solver, &recon, NULL, NULL, NULL));
    for (double time = 0; time < END; check(hpr_state_get_time(state, &time))) {
        reconstruct(mesh, state, recon); /* the solver starts from any values that are current */
        check(hpr_solver_step(solver, END));
    }
    double error = 0;
    reconstruct(mesh, state, recon);
    check(hpr_recon_measure_error(recon, wave, NULL, 1, &(hpr_field){HPR_FIELD_PRESSURE}, &error));
    hpr_solver_destroy(&solver), hpr_boundary_destroy(&walls);
    hpr_state_destroy(&state), hpr_mesh_destroy(&mesh);
    return error / AMPLITUDE;
}

int main(void)
{
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *gas = NULL;
    check(hpr_context_create(&context));
    check(hpr_eos_create_ideal_gas(context, GAMMA, 2.5, &eos));
    check(hpr_potential_create_quadratic(eos, 1, 0, &potential));
    check(hpr_material_create(potential, &gas));
    check(hpr_material_set_viscosity(gas, 0));
    const double coarse = error_on(gas, 12), fine = error_on(gas, 24), order = log2(coarse / fine);
    printf("relative errors %.2e and %.2e, order %.2f\n", coarse, fine, order);
    hpr_material_destroy(&gas), hpr_potential_destroy(&potential);
    hpr_eos_destroy(&eos), hpr_context_destroy(&context);
    return fine < 0.01 && order > 1.8 ? EXIT_SUCCESS : EXIT_FAILURE;
}
