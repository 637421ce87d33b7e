"""`mpirun hprale run` writes the files of a serial run, byte for byte."""

import json
import os
import resource
import signal
import subprocess
import time
import unittest
from pathlib import Path

from installed import PREFIX, SOURCE, InstalledTest
from launcher import TIME_LIMIT, finish, mpirun, needs_mpi, start

HPRALE = PREFIX / "bin/hprale"
CASES = SOURCE / "examples/cases"

OF_THE_PROCESS = ("processes", "threads", "setup_seconds", "loop_seconds", "start_step")

VORTEX = (CASES / "flows/vortex.lua", "mesh.size=0.3", "time.stop=0.3", "output.every=0.1",
          "output.tracers={eye={5.2,5.3},edge={9.9,9.9}}")
EXPLOSION = (CASES / "shocks/explosion.lua", "mesh.size=0.06", "parameters.mu=1e-4",
             "time.stop=0.08")
TAYLOR_BAR = (CASES / "plastic/taylor_bar.lua", "mesh.size=12.5", "time.stop=300")
SPHERE = (CASES / "shocks/explosion_3d.lua", "mesh.size=0.15", "time.max_steps=8")

TWO_TRIANGLES = """$MeshFormat\n2.2 0 8\n$EndMeshFormat
$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes
$Elements\n2\n1 2 0 1 2 3\n2 2 0 1 3 4\n$EndElements
"""

TUBE = """
parameters = { fails = 9 }
mesh = { box = {0, 1, 0, 0.25}, size = 0.0625 }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = 0.5, mu = 1e-4 }
function initial(x, y, z) return { rho = 1, p = x < 0.5 and 1 or 0.1 } end
local function still(x, y, z, t)
  if t > parameters.fails then error("the piston has seized") end
  return {0, 0}
end
boundary = { default = "slip_wall", xmax = { type = "piston", velocity = still } }
time = { stop = 0.05 }
"""


def last_descendants(pid):
    """MPICH's mpirun has a proxy between itself and the processes."""
    children = [int(child) for path in Path(f"/proc/{pid}/task").glob("*/children")
                for child in path.read_text().split()]
    return [last for child in children for last in last_descendants(child)] or [pid]


