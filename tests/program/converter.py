"""What the tests of hprale-convert share."""

import json
import os
import subprocess
import sys

import meshio
import numpy as np
from program import SOURCE, TIME_LIMIT, ProgramTest

CONVERT = SOURCE / "tools/hprale-convert"
CUBE = np.array([[0, 0, 0], [1, 0, 0], [1, 1, 0], [0, 1, 0],
                 [0, 0, 1], [1, 0, 1], [1, 1, 1], [0, 1, 1]], dtype=float)
SOLIDS = {"tetra": [0, 1, 3, 4], "pyramid": [0, 1, 2, 3, 4], "wedge": [0, 1, 3, 4, 5, 7],
          "hexahedron": list(range(8))}
# A bar of three unit squares.
BAR_POINTS = np.array([[x, y, 0] for y in range(2) for x in range(4)], dtype=float)
BAR_QUADS = np.array([[k, k + 1, k + 5, k + 4] for k in range(3)])
BOTTOM = {(x, 0, 0) for x in range(4)}
LEFT = {(0, 0, 0), (0, 1, 0)}


class ConverterTest(ProgramTest):
    def convert(self, name, *options, status=0):
        process = subprocess.run([sys.executable, CONVERT, name, "out.msh", *options], text=True,
                                 cwd=self.folder, capture_output=True, timeout=TIME_LIMIT)
        self.printed = process.stdout + process.stderr
        self.assertEqual(process.returncode, status, self.printed)
        return json.loads(self.hprale("mesh", "out.msh")) if status == 0 else None

    def assert_not_converted(self, name, text, *phrases):
        with self.subTest(phrases=phrases):
            self.convert(name if text is None else self.write_case(text, name), status=2)
            self.assert_mentions(self.printed, name, *phrases)
            self.assertNotIn("Traceback", self.printed)

    def shell(self, command):
        path = os.pathsep.join([str(CONVERT.parent), os.path.dirname(sys.executable),
                                os.environ["PATH"]])
        subprocess.run(command, shell=True, check=True, cwd=self.folder, capture_output=True,
                       env={**os.environ, "PATH": path}, timeout=TIME_LIMIT)

    def read_output(self):
        return meshio.read(self.folder / "out.msh", "gmsh")

    def corners_by_group(self):
        """The positions of the nodes of each group, as meshio reads them from the output."""
        mesh = self.read_output()
        return {name: {tuple(np.round(point, 12)) for block, part in zip(mesh.cells, parts)
                       for point in mesh.points[block.data[part].ravel()]}
                for name, parts in mesh.cell_sets.items() if name in mesh.field_data}

    def export(self, name, tetrahedra, options=""):
        """Has Gmsh write the mesh of all shapes in another format too, and describes its own."""
        self.write_case(f'tetrahedra = {tetrahedra};\nInclude "{SOURCE}/tests/io/mixed.geo";\n'
                        f'Mesh 3;\nMesh.SaveGroupsOfNodes = 1;\nSave "a.msh";\n{options}\n'
                        f'Save "{name}";\n', "a.geo")
        self.shell("gmsh a.geo -parse_and_exit")
        original, mesh = json.loads(self.hprale("mesh", "a.msh")), self.convert(name)
        self.assertEqual(mesh["split_cells"], original["split_cells"])
        self.assertAlmostEqual(mesh["measure"], original["measure"], 12)
        return original, mesh
