"""Hosts, cases and stored data of earlier releases work with today's code. See README.md."""

import csv
import json
import shutil
import sys
import unittest

import numpy as np
from installed import PREFIX, SOURCE, InstalledTest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

FIRST, SECOND = (SOURCE / "tests/promises" / release for release in ("1.0.0", "1.1.0"))
HPRALE = PREFIX / "bin/hprale"

needs_program = unittest.skipUnless(HPRALE.exists(), "configured without the program")


def named_numbers(text):
    return {name: np.array(numbers, float) for name, *numbers in map(str.split, text.splitlines())}


def columns(path):
    with open(path, newline="") as file:
        names, *rows = csv.reader(file)
    return dict(zip(names, np.array(rows, float).T, strict=True))


def summary(folder):
    return json.loads((folder / "summary.json").read_text())


def final_snapshot(folder):
    """The points, and the cells' fields by name."""
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(folder / "final.vtu"))
    reader.Update()
    grid = reader.GetOutput()
    arrays = map(grid.GetCellData().GetArray, range(grid.GetCellData().GetNumberOfArrays()))
    return vtk_to_numpy(grid.GetPoints().GetData()), {a.GetName(): vtk_to_numpy(a) for a in arrays}


class Hosts(InstalledTest):
    def run_script(self, *arguments):
        folder, = self.pkg_config("--variable=pythondir", "hprale")
        return self.call(sys.executable, *arguments, PYTHONPATH=folder)

    def assert_meets_limits(self, output, count):
        results = named_numbers(output)
        self.assertEqual(len(results), count)
        for name, (deviation, limit) in results.items():
            self.assertLessEqual(deviation, limit, name)

    def test_the_c_hosts_meet_their_closed_forms(self):
        for release, count in (FIRST, 15), (SECOND, 5):
            with self.subTest(release.name):
                self.assert_meets_limits(self.call(self.build(release / "host.c")), count)

    def test_the_python_script_meets_its_closed_forms(self):
        self.assert_meets_limits(self.run_script(SECOND / "script.py"), 6)

    def test_states_of_format_1_open_whole_and_go_on(self):
        program = self.build(FIRST / "saved.c")
        for name in ("square", "cube"):
            with self.subTest(name):
                stored = named_numbers((FIRST / f"{name}.txt").read_text())
                loaded = named_numbers(
                    self.call(program, "open", FIRST / f"{name}.msh", FIRST / f"{name}.state"))
                for array in ("clock", "positions", "conserved", "tracers"):
                    np.testing.assert_array_equal(loaded[array], stored[array], array)
                for totals in ("totals", "later_totals"):  # the walls do no work
                    np.testing.assert_allclose(loaded[totals], stored["totals"], rtol=1e-12)

    def test_states_of_format_2_open_whole_and_go_on(self):
        computed = ("totals", "polynomials", "balances")  # from what is stored, so with round-off
        for name, mesh in (("bar", SECOND / "bar.msh"), ("ring", SECOND / "bar.msh"),
                           ("cube", FIRST / "cube.msh")):
            with self.subTest(name):
                stored = named_numbers((SECOND / f"{name}.txt").read_text())
                loaded = named_numbers(
                    self.run_script(SECOND / "saved.py", "open", mesh, SECOND / f"{name}.state"))
                for array, values in stored.items():
                    np.testing.assert_allclose(loaded[array], values, err_msg=array,
                                               rtol=1e-10 * (array in computed),
                                               atol=1e-16 * (array in computed))
                np.testing.assert_allclose(loaded["later_balances"], stored["balances"], rtol=1e-9)


