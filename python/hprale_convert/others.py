"""Reads the formats whose sets are arrays of labels: VTU, and the rest through meshio."""

import contextlib
import io
import re
from pathlib import Path
from typing import Any, Optional

import numpy as np

from . import vtu
from .labelled import LabelledMesh, make_model
from .model import InputError, Model, note

READ_BY_GMSH = (".unv", ".msh")  # meshio lacks these formats, or some of their dialects
COMPRESSED = (".gz", ".bz2", ".xz", ".zip")
SIGNATURE = re.compile(rb"(written|created) by meshio")
HEAD = 512  # bytes, within which meshio signs its files


def advice(path: Path) -> str:
    """What may help with a file that meshio has refused."""
    if path.suffix.lower() in READ_BY_GMSH:
        return "Gmsh may read it, with: gmsh FILE -save -format msh41 -o NEW.msh"
    if path.suffix.lower() in COMPRESSED:
        return "unpack it first"
    return "if its ending misleads, give --format"


def call_meshio(path: Path, file_format: Optional[str]) -> Any:
    """meshio's readers fail in any way. They may print the reason and exit, or just skip cells."""
    import meshio

    printed = io.StringIO()
    try:
        with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(printed):
            mesh = meshio.read(path, file_format)
    except ImportError:
        raise
    except (Exception, SystemExit) as error:
        reason = printed.getvalue() if isinstance(error, SystemExit) else str(error)
        cause = " ".join(reason.split()).rstrip(".") or "it is malformed"
        raise InputError(f"meshio cannot read it: {cause}; {advice(path)}") from None
    warnings = " ".join(printed.getvalue().split())
    if "cannot handle" in warnings:
        raise InputError(f"meshio would drop cells; save the mesh as VTU. {warnings}")
    if warnings:
        note(f"meshio says: {warnings}")
    return mesh


def load(path: Path, file_format: Optional[str]) -> LabelledMesh:
    mesh = call_meshio(path, file_format)
    firsts = np.cumsum([0, *(len(block.data) for block in mesh.cells)])
    return LabelledMesh(
        mesh.points, [(block.type, block.data) for block in mesh.cells],
        {key: np.concatenate([np.ravel(part) for part in parts])
         for key, parts in mesh.cell_data.items() if parts},
        {key: np.ravel(values) for key, values in mesh.point_data.items()},
        {name: [first + int(place) for first, part in zip(firsts, parts) if part is not None
                for place in part] for name, parts in mesh.cell_sets.items()
         if not name.startswith("gmsh:")},
        mesh.point_sets,
        {(int(entry[0]), int(entry[1])): name for name, entry in mesh.field_data.items()
         if np.shape(entry) == (2,) and "gmsh:physical" in mesh.cell_data})


def read(path: Path, file_format: Optional[str], arrays: list[str]) -> Model:
    with open(path, "rb") as file:
        is_by_meshio = bool(SIGNATURE.search(file.read(HEAD)))
    mesh = vtu.load(path) if file_format == "vtu" else load(path, file_format)
    return make_model(mesh, arrays, is_by_meshio)
