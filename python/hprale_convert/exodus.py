"""Reads Exodus II. meshio's reader loses the blocks and the side sets."""

from pathlib import Path
from typing import Any, Iterator, Optional

import numpy as np

from .model import (HEXAHEDRON, LEFT_OUT, LINE, PRISM, PYRAMID, QUADRANGLE, TETRAHEDRON, TRIANGLE,
                    Face, InputError, Model, NamedSet, Shape, note, padded_name)
from .skin import Skin

# By the first three letters of a block's type.
SHAPES = {"BAR": LINE, "BEA": LINE, "TRU": LINE, "EDG": LINE, "TRI": TRIANGLE, "QUA": QUADRANGLE,
          "SHE": QUADRANGLE, "TET": TETRAHEDRON, "PYR": PYRAMID, "WED": PRISM, "HEX": HEXAHEDRON}
POINT_TYPES = ("SPH", "CIR")
SHELL_SIDES = 2  # a shell's first sides are its top and its bottom, and its edges follow


def listed(file: Any, model: Model, kind: str, noun: str,
           variable: str) -> Iterator[tuple[int, NamedSet]]:
    """The blocks or sets of one kind that are not empty, each with its place from 1."""
    variables = file.variables
    ids = variables[f"{kind}_prop1"][:].tolist() if f"{kind}_prop1" in variables else []
    names = variables[f"{kind}_names"][:] if f"{kind}_names" in variables else []
    places = sorted(int(key[len(variable):]) for key in variables
                    if key.startswith(variable) and key[len(variable):].isdecimal())
    for place in places:
        tag = ids[place - 1] if place <= len(ids) else place
        text = names[place - 1].tobytes() if place <= len(names) else b""
        yield place, model.add_set(padded_name(text) or f"{noun}_{tag}", tag)


def read_points(file: Any) -> Any:
    if "coord" in file.variables:
        return file["coord"][:].T
    axes = [file[name][:] for name in ("coordx", "coordy", "coordz") if name in file.variables]
    return np.transpose(axes)


def shape_of(kind: str, size: int, in_space: bool) -> Shape:
    """The type SHELL stands for several shapes, which the number of nodes tells apart."""
    if kind.startswith("SHE") and size in (2, 3, 6):
        return TRIANGLE if size == 6 or (size == 3 and in_space) else LINE
    if kind[:3] not in SHAPES:
        raise InputError(f"it has elements of type {kind}, which cannot be split")
    return SHAPES[kind[:3]]


def indices(file: Any, variable: str, count: int) -> list[int]:
    values = file[variable][:]
    if len(values) and not 1 <= values.min() <= values.max() <= count:
        raise InputError(f"{variable} has a number that is not from 1 to {count}")
    return list((values - 1).tolist())


class Reader:
    def __init__(self, file: Any) -> None:
        self.file = file
        self.model = Model(read_points(file))
        self.in_space = len(file.dimensions["num_dim"]) == 3
        self.numbers: list[int] = []  # the model's, for each element of the file
        self.kinds: list[str] = []

    def read_blocks(self) -> None:
        for place, named in listed(self.file, self.model, "eb", "block", "connect"):
            block = self.file[f"connect{place}"]
            kind = block.elem_type.upper()
            if kind.startswith(POINT_TYPES):
                note(f"the elements of type {kind} are left out")
                named.elements += [LEFT_OUT] * len(block)
            else:
                shape = shape_of(kind, block.shape[-1], self.in_space)
                named.elements += self.model.add_block(shape, block[:] - 1)
            self.numbers += named.elements
            self.kinds += [kind] * len(block)

    def is_triangle(self, element: int) -> bool:
        return self.kinds[element].startswith("TRI") and "SHELL" not in self.kinds[element]

    def face(self, element: int, side: int, triangles_are_shells: bool) -> Optional[Face]:
        shape, corners = self.model.element(self.numbers[element])
        is_shell = (triangles_are_shells if self.is_triangle(element)
                    else "SHELL" in self.kinds[element])
        faces = (tuple(range(shape.corners)),) * SHELL_SIDES * is_shell + shape.faces
        return frozenset(corners[k] for k in faces[side - 1]) if 1 <= side <= len(faces) else None

    def are_triangles_shells(self, sides: list[tuple[int, int]]) -> bool:
        """By the format, the triangles of a file with three coordinates are shells.

        Some programs number the edges of a plane mesh the other way. That shows where only their
        way puts all sides on the boundary.
        """
        sides = [(element, side) for element, side in sides if self.is_triangle(element)]
        elements = self.model.elements()
        if sides and elements.dimensions().max() == 2:
            skin = Skin(elements, 2)
            for as_shells in (self.in_space, not self.in_space):
                if all(self.face(*side, as_shells) in skin.places for side in sides):
                    return as_shells
            numbers = {side for _, side in sides}
            if self.in_space and min(numbers) < max(numbers) == 3:
                raise InputError("its side sets do not show whether the edges of a triangle are "
                                 "sides 1 to 3 or 3 to 5; export it with two coordinates")
        return self.in_space

    def read_side_sets(self) -> None:
        sets = []
        for place, named in listed(self.file, self.model, "ss", "sideset", "elem_ss"):
            pairs = zip(indices(self.file, f"elem_ss{place}", len(self.numbers)),
                        self.file[f"side_ss{place}"][:].tolist())
            sets.append((named, [pair for pair in pairs if self.numbers[pair[0]] != LEFT_OUT]))
        as_shells = self.are_triangles_shells([side for _, sides in sets for side in sides])
        for named, sides in sets:
            for element, side in sides:
                face = self.face(element, side, as_shells)
                if face is None:
                    raise InputError(f'the side set "{named.name}" has side {side} of element '
                                     f"{element + 1}, which is a {self.kinds[element]}")
                named.faces.append(face)

    def read(self) -> Model:
        file, model = self.file, self.model
        self.read_blocks()
        for place, named in listed(file, model, "els", "elementset", "elem_els"):
            members = indices(file, f"elem_els{place}", len(self.numbers))
            named.elements += [self.numbers[member] for member in members]
        self.read_side_sets()
        for place, named in listed(file, model, "ns", "nodeset", "node_ns"):
            named.nodes += indices(file, f"node_ns{place}", len(model.points))
        return model


def read(path: Path) -> Model:
    import netCDF4

    try:
        with netCDF4.Dataset(path) as file:
            file.set_auto_mask(False)
            file.set_auto_chartostring(False)
            return Reader(file).read()
    except (AttributeError, LookupError, RuntimeError, ValueError) as error:
        raise InputError(f"it is not a whole Exodus file: {error}") from None
