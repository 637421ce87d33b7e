"""Restarts, signals, kills, full disks and used folders."""

import ctypes
import ctypes.util
import math
import random
import resource
import shutil
import signal
import time
import unittest
from pathlib import Path

from program import TUBE, ProgramTest, contents, read_series, read_summary, read_table, settings

DATA = Path(__file__).resolve().parent / "data"
RESTART = ("--restart", "out/checkpoint.h5")
ENDLESS = settings("time.stop=1000", "output.every=0.1")

# A blast and a piston in a swirling gas, without a limiter, take rezoning, new stencils and the
# fallback. The output times are no multiples of each other.
VIOLENT = """
mesh = { box = {0, 1, 0, 1}, size = 0.1 }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = 0.1, mu = 1e-5 }
function initial(x, y)
  local sx, sy = math.sin(math.pi * x), math.sin(math.pi * y)
  local v = { 2 * sx * math.cos(math.pi * y), -2 * math.cos(math.pi * x) * sy }
  return { rho = 1, v = v, p = x + y < 0.4 and 10 or 1e-3 }
end
boundary = {
  xmin = { type = "piston", velocity = function(x, y, z, t) return { 2 * t, 0 } end },
  default = "slip_wall",
}
scheme = { order = 3, reconstruction = "central" }
time = { stop = 0.3 }
output = {
  every = 0.05, checkpoint_every = 0.07,
  lines = { cut = { from = {0, 0.5}, to = {1, 0.5}, points = 11 } },
  tracers = { a = {0.3, 0.3}, wall = {0, 0.5} },
}
"""


def set_attribute(path, name, value):
    """Edits a checkpoint with HDF5 itself, which keeps its own checksums right."""
    hdf5 = ctypes.CDLL(ctypes.util.find_library("hdf5_serial") or ctypes.util.find_library("hdf5"))
    identifier, read_write = ctypes.c_int64, 1
    hdf5.H5Fopen.restype = hdf5.H5Aopen.restype = identifier
    file = identifier(hdf5.H5Fopen(bytes(path), read_write, identifier(0)))
    attribute = identifier(hdf5.H5Aopen(file, name.encode(), identifier(0)))
    native = identifier.in_dll(hdf5, "H5T_NATIVE_INT64_g")
    assert hdf5.H5Awrite(attribute, native, ctypes.byref(ctypes.c_int64(value))) >= 0
    assert hdf5.H5Aclose(attribute) >= 0 and hdf5.H5Fclose(file) >= 0


