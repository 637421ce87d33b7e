# Made from the C headers by `make generate`; do not edit.
"""The constants."""

from __future__ import annotations

from enum import IntEnum

__all__ = [
    "BoundaryType", "Load", "MAX_OBSTACLES", "BODIES_NONE", "BODIES_ALL", "BODIES_SOLIDS", "Isa",
    "PRIMITIVE_DENSITY", "PRIMITIVE_VELOCITY", "PRIMITIVE_PRESSURE", "PRIMITIVE_INTERNAL_ENERGY",
    "PRIMITIVE_ENTROPY", "PRIMITIVE_DISTORTION", "PRIMITIVE_THERMAL_IMPULSE", "PRIMITIVE_COUNT",
    "PRIMITIVE_PLASTIC_STRAIN", "PRIMITIVE_DAMAGE", "PRIMITIVE_REGION", "PRIMITIVE_SCALARS",
    "MAX_SCALARS", "Variable", "Field", "MeshCount", "NodalMethod", "Motion", "Frame",
    "Discretization", "ReconMethod", "ReconCount", "SolverCount", "Status", "Flux", "TRACE_DENSITY",
    "TRACE_VELOCITY", "TRACE_ENERGY", "TRACE_PRESSURE", "TRACE_TRACTION", "TRACE_HEAT_FLUX",
    "TRACE_SPEED", "TRACE_SHEAR_SPEED", "TRACE_COUNT", "Limit", "UpdateCount", "SURFACE_CENTRE",
    "SURFACE_AREA", "SURFACE_PRESSURE", "SURFACE_TRACTION", "SURFACE_FRICTION", "SURFACE_HEAT_FLUX",
    "SURFACE_MASS_FLUX", "SURFACE_SIZE", "VERSION_MAJOR", "VERSION_MINOR", "VERSION_PATCH",
    "MpiCount",
]


class BoundaryType(IntEnum):
    """A type of condition.

    TRANSMISSIVE: waves and material leave
    SLIP_WALL: a wall without friction; a piston if given a velocity
    NO_SLIP_WALL: the material sticks to a wall, which may have a velocity
    TRACTION: a free surface, unless given a pressure or a traction
    FREE_RELAXED: a free surface that relaxes all shear stress beside it
    STATE: the material outside is given, as at an inlet
    PRESSURE: a fluid flows in or out at a given static pressure
    RESERVOIR: a fluid flows from or into a tank whose state is given
    """

    TRANSMISSIVE = 0
    SLIP_WALL = 1
    NO_SLIP_WALL = 2
    TRACTION = 3
    FREE_RELAXED = 4
    STATE = 5
    PRESSURE = 6
    RESERVOIR = 7


class Load(IntEnum):
    """What is given on a boundary, or read back from one, by face or by node.

    VELOCITY: of a wall or an inflow, three components (m/s)
    TRACTION: force per unit of current area, three components (Pa)
    PRESSURE: positive to push inwards (Pa)
    TEMPERATURE: of a wall, a surface or an inflow (K)
    HEAT_FLUX: positive to heat the material (W/m^2)
    """

    VELOCITY = 0
    TRACTION = 1
    PRESSURE = 2
    TEMPERATURE = 3
    HEAT_FLUX = 4


MAX_OBSTACLES = 16


BODIES_NONE = 0
BODIES_ALL = 1
BODIES_SOLIDS = 2


class Isa(IntEnum):
    """An instruction set for the kernels.

    BASELINE: two lanes, on any processor
    AVX2: four lanes, with fused multiply-add
    AVX512: eight lanes
    """

    BASELINE = 0
    AVX2 = 1
    AVX512 = 2


PRIMITIVE_DENSITY = 0
PRIMITIVE_VELOCITY = 1
PRIMITIVE_PRESSURE = 4
PRIMITIVE_INTERNAL_ENERGY = 5
PRIMITIVE_ENTROPY = 6
PRIMITIVE_DISTORTION = 7
PRIMITIVE_THERMAL_IMPULSE = 16
PRIMITIVE_COUNT = 19
PRIMITIVE_PLASTIC_STRAIN = 19
PRIMITIVE_DAMAGE = 20
PRIMITIVE_REGION = 21
PRIMITIVE_SCALARS = 22


MAX_SCALARS = 8


