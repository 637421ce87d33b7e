"""Several materials in one mesh."""

import math
from typing import Any

import numpy as np
from scipy.optimize import curve_fit

from runs import Array, Figure, Figures, Problem, Run, Session, percent_off, rate, reference


def conservation(run: Run, name: str = "") -> Figure:
    """The largest drift of a material's mass, or of the energy less the work done from outside."""
    masses = [run.table(f"history_{material}")["mass"] for material in run.summary["materials"]]
    totals = [*masses, run.history["energy"] - run.history["external_work"]]
    scales = [*(mass[0] for mass in masses), np.abs(run.history["energy"]).max()]
    drift = max(np.abs(total - total[0]).max() / scale for total, scale in zip(totals, scales))
    return Figure(f"{name}drift of each mass and of the energy", drift, high=1e-12)


def cells_of(run: Run, material: str) -> Array:
    return run.field("material") == run.summary["materials"][material]["tag"]


def drifting_block(session: Session) -> Figures:
    """A moving interface at uniform pressure, with a density ratio of 1000."""
    for dimension, velocity in ((2, [1, 0.5, 0]), (3, [1, 0.5, 0.25])):
        run = session.run(f"{dimension}d", "drifting_block", parameters__dimension=dimension,
                          time__stop=session.pick(1, 0.1))
        change = max(np.abs(run.field("pressure") - 1).max(),
                     np.abs(run.mesh.cell_data["velocity"][0] - velocity).max())
        yield Figure(f"{dimension}D: largest change of pressure and velocity", change, high=1e-11)
        momenta = max(run.drift("momentum_x"), run.drift("momentum_y"))
        yield Figure(f"{dimension}D: drift of momentum", momenta, high=1e-12)


def water_air(session: Session) -> Figures:
    """Water at 1 GPa against dense air, and against light air."""
    for density, name in ((50, "water_air"), (1, "water_light_air")):
        run = session.run(name, "water_air", parameters__air_density=density,
                          mesh__size=session.pick(0.004, 0.01))
        exact, x = reference(name), run.centroids[:, 0]
        for field, column in (("pressure", "p"), ("velocity", "u")):
            yield Figure(f"air of density {density}: L1 of {field}, %",
                         run.l1_against(run.field(field), x, exact["x"], exact[column]),
                         high=session.pick(1, 2.5))
        contact = run.table("history_water")["xmax"][-1]
        beside = (x > contact - 0.05) & (x < contact + 0.01)
        star = np.interp(contact, exact["x"], exact["p"])
        yield Figure("  largest error of pressure beside the interface, % of 1 GPa",
                     np.abs(run.field("pressure")[beside] - star).max() / 1e7, high=0.1)
        yield conservation(run, "  ")


WATER, STEEL = (1000, math.sqrt(4.4 * 6e5)), (7850, 6000.98, 3207.66)  # rho and the speeds of waves


def acoustic_amplitudes(run: Run, angle: float) -> tuple[float, float]:
    """The reflected and the transmitted pressure wave's velocities, over the incident one's."""
    x, y = run.centroids[:, 0], run.centroids[:, 1]
    velocity, water = run.mesh.cell_data["velocity"][0][:, :2] / 1e-4, cells_of(run, "water")
    if angle == 0:  # a pulse's integral is its height times sqrt(pi) times its width
        areas = run.volumes * velocity[:, 0] / (0.2 * math.sqrt(math.pi) * run.history["ymax"][0])
        return -areas[water].sum(), areas[~water].sum() * WATER[1] / STEEL[1]

    def fit(cells: Array, waves: list[tuple[float, float, float]]) -> Array:
        shapes = []
        for speed, direction, along in waves:
            distance = (x * math.cos(direction) + y * math.sin(direction)) * WATER[1] / speed
            corners = (run.corners[..., :2] @ [math.cos(direction), math.sin(direction)])
            spread = np.var(corners * 2 * math.pi * WATER[1] / speed, axis=1) / 4
            means = np.sin(-2 * math.pi * distance) * (1 - spread / 2)  # over each triangle
            shapes.append(np.outer(means[cells], [math.cos(along), math.sin(along)]).ravel())
        return np.linalg.lstsq(np.transpose(shapes), velocity[cells].ravel(), rcond=None)[0]

    long, shear = (math.asin(math.sin(angle) * speed / WATER[1]) for speed in STEEL[1:])
    back = math.pi - angle
    incident, reflected = fit(water, [(WATER[1], angle, angle), (WATER[1], back, back)])
    through = fit(~water, [(STEEL[1], long, long), (STEEL[2], shear, shear + math.pi / 2)])
    return reflected / incident, through[0] / incident


