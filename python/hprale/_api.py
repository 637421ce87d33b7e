# Made from the C headers by `make generate`; do not edit.
"""A class for each handle."""

from __future__ import annotations

from os import PathLike
from typing import Callable, NamedTuple, Sequence
from numpy.typing import ArrayLike
from . import _calls
from ._constants import (
    BoundaryType, Discretization, Field, Flux, Frame, Isa, Limit, Load, MeshCount, Motion,
    NodalMethod, ReconCount, ReconMethod, SolverCount, Status, UpdateCount, Variable,
)
from ._handle import Handle
from ._types import Floats, Integers, Rows

__all__ = [
    "FaceFn", "DistanceFn", "PressureFn", "TemperatureFn", "PrimitiveFn", "ValueFn", "ScalarFn",
    "RelaxationFn", "FlowStressFn", "PotentialFn", "SourceFn", "CellSourceFn", "CellPrimitiveFn",
    "WriteFn", "ReadFn", "FluxFn", "BasisNodesResult", "ContactPressureResult",
    "ContactMotionResult", "EosEvaluateResult", "MeshWorstCellResult", "MeshGroupResult",
    "MeshGroupFacesResult", "MeshFindTouchingResult", "MeshRegionResult", "PotentialEvaluateResult",
    "ReconRegionEnergiesResult", "SolverHandlesResult", "StateStepsResult",
    "StateVariableOffsetResult", "StateBoundsResult", "StateTotalsResult",
    "StateRegionTotalsResult", "StateRegionBoundsResult", "StateWorkResult",
    "StateRegionWorkResult", "StateTracersResult", "UpdateLimitResult", "UpdateFlowsResult",
    "UpdateFaceValuesResult", "UpdateNodeValuesResult", "VersionResult", "Boundary", "Contact",
    "Context", "Eos", "Material", "Mesh", "Nodal", "Potential", "Predictor", "Recon", "Solver",
    "State", "Update", "Writer", "load_components", "isa_string", "field_components",
    "field_string", "status_string", "version",
]


FaceFn = Callable[[Integers, Floats, Floats, Floats, float], ArrayLike]
DistanceFn = Callable[[Floats], tuple[ArrayLike, ArrayLike]]
PressureFn = Callable[[Floats, Floats], tuple[ArrayLike, ArrayLike, ArrayLike]]
TemperatureFn = Callable[[Floats, Floats], tuple[ArrayLike, ArrayLike]]
PrimitiveFn = Callable[..., Rows]
ValueFn = Callable[[Floats, float], ArrayLike]
ScalarFn = Callable[[Floats, float], ArrayLike]
RelaxationFn = Callable[[Floats, Floats, Floats], ArrayLike]
FlowStressFn = Callable[[Floats, Floats, Floats, Floats], ArrayLike]
PotentialFn = Callable[[Floats, Floats], tuple[ArrayLike, ArrayLike, ArrayLike]]
SourceFn = Callable[[Floats, float, Floats, Floats, Floats], tuple[ArrayLike, ArrayLike]]
CellSourceFn = Callable[
    [Integers, Floats, float, Floats, Floats, Floats, Floats, Floats], tuple[ArrayLike, ArrayLike],
]
CellPrimitiveFn = Callable[[Integers, Floats, float], Rows]
WriteFn = Callable[[bytes], object]
ReadFn = Callable[[int], bytes]
FluxFn = Callable[[Floats, Floats, Floats, Floats], ArrayLike]


class BasisNodesResult(NamedTuple):
    """What Mesh.basis_get_nodes() returns."""

    coordinates: Floats
    weights: Floats


class ContactPressureResult(NamedTuple):
    """What Contact.get_pressure() returns."""

    mean: float
    peak: float
    area: float


class ContactMotionResult(NamedTuple):
    """What Contact.get_motion() returns."""

    displacement: Floats
    velocity: Floats


class EosEvaluateResult(NamedTuple):
    """What Eos.evaluate() returns."""

    pressure: Floats
    sound_speed: Floats
    temperature: Floats


class MeshWorstCellResult(NamedTuple):
    """What Mesh.get_worst_cell() returns."""

    cell: int
    quality: float
    position: Floats


class MeshGroupResult(NamedTuple):
    """What Mesh.get_group() returns."""

    name: str
    tag: int
    face_count: int


class MeshGroupFacesResult(NamedTuple):
    """What Mesh.get_group_faces() returns."""

    face_nodes: Integers
    face_cells: Integers


class MeshFindTouchingResult(NamedTuple):
    """What Mesh.find_touching() returns."""

    face_count: int
    position: Floats


class MeshRegionResult(NamedTuple):
    """What Mesh.get_region() returns."""

    name: str
    tag: int
    cell_count: int


class PotentialEvaluateResult(NamedTuple):
    """What Potential.evaluate() returns."""

    energy: Floats
    sigma: Floats


class ReconRegionEnergiesResult(NamedTuple):
    """What Recon.get_region_energies() returns."""

    kinetic: float
    elastic: float


class SolverHandlesResult(NamedTuple):
    """What Solver.get_handles() returns."""

    recon: Recon
    predictor: Predictor
    nodal: Nodal
    update: Update


class StateStepsResult(NamedTuple):
    """What State.get_steps() returns."""

    steps: int
    dt: float


class StateVariableOffsetResult(NamedTuple):
    """What State.get_variable_offset() returns."""

    offset: int
    count: int  # type: ignore[assignment]


class StateBoundsResult(NamedTuple):
    """What State.get_bounds() returns."""

    lower: Floats
    upper: Floats


class StateTotalsResult(NamedTuple):
    """What State.get_totals() returns."""

    mass: float
    momentum: Floats
    energy: float


class StateRegionTotalsResult(NamedTuple):
    """What State.get_region_totals() returns."""

    mass: float
    momentum: Floats
    energy: float


class StateRegionBoundsResult(NamedTuple):
    """What State.get_region_bounds() returns."""

    lower: Floats
    upper: Floats


class StateWorkResult(NamedTuple):
    """What State.get_work() returns."""

    external: float
    plastic: float


class StateRegionWorkResult(NamedTuple):
    """What State.get_region_work() returns."""

    external: float
    plastic: float


class StateTracersResult(NamedTuple):
    """What State.get_tracers() returns."""

    positions: Floats
    velocities: Floats


class UpdateLimitResult(NamedTuple):
    """What Update.get_limit() returns."""

    limit: Limit
    cell: int
    position: Floats


class UpdateFlowsResult(NamedTuple):
    """What Update.get_flows() returns."""

    mass: float
    heat: float


class UpdateFaceValuesResult(NamedTuple):
    """What Update.get_face_values() returns."""

    values: Floats
    areas: Floats


class UpdateNodeValuesResult(NamedTuple):
    """What Update.get_node_values() returns."""

    values: Floats
    areas: Floats


class VersionResult(NamedTuple):
    """What version() returns."""

    major: int
    minor: int
    patch: int


class Boundary(Handle, kind="hpr_boundary"):
    """The conditions on all boundaries of a mesh.

    Boundary conditions.

    A condition is set on a group of the mesh, given by its name or by its tag in decimal. The
    name "default" stands for every face that has no other condition. Every boundary face needs
    exactly one. Values may be changed between steps.
    """

    def __init__(self, mesh: Mesh) -> None:
        """Creates a set of boundary conditions, with none set. A periodic box needs none.

        In C it is hpr_boundary_create(3).

        Args:
            mesh: retained
        """
        self._reference = _calls.call("hpr_boundary_create", mesh)._reference

    def get_mesh(self) -> Mesh:
        """Gets the mesh whose faces and nodes the conditions' arrays follow.

        It is the one that they were created with, until they serve in a step of a state with
        another.

        In C it is hpr_boundary_get_mesh(3).

        Returns:
            mesh: a new reference, which hpr_mesh_destroy() releases
        """
        return _calls.call("hpr_boundary_get_mesh", self)

    def set_type(self, group: str | int, type: BoundaryType | int | str) -> None:
        """Sets the type of a group's condition, and clears its values.

        In C it is hpr_boundary_set_type(3).

        Args:
            group: a name, a tag or "default"
            type: a BoundaryType constant
        """
        _calls.call("hpr_boundary_set_type", self, group, type)

    def set_velocity(self, group: str | int, velocity: ArrayLike) -> None:
        """Gives a wall or an inflow a uniform velocity.

        At an inflow it replaces any mass flow.

        In C it is hpr_boundary_set_velocity(3).

        Args:
            group: a slip or no-slip wall, or of type HPR_BOUNDARY_INFLOW
            velocity: [3] the velocity (m/s)
        """
        _calls.call("hpr_boundary_set_velocity", self, group, velocity)

    def set_velocity_callback(self, group: str | int, function: ValueFn) -> None:
        """Gives a wall or an inflow a velocity that varies in space and time.

        In C it is hpr_boundary_set_velocity_callback(3).

        Args:
            group: a slip or no-slip wall, or of type HPR_BOUNDARY_INFLOW
            function: returns vectors; called as f(points, time) -> values[count][3]
        """
        _calls.call("hpr_boundary_set_velocity_callback", self, group, function)

    def set_mass_flow(self, group: str | int, flow: float) -> None:
        """Gives an inflow a total mass flow, in place of any velocity.

        The fluid enters along the normal, with the same mass flux on all of the group's present
        area. The pressure is that which the flow inside asks for. The scalars are those of the
        fluid that was there at first.

        In C it is hpr_boundary_set_mass_flow(3).

        Args:
            group: of type HPR_BOUNDARY_INFLOW
            flow: positive inwards; in axisymmetry through the whole ring (kg/s, or kg/(m s) in
                the plane)
        """
        _calls.call("hpr_boundary_set_mass_flow", self, group, flow)

    def set_mass_flow_callback(self, group: str | int, function: ScalarFn) -> None:
        """Gives an inflow a total mass flow that varies in time.

        The mass flux at a point is the function's value there, over the group's present area. So
        if the value varies in space too, the total is its mean.

        In C it is hpr_boundary_set_mass_flow_callback(3).

        Args:
            group: of type HPR_BOUNDARY_INFLOW
            function: returns the flows; called as f(points, time) -> values[count]
        """
        _calls.call("hpr_boundary_set_mass_flow_callback", self, group, function)

    def set_pressure(self, group: str | int, pressure: float) -> None:
        """Sets a uniform pressure on a loaded surface or at an open side.

        On a loaded surface it adds to any traction. At an open side it is the static pressure.

        What flows in at an open side has the entropy, the scalars and the velocity along the
        side of the fluid that was there at first. A supersonic outflow ignores the pressure,
        unless that is high enough to push a shock upstream.

        In C it is hpr_boundary_set_pressure(3).

        Args:
            group: of type BoundaryType.TRACTION or BoundaryType.PRESSURE
            pressure: positive to push inwards (Pa)
        """
        _calls.call("hpr_boundary_set_pressure", self, group, pressure)

    def set_pressure_callback(self, group: str | int, function: ScalarFn) -> None:
        """Gives a surface or an open side a pressure that varies in space and time.

        In C it is hpr_boundary_set_pressure_callback(3).

        Args:
            group: of type BoundaryType.TRACTION or BoundaryType.PRESSURE
            function: returns the pressures; called as f(points, time) -> values[count]
        """
        _calls.call("hpr_boundary_set_pressure_callback", self, group, function)

    def set_traction(self, group: str | int, traction: ArrayLike) -> None:
        """Loads a surface with a uniform traction.

        It acts on the present area, so the total force changes as the surface stretches.

        In C it is hpr_boundary_set_traction(3).

        Args:
            group: of type BoundaryType.TRACTION
            traction: [3] the force on the material per unit of current area (Pa)
        """
        _calls.call("hpr_boundary_set_traction", self, group, traction)

    def set_traction_callback(self, group: str | int, function: ValueFn) -> None:
        """Loads a surface with a traction that varies in space and time.

        In C it is hpr_boundary_set_traction_callback(3).

        Args:
            group: of type BoundaryType.TRACTION
            function: returns vectors; called as f(points, time) -> values[count][3]
        """
        _calls.call("hpr_boundary_set_traction_callback", self, group, function)

    def set_force(self, group: str | int, force: ArrayLike) -> None:
        """Loads a surface with a total force, in place of any traction.

        In each step the force is spread evenly over the group's present area, so it stays the
        same while the surface stretches or turns. In the plane it is per unit depth. In
        axisymmetry it is that on the whole ring, and its x is the radial traction times the
        area.

        In C it is hpr_boundary_set_force(3).

        Args:
            group: of type BoundaryType.TRACTION
            force: [3] on the material (N)
        """
        _calls.call("hpr_boundary_set_force", self, group, force)

    def set_force_callback(self, group: str | int, function: ValueFn) -> None:
        """Loads a surface with a total force that varies in time.

        The traction at a point is the function's value there, over the group's present area. So
        if the value varies in space too, the total force is its mean.

        In C it is hpr_boundary_set_force_callback(3).

        Args:
            group: of type BoundaryType.TRACTION
            function: returns vectors; called as f(points, time) -> values[count][3]
        """
        _calls.call("hpr_boundary_set_force_callback", self, group, function)

    def set_temperature(self, group: str | int, temperature: float) -> None:
        """Holds a boundary at a temperature, in place of any heat flux.

        Beside a wall or a surface the material must conduct heat. At an inflow it is the static
        temperature of what enters, and must be given.

        In C it is hpr_boundary_set_temperature(3).

        Args:
            group: a wall, or of type BoundaryType.TRACTION or HPR_BOUNDARY_INFLOW
            temperature: positive (K)
        """
        _calls.call("hpr_boundary_set_temperature", self, group, temperature)

    def set_temperature_callback(self, group: str | int, function: ScalarFn) -> None:
        """Gives a boundary a temperature that varies in space and time.

        In C it is hpr_boundary_set_temperature_callback(3).

        Args:
            group: a wall, or of type BoundaryType.TRACTION or HPR_BOUNDARY_INFLOW
            function: returns the temperatures; called as f(points, time) -> values[count]
        """
        _calls.call("hpr_boundary_set_temperature_callback", self, group, function)

    def set_heat_flux(self, group: str | int, flux: float) -> None:
        """Passes heat through a wall or a surface, in place of any temperature.

        The material must conduct heat. The flux is per unit of the present area.

        In C it is hpr_boundary_set_heat_flux(3).

        Args:
            group: a wall, or of type BoundaryType.TRACTION
            flux: positive to heat the material (W/m^2)
        """
        _calls.call("hpr_boundary_set_heat_flux", self, group, flux)

    def set_heat_flux_callback(self, group: str | int, function: ScalarFn) -> None:
        """Gives a wall or a surface a heat flux that varies in space and time.

        In C it is hpr_boundary_set_heat_flux_callback(3).

        Args:
            group: a wall, or of type BoundaryType.TRACTION
            function: returns the fluxes; called as f(points, time) -> values[count]
        """
        _calls.call("hpr_boundary_set_heat_flux_callback", self, group, function)

    def set_state_callback(self, group: str | int, function: PrimitiveFn) -> None:
        """Gives the material outside a boundary.

        For BoundaryType.RESERVOIR it is the fluid at rest in the tank. That flows in along the
        normal, with the tank's entropy and total enthalpy, and at most at the speed of sound.
        Fluid that flows back into the tank leaves at the tank's pressure.

        In C it is hpr_boundary_set_state_callback(3).

        Args:
            group: of type BoundaryType.STATE or BoundaryType.RESERVOIR
            function: describes the material; called as f(points, time) -> rows[count][stride]
        """
        _calls.call("hpr_boundary_set_state_callback", self, group, function)

    def set_face_values(self, group: str | int, load: Load | int | str, values: ArrayLike) -> None:
        """Gives a group a load that is uniform on each face. It holds until it is set again.

        The group must have a type that takes this load, as for Boundary.set_velocity(),
        Boundary.set_pressure() and their kin. The values replace any earlier ones of the same
        load, however those were given. The faces are in the order of Mesh.get_group_faces().

        Under MPI every process calls this, with the faces that it has.

        In C it is hpr_boundary_set_face_values(3).

        Args:
            group: a name or a tag
            load: a Load constant
            values: [group faces][components] copied
        """
        _calls.call("hpr_boundary_set_face_values", self, group, load, values)

    def set_node_values(self, group: str | int, load: Load | int | str, values: ArrayLike) -> None:
        """Gives a group a load that is linear between its nodes. It holds until it is set again.

        It is otherwise as Boundary.set_face_values(). The nodes are in the order of
        Mesh.get_group_nodes().

        Under MPI every process calls this. Those that share a node give it the same value.

        In C it is hpr_boundary_set_node_values(3).

        Args:
            group: a name or a tag
            load: a Load constant
            values: [group nodes][components] copied
        """
        _calls.call("hpr_boundary_set_node_values", self, group, load, values)

    def set_face_callback(self, group: str | int, load: Load | int | str, function: FaceFn) -> None:
        """Gives a group a load from a function of each point's face, normal and initial position.

        It is otherwise as Boundary.set_face_values().

        In C it is hpr_boundary_set_face_callback(3).

        Args:
            group: a name or a tag
            load: a Load constant
            function: returns the load; called as f(faces, points, normals, initial_points, time)
                -> values[count][components]
        """
        _calls.call("hpr_boundary_set_face_callback", self, group, load, function)

    def check(self) -> None:
        """Checks that every boundary face has one complete condition. Each step does so too.

        In C it is hpr_boundary_check(3).

        Raises:
            ArgumentError, with the face's position and groups in the message, if one has not
        """
        _calls.call("hpr_boundary_check", self)


