"""The boundary of a mesh."""

from collections import defaultdict
from typing import Iterable

import numpy as np

from .model import LINE, NO_NODE, QUADRANGLE, SHAPES, TRIANGLE, Elements, Indices

FACE_TYPES = {shape.corners: shape.gmsh_type for shape in (LINE, TRIANGLE, QUADRANGLE)}


def without_repeats(faces: Indices) -> Indices:
    """Each row's different nodes in ascending order, after as many NO_NODE as are left over."""
    keys = np.sort(faces, axis=1)
    keys[:, 1:][keys[:, 1:] == keys[:, :-1]] = NO_NODE
    keys.sort(axis=1)
    return keys


def all_faces(elements: Elements, dimension: int) -> tuple[Indices, Indices]:
    """The corners and the owner of each face of each element of this dimension."""
    faces, owners = [], []
    for shape in SHAPES.values():
        own = np.flatnonzero(elements.types == shape.gmsh_type)
        for side in shape.faces if shape.dimension == dimension else ():
            corners = elements.corners[own[:, np.newaxis], side]
            faces.append(np.pad(corners, ((0, 0), (0, 4 - len(side))), constant_values=NO_NODE))
            owners.append(own)
    return np.concatenate(faces), np.concatenate(owners)


class Skin:
    """The faces that belong to one cell only, those with fewer corners first."""

    def __init__(self, elements: Elements, dimension: int) -> None:
        faces, owners = all_faces(elements, dimension)
        keys = without_repeats(faces)
        order = np.lexsort(keys.T)
        keys = keys[order]
        differs = np.r_[True, (keys[1:] != keys[:-1]).any(axis=1), True]
        has_extent = keys[:, -dimension] != NO_NODE  # unlike some faces of a collapsed cell
        single = np.sort(order[differs[:-1] & differs[1:] & has_extent])
        single = single[np.argsort(faces[single, 3] != NO_NODE, kind="stable")]
        sizes = (faces[single] != NO_NODE).sum(axis=1).tolist()
        self.faces = Elements(np.array([FACE_TYPES[size] for size in sizes], dtype=np.int64),
                              faces[single])
        self._corners = [frozenset(face) - {NO_NODE} for face in faces[single].tolist()]
        self.places = {corners: place for place, corners in enumerate(self._corners)}
        self._by_owner: dict[int, list[int]] = defaultdict(list)
        self._by_last_node: dict[int, list[int]] = defaultdict(list)
        for place, (owner, corners) in enumerate(zip(owners[single].tolist(), self._corners)):
            self._by_owner[owner].append(place)
            self._by_last_node[max(corners)].append(place)

    def of_cells(self, cells: Iterable[int]) -> list[int]:
        return [place for cell in cells for place in self._by_owner.get(cell, ())]

    def among(self, nodes: set[int]) -> list[int]:
        """The faces all of whose corners are among these nodes."""
        return [place for node in nodes for place in self._by_last_node.get(node, ())
                if self._corners[place] <= nodes]
