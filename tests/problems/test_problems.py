"""Every validation problem, on a coarse mesh."""

import os
import sys
import tempfile
import unittest
from pathlib import Path

sys.path.insert(0, os.path.join(os.environ["HPR_SOURCE_DIR"], "validation"))

from runs import Session  # noqa: E402
from validate import PROBLEMS  # noqa: E402


class Problems(unittest.TestCase):
    def check(self, problem):
        with tempfile.TemporaryDirectory() as folder:
            figures = list(problem(Session(Path(folder), coarse=True, threads=1)))
        self.assertTrue(any(figure.limit for figure in figures))
        self.assertEqual([figure for figure in figures if not figure.met], [])


for name, problem in PROBLEMS.items():
    setattr(Problems, f"test_{name}", lambda self, problem=problem: self.check(problem))
