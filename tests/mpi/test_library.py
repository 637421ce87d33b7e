"""Hosts of the installed libhprale-mpi."""

import re
import subprocess

import fortran_module
from headers import read_mpi_header
from installed import (CC, CXX, EXAMPLES, PREFIX, SOURCE, STRICT, STRICT_C, InstalledTest,
                       needs_fortran_library)
from launcher import mpirun, needs_mpi

HOSTS = SOURCE / "tests/mpi/hosts"


@needs_mpi
class Library(InstalledTest):
    def host(self, source, flags=STRICT):
        self.call(*CC, "-std=c11", *flags, source,
                  *self.pkg_config("--cflags", "--libs", "hprale-mpi"), "-o", source.stem)
        return self.folder / source.stem

    def test_a_scattered_partition_gives_every_bit_of_one_process(self):
        self.assertIn("ok", mpirun(self.folder, 4, self.host(HOSTS / "same.c")))

    def test_a_state_in_parts_has_the_polynomials_totals_and_bytes_of_the_whole(self):
        self.assertIn("ok", mpirun(self.folder, 3, self.host(HOSTS / "state.c")))

    def test_a_coupled_run_has_one_answer(self):
        program = self.host(HOSTS / "coupling.c")
        files = []
        for processes in (1, 3):
            self.assertIn("ok", mpirun(self.folder, processes, program))
            files.append((self.folder / "coupled.vtu").read_bytes())
        self.assertTrue(files[0] == files[1])

    def test_regions_reach_the_ghosts_and_weigh_in_the_partition(self):
        program = self.host(HOSTS / "regions.c", [*STRICT, f"-I{SOURCE}/lib"])
        self.assertIn("ok", mpirun(self.folder, 3, program))

    def test_failures_come_back_everywhere(self):
        program = self.host(HOSTS / "failures.c")
        self.assertIn("ok", mpirun(self.folder, 3, program))
        self.assertIn("ok", mpirun(self.folder, 2, program, "memory"))

    def test_the_thread_level_and_the_hosts_signal_handlers(self):
        self.assertIn("ok", mpirun(self.folder, 2, self.host(HOSTS / "guest.c"), threads=2))

    def test_example_has_one_answer(self):
        program = self.host(EXAMPLES / "mpi_slabs.c", STRICT_C)
        files = []
        for processes in (1, 3):
            self.assertLess(float(mpirun(self.folder, processes, program).split()[-1]), 1e-4)
            files.append((self.folder / "slabs.vtu").read_bytes())
        self.assertTrue(files[0] == files[1])

    @needs_fortran_library
    def test_fortran(self):
        (self.folder / "probe.f90").write_text("use mpi\nend\n")
        if subprocess.run(["mpifort", "-fsyntax-only", "probe.f90"], cwd=self.folder,
                          capture_output=True).returncode != 0:
            self.skipTest("this MPI's module is for another Fortran compiler")
        self.call("mpifort", HOSTS / "bindings.f90", "-o", "host",
                  *self.pkg_config("--cflags", "--libs", "hprale-fortran", "hprale-mpi"))
        own, total, ids = map(int, mpirun(self.folder, 3, "./host").split()[-3:])
        self.assertAlmostEqual(own / total, 1 / 3, delta=0.02)
        self.assertEqual(ids, total * (total - 1) // 2)

    def test_header_library_module_and_pages_agree(self):
        names = {function.name for function in read_mpi_header().functions}
        table = self.call("nm", "--dynamic", "--defined-only", PREFIX / "lib/libhprale-mpi.so")
        self.assertEqual(set(re.findall(r"^\w+ [^A] (\w+)", table, re.MULTILINE)), names)
        self.assertTrue((PREFIX / "include/hpr/hpr_mpi.f90").read_text()
                        == fortran_module.mpi_module(), "run `make generate`")
        for name in names:
            page = (PREFIX / f"share/man/man3/{name}.3").read_text()
            self.assertIn(f"{name}(", page.partition('.SH "EXAMPLES"')[2])
        self.call(*CXX, "-xc++", "-fsyntax-only", *STRICT,
                  *self.pkg_config("--cflags", "hprale-mpi"), PREFIX / "include/hpr/mpi.h")

    def test_who_needs_mpi(self):
        self.assertNotRegex(self.call("ldd", PREFIX / "lib/libhprale.so"), "libmpi|libmetis")
        table = self.call("nm", "--dynamic", PREFIX / "lib/libhprale-mpi.so")
        self.assertIn("MPI_Comm_dup", table)
        self.assertNotRegex(table, r"MPI_(Init|Init_thread|Finalize|Abort)\b")
