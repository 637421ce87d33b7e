"""hprale-plot, judged by the pixels of its pictures."""

import os
import subprocess
import sys
import unittest

import numpy as np
from matplotlib import colormaps
from matplotlib.image import imread
from program import PLOT, TIME_LIMIT, TUBE, ProgramTest, settings

CUBE = settings("mesh={ box = {0, 1, 0, 1, 0, 1}, size = 0.5 }", "output=nil", "time.stop=0")


def share_of(path, colour):
    """Returns where a picture has a colour: the fraction of its pixels, and their mean column."""
    found = np.abs(imread(path)[..., :3] - colour[:3]).max(axis=2) < 0.02
    return found.mean(), np.nonzero(found)[1].mean() if found.any() else None


class Plot(ProgramTest):
    def plot(self, *arguments, status=0, python=(sys.executable,)):
        process = subprocess.run(
            [*python, PLOT, "out", *arguments], cwd=self.folder, capture_output=True, text=True,
            timeout=TIME_LIMIT,
        )
        self.assertEqual(process.returncode, status, process.stderr)
        self.assertEqual(len(process.stderr.splitlines()), status != 0, process.stderr)
        return process.stdout + process.stderr

    def test_all_pictures_are_drawn_and_belong_to_the_run(self):
        out = self.run_case(TUBE.replace("probe", '["${ p$"]'))
        self.write_case("mine", "out/holiday.png")
        printed = self.plot()
        names = ("rho", "velocity", "pressure", "mesh", "energy", "line_axis", "tracer_${ p$")
        for name in names:
            self.assertIn(f"out/{name}.png", printed)
            self.assertGreater(imread(out / f"{name}.png").std(), 0.05)
        self.run_case(TUBE)
        self.assertEqual([path.name for path in out.glob("*.png")], ["holiday.png"])

    def test_a_field_has_its_colours_in_their_places(self):
        self.run_case(TUBE)
        self.plot("--only", "rho", "--time", "0", "--size", "900x400", "-o", "a.png")
        self.assertEqual(imread(self.folder / "a.png").shape[:2], (400, 900))
        dense, light = (share_of(self.folder / "a.png", colormaps["viridis"](v)) for v in (1., 0.))
        self.assertGreater(min(dense[0], light[0]), 0.1)
        self.assertLess(dense[1] + 300, light[1])

    def test_the_surface_in_three_dimensions_hides_its_far_side(self):
        self.run_case(TUBE, *CUBE)
        for azimuth, dense_side in (("180", True), ("0", False)):
            self.plot("--only", "rho", "--view", azimuth, "0", "-o", "a.png")
            image = imread(self.folder / "a.png")
            red, _, blue, _ = image[image.shape[0] // 2, image.shape[1] // 3]
            self.assertEqual(red > blue + 0.3, dense_side)

    def test_a_reference_is_laid_over_a_cut(self):
        self.run_case(TUBE)
        self.write_case("x,rho\n0,1\n1,0.1\n", "first.csv")
        self.write_case("x;rho\r\n0;0,5\r\n1;0,5\r\n".encode("utf-16"), "second.csv")
        self.plot("--only", "line_axis", "--reference", "first.csv", "--reference", "second.csv")
        orange = share_of(self.folder / "out/line_axis.png", colormaps["tab10"](1))
        self.assertGreater(orange[0], 3e-4)

    def test_a_python_without_the_modules_finds_one_that_has_them(self):
        self.run_case(TUBE, *CUBE)
        (self.folder / "bare").mkdir()
        bare = self.folder / self.write_case(f'#!/bin/sh\nexec {sys.executable} -S "$@"\n',
                                             "bare/python3")
        bare.chmod(0o755)
        path = os.pathsep.join([str(bare.parent), os.path.dirname(sys.executable), "/bin"])
        self.assertIn("mesh.png", self.plot("--only", "mesh", python=("env", f"PATH={path}")))

    def test_bad_input(self):
        self.assertIn("no history.csv", self.plot(status=2))
        self.run_case(TUBE)
        self.assertIn("sigma_xy", self.plot("--only", "shear", status=2))
        self.write_case("x,rho\n0,one\n", "bad.csv")
        self.assertIn("0,one", self.plot("--reference", "bad.csv", status=2))
        self.write_case("mine", "out/mesh.png")
        self.assertIn("did not write it", self.plot("--only", "mesh", status=4))


if __name__ == "__main__":
    unittest.main()
