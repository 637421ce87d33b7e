"""The commands, their arguments and what they print."""

import json
import os
import pty
import unittest

from program import TUBE, ProgramTest, read_summary, settings
from test_case_files import SQUARE


class Arguments(ProgramTest):
    def test_version_and_help(self):
        printed = self.hprale("--version", env={"HPR_ISA": "baseline"})
        self.assertRegex(printed, r"^hprale \d+\.\d+\.\d+\n")
        self.assert_mentions(printed, "baseline", "Lua 5.4", "HDF5")
        self.assertIn("--restart", self.hprale("run", "--help"))
        self.assertIn("HPR_ISA=mmx", self.hprale("--version", env={"HPR_ISA": "mmx"}, status=2))

    def test_bad_arguments(self):
        case = self.write_case(TUBE)
        for arguments, phrase in (
            ((), "usage"),
            ((case,), "hprale run"),
            (("run",), "needs a file"),
            (("run", case, case), "one file"),
            (("run", case, "--thread", "2"), "did you mean --threads"),
            (("run", case, "--threads", "0"), "from 1 to"),
            (("run", case, "--threads=two"), "whole number"),
            (("run", case, "-o"), "needs a value"),
            (("run", case, "--set", "order"), "KEY=VALUE"),
            (("mesh", "a.msh", "--quiet"), "one file"),
        ):
            with self.subTest(arguments):
                self.assertIn(phrase, self.hprale(*arguments, status=2))

    def test_default_folder_and_quiet(self):
        case = self.write_case(TUBE, "cases/tube.lua")
        self.assertIn("tube-output", self.hprale("run", case))
        self.assertEqual(self.hprale("run", "--quiet", case, env={"HPR_ISA": "baseline"}), "")
        self.assertEqual(read_summary(self.folder / "tube-output")["isa"], "baseline")

    def test_only_a_terminal_gets_the_progress_bar(self):
        self.run_case(TUBE)
        self.assertNotIn("\r", self.printed)
        screen, terminal = pty.openpty()
        self.run_case(TUBE, *settings("time.max_steps=3"), stderr=terminal)
        os.write(terminal, b"\n")
        self.assertRegex(os.read(screen, 4096), rb"%  t = [\d.]+ +step 1  \d+:\d\d:\d\d left")
        os.close(terminal)
        os.close(screen)


class MeshCommand(ProgramTest):
    def test_description(self):
        flipped = SQUARE.replace("1 1 4 1 5", "1 1 1 4 5").replace("5 0.5 0.5", "5 0.5 0.125")
        unused = flipped.replace("$Nodes\n5\n", "$Nodes\n6\n9 7 7 0\n")
        mesh = json.loads(self.hprale("mesh", self.write_case(unused, "a.msh")))
        self.assertEqual(mesh["boundaries"], {"côté <gauche> & \\ co": 1, "rest": 3})
        self.assertEqual(mesh["boundary_tags"]["rest"], 8)
        counts = {"dimension": 2, "cells": 4, "measure": 1, "reoriented_cells": 1,
                  "unused_nodes": 1, "curved_cells": 0, "duplicate_cells": 0}
        self.assertEqual({key: mesh[key] for key in counts}, counts)

        # Twice the inradius over the circumradius is 16 area^2 / (perimeter * product of sides).
        side = (0.5**2 + 0.125**2) ** 0.5
        worst = mesh["worst_cell"]
        self.assertAlmostEqual(worst["quality"], 16 * 0.0625**2 / ((1 + 2 * side) * side**2), 12)
        self.assertAlmostEqual(worst["position"][1], 0.125 / 3, 12)

    def test_names_must_be_utf8(self):
        path = self.write_case(SQUARE.encode("latin-1"), "a.msh")
        self.assertRegex(self.hprale("mesh", path, status=2), r"line \d+: .* is not in UTF-8")

    def test_bad_meshes(self):
        self.assertIn("absent.msh", self.hprale("mesh", "absent.msh", status=2))
        truncated = self.write_case(SQUARE[:200], "a.msh")
        self.assertIn("a.msh", self.hprale("mesh", truncated, status=2))


if __name__ == "__main__":
    unittest.main()
