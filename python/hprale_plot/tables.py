"""Named columns of numbers, and the CSV files of a run."""

import csv
from pathlib import Path
from typing import Any

import numpy as np

from .errors import InputError

Array = Any  # of NumPy
Table = dict[str, Array]

ROUND_OFF = 1e-11  # a smaller variation, relative to the values, is not worth a picture


def varies(values: Array) -> bool:
    values = values[np.isfinite(values)]  # a gauge has no values while it is outside the mesh
    return len(values) > 0 and bool(np.ptp(values) > ROUND_OFF * np.abs(values).max())


def read_table(path: Path) -> Table:
    """Leaves out a last row that a run is still writing. A name that comes again is numbered."""
    with open(path, encoding="utf-8-sig", errors="replace", newline="") as file:
        rows = csv.reader(line for line in file if line.endswith("\n"))
        try:
            names: list[str] = next(rows, [])
            numbers = np.array([list(map(float, row)) for row in rows if row])
            columns = numbers.reshape(len(numbers), len(names)).T
        except (csv.Error, ValueError):
            raise InputError(f"{path}: is not as hprale wrote it: each row needs one number for "
                             "each name") from None
    table: Table = {}
    for index, (name, column) in enumerate(zip(names, columns), 1):
        table[f"{name} (column {index})" if name in table else name] = column
    return table
