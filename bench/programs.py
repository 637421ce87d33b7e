"""Runs hprale, and reads what it wrote."""

import csv
import json
import math
import os
import re
import shlex
import shutil
import subprocess
from dataclasses import dataclass, replace
from functools import cache, partial
from pathlib import Path
from typing import Callable, Sequence, TypeVar

SOURCE = Path(__file__).resolve().parent.parent
BUILD = Path(os.environ.get("HPR_BUILD_DIR", SOURCE / "build"))
HPRALE = Path(os.environ.get("HPRALE", BUILD / "hprale"))
PEERS = BUILD / "peers"
WORK = PEERS / "runs"

# The cores of a virtual machine may differ in speed, so single runs all take the first.
CORES = sorted(os.sched_getaffinity(0))[:2]

# Runs that are compared take turns, so that each meets the machine at its quietest.
TURNS = 3

Candidate = TypeVar("Candidate")


class RunFailed(Exception):
    """A program did not reach the end of its problem."""


@dataclass(frozen=True)
class Run:
    cells: int
    steps: int
    seconds: float
    peak_bytes: int  # resident; known on one thread only
    error: float  # of density, in L2
    upper_corner: tuple[float, ...]  # of the box around the mesh, at the end

    @property
    def cell_step(self) -> float:
        return self.seconds / (self.cells * self.steps)


@dataclass(frozen=True)
class Job:
    """A case with its settings. On one thread, its times are processor time."""

    case: str  # a path from the top of the source tree
    settings: tuple[str, ...] = ()
    isa: str = ""  # the widest by default
    threads: int = 1

    def set(self, *settings: str) -> "Job":
        return replace(self, settings=(*self.settings, *settings))

    def on(self, isa: str) -> "Job":
        return replace(self, isa=isa)

    def command(self) -> list[str]:
        words = [os.path.relpath(HPRALE), "run", os.path.relpath(SOURCE / self.case),
                 "--threads", str(self.threads)]
        return words + [word for text in ("output={}", *self.settings) for word in ("--set", text)]

    def __str__(self) -> str:
        return shlex.join(self.command())

    def run(self, launcher: Sequence[str] = ()) -> Run:
        folder = WORK / "hprale"
        shutil.rmtree(folder, ignore_errors=True)
        environment = {"HPR_ISA": self.isa} if self.isa else {}
        if self.threads == 1 and not launcher:
            environment["LD_PRELOAD"] = os.path.relpath(PEERS / "probe.so")
        _, log = execute([*launcher, *self.command(), "-o", str(folder)], environment)
        peak = re.search(r"VmHWM:\s*(\d+) kB", log)
        summary = json.loads((folder / "summary.json").read_text())
        with (folder / "history.csv").open() as history:
            last = list(csv.DictReader(history))[-1]
        return Run(summary["cells"], summary["steps"], summary["loop_seconds"],
                   1024 * int(peak[1]) if peak else 0,
                   summary.get("error_l2", {}).get("rho", math.nan),
                   tuple(float(last[f"{axis}max"]) for axis in "xyz"))

    def seconds(self) -> float:
        return self.run().seconds

    def cell_step(self) -> float:
        return self.run().cell_step


def execute(command: Sequence[str], environment: dict[str, str] | None = None,
            folder: Path | None = None) -> tuple[float, str]:
    """Returns the command's processor time, and what it printed."""
    log = WORK / "log"
    with log.open("w") as output:
        process = subprocess.Popen(command, env={**os.environ, **(environment or {})}, cwd=folder,
                                   stdout=output, stderr=output)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
    text = log.read_text(errors="replace")
    if process.returncode != 0:
        last_lines = " ".join(text.partition("VmHWM:")[0].strip().splitlines()[-3:])
        raise RunFailed(f"{shlex.join(command)}: status {process.returncode}: {last_lines}")
    return usage.ru_utime + usage.ru_stime, text


@cache
def instruction_sets() -> tuple[str, ...]:
    """Those of AVX-512 and AVX2 that both the processor and the build have, the widest first."""
    def chosen(environment: dict[str, str]) -> str:
        text = subprocess.run([HPRALE, "--version"], env={**os.environ, **environment},
                              capture_output=True, text=True).stdout
        return text.partition("instruction set: ")[2].partition("\n")[0]

    found = tuple(isa for isa in ("avx512", "avx2") if chosen({"HPR_ISA": isa}) == isa)
    return found or (chosen({}),)


def least(measures: Sequence[Callable[[], float]], turns: int = TURNS) -> list[float]:
    """The least value of each measure, which take turns."""
    rounds = [[measure() for measure in measures] for _turn in range(turns)]
    return [min(values) for values in zip(*rounds)]


def ranked(candidates: Sequence[Candidate], measure: Callable[[Candidate], float],
           turns: int = TURNS) -> list[tuple[Candidate, float]]:
    """Each candidate with its least measure, the smallest first."""
    values = least([partial(measure, candidate) for candidate in candidates], turns)
    return sorted(zip(candidates, values), key=lambda pair: pair[1])


def prepare() -> None:
    """Pins this process and its children to one core, and empties the folder of runs."""
    os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1")
    os.environ.pop("HPR_ISA", None)
    os.sched_setaffinity(0, CORES[:1])
    shutil.rmtree(WORK, ignore_errors=True)
    WORK.mkdir(parents=True)


def require(program: str, package: str) -> None:
    if not shutil.which(program):
        raise RunFailed(f"{program} is not installed: Debian has it in {package}")


def note(text: str) -> None:
    print(f"  {text}", flush=True)
