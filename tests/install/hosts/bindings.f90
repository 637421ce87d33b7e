! Passes each kind of argument through the Fortran module, and prints "ok".
module stiff_gas
    use, intrinsic :: iso_c_binding
    use hpr
    implicit none
contains
    ! An ideal gas whose Grueneisen coefficient is the host's data.
    function gas(data, count, rho, e, p, c2, gruneisen) bind(c) result(status)
        type(c_ptr), value :: data
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: rho(count), e(count)
        real(c_double), intent(out) :: p(count), c2(count), gruneisen(count)
        integer(hpr_status) :: status
        real(c_double), pointer :: coefficient

        call c_f_pointer(data, coefficient)
        gruneisen = coefficient
        p = gruneisen*rho*e
        c2 = (gruneisen + 1)*p/rho
        status = HPR_OK
    end function
end module

program bindings
    use stiff_gas
    implicit none

    integer, parameter :: long = c_int64_t
    type(hpr_context) :: context
    type(hpr_mesh) :: mesh
    type(hpr_eos) :: eos
    character(20) :: padded = "floor"
    character(:), allocatable :: name
    real(c_double), target :: coefficient = 2
    real(c_double) :: square(3, 4), positions(3, 4), p(2)
    integer(long) :: cells(3, 2), faces
    integer(c_int32_t) :: minor, tag

    call hpr_version(minor=minor)
    call expect(minor == HPR_VERSION_MINOR, "an optional scalar")
    call expect(hpr_isa_string(HPR_ISA_AVX2) == "avx2", "a string result")
    call expect(hpr_context_set_threads(context, 1) == HPR_ERROR_ARGUMENT, "a null handle")
    call expect(hpr_context_create(context) == HPR_OK, "a new handle")
    call expect(hpr_context_set_threads(context, -7) == HPR_ERROR_ARGUMENT, "a failure")
    call expect(index(hpr_context_message(context), "-7") > 0, "its message")

    square = reshape([0, 0, 0, 1, 0, 0, 1, 1, 0, 0, 1, 0], shape(square))
    cells = reshape([0, 1, 2, 0, 2, 3], shape(cells))
    call expect(hpr_mesh_create(context, 2, 4_long, square, 2_long, cells, mesh) == HPR_OK, "cells")
    call expect(hpr_mesh_get_positions(mesh, positions) == HPR_OK, "an array result")
    call expect(maxval(abs(positions - square)) <= 0, "its layout")
    call expect(hpr_mesh_add_group(mesh, padded, 7, 1_long, [0_long, 1_long]) == HPR_OK, "a string")
    call expect(hpr_mesh_get_group(mesh, 0, name, tag, faces) == HPR_OK, "an index from 0")
    if (tag /= 7) call expect(hpr_mesh_get_group(mesh, 1, name, tag, faces) == HPR_OK, "the next")
    call expect(len(name) == 5 .and. name == "floor" .and. faces == 1, "a string argument")

    call expect(hpr_eos_create_callback(context, gas, data=c_loc(coefficient), eos=eos) == HPR_OK, &
                "an optional callback")
    call expect(hpr_eos_evaluate(eos, 2_long, [1d0, 2d0], [3d0, 4d0], pressure=p) == HPR_OK, &
                "optional arrays")
    call expect(maxval(abs(p - [6, 16])) < 1d-12, "a callback's results")

    call hpr_context_destroy(context)
    call hpr_mesh_destroy(mesh)
    call hpr_eos_destroy(eos)
    call expect(.not. c_associated(mesh%ptr), "a destroyed handle")
    print *, "ok"

contains

    subroutine expect(condition, what)
        logical, intent(in) :: condition
        character(*), intent(in) :: what

        if (.not. condition) then
            print *, "failed: ", what
            stop 1
        end if
    end subroutine

end program