def acoustic_theory(angle: float) -> tuple[float, float]:
    long, shear = (math.asin(math.sin(angle) * speed / WATER[1]) for speed in STEEL[1:])
    water = WATER[0] * WATER[1] / math.cos(angle)
    steel = STEEL[0] * (STEEL[1] / math.cos(long) * math.cos(2 * shear) ** 2
                        + STEEL[2] / math.cos(shear) * math.sin(2 * shear) ** 2)
    through = 2 * water / (steel + water) * math.cos(angle) * math.cos(2 * shear) / math.cos(long)
    return (steel - water) / (steel + water), through


def sound_on_steel(session: Session) -> Figures:
    """Sound in water meets steel, head-on and at 12 degrees."""
    for angle, sizes in ((0, (0.08, 0.04)), (12, (0.1, 0.05))):
        coarsening = session.pick(1, 1.5)
        for order in session.pick((2, 3, 4), (3,)):
            runs = [session.run(f"{angle}_{order}_{size}", "sound_on_steel", scheme__order=order,
                                parameters__angle=angle, parameters__size=size * coarsening)
                    for size in sizes]
            yield Figure(f"at {angle} degrees: rate of velocity at order {order}",
                         rate(runs[0].error("velocity"), runs[1].error("velocity"), 2),
                         low=order - session.pick(0.4, 1))
            if order != 3:
                continue
            measured = acoustic_amplitudes(runs[1], math.radians(angle))
            theory = acoustic_theory(math.radians(angle))
            for name, value, exact in zip(("reflection", "transmission"), measured, theory):
                yield Figure(f"  error of {name}, %", percent_off(value, exact),
                             high=session.pick(1, 3))


def two_names(session: Session) -> Figures:
    """One material under two names, beside the undivided run."""
    gas = '{eos={type="ideal_gas",gamma=1.4,cv=2.5},rho0=1,cs=0.5,mu=0}'
    steel = "{rho0=1100,E=1.7e7,nu=0.45}"
    for case, material, region, field, size in (
            ("vortex", gas, "{0,5,0,10}", "rho", session.pick(0.15625, 0.25)),
            ("swinging_plate", steel, "{0,0.8,0,2}", "velocity", session.pick(0.1, 0.2))):
        common: dict[str, Any] = {"mesh__regions": f"{{half={region}}}", "mesh__size": size}
        whole = session.run(f"{case}_whole", case, **common, material=material)
        divided = session.run(f"{case}_divided", case, **common, material="nil",
                              materials=f"{{half={material},default={material}}}")
        yield Figure(f"{case}: error over that of the undivided run",
                     divided.error(field) / whole.error(field), high=1.5)


def bonded_plates(session: Session) -> Figures:
    """Aluminium hits copper, and they stay bonded."""
    run = session.run("default", "plates", parameters__size=session.pick(0.004, 0.02))
    exact, rear = reference("plate_bonded"), run.table("tracer_rear")
    error = np.abs(np.interp(exact["t"], rear["t"], rear["u"]) - exact["u"]).mean()
    yield Figure("mean error of the rear's velocity, % of its peak", 100 * error / exact["u"].max(),
                 high=session.pick(2, 6))
    yield Figure("drift of momentum", run.drift("momentum_x"), high=1e-12)
    yield conservation(run)


def bimetal(session: Session) -> Figures:
    """A strip of two metals swings."""
    run = session.run("default", "bimetal", mesh__size=session.pick(0.2, 0.4))
    exact, corner = reference("bimetal_strip"), run.table("tracer_corner")
    height = np.interp(exact["t"], corner["t"], corner["y"])
    fitted, _ = curve_fit(lambda t, period, size, phase, mean:
                          mean + size * np.sin(2 * math.pi * t / period + phase),
                          exact["t"], height, (90, 0.05, 0, 0.5))
    yield Figure("error of the period, %", percent_off(fitted[0], 90.654), high=0.3)
    yield Figure("largest error of the corner, % of its swing",
                 100 * np.abs(height - exact["y"]).max() / np.ptp(exact["y"]), high=2)
    yield conservation(run)


def two_layers(session: Session) -> Figures:
    """Heat through two layers, and Couette flow of two fluids."""
    for heated, field, ends in ((True, "temperature", (0.95, 1.05)),
                                (False, "velocity", (0, 0.05))):
        run = session.run(field, "two_layers", parameters__heated=heated,
                          parameters__size=session.pick(0.1, 0.2))
        joint = run.table("history_lower")["ymax"][-1]
        share = joint / (joint + 4 * (1 - joint))  # the lower layer conducts four times as well
        exact = np.interp(run.centroids[:, 1], (0, joint, 1),
                          ends[0] + np.ptp(ends) * np.array([0, share, 1]))
        yield Figure(f"largest error of {field}, %",
                     100 * np.abs(run.field(field) - exact).max() / np.ptp(ends), high=1)
        yield conservation(run, "  ")


def arrival(gauge: Array, level: float) -> float:
    """The time at which the pressure first passes a level."""
    after = int(np.argmax(gauge["p"] > level))
    return float(np.interp(level, gauge["p"][after - 1:after + 1], gauge["t"][after - 1:after + 1]))


