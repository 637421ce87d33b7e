! The Fortran 2003 interface of libhprale. Do not edit: `make generate` writes it from the headers.
!
! Every C function, callback type and constant is here under its own name, and `man 3 NAME`
! describes it. What differs from C:
!
! - A handle is a derived type, such as type(hpr_mesh). It starts as null.
! - Strings are Fortran strings. Trailing blanks of an argument are dropped.
! - Extents are in reverse order: C's [count][3] is (3, count).
! - An argument that may be NULL in C is optional, and so is a callback's data pointer.
! - A callback is a bind(c) function with one of the abstract interfaces below.
!
! INDICES START AT 0, as in C: the numbers of nodes, cells, groups and axes, and the HPR_PRIMITIVE_
! offsets. Declare primitive rows as rows(0:stride - 1, count).
module hpr
    use, intrinsic :: iso_c_binding
    implicit none
    private

    ! hpr/basis.h
    public :: hpr_basis_get_node_count
    public :: hpr_basis_get_nodes

    ! hpr/boundary.h
    type, public :: hpr_boundary
        type(c_ptr) :: ptr = c_null_ptr
    end type
    integer, parameter, public :: hpr_boundary_type = c_int32_t
    integer, parameter, public :: hpr_load = c_int32_t
    integer(c_int32_t), parameter, public :: HPR_BOUNDARY_TRANSMISSIVE = 0
    integer(c_int32_t), parameter, public :: HPR_BOUNDARY_SLIP_WALL = 1
    integer(c_int32_t), parameter, public :: HPR_BOUNDARY_NO_SLIP_WALL = 2
    integer(c_int32_t), parameter, public :: HPR_BOUNDARY_TRACTION = 3
    integer(c_int32_t), parameter, public :: HPR_BOUNDARY_FREE_RELAXED = 4
    integer(c_int32_t), parameter, public :: HPR_BOUNDARY_STATE = 5
    integer(c_int32_t), parameter, public :: HPR_BOUNDARY_PRESSURE = 6
    integer(c_int32_t), parameter, public :: HPR_BOUNDARY_RESERVOIR = 7
    integer(c_int32_t), parameter, public :: HPR_LOAD_VELOCITY = 0
    integer(c_int32_t), parameter, public :: HPR_LOAD_TRACTION = 1
    integer(c_int32_t), parameter, public :: HPR_LOAD_PRESSURE = 2
    integer(c_int32_t), parameter, public :: HPR_LOAD_TEMPERATURE = 3
    integer(c_int32_t), parameter, public :: HPR_LOAD_HEAT_FLUX = 4
    public :: hpr_face_fn
    public :: hpr_load_components
    public :: hpr_boundary_create
    public :: hpr_boundary_destroy
    public :: hpr_boundary_get_mesh
    public :: hpr_boundary_set_type
    public :: hpr_boundary_set_velocity
    public :: hpr_boundary_set_velocity_callback
    public :: hpr_boundary_set_mass_flow
    public :: hpr_boundary_set_mass_flow_callback
    public :: hpr_boundary_set_pressure
    public :: hpr_boundary_set_pressure_callback
    public :: hpr_boundary_set_traction
    public :: hpr_boundary_set_traction_callback
    public :: hpr_boundary_set_force
    public :: hpr_boundary_set_force_callback
    public :: hpr_boundary_set_temperature
    public :: hpr_boundary_set_temperature_callback
    public :: hpr_boundary_set_heat_flux
    public :: hpr_boundary_set_heat_flux_callback
    public :: hpr_boundary_set_state_callback
    public :: hpr_boundary_set_face_values
    public :: hpr_boundary_set_node_values
    public :: hpr_boundary_set_face_callback
    public :: hpr_boundary_check

    ! hpr/contact.h
    type, public :: hpr_contact
        type(c_ptr) :: ptr = c_null_ptr
    end type
    integer(c_int32_t), parameter, public :: HPR_MAX_OBSTACLES = 16
    integer(c_int32_t), parameter, public :: HPR_BODIES_NONE = 0
    integer(c_int32_t), parameter, public :: HPR_BODIES_ALL = 1
    integer(c_int32_t), parameter, public :: HPR_BODIES_SOLIDS = 2
    public :: hpr_distance_fn
    public :: hpr_contact_create
    public :: hpr_contact_destroy
    public :: hpr_contact_set_bodies
    public :: hpr_contact_add_plane
    public :: hpr_contact_add_sphere
    public :: hpr_contact_add_cylinder
    public :: hpr_contact_add_shape_callback
    public :: hpr_contact_set_friction
    public :: hpr_contact_set_velocity
    public :: hpr_contact_set_velocity_callback
    public :: hpr_contact_set_mass
    public :: hpr_contact_check
    public :: hpr_contact_get_force
    public :: hpr_contact_get_region_force
    public :: hpr_contact_get_pressure
    public :: hpr_contact_get_motion

    ! hpr/context.h
    type, public :: hpr_context
        type(c_ptr) :: ptr = c_null_ptr
    end type
    integer, parameter, public :: hpr_isa = c_int32_t
    integer(c_int32_t), parameter, public :: HPR_ISA_BASELINE = 0
    integer(c_int32_t), parameter, public :: HPR_ISA_AVX2 = 1
    integer(c_int32_t), parameter, public :: HPR_ISA_AVX512 = 2
    public :: hpr_allocate_fn
    public :: hpr_free_fn
    public :: hpr_context_create
    public :: hpr_context_destroy
    public :: hpr_context_message
    public :: hpr_context_set_threads
    public :: hpr_context_get_threads
    public :: hpr_context_set_isa
    public :: hpr_context_get_isa
    public :: hpr_isa_string
    public :: hpr_context_set_allocator

    ! hpr/eos.h
    type, public :: hpr_eos
        type(c_ptr) :: ptr = c_null_ptr
    end type
    public :: hpr_pressure_fn
    public :: hpr_temperature_fn
    public :: hpr_eos_create_ideal_gas
    public :: hpr_eos_create_stiffened_gas
    public :: hpr_eos_create_noble_abel
    public :: hpr_eos_create_mie_gruneisen
    public :: hpr_eos_create_godunov_romenski
    public :: hpr_eos_create_callback
    public :: hpr_eos_destroy
    public :: hpr_eos_set_thermal
    public :: hpr_eos_set_linear_tension
    public :: hpr_eos_evaluate
    public :: hpr_eos_energy_from_pressure
    public :: hpr_eos_energy_from_entropy
    public :: hpr_eos_check

    ! hpr/field.h
    integer, parameter, public :: hpr_variable = c_int32_t
    integer, parameter, public :: hpr_field = c_int32_t
    integer(c_int32_t), parameter, public :: HPR_PRIMITIVE_DENSITY = 0
    integer(c_int32_t), parameter, public :: HPR_PRIMITIVE_VELOCITY = 1
    integer(c_int32_t), parameter, public :: HPR_PRIMITIVE_PRESSURE = 4
    integer(c_int32_t), parameter, public :: HPR_PRIMITIVE_INTERNAL_ENERGY = 5
    integer(c_int32_t), parameter, public :: HPR_PRIMITIVE_ENTROPY = 6
    integer(c_int32_t), parameter, public :: HPR_PRIMITIVE_DISTORTION = 7
    integer(c_int32_t), parameter, public :: HPR_PRIMITIVE_THERMAL_IMPULSE = 16
    integer(c_int32_t), parameter, public :: HPR_PRIMITIVE_COUNT = 19
    integer(c_int32_t), parameter, public :: HPR_PRIMITIVE_PLASTIC_STRAIN = 19
    integer(c_int32_t), parameter, public :: HPR_PRIMITIVE_DAMAGE = 20
    integer(c_int32_t), parameter, public :: HPR_PRIMITIVE_REGION = 21
    integer(c_int32_t), parameter, public :: HPR_PRIMITIVE_SCALARS = 22
    integer(c_int32_t), parameter, public :: HPR_MAX_SCALARS = 8
    integer(c_int32_t), parameter, public :: HPR_VARIABLE_DENSITY = 0
    integer(c_int32_t), parameter, public :: HPR_VARIABLE_MOMENTUM = 1
    integer(c_int32_t), parameter, public :: HPR_VARIABLE_ENERGY = 2
    integer(c_int32_t), parameter, public :: HPR_VARIABLE_DISTORTION = 3
    integer(c_int32_t), parameter, public :: HPR_VARIABLE_THERMAL_IMPULSE = 4
    integer(c_int32_t), parameter, public :: HPR_VARIABLE_PLASTIC_STRAIN = 5
    integer(c_int32_t), parameter, public :: HPR_VARIABLE_DAMAGE = 6
    integer(c_int32_t), parameter, public :: HPR_VARIABLE_SCALARS = 7
    integer(c_int32_t), parameter, public :: HPR_FIELD_DENSITY = 0
    integer(c_int32_t), parameter, public :: HPR_FIELD_VELOCITY = 1
    integer(c_int32_t), parameter, public :: HPR_FIELD_PRESSURE = 2
    integer(c_int32_t), parameter, public :: HPR_FIELD_TEMPERATURE = 3
    integer(c_int32_t), parameter, public :: HPR_FIELD_ENERGY = 4
    integer(c_int32_t), parameter, public :: HPR_FIELD_INTERNAL_ENERGY = 5
    integer(c_int32_t), parameter, public :: HPR_FIELD_SIGMA = 6
    integer(c_int32_t), parameter, public :: HPR_FIELD_STRESS = 7
    integer(c_int32_t), parameter, public :: HPR_FIELD_STRESS_INTENSITY = 8
    integer(c_int32_t), parameter, public :: HPR_FIELD_DISTORTION = 9
    integer(c_int32_t), parameter, public :: HPR_FIELD_THERMAL_IMPULSE = 10
    integer(c_int32_t), parameter, public :: HPR_FIELD_HEAT_FLUX = 11
    integer(c_int32_t), parameter, public :: HPR_FIELD_PLASTIC_RATE = 12
    integer(c_int32_t), parameter, public :: HPR_FIELD_WAVE_SPEED = 13
    integer(c_int32_t), parameter, public :: HPR_FIELD_PLASTIC_STRAIN = 14
    integer(c_int32_t), parameter, public :: HPR_FIELD_DAMAGE = 15
    integer(c_int32_t), parameter, public :: HPR_FIELD_MATERIAL = 16
    integer(c_int32_t), parameter, public :: HPR_FIELD_SCALAR = 64
    public :: hpr_primitive_fn
    public :: hpr_value_fn
    public :: hpr_scalar_fn
    public :: hpr_field_components
    public :: hpr_field_string

    ! hpr/material.h
    type, public :: hpr_material
        type(c_ptr) :: ptr = c_null_ptr
    end type
    public :: hpr_relaxation_fn
    public :: hpr_flow_stress_fn
    public :: hpr_material_create
    public :: hpr_material_create_elastic
    public :: hpr_material_create_fluid
    public :: hpr_material_destroy
    public :: hpr_material_set_relaxation_time
    public :: hpr_material_set_viscosity
    public :: hpr_material_set_sutherland
    public :: hpr_material_set_herschel_bulkley
    public :: hpr_material_set_plasticity
    public :: hpr_material_set_hardening
    public :: hpr_material_set_hardening_table
    public :: hpr_material_set_johnson_cook
    public :: hpr_material_set_flow_stress_callback
    public :: hpr_material_set_softening
    public :: hpr_material_set_relaxation_callback
    public :: hpr_material_set_heat
    public :: hpr_material_set_conductivity
    public :: hpr_material_set_fourier
    public :: hpr_material_set_prandtl
    public :: hpr_material_set_rotation_removal
    public :: hpr_material_set_spall
    public :: hpr_material_set_min_pressure
    public :: hpr_material_add_scalar
    public :: hpr_material_density_from_temperature
    public :: hpr_material_energy_from_temperature
    public :: hpr_material_evaluate
    public :: hpr_material_deform
    public :: hpr_material_relax
    public :: hpr_material_wave_speeds

    ! hpr/mesh.h
    type, public :: hpr_mesh
        type(c_ptr) :: ptr = c_null_ptr
    end type
    integer, parameter, public :: hpr_mesh_count = c_int32_t
    integer(c_int32_t), parameter, public :: HPR_MESH_CELLS = 0
    integer(c_int32_t), parameter, public :: HPR_MESH_NODES = 1
    integer(c_int32_t), parameter, public :: HPR_MESH_BOUNDARY_FACES = 2
    integer(c_int32_t), parameter, public :: HPR_MESH_GROUPS = 3
    integer(c_int32_t), parameter, public :: HPR_MESH_REORIENTED_CELLS = 4
    integer(c_int32_t), parameter, public :: HPR_MESH_UNUSED_NODES = 5
    integer(c_int32_t), parameter, public :: HPR_MESH_CURVED_CELLS = 6
    integer(c_int32_t), parameter, public :: HPR_MESH_DUPLICATE_CELLS = 7
    integer(c_int32_t), parameter, public :: HPR_MESH_PERIODS = 8
    integer(c_int32_t), parameter, public :: HPR_MESH_TOTAL_CELLS = 9
    integer(c_int32_t), parameter, public :: HPR_MESH_GHOST_CELLS = 10
    integer(c_int32_t), parameter, public :: HPR_MESH_REGIONS = 11
    integer(c_int32_t), parameter, public :: HPR_MESH_SPLIT_CELLS = 12
    integer(c_int32_t), parameter, public :: HPR_MESH_HALO_CELLS = 13
    public :: hpr_mesh_create
    public :: hpr_mesh_create_box
    public :: hpr_mesh_create_box_with_planes
    public :: hpr_mesh_create_disc
    public :: hpr_mesh_read_gmsh
    public :: hpr_mesh_destroy
    public :: hpr_mesh_add_group
    public :: hpr_mesh_add_region
    public :: hpr_mesh_add_box_region
    public :: hpr_mesh_divide
    public :: hpr_mesh_set_region_cost
    public :: hpr_mesh_make_periodic
    public :: hpr_mesh_make_axisymmetric
    public :: hpr_mesh_is_axisymmetric
    public :: hpr_mesh_get_dimension
    public :: hpr_mesh_get_count
    public :: hpr_mesh_get_positions
    public :: hpr_mesh_get_cells
    public :: hpr_mesh_get_parents
    public :: hpr_mesh_get_measure
    public :: hpr_mesh_get_worst_cell
    public :: hpr_mesh_get_group
    public :: hpr_mesh_get_group_face_count
    public :: hpr_mesh_get_group_faces
    public :: hpr_mesh_get_group_node_count
    public :: hpr_mesh_get_group_nodes
    public :: hpr_mesh_get_neighbours
    public :: hpr_mesh_exchange_halo
    public :: hpr_mesh_find_touching
    public :: hpr_mesh_get_region
    public :: hpr_mesh_get_region_cell_count
    public :: hpr_mesh_get_region_cells

    ! hpr/nodal.h
    type, public :: hpr_nodal
        type(c_ptr) :: ptr = c_null_ptr
    end type
    integer, parameter, public :: hpr_nodal_method = c_int32_t
    integer, parameter, public :: hpr_motion = c_int32_t
    integer(c_int32_t), parameter, public :: HPR_NODAL_ACOUSTIC = 0
    integer(c_int32_t), parameter, public :: HPR_NODAL_CHENG_SHU = 1
    integer(c_int32_t), parameter, public :: HPR_MOTION_ALE = 0
    integer(c_int32_t), parameter, public :: HPR_MOTION_LAGRANGIAN = 1
    integer(c_int32_t), parameter, public :: HPR_MOTION_EULERIAN = 2
    public :: hpr_nodal_create
    public :: hpr_nodal_destroy
    public :: hpr_nodal_set_method
    public :: hpr_nodal_set_motion
    public :: hpr_nodal_set_contact
    public :: hpr_nodal_set_motion_callback
    public :: hpr_nodal_set_velocities
    public :: hpr_nodal_set_all_velocities
    public :: hpr_nodal_compute
    public :: hpr_nodal_get_velocities

    ! hpr/potential.h
    type, public :: hpr_potential
        type(c_ptr) :: ptr = c_null_ptr
    end type
    public :: hpr_potential_fn
    public :: hpr_potential_create_quadratic
    public :: hpr_potential_create_godunov_romenski
    public :: hpr_potential_create_fluid
    public :: hpr_potential_create_callback
    public :: hpr_potential_destroy
    public :: hpr_potential_evaluate
    public :: hpr_potential_check

    ! hpr/predictor.h
    type, public :: hpr_predictor
        type(c_ptr) :: ptr = c_null_ptr
    end type
    integer, parameter, public :: hpr_frame = c_int32_t
    integer(c_int32_t), parameter, public :: HPR_FRAME_RIGID = 0
    integer(c_int32_t), parameter, public :: HPR_FRAME_ISOPARAMETRIC = 1
    public :: hpr_source_fn
    public :: hpr_cell_source_fn
    public :: hpr_predictor_create
    public :: hpr_predictor_destroy
    public :: hpr_predictor_set_frame
    public :: hpr_predictor_set_splitting
    public :: hpr_predictor_set_source_callback
    public :: hpr_predictor_set_cell_source_callback
    public :: hpr_predictor_set_gravity
    public :: hpr_predictor_set_gravity_callback
    public :: hpr_predictor_set_damping
    public :: hpr_predictor_compute
    public :: hpr_predictor_evaluate

    ! hpr/recon.h
    type, public :: hpr_recon
        type(c_ptr) :: ptr = c_null_ptr
    end type
    integer, parameter, public :: hpr_discretization = c_int32_t
    integer, parameter, public :: hpr_recon_method = c_int32_t
    integer, parameter, public :: hpr_recon_count = c_int32_t
    integer(c_int32_t), parameter, public :: HPR_DISCRETIZATION_FV = 0
    integer(c_int32_t), parameter, public :: HPR_DISCRETIZATION_DG = 1
    integer(c_int32_t), parameter, public :: HPR_RECON_ADAPTIVE = 0
    integer(c_int32_t), parameter, public :: HPR_RECON_WENO = 1
    integer(c_int32_t), parameter, public :: HPR_RECON_CENTRAL = 2
    integer(c_int32_t), parameter, public :: HPR_RECON_LIMITED_CELLS = 0
    integer(c_int32_t), parameter, public :: HPR_RECON_REDUCED_CELLS = 1
    integer(c_int32_t), parameter, public :: HPR_RECON_GROWN_CELLS = 2
    integer(c_int32_t), parameter, public :: HPR_RECON_STENCIL_BUILDS = 3
    public :: hpr_recon_create
    public :: hpr_recon_create_custom
    public :: hpr_recon_destroy
    public :: hpr_material_get_discretization
    public :: hpr_recon_set_discretization
    public :: hpr_recon_get_discretization
    public :: hpr_recon_get_region_discretization
    public :: hpr_recon_set_method
    public :: hpr_recon_compute
    public :: hpr_recon_get_polynomials
    public :: hpr_recon_set_polynomials
    public :: hpr_recon_compute_custom
    public :: hpr_recon_evaluate_custom
    public :: hpr_recon_sample
    public :: hpr_recon_sample_tracers
    public :: hpr_recon_get_kinetic_energy
    public :: hpr_recon_get_elastic_energy
    public :: hpr_recon_get_region_energies
    public :: hpr_recon_measure_error
    public :: hpr_recon_get_count

    ! hpr/solver.h
    type, public :: hpr_solver
        type(c_ptr) :: ptr = c_null_ptr
    end type
    integer, parameter, public :: hpr_solver_count = c_int32_t
    integer(c_int32_t), parameter, public :: HPR_SOLVER_REJECTED_STEPS = 0
    integer(c_int32_t), parameter, public :: HPR_SOLVER_FALLBACK_CELLS = 1
    public :: hpr_solver_create
    public :: hpr_solver_destroy
    public :: hpr_solver_get_handles
    public :: hpr_solver_set_min_dt
    public :: hpr_solver_step
    public :: hpr_solver_advance
    public :: hpr_solver_get_count

    ! hpr/state.h
    type, public :: hpr_state
        type(c_ptr) :: ptr = c_null_ptr
    end type
    public :: hpr_cell_primitive_fn
    public :: hpr_write_fn
    public :: hpr_read_fn
    public :: hpr_state_create
    public :: hpr_state_destroy
    public :: hpr_state_get_mesh
    public :: hpr_material_is_solid
    public :: hpr_state_set_material
    public :: hpr_state_get_scalar_count
    public :: hpr_state_get_scalar_name
    public :: hpr_state_project
    public :: hpr_state_project_cells
    public :: hpr_state_set_projection_order
    public :: hpr_state_copy
    public :: hpr_state_set_time
    public :: hpr_state_get_time
    public :: hpr_state_get_steps
    public :: hpr_state_get_variable_count
    public :: hpr_state_get_variable_offset
    public :: hpr_state_set_conserved
    public :: hpr_state_add_to_cells
    public :: hpr_state_get_conserved
    public :: hpr_state_get_degree
    public :: hpr_state_get_polynomials
    public :: hpr_state_set_polynomials
    public :: hpr_state_get_field
    public :: hpr_state_get_positions
    public :: hpr_state_get_volumes
    public :: hpr_state_get_bounds
    public :: hpr_state_get_totals
    public :: hpr_state_get_scalar_totals
    public :: hpr_state_get_region_totals
    public :: hpr_state_get_region_bounds
    public :: hpr_state_get_work
    public :: hpr_state_get_region_work
    public :: hpr_state_set_tracers
    public :: hpr_state_get_tracer_count
    public :: hpr_state_get_tracers
    public :: hpr_state_get_saved_size
    public :: hpr_state_save
    public :: hpr_state_load
    public :: hpr_state_write
    public :: hpr_state_read

    ! hpr/status.h
    integer, parameter, public :: hpr_status = c_int32_t
    integer(c_int32_t), parameter, public :: HPR_OK = 0
    integer(c_int32_t), parameter, public :: HPR_RETRY = 1
    integer(c_int32_t), parameter, public :: HPR_ERROR_ARGUMENT = 2
    integer(c_int32_t), parameter, public :: HPR_ERROR_ORDER = 3
    integer(c_int32_t), parameter, public :: HPR_ERROR_MEMORY = 4
    integer(c_int32_t), parameter, public :: HPR_ERROR_FILE = 5
    integer(c_int32_t), parameter, public :: HPR_ERROR_FORMAT = 6
    integer(c_int32_t), parameter, public :: HPR_ERROR_MESH = 7
    integer(c_int32_t), parameter, public :: HPR_ERROR_RANGE = 8
    integer(c_int32_t), parameter, public :: HPR_ERROR_CALLBACK = 9
    integer(c_int32_t), parameter, public :: HPR_ERROR_TIME_STEP = 10
    integer(c_int32_t), parameter, public :: HPR_ERROR_UNSUPPORTED = 11
    public :: hpr_status_string

    ! hpr/update.h
    type, public :: hpr_update
        type(c_ptr) :: ptr = c_null_ptr
    end type
    integer, parameter, public :: hpr_flux = c_int32_t
    integer, parameter, public :: hpr_limit = c_int32_t
    integer, parameter, public :: hpr_update_count = c_int32_t
    integer(c_int32_t), parameter, public :: HPR_FLUX_RUSANOV = 0
    integer(c_int32_t), parameter, public :: HPR_FLUX_OSHER = 1
    integer(c_int32_t), parameter, public :: HPR_FLUX_ACOUSTIC = 2
    integer(c_int32_t), parameter, public :: HPR_TRACE_DENSITY = 0
    integer(c_int32_t), parameter, public :: HPR_TRACE_VELOCITY = 1
    integer(c_int32_t), parameter, public :: HPR_TRACE_ENERGY = 4
    integer(c_int32_t), parameter, public :: HPR_TRACE_PRESSURE = 5
    integer(c_int32_t), parameter, public :: HPR_TRACE_TRACTION = 6
    integer(c_int32_t), parameter, public :: HPR_TRACE_HEAT_FLUX = 9
    integer(c_int32_t), parameter, public :: HPR_TRACE_SPEED = 10
    integer(c_int32_t), parameter, public :: HPR_TRACE_SHEAR_SPEED = 11
    integer(c_int32_t), parameter, public :: HPR_TRACE_COUNT = 12
    integer(c_int32_t), parameter, public :: HPR_LIMIT_WAVES = 0
    integer(c_int32_t), parameter, public :: HPR_LIMIT_VOLUME = 1
    integer(c_int32_t), parameter, public :: HPR_UPDATE_FALLBACK_CELLS = 0
    integer(c_int32_t), parameter, public :: HPR_UPDATE_LAGGING_FACES = 1
    integer(c_int32_t), parameter, public :: HPR_SURFACE_CENTRE = 0
    integer(c_int32_t), parameter, public :: HPR_SURFACE_AREA = 3
    integer(c_int32_t), parameter, public :: HPR_SURFACE_PRESSURE = 4
    integer(c_int32_t), parameter, public :: HPR_SURFACE_TRACTION = 5
    integer(c_int32_t), parameter, public :: HPR_SURFACE_FRICTION = 8
    integer(c_int32_t), parameter, public :: HPR_SURFACE_HEAT_FLUX = 11
    integer(c_int32_t), parameter, public :: HPR_SURFACE_MASS_FLUX = 12
    integer(c_int32_t), parameter, public :: HPR_SURFACE_SIZE = 13
    public :: hpr_flux_fn
    public :: hpr_update_create
    public :: hpr_update_destroy
    public :: hpr_update_set_flux
    public :: hpr_update_set_flux_callback
    public :: hpr_update_set_cfl
    public :: hpr_update_set_max_volume_change
    public :: hpr_update_set_fallback
    public :: hpr_update_stable_dt
    public :: hpr_update_get_limit
    public :: hpr_update_apply
    public :: hpr_update_get_count
    public :: hpr_update_get_force
    public :: hpr_update_get_flows
    public :: hpr_update_get_surface
    public :: hpr_update_get_interface_force
    public :: hpr_update_get_face_values
    public :: hpr_update_get_node_values
    public :: hpr_update_get_mass_fluxes

    ! hpr/version.h
    integer(c_int32_t), parameter, public :: HPR_VERSION_MAJOR = 1
    integer(c_int32_t), parameter, public :: HPR_VERSION_MINOR = 1
    integer(c_int32_t), parameter, public :: HPR_VERSION_PATCH = 0
    public :: hpr_version

    ! hpr/vtu.h
    type, public :: hpr_writer
        type(c_ptr) :: ptr = c_null_ptr
    end type
    public :: hpr_vtu_write
    public :: hpr_writer_create
    public :: hpr_writer_destroy
    public :: hpr_writer_set_cell_field
    public :: hpr_writer_set_node_field
    public :: hpr_writer_write

    abstract interface
        ! Gives a load at a batch of points on a group's faces. Called from the caller's thread
        ! only.
        function hpr_face_fn(data, count, faces, points, normals, initial_points, time, &
                components, values) bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), value :: time
            integer(c_int32_t), value :: components
            integer(c_int64_t), intent(in) :: faces(count)
            real(c_double), intent(in) :: points(3, count)
            real(c_double), intent(in) :: normals(3, count)
            real(c_double), intent(in) :: initial_points(3, count)
            real(c_double), intent(inout) :: values(components, count)
            integer(hpr_status) :: outcome
        end function

        ! Gives the shape of an obstacle as a signed distance. Called from the caller's thread only.
        function hpr_distance_fn(data, count, points, distances, normals) bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: points(3, count)
            real(c_double), intent(out) :: distances(count)
            real(c_double), intent(out) :: normals(3, count)
            integer(hpr_status) :: outcome
        end function

        ! Allocates memory for the library.
        function hpr_allocate_fn(data, bytes) bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: bytes
            type(c_ptr) :: outcome
        end function

        ! Frees memory from an hpr_allocate_fn.
        subroutine hpr_free_fn(data, memory) bind(c)
            import
            type(c_ptr), value :: data
            type(c_ptr), value :: memory
        end subroutine

        ! Gives the pressure and its derivatives. Called from several threads at once.
        function hpr_pressure_fn(data, count, density, energy, pressure, sound_speed_squared, &
                gruneisen) bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: density(count)
            real(c_double), intent(in) :: energy(count)
            real(c_double), intent(out) :: pressure(count)
            real(c_double), intent(out) :: sound_speed_squared(count)
            real(c_double), intent(out) :: gruneisen(count)
            integer(hpr_status) :: outcome
        end function

        ! Gives the temperature and its derivative. Called from several threads at once.
        function hpr_temperature_fn(data, count, density, energy, temperature, heat_capacity) &
                bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: density(count)
            real(c_double), intent(in) :: energy(count)
            real(c_double), intent(out) :: temperature(count)
            real(c_double), intent(out) :: heat_capacity(count)
            integer(hpr_status) :: outcome
        end function

        ! Describes the material at a batch of points. Called from the caller's thread only.
        function hpr_primitive_fn(data, count, points, time, stride, rows) bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), value :: time
            integer(c_int32_t), value :: stride
            real(c_double), intent(in) :: points(3, count)
            real(c_double), intent(inout) :: rows(0:stride - 1, count)
            integer(hpr_status) :: outcome
        end function

        ! Gives a vector at a batch of points. Called from the caller's thread only.
        function hpr_value_fn(data, count, points, time, values) bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), value :: time
            real(c_double), intent(in) :: points(3, count)
            real(c_double), intent(inout) :: values(3, count)
            integer(hpr_status) :: outcome
        end function

        ! Gives a scalar at a batch of points. Called from the caller's thread only.
        function hpr_scalar_fn(data, count, points, time, values) bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), value :: time
            real(c_double), intent(in) :: points(3, count)
            real(c_double), intent(inout) :: values(count)
            integer(hpr_status) :: outcome
        end function

        ! Gives the rate of strain relaxation. Called from several threads at once.
        function hpr_relaxation_fn(data, count, density, temperature, stress_intensity, rate) &
                bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: density(count)
            real(c_double), intent(in) :: temperature(count)
            real(c_double), intent(in) :: stress_intensity(count)
            real(c_double), intent(out) :: rate(count)
            integer(hpr_status) :: outcome
        end function

        ! Gives the flow stress of a solid. Called from several threads at once.
        function hpr_flow_stress_fn(data, count, plastic_strain, rate, temperature, pressure, &
                flow_stress) bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: plastic_strain(count)
            real(c_double), intent(in) :: rate(count)
            real(c_double), intent(in) :: temperature(count)
            real(c_double), intent(in) :: pressure(count)
            real(c_double), intent(out) :: flow_stress(count)
            integer(hpr_status) :: outcome
        end function

        ! Gives the shear energy and its stress. Called from several threads at once.
        function hpr_potential_fn(data, count, density, distortion, energy, sigma, stiffness) &
                bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), intent(in) :: density(count)
            real(c_double), intent(in) :: distortion(count, 9)
            real(c_double), intent(out) :: energy(count)
            real(c_double), intent(out) :: sigma(count, 6)
            real(c_double), intent(out) :: stiffness(count)
            integer(hpr_status) :: outcome
        end function

        ! Gives a body force and a heat source. Called from several threads at once.
        function hpr_source_fn(data, count, points, time, density, velocity, energy, acceleration, &
                heating) bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), value :: time
            real(c_double), intent(in) :: points(3, count)
            real(c_double), intent(in) :: density(count)
            real(c_double), intent(in) :: velocity(3, count)
            real(c_double), intent(in) :: energy(count)
            real(c_double), intent(inout) :: acceleration(3, count)
            real(c_double), intent(inout) :: heating(count)
            integer(hpr_status) :: outcome
        end function

        ! Gives sources that depend on the cell, the pressure or the temperature. Called from
        ! several threads at once.
        function hpr_cell_source_fn(data, count, cells, points, time, density, velocity, energy, &
                pressure, temperature, acceleration, heating) bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), value :: time
            integer(c_int64_t), intent(in) :: cells(count)
            real(c_double), intent(in) :: points(3, count)
            real(c_double), intent(in) :: density(count)
            real(c_double), intent(in) :: velocity(3, count)
            real(c_double), intent(in) :: energy(count)
            real(c_double), intent(in) :: pressure(count)
            real(c_double), intent(in) :: temperature(count)
            real(c_double), intent(inout) :: acceleration(3, count)
            real(c_double), intent(inout) :: heating(count)
            integer(hpr_status) :: outcome
        end function

        ! Describes the material at a batch of points, as hpr_primitive_fn does, and is told their
        ! cells.
        function hpr_cell_primitive_fn(data, count, cells, points, time, stride, rows) bind(c) &
                result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            real(c_double), value :: time
            integer(c_int32_t), value :: stride
            integer(c_int64_t), intent(in) :: cells(count)
            real(c_double), intent(in) :: points(3, count)
            real(c_double), intent(inout) :: rows(0:stride - 1, count)
            integer(hpr_status) :: outcome
        end function

        ! Takes the next piece of a saved state.
        function hpr_write_fn(data, bytes, buffer) bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: bytes
            integer(c_int8_t), intent(in) :: buffer(bytes)
            integer(hpr_status) :: outcome
        end function

        ! Gives the next piece of a saved state.
        function hpr_read_fn(data, bytes, buffer) bind(c) result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: bytes
            integer(c_int8_t), intent(out) :: buffer(bytes)
            integer(hpr_status) :: outcome
        end function

        ! Gives a numerical flux at points of moving faces. Called from several threads at once.
        function hpr_flux_fn(data, count, normals, speeds, stride, left, right, fluxes) bind(c) &
                result(outcome)
            import
            type(c_ptr), value :: data
            integer(c_int64_t), value :: count
            integer(c_int32_t), value :: stride
            real(c_double), intent(in) :: normals(3, count)
            real(c_double), intent(in) :: speeds(count)
            real(c_double), intent(in) :: left(0:stride - 1, count)
            real(c_double), intent(in) :: right(0:stride - 1, count)
            real(c_double), intent(inout) :: fluxes(5, count)
            integer(hpr_status) :: outcome
        end function
    end interface

