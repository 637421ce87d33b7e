/* Times steps of a smooth flow in a periodic box, and counts what each process holds and sends:
 *
 *     mpirun -n N steps DIMENSION EDGES ORDER STEPS
 *
 * It prints one JSON object, with the largest value of any process. */
#include <hpr/hpr.h>
#include <hpr/mpi.h>
#include <malloc.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { CELLS, GHOSTS, MESSAGES, BYTES, REDUCTIONS, MEMORY, PEAK, SETUP, SECONDS, FIGURES };

static hpr_context *context;
static double figures[FIGURES];

static void check(hpr_status status)
{
    if (status != HPR_OK) {
        fprintf(stderr, "steps: %s\n", hpr_context_message(context));
        MPI_Abort(MPI_COMM_WORLD, EXIT_FAILURE);
    }
}

static void *allocate(void *data, int64_t bytes)
{
    (void)data;
    void *memory = aligned_alloc(64, (size_t)bytes);
    figures[MEMORY] += (double)malloc_usable_size(memory);
    figures[PEAK] = fmax(figures[PEAK], figures[MEMORY]);
    return memory;
}

static void release(void *data, void *memory)
{
    (void)data;
    figures[MEMORY] -= (double)malloc_usable_size(memory);
    free(memory);
}

static hpr_status waves(void *data, int64_t count, const double *points, double time,
                        int32_t stride, double *rows)
{
    (void)data;
    (void)time;
    for (int64_t i = 0; i < count; i++, points += 3, rows += stride) {
        rows[HPR_PRIMITIVE_DENSITY] = rows[HPR_PRIMITIVE_PRESSURE] = 1;
        rows[HPR_PRIMITIVE_VELOCITY] = 0.3 * sin(2 * M_PI * (points[1] + points[2]));
        rows[HPR_PRIMITIVE_VELOCITY + 1] = 0.3 * sin(2 * M_PI * points[0]);
    }
    return HPR_OK;
}

static hpr_mesh *make_box(int rank, int dimension, int edges)
{
    hpr_mesh *whole = NULL, *mesh = NULL;
    if (rank == 0) {
        check(hpr_mesh_create_box(context, dimension, (double[]){0, 0, 0}, (double[]){1, 1, 1},
                                  1.0 / edges, &whole));
        for (int axis = 0; axis < dimension; axis++)
            check(hpr_mesh_make_periodic(whole, axis));
    }
    check(hpr_mpi_mesh_distribute(context, whole, &mesh));
    hpr_mesh_destroy(&whole);
    for (int k = 0; k < 2; k++) {
        int64_t count = 0;
        check(hpr_mesh_get_count(mesh, k == 0 ? HPR_MESH_CELLS : HPR_MESH_GHOST_CELLS, &count));
        figures[CELLS + k] = (double)count;
    }
    return mesh;
}

/* A viscous gas, so that all of A is live. The solver keeps the other handles. */
static hpr_solver *make_solver(hpr_mesh *mesh, int order)
{
    hpr_eos *eos = NULL;
    hpr_potential *potential = NULL;
    hpr_material *gas = NULL;
    hpr_state *state = NULL;
    hpr_boundary *boundary = NULL;
    hpr_solver *solver = NULL;
    check(hpr_eos_create_ideal_gas(context, 1.4, 2.5, &eos));
    check(hpr_potential_create_quadratic(eos, 1, 0.5, &potential));
    check(hpr_material_create(potential, &gas));
    check(hpr_material_set_viscosity(gas, 1e-3));
    check(hpr_state_create(mesh, gas, &state));
    check(hpr_state_project(state, waves, NULL));
    check(hpr_boundary_create(mesh, &boundary));
    check(hpr_solver_create(state, boundary, order, &solver));
    hpr_eos_destroy(&eos);
    hpr_potential_destroy(&potential);
    hpr_material_destroy(&gas);
    hpr_state_destroy(&state);
    hpr_boundary_destroy(&boundary);
    hpr_mesh_destroy(&mesh);
    return solver;
}

static void add_counts(double weight)
{
    for (hpr_mpi_count what = HPR_MPI_MESSAGES; what <= HPR_MPI_REDUCTIONS; what++) {
        int64_t count = 0;
        check(hpr_mpi_get_count(context, what, &count));
        figures[MESSAGES + what] += weight * (double)count;
    }
}

static void report(int rank)
{
    static const char *const names[FIGURES] = {
        "cells", "ghosts", "messages", "bytes", "reductions", "memory", "peak", "setup", "seconds"};
    double largest[FIGURES];
    MPI_Reduce(figures, largest, FIGURES, MPI_DOUBLE, MPI_MAX, 0, MPI_COMM_WORLD);
    for (int k = 0; k < FIGURES && rank == 0; k++)
        printf("%s\"%s\": %.9g%s", k == 0 ? "{" : "", names[k], largest[k],
               k + 1 < FIGURES ? ", " : "}\n");
}

int main(int argc, char **argv)
{
    if (argc != 5) {
        fprintf(stderr, "usage: mpirun -n N steps DIMENSION EDGES ORDER STEPS\n");
        return EXIT_FAILURE;
    }
    int given[4], provided = 0, rank = 0;
    for (int k = 0; k < 4; k++)
        given[k] = (int)strtol(argv[1 + k], NULL, 10);
    const int steps = given[3];
    MPI_Init_thread(NULL, NULL, MPI_THREAD_FUNNELED, &provided);
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    check(hpr_context_create(&context));
    check(hpr_context_set_allocator(context, allocate, release, NULL));
    check(hpr_mpi_attach(context, MPI_COMM_WORLD));

    const double started = MPI_Wtime();
    hpr_solver *solver = make_solver(make_box(rank, given[0], given[1]), given[2]);
    check(hpr_solver_step(solver, 1e9)); /* the first also chooses the stencils */
    MPI_Barrier(MPI_COMM_WORLD);
    figures[SETUP] = MPI_Wtime() - started;
    add_counts(-1.0 / steps);
    for (int step = 0; step < steps; step++)
        check(hpr_solver_step(solver, 1e9));
    figures[SECONDS] = (MPI_Wtime() - started - figures[SETUP]) / steps;
    add_counts(1.0 / steps);
    report(rank);

    hpr_solver_destroy(&solver);
    hpr_context_destroy(&context);
    MPI_Finalize();
    return EXIT_SUCCESS;
}
