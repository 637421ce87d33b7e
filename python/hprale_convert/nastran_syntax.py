"""The syntax of Nastran's bulk data: cards in small, large and free fields."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterator, Optional, Sequence

from .model import note
from .text import Line, find_include, read_lines

SMALL, LARGE = 8, 16  # the widths of fields
DATA_START, DATA_END = 8, 72  # the columns between a line's name and its continuation mark
REAL = re.compile(r"[+-]?\d*\.[\dED+-]*")
INCLUDE = re.compile(r"\s*include\b[\s,]*(.*)", re.IGNORECASE)


@dataclass
class Card:
    line: Line
    name: str
    fields: list[str]  # of all its lines, without the name and the continuation marks
    mark: str  # that of its last line

    def integer(self, place: int) -> int:
        """A blank field is 0."""
        word = self.fields[place] if place < len(self.fields) else ""
        return self.line.integer(word) if word else 0


def expand(within: Sequence[Path]) -> Iterator[Line]:
    """The lines of the last file and of those that it includes, without comments."""
    lines = read_lines(within[-1])
    for line in lines:
        match = INCLUDE.match(line.text)
        if match:
            yield from expand([*within, find_include(line, file_name(match[1], lines), within)])
            continue
        text = line.text.partition("$")[0].rstrip().expandtabs(SMALL).upper()
        if text and not text.startswith(("//", "#")):
            yield Line(text, line.path, line.number)


def file_name(text: str, lines: Iterator[Line]) -> str:
    """A name in quotes may take several lines."""
    if not text.startswith(("'", '"')):
        return text.partition("$")[0].strip()
    quote, parts = text[0], [text[1:]]
    while quote not in parts[-1] and (line := next(lines, None)):
        parts.append(line.text.strip())
    return "".join(parts).partition(quote)[0].strip()


def split(text: str) -> tuple[str, list[str], str]:
    """A line's first field, its data and its continuation mark."""
    first = (text.partition(",")[0] if "," in text else text[:DATA_START]).strip()
    width = LARGE if "*" in first else SMALL
    if "," not in text:
        data = [text[start:start + width].strip() for start in range(DATA_START, DATA_END, width)]
        return first, data, text[DATA_END:DATA_END + SMALL].strip()
    data, count = [word.strip() for word in text.split(",")[1:]], (DATA_END - DATA_START) // width
    if any(data[count + 1:]) or any(map(REAL.fullmatch, data[count:])):  # a long line has no mark
        return first, data + [""] * (-len(data) % count), ""
    data += [""] * (count + 1)
    return first, data[:count], data[count]


def bulk_lines(path: Path) -> Iterator[Line]:
    """Leaves out the case control, which is from CEND to BEGIN BULK. Both may be absent."""
    in_control = False
    for line in expand([path]):
        start = line.text.lstrip()
        if start.startswith("ENDDATA"):
            if line.path != path:
                note(line.about("ENDDATA ends the whole deck, as it does in Nastran"))
            return
        if re.match(r"BEGIN\b", start):
            if not re.fullmatch(r"BEGIN\s*(BULK)?(\s*SUPER\s*=\s*0)?", start):
                raise line.error(f"{start} is not supported; write the model as one bulk section")
            in_control = False
        elif start == "CEND":
            in_control = True
        elif not in_control:
            yield line


def read_cards(path: Path, is_wanted: Callable[[str], bool]) -> Iterator[Card]:
    """The cards with the wanted names."""
    card: Optional[Card] = None
    for line in bulk_lines(path):
        first, data, mark = split(line.text)
        name = re.split(r"[\s,*]", line.text.lstrip(), maxsplit=1)[0]
        wanted = is_wanted(name)
        if wanted and first.rstrip("* ") != name:
            raise line.error(f"the fields of {name} are neither in columns of {SMALL} or {LARGE} "
                             "nor between commas")
        if card and first.startswith("="):
            raise line.error("replication with = is not supported; write out each card")
        if first[:1] not in ("", "+", "*"):
            if card:
                yield card
            card = Card(line, name, data, mark) if wanted else None
        elif card:
            if first[1:] and card.mark[1:] and first[1:].strip() != card.mark[1:].strip():
                raise line.error(f'"{first}" does not continue the line before, which ends in '
                                 f'"{card.mark}"; put each continuation after its card')
            card.fields += data
            card.mark = mark
    if card:
        yield card
