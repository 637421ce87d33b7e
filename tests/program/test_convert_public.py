"""hprale-convert on other projects' files, which are in HPR_SHARED_DIR with their right values."""

import csv
import os
import re
import unittest
from pathlib import Path

import numpy as np
from converter import ConverterTest

FOLDER = Path(os.environ.get("HPR_SHARED_DIR", "/nonexistent")) / "meshes/converted"


def prisms_volume(mesh):
    """With bilinear faces, by the divergence theorem, where hprale would split them."""
    volume = 0.0
    for block in mesh.cells:
        for side in ("0143", "1254", "2035", "021", "345") if block.type == "wedge" else ():
            corners = mesh.points[block.data[:, list(map(int, side))]] - mesh.points[0]
            areas = np.cross(corners, np.roll(corners, -1, axis=1)).sum(axis=1) / 2
            volume += np.sum(areas * corners.mean(axis=1)) / 3
    return abs(volume)


@unittest.skipUnless(FOLDER.is_dir(), "HPR_SHARED_DIR does not have the meshes")
class Public(ConverterTest):
    def test_measures_and_boundaries(self):
        with open(FOLDER / "manifest.tsv", newline="") as file:
            rows = list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))
        self.assertTrue(rows)
        for row in rows:
            with self.subTest(row["file"]):
                mesh = self.convert(FOLDER / row["file"])
                measure, count = re.match(r"(\S+) \((\d+)", row["right measure"]).groups()
                self.assertIn(f": {count} cells in", self.printed)
                is_prism = mesh["dimension"] == 3 and mesh["cells"] == 3
                found = prisms_volume(self.read_output()) if is_prism else mesh["measure"]
                self.assertAlmostEqual(found / float(measure), 1, 6)
                for name, faces in re.findall(r"(\S+): (\d+) faces", row["right sets"]):
                    self.assertRegex(self.printed.upper(),
                                     rf'BOUNDARY "{re.escape(name)}" \(TAG \d+\): {faces} FACES')


if __name__ == "__main__":
    unittest.main()
