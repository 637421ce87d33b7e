"""Reads the sets of an LS-DYNA keyword file."""

import re
from collections import defaultdict
from typing import Any, NamedTuple

from .dyna_syntax import Keyword
from .model import Model, note
from .text import Labels, Line

SET_CARD = (10,) * 8  # the widths of its fields
SET = re.compile(r"SET_(NODE|SOLID|TSHELL|SHELL|PART|SEGMENT)(_\w+|$)")
SPELLED_OUT = ("LIST", "TITLE", "COLLECT")  # options that do not change how members are listed


class Mesh(NamedTuple):
    """What sets refer to."""

    model: Model
    labels: dict[str, Labels]  # by the kind of set; a part's number is its label
    parts: dict[int, list[int]]  # the elements of each


class Definition(NamedTuple):
    keyword: Keyword
    form: str  # such as GENERATE, or empty for a list
    title: str
    cards: list[Line]


class UnknownMembers(Exception):
    """A set is given in a way that is not understood. It is left out, since it moves nothing."""


def is_given(word: str) -> bool:
    return bool(word.strip("0"))


class Sets:
    def __init__(self, mesh: Mesh, keywords: list[Keyword]) -> None:
        self.mesh = mesh
        self.definitions: dict[tuple[str, int], list[Definition]] = defaultdict(list)
        self.found: dict[tuple[str, int], set[Any]] = {}
        self.begun: set[tuple[str, int]] = set()
        for keyword in keywords:
            if match := SET.match(keyword.name):
                self.define(keyword, match[1], match[2].split("_")[1:])
            elif keyword.name.startswith("SET_"):
                note(keyword.line.about(f"*{keyword.name} is left out"))

    def define(self, keyword: Keyword, kind: str, options: list[str]) -> None:
        start = int("TITLE" in options)
        head = keyword.card(start)
        label = head.integer(keyword.fields(head, SET_CARD[:1])[0])
        if (kind, label) in self.definitions and "COLLECT" not in options:
            raise head.error(f"{kind.lower()} set {label} is defined twice")
        form = "_".join(option for option in options if option not in SPELLED_OUT)
        title = keyword.card(0).text.strip() if start else ""
        self.definitions[kind, label].append(
            Definition(keyword, form, title, keyword.filled_cards(start + 1)))

    def members(self, kind: str, label: int) -> set[Any]:
        """Numbers, or a segment set's faces."""
        key = kind, label
        if key not in self.found:
            if key in self.begun:
                raise self.definitions[key][0].keyword.line.error("this set contains itself")
            self.begun.add(key)
            try:
                self.found[key] = set().union(
                    *(self.read(kind, definition) for definition in self.definitions[key]))
            finally:
                self.begun.remove(key)
        return self.found[key]

    def read(self, kind: str, definition: Definition) -> set[Any]:
        keyword, form = definition.keyword, definition.form
        members: set[Any] = set()
        for card in definition.cards:
            if form == "ADD":
                for word in filter(is_given, keyword.fields(card, SET_CARD)):
                    members |= self.other_set(kind, card, card.integer(word))
            elif kind == "SEGMENT" and not form:
                corners = list(filter(is_given, keyword.fields(card, SET_CARD[:4])))
                members.add(frozenset(self.mesh.labels["NODE"].find(card, corners)))
            elif kind == "SEGMENT":
                raise UnknownMembers(f"*{keyword.name}")
            elif form == "GENERAL":
                self.apply(kind, card, keyword.fields(card, SET_CARD), members)
            else:
                members.update(self.listed(self.mesh.labels[kind], keyword, form, card))
        return members

    def other_set(self, kind: str, card: Line, label: int) -> set[Any]:
        if label < 0:
            raise UnknownMembers("a range of sets")
        if (kind, label) not in self.definitions:
            raise card.error(f"there is no {kind.lower()} set {label}")
        return self.members(kind, label)

    @staticmethod
    def listed(labels: Labels, keyword: Keyword, form: str, card: Line) -> list[int]:
        if form in ("", "COLUMN"):
            words = keyword.fields(card, SET_CARD[:1] if form else SET_CARD)
            if not form and any(word.strip() for word in card.text.split(",")[len(SET_CARD):]):
                raise card.error(f"a card of a set has at most {len(SET_CARD)} members")
            return labels.find(card, list(filter(is_given, words)))
        if form not in ("GENERATE", "GENERATE_INCREMENT"):
            raise UnknownMembers(f"*{keyword.name}")
        values = [card.integer(word or "0") for word in keyword.fields(card, SET_CARD)]
        if form == "GENERATE_INCREMENT":
            return labels.between(card, values[0], values[1], values[2] or 1)
        return [number for first, last in zip(values[::2], values[1::2]) if first or last
                for number in labels.between(card, first, last or first)]

    def apply(self, kind: str, card: Line, words: list[str], members: set[int]) -> None:
        """A card of a general set adds members, or removes them if its operation begins with D."""
        operation, arguments = words[0].upper(), list(filter(is_given, words[1:]))
        labels, chosen = self.mesh.labels[kind], operation.removeprefix("D")
        if operation == "ALL":
            numbers = list(labels.values())
        elif chosen == {"NODE": "NODE", "PART": "PART"}.get(kind, "ELEM"):
            numbers = labels.find(card, arguments)
        elif chosen == "PART":
            parts = self.mesh.labels["PART"].find(card, arguments)
            numbers = [number for part in parts for number in self.mesh.parts[part]]
            if kind == "NODE":
                numbers = [node for n in numbers for node in self.mesh.model.element(n)[1]]
        else:
            raise UnknownMembers(f"the operation {operation}")
        if chosen == operation:
            members.update(numbers)
        else:
            members.difference_update(numbers)


def add_sets(mesh: Mesh, keywords: list[Keyword]) -> None:
    """Segment sets come first, and so keep a name or a number that a node set has too."""
    sets = Sets(mesh, keywords)
    for kind, label in sorted(sets.definitions, key=lambda key: key[0] != "SEGMENT"):
        titles = (definition.title for definition in sets.definitions[kind, label])
        name = next(filter(None, titles), f"{kind.lower()}set_{label}")
        try:
            members = sets.members(kind, label)
        except UnknownMembers as cause:
            note(f'the set "{name}" is left out, for {cause} is not supported')
            continue
        named = mesh.model.add_set(name, label)
        if kind == "SEGMENT":
            named.faces += members
        elif kind == "NODE":
            named.nodes += members
        elif kind == "PART":
            named.elements += [number for part in members for number in mesh.parts[part]]
        else:
            named.elements += members
