"""A Python host replaces the stages of a step."""

import unittest

import numpy as np
from numpy.testing import assert_allclose
from package import hprale, make_gas


def start():
    mesh = hprale.Mesh.box((0, 0), (1, 1), 0.25)
    state, walls = hprale.State(mesh, make_gas()), hprale.Boundary(mesh)
    state.project(lambda points, time: {"density": 1 + points[:, 0] ** 2, "pressure": 1})
    walls.set_type("default", "slip_wall")
    return state, hprale.Solver(state, walls, 3)


def central(normals, speeds, left, right):
    fluxes = np.zeros((len(speeds), 5))
    pressure = (left[:, hprale.TRACE_PRESSURE] + right[:, hprale.TRACE_PRESSURE]) / 2
    fluxes[:, 1:4] = pressure[:, None] * normals
    return fluxes


class Stages(unittest.TestCase):
    def test_a_flux_without_dissipation_keeps_steps_of_density(self):
        state, solver = start()
        handles, before = solver.get_handles(), state.get_conserved()
        handles.update.set_flux_callback(central)
        handles.recon.set_polynomials(state, 0, before[:, None, :])
        solver.step(1)
        assert_allclose(state.get_conserved()[:, :4], before[:, :4], atol=1e-14)

    def test_the_reconstruction_has_a_quadratic_density_exactly(self):
        state, solver = start()
        recon, mesh = solver.get_handles().recon, state.get_mesh()
        recon.set_method("central")
        recon.compute(state)
        x = mesh.get_positions()[mesh.get_cells(), 0] @ mesh.basis_get_nodes(2).coordinates.T
        assert_allclose(recon.get_polynomials(2)[:, :, 0], 1 + x ** 2, atol=1e-12)


class NewMesh(unittest.TestCase):
    def test_arrays_follow_a_state_to_a_coarser_mesh(self):
        gas, states = make_gas(), []
        for size in (0.25, 0.5):
            states.append(hprale.State(hprale.Mesh.box((0, 0), (1, 1), size), gas))
            states[-1].project(lambda points, time: {"density": 1, "pressure": 1})
        state, coarse = states[0], states[1].get_mesh()
        sides = hprale.Boundary(state.get_mesh())
        sides.set_type("default", "slip_wall")
        sides.set_type("ymax", "traction")
        solver = hprale.Solver(state, sides, 2)
        solver.step(1e-3)
        nodal = solver.get_handles().nodal
        state.copy(states[1])
        with self.assertRaises(hprale.OrderError):
            nodal.get_velocities()
        nodal.set_all_velocities(np.zeros_like(coarse.get_positions()))
        solver.step(1e-3)
        sides.set_face_values("ymax", "pressure", np.ones(coarse.get_group_face_count("ymax")))
        solver.step(2e-3)
        assert_allclose(state.get_positions(), coarse.get_positions())


if __name__ == "__main__":
    unittest.main()
