"""Fluids that are given by their viscosity and conductivity alone."""

import math

import numpy as np

from runs import Figure, Figures, Problem, Session, percent_off, reference


def stokes_layer(session: Session) -> Figures:
    """Stokes' first problem in air, from 100 Pa to 100 bar. The gap shrinks with the layer."""
    for p in (1e7, 100):
        run = session.run(f"p_{p:g}", "stokes_layer", parameters__p=p, parameters__gap=2 / p)
        rho, width = p / (0.4 * 718 * 290), 0.6 / p
        exact = 2 * width * math.sqrt(rho * 1.8e-5 * run.summary["time"] / math.pi)
        yield Figure(f"error of the momentum at {p:g} Pa, %",
                     percent_off(run.history["momentum_x"][-1], exact), high=2)
    dense = session.run("dense", "stokes_layer", parameters__p=1e7)
    yield Figure("steps at 100 bar over those at 100 Pa, in one gap",
                 dense.summary["steps"] / run.summary["steps"], high=1)


def air_vortex(session: Session) -> Figures:
    """A Taylor-Green vortex in air, whose viscosity must not depend on a cs that is given."""
    wavenumber = 2 * math.pi / 0.01
    for cs in session.pick((None, 30, 1000), (1000,)):
        given = {} if cs is None else {"material__cs": cs}
        run = session.run(f"cs_{cs}", "air_vortex", time__stop=session.pick(9e-5, 2e-5), **given)
        energy, label = run.history["kinetic_energy"], f"cs {cs or 'chosen'}"
        yield Figure(f"{label}: kinetic energy that is left, %", 100 * energy[-1] / energy[0],
                     low=session.pick(99.5, 99.9), high=100)
        x, y = wavenumber * run.centroids[:, :2].T
        exact = 2 * 1.8e-5 * 34 * wavenumber * np.cos(x) * np.cos(y)
        yield Figure("  largest error of sigma_xx, % of its peak",
                     100 * np.abs(run.field("sigma") - exact).max() / exact.max(), high=20)


def becker_shock(session: Session) -> Figures:
    """Becker's shock, with the wave speeds that the library chooses."""
    gas = '{eos={type="ideal_gas",gamma=1.4,cv=2.5},mu=0.02,heat={prandtl=0.75}}'
    size = session.pick(0.01, 0.02)
    run = session.run("default", "viscous_shock", material=gas, mesh__size=size,
                      mesh__box=[0, 1, 0, 2 * size])
    exact = reference("viscous_shock")
    yield Figure("L1 of density, %",
                 run.l1_against(run.field("rho"), run.centroids[:, 0], exact["x"], exact["rho"]),
                 high=session.pick(0.2, 0.5))


def paste_channel(session: Session) -> Figures:
    """Channel flow of a Bingham fluid, and of power-law fluids that thin and thicken."""
    for label, stress, consistency, n in (("bingham", 0.002, 0.01, 1), ("thinning", 0, 0.01, 0.5),
                                          ("thickening", 0, 0.03, 1.5)):
        line = session.run(label, "paste_channel", parameters__yield=stress, parameters__n=n,
                           parameters__consistency=consistency, time__stop=60,
                           parameters__size=session.pick(0.1, 0.2)).table("line_across")
        excess = np.maximum(0.01 * np.abs(line["y"]) - stress, 0) / consistency
        power = 1 + 1 / n
        exact = consistency / (0.01 * power) * (excess[0] ** power - excess ** power)
        yield Figure(f"{label}: largest error of velocity, % of the centre's",
                     100 * np.abs(line["u"] - exact).max() / exact.max(), high=3)


def hot_gap(session: Session) -> Figures:
    """Conduction with Sutherland's law, in which the integral of kappa dT is linear in x."""
    line = session.run("default", "hot_gap",
                       parameters__cells=session.pick(12, 6)).table("line_across")
    t = np.linspace(300, 1200, 901)
    kappa = 1.716e-5 * (t / 273.15) ** 1.5 * (273.15 + 110.4) / (t + 110.4) * 1.4 * 718 / 0.71
    integral = np.concatenate([[0], np.cumsum(kappa[1:] + kappa[:-1]) / 2])
    exact = np.interp(1 - line["x"] / 1e-6, integral / integral[-1], t)
    yield Figure("largest error of temperature, % of the difference",
                 100 * np.abs(line["T"] - exact).max() / 900, high=1)
    yield Figure("error of the mean heat flux, %",
                 percent_off(line["heat_flux_x"].mean(), integral[-1] / 1e-6), high=2)


def convection(session: Session) -> Figures:
    """Natural convection, against G. de Vahl Davis, Int. J. Numer. Meth. Fluids 3 (1983) 249."""
    rayleigh, nusselt, speed = session.pick((1e4, 2.243, 19.62), (1e3, 1.118, 3.697))
    run = session.run("default", "convection", parameters__rayleigh=rayleigh,
                      parameters__cells=session.pick(14, 5), time__stop=session.pick(200, 100))
    diffusivity = math.sqrt(0.02 * 0.2 / (0.71 * rayleigh))
    flux = run.table("line_hot")["heat_flux_x"]
    mean = (flux[1:] + flux[:-1]).mean() / 2
    yield Figure("error of the Nusselt number, %",
                 percent_off(mean / (2.5 * diffusivity * 0.2), nusselt), high=2)
    yield Figure("error of the largest upward speed, %",
                 percent_off(run.table("line_across")["v"].max() / diffusivity, speed))


PROBLEMS: list[Problem] = [stokes_layer, air_vortex, becker_shock, paste_channel, hot_gap,
                           convection]
