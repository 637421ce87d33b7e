"""Checks that includes go one way.

They go down the list of the library's modules, down that of the program's folders, and from hosts
to the public API. No units of the program include one another in a circle, where a unit is NAME.c
with NAME.h.
"""

import graphlib
import re
import sys
from pathlib import Path
from typing import Iterator

# Each module or folder may include only itself and those before it.
MODULES = (
    "common core simplex mesh physics state scheme boundary recon predictor contact nodal "
    "update solver io mpi"
).split()
PROGRAM_FOLDERS = "base team mpi files script case run output commands".split()
MOST_FILES_IN_A_FOLDER = 30

HOSTS = ["tools", "examples", "man"]
PROGRAM = "tools/hprale"
SHARED_WITH_PROGRAM = "common"

# The public headers that are not named after their modules.
PUBLIC_HEADERS = {
    "core": ["context", "field", "status", "version"],
    "physics": ["eos", "material", "potential"],
    "io": ["vtu", "hpr"],
}
INCLUDE = re.compile(r'^\s*#\s*include\s*[<"]([^>"]+)[>"]', re.MULTILINE)


def module_of(header: Path) -> str:
    """The module of a header, given by the path under which it is included."""
    if header.parts[0] != "hpr":
        return header.parts[0]
    owners = (module for module, names in PUBLIC_HEADERS.items() if header.stem in names)
    return next(owners, header.stem)


def includes(folder: Path) -> Iterator[tuple[Path, Path]]:
    for path in sorted(folder.rglob("*")):
        if path.suffix in (".c", ".h", ".cpp"):
            for header in INCLUDE.findall(path.read_text()):
                yield path, Path(header)


def library_faults(top: Path) -> Iterator[str]:
    for folder in sorted((top / "lib").iterdir()):
        if folder.name not in MODULES:
            yield f"{folder}: this module has no place in the order of {__file__}"
    library = [(path.relative_to(top / "lib").parts[0], path, header)
               for path, header in includes(top / "lib")]
    public = [(module_of(Path("hpr", path.name)), path, header)
              for path, header in includes(top / "include")]
    for module, path, header in library + public:
        used = module_of(header)
        if ".." in header.parts:
            yield f"{path}: {header} must be written as module/file.h"
        elif module in MODULES and used in MODULES[MODULES.index(module) + 1:]:
            yield f"{path}: {module} includes {header}, but {used} comes after it"
        elif module == "solver" and header.parts[0] in MODULES and used not in ("core", module):
            yield f"{path}: the solver includes {header}, but must use the public API"
        elif module == SHARED_WITH_PROGRAM and header.parts[0] == "hpr":
            yield f"{path}: {module} includes {header}, but must stand alone"


def host_faults(top: Path) -> Iterator[str]:
    for host in HOSTS:
        for path, header in includes(top / host):
            if header.parts[0] == SHARED_WITH_PROGRAM and path.is_relative_to(top / PROGRAM):
                continue
            if header.parts[0] in MODULES or "lib" in header.parts:
                yield f"{path}: a host includes {header}, but must use the public API"


def program_faults(program: Path) -> Iterator[str]:
    for folder in sorted(program.iterdir()):
        if folder.name not in PROGRAM_FOLDERS:
            yield f"{folder}: this has no place in the order of {__file__}"
            continue
        if len(list(folder.iterdir())) > MOST_FILES_IN_A_FOLDER:
            yield f"{folder}: has more than {MOST_FILES_IN_A_FOLDER} files; divide it by job"
        later = PROGRAM_FOLDERS[PROGRAM_FOLDERS.index(folder.name) + 1:]
        for path, header in includes(folder):
            if ".." in header.parts or (path.parent / header).exists():
                yield f"{path}: {header} must be written as folder/file.h"
            elif header.parts[0] in later:
                yield f"{path}: includes {header}, but {header.parts[0]} comes after {folder.name}"


def circles(root: Path) -> Iterator[str]:
    """One circle among the units below a folder, if there is any."""
    uses: dict[Path, set[Path]] = {}
    for path, header in includes(root):
        unit, used = path.relative_to(root).with_suffix(""), header.with_suffix("")
        if used != unit and (root / header).exists():
            uses.setdefault(unit, set()).add(used)
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield f"{root}: a circle of includes: {' -> '.join(map(str, reversed(error.args[1])))}"


def faults(top: Path) -> list[str]:
    return [*library_faults(top), *host_faults(top), *program_faults(top / PROGRAM),
            *circles(top / PROGRAM)]


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(sys.argv[1]))) or 0)
