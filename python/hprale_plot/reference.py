"""A user's file of reference curves: a table as a spreadsheet, NumPy or hprale itself saves it."""

import codecs
import csv
import re
from functools import cached_property
from itertools import dropwhile
from pathlib import Path
from typing import Iterator, NamedTuple, Optional

import numpy as np

from .errors import InputError
from .notation import COMMA, POINT, Notation, is_number
from .tables import Array, varies

MOST_MEBIBYTES = 256
MOST_LEADING_LINES = 1000  # up to the row of names
ABSCISSAS = ("x", "y", "z", "distance", "t")
DELIMITERS = "\t;, "
COMMENT = re.compile(r"\s*[#%](?![A-Z/0]+[!?]|N/A)")  # but not a spreadsheet's error, as #DIV/0!
UNIT = re.compile(r"\s*(\[.*\]|\(.*\))$")


class Row(NamedTuple):
    line: int
    cells: list[str]
    is_comment: bool


def key(name: str) -> str:
    """A name without its unit and its case; but T is the temperature, and t the time."""
    bare = UNIT.sub("", name)
    return bare if bare == "T" else bare.casefold()


def read_lines(path: Path) -> list[str]:
    with open(path, "rb") as file:
        raw = file.read((MOST_MEBIBYTES << 20) + 1)
    if len(raw) > MOST_MEBIBYTES << 20:
        raise InputError(f"{path}: is larger than {MOST_MEBIBYTES} MiB, the limit of a reference")
    is_wide = raw.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return re.split(r"\r\n?|\n", raw.decode("utf-16" if is_wide else "utf-8-sig", "replace"))


def split_rows(lines: list[str], delimiter: str) -> Iterator[Row]:
    """Leaves out empty rows. A comment is split too, since NumPy puts the names in one."""
    for number, line in enumerate(lines, 1):
        comment = COMMENT.match(line)
        text = line[comment.end():] if comment else line
        text = " ".join(text.split()) if delimiter == " " else text
        cells = [cell.strip() for row in csv.reader([text], delimiter=delimiter,
                                                    skipinitialspace=True) for cell in row]
        if any(cells):
            yield Row(number, cells, bool(comment))


def find_heading(rows: Iterator[Row]) -> Optional[Row]:
    """The last row above the numbers that names an abscissa and something else."""
    heading = None
    for row in rows:
        names = [cell for cell in row.cells if cell]
        if not any(map(is_number, names)):
            if len(names) > 1 and any(key(name) in ABSCISSAS for name in names):
                heading = row
        elif heading and not row.is_comment:
            break
    return heading


class Reference:
    """Only the columns that are drawn need to hold numbers."""

    def __init__(self, path: Path) -> None:
        self.path = path
        lines = read_lines(path)
        try:
            self.delimiter, heading = self.find_layout(lines)
            body = (row for row in split_rows(lines, self.delimiter)
                    if row.line > heading.line and not row.is_comment)
            self.rows = list(dropwhile(self.holds_units, body))
        except csv.Error as error:
            raise InputError(f"{path}: is not a table in plain text: {error}") from None
        self.names = list(dropwhile(lambda name: not name, heading.cells[::-1]))[::-1]
        if not self.rows:
            raise InputError(f"{path}: has no numbers below the names in line {heading.line}")
        for row in self.rows:
            if len(row.cells) < len(self.names) or any(row.cells[len(self.names):]):
                raise InputError(f"{path}:{row.line}: expected {len(self.names)} values, for "
                                 f"{', '.join(self.names)}, in: {lines[row.line - 1]}")
        self.columns: dict[str, Optional[Array]] = {}

    def find_layout(self, lines: list[str]) -> tuple[str, Row]:
        for delimiter in DELIMITERS:
            if heading := find_heading(split_rows(lines[:MOST_LEADING_LINES], delimiter)):
                return delimiter, heading
        raise InputError(f"{self.path}: has no row that names its columns, as in x,rho,p; one must "
                         f"be {', '.join(ABSCISSAS[:-1])} or t")

    @staticmethod
    def holds_units(row: Row) -> bool:
        return not any(re.match(r"[-+.,]?\d", cell) or is_number(cell) for cell in row.cells)

    @cached_property
    def notations(self) -> list[Notation]:
        """Those that fit all the file's numbers. Between commas or spaces, a point alone is a
        decimal point."""
        cells = [cell for row in self.rows for cell in row.cells]
        if self.delimiter in ", " and not any("," in cell for cell in cells):
            return [POINT]
        numbers = [cell for cell in dict.fromkeys(cells) if is_number(cell)]
        misfits = {notation: next((cell for cell in numbers if notation.value(cell) is None), None)
                   for notation in (POINT, COMMA)}
        if all(misfits.values()):
            raise InputError(f"{self.path}: has a decimal point in {misfits[COMMA]}, and a decimal "
                             f"comma in {misfits[POINT]}; use one of them")
        return [notation for notation, misfit in misfits.items() if not misfit]

    def number(self, row: Row, index: int) -> float:
        cell = row.cells[index]
        first, *others = (notation.value(cell) for notation in self.notations)
        place = f'{self.path}:{row.line}: "{cell}" in the column {self.names[index]}'
        if first is None:
            raise InputError(f"{place} is not a number")
        if others and others[0] != first and not np.isnan(first):
            raise InputError(f"{place} may be {first:g} or {others[0]:g}; save the file with "
                             "commas between its columns, decimal points, and no marks between "
                             "thousands")
        return first

    def convert(self, name: str) -> Optional[Array]:
        found = ([index for index, own in enumerate(self.names) if own == name]
                 or [index for index, own in enumerate(self.names) if key(own) == key(name)])
        if len(found) > 1:
            raise InputError(f"{self.path}: has {len(found)} columns named {name}")
        values = np.array([self.number(row, index) for index in found for row in self.rows])
        return values if np.isfinite(values).any() else None

    def column(self, name: str) -> Optional[Array]:
        """None if there is no such column, or if it is empty."""
        if name not in self.columns:
            self.columns[name] = self.convert(name)
        return self.columns[name]

    def abscissa(self, name: str) -> Optional[Array]:
        """A column that curves can be drawn against."""
        values = self.column(name)
        return values if values is not None and (len(values) == 1 or varies(values)) else None
