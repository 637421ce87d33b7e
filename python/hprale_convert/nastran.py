"""Reads the grid points and the elements of a Nastran deck. Each property is a set.

meshio's reader knows neither coordinate systems, INCLUDE, nor most ways to continue a card.
"""

import re
from collections import defaultdict
from math import cos, radians, sin
from pathlib import Path
from typing import Any, NamedTuple, Sequence

import numpy as np

from .model import HEXAHEDRON, LINE, PRISM, PYRAMID, QUADRANGLE, TETRAHEDRON, TRIANGLE, Model
from .nastran_syntax import Card, read_cards
from .text import Labels

# Each element's shape, and the most grid points that follow its label and its property.
ELEMENTS = {
    "CTETRA": (TETRAHEDRON, 10), "CPYRAM": (PYRAMID, 13), "CPYRA": (PYRAMID, 13),
    "CPENTA": (PRISM, 15), "CHEXA": (HEXAHEDRON, 20),
    **dict.fromkeys(("CTRIA3", "CTRIAR", "CPLSTN3", "CPLSTS3", "CTRAX3"), (TRIANGLE, 3)),
    **dict.fromkeys(("CTRIA6", "CPLSTN6", "CPLSTS6", "CTRAX6", "CTRIAX"), (TRIANGLE, 6)),
    **dict.fromkeys(("CQUAD4", "CQUADR", "CSHEAR", "CPLSTN4", "CPLSTS4", "CQUADX4"),
                    (QUADRANGLE, 4)),
    **dict.fromkeys(("CQUAD8", "CPLSTN8", "CPLSTS8", "CQUADX8"), (QUADRANGLE, 8)),
    **dict.fromkeys(("CQUAD", "CQUAD9", "CQUADX"), (QUADRANGLE, 9)),
    **dict.fromkeys(("CBAR", "CBEAM", "CROD", "CTUBE"), (LINE, 2)),
}
AXISYMMETRIC = re.compile(r"CTRAX|CTRIAX|CQUADX")
SYSTEM = re.compile(r"CORD[12][RCS]")
# Other elements with an area or a volume, and cards that make or move grid points and elements.
UNSUPPORTED = re.compile(
    r"C(I?HEX|PEN|TET|PYR|WEDG|TRI|TRA|TRM|QUAD|QD|IF|IS[23]D|AXIF|FLUID|RAC[23]D|GASK|GEN|SPH)\w*"
    r"|EGRID|GRID[BG]|GRIDMOD|RINGAX|INSTNCE|RELOC|SELOC|SEMPLN|MDMOVE")
LEAST_SINE = 1e-9  # of the angle at which three points still span a plane, well above rounding


class System(NamedTuple):
    kind: str  # Rectangular, Cylindrical or Spherical
    origin: Any
    axes: Any  # x, y and z as rows

    def to_basic(self, position: Sequence[float]) -> Any:
        """(x, y, z), (r, theta, z), or (r, theta from the z axis, phi), with angles in degrees."""
        r, theta, phi = position[0], radians(position[1]), radians(position[2])
        if self.kind == "C":
            position = (r * cos(theta), r * sin(theta), position[2])
        elif self.kind == "S":
            position = (r * sin(theta) * cos(phi), r * sin(theta) * sin(phi), r * cos(theta))
        return self.origin + position @ self.axes


def system_through(card: Card, origin: Any, on_z: Any, in_xz: Any) -> System:
    z, x = on_z - origin, in_xz - origin
    y = np.cross(z, x)
    if np.linalg.norm(y) <= LEAST_SINE * np.linalg.norm(z) * np.linalg.norm(x):
        raise card.line.error("the three points of the coordinate system are on one line")
    axes = np.array([np.cross(y, z), y, z])
    return System(card.name[-1], origin, axes / np.linalg.norm(axes, axis=1, keepdims=True))


