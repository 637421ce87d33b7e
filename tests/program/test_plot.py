"""hprale-plot, judged by the pixels of its pictures."""

import os
import shutil
import subprocess
import sys
import unittest

import numpy as np
from matplotlib import colormaps
from matplotlib.image import imread
from PIL import Image, ImageSequence
from program import PLOT, SOURCE, TIME_LIMIT, TUBE, ProgramTest, read_series, settings

CUBE = settings("mesh={ box = {0, 1, 0, 1, 0, 1}, size = 0.5 }", "output=nil", "time.stop=0")

# A cylinder of radius 1 and height 1 whose core is dense. All of it moves up by 0.01.
CYLINDER = """\
mesh = { box = {0, 1, 0, 1}, size = 0.25, axisymmetric = true, regions = { core = {0, 0.5, 0, 1} } }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = 0, mu = 0 }
function initial(x, y, z) return { rho = x < 0.5 and 2 or 1, v = {0, 1}, p = 1 } end
boundary = { default = { type = "slip_wall", velocity = {0, 1} } }
scheme = { order = 1, motion = "lagrangian" }
time = { stop = 0.01 }
output = { every = 0.005 }
"""
BARE = ("--only", "rho", "--title", "", "--size", "500x400")


def body_of(image):
    """Where an RGB picture is coloured, without the colour bar, which is right of a blank gap."""
    coloured = np.ptp(np.asarray(image.convert("RGB")), axis=2) > 25
    columns = coloured.any(axis=0)
    first = columns.argmax()
    coloured[:, first + columns[first:].argmin():] = False
    return coloured


def box_of(image):
    """The left, top, width and height of the body, in pixels."""
    rows, columns = np.nonzero(body_of(image))
    return np.array([columns.min(), rows.min(), np.ptp(columns) + 1, np.ptp(rows) + 1])


