"""Contact, spall and cavitation."""

import math
import os
from pathlib import Path
from typing import Any

import numpy as np

from interfaces import cells_of
from metals import length_of
from runs import Array, Figure, Figures, Problem, Run, Session, percent_off, reference


def mean_velocity(table: Array, axis: str = "y") -> Array:
    return table[f"momentum_{axis}"] / table["mass"]


def energy_drift(run: Run) -> Figure:
    """For bodies that touch only one another, or obstacles at rest."""
    return Figure("drift of energy, over the kinetic energy",
                  np.ptp(run.history["energy"]) / run.history["kinetic_energy"].max(), high=1e-7)


def balance(run: Run, axis: str = "y", obstacle: str = "wall") -> Figures:
    """An obstacle's impulse is the body's change of momentum, and it only pushes."""
    forces, momentum = run.table("forces"), run.history[f"momentum_{axis}"]
    push = -forces[f"{obstacle}_{axis}"]
    impulse = np.sum(push * np.diff(run.history["t"])[-len(push):])
    yield Figure("impulse that is not accounted for, over the momentum",
                 abs((momentum[-1] - momentum[0] - impulse) / momentum[0]), high=1e-10)
    yield Figure("largest pull, over the largest push", -push.min() / push.max(), high=0)


def rebound(session: Session) -> Figures:
    """An elastic rod rebounds from a wall."""
    run = session.run("default", "rebound", mesh__size=session.pick(0.125, 0.25))
    velocity = mean_velocity(run.history)
    given = (velocity - velocity[0]) / (velocity[-1] - velocity[0])
    yield Figure("error of the rebound's speed, %", percent_off(velocity[-1], 0.9365 * 0.002),
                 high=1.5)
    yield Figure("error of the time of 99% of the impulse, %",
                 percent_off(run.history["t"][np.argmax(given > 0.99)], 19.523), high=1)
    yield from balance(run)
    yield energy_drift(run)


def hertz(session: Session) -> Figures:
    """Hertz's ball against a plane, and against a ball with another mesh."""
    haste = session.pick(1, 20)  # a faster ball has a wider contact, and its force goes as v^1.2
    for balls in session.pick((1, 2), (2,)):
        mesh = session.gmsh("hertz", 2, balls=balls, size=session.pick(0.013, 0.04))
        run = session.run(f"{balls}_balls", "hertz", mesh__file=mesh, parameters__balls=balls,
                          parameters__speed=2.5e-5 * haste, time__stop=session.pick(75, 21))
        upper = run.table("history_1") if balls == 2 else run.history
        force = np.diff(upper["momentum_y"]) / np.diff(upper["t"])
        yield Figure(f"{balls}: error of the peak force, %",
                     percent_off(force.max(), 4.36e-5 * haste ** 1.2), high=session.pick(3, 10))
        yield energy_drift(run)
        if not session.coarse:
            last = upper["t"][1:][force > 1e-4 * force.max()][-1]
            yield Figure(f"{balls}: error of the time, %", percent_off(last, 69.58), high=3)
            yield Figure(f"{balls}: speed that is kept, %", mean_velocity(upper)[-1] / 2.5e-7,
                         99, 100)


def pressed_blocks(session: Session) -> Figures:
    """Two blocks with different meshes pass a uniform stress, and keep it."""
    for dimension, size in ((2, 0.25), (3, session.pick(0.45, 1))):
        mesh = session.gmsh("blocks", dimension, depth=dimension - 2, size=size)
        run = session.run(f"{dimension}d", "pressed_blocks", mesh__file=mesh,
                          time__stop=session.pick(0.048, 0.012))
        error = max(np.abs(later.field("stress") / 1e8 + 1).max() for later in run.snapshots[1:])
        yield Figure(f"{dimension}D: largest error of the stress once it is loaded, %", 100 * error,
                     high=1)


def press_fit(session: Session) -> Figures:
    """A hub is pressed on a hollow shaft. Lame's solution for thick rings gives their pressure."""
    bore, seat, rim, overlap, modulus = 10, 20, 30, 0.04, 210e3
    rings = (rim**2 + seat**2) / (rim**2 - seat**2) + (seat**2 + bore**2) / (seat**2 - bore**2)
    pressure = modulus * overlap / (seat * rings)
    growth = 2 * pressure * seat**2 * rim / (modulus * (rim**2 - seat**2))
    mesh = session.gmsh("press_fit", 2, size=session.pick(0.8, 2.5))
    run = session.run("default", "press_fit", mesh__file=mesh)
    contact = run.table("contact")
    yield Figure("error of the pressure, %", percent_off(contact["seat_pressure"][-1], pressure),
                 high=2)
    yield Figure("error of its peak, %", percent_off(contact["seat_peak"][-1], pressure), high=2)
    yield Figure("error of the hub's growth, %",
                 percent_off(run.history["xmax"][-1] - rim, growth), high=2)


