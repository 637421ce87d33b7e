"""Metals that harden, against other codes and against experiments, and shocks in solids."""

import math
import os
from pathlib import Path

import numpy as np

from runs import Array, Figure, Figures, Problem, Run, Session, percent_off

# Johnson and Cook (1983): the speed in m/s, then L / L0 as they computed and as they measured it.
SHOTS = [("copper", 130, 0.811, 0.770), ("copper", 146, 0.776, 0.736),
         ("copper", 190, 0.678, 0.638), ("steel", 208, 0.885, 0.885),
         ("iron", 197, 0.793, 0.80), ("iron", 221, 0.754, 0.78)]


def length_of(run: Run, axis: str = "y") -> float:
    return float(run.history[f"{axis}max"][-1] - run.history[f"{axis}min"][-1])


def copper_rod(session: Session) -> Figures:
    """The classical copper rod, on a wall that holds it."""
    run = session.run("default", "rod", parameters__across=session.pick(4, 2))
    slack = session.pick(1, 3)
    yield Figure("error of length, %", percent_off(length_of(run), 2.142), high=0.3 * slack)
    yield Figure("error of the foot's radius, %", percent_off(run.history["xmax"][-1], 0.722),
                 high=1.5 * slack)
    last = run.history[-1]
    yield Figure("plastic work, % of the first kinetic energy",
                 100 * last["plastic_work"] / run.history["kinetic_energy"][0], 90, 100)
    yield Figure("drift of mass and energy", max(run.drift("mass"), run.drift("energy")),
                 high=1e-12)


def copper_rod_3d(session: Session) -> Figures:
    """The same on tetrahedra. The coarse run compares the first microseconds with axisymmetry."""
    stop = session.pick(80, 5)
    run = session.run("default", "rod", time__stop=stop,
                      parameters__file=session.gmsh("taylor_rod", 3, size=session.pick(0.09, 0.16)))
    length, foot = 2.142, 0.722
    if session.coarse:
        ring = session.run("ring", "rod", time__stop=stop, parameters__across=2)
        length, foot = length_of(ring), ring.history["xmax"][-1]
    yield Figure("error of length, %", percent_off(length_of(run, "z"), length), high=1)
    yield Figure("error of the foot's radius, %",
                 percent_off(np.linalg.norm(run.mesh.points[:, :2], axis=1).max(), foot),
                 high=session.pick(3, 6))


def johnson_cook_rod(session: Session) -> Figures:
    """A rod with Johnson and Cook's law."""
    run = session.run("default", "rod", parameters__law="johnson_cook",
                      parameters__across=session.pick(4, 2))
    slack = session.pick(1, 3)
    strain = np.average(run.field("plastic_strain"), weights=run.field("rho") * run.volumes)
    yield Figure("error of length, %", percent_off(length_of(run), 1.7368), high=0.5 * slack)
    yield Figure("error of the foot, %", percent_off(2 * run.history["xmax"][-1], 1.4838),
                 high=2 * slack)
    yield Figure("error of the mean plastic strain, %", percent_off(strain, 0.453), high=5)


def shells(session: Session) -> Figures:
    """A tube and a hollow ball collapse. The radii are those of the nodes at the end."""
    mesh = session.gmsh("shell", 2, size=session.pick(0.5, 1.5))
    for name, inner, outer in (("tube", 4.00808, 7.21937), ("ball", 2.9919, 8.01931)):
        run = session.run(name, "shell", mesh__file=mesh, parameters__ball=name == "ball")
        radii = np.linalg.norm(run.mesh.points, axis=1)
        first = np.linalg.norm(run.mesh.points - run.mesh.point_data["displacement"], axis=1)
        for side, start, end in (("inner", 8, inner), ("outer", 10, outer)):
            yield Figure(f"{name}: largest error of the {side} radius, %",
                         100 * np.abs(radii[np.isclose(first, start)] / end - 1).max(),
                         high=session.pick(0.5, 4))


