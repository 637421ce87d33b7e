"""Reads the nodes, elements and parts of an LS-DYNA keyword file."""

import re
from collections import defaultdict
from pathlib import Path
from typing import Iterator, Sequence

from .dyna_sets import Mesh, add_sets
from .dyna_syntax import Keyword, read_keywords
from .model import (HEXAHEDRON, PRISM, PYRAMID, QUADRANGLE, TETRAHEDRON, TRIANGLE, Model, Shape,
                    note)
from .text import Labels, Line

NODE_CARD, ELEMENT_CARD = (8, 16, 16, 16), (8,) * 10  # the widths of their fields
# The options of each kind of element, and the cards that they add after an element's nodes.
EXTRA_CARDS = {
    "SOLID": {"ORTHO": 2, "DOF": 1, "H20": 1, "TET4TOTET10": 0, "H8TOH20": 0, "H8TOH27": 0},
    "TSHELL": {"BETA": 1},
    "SHELL": {"THICKNESS": 1, "BETA": 1, "MCID": 1, "OFFSET": 1},
}
# Solids with fewer corners repeat some of a hexahedron's eight. By the place at which each node
# first occurs: the shape, and the places of its corners.
COLLAPSED: dict[tuple[int, ...], tuple[Shape, Sequence[int]]] = {
    (0, 1, 2, 3, 3, 3, 3, 3): (TETRAHEDRON, (0, 1, 2, 3)),
    (0, 1, 2, 2, 4, 4, 4, 4): (TETRAHEDRON, (0, 1, 2, 4)),
    (0, 1, 2, 3, 4, 4, 4, 4): (PYRAMID, (0, 1, 2, 3, 4)),
    (0, 1, 2, 3, 4, 4, 6, 6): (PRISM, (0, 4, 1, 3, 6, 2)),
    (0, 1, 2, 2, 4, 5, 6, 6): (PRISM, (0, 1, 2, 4, 5, 6)),
}
PART = re.compile(r"PART(_(INERTIA|REPOSITION|CONTACT|PRINT|ATTACHMENT_NODES|AVERAGED|FIELD"
                  r"|COMPOSITE|TSHELL|LONG))*")
# What has no volume, and cannot be carried over.
LEFT_OUT = re.compile(r"ELEMENT_(BEAM|DISCRETE|MASS|INERTIA|SEATBELT|PLOTEL)|RIGIDWALL")
HARMLESS = re.compile(r"NODE_(SCALAR|THICKNESS|RIGID_SURFACE)"
                      r"|PART_(ADAPTIVE_FAILURE|ANNEAL|MODES|SENSOR)")
# The families of keywords that make, move or fill nodes and elements.
GEOMETRIC = re.compile(
    r"NODE|ELEMENT|PART(_|$)|INCLUDE|MESH_|IGA_|CASE|COMPONENT_|DELETE_|PERTURBATION_NODE"
    r"|ALE_STRUCTURED_MESH|INITIAL_VOLUME_FRACTION|DEFINE_(SPH|DE)_MESH")
AXISYMMETRIC_FORMS = ("14", "15")  # of *SECTION_SHELL


def read_nodes(keywords: list[Keyword]) -> tuple[Model, Labels]:
    """A node may be repeated at the same place."""
    points: list[list[float]] = []
    nodes = Labels("node")
    for keyword in keywords:
        for card in keyword.filled_cards() if keyword.name == "NODE" else ():
            word, *words = keyword.fields(card, NODE_CARD)
            label, point = card.integer(word), card.reals(words, 3)
            if label not in nodes or points[nodes[label]] != point:
                nodes.define(card, label, len(points))
                points.append(point)
    return Model(points), nodes


def given(words: list[str]) -> list[str]:
    """Without the blanks and zeros at the end."""
    while words and not words[-1].strip("0"):
        words.pop()
    return words


def element_rows(keyword: Keyword, kind: str,
                 options: list[str]) -> Iterator[tuple[Line, list[str]]]:
    """Each element's label, part and nodes. The nodes of all solids may be on a second card."""
    extra = sum(EXTRA_CARDS[kind][option] for option in options)
    if "THICKNESS" in options and {"BETA", "MCID"} & {*options}:  # they share a card
        extra -= 1
    cards, layouts = iter(keyword.cards), set()
    for card in (card for card in cards if card.text):
        words = given(keyword.fields(card, ELEMENT_CARD))
        has_second = kind == "SOLID" and len(words) == 2
        layouts.add(has_second)
        if len(layouts) > 1:
            raise card.error("elements on one card and on two are mixed, or one has over 10 nodes")
        if has_second:
            words += given(keyword.fields(next(cards, card._replace(text="")), ELEMENT_CARD))
        yield card, words
        has_edge_thickness = kind == "SHELL" and len(words) > 6 and "THICKNESS" in options
        for _ in range(extra + has_edge_thickness):
            next(cards, None)


