/* A host with its own partition: each process makes one slab of a periodic channel, and none holds
 * the whole mesh. A density wave drifts along it.
 *
 *     mpicc mpi_slabs.c $(pkg-config --cflags --libs hprale-mpi) && mpirun -n 3 ./a.out
 */
#include <hpr/hpr.h>
#include <hpr/mpi.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { COLUMNS = 40, ROWS = 8, ORDER = 3 };
enum { MOST_NODES = (COLUMNS + 1) * (ROWS + 1), MOST_CELLS = 2 * COLUMNS * ROWS };
static const double PI = 3.14159265358979323846;

static hpr_context *context;

/* The calls that communicate fail on every process together; others may fail on one alone. */
static void check(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "%s: %s\n", hpr_status_string(status), hpr_context_message(context));
        MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    }
}

static hpr_status wave(void *data, int64_t count, const double *points, double time, int32_t stride,
                       double *rows)
{
    (void)data;
    for (int64_t i = 0; i < count; i++) {
        double *row = rows + i * stride;
        row[HPR_PRIMITIVE_DENSITY] = 1 + 0.2 * sin(2 * PI * (points[3 * i] - time));
        row[HPR_PRIMITIVE_VELOCITY] = 1;
        row[HPR_PRIMITIVE_PRESSURE] = 1;
    }
    return HPR_OK;
}

/* The columns of squares from `first` up to `end`, each square cut in two. The nodes at x = 1 are
 * copies of those at x = 0. */
static hpr_mesh *make_slab(int first, int end)
{
    static int64_t ids[MOST_NODES], masters[MOST_NODES], cells[MOST_CELLS][3],
        floor_faces[COLUMNS][2];
    static int32_t shifts[MOST_NODES];
    static double positions[MOST_NODES][3];
    const double period[3] = {1, 0, 0};
    int64_t nodes = 0, count = 0;
    for (int64_t i = first; i <= end; i++) {
        for (int64_t j = 0; j <= ROWS; j++, nodes++) {
            ids[nodes] = i * (ROWS + 1) + j;
            masters[nodes] = i % COLUMNS * (ROWS + 1) + j;
            shifts[nodes] = i == COLUMNS;
            positions[nodes][0] = (double)i / COLUMNS;
            positions[nodes][1] = (double)j / COLUMNS;
            if (i == end || j == ROWS)
                continue;
            const int64_t right = nodes + ROWS + 1;
            const int64_t halves[2][3] = {{nodes, right, right + 1}, {nodes, right + 1, nodes + 1}};
            for (int k = 0; k < 6; k++)
                cells[count + k / 3][k % 3] = halves[k / 3][k % 3];
            count += 2;
            if (j == 0) {
                floor_faces[i - first][0] = nodes;
                floor_faces[i - first][1] = right;
            }
        }
    }
    hpr_mesh *mesh = NULL;
    check(hpr_mpi_mesh_create_periodic(context, 2, nodes, ids, positions[0], count, NULL, cells[0],
                                       1, period, masters, shifts, &mesh));
    check(hpr_mesh_add_group(mesh, "floor", 1, end - first, floor_faces[0]));
    return mesh;
}

/* From here on, nothing differs from a host on one process. */
static double solve(hpr_mesh *mesh)
{
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *gas = NULL;
    hpr_state *state = NULL;
    hpr_boundary *boundary = NULL;
    hpr_solver *solver = NULL;
    hpr_recon *recon = NULL;
    check(hpr_eos_create_ideal_gas(context, 1.4, 2.5, &eos));
    check(hpr_potential_create_quadratic(eos, 1, 0.5, &potential));
    check(hpr_material_create(potential, &gas));
    check(hpr_material_set_viscosity(gas, 0));
    check(hpr_state_create(mesh, gas, &state));
    check(hpr_state_project(state, wave, NULL));
    check(hpr_boundary_create(mesh, &boundary));
    check(hpr_boundary_set_type(boundary, "floor", HPR_BOUNDARY_SLIP_WALL));
    check(hpr_boundary_set_type(boundary, "default", HPR_BOUNDARY_SLIP_WALL));
    check(hpr_solver_create(state, boundary, ORDER, &solver));
    check(hpr_solver_advance(solver, 0.25));

    const hpr_field density = HPR_FIELD_DENSITY;
    double error = 0;
    check(hpr_solver_get_handles(solver, &recon, NULL, NULL, NULL));
    check(hpr_recon_measure_error(recon, wave, NULL, 1, &density, &error));
    check(hpr_vtu_write(state, "slabs.vtu"));

    hpr_solver_destroy(&solver);
    hpr_boundary_destroy(&boundary);
    hpr_state_destroy(&state);
    hpr_material_destroy(&gas);
    hpr_potential_destroy(&potential);
    hpr_eos_destroy(&eos);
    return error;
}

int main(int argc, char **argv)
{
    int provided = 0, rank = 0, size = 1;
    MPI_Init_thread(&argc, &argv, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    MPI_Comm_size(MPI_COMM_WORLD, &size);
    check(hpr_context_create(&context));
    check(hpr_mpi_attach(context, MPI_COMM_WORLD));

    hpr_mesh *mesh = make_slab(COLUMNS * rank / size, COLUMNS * (rank + 1) / size);
    const double error = solve(mesh);
    if (rank == 0)
        printf("L2 error of density: %.7e\n", error);

    hpr_mesh_destroy(&mesh);
    hpr_context_destroy(&context);
    MPI_Finalize();
    return EXIT_SUCCESS;
}