def sliding_block(session: Session) -> Figures:
    """Friction slows a block at mu g, and then holds it."""
    run = session.run("default", "sliding_block", mesh__size=session.pick(0.025, 0.05))
    t, velocity = run.history["t"], mean_velocity(run.history, "x")
    slope = np.polyfit(t[t < 0.09], velocity[t < 0.09], 1)[0]
    yield Figure("error of the deceleration, %", percent_off(-slope, 0.3 * 9.81), high=2)
    yield Figure("travel after it has stopped, % of that before",
                 100 * np.ptp(run.history["xmin"][t > 0.11]) / run.history["xmin"][-1], high=0.5)


def released_rods(session: Session) -> Figures:
    """Both copper rods, on a wall that lets go."""
    slack = session.pick(1, 3)
    for law, length, foot in (("linear", 2.1472, 1.4739), ("johnson_cook", 1.7368, 1.4838)):
        run = session.run(law, "rod", parameters__law=law, parameters__lets_go=True,
                          parameters__across=session.pick(4, 2))
        yield Figure(f"{law}: error of length, %", percent_off(length_of(run), length),
                     high=0.5 * slack)
        yield Figure(f"{law}: error of the foot, %",
                     percent_off(2 * run.history["xmax"][-1], foot), high=2 * slack)
        yield from balance(run)
    yield Figure("speed at which it leaves, over the reference's",
                 mean_velocity(run.history)[-1] / 5.89e-4, 0.5, 1.5)


def run_plates(session: Session, label: str, case: str, size: float, left: float, right: float,
               **settings: Any) -> Run:
    mesh = session.gmsh("blocks", 2, left=left, right=right, width=2 * size, size=size, ratio=1)
    return session.run(label, case, mesh__file=mesh, parameters__width=2 * size, **settings)


def surface_error(run: Run, name: str) -> float:
    exact, rear = reference(name), run.table("tracer_rear")
    error = np.abs(np.interp(exact["t"], rear["t"], rear["u"]) - exact["u"]).mean()
    return float(100 * error / exact["u"].max())


def parting_plates(session: Session) -> Figures:
    """Aluminium hits copper, and they part."""
    run = run_plates(session, "default", "parting_plates", session.pick(0.004, 0.02), 0.2, 0.4)
    yield Figure("mean error of the rear's velocity, % of its peak",
                 surface_error(run, "plate_contact"), high=session.pick(2, 6))
    rear = run.table("tracer_rear")
    if not session.coarse:
        yield Figure("elastic precursor, over the exact one",
                     float(np.interp(0.9, rear["t"], rear["u"])) / 0.002175, 0.5, 1.1)
    yield Figure("drift of momentum", run.drift("momentum_x"), high=1e-10)
    yield energy_drift(run)


def spalling_plates(session: Session) -> Figures:
    """The same, and the copper spalls."""
    sizes = session.pick((0.008, 0.004, 0.002), (0.016,))
    for size in sizes:
        run = run_plates(session, f"size_{size}", "parting_plates", size, 0.2, 0.4,
                         parameters__spall=True)
        rear, x = run.table("tracer_rear"), run.centroids[:, 0]
        dip = rear["u"][(rear["t"] > 1.45) & (rear["t"] < 1.8)].min()
        peak = np.median(rear["u"][(rear["t"] > 1.1) & (rear["t"] < 1.2)])
        scab = cells_of(run, "right") & (x > x[run.field("damage") > 0].max())
        speed = np.average(run.field("velocity")[scab],
                           weights=(run.field("rho") * run.volumes)[scab])
        slack = session.pick(1 if size <= 0.004 else math.inf, 3)
        yield Figure(f"size {size}: error of the pull-back, %", percent_off(peak - dip, 0.00813),
                     high=10 * slack)
        yield Figure("  error of the scab's velocity, %", percent_off(speed, 0.02834),
                     high=3 * slack)
        yield Figure("  mean error of the rear's velocity, % of its peak",
                     surface_error(run, "plate_spall"))
        yield Figure("  drift of momentum and energy",
                     max(run.drift("momentum_x"), run.drift("energy")), high=1e-10)


def draw_shot(traces: dict[float, Array], data: Path, picture: Path) -> None:
    from matplotlib.figure import Figure as Drawing
    drawing = Drawing(figsize=(7.5, 3.7), layout="constrained")
    axes = drawing.subplots()
    axes.plot(*np.loadtxt(data, delimiter=",", comments=("#", "t_us"), unpack=True), "k",
              label="measured")
    for threshold, rear in traces.items():
        axes.plot(1e6 * rear["t"], rear["u"], label=f"spall at {threshold} GPa")
    axes.set(xlabel="t, µs", ylabel="velocity of the rear, m/s", xlim=(0.7, 2.6))
    axes.legend()
    drawing.savefig(picture, dpi=120)


