"""Reads the VTU files that hprale writes.

Their arrays are appended in base64, or as raw bytes up to release 1.1.0. meshio cannot read the
latter on a current Python.
"""

import base64
import re
import xml.etree.ElementTree as ElementTree
from pathlib import Path
from typing import Literal

import numpy as np

from .errors import InputError
from .tables import Array, Table

APPENDED = re.compile(rb'<AppendedData encoding="(raw|base64)">\s*_')
ENDING = re.compile(rb"\r?\n</AppendedData>\s*</VTKFile>\s*\Z")
LENGTH_BYTES = 8  # before each array


def parse(content: bytes) -> dict[str, Table]:
    start, end = APPENDED.search(content), ENDING.search(content, max(len(content) - 64, 0))
    if not start or not end:
        raise ValueError("its appended arrays are missing or cut short")
    root = ElementTree.fromstring(content[:start.start()] + b"</VTKFile>")
    order: Literal["<", ">"] = ">" if root.get("byte_order") == "BigEndian" else "<"
    is_encoded, stored = start[1] == b"base64", memoryview(content)[start.end():end.start()]
    data = base64.b64decode(stored, validate=True) if is_encoded else stored

    def values(array: ElementTree.Element) -> Array:
        offset = int(array.attrib["offset"]) * 3 // 4 if is_encoded else int(array.attrib["offset"])
        dtype = np.dtype(array.attrib["type"].lower()).newbyteorder(order)
        length = int(np.frombuffer(data, f"{order}u{LENGTH_BYTES}", 1, offset)[0])
        flat = np.frombuffer(data, dtype, length // dtype.itemsize, offset + LENGTH_BYTES)
        return flat.reshape(-1, int(array.get("NumberOfComponents", 1))).copy()

    return {part.tag: {array.attrib["Name"]: values(array) for array in part}
            for part in root.iterfind("UnstructuredGrid/Piece/*")}


def read_vtu(path: Path) -> dict[str, Table]:
    """The arrays [tuples][components] of Points, Cells, PointData and CellData, by their names."""
    try:
        return parse(path.read_bytes())
    except (ElementTree.ParseError, ValueError, TypeError, OverflowError) as error:
        raise InputError(f"{path}: is not a whole VTU file of hprale: {error}") from None
