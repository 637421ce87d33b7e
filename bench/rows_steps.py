"""The cost of a cell and step with a feature, over that without it."""

from typing import Iterator

from programs import Job, instruction_sets, least, note
from table import Row

# The costs that are compared may be within a few percent of each other.
TURNS = 11

BLOCK = Job("bench/cases/block.lua")
FEATURES = {"materials": ("Two materials", 1.1), "axisymmetry": ("Axisymmetry", 1.25),
            "contact": ("Contact", 1.15)}


def features() -> Iterator[Row]:
    jobs = [BLOCK, *(BLOCK.set(f"parameters.feature={feature}") for feature in FEATURES)]
    for job in jobs:
        note(str(job))
    costs = [least([job.on(isa).cell_step for job in jobs], TURNS) for isa in instruction_sets()]
    for k, (name, limit) in enumerate(FEATURES.values(), start=1):
        yield Row(f"{name}, over the plain step", [cost[k] / cost[0] for cost in costs],
                  f"{1e6 * costs[0][k]:.3g} µs. Plain {1e6 * costs[0][0]:.3g} µs", limit)
