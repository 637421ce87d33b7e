"""Prints a DG step with every term, and its kernels, as fractions of the peak of multiply-adds.

The shares are perf's samples of a run. The operations are counted by callgrind in a few steps of
the same case, with AVX2 since valgrind lacks AVX-512: every instruction set does the same ones.
"""

import re
import subprocess
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from programs import BUILD, HPRALE, WORK, Job, RunFailed, instruction_sets, least, prepare, require
from rows_scaling import WAVES
from table import ISA_NAMES, Row, print_table

LIMIT = 0.5
EDGES = {2: 20, 3: 5}  # across the box, by dimension
COUNTED_STEPS = 2
# Kernels with less of the time are listed together.
LEAST_SHARE = 0.015
REST = "all else"


@dataclass(frozen=True)
class Problem:
    dimension: int
    order: int
    steps: int

    @property
    def job(self) -> Job:
        return WAVES.set(
            f"parameters.dimension={self.dimension}", f"parameters.edges={EDGES[self.dimension]}",
            "material.mu=nil", "material.tau1=1e-6", "scheme.method=dg",
            f"scheme.order={self.order}", f"time.max_steps={self.steps}")

    def __str__(self) -> str:
        return f"{'triangles' if self.dimension == 2 else 'tetrahedra'}, order {self.order}"


PROBLEMS = (Problem(2, 4, 150), Problem(3, 3, 50))


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def kernels_by_function(problem: Problem) -> dict[str, str]:
    """A kernel is a source file of lib/. A name that several define goes to them jointly.

    Files that are compiled only once keep their suffix, and yield any name to the others.
    """
    sources = defaultdict(set)
    for variant in (f"{problem.dimension}d", f"{problem.dimension}d.p{problem.order - 1}"):
        for path in (BUILD / "lib").glob(f"*/*/*.{variant}.o"):
            for function in re.findall(r" [tT] (\S+)", output_of("nm", path)):
                sources[function].add(f"{path.parts[-3]}/{path.name.split('.')[0]}")
    kernels = {function: " or ".join(sorted(names)) for function, names in sources.items()}
    for path in (BUILD / "lib").glob("*/*.o"):
        for function in re.findall(r" [tT] (\S+)", output_of("nm", path)):
            kernels.setdefault(function, f"{path.parent.name}/{path.stem}.c")
    return kernels


def operations_of(mnemonic: str, operands: str) -> int:
    """A sum, a product, a quotient or a root is one operation in each lane."""
    match = re.fullmatch(r"v?(add|sub|mul|div|sqrt|(fn?m(?:add|sub)\d+))([ps])d", mnemonic)
    if match is None:
        return 0
    lanes = 1 if match[3] == "s" else 4 if "ymm" in operands else 2
    return lanes * (2 if match[2] else 1)


@cache
def operations_by_address() -> dict[int, tuple[str, int]]:
    found, function = {}, ""
    for line in output_of("objdump", "-d", "--no-show-raw-insn", HPRALE).splitlines():
        if match := re.fullmatch(r"\w+ <(.*)>:", line):
            function = match[1]
        elif match := re.fullmatch(r" *(\w+):\t(\S+)(.*)", line):
            if count := operations_of(match[2], match[3]):
                found[int(match[1], 16)] = function, count
    return found


def count_operations(problem: Problem) -> Counter[str]:
    """By function, for a cell and step."""
    log, operations = WORK / "callgrind.out", operations_by_address()
    run = problem.job.on("avx2").set(f"time.max_steps={COUNTED_STEPS}").run(
        ["valgrind", "--tool=callgrind", "--dump-instr=yes", "--dump-line=no", "--compress-pos=no",
         "--compress-strings=no", "--toggle-collect=hpr_solver_step",
         f"--callgrind-out-file={log}"])
    counts: Counter[str] = Counter()
    in_program = False
    for line in log.read_text().splitlines():
        if line.startswith("ob="):
            in_program = Path(line[3:]) == HPRALE.resolve()
        elif in_program and line.startswith("0x"):
            address, times = line.split()
            function, count = operations.get(int(address, 16), ("", 0))
            counts[function] += count * int(times)
    return Counter({function: round(count / (run.cells * run.steps))
                    for function, count in counts.items()})


def count_samples(problem: Problem, kernels: dict[str, str]) -> Counter[str]:
    """By function, from the first step's predictor to the last one's."""
    log = WORK / "perf.data"
    problem.job.run(["perf", "record", "-q", "-e", "cpu-clock", "-F", "10000", "-o", str(log)])
    lines = output_of("perf", "script", "-i", log, "-F", "ip,sym").splitlines()
    functions = [line.split()[-1] for line in lines]
    steps = [k for k, function in enumerate(functions)
             if re.fullmatch(r"predictor/\w+", kernels.get(function, ""))]
    if not steps:
        raise RunFailed(f"perf found no function of the objects in {BUILD / 'lib/predictor'}")
    return Counter(functions[steps[0]:steps[-1]])


def by_kernel(counts: Counter[str], kernels: dict[str, str]) -> Counter[str]:
    sums: Counter[str] = Counter()
    for function, count in counts.items():
        sums[kernels.get(function, REST)] += count
    return sums


def print_kernels(problem: Problem, operations: Counter[str], peak_operations: float) -> None:
    """`peak_operations` are those that the peak would do in the time of a cell and step."""
    kernels = kernels_by_function(problem)
    samples = count_samples(problem, kernels)
    major = {kernel for kernel, count in by_kernel(samples, kernels).items()
             if count >= LEAST_SHARE * samples.total()}
    kernels = {function: kernel for function, kernel in kernels.items() if kernel in major}
    counts = by_kernel(operations, kernels)
    print(f"\n{problem.job}\n\n| Kernel, {problem} | Share | Operations | Of the peak |\n"
          "|---|--:|--:|--:|")
    for kernel, count in by_kernel(samples, kernels).most_common():
        share = count / samples.total()
        print(f"| {kernel} | {share:.0%} | {counts[kernel]:,} | "
              f"{counts[kernel] / (share * peak_operations):.0%} |", flush=True)


def measure_peaks() -> list[float]:
    """Operations a second, for each instruction set."""
    found = dict(re.findall(r"(\S+) +(\S+) GFLOP/s", output_of(BUILD / "bench/kernels", "peak")))
    return [1e9 * float(found[isa]) for isa in instruction_sets()]


def measure(problem: Problem) -> Row:
    operations = count_operations(problem)
    steps = least([problem.job.on(isa).cell_step for isa in instruction_sets()])
    peaks = measure_peaks()
    print_kernels(problem, operations, steps[0] * peaks[0])
    return Row(f"DG step with every term, {problem}, of the peak",
               [operations.total() / (step * peak) for step, peak in zip(steps, peaks)],
               f"{operations.total():,} operations in {1e6 * steps[0]:.3g} µs. "
               f"The peak of {ISA_NAMES[instruction_sets()[0]]} is {peaks[0] / 1e9:.0f} GFLOP/s",
               at_least=LIMIT)


def main() -> int:
    prepare()
    require("perf", "linux-perf")
    require("valgrind", "valgrind")
    if "avx2" not in instruction_sets():
        raise RunFailed("the operations are counted with AVX2, which this processor or build lacks")
    return 0 if print_table([measure(problem) for problem in PROBLEMS]) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except (OSError, RunFailed, subprocess.CalledProcessError) as failure:
        sys.exit(f"shares.py: {failure}")
