/* What goes wrong on one process comes back on all, with one message. */
#include "host.h"

/* NOLINTNEXTLINE(bugprone-suspicious-include): the examples have no header */
#include "../../../man/examples/mpi.c"

#define REFUSED(call, status, phrase)                                                              \
    EXPECT((call) == (status) && strstr(hpr_context_message(context), phrase) != NULL)

enum { SOUND, FLAT, MOVED, TWICE, SAME_ID, OUTSIDE, REPEATED_NODE };

/* A row of squares, of which the last process spoils its own. */
static hpr_status spoilt_row(int flaw)
{
    const int64_t first = 2 * (int64_t)rank;
    const double x = rank;
    double positions[] = {x, 0, 0, x, 1, 0, x + 1, 0, 0, x + 1, 1, 0};
    int64_t ids[] = {first, first + 1, first + 2, first + 3}, cell_ids[] = {first, first + 1};
    int64_t cells[] = {0, 2, 3, 0, 3, 1};
    flaw = rank == size - 1 ? flaw : SOUND;
    positions[10] = flaw == FLAT ? 0 : 1;
    positions[4] = flaw == MOVED ? 1.5 : 1;
    cells[5] = flaw == TWICE ? 2 : flaw == OUTSIDE ? 4 : 1;
    cell_ids[1] = flaw == SAME_ID ? 0 : first + 1;
    ids[3] -= flaw == REPEATED_NODE;
    hpr_mesh *mesh = NULL;
    const hpr_status status =
        hpr_mpi_mesh_create(context, 2, 4, ids, positions, 2, cell_ids, cells, &mesh);
    EXPECT((mesh != NULL) == (status == HPR_OK));
    hpr_mesh_destroy(&mesh);
    return status;
}

static void bad_meshes(void)
{
    hpr_mesh *mesh = NULL;
    hpr_boundary *boundary = NULL;
    int64_t ids[2], groups = 0;
    OK(spoilt_row(SOUND));
    REFUSED(spoilt_row(FLAT), HPR_ERROR_MESH, "is flat");
    REFUSED(spoilt_row(MOVED), HPR_ERROR_MESH, "different positions");
    REFUSED(spoilt_row(TWICE), HPR_ERROR_MESH, "repeats cell");
    REFUSED(spoilt_row(SAME_ID), HPR_ERROR_MESH, "each on one process");
    REFUSED(spoilt_row(OUTSIDE), HPR_ERROR_ARGUMENT, "has node 4");
    REFUSED(spoilt_row(REPEATED_NODE), HPR_ERROR_MESH, "node");
    REFUSED(hpr_mpi_mesh_distribute(context, NULL, &mesh), HPR_ERROR_ARGUMENT, "whole is NULL");
    REFUSED(make_ring(context, rank, size + (rank == 1), &mesh), HPR_ERROR_ARGUMENT, "periods");

    OK(make_ring(context, rank, size, &mesh));
    OK(report_part(context, mesh, ids));
    EXPECT(ids[1] == 2 * rank + 1);
    REFUSED(hpr_mesh_make_periodic(mesh, 1), HPR_ERROR_ARGUMENT, "distributed");
    REFUSED(hpr_mesh_add_group(mesh, "floor", 1, 1, (int64_t[]){0, rank == 1 ? 3 : 2}),
            HPR_ERROR_MESH, "not on the boundary");
    OK(hpr_mesh_add_group(mesh, "floor", 1, 1, (int64_t[]){0, 2}));
    OK(hpr_mesh_add_group(mesh, "roof", 2, rank > 0, (int64_t[]){1, 3}));
    OK(hpr_mesh_get_count(mesh, HPR_MESH_GROUPS, &groups));
    EXPECT(groups == 3); /* only process 0 has an untagged face */
    hpr_mesh_destroy(&mesh);

    OK(make_channel(context, 0.25, &mesh));
    REFUSED(hpr_boundary_create(mesh, &boundary), HPR_ERROR_ARGUMENT, "hpr_mpi_mesh_distribute");
    hpr_mesh_destroy(&mesh);
}

static hpr_status distribute_channel(flow *f)
{
    hpr_mesh *whole = NULL;
    hpr_status status =
        hpr_mpi_agree(context, rank == 0 ? make_channel(context, 0.125, &whole) : HPR_OK);
    if (status == HPR_OK)
        status = hpr_mpi_mesh_distribute(context, whole, &f->mesh);
    hpr_mesh_destroy(&whole);
    PASS(status);
    PASS(hpr_mpi_agree(context, make_gas(context, f)));
    return start_flow(f);
}

static hpr_status fail_on_last(void *data, int64_t count, const double *points, double time,
                               double *values)
{
    (void)data;
    (void)points;
    (void)time;
    memset(values, 0, 3 * (size_t)count * sizeof *values);
    return rank == size - 1 ? HPR_ERROR_CALLBACK : HPR_OK;
}