@needs_mpi
@unittest.skipUnless(HPRALE.exists(), "configured without the program")
class Program(InstalledTest):
    def command(self, case, out, *more):
        path, *settings = case
        return [HPRALE, "run", path, "-o", out, *more,
                *(word for setting in settings for word in ("--set", setting))]

    def run_case(self, processes, case, out, *more, **options):
        self.printed = mpirun(self.folder, processes, *self.command(case, out, *more), **options)
        return self.folder / out

    def tube(self, *settings):
        (self.folder / "tube.lua").write_text(TUBE)
        return ("tube.lua", *settings)

    def contents(self, folder):
        files = {path.name: path.read_bytes() for path in folder.iterdir()}
        files["hprale-files.txt"] = set(files["hprale-files.txt"].splitlines())
        files["summary.json"] = {key: value
                                 for key, value in json.loads(files["summary.json"]).items()
                                 if key not in OF_THE_PROCESS}
        return files

    def assert_same_files(self, *folders):
        first, second = map(self.contents, folders)
        self.assertEqual(sorted(first), sorted(second))
        self.assertEqual(first["summary.json"], second["summary.json"])
        self.assertEqual([name for name in first if first[name] != second[name]], [])

    def check_agreement(self, case, counts=(2, 3, 5)):
        serial = self.run_case(0, case, "serial")
        for processes in counts:
            with self.subTest(processes=processes):
                out = self.run_case(processes, case, f"on{processes}", threads=1 + (processes == 2))
                self.assertEqual(json.loads((out / "summary.json").read_text())["processes"],
                                 processes)
                self.assertEqual(self.printed.count("Reached"), 1)
                self.assert_same_files(serial, out)

    def test_vortex(self):
        self.check_agreement(VORTEX, (1, 2, 3, 5))

    def test_explosion(self):
        self.check_agreement(EXPLOSION)

    def test_scalars_agree_and_restart(self):
        dye = (CASES / "shocks/dye.lua", "mesh.size=0.05", "time.max_steps=30")
        self.check_agreement(dye, (2,))
        first = self.run_case(0, (*dye, "time.max_steps=12"), "parts")
        self.run_case(2, dye, "parts", "--restart", first / "checkpoint.h5")
        self.assert_same_files(self.folder / "serial", first)

    def test_chosen_wave_speeds_agree_and_restart(self):
        case = (CASES / "flows/heated_gap.lua", "time.max_steps=40")
        self.check_agreement(case, (3,))
        first = self.run_case(0, (*case, "time.max_steps=15"), "parts")
        self.run_case(2, case, "parts", "--restart", first / "checkpoint.h5")
        self.assert_same_files(self.folder / "serial", first)

    def test_several_materials_agree_and_restart(self):
        for name, *settings in (("panel", "parameters.size=0.01", "output.every=1e-6"),
                                ("water_air", "mesh.size=0.01")):
            case = (CASES / f"materials/{name}.lua", *settings, "time.max_steps=60")
            self.check_agreement(case, (3,))
            first = self.run_case(0, (*case, "time.max_steps=25"), name)
            self.run_case(2, case, name, "--restart", first / "checkpoint.h5")
            self.assert_same_files(self.folder / "serial", first)

    def test_contact_and_spall_agree_and_restart(self):
        mesh = self.folder / "blocks.msh"
        subprocess.run(["gmsh", "-2", "-o", mesh, SOURCE / "validation/cases/blocks.geo",
                        "-setnumber", "size", "0.12"], check=True, capture_output=True)
        case = (SOURCE / "validation/cases/parting_plates.lua", f"mesh.file={mesh}",
                "boundary.default='free'", "materials.right.spall=0.002", "contact.friction=0.2",
                "contact.obstacles={ball={centre={0.5,1.3},radius=0.3,mass=1,velocity={0,-0.01}}}",
                "time.max_steps=150")
        self.check_agreement(case, (3,))
        first = self.run_case(0, (*case, "time.max_steps=100"), "parts")
        self.run_case(2, case, "parts", "--restart", first / "checkpoint.h5")
        self.assert_same_files(self.folder / "serial", first)

    def test_open_sides_gauges_and_forces_agree_and_restart(self):
        case = self.tube("boundary.xmin={type='reservoir',state={rho=1,p=1.5}}",
                         "boundary.xmax={type='pressure',pressure=0.1}", "time.stop=0.4",
                         "boundary.ymax='transmissive'", "output.gauges={middle={0.6,0.1}}",
                         "forces={gravity={0,-0.1}}")
        self.check_agreement(case, (3,))
        first = self.run_case(0, (*case, "time.max_steps=30"), "parts")
        self.run_case(2, case, "parts", "--restart", first / "checkpoint.h5")
        self.assert_same_files(self.folder / "serial", first)

    def test_an_axisymmetric_metal_agrees_and_restarts(self):
        rod = (CASES / "plastic/taylor_test.lua", "parameters.across=2", "time.max_steps=60")
        self.check_agreement(rod, (3,))
        first = self.run_case(0, (*rod, "time.max_steps=25"), "parts")
        self.run_case(2, rod, "parts", "--restart", first / "checkpoint.h5")
        self.assert_same_files(self.folder / "serial", first)

    def test_a_warning_is_printed_once(self):
        out = self.run_case(2, (*TAYLOR_BAR, "scheme.method=fv", "time.max_steps=1"), "out")
        (warning,) = json.loads((out / "summary.json").read_text())["warnings"]
        self.assertEqual(self.printed.count(warning), 1)

    def test_taylor_bar(self):
        self.check_agreement(TAYLOR_BAR)

    def test_explosion_in_3d(self):
        self.check_agreement(SPHERE)

    def test_periodic_box_in_3d_with_the_widest_stencils(self):
        self.check_agreement((CASES / "flows/smooth_flow_3d.lua", "mesh.size=0.17",
                              "scheme.order=4",
                              "scheme.reconstruction='weno'", "time.max_steps=1"), [3])

    def test_more_processes_than_cells(self):
        (self.folder / "two.msh").write_text(TWO_TRIANGLES)
        self.check_agreement(self.tube("mesh={file='two.msh'}", "boundary={default='slip_wall'}",
                                       "time.stop=0.5"), [5])

    def test_restart_on_other_numbers_of_processes(self):
        self.run_case(0, (*VORTEX, "time.max_steps=2"), "out")
        for processes, steps in ((3, 3), (2, 5), (0, 1000)):
            out = self.run_case(processes, (*VORTEX, f"time.max_steps={steps}"), "out",
                                "--restart", "out/checkpoint.h5")
        self.assert_same_files(self.run_case(0, VORTEX, "whole"), out)

    def assert_fails_once(self, case, status, phrase, *more, out="out"):
        self.run_case(3, case, out, *more, status=status)
        self.assertEqual(self.printed.count("hprale: "), 1, self.printed)
        self.assertIn(phrase, self.printed)

    def test_a_function_fails_on_one_process(self):
        for side in ("xmin", "xmax"):  # at most one of them is the first process's
            case = self.tube("parameters.fails=0.02")
            (self.folder / "tube.lua").write_text(TUBE.replace("xmax", side))
            self.assert_fails_once(case, 2, "the piston has seized")
            self.assertIn("seized", (self.folder / "out/summary.json").read_text())

    def test_bad_input_and_output(self):
        self.assert_fails_once(self.tube("mesh={file='absent.msh'}"), 2, "absent.msh")
        self.assert_fails_once(self.tube(), 2, "not a checkpoint", "--restart", "tube.lua")
        self.assert_fails_once(self.tube(), 4, "tube.lua/out", out="tube.lua/out")

    def test_a_checkpoint_that_cannot_be_written(self):
        case = (*VORTEX, "time.stop=1e6", "output.every=1e6")
        process = start(self.folder, 2, *self.command(case, "out"))
        ranks = self.wait_for_ranks(process)
        for pid in ranks:
            resource.prlimit(pid, resource.RLIMIT_FSIZE, (200000, 200000))
        os.kill(ranks[0], signal.SIGTERM)
        self.assertIn("checkpoint.h5: cannot be written", finish(process, 4))
        self.assertEqual(list((self.folder / "out").glob("checkpoint*")), [])

    def wait_for_ranks(self, process):
        """The ids of the run's processes, once they are in the time loop."""
        self.addCleanup(process.terminate)
        deadline = time.monotonic() + TIME_LIMIT
        while not (self.folder / "out/history.csv").exists():
            self.assertTrue(process.poll() is None and time.monotonic() < deadline)
            time.sleep(0.01)
        return last_descendants(process.pid)

    def test_a_signal_to_one_process_stops_all_with_a_checkpoint(self):
        process = start(self.folder, 2, *self.command(self.tube("time.stop=1e6"), "out"))
        os.kill(max(self.wait_for_ranks(process)), signal.SIGTERM)
        self.assertIn("interrupted", finish(process, 128 + signal.SIGTERM))
        self.assertTrue((self.folder / "out/checkpoint.h5").exists())

    def test_the_serial_program_does_not_load_mpi(self):
        self.assertNotRegex(self.call("ldd", HPRALE), "libmpi|libmetis")