def yellow_share(image):
    """The part of the body that is at the top of the colour scale, however it is shaded."""
    red, _, blue = np.asarray(image.convert("RGB")).astype(int)[body_of(image)].T
    return np.mean(red > blue + 80)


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

    def picture(self, *arguments):
        self.plot(*BARE, *arguments, "-o", "a.png")
        with Image.open(self.folder / "a.png") as image:
            return image.copy()

    def frames(self, *arguments):
        self.plot(*BARE, "--animate", *arguments, "-o", "a.gif")
        with Image.open(self.folder / "a.gif") as image:
            return [frame.copy() for frame in ImageSequence.Iterator(image)]

    def assert_misuse(self, phrase, *arguments):
        """The parser of the arguments must refuse them, after its lines of usage."""
        process = subprocess.run([sys.executable, PLOT, "out", *arguments], cwd=self.folder,
                                 capture_output=True, text=True, timeout=TIME_LIMIT)
        self.assertEqual(process.returncode, 2)
        self.assertIn(phrase, process.stderr.splitlines()[-1])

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

    def test_a_revolved_body_shows_its_core_only_through_the_cut(self):
        self.run_case(CYLINDER)
        side = self.picture("--revolve", "360", "--view", "225", "0")
        self.assertAlmostEqual(box_of(side)[2] / box_of(side)[3], 2, delta=0.03)
        self.assertEqual(yellow_share(side), 0)
        half = self.picture("--revolve", "180", "--view", "225", "0")
        self.assertAlmostEqual(yellow_share(half), 0.5, delta=0.03)
        above = self.picture("--revolve", "--view", "225", "90")
        self.assertAlmostEqual(yellow_share(above), 0.25, delta=0.03)
        self.assertAlmostEqual(body_of(above).sum() / box_of(above)[2] ** 2, 0.75 * np.pi / 4,
                               delta=0.02)

    def test_magnified_displacements_part_a_body_from_its_mirror_image(self):
        self.run_case(CYLINDER)
        for factor, height in (("0", 2), ("100", 4)):
            image = self.picture("--mirror", "xy", "--magnify", factor)
            self.assertAlmostEqual(box_of(image)[3] / box_of(image)[2], height / 2, delta=0.03)

    def test_an_animation_keeps_its_axes(self):
        self.run_case(CYLINDER)
        frames = self.frames("--magnify", "100", "--fps", "4")
        self.assertEqual([frame.info["duration"] for frame in frames], [250] * 3)
        first, *later = map(box_of, frames)
        for box, rise in zip(later, (0.5, 1)):
            np.testing.assert_allclose(box, first - [0, rise * first[3], 0, 0], atol=2)

    def test_an_animation_keeps_its_colour_scale_and_belongs_to_the_run(self):
        """A piston doubles the density, so only the last frame may reach the top of the scale."""
        piston = settings("initial={ rho = 1, p = 1e3 }", "time.stop=0.5", "output={every=0.25}",
                          "boundary.ymin={ type = 'piston', velocity = {0, 1} }",
                          "boundary.default=slip_wall", "mesh.size=0.5")
        out = self.run_case(CYLINDER, *piston)
        shares = [yellow_share(frame) for frame in self.frames()]
        np.testing.assert_allclose(shares, [0, 0, 1], atol=0.02)
        self.assertEqual(self.plot("--only", "mesh", "--animate"), "out/mesh.gif\n")
        self.run_case(CYLINDER)
        self.assertFalse((out / "mesh.gif").exists())

    @unittest.skipUnless(shutil.which("ffmpeg"), "needs ffmpeg")
    def test_a_video_has_a_frame_for_each_snapshot(self):
        self.run_case(CYLINDER)
        self.plot("--only", "rho", "--animate", "--size", "501x401", "-o", "a.mp4")
        subprocess.run(["ffmpeg", "-i", "a.mp4", "frame%d.png"], cwd=self.folder, check=True,
                       capture_output=True)
        self.assertEqual(len(list(self.folder.glob("frame*.png"))), 3)

    def test_what_cannot_be_animated(self):
        self.run_case(TUBE)
        self.assertIn("curves", self.plot("--animate", "--only", "line_axis", status=2))
        animate = ("--animate", "--only", "rho", "-o")
        self.assertIn(".gif", self.plot(*animate, "a.png", status=2))
        no_path = ("env", "PATH=", sys.executable)
        self.assertIn("program ffmpeg", self.plot(*animate, "a.mp4", status=2, python=no_path))
        self.assert_misuse("no --time", "--animate", "--time", "0")
        self.run_case(TUBE, *settings("output=nil"))
        self.assertIn("output.every", self.plot("--animate", status=2))

    def test_what_cannot_be_revolved_or_magnified(self):
        self.run_case(TUBE)
        self.assertIn("plane strain", self.plot("--revolve", status=2))
        self.assert_misuse("0 or more", "--magnify", "nan")
        self.run_case(TUBE, *CUBE)
        self.assertIn("three dimensions", self.plot("--revolve", status=2))

    def copy_old_run(self, release):
        shutil.rmtree(self.folder / "out", ignore_errors=True)
        shutil.copytree(SOURCE / "tests/promises" / release / "run", self.folder / "out",
                        copy_function=shutil.copyfile)
        (self.folder / "out").chmod(0o755)

    def test_the_folders_of_earlier_releases_are_drawn(self):
        self.copy_old_run("1.0.0")
        self.assertAlmostEqual(np.divide(*box_of(self.picture())[2:]), 1, delta=0.03)
        self.assertIn("has no displacement", self.plot("--magnify", "2", status=2))
        self.copy_old_run("1.1.0")
        self.assertAlmostEqual(yellow_share(self.picture()), 0.5, delta=0.03)  # its dense half

    def test_a_snapshot_that_is_cut_short_is_named(self):
        out = self.run_case(TUBE)
        last = out / read_series(out)[-1][1]
        last.write_bytes(last.read_bytes()[:-100])
        self.assertIn(f"{last.name}: is not a whole", self.plot("--only", "rho", status=2))

    def test_bad_input(self):
        self.assertIn("no history.csv", self.plot(status=2))
        self.run_case(TUBE)
        self.assertIn("sigma_xy", self.plot("--only", "shear", status=2))
        self.write_case("x,rho\n0,one\n", "bad.csv")
        self.assertIn('bad.csv:2: "one"', self.plot("--reference", "bad.csv", status=2))
        self.write_case("mine", "out/mesh.png")
        self.assertIn("did not write it", self.plot("--only", "mesh", status=4))


if __name__ == "__main__":
    unittest.main()
