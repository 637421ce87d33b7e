"""Reads SU2's format. meshio's reader loses the names of the markers."""

from itertools import groupby, islice
from pathlib import Path
from typing import Iterator

from .model import (HEXAHEDRON, LINE, PRISM, PYRAMID, QUADRANGLE, TETRAHEDRON, TRIANGLE, InputError,
                    Model, Shape)
from .text import Line, stripped_lines

SHAPES = {3: LINE, 5: TRIANGLE, 9: QUADRANGLE, 10: TETRAHEDRON, 12: HEXAHEDRON, 13: PRISM,
          14: PYRAMID}


def take(lines: Iterator[Line], head: Line, value: str) -> list[Line]:
    count = head.integer((value.split() or [""])[0])
    body = list(islice(lines, max(count, 0)))
    if len(body) != count:
        raise head.error(f"{count} lines should follow, but the file ends after {len(body)}")
    return body


def words_of(line: Line, count: int) -> list[str]:
    """The first words of a line. An index may follow them."""
    words = line.text.split()
    if len(words) < count:
        raise line.error(f"expected {count} numbers")
    return words[:count]


def read_element(line: Line) -> tuple[Shape, list[int]]:
    kind = line.integer(words_of(line, 1)[0])
    if kind not in SHAPES:
        raise line.error(f"element type {kind} is unknown")
    shape = SHAPES[kind]
    nodes = [line.integer(word) for word in words_of(line, 1 + shape.corners)[1:]]
    return shape, [nodes[k] for k in (0, 2, 1, 3, 5, 4)] if shape == PRISM else nodes


def read(path: Path) -> Model:
    lines = stripped_lines(path, "%")
    dimension, marker = 0, ""
    sections: dict[str, list[Line]] = {"NPOIN": [], "NELEM": []}
    markers: dict[str, list[Line]] = {}
    for line in lines:
        key, _, value = (part.strip() for part in line.text.partition("="))
        if key == "NDIME":
            dimension = line.integer(value)
        elif key in sections and sections[key]:
            raise line.error("a second zone begins; put each zone in a file of its own")
        elif key in sections:
            sections[key] = take(lines, line, value)
        elif key == "MARKER_TAG":
            marker = value
        elif key == "MARKER_ELEMS":
            markers.setdefault(marker, []).extend(take(lines, line, value))
    if dimension not in (2, 3):
        raise InputError("it has no line NDIME= 2 or NDIME= 3")
    model = Model([[line.real(word) for word in words_of(line, dimension)]
                   for line in sections["NPOIN"]])
    for shape, elements in groupby(map(read_element, sections["NELEM"]), lambda pair: pair[0]):
        model.add_block(shape, [nodes for _, nodes in elements])
    for name, body in markers.items():
        named = model.add_set(name, int(name) if name.isdecimal() else 0)
        named.faces += [frozenset(read_element(line)[1]) for line in body]
    return model
