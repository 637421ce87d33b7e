"""Schaefer and Turek's flows past a cylinder in a channel."""

import numpy as np

from runs import Array, Figure, Figures, Problem, Session, percent_off

DIAMETER = 0.1


def coefficients(session: Session, mean: float, **settings: float) -> tuple[Array, ...]:
    """The times, and the coefficients of drag and lift at each."""
    mesh = session.gmsh("channel_cylinder", 2, around=session.pick(32, 16))
    forces = session.run("default", "channel_cylinder", parameters__mean=mean, mesh__file=mesh,
                         **settings).table("forces")
    scale = 0.5 * mean ** 2 * DIAMETER
    return forces["t"], forces["cylinder_x"] / scale, forces["cylinder_y"] / scale


def channel_cylinder(session: Session) -> Figures:
    """Schaefer and Turek's steady flow, at a Reynolds number of 20."""
    t, drag, _ = coefficients(session, 0.2, parameters__eddy=0, time__stop=session.pick(5, 3))
    yield Figure("error of the drag, %", percent_off(drag[t > 0.8 * t[-1]].mean(), 5.5795), high=2)


def channel_shedding(session: Session) -> Figures:
    """Schaefer and Turek's vortex street, at a Reynolds number of 100, in its last period."""
    t, drag, lift = coefficients(session, 1, time__stop=session.pick(2.5, 2))
    first, last = np.flatnonzero((lift[:-1] < 0) & (lift[1:] >= 0))[-2:]
    yield Figure("error of the Strouhal number, %",
                 percent_off(DIAMETER / (t[last] - t[first]), 0.3018), high=session.pick(2, 3))
    yield Figure("error of the largest drag, %", percent_off(drag[first:last].max(), 3.2274),
                 high=session.pick(2, 8))
    yield Figure("error of the largest lift, %", percent_off(lift[first:last].max(), 0.9866),
                 high=session.pick(5, 15))


PROBLEMS: list[Problem] = [channel_cylinder, channel_shedding]
