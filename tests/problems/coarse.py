"""Turns validation problems into tests on coarse meshes."""

import os
import sys
import tempfile
import unittest
from pathlib import Path

sys.path.insert(0, os.path.join(os.environ["HPR_SOURCE_DIR"], "validation"))

from runs import Session  # noqa: E402
from validate import PROBLEMS  # noqa: E402

OF_SEVERAL_BODIES = ("interfaces", "collisions")

# The manual shows these as misses. The test fails when one is met, so that it leaves this list.
MISSES = {"vortex": ["rate from 48 to 96 edges, order 5"]}


def check(test, problem):
    with tempfile.TemporaryDirectory() as folder:
        figures = list(problem(Session(Path(folder), coarse=True, threads=1)))
    test.assertTrue(any(figure.limit for figure in figures))
    missed = [figure for figure in figures if not figure.met]
    test.assertEqual([figure.name for figure in missed], MISSES.get(problem.__name__, []), missed)


def as_test(problem):
    def test(self):
        check(self, problem)
    return test


def coarse_tests(several_bodies):
    """The problems come in two parts, so that they can run side by side."""
    return type("Problems", (unittest.TestCase,), {
        f"test_{name}": as_test(problem)
        for name, problem in PROBLEMS.items()
        if (problem.__module__ in OF_SEVERAL_BODIES) == several_bodies})
