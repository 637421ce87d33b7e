! A Fortran host that owns the time loop: the isentropic vortex at fourth order, from the single
! modules.
!
!     gfortran time_loop.f90 $(pkg-config --cflags --libs hprale-fortran)
module vortex_problem
    use, intrinsic :: iso_c_binding
    use hpr
    implicit none

    real(c_double), parameter :: side = 10, heat_ratio = 1.4_c_double
    real(c_double), parameter :: pi = 3.14159265358979323846_c_double

contains

    ! The exact solution: a vortex that drifts with velocity (1, 1) through a periodic square.
    function vortex(data, count, points, time, stride, rows) bind(c) result(status)
        type(c_ptr), value :: data
        integer(c_int64_t), value :: count
        real(c_double), intent(in) :: points(3, count)
        real(c_double), value :: time
        integer(c_int32_t), value :: stride
        real(c_double), intent(inout) :: rows(0:stride - 1, count) ! the offsets start at 0
        integer(hpr_status) :: status
        real(c_double), pointer :: strength
        real(c_double) :: r(2), swirl, temperature
        integer(c_int64_t) :: i

        call c_f_pointer(data, strength)
        do i = 1, count
            r = points(1:2, i) - time - side/2
            r = r - side*anint(r/side)
            swirl = strength/(2*pi)*exp((1 - r(1)**2 - r(2)**2)/2)
            temperature = 1 - (heat_ratio - 1)/(2*heat_ratio)*swirl*swirl
            rows(HPR_PRIMITIVE_DENSITY, i) = temperature**(1/(heat_ratio - 1))
            rows(HPR_PRIMITIVE_VELOCITY, i) = 1 - swirl*r(2)
            rows(HPR_PRIMITIVE_VELOCITY + 1, i) = 1 + swirl*r(1)
            rows(HPR_PRIMITIVE_PRESSURE, i) = rows(HPR_PRIMITIVE_DENSITY, i)*temperature
        end do
        status = HPR_OK
    end function

end module

program time_loop
    use, intrinsic :: iso_fortran_env, only: error_unit
    use vortex_problem
    implicit none

    integer, parameter :: order = 4, edges = 32, max_halvings = 10
    real(c_double), parameter :: end_time = 1

    type(hpr_context) :: context
    type(hpr_mesh) :: mesh
    type(hpr_eos) :: eos
    type(hpr_potential) :: potential
    type(hpr_material) :: material
    type(hpr_state) :: state
    type(hpr_boundary) :: boundary
    type(hpr_recon) :: recon
    type(hpr_predictor) :: predictor
    type(hpr_nodal) :: nodal
    type(hpr_update) :: update
    real(c_double), target :: strength = 5
    real(c_double) :: time, errors(1)

    call check(hpr_context_create(context))
    call check(hpr_mesh_create_box(context, 2, [0d0, 0d0], [side, side], side/edges, mesh))
    call check(hpr_mesh_make_periodic(mesh, 0))
    call check(hpr_mesh_make_periodic(mesh, 1))
    call check(hpr_eos_create_ideal_gas(context, heat_ratio, 2.5d0, eos))
    call check(hpr_potential_create_quadratic(eos, 1d0, 0.5d0, potential))
    call check(hpr_material_create(potential, material))
    call check(hpr_material_set_relaxation_time(material, 1d-12))
    call check(hpr_state_create(mesh, material, state))
    call check(hpr_state_project(state, vortex, c_loc(strength)))
    call check(hpr_boundary_create(mesh, boundary))
    call check(hpr_recon_create(state, order, recon))
    call check(hpr_predictor_create(recon, predictor))
    call check(hpr_nodal_create(predictor, boundary, nodal))
    call check(hpr_update_create(nodal, update))

    time = 0
    do while (time < end_time)
        call step(end_time - time)
        call check(hpr_state_get_time(state, time))
    end do

    call check(hpr_recon_compute(recon, state))
    call check(hpr_recon_measure_error(recon, vortex, c_loc(strength), 1, [HPR_FIELD_DENSITY], &
                                       errors))
    print "(a, es14.7)", "L2 error of density:", errors(1)

    call hpr_update_destroy(update)
    call hpr_nodal_destroy(nodal)
    call hpr_predictor_destroy(predictor)
    call hpr_recon_destroy(recon)
    call hpr_boundary_destroy(boundary)
    call hpr_state_destroy(state)
    call hpr_material_destroy(material)
    call hpr_potential_destroy(potential)
    call hpr_eos_destroy(eos)
    call hpr_mesh_destroy(mesh)
    call hpr_context_destroy(context)

contains

    ! A rejected step leaves the state as it was, so its reconstruction still holds.
    subroutine step(longest)
        real(c_double), intent(in) :: longest
        real(c_double) :: dt
        integer(hpr_status) :: status
        integer :: halvings

        call check(hpr_update_stable_dt(update, state, nodal, dt))
        dt = min(dt, longest)
        call check(hpr_recon_compute(recon, state))
        do halvings = 0, max_halvings
            call check(hpr_predictor_compute(predictor, recon, dt/2**halvings))
            call check(hpr_nodal_compute(nodal, predictor))
            status = hpr_update_apply(update, predictor, nodal, state)
            if (status /= HPR_RETRY) exit
        end do
        call check(status)
    end subroutine

    subroutine check(status)
        integer(hpr_status), intent(in) :: status

        if (status /= HPR_OK) then
            write (error_unit, "(3a)") hpr_status_string(status), ": ", hpr_context_message(context)
            stop 1
        end if
    end subroutine

end program