class Restart(ProgramTest):
    def test_a_run_in_pieces_is_the_same_bit_for_bit(self):
        whole = self.run_case(VIOLENT, out="whole")
        steps = read_summary(whole)["steps"]
        summaries = []
        for piece, limit in enumerate((0, *range(1, steps, steps // 12), steps + 1)):
            out = self.run_case(
                VIOLENT, "--threads", 1 + piece % 2, *settings(f"time.max_steps={limit}"),
                *(RESTART if piece else ()),
            )
            summaries.append(read_summary(out))
            self.assertEqual(summaries[-1]["steps"], min(limit, steps))
        self.assert_same_run(whole, out)

        # There were restarts before and after each of the events that the case is meant to have.
        late = summaries[-2]
        for count in ("fallback_cells", "stencil_builds"):
            self.assertGreater(late[count], summaries[1][count], count)
        unzoned = settings("scheme.motion=lagrangian", f"time.max_steps={late['steps']}")
        self.launch("run", "case.lua", "-o", "unzoned", *unzoned).wait()  # it may well tangle
        self.assertNotEqual(read_summary(self.folder / "unzoned")["time"], late["time"])

    def test_three_dimensions(self):
        cube = settings(
            "mesh={ box = {0, 1, 0, 0.5, 0, 0.5}, size = 0.25 }", "output.lines=nil",
            "output.tracers.probe={0.4, 0.2, 0.2}", "time.stop=0.1",
        )
        self.run_case(TUBE, *cube, *settings("time.max_steps=4"))
        out = self.run_case(TUBE, *cube, *RESTART)
        self.assert_same_run(self.run_case(TUBE, *cube, out="whole"), out)

    def test_stopping_at_an_output_time_and_going_further(self):
        self.run_case(TUBE, *settings("time.stop=0.15"))  # which is not 3 * 0.05 in binary
        self.assert_same_run(self.run_case(TUBE, out="whole"), self.run_case(TUBE, *RESTART))

    def test_restarting_a_finished_run_changes_nothing(self):
        self.run_case(TUBE)
        self.assert_same_run(self.run_case(TUBE, out="whole"), self.run_case(TUBE, *RESTART))

    def test_an_older_checkpoint_replaces_what_came_after_it(self):
        out = self.run_case(TUBE, *settings("time.stop=0.05"))
        shutil.copy(out / "checkpoint.h5", self.folder / "old.h5")
        self.run_case(TUBE, *RESTART, *settings("time.stop=0.4", "scheme.order=3"))
        self.run_case(TUBE, "--restart", "old.h5")
        self.assert_same_run(self.run_case(TUBE, out="whole"), out)

    def test_into_another_folder(self):
        whole = self.run_case(TUBE, out="whole")
        before = contents(self.run_case(TUBE, *settings("time.max_steps=5")))
        for _ in range(2):
            other = self.run_case(TUBE, *RESTART, out="other")
        self.assertEqual(contents(self.folder / "out"), before)
        self.assertEqual(contents(other)["final.vtu"], contents(whole)["final.vtu"])
        for name in ("history.csv", "tracer_probe.csv"):
            rows = (whole / name).read_text().splitlines()
            self.assertEqual((other / name).read_text().splitlines(), rows[:1] + rows[6:])

    def test_the_checkpoint_alone_is_enough(self):
        whole = self.run_case(TUBE, out="whole")
        first = self.run_case(TUBE, *settings("time.max_steps=5"), out="first")
        (self.folder / "out").mkdir()
        shutil.copy(first / "checkpoint.h5", self.folder / "out")
        out = self.run_case(TUBE, *RESTART)
        self.assertEqual(contents(out)["final.vtu"], contents(whole)["final.vtu"])
        self.assertTrue(all((out / name).exists() for _, name in read_series(out)))

    def test_an_edited_table_is_not_cut(self):
        out = self.run_case(TUBE, *settings("time.max_steps=5"))
        (out / "history.csv").write_text((out / "history.csv").read_text().replace(",", ";"))
        before = contents(out)
        self.run_case(TUBE, *RESTART, status=2)
        self.assert_mentions(self.printed, "history.csv", "does not match")
        self.assertEqual(contents(out), before)


class BadCheckpoints(ProgramTest):
    def setUp(self):
        super().setUp()
        self.out = self.run_case(TUBE, *settings("time.max_steps=3"))
        self.before = contents(self.out)
        self.good = self.before["checkpoint.h5"]
        self.bad = self.folder / "bad.h5"
        self.bad.write_bytes(self.good)

    def assert_restart_refused(self, *phrases, arguments=()):
        leaky = {"LSAN_OPTIONS": "detect_leaks=0"}  # HDF5 is, once a checksum of its own fails
        self.run_case(TUBE, "--restart", "bad.h5", *arguments, status=2, env=leaky)
        self.assert_mentions(self.printed, "bad.h5", *phrases)
        self.assertEqual(len(self.printed.splitlines()), 1, self.printed)
        self.assertTrue(contents(self.out) == self.before)

    def test_truncated(self):
        for size in (0, 5, 47, 48, 1000, len(self.good) // 2, len(self.good) - 1):
            with self.subTest(size):
                self.bad.write_bytes(self.good[:size])
                self.assert_restart_refused("truncated")

    def test_altered(self):
        for offset in (*range(0, 2600, 53), len(self.good) // 2, len(self.good) - 1):
            with self.subTest(offset):
                altered = bytearray(self.good)
                altered[offset] ^= 0x10
                self.bad.write_bytes(altered)
                self.assert_restart_refused("altered")
        self.bad.write_bytes(self.good)
        set_attribute(self.bad, "checksum", 1)
        self.assert_restart_refused("altered")

    def test_newer(self):
        set_attribute(self.bad, "format_version", 99)
        self.assert_restart_refused("newer", "99")

    def test_mismatched(self):
        for setting, phrase in (
            ("mesh.size=0.05", "mesh"),
            ("mesh.box.2=1.001", "mesh"),
            ("material.eos.gamma=1.5", "material"),
            ("material.heat={ alpha = 1, T0 = 1, kappa = 0.01 }", "material"),
            ("output.tracers={ other = {0.45, 0.1} }", "tracers"),
        ):
            with self.subTest(setting):
                self.assert_restart_refused("does not match", phrase, arguments=settings(setting))
        self.assert_restart_refused("after time.stop", arguments=settings("time.stop=1e-6"))

    def test_other_files(self):
        self.bad.write_text(TUBE)
        self.assert_restart_refused("not a checkpoint")
        self.bad.unlink()
        self.assert_restart_refused("No such file")


class Interruptions(ProgramTest):
    def start_endless_run(self, *arguments):
        return self.launch("run", self.write_case(TUBE), "-o", "out", *ENDLESS, *arguments)

    def assert_goes_on_as_if_undisturbed(self, *arguments):
        rows = (self.folder / "out/history.csv").read_text().count("\n")
        arguments = (*ENDLESS, *arguments, *settings(f"time.max_steps={rows + 40}"))
        out = self.run_case(TUBE, *arguments, *RESTART)
        self.assert_same_run(self.run_case(TUBE, *arguments, out="whole"), out)

    def test_signals_finish_the_step_and_write_a_checkpoint(self):
        for number in (signal.SIGINT, signal.SIGTERM):
            process = self.start_endless_run()
            self.wait_for(process, (self.folder / "out/solution_000002.vtu").exists)
            process.send_signal(number)
            self.assertIn("--restart out/checkpoint.h5", self.finish(process, 128 + number))
            summary = read_summary(self.folder / "out")
            self.assertEqual(summary["status"], "interrupted")
            self.run_case(TUBE, *ENDLESS, *RESTART, *settings("time.max_steps=0"), out="peek")
            self.assertEqual(read_summary(self.folder / "peek")["steps"], summary["steps"])
            self.assert_goes_on_as_if_undisturbed()
            shutil.rmtree(self.folder / "out")

    def test_kills_at_any_moment(self):
        often = settings("output.checkpoint_every=0.02")
        checkpoint = self.folder / "out/checkpoint.h5"
        self.run_case(TUBE, *ENDLESS, *often, *settings("time.max_steps=1"))
        delays = random.Random(1)
        for _ in range(15):
            before = checkpoint.read_bytes()
            process = self.start_endless_run(*often, *RESTART)
            self.wait_for(process, lambda: checkpoint.read_bytes() != before)
            time.sleep(delays.uniform(0, 0.01))
            process.kill()
            self.finish(process, -signal.SIGKILL)
        self.assert_goes_on_as_if_undisturbed(*often)

    def test_a_full_disk_leaves_earlier_files_whole(self):
        def fill_disk_at(size):
            return lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (size, size))

        often = settings("output.checkpoint_every=0.5")
        out = self.run_case(TUBE, *ENDLESS, *often, *settings("time.max_steps=3"))
        sizes = {name: len(content) for name, content in contents(out).items()}
        for size, name in (
            (sizes["checkpoint.h5"] - 1, "checkpoint.h5"),
            (sizes["final.vtu"] - 1, ".vtu"),
            (2 * sizes["final.vtu"], ".csv"),
        ):
            self.run_case(TUBE, *ENDLESS, *often, *RESTART, status=4, preexec_fn=fill_disk_at(size))
            self.assert_mentions(self.printed, name, "File too large")
            self.assertEqual((out / "final.vtu").stat().st_size, sizes["final.vtu"])
            listed = (out / "hprale-files.txt").read_text().splitlines()
            self.assertLessEqual(set(contents(out)), {*listed, "hprale-files.txt"})
            for table in ("history.csv", "tracer_probe.csv"):
                self.assertTrue((out / table).read_text().endswith("\n"))
        self.assertIn(".csv", read_summary(out)["message"])
        self.assert_goes_on_as_if_undisturbed(*often)

    def test_two_runs_cannot_share_a_folder(self):
        process = self.start_endless_run()
        self.wait_for(process, (self.folder / "out/history.csv").exists)
        self.run_case(TUBE, status=4)
        self.assertIn("another run", self.printed)


class UsedFolders(ProgramTest):
    def test_a_new_run_removes_the_old_files_and_no_others(self):
        out = self.run_case(TUBE, *settings("output.every=0.02"))
        mine = ("notes.txt", "line_mine.csv", "solution_000099.vtu", "tracer_mine.csv")
        for name in mine:
            (out / name).write_text("mine")
        less = settings("output={ every = 0.1 }")
        self.run_case(TUBE, *less)
        for name in mine:
            self.assertEqual((out / name).read_text(), "mine")
            (out / name).unlink()
        self.assert_same_run(self.run_case(TUBE, *less, out="fresh"), out)

    def test_other_files_are_never_replaced(self):
        out = self.folder / "out"
        self.write_case("mine", "out/solution_000001.vtu")
        self.run_case(TUBE, *settings("output.lines=nil"))
        self.assertEqual([time for time, _ in read_series(out)], [0, 0.05, 0.1, 0.15, 0.2])
        self.assertEqual((out / "solution_000001.vtu").read_text(), "mine")

        self.write_case("mine", "out/line_axis.csv")
        before = contents(out)
        self.run_case(TUBE, status=4)
        self.assert_mentions(self.printed, "line_axis.csv", "did not write it")
        self.assertEqual(contents(out), before)

    def test_a_bad_case_costs_no_earlier_result(self):
        before = contents(self.run_case(TUBE))
        out = self.run_case(TUBE.replace("rho = 0.125", "rho = -1"), status=2)
        self.assertEqual(contents(out), before)

    def test_the_list_cannot_name_files_elsewhere(self):
        with open(self.run_case(TUBE) / "hprale-files.txt", "a") as names:
            names.write(f"../precious\n{self.folder}/precious\n")
        self.write_case("mine", "precious")
        self.run_case(TUBE)
        self.assertTrue((self.folder / "precious").exists())

    def test_a_folder_that_cannot_be_made(self):
        for path in ("case.lua", "case.lua/out"):
            self.run_case(TUBE, out=path, status=4)
            self.assert_mentions(self.printed, path, "Not a directory")


class Fixture(ProgramTest):
    def test_the_committed_checkpoint_opens_and_goes_on(self):
        out = self.folder / "out"
        self.hprale("run", DATA / "format1.lua", "-o", out, "--restart", DATA / "format1.h5",
                    *settings("time.stop=0.2"))
        history = read_table(out / "history.csv")
        self.assertEqual((history["t"][0], history["t"][-1]), (0.1, 0.2))
        self.assertGreater(history["step"][0], 0)
        self.assertGreater(history["kinetic_energy"][0], 0)
        for row in (0, -1):  # the box is closed, so these are the integrals of `initial`
            self.assertAlmostEqual(history["mass"][row], 1.5, 12)
            self.assertAlmostEqual(history["energy"][row], 3.75, 12)
        self.assertLess(read_table(out / "tracer_centre.csv")["y"][0], 0.5)

    def test_a_checkpoint_of_format_2_goes_on(self):
        out = self.folder / "out"
        self.hprale("run", DATA / "format2_bodies.lua", "-o", out, "--restart",
                    DATA / "format2_bodies.h5", *settings("time.stop=2e-5"))
        for name, density in (("metal", 8000), ("water", 1000)):
            for mass in read_table(out / f"history_{name}.csv")["mass"]:
                self.assertAlmostEqual(mass / (density * math.pi * 0.05 ** 2 * 0.04), 1, 12)
        history, hammer = read_table(out / "history.csv"), read_table(out / "obstacle_hammer.csv")
        self.assertGreater(history["plastic_work"][0], 0)
        self.assertLess(hammer["v"][0], 29)
        lost = hammer["v"][0] ** 2 - hammer["v"][-1] ** 2  # by its mass of 2
        self.assertAlmostEqual((history["energy"][-1] - history["energy"][0]) / lost, 1, 6)


if __name__ == "__main__":
    unittest.main()
