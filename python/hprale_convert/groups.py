"""Makes regions and boundaries of a model's named sets."""

import re
from dataclasses import dataclass
from itertools import count

import numpy as np

from .model import LEFT_OUT, Elements, Indices, InputError, Model, NamedSet, note
from .skin import Skin

RESERVED_BOUNDARIES = ("default", "untagged")
LARGEST_TAG = 2**31 - 1
UNDECODED = re.compile("[\udc80-\udcff]")  # what text.read_lines() makes of bytes outside UTF-8


@dataclass
class Group:
    name: str
    tag: int
    members: Indices  # places among the elements of its dimension


@dataclass
class Layer:
    """The elements of one dimension, and their physical groups."""

    dimension: int
    elements: Elements
    groups: list[Group]


def boundary_of(model: Model, skin: Skin, named: NamedSet, facets: Indices) -> Indices:
    """The boundary faces of a set. Its nodes count only if it says nothing more exact."""
    given = named.faces + [frozenset(model.element(number)[1]) for number in facets.tolist()]
    places = [skin.places[face] for face in given if face in skin.places]
    if 0 < len(places) < len(given) and not named.skin:
        note(f'{len(given) - len(places)} of the {len(given)} faces of the set "{named.name}" are '
             "not on the boundary, and are left out")
    places += skin.of_cells(named.skin)
    return np.unique(np.array(places or skin.among(set(named.nodes)), dtype=np.int64))


def with_own_names(groups: list[Group], noun: str) -> list[Group]:
    """Groups of one name count once if they are equal. Otherwise the later ones get a number."""
    taken = {group.name for group in groups}
    suffixes: dict[str, count[int]] = {}
    kept: dict[tuple[str, bytes], Group] = {}
    for group in groups:
        name = group.name
        if UNDECODED.search(name):
            shown = name.encode(errors="surrogateescape").decode(errors="backslashreplace")
            raise InputError(f'the name "{shown}" is not in UTF-8; save the file as UTF-8')
        if kept.setdefault((name, group.members.tobytes()), group) is not group:
            continue
        if name in suffixes:
            group.name = next(new for k in suffixes[name] if (new := f"{name}_{k}") not in taken)
            taken.add(group.name)
            note(f'another {noun} is named "{name}" too, and becomes "{group.name}"')
        suffixes.setdefault(name, count(2))
    return list(kept.values())


def give_tags(groups: list[Group]) -> None:
    """A group keeps the file's number if that is positive and still free."""
    taken: set[int] = set()
    for group in groups:
        if not 0 < group.tag <= LARGEST_TAG or group.tag in taken:
            group.tag = 0
        taken.add(group.tag)
    free = (tag for tag in range(1, len(groups) + 1) if tag not in taken)
    for group in groups:
        group.tag = group.tag or next(free)


def make_layers(model: Model) -> tuple[Layer, Layer]:
    """The boundary faces that are in some set, and the cells."""
    elements = model.elements()
    dimensions = elements.dimensions()
    dimension = int(dimensions.max(initial=0))
    if dimension < 2:
        raise InputError("it has no elements of two or three dimensions")
    places = np.cumsum(dimensions == dimension) - 1
    skin = Skin(elements, dimension)
    regions, boundaries = [], []
    for named in model.sets:
        members = np.unique(np.array(named.elements, dtype=np.int64))
        members = members[members != LEFT_OUT]
        inside = places[members[dimensions[members] == dimension]]
        outside = boundary_of(model, skin, named, members[dimensions[members] == dimension - 1])
        name = " ".join(named.name.split())
        if len(inside):
            regions.append(Group(name, named.tag, inside))
        if len(outside):
            suffix = "_" * (name in RESERVED_BOUNDARIES)
            boundaries.append(Group(name + suffix, named.tag, outside))
        if not len(inside) and not len(outside):
            note(f'the set "{name}" has neither cells nor boundary faces, and is left out')
    regions, boundaries = with_own_names(regions, "region"), with_own_names(boundaries, "boundary")
    give_tags(regions)
    give_tags(boundaries)
    kept = np.unique(np.concatenate([places[:0], *(group.members for group in boundaries)]))
    for group in boundaries:
        group.members = np.searchsorted(kept, group.members)
    return (Layer(dimension - 1, skin.faces.take(kept), boundaries),
            Layer(dimension, elements.take(dimensions == dimension), regions))
