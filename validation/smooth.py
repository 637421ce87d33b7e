"""Smooth problems: errors and rates of convergence."""

import math
from typing import Any, Iterable

from runs import Figure, Figures, Problem, Run, Session, rate

# The last row of the table of Boscheri, Dumbser and Loubere, by order.
PAPER_ERRORS = {1: 1.533e-1, 2: 1.443e-2, 3: 5.052e-3, 4: 3.728e-4}


def run_vortex(session: Session, label: str, edges: int, order: int, **settings: Any) -> Run:
    return session.run(f"{label}_{order}_{edges}", "vortex", mesh__size=10 / edges,
                       scheme__order=order, **settings)


def vortex(session: Session) -> Figures:
    """The isentropic vortex against the paper's table, and its rates."""
    for order, limit in PAPER_ERRORS.items():
        run = run_vortex(session, "default", 64, order)
        yield Figure(f"L2 of density, order {order}", run.error(), high=limit)
        yield Figure("  cells that fell back", run.summary["fallback_cells"], high=0)
    yield Figure("triangles", run.summary["cells"], high=9600)
    yield Figure("drift of mass", run.drift("mass"), high=1e-12)
    yield Figure("drift of momentum", run.drift("momentum_x"), high=1e-12)
    yield Figure("drift of energy", run.drift("energy"), high=1e-12)
    options = {"reconstruction": "weno", "frame": "isoparametric", "motion": "eulerian",
               "preset": "paper"}
    for key, value in options.items():
        run = run_vortex(session, value, 64, 4, **{f"scheme__{key}": value})
        yield Figure(f"L2 of density, order 4, {value}", run.error(), high=PAPER_ERRORS[4])
    for order in range(2, 6):
        errors = [run_vortex(session, "rate", edges, order).error() for edges in (48, 96)]
        yield Figure(f"rate from 48 to 96 edges, order {order}",
                     rate(errors[0], errors[1], 2), order - 0.3, order + 0.3)


def vortex_gmsh(session: Session) -> Figures:
    """The vortex on unstructured meshes."""
    meshes = [session.gmsh("vortex", 2, size=10 / edges)
              for edges in session.pick((48, 96), (32, 64))]
    for order in range(2, 6):
        errors = [session.run(f"order_{order}_{k}", "vortex", mesh=f"{{file=[[{path}]]}}",
                              scheme__order=order).error() for k, path in enumerate(meshes)]
        yield Figure(f"rate, order {order}", rate(errors[0], errors[1], 2), low=order - 0.5)


def vortex_boost(session: Session) -> Figures:
    """A boost of six times the sound speed hardly changes the error on a moving mesh."""
    still = run_vortex(session, "still", 48, 4, parameters__u=0, parameters__v=0)
    fast = run_vortex(session, "fast", 48, 4, parameters__u=6, parameters__v=-4)
    yield Figure("change of the error, %", 100 * abs(fast.error() / still.error() - 1), high=10)


def vortex_dg(session: Session) -> Figures:
    """The vortex with the discontinuous Galerkin method."""
    for order in range(2, session.pick(6, 5)):
        edges = session.pick((32, 64), (24, 36) if order > 2 else (32, 48))
        errors = [run_vortex(session, "dg", count, order, scheme__method="dg").error()
                  for count in edges]
        yield Figure(f"L2 of density on {edges[1]} edges, order {order}", errors[1])
        yield Figure("  rate", rate(errors[0], errors[1], edges[1] / edges[0]),
                     order - session.pick(0.3, 0.5), session.pick(order + 0.3, math.inf))


def rates(session: Session, case: str, field: str, sizes: tuple[float, float], slack: float,
          orders: Iterable[int] = (2, 3, 4)) -> Figures:
    for order in orders:
        errors = [session.run(f"order_{order}_{size:.3g}", case, mesh__size=size,
                              scheme__order=order).error(field) for size in sizes]
        yield Figure(f"rate of {field}, order {order}",
                     rate(errors[0], errors[1], sizes[0] / sizes[1]), order - slack,
                     session.pick(order + slack, math.inf))


def swinging_plate(session: Session) -> Figures:
    """A linear mode of an elastic plate."""
    # On finer meshes the high orders reach the round-off of the nodes' positions, about 4e-12 m/s.
    for order, size in ((2, 0.2), (3, 0.2), (4, 0.4)):
        yield from rates(session, "swinging_plate", "velocity", (size, size / 2), 0.3, [order])


def smooth_flow_3d(session: Session) -> Figures:
    """Shear layers that cross a periodic cube."""
    return rates(session, "smooth_flow_3d", "rho",
                 session.pick((1 / 12, 1 / 18), (1 / 6, 1 / 9)), session.pick(0.4, 0.9))


def elastic_wave_3d(session: Session) -> Figures:
    """Elastic waves along the diagonal of a periodic cube."""
    return rates(session, "elastic_wave_3d", "velocity",
                 session.pick((1 / 6, 1 / 9), (1 / 3, 1 / 5)), session.pick(0.3, 0.9))


PROBLEMS: list[Problem] = [vortex, vortex_gmsh, vortex_boost, vortex_dg, swinging_plate,
                           smooth_flow_3d, elastic_wave_3d]
