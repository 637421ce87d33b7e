"""Writes Gmsh's format 4.1, as text."""

from typing import Optional, TextIO

import numpy as np
from numpy.typing import NDArray

from .groups import Layer
from .model import SHAPES, Indices

ROWS_AT_ONCE = 10_000  # as Python's numbers, they take several times an array's memory


def entities_of(layer: Layer) -> tuple[Indices, list[list[int]]]:
    """Elements that are in the same groups form an entity.

    Returns each element's entity, from 1, and each entity's physical tags.
    """
    classes = np.zeros(len(layer.elements.types), dtype=np.int64)
    tags: list[list[int]] = [[]]
    for group in layer.groups:
        before, places = np.unique(classes[group.members], return_inverse=True)
        classes[group.members] = len(tags) + places
        tags += [tags[earlier] + [group.tag] for earlier in before]
    used, entities = np.unique(classes, return_inverse=True)
    return entities + 1, [tags[index] for index in used]


def runs_of(layer: Layer, entities: Indices) -> list[tuple[int, int, Indices]]:
    """Consecutive elements of one entity and type, so that the file keeps their order."""
    types, corners = layer.elements
    starts = np.flatnonzero(np.diff(entities, prepend=0) | np.diff(types, prepend=0)).tolist()
    return [(entities[start], types[start], corners[start:stop])
            for start, stop in zip(starts, [*starts[1:], len(types)])]


def write_rows(file: TextIO, rows: NDArray[np.generic], first: Optional[int] = None) -> None:
    """Each row follows its number, if that of the first is given."""
    for start in range(0, len(rows), ROWS_AT_ONCE):
        part = rows[start:start + ROWS_AT_ONCE].tolist()
        lines = (" ".join(map(repr, row)) + "\n" for row in part)
        if first is not None:
            lines = (f"{number} {line}" for number, line in enumerate(lines, first + start))
        file.writelines(lines)


def write_model(file: TextIO, points: NDArray[np.float64], layers: list[Layer],
                tags: list[list[list[int]]]) -> None:
    names = [f'{layer.dimension} {group.tag} "{group.name}"\n'
             for layer in layers for group in layer.groups]
    if names:
        file.writelines([f"$PhysicalNames\n{len(names)}\n", *names, "$EndPhysicalNames\n"])
    counts = {layer.dimension: len(entities) for layer, entities in zip(layers, tags)}
    print("$Entities", file=file)
    print(*(counts.get(dimension, 0) for dimension in range(4)), file=file)
    bounds = [*points.min(axis=0), *points.max(axis=0)]
    for entities in tags:
        for entity, physicals in enumerate(entities, 1):
            print(entity, *bounds, len(physicals), *physicals, 0, file=file)
    print("$EndEntities", file=file)


def write(file: TextIO, points: NDArray[np.float64], faces: Layer, cells: Layer) -> None:
    """Nodes and cells are numbered from 1 in their order, and the faces follow the cells."""
    (face_entities, face_tags), (cell_entities, cell_tags) = entities_of(faces), entities_of(cells)
    file.write("$MeshFormat\n4.1 0 8\n$EndMeshFormat\n")
    write_model(file, points, [faces, cells], [face_tags, cell_tags])

    count = len(points)
    file.write(f"$Nodes\n1 {count} 1 {count}\n{cells.dimension} 1 0 {count}\n")
    write_rows(file, np.arange(1, count + 1)[:, np.newaxis])
    write_rows(file, points)

    runs = runs_of(cells, cell_entities) + runs_of(faces, face_entities)
    count = len(cell_entities) + len(face_entities)
    file.write(f"$EndNodes\n$Elements\n{len(runs)} {count} 1 {count}\n")
    written = 0
    for entity, gmsh_type, corners in runs:
        shape = SHAPES[gmsh_type]
        file.write(f"{shape.dimension} {entity} {gmsh_type} {len(corners)}\n")
        write_rows(file, corners[:, :shape.corners] + 1, written + 1)
        written += len(corners)
    file.write("$EndElements\n")
