"""Runs bench/mpi/steps under mpirun: scaling.py STEPS-PROGRAM speedup|counts."""

import json
import os
import statistics
import subprocess
import sys

# The dimension, the edges across the box, and the order.
TRIANGLES = (2, 197, 4)
TETRAHEDRA = (3, 20, 3)
REPEATS = 7


def measure(program: str, processes: int, case: tuple[int, ...], steps: int) -> dict[str, float]:
    crowded = processes > len(os.sched_getaffinity(0))
    command = ["mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none",
               "--timeout", "600", "--mca", "mpi_yield_when_idle", str(int(crowded)),
               "-n", str(processes), program, *map(str, case), str(steps)]
    environment = {**os.environ, "OMP_NUM_THREADS": "1"}
    figures: dict[str, float] = json.loads(subprocess.check_output(command, env=environment))
    return figures


def speedup(program: str) -> None:
    """One process and two take turns, so that a drifting machine affects both alike."""
    ratios = []
    for _ in range(REPEATS):
        one, two = (measure(program, processes, TRIANGLES, 10) for processes in (1, 2))
        ratios.append(one["seconds"] / two["seconds"])
        print(f"{one['cells']:.0f} triangles at order {TRIANGLES[2]}: a step takes "
              f"{one['seconds']:.4f} s on one process and {two['seconds']:.4f} s on two")
    print(f"Two processes are {statistics.median(ratios):.2f} times as fast as one (median).")


def counts(program: str) -> None:
    print("| Mesh | Processes | Cells | Ghosts | Messages | MB sent | Reductions | MB held |")
    print("|---|--:|--:|--:|--:|--:|--:|--:|")
    for name, case in (("triangles", TRIANGLES), ("tetrahedra", TETRAHEDRA)):
        for processes in (2, 4, 8, 16):
            f = measure(program, processes, case, 1)
            print(f"| {name} | {processes} | {f['cells']:,.0f} | {f['ghosts']:,.0f} "
                  f"| {f['messages']:.0f} | {f['bytes'] / 1e6:.2f} | {f['reductions']:.0f} "
                  f"| {f['peak'] / 1e6:.0f} |", flush=True)


if __name__ == "__main__":
    {"speedup": speedup, "counts": counts}[sys.argv[2]](sys.argv[1])
