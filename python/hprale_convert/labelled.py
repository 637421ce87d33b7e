"""Makes a model of a mesh whose sets are arrays of labels, as in VTK's formats."""

import re
from dataclasses import dataclass, field
from typing import Any, Optional

import numpy as np

from .model import (HEXAHEDRON, LEFT_OUT, LINE, PRISM, PYRAMID, QUADRANGLE, TETRAHEDRON, TRIANGLE,
                    InputError, Model, by_label, note)

# By meshio's name of a type, without its number of nodes.
SHAPES = {"line": LINE, "curve": LINE, "triangle": TRIANGLE, "quad": QUADRANGLE,
          "quadrilateral": QUADRANGLE, "tetra": TETRAHEDRON, "tetrahedron": TETRAHEDRON,
          "pyramid": PYRAMID, "wedge": PRISM, "hexahedron": HEXAHEDRON}
# VTK lists the corners of these row by row.
GRID_CELLS = {"pixel": (QUADRANGLE, [0, 1, 3, 2]), "voxel": (HEXAHEDRON, [0, 1, 3, 2, 4, 5, 7, 6])}
POLYGONS = {3: TRIANGLE, 4: QUADRANGLE}
PHYSICAL = "gmsh:physical"  # whose label 0 is no group
NO_SETS = re.compile(r"gmsh:(?!physical)|vtk")  # arrays of a program's own bookkeeping
MOST_LABELS = 1000  # an array with more values than this is taken to number its cells


@dataclass
class LabelledMesh:
    """Cells are counted from 0 through all blocks."""

    points: Any
    blocks: list[tuple[str, Any]]  # meshio's name of a type, and a row of nodes for each cell
    cell_arrays: dict[str, Any]  # flat
    point_arrays: dict[str, Any]
    cell_sets: dict[str, Any] = field(default_factory=dict)
    point_sets: dict[str, Any] = field(default_factory=dict)
    physical_names: dict[tuple[int, int], str] = field(default_factory=dict)  # by tag, dimension


def add_block(model: Model, name: str, rows: Any) -> list[int]:
    kind = re.sub(r"^vtk_(lagrange|bezier)_|\d+$", "", name.lower())
    if kind == "vertex":
        return [LEFT_OUT] * len(rows)
    if kind in SHAPES:
        return list(model.add_block(SHAPES[kind], rows))
    if kind in GRID_CELLS:
        return list(model.add_block(GRID_CELLS[kind][0], rows[:, GRID_CELLS[kind][1]]))
    if kind == "polygon" and rows.shape[1] in POLYGONS:
        return list(model.add_block(POLYGONS[rows.shape[1]], rows))
    raise InputError(f"it has cells of type {name}, which cannot be split")


def joined_names(key: str, values: Any) -> Optional[list[str]]:
    """meshio writes sets as an array of their places, or -1, under their names joined by dashes."""
    names = key.split("-")
    fits = values.dtype == np.int64 and values.min() >= -1 and values.max() == len(names) - 1
    return names if fits and (len(names) > 1 or values.min() == -1) else None


def unpack_sets(arrays: dict[str, Any], count: int) -> dict[str, Any]:
    """Takes the sets out of the arrays of a file that meshio wrote."""
    sets = {}
    for key, values in list(arrays.items()):
        names = joined_names(key, values) if len(values) == count > 0 else None
        if names:
            note(f'the array "{key}" is read as the sets that meshio stores so; to go by its '
                 "values, give --array")
            del arrays[key]
            sets.update({names[label]: members
                         for label, members in by_label(values, np.arange(count)) if label >= 0})
    return sets


def whole_numbers(key: str, values: Any, count: int, noun: str) -> Any:
    is_whole = np.isfinite(values).all() and np.all(values == np.round(values))
    if len(values) != count or not is_whole:
        raise InputError(f'the array "{key}" does not hold one whole number for each {noun}')
    return values.astype(np.int64)


def chosen_arrays(mesh: LabelledMesh, count: int,
                  chosen: list[str]) -> tuple[dict[str, Any], dict[str, Any]]:
    """The labels of the cells, and those of the points."""
    of_cells, of_points = {}, {}
    for key in chosen:
        if key in mesh.cell_arrays:
            of_cells[key] = whole_numbers(key, mesh.cell_arrays[key], count, "cell")
        elif key in mesh.point_arrays:
            of_points[key] = whole_numbers(key, mesh.point_arrays[key], len(mesh.points), "point")
        else:
            known = ", ".join({**mesh.cell_arrays, **mesh.point_arrays}) or "none"
            raise InputError(f'it has no array "{key}"; it has: {known}')
    return of_cells, of_points


def likely_arrays(mesh: LabelledMesh, count: int) -> dict[str, Any]:
    """The arrays that look like labels of the cells."""
    found = {}
    for key, values in mesh.cell_arrays.items():
        if NO_SETS.match(key) or values.dtype.kind not in "iu" or len(values) != count:
            continue
        if len(np.unique(values)) > MOST_LABELS:
            note(f'the array "{key}" has many values; to make sets of them, give --array')
        else:
            found[key] = values
    return found


def add_labelled_sets(model: Model, mesh: LabelledMesh, numbers: Any, chosen: list[str]) -> None:
    """A set without a name goes by its label, after the array's name if there are several."""
    of_cells, of_points = (chosen_arrays(mesh, len(numbers), chosen) if chosen
                           else (likely_arrays(mesh, len(numbers)), {}))
    is_alone = len(of_cells) + len(of_points) == 1
    dimensions = model.elements().dimensions()
    for key, values in of_cells.items():
        for label, members in by_label(values[numbers != LEFT_OUT], numbers[numbers != LEFT_OUT]):
            name = str(label) if is_alone else f"{key}_{label}"
            if key != PHYSICAL:
                model.add_set(name, label).elements = members
            elif label != 0:
                for dimension, own in by_label(dimensions[members], members):
                    given = mesh.physical_names.get((label, dimension))
                    # The array has only an element's first group. A set of that name is whole.
                    whole = numbers[mesh.cell_sets.pop(given, [])].tolist() if given else []
                    model.add_set(given or name, label).elements = own + whole
    for key, values in of_points.items():
        for label, members in by_label(values, np.arange(len(values))):
            model.add_set(str(label) if is_alone else f"{key}_{label}", label).nodes = members


def make_model(mesh: LabelledMesh, chosen: list[str], is_by_meshio: bool) -> Model:
    model = Model(mesh.points)
    numbers = np.array([number for name, rows in mesh.blocks
                        for number in add_block(model, name, rows)], dtype=np.int64)
    if is_by_meshio and not chosen:
        mesh.cell_sets.update(unpack_sets(mesh.cell_arrays, len(numbers)))
        mesh.point_sets.update(unpack_sets(mesh.point_arrays, len(model.points)))
    add_labelled_sets(model, mesh, numbers, chosen)
    for name, members in mesh.cell_sets.items():
        model.add_set(name).elements = numbers[members].tolist()
    for name, members in mesh.point_sets.items():
        model.add_set(name).nodes = np.ravel(members).tolist()
    return model