contains

    ! Counts the Lagrange nodes of a cell.
    function hpr_basis_get_node_count(mesh, degree, count) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int32_t), intent(in) :: degree
        integer(c_int32_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_basis_get_node_count(mesh, degree, count) bind(c, &
                    name="hpr_basis_get_node_count") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), value :: degree
                integer(c_int32_t), intent(out) :: count
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_basis_get_node_count(mesh%ptr, degree, count)
    end function

    ! Gets the Lagrange nodes, which are the same for all cells, and their weights in a cell's mean.
    function hpr_basis_get_nodes(mesh, degree, coordinates, weights) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int32_t), intent(in) :: degree
        real(c_double), intent(out) :: coordinates(*)
        real(c_double), intent(out), target, optional :: weights(*)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_weights
        interface
            function c_hpr_basis_get_nodes(mesh, degree, coordinates, weights) bind(c, &
                    name="hpr_basis_get_nodes") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), value :: degree
                type(c_ptr), value :: weights
                real(c_double), intent(out) :: coordinates(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_weights = c_null_ptr
        if (present(weights)) c_weights = c_loc(weights)
        outcome = c_hpr_basis_get_nodes(mesh%ptr, degree, coordinates, c_weights)
    end function

    ! Counts a load's components.
    function hpr_load_components(load) result(outcome)
        integer(hpr_load), intent(in) :: load
        integer(c_int32_t) :: outcome
        interface
            function c_hpr_load_components(load) bind(c, name="hpr_load_components") result(outcome)
                import
                integer(hpr_load), value :: load
                integer(c_int32_t) :: outcome
            end function
        end interface
        outcome = c_hpr_load_components(load)
    end function

    ! Creates a set of boundary conditions, with none set. A periodic box needs none.
    function hpr_boundary_create(mesh, boundary) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        type(hpr_boundary), intent(out) :: boundary
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_create(mesh, boundary) bind(c, name="hpr_boundary_create") &
                    result(outcome)
                import
                type(c_ptr), value :: mesh
                type(c_ptr), intent(inout) :: boundary
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_create(mesh%ptr, boundary%ptr)
    end function

    ! Releases a set of boundary conditions.
    subroutine hpr_boundary_destroy(boundary)
        type(hpr_boundary), intent(inout) :: boundary
        interface
            subroutine c_hpr_boundary_destroy(boundary) bind(c, name="hpr_boundary_destroy")
                import
                type(c_ptr), intent(inout) :: boundary
            end subroutine
        end interface
        call c_hpr_boundary_destroy(boundary%ptr)
    end subroutine

    ! Gets the mesh whose faces and nodes the conditions' arrays follow.
    function hpr_boundary_get_mesh(boundary, mesh) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        type(hpr_mesh), intent(out) :: mesh
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_get_mesh(boundary, mesh) bind(c, name="hpr_boundary_get_mesh") &
                    result(outcome)
                import
                type(c_ptr), value :: boundary
                type(c_ptr), intent(inout) :: mesh
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_get_mesh(boundary%ptr, mesh%ptr)
    end function

    ! Sets the type of a group's condition, and clears its values.
    function hpr_boundary_set_type(boundary, group, type) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        integer(hpr_boundary_type), intent(in) :: type
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_set_type(boundary, group, type) bind(c, &
                    name="hpr_boundary_set_type") result(outcome)
                import
                type(c_ptr), value :: boundary
                integer(hpr_boundary_type), value :: type
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_set_type(boundary%ptr, trim(group)//c_null_char, type)
    end function

    ! Gives a wall or an inflow a uniform velocity.
    function hpr_boundary_set_velocity(boundary, group, velocity) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        real(c_double), intent(in) :: velocity(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_set_velocity(boundary, group, velocity) bind(c, &
                    name="hpr_boundary_set_velocity") result(outcome)
                import
                type(c_ptr), value :: boundary
                character(kind=c_char), intent(in) :: group(*)
                real(c_double), intent(in) :: velocity(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_set_velocity(boundary%ptr, trim(group)//c_null_char, velocity)
    end function

    ! Gives a wall or an inflow a velocity that varies in space and time.
    function hpr_boundary_set_velocity_callback(boundary, group, function, data) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        procedure(hpr_value_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_boundary_set_velocity_callback(boundary, group, function, data) bind(c, &
                    name="hpr_boundary_set_velocity_callback") result(outcome)
                import
                type(c_ptr), value :: boundary
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_boundary_set_velocity_callback(boundary%ptr, trim(group)//c_null_char, &
                c_funloc(function), c_data)
    end function

    ! Gives an inflow a total mass flow, in place of any velocity.
    function hpr_boundary_set_mass_flow(boundary, group, flow) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        real(c_double), intent(in) :: flow
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_set_mass_flow(boundary, group, flow) bind(c, &
                    name="hpr_boundary_set_mass_flow") result(outcome)
                import
                type(c_ptr), value :: boundary
                real(c_double), value :: flow
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_set_mass_flow(boundary%ptr, trim(group)//c_null_char, flow)
    end function

    ! Gives an inflow a total mass flow that varies in time.
    function hpr_boundary_set_mass_flow_callback(boundary, group, function, data) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        procedure(hpr_scalar_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_boundary_set_mass_flow_callback(boundary, group, function, data) &
                    bind(c, name="hpr_boundary_set_mass_flow_callback") result(outcome)
                import
                type(c_ptr), value :: boundary
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_boundary_set_mass_flow_callback(boundary%ptr, trim(group)//c_null_char, &
                c_funloc(function), c_data)
    end function

    ! Sets a uniform pressure on a loaded surface or at an open side.
    function hpr_boundary_set_pressure(boundary, group, pressure) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        real(c_double), intent(in) :: pressure
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_set_pressure(boundary, group, pressure) bind(c, &
                    name="hpr_boundary_set_pressure") result(outcome)
                import
                type(c_ptr), value :: boundary
                real(c_double), value :: pressure
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_set_pressure(boundary%ptr, trim(group)//c_null_char, pressure)
    end function

    ! Gives a surface or an open side a pressure that varies in space and time.
    function hpr_boundary_set_pressure_callback(boundary, group, function, data) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        procedure(hpr_scalar_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_boundary_set_pressure_callback(boundary, group, function, data) bind(c, &
                    name="hpr_boundary_set_pressure_callback") result(outcome)
                import
                type(c_ptr), value :: boundary
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_boundary_set_pressure_callback(boundary%ptr, trim(group)//c_null_char, &
                c_funloc(function), c_data)
    end function

    ! Loads a surface with a uniform traction.
    function hpr_boundary_set_traction(boundary, group, traction) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        real(c_double), intent(in) :: traction(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_set_traction(boundary, group, traction) bind(c, &
                    name="hpr_boundary_set_traction") result(outcome)
                import
                type(c_ptr), value :: boundary
                character(kind=c_char), intent(in) :: group(*)
                real(c_double), intent(in) :: traction(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_set_traction(boundary%ptr, trim(group)//c_null_char, traction)
    end function

    ! Loads a surface with a traction that varies in space and time.
    function hpr_boundary_set_traction_callback(boundary, group, function, data) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        procedure(hpr_value_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_boundary_set_traction_callback(boundary, group, function, data) bind(c, &
                    name="hpr_boundary_set_traction_callback") result(outcome)
                import
                type(c_ptr), value :: boundary
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_boundary_set_traction_callback(boundary%ptr, trim(group)//c_null_char, &
                c_funloc(function), c_data)
    end function

    ! Loads a surface with a total force, in place of any traction.
    function hpr_boundary_set_force(boundary, group, force) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        real(c_double), intent(in) :: force(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_set_force(boundary, group, force) bind(c, &
                    name="hpr_boundary_set_force") result(outcome)
                import
                type(c_ptr), value :: boundary
                character(kind=c_char), intent(in) :: group(*)
                real(c_double), intent(in) :: force(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_set_force(boundary%ptr, trim(group)//c_null_char, force)
    end function

    ! Loads a surface with a total force that varies in time.
    function hpr_boundary_set_force_callback(boundary, group, function, data) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        procedure(hpr_value_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_boundary_set_force_callback(boundary, group, function, data) bind(c, &
                    name="hpr_boundary_set_force_callback") result(outcome)
                import
                type(c_ptr), value :: boundary
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_boundary_set_force_callback(boundary%ptr, trim(group)//c_null_char, &
                c_funloc(function), c_data)
    end function

    ! Holds a boundary at a temperature, in place of any heat flux.
    function hpr_boundary_set_temperature(boundary, group, temperature) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        real(c_double), intent(in) :: temperature
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_set_temperature(boundary, group, temperature) bind(c, &
                    name="hpr_boundary_set_temperature") result(outcome)
                import
                type(c_ptr), value :: boundary
                real(c_double), value :: temperature
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_set_temperature(boundary%ptr, trim(group)//c_null_char, &
                temperature)
    end function

    ! Gives a boundary a temperature that varies in space and time.
    function hpr_boundary_set_temperature_callback(boundary, group, function, data) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        procedure(hpr_scalar_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_boundary_set_temperature_callback(boundary, group, function, data) &
                    bind(c, name="hpr_boundary_set_temperature_callback") result(outcome)
                import
                type(c_ptr), value :: boundary
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_boundary_set_temperature_callback(boundary%ptr, trim(group)//c_null_char, &
                c_funloc(function), c_data)
    end function

    ! Passes heat through a wall or a surface, in place of any temperature.
    function hpr_boundary_set_heat_flux(boundary, group, flux) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        real(c_double), intent(in) :: flux
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_set_heat_flux(boundary, group, flux) bind(c, &
                    name="hpr_boundary_set_heat_flux") result(outcome)
                import
                type(c_ptr), value :: boundary
                real(c_double), value :: flux
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_set_heat_flux(boundary%ptr, trim(group)//c_null_char, flux)
    end function

    ! Gives a wall or a surface a heat flux that varies in space and time.
    function hpr_boundary_set_heat_flux_callback(boundary, group, function, data) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        procedure(hpr_scalar_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_boundary_set_heat_flux_callback(boundary, group, function, data) &
                    bind(c, name="hpr_boundary_set_heat_flux_callback") result(outcome)
                import
                type(c_ptr), value :: boundary
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_boundary_set_heat_flux_callback(boundary%ptr, trim(group)//c_null_char, &
                c_funloc(function), c_data)
    end function

    ! Gives the material outside a boundary.
    function hpr_boundary_set_state_callback(boundary, group, function, data) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        procedure(hpr_primitive_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_boundary_set_state_callback(boundary, group, function, data) bind(c, &
                    name="hpr_boundary_set_state_callback") result(outcome)
                import
                type(c_ptr), value :: boundary
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_boundary_set_state_callback(boundary%ptr, trim(group)//c_null_char, &
                c_funloc(function), c_data)
    end function

    ! Gives a group a load that is uniform on each face. It holds until it is set again.
    function hpr_boundary_set_face_values(boundary, group, load, values) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        integer(hpr_load), intent(in) :: load
        real(c_double), intent(in) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_set_face_values(boundary, group, load, values) bind(c, &
                    name="hpr_boundary_set_face_values") result(outcome)
                import
                type(c_ptr), value :: boundary
                integer(hpr_load), value :: load
                character(kind=c_char), intent(in) :: group(*)
                real(c_double), intent(in) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_set_face_values(boundary%ptr, trim(group)//c_null_char, load, &
                values)
    end function

    ! Gives a group a load that is linear between its nodes. It holds until it is set again.
    function hpr_boundary_set_node_values(boundary, group, load, values) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        integer(hpr_load), intent(in) :: load
        real(c_double), intent(in) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_set_node_values(boundary, group, load, values) bind(c, &
                    name="hpr_boundary_set_node_values") result(outcome)
                import
                type(c_ptr), value :: boundary
                integer(hpr_load), value :: load
                character(kind=c_char), intent(in) :: group(*)
                real(c_double), intent(in) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_set_node_values(boundary%ptr, trim(group)//c_null_char, load, &
                values)
    end function

    ! Gives a group a load from a function of each point's face, normal and initial position.
    function hpr_boundary_set_face_callback(boundary, group, load, function, data) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        character(*), intent(in) :: group
        integer(hpr_load), intent(in) :: load
        procedure(hpr_face_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_boundary_set_face_callback(boundary, group, load, function, data) &
                    bind(c, name="hpr_boundary_set_face_callback") result(outcome)
                import
                type(c_ptr), value :: boundary
                integer(hpr_load), value :: load
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_boundary_set_face_callback(boundary%ptr, trim(group)//c_null_char, load, &
                c_funloc(function), c_data)
    end function

    ! Checks that every boundary face has one complete condition. Each step does so too.
    function hpr_boundary_check(boundary) result(outcome)
        type(hpr_boundary), intent(in) :: boundary
        integer(hpr_status) :: outcome
        interface
            function c_hpr_boundary_check(boundary) bind(c, name="hpr_boundary_check") &
                    result(outcome)
                import
                type(c_ptr), value :: boundary
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_boundary_check(boundary%ptr)
    end function

    ! Creates a handle with no obstacles, and with no contact between bodies.
    function hpr_contact_create(state, contact) result(outcome)
        type(hpr_state), intent(in) :: state
        type(hpr_contact), intent(out) :: contact
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_create(state, contact) bind(c, name="hpr_contact_create") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                type(c_ptr), intent(inout) :: contact
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_create(state%ptr, contact%ptr)
    end function

    ! Releases a handle of contact.
    subroutine hpr_contact_destroy(contact)
        type(hpr_contact), intent(inout) :: contact
        interface
            subroutine c_hpr_contact_destroy(contact) bind(c, name="hpr_contact_destroy")
                import
                type(c_ptr), intent(inout) :: contact
            end subroutine
        end interface
        call c_hpr_contact_destroy(contact%ptr)
    end subroutine

    ! Lets surfaces touch one another, also those of one body. Their meshes need not match.
    function hpr_contact_set_bodies(contact, enabled, friction) result(outcome)
        type(hpr_contact), intent(in) :: contact
        integer(c_int32_t), intent(in) :: enabled
        real(c_double), intent(in) :: friction
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_set_bodies(contact, enabled, friction) bind(c, &
                    name="hpr_contact_set_bodies") result(outcome)
                import
                type(c_ptr), value :: contact
                integer(c_int32_t), value :: enabled
                real(c_double), value :: friction
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_set_bodies(contact%ptr, enabled, friction)
    end function

    ! Adds an obstacle that fills all space behind a plane.
    function hpr_contact_add_plane(contact, point, normal, obstacle) result(outcome)
        type(hpr_contact), intent(in) :: contact
        integer(c_int32_t), intent(out) :: obstacle
        real(c_double), intent(in) :: point(3)
        real(c_double), intent(in) :: normal(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_add_plane(contact, point, normal, obstacle) bind(c, &
                    name="hpr_contact_add_plane") result(outcome)
                import
                type(c_ptr), value :: contact
                integer(c_int32_t), intent(out) :: obstacle
                real(c_double), intent(in) :: point(3)
                real(c_double), intent(in) :: normal(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_add_plane(contact%ptr, point, normal, obstacle)
    end function

    ! Adds a sphere.
    function hpr_contact_add_sphere(contact, centre, radius, obstacle) result(outcome)
        type(hpr_contact), intent(in) :: contact
        real(c_double), intent(in) :: radius
        integer(c_int32_t), intent(out) :: obstacle
        real(c_double), intent(in) :: centre(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_add_sphere(contact, centre, radius, obstacle) bind(c, &
                    name="hpr_contact_add_sphere") result(outcome)
                import
                type(c_ptr), value :: contact
                real(c_double), value :: radius
                integer(c_int32_t), intent(out) :: obstacle
                real(c_double), intent(in) :: centre(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_add_sphere(contact%ptr, centre, radius, obstacle)
    end function

    ! Adds an endless cylinder.
    function hpr_contact_add_cylinder(contact, point, axis, radius, obstacle) result(outcome)
        type(hpr_contact), intent(in) :: contact
        real(c_double), intent(in) :: radius
        integer(c_int32_t), intent(out) :: obstacle
        real(c_double), intent(in) :: point(3)
        real(c_double), intent(in) :: axis(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_add_cylinder(contact, point, axis, radius, obstacle) bind(c, &
                    name="hpr_contact_add_cylinder") result(outcome)
                import
                type(c_ptr), value :: contact
                real(c_double), value :: radius
                integer(c_int32_t), intent(out) :: obstacle
                real(c_double), intent(in) :: point(3)
                real(c_double), intent(in) :: axis(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_add_cylinder(contact%ptr, point, axis, radius, obstacle)
    end function

    ! Adds an obstacle whose shape the host's function gives.
    function hpr_contact_add_shape_callback(contact, function, data, obstacle) result(outcome)
        type(hpr_contact), intent(in) :: contact
        procedure(hpr_distance_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(c_int32_t), intent(out) :: obstacle
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_contact_add_shape_callback(contact, function, data, obstacle) bind(c, &
                    name="hpr_contact_add_shape_callback") result(outcome)
                import
                type(c_ptr), value :: contact
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(c_int32_t), intent(out) :: obstacle
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_contact_add_shape_callback(contact%ptr, c_funloc(function), c_data, &
                obstacle)
    end function

    ! Sets the friction on an obstacle. Its work leaves the material, and does not heat it.
    function hpr_contact_set_friction(contact, obstacle, friction) result(outcome)
        type(hpr_contact), intent(in) :: contact
        integer(c_int32_t), intent(in) :: obstacle
        real(c_double), intent(in) :: friction
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_set_friction(contact, obstacle, friction) bind(c, &
                    name="hpr_contact_set_friction") result(outcome)
                import
                type(c_ptr), value :: contact
                integer(c_int32_t), value :: obstacle
                real(c_double), value :: friction
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_set_friction(contact%ptr, obstacle, friction)
    end function

    ! Moves an obstacle at a constant velocity.
    function hpr_contact_set_velocity(contact, obstacle, velocity) result(outcome)
        type(hpr_contact), intent(in) :: contact
        integer(c_int32_t), intent(in) :: obstacle
        real(c_double), intent(in) :: velocity(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_set_velocity(contact, obstacle, velocity) bind(c, &
                    name="hpr_contact_set_velocity") result(outcome)
                import
                type(c_ptr), value :: contact
                integer(c_int32_t), value :: obstacle
                real(c_double), intent(in) :: velocity(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_set_velocity(contact%ptr, obstacle, velocity)
    end function

    ! Drives an obstacle at a velocity that varies in time.
    function hpr_contact_set_velocity_callback(contact, obstacle, function, data) result(outcome)
        type(hpr_contact), intent(in) :: contact
        integer(c_int32_t), intent(in) :: obstacle
        procedure(hpr_value_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_contact_set_velocity_callback(contact, obstacle, function, data) &
                    bind(c, name="hpr_contact_set_velocity_callback") result(outcome)
                import
                type(c_ptr), value :: contact
                integer(c_int32_t), value :: obstacle
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_contact_set_velocity_callback(contact%ptr, obstacle, c_funloc(function), &
                c_data)
    end function

    ! Sets an obstacle free, to move under the forces of contact and gravity.
    function hpr_contact_set_mass(contact, obstacle, mass) result(outcome)
        type(hpr_contact), intent(in) :: contact
        integer(c_int32_t), intent(in) :: obstacle
        real(c_double), intent(in) :: mass
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_set_mass(contact, obstacle, mass) bind(c, &
                    name="hpr_contact_set_mass") result(outcome)
                import
                type(c_ptr), value :: contact
                integer(c_int32_t), value :: obstacle
                real(c_double), value :: mass
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_set_mass(contact%ptr, obstacle, mass)
    end function

    ! Checks that no bodies overlap at the start. The first step does this too.
    function hpr_contact_check(contact, state, boundary) result(outcome)
        type(hpr_contact), intent(in) :: contact
        type(hpr_state), intent(in) :: state
        type(hpr_boundary), intent(in) :: boundary
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_check(contact, state, boundary) bind(c, &
                    name="hpr_contact_check") result(outcome)
                import
                type(c_ptr), value :: contact
                type(c_ptr), value :: state
                type(c_ptr), value :: boundary
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_check(contact%ptr, state%ptr, boundary%ptr)
    end function

    ! Gets the force of the material on an obstacle, averaged over the latest accepted step.
    function hpr_contact_get_force(contact, state, obstacle, force) result(outcome)
        type(hpr_contact), intent(in) :: contact
        type(hpr_state), intent(in) :: state
        integer(c_int32_t), intent(in) :: obstacle
        real(c_double), intent(out) :: force(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_get_force(contact, state, obstacle, force) bind(c, &
                    name="hpr_contact_get_force") result(outcome)
                import
                type(c_ptr), value :: contact
                type(c_ptr), value :: state
                integer(c_int32_t), value :: obstacle
                real(c_double), intent(out) :: force(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_get_force(contact%ptr, state%ptr, obstacle, force)
    end function

    ! Gets the force of contact on a region's material, averaged over the latest accepted step.
    function hpr_contact_get_region_force(contact, state, region, force) result(outcome)
        type(hpr_contact), intent(in) :: contact
        type(hpr_state), intent(in) :: state
        character(*), intent(in) :: region
        real(c_double), intent(out) :: force(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_get_region_force(contact, state, region, force) bind(c, &
                    name="hpr_contact_get_region_force") result(outcome)
                import
                type(c_ptr), value :: contact
                type(c_ptr), value :: state
                character(kind=c_char), intent(in) :: region(*)
                real(c_double), intent(out) :: force(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_get_region_force(contact%ptr, state%ptr, &
                trim(region)//c_null_char, force)
    end function

    ! Gets the pressure of contact on a boundary, averaged over the latest accepted step.
    function hpr_contact_get_pressure(contact, state, group, mean, peak, area) result(outcome)
        type(hpr_contact), intent(in) :: contact
        type(hpr_state), intent(in) :: state
        character(*), intent(in) :: group
        real(c_double), intent(out) :: mean
        real(c_double), intent(out) :: peak
        real(c_double), intent(out) :: area
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_get_pressure(contact, state, group, mean, peak, area) bind(c, &
                    name="hpr_contact_get_pressure") result(outcome)
                import
                type(c_ptr), value :: contact
                type(c_ptr), value :: state
                real(c_double), intent(out) :: mean
                real(c_double), intent(out) :: peak
                real(c_double), intent(out) :: area
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_get_pressure(contact%ptr, state%ptr, trim(group)//c_null_char, &
                mean, peak, area)
    end function

    ! Gets how far an obstacle has moved, and how fast it moves.
    function hpr_contact_get_motion(contact, state, obstacle, displacement, velocity) &
            result(outcome)
        type(hpr_contact), intent(in) :: contact
        type(hpr_state), intent(in) :: state
        integer(c_int32_t), intent(in) :: obstacle
        real(c_double), intent(out) :: displacement(3)
        real(c_double), intent(out) :: velocity(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_contact_get_motion(contact, state, obstacle, displacement, velocity) &
                    bind(c, name="hpr_contact_get_motion") result(outcome)
                import
                type(c_ptr), value :: contact
                type(c_ptr), value :: state
                integer(c_int32_t), value :: obstacle
                real(c_double), intent(out) :: displacement(3)
                real(c_double), intent(out) :: velocity(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_contact_get_motion(contact%ptr, state%ptr, obstacle, displacement, velocity)
    end function

    ! Creates a context.
    function hpr_context_create(context) result(outcome)
        type(hpr_context), intent(out) :: context
        integer(hpr_status) :: outcome
        interface
            function c_hpr_context_create(context) bind(c, name="hpr_context_create") &
                    result(outcome)
                import
                type(c_ptr), intent(inout) :: context
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_context_create(context%ptr)
    end function

    ! Releases a context, which lives on until its last handle is destroyed.
    subroutine hpr_context_destroy(context)
        type(hpr_context), intent(inout) :: context
        interface
            subroutine c_hpr_context_destroy(context) bind(c, name="hpr_context_destroy")
                import
                type(c_ptr), intent(inout) :: context
            end subroutine
        end interface
        call c_hpr_context_destroy(context%ptr)
    end subroutine

    ! Returns the message of the latest call that failed.
    function hpr_context_message(context) result(outcome)
        type(hpr_context), intent(in) :: context
        character(:), allocatable :: outcome
        interface
            function c_hpr_context_message(context) bind(c, name="hpr_context_message") &
                    result(outcome)
                import
                type(c_ptr), value :: context
                type(c_ptr) :: outcome
            end function
        end interface
        call copy_string(c_hpr_context_message(context%ptr), outcome)
    end function

    ! Sets the number of threads, which never changes a result.
    function hpr_context_set_threads(context, threads) result(outcome)
        type(hpr_context), intent(in) :: context
        integer(c_int32_t), intent(in) :: threads
        integer(hpr_status) :: outcome
        interface
            function c_hpr_context_set_threads(context, threads) bind(c, &
                    name="hpr_context_set_threads") result(outcome)
                import
                type(c_ptr), value :: context
                integer(c_int32_t), value :: threads
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_context_set_threads(context%ptr, threads)
    end function

    ! Gets the number of threads.
    function hpr_context_get_threads(context, threads) result(outcome)
        type(hpr_context), intent(in) :: context
        integer(c_int32_t), intent(out) :: threads
        integer(hpr_status) :: outcome
        interface
            function c_hpr_context_get_threads(context, threads) bind(c, &
                    name="hpr_context_get_threads") result(outcome)
                import
                type(c_ptr), value :: context
                integer(c_int32_t), intent(out) :: threads
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_context_get_threads(context%ptr, threads)
    end function

    ! Forces an instruction set.
    function hpr_context_set_isa(context, isa) result(outcome)
        type(hpr_context), intent(in) :: context
        integer(hpr_isa), intent(in) :: isa
        integer(hpr_status) :: outcome
        interface
            function c_hpr_context_set_isa(context, isa) bind(c, name="hpr_context_set_isa") &
                    result(outcome)
                import
                type(c_ptr), value :: context
                integer(hpr_isa), value :: isa
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_context_set_isa(context%ptr, isa)
    end function

    ! Gets the instruction set in use.
    function hpr_context_get_isa(context, isa) result(outcome)
        type(hpr_context), intent(in) :: context
        integer(hpr_isa), intent(out) :: isa
        integer(hpr_status) :: outcome
        interface
            function c_hpr_context_get_isa(context, isa) bind(c, name="hpr_context_get_isa") &
                    result(outcome)
                import
                type(c_ptr), value :: context
                integer(hpr_isa), intent(out) :: isa
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_context_get_isa(context%ptr, isa)
    end function

    ! Names an instruction set as HPR_ISA does.
    function hpr_isa_string(isa) result(outcome)
        integer(hpr_isa), intent(in) :: isa
        character(:), allocatable :: outcome
        interface
            function c_hpr_isa_string(isa) bind(c, name="hpr_isa_string") result(outcome)
                import
                integer(hpr_isa), value :: isa
                type(c_ptr) :: outcome
            end function
        end interface
        call copy_string(c_hpr_isa_string(isa), outcome)
    end function

    ! Routes the memory of all later handles through the host's allocator.
    function hpr_context_set_allocator(context, allocate, release, data) result(outcome)
        type(hpr_context), intent(in) :: context
        procedure(hpr_allocate_fn) :: allocate
        procedure(hpr_free_fn) :: release
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_context_set_allocator(context, allocate, release, data) bind(c, &
                    name="hpr_context_set_allocator") result(outcome)
                import
                type(c_ptr), value :: context
                type(c_funptr), value :: allocate
                type(c_funptr), value :: release
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_context_set_allocator(context%ptr, c_funloc(allocate), c_funloc(release), &
                c_data)
    end function

    ! Creates the ideal gas: p = (gamma - 1) rho e, T = e / cv, s = cv ln(p / rho^gamma).
    function hpr_eos_create_ideal_gas(context, gamma, cv, eos) result(outcome)
        type(hpr_context), intent(in) :: context
        real(c_double), intent(in) :: gamma
        real(c_double), intent(in) :: cv
        type(hpr_eos), intent(out) :: eos
        integer(hpr_status) :: outcome
        interface
            function c_hpr_eos_create_ideal_gas(context, gamma, cv, eos) bind(c, &
                    name="hpr_eos_create_ideal_gas") result(outcome)
                import
                type(c_ptr), value :: context
                real(c_double), value :: gamma
                real(c_double), value :: cv
                type(c_ptr), intent(inout) :: eos
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_eos_create_ideal_gas(context%ptr, gamma, cv, eos%ptr)
    end function

    ! Creates the stiffened gas: p = (gamma - 1) rho e - gamma p_inf, T = (e - p_inf / rho) / cv.
    function hpr_eos_create_stiffened_gas(context, gamma, cv, p_inf, eos) result(outcome)
        type(hpr_context), intent(in) :: context
        real(c_double), intent(in) :: gamma
        real(c_double), intent(in) :: cv
        real(c_double), intent(in) :: p_inf
        type(hpr_eos), intent(out) :: eos
        integer(hpr_status) :: outcome
        interface
            function c_hpr_eos_create_stiffened_gas(context, gamma, cv, p_inf, eos) bind(c, &
                    name="hpr_eos_create_stiffened_gas") result(outcome)
                import
                type(c_ptr), value :: context
                real(c_double), value :: gamma
                real(c_double), value :: cv
                real(c_double), value :: p_inf
                type(c_ptr), intent(inout) :: eos
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_eos_create_stiffened_gas(context%ptr, gamma, cv, p_inf, eos%ptr)
    end function

    ! Creates the stiffened gas with Noble and Abel's covolume, which suits a liquid.
    function hpr_eos_create_noble_abel(context, gamma, cv, p_inf, b, q, eos) result(outcome)
        type(hpr_context), intent(in) :: context
        real(c_double), intent(in) :: gamma
        real(c_double), intent(in) :: cv
        real(c_double), intent(in) :: p_inf
        real(c_double), intent(in) :: b
        real(c_double), intent(in) :: q
        type(hpr_eos), intent(out) :: eos
        integer(hpr_status) :: outcome
        interface
            function c_hpr_eos_create_noble_abel(context, gamma, cv, p_inf, b, q, eos) bind(c, &
                    name="hpr_eos_create_noble_abel") result(outcome)
                import
                type(c_ptr), value :: context
                real(c_double), value :: gamma
                real(c_double), value :: cv
                real(c_double), value :: p_inf
                real(c_double), value :: b
                real(c_double), value :: q
                type(c_ptr), intent(inout) :: eos
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_eos_create_noble_abel(context%ptr, gamma, cv, p_inf, b, q, eos%ptr)
    end function

    ! Creates the Mie-Grueneisen solid: p = rho0 c0^2 f + rho0 gamma0 e.
    function hpr_eos_create_mie_gruneisen(context, rho0, c0, s, gamma0, eos) result(outcome)
        type(hpr_context), intent(in) :: context
        real(c_double), intent(in) :: rho0
        real(c_double), intent(in) :: c0
        real(c_double), intent(in) :: s
        real(c_double), intent(in) :: gamma0
        type(hpr_eos), intent(out) :: eos
        integer(hpr_status) :: outcome
        interface
            function c_hpr_eos_create_mie_gruneisen(context, rho0, c0, s, gamma0, eos) bind(c, &
                    name="hpr_eos_create_mie_gruneisen") result(outcome)
                import
                type(c_ptr), value :: context
                real(c_double), value :: rho0
                real(c_double), value :: c0
                real(c_double), value :: s
                real(c_double), value :: gamma0
                type(c_ptr), intent(inout) :: eos
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_eos_create_mie_gruneisen(context%ptr, rho0, c0, s, gamma0, eos%ptr)
    end function

    ! Creates the hydrostatic part of the Godunov-Romenski solid.
    function hpr_eos_create_godunov_romenski(context, rho0, k0, cv, t0, alpha, gamma, eos) &
            result(outcome)
        type(hpr_context), intent(in) :: context
        real(c_double), intent(in) :: rho0
        real(c_double), intent(in) :: k0
        real(c_double), intent(in) :: cv
        real(c_double), intent(in) :: t0
        real(c_double), intent(in) :: alpha
        real(c_double), intent(in) :: gamma
        type(hpr_eos), intent(out) :: eos
        integer(hpr_status) :: outcome
        interface
            function c_hpr_eos_create_godunov_romenski(context, rho0, k0, cv, t0, alpha, gamma, &
                    eos) bind(c, name="hpr_eos_create_godunov_romenski") result(outcome)
                import
                type(c_ptr), value :: context
                real(c_double), value :: rho0
                real(c_double), value :: k0
                real(c_double), value :: cv
                real(c_double), value :: t0
                real(c_double), value :: alpha
                real(c_double), value :: gamma
                type(c_ptr), intent(inout) :: eos
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_eos_create_godunov_romenski(context%ptr, rho0, k0, cv, t0, alpha, gamma, &
                eos%ptr)
    end function

    ! Creates an equation of state from the host's functions.
    function hpr_eos_create_callback(context, pressure, temperature, data, eos) result(outcome)
        type(hpr_context), intent(in) :: context
        procedure(hpr_pressure_fn) :: pressure
        procedure(hpr_temperature_fn), optional :: temperature
        type(c_ptr), intent(in), optional :: data
        type(hpr_eos), intent(out) :: eos
        integer(hpr_status) :: outcome
        type(c_funptr) :: c_temperature
        type(c_ptr) :: c_data
        interface
            function c_hpr_eos_create_callback(context, pressure, temperature, data, eos) bind(c, &
                    name="hpr_eos_create_callback") result(outcome)
                import
                type(c_ptr), value :: context
                type(c_funptr), value :: pressure
                type(c_funptr), value :: temperature
                type(c_ptr), value :: data
                type(c_ptr), intent(inout) :: eos
                integer(hpr_status) :: outcome
            end function
        end interface
        c_temperature = c_null_funptr
        if (present(temperature)) c_temperature = c_funloc(temperature)
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_eos_create_callback(context%ptr, c_funloc(pressure), c_temperature, &
                c_data, eos%ptr)
    end function

    ! Releases an equation of state.
    subroutine hpr_eos_destroy(eos)
        type(hpr_eos), intent(inout) :: eos
        interface
            subroutine c_hpr_eos_destroy(eos) bind(c, name="hpr_eos_destroy")
                import
                type(c_ptr), intent(inout) :: eos
            end subroutine
        end interface
        call c_hpr_eos_destroy(eos%ptr)
    end subroutine

    ! Gives a Mie-Grueneisen solid a temperature and an entropy.
    function hpr_eos_set_thermal(eos, cv, t0) result(outcome)
        type(hpr_eos), intent(in) :: eos
        real(c_double), intent(in) :: cv
        real(c_double), intent(in) :: t0
        integer(hpr_status) :: outcome
        interface
            function c_hpr_eos_set_thermal(eos, cv, t0) bind(c, name="hpr_eos_set_thermal") &
                    result(outcome)
                import
                type(c_ptr), value :: eos
                real(c_double), value :: cv
                real(c_double), value :: t0
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_eos_set_thermal(eos%ptr, cv, t0)
    end function

    ! Makes a Mie-Grueneisen solid linear in tension: f = rho / rho0 - 1 below rho0.
    function hpr_eos_set_linear_tension(eos, enabled) result(outcome)
        type(hpr_eos), intent(in) :: eos
        integer(c_int32_t), intent(in) :: enabled
        integer(hpr_status) :: outcome
        interface
            function c_hpr_eos_set_linear_tension(eos, enabled) bind(c, &
                    name="hpr_eos_set_linear_tension") result(outcome)
                import
                type(c_ptr), value :: eos
                integer(c_int32_t), value :: enabled
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_eos_set_linear_tension(eos%ptr, enabled)
    end function

    ! Evaluates an equation of state. Any of the results may be NULL.
    function hpr_eos_evaluate(eos, count, density, energy, pressure, sound_speed, temperature) &
            result(outcome)
        type(hpr_eos), intent(in) :: eos
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: density(count)
        real(c_double), intent(in) :: energy(count)
        real(c_double), intent(out), target, optional :: pressure(count)
        real(c_double), intent(out), target, optional :: sound_speed(count)
        real(c_double), intent(out), target, optional :: temperature(count)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_pressure
        type(c_ptr) :: c_sound_speed
        type(c_ptr) :: c_temperature
        interface
            function c_hpr_eos_evaluate(eos, count, density, energy, pressure, sound_speed, &
                    temperature) bind(c, name="hpr_eos_evaluate") result(outcome)
                import
                type(c_ptr), value :: eos
                integer(c_int64_t), value :: count
                type(c_ptr), value :: pressure
                type(c_ptr), value :: sound_speed
                type(c_ptr), value :: temperature
                real(c_double), intent(in) :: density(count)
                real(c_double), intent(in) :: energy(count)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_pressure = c_null_ptr
        if (present(pressure)) c_pressure = c_loc(pressure)
        c_sound_speed = c_null_ptr
        if (present(sound_speed)) c_sound_speed = c_loc(sound_speed)
        c_temperature = c_null_ptr
        if (present(temperature)) c_temperature = c_loc(temperature)
        outcome = c_hpr_eos_evaluate(eos%ptr, count, density, energy, c_pressure, c_sound_speed, &
                c_temperature)
    end function

    ! Finds the internal energy that gives a pressure.
    function hpr_eos_energy_from_pressure(eos, count, density, pressure, energy) result(outcome)
        type(hpr_eos), intent(in) :: eos
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: density(count)
        real(c_double), intent(in) :: pressure(count)
        real(c_double), intent(out) :: energy(count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_eos_energy_from_pressure(eos, count, density, pressure, energy) bind(c, &
                    name="hpr_eos_energy_from_pressure") result(outcome)
                import
                type(c_ptr), value :: eos
                integer(c_int64_t), value :: count
                real(c_double), intent(in) :: density(count)
                real(c_double), intent(in) :: pressure(count)
                real(c_double), intent(out) :: energy(count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_eos_energy_from_pressure(eos%ptr, count, density, pressure, energy)
    end function

    ! Finds the internal energy that gives an entropy.
    function hpr_eos_energy_from_entropy(eos, count, density, entropy, energy) result(outcome)
        type(hpr_eos), intent(in) :: eos
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: density(count)
        real(c_double), intent(in) :: entropy(count)
        real(c_double), intent(out) :: energy(count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_eos_energy_from_entropy(eos, count, density, entropy, energy) bind(c, &
                    name="hpr_eos_energy_from_entropy") result(outcome)
                import
                type(c_ptr), value :: eos
                integer(c_int64_t), value :: count
                real(c_double), intent(in) :: density(count)
                real(c_double), intent(in) :: entropy(count)
                real(c_double), intent(out) :: energy(count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_eos_energy_from_entropy(eos%ptr, count, density, entropy, energy)
    end function

    ! Compares the derivatives that an equation of state returns with finite differences.
    function hpr_eos_check(eos, count, density, energy, tolerance) result(outcome)
        type(hpr_eos), intent(in) :: eos
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: tolerance
        real(c_double), intent(in) :: density(count)
        real(c_double), intent(in) :: energy(count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_eos_check(eos, count, density, energy, tolerance) bind(c, &
                    name="hpr_eos_check") result(outcome)
                import
                type(c_ptr), value :: eos
                integer(c_int64_t), value :: count
                real(c_double), value :: tolerance
                real(c_double), intent(in) :: density(count)
                real(c_double), intent(in) :: energy(count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_eos_check(eos%ptr, count, density, energy, tolerance)
    end function

    ! Counts a field's components.
    function hpr_field_components(field) result(outcome)
        integer(hpr_field), intent(in) :: field
        integer(c_int32_t) :: outcome
        interface
            function c_hpr_field_components(field) bind(c, name="hpr_field_components") &
                    result(outcome)
                import
                integer(hpr_field), value :: field
                integer(c_int32_t) :: outcome
            end function
        end interface
        outcome = c_hpr_field_components(field)
    end function

    ! Names a field as output files do.
    function hpr_field_string(field) result(outcome)
        integer(hpr_field), intent(in) :: field
        character(:), allocatable :: outcome
        interface
            function c_hpr_field_string(field) bind(c, name="hpr_field_string") result(outcome)
                import
                integer(hpr_field), value :: field
                type(c_ptr) :: outcome
            end function
        end interface
        call copy_string(c_hpr_field_string(field), outcome)
    end function

    ! Creates an elastic material.
    function hpr_material_create(potential, material) result(outcome)
        type(hpr_potential), intent(in) :: potential
        type(hpr_material), intent(out) :: material
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_create(potential, material) bind(c, &
                    name="hpr_material_create") result(outcome)
                import
                type(c_ptr), value :: potential
                type(c_ptr), intent(inout) :: material
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_create(potential%ptr, material%ptr)
    end function

    ! Creates an elastic solid from Young's modulus and Poisson's ratio.
    function hpr_material_create_elastic(context, rho0, young, poisson, material) result(outcome)
        type(hpr_context), intent(in) :: context
        real(c_double), intent(in) :: rho0
        real(c_double), intent(in) :: young
        real(c_double), intent(in) :: poisson
        type(hpr_material), intent(out) :: material
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_create_elastic(context, rho0, young, poisson, material) &
                    bind(c, name="hpr_material_create_elastic") result(outcome)
                import
                type(c_ptr), value :: context
                real(c_double), value :: rho0
                real(c_double), value :: young
                real(c_double), value :: poisson
                type(c_ptr), intent(inout) :: material
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_create_elastic(context%ptr, rho0, young, poisson, material%ptr)
    end function

    ! Creates an inviscid or a Newtonian fluid.
    function hpr_material_create_fluid(eos, mu, material) result(outcome)
        type(hpr_eos), intent(in) :: eos
        real(c_double), intent(in) :: mu
        type(hpr_material), intent(out) :: material
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_create_fluid(eos, mu, material) bind(c, &
                    name="hpr_material_create_fluid") result(outcome)
                import
                type(c_ptr), value :: eos
                real(c_double), value :: mu
                type(c_ptr), intent(inout) :: material
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_create_fluid(eos%ptr, mu, material%ptr)
    end function

    ! Releases a material.
    subroutine hpr_material_destroy(material)
        type(hpr_material), intent(inout) :: material
        interface
            subroutine c_hpr_material_destroy(material) bind(c, name="hpr_material_destroy")
                import
                type(c_ptr), intent(inout) :: material
            end subroutine
        end interface
        call c_hpr_material_destroy(material%ptr)
    end subroutine

    ! Sets a constant relaxation time.
    function hpr_material_set_relaxation_time(material, tau1) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: tau1
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_relaxation_time(material, tau1) bind(c, &
                    name="hpr_material_set_relaxation_time") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: tau1
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_relaxation_time(material%ptr, tau1)
    end function

    ! Makes a fluid of constant viscosity. With the quadratic potential, tau1 = 6 mu / (rho0 cs^2).
    function hpr_material_set_viscosity(material, mu) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: mu
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_viscosity(material, mu) bind(c, &
                    name="hpr_material_set_viscosity") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: mu
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_viscosity(material%ptr, mu)
    end function

    ! Makes a gas with Sutherland's viscosity, mu = mu0 (T / t0)^(3/2) (t0 + s) / (T + s).
    function hpr_material_set_sutherland(material, mu0, t0, s) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: mu0
        real(c_double), intent(in) :: t0
        real(c_double), intent(in) :: s
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_sutherland(material, mu0, t0, s) bind(c, &
                    name="hpr_material_set_sutherland") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: mu0
                real(c_double), value :: t0
                real(c_double), value :: s
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_sutherland(material%ptr, mu0, t0, s)
    end function

    ! Makes a Herschel-Bulkley fluid, whose stress in simple shear is yield + consistency rate^n.
    function hpr_material_set_herschel_bulkley(material, yield, consistency, n) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: yield
        real(c_double), intent(in) :: consistency
        real(c_double), intent(in) :: n
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_herschel_bulkley(material, yield, consistency, n) bind(c, &
                    name="hpr_material_set_herschel_bulkley") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: yield
                real(c_double), value :: consistency
                real(c_double), value :: n
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_herschel_bulkley(material%ptr, yield, consistency, n)
    end function

    ! Makes a viscoplastic solid: tau1 = tau0 (yield / sigma_I)^exponent.
    function hpr_material_set_plasticity(material, yield, tau0, exponent) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: yield
        real(c_double), intent(in) :: tau0
        real(c_double), intent(in) :: exponent
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_plasticity(material, yield, tau0, exponent) bind(c, &
                    name="hpr_material_set_plasticity") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: yield
                real(c_double), value :: tau0
                real(c_double), value :: exponent
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_plasticity(material%ptr, yield, tau0, exponent)
    end function

    ! Makes a rate-independent plastic solid with the flow stress Y = yield + slope ep.
    function hpr_material_set_hardening(material, yield, slope) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: yield
        real(c_double), intent(in) :: slope
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_hardening(material, yield, slope) bind(c, &
                    name="hpr_material_set_hardening") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: yield
                real(c_double), value :: slope
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_hardening(material%ptr, yield, slope)
    end function

    ! Makes a rate-independent plastic solid whose flow stress follows a table.
    function hpr_material_set_hardening_table(material, count, plastic_strain, flow_stress) &
            result(outcome)
        type(hpr_material), intent(in) :: material
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: plastic_strain(count)
        real(c_double), intent(in) :: flow_stress(count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_hardening_table(material, count, plastic_strain, &
                    flow_stress) bind(c, name="hpr_material_set_hardening_table") result(outcome)
                import
                type(c_ptr), value :: material
                integer(c_int64_t), value :: count
                real(c_double), intent(in) :: plastic_strain(count)
                real(c_double), intent(in) :: flow_stress(count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_hardening_table(material%ptr, count, plastic_strain, &
                flow_stress)
    end function

    ! Makes a plastic solid with Johnson and Cook's flow stress.
    function hpr_material_set_johnson_cook(material, a, b, n, c, rate0) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: a
        real(c_double), intent(in) :: b
        real(c_double), intent(in) :: n
        real(c_double), intent(in) :: c
        real(c_double), intent(in) :: rate0
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_johnson_cook(material, a, b, n, c, rate0) bind(c, &
                    name="hpr_material_set_johnson_cook") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: a
                real(c_double), value :: b
                real(c_double), value :: n
                real(c_double), value :: c
                real(c_double), value :: rate0
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_johnson_cook(material%ptr, a, b, n, c, rate0)
    end function

    ! Takes the flow stress from the host's function.
    function hpr_material_set_flow_stress_callback(material, function, data) result(outcome)
        type(hpr_material), intent(in) :: material
        procedure(hpr_flow_stress_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_material_set_flow_stress_callback(material, function, data) bind(c, &
                    name="hpr_material_set_flow_stress_callback") result(outcome)
                import
                type(c_ptr), value :: material
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_material_set_flow_stress_callback(material%ptr, c_funloc(function), c_data)
    end function

    ! Multiplies the flow stress by 1 - T*^m, where T* = (T - t0) / (t_melt - t0) is kept from 0 to
    ! 1.
    function hpr_material_set_softening(material, m, t0, t_melt) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: m
        real(c_double), intent(in) :: t0
        real(c_double), intent(in) :: t_melt
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_softening(material, m, t0, t_melt) bind(c, &
                    name="hpr_material_set_softening") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: m
                real(c_double), value :: t0
                real(c_double), value :: t_melt
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_softening(material%ptr, m, t0, t_melt)
    end function

    ! Takes the relaxation rate from the host's function.
    function hpr_material_set_relaxation_callback(material, function, data) result(outcome)
        type(hpr_material), intent(in) :: material
        procedure(hpr_relaxation_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_material_set_relaxation_callback(material, function, data) bind(c, &
                    name="hpr_material_set_relaxation_callback") result(outcome)
                import
                type(c_ptr), value :: material
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_material_set_relaxation_callback(material%ptr, c_funloc(function), c_data)
    end function

    ! Conducts heat through the thermal impulse J, which adds alpha^2 |J|^2 / 2 to the energy.
    function hpr_material_set_heat(material, alpha, t0, tau2) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: alpha
        real(c_double), intent(in) :: t0
        real(c_double), intent(in) :: tau2
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_heat(material, alpha, t0, tau2) bind(c, &
                    name="hpr_material_set_heat") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: alpha
                real(c_double), value :: t0
                real(c_double), value :: tau2
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_heat(material%ptr, alpha, t0, tau2)
    end function

    ! Conducts heat as hpr_material_set_heat() does, with tau2 = kappa rho0 / (alpha^2 t0).
    function hpr_material_set_conductivity(material, alpha, t0, kappa) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: alpha
        real(c_double), intent(in) :: t0
        real(c_double), intent(in) :: kappa
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_conductivity(material, alpha, t0, kappa) bind(c, &
                    name="hpr_material_set_conductivity") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: alpha
                real(c_double), value :: t0
                real(c_double), value :: kappa
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_conductivity(material%ptr, alpha, t0, kappa)
    end function

    ! Conducts heat by Fourier's law.
    function hpr_material_set_fourier(material, kappa) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: kappa
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_fourier(material, kappa) bind(c, &
                    name="hpr_material_set_fourier") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: kappa
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_fourier(material%ptr, kappa)
    end function

    ! Conducts heat with the conductivity mu cp / prandtl, which follows the viscosity.
    function hpr_material_set_prandtl(material, prandtl) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: prandtl
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_prandtl(material, prandtl) bind(c, &
                    name="hpr_material_set_prandtl") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: prandtl
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_prandtl(material%ptr, prandtl)
    end function

    ! Chooses whether each step removes the rotation from A, which no stress depends on.
    function hpr_material_set_rotation_removal(material, enabled) result(outcome)
        type(hpr_material), intent(in) :: material
        integer(c_int32_t), intent(in) :: enabled
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_rotation_removal(material, enabled) bind(c, &
                    name="hpr_material_set_rotation_removal") result(outcome)
                import
                type(c_ptr), value :: material
                integer(c_int32_t), value :: enabled
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_rotation_removal(material%ptr, enabled)
    end function

    ! Lets a solid spall.
    function hpr_material_set_spall(material, tension) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: tension
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_spall(material, tension) bind(c, &
                    name="hpr_material_set_spall") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: tension
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_spall(material%ptr, tension)
    end function

    ! Lets a liquid cavitate.
    function hpr_material_set_min_pressure(material, pressure) result(outcome)
        type(hpr_material), intent(in) :: material
        real(c_double), intent(in) :: pressure
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_set_min_pressure(material, pressure) bind(c, &
                    name="hpr_material_set_min_pressure") result(outcome)
                import
                type(c_ptr), value :: material
                real(c_double), value :: pressure
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_set_min_pressure(material%ptr, pressure)
    end function

    ! Adds a passive scalar: a quantity per unit mass that moves with the material, such as a dye.
    function hpr_material_add_scalar(material, name) result(outcome)
        type(hpr_material), intent(in) :: material
        character(*), intent(in) :: name
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_add_scalar(material, name) bind(c, &
                    name="hpr_material_add_scalar") result(outcome)
                import
                type(c_ptr), value :: material
                character(kind=c_char), intent(in) :: name(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_add_scalar(material%ptr, trim(name)//c_null_char)
    end function

    ! Finds the density at a pressure and a temperature. A callback that fills rows may call it.
    function hpr_material_density_from_temperature(material, count, pressure, temperature, &
            density) result(outcome)
        type(hpr_material), intent(in) :: material
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: pressure(count)
        real(c_double), intent(in) :: temperature(count)
        real(c_double), intent(out) :: density(count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_density_from_temperature(material, count, pressure, &
                    temperature, density) bind(c, name="hpr_material_density_from_temperature") &
                    result(outcome)
                import
                type(c_ptr), value :: material
                integer(c_int64_t), value :: count
                real(c_double), intent(in) :: pressure(count)
                real(c_double), intent(in) :: temperature(count)
                real(c_double), intent(out) :: density(count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_density_from_temperature(material%ptr, count, pressure, &
                temperature, density)
    end function

    ! Finds the internal energy at a density and a temperature. A callback that fills rows may call
    ! it.
    function hpr_material_energy_from_temperature(material, count, density, temperature, energy) &
            result(outcome)
        type(hpr_material), intent(in) :: material
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: density(count)
        real(c_double), intent(in) :: temperature(count)
        real(c_double), intent(out) :: energy(count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_energy_from_temperature(material, count, density, temperature, &
                    energy) bind(c, name="hpr_material_energy_from_temperature") result(outcome)
                import
                type(c_ptr), value :: material
                integer(c_int64_t), value :: count
                real(c_double), intent(in) :: density(count)
                real(c_double), intent(in) :: temperature(count)
                real(c_double), intent(out) :: energy(count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_energy_from_temperature(material%ptr, count, density, &
                temperature, energy)
    end function

    ! Evaluates a field on primitive rows.
    function hpr_material_evaluate(material, count, stride, rows, field, values) result(outcome)
        type(hpr_material), intent(in) :: material
        integer(c_int64_t), intent(in) :: count
        integer(c_int32_t), intent(in) :: stride
        integer(hpr_field), intent(in) :: field
        real(c_double), intent(in) :: rows(0:stride - 1, count)
        real(c_double), intent(out) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_evaluate(material, count, stride, rows, field, values) bind(c, &
                    name="hpr_material_evaluate") result(outcome)
                import
                type(c_ptr), value :: material
                integer(c_int64_t), value :: count
                integer(c_int32_t), value :: stride
                integer(hpr_field), value :: field
                real(c_double), intent(in) :: rows(0:stride - 1, count)
                real(c_double), intent(out) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_evaluate(material%ptr, count, stride, rows, field, values)
    end function

    ! Deforms points of the material for a time, each with a constant gradient of velocity.
    function hpr_material_deform(material, count, dt, gradient, stride, rows) result(outcome)
        type(hpr_material), intent(in) :: material
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: dt
        integer(c_int32_t), intent(in) :: stride
        real(c_double), intent(in) :: gradient(9, count)
        real(c_double), intent(inout) :: rows(0:stride - 1, count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_deform(material, count, dt, gradient, stride, rows) bind(c, &
                    name="hpr_material_deform") result(outcome)
                import
                type(c_ptr), value :: material
                integer(c_int64_t), value :: count
                real(c_double), value :: dt
                integer(c_int32_t), value :: stride
                real(c_double), intent(in) :: gradient(9, count)
                real(c_double), intent(inout) :: rows(0:stride - 1, count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_deform(material%ptr, count, dt, gradient, stride, rows)
    end function

    ! Relaxes distortions over one implicit Euler step, as the predictor does.
    function hpr_material_relax(material, count, dt, density, temperature, distortion) &
            result(outcome)
        type(hpr_material), intent(in) :: material
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: dt
        real(c_double), intent(in) :: density(count)
        real(c_double), intent(in), target, optional :: temperature(count)
        real(c_double), intent(inout) :: distortion(9, count)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_temperature
        interface
            function c_hpr_material_relax(material, count, dt, density, temperature, distortion) &
                    bind(c, name="hpr_material_relax") result(outcome)
                import
                type(c_ptr), value :: material
                integer(c_int64_t), value :: count
                real(c_double), value :: dt
                type(c_ptr), value :: temperature
                real(c_double), intent(in) :: density(count)
                real(c_double), intent(inout) :: distortion(9, count)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_temperature = c_null_ptr
        if (present(temperature)) c_temperature = c_loc(temperature)
        outcome = c_hpr_material_relax(material%ptr, count, dt, density, c_temperature, distortion)
    end function

    ! Computes the speeds, relative to the material, of the waves that travel in one direction.
    function hpr_material_wave_speeds(material, count, stride, rows, direction, speeds) &
            result(outcome)
        type(hpr_material), intent(in) :: material
        integer(c_int64_t), intent(in) :: count
        integer(c_int32_t), intent(in) :: stride
        real(c_double), intent(in) :: rows(0:stride - 1, count)
        real(c_double), intent(in) :: direction(3)
        real(c_double), intent(out) :: speeds(4, count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_wave_speeds(material, count, stride, rows, direction, speeds) &
                    bind(c, name="hpr_material_wave_speeds") result(outcome)
                import
                type(c_ptr), value :: material
                integer(c_int64_t), value :: count
                integer(c_int32_t), value :: stride
                real(c_double), intent(in) :: rows(0:stride - 1, count)
                real(c_double), intent(in) :: direction(3)
                real(c_double), intent(out) :: speeds(4, count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_wave_speeds(material%ptr, count, stride, rows, direction, speeds)
    end function

    ! Creates a mesh from the host's arrays, which are copied.
    function hpr_mesh_create(context, dimension, node_count, positions, cell_count, cell_nodes, &
            mesh) result(outcome)
        type(hpr_context), intent(in) :: context
        integer(c_int32_t), intent(in) :: dimension
        integer(c_int64_t), intent(in) :: node_count
        integer(c_int64_t), intent(in) :: cell_count
        type(hpr_mesh), intent(out) :: mesh
        real(c_double), intent(in) :: positions(3, node_count)
        integer(c_int64_t), intent(in) :: cell_nodes(dimension + 1, cell_count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_create(context, dimension, node_count, positions, cell_count, &
                    cell_nodes, mesh) bind(c, name="hpr_mesh_create") result(outcome)
                import
                type(c_ptr), value :: context
                integer(c_int32_t), value :: dimension
                integer(c_int64_t), value :: node_count
                integer(c_int64_t), value :: cell_count
                type(c_ptr), intent(inout) :: mesh
                real(c_double), intent(in) :: positions(3, node_count)
                integer(c_int64_t), intent(in) :: cell_nodes(dimension + 1, cell_count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_create(context%ptr, dimension, node_count, positions, cell_count, &
                cell_nodes, mesh%ptr)
    end function

    ! Fills a box with nearly regular cells.
    function hpr_mesh_create_box(context, dimension, lower, upper, size, mesh) result(outcome)
        type(hpr_context), intent(in) :: context
        integer(c_int32_t), intent(in) :: dimension
        real(c_double), intent(in) :: size
        type(hpr_mesh), intent(out) :: mesh
        real(c_double), intent(in) :: lower(dimension)
        real(c_double), intent(in) :: upper(dimension)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_create_box(context, dimension, lower, upper, size, mesh) bind(c, &
                    name="hpr_mesh_create_box") result(outcome)
                import
                type(c_ptr), value :: context
                integer(c_int32_t), value :: dimension
                real(c_double), value :: size
                type(c_ptr), intent(inout) :: mesh
                real(c_double), intent(in) :: lower(dimension)
                real(c_double), intent(in) :: upper(dimension)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_create_box(context%ptr, dimension, lower, upper, size, mesh%ptr)
    end function

    ! Fills a box with cells that do not cross certain planes, so that regions can end there.
    function hpr_mesh_create_box_with_planes(context, dimension, lower, upper, size, corner_count, &
            corners, mesh) result(outcome)
        type(hpr_context), intent(in) :: context
        integer(c_int32_t), intent(in) :: dimension
        real(c_double), intent(in) :: size
        integer(c_int64_t), intent(in) :: corner_count
        type(hpr_mesh), intent(out) :: mesh
        real(c_double), intent(in) :: lower(dimension)
        real(c_double), intent(in) :: upper(dimension)
        real(c_double), intent(in) :: corners(dimension, corner_count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_create_box_with_planes(context, dimension, lower, upper, size, &
                    corner_count, corners, mesh) bind(c, name="hpr_mesh_create_box_with_planes") &
                    result(outcome)
                import
                type(c_ptr), value :: context
                integer(c_int32_t), value :: dimension
                real(c_double), value :: size
                integer(c_int64_t), value :: corner_count
                type(c_ptr), intent(inout) :: mesh
                real(c_double), intent(in) :: lower(dimension)
                real(c_double), intent(in) :: upper(dimension)
                real(c_double), intent(in) :: corners(dimension, corner_count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_create_box_with_planes(context%ptr, dimension, lower, upper, size, &
                corner_count, corners, mesh%ptr)
    end function

    ! Fills a disc about the origin with triangles. Its one group is "outer", with tag 1.
    function hpr_mesh_create_disc(context, radius, size, mesh) result(outcome)
        type(hpr_context), intent(in) :: context
        real(c_double), intent(in) :: radius
        real(c_double), intent(in) :: size
        type(hpr_mesh), intent(out) :: mesh
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_create_disc(context, radius, size, mesh) bind(c, &
                    name="hpr_mesh_create_disc") result(outcome)
                import
                type(c_ptr), value :: context
                real(c_double), value :: radius
                real(c_double), value :: size
                type(c_ptr), intent(inout) :: mesh
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_create_disc(context%ptr, radius, size, mesh%ptr)
    end function

    ! Reads a Gmsh file.
    function hpr_mesh_read_gmsh(context, path, mesh) result(outcome)
        type(hpr_context), intent(in) :: context
        character(*), intent(in) :: path
        type(hpr_mesh), intent(out) :: mesh
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_read_gmsh(context, path, mesh) bind(c, name="hpr_mesh_read_gmsh") &
                    result(outcome)
                import
                type(c_ptr), value :: context
                type(c_ptr), intent(inout) :: mesh
                character(kind=c_char), intent(in) :: path(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_read_gmsh(context%ptr, trim(path)//c_null_char, mesh%ptr)
    end function

    ! Releases a mesh.
    subroutine hpr_mesh_destroy(mesh)
        type(hpr_mesh), intent(inout) :: mesh
        interface
            subroutine c_hpr_mesh_destroy(mesh) bind(c, name="hpr_mesh_destroy")
                import
                type(c_ptr), intent(inout) :: mesh
            end subroutine
        end interface
        call c_hpr_mesh_destroy(mesh%ptr)
    end subroutine

    ! Names a group of boundary faces. A face may be in several groups, of at most 10,000.
    function hpr_mesh_add_group(mesh, name, tag, face_count, face_nodes) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        character(*), intent(in) :: name
        integer(c_int32_t), intent(in) :: tag
        integer(c_int64_t), intent(in) :: face_count
        integer(c_int64_t), intent(in) :: face_nodes(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_add_group(mesh, name, tag, face_count, face_nodes) bind(c, &
                    name="hpr_mesh_add_group") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), value :: tag
                integer(c_int64_t), value :: face_count
                character(kind=c_char), intent(in) :: name(*)
                integer(c_int64_t), intent(in) :: face_nodes(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_add_group(mesh%ptr, trim(name)//c_null_char, tag, face_count, &
                face_nodes)
    end function

    ! Names a set of cells. A cell may be in several regions, of at most 1,000,000, or in none.
    function hpr_mesh_add_region(mesh, name, tag, cell_count, cells) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        character(*), intent(in) :: name
        integer(c_int32_t), intent(in) :: tag
        integer(c_int64_t), intent(in) :: cell_count
        integer(c_int64_t), intent(in) :: cells(cell_count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_add_region(mesh, name, tag, cell_count, cells) bind(c, &
                    name="hpr_mesh_add_region") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), value :: tag
                integer(c_int64_t), value :: cell_count
                character(kind=c_char), intent(in) :: name(*)
                integer(c_int64_t), intent(in) :: cells(cell_count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_add_region(mesh%ptr, trim(name)//c_null_char, tag, cell_count, cells)
    end function

    ! Makes a region of the cells whose centroids lie in a box.
    function hpr_mesh_add_box_region(mesh, name, tag, lower, upper) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        character(*), intent(in) :: name
        integer(c_int32_t), intent(in) :: tag
        real(c_double), intent(in) :: lower(*)
        real(c_double), intent(in) :: upper(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_add_box_region(mesh, name, tag, lower, upper) bind(c, &
                    name="hpr_mesh_add_box_region") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), value :: tag
                character(kind=c_char), intent(in) :: name(*)
                real(c_double), intent(in) :: lower(*)
                real(c_double), intent(in) :: upper(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_add_box_region(mesh%ptr, trim(name)//c_null_char, tag, lower, upper)
    end function

    ! Divides the mesh into regions that each have a material of their own.
    function hpr_mesh_divide(mesh, count, tags) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int32_t), intent(in) :: count
        integer(c_int32_t), intent(in) :: tags(count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_divide(mesh, count, tags) bind(c, name="hpr_mesh_divide") &
                    result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), value :: count
                integer(c_int32_t), intent(in) :: tags(count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_divide(mesh%ptr, count, tags)
    end function

    ! Tells the partitioner how long a step takes in the cells of a region.
    function hpr_mesh_set_region_cost(mesh, region, cost) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        character(*), intent(in) :: region
        real(c_double), intent(in) :: cost
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_set_region_cost(mesh, region, cost) bind(c, &
                    name="hpr_mesh_set_region_cost") result(outcome)
                import
                type(c_ptr), value :: mesh
                real(c_double), value :: cost
                character(kind=c_char), intent(in) :: region(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_set_region_cost(mesh%ptr, trim(region)//c_null_char, cost)
    end function

    ! Joins the two sides of the mesh's bounding box along an axis.
    function hpr_mesh_make_periodic(mesh, axis) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int32_t), intent(in) :: axis
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_make_periodic(mesh, axis) bind(c, name="hpr_mesh_make_periodic") &
                    result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), value :: axis
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_make_periodic(mesh%ptr, axis)
    end function

    ! Makes a mesh of triangles stand for a body of revolution about the y axis.
    function hpr_mesh_make_axisymmetric(mesh) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_make_axisymmetric(mesh) bind(c, name="hpr_mesh_make_axisymmetric") &
                    result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_make_axisymmetric(mesh%ptr)
    end function

    ! Tells whether a mesh is axisymmetric.
    function hpr_mesh_is_axisymmetric(mesh, axisymmetric) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int32_t), intent(out) :: axisymmetric
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_is_axisymmetric(mesh, axisymmetric) bind(c, &
                    name="hpr_mesh_is_axisymmetric") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), intent(out) :: axisymmetric
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_is_axisymmetric(mesh%ptr, axisymmetric)
    end function

    ! Gets the dimension.
    function hpr_mesh_get_dimension(mesh, dimension) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int32_t), intent(out) :: dimension
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_dimension(mesh, dimension) bind(c, &
                    name="hpr_mesh_get_dimension") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), intent(out) :: dimension
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_dimension(mesh%ptr, dimension)
    end function

    ! Gets a count.
    function hpr_mesh_get_count(mesh, what, count) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(hpr_mesh_count), intent(in) :: what
        integer(c_int64_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_count(mesh, what, count) bind(c, name="hpr_mesh_get_count") &
                    result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(hpr_mesh_count), value :: what
                integer(c_int64_t), intent(out) :: count
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_count(mesh%ptr, what, count)
    end function

    ! Gets the initial positions of the nodes.
    function hpr_mesh_get_positions(mesh, positions) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        real(c_double), intent(out) :: positions(3, *)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_positions(mesh, positions) bind(c, &
                    name="hpr_mesh_get_positions") result(outcome)
                import
                type(c_ptr), value :: mesh
                real(c_double), intent(out) :: positions(3, *)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_positions(mesh%ptr, positions)
    end function

    ! Gets the nodes of every cell, positively oriented.
    function hpr_mesh_get_cells(mesh, cell_nodes) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int64_t), intent(out) :: cell_nodes(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_cells(mesh, cell_nodes) bind(c, name="hpr_mesh_get_cells") &
                    result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int64_t), intent(out) :: cell_nodes(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_cells(mesh%ptr, cell_nodes)
    end function

    ! Gets the element of the Gmsh file from which each cell came.
    function hpr_mesh_get_parents(mesh, parents) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int64_t), intent(out) :: parents(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_parents(mesh, parents) bind(c, name="hpr_mesh_get_parents") &
                    result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int64_t), intent(out) :: parents(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_parents(mesh%ptr, parents)
    end function

    ! Gets the initial area or volume.
    function hpr_mesh_get_measure(mesh, measure) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        real(c_double), intent(out) :: measure
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_measure(mesh, measure) bind(c, name="hpr_mesh_get_measure") &
                    result(outcome)
                import
                type(c_ptr), value :: mesh
                real(c_double), intent(out) :: measure
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_measure(mesh%ptr, measure)
    end function

    ! Finds the cell of the worst shape.
    function hpr_mesh_get_worst_cell(mesh, cell, quality, position) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int64_t), intent(out) :: cell
        real(c_double), intent(out) :: quality
        real(c_double), intent(out) :: position(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_worst_cell(mesh, cell, quality, position) bind(c, &
                    name="hpr_mesh_get_worst_cell") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int64_t), intent(out) :: cell
                real(c_double), intent(out) :: quality
                real(c_double), intent(out) :: position(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_worst_cell(mesh%ptr, cell, quality, position)
    end function

    ! Describes a group of boundary faces.
    function hpr_mesh_get_group(mesh, index, name, tag, face_count) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int32_t), intent(in) :: index
        character(:), allocatable, intent(out) :: name
        integer(c_int32_t), intent(out) :: tag
        integer(c_int64_t), intent(out) :: face_count
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_name
        interface
            function c_hpr_mesh_get_group(mesh, index, name, tag, face_count) bind(c, &
                    name="hpr_mesh_get_group") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), value :: index
                type(c_ptr), intent(inout) :: name
                integer(c_int32_t), intent(out) :: tag
                integer(c_int64_t), intent(out) :: face_count
                integer(hpr_status) :: outcome
            end function
        end interface
        c_name = c_null_ptr
        outcome = c_hpr_mesh_get_group(mesh%ptr, index, c_name, tag, face_count)
        call copy_string(c_name, name)
    end function

    ! Counts the faces of a group that this process has.
    function hpr_mesh_get_group_face_count(mesh, group, count) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        character(*), intent(in) :: group
        integer(c_int64_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_group_face_count(mesh, group, count) bind(c, &
                    name="hpr_mesh_get_group_face_count") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int64_t), intent(out) :: count
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_group_face_count(mesh%ptr, trim(group)//c_null_char, count)
    end function

    ! Gets the faces of a group, in the order that all arrays by face have.
    function hpr_mesh_get_group_faces(mesh, group, face_nodes, face_cells) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        character(*), intent(in) :: group
        integer(c_int64_t), intent(out) :: face_nodes(*)
        integer(c_int64_t), intent(out), target, optional :: face_cells(*)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_face_cells
        interface
            function c_hpr_mesh_get_group_faces(mesh, group, face_nodes, face_cells) bind(c, &
                    name="hpr_mesh_get_group_faces") result(outcome)
                import
                type(c_ptr), value :: mesh
                type(c_ptr), value :: face_cells
                character(kind=c_char), intent(in) :: group(*)
                integer(c_int64_t), intent(out) :: face_nodes(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_face_cells = c_null_ptr
        if (present(face_cells)) c_face_cells = c_loc(face_cells)
        outcome = c_hpr_mesh_get_group_faces(mesh%ptr, trim(group)//c_null_char, face_nodes, &
                c_face_cells)
    end function

    ! Counts the nodes of the faces of a group that this process has.
    function hpr_mesh_get_group_node_count(mesh, group, count) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        character(*), intent(in) :: group
        integer(c_int64_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_group_node_count(mesh, group, count) bind(c, &
                    name="hpr_mesh_get_group_node_count") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int64_t), intent(out) :: count
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_group_node_count(mesh%ptr, trim(group)//c_null_char, count)
    end function

    ! Gets the nodes of a group, in the order that all arrays by a group's nodes have.
    function hpr_mesh_get_group_nodes(mesh, group, nodes) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        character(*), intent(in) :: group
        integer(c_int64_t), intent(out) :: nodes(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_group_nodes(mesh, group, nodes) bind(c, &
                    name="hpr_mesh_get_group_nodes") result(outcome)
                import
                type(c_ptr), value :: mesh
                character(kind=c_char), intent(in) :: group(*)
                integer(c_int64_t), intent(out) :: nodes(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_group_nodes(mesh%ptr, trim(group)//c_null_char, nodes)
    end function

    ! Gets the cell across each face of every cell.
    function hpr_mesh_get_neighbours(mesh, neighbours) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int64_t), intent(out) :: neighbours(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_neighbours(mesh, neighbours) bind(c, &
                    name="hpr_mesh_get_neighbours") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int64_t), intent(out) :: neighbours(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_neighbours(mesh%ptr, neighbours)
    end function

    ! Gets the host's own values in the halo cells from the processes that own them.
    function hpr_mesh_exchange_halo(mesh, components, values, halo_values) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int32_t), intent(in) :: components
        real(c_double), intent(in) :: values(components, *)
        real(c_double), intent(out), target, optional :: halo_values(components, *)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_halo_values
        interface
            function c_hpr_mesh_exchange_halo(mesh, components, values, halo_values) bind(c, &
                    name="hpr_mesh_exchange_halo") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), value :: components
                type(c_ptr), value :: halo_values
                real(c_double), intent(in) :: values(components, *)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_halo_values = c_null_ptr
        if (present(halo_values)) c_halo_values = c_loc(halo_values)
        outcome = c_hpr_mesh_exchange_halo(mesh%ptr, components, values, c_halo_values)
    end function

    ! Finds where bodies touch or overlap without sharing nodes.
    function hpr_mesh_find_touching(mesh, face_count, position) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int64_t), intent(out) :: face_count
        real(c_double), intent(out) :: position(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_find_touching(mesh, face_count, position) bind(c, &
                    name="hpr_mesh_find_touching") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int64_t), intent(out) :: face_count
                real(c_double), intent(out) :: position(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_find_touching(mesh%ptr, face_count, position)
    end function

    ! Describes a region.
    function hpr_mesh_get_region(mesh, index, name, tag, cell_count) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int32_t), intent(in) :: index
        character(:), allocatable, intent(out) :: name
        integer(c_int32_t), intent(out) :: tag
        integer(c_int64_t), intent(out) :: cell_count
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_name
        interface
            function c_hpr_mesh_get_region(mesh, index, name, tag, cell_count) bind(c, &
                    name="hpr_mesh_get_region") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), value :: index
                type(c_ptr), intent(inout) :: name
                integer(c_int32_t), intent(out) :: tag
                integer(c_int64_t), intent(out) :: cell_count
                integer(hpr_status) :: outcome
            end function
        end interface
        c_name = c_null_ptr
        outcome = c_hpr_mesh_get_region(mesh%ptr, index, c_name, tag, cell_count)
        call copy_string(c_name, name)
    end function

    ! Counts the cells of a region that this process has.
    function hpr_mesh_get_region_cell_count(mesh, region, count) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        character(*), intent(in) :: region
        integer(c_int64_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_region_cell_count(mesh, region, count) bind(c, &
                    name="hpr_mesh_get_region_cell_count") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int64_t), intent(out) :: count
                character(kind=c_char), intent(in) :: region(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_region_cell_count(mesh%ptr, trim(region)//c_null_char, count)
    end function

    ! Gets the cells of a region.
    function hpr_mesh_get_region_cells(mesh, region, cells) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        character(*), intent(in) :: region
        integer(c_int64_t), intent(out) :: cells(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_mesh_get_region_cells(mesh, region, cells) bind(c, &
                    name="hpr_mesh_get_region_cells") result(outcome)
                import
                type(c_ptr), value :: mesh
                character(kind=c_char), intent(in) :: region(*)
                integer(c_int64_t), intent(out) :: cells(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_mesh_get_region_cells(mesh%ptr, trim(region)//c_null_char, cells)
    end function

    ! Creates a nodal solver.
    function hpr_nodal_create(predictor, boundary, nodal) result(outcome)
        type(hpr_predictor), intent(in) :: predictor
        type(hpr_boundary), intent(in) :: boundary
        type(hpr_nodal), intent(out) :: nodal
        integer(hpr_status) :: outcome
        interface
            function c_hpr_nodal_create(predictor, boundary, nodal) bind(c, &
                    name="hpr_nodal_create") result(outcome)
                import
                type(c_ptr), value :: predictor
                type(c_ptr), value :: boundary
                type(c_ptr), intent(inout) :: nodal
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_nodal_create(predictor%ptr, boundary%ptr, nodal%ptr)
    end function

    ! Releases a nodal solver.
    subroutine hpr_nodal_destroy(nodal)
        type(hpr_nodal), intent(inout) :: nodal
        interface
            subroutine c_hpr_nodal_destroy(nodal) bind(c, name="hpr_nodal_destroy")
                import
                type(c_ptr), intent(inout) :: nodal
            end subroutine
        end interface
        call c_hpr_nodal_destroy(nodal%ptr)
    end subroutine

    ! Chooses the method.
    function hpr_nodal_set_method(nodal, method) result(outcome)
        type(hpr_nodal), intent(in) :: nodal
        integer(hpr_nodal_method), intent(in) :: method
        integer(hpr_status) :: outcome
        interface
            function c_hpr_nodal_set_method(nodal, method) bind(c, name="hpr_nodal_set_method") &
                    result(outcome)
                import
                type(c_ptr), value :: nodal
                integer(hpr_nodal_method), value :: method
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_nodal_set_method(nodal%ptr, method)
    end function

    ! Chooses the motion, in place of any that the host gave.
    function hpr_nodal_set_motion(nodal, motion) result(outcome)
        type(hpr_nodal), intent(in) :: nodal
        integer(hpr_motion), intent(in) :: motion
        integer(hpr_status) :: outcome
        interface
            function c_hpr_nodal_set_motion(nodal, motion) bind(c, name="hpr_nodal_set_motion") &
                    result(outcome)
                import
                type(c_ptr), value :: nodal
                integer(hpr_motion), value :: motion
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_nodal_set_motion(nodal%ptr, motion)
    end function

    ! Lets the surfaces make contact. hpr_nodal_compute() then finds its forces, and the update
    ! applies them.
    function hpr_nodal_set_contact(nodal, contact) result(outcome)
        type(hpr_nodal), intent(in) :: nodal
        type(hpr_contact), intent(in) :: contact
        integer(hpr_status) :: outcome
        interface
            function c_hpr_nodal_set_contact(nodal, contact) bind(c, name="hpr_nodal_set_contact") &
                    result(outcome)
                import
                type(c_ptr), value :: nodal
                type(c_ptr), value :: contact
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_nodal_set_contact(nodal%ptr, contact%ptr)
    end function

    ! Moves the nodes with a velocity field of the host's.
    function hpr_nodal_set_motion_callback(nodal, function, data) result(outcome)
        type(hpr_nodal), intent(in) :: nodal
        procedure(hpr_value_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_nodal_set_motion_callback(nodal, function, data) bind(c, &
                    name="hpr_nodal_set_motion_callback") result(outcome)
                import
                type(c_ptr), value :: nodal
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_nodal_set_motion_callback(nodal%ptr, c_funloc(function), c_data)
    end function

    ! Moves each node with a velocity of the host's, in every step until the motion is set again.
    function hpr_nodal_set_velocities(nodal, velocities) result(outcome)
        type(hpr_nodal), intent(in) :: nodal
        real(c_double), intent(in) :: velocities(3, *)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_nodal_set_velocities(nodal, velocities) bind(c, &
                    name="hpr_nodal_set_velocities") result(outcome)
                import
                type(c_ptr), value :: nodal
                real(c_double), intent(in) :: velocities(3, *)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_nodal_set_velocities(nodal%ptr, velocities)
    end function

    ! Moves every node with a velocity of the host's, on free surfaces and interfaces too.
    function hpr_nodal_set_all_velocities(nodal, velocities) result(outcome)
        type(hpr_nodal), intent(in) :: nodal
        real(c_double), intent(in) :: velocities(3, *)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_nodal_set_all_velocities(nodal, velocities) bind(c, &
                    name="hpr_nodal_set_all_velocities") result(outcome)
                import
                type(c_ptr), value :: nodal
                real(c_double), intent(in) :: velocities(3, *)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_nodal_set_all_velocities(nodal%ptr, velocities)
    end function

    ! Computes the velocities of the nodes over the predictor's step.
    function hpr_nodal_compute(nodal, predictor) result(outcome)
        type(hpr_nodal), intent(in) :: nodal
        type(hpr_predictor), intent(in) :: predictor
        integer(hpr_status) :: outcome
        interface
            function c_hpr_nodal_compute(nodal, predictor) bind(c, name="hpr_nodal_compute") &
                    result(outcome)
                import
                type(c_ptr), value :: nodal
                type(c_ptr), value :: predictor
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_nodal_compute(nodal%ptr, predictor%ptr)
    end function

    ! Gets the velocities of the nodes.
    function hpr_nodal_get_velocities(nodal, velocities) result(outcome)
        type(hpr_nodal), intent(in) :: nodal
        real(c_double), intent(out) :: velocities(3, *)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_nodal_get_velocities(nodal, velocities) bind(c, &
                    name="hpr_nodal_get_velocities") result(outcome)
                import
                type(c_ptr), value :: nodal
                real(c_double), intent(out) :: velocities(3, *)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_nodal_get_velocities(nodal%ptr, velocities)
    end function

    ! Creates the potential of the HPR model: E2 = cs^2 |dev G|^2 / 4, sigma = -rho cs^2 G dev G.
    function hpr_potential_create_quadratic(eos, rho0, cs, potential) result(outcome)
        type(hpr_eos), intent(in) :: eos
        real(c_double), intent(in) :: rho0
        real(c_double), intent(in) :: cs
        type(hpr_potential), intent(out) :: potential
        integer(hpr_status) :: outcome
        interface
            function c_hpr_potential_create_quadratic(eos, rho0, cs, potential) bind(c, &
                    name="hpr_potential_create_quadratic") result(outcome)
                import
                type(c_ptr), value :: eos
                real(c_double), value :: rho0
                real(c_double), value :: cs
                type(c_ptr), intent(inout) :: potential
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_potential_create_quadratic(eos%ptr, rho0, cs, potential%ptr)
    end function

    ! Creates the Godunov-Romenski potential: E2 = cs^2 (rho / rho0)^beta |dev G|^2 / 4.
    function hpr_potential_create_godunov_romenski(eos, rho0, cs, beta, potential) result(outcome)
        type(hpr_eos), intent(in) :: eos
        real(c_double), intent(in) :: rho0
        real(c_double), intent(in) :: cs
        real(c_double), intent(in) :: beta
        type(hpr_potential), intent(out) :: potential
        integer(hpr_status) :: outcome
        interface
            function c_hpr_potential_create_godunov_romenski(eos, rho0, cs, beta, potential) &
                    bind(c, name="hpr_potential_create_godunov_romenski") result(outcome)
                import
                type(c_ptr), value :: eos
                real(c_double), value :: rho0
                real(c_double), value :: cs
                real(c_double), value :: beta
                type(c_ptr), intent(inout) :: potential
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_potential_create_godunov_romenski(eos%ptr, rho0, cs, beta, potential%ptr)
    end function

    ! Creates the potential of a fluid, whose behaviour does not depend on a reference density.
    function hpr_potential_create_fluid(eos, rho0, cs, potential) result(outcome)
        type(hpr_eos), intent(in) :: eos
        real(c_double), intent(in) :: rho0
        real(c_double), intent(in) :: cs
        type(hpr_potential), intent(out) :: potential
        integer(hpr_status) :: outcome
        interface
            function c_hpr_potential_create_fluid(eos, rho0, cs, potential) bind(c, &
                    name="hpr_potential_create_fluid") result(outcome)
                import
                type(c_ptr), value :: eos
                real(c_double), value :: rho0
                real(c_double), value :: cs
                type(c_ptr), intent(inout) :: potential
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_potential_create_fluid(eos%ptr, rho0, cs, potential%ptr)
    end function

    ! Creates a potential from the host's function.
    function hpr_potential_create_callback(eos, rho0, cs, function, data, potential) result(outcome)
        type(hpr_eos), intent(in) :: eos
        real(c_double), intent(in) :: rho0
        real(c_double), intent(in) :: cs
        procedure(hpr_potential_fn) :: function
        type(c_ptr), intent(in), optional :: data
        type(hpr_potential), intent(out) :: potential
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_potential_create_callback(eos, rho0, cs, function, data, potential) &
                    bind(c, name="hpr_potential_create_callback") result(outcome)
                import
                type(c_ptr), value :: eos
                real(c_double), value :: rho0
                real(c_double), value :: cs
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                type(c_ptr), intent(inout) :: potential
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_potential_create_callback(eos%ptr, rho0, cs, c_funloc(function), c_data, &
                potential%ptr)
    end function

    ! Releases a potential.
    subroutine hpr_potential_destroy(potential)
        type(hpr_potential), intent(inout) :: potential
        interface
            subroutine c_hpr_potential_destroy(potential) bind(c, name="hpr_potential_destroy")
                import
                type(c_ptr), intent(inout) :: potential
            end subroutine
        end interface
        call c_hpr_potential_destroy(potential%ptr)
    end subroutine

    ! Evaluates the shear energy and its stress. Either result may be NULL.
    function hpr_potential_evaluate(potential, count, density, distortion, energy, sigma) &
            result(outcome)
        type(hpr_potential), intent(in) :: potential
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: density(count)
        real(c_double), intent(in) :: distortion(9, count)
        real(c_double), intent(out), target, optional :: energy(count)
        real(c_double), intent(out), target, optional :: sigma(9, count)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_energy
        type(c_ptr) :: c_sigma
        interface
            function c_hpr_potential_evaluate(potential, count, density, distortion, energy, &
                    sigma) bind(c, name="hpr_potential_evaluate") result(outcome)
                import
                type(c_ptr), value :: potential
                integer(c_int64_t), value :: count
                type(c_ptr), value :: energy
                type(c_ptr), value :: sigma
                real(c_double), intent(in) :: density(count)
                real(c_double), intent(in) :: distortion(9, count)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_energy = c_null_ptr
        if (present(energy)) c_energy = c_loc(energy)
        c_sigma = c_null_ptr
        if (present(sigma)) c_sigma = c_loc(sigma)
        outcome = c_hpr_potential_evaluate(potential%ptr, count, density, distortion, c_energy, &
                c_sigma)
    end function

    ! Compares a potential's stress and stiffness with finite differences of its energy.
    function hpr_potential_check(potential, count, distortion, tolerance) result(outcome)
        type(hpr_potential), intent(in) :: potential
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: tolerance
        real(c_double), intent(in) :: distortion(9, count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_potential_check(potential, count, distortion, tolerance) bind(c, &
                    name="hpr_potential_check") result(outcome)
                import
                type(c_ptr), value :: potential
                integer(c_int64_t), value :: count
                real(c_double), value :: tolerance
                real(c_double), intent(in) :: distortion(9, count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_potential_check(potential%ptr, count, distortion, tolerance)
    end function

    ! Creates a predictor.
    function hpr_predictor_create(recon, predictor) result(outcome)
        type(hpr_recon), intent(in) :: recon
        type(hpr_predictor), intent(out) :: predictor
        integer(hpr_status) :: outcome
        interface
            function c_hpr_predictor_create(recon, predictor) bind(c, name="hpr_predictor_create") &
                    result(outcome)
                import
                type(c_ptr), value :: recon
                type(c_ptr), intent(inout) :: predictor
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_predictor_create(recon%ptr, predictor%ptr)
    end function

    ! Releases a predictor.
    subroutine hpr_predictor_destroy(predictor)
        type(hpr_predictor), intent(inout) :: predictor
        interface
            subroutine c_hpr_predictor_destroy(predictor) bind(c, name="hpr_predictor_destroy")
                import
                type(c_ptr), intent(inout) :: predictor
            end subroutine
        end interface
        call c_hpr_predictor_destroy(predictor%ptr)
    end subroutine

    ! Chooses the frame. The isoparametric one also chooses the finite volumes.
    function hpr_predictor_set_frame(predictor, frame) result(outcome)
        type(hpr_predictor), intent(in) :: predictor
        integer(hpr_frame), intent(in) :: frame
        integer(hpr_status) :: outcome
        interface
            function c_hpr_predictor_set_frame(predictor, frame) bind(c, &
                    name="hpr_predictor_set_frame") result(outcome)
                import
                type(c_ptr), value :: predictor
                integer(hpr_frame), value :: frame
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_predictor_set_frame(predictor%ptr, frame)
    end function

    ! Leaves relaxation out of the predictor, so that the update applies it after the transport.
    function hpr_predictor_set_splitting(predictor, enabled) result(outcome)
        type(hpr_predictor), intent(in) :: predictor
        integer(c_int32_t), intent(in) :: enabled
        integer(hpr_status) :: outcome
        interface
            function c_hpr_predictor_set_splitting(predictor, enabled) bind(c, &
                    name="hpr_predictor_set_splitting") result(outcome)
                import
                type(c_ptr), value :: predictor
                integer(c_int32_t), value :: enabled
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_predictor_set_splitting(predictor%ptr, enabled)
    end function

    ! Adds the host's source terms, at the order of the scheme. They are explicit: not stiff.
    function hpr_predictor_set_source_callback(predictor, function, data) result(outcome)
        type(hpr_predictor), intent(in) :: predictor
        procedure(hpr_source_fn), optional :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_funptr) :: c_function
        type(c_ptr) :: c_data
        interface
            function c_hpr_predictor_set_source_callback(predictor, function, data) bind(c, &
                    name="hpr_predictor_set_source_callback") result(outcome)
                import
                type(c_ptr), value :: predictor
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_function = c_null_funptr
        if (present(function)) c_function = c_funloc(function)
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_predictor_set_source_callback(predictor%ptr, c_function, c_data)
    end function

    ! Adds the host's source terms, from a function that also gets the cell, pressure and
    ! temperature.
    function hpr_predictor_set_cell_source_callback(predictor, function, data) result(outcome)
        type(hpr_predictor), intent(in) :: predictor
        procedure(hpr_cell_source_fn), optional :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_funptr) :: c_function
        type(c_ptr) :: c_data
        interface
            function c_hpr_predictor_set_cell_source_callback(predictor, function, data) bind(c, &
                    name="hpr_predictor_set_cell_source_callback") result(outcome)
                import
                type(c_ptr), value :: predictor
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_function = c_null_funptr
        if (present(function)) c_function = c_funloc(function)
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_predictor_set_cell_source_callback(predictor%ptr, c_function, c_data)
    end function

    ! Sets a uniform gravity, in place of any earlier one. It adds to the host's sources.
    function hpr_predictor_set_gravity(predictor, acceleration) result(outcome)
        type(hpr_predictor), intent(in) :: predictor
        real(c_double), intent(in) :: acceleration(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_predictor_set_gravity(predictor, acceleration) bind(c, &
                    name="hpr_predictor_set_gravity") result(outcome)
                import
                type(c_ptr), value :: predictor
                real(c_double), intent(in) :: acceleration(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_predictor_set_gravity(predictor%ptr, acceleration)
    end function

    ! Sets a gravity that varies in space and time, in place of any earlier one.
    function hpr_predictor_set_gravity_callback(predictor, function, data) result(outcome)
        type(hpr_predictor), intent(in) :: predictor
        procedure(hpr_value_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_predictor_set_gravity_callback(predictor, function, data) bind(c, &
                    name="hpr_predictor_set_gravity_callback") result(outcome)
                import
                type(c_ptr), value :: predictor
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_predictor_set_gravity_callback(predictor%ptr, c_funloc(function), c_data)
    end function

    ! Brakes the material with the acceleration -rate v, which brings a loaded body to rest.
    function hpr_predictor_set_damping(predictor, rate) result(outcome)
        type(hpr_predictor), intent(in) :: predictor
        real(c_double), intent(in) :: rate
        integer(hpr_status) :: outcome
        interface
            function c_hpr_predictor_set_damping(predictor, rate) bind(c, &
                    name="hpr_predictor_set_damping") result(outcome)
                import
                type(c_ptr), value :: predictor
                real(c_double), value :: rate
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_predictor_set_damping(predictor%ptr, rate)
    end function

    ! Evolves the reconstruction over a step.
    function hpr_predictor_compute(predictor, recon, dt) result(outcome)
        type(hpr_predictor), intent(in) :: predictor
        type(hpr_recon), intent(in) :: recon
        real(c_double), intent(in) :: dt
        integer(hpr_status) :: outcome
        interface
            function c_hpr_predictor_compute(predictor, recon, dt) bind(c, &
                    name="hpr_predictor_compute") result(outcome)
                import
                type(c_ptr), value :: predictor
                type(c_ptr), value :: recon
                real(c_double), value :: dt
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_predictor_compute(predictor%ptr, recon%ptr, dt)
    end function

    ! Evaluates a field of the prediction.
    function hpr_predictor_evaluate(predictor, count, cells, points, fraction, field, values) &
            result(outcome)
        type(hpr_predictor), intent(in) :: predictor
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: fraction
        integer(hpr_field), intent(in) :: field
        integer(c_int64_t), intent(in) :: cells(count)
        real(c_double), intent(in) :: points(3, count)
        real(c_double), intent(out) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_predictor_evaluate(predictor, count, cells, points, fraction, field, &
                    values) bind(c, name="hpr_predictor_evaluate") result(outcome)
                import
                type(c_ptr), value :: predictor
                integer(c_int64_t), value :: count
                real(c_double), value :: fraction
                integer(hpr_field), value :: field
                integer(c_int64_t), intent(in) :: cells(count)
                real(c_double), intent(in) :: points(3, count)
                real(c_double), intent(out) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_predictor_evaluate(predictor%ptr, count, cells, points, fraction, field, &
                values)
    end function

    ! Creates a reconstruction for states.
    function hpr_recon_create(state, order, recon) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int32_t), intent(in) :: order
        type(hpr_recon), intent(out) :: recon
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_create(state, order, recon) bind(c, name="hpr_recon_create") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int32_t), value :: order
                type(c_ptr), intent(inout) :: recon
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_create(state%ptr, order, recon%ptr)
    end function

    ! Creates a reconstruction for the host's own fields.
    function hpr_recon_create_custom(mesh, order, components, recon) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        integer(c_int32_t), intent(in) :: order
        integer(c_int32_t), intent(in) :: components
        type(hpr_recon), intent(out) :: recon
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_create_custom(mesh, order, components, recon) bind(c, &
                    name="hpr_recon_create_custom") result(outcome)
                import
                type(c_ptr), value :: mesh
                integer(c_int32_t), value :: order
                integer(c_int32_t), value :: components
                type(c_ptr), intent(inout) :: recon
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_create_custom(mesh%ptr, order, components, recon%ptr)
    end function

    ! Releases a reconstruction.
    subroutine hpr_recon_destroy(recon)
        type(hpr_recon), intent(inout) :: recon
        interface
            subroutine c_hpr_recon_destroy(recon) bind(c, name="hpr_recon_destroy")
                import
                type(c_ptr), intent(inout) :: recon
            end subroutine
        end interface
        call c_hpr_recon_destroy(recon%ptr)
    end subroutine

    ! Tells which discretization a material gets by default.
    function hpr_material_get_discretization(material, dimension, measure, axisymmetric, &
            discretization) result(outcome)
        type(hpr_material), intent(in) :: material
        integer(c_int32_t), intent(in) :: dimension
        real(c_double), intent(in) :: measure
        integer(c_int32_t), intent(in) :: axisymmetric
        integer(hpr_discretization), intent(out) :: discretization
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_get_discretization(material, dimension, measure, axisymmetric, &
                    discretization) bind(c, name="hpr_material_get_discretization") &
                    result(outcome)
                import
                type(c_ptr), value :: material
                integer(c_int32_t), value :: dimension
                real(c_double), value :: measure
                integer(c_int32_t), value :: axisymmetric
                integer(hpr_discretization), intent(out) :: discretization
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_get_discretization(material%ptr, dimension, measure, &
                axisymmetric, discretization)
    end function

    ! Chooses the discretization.
    function hpr_recon_set_discretization(recon, discretization) result(outcome)
        type(hpr_recon), intent(in) :: recon
        integer(hpr_discretization), intent(in) :: discretization
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_set_discretization(recon, discretization) bind(c, &
                    name="hpr_recon_set_discretization") result(outcome)
                import
                type(c_ptr), value :: recon
                integer(hpr_discretization), value :: discretization
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_set_discretization(recon%ptr, discretization)
    end function

    ! Gets the discretization.
    function hpr_recon_get_discretization(recon, discretization) result(outcome)
        type(hpr_recon), intent(in) :: recon
        integer(hpr_discretization), intent(out) :: discretization
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_get_discretization(recon, discretization) bind(c, &
                    name="hpr_recon_get_discretization") result(outcome)
                import
                type(c_ptr), value :: recon
                integer(hpr_discretization), intent(out) :: discretization
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_get_discretization(recon%ptr, discretization)
    end function

    ! Gets the discretization of one material.
    function hpr_recon_get_region_discretization(recon, region, discretization) result(outcome)
        type(hpr_recon), intent(in) :: recon
        character(*), intent(in) :: region
        integer(hpr_discretization), intent(out) :: discretization
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_get_region_discretization(recon, region, discretization) bind(c, &
                    name="hpr_recon_get_region_discretization") result(outcome)
                import
                type(c_ptr), value :: recon
                integer(hpr_discretization), intent(out) :: discretization
                character(kind=c_char), intent(in) :: region(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_get_region_discretization(recon%ptr, trim(region)//c_null_char, &
                discretization)
    end function

    ! Chooses how the finite volumes reconstruct. It also chooses them in place of DG.
    function hpr_recon_set_method(recon, method) result(outcome)
        type(hpr_recon), intent(in) :: recon
        integer(hpr_recon_method), intent(in) :: method
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_set_method(recon, method) bind(c, name="hpr_recon_set_method") &
                    result(outcome)
                import
                type(c_ptr), value :: recon
                integer(hpr_recon_method), value :: method
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_set_method(recon%ptr, method)
    end function

    ! Reconstructs a state. It costs nothing if that was done and the state has not changed.
    function hpr_recon_compute(recon, state) result(outcome)
        type(hpr_recon), intent(in) :: recon
        type(hpr_state), intent(in) :: state
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_compute(recon, state) bind(c, name="hpr_recon_compute") &
                    result(outcome)
                import
                type(c_ptr), value :: recon
                type(c_ptr), value :: state
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_compute(recon%ptr, state%ptr)
    end function

    ! Gets the polynomials that the next step starts from, at the nodes of hpr_basis_get_nodes().
    function hpr_recon_get_polynomials(recon, degree, values) result(outcome)
        type(hpr_recon), intent(in) :: recon
        integer(c_int32_t), intent(in) :: degree
        real(c_double), intent(out) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_get_polynomials(recon, degree, values) bind(c, &
                    name="hpr_recon_get_polynomials") result(outcome)
                import
                type(c_ptr), value :: recon
                integer(c_int32_t), value :: degree
                real(c_double), intent(out) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_get_polynomials(recon%ptr, degree, values)
    end function

    ! Gives the polynomials that the next step starts from, in place of hpr_recon_compute().
    function hpr_recon_set_polynomials(recon, state, degree, values) result(outcome)
        type(hpr_recon), intent(in) :: recon
        type(hpr_state), intent(in) :: state
        integer(c_int32_t), intent(in) :: degree
        real(c_double), intent(in) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_set_polynomials(recon, state, degree, values) bind(c, &
                    name="hpr_recon_set_polynomials") result(outcome)
                import
                type(c_ptr), value :: recon
                type(c_ptr), value :: state
                integer(c_int32_t), value :: degree
                real(c_double), intent(in) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_set_polynomials(recon%ptr, state%ptr, degree, values)
    end function

    ! Reconstructs the host's own fields, each on its own.
    function hpr_recon_compute_custom(recon, positions, averages) result(outcome)
        type(hpr_recon), intent(in) :: recon
        real(c_double), intent(in), target, optional :: positions(3, *)
        real(c_double), intent(in) :: averages(*)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_positions
        interface
            function c_hpr_recon_compute_custom(recon, positions, averages) bind(c, &
                    name="hpr_recon_compute_custom") result(outcome)
                import
                type(c_ptr), value :: recon
                type(c_ptr), value :: positions
                real(c_double), intent(in) :: averages(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_positions = c_null_ptr
        if (present(positions)) c_positions = c_loc(positions)
        outcome = c_hpr_recon_compute_custom(recon%ptr, c_positions, averages)
    end function

    ! Evaluates the polynomials of the host's own fields.
    function hpr_recon_evaluate_custom(recon, count, cells, points, values) result(outcome)
        type(hpr_recon), intent(in) :: recon
        integer(c_int64_t), intent(in) :: count
        integer(c_int64_t), intent(in) :: cells(count)
        real(c_double), intent(in) :: points(3, count)
        real(c_double), intent(out) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_evaluate_custom(recon, count, cells, points, values) bind(c, &
                    name="hpr_recon_evaluate_custom") result(outcome)
                import
                type(c_ptr), value :: recon
                integer(c_int64_t), value :: count
                integer(c_int64_t), intent(in) :: cells(count)
                real(c_double), intent(in) :: points(3, count)
                real(c_double), intent(out) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_evaluate_custom(recon%ptr, count, cells, points, values)
    end function

    ! Evaluates a field of the reconstructed state at any points.
    function hpr_recon_sample(recon, count, points, field, values) result(outcome)
        type(hpr_recon), intent(in) :: recon
        integer(c_int64_t), intent(in) :: count
        integer(hpr_field), intent(in) :: field
        real(c_double), intent(in) :: points(3, count)
        real(c_double), intent(out) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_sample(recon, count, points, field, values) bind(c, &
                    name="hpr_recon_sample") result(outcome)
                import
                type(c_ptr), value :: recon
                integer(c_int64_t), value :: count
                integer(hpr_field), value :: field
                real(c_double), intent(in) :: points(3, count)
                real(c_double), intent(out) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_sample(recon%ptr, count, points, field, values)
    end function

    ! Evaluates a field of the reconstructed state at the state's tracers.
    function hpr_recon_sample_tracers(recon, field, values) result(outcome)
        type(hpr_recon), intent(in) :: recon
        integer(hpr_field), intent(in) :: field
        real(c_double), intent(out) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_sample_tracers(recon, field, values) bind(c, &
                    name="hpr_recon_sample_tracers") result(outcome)
                import
                type(c_ptr), value :: recon
                integer(hpr_field), value :: field
                real(c_double), intent(out) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_sample_tracers(recon%ptr, field, values)
    end function

    ! Integrates the kinetic energy of the reconstructed state.
    function hpr_recon_get_kinetic_energy(recon, energy) result(outcome)
        type(hpr_recon), intent(in) :: recon
        real(c_double), intent(out) :: energy
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_get_kinetic_energy(recon, energy) bind(c, &
                    name="hpr_recon_get_kinetic_energy") result(outcome)
                import
                type(c_ptr), value :: recon
                real(c_double), intent(out) :: energy
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_get_kinetic_energy(recon%ptr, energy)
    end function

    ! Integrates the elastic energy of the reconstructed state.
    function hpr_recon_get_elastic_energy(recon, energy) result(outcome)
        type(hpr_recon), intent(in) :: recon
        real(c_double), intent(out) :: energy
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_get_elastic_energy(recon, energy) bind(c, &
                    name="hpr_recon_get_elastic_energy") result(outcome)
                import
                type(c_ptr), value :: recon
                real(c_double), intent(out) :: energy
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_get_elastic_energy(recon%ptr, energy)
    end function

    ! Integrates the kinetic and the elastic energy of one material.
    function hpr_recon_get_region_energies(recon, region, kinetic, elastic) result(outcome)
        type(hpr_recon), intent(in) :: recon
        character(*), intent(in) :: region
        real(c_double), intent(out) :: kinetic
        real(c_double), intent(out) :: elastic
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_get_region_energies(recon, region, kinetic, elastic) bind(c, &
                    name="hpr_recon_get_region_energies") result(outcome)
                import
                type(c_ptr), value :: recon
                real(c_double), intent(out) :: kinetic
                real(c_double), intent(out) :: elastic
                character(kind=c_char), intent(in) :: region(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_get_region_energies(recon%ptr, trim(region)//c_null_char, kinetic, &
                elastic)
    end function

    ! Measures the reconstructed state against an exact solution.
    function hpr_recon_measure_error(recon, exact, data, count, fields, errors) result(outcome)
        type(hpr_recon), intent(in) :: recon
        procedure(hpr_primitive_fn) :: exact
        type(c_ptr), intent(in), optional :: data
        integer(c_int32_t), intent(in) :: count
        integer(hpr_field), intent(in) :: fields(count)
        real(c_double), intent(out) :: errors(count)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_recon_measure_error(recon, exact, data, count, fields, errors) bind(c, &
                    name="hpr_recon_measure_error") result(outcome)
                import
                type(c_ptr), value :: recon
                type(c_funptr), value :: exact
                type(c_ptr), value :: data
                integer(c_int32_t), value :: count
                integer(hpr_field), intent(in) :: fields(count)
                real(c_double), intent(out) :: errors(count)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_recon_measure_error(recon%ptr, c_funloc(exact), c_data, count, fields, &
                errors)
    end function

    ! Gets a count.
    function hpr_recon_get_count(recon, what, count) result(outcome)
        type(hpr_recon), intent(in) :: recon
        integer(hpr_recon_count), intent(in) :: what
        integer(c_int64_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_recon_get_count(recon, what, count) bind(c, name="hpr_recon_get_count") &
                    result(outcome)
                import
                type(c_ptr), value :: recon
                integer(hpr_recon_count), value :: what
                integer(c_int64_t), intent(out) :: count
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_recon_get_count(recon%ptr, what, count)
    end function

    ! Creates a solver with the default scheme.
    function hpr_solver_create(state, boundary, order, solver) result(outcome)
        type(hpr_state), intent(in) :: state
        type(hpr_boundary), intent(in) :: boundary
        integer(c_int32_t), intent(in) :: order
        type(hpr_solver), intent(out) :: solver
        integer(hpr_status) :: outcome
        interface
            function c_hpr_solver_create(state, boundary, order, solver) bind(c, &
                    name="hpr_solver_create") result(outcome)
                import
                type(c_ptr), value :: state
                type(c_ptr), value :: boundary
                integer(c_int32_t), value :: order
                type(c_ptr), intent(inout) :: solver
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_solver_create(state%ptr, boundary%ptr, order, solver%ptr)
    end function

    ! Releases a solver.
    subroutine hpr_solver_destroy(solver)
        type(hpr_solver), intent(inout) :: solver
        interface
            subroutine c_hpr_solver_destroy(solver) bind(c, name="hpr_solver_destroy")
                import
                type(c_ptr), intent(inout) :: solver
            end subroutine
        end interface
        call c_hpr_solver_destroy(solver%ptr)
    end subroutine

    ! Lends the solver's handles, to set options and read results. Any of the results may be NULL.
    function hpr_solver_get_handles(solver, recon, predictor, nodal, update) result(outcome)
        type(hpr_solver), intent(in) :: solver
        type(hpr_recon), intent(out), target, optional :: recon
        type(hpr_predictor), intent(out), target, optional :: predictor
        type(hpr_nodal), intent(out), target, optional :: nodal
        type(hpr_update), intent(out), target, optional :: update
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_recon
        type(c_ptr) :: c_predictor
        type(c_ptr) :: c_nodal
        type(c_ptr) :: c_update
        interface
            function c_hpr_solver_get_handles(solver, recon, predictor, nodal, update) bind(c, &
                    name="hpr_solver_get_handles") result(outcome)
                import
                type(c_ptr), value :: solver
                type(c_ptr), value :: recon
                type(c_ptr), value :: predictor
                type(c_ptr), value :: nodal
                type(c_ptr), value :: update
                integer(hpr_status) :: outcome
            end function
        end interface
        c_recon = c_null_ptr
        if (present(recon)) c_recon = c_loc(recon%ptr)
        c_predictor = c_null_ptr
        if (present(predictor)) c_predictor = c_loc(predictor%ptr)
        c_nodal = c_null_ptr
        if (present(nodal)) c_nodal = c_loc(nodal%ptr)
        c_update = c_null_ptr
        if (present(update)) c_update = c_loc(update%ptr)
        outcome = c_hpr_solver_get_handles(solver%ptr, c_recon, c_predictor, c_nodal, c_update)
    end function

    ! Sets the time step below which the solver gives up.
    function hpr_solver_set_min_dt(solver, dt) result(outcome)
        type(hpr_solver), intent(in) :: solver
        real(c_double), intent(in) :: dt
        integer(hpr_status) :: outcome
        interface
            function c_hpr_solver_set_min_dt(solver, dt) bind(c, name="hpr_solver_set_min_dt") &
                    result(outcome)
                import
                type(c_ptr), value :: solver
                real(c_double), value :: dt
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_solver_set_min_dt(solver%ptr, dt)
    end function

    ! Takes one step towards a time, halving it up to 20 times while it is rejected.
    function hpr_solver_step(solver, time) result(outcome)
        type(hpr_solver), intent(in) :: solver
        real(c_double), intent(in) :: time
        integer(hpr_status) :: outcome
        interface
            function c_hpr_solver_step(solver, time) bind(c, name="hpr_solver_step") result(outcome)
                import
                type(c_ptr), value :: solver
                real(c_double), value :: time
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_solver_step(solver%ptr, time)
    end function

    ! Takes steps until the state is at a time. A failure keeps the steps before it.
    function hpr_solver_advance(solver, time) result(outcome)
        type(hpr_solver), intent(in) :: solver
        real(c_double), intent(in) :: time
        integer(hpr_status) :: outcome
        interface
            function c_hpr_solver_advance(solver, time) bind(c, name="hpr_solver_advance") &
                    result(outcome)
                import
                type(c_ptr), value :: solver
                real(c_double), value :: time
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_solver_advance(solver%ptr, time)
    end function

    ! Gets a count.
    function hpr_solver_get_count(solver, what, count) result(outcome)
        type(hpr_solver), intent(in) :: solver
        integer(hpr_solver_count), intent(in) :: what
        integer(c_int64_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_solver_get_count(solver, what, count) bind(c, &
                    name="hpr_solver_get_count") result(outcome)
                import
                type(c_ptr), value :: solver
                integer(hpr_solver_count), value :: what
                integer(c_int64_t), intent(out) :: count
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_solver_get_count(solver%ptr, what, count)
    end function

    ! Creates a state at time 0, without values yet.
    function hpr_state_create(mesh, material, state) result(outcome)
        type(hpr_mesh), intent(in) :: mesh
        type(hpr_material), intent(in) :: material
        type(hpr_state), intent(out) :: state
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_create(mesh, material, state) bind(c, name="hpr_state_create") &
                    result(outcome)
                import
                type(c_ptr), value :: mesh
                type(c_ptr), value :: material
                type(c_ptr), intent(inout) :: state
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_create(mesh%ptr, material%ptr, state%ptr)
    end function

    ! Releases a state.
    subroutine hpr_state_destroy(state)
        type(hpr_state), intent(inout) :: state
        interface
            subroutine c_hpr_state_destroy(state) bind(c, name="hpr_state_destroy")
                import
                type(c_ptr), intent(inout) :: state
            end subroutine
        end interface
        call c_hpr_state_destroy(state%ptr)
    end subroutine

    ! Gets the state's mesh: that which it was created with, or that of the last state copied into
    ! it.
    function hpr_state_get_mesh(state, mesh) result(outcome)
        type(hpr_state), intent(in) :: state
        type(hpr_mesh), intent(out) :: mesh
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_mesh(state, mesh) bind(c, name="hpr_state_get_mesh") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                type(c_ptr), intent(inout) :: mesh
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_mesh(state%ptr, mesh%ptr)
    end function

    ! Tells whether a state takes a material for a solid.
    function hpr_material_is_solid(material, dimension, measure, solid) result(outcome)
        type(hpr_material), intent(in) :: material
        integer(c_int32_t), intent(in) :: dimension
        real(c_double), intent(in) :: measure
        integer(c_int32_t), intent(out) :: solid
        integer(hpr_status) :: outcome
        interface
            function c_hpr_material_is_solid(material, dimension, measure, solid) bind(c, &
                    name="hpr_material_is_solid") result(outcome)
                import
                type(c_ptr), value :: material
                integer(c_int32_t), value :: dimension
                real(c_double), value :: measure
                integer(c_int32_t), intent(out) :: solid
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_material_is_solid(material%ptr, dimension, measure, solid)
    end function

    ! Gives one region of a divided mesh another material.
    function hpr_state_set_material(state, region, material) result(outcome)
        type(hpr_state), intent(in) :: state
        character(*), intent(in) :: region
        type(hpr_material), intent(in) :: material
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_set_material(state, region, material) bind(c, &
                    name="hpr_state_set_material") result(outcome)
                import
                type(c_ptr), value :: state
                type(c_ptr), value :: material
                character(kind=c_char), intent(in) :: region(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_set_material(state%ptr, trim(region)//c_null_char, material%ptr)
    end function

    ! Counts the state's scalars.
    function hpr_state_get_scalar_count(state, count) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int32_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_scalar_count(state, count) bind(c, &
                    name="hpr_state_get_scalar_count") result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int32_t), intent(out) :: count
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_scalar_count(state%ptr, count)
    end function

    ! Gets the name of one of the state's scalars.
    function hpr_state_get_scalar_name(state, index, name) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int32_t), intent(in) :: index
        character(:), allocatable, intent(out) :: name
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_name
        interface
            function c_hpr_state_get_scalar_name(state, index, name) bind(c, &
                    name="hpr_state_get_scalar_name") result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int32_t), value :: index
                type(c_ptr), intent(inout) :: name
                integer(hpr_status) :: outcome
            end function
        end interface
        c_name = c_null_ptr
        outcome = c_hpr_state_get_scalar_name(state%ptr, index, c_name)
        call copy_string(c_name, name)
    end function

    ! Sets the cell averages from a function of position, at the state's time and nodes.
    function hpr_state_project(state, function, data) result(outcome)
        type(hpr_state), intent(in) :: state
        procedure(hpr_primitive_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_state_project(state, function, data) bind(c, name="hpr_state_project") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_state_project(state%ptr, c_funloc(function), c_data)
    end function

    ! Does what hpr_state_project() does, with a function that is told the cell of each point.
    function hpr_state_project_cells(state, function, data) result(outcome)
        type(hpr_state), intent(in) :: state
        procedure(hpr_cell_primitive_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_state_project_cells(state, function, data) bind(c, &
                    name="hpr_state_project_cells") result(outcome)
                import
                type(c_ptr), value :: state
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_state_project_cells(state%ptr, c_funloc(function), c_data)
    end function

    ! Sets the order of the polynomials that hpr_state_project() stores beside the averages.
    function hpr_state_set_projection_order(state, order) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int32_t), intent(in) :: order
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_set_projection_order(state, order) bind(c, &
                    name="hpr_state_set_projection_order") result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int32_t), value :: order
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_set_projection_order(state%ptr, order)
    end function

    ! Copies one state into another of the same materials.
    function hpr_state_copy(state, source) result(outcome)
        type(hpr_state), intent(in) :: state
        type(hpr_state), intent(in) :: source
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_copy(state, source) bind(c, name="hpr_state_copy") result(outcome)
                import
                type(c_ptr), value :: state
                type(c_ptr), value :: source
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_copy(state%ptr, source%ptr)
    end function

    ! Sets the time.
    function hpr_state_set_time(state, time) result(outcome)
        type(hpr_state), intent(in) :: state
        real(c_double), intent(in) :: time
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_set_time(state, time) bind(c, name="hpr_state_set_time") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), value :: time
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_set_time(state%ptr, time)
    end function

    ! Gets the time.
    function hpr_state_get_time(state, time) result(outcome)
        type(hpr_state), intent(in) :: state
        real(c_double), intent(out) :: time
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_time(state, time) bind(c, name="hpr_state_get_time") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), intent(out) :: time
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_time(state%ptr, time)
    end function

    ! Gets the number of steps taken and the length of the last.
    function hpr_state_get_steps(state, steps, dt) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int64_t), intent(out) :: steps
        real(c_double), intent(out), target, optional :: dt
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_dt
        interface
            function c_hpr_state_get_steps(state, steps, dt) bind(c, name="hpr_state_get_steps") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int64_t), intent(out) :: steps
                type(c_ptr), value :: dt
                integer(hpr_status) :: outcome
            end function
        end interface
        c_dt = c_null_ptr
        if (present(dt)) c_dt = c_loc(dt)
        outcome = c_hpr_state_get_steps(state%ptr, steps, c_dt)
    end function

    ! Gets the number of conserved variables in a cell.
    function hpr_state_get_variable_count(state, count) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int32_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_variable_count(state, count) bind(c, &
                    name="hpr_state_get_variable_count") result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int32_t), intent(out) :: count
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_variable_count(state%ptr, count)
    end function

    ! Finds a variable among the conserved variables of a cell.
    function hpr_state_get_variable_offset(state, variable, offset, count) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(hpr_variable), intent(in) :: variable
        integer(c_int32_t), intent(out) :: offset
        integer(c_int32_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_variable_offset(state, variable, offset, count) bind(c, &
                    name="hpr_state_get_variable_offset") result(outcome)
                import
                type(c_ptr), value :: state
                integer(hpr_variable), value :: variable
                integer(c_int32_t), intent(out) :: offset
                integer(c_int32_t), intent(out) :: count
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_variable_offset(state%ptr, variable, offset, count)
    end function

    ! Sets the cell averages of the conserved variables.
    function hpr_state_set_conserved(state, values) result(outcome)
        type(hpr_state), intent(in) :: state
        real(c_double), intent(in) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_set_conserved(state, values) bind(c, &
                    name="hpr_state_set_conserved") result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), intent(in) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_set_conserved(state%ptr, values)
    end function

    ! Adds mass, momentum, energy and scalars to the cells, between two steps.
    function hpr_state_add_to_cells(state, mass, momentum, energy, scalars) result(outcome)
        type(hpr_state), intent(in) :: state
        real(c_double), intent(in), target, optional :: mass(*)
        real(c_double), intent(in), target, optional :: momentum(3, *)
        real(c_double), intent(in), target, optional :: energy(*)
        real(c_double), intent(in), target, optional :: scalars(*)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_mass
        type(c_ptr) :: c_momentum
        type(c_ptr) :: c_energy
        type(c_ptr) :: c_scalars
        interface
            function c_hpr_state_add_to_cells(state, mass, momentum, energy, scalars) bind(c, &
                    name="hpr_state_add_to_cells") result(outcome)
                import
                type(c_ptr), value :: state
                type(c_ptr), value :: mass
                type(c_ptr), value :: momentum
                type(c_ptr), value :: energy
                type(c_ptr), value :: scalars
                integer(hpr_status) :: outcome
            end function
        end interface
        c_mass = c_null_ptr
        if (present(mass)) c_mass = c_loc(mass)
        c_momentum = c_null_ptr
        if (present(momentum)) c_momentum = c_loc(momentum)
        c_energy = c_null_ptr
        if (present(energy)) c_energy = c_loc(energy)
        c_scalars = c_null_ptr
        if (present(scalars)) c_scalars = c_loc(scalars)
        outcome = c_hpr_state_add_to_cells(state%ptr, c_mass, c_momentum, c_energy, c_scalars)
    end function

    ! Gets the cell averages of the conserved variables.
    function hpr_state_get_conserved(state, values) result(outcome)
        type(hpr_state), intent(in) :: state
        real(c_double), intent(out) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_conserved(state, values) bind(c, &
                    name="hpr_state_get_conserved") result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), intent(out) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_conserved(state%ptr, values)
    end function

    ! Gets the degree of the polynomials that the state holds beside the averages.
    function hpr_state_get_degree(state, degree) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int32_t), intent(out) :: degree
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_degree(state, degree) bind(c, name="hpr_state_get_degree") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int32_t), intent(out) :: degree
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_degree(state%ptr, degree)
    end function

    ! Gets each cell's polynomials of the conserved variables, at the nodes of
    ! hpr_basis_get_nodes().
    function hpr_state_get_polynomials(state, degree, values) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int32_t), intent(in) :: degree
        real(c_double), intent(out) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_polynomials(state, degree, values) bind(c, &
                    name="hpr_state_get_polynomials") result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int32_t), value :: degree
                real(c_double), intent(out) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_polynomials(state%ptr, degree, values)
    end function

    ! Replaces the polynomials from which the discontinuous Galerkin method takes its next step.
    function hpr_state_set_polynomials(state, degree, values) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int32_t), intent(in) :: degree
        real(c_double), intent(in) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_set_polynomials(state, degree, values) bind(c, &
                    name="hpr_state_set_polynomials") result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int32_t), value :: degree
                real(c_double), intent(in) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_set_polynomials(state%ptr, degree, values)
    end function

    ! Evaluates a field on each cell's averages.
    function hpr_state_get_field(state, field, values) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(hpr_field), intent(in) :: field
        real(c_double), intent(out) :: values(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_field(state, field, values) bind(c, &
                    name="hpr_state_get_field") result(outcome)
                import
                type(c_ptr), value :: state
                integer(hpr_field), value :: field
                real(c_double), intent(out) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_field(state%ptr, field, values)
    end function

    ! Gets the current positions of the nodes.
    function hpr_state_get_positions(state, positions) result(outcome)
        type(hpr_state), intent(in) :: state
        real(c_double), intent(out) :: positions(3, *)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_positions(state, positions) bind(c, &
                    name="hpr_state_get_positions") result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), intent(out) :: positions(3, *)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_positions(state%ptr, positions)
    end function

    ! Gets the current area or volume of each cell; in axisymmetry, that of its ring.
    function hpr_state_get_volumes(state, volumes) result(outcome)
        type(hpr_state), intent(in) :: state
        real(c_double), intent(out) :: volumes(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_volumes(state, volumes) bind(c, name="hpr_state_get_volumes") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), intent(out) :: volumes(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_volumes(state%ptr, volumes)
    end function

    ! Gets the current bounding box of the mesh.
    function hpr_state_get_bounds(state, lower, upper) result(outcome)
        type(hpr_state), intent(in) :: state
        real(c_double), intent(out) :: lower(3)
        real(c_double), intent(out) :: upper(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_bounds(state, lower, upper) bind(c, &
                    name="hpr_state_get_bounds") result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), intent(out) :: lower(3)
                real(c_double), intent(out) :: upper(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_bounds(state%ptr, lower, upper)
    end function

    ! Sums the conserved quantities over the mesh; per unit depth in plane strain.
    function hpr_state_get_totals(state, mass, momentum, energy) result(outcome)
        type(hpr_state), intent(in) :: state
        real(c_double), intent(out) :: mass
        real(c_double), intent(out) :: energy
        real(c_double), intent(out) :: momentum(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_totals(state, mass, momentum, energy) bind(c, &
                    name="hpr_state_get_totals") result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), intent(out) :: mass
                real(c_double), intent(out) :: energy
                real(c_double), intent(out) :: momentum(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_totals(state%ptr, mass, momentum, energy)
    end function

    ! Sums rho s over the mesh for each scalar s, as hpr_state_get_totals() sums the mass.
    function hpr_state_get_scalar_totals(state, totals) result(outcome)
        type(hpr_state), intent(in) :: state
        real(c_double), intent(out) :: totals(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_scalar_totals(state, totals) bind(c, &
                    name="hpr_state_get_scalar_totals") result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), intent(out) :: totals(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_scalar_totals(state%ptr, totals)
    end function

    ! Sums the conserved quantities over a region, as hpr_state_get_totals() does over the mesh.
    function hpr_state_get_region_totals(state, region, mass, momentum, energy) result(outcome)
        type(hpr_state), intent(in) :: state
        character(*), intent(in) :: region
        real(c_double), intent(out) :: mass
        real(c_double), intent(out) :: energy
        real(c_double), intent(out) :: momentum(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_region_totals(state, region, mass, momentum, energy) bind(c, &
                    name="hpr_state_get_region_totals") result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), intent(out) :: mass
                real(c_double), intent(out) :: energy
                character(kind=c_char), intent(in) :: region(*)
                real(c_double), intent(out) :: momentum(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_region_totals(state%ptr, trim(region)//c_null_char, mass, &
                momentum, energy)
    end function

    ! Gets the current bounding box of a region.
    function hpr_state_get_region_bounds(state, region, lower, upper) result(outcome)
        type(hpr_state), intent(in) :: state
        character(*), intent(in) :: region
        real(c_double), intent(out) :: lower(3)
        real(c_double), intent(out) :: upper(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_region_bounds(state, region, lower, upper) bind(c, &
                    name="hpr_state_get_region_bounds") result(outcome)
                import
                type(c_ptr), value :: state
                character(kind=c_char), intent(in) :: region(*)
                real(c_double), intent(out) :: lower(3)
                real(c_double), intent(out) :: upper(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_region_bounds(state%ptr, trim(region)//c_null_char, lower, upper)
    end function

    ! Gets the external work and the plastic work of all steps so far.
    function hpr_state_get_work(state, external, plastic) result(outcome)
        type(hpr_state), intent(in) :: state
        real(c_double), intent(out) :: external
        real(c_double), intent(out) :: plastic
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_work(state, external, plastic) bind(c, &
                    name="hpr_state_get_work") result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), intent(out) :: external
                real(c_double), intent(out) :: plastic
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_work(state%ptr, external, plastic)
    end function

    ! Gets the external and the plastic work of one material, as hpr_state_get_work() does for all.
    function hpr_state_get_region_work(state, region, external, plastic) result(outcome)
        type(hpr_state), intent(in) :: state
        character(*), intent(in) :: region
        real(c_double), intent(out) :: external
        real(c_double), intent(out) :: plastic
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_region_work(state, region, external, plastic) bind(c, &
                    name="hpr_state_get_region_work") result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), intent(out) :: external
                real(c_double), intent(out) :: plastic
                character(kind=c_char), intent(in) :: region(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_region_work(state%ptr, trim(region)//c_null_char, external, &
                plastic)
    end function

    ! Replaces the tracers: points that each step moves with the material.
    function hpr_state_set_tracers(state, count, positions) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int64_t), intent(in) :: count
        real(c_double), intent(in) :: positions(3, count)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_set_tracers(state, count, positions) bind(c, &
                    name="hpr_state_set_tracers") result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int64_t), value :: count
                real(c_double), intent(in) :: positions(3, count)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_set_tracers(state%ptr, count, positions)
    end function

    ! Gets the number of tracers.
    function hpr_state_get_tracer_count(state, count) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int64_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_tracer_count(state, count) bind(c, &
                    name="hpr_state_get_tracer_count") result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int64_t), intent(out) :: count
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_tracer_count(state%ptr, count)
    end function

    ! Gets the tracers.
    function hpr_state_get_tracers(state, positions, velocities) result(outcome)
        type(hpr_state), intent(in) :: state
        real(c_double), intent(out) :: positions(3, *)
        real(c_double), intent(out) :: velocities(3, *)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_tracers(state, positions, velocities) bind(c, &
                    name="hpr_state_get_tracers") result(outcome)
                import
                type(c_ptr), value :: state
                real(c_double), intent(out) :: positions(3, *)
                real(c_double), intent(out) :: velocities(3, *)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_tracers(state%ptr, positions, velocities)
    end function

    ! Gets the size of the buffer that hpr_state_save() fills.
    function hpr_state_get_saved_size(state, bytes) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int64_t), intent(out) :: bytes
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_get_saved_size(state, bytes) bind(c, &
                    name="hpr_state_get_saved_size") result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int64_t), intent(out) :: bytes
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_get_saved_size(state%ptr, bytes)
    end function

    ! Saves a state to a portable, versioned and checksummed buffer.
    function hpr_state_save(state, bytes, buffer) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int64_t), intent(in) :: bytes
        integer(c_int8_t), intent(out) :: buffer(bytes)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_save(state, bytes, buffer) bind(c, name="hpr_state_save") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int64_t), value :: bytes
                integer(c_int8_t), intent(out) :: buffer(bytes)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_save(state%ptr, bytes, buffer)
    end function

    ! Loads a state that was saved with the same mesh and material.
    function hpr_state_load(state, bytes, buffer) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int64_t), intent(in) :: bytes
        integer(c_int8_t), intent(in) :: buffer(bytes)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_state_load(state, bytes, buffer) bind(c, name="hpr_state_load") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int64_t), value :: bytes
                integer(c_int8_t), intent(in) :: buffer(bytes)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_state_load(state%ptr, bytes, buffer)
    end function

    ! Saves a state in pieces, which together are the bytes of hpr_state_save().
    function hpr_state_write(state, function, data) result(outcome)
        type(hpr_state), intent(in) :: state
        procedure(hpr_write_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_state_write(state, function, data) bind(c, name="hpr_state_write") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_state_write(state%ptr, c_funloc(function), c_data)
    end function

    ! Loads a state in pieces, as hpr_state_load() does from one buffer.
    function hpr_state_read(state, bytes, function, data) result(outcome)
        type(hpr_state), intent(in) :: state
        integer(c_int64_t), intent(in) :: bytes
        procedure(hpr_read_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_state_read(state, bytes, function, data) bind(c, name="hpr_state_read") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                integer(c_int64_t), value :: bytes
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_state_read(state%ptr, bytes, c_funloc(function), c_data)
    end function

    ! Describes a status code in a few words.
    function hpr_status_string(status) result(outcome)
        integer(hpr_status), intent(in) :: status
        character(:), allocatable :: outcome
        interface
            function c_hpr_status_string(status) bind(c, name="hpr_status_string") result(outcome)
                import
                integer(hpr_status), value :: status
                type(c_ptr) :: outcome
            end function
        end interface
        call copy_string(c_hpr_status_string(status), outcome)
    end function

    ! Creates an update.
    function hpr_update_create(nodal, update) result(outcome)
        type(hpr_nodal), intent(in) :: nodal
        type(hpr_update), intent(out) :: update
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_create(nodal, update) bind(c, name="hpr_update_create") &
                    result(outcome)
                import
                type(c_ptr), value :: nodal
                type(c_ptr), intent(inout) :: update
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_create(nodal%ptr, update%ptr)
    end function

    ! Releases an update.
    subroutine hpr_update_destroy(update)
        type(hpr_update), intent(inout) :: update
        interface
            subroutine c_hpr_update_destroy(update) bind(c, name="hpr_update_destroy")
                import
                type(c_ptr), intent(inout) :: update
            end subroutine
        end interface
        call c_hpr_update_destroy(update%ptr)
    end subroutine

    ! Chooses the flux.
    function hpr_update_set_flux(update, flux) result(outcome)
        type(hpr_update), intent(in) :: update
        integer(hpr_flux), intent(in) :: flux
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_set_flux(update, flux) bind(c, name="hpr_update_set_flux") &
                    result(outcome)
                import
                type(c_ptr), value :: update
                integer(hpr_flux), value :: flux
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_set_flux(update%ptr, flux)
    end function

    ! Gives the fluxes of mass, momentum and energy between the cells of each material.
    function hpr_update_set_flux_callback(update, function, data) result(outcome)
        type(hpr_update), intent(in) :: update
        procedure(hpr_flux_fn) :: function
        type(c_ptr), intent(in), optional :: data
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_data
        interface
            function c_hpr_update_set_flux_callback(update, function, data) bind(c, &
                    name="hpr_update_set_flux_callback") result(outcome)
                import
                type(c_ptr), value :: update
                type(c_funptr), value :: function
                type(c_ptr), value :: data
                integer(hpr_status) :: outcome
            end function
        end interface
        c_data = c_null_ptr
        if (present(data)) c_data = data
        outcome = c_hpr_update_set_flux_callback(update%ptr, c_funloc(function), c_data)
    end function

    ! Sets the CFL number: dt = cfl * insphere diameter / wave speed relative to the mesh.
    function hpr_update_set_cfl(update, cfl) result(outcome)
        type(hpr_update), intent(in) :: update
        real(c_double), intent(in) :: cfl
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_set_cfl(update, cfl) bind(c, name="hpr_update_set_cfl") &
                    result(outcome)
                import
                type(c_ptr), value :: update
                real(c_double), value :: cfl
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_set_cfl(update%ptr, cfl)
    end function

    ! Limits the relative change of a cell's volume in one step.
    function hpr_update_set_max_volume_change(update, change) result(outcome)
        type(hpr_update), intent(in) :: update
        real(c_double), intent(in) :: change
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_set_max_volume_change(update, change) bind(c, &
                    name="hpr_update_set_max_volume_change") result(outcome)
                import
                type(c_ptr), value :: update
                real(c_double), value :: change
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_set_max_volume_change(update%ptr, change)
    end function

    ! Chooses whether cells whose new values are not valid are recomputed at first order.
    function hpr_update_set_fallback(update, enabled) result(outcome)
        type(hpr_update), intent(in) :: update
        integer(c_int32_t), intent(in) :: enabled
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_set_fallback(update, enabled) bind(c, &
                    name="hpr_update_set_fallback") result(outcome)
                import
                type(c_ptr), value :: update
                integer(c_int32_t), value :: enabled
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_set_fallback(update%ptr, enabled)
    end function

    ! Computes the largest safe time step.
    function hpr_update_stable_dt(update, state, nodal, dt) result(outcome)
        type(hpr_update), intent(in) :: update
        type(hpr_state), intent(in) :: state
        type(hpr_nodal), intent(in) :: nodal
        real(c_double), intent(out) :: dt
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_stable_dt(update, state, nodal, dt) bind(c, &
                    name="hpr_update_stable_dt") result(outcome)
                import
                type(c_ptr), value :: update
                type(c_ptr), value :: state
                type(c_ptr), value :: nodal
                real(c_double), intent(out) :: dt
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_stable_dt(update%ptr, state%ptr, nodal%ptr, dt)
    end function

    ! Tells what limited the latest hpr_update_stable_dt().
    function hpr_update_get_limit(update, limit, cell, position) result(outcome)
        type(hpr_update), intent(in) :: update
        integer(hpr_limit), intent(out) :: limit
        integer(c_int64_t), intent(out) :: cell
        real(c_double), intent(out) :: position(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_get_limit(update, limit, cell, position) bind(c, &
                    name="hpr_update_get_limit") result(outcome)
                import
                type(c_ptr), value :: update
                integer(hpr_limit), intent(out) :: limit
                integer(c_int64_t), intent(out) :: cell
                real(c_double), intent(out) :: position(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_get_limit(update%ptr, limit, cell, position)
    end function

    ! Advances the state over the predictor's step.
    function hpr_update_apply(update, predictor, nodal, state) result(outcome)
        type(hpr_update), intent(in) :: update
        type(hpr_predictor), intent(in) :: predictor
        type(hpr_nodal), intent(in) :: nodal
        type(hpr_state), intent(in) :: state
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_apply(update, predictor, nodal, state) bind(c, &
                    name="hpr_update_apply") result(outcome)
                import
                type(c_ptr), value :: update
                type(c_ptr), value :: predictor
                type(c_ptr), value :: nodal
                type(c_ptr), value :: state
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_apply(update%ptr, predictor%ptr, nodal%ptr, state%ptr)
    end function

    ! Gets a count.
    function hpr_update_get_count(update, what, count) result(outcome)
        type(hpr_update), intent(in) :: update
        integer(hpr_update_count), intent(in) :: what
        integer(c_int64_t), intent(out) :: count
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_get_count(update, what, count) bind(c, &
                    name="hpr_update_get_count") result(outcome)
                import
                type(c_ptr), value :: update
                integer(hpr_update_count), value :: what
                integer(c_int64_t), intent(out) :: count
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_get_count(update%ptr, what, count)
    end function

    ! Gets the force of the material on a boundary, averaged over the latest accepted step.
    function hpr_update_get_force(update, group, force) result(outcome)
        type(hpr_update), intent(in) :: update
        character(*), intent(in) :: group
        real(c_double), intent(out) :: force(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_get_force(update, group, force) bind(c, &
                    name="hpr_update_get_force") result(outcome)
                import
                type(c_ptr), value :: update
                character(kind=c_char), intent(in) :: group(*)
                real(c_double), intent(out) :: force(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_get_force(update%ptr, trim(group)//c_null_char, force)
    end function

    ! Gets the mass and the heat that enter through a boundary, averaged over the latest accepted
    ! step.
    function hpr_update_get_flows(update, group, mass, heat) result(outcome)
        type(hpr_update), intent(in) :: update
        character(*), intent(in) :: group
        real(c_double), intent(out) :: mass
        real(c_double), intent(out) :: heat
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_get_flows(update, group, mass, heat) bind(c, &
                    name="hpr_update_get_flows") result(outcome)
                import
                type(c_ptr), value :: update
                real(c_double), intent(out) :: mass
                real(c_double), intent(out) :: heat
                character(kind=c_char), intent(in) :: group(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_get_flows(update%ptr, trim(group)//c_null_char, mass, heat)
    end function

    ! Describes each face of a boundary, averaged over the latest accepted step.
    function hpr_update_get_surface(update, group, rows) result(outcome)
        type(hpr_update), intent(in) :: update
        character(*), intent(in) :: group
        real(c_double), intent(out) :: rows(13, *)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_get_surface(update, group, rows) bind(c, &
                    name="hpr_update_get_surface") result(outcome)
                import
                type(c_ptr), value :: update
                character(kind=c_char), intent(in) :: group(*)
                real(c_double), intent(out) :: rows(13, *)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_get_surface(update%ptr, trim(group)//c_null_char, rows)
    end function

    ! Gets the force of one material on another, averaged over the latest accepted step.
    function hpr_update_get_interface_force(update, region, other, force) result(outcome)
        type(hpr_update), intent(in) :: update
        character(*), intent(in) :: region
        character(*), intent(in) :: other
        real(c_double), intent(out) :: force(3)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_get_interface_force(update, region, other, force) bind(c, &
                    name="hpr_update_get_interface_force") result(outcome)
                import
                type(c_ptr), value :: update
                character(kind=c_char), intent(in) :: region(*)
                character(kind=c_char), intent(in) :: other(*)
                real(c_double), intent(out) :: force(3)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_get_interface_force(update%ptr, trim(region)//c_null_char, &
                trim(other)//c_null_char, force)
    end function

    ! Gets a load on each face of a group, averaged over the face and the latest accepted step.
    function hpr_update_get_face_values(update, group, load, values, areas) result(outcome)
        type(hpr_update), intent(in) :: update
        character(*), intent(in) :: group
        integer(hpr_load), intent(in) :: load
        real(c_double), intent(out) :: values(*)
        real(c_double), intent(out), target, optional :: areas(*)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_areas
        interface
            function c_hpr_update_get_face_values(update, group, load, values, areas) bind(c, &
                    name="hpr_update_get_face_values") result(outcome)
                import
                type(c_ptr), value :: update
                integer(hpr_load), value :: load
                type(c_ptr), value :: areas
                character(kind=c_char), intent(in) :: group(*)
                real(c_double), intent(out) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_areas = c_null_ptr
        if (present(areas)) c_areas = c_loc(areas)
        outcome = c_hpr_update_get_face_values(update%ptr, trim(group)//c_null_char, load, values, &
                c_areas)
    end function

    ! Gets a load at each node of a group, as the mean by area of the group's faces around it.
    function hpr_update_get_node_values(update, group, load, values, areas) result(outcome)
        type(hpr_update), intent(in) :: update
        character(*), intent(in) :: group
        integer(hpr_load), intent(in) :: load
        real(c_double), intent(out) :: values(*)
        real(c_double), intent(out), target, optional :: areas(*)
        integer(hpr_status) :: outcome
        type(c_ptr) :: c_areas
        interface
            function c_hpr_update_get_node_values(update, group, load, values, areas) bind(c, &
                    name="hpr_update_get_node_values") result(outcome)
                import
                type(c_ptr), value :: update
                integer(hpr_load), value :: load
                type(c_ptr), value :: areas
                character(kind=c_char), intent(in) :: group(*)
                real(c_double), intent(out) :: values(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        c_areas = c_null_ptr
        if (present(areas)) c_areas = c_loc(areas)
        outcome = c_hpr_update_get_node_values(update%ptr, trim(group)//c_null_char, load, values, &
                c_areas)
    end function

    ! Gets the mass that left every cell through each of its faces per unit time in the latest step.
    function hpr_update_get_mass_fluxes(update, fluxes) result(outcome)
        type(hpr_update), intent(in) :: update
        real(c_double), intent(out) :: fluxes(*)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_update_get_mass_fluxes(update, fluxes) bind(c, &
                    name="hpr_update_get_mass_fluxes") result(outcome)
                import
                type(c_ptr), value :: update
                real(c_double), intent(out) :: fluxes(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_update_get_mass_fluxes(update%ptr, fluxes)
    end function

    ! Gets the version of the library that is running. Any of the results may be NULL.
    subroutine hpr_version(major, minor, patch)
        integer(c_int32_t), intent(out), target, optional :: major
        integer(c_int32_t), intent(out), target, optional :: minor
        integer(c_int32_t), intent(out), target, optional :: patch
        type(c_ptr) :: c_major
        type(c_ptr) :: c_minor
        type(c_ptr) :: c_patch
        interface
            subroutine c_hpr_version(major, minor, patch) bind(c, name="hpr_version")
                import
                type(c_ptr), value :: major
                type(c_ptr), value :: minor
                type(c_ptr), value :: patch
            end subroutine
        end interface
        c_major = c_null_ptr
        if (present(major)) c_major = c_loc(major)
        c_minor = c_null_ptr
        if (present(minor)) c_minor = c_loc(minor)
        c_patch = c_null_ptr
        if (present(patch)) c_patch = c_loc(patch)
        call c_hpr_version(c_major, c_minor, c_patch)
    end subroutine

    ! Writes the moved mesh and its cell fields as a binary VTU file.
    function hpr_vtu_write(state, path) result(outcome)
        type(hpr_state), intent(in) :: state
        character(*), intent(in) :: path
        integer(hpr_status) :: outcome
        interface
            function c_hpr_vtu_write(state, path) bind(c, name="hpr_vtu_write") result(outcome)
                import
                type(c_ptr), value :: state
                character(kind=c_char), intent(in) :: path(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_vtu_write(state%ptr, trim(path)//c_null_char)
    end function

    ! Creates a writer, to which the host then adds fields. Under MPI every process makes its calls.
    function hpr_writer_create(state, writer) result(outcome)
        type(hpr_state), intent(in) :: state
        type(hpr_writer), intent(out) :: writer
        integer(hpr_status) :: outcome
        interface
            function c_hpr_writer_create(state, writer) bind(c, name="hpr_writer_create") &
                    result(outcome)
                import
                type(c_ptr), value :: state
                type(c_ptr), intent(inout) :: writer
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_writer_create(state%ptr, writer%ptr)
    end function

    ! Releases a writer.
    subroutine hpr_writer_destroy(writer)
        type(hpr_writer), intent(inout) :: writer
        interface
            subroutine c_hpr_writer_destroy(writer) bind(c, name="hpr_writer_destroy")
                import
                type(c_ptr), intent(inout) :: writer
            end subroutine
        end interface
        call c_hpr_writer_destroy(writer%ptr)
    end subroutine

    ! Adds a field of the cells to all later files, or replaces the one of that name.
    function hpr_writer_set_cell_field(writer, name, components, values) result(outcome)
        type(hpr_writer), intent(in) :: writer
        character(*), intent(in) :: name
        integer(c_int32_t), intent(in) :: components
        real(c_double), intent(in) :: values(components, *)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_writer_set_cell_field(writer, name, components, values) bind(c, &
                    name="hpr_writer_set_cell_field") result(outcome)
                import
                type(c_ptr), value :: writer
                integer(c_int32_t), value :: components
                character(kind=c_char), intent(in) :: name(*)
                real(c_double), intent(in) :: values(components, *)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_writer_set_cell_field(writer%ptr, trim(name)//c_null_char, components, &
                values)
    end function

    ! Adds a field of the nodes to all later files, or replaces the one of that name.
    function hpr_writer_set_node_field(writer, name, components, values) result(outcome)
        type(hpr_writer), intent(in) :: writer
        character(*), intent(in) :: name
        integer(c_int32_t), intent(in) :: components
        real(c_double), intent(in) :: values(components, *)
        integer(hpr_status) :: outcome
        interface
            function c_hpr_writer_set_node_field(writer, name, components, values) bind(c, &
                    name="hpr_writer_set_node_field") result(outcome)
                import
                type(c_ptr), value :: writer
                integer(c_int32_t), value :: components
                character(kind=c_char), intent(in) :: name(*)
                real(c_double), intent(in) :: values(components, *)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_writer_set_node_field(writer%ptr, trim(name)//c_null_char, components, &
                values)
    end function

    ! Writes the state as it is now, as hpr_vtu_write() does, with the host's fields.
    function hpr_writer_write(writer, path) result(outcome)
        type(hpr_writer), intent(in) :: writer
        character(*), intent(in) :: path
        integer(hpr_status) :: outcome
        interface
            function c_hpr_writer_write(writer, path) bind(c, name="hpr_writer_write") &
                    result(outcome)
                import
                type(c_ptr), value :: writer
                character(kind=c_char), intent(in) :: path(*)
                integer(hpr_status) :: outcome
            end function
        end interface
        outcome = c_hpr_writer_write(writer%ptr, trim(path)//c_null_char)
    end function

    ! Copies a C string.
    subroutine copy_string(address, string)
        type(c_ptr), intent(in) :: address
        character(:), allocatable, intent(out) :: string
        character(kind=c_char), pointer :: letters(:)
        integer :: i
        interface
            function strlen(address) bind(c, name="strlen")
                import
                type(c_ptr), value :: address
                integer(c_size_t) :: strlen
            end function
        end interface
        if (.not. c_associated(address)) then
            string = ""
            return
        end if
        call c_f_pointer(address, letters, [strlen(address)])
        allocate (character(size(letters)) :: string)
        do i = 1, size(letters)
            string(i:i) = letters(i)
        end do
    end subroutine
end module
