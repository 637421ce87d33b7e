"""Reads VTK's XML format for unstructured grids.

meshio's reader fails on appended arrays with a current Python, and drops cells that it does not
know and all pieces but the last.
"""

import base64
import lzma
import re
import xml.etree.ElementTree as ElementTree
import zlib
from pathlib import Path
from typing import Any, Callable

import numpy as np

from .labelled import LabelledMesh
from .model import InputError

APPENDED = re.compile(rb"<AppendedData\b([^>]*)>\s*_")
DECOMPRESSORS: dict[str, Callable[[bytes], bytes]] = {"vtkZLibDataCompressor": zlib.decompress,
                                                      "vtkLZMADataCompressor": lzma.decompress}
# VTK's numbers for the cells of each shape: linear, quadratic, Lagrange and Bezier.
TYPES = {"vertex": (0, 1, 2), "line": (3, 21, 35, 68, 75), "triangle": (5, 22, 34, 69, 76),
         "polygon": (7,), "pixel": (8,), "quad": (9, 23, 28, 30, 70, 77), "voxel": (11,),
         "tetra": (10, 24, 71, 78), "hexahedron": (12, 25, 29, 33, 72, 79),
         "wedge": (13, 26, 31, 32, 73, 80), "pyramid": (14, 27, 37), "polyhedron": (42,)}
NAMES = {number: name for name, numbers in TYPES.items() for number in numbers}
WEDGE = 13  # whose triangles turn the other way than Gmsh's
NO_NUMBERS = ("String", "Bit")


def from_base64(text: bytes) -> bytes:
    """An array's header may be encoded on its own, with padding after it."""
    return b"".join(map(base64.b64decode, re.findall(rb"[^=]+=*", b"".join(text.split()))))


class Grid:
    def __init__(self, content: bytes) -> None:
        match = APPENDED.search(content)  # whose raw bytes are no XML
        self.root = ElementTree.fromstring(content[:match.start()] + b"</VTKFile>" if match
                                           else content)
        self.appended = content[match.end():content.rindex(b"</AppendedData>")] if match else b""
        self.is_raw = bool(match and b"raw" in match[1])
        starts = sorted({int(array.attrib["offset"])
                         for array in self.root.iterfind(".//*[@format='appended']")})
        self.ends = dict(zip(starts, [*starts[1:], len(self.appended)]))
        self.word = self.dtype(self.root.get("header_type", "UInt32"))
        self.compressor = self.root.get("compressor")
        if self.compressor and self.compressor not in DECOMPRESSORS:
            raise InputError(f"{self.compressor} is not supported; save it with ZLib or LZMA")

    def dtype(self, name: str) -> Any:
        return np.dtype(name.lower()).newbyteorder(
            ">" if self.root.get("byte_order") == "BigEndian" else "<")

    def unpack(self, stored: bytes) -> bytes:
        """The header is the length; or the number of blocks, two sizes, and each block's length."""
        count, size = int(np.frombuffer(stored, self.word, 1)[0]), self.word.itemsize
        if not self.compressor:
            return np.frombuffer(stored, np.uint8, count, size).tobytes()
        lengths = np.frombuffer(stored, self.word, 3 + count)[3:].tolist()
        bounds = np.cumsum([(3 + count) * size, *lengths])
        return b"".join(DECOMPRESSORS[self.compressor](stored[start:stop])
                        for start, stop in zip(bounds, bounds[1:]))

    def values(self, array: ElementTree.Element) -> Any:
        dtype = self.dtype(array.attrib["type"])
        text = " ".join([array.text or "", *(child.tail or "" for child in array)])
        if array.get("format") == "appended":
            start = int(array.attrib["offset"])
            stored = self.appended[start:self.ends[start]]
            return np.frombuffer(self.unpack(stored if self.is_raw else from_base64(stored)), dtype)
        if array.get("format") == "binary":
            return np.frombuffer(self.unpack(from_base64(text.encode())), dtype)
        return np.array(text.split(), dtype=dtype.newbyteorder("="))

    def arrays(self, piece: ElementTree.Element, part: str) -> dict[str, Any]:
        return {array.get("Name", ""): self.values(array)
                for array in piece.iterfind(f"{part}/DataArray")
                if array.get("type") not in NO_NUMBERS}


def blocks_of(cells: dict[str, Any], count: int) -> list[tuple[str, Any]]:
    """Consecutive cells of one type and size."""
    types, ends, nodes = (cells[key].astype(np.int64)
                          for key in ("types", "offsets", "connectivity"))
    if len(types) != count or len(ends) != count:
        raise ValueError(f"it should have {count} cells")
    sizes = np.diff(ends, prepend=0)
    starts = np.flatnonzero(np.diff(types, prepend=-1) | np.diff(sizes, prepend=-1)).tolist()
    blocks = []
    for start, stop in zip(starts, [*starts[1:], count]):
        rows = nodes[ends[start] - sizes[start]:ends[stop - 1]].reshape(stop - start, sizes[start])
        blocks.append((NAMES.get(types[start], f"number {types[start]} of VTK"),
                       rows[:, [0, 2, 1, 3, 5, 4]] if types[start] == WEDGE else rows))
    return blocks


def parse(content: bytes) -> LabelledMesh:
    grid = Grid(content)
    pieces = grid.root.findall("UnstructuredGrid/Piece")
    if not pieces:
        raise InputError("it holds no unstructured grid")
    if len(pieces) > 1:
        raise InputError(f"its {len(pieces)} pieces share no nodes; merge them, as ParaView's "
                         "Clean to Grid does")
    piece = pieces[0]
    points, = grid.arrays(piece, "Points").values()
    return LabelledMesh(points.reshape(int(piece.attrib["NumberOfPoints"]), -1),
                        blocks_of(grid.arrays(piece, "Cells"), int(piece.attrib["NumberOfCells"])),
                        grid.arrays(piece, "CellData"), grid.arrays(piece, "PointData"))


def load(path: Path) -> LabelledMesh:
    try:
        return parse(path.read_bytes())
    except (LookupError, OverflowError, SyntaxError, TypeError, ValueError,
            lzma.LZMAError, zlib.error) as error:
        raise InputError(f"it is not a whole VTU file: {error}") from None
