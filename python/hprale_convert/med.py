"""Reads MED, the format of Salome and code_aster.

Each node and element has the number of a family, and each family lists the groups that it is in.
meshio's reader fails on a family without groups.
"""

from collections import defaultdict
from pathlib import Path
from typing import Any

import numpy as np

from .model import (HEXAHEDRON, LEFT_OUT, LINE, PRISM, PYRAMID, QUADRANGLE, TETRAHEDRON, TRIANGLE,
                    InputError, Model, by_label, padded_name)

# The shape of each type of element, and its number of nodes.
TYPES = {"SE2": (LINE, 2), "SE3": (LINE, 3), "SE4": (LINE, 4),
         "TR3": (TRIANGLE, 3), "TR6": (TRIANGLE, 6), "TR7": (TRIANGLE, 7),
         "QU4": (QUADRANGLE, 4), "QU8": (QUADRANGLE, 8), "QU9": (QUADRANGLE, 9),
         "TE4": (TETRAHEDRON, 4), "T10": (TETRAHEDRON, 10), "PY5": (PYRAMID, 5),
         "P13": (PYRAMID, 13), "PE6": (PRISM, 6), "P15": (PRISM, 15), "P18": (PRISM, 18),
         "HE8": (HEXAHEDRON, 8), "H20": (HEXAHEDRON, 20), "H27": (HEXAHEDRON, 27)}
POINT_TYPE = "PO1"
NAME_LENGTH = 80


def only_member(parent: Any, noun: str) -> Any:
    if len(parent) != 1:
        raise InputError(f"it has {len(parent)} {noun} ({', '.join(parent)}); export just one")
    return next(iter(parent.values()))


def read_families(folder: Any) -> dict[int, list[str]]:
    """The names of the groups of each family that has some."""
    families = {}
    for family in folder.values():
        if "GRO" in family:
            text = family["GRO/NOM"][()].tobytes()
            names = (padded_name(text[start:start + NAME_LENGTH])
                     for start in range(0, len(text), NAME_LENGTH))
            families[int(family.attrs["NUM"])] = [name for name in names if name]
    return families


def gather(families: dict[int, list[str]], labels: Any, members: Any) -> dict[str, list[int]]:
    groups: dict[str, list[int]] = defaultdict(list)
    for label, own in by_label(labels, members):
        for name in families.get(label, ()):
            groups[name] += own
    return groups


def read_elements(model: Model, blocks: Any) -> tuple[list[int], list[int]]:
    """Each element's family and its number. Arrays are stored column by column."""
    labels: list[int] = []
    numbers: list[int] = []
    for kind, block in blocks.items():
        if kind == POINT_TYPE:
            added = [LEFT_OUT] * len(block["NOD"])
        elif kind in TYPES:
            shape, size = TYPES[kind]
            added = list(model.add_block(shape, block["NOD"][()].reshape(size, -1).T - 1))
        else:
            raise InputError(f"it has elements of type {kind}, which cannot be split")
        labels += block["FAM"][()].tolist() if "FAM" in block else [0] * len(added)
        numbers += added
    return labels, numbers


def read_mesh(file: Any) -> Model:
    mesh = only_member(file["ENS_MAA"], "meshes")
    if mesh.attrs.get("TYP", 0) != 0 or mesh.attrs.get("REP", 0) != 0:
        raise InputError("only unstructured meshes in Cartesian coordinates are supported")
    step = mesh if "NOE" in mesh else only_member(mesh, "steps of the mesh")  # by the version
    folder = mesh.get("FAS", file.get(f"FAS/{mesh.name.rpartition('/')[2]}", {}))
    dimension = int(mesh.attrs.get("ESP", mesh.attrs["DIM"]))
    model = Model(step["NOE/COO"][()].reshape(dimension, -1).T)
    labels, numbers = read_elements(model, step.get("MAI", {}))
    families = read_families(folder.get("ELEME", {}))
    for name, members in gather(families, labels, numbers).items():
        model.add_set(name).elements = members
    if not families and any(labels):  # then the families' numbers are all that tells parts apart
        for label, members in by_label(labels, numbers):
            model.add_set(str(label), label).elements = members
    if "FAM" in step["NOE"]:
        families = read_families(folder.get("NOEUD", {}))
        nodes = np.arange(len(model.points))
        for name, members in gather(families, step["NOE/FAM"][()], nodes).items():
            model.add_set(name).nodes = members
    return model


def read(path: Path) -> Model:
    import h5py

    with h5py.File(path, "r") as file:
        try:
            return read_mesh(file)
        except (AttributeError, LookupError, RuntimeError, TypeError, ValueError) as error:
            raise InputError(f"it is not a whole MED file: {error}") from None