class Contact(Handle, kind="hpr_contact"):
    """What surfaces can touch.

    Contact: of free and loaded surfaces with rigid obstacles, and with one another.

    Contact presses just enough to keep a gap from closing past zero, and never pulls. It has no
    stiffness to choose, and does not shorten the step. It acts on the boundaries of type
    BoundaryType.TRACTION, once it has been given to Nodal.set_contact(). Obstacles are numbered
    from 0, and the state holds where they are. Under MPI every process makes the same calls.

    The nodes of those boundaries are held outside what they touch. If walls force one deep
    inside all the same, Nodal.compute() returns Retry.
    """

    def __init__(self, state: State) -> None:
        """Creates a handle with no obstacles, and with no contact between bodies.

        The state grows by what contact keeps between steps, so call State.get_saved_size() only
        after this.

        In C it is hpr_contact_create(3).

        Args:
            state: the state that is to be advanced; its mesh is retained
        """
        self._reference = _calls.call("hpr_contact_create", state)._reference

    def set_bodies(self, enabled: bool, friction: float) -> None:
        """Lets surfaces touch one another, also those of one body. Their meshes need not match.

        In C it is hpr_contact_set_bodies(3).

        Args:
            enabled: BODIES_NONE, the default, BODIES_ALL or BODIES_SOLIDS
            friction: Coulomb's coefficient between them; 0 for none
        """
        _calls.call("hpr_contact_set_bodies", self, enabled, friction)

    def add_plane(self, point: ArrayLike, normal: ArrayLike) -> int:
        """Adds an obstacle that fills all space behind a plane.

        In C it is hpr_contact_add_plane(3).

        Args:
            point: [3] on the plane
            normal: [3] of any length, towards the material

        Returns:
            obstacle: its number
        """
        return _calls.call("hpr_contact_add_plane", self, point, normal)

    def add_sphere(self, centre: ArrayLike, radius: float) -> int:
        """Adds a sphere.

        In plane strain it stands for a cylinder along z. In axisymmetry it stands for a torus,
        unless its centre is on the axis.

        In C it is hpr_contact_add_sphere(3).

        Args:
            centre: [3]
            radius: negative for a hollow that has the material inside it

        Returns:
            obstacle: its number
        """
        return _calls.call("hpr_contact_add_sphere", self, centre, radius)

    def add_cylinder(self, point: ArrayLike, axis: ArrayLike, radius: float) -> int:
        """Adds an endless cylinder.

        In C it is hpr_contact_add_cylinder(3).

        Args:
            point: [3] on its axis
            axis: [3] that axis's direction, of any length
            radius: negative for a bore that has the material inside it

        Returns:
            obstacle: its number
        """
        return _calls.call("hpr_contact_add_cylinder", self, point, axis, radius)

    def add_shape_callback(self, function: DistanceFn) -> int:
        """Adds an obstacle whose shape the host's function gives.

        In C it is hpr_contact_add_shape_callback(3).

        Args:
            function: gives the distance from it; called as f(points) -> distances[count],
                normals[count][3]

        Returns:
            obstacle: its number
        """
        return _calls.call("hpr_contact_add_shape_callback", self, function)

    def set_friction(self, obstacle: int, friction: float) -> None:
        """Sets the friction on an obstacle. Its work leaves the material, and does not heat it.

        In C it is hpr_contact_set_friction(3).

        Args:
            obstacle: its number
            friction: Coulomb's coefficient; 0 by default
        """
        _calls.call("hpr_contact_set_friction", self, obstacle, friction)

    def set_velocity(self, obstacle: int, velocity: ArrayLike) -> None:
        """Moves an obstacle at a constant velocity.

        For an obstacle with a mass this is the initial velocity. Obstacles never rotate.

        In C it is hpr_contact_set_velocity(3).

        Args:
            obstacle: its number
            velocity: [3] zero by default
        """
        _calls.call("hpr_contact_set_velocity", self, obstacle, velocity)

    def set_velocity_callback(self, obstacle: int, function: ValueFn) -> None:
        """Drives an obstacle at a velocity that varies in time.

        In C it is hpr_contact_set_velocity_callback(3).

        Args:
            obstacle: its number; it must have no mass
            function: returns a vector for one point: the obstacle's point or centre, moved with
                it; called as f(points, time) -> values[count][3]
        """
        _calls.call("hpr_contact_set_velocity_callback", self, obstacle, function)

    def set_mass(self, obstacle: int, mass: float) -> None:
        """Sets an obstacle free, to move under the forces of contact and gravity.

        In C it is hpr_contact_set_mass(3).

        Args:
            obstacle: its number; it must have no function for its velocity
            mass: positive (kg, or kg/m in plane strain)
        """
        _calls.call("hpr_contact_set_mass", self, obstacle, mass)

    def check(self, state: State, boundary: Boundary) -> None:
        """Checks that no bodies overlap at the start. The first step does this too.

        A surface may lie within an obstacle, or within another body, by a twentieth of a cell.
        On any mesh it may also do so by 4% of the bodies' mean thickness. That is a press fit,
        whose overlap is undone gradually. A state that has taken steps always passes.

        In C it is hpr_contact_check(3).

        Args:
            state: a state with values
            boundary: the conditions, which say which surfaces are free

        Raises:
            MeshError, with the place in the message, if bodies overlap
        """
        _calls.call("hpr_contact_check", self, state, boundary)

    def get_force(self, state: State, obstacle: int) -> Floats:
        """Gets the force of the material on an obstacle, averaged over the latest accepted step.

        In C it is hpr_contact_get_force(3).

        Args:
            state: the one that took that step
            obstacle: its number

        Returns:
            force: [3] (N, or N/m in plane strain)

        Raises:
            OrderError if no step was accepted yet, or if the state was rolled back since
        """
        return _calls.call("hpr_contact_get_force", self, state, obstacle)

    def get_region_force(self, state: State, region: str | int) -> Floats:
        """Gets the force of contact on a region's material, averaged over the latest accepted step.

        That is the force of obstacles and of other regions. In axisymmetry radial forces cancel.

        In C it is hpr_contact_get_region_force(3).

        Args:
            state: the one that took that step
            region: its name; the mesh must be divided into regions

        Returns:
            force: [3] (N, or N/m in plane strain)

        Raises:
            OrderError if no step was accepted yet, or if the state was rolled back since
        """
        return _calls.call("hpr_contact_get_region_force", self, state, region)

    def get_pressure(self, state: State, group: str | int | None = None) -> ContactPressureResult:
        """Gets the pressure of contact on a boundary, averaged over the latest accepted step.

        A face's pressure is the force of contact along its inward normal, over its area. The
        mean times the area is the whole normal force, which in axisymmetry includes the radial
        one. For each face's pressure, together with that of its load, see
        Update.get_face_values().

        In C it is hpr_contact_get_pressure(3).

        Args:
            state: the one that took that step
            group: the boundary's name, or None for the whole surface

        Returns:
            mean: over the faces that are pressed (Pa); 0 if there are none
            peak: the largest of any face (Pa)
            area: of the faces that are pressed (m^2, or m in plane strain)

        Raises:
            OrderError if no step was accepted yet, or if the state was rolled back since
        """
        return ContactPressureResult(*_calls.call("hpr_contact_get_pressure", self, state, group))

    def get_motion(self, state: State, obstacle: int) -> ContactMotionResult:
        """Gets how far an obstacle has moved, and how fast it moves.

        In C it is hpr_contact_get_motion(3).

        Args:
            state: holds the obstacles' places and the time
            obstacle: its number

        Returns:
            displacement: [3] since the start
            velocity: [3]
        """
        return ContactMotionResult(*_calls.call("hpr_contact_get_motion", self, state, obstacle))


class Context(Handle, kind="hpr_context"):
    """What a group of handles shares.

    The context: error messages, threads, instruction set and memory.

    Every other handle belongs to a context. The library has no global state, so different
    contexts may be used from different threads at once; one context and its handles belong to
    one thread at a time.
    """

    def __init__(self) -> None:
        """Creates a context.

        It uses OpenMP's default number of threads and the widest instruction set that the
        processor has, or the one that the environment variable HPR_ISA names: baseline, avx2 or
        avx512.

        In C it is hpr_context_create(3).

        Raises:
            UnsupportedError if HPR_ISA names an unknown or absent instruction set
        """
        self._reference = _calls.call("hpr_context_create")._reference

    def set_threads(self, threads: int) -> None:
        """Sets the number of threads, which never changes a result.

        Each thread needs 1 MiB of stack, the caller's too. Calls run on one thread if OpenMP's
        threads have less, if they are made inside a parallel region of the host, or if they are
        made in a forked child on a context that has used threads.

        In C it is hpr_context_set_threads(3).

        Args:
            threads: 1 to 4096; a build without OpenMP uses one whatever this is
        """
        _calls.call("hpr_context_set_threads", self, threads)

    def get_threads(self) -> int:
        """Gets the number of threads.

        In C it is hpr_context_get_threads(3).

        Returns:
            threads: the number in use
        """
        return _calls.call("hpr_context_get_threads", self)

    def set_isa(self, isa: Isa | int | str) -> None:
        """Forces an instruction set.

        In C it is hpr_context_set_isa(3).

        Args:
            isa: an Isa constant

        Raises:
            UnsupportedError if the processor or the build lacks it
            OrderError if the context has other handles
        """
        _calls.call("hpr_context_set_isa", self, isa)

    def get_isa(self) -> Isa:
        """Gets the instruction set in use.

        In C it is hpr_context_get_isa(3).

        Returns:
            isa: an Isa constant
        """
        return _calls.call("hpr_context_get_isa", self)


