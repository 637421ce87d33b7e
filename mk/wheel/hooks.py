"""Hatchling's hooks: they read the version, and build libhprale for the Python package.

The environment may give
    HPRALE_CONFIGURE   further arguments of configure, such as --with-isa=avx2;
    HPRALE_BUILD       a folder that is configured already, whose objects are then used.
"""

import os
import re
import shlex
import shutil
import subprocess
import sysconfig
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from hatchling.metadata.plugin.interface import MetadataHookInterface

TOP = Path(__file__).resolve().parents[2]
LIBRARY_ALONE = ["--disable-program", "--disable-fortran", "--disable-mpi"]
NUMBERS = re.findall(r"define HPR_VERSION_[MP]\w+ (\d+)",
                     (TOP / "include/hpr/version.h").read_text())
LIBRARY = f"hprale/libhprale.so.{NUMBERS[0]}"


def make_library(scratch: str) -> Path:
    folder = TOP / (os.environ.get("HPRALE_BUILD") or scratch)
    if not os.environ.get("HPRALE_BUILD"):
        if not (TOP / "configure").exists():
            subprocess.run(["autoconf"], cwd=TOP, check=True)
        options = [*LIBRARY_ALONE, *shlex.split(os.environ.get("HPRALE_CONFIGURE", ""))]
        subprocess.run([str(TOP / "configure"), *options], cwd=folder, check=True)
    jobs = len(os.sched_getaffinity(0))
    subprocess.run(["make", f"-j{jobs}", "build/libhprale.so"], cwd=folder, check=True)
    return (folder / "build/libhprale.so").resolve()


class Version(MetadataHookInterface):
    def update(self, metadata: dict[str, Any]) -> None:
        metadata["version"] = ".".join(NUMBERS)


class Library(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        """An editable package stays in the source tree, so its library goes there too."""
        self.scratch = tempfile.TemporaryDirectory()
        library = make_library(self.scratch.name)
        if version == "editable":
            (TOP / "python" / LIBRARY).unlink(missing_ok=True)  # a running script may have it open
            shutil.copy(library, TOP / "python" / LIBRARY)
        else:
            build_data["force_include"][str(library)] = LIBRARY
        build_data["pure_python"] = False
        build_data["tag"] = "py3-none-" + re.sub("[-.]", "_", sysconfig.get_platform())

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self.scratch.cleanup()
