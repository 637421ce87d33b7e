! The Fortran 2003 interface of libhprale-mpi, with the conventions of the module hpr.
! Do not edit: `make generate` writes it from hpr/mpi.h.
module hpr_mpi
    use, intrinsic :: iso_c_binding
    use hpr
    implicit none
    private

    ! hpr/mpi.h
    integer, parameter, public :: hpr_mpi_count = c_int32_t
    integer(c_int32_t), parameter, public :: HPR_MPI_MESSAGES = 0
    integer(c_int32_t), parameter, public :: HPR_MPI_BYTES = 1
    integer(c_int32_t), parameter, public :: HPR_MPI_REDUCTIONS = 2
    public :: hpr_mpi_attach_fortran
    public :: hpr_mpi_agree
    public :: hpr_mpi_mesh_distribute
    public :: hpr_mpi_mesh_create
    public :: hpr_mpi_mesh_create_periodic
    public :: hpr_mpi_mesh_get_ids
    public :: hpr_mpi_get_count

contains

    ! Does what hpr_mpi_attach() does, for a communicator of Fortran.
    function hpr_mpi_attach_fortran(context, communicator) result(outcome)
        type(hpr_context), intent(in) :: context
        integer(c_int32_t), intent(in) :: communicator
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mpi_attach_fortran(context, communicator) bind(c, &
                    name="hpr_mpi_attach_fortran") result(outcome)
                import
                type(c_ptr), value :: context
                integer(c_int32_t), value :: communicator
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mpi_attach_fortran(context%ptr, communicator)
    end function

    ! Spreads the outcome of a call that one process may fail alone, such as reading a mesh.
    function hpr_mpi_agree(context, status) result(outcome)
        type(hpr_context), intent(in) :: context
        integer(hpr_status), intent(in) :: status
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mpi_agree(context, status) bind(c, name="hpr_mpi_agree") result(outcome)
                import
                type(c_ptr), value :: context
                integer(hpr_status), value :: status
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mpi_agree(context%ptr, status)
    end function

    ! Partitions a whole mesh with METIS, and gives each process its part.
    function hpr_mpi_mesh_distribute(context, whole, mesh) result(outcome)
        type(hpr_context), intent(in) :: context
        type(hpr_mesh), intent(in) :: whole
        type(hpr_mesh), intent(out) :: mesh
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mpi_mesh_distribute(context, whole, mesh) bind(c, &
                    name="hpr_mpi_mesh_distribute") result(outcome)
                import
                type(c_ptr), value :: context
                type(c_ptr), value :: whole
                type(c_ptr), intent(inout) :: mesh
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mpi_mesh_distribute(context%ptr, whole%ptr, mesh%ptr)
    end function

    ! Creates a mesh from the cells that the host has given to each process.
    function hpr_mpi_mesh_create(context, dimension, node_count, node_ids, positions, cell_count, &
            cell_ids, cell_nodes, mesh) result(outcome)
        type(hpr_context), intent(in) :: context
        integer(c_int32_t), intent(in) :: dimension
        integer(c_int64_t), intent(in) :: node_count
        integer(c_int64_t), intent(in) :: cell_count
        type(hpr_mesh), intent(out) :: mesh
        integer(c_int64_t), intent(in) :: node_ids(node_count)
        real(c_double), intent(in) :: positions(3, node_count)
        integer(c_int64_t), intent(in), target, optional :: cell_ids(cell_count)
        integer(c_int64_t), intent(in) :: cell_nodes(dimension + 1, cell_count)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_cell_ids
        interface
            function c_hpr_mpi_mesh_create(context, dimension, node_count, node_ids, positions, &
                    cell_count, cell_ids, cell_nodes, mesh) bind(c, name="hpr_mpi_mesh_create") &
                    result(outcome)
                import
                type(c_ptr), value :: context
                integer(c_int32_t), value :: dimension
                integer(c_int64_t), value :: node_count
                integer(c_int64_t), value :: cell_count
                type(c_ptr), value :: cell_ids
                type(c_ptr), intent(inout) :: mesh
                integer(c_int64_t), intent(in) :: node_ids(node_count)
                real(c_double), intent(in) :: positions(3, node_count)
                integer(c_int64_t), intent(in) :: cell_nodes(dimension + 1, cell_count)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_cell_ids = c_null_ptr
        if (present(cell_ids)) c_cell_ids = c_loc(cell_ids)
        outcome = c_hpr_mpi_mesh_create(context%ptr, dimension, node_count, node_ids, positions, &
                cell_count, c_cell_ids, cell_nodes, mesh%ptr)
    end function

    ! Does what hpr_mpi_mesh_create() does, for a mesh that repeats under translations.
    function hpr_mpi_mesh_create_periodic(context, dimension, node_count, node_ids, positions, &
            cell_count, cell_ids, cell_nodes, period_count, periods, masters, shifts, mesh) &
            result(outcome)
        type(hpr_context), intent(in) :: context
        integer(c_int32_t), intent(in) :: dimension
        integer(c_int64_t), intent(in) :: node_count
        integer(c_int64_t), intent(in) :: cell_count
        integer(c_int32_t), intent(in) :: period_count
        type(hpr_mesh), intent(out) :: mesh
        integer(c_int64_t), intent(in) :: node_ids(node_count)
        real(c_double), intent(in) :: positions(3, node_count)
        integer(c_int64_t), intent(in), target, optional :: cell_ids(cell_count)
        integer(c_int64_t), intent(in) :: cell_nodes(dimension + 1, cell_count)
        real(c_double), intent(in) :: periods(3, period_count)
        integer(c_int64_t), intent(in) :: masters(node_count)
        integer(c_int32_t), intent(in) :: shifts(period_count, node_count)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_cell_ids
        interface
            function c_hpr_mpi_mesh_create_periodic(context, dimension, node_count, node_ids, &
                    positions, cell_count, cell_ids, cell_nodes, period_count, periods, masters, &
                    shifts, mesh) bind(c, name="hpr_mpi_mesh_create_periodic") result(outcome)
                import
                type(c_ptr), value :: context
                integer(c_int32_t), value :: dimension
                integer(c_int64_t), value :: node_count
                integer(c_int64_t), value :: cell_count
                type(c_ptr), value :: cell_ids
                integer(c_int32_t), value :: period_count
                type(c_ptr), intent(inout) :: mesh
                integer(c_int64_t), intent(in) :: node_ids(node_count)
                real(c_double), intent(in) :: positions(3, node_count)
                integer(c_int64_t), intent(in) :: cell_nodes(dimension + 1, cell_count)
                real(c_double), intent(in) :: periods(3, period_count)
                integer(c_int64_t), intent(in) :: masters(node_count)
                integer(c_int32_t), intent(in) :: shifts(period_count, node_count)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_cell_ids = c_null_ptr
        if (present(cell_ids)) c_cell_ids = c_loc(cell_ids)
        outcome = c_hpr_mpi_mesh_create_periodic(context%ptr, dimension, node_count, node_ids, &
                positions, cell_count, c_cell_ids, cell_nodes, period_count, periods, masters, &
                shifts, mesh%ptr)
    end function

    ! Gets the global ids of this process's cells and nodes. Either result may be NULL.
    function hpr_mpi_mesh_get_ids(mesh, cell_ids, node_ids) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int64_t), intent(out), target, optional :: cell_ids(*)
        integer(c_int64_t), intent(out), target, optional :: node_ids(*)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_cell_ids
        type(c_ptr) :: c_node_ids
        interface
            function c_hpr_mpi_mesh_get_ids(mesh, cell_ids, node_ids) bind(c, &
                    name="hpr_mpi_mesh_get_ids") result(outcome)
                import
                type(c_ptr), value :: mesh
                type(c_ptr), value :: cell_ids
                type(c_ptr), value :: node_ids
                integer(hpr_status) :: outcome
            end function
        end interface
        c_cell_ids = c_null_ptr
        if (present(cell_ids)) c_cell_ids = c_loc(cell_ids)
        c_node_ids = c_null_ptr
        if (present(node_ids)) c_node_ids = c_loc(node_ids)
        outcome = c_hpr_mpi_mesh_get_ids(mesh%ptr, c_cell_ids, c_node_ids)
    end function

    ! Gets a count of this process's communication.
    function hpr_mpi_get_count(context, what, count) result(outcome)
        type(hpr_context), intent(in) :: context
        integer(hpr_mpi_count), intent(in) :: what
        integer(c_int64_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mpi_get_count(context, what, count) bind(c, name="hpr_mpi_get_count") &
                    result(outcome)
                import
                type(c_ptr), value :: context
                integer(hpr_mpi_count), value :: what
                integer(c_int64_t), intent(out) :: count
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mpi_get_count(context%ptr, what, count)
    end function
end module
