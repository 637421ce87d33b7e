! Runs a callback of every type, and checks its effect against a closed form. It prints the name of
! each type that has passed. The arrays' entries all differ, so that a wrong layout shows.
module laws
    use, intrinsic :: iso_c_binding
    use hpr
    implicit none

    integer, parameter :: long = c_int64_t
    real(c_double), parameter :: cv = 2.5d0, gravity(3) = [0.3d0, -0.7d0, 0d0], power = 0.2d0
    integer(long) :: live_blocks = 0, blocks = 0, written = 0, taken = 0
    integer(c_int8_t), save :: store(1000000)

    interface
        function aligned_alloc(alignment, bytes) bind(c)
            import
            integer(c_size_t), value :: alignment, bytes
            type(c_ptr) :: aligned_alloc
        end function
        subroutine c_free(memory) bind(c, name="free")
            import
            type(c_ptr), value :: memory
        end subroutine
    end interface
contains
    type(c_ptr) function take_memory(data, bytes) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: bytes
        blocks = blocks + 1
        live_blocks = live_blocks + 1
        take_memory = aligned_alloc(64_c_size_t, int(bytes, c_size_t))
    end function

    subroutine return_memory(data, memory) bind(c)
        type(c_ptr), value :: data, memory
        live_blocks = live_blocks - 1
        call c_free(memory)
    end subroutine

    ! An ideal gas with gamma = 2.
    integer(hpr_status) function gas(data, count, rho, e, p, c2, gruneisen) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        real(c_double), intent(in) :: rho(count), e(count)
        real(c_double), intent(out) :: p(count), c2(count), gruneisen(count)
        p = rho*e
        c2 = 2*e
        gruneisen = 1
        gas = HPR_OK
    end function

    integer(hpr_status) function warmth(data, count, rho, e, temperature, capacity) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        real(c_double), intent(in) :: rho(count), e(count)
        real(c_double), intent(out) :: temperature(count), capacity(count)
        temperature = e/cv
        capacity = cv
        warmth = HPR_OK
    end function

    ! The quadratic potential with cs = 1.
    integer(hpr_status) function shear(data, count, rho, a, energy, sigma, stiffness) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        real(c_double), intent(in) :: rho(count), a(count, 9)
        real(c_double), intent(out) :: energy(count), sigma(count, 6), stiffness(count)
        real(c_double), parameter :: identity(3, 3) = reshape([1, 0, 0, 0, 1, 0, 0, 0, 1], [3, 3])
        real(c_double) :: transposed(3, 3), g(3, 3), deviator(3, 3), s(3, 3)
        integer(long) :: i
        do i = 1, count
            transposed = reshape(a(i, :), [3, 3])
            g = matmul(transposed, transpose(transposed))
            deviator = g - identity*sum(identity*g)/3
            s = -rho(i)*matmul(g, deviator)
            energy(i) = sum(deviator**2)/4
            sigma(i, :) = [s(1, 1), s(2, 2), s(3, 3), s(1, 2), s(1, 3), s(2, 3)]
        end do
        stiffness = 2
        shear = HPR_OK
    end function

    ! Strain relaxes at the rate rho T.
    integer(hpr_status) function creep(data, count, rho, temperature, intensity, rate) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        real(c_double), intent(in) :: rho(count), temperature(count), intensity(count)
        real(c_double), intent(out) :: rate(count)
        rate = rho*temperature
        creep = HPR_OK
    end function

    ! A flow stress in which each argument has a weight of its own.
    integer(hpr_status) function strength(data, count, strain, rate, temperature, p, y) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        real(c_double), intent(in) :: strain(count), rate(count), temperature(count), p(count)
        real(c_double), intent(out) :: y(count)
        y = 1d-3*(1 + 20*strain + 0.5d0*rate + temperature + 0.3d0*p)
        strength = HPR_OK
    end function

    integer(hpr_status) function layers(data, count, points, time, stride, rows) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        integer(c_int32_t), value :: stride
        real(c_double), value :: time
        real(c_double), intent(in) :: points(3, count)
        real(c_double), intent(inout) :: rows(0:stride - 1, count)
        rows(HPR_PRIMITIVE_DENSITY, :) = 1 + points(2, :)
        rows(HPR_PRIMITIVE_PRESSURE, :) = 1
        layers = HPR_OK
    end function

    integer(hpr_status) function numbered(data, count, cells, points, time, stride, rows) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        integer(c_int32_t), value :: stride
        real(c_double), value :: time
        integer(long), intent(in) :: cells(count)
        real(c_double), intent(in) :: points(3, count)
        real(c_double), intent(inout) :: rows(0:stride - 1, count)
        rows(HPR_PRIMITIVE_DENSITY, :) = 1 + real(cells, c_double)/100
        rows(HPR_PRIMITIVE_PRESSURE, :) = 1
        numbered = HPR_OK
    end function

    ! The mean pressure alone, without any dissipation.
    integer(hpr_status) function central(data, count, normals, speeds, stride, left, right, &
                                         fluxes) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        integer(c_int32_t), value :: stride
        real(c_double), intent(in) :: normals(3, count), speeds(count)
        real(c_double), intent(in) :: left(0:stride - 1, count), right(0:stride - 1, count)
        real(c_double), intent(inout) :: fluxes(5, count)
        fluxes(2:4, :) = normals/2*spread(left(HPR_TRACE_PRESSURE, :) + &
                                          right(HPR_TRACE_PRESSURE, :), 1, 3)
        central = HPR_OK
    end function

    ! A pressure that rises along x, by the slope that the data points to.
    integer(hpr_status) function push(data, count, points, time, values) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        real(c_double), value :: time
        real(c_double), intent(in) :: points(3, count)
        real(c_double), intent(inout) :: values(count)
        real(c_double), pointer :: slope
        call c_f_pointer(data, slope)
        values = 1 + slope*points(1, :)
        push = HPR_OK
    end function

    integer(hpr_status) function pull(data, count, points, time, values) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        real(c_double), value :: time
        real(c_double), intent(in) :: points(3, count)
        real(c_double), intent(inout) :: values(3, count)
        values(1, :) = 0.1d0*points(1, :)
        values(2, :) = 1
        pull = HPR_OK
    end function

    ! A plane through the origin, with the normal that the data points to.
    integer(hpr_status) function ramp(data, count, points, distances, normals) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        real(c_double), intent(in) :: points(3, count)
        real(c_double), intent(out) :: distances(count), normals(3, count)
        real(c_double), pointer :: normal(:)
        call c_f_pointer(data, normal, [3])
        normals = spread(normal, 2, count)
        distances = sum(normals*points, 1)
        ramp = HPR_OK
    end function

    integer(hpr_status) function fall(data, count, points, time, rho, v, e, acceleration, &
                                      heating) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        real(c_double), value :: time
        real(c_double), intent(in) :: points(3, count), rho(count), v(3, count), e(count)
        real(c_double), intent(inout) :: acceleration(3, count), heating(count)
        acceleration = spread(gravity, 2, count)
        heating = power
        fall = HPR_OK
    end function

    integer(hpr_status) function fall_by_cell(data, count, cells, points, time, rho, v, e, p, &
                                              temperature, acceleration, heating) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        integer(long), intent(in) :: cells(count)
        real(c_double), value :: time
        real(c_double), intent(in) :: points(3, count), rho(count), v(3, count), e(count)
        real(c_double), intent(in) :: p(count), temperature(count)
        real(c_double), intent(inout) :: acceleration(3, count), heating(count)
        acceleration = spread(gravity, 2, count)
        heating = merge(power, 0d0, cells >= 0 .and. p > 0 .and. temperature > 0)
        fall_by_cell = HPR_OK
    end function

    integer(hpr_status) function press(data, count, faces, points, normals, initial_points, time, &
                                       components, values) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: count
        integer(long), intent(in) :: faces(count)
        real(c_double), intent(in) :: points(3, count), normals(3, count), initial_points(3, count)
        real(c_double), value :: time
        integer(c_int32_t), value :: components
        real(c_double), intent(inout) :: values(components, count)
        values = -normals*spread(initial_points(1, :), 1, 3)
        press = HPR_OK
    end function

    integer(hpr_status) function put(data, bytes, buffer) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: bytes
        integer(c_int8_t), intent(in) :: buffer(bytes)
        store(written + 1:written + bytes) = buffer
        written = written + bytes
        put = HPR_OK
    end function

    integer(hpr_status) function get(data, bytes, buffer) bind(c)
        type(c_ptr), value :: data
        integer(long), value :: bytes
        integer(c_int8_t), intent(out) :: buffer(bytes)
        buffer = store(taken + 1:taken + bytes)
        taken = taken + bytes
        get = HPR_OK
    end function