class Variable(IntEnum):
    """One of the conserved variables that a state holds for each cell.

    DENSITY: rho
    MOMENTUM: rho v, one entry for each dimension
    ENERGY: rho E
    DISTORTION: A by rows; in the plane A11, A12, A21, A22, A33
    THERMAL_IMPULSE: rho J, if heat is conducted
    PLASTIC_STRAIN: ep, if the material has a flow stress
    DAMAGE: the damage, if the material can spall
    SCALARS: rho s, for each of the material's scalars
    """

    DENSITY = 0
    MOMENTUM = 1
    ENERGY = 2
    DISTORTION = 3
    THERMAL_IMPULSE = 4
    PLASTIC_STRAIN = 5
    DAMAGE = 6
    SCALARS = 7


class Field(IntEnum):
    """A quantity that can be read from a state, a reconstruction or a material.

    DENSITY: rho
    VELOCITY: v, three components
    PRESSURE: p, from the equation of state
    TEMPERATURE: T, never negative; 0 if the equation of state has none
    ENERGY: total energy per unit mass
    INTERNAL_ENERGY: e, the argument of the equation of state
    SIGMA: the potential's stress, nine components
    STRESS: sigma - p I, nine components
    STRESS_INTENSITY: sigma_I, von Mises' equivalent stress
    DISTORTION: A, nine components
    THERMAL_IMPULSE: J, three components
    HEAT_FLUX: alpha^2 T J, three components
    PLASTIC_RATE: sigma_I over the static flow stress; 0 without one
    WAVE_SPEED: a bound on the speed of all waves, relative to v
    PLASTIC_STRAIN: the equivalent plastic strain; 0 without a flow stress
    DAMAGE: from 0 in sound material to 1 where it has spalled
    MATERIAL: in a divided mesh the tag of the material's region; otherwise 0
    SCALAR: the first scalar; add k for scalar k
    """

    DENSITY = 0
    VELOCITY = 1
    PRESSURE = 2
    TEMPERATURE = 3
    ENERGY = 4
    INTERNAL_ENERGY = 5
    SIGMA = 6
    STRESS = 7
    STRESS_INTENSITY = 8
    DISTORTION = 9
    THERMAL_IMPULSE = 10
    HEAT_FLUX = 11
    PLASTIC_RATE = 12
    WAVE_SPEED = 13
    PLASTIC_STRAIN = 14
    DAMAGE = 15
    MATERIAL = 16
    SCALAR = 64


class MeshCount(IntEnum):
    """Something that a mesh counts.

    CELLS: cells
    NODES: nodes, periodic copies included
    BOUNDARY_FACES: faces with one cell that are not periodic
    GROUPS: groups of boundary faces
    REORIENTED_CELLS: cells that were given with negative orientation
    UNUSED_NODES: given nodes that are no cell's corner
    CURVED_CELLS: high-order cells of a file, reduced to their corners
    DUPLICATE_CELLS: repeated cells of a file, which were dropped
    PERIODS: periodic directions
    TOTAL_CELLS: cells of all processes; the counts above are of this one
    GHOST_CELLS: other processes' cells of which this one keeps a copy
    REGIONS: regions, which are named sets of cells
    SPLIT_CELLS: a file's quadrangles, hexahedra, prisms and pyramids
    HALO_CELLS: the ghost cells that share a node with a cell of this one
    """

    CELLS = 0
    NODES = 1
    BOUNDARY_FACES = 2
    GROUPS = 3
    REORIENTED_CELLS = 4
    UNUSED_NODES = 5
    CURVED_CELLS = 6
    DUPLICATE_CELLS = 7
    PERIODS = 8
    TOTAL_CELLS = 9
    GHOST_CELLS = 10
    REGIONS = 11
    SPLIT_CELLS = 12
    HALO_CELLS = 13


class NodalMethod(IntEnum):
    """How a node gets the material's velocity from the cells around it.

    ACOUSTIC: the default: the balance of forces, after Maire
    CHENG_SHU: the mean, weighted by mass
    """

    ACOUSTIC = 0
    CHENG_SHU = 1


class Motion(IntEnum):
    """How the nodes move.

    ALE: the default: with the material, rezoned where cells distort
    LAGRANGIAN: with the material
    EULERIAN: only where a wall or a free surface moves
    """

    ALE = 0
    LAGRANGIAN = 1
    EULERIAN = 2


class Frame(IntEnum):
    """The element in which a cell's polynomial evolves.

    RIGID: the default: it translates with the cell's mean velocity
    ISOPARAMETRIC: it curves as each of its points follows the material
    """

    RIGID = 0
    ISOPARAMETRIC = 1