class Grids:
    """Grid points and coordinate systems, which may be defined by each other in any order."""

    def __init__(self) -> None:
        self.numbers = Labels("grid point")
        self.cards: list[Card] = []
        self.default_system = 0
        self.definitions: dict[int, Card] = {}
        self.systems = {0: System("R", np.zeros(3), np.eye(3))}
        self.begun: set[int] = set()

    def add_grid(self, card: Card) -> None:
        """A card may be repeated exactly."""
        label = card.line.integer(card.fields[0])
        if label not in self.numbers or self.cards[self.numbers[label]].fields != card.fields:
            self.numbers.define(card.line, label, len(self.cards))
            self.cards.append(card)

    def add_systems(self, card: Card) -> None:
        """A CORD1 card may define two."""
        parts = [card.fields[:4], card.fields[4:8]] if "1" in card.name else [card.fields]
        for own in (Card(card.line, card.name, part, "") for part in parts if any(part)):
            earlier = self.definitions.setdefault(own.integer(0), own)
            if (earlier.name, earlier.fields) != (own.name, own.fields):
                raise card.line.error(f"coordinate system {own.integer(0)} is defined twice")

    def system(self, user: Card, label: int) -> System:
        if label not in self.systems:
            if label not in self.definitions:
                raise user.line.error(f"no CORD1 or CORD2 card defines coordinate system {label}")
            card = self.definitions[label]
            if label in self.begun:
                raise card.line.error(f"coordinate system {label} is defined by itself")
            self.begun.add(label)
            if "1" in card.name:
                grids = self.numbers.find(card.line, card.fields[1:4])
                points = np.array([self.position(self.cards[number]) for number in grids])
            elif not any(card.fields[8:]):
                raise card.line.error(f"the third point of {card.name} is missing")
            else:
                reference = self.system(card, card.integer(1))
                given = np.reshape(card.line.reals(card.fields[2:], 9), (3, 3))
                points = np.array([reference.to_basic(point) for point in given])
            self.systems[label] = system_through(card, *points)
        return self.systems[label]

    def position(self, card: Card) -> Any:
        label = card.integer(1) if card.fields[1] else self.default_system
        given = card.line.reals(card.fields[2:5], 3)
        return self.system(card, label).to_basic(given) if label else given


def add_elements(model: Model, grids: Labels, cards: list[Card]) -> None:
    """Grid points on edges may be left blank. A card may be repeated exactly."""
    earlier: dict[tuple[str, int], Card] = {}
    properties: dict[int, list[int]] = defaultdict(list)
    for card in cards:
        first = earlier.setdefault((card.name, card.line.integer(card.fields[0])), card)
        if first.fields != card.fields:
            raise card.line.error(f"element {card.fields[0]} is defined twice")
        if first is not card:
            continue
        shape, size = ELEMENTS[card.name]
        corners = card.fields[2:2 + shape.corners]
        if len(corners) < shape.corners or not all(corners):
            raise card.line.error(f"{card.name} needs {shape.corners} grid points")
        others = [word for word in card.fields[2 + shape.corners:2 + size] if word.strip("0")]
        number = model.add_element(shape, grids.find(card.line, corners + others))
        if card.fields[1]:
            properties[card.integer(1)].append(number)
    for label, members in sorted(properties.items()):
        model.add_set(str(label), label).elements = members
    kinds = {card.name for card in cards}
    model.is_axisymmetric = any(map(AXISYMMETRIC.match, kinds))


def is_wanted(name: str) -> bool:
    return (name in ELEMENTS or name in ("GRID", "GRDSET")
            or bool(SYSTEM.fullmatch(name) or UNSUPPORTED.fullmatch(name)))


def read(path: Path) -> Model:
    grids, elements = Grids(), []
    for card in read_cards(path, is_wanted):
        if card.name in ELEMENTS:
            elements.append(card)
        elif card.name == "GRID":
            grids.add_grid(card)
        elif card.name == "GRDSET":
            grids.default_system = card.integer(1)
        elif SYSTEM.fullmatch(card.name):
            grids.add_systems(card)
        else:
            raise card.line.error(f"{card.name} is not supported, and the mesh would be wrong "
                                  "without it")
    model = Model([grids.position(card) for card in grids.cards])
    add_elements(model, grids.numbers, elements)
    return model
