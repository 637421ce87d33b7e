"""The file systems of clusters, and their limits on memory, cores and stacks."""

import errno
import fcntl
import os
import re
import resource
import unittest

from mocking import control_group, mocked
from program import TUBE, ProgramTest, contents, read_summary, settings

RESTART = ("--restart", "out/checkpoint.h5")
SHORT = settings("time.max_steps=3")
MEGABYTE = 10**6
ENOTSUPP = 524


class FileSystems(ProgramTest):
    def test_a_restart_needs_no_lock(self):
        out = self.run_case(TUBE, *SHORT)
        for number in (errno.ENOLCK, ENOTSUPP):
            self.run_case(TUBE, *SHORT, *RESTART, env=mocked(flock_errno=number))
        with open(out / "checkpoint.h5", "r+b") as held:
            fcntl.flock(held, fcntl.LOCK_EX)
            self.run_case(TUBE, *RESTART, env={"HDF5_USE_FILE_LOCKING": "TRUE"})
        self.assert_same_run(self.run_case(TUBE, out="whole"), out)

    def test_a_failed_read_is_not_blamed_on_the_checkpoint(self):
        self.run_case(TUBE, *SHORT)
        self.run_case(TUBE, *RESTART, status=2, env=mocked(read_errno=errno.ESTALE))
        self.assertIn(f"cannot be read: {os.strerror(errno.ESTALE)}", self.printed)

    def test_the_lock_holds_over_nfs_and_outlives_no_run(self):
        out = self.folder / "out"
        endless = settings("time.stop=1e9", "output=nil")
        first = self.launch("run", self.write_case(TUBE), "-o", out, *endless, env=mocked(nfs=1))
        self.wait_for(first, (out / "history.csv").exists)
        for _ in range(2):
            self.run_case(TUBE, status=4, env=mocked(nfs=1))
            self.assertIn("another run", self.printed)
        first.kill()
        first.wait()
        self.run_case(TUBE, *SHORT, env=mocked(nfs=1))
        self.assertEqual(list(out.glob(".*")), [])

    def test_files_and_their_names_reach_the_disk(self):
        log = self.folder / "log"
        self.run_case(TUBE, *SHORT, env=mocked(log=log))
        calls = re.sub(r"\.\d+-\d+\.tmp", "", log.read_text())
        self.assertTrue(calls.startswith(f"fsync {self.folder.name}\n"), calls)
        for name in ("hprale-files.txt", "checkpoint.h5", "final.vtu", "summary.json"):
            self.assertIn(f"fsync {name}\nrename {name}\nfsync out\n", calls)
        self.assertIn("fsync hprale-files.txt\nfsync solution_000000.vtu\n", calls)

    def test_a_restart_survives_an_emptied_list(self):
        whole = contents(self.run_case(TUBE, out="whole"))
        for remains in (b"", bytes(200)):
            out = self.run_case(TUBE, *SHORT)
            (out / "hprale-files.txt").write_bytes(remains)
            self.run_case(TUBE, status=4)
            self.run_case(TUBE, *RESTART)
            self.assertIn("hprale-files.txt is empty", self.printed)
            self.assertEqual(contents(out)["history.csv"], whole["history.csv"])
            self.assertCountEqual(contents(out)["hprale-files.txt"].splitlines(),
                                  whole["hprale-files.txt"].splitlines())


def address_space(megabytes):
    return lambda: resource.setrlimit(resource.RLIMIT_AS, (megabytes * MEGABYTE,) * 2)


