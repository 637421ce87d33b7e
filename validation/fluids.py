"""Viscous flows and shocks."""

import math
from typing import Any

import numpy as np

import riemann
from runs import Figure, Figures, Problem, Run, Session, percent_off, reference


def taylor_green(session: Session) -> Figures:
    """The viscosity that the decay of kinetic energy implies."""
    for mu, limit in ((0.1, 1), (0.01, 3)):
        run = session.run(f"mu_{mu}", "taylor_green", material__mu=mu,
                          mesh__size=session.pick(0.128, 0.5))
        energy = run.history["kinetic_energy"]
        implied = math.log(energy[0] / energy[-1]) / (4 * run.summary["time"])
        yield Figure(f"error of viscosity at mu = {mu}, %", percent_off(implied, mu),
                     high=limit * session.pick(1, 5))


def taylor_green_long(session: Session) -> Figures:
    """Ten time units of the Taylor-Green vortex, which would wind up a Lagrangian mesh."""
    stop = session.pick(10, 5)
    run = session.run("long", "taylor_green", material__mu=0.01, time__stop=stop,
                      mesh__size=session.pick(0.2, 0.7))
    energy = run.history["kinetic_energy"]
    yield Figure("error of kinetic energy, %",
                 percent_off(energy[-1] / energy[0], math.exp(-0.04 * stop)), high=10)


def viscous_shock(session: Session) -> Figures:
    """Becker's shock."""
    run = session.run("default", "viscous_shock", mesh__size=session.pick(0.01, 0.02),
                      mesh__box=[0, 1, 0, session.pick(0.2, 0.04)])
    exact, x = reference("viscous_shock"), run.centroids[:, 0]
    heat_flux = -exact["sigma_xx"] * 2 / exact["rho"]
    yield Figure("L1 of density, %", run.l1_against(run.field("rho"), x, exact["x"], exact["rho"]),
                 high=session.pick(0.2, 1.5))
    yield Figure("L1 of sigma_xx, %",
                 run.l1_against(run.field("sigma"), x, exact["x"], exact["sigma_xx"]))
    yield Figure("L1 of heat flux, %",
                 run.l1_against(run.field("heat_flux"), x, exact["x"], heat_flux))


def radial_l1(run: Run, name: str) -> float:
    exact = reference(name)
    return run.l1_against(run.field("rho"), run.radii, exact["x"], exact["rho"])


def explosion(session: Session) -> Figures:
    """The cylindrical explosion with finite volumes, inviscid and as in the paper."""
    for label, mu, limit in (("inviscid", 0, 0.5), ("viscous", 1e-4, math.inf)):
        run = session.run(label, "explosion", parameters__mu=mu, scheme__method="fv",
                          mesh__size=session.pick(0.0103, 0.04))
        yield Figure(f"L1 of density, {label}, %", radial_l1(run, "explosion_2d"),
                     high=session.pick(limit, 2))
    yield Figure("triangles", run.summary["cells"])


def explosion_3d(session: Session) -> Figures:
    """The spherical explosion."""
    run = session.run("default", "explosion_3d", mesh__size=session.pick(0.04, 0.125))
    yield Figure("L1 of density, %", radial_l1(run, "explosion_3d"), high=session.pick(2.5, 4))


def run_tube(session: Session, label: str, left: riemann.State, right: riemann.State, stop: float,
             size: float, **settings: Any) -> tuple[Run, float]:
    run = session.run(label, "shock_tube", parameters__left=left, parameters__right=right,
                      time__stop=stop, mesh__size=size, mesh__box=[0, 1, 0, 10 * size],
                      output__lines="{}", **settings)
    exact = riemann.density(left, right, (run.centroids[:, 0] - 0.5) / stop)
    return run, run.l1(run.field("rho"), exact, np.ptp(exact))


def sod(session: Session) -> Figures:
    """Sod's tube."""
    left, right = (1, 0, 1), (0.125, 0, 0.1)
    run, error = run_tube(session, "default", left, right, 0.2, session.pick(0.005, 0.01))
    yield Figure("L1 of density, %", error, high=1)
    # Each cell may lie anywhere between the plateaus that are within six cells of it.
    x, rho = run.centroids[:, 0] - 0.5, run.field("rho")
    near = np.array([riemann.density(left, right, (x + shift) / 0.2)
                     for shift in np.linspace(-6, 6, 13) * session.pick(0.005, 0.01)])
    beyond = np.maximum(rho / near.max(axis=0) - 1, 1 - rho / near.min(axis=0))
    yield Figure("overshoot of a plateau, %", 100 * beyond.max(), high=5)


def strong_tubes(session: Session) -> Figures:
    """Tubes near vacuum and with extreme ratios, each on two meshes."""
    tubes = {"double_rarefaction": ((1, -2, 0.4), (1, 2, 0.4), 0.15),
             "vacuum": ((1, -3.7, 0.4), (1, 3.7, 0.4), 0.1),
             "pressure_1e9": ((1, 0, 1e3), (1, 0, 1e-6), 0.012),
             "density_1e3_pressure_1e9": ((1, 0, 0.1), (1e-3, 0, 1e-10), 0.25)}
    for name, (left, right, stop) in tubes.items():
        results = [run_tube(session, f"{name}_{size}", left, right, stop, size)
                   for size in session.pick((0.01, 0.005), (0.02, 0.01))]
        yield from converges(name, results)


