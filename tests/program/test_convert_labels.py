"""hprale-convert on the formats that label their cells: VTK, VTU, XDMF, Medit and MED."""

import itertools
import unittest

import h5py
import meshio
import numpy as np
from converter import BAR_POINTS, BAR_QUADS, CUBE, LEFT, SOLIDS, ConverterTest
from vtkmodules.util.numpy_support import numpy_to_vtk
from vtkmodules.vtkCommonCore import vtkPoints, vtkStringArray
from vtkmodules.vtkCommonDataModel import vtkUnstructuredGrid
from vtkmodules.vtkIOLegacy import vtkUnstructuredGridWriter
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridWriter

VTK_QUAD, VTK_STRIP = 9, 6
BAR_CELLS = [(VTK_QUAD, nodes) for nodes in BAR_QUADS]


def vtk_grid(points, cells, arrays):
    grid = vtkUnstructuredGrid()
    grid.SetPoints(vtkPoints())
    grid.GetPoints().SetData(numpy_to_vtk(points, deep=True))
    for kind, nodes in cells:
        grid.InsertNextCell(kind, len(nodes), list(nodes))
    for name, values in arrays.items():
        array = numpy_to_vtk(np.array(values, dtype=np.int64), deep=True)
        array.SetName(name)
        (grid.GetCellData() if len(values) == len(cells) else grid.GetPointData()).AddArray(array)
    return grid


