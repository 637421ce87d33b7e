"""The scripts that judge the project can themselves say no."""

import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

from run_tests import Result, count

CHECK_LAYERS = Path(__file__).resolve().parents[2] / "mk/check_layers.py"


class Layers(unittest.TestCase):
    def accepts(self, name, header):
        with tempfile.TemporaryDirectory() as top:
            Path(top, "lib").mkdir()
            Path(top, name).parent.mkdir(parents=True)
            Path(top, name).write_text(f"#include {header}\n")
            process = subprocess.run([sys.executable, CHECK_LAYERS, top], capture_output=True)
        self.assertNotIn(b"Traceback", process.stderr)
        return process.returncode == 0

    def test_includes_may_go_down(self):
        self.assertTrue(self.accepts("lib/state/a.c", '"mesh/mesh.h"'))
        self.assertTrue(self.accepts("tools/a.c", "<hpr/hpr.h>"))

    def test_other_includes_are_refused(self):
        self.assertFalse(self.accepts("lib/mesh/per_dim/a.c", '"state/state.h"'))
        self.assertFalse(self.accepts("lib/mesh/a.c", "<hpr/eos.h>"))
        self.assertFalse(self.accepts("lib/mesh/a.c", '"../state/state.h"'))
        self.assertFalse(self.accepts("lib/solver/a.c", '"state/state.h"'))
        self.assertFalse(self.accepts("tools/a.c", '"core/context.h"'))


class Runner(unittest.TestCase):
    def test_counts_are_read(self):
        self.assertEqual(count("50%: Checks: 6, Failures: 1, Errors: 2\n", 1), Result(3, 3, 0))

    def test_a_crash_or_an_empty_suite_fails(self):
        self.assertEqual(count("", -11).failed, 1)
        self.assertEqual(count("100%: Checks: 2, Failures: 0, Errors: 0\n", 23).failed, 1)
        self.assertEqual(count("100%: Checks: 0, Failures: 0, Errors: 0\n", 0).failed, 1)
