"""Flows through open sides, under gravity, and past heated walls."""

import math

import numpy as np
from scipy.linalg import eigh
from scipy.optimize import brentq

import riemann
from runs import Figure, Figures, Problem, Session, percent_off


def outlets(session: Session) -> Figures:
    """A channel flow and a boundary layer leave through transmissive sides."""
    for order in range(2, 6):
        momentum = session.run(f"channel_{order}", "channel", scheme__order=order,
                               time__stop=session.pick(60, 10)).history["momentum_x"]
        yield Figure(f"channel: change of momentum, order {order}, %",
                     percent_off(momentum[-1], momentum[0]), high=6)
    wall = session.run("plate", "flat_plate", mesh__file=session.gmsh("flat_plate", 2, rows=14)
                       ).table("line_wall")
    over_blasius = wall["sigma_xy"] / 0.045 / (0.664 / np.sqrt(1000 * wall["x"]))
    yield Figure("plate: friction over Blasius' at x = 0.5", over_blasius[0], 0.9, 1.3)
    yield Figure("  its largest change from there on, %",
                 100 * np.abs(over_blasius / over_blasius[0] - 1).max(), high=20)


def open_air(session: Session) -> Figures:
    """The air returns to its pressure after a blast, and a uniform flow leaves a mesh as it is."""
    run = session.run("blast", "open_air",
                      mesh__file=session.gmsh("open_air", 2, size=session.pick(0.25, 0.5)))
    pressure = float(np.average(run.field("pressure"), weights=run.volumes))
    yield Figure("error of the mean pressure, %", percent_off(pressure, 101325), high=1)
    yield Figure("change of the height, %", percent_off(run.history["ymax"][-1], 7), high=5)
    run = session.run("disc", "far_field")
    yield Figure("disc: drift of mass", run.drift("mass"), high=1e-6)
    yield Figure("  largest growth of a cell", (run.volumes / run.snapshots[0].volumes).max(),
                 high=2)


def pitot_pressure(mach: float) -> float:
    """Rayleigh's stagnation pressure behind a normal shock, over the pressure ahead."""
    return float((1.2 * mach ** 2) ** 3.5 * (6 / (7 * mach ** 2 - 1)) ** 2.5)


def bow_shock(session: Session) -> Figures:
    """A step in a supersonic flow. The corner has 98% of the stagnation pressure."""
    trials = [(3, 0.05), (3, 0.025), (2.5, 0.05), (5, 0.05), (10, 0.025)]
    for mach, size in session.pick(trials, trials[:1]):
        run = session.run(f"mach_{mach}_{size}", "step", parameters__mach=mach,
                          mesh__file=session.gmsh("step", 2, size=size))
        x, y = run.centroids[:, 0], run.centroids[:, 1]
        corner = run.field("pressure")[(x > 0.55) & (x < 0.6) & (y < 0.1)].mean()
        yield Figure(f"Mach {mach}, size {size}: error of the pressure, %",
                     percent_off(corner, 11.8 * pitot_pressure(mach) / pitot_pressure(3)), high=4)
        yield Figure("  least velocity before the step",
                     run.field("velocity")[(x < 0.6) & (y < 0.2)].min(), low=0)


def gresho(session: Session) -> Figures:
    """A slow vortex keeps its kinetic energy."""
    for mach in session.pick((0.1, 0.03, 0.01), (0.03,)):
        energy = session.run(f"mach_{mach}", "gresho",
                             parameters__mach=mach).history["kinetic_energy"]
        yield Figure(f"kept at Mach {mach}, %", 100 * energy[-1] / energy[0], 90, 100)


def near_vacuum(session: Session) -> Figures:
    """A gas expands into one that is a million times thinner."""
    dense, thin = (1, 0, 1), (1e-6, 0, 1e-6)
    pressure = brentq(lambda p: riemann.slowing(dense, p) + riemann.slowing(thin, p), 1e-6, 1,
                      xtol=1e-15)
    speed = riemann.slowing(thin, pressure)
    place = 0.3 + 0.1 * math.sqrt(1.2 * pressure / 1e-6 + 0.2)
    last = math.inf
    for size in session.pick((0.01, 0.005, 0.0025), (0.01,)):
        run = session.run(f"size_{size}", "shock_tube", parameters__left=dense, time__stop=0.1,
                          parameters__right=thin, mesh__box=[0.2, 1.2, 0, 3 * size],
                          mesh__size=size, output__lines="{}")
        velocity = run.field("velocity")
        error = percent_off(run.centroids[velocity > speed / 2, 0].max() - 0.2, place)
        yield Figure(f"size {size}: error of the gas's speed, %",
                     percent_off(velocity.max(), speed), high=10)
        yield Figure("  of the shock's place, %", error, high=min(last, 10))
        last = error


def poiseuille(session: Session) -> Figures:
    """A difference of pressure drives a flow through a channel."""
    line = session.run("default", "channel", parameters__drop=0.016,
                       time__stop=30).table("line_across")
    yield Figure("largest error of velocity, % of the centre's",
                 100 * np.abs(line["u"] / 0.05 - (1 - 4 * line["y"] ** 2)).max(), high=2)


def area_ratio(mach: float) -> float:
    return float((1 + 0.2 * mach ** 2) ** 3 / (1.728 * mach))


def exit_pressure(shock: float) -> float:
    """Of the nozzle in quasi-one-dimensional theory, with a shock at x."""
    ahead = brentq(lambda mach: area_ratio(mach) - (1 + shock ** 2), 1, 10)
    kept = pitot_pressure(ahead) / (1 + 0.2 * ahead ** 2) ** 3.5
    mach = brentq(lambda mach: area_ratio(mach) - 2 * kept, 1e-3, 1)
    return float(kept / (1 + 0.2 * mach ** 2) ** 3.5)


