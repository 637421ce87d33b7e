/* The examples of libhprale-mpi's pages. */
#include "try.h"
#include <hpr/mpi.h>

/* Reads a mesh on process 0 alone, and gives each process its part. */
hpr_status read_parts(hpr_context *context, MPI_Comm processes, const char *path, hpr_mesh **mesh)
{
    int rank = 0;
    hpr_mesh *whole = NULL;
    MPI_Comm_rank(processes, &rank);
    TRY(hpr_mpi_attach(context, processes));
    TRY(hpr_mpi_agree(context, rank == 0 ? hpr_mesh_read_gmsh(context, path, &whole) : HPR_OK));
    const hpr_status status = hpr_mpi_mesh_distribute(context, whole, mesh);
    hpr_mesh_destroy(&whole);
    return status;
}

/* Takes a communicator that comes from Fortran. */
hpr_status join_from_fortran(hpr_context *context, const MPI_Fint *communicator)
{
    return hpr_mpi_attach_fortran(context, *communicator);
}

/* Each process brings one square of a row. */
hpr_status make_row(hpr_context *context, int64_t rank, hpr_mesh **mesh)
{
    const double x = (double)rank;
    const double positions[] = {x, 0, 0, x, 1, 0, x + 1, 0, 0, x + 1, 1, 0};
    const int64_t ids[] = {2 * rank, 2 * rank + 1, 2 * rank + 2, 2 * rank + 3};
    const int64_t cells[] = {0, 2, 3, 0, 3, 1};
    return hpr_mpi_mesh_create(context, 2, 4, ids, positions, 2, NULL, cells, mesh);
}

/* Each of at least two processes brings one square of a row whose ends are joined. */
hpr_status make_ring(hpr_context *context, int64_t rank, int64_t size, hpr_mesh **mesh)
{
    const double x = (double)rank, period[] = {(double)size, 0, 0};
    const double positions[] = {x, 0, 0, x, 1, 0, x + 1, 0, 0, x + 1, 1, 0};
    const int64_t next = (rank + 1) % size, cells[] = {0, 2, 3, 0, 3, 1};
    const int64_t ids[] = {2 * rank, 2 * rank + 1, 2 * rank + 2, 2 * rank + 3};
    const int64_t masters[] = {2 * rank, 2 * rank + 1, 2 * next, 2 * next + 1};
    const int32_t shifts[] = {0, 0, next == 0, next == 0};
    return hpr_mpi_mesh_create_periodic(context, 2, 4, ids, positions, 2, NULL, cells, 1, period,
                                        masters, shifts, mesh);
}

/* Tells which cell a process begins with, and how much it has sent. */
hpr_status report_part(const hpr_context *context, const hpr_mesh *mesh, int64_t *cell_ids)
{
    int64_t bytes = 0;
    TRY(hpr_mpi_mesh_get_ids(mesh, cell_ids, NULL));
    TRY(hpr_mpi_get_count(context, HPR_MPI_BYTES, &bytes));
    printf("from cell %lld on: %lld bytes\n", (long long)cell_ids[0], (long long)bytes);
    return HPR_OK;
}