class Eos(Handle, kind="hpr_eos"):
    """An equation of state.

    The equation of state: the energy E1(rho, s) of the material at rest and free of shear.

    It is given as pressure and temperature in terms of the density rho and the internal energy
    per unit mass e = E1. A state is valid where rho and the squared sound speed are positive.
    """

    @staticmethod
    def ideal_gas(gamma: float, cv: float, *, context: Context | None = None) -> Eos:
        """Creates the ideal gas: p = (gamma - 1) rho e, T = e / cv, s = cv ln(p / rho^gamma).

        In C it is hpr_eos_create_ideal_gas(3).

        Args:
            gamma: the ratio of specific heats, above 1
            cv: the specific heat at constant volume, positive (J/(kg K))
        """
        return _calls.call("hpr_eos_create_ideal_gas", context, gamma, cv)

    @staticmethod
    def stiffened_gas(
        gamma: float, cv: float, p_inf: float, *, context: Context | None = None,
    ) -> Eos:
        """Creates the stiffened gas: p = (gamma - 1) rho e - gamma p_inf, T = (e - p_inf / rho) /
        cv.

        In C it is hpr_eos_create_stiffened_gas(3).

        Args:
            gamma: above 1
            cv: the specific heat at constant volume, positive (J/(kg K))
            p_inf: the stiffening pressure, not negative (Pa)
        """
        return _calls.call("hpr_eos_create_stiffened_gas", context, gamma, cv, p_inf)

    @staticmethod
    def noble_abel(
        gamma: float, cv: float, p_inf: float, b: float, q: float, *,
        context: Context | None = None,
    ) -> Eos:
        """Creates the stiffened gas with Noble and Abel's covolume, which suits a liquid.

        With v = 1 / rho, p = (gamma - 1) (e - q) / (v - b) - gamma p_inf and T = (p + p_inf) (v
        - b) / ((gamma - 1) cv). It is valid for densities below 1 / b. In SI units, water near
        293 K has gamma = 1.13, cv = 3700, p_inf = 5.22e8, b = 7.317e-4 and any q.

        In C it is hpr_eos_create_noble_abel(3).

        Args:
            gamma: the ratio of specific heats, above 1
            cv: the specific heat at constant volume, positive (J/(kg K))
            p_inf: the stiffening pressure, not negative (Pa)
            b: the covolume, not negative (m^3/kg)
            q: the offset of the internal energy (J/kg)
        """
        return _calls.call("hpr_eos_create_noble_abel", context, gamma, cv, p_inf, b, q)

    @staticmethod
    def mie_gruneisen(
        rho0: float, c0: float, s: float, gamma0: float, *, context: Context | None = None,
    ) -> Eos:
        """Creates the Mie-Grueneisen solid: p = rho0 c0^2 f + rho0 gamma0 e.

        With eta = 1 - rho0 / rho, f = eta (1 - gamma0 eta / 2) / (1 - s eta)^2, in tension too.
        It is valid for s eta < 1, and in tension until the sound speed vanishes, near rho = 0.7
        rho0 for metals.

        In C it is hpr_eos_create_mie_gruneisen(3).

        Args:
            rho0: the reference density, positive (kg/m^3)
            c0: the bulk sound speed there, positive (m/s)
            s: the slope of shock speed against particle speed, not negative
            gamma0: the Grueneisen coefficient at rho0, positive
        """
        return _calls.call("hpr_eos_create_mie_gruneisen", context, rho0, c0, s, gamma0)

    @staticmethod
    def godunov_romenski(
        rho0: float, k0: float, cv: float, t0: float, alpha: float, gamma: float, *,
        context: Context | None = None,
    ) -> Eos:
        """Creates the hydrostatic part of the Godunov-Romenski solid.

        With nu = rho / rho0, E1 = k0 (nu^alpha - 1)^2 / (2 alpha^2) + cv t0 nu^gamma (exp(s /
        cv) - 1).

        In C it is hpr_eos_create_godunov_romenski(3).

        Args:
            rho0: the reference density, positive (kg/m^3)
            k0: the squared bulk sound speed, c0^2 - 4 b0^2 / 3 in terms of the longitudinal and
                shear speeds; positive (m^2/s^2)
            cv: the specific heat, positive (J/(kg K))
            t0: the reference temperature, positive (K)
            alpha: positive
            gamma: the Grueneisen coefficient, positive
        """
        return _calls.call(
            "hpr_eos_create_godunov_romenski", context, rho0, k0, cv, t0, alpha, gamma,
        )

    @staticmethod
    def callback(
        pressure: PressureFn, temperature: TemperatureFn | None = None, *,
        context: Context | None = None,
    ) -> Eos:
        """Creates an equation of state from the host's functions.

        In C it is hpr_eos_create_callback(3).

        Args:
            pressure: required; called as f(density, energy) -> pressure[count],
                sound_speed_squared[count], gruneisen[count]
            temperature: None if no heat is conducted; called as f(density, energy) ->
                temperature[count], heat_capacity[count]
        """
        return _calls.call("hpr_eos_create_callback", context, pressure, temperature)

    def set_thermal(self, cv: float, t0: float) -> None:
        """Gives a Mie-Grueneisen solid a temperature and an entropy.

        T = t0 exp(gamma0 eta) + (e - es) / cv, where es is the energy on the isentrope through
        rho0.

        In C it is hpr_eos_set_thermal(3).

        Args:
            cv: the specific heat, positive (J/(kg K))
            t0: the temperature at rho0 and e = 0, not negative (K)

        Raises:
            OrderError if a potential uses the equation of state
        """
        _calls.call("hpr_eos_set_thermal", self, cv, t0)

    def set_linear_tension(self, enabled: bool) -> None:
        """Makes a Mie-Grueneisen solid linear in tension: f = rho / rho0 - 1 below rho0.

        That extends its range to much lower densities. It is off by default.

        In C it is hpr_eos_set_linear_tension(3).

        Args:
            enabled: 0 or 1

        Raises:
            OrderError if a potential uses the equation of state
        """
        _calls.call("hpr_eos_set_linear_tension", self, enabled)

    def evaluate(self, density: ArrayLike, energy: ArrayLike) -> EosEvaluateResult:
        """Evaluates an equation of state.

        In C it is hpr_eos_evaluate(3).

        Args:
            density: [count] the density (kg/m^3)
            energy: [count] internal energy per unit mass (J/kg)

        Returns:
            pressure: [count] the pressure (Pa)
            sound_speed: [count] the sound speed (m/s)
            temperature: [count] 0 if the equation of state has none (K)

        Raises:
            RangeError for a state outside the valid range
            CallbackError if a callback fails or gives a value that is not finite
        """
        return EosEvaluateResult(*_calls.call("hpr_eos_evaluate", self, density, energy))

    def energy_from_pressure(self, density: ArrayLike, pressure: ArrayLike) -> Floats:
        """Finds the internal energy that gives a pressure.

        In C it is hpr_eos_energy_from_pressure(3).

        Args:
            density: [count] the density (kg/m^3)
            pressure: [count] the pressure (Pa)

        Returns:
            energy: [count] internal energy per unit mass (J/kg)

        Raises:
            RangeError if no valid state has that pressure
        """
        return _calls.call("hpr_eos_energy_from_pressure", self, density, pressure)

    def energy_from_entropy(self, density: ArrayLike, entropy: ArrayLike) -> Floats:
        """Finds the internal energy that gives an entropy.

        In C it is hpr_eos_energy_from_entropy(3).

        Args:
            density: [count] the density (kg/m^3)
            entropy: [count] per unit mass (J/(kg K))

        Returns:
            energy: [count] internal energy per unit mass (J/kg)

        Raises:
            UnsupportedError for any other equation of state
        """
        return _calls.call("hpr_eos_energy_from_entropy", self, density, entropy)

    def check(self, density: ArrayLike, energy: ArrayLike, tolerance: float) -> None:
        """Compares the derivatives that an equation of state returns with finite differences.

        In C it is hpr_eos_check(3).

        Args:
            density: [count] the density (kg/m^3)
            energy: [count] internal energy per unit mass (J/kg)
            tolerance: the largest relative difference to accept, such as 1e-6

        Raises:
            CallbackError, with the derivative and the state in the message, if one differs
        """
        _calls.call("hpr_eos_check", self, density, energy, tolerance)


