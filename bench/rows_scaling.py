"""Threads, processes and size. What runs on two cores is timed on the wall."""

import os
import re
import statistics
import sys
from contextlib import contextmanager
from dataclasses import replace
from typing import Iterator, Sequence

from programs import BUILD, CORES, SOURCE, Job, execute, note
from table import Row

WAVES = Job("bench/cases/waves.lua")
ONE_CORE = "needs two cores"
METHODS = ("fv", "dg")
# Edges across the box, for about 9,500 triangles and for ten times as many.
SMALL, LARGE = 64, 202
# A run on so few cells has the memory of the program itself.
TINY = 8
TURNS = 7


@contextmanager
def pinned(cores: Sequence[int]) -> Iterator[None]:
    before = os.sched_getaffinity(0)
    os.sched_setaffinity(0, cores)
    try:
        yield
    finally:
        os.sched_setaffinity(0, before)


def triangles(method: str, edges: int, steps: int) -> Job:
    return WAVES.set(f"scheme.method={method}", "scheme.order=4", f"parameters.edges={edges}",
                     f"time.max_steps={steps}")


def speed_up(job: Job) -> float:
    """The rate of two threads over the mean rate of their two cores, each running alone."""
    rates = []
    for cores in (CORES[1:], CORES, CORES[:1]):
        with pinned(cores):
            rates.append(1 / replace(job, threads=len(cores)).run().seconds)
    return 2 * rates[1] / (rates[0] + rates[2])


def threads() -> Iterator[Row]:
    for method in METHODS:
        measure, job = f"Speed of two threads, {method.upper()}", triangles(method, 128, 20)
        if len(CORES) < 2:
            yield Row(measure, detail=ONE_CORE)
            continue
        note(str(job))
        ratios = [speed_up(job) for _turn in range(TURNS)]
        yield Row(measure, [statistics.median(ratios)],
                  f"from {min(ratios):.2f} to {max(ratios):.2f}", at_least=1.8)


def processes() -> Iterator[Row]:
    measure, program = "Speed of two processes", BUILD / "bench/mpi/steps"
    if len(CORES) < 2 or not program.exists():
        yield Row(measure, detail=ONE_CORE if program.exists() else "built without MPI")
        return
    with pinned(CORES):
        _, text = execute([sys.executable, str(SOURCE / "bench/mpi/scaling.py"), str(program),
                           "speedup"])
    yield Row(measure, [float(re.findall(r"(\S+) times as fast", text)[-1])], at_least=1.7)


def size() -> Iterator[Row]:
    for method in METHODS:
        jobs = triangles(method, SMALL, 20), triangles(method, LARGE, 20)
        note(str(jobs[1]))
        turns = [[job.run() for job in jobs] for _turn in range(3)]
        small, large = (min(runs, key=lambda run: run.seconds) for runs in zip(*turns))
        measure = f"Ten times the cells, {method.upper()}"
        yield Row(f"{measure}: time of a cell and step", [large.cell_step / small.cell_step],
                  f"{1e6 * small.cell_step:.3g} µs on {small.cells:,} cells, "
                  f"{1e6 * large.cell_step:.3g} µs on {large.cells:,}", 1.2)
        tiny = triangles(method, TINY, 1).run()
        few, many = ((run.peak_bytes - tiny.peak_bytes) / (run.cells - tiny.cells)
                     for run in (small, large))
        yield Row(f"{measure}: memory of a cell", [many / few],
                  f"{few / 1000:.3g} kB, then {many / 1000:.3g} kB", 1.2)