def copper_shot(session: Session) -> Figures:
    """A measured plate impact. Its trace is drawn too, if $HPR_SHARED_DIR has it."""
    traces, slack = {}, session.pick(1, 3)
    for threshold in session.pick((1.37, 1.9), (1.9,)):
        run = run_plates(session, f"spall_{threshold}", "copper_shot", session.pick(4e-5, 2e-4),
                         1.78e-3, 4e-3, parameters__spall=1e9 * threshold)
        traces[threshold] = run.table("tracer_rear")
        t, u = 1e6 * traces[threshold]["t"], traces[threshold]["u"]
        plateau = np.median(u[(t > 1.15) & (t < 1.4)])
        yield Figure(f"{threshold} GPa: error of the plateau, %", percent_off(plateau, 301), high=2)
        yield Figure("  error of the shock's arrival, us",
                     abs(t[np.argmax(u > plateau / 2)] - 0.955), high=0.05 * slack)
        yield Figure("  error of the release's, us",
                     abs(t[np.argmax((t > 1.4) & (u < 0.99 * plateau))] - 1.52), high=0.05 * slack)
        yield Figure("  first minimum, m/s (measured: 225)", u[(t > 1.5) & (t < 2)].min())
    data = Path(os.environ.get("HPR_SHARED_DIR", ""), "experiments/visar_cu_308_spall.csv")
    if data.exists():
        draw_shot(traces, data, session.folder / "traces.png")


def water_column(session: Session) -> Figures:
    """A column of water parts from a shut valve, and returns in the time of a rigid column."""
    run = session.run("default", "water_column", parameters__size=session.pick(0.1, 0.4))
    valve = run.table("gauge_valve")
    lowest = min(valve["p"].min(), *(later.field("pressure").min() for later in run.snapshots))
    yield Figure("least pressure, over the vapour's", lowest / 2300, low=1 - 1e-9)
    yield Figure("error of the time of collapse, %",
                 percent_off(valve["t"][np.argmax(valve["p"] > 1e6)], 4e4 / (3e5 - 2300)), high=5)


def deepest_node(run: Run) -> float:
    """How far any node lies inside a cell that it does not belong to, in % of its mean edge."""
    cells, corners = run.mesh.cells[0].data, run.corners
    dimension = cells.shape[1] - 1
    nodes = run.mesh.points[:, :dimension]
    deepest = 0.0
    for cell, own in zip(cells, corners[:, :, :dimension]):
        near = np.flatnonzero(((nodes >= own.min(axis=0)) & (nodes <= own.max(axis=0))).all(axis=1))
        near = np.setdiff1d(near, cell)
        planes = np.linalg.inv(np.column_stack([own, np.ones(dimension + 1)]))
        heights = (nodes[near] @ planes[:-1] + planes[-1]) / np.linalg.norm(planes[:-1], axis=0)
        edge = np.linalg.norm(own[:, None] - own, axis=2).sum() / (dimension * (dimension + 1))
        deepest = max([deepest, *(heights.min(axis=1) / edge)])
    return 100 * deepest


def crushed_ring(session: Session) -> Figures:
    """A ring is squashed between plates, until it touches itself."""
    size = session.pick(0.0015, 0.003)
    mesh = session.gmsh("crushed_ring", 2, size=size)
    run = session.run("default", "crushed_ring", mesh__file=mesh)
    gap = 0.02 - 20 * run.history["t"]
    depth = np.maximum(run.history["ymax"] - gap, -gap - run.history["ymin"]).max()
    yield Figure("penetration of the plates, % of a cell", 100 * depth / size, high=5)
    yield Figure("penetration of itself, % of a cell",
                 max(map(deepest_node, run.snapshots)), high=5)


def ball_on_plate(session: Session) -> Figures:
    """A ball hits a plate off its centre, in 3D: gently, and so hard that it leaves a deep dent."""
    mesh = session.gmsh("ball_on_plate", 3, size=session.pick(0.0025, 0.007))
    for speed in session.pick((20, 100), (50,)):
        run = session.run(f"speed_{speed}", "ball_on_plate", mesh__file=mesh,
                          parameters__speed=speed, time__stop=session.pick(4e-5, 8e-6))
        yield Figure(f"{speed} m/s: penetration, % of a cell",
                     max(map(deepest_node, run.snapshots)), high=5)
        yield Figure("  drift of momentum", max(run.drift("momentum_x"), run.drift("momentum_z")),
                     high=1e-10)
        plate = run.table("history_plate")["momentum_z"][-1] / run.history["momentum_z"][0]
        yield Figure("  momentum that the plate has got, %", 100 * plate,
                     low=session.pick(10, 0.01))
        yield energy_drift(run)


PROBLEMS: list[Problem] = [rebound, hertz, pressed_blocks, press_fit, sliding_block, released_rods,
                           parting_plates, spalling_plates, copper_shot, water_column, crushed_ring,
                           ball_on_plate]