class Material(Handle, kind="hpr_material"):
    """A fluid or a solid.

    The material: an energy potential plus the laws by which strain and heat flux relax.

    Strain relaxes as dA/dt = -(3 / tau1) (rho / rho0)^(5/3) A dev G. A new material is elastic,
    with infinite tau1, or an inviscid fluid if cs is 0, and conducts no heat. Each law for tau1
    or for the flow stress replaces the one before.

    A solid with a flow stress Y is elastic while von Mises' stress sigma_I is below Y, and flows
    as dA/dt = -L A dev G so that it never exceeds Y. Its equivalent plastic strain ep moves with
    the material, and grows as sqrt(2/3) L |dev G|.

    Settings are fixed once a state uses the material.
    """

    def __init__(self, potential: Potential) -> None:
        """Creates an elastic material.

        In C it is hpr_material_create(3).

        Args:
            potential: retained
        """
        self._reference = _calls.call("hpr_material_create", potential)._reference

    @staticmethod
    def elastic(
        rho0: float, young: float, poisson: float, *, context: Context | None = None,
    ) -> Material:
        """Creates an elastic solid from Young's modulus and Poisson's ratio.

        It obeys Hooke's law at small strains. It is a Mie-Grueneisen solid with s = 0 and gamma0
        = 1 under the quadratic potential, so its bulk modulus does not rise with compression.
        Strong shocks and the conduction of heat need a full equation of state, and Material().
        Material.set_hardening() gives it a yield stress.

        In C it is hpr_material_create_elastic(3).

        Args:
            rho0: the density without load, positive (kg/m^3)
            young: Young's modulus, positive (Pa)
            poisson: Poisson's ratio, above -1 and below 0.5
        """
        return _calls.call("hpr_material_create_elastic", context, rho0, young, poisson)

    @staticmethod
    def fluid(eos: Eos, mu: float) -> Material:
        """Creates an inviscid or a Newtonian fluid.

        A state chooses the speed of its shear waves in each step, so that Newton's law holds at
        any density and on any mesh. Material.set_fourier() makes it conduct heat.

        In C it is hpr_material_create_fluid(3).

        Args:
            eos: retained
            mu: the dynamic viscosity; 0 for an inviscid fluid (Pa s)
        """
        return _calls.call("hpr_material_create_fluid", eos, mu)

    def set_relaxation_time(self, tau1: float) -> None:
        """Sets a constant relaxation time.

        In C it is hpr_material_set_relaxation_time(3).

        Args:
            tau1: from 0, an inviscid fluid, to INFINITY, an elastic solid (s)

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_relaxation_time", self, tau1)

    def set_viscosity(self, mu: float) -> None:
        """Makes a fluid of constant viscosity. With the quadratic potential, tau1 = 6 mu / (rho0
        cs^2).

        In C it is hpr_material_set_viscosity(3).

        Args:
            mu: the dynamic viscosity, not negative (Pa s)

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_viscosity", self, mu)

    def set_sutherland(self, mu0: float, t0: float, s: float) -> None:
        """Makes a gas with Sutherland's viscosity, mu = mu0 (T / t0)^(3/2) (t0 + s) / (T + s).

        In C it is hpr_material_set_sutherland(3).

        Args:
            mu0: the viscosity at t0, positive (Pa s)
            t0: positive (K)
            s: Sutherland's temperature, not negative (K)

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_sutherland", self, mu0, t0, s)

    def set_herschel_bulkley(self, yield_: float, consistency: float, n: float) -> None:
        """Makes a Herschel-Bulkley fluid, whose stress in simple shear is yield + consistency
        rate^n.

        It is Bingham's fluid if n is 1, and a power-law fluid if the yield stress is 0. Where
        sigma_I / sqrt(3) is below the yield stress it does not flow, and is elastic.

        In C it is hpr_material_set_herschel_bulkley(3).

        Args:
            yield_: the yield stress in shear, not negative (Pa)
            consistency: positive (Pa s^n)
            n: from 0.01 to 5; below 1 the fluid thins with shear

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_herschel_bulkley", self, yield_, consistency, n)

    def set_plasticity(self, yield_: float, tau0: float, exponent: float) -> None:
        """Makes a viscoplastic solid: tau1 = tau0 (yield / sigma_I)^exponent.

        Its stress relaxes below the yield stress too, and it keeps no plastic strain.

        In C it is hpr_material_set_plasticity(3).

        Args:
            yield_: the yield stress, positive (Pa)
            tau0: a time, positive (s)
            exponent: not negative

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_plasticity", self, yield_, tau0, exponent)

    def set_hardening(self, yield_: float, slope: float) -> None:
        """Makes a rate-independent plastic solid with the flow stress Y = yield + slope ep.

        In C it is hpr_material_set_hardening(3).

        Args:
            yield_: positive (Pa)
            slope: not negative; 0 for ideal plasticity (Pa)

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_hardening", self, yield_, slope)

    def set_hardening_table(self, plastic_strain: ArrayLike, flow_stress: ArrayLike) -> None:
        """Makes a rate-independent plastic solid whose flow stress follows a table.

        It is linear between the points, and constant after the last.

        In C it is hpr_material_set_hardening_table(3).

        Args:
            plastic_strain: [count] rising, from 0
            flow_stress: [count] positive, and never falling (Pa)

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_hardening_table", self, plastic_strain, flow_stress)

    def set_johnson_cook(self, a: float, b: float, n: float, c: float, rate0: float) -> None:
        """Makes a plastic solid with Johnson and Cook's flow stress.

        That is Y = (a + b ep^n) (1 + c ln max(1, r / rate0)), where r is the rate of ep.
        Material.set_softening() adds their term for the temperature.

        In C it is hpr_material_set_johnson_cook(3).

        Args:
            a: positive (Pa)
            b: not negative (Pa)
            n: positive
            c: not negative
            rate0: positive (1/s)

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_johnson_cook", self, a, b, n, c, rate0)

    def set_flow_stress_callback(self, function: FlowStressFn) -> None:
        """Takes the flow stress from the host's function.

        In C it is hpr_material_set_flow_stress_callback(3).

        Args:
            function: the flow stress; called as f(plastic_strain, rate, temperature, pressure)
                -> flow_stress[count]

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_flow_stress_callback", self, function)

    def set_softening(self, m: float, t0: float, t_melt: float) -> None:
        """Multiplies the flow stress by 1 - T*^m, where T* = (T - t0) / (t_melt - t0) is kept from
        0 to 1.

        A molten material has no strength, and regains it when it cools.

        In C it is hpr_material_set_softening(3).

        Args:
            m: positive
            t0: the temperature at which the flow stress was measured, not negative (K)
            t_melt: above t0 (K)

        Raises:
            OrderError if it has no flow stress yet, or if a state uses the material
        """
        _calls.call("hpr_material_set_softening", self, m, t0, t_melt)

    def set_relaxation_callback(self, function: RelaxationFn) -> None:
        """Takes the relaxation rate from the host's function.

        In C it is hpr_material_set_relaxation_callback(3).

        Args:
            function: the rate; called as f(density, temperature, stress_intensity) ->
                rate[count]

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_relaxation_callback", self, function)

    def set_heat(self, alpha: float, t0: float, tau2: float) -> None:
        """Conducts heat through the thermal impulse J, which adds alpha^2 |J|^2 / 2 to the energy.

        In C it is hpr_material_set_heat(3).

        Args:
            alpha: sets the speed of heat waves, alpha sqrt(T / cv) / rho; 0 for no conduction
            t0: the reference temperature, positive (K)
            tau2: the relaxation time of J, from 0 to INFINITY (s)

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_heat", self, alpha, t0, tau2)

    def set_conductivity(self, alpha: float, t0: float, kappa: float) -> None:
        """Conducts heat as Material.set_heat() does, with tau2 = kappa rho0 / (alpha^2 t0).

        In C it is hpr_material_set_conductivity(3).

        Args:
            alpha: positive
            t0: the reference temperature, positive (K)
            kappa: Fourier's conductivity, not negative (W/(m K))

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_conductivity", self, alpha, t0, kappa)

    def set_fourier(self, kappa: float) -> None:
        """Conducts heat by Fourier's law.

        A state chooses alpha, and so the speed of heat waves, in each step.

        In C it is hpr_material_set_fourier(3).

        Args:
            kappa: the conductivity; 0 for no conduction (W/(m K))

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_fourier", self, kappa)

    def set_prandtl(self, prandtl: float) -> None:
        """Conducts heat with the conductivity mu cp / prandtl, which follows the viscosity.

        A state chooses alpha, unless Material.set_heat() has given one before.

        In C it is hpr_material_set_prandtl(3).

        Args:
            prandtl: the Prandtl number, positive

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_prandtl", self, prandtl)

    def set_rotation_removal(self, enabled: bool) -> None:
        """Chooses whether each step removes the rotation from A, which no stress depends on.

        Where the mesh cannot resolve the rotation, as in a vortex or at a loaded corner,
        averaging it makes a false strain. So it is removed by default. Keep it to read an
        elastic body's A as the inverse of its deformation gradient.

        In C it is hpr_material_set_rotation_removal(3).

        Args:
            enabled: 0 or 1

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_rotation_removal", self, enabled)

    def set_spall(self, tension: float) -> None:
        """Lets a solid spall.

        A cell fails for good once the largest principal stress of its averages exceeds this
        tension. Its damage is then 1, and it carries neither tension nor shear. It resists again
        when it is pressed shut.

        In C it is hpr_material_set_spall(3).

        Args:
            tension: positive (Pa)

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_spall", self, tension)

    def set_min_pressure(self, pressure: float) -> None:
        """Lets a liquid cavitate.

        Where the equation of state would give a lower pressure, the liquid expands freely at
        this one. The cavity closes again without a trace.

        In C it is hpr_material_set_min_pressure(3).

        Args:
            pressure: such as the vapour pressure; the equation of state must be valid down to it
                (Pa)

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_set_min_pressure", self, pressure)

    def add_scalar(self, name: str) -> None:
        """Adds a passive scalar: a quantity per unit mass that moves with the material, such as a
        dye.

        It obeys Ds/Dt = 0, its total is conserved, and it changes nothing else. Scalars count
        from 0 in the order of these calls. Scalar k is entry PRIMITIVE_SCALARS + k of a
        primitive row, and the field Field.SCALAR + k. A material has at most MAX_SCALARS. A
        state of several materials numbers them anew: see State.get_scalar_name().

        In C it is hpr_material_add_scalar(3).

        Args:
            name: up to 63 letters, digits and underscores, with no digit first; not that of a
                field

        Raises:
            OrderError if a state uses the material
        """
        _calls.call("hpr_material_add_scalar", self, name)

    def density_from_temperature(self, pressure: ArrayLike, temperature: ArrayLike) -> Floats:
        """Finds the density at a pressure and a temperature. A callback that fills rows may call
        it.

        In C it is hpr_material_density_from_temperature(3).

        Args:
            pressure: [count] the pressure (Pa)
            temperature: [count] the temperature (K)

        Returns:
            density: [count] the density (kg/m^3)

        Raises:
            RangeError if there is no such state
            UnsupportedError if the equation of state has no temperature
        """
        return _calls.call("hpr_material_density_from_temperature", self, pressure, temperature)

    def energy_from_temperature(self, density: ArrayLike, temperature: ArrayLike) -> Floats:
        """Finds the internal energy at a density and a temperature. A callback that fills rows may
        call it.

        In C it is hpr_material_energy_from_temperature(3).

        Args:
            density: [count] the density (kg/m^3)
            temperature: [count] the temperature (K)

        Returns:
            energy: [count] internal energy per unit mass (J/kg)

        Raises:
            RangeError if there is no such state
            UnsupportedError if the equation of state has no temperature
        """
        return _calls.call("hpr_material_energy_from_temperature", self, density, temperature)

    def evaluate(self, rows: Rows, field: Field | int | str) -> Floats:
        """Evaluates a field on primitive rows.

        In C it is hpr_material_evaluate(3).

        Args:
            rows: [count][stride]
            field: a Field constant

        Returns:
            values: [count][components]

        Raises:
            RangeError for a state outside the valid range
            CallbackError if a callback fails or gives a value that is not finite
        """
        return _calls.call("hpr_material_evaluate", self, rows, field)

    def deform(self, dt: float, gradient: ArrayLike, rows: Rows) -> Floats:
        """Deforms points of the material for a time, each with a constant gradient of velocity.

        No heat is exchanged. Calls in a row follow a strain path, and Material.evaluate() then
        gives the stress. Each call is one step, so keep its strain below that at which the
        material yields.

        In C it is hpr_material_deform(3).

        Args:
            dt: the time, positive (s)
            gradient: [count][9] dv_i / dx_j, by rows (1/s)
            rows: [count][stride] primitive rows; they return with the internal energy given, and
                with NaN for the pressure and the entropy

        Returns:
            rows: [count][stride] primitive rows; they return with the internal energy given, and
                with NaN for the pressure and the entropy

        Raises:
            RangeError for a state outside the valid range
            CallbackError if a callback fails or gives a value that is not finite
        """
        return _calls.call("hpr_material_deform", self, dt, gradient, rows)

    def relax(
        self, dt: float, density: ArrayLike, temperature: ArrayLike | None, distortion: ArrayLike,
    ) -> Floats:
        """Relaxes distortions over one implicit Euler step, as the predictor does.

        A flow stress is taken at zero plastic strain and zero pressure. To follow the hardening
        of a metal, use Material.deform().

        In C it is hpr_material_relax(3).

        Args:
            dt: the step, not negative (s)
            density: [count] the density (kg/m^3)
            temperature: [count] for a host's relaxation law; None for zeros (K)
            distortion: [count][9]

        Returns:
            distortion: [count][9]

        Raises:
            CallbackError if a callback fails or gives a value that is not finite
        """
        return _calls.call("hpr_material_relax", self, dt, density, temperature, distortion)

    def wave_speeds(self, rows: Rows, direction: ArrayLike) -> Floats:
        """Computes the speeds, relative to the material, of the waves that travel in one direction.

        In C it is hpr_material_wave_speeds(3).

        Args:
            rows: [count][stride]
            direction: [3] not zero

        Returns:
            speeds: [count][4] ascending; the first is 0 without heat conduction (m/s)

        Raises:
            RangeError where the equations have lost hyperbolicity
        """
        return _calls.call("hpr_material_wave_speeds", self, rows, direction)

    def get_discretization(
        self, dimension: int, measure: float, axisymmetric: int,
    ) -> Discretization:
        """Tells which discretization a material gets by default.

        Inviscid fluids get finite volumes, in axisymmetry only if they are gases, and all else
        gets the discontinuous Galerkin method. A fluid counts as inviscid if its relaxation time
        tau1 is at most 1e-9 of what a shear wave needs to cross the mesh, as in
        Material.is_solid(). It counts as a gas if its equation of state is a built-in one whose
        pressure is always positive.

        In C it is hpr_material_get_discretization(3).

        Args:
            dimension: that of the mesh
            measure: that of the whole mesh, from Mesh.get_measure()
            axisymmetric: from Mesh.is_axisymmetric()

        Returns:
            discretization: Discretization.FV or Discretization.DG
        """
        return _calls.call(
            "hpr_material_get_discretization", self, dimension, measure, axisymmetric,
        )

    def is_solid(self, dimension: int, measure: float) -> bool:
        """Tells whether a state takes a material for a solid.

        A solid holds a shear stress for long: without load, its relaxation time tau1 is more
        than 100 times what a shear wave needs to cross the mesh. That distance is the square
        root of the mesh's area, or the cube root of its volume.

        In C it is hpr_material_is_solid(3).

        Args:
            dimension: that of the mesh
            measure: that of the whole mesh, from Mesh.get_measure()

        Returns:
            solid: 1 for a solid, and 0 for a fluid
        """
        return _calls.call("hpr_material_is_solid", self, dimension, measure)


class Mesh(Handle, kind="hpr_mesh"):
    """A conforming mesh of simplices.

    The mesh: triangles or tetrahedra, groups of boundary faces, regions, and periodicity.

    A mesh holds the initial geometry and never changes once another handle uses it; the moving
    nodes belong to the state. Hosts see cells and nodes in their own order, whatever the order
    inside.
    """

    def basis_get_node_count(self, degree: int) -> int:
        """Counts the Lagrange nodes of a cell.

        In C it is hpr_basis_get_node_count(3).

        Args:
            degree: 0 to 4 in 2D, and 0 to 3 in 3D

        Returns:
            count: (N + 1)(N + 2) / 2 in 2D, and (N + 1)(N + 2)(N + 3) / 6 in 3D, for degree N
        """
        return _calls.call("hpr_basis_get_node_count", self, degree)

    def basis_get_nodes(self, degree: int) -> BasisNodesResult:
        """Gets the Lagrange nodes, which are the same for all cells, and their weights in a cell's
        mean.

        A polynomial's mean over a cell is the sum, over the nodes n and the corners k, of its
        value at n times weights[n][k]. In axisymmetry the mean is that over the ring: multiply
        each term by the radius of corner k over the radius of the centroid.

        In C it is hpr_basis_get_nodes(3).

        Args:
            degree: 0 to 4 in 2D, and 0 to 3 in 3D

        Returns:
            coordinates: [basis nodes][dimension + 1] barycentric
            weights: [basis nodes][dimension + 1] the mean of each basis function times each
                barycentric coordinate
        """
        return BasisNodesResult(*_calls.call("hpr_basis_get_nodes", self, degree))

    def __init__(
        self, positions: ArrayLike, cell_nodes: ArrayLike, *, context: Context | None = None,
    ) -> None:
        """Creates a mesh from the host's arrays, which are copied.

        Cells may have either orientation. Nodes that no cell uses keep their numbers and never
        move. Boundary faces in no group form the group "untagged", with tag 0.

        In C it is hpr_mesh_create(3).

        Args:
            positions: [node_count][3] ; z is ignored in two dimensions
            cell_nodes: [cell_count][dimension + 1]

        Raises:
            MeshError for flat, folded, repeated or non-manifold cells
        """
        self._reference = _calls.call("hpr_mesh_create", context, positions, cell_nodes)._reference

    @staticmethod
    def box(
        lower: ArrayLike, upper: ArrayLike, size: float, *, context: Context | None = None,
    ) -> Mesh:
        """Fills a box with nearly regular cells.

        Its groups are "xmin", "xmax", "ymin", "ymax", "zmin" and "zmax", with tags 1 to 6.
        Opposite sides match, so any axis can be made periodic. A mesh has at most 200,000,000
        cells.

        In C it is hpr_mesh_create_box(3).

        Args:
            lower: [dimension] the lower corner
            upper: [dimension] the upper corner
            size: the length of an edge
        """
        return _calls.call("hpr_mesh_create_box", context, lower, upper, size)

    @staticmethod
    def box_with_planes(
        lower: ArrayLike, upper: ArrayLike, size: float, corners: ArrayLike, *,
        context: Context | None = None,
    ) -> Mesh:
        """Fills a box with cells that do not cross certain planes, so that regions can end there.

        Give it the corners of the regions' boxes, and then pass those to Mesh.add_box_region().

        Through each corner passes one plane across each axis. The planes cut the box into
        blocks, each of which is filled as by Mesh.box(), and so is at least two cells wide.
        Planes outside the box are ignored, and those within 1e-9 of its length from one another
        count as one. An axis can have 255 of them.

        In C it is hpr_mesh_create_box_with_planes(3).

        Args:
            lower: [dimension] the lower corner
            upper: [dimension] the upper corner
            size: the length of an edge
            corners: [corner_count][dimension] in any order
        """
        return _calls.call("hpr_mesh_create_box_with_planes", context, lower, upper, size, corners)

    @staticmethod
    def disc(radius: float, size: float, *, context: Context | None = None) -> Mesh:
        """Fills a disc about the origin with triangles. Its one group is "outer", with tag 1.

        In C it is hpr_mesh_create_disc(3).

        Args:
            radius: the radius
            size: the length of an edge
        """
        return _calls.call("hpr_mesh_create_disc", context, radius, size)

    @staticmethod
    def read_gmsh(path: str | PathLike[str], *, context: Context | None = None) -> Mesh:
        """Reads a Gmsh file.

        It reads the formats 2.2, 4.0 and 4.1, as text or binary. Cells and nodes keep the file's
        order, less repeated cells and nodes that are no cell's corner. Physical groups of
        boundary faces become groups, and those of cells become regions. Periodic translations
        are applied; sides related by a rotation stay boundaries.

        Quadrangles, hexahedra, prisms and pyramids are split into simplices, which stand where
        their element stood in the order of cells; see Mesh.get_parents(). A much distorted
        element gets a new node at its centre. Such nodes are numbered after the file's.

        In C it is hpr_mesh_read_gmsh(3).

        Args:
            path: the file

        Raises:
            FileError, FormatError or MeshError
        """
        return _calls.call("hpr_mesh_read_gmsh", context, path)

    def add_group(self, name: str, tag: int, face_nodes: ArrayLike) -> None:
        """Names a group of boundary faces. A face may be in several groups, of at most 10,000.

        In C it is hpr_mesh_add_group(3).

        Args:
            name: copied; any but "default" and "untagged"
            tag: a positive number that also identifies the group
            face_nodes: [face_count][dimension]
        """
        _calls.call("hpr_mesh_add_group", self, name, tag, face_nodes)

    def add_region(self, name: str, tag: int, cells: ArrayLike) -> None:
        """Names a set of cells. A cell may be in several regions, of at most 1,000,000, or in none.

        In a distributed mesh every process makes this call, with the cells that it has.

        In C it is hpr_mesh_add_region(3).

        Args:
            name: copied
            tag: a positive number that also identifies the region
            cells: [cell_count] in any order
        """
        _calls.call("hpr_mesh_add_region", self, name, tag, cells)

    def add_box_region(self, name: str, tag: int, lower: ArrayLike, upper: ArrayLike) -> None:
        """Makes a region of the cells whose centroids lie in a box.

        The box includes its lower sides and not its upper ones, so boxes that only touch share
        no cell.

        In C it is hpr_mesh_add_box_region(3).

        Args:
            name: copied
            tag: a positive number that also identifies the region
            lower: [dimension] the lower corner
            upper: [dimension] the upper corner
        """
        _calls.call("hpr_mesh_add_box_region", self, name, tag, lower, upper)

    def divide(self, tags: ArrayLike) -> None:
        """Divides the mesh into regions that each have a material of their own.

        Every cell must be in exactly one of these regions. The faces between them become
        interfaces, which move with the material and pass no mass. State.set_material() then
        gives each region its material. The mesh can no longer change, so call this last. Under
        MPI every process calls it, on its part of the distributed mesh.

        In C it is hpr_mesh_divide(3).

        Args:
            tags: [count] their tags

        Raises:
            MeshError, with the names in the message, if a cell is in none or in two of the
                regions, or if one of them has no cells
        """
        _calls.call("hpr_mesh_divide", self, tags)

    def set_region_cost(self, region: str | int, cost: float) -> None:
        """Tells the partitioner how long a step takes in the cells of a region.

        mpi.mesh_distribute() then gives each process the same total cost. Other cells cost 1. If
        that is an inviscid fluid at order 3, a viscous one costs about 3 and a solid about 5.

        In C it is hpr_mesh_set_region_cost(3).

        Args:
            region: a name or a tag
            cost: of one cell; positive
        """
        _calls.call("hpr_mesh_set_region_cost", self, region, cost)

    def make_periodic(self, axis: int) -> None:
        """Joins the two sides of the mesh's bounding box along an axis.

        It does nothing if they are joined already.

        In C it is hpr_mesh_make_periodic(3).

        Args:
            axis: 0, 1 or 2

        Raises:
            MeshError if the sides do not match or the mesh is too coarse
        """
        _calls.call("hpr_mesh_make_periodic", self, axis)

    def make_axisymmetric(self) -> None:
        """Makes a mesh of triangles stand for a body of revolution about the y axis.

        x is the radius, and the zz entry of a tensor its hoop component. Nothing moves around
        the axis. Volumes, averages, totals and forces are those of the whole body, so their
        radial components are zero. Faces on x = 0 need no boundary condition, and ignore any.

        In C it is hpr_mesh_make_axisymmetric(3).
        """
        _calls.call("hpr_mesh_make_axisymmetric", self)

    def is_axisymmetric(self) -> bool:
        """Tells whether a mesh is axisymmetric.

        In C it is hpr_mesh_is_axisymmetric(3).

        Returns:
            axisymmetric: 0 or 1
        """
        return _calls.call("hpr_mesh_is_axisymmetric", self)

    def get_dimension(self) -> int:
        """Gets the dimension.

        In C it is hpr_mesh_get_dimension(3).

        Returns:
            dimension: 2 or 3
        """
        return _calls.call("hpr_mesh_get_dimension", self)

    def get_count(self, what: MeshCount | int | str) -> int:
        """Gets a count.

        In C it is hpr_mesh_get_count(3).

        Args:
            what: a MeshCount constant

        Returns:
            count: the count
        """
        return _calls.call("hpr_mesh_get_count", self, what)

    def get_positions(self) -> Floats:
        """Gets the initial positions of the nodes.

        In C it is hpr_mesh_get_positions(3).

        Returns:
            positions: [nodes][3]
        """
        return _calls.call("hpr_mesh_get_positions", self)

    def get_cells(self) -> Integers:
        """Gets the nodes of every cell, positively oriented.

        In C it is hpr_mesh_get_cells(3).

        Returns:
            cell_nodes: [cells][dimension + 1]
        """
        return _calls.call("hpr_mesh_get_cells", self)

    def get_parents(self) -> Integers:
        """Gets the element of the Gmsh file from which each cell came.

        In C it is hpr_mesh_get_parents(3).

        Returns:
            parents: [cells] the elements' tags; in a mesh that is not from a file, the cells'
                own indices or global ids
        """
        return _calls.call("hpr_mesh_get_parents", self)

    def get_measure(self) -> float:
        """Gets the initial area or volume.

        In C it is hpr_mesh_get_measure(3).

        Returns:
            measure: the sum over the cells
        """
        return _calls.call("hpr_mesh_get_measure", self)

    def get_worst_cell(self) -> MeshWorstCellResult:
        """Finds the cell of the worst shape.

        In C it is hpr_mesh_get_worst_cell(3).

        Returns:
            cell: its index; its global id in a distributed mesh
            quality: dimension * inradius / circumradius: 1 for a regular cell, 0 for a flat one
            position: [3] its centroid
        """
        return MeshWorstCellResult(*_calls.call("hpr_mesh_get_worst_cell", self))

    def get_group(self, index: int) -> MeshGroupResult:
        """Describes a group of boundary faces.

        In C it is hpr_mesh_get_group(3).

        Args:
            index: from 0, and below the number of groups

        Returns:
            name: valid as long as the mesh; the tag in decimal for a group without a name
            tag: its tag
            face_count: the number of its faces that are not periodic
        """
        return MeshGroupResult(*_calls.call("hpr_mesh_get_group", self, index))

    def get_group_face_count(self, group: str | int) -> int:
        """Counts the faces of a group that this process has.

        In C it is hpr_mesh_get_group_face_count(3).

        Args:
            group: a name or a tag

        Returns:
            count: the number of its faces that are not periodic
        """
        return _calls.call("hpr_mesh_get_group_face_count", self, group)

    def get_group_faces(self, group: str | int) -> MeshGroupFacesResult:
        """Gets the faces of a group, in the order that all arrays by face have.

        The nodes of a face go around its outward normal by the right-hand rule. In two
        dimensions the material is on the left of the way from the first to the second.

        In C it is hpr_mesh_get_group_faces(3).

        Args:
            group: a name or a tag

        Returns:
            face_nodes: [group faces][dimension] the mesh's nodes
            face_cells: [group faces] the cell that each belongs to
        """
        return MeshGroupFacesResult(*_calls.call("hpr_mesh_get_group_faces", self, group))

    def get_group_node_count(self, group: str | int) -> int:
        """Counts the nodes of the faces of a group that this process has.

        In C it is hpr_mesh_get_group_node_count(3).

        Args:
            group: a name or a tag

        Returns:
            count: the number of different nodes
        """
        return _calls.call("hpr_mesh_get_group_node_count", self, group)

    def get_group_nodes(self, group: str | int) -> Integers:
        """Gets the nodes of a group, in the order that all arrays by a group's nodes have.

        In C it is hpr_mesh_get_group_nodes(3).

        Args:
            group: a name or a tag

        Returns:
            nodes: [group nodes] the mesh's nodes, ascending
        """
        return _calls.call("hpr_mesh_get_group_nodes", self, group)

    def get_neighbours(self) -> Integers:
        """Gets the cell across each face of every cell.

        Face k of a cell lies opposite its node k, as Mesh.get_cells() gives them. Cells are
        neighbours across periodic sides and interfaces too.

        In a distributed mesh a neighbour may belong to another process. The halo cells are those
        of other processes that share a node with a cell of this one. If this process has n
        cells, halo cell k has the index n + k.

        In C it is hpr_mesh_get_neighbours(3).

        Returns:
            neighbours: [cells][dimension + 1] -1 on the boundary
        """
        return _calls.call("hpr_mesh_get_neighbours", self)

    def exchange_halo(self, values: ArrayLike) -> Floats:
        """Gets the host's own values in the halo cells from the processes that own them.

        Every process calls it. On one process there is no halo. If `halo_values` follows
        `values` in one array, Mesh.get_neighbours() gives the rows of that array.

        In C it is hpr_mesh_exchange_halo(3).

        Args:
            values: [cells][components]

        Returns:
            halo_values: [halo cells][components] may be None if there are none
        """
        return _calls.call("hpr_mesh_exchange_halo", self, values)

    def find_touching(self) -> MeshFindTouchingResult:
        """Finds where bodies touch or overlap without sharing nodes.

        Such bodies are not joined, which is a common slip in making a mesh of several. In a
        distributed mesh it looks only at the cells of this process.

        In C it is hpr_mesh_find_touching(3).

        Returns:
            face_count: the number of boundary faces that have another cell just outside them
            position: [3] of one of those faces; zero if there is none
        """
        return MeshFindTouchingResult(*_calls.call("hpr_mesh_find_touching", self))

    def get_region(self, index: int) -> MeshRegionResult:
        """Describes a region.

        In C it is hpr_mesh_get_region(3).

        Args:
            index: from 0, and below the number of regions

        Returns:
            name: valid as long as the mesh; the tag in decimal for a region without a name
            tag: its tag
            cell_count: the number of its cells on this process
        """
        return MeshRegionResult(*_calls.call("hpr_mesh_get_region", self, index))

    def get_region_cell_count(self, region: str | int) -> int:
        """Counts the cells of a region that this process has.

        In C it is hpr_mesh_get_region_cell_count(3).

        Args:
            region: a name or a tag

        Returns:
            count: the number
        """
        return _calls.call("hpr_mesh_get_region_cell_count", self, region)

    def get_region_cells(self, region: str | int) -> Integers:
        """Gets the cells of a region.

        In C it is hpr_mesh_get_region_cells(3).

        Args:
            region: a name or a tag

        Returns:
            cells: [region cells] ascending
        """
        return _calls.call("hpr_mesh_get_region_cells", self, region)


class Nodal(Handle, kind="hpr_nodal"):
    """The motion of the mesh.

    The nodal solver: the velocity of every node of the mesh over one step.

    Under every motion, nodes on a wall keep to it and those on a free surface move with the
    material. Open boundaries move as the inside does, except that Motion.ALE holds them all in
    place if any is of type BoundaryType.STATE.
    """

    def __init__(self, predictor: Predictor, boundary: Boundary) -> None:
        """Creates a nodal solver.

        In C it is hpr_nodal_create(3).

        Args:
            predictor: retained
            boundary: retained
        """
        self._reference = _calls.call("hpr_nodal_create", predictor, boundary)._reference

    def set_method(self, method: NodalMethod | int | str) -> None:
        """Chooses the method.

        In C it is hpr_nodal_set_method(3).

        Args:
            method: a NodalMethod constant
        """
        _calls.call("hpr_nodal_set_method", self, method)

    def set_motion(self, motion: Motion | int | str) -> None:
        """Chooses the motion, in place of any that the host gave.

        In C it is hpr_nodal_set_motion(3).

        Args:
            motion: a Motion constant
        """
        _calls.call("hpr_nodal_set_motion", self, motion)

    def set_contact(self, contact: Contact) -> None:
        """Lets the surfaces make contact. Nodal.compute() then finds its forces, and the update
        applies them.

        In C it is hpr_nodal_set_contact(3).

        Args:
            contact: retained; no other nodal solver may have it at the same time
        """
        _calls.call("hpr_nodal_set_contact", self, contact)

    def set_motion_callback(self, function: ValueFn) -> None:
        """Moves the nodes with a velocity field of the host's.

        It is evaluated halfway through each step. Nodes on a wall take only its part along the
        wall, and those on a free surface move with the material instead. Periodic copies of a
        node move as one.

        In C it is hpr_nodal_set_motion_callback(3).

        Args:
            function: returns vectors; called as f(points, time) -> values[count][3]
        """
        _calls.call("hpr_nodal_set_motion_callback", self, function)

    def set_velocities(self, velocities: ArrayLike) -> None:
        """Moves each node with a velocity of the host's, in every step until the motion is set
        again.

        Boundaries and periodic copies are treated as by Nodal.set_motion_callback().

        In C it is hpr_nodal_set_velocities(3).

        Args:
            velocities: [nodes][3] copied (m/s)
        """
        _calls.call("hpr_nodal_set_velocities", self, velocities)

    def set_all_velocities(self, velocities: ArrayLike) -> None:
        """Moves every node with a velocity of the host's, on free surfaces and interfaces too.

        It lets a host replace the nodal solver. Call it in each step, after Predictor.compute()
        and before Nodal.compute(). Nodes on a wall take only the part of their velocity along
        the wall, and periodic copies of a node move as one.

        A free surface must be given about the velocity of its material. Whatever crosses it is
        kept in a layer on its faces, so the totals stay exact.

        In C it is hpr_nodal_set_all_velocities(3).

        Args:
            velocities: [nodes][3] copied (m/s)
        """
        _calls.call("hpr_nodal_set_all_velocities", self, velocities)

    def compute(self, predictor: Predictor) -> None:
        """Computes the velocities of the nodes over the predictor's step.

        In C it is hpr_nodal_compute(3).

        Args:
            predictor: the one that it was created with, computed from the current state

        Raises:
            OrderError if the prediction is missing or stale
            CallbackError if a callback fails or gives a value that is not finite
        """
        _calls.call("hpr_nodal_compute", self, predictor)

    def get_velocities(self) -> Floats:
        """Gets the velocities of the nodes.

        In C it is hpr_nodal_get_velocities(3).

        Returns:
            velocities: [nodes][3] the velocities (m/s)

        Raises:
            OrderError if they are missing or stale
        """
        return _calls.call("hpr_nodal_get_velocities", self)


class Potential(Handle, kind="hpr_potential"):
    """An energy potential.

    The energy potential: an equation of state plus the energy E2(rho, A) of shear.

    A is the distortion, the inverse of the elastic deformation gradient, and G = A^T A. The
    potential's stress is sigma = -rho A^T dE2/dA - rho^2 dE2/drho I. It must be isotropic, and
    vanish with E2 where G is a multiple of I.
    """

    @staticmethod
    def quadratic(eos: Eos, rho0: float, cs: float) -> Potential:
        """Creates the potential of the HPR model: E2 = cs^2 |dev G|^2 / 4, sigma = -rho cs^2 G dev
        G.

        The equations lose hyperbolicity at elastic strains of order one, such as a simple shear
        of 1.

        In C it is hpr_potential_create_quadratic(3).

        Args:
            eos: retained
            rho0: the reference density, positive (kg/m^3)
            cs: the speed of shear waves there, not negative (m/s)
        """
        return _calls.call("hpr_potential_create_quadratic", eos, rho0, cs)

    @staticmethod
    def godunov_romenski(eos: Eos, rho0: float, cs: float, beta: float) -> Potential:
        """Creates the Godunov-Romenski potential: E2 = cs^2 (rho / rho0)^beta |dev G|^2 / 4.

        In C it is hpr_potential_create_godunov_romenski(3).

        Args:
            eos: retained
            rho0: the reference density, positive (kg/m^3)
            cs: the speed of shear waves there, not negative (m/s)
            beta: not negative
        """
        return _calls.call("hpr_potential_create_godunov_romenski", eos, rho0, cs, beta)

    @staticmethod
    def fluid(eos: Eos, rho0: float, cs: float) -> Potential:
        """Creates the potential of a fluid, whose behaviour does not depend on a reference density.

        Its material is inviscid until it gets a viscosity; it takes no relaxation time and no
        yield stress of a solid. If cs is 0, a state chooses the speed of shear waves in each
        step, so that Newton's law holds on its mesh. Otherwise the fluid is viscoelastic: its
        stress lags by mu / (rho cs^2). Material.fluid() is the short way to the first kind.

        In C it is hpr_potential_create_fluid(3).

        Args:
            eos: retained
            rho0: the density at which det A is 1, or 0 for any. Only a liquid with a host's
                equation of state needs it, to cavitate or to find its density from a temperature
                (kg/m^3)
            cs: the speed of shear waves at all densities, or 0 (m/s)
        """
        return _calls.call("hpr_potential_create_fluid", eos, rho0, cs)

    @staticmethod
    def callback(eos: Eos, rho0: float, cs: float, function: PotentialFn) -> Potential:
        """Creates a potential from the host's function.

        In C it is hpr_potential_create_callback(3).

        Args:
            eos: retained
            rho0: the reference density, positive (kg/m^3)
            cs: the speed of shear waves there, positive (m/s)
            function: the shear energy; called as f(density, distortion) -> energy[count],
                sigma[6][count], stiffness[count]
        """
        return _calls.call("hpr_potential_create_callback", eos, rho0, cs, function)

    def evaluate(self, density: ArrayLike, distortion: ArrayLike) -> PotentialEvaluateResult:
        """Evaluates the shear energy and its stress.

        In C it is hpr_potential_evaluate(3).

        Args:
            density: [count] the density (kg/m^3)
            distortion: [count][9]

        Returns:
            energy: [count] E2, per unit mass (J/kg)
            sigma: [count][9] the stress (Pa)

        Raises:
            CallbackError if a callback fails or gives a value that is not finite
        """
        return PotentialEvaluateResult(*_calls.call(
            "hpr_potential_evaluate", self, density, distortion,
        ))

    def check(self, distortion: ArrayLike, tolerance: float) -> None:
        """Compares a potential's stress and stiffness with finite differences of its energy.

        In C it is hpr_potential_check(3).

        Args:
            distortion: [count][9] ; the density is rho0 det A
            tolerance: the largest difference to accept, relative to the shear modulus, such as
                1e-6

        Raises:
            CallbackError, with the component and the state in the message, if one differs
        """
        _calls.call("hpr_potential_check", self, distortion, tolerance)


class Predictor(Handle, kind="hpr_predictor"):
    """A local space-time solution.

    The predictor: each cell's polynomial, evolved over one step without its neighbours.

    It is a discontinuous Galerkin method in space and time, implicit in the relaxation terms, so
    the step does not depend on the relaxation times.
    """

    def __init__(self, recon: Recon) -> None:
        """Creates a predictor.

        In C it is hpr_predictor_create(3).

        Args:
            recon: from Recon(); retained
        """
        self._reference = _calls.call("hpr_predictor_create", recon)._reference

    def set_frame(self, frame: Frame | int | str) -> None:
        """Chooses the frame. The isoparametric one also chooses the finite volumes.

        In C it is hpr_predictor_set_frame(3).

        Args:
            frame: a Frame constant
        """
        _calls.call("hpr_predictor_set_frame", self, frame)

    def set_splitting(self, enabled: bool) -> None:
        """Leaves relaxation out of the predictor, so that the update applies it after the
        transport.

        Splitting is of first order in time, and gives a fluid the wrong viscosity once the step
        exceeds tau1. It is off by default. To turn it on also chooses the finite volumes.

        In C it is hpr_predictor_set_splitting(3).

        Args:
            enabled: 0 or 1
        """
        _calls.call("hpr_predictor_set_splitting", self, enabled)

    def set_source_callback(self, function: SourceFn | None = None) -> None:
        """Adds the host's source terms, at the order of the scheme. They are explicit: not stiff.

        In C it is hpr_predictor_set_source_callback(3).

        Args:
            function: the sources, or None for none; called as f(points, time, density, velocity,
                energy) -> acceleration[count][3], heating[count]
        """
        _calls.call("hpr_predictor_set_source_callback", self, function)

    def set_cell_source_callback(self, function: CellSourceFn | None = None) -> None:
        """Adds the host's source terms, from a function that also gets the cell, pressure and
        temperature.

        There is one function for sources, so this and Predictor.set_source_callback() replace
        one another.

        In C it is hpr_predictor_set_cell_source_callback(3).

        Args:
            function: the sources, or None for none; called as f(cells, points, time, density,
                velocity, energy, pressure, temperature) -> acceleration[count][3],
                heating[count]
        """
        _calls.call("hpr_predictor_set_cell_source_callback", self, function)

    def set_gravity(self, acceleration: ArrayLike) -> None:
        """Sets a uniform gravity, in place of any earlier one. It adds to the host's sources.

        In C it is hpr_predictor_set_gravity(3).

        Args:
            acceleration: [3] force per unit mass (m/s^2)
        """
        _calls.call("hpr_predictor_set_gravity", self, acceleration)

    def set_gravity_callback(self, function: ValueFn) -> None:
        """Sets a gravity that varies in space and time, in place of any earlier one.

        In C it is hpr_predictor_set_gravity_callback(3).

        Args:
            function: returns accelerations; called from the caller's thread; called as f(points,
                time) -> values[count][3]
        """
        _calls.call("hpr_predictor_set_gravity_callback", self, function)

    def set_damping(self, rate: float) -> None:
        """Brakes the material with the acceleration -rate v, which brings a loaded body to rest.

        A rate of twice the angular frequency of the body's slowest mode does that soonest. The
        kinetic energy that is lost counts as negative external work, and does not heat.
        Update.stable_dt() then gives at most 0.2 / rate.

        In C it is hpr_predictor_set_damping(3).

        Args:
            rate: not negative; 0 by default (1/s)
        """
        _calls.call("hpr_predictor_set_damping", self, rate)

    def compute(self, recon: Recon, dt: float) -> None:
        """Evolves the reconstruction over a step.

        In C it is hpr_predictor_compute(3).

        Args:
            recon: the one that it was created with, computed from the current state
            dt: the step, positive

        Raises:
            OrderError if the reconstruction is missing or stale
            CallbackError if a callback fails or gives a value that is not finite
        """
        _calls.call("hpr_predictor_compute", self, recon, dt)

    def evaluate(
        self, cells: ArrayLike, points: ArrayLike, fraction: float, field: Field | int | str,
    ) -> Floats:
        """Evaluates a field of the prediction.

        In C it is hpr_predictor_evaluate(3).

        Args:
            cells: [count] the cell whose prediction each point takes
            points: [count][3]
            fraction: the time within the step, from 0 to 1
            field: a Field constant

        Returns:
            values: [count][components]

        Raises:
            OrderError if the prediction is missing or stale
        """
        return _calls.call("hpr_predictor_evaluate", self, cells, points, fraction, field)


class Recon(Handle, kind="hpr_recon"):
    """A piecewise polynomial reconstruction.

    The reconstruction: a polynomial in every cell, from the averages of the cells around it.

    Its degree is the order less one, and sets the order of the whole scheme: 1 to 5 on
    triangles, 1 to 4 on tetrahedra. It works on a state, or on fields of the host's own.

    This handle also chooses the discretization. With the discontinuous Galerkin method each cell
    keeps its own polynomial from step to step, and only troubled cells are reconstructed.
    """

    def __init__(self, state: State, order: int) -> None:
        """Creates a reconstruction for states.

        In C it is hpr_recon_create(3).

        Args:
            state: any state of the mesh and material to be used; they are retained
            order: the order of accuracy
        """
        self._reference = _calls.call("hpr_recon_create", state, order)._reference

    @staticmethod
    def custom(mesh: Mesh, order: int, components: int) -> Recon:
        """Creates a reconstruction for the host's own fields.

        In C it is hpr_recon_create_custom(3).

        Args:
            mesh: retained
            order: the order of accuracy
            components: the number of fields, 1 to 16
        """
        return _calls.call("hpr_recon_create_custom", mesh, order, components)

    def set_discretization(self, discretization: Discretization | int | str) -> None:
        """Chooses the discretization.

        A solid needs the discontinuous Galerkin method (DG) to hold a load; with finite volumes
        it creeps. DG takes shorter steps, and is also the faster way to a small error in a
        smooth flow. Finite volumes are faster for shocks in fluids. At order 1 the two are the
        same.

        By default each material has the one that Material.get_discretization() tells.

        These settings belong to the finite volumes, and choose them: Recon.set_method(), the
        isoparametric frame, and splitting.

        In C it is hpr_recon_set_discretization(3).

        Args:
            discretization: Discretization.FV or Discretization.DG, which also restores
                ReconMethod.ADAPTIVE
        """
        _calls.call("hpr_recon_set_discretization", self, discretization)

    def get_discretization(self) -> Discretization:
        """Gets the discretization.

        In C it is hpr_recon_get_discretization(3).

        Returns:
            discretization: Discretization.FV or Discretization.DG
        """
        return _calls.call("hpr_recon_get_discretization", self)

    def get_region_discretization(self, region: str | int) -> Discretization:
        """Gets the discretization of one material.

        By default materials may differ in it. Recon.set_discretization() gives all the same one.

        In C it is hpr_recon_get_region_discretization(3).

        Args:
            region: the name or the tag of a region of a divided mesh

        Returns:
            discretization: Discretization.FV or Discretization.DG
        """
        return _calls.call("hpr_recon_get_region_discretization", self, region)

    def set_method(self, method: ReconMethod | int | str) -> None:
        """Chooses how the finite volumes reconstruct. It also chooses them in place of DG.

        In C it is hpr_recon_set_method(3).

        Args:
            method: ReconMethod.ADAPTIVE, ReconMethod.WENO or ReconMethod.CENTRAL
        """
        _calls.call("hpr_recon_set_method", self, method)

    def compute(self, state: State) -> None:
        """Reconstructs a state. It costs nothing if that was done and the state has not changed.

        In C it is hpr_recon_compute(3).

        Args:
            state: retained until the next call

        Raises:
            OrderError if the state has no values yet
        """
        _calls.call("hpr_recon_compute", self, state)

    def get_polynomials(self, degree: int) -> Floats:
        """Gets the polynomials that the next step starts from, at the nodes of
        Mesh.basis_get_nodes().

        They are those of the conserved variables, and their means are the averages of
        State.get_conserved().

        In C it is hpr_recon_get_polynomials(3).

        Args:
            degree: if it is not the order less one, they are projected in L2

        Returns:
            values: [cells][basis nodes][variables]

        Raises:
            OrderError if the reconstruction is missing or stale
        """
        return _calls.call("hpr_recon_get_polynomials", self, degree)

    def set_polynomials(self, state: State, degree: int, values: ArrayLike) -> None:
        """Gives the polynomials that the next step starts from, in place of Recon.compute().

        It lets a host replace the reconstruction or the limiter, with either discretization. The
        values are not limited again, and hold until the state changes: until then
        Recon.compute() keeps them, and so does Solver.step(). Each polynomial must have its
        cell's average as its mean, to a relative 1e-10. Under MPI every process calls it.

        In C it is hpr_recon_set_polynomials(3).

        Args:
            state: retained until the next call
            degree: any that Mesh.basis_get_nodes() takes; they are projected to the order less
                one
            values: [cells][basis nodes][variables] conserved, as Recon.get_polynomials() gives
                them

        Raises:
            RangeError, with the cell and the variable in the message, for a value that is not
                finite, a mean that is not the average, or a density that is not positive; the
                handle then has no values. OrderError if the state has no values yet
        """
        _calls.call("hpr_recon_set_polynomials", self, state, degree, values)

    def compute_custom(self, positions: ArrayLike | None, averages: ArrayLike) -> None:
        """Reconstructs the host's own fields, each on its own.

        The stencils are chosen on the mesh's own positions, whatever positions are given.

        In C it is hpr_recon_compute_custom(3).

        Args:
            positions: [nodes][3] , or None for the mesh's own
            averages: [cells][components]
        """
        _calls.call("hpr_recon_compute_custom", self, positions, averages)

    def evaluate_custom(self, cells: ArrayLike, points: ArrayLike) -> Floats:
        """Evaluates the polynomials of the host's own fields.

        In C it is hpr_recon_evaluate_custom(3).

        Args:
            cells: [count] the cell whose polynomial each point takes
            points: [count][3]

        Returns:
            values: [count][components]

        Raises:
            OrderError if nothing was reconstructed
        """
        return _calls.call("hpr_recon_evaluate_custom", self, cells, points)

    def sample(self, points: ArrayLike, field: Field | int | str) -> Floats:
        """Evaluates a field of the reconstructed state at any points.

        Points on the boundary count as inside, and so do periodic images of points inside.

        In C it is hpr_recon_sample(3).

        Args:
            points: [count][3]
            field: a Field constant

        Returns:
            values: [count][components] NaN for a point outside the mesh

        Raises:
            OrderError if the reconstruction is missing or stale
        """
        return _calls.call("hpr_recon_sample", self, points, field)

    def sample_tracers(self, field: Field | int | str) -> Floats:
        """Evaluates a field of the reconstructed state at the state's tracers.

        It searches for no cell, so it is cheap enough for every step. A tracer that a curved
        surface has carried just outside the mesh takes the value on the boundary beside it.

        In C it is hpr_recon_sample_tracers(3).

        Args:
            field: a Field constant

        Returns:
            values: [tracers][components]

        Raises:
            OrderError if the reconstruction is missing or stale
        """
        return _calls.call("hpr_recon_sample_tracers", self, field)

    def get_kinetic_energy(self) -> float:
        """Integrates the kinetic energy of the reconstructed state.

        In C it is hpr_recon_get_kinetic_energy(3).

        Returns:
            energy: per unit depth in plane strain (J)

        Raises:
            OrderError if the reconstruction is missing or stale
        """
        return _calls.call("hpr_recon_get_kinetic_energy", self)

    def get_elastic_energy(self) -> float:
        """Integrates the elastic energy of the reconstructed state.

        That is the shear energy E2 and, for a solid, the work that the material would give back
        in unloading to zero pressure at constant entropy. So the kinetic and elastic energies of
        a freely vibrating body have a constant sum. A solid is elastic, plastic or has a host's
        relaxation law. If it is too hot to reach zero pressure, unloading ends where its sound
        speed vanishes, or at 3.6 times its volume.

        In C it is hpr_recon_get_elastic_energy(3).

        Returns:
            energy: per unit depth in plane strain (J)

        Raises:
            OrderError if the reconstruction is missing or stale
            CallbackError if a callback fails or gives a value that is not finite
        """
        return _calls.call("hpr_recon_get_elastic_energy", self)

    def get_region_energies(self, region: str | int) -> ReconRegionEnergiesResult:
        """Integrates the kinetic and the elastic energy of one material.

        In C it is hpr_recon_get_region_energies(3).

        Args:
            region: the name or the tag of a region of a divided mesh

        Returns:
            kinetic: its share of Recon.get_kinetic_energy() (J)
            elastic: its share of Recon.get_elastic_energy() (J)

        Raises:
            OrderError if the reconstruction is missing or stale
            CallbackError if a callback fails or gives a value that is not finite
        """
        return ReconRegionEnergiesResult(*_calls.call(
            "hpr_recon_get_region_energies", self, region,
        ))

    def measure_error(self, exact: PrimitiveFn, fields: Sequence[Field | int | str]) -> Floats:
        """Measures the reconstructed state against an exact solution.

        Each error is the root of the integral of the squared difference, summed over the
        components and not divided by the volume.

        In C it is hpr_recon_measure_error(3).

        Args:
            exact: called at the state's time; called as f(points, time) -> rows[count][stride]
            fields: [count] Field constants

        Returns:
            errors: [count]

        Raises:
            OrderError if the reconstruction is missing or stale
            CallbackError if a callback fails or gives a value that is not finite
        """
        return _calls.call("hpr_recon_measure_error", self, exact, fields)

    def get_count(self, what: ReconCount | int | str) -> int:
        """Gets a count.

        In C it is hpr_recon_get_count(3).

        Args:
            what: one of the counts above

        Returns:
            count: the count
        """
        return _calls.call("hpr_recon_get_count", self, what)


class Solver(Handle, kind="hpr_solver"):
    """A reconstruction, a predictor, a nodal solver and an update that advance one state.

    The ready-made solver: the time loop, written on the public calls of the other handles.
    """

    def __init__(self, state: State, boundary: Boundary, order: int) -> None:
        """Creates a solver with the default scheme.

        In C it is hpr_solver_create(3).

        Args:
            state: retained, and advanced by the solver
            boundary: retained
            order: the order of accuracy
        """
        self._reference = _calls.call("hpr_solver_create", state, boundary, order)._reference

    def get_handles(self) -> SolverHandlesResult:
        """Lends the solver's handles, to set options and read results.

        They are valid as long as the solver, and must not be destroyed. After every step the
        reconstruction is that of the new state.

        In C it is hpr_solver_get_handles(3).

        Returns:
            recon: the reconstruction
            predictor: the predictor
            nodal: the nodal solver
            update: the update
        """
        return SolverHandlesResult(*_calls.call("hpr_solver_get_handles", self))

    def set_min_dt(self, dt: float) -> None:
        """Sets the time step below which the solver gives up.

        It also gives up below 1e-9 of the state's time, whatever is set here.

        In C it is hpr_solver_set_min_dt(3).

        Args:
            dt: not negative; 0 by default (s)
        """
        _calls.call("hpr_solver_set_min_dt", self, dt)

    def step(self, time: float) -> None:
        """Takes one step towards a time, halving it up to 20 times while it is rejected.

        The last two steps share what is left, and the last lands on that time exactly.

        In C it is hpr_solver_step(3).

        Args:
            time: later than the state's

        Raises:
            TimeStepError, with the cell, its position, the time and the cause in the message, if
                the stable step is too small or no step is accepted; the state is then the last
                good one
            CallbackError if a callback fails or gives a value that is not finite
        """
        _calls.call("hpr_solver_step", self, time)

    def advance(self, time: float) -> None:
        """Takes steps until the state is at a time. A failure keeps the steps before it.

        Ctrl-C stops it between two steps. In C it is hpr_solver_advance(3).

        Args:
            time: not earlier than the state's

        Raises:
            as Solver.step()
        """
        _calls.advance(self, time)

    def get_count(self, what: SolverCount | int | str) -> int:
        """Gets a count.

        In C it is hpr_solver_get_count(3).

        Args:
            what: a SolverCount constant

        Returns:
            count: the count
        """
        return _calls.call("hpr_solver_get_count", self, what)


class State(Handle, kind="hpr_state"):
    """A solution at one time.

    The state: the time, the mesh, the positions of the nodes, the solution in each cell, and the
    tracers.

    It holds all that evolves, so a copy gives a rollback and a saved one an exact restart. Any
    change to it makes earlier reconstructions, predictions and node velocities stale.
    """

    def __init__(self, mesh: Mesh, material: Material) -> None:
        """Creates a state at time 0, without values yet.

        In C it is hpr_state_create(3).

        Args:
            mesh: retained
            material: retained; it fills all the regions of a divided mesh
        """
        self._reference = _calls.call("hpr_state_create", mesh, material)._reference

    def get_mesh(self) -> Mesh:
        """Gets the state's mesh: that which it was created with, or that of the last state copied
        into it.

        The arrays of all calls on the state follow this mesh's cells and nodes.

        In C it is hpr_state_get_mesh(3).

        Returns:
            mesh: a new reference, which hpr_mesh_destroy() releases
        """
        return _calls.call("hpr_state_get_mesh", self)

    def set_material(self, region: str | int, material: Material) -> None:
        """Gives one region of a divided mesh another material.

        Call it before the state gets values, and before any handle is created from it. The state
        then has every variable that any of its materials has, with zeros in the cells that lack
        one. Scalars of the same name are one variable. A callback finds the region that it is
        asked about in entry PRIMITIVE_REGION of each row.

        In C it is hpr_state_set_material(3).

        Args:
            region: the name or the tag of a region that was passed to Mesh.divide()
            material: retained

        Raises:
            OrderError if the mesh is not divided, or if the call comes too late
        """
        _calls.call("hpr_state_set_material", self, region, material)

    def get_scalar_count(self) -> int:
        """Counts the state's scalars.

        In C it is hpr_state_get_scalar_count(3).

        Returns:
            count: the number of different names among its materials' scalars
        """
        return _calls.call("hpr_state_get_scalar_count", self)

    def get_scalar_name(self, index: int) -> str:
        """Gets the name of one of the state's scalars.

        They are those of its materials, in the order of their regions in Mesh.divide(), and each
        name once. State.get_scalar_count() tells how many there are.

        In C it is hpr_state_get_scalar_name(3).

        Args:
            index: from 0

        Returns:
            name: valid as long as the state keeps its materials
        """
        return _calls.call("hpr_state_get_scalar_name", self, index)

    def project(self, function: PrimitiveFn) -> None:
        """Sets the cell averages from a function of position, at the state's time and nodes.

        In C it is hpr_state_project(3).

        Args:
            function: describes the material; called as f(points, time) -> rows[count][stride]

        Raises:
            RangeError, with the point in the message, for values that are not valid
            CallbackError if a callback fails or gives a value that is not finite
        """
        _calls.call("hpr_state_project", self, function)

    def project_cells(self, function: CellPrimitiveFn) -> None:
        """Does what State.project() does, with a function that is told the cell of each point.

        It serves data that a host keeps by cell. Under MPI the cells are those of this process.

        In C it is hpr_state_project_cells(3).

        Args:
            function: describes the material; called as f(cells, points, time) ->
                rows[count][stride]

        Raises:
            RangeError, with the point in the message, for values that are not valid
            CallbackError if a callback fails or gives a value that is not finite
        """
        _calls.call("hpr_state_project_cells", self, function)

    def set_projection_order(self, order: int) -> None:
        """Sets the order of the polynomials that State.project() stores beside the averages.

        The discontinuous Galerkin method starts from those, which is more accurate than to
        reconstruct them from the averages. The finite volumes do not use them. The default is
        the highest order if any material has DG by default, and otherwise 1, which keeps none.
        So give the scheme's order before you project an inviscid fluid that is to be solved with
        DG. Elsewhere that saves memory.

        In C it is hpr_state_set_projection_order(3).

        Args:
            order: 1 to 5 in 2D, and 1 to 4 in 3D
        """
        _calls.call("hpr_state_set_projection_order", self, order)

    def copy(self, source: State) -> None:
        """Copies one state into another of the same materials.

        If the source has another mesh, the state takes that too; see State.get_mesh(). The
        meshes must have the same dimension, and be both axisymmetric or neither. A failure
        changes nothing.

        In C it is hpr_state_copy(3).

        Args:
            source: unchanged
        """
        _calls.call("hpr_state_copy", self, source)

    def set_time(self, time: float) -> None:
        """Sets the time.

        In C it is hpr_state_set_time(3).

        Args:
            time: finite
        """
        _calls.call("hpr_state_set_time", self, time)

    def get_time(self) -> float:
        """Gets the time.

        In C it is hpr_state_get_time(3).

        Returns:
            time: the time
        """
        return _calls.call("hpr_state_get_time", self)

    def get_steps(self) -> StateStepsResult:
        """Gets the number of steps taken and the length of the last.

        In C it is hpr_state_get_steps(3).

        Returns:
            steps: the number
            dt: 0 before the first step
        """
        return StateStepsResult(*_calls.call("hpr_state_get_steps", self))

    def get_variable_count(self) -> int:
        """Gets the number of conserved variables in a cell.

        They are rho, rho v, rho E, then A by rows, then rho J if heat is conducted. In two
        dimensions vectors have two entries, and A is A11, A12, A21, A22, A33. A plastic strain,
        a damage and scalars follow if a material has them. State.get_variable_offset() finds
        each variable.

        In C it is hpr_state_get_variable_count(3).

        Returns:
            count: 9 or 11 in two dimensions and 14 or 17 in three, plus those that follow
        """
        return _calls.call("hpr_state_get_variable_count", self)

    def get_variable_offset(self, variable: Variable | int | str) -> StateVariableOffsetResult:
        """Finds a variable among the conserved variables of a cell.

        In C it is hpr_state_get_variable_offset(3).

        Args:
            variable: a Variable constant

        Returns:
            offset: the index of its first entry
            count: its entries; 0 if the material does not have it
        """
        return StateVariableOffsetResult(*_calls.call(
            "hpr_state_get_variable_offset", self, variable,
        ))

    def set_conserved(self, values: ArrayLike) -> None:
        """Sets the cell averages of the conserved variables.

        The state then holds averages alone. The discontinuous Galerkin method reconstructs its
        polynomials from them, so a solid that is set anew in every step creeps as with finite
        volumes. State.add_to_cells() keeps them. Each A is scaled so that det A = rho / rho0.

        In C it is hpr_state_set_conserved(3).

        Args:
            values: [cells][variables]

        Raises:
            RangeError, with the cell in the message, for values that are not valid
        """
        _calls.call("hpr_state_set_conserved", self, values)

    def add_to_cells(
        self, mass: ArrayLike | None = None, momentum: ArrayLike | None = None,
        energy: ArrayLike | None = None, scalars: ArrayLike | None = None,
    ) -> None:
        """Adds mass, momentum, energy and scalars to the cells, between two steps.

        Each is the whole amount that a cell gains, or loses if it is negative; in plane strain
        it is per unit depth. Mass brings nothing with it, so give its momentum, energy and
        scalars too. Within a cell the amounts are spread in proportion to the mass that is
        there. The polynomials of the discontinuous Galerkin method keep their shapes, and the
        shear strain, the thermal impulse, the plastic strain and the damage stay as they are.
        The energy counts as external work.

        It allocates nothing, and changes nothing if a cell would become invalid. Under MPI every
        process calls it.

        In C it is hpr_state_add_to_cells(3).

        Args:
            mass: [cells] may be None (kg)
            momentum: [cells][3] may be None (kg m/s)
            energy: [cells] kinetic energy included; may be None (J)
            scalars: [cells][scalars] mass times the scalar; may be None

        Raises:
            RangeError, with the cell in the message, if the sums are not valid
        """
        _calls.call("hpr_state_add_to_cells", self, mass, momentum, energy, scalars)

    def get_conserved(self) -> Floats:
        """Gets the cell averages of the conserved variables.

        In C it is hpr_state_get_conserved(3).

        Returns:
            values: [cells][variables]

        Raises:
            OrderError if the state has no values yet
        """
        return _calls.call("hpr_state_get_conserved", self)

    def get_degree(self) -> int:
        """Gets the degree of the polynomials that the state holds beside the averages.

        In C it is hpr_state_get_degree(3).

        Returns:
            degree: 0 if it holds none, as after a step of finite volumes
        """
        return _calls.call("hpr_state_get_degree", self)

    def get_polynomials(self, degree: int) -> Floats:
        """Gets each cell's polynomials of the conserved variables, at the nodes of
        Mesh.basis_get_nodes().

        Their means are the averages of State.get_conserved(). They are constant in a cell that
        holds averages alone: one of finite volumes, or one that the next step will reconstruct.
        A scalar has no polynomial of its own, so rho s is the density's polynomial times the
        cell's mean s.

        In C it is hpr_state_get_polynomials(3).

        Args:
            degree: if it is not that of State.get_degree(), they are projected in L2

        Returns:
            values: [cells][basis nodes][variables]

        Raises:
            OrderError if the state has no values yet
        """
        return _calls.call("hpr_state_get_polynomials", self, degree)

    def set_polynomials(self, degree: int, values: ArrayLike) -> None:
        """Replaces the polynomials from which the discontinuous Galerkin method takes its next
        step.

        The averages stay, so each polynomial must have its cell's average as its mean, to a
        relative 1e-10; Mesh.basis_get_nodes() gives the weights. To change both, call
        State.set_conserved() first. Of a scalar only the average is kept.

        The step still reconstructs a cell whose polynomials are not admissible, such as a
        negative density, or that lies at a shock. A cell that held averages alone does so still
        if it is given constants. A failure changes nothing. Under MPI every process calls it,
        with the same degree.

        In C it is hpr_state_set_polynomials(3).

        Args:
            degree: any that Mesh.basis_get_nodes() takes; the step projects them to its own
            values: [cells][basis nodes][variables]

        Raises:
            RangeError, with the cell and the variable in the message, for a value that is not
                finite or a mean that is not the average
            OrderError if the state has no values yet
        """
        _calls.call("hpr_state_set_polynomials", self, degree, values)

    def get_field(self, field: Field | int | str) -> Floats:
        """Evaluates a field on each cell's averages.

        In C it is hpr_state_get_field(3).

        Args:
            field: a Field constant

        Returns:
            values: [cells][components]

        Raises:
            OrderError if the state has no values yet
        """
        return _calls.call("hpr_state_get_field", self, field)

    def get_positions(self) -> Floats:
        """Gets the current positions of the nodes.

        In C it is hpr_state_get_positions(3).

        Returns:
            positions: [nodes][3]
        """
        return _calls.call("hpr_state_get_positions", self)

    def get_volumes(self) -> Floats:
        """Gets the current area or volume of each cell; in axisymmetry, that of its ring.

        In C it is hpr_state_get_volumes(3).

        Returns:
            volumes: [cells]
        """
        return _calls.call("hpr_state_get_volumes", self)

    def get_bounds(self) -> StateBoundsResult:
        """Gets the current bounding box of the mesh.

        In C it is hpr_state_get_bounds(3).

        Returns:
            lower: [3]
            upper: [3]
        """
        return StateBoundsResult(*_calls.call("hpr_state_get_bounds", self))

    def get_totals(self) -> StateTotalsResult:
        """Sums the conserved quantities over the mesh; per unit depth in plane strain.

        The sums include the thin layer of material between a free surface and its flat faces,
        which is in no cell.

        In C it is hpr_state_get_totals(3).

        Returns:
            mass: the mass (kg)
            momentum: [3] the momentum (kg m/s)
            energy: the total energy (J)

        Raises:
            OrderError if the state has no values yet
        """
        return StateTotalsResult(*_calls.call("hpr_state_get_totals", self))

    def get_scalar_totals(self) -> Floats:
        """Sums rho s over the mesh for each scalar s, as State.get_totals() sums the mass.

        In C it is hpr_state_get_scalar_totals(3).

        Returns:
            totals: [scalars] (kg times the scalar's unit)

        Raises:
            OrderError if the state has no values yet
        """
        return _calls.call("hpr_state_get_scalar_totals", self)

    def get_region_totals(self, region: str | int) -> StateRegionTotalsResult:
        """Sums the conserved quantities over a region, as State.get_totals() does over the mesh.

        In C it is hpr_state_get_region_totals(3).

        Args:
            region: the name or the tag of any region, with a material of its own or not

        Returns:
            mass: the mass (kg)
            momentum: [3] the momentum (kg m/s)
            energy: the total energy (J)

        Raises:
            OrderError if the state has no values yet
        """
        return StateRegionTotalsResult(*_calls.call("hpr_state_get_region_totals", self, region))

    def get_region_bounds(self, region: str | int) -> StateRegionBoundsResult:
        """Gets the current bounding box of a region.

        In C it is hpr_state_get_region_bounds(3).

        Args:
            region: the name or the tag of any region that has cells

        Returns:
            lower: [3]
            upper: [3]
        """
        return StateRegionBoundsResult(*_calls.call("hpr_state_get_region_bounds", self, region))

    def get_work(self) -> StateWorkResult:
        """Gets the external work and the plastic work of all steps so far.

        The external work is the energy that has entered through walls and loaded surfaces, from
        gravity, damping and the host's sources, and by State.add_to_cells(). What crosses an
        open boundary does not count. Without one, the total energy changes by the external work.
        The plastic work is what plastic flow has turned into heat. In plane strain both are per
        unit depth.

        In C it is hpr_state_get_work(3).

        Returns:
            external: the external work (J)
            plastic: the plastic work; 0 for a fluid (J)
        """
        return StateWorkResult(*_calls.call("hpr_state_get_work", self))

    def get_region_work(self, region: str | int) -> StateRegionWorkResult:
        """Gets the external and the plastic work of one material, as State.get_work() does for all.

        In C it is hpr_state_get_region_work(3).

        Args:
            region: the name or the tag of a region of a divided mesh

        Returns:
            external: with the work and the heat that have come from the other materials (J)
            plastic: the plastic work (J)
        """
        return StateRegionWorkResult(*_calls.call("hpr_state_get_region_work", self, region))

    def set_tracers(self, positions: ArrayLike) -> None:
        """Replaces the tracers: points that each step moves with the material.

        One that lies on a wall, a free surface or an interface stays on it. One that leaves the
        mesh by an open side goes on with about the velocity there.

        In C it is hpr_state_set_tracers(3).

        Args:
            positions: [count][3] inside the mesh or on its boundary

        Raises:
            OrderError if the state has no values yet
        """
        _calls.call("hpr_state_set_tracers", self, positions)

    def get_tracer_count(self) -> int:
        """Gets the number of tracers.

        In C it is hpr_state_get_tracer_count(3).

        Returns:
            count: the number
        """
        return _calls.call("hpr_state_get_tracer_count", self)

    def get_tracers(self) -> StateTracersResult:
        """Gets the tracers.

        In C it is hpr_state_get_tracers(3).

        Returns:
            positions: [tracers][3]
            velocities: [tracers][3] before the first step, the mean velocity of the cell
        """
        return StateTracersResult(*_calls.call("hpr_state_get_tracers", self))

    def get_saved_size(self) -> int:
        """Gets the size of the buffer that State.save() fills.

        Steps never make it grow, unless a fluid is solved with the discontinuous Galerkin
        method. That of a solid may shrink in the first step, when the order of its polynomials
        becomes known.

        In C it is hpr_state_get_saved_size(3).

        Returns:
            bytes: the size
        """
        return _calls.call("hpr_state_get_saved_size", self)

    def save(self) -> bytes:
        """Saves a state to a portable, versioned and checksummed buffer.

        In C it is hpr_state_save(3).

        Returns:
            buffer: [bytes]

        Raises:
            OrderError if the state has no values yet
        """
        return _calls.call("hpr_state_save", self)

    def load(self, buffer: bytes) -> None:
        """Loads a state that was saved with the same mesh and material.

        In C it is hpr_state_load(3).

        Args:
            buffer: [bytes]

        Raises:
            FormatError for a truncated, altered, newer or mismatched buffer
        """
        _calls.call("hpr_state_load", self, buffer)

    def write(self, function: WriteFn) -> None:
        """Saves a state in pieces, which together are the bytes of State.save().

        A piece has at most 1 MiB. Of many processes, only process 0 calls the function.

        In C it is hpr_state_write(3).

        Args:
            function: takes the pieces in order; called as f(buffer) -> None

        Raises:
            CallbackError if the function fails
            OrderError if the state has no values yet
        """
        _calls.call("hpr_state_write", self, function)

    def read(self, bytes: int, function: ReadFn) -> None:
        """Loads a state in pieces, as State.load() does from one buffer.

        A piece has at most 1 MiB. Of many processes, only process 0 calls the function.

        In C it is hpr_state_read(3).

        Args:
            bytes: how many the function can give
            function: gives the pieces in order; called as f(bytes) -> buffer[bytes]

        Raises:
            CallbackError if the function fails
            FormatError for truncated, altered, newer or mismatched bytes
        """
        _calls.call("hpr_state_read", self, bytes, function)

    def vtu_write(self, path: str | PathLike[str]) -> None:
        """Writes the moved mesh and its cell fields as a binary VTU file.

        Each of the material's scalars is a field under its own name. The nodes have the field
        "displacement": their position less that in the mesh. The file appears whole or not at
        all.

        In C it is hpr_vtu_write(3).

        Args:
            path: the file, which is replaced

        Raises:
            FileError if it cannot be written
            OrderError if the state has no values yet
        """
        _calls.call("hpr_vtu_write", self, path)


class Update(Handle, kind="hpr_update"):
    """The update of the cells.

    The ALE update: the time step, the fluxes through the moving faces and the new cell averages.
    """

    def __init__(self, nodal: Nodal) -> None:
        """Creates an update.

        In C it is hpr_update_create(3).

        Args:
            nodal: retained, with its predictor and boundary conditions
        """
        self._reference = _calls.call("hpr_update_create", nodal)._reference

    def set_flux(self, flux: Flux | int | str) -> None:
        """Chooses the flux.

        In C it is hpr_update_set_flux(3).

        Args:
            flux: a Flux constant
        """
        _calls.call("hpr_update_set_flux", self, flux)

    def set_flux_callback(self, function: FluxFn) -> None:
        """Gives the fluxes of mass, momentum and energy between the cells of each material.

        Scalars go with the host's flux of mass. A and J, which obey no conservation law, keep
        the flux that Update.set_flux() last chose, and so do boundaries and interfaces. Calling
        that function again removes the callback. In a loaded solid the two tractions come
        without the jump that belongs to equilibrium, so an upwind flux does not make it creep.

        In C it is hpr_update_set_flux_callback(3).

        Args:
            function: the flux; called as f(normals, speeds, left, right) -> fluxes[count][5]
        """
        _calls.call("hpr_update_set_flux_callback", self, function)

    def set_cfl(self, cfl: float) -> None:
        """Sets the CFL number: dt = cfl * insphere diameter / wave speed relative to the mesh.

        In C it is hpr_update_set_cfl(3).

        Args:
            cfl: above 0, and at most the stable 1 / dimension; 0.9 / dimension by default
        """
        _calls.call("hpr_update_set_cfl", self, cfl)

    def set_max_volume_change(self, change: float) -> None:
        """Limits the relative change of a cell's volume in one step.

        The stable step aims at this limit, and a step that passes it by half is rejected.

        In C it is hpr_update_set_max_volume_change(3).

        Args:
            change: in (0, 1); 0.2 by default
        """
        _calls.call("hpr_update_set_max_volume_change", self, change)

    def set_fallback(self, enabled: bool) -> None:
        """Chooses whether cells whose new values are not valid are recomputed at first order.

        That is conservative, and on by default. Without it such a cell rejects the step.

        In C it is hpr_update_set_fallback(3).

        Args:
            enabled: 0 or 1
        """
        _calls.call("hpr_update_set_fallback", self, enabled)

    def stable_dt(self, state: State, nodal: Nodal) -> float:
        """Computes the largest safe time step.

        It estimates the speeds of the nodes and the waves from the averages and from the last
        step, so Update.apply() may still reject the step.

        In C it is hpr_update_stable_dt(3).

        Args:
            state: a state with values
            nodal: the one that the update was created with; its motion limits the step too

        Returns:
            dt: the step

        Raises:
            OrderError if the state has no values yet
            CallbackError if a callback fails or gives a value that is not finite
        """
        return _calls.call("hpr_update_stable_dt", self, state, nodal)

    def get_limit(self) -> UpdateLimitResult:
        """Tells what limited the latest Update.stable_dt().

        In C it is hpr_update_get_limit(3).

        Returns:
            limit: a Limit constant
            cell: the one whose averages allow the least step
            position: [3] its centroid
        """
        return UpdateLimitResult(*_calls.call("hpr_update_get_limit", self))

    def apply(self, predictor: Predictor, nodal: Nodal, state: State) -> None:
        """Advances the state over the predictor's step.

        A step that is too long for the discontinuous Galerkin method is taken as several, each
        with a prediction and node velocities of its own. It still counts as one, and forces and
        fluxes are means over the whole of it. A step beyond 64 times the stable one is rejected.

        In C it is hpr_update_apply(3).

        Args:
            predictor: computed from this state
            nodal: computed from that prediction
            state: unchanged unless the call succeeds

        Raises:
            Retry, with the cell, its position, the time and the cause in the message, if the
                step is rejected: compute the predictor and the nodal solver again with a smaller
                one
            OrderError if the prediction or the node velocities are missing or stale
            CallbackError if a callback fails or gives a value that is not finite
        """
        _calls.call("hpr_update_apply", self, predictor, nodal, state)

    def get_count(self, what: UpdateCount | int | str) -> int:
        """Gets a count.

        In C it is hpr_update_get_count(3).

        Args:
            what: an UpdateCount constant

        Returns:
            count: the count
        """
        return _calls.call("hpr_update_get_count", self, what)

    def get_force(self, group: str | int) -> Floats:
        """Gets the force of the material on a boundary, averaged over the latest accepted step.

        In C it is hpr_update_get_force(3).

        Args:
            group: a name or a tag; or "default", for the faces that have the default condition

        Returns:
            force: [3] the momentum that left through it per unit time (N, or N/m in plane
                strain)

        Raises:
            OrderError if no step was accepted yet, or if the state was rolled back since
        """
        return _calls.call("hpr_update_get_force", self, group)

    def get_flows(self, group: str | int) -> UpdateFlowsResult:
        """Gets the mass and the heat that enter through a boundary, averaged over the latest
        accepted step.

        The heat is what is conducted, without the energy that a flow carries. Both are per unit
        depth in the plane, and for the whole ring in axisymmetry.

        In C it is hpr_update_get_flows(3).

        Args:
            group: a name or a tag; or "default", for the faces that have the default condition

        Returns:
            mass: positive into the material (kg/s)
            heat: positive into the material (W)

        Raises:
            OrderError if no step was accepted yet, or if the state was rolled back since
        """
        return UpdateFlowsResult(*_calls.call("hpr_update_get_flows", self, group))

    def get_surface(self, group: str | int) -> Floats:
        """Describes each face of a boundary, averaged over the latest accepted step.

        Times their areas, the tractions add up to Update.get_force(), and the fluxes to
        Update.get_flows(). But at an open side the traction leaves out the momentum that the
        flow carries, so the pressure is the static one.

        In C it is hpr_update_get_surface(3).

        Args:
            group: a name or a tag

        Returns:
            rows: [group faces][13] with the places SURFACE_CENTRE and its kin

        Raises:
            OrderError if no step was accepted yet, or if the state was rolled back since
        """
        return _calls.call("hpr_update_get_surface", self, group)

    def get_interface_force(self, region: str | int | None, other: str | int) -> Floats:
        """Gets the force of one material on another, averaged over the latest accepted step.

        In C it is hpr_update_get_interface_force(3).

        Args:
            region: the name or the tag of the region that exerts the force, in a divided mesh,
                or None for all other materials together
            other: the name or the tag of the region on which it acts

        Returns:
            force: [3] zero if they have no interface (N, or N/m in plane strain)

        Raises:
            OrderError if no step was accepted yet, or if the state was rolled back since
        """
        return _calls.call("hpr_update_get_interface_force", self, region, other)

    def get_face_values(self, group: str | int, load: Load | int | str) -> UpdateFaceValuesResult:
        """Gets a load on each face of a group, averaged over the face and the latest accepted step.

        The signs are those of Boundary.set_face_values(), so a load that was given reads back as
        it was. What the material does to the outside is the negative of the traction and of the
        heat flux. The traction is the whole of it, with the pressure and with contact, and the
        pressure is its normal part. At an open side both include the momentum that the flow
        carries. The velocity is the face's own.

        In C it is hpr_update_get_face_values(3).

        Args:
            group: a name or a tag
            load: a Load constant; a temperature or a heat flux only if the material conducts

        Returns:
            values: [group faces][components]
            areas: [group faces] the faces' mean areas over the step; may be None (m^2, or m in
                plane strain)

        Raises:
            OrderError if no step was accepted yet, or if the state was rolled back since
        """
        return UpdateFaceValuesResult(*_calls.call("hpr_update_get_face_values", self, group, load))

    def get_node_values(self, group: str | int, load: Load | int | str) -> UpdateNodeValuesResult:
        """Gets a load at each node of a group, as the mean by area of the group's faces around it.

        A node's area is an equal share of each of those faces, so values times areas add up to
        the whole force or heat flow. The velocity is the node's own. Under MPI every process
        calls this: those that share a node get the same value, and each gets the area of its own
        faces.

        In C it is hpr_update_get_node_values(3).

        Args:
            group: a name or a tag
            load: a Load constant, as for Update.get_face_values()

        Returns:
            values: [group nodes][components]
            areas: [group nodes] may be None (m^2, or m in plane strain)

        Raises:
            OrderError if no step was accepted yet, or if the state was rolled back since
        """
        return UpdateNodeValuesResult(*_calls.call("hpr_update_get_node_values", self, group, load))

    def get_mass_fluxes(self) -> Floats:
        """Gets the mass that left every cell through each of its faces per unit time in the latest
        step.

        The step changed a cell's mass by -dt times the sum of its row, plus that of any source.
        A host can carry quantities of its own with these fluxes. Faces are as in
        Mesh.get_neighbours().

        In C it is hpr_update_get_mass_fluxes(3).

        Returns:
            fluxes: [cells][dimension + 1] through the moving faces (kg/s, or kg/(m s) in plane
                strain)

        Raises:
            OrderError if no step was accepted yet, or if the state was rolled back since
        """
        return _calls.call("hpr_update_get_mass_fluxes", self)


class Writer(Handle, kind="hpr_writer"):
    """Writes a state together with fields of the host's own.

    Output for ParaView, VisIt and meshio.
    """

    def __init__(self, state: State) -> None:
        """Creates a writer, to which the host then adds fields. Under MPI every process makes its
        calls.

        In C it is hpr_writer_create(3).

        Args:
            state: retained
        """
        self._reference = _calls.call("hpr_writer_create", state)._reference

    def set_cell_field(self, name: str, values: ArrayLike) -> None:
        """Adds a field of the cells to all later files, or replaces the one of that name.

        A writer holds at most 64 fields.

        In C it is hpr_writer_set_cell_field(3).

        Args:
            name: letters, digits and underscores, as for a scalar; not that of a field of the
                state
            values: [cells][components] copied
        """
        _calls.call("hpr_writer_set_cell_field", self, name, values)

    def set_node_field(self, name: str, values: ArrayLike) -> None:
        """Adds a field of the nodes to all later files, or replaces the one of that name.

        In C it is hpr_writer_set_node_field(3).

        Args:
            name: as for Writer.set_cell_field()
            values: [nodes][components] copied
        """
        _calls.call("hpr_writer_set_node_field", self, name, values)

    def write(self, path: str | PathLike[str]) -> None:
        """Writes the state as it is now, as State.vtu_write() does, with the host's fields.

        In C it is hpr_writer_write(3).

        Args:
            path: the file, which is replaced

        Raises:
            FileError if it cannot be written
            OrderError if the state has no values yet
        """
        _calls.call("hpr_writer_write", self, path)


def load_components(load: Load | int | str) -> int:
    """Counts a load's components.

    In C it is hpr_load_components(3).

    Args:
        load: any value

    Returns:
        1 or 3; 0 for an unknown load
    """
    return _calls.call("hpr_load_components", load)


def isa_string(isa: Isa | int | str) -> str:
    """Names an instruction set as HPR_ISA does.

    In C it is hpr_isa_string(3).

    Args:
        isa: any value

    Returns:
        a static string
    """
    return _calls.call("hpr_isa_string", isa)


def field_components(field: Field | int | str) -> int:
    """Counts a field's components.

    In C it is hpr_field_components(3).

    Args:
        field: any value

    Returns:
        1, 3 or 9; 0 for an unknown field
    """
    return _calls.call("hpr_field_components", field)


def field_string(field: Field | int | str) -> str:
    """Names a field as output files do.

    In C it is hpr_field_string(3).

    Args:
        field: any value

    Returns:
        a static string, such as "rho"; "scalar" for any scalar, whose own name
            State.get_scalar_name() gives
    """
    return _calls.call("hpr_field_string", field)


def status_string(status: Status | int | str) -> str:
    """Describes a status code in a few words.

    In C it is hpr_status_string(3).

    Args:
        status: any value

    Returns:
        a static string
    """
    return _calls.call("hpr_status_string", status)


def version() -> VersionResult:
    """Gets the version of the library that is running.

    In C it is hpr_version(3).

    Returns:
        major: as VERSION_MAJOR
        minor: as VERSION_MINOR
        patch: as VERSION_PATCH
    """
    return VersionResult(*_calls.call("hpr_version"))