def water_hammer(session: Session) -> Figures:
    """A pressure wave in a water-filled steel pipe, against Korteweg's speed."""
    mesh = session.gmsh("pipe", 2, slices=session.pick(40, 20))
    run = session.run("default", "pipe", mesh__file=mesh)
    bulk, diameter, wall = 2.2e9, 0.1, 0.005
    korteweg = math.sqrt(bulk / 1000 / (1 + bulk * diameter / (200e9 * wall)))
    near, far = (arrival(run.table(f"gauge_{name}"), 0.5 * 1000 * korteweg * 0.1)
                 for name in ("near", "far"))
    yield Figure("error of the speed, %", percent_off(1 / (far - near), korteweg),
                 high=session.pick(3, 5))
    yield conservation(run)


def bubble(session: Session) -> Figures:
    """A round bubble in water keeps still in noise, and rings at Minnaert's frequency."""
    mesh = session.gmsh("bubble", 2, across=session.pick(7, 4))
    energy = session.run("noise", "bubble", mesh__file=mesh, parameters__excess=0,
                         parameters__noise=1e-9, time__stop=1.5e-4).history["kinetic_energy"]
    yield Figure("kinetic energy of noise at the end, over the first", energy[-1] / energy[0],
                 high=1)
    gauge = session.run("default", "bubble", mesh__file=mesh).table("gauge_inside")
    t, excess = gauge["t"], gauge["p"] - 1e5
    zeros = t[1:][excess[1:] * excess[:-1] < 0]
    minnaert = math.sqrt(3 * 1.4e5 / (1000 * (1 - 0.1))) / (2 * math.pi * 1e-3)
    yield Figure("error of the frequency, %", percent_off(1 / (zeros[-1] - zeros[0]), minnaert),
                 high=session.pick(2, 5))
    yield Figure("change of the amplitude in a period, %", percent_off(excess[t > 2e-4].max(), 1e3),
                 high=session.pick(3, math.inf))


def helium(session: Session) -> Figures:
    """A shock meets a cylinder of helium, against Quirk and Karni (1996)."""
    mesh = session.gmsh("helium", 2, size=session.pick(0.001, 0.003))
    run = session.run("default", "helium", mesh__file=mesh)
    first, second = (arrival(run.table(f"gauge_{name}"), 115e3) for name in ("first", "second"))
    yield Figure("error of the refracted shock's speed, %",
                 percent_off(0.035 / (second - first), 943), high=5)
    edge = run.table("tracer_edge")
    since = edge["t"] - 0.005 / (1.22 * math.sqrt(1.4 * 287 * 295))  # the shock's impact
    for end in session.pick((52, 100), (52,)):  # the edge speeds up as it turns into a jet
        speed = (np.interp(end * 1e-6, since, edge["x"]) - edge["x"][0]) / (end * 1e-6)
        yield Figure(f"error of the upstream edge's mean speed over {end} us, %",
                     percent_off(speed, 178), high=5)
    yield conservation(run)


def strip_swing(thickness: float) -> float:
    """The deflection in mm of a clamped steel strip, 0.1 m wide, that a reflected Mach 2 shock
    loads suddenly with 14 bar. It is twice the static q L^4 / (384 D)."""
    stiffness = 210e9 * thickness ** 3 / (12 * (1 - 0.3 ** 2))
    return 1000 * 2 * 14e5 * 0.1 ** 4 / (384 * stiffness)


def panel(session: Session) -> Figures:
    """A shock in air strikes a clamped steel panel. In 3D it is twice as thick, to save steps."""
    for dimension, thickness, stop, sizes in (
            (2, 0.005, 2.5e-4, session.pick((0.02, 0.01, 0.005), (0.025,))),
            (3, 0.01, session.pick(1.2e-4, 1e-5), session.pick((0.025, 0.0125, 0.0084), (0.025,)))):
        peaks = []
        for size in sizes:
            run = session.run(f"{dimension}d_{size}", "panel", parameters__dimension=dimension,
                              parameters__thickness=thickness, parameters__size=size,
                              time__stop=stop)
            peaks.append(1000 * np.ptp(run.table("tracer_centre")["x"]))
            yield Figure(f"{dimension}D, size {size}: largest deflection, mm", peaks[-1])
            yield conservation(run, "  ")
        if dimension == 2:
            yield Figure("  over that of an elastic strip", peaks[-1] / strip_swing(thickness),
                         0.85, 1.15)
        if len(peaks) == 3:
            yield Figure("  last change, %", percent_off(peaks[1], peaks[2]), high=3)


PROBLEMS: list[Problem] = [drifting_block, two_names, water_air, sound_on_steel, bonded_plates,
                           bimetal, two_layers, water_hammer, bubble, helium, panel]
