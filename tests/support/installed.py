"""Builds and runs hosts against the installed copy that `make check` makes, as a user would."""

import os
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

SOURCE = Path(os.environ["HPR_SOURCE_DIR"])
BUILD = Path(os.environ["HPR_BUILD_DIR"])
PREFIX = Path(os.environ["HPR_PREFIX"])
EXAMPLES = PREFIX / "share/hprale/examples"

STRICT = ["-Wall", "-Wextra", "-pedantic", "-Werror"]
STRICT_C = [*STRICT, "-Wconversion", "-Wshadow", "-Wcast-qual", "-Wundef"]
CC = shlex.split(os.environ.get("CC") or "cc")
CXX = shlex.split(os.environ.get("CXX") or "c++")
FC = shlex.split(os.environ.get("FC") or "gfortran")
COMPILERS = {
    ".c": [*CC, "-std=c99", *STRICT_C],
    ".cpp": [*CXX, "-std=c++17", *STRICT_C],
    ".f90": [*FC, "-std=f2003", *STRICT],
}

needs_fortran_library = unittest.skipUnless(
    (PREFIX / "lib/libhprale_fortran.a").exists(), "configured without Fortran"
)


class InstalledTest(unittest.TestCase):
    """Each test has an empty folder of its own to work in."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def call(self, *command, **environment):
        """Runs a command that must succeed, and returns what it printed."""
        environment = {**os.environ, "PKG_CONFIG_PATH": PREFIX / "lib/pkgconfig", **environment}
        process = subprocess.run(
            command, cwd=self.folder, env=environment, capture_output=True, text=True
        )
        self.assertEqual(process.returncode, 0, f"{command}\n{process.stdout}{process.stderr}")
        return process.stdout

    def pkg_config(self, *arguments):
        return shlex.split(self.call("pkg-config", *arguments))

    def build(self, source, *flags, static=False):
        package = "hprale-fortran" if source.suffix == ".f90" else "hprale"
        libraries = self.pkg_config("--cflags", "--libs", package, *["--static"] * static)
        program = self.folder / source.name.replace(".", "_")
        self.call(*COMPILERS[source.suffix], "-O2", *flags, *["-static"] * static, source,
                  *libraries, "-o", program)
        return program

    def last_number(self, *command):
        return float(self.call(*command).split()[-1])