def solid_of(card: Line, nodes: list[int]) -> tuple[Shape, list[int]]:
    if len(nodes) in (4, 10):
        return TETRAHEDRON, nodes
    if len(nodes) != 8:
        raise card.error(f"a solid has 4, 8 or 10 nodes, not {len(nodes)}")
    shape, places = COLLAPSED.get(tuple(map(nodes.index, nodes)), (HEXAHEDRON, range(8)))
    return shape, [nodes[place] for place in places]


def shell_of(card: Line, nodes: list[int]) -> tuple[Shape, list[int]]:
    if len(nodes) < 3:
        raise card.error(f"a shell has at least 3 nodes, not {len(nodes)}")
    if len(nodes) == 3 or nodes[2] == nodes[3]:
        return TRIANGLE, nodes[:3] + nodes[4:]
    return QUADRANGLE, nodes


def read_elements(mesh: Mesh, keyword: Keyword, kind: str, options: list[str]) -> None:
    for card, words in element_rows(keyword, kind, options):
        nodes = mesh.labels["NODE"].find(card, words[2:])
        if "H20" in options:
            nodes = nodes[:8]
            mesh.model.curved_count += 1
        shape, nodes = shell_of(card, nodes) if kind == "SHELL" else solid_of(card, nodes)
        number = mesh.model.add_element(shape, nodes)
        mesh.labels[kind].define(card, card.integer(words[0]), number)
        mesh.parts[card.integer(words[1])].append(number)


def read_titles(keyword: Keyword) -> Iterator[tuple[int, str]]:
    """A part is a title and a card. After options, whose cards vary, only the first is read."""
    count = len(keyword.cards) // 2 if keyword.name == "PART" else 1
    for place in range(0, 2 * max(count, 1), 2):
        title, card = keyword.card(place), keyword.card(place + 1)
        if title.text or card.text:
            yield card.integer(keyword.fields(card, (10,))[0]), title.text.strip()


def is_axisymmetric(keyword: Keyword) -> bool:
    if keyword.name not in ("SECTION_SHELL", "SECTION_SHELL_TITLE"):
        return False
    card = keyword.card(keyword.name.endswith("TITLE"))
    return keyword.fields(card, (10, 10))[1] in AXISYMMETRIC_FORMS


def element_kind(keyword: Keyword) -> tuple[str, list[str]]:
    """The kind and the options of a keyword of elements that can be read, or else no kind."""
    family, kind, *options = keyword.name.split("_") if "_" in keyword.name else ["", ""]
    is_known = family == "ELEMENT" and kind in EXTRA_CARDS and {*options} <= {*EXTRA_CARDS[kind]}
    return kind if is_known else "", options


def check_keywords(keywords: list[Keyword]) -> None:
    for keyword in {keyword.name: keyword for keyword in keywords[::-1]}.values():
        name = keyword.name
        is_read = name == "NODE" or PART.fullmatch(name) or element_kind(keyword)[0]
        if LEFT_OUT.match(name):
            note(f"*{name} is left out")
        elif GEOMETRIC.match(name) and not is_read and not HARMLESS.match(name):
            raise keyword.line.error(f"*{name} is not supported, and the mesh would be wrong "
                                     "without it; save the model with plain nodes and elements")


def read(path: Path) -> Model:
    keywords = read_keywords(path)
    check_keywords(keywords)
    model, nodes = read_nodes(keywords)
    labels = {kind: Labels(f"{kind.lower()} element") for kind in EXTRA_CARDS}
    mesh = Mesh(model, {**labels, "NODE": nodes, "PART": Labels("part")}, defaultdict(list))
    titles: dict[int, str] = {}
    for keyword in keywords:
        kind, options = element_kind(keyword)
        if kind:
            read_elements(mesh, keyword, kind, options)
        elif PART.fullmatch(keyword.name):
            titles.update(read_titles(keyword))
        model.is_axisymmetric |= is_axisymmetric(keyword)
    if labels["SHELL"] and (labels["SOLID"] or labels["TSHELL"]):
        note(f"the {len(labels['SHELL'])} shells are no cells; they can only name boundary faces")
    mesh.labels["PART"].update((label, label) for label in {*titles, *mesh.parts})
    for label in sorted(mesh.labels["PART"]):
        model.add_set(titles.get(label) or f"part_{label}", label).elements = mesh.parts[label]
    add_sets(mesh, keywords)
    return model
