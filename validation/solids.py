"""Elastic and plastic solids."""

import math
from typing import Any

import numpy as np

from runs import Figure, Figures, Problem, Run, Session, percent_off, reference

# For each wave, a point on the plateau to either side.
WAVES = {1: [(0.06, 0.35), (0.35, 0.68), (0.68, 0.92)],
         2: [(0.06, 0.3), (0.3, 0.47), (0.47, 0.59), (0.59, 0.75), (0.75, 0.92)]}
BAR_LENGTH, BAR_FOOT = 451.39, 187.9


def halfway(x: Any, values: Any, start: float, end: float, level: float) -> float:
    """Where a profile between two plateaus passes a level."""
    fine = np.linspace(start, end, 2001)
    above = np.interp(fine, x, values) > level
    return float(start + (end - start) * np.mean(above == above[0]))


def elastic_riemann(session: Session) -> Figures:
    """The two Riemann problems of nonlinear elasticity."""
    size = session.pick(0.005, 0.0125)
    width = 0.04  # the strip shears by 0.06, and its line is found within 1.5 periods of the middle
    for problem, waves in WAVES.items():
        run = session.run(f"problem_{problem}", "elastic_riemann", parameters__problem=problem,
                          mesh__size=size, parameters__width=width)
        exact, line = reference(f"elastic_rp{problem}"), run.table("line_axis")
        yield Figure(f"problem {problem}: L1 of density, %",
                     run.l1_against(run.field("rho"), run.centroids[:, 0], exact["x"],
                                    exact["rho"]), high=session.pick(1.5, 3))
        offsets = []
        for start, end in waves:
            level = float(np.interp([start, end], exact["x"], exact["rho"]).mean())
            offsets.append(abs(halfway(line["x"], line["rho"], start, end, level)
                               - halfway(exact["x"], exact["rho"], start, end, level)))
        yield Figure("  largest offset of a wave, in cells", max(offsets) / size, high=1.5)


def elastic_riemann_3d(session: Session) -> Figures:
    """The second of those along x and along z, sheared towards each other axis."""
    size, exact = session.pick(0.02, 0.05), reference("elastic_rp2")

    def errors(label: str, dimension: int, along: int, shear: int) -> list[float]:
        run = session.run(label, "elastic_riemann", parameters__problem=2, mesh__size=size,
                          parameters__dimension=dimension, parameters__along=along + 1,
                          parameters__shear=shear + 1, parameters__width=3 * size)
        columns = {"rho": run.field("rho"), "v": run.field("velocity", shear),
                   "sigma_xy": run.field("sigma", 3 * along + shear)}
        return [run.l1_against(values, run.centroids[:, along], exact["x"], exact[name])
                for name, values in columns.items()]

    plane = errors("plane", 2, 0, 1)
    yield Figure("L1 of density on triangles, %", plane[0])
    for along, shear in ((0, 1), (0, 2), (2, 0), (2, 1)):
        label = f"along_{'xyz'[along]}_shear_{'xyz'[shear]}"
        ratios = np.divide(errors(label, 3, along, shear), plane)
        yield Figure(f"{label}: L1 over that on triangles", ratios.max(), high=1.25)


def piston(session: Session) -> Figures:
    """The elastic-plastic piston."""
    run = session.run("default", "piston", mesh__size=session.pick(0.005, 0.02),
                      mesh__box=[0, 1.5, 0, session.pick(0.015, 0.06)],
                      output__lines="{axis={from={0,0.006},to={1.5,0.006},points=601}}")
    exact = reference("piston_hpr")
    yield Figure("L1 of velocity, %", run.l1_against(run.field("velocity"), run.centroids[:, 0],
                                                     exact["x"], exact["u"]),
                 high=session.pick(0.3, 0.7))


def plate_error(session: Session, label: str, name: str, **settings: Any) -> tuple[Run, float]:
    run = session.run(label, "beryllium", time__stop=session.pick(53.25, 14), **settings)
    track, exact = run.table("tracer_centre"), reference(name)
    return run, float(np.abs(track["y"] - np.interp(track["t"], exact["t"], exact["y"])).max())


def beryllium(session: Session) -> Figures:
    """The free plate: the largest error of its centre's height."""
    size = session.pick(0.17, 0.5)
    run, error = plate_error(session, "elastic", "beryllium_elastic", mesh__size=size)
    yield Figure("elastic", error, high=0.02)
    yield Figure("  drift of mass and energy", max(run.drift("mass"), run.drift("energy")),
                 high=1e-12)
    yield Figure("with the paper's tau0 and n",
                 plate_error(session, "paper", "beryllium_paper", mesh__size=size,
                             material__plasticity="{yield=1,tau0=10,n=1}")[1])