class KeptRun:
    """The tests of the case and the output folder in `kept`."""

    def run_case(self, *arguments):
        self.call(HPRALE, "run", self.kept / "case.lua", "-o", "out", "--threads", "1", *arguments)
        return self.folder / "out"

    def test_the_case_runs_and_its_output_has_every_old_name(self):
        out, old = self.run_case(), self.kept / "run"
        self.assert_is_right(out, summary(old)["time"])
        for names in (lambda run: [path.name for path in run.iterdir()], summary,
                      lambda run: final_snapshot(run)[1]):
            self.assertEqual(set(names(old)) - set(names(out)), set())
        for table in old.glob("*.csv"):  # in their old places, too
            heading = list(columns(table))
            self.assertEqual(list(columns(out / table.name))[:len(heading)], heading)

    def test_the_checkpoint_opens_whole(self):
        out = self.run_case("--restart", self.kept / "run/checkpoint.h5")
        (old_points, old_fields), (points, fields) = map(final_snapshot, (self.kept / "run", out))
        np.testing.assert_array_equal(points, old_points)
        self.assertIn("stress", old_fields)
        for name, values in old_fields.items():
            np.testing.assert_allclose(fields[name], values, rtol=1e-9, atol=1e-14, err_msg=name)
        stored, loaded = (columns(run / "tracer_probe.csv") for run in (self.kept / "run", out))
        for name, values in stored.items():
            if name in "txyzuvw":
                self.assertEqual(list(loaded[name]), [values[-1]], name)
            else:  # evaluated from the stored polynomials
                np.testing.assert_allclose(loaded[name], values[-1:], 1e-9, 1e-14, err_msg=name)

    def test_the_run_goes_on_in_its_own_folder(self):
        shutil.copytree(self.kept / "run", self.folder / "out", copy_function=shutil.copyfile)
        (self.folder / "out").chmod(0o755)
        for stop in (0.35, 0.4):
            out = self.run_case("--restart", "out/checkpoint.h5", "--set", f"time.stop={stop}")
            self.assert_is_right(out, stop)
        self.assertEqual([text for text in summary(out)["warnings"] if "columns" not in text], [])
        for table in set((self.kept / "run").glob("*.csv")) - {self.kept / "run/line_axis.csv"}:
            later = columns(out / table.name)
            for name, values in columns(table).items():
                np.testing.assert_array_equal(later[name][:len(values)], values)


@needs_program
class StandingWave(KeptRun, InstalledTest):
    kept = FIRST

    def assert_is_right(self, out, time):
        amplitude, frequency = 1e-4, np.pi * np.sqrt(4 + 4 / 3)
        self.assertEqual((summary(out)["status"], summary(out)["time"]), ("done", time))
        self.assertLess(summary(out)["error_l2"]["velocity"], 0.01 * amplitude)
        history = columns(out / "history.csv")
        np.testing.assert_allclose(history["mass"], 3, rtol=1e-12)
        np.testing.assert_allclose(history["energy"], 3 * amplitude**2 / 4, rtol=1e-4)
        tracer = columns(out / "tracer_probe.csv")
        reach = amplitude * np.sin(0.3 * np.pi) / frequency
        np.testing.assert_allclose(tracer["x"] - 0.3, reach * np.sin(frequency * tracer["t"]),
                                   atol=0.01 * reach)


@needs_program
class FallingBar(KeptRun, InstalledTest):
    kept = SECOND

    def assert_is_right(self, out, time):
        """The floor pushes with rho c v on the bar's width. The front stops y = 0.1 at t = 0.1."""
        speed, force = 1e-3, 2 * 1e-3 * 0.25
        self.assertEqual((summary(out)["status"], summary(out)["time"]), ("done", time))
        ringing = np.abs(columns(out / "forces.csv")["floor_y"] / -force - 1)
        # The limit is in the next test. These two keep its miss from spreading or growing.
        self.assertLessEqual(np.count_nonzero(ringing > 0.05), 3, ringing)
        self.assertLess(ringing.max(), 0.055)
        history = columns(out / "history.csv")
        np.testing.assert_allclose(history["mass"], 0.75, rtol=1e-12)
        np.testing.assert_allclose(history["momentum_y"], force * history["t"] - 0.75 * speed,
                                   rtol=0.01)
        tracer = columns(out / "tracer_probe.csv")
        np.testing.assert_allclose(0.1 - tracer["y"][-1], 0.1 * speed, rtol=0.05)
        np.testing.assert_allclose(tracer["dye"], 0.5, rtol=1e-6)

    @unittest.expectedFailure  # a miss, which the manual shows
    def test_the_force_is_right_in_each_step(self):
        forces = columns(self.run_case() / "forces.csv")
        np.testing.assert_allclose(forces["floor_y"], -2 * 1e-3 * 0.25, rtol=0.05)


if __name__ == "__main__":
    unittest.main()