class Memory(ProgramTest):
    def group(self, megabytes):
        return control_group(self.folder / "root", "0::/job/step", **{
            "job/memory.max": megabytes * MEGABYTE, "job/step/memory.max": "max"})

    def test_a_small_address_space_is_enough_for_a_small_run(self):
        for megabytes in (150, 300):
            self.run_case(TUBE, *SHORT, env={"OMP_NUM_THREADS": "2", "OPENBLAS_NUM_THREADS": None},
                          preexec_fn=address_space(megabytes))

    def test_the_system_is_not_taken_for_the_limit_of_lua(self):
        self.run_case(TUBE + "local s = ('x'):rep(6e8)", status=2, preexec_fn=address_space(500))
        self.assert_mentions(self.printed, "the system gives Lua no more", "ulimit -v")

    def test_each_limit_refuses_a_run_that_cannot_fit(self):
        large = settings("mesh.size=0.001")
        self.run_case(TUBE, *large, status=2, preexec_fn=address_space(500))
        self.assert_mentions(self.printed, "mesh.size", "ulimit -v leaves")
        first = control_group(self.folder / "first", "4:cpu,memory:/job",
                              **{"memory/memory.limit_in_bytes": 700 * MEGABYTE})
        for environment in (first, self.group(700)):
            self.run_case(TUBE, *large, status=2, env=environment)
            self.assertIn("control group allows 700 MB", self.printed)
            self.run_case(TUBE, *SHORT, env=environment)
            self.assertEqual(self.printed.count("warning"), 0)

    def peak(self, *arguments):
        process = self.launch("run", "case.lua", "-o", "out", "--quiet", *arguments)
        _, status, usage = os.wait4(process.pid, 0)
        self.assertEqual(status, 0)
        return usage.ru_maxrss * 1024 / MEGABYTE

    def test_the_estimate_is_near_the_peak(self):
        """If the library's needs have changed, renew the tables in case/footprint.c."""
        self.write_case(TUBE)
        one_step = settings("time.max_steps=1", "output=nil")
        idle = self.peak(*one_step)
        for choices in (("mesh.size=0.0055", "scheme.order=3"),
                        ("mesh={box={0,1,0,1,0,1},size=0.11}", "material.mu=nil")):
            arguments = one_step + settings(*choices)
            peak = self.peak(*arguments) - idle
            self.run_case(TUBE, *arguments, status=2, env=self.group(round(0.7 * peak)))
            estimate = int(re.search(r"need about (\d+) MB", self.printed)[1])
            self.assertLess(0.85 * estimate, peak + idle)  # or a run that fits would be refused


@unittest.skipUnless(len(os.sched_getaffinity(0)) > 1, "needs two cores")
class Threads(ProgramTest):
    def setUp(self):
        super().setUp()
        if "OpenMP" not in self.hprale("--version"):
            self.skipTest("built without OpenMP")

    def test_a_quota_of_processor_time_bounds_them(self):
        for quota, arguments, threads in (("150000", (), 1), ("200000", (), 2),
                                          ("50000", ("--threads", 2), 2)):
            group = control_group(self.folder / "root", "0::/", **{"cpu.max": f"{quota} 100000"})
            out = self.run_case(TUBE, *SHORT, *arguments, env={**group, "OMP_NUM_THREADS": None})
            self.assertEqual(read_summary(out)["threads"], threads)

    def test_no_more_start_than_the_address_space_holds(self):
        out = self.run_case(TUBE, *SHORT, "--threads", 256, preexec_fn=address_space(500))
        self.assertIn("no room for the stacks of 256 threads", self.printed)
        self.assertLess(read_summary(out)["threads"], 256)

    def test_a_small_limit_on_the_first_stack(self):
        def limit(hard):
            return lambda: resource.setrlimit(resource.RLIMIT_STACK, (128 << 10, hard))

        largest = settings("mesh={box={0,1,0,1,0,1},size=0.3}", "scheme.order=4", "output=nil",
                           "time.max_steps=1")
        self.run_case(TUBE, *largest, preexec_fn=limit(2 << 20))
        self.assertNotIn("ulimit -s", self.printed)
        self.run_case(TUBE, *SHORT, preexec_fn=limit(512 << 10))
        self.assertIn("ulimit -s", self.printed)

    def test_small_stacks_change_no_result_and_the_stated_size_is_enough(self):
        """The highest order in three dimensions has the largest frames."""
        largest = settings("mesh={box={0,1,0,1,0,1},size=0.3}", "scheme.order=4", "output=nil",
                           "time.max_steps=1", "material.heat={alpha=1,T0=1,kappa=1e-3}")
        for material in ("material.mu=1e-4", "material.mu=nil"):
            results = []
            for stack, threads in (("128K", 1), ("1M", 2)):
                out = self.run_case(TUBE, *largest, "--set", material, "--threads", 2,
                                    env={"OMP_STACKSIZE": stack})
                self.assertEqual(read_summary(out)["threads"], threads)
                self.assertEqual("OMP_STACKSIZE" in self.printed, threads == 1)
                results.append((out / "checkpoint.h5").read_bytes())
            self.assertTrue(results[0] == results[1])


if __name__ == "__main__":
    unittest.main()