static void bad_steps(void)
{
    static double values[20000];
    flow f = {0};
    OK(distribute_channel(&f));
    OK(hpr_state_get_conserved(f.state, values));
    values[0] = rank == 1 ? -1 : values[0];
    REFUSED(hpr_state_set_conserved(f.state, values), HPR_ERROR_RANGE, "density is not positive");
    values[0] = rank == 1 ? NAN : 0;
    REFUSED(hpr_nodal_set_velocities(f.nodal, values), HPR_ERROR_ARGUMENT, "not finite");
    REFUSED(hpr_state_set_tracers(f.state, 1, (double[]){0, 3, 0}), HPR_ERROR_ARGUMENT, "outside");
    REFUSED(hpr_vtu_write(f.state, "absent/out.vtu"), HPR_ERROR_FILE, "absent/out.vtu");
    OK(hpr_nodal_set_motion_callback(f.nodal, fail_on_last, NULL));
    REFUSED(hpr_solver_step(f.solver, 1), HPR_ERROR_CALLBACK, "motion callback");
    OK(hpr_nodal_set_motion(f.nodal, HPR_MOTION_ALE));
    OK(hpr_solver_step(f.solver, 1));
    free_flow(&f);
}

static int64_t allowed, blocks;

static void *allocate(void *data, int64_t bytes)
{
    (void)data;
    if (allowed-- == 0)
        return NULL;
    blocks++;
    return aligned_alloc(64, (size_t)bytes);
}

static void release(void *data, void *memory)
{
    (void)data;
    blocks--;
    free(memory);
}

static hpr_status whole_life(flow *f)
{
    static char saved[1 << 18];
    double value = 0;
    PASS(hpr_mpi_attach(context, MPI_COMM_WORLD));
    PASS(distribute_channel(f));
    PASS(hpr_solver_step(f->solver, 1));
    PASS(hpr_recon_sample(f->recon, 1, (double[]){0.5, 0.5, 0}, HPR_FIELD_DENSITY, &value));
    PASS(hpr_state_save(f->state, sizeof saved, saved));
    PASS(hpr_state_load(f->state, sizeof saved, saved));
    return hpr_vtu_write(f->state, "life.vtu");
}

/* Each allocation of one process fails in its turn. */
static void starve(int victim)
{
    hpr_status status = HPR_ERROR_MEMORY;
    int64_t turn = 0;
    for (; status != HPR_OK; turn++) {
        flow f = {0};
        allowed = rank == victim ? turn : -1;
        OK(hpr_context_create(&context));
        OK(hpr_context_set_allocator(context, allocate, release, NULL));
        status = whole_life(&f);
        if (status != HPR_OK)
            REFUSED(status, HPR_ERROR_MEMORY, "out of memory");
        free_flow(&f);
        hpr_context_destroy(&context);
        EXPECT(blocks == 0);
    }
    EXPECT(turn > 100);
}

static void bad_attachments(void)
{
    hpr_mesh *mesh = NULL;
    const MPI_Fint world = MPI_Comm_c2f(MPI_COMM_WORLD);
    REFUSED(make_row(context, rank, &mesh), HPR_ERROR_ORDER, "hpr_mpi_attach");
    REFUSED(hpr_mpi_attach(context, MPI_COMM_NULL), HPR_ERROR_ARGUMENT, "MPI_COMM_NULL");
    if (rank == 1)
        OK(make_channel(context, 0.25, &mesh));
    REFUSED(join_from_fortran(context, &world), HPR_ERROR_ORDER, "before creating other handles");
    hpr_mesh_destroy(&mesh);
    REFUSED(read_parts(context, MPI_COMM_WORLD, "absent.msh", &mesh), HPR_ERROR_FILE, "absent.msh");
    REFUSED(hpr_mpi_attach(context, MPI_COMM_WORLD), HPR_ERROR_ORDER, "already");
}

/* Two groups of processes work apart, and the host frees its communicator at once. */
static void halves(void)
{
    MPI_Comm half;
    hpr_mesh *mesh = NULL;
    double area = 0;
    int count = 0;
    MPI_Comm_split(MPI_COMM_WORLD, rank % 2, rank, &half);
    MPI_Comm_size(half, &count);
    OK(hpr_context_create(&context));
    OK(hpr_mpi_attach(context, half));
    MPI_Comm_free(&half);
    OK(make_row(context, rank / 2, &mesh));
    OK(hpr_mesh_get_measure(mesh, &area));
    EXPECT(area == count);
    hpr_mesh_destroy(&mesh);
}

int main(int argc, char **argv)
{
    OK(hpr_context_create(&context));
    REFUSED(hpr_mpi_attach(context, MPI_COMM_WORLD), HPR_ERROR_ORDER, "MPI_Init");
    begin();
    if (argc > 1 && strcmp(argv[1], "memory") == 0) {
        hpr_context_destroy(&context);
        starve(0);
        starve(size - 1);
        return end();
    }
    bad_attachments();
    bad_meshes();
    bad_steps();
    hpr_context_destroy(&context);
    halves();
    return end();
}