class Discretization(IntEnum):
    """Whether each step reconstructs the polynomials from averages, or each cell evolves its own.

    FV: finite volumes, the default for inviscid fluids
    DG: discontinuous Galerkin, the default for all else
    """

    FV = 0
    DG = 1


class ReconMethod(IntEnum):
    """A way to keep the polynomials from oscillating.

    ADAPTIVE: the default: central where the data are smooth, else limited
    WENO: Dumbser and Kaeser's WENO, on 7 or 9 stencils
    CENTRAL: the central stencil alone: linear, for smooth data only
    """

    ADAPTIVE = 0
    WENO = 1
    CENTRAL = 2


class ReconCount(IntEnum):
    """Something that a reconstruction counts.

    LIMITED_CELLS: cells that were just limited, or with DG reconstructed
    REDUCED_CELLS: cells where it dropped a degree: an ill-conditioned stencil
    GROWN_CELLS: cells whose stencil was ill-conditioned and has grown
    STENCIL_BUILDS: times that this handle has chosen its stencils
    """

    LIMITED_CELLS = 0
    REDUCED_CELLS = 1
    GROWN_CELLS = 2
    STENCIL_BUILDS = 3


class SolverCount(IntEnum):
    """Something that a solver counts.

    REJECTED_STEPS: steps that were retried with half the length
    FALLBACK_CELLS: cells recomputed at first order, summed over the steps
    """

    REJECTED_STEPS = 0
    FALLBACK_CELLS = 1


class Status(IntEnum):
    """The result of a call: Status.OK or one of the codes below.

    OK: success
    RETRY: the step was rejected; retry with a smaller one
    ERROR_ARGUMENT: an argument is null, out of range or mismatched
    ERROR_ORDER: a call is out of order, or its input is stale
    ERROR_MEMORY: out of memory
    ERROR_FILE: a file could not be read or written
    ERROR_FORMAT: a file or buffer is malformed
    ERROR_MESH: the mesh is not valid
    ERROR_RANGE: a state is outside the material's valid range
    ERROR_CALLBACK: a callback failed or returned a value that is not finite
    ERROR_TIME_STEP: no acceptable time step exists
    ERROR_UNSUPPORTED: this build, processor or material cannot do that
    """

    OK = 0
    RETRY = 1
    ERROR_ARGUMENT = 2
    ERROR_ORDER = 3
    ERROR_MEMORY = 4
    ERROR_FILE = 5
    ERROR_FORMAT = 6
    ERROR_MESH = 7
    ERROR_RANGE = 8
    ERROR_CALLBACK = 9
    ERROR_TIME_STEP = 10
    ERROR_UNSUPPORTED = 11


class Flux(IntEnum):
    """A numerical flux.

    RUSANOV: every wave is damped as the fastest is
    OSHER: each wave is damped by its exact speed, at twice the cost of a step
    ACOUSTIC: the default: by estimated speeds, and as Rusanov's at large jumps
    """

    RUSANOV = 0
    OSHER = 1
    ACOUSTIC = 2


TRACE_DENSITY = 0
TRACE_VELOCITY = 1
TRACE_ENERGY = 4
TRACE_PRESSURE = 5
TRACE_TRACTION = 6
TRACE_HEAT_FLUX = 9
TRACE_SPEED = 10
TRACE_SHEAR_SPEED = 11
TRACE_COUNT = 12


class Limit(IntEnum):
    """What limits the time step.

    WAVES: the CFL condition
    VOLUME: the change of a cell's volume
    """

    WAVES = 0
    VOLUME = 1


class UpdateCount(IntEnum):
    """Something that an update counts.

    FALLBACK_CELLS: cells that were recomputed at first order
    LAGGING_FACES: faces of interfaces that could not keep up with a fluid
    """

    FALLBACK_CELLS = 0
    LAGGING_FACES = 1


SURFACE_CENTRE = 0
SURFACE_AREA = 3
SURFACE_PRESSURE = 4
SURFACE_TRACTION = 5
SURFACE_FRICTION = 8
SURFACE_HEAT_FLUX = 11
SURFACE_MASS_FLUX = 12
SURFACE_SIZE = 13


VERSION_MAJOR = 1
VERSION_MINOR = 1
VERSION_PATCH = 0


class MpiCount(IntEnum):
    """Something that a process counts of its communication.

    MESSAGES: halo messages sent
    BYTES: their bytes
    REDUCTIONS: global reductions
    """

    MESSAGES = 0
    BYTES = 1
    REDUCTIONS = 2
