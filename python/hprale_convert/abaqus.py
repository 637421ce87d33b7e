"""Reads an input file of Abaqus or CalculiX, flat or with parts and instances.

meshio's reader knows neither surfaces, instances, nor the elements for plane strain and
axisymmetry.
"""

import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, Optional

import numpy as np

from .abaqus_syntax import GENERATORS, Keyword, fields, in_full, read_keywords, unquoted
from .model import (HEXAHEDRON, LEFT_OUT, LINE, PRISM, PYRAMID, QUADRANGLE, TETRAHEDRON, TRIANGLE,
                    Face, Model, NamedSet, Shape, note)
from .text import Labels, Line

# The families of element types, and their shapes by the number of nodes that follows the family.
FAMILIES = {
    r"(?:[ADEFQ]?C3D|DCC3D|COH3D|SC|CSS)(\d+)": {
        4: TETRAHEDRON, 10: TETRAHEDRON, 5: PYRAMID, 6: PRISM, 15: PRISM,
        8: HEXAHEDRON, 20: HEXAHEDRON, 27: HEXAHEDRON},
    r"(?:CPS|CPEG?|CG?AX|[AD]C(?:2D|AX)|COH(?:2D|AX)|[MR]3D|SFM3D|STRI|D?S)(\d)": {
        3: TRIANGLE, 6: TRIANGLE, 4: QUADRANGLE, 8: QUADRANGLE, 9: QUADRANGLE},
    r"(?:T[23]D|R2D|RAX)(\d)": {2: LINE},
}
# The faces S1, S2, ... as places among a shape's faces.
FACES = {TRIANGLE: (0, 1, 2), QUADRANGLE: (0, 1, 2, 3), TETRAHEDRON: (3, 0, 1, 2),
         PYRAMID: (4, 0, 1, 2, 3), PRISM: (3, 4, 0, 1, 2), HEXAHEDRON: (4, 5, 0, 1, 2, 3)}
SHELL = re.compile(r"M3D|STRI|D?S\d")
SHELL_SIDES = ("SPOS", "SNEG", "SP", "SN")  # the top and the bottom
FULL_LINE = 16  # entries, after which an element goes on in the next line


def shape_of(kind: str) -> Optional[tuple[Shape, int]]:
    """An element type's shape and number of nodes."""
    if re.fullmatch(r"B[23]1H?", kind):
        return LINE, 2
    for pattern, shapes in FAMILIES.items():
        match = re.match(pattern, kind)
        if match and int(match[1]) in shapes:
            return shapes[int(match[1])], int(match[1])
    return None


@dataclass
class Items:
    """The nodes or the elements of an instance, and their sets."""

    numbers: Labels
    sets: dict[str, list[int]] = field(default_factory=dict)  # by name in lower case

    def get(self, word: str) -> Optional[list[int]]:
        """What a label or the name of a set stands for."""
        if word.isdecimal() and int(word) in self.numbers:
            return [self.numbers[int(word)]]
        return self.sets.get(unquoted(word).lower())


@dataclass
class Instance:
    """An instance of a part, or what is outside all parts."""

    name: str
    keywords: list[Keyword]
    placement: list[Line] = field(default_factory=list)
    nodes: Items = field(default_factory=lambda: Items(Labels("node")))
    elements: Items = field(default_factory=lambda: Items(Labels("element")))
    spellings: dict[str, str] = field(default_factory=dict)  # of its sets' names in lower case
    helpers: set[str] = field(default_factory=set)  # internal sets that only serve a surface

    def items(self, of_nodes: bool) -> Items:
        return self.nodes if of_nodes else self.elements

    def add_to_set(self, of_nodes: bool, name: str, members: list[int]) -> None:
        self.spellings.setdefault(name.lower(), name)
        self.items(of_nodes).sets.setdefault(name.lower(), []).extend(members)

    def having(self, *names: str) -> list[Keyword]:
        return [keyword for keyword in self.keywords if keyword.name in names]


def find_instances(keywords: list[Keyword]) -> list[Instance]:
    """The instances, and last the rest of the file. Without instances each part counts once."""
    rest = current = Instance("", [])
    parts: dict[str, Instance] = {}
    instances = []
    for keyword in keywords:
        if keyword.name in GENERATORS and (keyword.data or keyword.name != "system"):
            raise keyword.line.error(f"{fields(keyword.line.text)[0].upper()} is not supported; "
                                     "write the file with all nodes and elements listed")
        if keyword.name == "part":
            name = keyword.require("name")
            current = parts[name.lower()] = Instance(name, [])
        elif keyword.name == "instance":
            part = parts.get(keyword.require("part").lower())
            if part is None:
                raise keyword.line.error(f'there is no part "{keyword.options["part"]}"')
            current = Instance(keyword.require("name"), list(part.keywords), keyword.data)
            instances.append(current)
        elif keyword.name in ("endpart", "endinstance"):
            current = rest
        else:
            current.keywords.append(keyword)
    return [*(instances or parts.values()), rest]


