"""The times in which hprale gets Taylor's impacts right, over those of CalculiX."""

import math
from typing import Callable, Iterator, Sequence

import peer_calculix
from programs import Job, Run, RunFailed, instruction_sets, least, note, ranked, require
from table import Row

# The converged lengths of the bar. They differ, since CalculiX's plasticity is ideal. The first is
# from an independent solution of the HPR model, and the second from 32 x 160 bricks.
HPR_BAR_LENGTH, CALCULIX_BAR_LENGTH, BAR_TOLERANCE = 451.39, 459.35, 1e-3
# The classical rod on a wall that holds it, as in validation/metals.py.
ROD_LENGTH, ROD_FOOT = 2.142, 0.722
ROD_LIMIT = 1 / 10
# A rod is not refined once a run has taken this many seconds.
PATIENCE = 10.0

Ladder = Iterator[tuple[str, Job]]  # finer and finer meshes, each with its description


def off(value: float, exact: float) -> float:
    return abs(value / exact - 1)


def cheapest(ladders: Sequence[Ladder], is_right: Callable[[Run], bool]) -> tuple[str, Job]:
    """The quickest run that is right. A ladder is left at its first, or once it is too slow."""
    found, seconds = [], PATIENCE
    for ladder in ladders:
        for label, job in ladder:
            try:
                run = job.run()
            except RunFailed as failure:  # a coarse mesh may tangle
                note(f"{label}: {failure}")
                continue
            corner = ", ".join(f"{x:.5g}" for x in run.upper_corner)
            note(f"{label}: reaches ({corner}) in {run.seconds:.3g} s")
            if is_right(run):
                found.append((label, job))
                seconds = min(seconds, run.seconds)
            if is_right(run) or run.seconds > seconds:
                break
    if not found:
        raise RunFailed(f"no run was right within {PATIENCE:g} s")
    best, _ = ranked(found, lambda labelled: labelled[1].seconds(), 2)[0]
    note(str(best[1]))
    return best


def times_of(job: Job, turns: int) -> list[float]:
    return least([job.on(isa).seconds for isa in instruction_sets()], turns)


def calculix_bar() -> tuple[float, str]:
    """The time is interpolated between the last two meshes, as a power of the error."""
    last = None
    for across in (12, 17, 24):
        seconds, length, _ = peer_calculix.run(peer_calculix.BAR, across)
        error = off(length, CALCULIX_BAR_LENGTH)
        note(f"CalculiX, {across} across: length {length:.2f} in {seconds:.3g} s")
        if error <= BAR_TOLERANCE:
            if last is not None and error > 0:
                seconds *= (last[0] / seconds) ** math.log(BAR_TOLERANCE / error, last[1] / error)
            return seconds, f"up to {across} across"
        last = seconds, error
    raise RunFailed("CalculiX did not reach the bar's length")


def bar() -> Iterator[Row]:
    def ladder(order: int) -> Ladder:
        for across in (2, 3, 4, 5, 6, 8, 10, 12):
            yield f"order {order}, {across} across", Job(
                "examples/cases/plastic/taylor_bar.lua",
                (f"scheme.order={order}", f"mesh.size={100 / across:.10g}"))

    label, job = cheapest([ladder(order) for order in (3, 2, 4)],
                          lambda run: off(run.upper_corner[1], HPR_BAR_LENGTH) <= BAR_TOLERANCE)
    theirs, their_label = calculix_bar()
    ours = times_of(job, 3)
    yield Row("Plane bar to 0.1%, over CalculiX", [seconds / theirs for seconds in ours],
              f"{ours[0]:.3g} s: {label}. CalculiX {theirs:.3g} s: {their_label}", 1 / 15)


def is_right_rod(length: float, foot: float) -> bool:
    return off(length, ROD_LENGTH) <= 0.005 and off(foot, ROD_FOOT) <= 0.02


def calculix_rod(patience: float) -> tuple[float, bool, str]:
    """The time of the last run, and whether that was right. If not, the time is a lower bound."""
    seconds, across = 0.0, 1
    while seconds < patience:
        across += 1
        try:
            seconds, length, foot = peer_calculix.run(peer_calculix.ROD, across)
        except RunFailed as failure:
            return seconds, False, str(failure)
        label = (f"{across} across, off by {off(length, ROD_LENGTH):.1%} in length and "
                 f"{off(foot, ROD_FOOT):.1%} in foot")
        note(f"CalculiX, {label}, in {seconds:.3g} s")
        if is_right_rod(length, foot):
            return seconds, True, label
    return seconds, False, label


def rod() -> Iterator[Row]:
    def ladder(order: int) -> Ladder:
        for across in (1, 2, 3, 4, 5, 6):
            yield f"order {order}, {across} across", Job(
                "validation/cases/rod.lua",
                (f"scheme.order={order}", f"parameters.across={across}"))

    require("ccx", "calculix-ccx")
    label, job = cheapest([ladder(order) for order in (3, 2)],
                          lambda run: is_right_rod(run.upper_corner[1], run.upper_corner[0]))
    ours = times_of(job, 3)
    # CalculiX goes on until its time decides the row, within reason.
    theirs, is_right, their_label = calculix_rod(
        min(max(PATIENCE, ours[0] / ROD_LIMIT), 3 * PATIENCE))
    measure, detail = "Axisymmetric rod to 0.5% and 2%", f"{ours[0]:.3g} s: {label}"
    ratios = [seconds / theirs if theirs else math.inf for seconds in ours]
    yield Row(f"{measure}, over CalculiX{'' if is_right else ' (an upper bound)'}", ratios,
              f"{detail}. CalculiX {theirs:.3g} s: {their_label}", ROD_LIMIT)
