"""Standard problems of solid mechanics, with large displacements or lasting plastic flow."""

import math
from typing import Any

import numpy as np

from runs import Array, Figure, Figures, Problem, Run, Session, percent_off

PUNCH_YIELD = 200
PRANDTL = (2 + math.pi) / math.sqrt(3)


def prandtl_punch(session: Session) -> Figures:
    """A smooth punch sinks into a plastic block, against Prandtl's slip lines."""
    loads = []
    for size in session.pick((0.3, 0.15, 0.075), (0.3,)):
        run = session.run(f"size_{size}", "punch", mesh__file=session.gmsh("punch", 2, size=size))
        forces = run.table("forces")
        flowing = (forces["t"] > 0.018) & (forces["t"] < 0.027)
        load = np.abs(forces["punch_y"][flowing]) / PUNCH_YIELD
        loads.append(load.mean())
        yield Figure(f"size {size}: error of the limit load, %", percent_off(loads[-1], PRANDTL),
                     high=6)
        yield Figure("  its range while the metal flows, %", 100 * np.ptp(load) / PRANDTL, high=3)
    if not session.coarse:
        yield Figure("change of the load in the second refinement, over the first",
                     abs((loads[2] - loads[1]) / (loads[1] - loads[0])), high=0.75)


def unrest(run: Run) -> float:
    """How far nodes move after the first snapshot, in percent of the largest displacement."""
    settled = run.snapshots[1].mesh
    return float(100 * np.abs(run.mesh.points - settled.points).max()
                 / np.abs(settled.point_data["displacement"]).max())


def held_punch(session: Session) -> Figures:
    """Nodes rest beside a load at 90% of Prandtl's, and beside a pad on an elastic block."""
    plane = session.gmsh("punch", 2, size=session.pick(0.15, 0.4))
    footing: dict[str, Any] = {"parameters__pressure": 0.9 * PRANDTL * PUNCH_YIELD}
    pad: dict[str, Any] = {"material__plasticity": "nil", "parameters__depth": 0.1}
    shapes: dict[str, dict[str, Any]] = {"2D": {"mesh__file": plane}}
    if not session.coarse:
        shapes["axisymmetry"] = {"mesh__file": plane, "mesh__axisymmetric": True}
        shapes["3D"] = {"mesh__file": session.gmsh("punch", 3, size=0.6, dimension=3)}
    for shape, mesh in shapes.items():
        for name, load in (("footing", footing), ("pad", pad)):
            run = session.run(f"{name}_{shape}", "punch", parameters__rise=0.01,
                              forces__damping=2000, output__every=0.03,
                              time__stop=session.pick(0.06, 0.04), **mesh, **load)
            yield Figure(f"{name} in {shape}: later motion of the nodes, %", unrest(run), high=0.1)


def necking(session: Session) -> Figures:
    """Simo's round bar necks, against published finite elements."""
    mesh = session.gmsh("necking", 2, size=session.pick(1, 2))
    run = session.run("default", "necking", mesh__file=mesh,
                      parameters__duration=session.pick(1.2, 0.3))
    neck, grip = run.table("tracer_neck"), run.table("tracer_grip")
    radii = np.interp(range(1, 8), grip["y"] - grip["y"][0], neck["x"])
    errors = np.abs(radii - (6.3, 6.1, 5.9, 5.3, 4.6, 3.7, 2.558))
    yield Figure("largest error of the radius at 1 to 3 mm of travel, mm", errors[:3].max(),
                 high=0.2)
    if not session.coarse:  # whose cells are as large as the neck
        yield Figure("  at 4 to 6 mm", errors[3:6].max(), high=0.2)
        yield Figure("  at 7 mm", errors[6], high=0.2)
    middle = np.abs(run.mesh.points[:, 1]) < 1e-9
    yield Figure("the tracer's distance from the neck's node, mm",
                 math.hypot(neck["x"][-1] - run.mesh.points[middle, 0].max(), neck["y"][-1]),
                 high=0.01)


def flag_tip(run: Run) -> tuple[Array, Array, Array]:
    """The times, and the tip's displacements along x and y in mm."""
    track = run.table("tracer_tip")
    return track["t"], 1000 * (track["x"] - 0.6), 1000 * (track["y"] - 0.2)


def sagging_flag(session: Session) -> Figures:
    """Turek and Hron's flag comes to rest under its weight: CSM1 and CSM2."""
    mesh = session.gmsh("flag", 2, size=0.04)
    cases = (("CSM1", 1, (-7.188, -66.10)), ("CSM2", 2, (-0.4690, -16.97)))
    for name, pace, exact in cases[:session.pick(2, 1)]:
        _, *moved = flag_tip(session.run(
            name, "flag", mesh__file=mesh, parameters__shear_modulus=0.5e6 * pace ** 2,
            forces__damping=12 * pace, time__stop=1.4 / pace))
        for axis, values, wanted in zip("xy", moved, exact):
            yield Figure(f"{name}: error of the tip's displacement along {axis}, %",
                         percent_off(values[-1], wanted), high=1)


def swinging_flag(session: Session) -> Figures:
    """The same flag swings from rest: CSM3."""
    mesh = session.gmsh("flag", 2, size=session.pick(0.02, 0.04))
    t, x, y = flag_tip(session.run("CSM3", "flag", mesh__file=mesh,
                                   time__stop=session.pick(3.1, 1.2)))
    for axis, values, mean, amplitude in (("x", x, -14.305, 14.305), ("y", y, -63.607, 65.160)):
        yield Figure(f"error of the tip's mean along {axis}, %",
                     percent_off((values.max() + values.min()) / 2, mean), high=3)
        yield Figure("  of its amplitude, %", percent_off(np.ptp(values) / 2, amplitude), high=3)
    level = (y.max() + y.min()) / 2
    falls = t[1:][(y[:-1] > level) & (y[1:] <= level)]
    yield Figure("error of the frequency, %", percent_off(1 / np.diff(falls).mean(), 1.0995),
                 high=3)


PROBLEMS: list[Problem] = [prandtl_punch, held_punch, necking, sagging_flag, swinging_flag]