class Labels(ConverterTest):
    def write_vtk(self, name, grid, **settings):
        writer = vtkUnstructuredGridWriter() if name == "a.vtk" else vtkXMLUnstructuredGridWriter()
        writer.SetFileName(str(self.folder / name))
        writer.SetInputData(grid)
        for key, value in settings.items():
            getattr(writer, f"Set{key}")(value)
        writer.Write()
        return name

    def test_sets_and_arrays_of_meshio(self):
        cells = [("triangle", [[0, 1, 2], [0, 2, 3]]), ("line", [[0, 1], [1, 2]])]
        sets = {"lower": [[0], []], "upper": [[1], []], "default": [[], [1]]}
        mesh = meshio.Mesh(CUBE[:4], cells, cell_data={"grade": [[4.0, 9.0], [0.5, 0]]}, cell_sets={
            name: [np.array(part, dtype=int) for part in parts] for name, parts in sets.items()})
        mesh.cell_sets_to_data()
        mesh.write(self.folder / "a.vtu")
        converted = self.convert("a.vtu")
        self.assertEqual(converted["regions"], {"lower": 1, "upper": 1})
        self.assertEqual(converted["boundaries"], {"default_": 1, "untagged": 3})
        self.convert("a.vtu", "--array", "grade", status=2)
        self.assertIn("one whole number", self.printed)
        meshio.write_points_cells(self.folder / "a.mesh", CUBE[:4], cells,
                                  cell_data={"medit:ref": [[4, 9], [4, 2]]})
        converted = self.convert("a.mesh")
        self.assertEqual(converted["region_tags"], {"4": 4, "9": 9})
        self.assertEqual(converted["boundary_tags"], {"2": 2, "4": 4, "untagged": 0})

    def test_labels_are_numbers_whatever_the_arrays_name(self):
        for name, (key, values, regions) in itertools.product(("a.vtk", "a.vtu"), (
            ("material-id", [0, 1, 1], {"0": 2, "1": 4}), ("Id", [-1, 0, 0], {"-1": 2, "0": 4}),
        )):
            grid = vtk_grid(BAR_POINTS, BAR_CELLS, {key: values})
            self.assertEqual(self.convert(self.write_vtk(name, grid))["regions"], regions)

    def test_a_point_array_gives_node_sets(self):
        grid = vtk_grid(BAR_POINTS, BAR_CELLS, {"held": [7, 0, 0, 0] * 2, "part": [1, 1, 1]})
        self.convert(self.write_vtk("a.vtu", grid), "--array", "held", "--array", "part")
        self.assertEqual(self.corners_by_group()["held_7"], LEFT)

    def test_each_way_in_which_vtk_stores_arrays(self):
        points = np.concatenate([CUBE + [2 * k, 0, 0] for k in range(4)])
        cells = [(kind, np.add(nodes, 8 * k))
                 for k, (kind, nodes) in enumerate(zip((10, 14, 13, 12), SOLIDS.values()))]
        grid = vtk_grid(points, cells, {"part": [1, 2, 3, 4]})
        text = vtkStringArray()
        text.SetName("remark")
        text.InsertNextValue("words")
        grid.GetFieldData().AddArray(text)
        ascii_, inline, appended = 0, 1, 2
        ways = [{"DataMode": ascii_}] + [
            {"DataMode": mode, "EncodeAppendedData": encoded, "CompressorType": compressor,
             "HeaderType": 32 << (k % 2), "ByteOrder": k // 2 % 2, "BlockSize": 64}
            for k, ((mode, encoded), compressor) in enumerate(itertools.product(
                ((inline, True), (appended, True), (appended, False)), (0, 1, 3)))]
        for settings in ways:
            with self.subTest(**settings):
                mesh = self.convert(self.write_vtk("a.vtu", grid, **settings))
                self.assertAlmostEqual(mesh["measure"], 1 / 6 + 1 / 3 + 1 / 2 + 1, 12)
                self.assertEqual(mesh["regions"], {"1": 1, "2": 2, "3": 3, "4": 6})

    def test_no_cell_is_dropped(self):
        grid = vtk_grid(BAR_POINTS, [*BAR_CELLS[:2], (VTK_STRIP, [2, 3, 6, 7])], {})
        self.assert_not_converted(self.write_vtk("a.vtu", grid), None, "number 6 of VTK")
        self.assert_not_converted(self.write_vtk("a.vtk", grid), None, "meshio")
        grid = vtk_grid(BAR_POINTS, BAR_CELLS, {})
        self.assert_not_converted(self.write_vtk("a.vtu", grid, NumberOfPieces=2), None, "2 pieces")
        content = (self.folder / self.write_vtk("a.vtu", grid)).read_bytes()
        self.assert_not_converted("a.vtu", content[:-60], "not a whole VTU file")

    def test_xdmf(self):
        meshio.write_points_cells(self.folder / "a.xdmf", BAR_POINTS, [("quad", BAR_QUADS)],
                                  cell_data={"part": [[5, 5, 6]]})
        self.assertEqual(self.convert("a.xdmf")["regions"], {"5": 4, "6": 2})
        self.assertNotIn("not tested", self.printed)

    def test_another_format_of_meshio_is_said_to_be_untested(self):
        meshio.write_points_cells(self.folder / "a.off", CUBE[:3], [("triangle", [[0, 1, 2]])])
        self.assertEqual(self.convert("a.off")["measure"], 0.5)
        self.assertIn("not tested", self.printed)

    def test_med_groups_of_elements_and_of_nodes(self):
        mesh = meshio.Mesh(BAR_POINTS[:, :2], [("quad", BAR_QUADS)],
                           cell_data={"cell_tags": [np.array([-1, -2, -3])]},
                           point_data={"point_tags": np.array([2, 0, 0, 0, 3, 0, 0, 0])})
        mesh.cell_tags = {-1: ["insert", "both"], -2: ["both"]}
        mesh.point_tags = {2: ["clamp"], 3: ["clamp", "corner"]}
        mesh.write(self.folder / "a.med")
        with h5py.File(self.folder / "a.med", "a") as file:
            file.create_group("FAS/mesh/ELEME/WITHOUT_GROUPS").attrs["NUM"] = -3
        converted = self.convert("a.med")
        self.assertEqual(converted["regions"], {"insert": 2, "both": 4})
        self.assertEqual(converted["boundaries"], {"clamp": 1, "untagged": 7})
        with h5py.File(self.folder / "a.med", "a") as file:
            file.copy("ENS_MAA/mesh", "ENS_MAA/other")
        self.assert_not_converted("a.med", None, "2 meshes (mesh, other)")

    def test_med_solids(self):
        points = np.concatenate([CUBE + [2 * k, 0, 0] for k in range(4)])
        cells = [(kind, [np.add(nodes, 8 * k)]) for k, (kind, nodes) in enumerate(SOLIDS.items())]
        meshio.write_points_cells(self.folder / "a.med", points, cells)
        self.assertAlmostEqual(self.convert("a.med")["measure"], 1 / 6 + 1 / 3 + 1 / 2 + 1, 12)


if __name__ == "__main__":
    unittest.main()
