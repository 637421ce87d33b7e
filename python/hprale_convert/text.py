"""What the text formats share: lines, numbers, included files and labels."""

import codecs
import re
from bisect import bisect_left, bisect_right
from pathlib import Path
from typing import Iterator, NamedTuple, Sequence

from .model import InputError

# UTF-32's little-endian mark begins with UTF-16's, and so comes first.
CODECS = {codecs.BOM_UTF32_LE: "utf-32", codecs.BOM_UTF32_BE: "utf-32",
          codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16", b"": "utf-8-sig"}
FORTRAN_REAL = re.compile(r"([+-]?[\d.]+)(?:[dD]|(?=[+-]))([+-]?\d+)")


class Line(NamedTuple):
    text: str
    path: Path
    number: int

    def about(self, message: str) -> str:
        return f"line {self.number} of {self.path.name}: {message}"

    def error(self, message: str) -> InputError:
        return InputError(self.about(message))

    def integer(self, word: str) -> int:
        try:
            return int(word)
        except ValueError:
            raise self.error(f'expected a whole number but found "{word}"') from None

    def real(self, word: str) -> float:
        """Fortran's exponents, as in 1.0D-3 and 1.0-3, count too."""
        match = FORTRAN_REAL.fullmatch(word)
        try:
            return float(f"{match[1]}e{match[2]}" if match else word)
        except ValueError:
            raise self.error(f'expected a number but found "{word}"') from None

    def reals(self, words: Sequence[str], count: int) -> list[float]:
        """Numbers that are blank or left out are 0."""
        return [self.real(word) if word else 0.0 for word in [*words, *[""] * count][:count]]


def read_lines(path: Path) -> Iterator[Line]:
    """The lines without their final blanks, in the encoding of the byte-order mark, else UTF-8.

    Other bytes become surrogates. They do no harm in a comment, and are refused in a name.
    """
    with open(path, "rb") as file:
        start = file.read(4)
    codec = next(codec for mark, codec in CODECS.items() if start.startswith(mark))
    with open(path, encoding=codec, errors="surrogateescape") as text:
        try:
            for number, content in enumerate(text, 1):
                line = Line(content.rstrip(), path, number)
                if "\0" in content:
                    raise line.error("this is not text in UTF-8; unpack the file or save it so")
                yield line
        except UnicodeDecodeError:
            raise InputError(f"{path.name} is not {codec.upper()}, as its mark claims") from None


def stripped_lines(path: Path, comment: str) -> Iterator[Line]:
    """The lines that are neither blank nor comments."""
    for text, _, number in read_lines(path):
        text = text.lstrip()
        if text and not text.startswith(comment):
            yield Line(text, path, number)


def find_include(line: Line, name: str, within: Sequence[Path],
                 folders: Sequence[Path] = ()) -> Path:
    """Looks beside the main file, in the folders, and beside the file that has the line.

    `within` leads from the main file to that one.
    """
    for folder in (within[0].parent, *folders, within[-1].parent):
        path = folder / name.replace("\\", "/")
        if path.is_file():
            if any(map(path.samefile, within)):
                raise line.error(f'"{name}" includes itself')
            return path
    raise line.error(f'the included file "{name}" is absent; supply it, or remove the line if '
                     "the file holds no part of the mesh")


class Labels(dict[int, int]):
    """The numbers of nodes or elements, by the labels that a file gives them."""

    def __init__(self, noun: str) -> None:
        super().__init__()
        self.noun = noun
        self._sorted: list[int] = []

    def define(self, line: Line, label: int, number: int) -> None:
        if self.setdefault(label, number) != number:
            raise line.error(f"{self.noun} {label} is defined twice")

    def find(self, line: Line, words: Sequence[str]) -> list[int]:
        try:
            return [self[line.integer(word)] for word in words]
        except KeyError as error:
            raise line.error(f"there is no {self.noun} {error}") from None

    def between(self, line: Line, first: int, last: int, step: int = 1) -> list[int]:
        """Those of first, first + step, ... last that exist, in a time that gaps do not affect."""
        if last < first or step < 1:
            raise line.error(f"there is no range from {first} to {last} in steps of {step}")
        if len(self._sorted) != len(self):
            self._sorted = sorted(self)
        start, stop = bisect_left(self._sorted, first), bisect_right(self._sorted, last)
        if (last - first) // step < stop - start:
            return [self[label] for label in range(first, last + 1, step) if label in self]
        return [self[label] for label in self._sorted[start:stop] if (label - first) % step == 0]
