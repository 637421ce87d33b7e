"""VTU files, as VTK and meshio read them."""

import ctypes
import resource
import signal
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import meshio
import numpy as np
from libhprale import Failure, LibraryTest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

ERROR_FILE = 5
COMPONENTS = {
    "rho": 1, "velocity": 3, "pressure": 1, "temperature": 1, "energy": 1,
    "sigma": 9, "stress": 9, "sigma_I": 1, "A": 9, "J": 3,
}
DOUBLES = ctypes.POINTER(ctypes.c_double)


def density(points):
    return 2 + points @ [0.5, 0.25, 0.125]


@ctypes.CFUNCTYPE(
    ctypes.c_int32, ctypes.c_void_p, ctypes.c_int64, DOUBLES, ctypes.c_double, ctypes.c_int32,
    DOUBLES,
)
def initial(_data, count, points, _time, stride, rows):
    rows = np.ctypeslib.as_array(rows, (count, stride))
    rows[:, 0] = density(np.ctypeslib.as_array(points, (count, 3)))
    rows[:, 1:5] = [0.5, -0.25, 0, 3]
    return 0


def read_with_vtk(path):
    reader = vtkXMLUnstructuredGridReader()
    reader.SetFileName(str(path))
    reader.Update()
    return reader.GetOutput()


class Vtu(LibraryTest):
    def setUp(self):
        super().setUp()
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.path = Path(folder.name) / "größe 1.vtu"

    def create_state(self, mesh, heat_and_yield=False):
        eos = self.create("eos_create_ideal_gas", self.context, 1.4, 2.5)
        potential = self.create("potential_create_quadratic", eos, 2.0, 1.0)
        material = self.create("material_create", potential)
        if heat_and_yield:
            self.call("material_set_heat", material, 1.0, 1.0, 0.1)
            self.call("material_set_plasticity", material, 1.0, 0.1, 5.0)
        state = self.create("state_create", mesh, material)
        self.call("state_set_time", state, 0.1)
        self.call("state_project", state, initial, None)
        return state

    def create_box(self, dimension, size=0.3):
        lower, upper = np.zeros(3), np.ones(3)
        return self.create("mesh_create_box", self.context, dimension, lower, upper, size)

    def check_file(self, mesh, dimension, components):
        cells = np.zeros((self.count(mesh, 0), dimension + 1), np.int64)
        points = np.zeros((self.count(mesh, 1), 3))
        self.call("mesh_get_cells", mesh, cells)
        self.call("mesh_get_positions", mesh, points)

        read = meshio.read(self.path)
        np.testing.assert_array_equal(read.points, points)
        np.testing.assert_array_equal(read.cells_dict[["triangle", "tetra"][dimension - 2]], cells)
        fields = {name: blocks[0] for name, blocks in read.cell_data.items()}
        self.assertEqual({name: a.size // len(cells) for name, a in fields.items()}, components)
        np.testing.assert_allclose(fields["rho"], density(points[cells].mean(axis=1)), rtol=1e-13)
        np.testing.assert_allclose(fields["velocity"], [[0.5, -0.25, 0]] * len(cells), atol=1e-13)

        grid = read_with_vtk(self.path)
        self.assertEqual(grid.GetFieldData().GetArray("TimeValue").GetValue(0), 0.1)
        self.assertEqual(grid.GetCellType(len(cells) - 1), [5, 10][dimension - 2])
        np.testing.assert_array_equal(vtk_to_numpy(grid.GetPoints().GetData()), points)
        connectivity = vtk_to_numpy(grid.GetCells().GetConnectivityArray())
        np.testing.assert_array_equal(connectivity, cells.ravel())
        for name, values in fields.items():
            self.assertEqual(values.dtype, np.float64)
            np.testing.assert_array_equal(vtk_to_numpy(grid.GetCellData().GetArray(name)), values)

    def test_both_readers_find_the_cells_and_fields(self):
        for dimension in (2, 3):
            mesh = self.create_box(dimension)
            self.call("vtu_write", self.create_state(mesh), self.path)
            self.check_file(mesh, dimension, COMPONENTS)
        self.assertIn(b'header_type="UInt64"', self.path.read_bytes())

    def test_heat_and_yield_add_their_fields(self):
        mesh = self.create_box(2)
        self.call("vtu_write", self.create_state(mesh, heat_and_yield=True), self.path)
        self.check_file(mesh, 2, {**COMPONENTS, "heat_flux": 3, "plastic_rate": 1})

    def test_arrays_of_any_length_are_base64_without_padding(self):
        """With padding between its arrays, meshio cannot read a file on a current Python."""
        for count in range(1, 25):
            points = np.array([[i / 2, i % 2, 0] for i in range(count + 2)])
            cells = np.array([[i, i + 1, i + 2] for i in range(count)], np.int64)
            sizes = ctypes.c_int64(len(points)), ctypes.c_int64(count)
            mesh = self.create("mesh_create", self.context, 2, sizes[0], points, sizes[1], cells)
            self.call("vtu_write", self.create_state(mesh), self.path)
            self.check_file(mesh, 2, COMPONENTS)
            text = ElementTree.parse(self.path).findtext("AppendedData").strip()
            self.assertRegex(text, r"\A_([A-Za-z0-9+/]{4})+\Z")

    def assert_write_fails(self, state, path, pattern):
        with self.assertRaisesRegex(Failure, pattern) as caught:
            self.call("vtu_write", state, path)
        self.assertEqual(caught.exception.status, ERROR_FILE)
        self.assertEqual(list(self.path.parent.iterdir()), [self.path])

    def test_a_failed_write_leaves_the_old_file_and_no_other(self):
        state = self.create_state(self.create_box(2))
        self.path.write_text("old")
        handler = signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
        self.addCleanup(signal.signal, signal.SIGXFSZ, handler)
        limits = resource.getrlimit(resource.RLIMIT_FSIZE)
        resource.setrlimit(resource.RLIMIT_FSIZE, (4000, limits[1]))
        try:
            self.assert_write_fails(state, self.path, "1.vtu: cannot write the file")
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
        self.assertEqual(self.path.read_text(), "old")

    def test_paths_that_cannot_be_files_are_named(self):
        state = self.create_state(self.create_box(2))
        self.path.mkdir()
        self.assert_write_fails(state, self.path, "1.vtu: cannot replace the file")
        self.assert_write_fails(state, self.path / "no" / "a.vtu", "a.vtu: cannot create the file")