def reflection(session: Session) -> Figures:
    """A strong shock runs through a cold gas, and a wall reflects it."""
    incident = 460.894  # the pressure between the waves, from Toro's third test
    reflected = incident * (3 * riemann.GAMMA - 1) / (riemann.GAMMA - 1)
    for order in (1, 3):
        run = session.run(f"order_{order}", "shock_tube", scheme__order=order,
                          parameters__left=(1, 0, 1000), parameters__right=(1, 0, 0.01),
                          mesh__box=[0.1, 0.7, 0, 0.03], boundary='{default="slip_wall"}',
                          time__stop=0.0095, output__lines="{}")
        at_wall = (run.corners[:, :, 0] > 0.7 - 1e-9).any(axis=1)
        steps = run.history["dt"][1:]
        yield Figure(f"error of the pressure on the wall, order {order}, %",
                     percent_off(run.field("pressure")[at_wall].mean(), reflected), high=5)
        yield Figure("  least time step, % of the median", 100 * steps.min() / np.median(steps),
                     low=10)


def converges(name: str, results: list[tuple[Run, float]]) -> Figures:
    """Halving the cells' size must take a quarter off the error, which a wrong limit would not."""
    (_, coarse), (run, fine) = results
    yield Figure(f"{name}: L1 of density, %", fine)
    yield Figure("  over that at twice the size", fine / coarse, high=0.75)
    yield Figure("  least density", run.field("rho").min(), low=1e-300)
    yield Figure("  least pressure", run.field("pressure").min(), low=1e-300)


def shock_radius(run: Run) -> float:
    """Of the ball that holds as much volume as lies behind the shock."""
    rho = run.field("rho")
    peak = np.median(run.radii[np.argsort(rho)[-len(rho) // 100:]])
    behind = run.volumes[(run.radii < peak) | (rho > (1 + rho.max()) / 2)].sum()
    if run.corners.shape[1] == 3:
        return math.sqrt(4 * behind / math.pi)
    return float((6 * behind / math.pi) ** (1 / 3))


def sedov(session: Session) -> Figures:
    """Sedov's blast, at every order."""
    for order in range(1, 6):
        run = session.run(f"order_{order}", "sedov", scheme__order=order,
                          parameters__size=session.pick(0.025, 0.06))
        yield Figure(f"error of the shock's radius, order {order}, %",
                     percent_off(shock_radius(run), 1), high=session.pick(3, 6))
        yield Figure("  cells that fell back", run.summary["fallback_cells"])
        yield Figure("  drift of mass and energy", max(run.drift("mass"), run.drift("energy")),
                     high=1e-12)


def sedov_3d(session: Session) -> Figures:
    """Sedov's blast in an octant."""
    run = session.run("default", "sedov", parameters__dimension=3,
                      parameters__size=session.pick(0.08, 0.17))
    yield Figure("error of the shock's radius, %", percent_off(shock_radius(run), 1),
                 high=session.pick(5, 10))
    yield Figure("drift of mass and energy", max(run.drift("mass"), run.drift("energy")),
                 high=1e-12)


def noh_l1(run: Run) -> float:
    return run.l1(run.field("rho"), np.where(run.radii < 0.2, 16, 1 + 0.6 / run.radii), 15)


def noh(session: Session) -> Figures:
    """Noh's implosion."""
    results = []
    for size in session.pick((0.04, 0.02), (0.08, 0.04)):
        run = session.run(f"size_{size}", "noh", mesh__size=size)
        results.append((run, noh_l1(run)))
    return converges("Noh", results)


def shocks_dg(session: Session) -> Figures:
    """Sod, Sedov and Noh with the discontinuous Galerkin method, beside the finite volumes."""
    def errors(method: str) -> dict[str, float]:
        blast = session.run(f"sedov_{method}", "sedov", scheme__method=method,
                            parameters__size=session.pick(0.025, 0.1))
        implosion = session.run(f"noh_{method}", "noh", scheme__method=method,
                                mesh__size=session.pick(0.02, 0.08))
        return {"Sod": run_tube(session, f"sod_{method}", (1, 0, 1), (0.125, 0, 0.1), 0.2,
                                session.pick(0.005, 0.02), scheme__method=method)[1],
                "Sedov": radial_l1(blast, "sedov_2d"), "Noh": noh_l1(implosion)}

    volumes = errors("fv")
    for name, error in errors("dg").items():
        yield Figure(f"{name}: L1 of density, %", error)
        yield Figure("  over that of the finite volumes", error / volumes[name],
                     high=session.pick(1.1, 1.25))


def saltzman(session: Session) -> Figures:
    """Saltzman's piston."""
    results = []
    for columns in session.pick((50, 100), (30, 60)):
        run = session.run(f"columns_{columns}", "saltzman",
                          mesh__file=session.gmsh("saltzman", 2, columns=columns))
        exact = np.where(run.centroids[:, 0] < 0.8, 4, 1)
        results.append((run, run.l1(run.field("rho"), exact, 3)))
    return converges("Saltzman", results)


def couette(session: Session) -> Figures:
    """Couette flow."""
    run = session.run("default", "couette", mesh__size=session.pick(0.05, 0.125))
    y = run.centroids[:, 1]
    at_walls = np.isin(run.corners[:, :, 1], (0, 1)).any(axis=1)
    yield Figure("largest error of velocity, % of the wall's",
                 100 * np.abs(run.field("velocity") / 0.1 - y).max(), high=1)
    yield Figure("largest error of the wall stress, %",
                 100 * np.abs(run.field("sigma", 1)[at_walls] / 0.002 - 1).max(), high=1)


PROBLEMS: list[Problem] = [taylor_green, taylor_green_long, viscous_shock, explosion, sod,
                           strong_tubes, reflection, sedov, noh, shocks_dg, saltzman, couette,
                           explosion_3d, sedov_3d]