def nozzle(session: Session) -> Figures:
    """A Laval nozzle chokes, with a shock in it or with a supersonic exit."""
    columns = session.pick(100, 40)
    mesh = session.gmsh("nozzle", 2, columns=columns, rows=session.pick(4, 2))
    for back in (0.75, 0.05):
        run = session.run(f"back_{back}", "nozzle", mesh__file=mesh, parameters__back=back)
        across, axis = run.table("line_across"), run.table("line_axis")
        yield Figure(f"back pressure {back}: error of the mass flow, %",
                     percent_off(0.125 * np.mean(across["rho"] * across["u"]),
                                 0.1 * math.sqrt(1.4) / 1.728), high=session.pick(1, 3))
        if back > exit_pressure(1):
            exact = brentq(lambda x: exit_pressure(x) - back, 0.01, 1)
            yield Figure("  offset of the shock, in cells",
                         abs(axis["x"][np.gradient(axis["p"]).argmax()] - exact) * columns / 2,
                         high=1.5)
        else:
            mach = brentq(lambda mach: area_ratio(mach) - 2, 1, 10)
            sound = math.sqrt(1.4 * axis["p"][-1] / axis["rho"][-1])
            yield Figure("  error of the Mach number at the exit, %",
                         percent_off(axis["u"][-1] / sound, mach), high=3)


def atmosphere(session: Session) -> Figures:
    """An isothermal atmosphere rests while sound crosses it 20 times."""
    for dimension in session.pick((2, 3), (2,)):
        run = session.run(f"dimension_{dimension}", "atmosphere", parameters__dimension=dimension)
        speed = max(np.abs(each.mesh.cell_data["velocity"][0]).max() for each in run.snapshots)
        yield Figure(f"largest Mach number in {dimension}D", speed / math.sqrt(1.4), high=1e-3)


def sagging_beam(session: Session) -> Figures:
    """A damped cantilever comes to rest under its own weight, against Timoshenko's theory."""
    load, stiffness = 7850 * 9.81 * 0.01, 210e9 / (1 - 0.3 ** 2) * 0.01 ** 3 / 12
    exact = load * (0.1 ** 4 / (8 * stiffness) + 0.1 ** 2 / (2 * 5 / 6 * 210e9 / 2.6 * 0.01))
    run = session.run("default", "cantilever", parameters__speed=0, time__stop=2e-3,
                      parameters__across=session.pick(2, 1),
                      forces=f"{{gravity={{0,-9.81}},damping={4 * math.pi * 870}}}")
    energy = run.history["kinetic_energy"]
    yield Figure("error of the tip's sag, %", percent_off(-run.table("tracer_tip")["y"][-1], exact),
                 high=session.pick(2, 3))
    yield Figure("kinetic energy at the end, over the largest", energy[-1] / energy.max(),
                 high=1e-5)


def growth_rate(width: float) -> float:
    """The largest n of n^2 (k^2 rho w - (rho w')') = g k^2 rho' w, by finite differences."""
    y, h = np.linspace(-0.75, 0.75, 601, retstep=True)
    rho, between = (2 + np.tanh(x / width) for x in (y[1:-1], y[:-1] + h / 2))
    k2 = 4 * math.pi ** 2
    inertia = np.diag(k2 * rho + (between[1:] + between[:-1]) / h ** 2)
    inertia -= (np.diag(between[1:-1], 1) + np.diag(between[1:-1], -1)) / h ** 2
    return math.sqrt(eigh(np.diag(k2 * np.diff(between) / h), inertia, eigvals_only=True)[-1])


def rayleigh_taylor(session: Session) -> Figures:
    """A heavy gas on a light one, against linear theory."""
    width = session.pick(0.03, 0.06)
    run = session.run("default", "rayleigh_taylor", parameters__width=width, mesh__size=width / 1.2)
    tracks = [run.table(f"tracer_at{i}") for i in range(20)]
    # Shorter waves grow faster, from the errors of the scheme. The projection leaves them out.
    amplitude = sum(track["y"] * np.cos(2 * math.pi * track["x"][0]) for track in tracks)
    late = tracks[0]["t"] > 1.5
    rate = np.polyfit(tracks[0]["t"][late], np.log(amplitude[late]), 1)[0]
    yield Figure("error of the rate of growth, %", percent_off(rate, growth_rate(width)), high=5)


def heated_slab(session: Session) -> Figures:
    """A slab between a hot wall, or a heated one, and a cold one."""
    for label, wall in (("temperature", "temperature=1.5"), ("heat_flux", "heat_flux=0.5")):
        line = session.run(label, "slab", mesh__size=session.pick(0.1, 0.2),
                           boundary__xmin=f'{{type="slip_wall",{wall}}}').table("line_across")
        yield Figure(f"{label}: largest error, % of the difference",
                     100 * np.abs((line["T"] - 1) / 0.5 - (1 - line["x"])).max(), high=1)


def cylinder(session: Session) -> Figures:
    """The drag of a cylinder at a Reynolds number of 40."""
    run = session.run("default", "cylinder",
                      mesh__file=session.gmsh("cylinder", 2, around=session.pick(20, 10)))
    forces = run.table("forces")
    drag = 2 * forces["cylinder_x"] / (0.5 * 0.2 ** 2)
    for time, slack in (session.pick((120, 0.03), (60, 0.15)), (200, 0.03)):
        yield Figure(f"drag coefficient at t = {time}", float(np.interp(time, forces["t"], drag)),
                     1.498 * (1 - slack), 1.498 * (1 + slack))


PROBLEMS: list[Problem] = [outlets, open_air, bow_shock, gresho, near_vacuum, poiseuille, nozzle,
                           atmosphere, sagging_beam, rayleigh_taylor, heated_slab, cylinder]
