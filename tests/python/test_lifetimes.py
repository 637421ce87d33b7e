"""A callback that can be given more than once lives for as long as the library may call it."""

import gc
import unittest
import weakref

import numpy as np
from numpy.testing import assert_allclose
from package import AT_REST, hprale, make_flow


def make_block(material=None):
    """A free unit square that swells: its state and its surface."""
    mesh = hprale.Mesh.box((0, 0), (1, 1), 0.25)
    state = hprale.State(mesh, material or hprale.Material.elastic(1, 3, 0))
    state.project(lambda x, t: {"density": 1, "pressure": 0, "velocity": 1e-3 * (x[:, :2] - 0.5)})
    surface = hprale.Boundary(mesh)
    surface.set_type("default", "traction")
    return state, surface


class Lifetimes(unittest.TestCase):
    def setUp(self):
        self.watched = {}

    def watch(self, name, function):
        self.watched[name] = weakref.ref(function)
        return function

    def assert_alive(self, *names):
        gc.collect()
        self.assertEqual({name for name, watch in self.watched.items() if watch()}, set(names))

    def test_each_obstacle_keeps_its_shape_and_its_velocity(self):
        state, surface = make_block()
        contact, solver = hprale.Contact(state), hprale.Solver(state, surface, 2)
        floor = contact.add_shape_callback(self.watch("floor", lambda x: (x[:, 1], (0, 1))))
        roof = contact.add_shape_callback(self.watch("roof", lambda x: (1 - x[:, 1], (0, -1))))
        contact.set_velocity_callback(floor, self.watch("first", lambda x, t: (0, 9)))
        contact.set_velocity_callback(roof, self.watch("down", lambda x, t: (0, -2e-3)))
        contact.set_velocity_callback(floor, self.watch("up", lambda x, t: (0, 1e-3)))
        solver.get_handles().nodal.set_contact(contact)
        self.assert_alive("floor", "roof", "down", "up")
        solver.advance(0.01)
        forces = [contact.get_force(state, obstacle)[1] for obstacle in (floor, roof)]
        assert_allclose(forces, np.sqrt(3) * np.array([-1.5e-3, 2.5e-3]), rtol=0.05)  # rho c v
        del contact
        self.assert_alive("floor", "roof", "down", "up")
        solver.get_handles().nodal.set_contact(hprale.Contact(state))
        self.assert_alive()

    def test_each_group_keeps_each_of_its_loads(self):
        state, surface = make_block()
        for side in ("xmin", "xmax", "ymin"):
            surface.set_type(side, "traction")
        surface.set_pressure_callback("xmin", self.watch("first", lambda x, t: 9))
        surface.set_pressure_callback("xmax", self.watch("right", lambda x, t: 2e-3))
        surface.set_pressure_callback("xmin", self.watch("left", lambda x, t: 1e-3))
        surface.set_traction_callback("xmin", self.watch("pull", lambda x, t: (-4e-3, 0)))
        surface.set_face_callback("ymin", "pressure", self.watch("lift", lambda *_: 1e-3))
        surface.set_face_callback("ymin", "traction", self.watch("drag", lambda *_: (0, 2e-3)))
        solver = hprale.Solver(state, surface, 2)
        del surface
        self.assert_alive("right", "left", "pull", "lift", "drag")
        solver.step(1e-4)
        assert_allclose(state.get_totals().momentum, [-5e-7, 3e-7, 0], rtol=1e-3)

    def test_each_region_keeps_the_laws_of_its_material(self):
        def make_gas(gamma):
            law = self.watch(gamma, lambda rho, e: ((gamma - 1) * rho * e,
                                                    gamma * (gamma - 1) * e, gamma - 1))
            return hprale.Material(hprale.Potential.quadratic(hprale.Eos.callback(law), 1, 0))

        mesh = hprale.Mesh.box((0, 0), (1, 1), 0.25)
        regions = np.arange(mesh.get_count("cells")) % 3
        for tag in (1, 2, 3):
            mesh.add_region(f"gas{tag}", tag, np.flatnonzero(regions == tag - 1))
        mesh.divide([1, 2, 3])
        state = hprale.State(mesh, make_gas(2))
        for region, gamma in (2, 9), (3, 4), (2, 3):
            state.set_material(region, make_gas(gamma))
        self.assert_alive(2, 3, 4)
        state.project(lambda x, t, region: {"density": 1, "internal_energy": 1})
        assert_allclose(state.get_field("pressure"), regions + 1)

    def test_a_failed_call_leaves_the_earlier_callback(self):
        metal = hprale.Material.elastic(1, 3, 0)
        metal.set_flow_stress_callback(self.watch("strength", lambda *_: 1))
        state, surface = make_block(metal)
        with self.assertRaises(hprale.OrderError):  # the material is in use
            metal.set_flow_stress_callback(self.watch("late", lambda *_: 2))
        self.assert_alive("strength")
        hprale.Solver(state, surface, 2).step(1e-4)

    def test_each_lent_handle_keeps_its_own(self):
        state, walls, solver = make_flow()
        walls.set_type("default", "state")
        walls.set_state_callback("default", self.watch("outside", lambda x, t: AT_REST))
        handles = solver.get_handles()
        handles.nodal.set_motion_callback(self.watch("motion", lambda x, t: (0.5, 0)))
        handles.predictor.set_gravity_callback(self.watch("gravity", lambda x, t: (0, -2)))
        handles.predictor.set_source_callback(self.watch("source", lambda *_: ((0, -1), 0)))
        del handles, walls
        self.assert_alive("outside", "motion", "gravity", "source")
        solver.step(1e-4)
        assert_allclose(state.get_bounds().lower[0], 0.5e-4)
        assert_allclose(state.get_totals().momentum[1], -3e-4, rtol=1e-3)


if __name__ == "__main__":
    unittest.main()
