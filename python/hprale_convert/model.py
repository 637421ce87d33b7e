"""A mesh with named sets, as every reader gives it."""

import sys
from array import array
from dataclasses import dataclass, field
from typing import Any, Iterator, NamedTuple, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

Indices = NDArray[np.int64]
Face = frozenset[int]  # its corners

NO_NODE = -1  # fills the row of an element or a face that has fewer corners than others
LEFT_OUT = -1  # the number of an element that is no cell or face, such as a spring


class InputError(Exception):
    """The file cannot be converted, for the reason given."""


def note(message: str) -> None:
    print(f"hprale-convert: {message}", file=sys.stderr)


class Shape(NamedTuple):
    """Corners are in Gmsh's order, which most formats share."""

    dimension: int
    corners: int
    gmsh_type: int
    faces: tuple[tuple[int, ...], ...]  # in the order of Exodus's sides


LINE = Shape(1, 2, 1, ((0,), (1,)))
TRIANGLE = Shape(2, 3, 2, ((0, 1), (1, 2), (2, 0)))
QUADRANGLE = Shape(2, 4, 3, ((0, 1), (1, 2), (2, 3), (3, 0)))
TETRAHEDRON = Shape(3, 4, 4, ((0, 1, 3), (1, 2, 3), (0, 3, 2), (0, 2, 1)))
PYRAMID = Shape(3, 5, 7, ((0, 1, 4), (1, 2, 4), (2, 3, 4), (3, 0, 4), (0, 3, 2, 1)))
PRISM = Shape(3, 6, 6, ((0, 1, 4, 3), (1, 2, 5, 4), (0, 3, 5, 2), (0, 2, 1), (3, 4, 5)))
HEXAHEDRON = Shape(3, 8, 5, ((0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (0, 4, 7, 3),
                             (0, 3, 2, 1), (4, 5, 6, 7)))
SHAPES = {shape.gmsh_type: shape
          for shape in (LINE, TRIANGLE, QUADRANGLE, TETRAHEDRON, PYRAMID, PRISM, HEXAHEDRON)}
MOST_CORNERS = HEXAHEDRON.corners


class Elements(NamedTuple):
    types: Indices  # Gmsh's
    corners: Indices  # a row for each element, filled with NO_NODE

    def dimensions(self) -> Indices:
        by_type = np.zeros(max(SHAPES) + 1, dtype=np.int64)
        by_type[list(SHAPES)] = [shape.dimension for shape in SHAPES.values()]
        return by_type[self.types]

    def take(self, chosen: Any) -> "Elements":
        return Elements(self.types[chosen], self.corners[chosen])


@dataclass
class NamedSet:
    """Elements of any dimension, faces and nodes, all counted from 0."""

    name: str
    tag: int  # the number that the file has for it, or 0
    elements: list[int] = field(default_factory=list)  # which may be LEFT_OUT
    faces: list[Face] = field(default_factory=list)
    nodes: list[int] = field(default_factory=list)
    skin: list[int] = field(default_factory=list)  # cells whose boundary faces belong to the set


class Model:
    """Elements are reduced to their corners, and numbered from 0 as they are added."""

    def __init__(self, points: ArrayLike) -> None:
        given = np.asarray(points, dtype=float)
        if given.ndim != 2 or given.shape[1] not in (2, 3) or not len(given):
            raise InputError("it has no nodes with two or three coordinates")
        if not np.isfinite(given).all():
            raise InputError("a node has a coordinate that is not finite")
        self.points = np.zeros((len(given), 3))
        self.points[:, :given.shape[1]] = given
        self.sets: list[NamedSet] = []
        self.curved_count = 0
        self.is_axisymmetric = False
        self._types = array("q")
        self._corners = array("q")

    def add_element(self, shape: Shape, nodes: Sequence[int]) -> int:
        self._types.append(shape.gmsh_type)
        self._corners.extend([*nodes[:shape.corners], *[NO_NODE] * (MOST_CORNERS - shape.corners)])
        self.curved_count += len(nodes) > shape.corners
        return len(self._types) - 1

    def add_block(self, shape: Shape, nodes: Any) -> range:
        """Adds an element for each row, and returns their numbers."""
        nodes = np.asarray(nodes, dtype=np.int64)
        first = len(self._types)
        if len(nodes) == 0:
            return range(first, first)
        if nodes.ndim != 2 or nodes.shape[1] < shape.corners:
            raise InputError(f"an element has fewer than its {shape.corners} corners")
        corners = nodes[:, :shape.corners]
        if corners.min() < 0 or corners.max() >= len(self.points):
            raise InputError(f"an element has a node that is not among the {len(self.points)}")
        rows = np.full((len(nodes), MOST_CORNERS), NO_NODE, dtype=np.int64)
        rows[:, :shape.corners] = corners
        self._types.extend([shape.gmsh_type] * len(nodes))
        self._corners.frombytes(rows.tobytes())
        self.curved_count += len(nodes) * (nodes.shape[1] > shape.corners)
        return range(first, len(self._types))

    def add_set(self, name: str, tag: int = 0) -> NamedSet:
        """A new set, even if another has this name. Then the earlier one keeps the name."""
        self.sets.append(NamedSet(name, tag))
        return self.sets[-1]

    def element(self, number: int) -> tuple[Shape, Sequence[int]]:
        """Its shape and its corners."""
        shape, start = SHAPES[self._types[number]], number * MOST_CORNERS
        return shape, self._corners[start:start + shape.corners]

    def elements(self) -> Elements:
        return Elements(np.array(self._types), np.array(self._corners).reshape(-1, MOST_CORNERS))


def by_label(labels: ArrayLike, members: ArrayLike) -> Iterator[tuple[int, list[int]]]:
    """Each different label in ascending order, with the members that have it."""
    order = np.argsort(labels, kind="stable")
    values, starts = np.unique(np.asarray(labels)[order], return_index=True)
    parts = np.split(np.asarray(members)[order], starts[1:])
    return zip(values.tolist(), (part.tolist() for part in parts))


def padded_name(field: bytes) -> str:
    """The text in a binary file's field of fixed length."""
    return field.partition(b"\0")[0].decode(errors="replace").strip()