end module

program callbacks
    use, intrinsic :: ieee_arithmetic
    use laws
    implicit none

    real(c_double), parameter :: dt = 1d-6, round_off = 1d-12
    real(c_double), parameter :: rho(2) = [1.1d0, 0.9d0]
    real(c_double), parameter :: strained(9, 2) = reshape( &
        [110, 2, 3, 4, 100, 6, 7, 8, 99, 90, -5, 1, 3, 101, -7, 2, 9, 98]/100d0, [9, 2])
    type(hpr_context) :: context
    type(hpr_eos) :: eos
    type(hpr_potential) :: potential, built_in
    type(hpr_material) :: material

    call try(hpr_context_create(context))
    call try(hpr_context_set_threads(context, 1))
    call try(hpr_context_set_allocator(context, take_memory, return_memory))
    call check_eos()
    call check_potential()
    call check_relaxation()
    call check_flow_stress()
    call check_step(loaded=.true.)
    call check_step(loaded=.false.)
    call check_obstacle()
    call check_flux()
    call expect(live_blocks > 0, "hpr_allocate_fn")
    call hpr_material_destroy(material)
    call hpr_potential_destroy(potential)
    call hpr_potential_destroy(built_in)
    call hpr_eos_destroy(eos)
    call hpr_context_destroy(context)
    call expect(blocks > 0 .and. live_blocks == 0, "hpr_free_fn")

