"""The commands and cases that the manual shows."""

import json
import os
import re
import subprocess
import unittest
from pathlib import Path

from program import HPRALE, PLOT, SOURCE, TIME_LIMIT, ProgramTest, read_summary, read_table


class Documents(ProgramTest):
    def test_from_a_gmsh_script_to_a_picture(self):
        page = (SOURCE / "docs/running.md").read_text(encoding="utf-8")
        blocks = re.findall(r"^```(\w+)\n(.*?)^```", page, re.MULTILINE | re.DOTALL)
        path = os.pathsep.join([str(Path(HPRALE).parent), str(PLOT.parent), os.environ["PATH"]])
        for language, text in blocks:
            if language != "sh":
                self.write_case(text, {"c": "plate.geo", "lua": "plate.lua"}[language])
                continue
            shell = subprocess.run(
                ["sh", "-ec", text], cwd=self.folder, capture_output=True, text=True,
                env={**os.environ, "PATH": path, "OMP_NUM_THREADS": "1"}, timeout=TIME_LIMIT,
            )
            self.assertEqual(shell.returncode, 0, text + shell.stderr)

        mesh = json.loads(self.hprale("mesh", "plate.msh"))
        self.assertEqual(set(mesh["boundaries"]), {"foot", "surface"})
        self.assertGreater(read_summary(self.folder / "impact")["steps"], 100)
        self.assertLess(read_table(self.folder / "impact/tracer_top.csv")["y"][-1], 2.9)
        for name in ("plate.png", "both.png", "impact/plastic_rate.png", "impact/line_flank.png"):
            self.assertTrue((self.folder / name).exists(), name)

    def test_the_example_of_the_case_page(self):
        page = (SOURCE / "man/hprale-case.5").read_text()
        out = self.run_case(re.search(r"\.Bd -literal.*?\n(.*?)\.Ed", page, re.DOTALL)[1])
        self.assertAlmostEqual(read_table(out / "history.csv")["xmin"][-1], 0.25, 9)


if __name__ == "__main__":
    unittest.main()
