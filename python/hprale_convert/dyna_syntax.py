"""The syntax of an LS-DYNA keyword file: keywords, and cards in columns or between commas."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Sequence

from .text import Line, find_include, read_lines

# The least width of a field in each format, by the sign that may follow a keyword.
STANDARD, I10, LONG = 0, 10, 20
WIDTHS = {"-": STANDARD, "%": I10, "+": LONG}
KEYWORD = re.compile(r"\s*\*([A-Za-z]\w*)\s*([-+%]?)")


@dataclass
class Keyword:
    line: Line
    name: str  # in capitals
    least_width: int
    cards: list[Line]  # also the blank ones

    def fields(self, card: Line, widths: Sequence[int]) -> list[str]:
        """The first fields of a card, given their widths in the standard format."""
        if "," in card.text:
            words = [*card.text.split(","), *[""] * len(widths)][:len(widths)]
            return [word.strip() for word in words]
        words, start = [], 0
        for width in widths:
            stop = start + max(width, self.least_width)
            words.append(card.text[start:stop].strip())
            start = stop
        if "\t" in card.text or " " in "".join(words):
            columns = ", ".join(str(max(width, self.least_width)) for width in widths)
            raise card.error(f"the fields of *{self.name} are neither between commas nor in "
                             f"columns of the widths {columns}")
        return words

    def filled_cards(self, start: int = 0) -> list[Line]:
        return [card for card in self.cards[start:] if card.text]

    def card(self, place: int) -> Line:
        if place >= len(self.cards):
            raise self.line.error(f"a card of *{self.name} is missing")
        return self.cards[place]


def width_after(line: Line, width: int) -> int:
    """The format that *KEYWORD sets. LONG=S reads the standard one, and only writes the long."""
    options = dict(re.findall(r"(LONG|I10)\s*=\s*(\w)", line.text.upper()))
    if options.get("LONG") in ("Y", "K"):
        return LONG
    if options.get("I10") == "Y":
        return I10
    return STANDARD if options else width


def keywords_of(path: Path, width: int) -> Iterator[tuple[Keyword, int]]:
    """One file's keywords up to *END, each with the file's format at that place."""
    keyword = None
    for line in read_lines(path):
        match = KEYWORD.match(line.text)
        if match:
            if keyword:
                yield keyword, width
            name = match[1].upper()
            if name == "END":
                return
            if name.startswith("KEYWORD"):
                width = width_after(line, width)
            keyword = Keyword(line, name, WIDTHS.get(match[2], width), [])
        elif line.text.startswith("*") and re.match(r"\*\s+(NODE|ELEM|INCL)", line.text.upper()):
            raise line.error("a keyword must follow its * without a blank")
        elif keyword and not line.text.lstrip().startswith("$"):
            keyword.cards.append(line)
    if keyword:
        yield keyword, width


def file_names(keyword: Keyword) -> Iterator[tuple[Line, str]]:
    """A name goes on in the next line after a blank and a plus."""
    name = ""
    for card in keyword.filled_cards():
        name += card.text.strip().removesuffix(" +")
        if not card.text.endswith(" +"):
            yield card, name.strip('"')
            name = ""
    if name:
        raise keyword.line.error(f'the name "{name}" is not finished')


def expand(within: Sequence[Path], width: int, folders: list[Path]) -> Iterator[Keyword]:
    """The keywords of the last file and of those that it includes, which inherit its format."""
    for keyword, current in keywords_of(within[-1], width):
        if keyword.name in ("INCLUDE_PATH", "INCLUDE_PATH_RELATIVE"):
            folders += [within[0].parent / name.replace("\\", "/")
                        for _, name in file_names(keyword)]
        elif keyword.name == "INCLUDE":
            for card, name in file_names(keyword):
                path = find_include(card, name, within, folders)
                yield from expand([*within, path], current, folders)
        else:
            yield keyword


def read_keywords(path: Path) -> list[Keyword]:
    return list(expand([path], STANDARD, []))