def place(points: Any, placement: list[Line]) -> Any:
    """An instance is translated, and then turned by some degrees about a line."""
    if placement:
        points = points + placement[0].reals(fields(placement[0].text), 3)
    for line in placement[1:2]:
        values = np.array(line.reals(fields(line.text), 7))
        origin, axis, angle = values[:3], values[3:6] - values[:3], np.radians(values[6])
        if not axis.any():
            raise line.error("the two points of the axis are the same")
        axis /= np.linalg.norm(axis)
        offsets = points - origin
        points = (origin + offsets * np.cos(angle) + np.cross(axis, offsets) * np.sin(angle)
                  + np.outer(offsets @ axis, axis) * (1 - np.cos(angle)))
    return points


def read_nodes(instance: Instance, first: int) -> Any:
    """The instance's points, which are numbered from `first`."""
    points: list[list[float]] = []
    for keyword in instance.having("node"):
        if not keyword.options.get("system", "R").upper().startswith("R"):
            raise keyword.line.error("only rectangular coordinates are supported")
        start = first + len(points)
        for line in keyword.data:
            label, *words = fields(line.text)
            instance.nodes.numbers[line.integer(label)] = first + len(points)
            points.append(line.reals(words, 3))
        if "nset" in keyword.options:
            members = list(range(start, first + len(points)))
            instance.add_to_set(True, keyword.require("nset"), members)
    return place(np.reshape(points, (-1, 3)), instance.placement)


def read_rows(keyword: Keyword, nodes: Labels, size: int) -> list[list[int]]:
    """Each element's label and its `size` nodes, which may take several lines.

    CalculiX ignores further nodes. That is safe only if all lines are equally long.
    """
    lengths = {line.text.rstrip(", \t").count(",") for line in keyword.data}
    has_surplus = len(lengths) == 1 and min(lengths) > size
    if has_surplus:
        note(keyword.line.about(f"only the first {size} nodes of each element count"))
    rows: list[list[int]] = []
    for line in keyword.data:
        words = fields(line.text)[:size + 1 if has_surplus else None]
        if not rows or len(rows[-1]) > size:
            rows.append([line.integer(words.pop(0))])
        rows[-1] += nodes.find(line, words)
        if len(rows[-1]) > size + 1 or (len(rows[-1]) <= size and line is keyword.data[-1]):
            raise line.error(f"an element of type {keyword.options['type']} needs {size} nodes")
    return rows