def beryllium_relaxed(session: Session) -> Figures:
    """What the paper's free surface does to the elastic plate, on a coarse mesh."""
    run, error = plate_error(session, "relaxed", "beryllium_elastic",
                             mesh__size=session.pick(0.25, 0.5), boundary__default="free_relaxed")
    energy = run.history["kinetic_energy"]
    yield Figure("largest error of the centre's height", error)
    yield Figure("largest kinetic energy in the last quarter, over the first",
                 energy[3 * len(energy) // 4:].max() / energy[0], high=1)


def bar(session: Session, label: str, **settings: Any) -> tuple[Run, float]:
    run = session.run(label, "taylor_bar", **{"mesh__size": session.pick(8.34, 25), **settings})
    return run, float(run.history["ymax"][-1])


def taylor_bar(session: Session) -> Figures:
    """The aluminium bar."""
    run, length = bar(session, "default")
    points, slack = run.mesh.points, session.pick(1, 5)
    yield Figure("length", length, BAR_LENGTH - 0.7 * slack, BAR_LENGTH + 0.7 * slack)
    yield Figure("foot", np.ptp(points[np.abs(points[:, 1]) < 1e-6, 0]), BAR_FOOT - 3 * slack,
                 BAR_FOOT + 3 * slack)
    yield Figure("free_relaxed: change of length, %",
                 percent_off(bar(session, "relaxed", boundary__default="free_relaxed")[1], length),
                 high=3)
    steps = bar(session, "fast", parameters__speed=0.03)[0].history["dt"]
    yield Figure("twice the speed: least time step, % of the first",
                 100 * steps[1:].min() / steps[1], low=2)


def taylor_bar_fine(session: Session) -> Figures:
    """The bar on as many triangles as the paper's, and with finite volumes as there."""
    run = session.run("default", "taylor_bar", mesh__size=session.pick(3.03, 12.5),
                      scheme__method="fv")
    slack = session.pick(0.7, 1.5)
    yield Figure("triangles", run.summary["cells"])
    yield Figure("length", run.history["ymax"][-1], BAR_LENGTH - slack, BAR_LENGTH + slack)


def taylor_bar_split(session: Session) -> Figures:
    """The bar with the paper's Osher flux and source splitting."""
    errors = [percent_off(bar(session, f"cfl_{cfl}", scheme__flux="osher", scheme__source="split",
                              scheme__method="fv", mesh__size=session.pick(6.25, 16.7),
                              scheme__cfl=cfl)[1], BAR_LENGTH) for cfl in (0.45, 0.225)]
    yield Figure("error of length, %", errors[0], high=session.pick(1, 2))
    yield Figure("at half the step, %", errors[1], high=errors[0])


def taylor_rod(session: Session) -> Figures:
    """The copper rod."""
    mesh = session.gmsh("taylor_rod", 3, size=session.pick(0.11, 0.2))
    stop, exact = session.pick(80, 10), reference("taylor_rod_3d")
    run = session.run("default", "taylor_rod", mesh__file=mesh, time__stop=stop)
    foot = run.mesh.points[np.abs(run.mesh.points[:, 2]) < 1e-9]
    yield Figure("tetrahedra", run.summary["cells"])
    yield Figure("error of length, %",
                 percent_off(run.history["zmax"][-1],
                             float(np.interp(stop, exact["t"], exact["length"]))), high=2)
    yield Figure("error of the foot's diameter, %",
                 percent_off(2 * np.linalg.norm(foot, axis=1).max(),
                             float(np.interp(stop, exact["t"], exact["foot_width"]))),
                 high=session.pick(5, 20))


def twisting_column(session: Session) -> Figures:
    """The rubber column. Energy is conserved, so what is lost has become heat."""
    run = session.run("default", "twisting_column", mesh__size=session.pick(0.25, 1),
                      parameters__spin=session.pick(100, 30))
    track, energy = run.table("tracer_corner"), run.history["kinetic_energy"]
    turned = -np.unwrap(np.arctan2(track["y"], track["x"])) + math.pi / 4
    widest = int(turned.argmax())
    yield Figure("largest twist, in turns", turned[widest] / (2 * math.pi))
    yield Figure("part of it that unwinds, %", 100 * (1 - turned[widest:].min() / turned[widest]),
                 low=50)
    yield Figure("kinetic energy lost as it swings back, %",
                 100 * (1 - energy[widest:].max() / energy[0]), high=session.pick(10, 30))


PROBLEMS: list[Problem] = [elastic_riemann, piston, beryllium, beryllium_relaxed, taylor_bar,
                           taylor_bar_fine, taylor_bar_split, elastic_riemann_3d, taylor_rod,
                           twisting_column]
