"""A script of release 1.1.0. It prints "NAME DEVIATION LIMIT" for each result that it compares
with a closed form."""

import hprale
import numpy as np


def report(name, value, expected, limit):
    print(name, abs(value / expected - 1), limit)


def ideal_gas(density, energy):
    return 0.4 * density * energy, 1.4 * 0.4 * energy, 0.4


def compress_gas():
    """A piston that starts gently compresses a gas along its isentrope."""
    eos = hprale.Eos.callback(ideal_gas)
    gas = hprale.Material(hprale.Potential.quadratic(eos, rho0=1, cs=0))
    mesh = hprale.Mesh.box((0, 0), (0.1, 0.1), size=0.04)
    state, walls = hprale.State(mesh, gas), hprale.Boundary(mesh)
    state.project(lambda points, time: {"density": 1, "internal_energy": 2.5})
    walls.set_type("default", "slip_wall")
    walls.set_type("xmin", "slip_wall")
    walls.set_velocity_callback("xmin", lambda points, time: (0.02 * time, 0))
    hprale.Solver(state, walls, order=2).advance(1)
    report("volume", state.get_volumes().sum(), 0.009, 1e-9)
    report("pressure", state.get_field("pressure").mean(), 0.9**-1.4, 0.01)
    report("work", state.get_work().external, 0.025 * (0.9**-0.4 - 1), 0.01)
    writer = hprale.Writer(state)
    writer.set_cell_field("volume", state.get_volumes()[:, np.newaxis])
    writer.write("gas.vtu")


def drop_block():
    """A free block falls as g t^2 / 2, also in a second state that is loaded from the first."""
    mesh = hprale.Mesh.box((0, 0), (1, 1), size=0.5)
    rubber = hprale.Material.elastic(rho0=3, young=2, poisson=0.3)
    first, second = hprale.State(mesh, rubber), hprale.State(mesh, rubber)
    first.project(lambda points, time: {"density": 3, "pressure": 0})
    first.set_tracers([(0.5, 0.5)])
    surface = hprale.Boundary(mesh)
    surface.set_type("default", hprale.BoundaryType.TRACTION)
    for state, stop in (first, 0.5), (second, 1):
        with hprale.Solver(state, surface, order=3) as solver:
            solver.get_handles().predictor.set_gravity((0, -0.1))
            solver.advance(stop)
        if state is first:
            second.load(first.save())
    report("fall", 0.5 - second.get_tracers().positions[0, 1], 0.05, 1e-3)
    report("momentum", second.get_totals().momentum[1], -0.3, 1e-3)


def refuse_mistake():
    try:
        hprale.Eos.ideal_gas(0.5, 1)
    except hprale.ArgumentError as error:
        report("error", isinstance(error, hprale.Error), 1, 0)


compress_gas()
drop_block()
refuse_mistake()