class Reader:
    def __init__(self, instances: list[Instance]) -> None:
        self.instances = {instance.name.lower(): instance for instance in instances}
        self.is_single = len(instances) <= 2
        self.assembly_names = {
            keyword.options.get("name" if keyword.name == "surface" else option, "").lower()
            for keyword in instances[-1].having("node", "element", "nset", "elset", "surface")
            for option in ("nset", "elset")}
        self.shells: set[int] = set()
        points, count = [], 0
        for instance in instances:
            points.append(read_nodes(instance, count))
            count += len(points[-1])
        self.model = Model(np.concatenate(points))

    def read_elements(self, instance: Instance, keyword: Keyword) -> None:
        kind = keyword.require("type").upper()
        known = shape_of(kind)
        if known and {"file", "offset"} & keyword.options.keys():
            raise keyword.line.error("FILE and OFFSET are not supported; list all nodes")
        if known:
            rows = read_rows(keyword, instance.nodes.numbers, known[1])
            numbers = [self.model.add_element(known[0], row[1:]) for row in rows]
            self.model.is_axisymmetric |= "AX" in kind
            self.shells.update(numbers if SHELL.match(kind) else ())
        else:
            note(f"the elements of type {kind} are left out")
            rows = [[line.integer(fields(line.text)[0])]
                    for before, line in zip([None, *keyword.data], keyword.data)
                    if before is None or len(fields(before.text)) < FULL_LINE]
            numbers = [LEFT_OUT] * len(rows)
        instance.elements.numbers.update(zip((row[0] for row in rows), numbers))
        if "elset" in keyword.options:
            instance.add_to_set(False, keyword.require("elset"), numbers)

    def find(self, instance: Instance, of_nodes: bool, line: Line, word: str) -> list[int]:
        """What a label or a set stands for, also as INSTANCE.SET. Both names may have dots."""
        items = instance.items(of_nodes)
        members = items.get(word)
        for text in (word, unquoted(word)) if members is None else ():
            for dot in re.finditer(r"\.", text):
                owner = self.instances.get(unquoted(text[:dot.start()]).lower())
                if owner and members is None:
                    members = owner.items(of_nodes).get(text[dot.end():])
        if members is None:
            noun = items.numbers.noun
            raise line.error(f'there is no {noun} or {noun} set "{unquoted(word)}"')
        return [member for member in members if member != LEFT_OUT]

    def read_set(self, instance: Instance, keyword: Keyword) -> None:
        of_nodes = keyword.name == "nset"
        source = self.instances.get(keyword.options.get("instance", instance.name).lower())
        if source is None:
            raise keyword.line.error(f'there is no instance "{keyword.options["instance"]}"')
        members: list[int] = []
        if of_nodes and "elset" in keyword.options:
            elements = self.find(source, False, keyword.line, keyword.require("elset"))
            members += [node for number in elements for node in self.model.element(number)[1]]
        for line in keyword.data:
            words = [word for word in fields(line.text) if word]
            if "generate" in keyword.options and words:
                first, *rest = map(line.integer, words)
                last, step = [*(rest or [first]), 1][:2]
                members += source.items(of_nodes).numbers.between(line, first, last, step or 1)
            else:
                members += [n for word in words for n in self.find(source, of_nodes, line, word)]
        name = keyword.require(keyword.name)
        instance.add_to_set(of_nodes, name, members)
        if "internal" in keyword.options and re.search(r"_(S\d|SPOS|SNEG|E\d)(_\d+)?$", name):
            instance.helpers.add(name.lower())

    def full_name(self, instance: Instance, name: str) -> str:
        """The sets of a lone instance go without its name, unless the assembly has such a set."""
        is_plain = self.is_single and name.lower() not in self.assembly_names
        return name if is_plain or not instance.name else f"{instance.name}.{name}"

    def face(self, line: Line, element: int, label: str) -> Face:
        """A shell's edges are E1, E2, ... in Abaqus. In CalculiX they follow S1 and S2."""
        shape, corners = self.model.element(element)
        edges = [shape.faces[place] for place in FACES.get(shape, ())]
        whole = tuple(range(shape.corners))
        sides = [whole, whole, *edges] if element in self.shells and label[0] == "S" else edges
        if label in SHELL_SIDES and shape.dimension < 3:
            return frozenset(corners)
        if not re.fullmatch(r"[SE][1-6]", label) or int(label[1]) > len(sides):
            raise line.error(f'"{fields(line.text)[0]}" has no face {label}')
        return frozenset(corners[k] for k in sides[int(label[1]) - 1])

    def read_surface(self, instance: Instance, keyword: Keyword, named: NamedSet) -> None:
        kind = in_full(keyword.line, keyword.options.get("type", "element"), ("element", "node"))
        if kind not in ("element", "node") or {"combine", "crop"} & keyword.options.keys():
            return
        for line in keyword.data:
            word, label, *_ = [*fields(line.text), ""]
            members = self.find(instance, kind == "node", line, word)
            if kind == "node":
                named.nodes += members
            elif label.upper() in ("", "EDGE"):  # all free faces of a cell, or a face itself
                named.skin += members
                named.faces += [frozenset(self.model.element(n)[1]) for n in members]
            elif label.upper() not in ("END1", "END2", "INTERIOR"):  # which are no boundary faces
                named.faces += [self.face(line, member, label.upper()) for member in members]

    def name_sets(self, instance: Instance) -> None:
        """Surfaces come first, and so keep a name that a set has too."""
        surfaces: dict[str, NamedSet] = {}
        for keyword in instance.having("surface"):
            name = keyword.require("name")
            if name.lower() not in surfaces:
                surfaces[name.lower()] = self.model.add_set(self.full_name(instance, name))
            self.read_surface(instance, keyword, surfaces[name.lower()])
        for key in {**instance.elements.sets, **instance.nodes.sets}:
            if key not in instance.helpers:
                named = self.model.add_set(self.full_name(instance, instance.spellings[key]))
                named.elements = instance.elements.sets.get(key, [])
                named.nodes = instance.nodes.sets.get(key, [])

    def name_materials(self, instances: list[Instance]) -> None:
        """A material names the cells of its sections, unless a set of elements has that name."""
        taken = {named.name.lower() for named in self.model.sets if named.elements}
        materials: dict[str, NamedSet] = {}
        for instance in instances:
            for keyword in instance.having("solidsection"):
                name = keyword.options.get("material")
                if name and name.lower() not in taken:
                    if name.lower() not in materials:
                        materials[name.lower()] = self.model.add_set(name)
                    materials[name.lower()].elements += self.find(
                        instance, False, keyword.line, keyword.require("elset"))


def read(path: Path) -> Model:
    instances = find_instances(read_keywords(path))
    reader = Reader(instances)
    for instance in instances:
        for keyword in instance.having("element"):
            reader.read_elements(instance, keyword)
        for keyword in instance.having("nset", "elset"):
            reader.read_set(instance, keyword)
        reader.name_sets(instance)
    reader.name_materials(instances)
    return reader.model