def taylor_shots(session: Session) -> Figures:
    """Johnson and Cook's six shots."""
    for metal, speed, computed, measured in session.pick(SHOTS, SHOTS[3:4]):
        run = session.run(f"{metal}_{speed}", "taylor_test", parameters__metal=metal,
                          parameters__speed=speed, parameters__across=session.pick(3, 2))
        yield Figure(f"{metal} at {speed} m/s: L / L0, measured as {measured}",
                     length_of(run) / 0.0254, computed - 0.02, computed + 0.02)
        yield Figure("  diameter of the foot, mm", 2000 * run.history["xmax"][-1])


def draw_outline(run: Run, radius: Array, height: Array, path: Path) -> None:
    import matplotlib.figure
    axes = matplotlib.figure.Figure(figsize=(9, 3.6), layout="constrained").subplots()
    points = 1000 * run.mesh.points
    cells = axes.tripcolor(points[:, 1], points[:, 0], run.mesh.cells[0].data,
                           facecolors=run.field("plastic_strain"), cmap="YlOrRd", edgecolors="0.6")
    axes.plot(height, radius, "k.-", label="measured by Allen et al. (1997)")
    axes.set(xlabel="distance from the wall, mm", ylabel="radius, mm", aspect="equal")
    axes.legend()
    axes.figure.colorbar(cells, label="plastic strain", shrink=0.7)
    axes.figure.savefig(path, dpi=100)


def taylor_outline(session: Session) -> Figures:
    """Allen's copper rod. Its measured outline is read from $HPR_SHARED_DIR, if it is there."""
    run = session.run("default", "taylor_test", parameters__length=0.03935, parameters__speed=214,
                      parameters__diameter=0.00787, parameters__across=session.pick(3, 1))
    yield Figure("drift of mass and energy", max(run.drift("mass"), run.drift("energy")),
                 high=1e-12)
    yield Figure("error of length, with constants that are not fitted, %",
                 percent_off(length_of(run), 27.19e-3))
    yield Figure("error of the foot's radius, %", percent_off(run.history["xmax"][-1], 8.25e-3),
                 high=5)
    data = Path(os.environ.get("HPR_SHARED_DIR", ""), "experiments/taylor_profile_cu_allen_214.csv")
    if data.exists():
        height, radius = np.loadtxt(data, delimiter=",", comments=("#", "z_mm"), unpack=True)
        draw_outline(run, radius, height, session.folder / "outline.png")


def ceramic(session: Session) -> Figures:
    """An elastic shock reaches a free face. Ringing would crack the ceramic there."""
    for size in session.pick((0.4, 0.2, 0.07, 0.03), (0.2,)):
        run = session.run(f"size_{size}", "ceramic", parameters__size=size)
        rear = run.table("tracer_rear")["u"]  # it steps from -0.12 to 0.12
        yield Figure(f"size {size}: cracked cells", np.count_nonzero(run.field("damage")), high=0)
        yield Figure("  ringing of the rear's velocity, % of its step",
                     100 * (np.abs(rear).max() - 0.12) / 0.24, -1, 3)


def precursor(session: Session) -> Figures:
    """The elastic precursor of a plastic shock, against the Hugoniot elastic limit."""
    rho, c0, cs, strength = 8.93, 0.381545, 0.220285, 0.004
    height = math.sqrt(c0 ** 2 + 4 * cs ** 2 / 3) * strength / (rho * cs ** 2)
    for size in session.pick((0.01, 0.005, 0.0025), (0.01,)):
        rear = session.run(f"size_{size}", "precursor", parameters__size=size).table("tracer_rear")
        yield Figure(f"size {size}: height at the rear, % of the exact one",
                     100 * float(np.interp(0.9, rear["t"], rear["u"])) / height, 90, 110)


PROBLEMS: list[Problem] = [copper_rod, copper_rod_3d, johnson_cook_rod, shells, taylor_shots,
                           taylor_outline, ceramic, precursor]