contains

    subroutine try(status)
        integer(hpr_status), intent(in) :: status
        if (status /= HPR_OK) call expect(.false., hpr_context_message(context))
    end subroutine

    subroutine expect(condition, what)
        logical, intent(in) :: condition
        character(*), intent(in) :: what
        if (.not. condition) then
            print *, "failed: ", what
            stop 1
        end if
        print *, what
    end subroutine

    subroutine check_eos()
        real(c_double) :: p(2), c(2), t(2)
        call try(hpr_eos_create_callback(context, gas, warmth, eos=eos))
        call try(hpr_eos_evaluate(eos, 2_long, [3d0, 5d0], [2d0, 8d0], p, c, t))
        call expect(maxval(abs([p - [6, 40], c - [2, 4]])) < round_off, "hpr_pressure_fn")
        call expect(maxval(abs(t - [0.8d0, 3.2d0])) < round_off, "hpr_temperature_fn")
    end subroutine

    subroutine check_potential()
        real(c_double) :: energy(2, 2), sigma(9, 2, 2)
        call try(hpr_potential_create_callback(eos, 1d0, 1d0, shear, potential=potential))
        call try(hpr_potential_create_quadratic(eos, 1d0, 1d0, built_in))
        call try(hpr_potential_evaluate(potential, 2_long, rho, strained, energy(:, 1), &
                                        sigma(:, :, 1)))
        call try(hpr_potential_evaluate(built_in, 2_long, rho, strained, energy(:, 2), &
                                        sigma(:, :, 2)))
        call expect(maxval(abs([energy(:, 1) - energy(:, 2), sigma(:, :, 1) - sigma(:, :, 2)])) &
                    < round_off, "hpr_potential_fn")
    end subroutine

    ! Each state relaxes as a material does whose constant time is 1 / (rho T).
    subroutine check_relaxation()
        real(c_double), parameter :: t(2) = [2d0, 5d0]
        real(c_double) :: own(9, 2), constant(9, 2)
        type(hpr_material) :: other
        integer :: i
        own = strained
        constant = strained
        call try(hpr_material_create(built_in, material))
        call try(hpr_material_set_relaxation_callback(material, creep))
        call try(hpr_material_relax(material, 2_long, 0.1d0, rho, t, own))
        call try(hpr_material_create(built_in, other))
        do i = 1, 2
            call try(hpr_material_set_relaxation_time(other, 1/(rho(i)*t(i))))
            call try(hpr_material_relax(other, 1_long, 0.1d0, rho(i:i), t(i:i), constant(:, i:i)))
        end do
        call hpr_material_destroy(other)
        call expect(maxval(abs(own - constant)) < 1d-8 .and. maxval(abs(own - strained)) > 1d-2, &
                    "hpr_relaxation_fn")
    end subroutine

    ! Two points are stretched at constant volume, far past yield. The rate of their plastic strain
    ! is then that of the stretch, and their stress is the flow stress.
    subroutine check_flow_stress()
        integer(c_int32_t), parameter :: stride = HPR_PRIMITIVE_PLASTIC_STRAIN + 1
        real(c_double), parameter :: rate(2) = [1d0, 2d0], p(2) = [2d0, 5d0]
        real(c_double) :: rows(0:stride - 1, 2), gradient(9, 2), stress(2), y(2)
        type(hpr_material) :: metal
        integer :: i
        rows = 0
        rows(HPR_PRIMITIVE_DENSITY, :) = 1
        rows(HPR_PRIMITIVE_INTERNAL_ENERGY, :) = p
        gradient = 0
        do i = 0, 2
            rows(HPR_PRIMITIVE_DISTORTION + 4*i, :) = 1
            gradient(1 + 4*i, :) = merge(rate, -rate/2, i == 0)
        end do
        rows(HPR_PRIMITIVE_PRESSURE, :) = ieee_value(1d0, ieee_quiet_nan)
        rows(HPR_PRIMITIVE_ENTROPY, :) = ieee_value(1d0, ieee_quiet_nan)
        call try(hpr_material_create(built_in, metal))
        call try(hpr_material_set_flow_stress_callback(metal, strength))
        do i = 1, 200
            call try(hpr_material_deform(metal, 2_long, 1d-4, gradient, stride, rows))
        end do
        call try(hpr_material_evaluate(metal, 2_long, stride, rows, HPR_FIELD_STRESS_INTENSITY, &
                                       stress))
        call hpr_material_destroy(metal)
        call try(strength(c_null_ptr, 2_long, rows(HPR_PRIMITIVE_PLASTIC_STRAIN, :), rate, p/cv, &
                          p, y))
        call expect(maxval(abs(stress/y - 1)) < 5d-3, "hpr_flow_stress_fn")
    end subroutine

    ! One short step of the unit square: with loads on two sides, or else periodic and falling.
    subroutine check_step(loaded)
        logical, intent(in) :: loaded
        real(c_double), target, save :: slope = 0.2d0
        real(c_double) :: mass, momentum(3), before, after, force(3)
        type(hpr_mesh) :: mesh
        type(hpr_state) :: state
        type(hpr_boundary) :: boundary
        type(hpr_solver) :: solver
        type(hpr_predictor) :: predictor
        type(hpr_update) :: update

        call try(hpr_mesh_create_box(context, 2, [0d0, 0d0], [1d0, 1d0], 0.125d0, mesh))
        if (.not. loaded) call try(hpr_mesh_make_periodic(mesh, 0))
        if (.not. loaded) call try(hpr_mesh_make_periodic(mesh, 1))
        call try(hpr_state_create(mesh, material, state))
        call try(hpr_state_project(state, layers))
        call try(hpr_state_get_totals(state, mass, momentum, before))
        call expect(abs(mass - 1.5d0) + abs(before - 1) < round_off, "hpr_primitive_fn")
        call try(hpr_boundary_create(mesh, boundary))
        if (loaded) then
            call try(hpr_boundary_set_type(boundary, "default", HPR_BOUNDARY_SLIP_WALL))
            call try(hpr_boundary_set_type(boundary, "ymax", HPR_BOUNDARY_TRACTION))
            call try(hpr_boundary_set_pressure_callback(boundary, "ymax", push, c_loc(slope)))
            call try(hpr_boundary_set_type(boundary, "ymin", HPR_BOUNDARY_TRACTION))
            call try(hpr_boundary_set_traction_callback(boundary, "ymin", pull))
            call try(hpr_boundary_set_type(boundary, "xmax", HPR_BOUNDARY_TRACTION))
            call try(hpr_boundary_set_face_callback(boundary, "xmax", HPR_LOAD_TRACTION, press))
        end if
        call try(hpr_solver_create(state, boundary, 2, solver))
        call try(hpr_solver_get_handles(solver, predictor=predictor, update=update))
        if (.not. loaded) call try(hpr_predictor_set_source_callback(predictor, fall))
        call try(hpr_solver_step(solver, dt))
        if (loaded) then
            call try(hpr_update_get_force(update, "ymax", force))
            call expect(maxval(abs(force - [0d0, 1.1d0, 0d0])) < 1d-4, "hpr_scalar_fn")
            call try(hpr_update_get_force(update, "ymin", force))
            call expect(maxval(abs(force + [0.05d0, 1d0, 0d0])) < 1d-4, "hpr_value_fn")
            call try(hpr_update_get_force(update, "xmax", force))
            call expect(maxval(abs(force - [1d0, 0d0, 0d0])) < 1d-4, "hpr_face_fn")
            call check_saving(state, mesh)
        else
            call try(hpr_state_get_totals(state, mass, momentum, after))
            call expect(maxval(abs([momentum, after - before]/(mass*dt) - [gravity, power])) &
                        < 1d-4, "hpr_source_fn")
            call try(hpr_predictor_set_cell_source_callback(predictor, fall_by_cell))
            call try(hpr_solver_step(solver, 2*dt))
            call try(hpr_state_get_totals(state, mass, momentum, after))
            call expect(maxval(abs([momentum, after - before]/(2*mass*dt) - [gravity, power])) &
                        < 1d-4, "hpr_cell_source_fn")
        end if
        call hpr_solver_destroy(solver)
        call hpr_boundary_destroy(boundary)
        call hpr_state_destroy(state)
        call hpr_mesh_destroy(mesh)
    end subroutine

    ! The square bursts, and pushes each of two smooth obstacles along its own normal.
    subroutine check_obstacle()
        real(c_double), target, save :: slope(3) = [0.6d0, 0.8d0, 0d0], wall(3) = [1d0, 0d0, 0d0]
        real(c_double) :: force(3), second_force(3)
        integer(c_int32_t) :: obstacle, second
        type(hpr_mesh) :: mesh
        type(hpr_state) :: state
        type(hpr_boundary) :: boundary
        type(hpr_solver) :: solver
        type(hpr_nodal) :: nodal
        type(hpr_contact) :: contact

        call try(hpr_mesh_create_box(context, 2, [0d0, 0d0], [1d0, 1d0], 0.125d0, mesh))
        call try(hpr_state_create(mesh, material, state))
        call try(hpr_state_project(state, layers))
        call try(hpr_boundary_create(mesh, boundary))
        call try(hpr_boundary_set_type(boundary, "default", HPR_BOUNDARY_TRACTION))
        call try(hpr_solver_create(state, boundary, 2, solver))
        call try(hpr_solver_get_handles(solver, nodal=nodal))
        call try(hpr_contact_create(state, contact))
        call try(hpr_contact_add_shape_callback(contact, ramp, c_loc(slope), obstacle))
        call try(hpr_contact_add_shape_callback(contact, ramp, c_loc(wall), second))
        call try(hpr_nodal_set_contact(nodal, contact))
        call try(hpr_solver_step(solver, dt))
        call try(hpr_contact_get_force(contact, state, obstacle, force))
        call try(hpr_contact_get_force(contact, state, second, second_force))
        call expect(force(2) < 0 .and. abs(force(1) - 0.75d0*force(2)) < round_off .and. &
                    second_force(1) < 0 .and. abs(second_force(2)) < round_off, "hpr_distance_fn")
        call hpr_contact_destroy(contact)
        call hpr_solver_destroy(solver)
        call hpr_boundary_destroy(boundary)
        call hpr_state_destroy(state)
        call hpr_mesh_destroy(mesh)
    end subroutine

    ! Jumps of density stay as they are under that flux, which no built-in one would let them.
    subroutine check_flux()
        real(c_double), allocatable :: rho(:), v(:, :), exact(:)
        integer(long) :: cells, k
        type(hpr_mesh) :: mesh
        type(hpr_state) :: state
        type(hpr_boundary) :: boundary
        type(hpr_solver) :: solver
        type(hpr_update) :: update

        call try(hpr_mesh_create_box(context, 2, [0d0, 0d0], [1d0, 1d0], 0.25d0, mesh))
        call try(hpr_mesh_get_count(mesh, HPR_MESH_CELLS, cells))
        allocate (rho(cells), v(3, cells), exact(cells))
        exact(:) = [(1 + real(k, c_double)/100, k=0, cells - 1)]
        call try(hpr_state_create(mesh, material, state))
        call try(hpr_state_project_cells(state, numbered))
        call try(hpr_state_get_field(state, HPR_FIELD_DENSITY, rho))
        call expect(maxval(abs(rho - exact)) < round_off, "hpr_cell_primitive_fn")
        call try(hpr_boundary_create(mesh, boundary))
        call try(hpr_boundary_set_type(boundary, "default", HPR_BOUNDARY_SLIP_WALL))
        call try(hpr_solver_create(state, boundary, 1, solver))
        call try(hpr_solver_get_handles(solver, update=update))
        call try(hpr_update_set_flux_callback(update, central))
        call try(hpr_solver_step(solver, dt))
        call try(hpr_state_get_field(state, HPR_FIELD_DENSITY, rho))
        call try(hpr_state_get_field(state, HPR_FIELD_VELOCITY, v))
        call expect(maxval(abs(rho - exact)) + maxval(abs(v)) < round_off, "hpr_flux_fn")
        call hpr_solver_destroy(solver)
        call hpr_boundary_destroy(boundary)
        call hpr_state_destroy(state)
        call hpr_mesh_destroy(mesh)
    end subroutine

    subroutine check_saving(state, mesh)
        type(hpr_state), intent(in) :: state
        type(hpr_mesh), intent(in) :: mesh
        type(hpr_state) :: other
        integer(c_int8_t), allocatable :: whole(:)
        integer(long) :: bytes

        call try(hpr_state_get_saved_size(state, bytes))
        allocate (whole(bytes))
        call try(hpr_state_save(state, bytes, whole))
        call try(hpr_state_write(state, put))
        call expect(written == bytes .and. all(store(:bytes) == whole), "hpr_write_fn")
        call try(hpr_state_create(mesh, material, other))
        call try(hpr_state_read(other, bytes, get))
        call try(hpr_state_save(other, bytes, whole))
        call expect(taken == bytes .and. all(store(:bytes) == whole), "hpr_read_fn")
        call hpr_state_destroy(other)
    end subroutine

end program
