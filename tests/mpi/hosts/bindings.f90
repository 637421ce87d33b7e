! Distributes a disc over a communicator of Fortran, and prints its cells' ids added up.
program bindings
    use, intrinsic :: iso_c_binding
    use mpi
    use hpr
    use hpr_mpi
    implicit none
    type(hpr_context) :: context
    type(hpr_mesh) :: whole, mesh
    integer(c_int64_t) :: cells, total, own, everyone
    integer(c_int64_t), allocatable :: ids(:)
    integer :: rank, error

    call mpi_init(error)
    call mpi_comm_rank(MPI_COMM_WORLD, rank, error)
    call check(hpr_context_create(context))
    call check(hpr_mpi_attach_fortran(context, MPI_COMM_WORLD))
    if (rank == 0) call check(hpr_mesh_create_disc(context, 1.0_c_double, 0.1_c_double, whole))
    call check(hpr_mpi_mesh_distribute(context, whole, mesh))
    call check(hpr_mesh_get_count(mesh, HPR_MESH_CELLS, cells))
    call check(hpr_mesh_get_count(mesh, HPR_MESH_TOTAL_CELLS, total))
    allocate (ids(cells))
    call check(hpr_mpi_mesh_get_ids(mesh, cell_ids=ids))
    own = sum(ids)
    call mpi_reduce(own, everyone, 1, MPI_INTEGER8, MPI_SUM, 0, MPI_COMM_WORLD, error)
    if (rank == 0) print *, cells, total, everyone
    call hpr_mesh_destroy(whole)
    call hpr_mesh_destroy(mesh)
    call hpr_context_destroy(context)
    call mpi_finalize(error)

contains

    subroutine check(status)
        integer(hpr_status), intent(in) :: status
        if (status == HPR_OK) return
        print *, hpr_context_message(context)
        stop 1
    end subroutine
end program
