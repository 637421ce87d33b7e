"""The coupling calls from Python, where the extents of their arrays are found by name."""

import tempfile
import unittest
from pathlib import Path

import meshio
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from package import hprale, make_flow, make_gas


def make_box():
    gas = make_gas()
    gas.add_scalar("dye")
    mesh = hprale.Mesh.box((0, 0), (1, 1), 0.25)
    state, walls = hprale.State(mesh, gas), hprale.Boundary(mesh)
    state.project(lambda points, time: {"density": 1, "pressure": 1})
    walls.set_type("default", "slip_wall")
    return mesh, state, walls, hprale.Solver(state, walls, 2)


class Coupling(unittest.TestCase):
    def test_loads_go_in_and_come_back(self):
        mesh, state, walls, solver = make_box()
        nodes, update = mesh.get_group_nodes("xmax"), solver.get_handles().update
        assert_array_equal(np.unique(mesh.get_group_faces("xmax").face_nodes), nodes)
        walls.set_type("xmax", "traction")
        walls.set_node_values("xmax", "pressure", 1 + mesh.get_positions()[nodes, 1])
        walls.set_face_callback("xmax", "traction",
                                lambda faces, points, normals, first, time: 0.5 * normals)
        solver.step(1e-6)
        found = update.get_face_values("xmax", "pressure")
        self.assertAlmostEqual(found.values.ravel() @ found.areas, 1, 5)
        at_nodes = update.get_node_values("xmax", "traction")
        assert_allclose(at_nodes.areas @ at_nodes.values, -update.get_force("xmax"), atol=1e-14)
        self.assertEqual(update.get_mass_fluxes().shape, mesh.get_neighbours().shape)
        with self.assertRaisesRegex(hprale.ArgumentError, "values has the shape"):
            walls.set_face_values("xmax", "pressure", [1, 2])

    def test_a_load_may_be_one_number_or_one_plane_vector_a_point(self):
        mesh, state, walls, solver = make_box()
        walls.set_type("xmax", "traction")
        walls.set_face_callback("xmax", "pressure", lambda faces, x, normals, first, t: x[:, 1])
        walls.set_face_values("xmax", "traction",
                              [(0, 0.25)] * mesh.get_group_face_count("xmax"))
        walls.set_type("ymax", "traction")
        walls.set_face_callback("ymax", "traction", lambda faces, x, normals, first, t: -x[:, :2])
        solver.step(1e-7)
        update = solver.get_handles().update
        assert_allclose(update.get_force("xmax")[0], 0.5, rtol=1e-4)
        assert_allclose(update.get_force("ymax")[1], 1, rtol=1e-4)
        self.assertEqual(mesh.exchange_halo(state.get_volumes()).shape, (0,))

    def test_cells_take_amounts_and_sources(self):
        mesh, state, walls, solver = make_box()
        volumes = state.get_volumes()
        state.add_to_cells(mass=volumes, scalars=volumes)
        assert_allclose(state.get_field("scalar"), 0.5)
        with self.assertRaisesRegex(hprale.ArgumentError, "needs .*scalars = 1"):
            state.add_to_cells(scalars=np.c_[volumes, volumes])
        solver.get_handles().predictor.set_cell_source_callback(
            lambda cells, x, t, density, velocity, energy, p, temperature: (0, p * (cells == 3)))
        solver.step(1e-6)
        assert_allclose(state.get_work().external, 2e-6 * volumes[3], rtol=1e-4)

    def test_a_file_has_the_hosts_fields(self):
        state, walls, solver = make_flow()
        writer, x, volumes = hprale.Writer(state), state.get_positions(), state.get_volumes()
        writer.set_node_field("first", x)
        writer.set_cell_field("size", np.c_[volumes, volumes])
        writer.set_cell_field("size", volumes)
        writer.set_node_field("height", x[:, 1])
        writer.set_cell_field("tensor", state.get_field("stress").reshape(-1, 3, 3))
        for name in ("rho", "displacement", "a b"):
            with self.assertRaisesRegex(hprale.Error, "cannot name a field"):
                writer.set_node_field(name, x)
        with tempfile.TemporaryDirectory() as folder:
            writer.write(Path(folder) / "fields.vtu")
            read = meshio.read(Path(folder) / "fields.vtu")
        assert_array_equal(read.point_data["first"], x)
        assert_array_equal(read.point_data["height"], x[:, 1])
        assert_array_equal(read.cell_data["size"][0], volumes)
        assert_array_equal(read.cell_data["tensor"], read.cell_data["stress"])
        assert_allclose(read.cell_data["pressure"][0], 1)
