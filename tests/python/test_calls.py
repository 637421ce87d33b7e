"""Arguments, results, errors and callbacks of the Python package."""

import gc
import io
import unittest
import weakref

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from package import AT_REST, hprale, make_flow, make_gas


class Arrays(unittest.TestCase):
    def test_a_mesh_comes_back_as_it_was_given(self):
        points = np.asfortranarray([[0, 0], [2, 0], [2, 1], [0, 1]])
        cells = np.array([[0, 1, 2, 9], [0, 2, 3, 9]], np.uint8)[:, :3]
        mesh = hprale.Mesh(points, cells)
        mesh.add_group("côté", 4, [0, 1])
        mesh.add_region("upper", 7, [1])
        mesh.add_region("none", 8, [])
        assert_array_equal(mesh.get_positions(), np.c_[points, np.zeros(4)])
        assert_array_equal(mesh.get_cells(), cells)
        self.assertEqual((mesh.get_dimension(), mesh.get_measure()), (2, 2))
        self.assertEqual(mesh.get_group(0)._asdict(), {"name": "côté", "tag": 4, "face_count": 1})
        self.assertEqual([mesh.get_region_cells(name).tolist() for name in ("upper", "8")],
                         [[1], []])
        self.assertIs(mesh.is_axisymmetric(), False)

    def test_a_callback_finds_its_density_from_a_temperature(self):
        air = hprale.Material.fluid(hprale.Eos.ideal_gas(1.4, 718), mu=1.8e-5)
        air.set_fourier(0.026)
        state = hprale.State(hprale.Mesh([[0, 0], [1, 0], [0, 1]], [[0, 1, 2]]), air)

        def warm(points, time):
            p = np.full(len(points), 1e5)
            return {"pressure": p, "density": air.density_from_temperature(p, 0 * p + 350)}

        state.project(warm)
        assert_allclose(state.get_field("temperature"), 350)

    def test_the_ideal_gas_law(self):
        density, energy = np.array([1, 2, 4]), np.array([5.0, 6, 7])
        found = hprale.Eos.ideal_gas(1.4, 2.5).evaluate(density, energy)
        assert_allclose(found.pressure, 0.4 * density * energy)
        assert_allclose(found.temperature, energy / 2.5)
        rows = {"density": density, "pressure": 2, "velocity": (3, 4)}
        assert_allclose(make_gas().evaluate(rows, "energy"), 2 / (0.4 * density) + 12.5)

    def test_one_scalar_is_given_as_several_are(self):
        for scalars in ([0.5], [0.5, 0.25]):
            rows = hprale.rows(density=[1, 2, 3], pressure=1, scalars=scalars)
            assert_array_equal(rows[:, hprale.PRIMITIVE_SCALARS:], [scalars] * 3)

    def test_an_array_that_changes_is_a_copy(self):
        steel = hprale.Material.elastic(7800, 200e9, 0.25)
        rows = hprale.rows(density=7800, pressure=0)
        before = rows.copy()
        sheared = steel.deform(1e-5, [[0, 1, 0], [0, 0, 0], [0, 0, 0]], rows)
        assert_array_equal(rows, before)
        assert_allclose(steel.evaluate(sheared, "stress")[0, 1], 80e9 * 1e-5, rtol=1e-4)

    def test_extents_follow_the_handles(self):
        gas = make_gas()
        gas.add_scalar("dye")
        state, _, solver = make_flow(gas)
        state.project(lambda x, t: {**AT_REST, "scalars": x[:, 0], "velocity": (0, 0.5)})
        state.set_tracers([[0.25, 0.5], [0.75, 0.5]])
        recon = solver.get_handles().recon
        recon.compute(state)
        self.assertEqual(state.get_conserved().shape, (len(state.get_volumes()), 10))
        assert_allclose(recon.sample_tracers(hprale.Field.SCALAR), [0.25, 0.75], atol=0.02)
        assert_allclose(recon.sample((0.5, 0.5), "velocity"), [[0, 0.5, 0]], atol=1e-12)

    def test_the_hosts_own_fields(self):
        mesh = hprale.Mesh.disc(1, 0.3)
        centres = mesh.get_positions()[mesh.get_cells()].mean(axis=1)
        recon = hprale.Recon.custom(mesh, order=2, components=1)
        recon.set_method("central")
        recon.compute_custom(None, 3 * centres[:, 0] + 1)
        assert_allclose(recon.evaluate_custom([0], [0.1, 0.2]), [1.3])

    def test_saved_states(self):
        state, _, solver = make_flow()
        saved, file = state.save(), io.BytesIO()
        state.write(file.write)
        self.assertEqual(file.getvalue(), saved)
        for restore in (lambda: state.load(saved),
                        lambda: state.read(len(saved), io.BytesIO(saved).read)):
            solver.advance(0.1)
            restore()
            self.assertEqual(state.get_time(), 0)
        with self.assertRaisesRegex(hprale.ArgumentError, "buffer has the shape"):
            state.read(len(saved), io.BytesIO(saved[:-1]).read)

    def test_arrays_follow_the_mesh_that_a_state_has_taken(self):
        gas = make_gas()
        small, large = (make_flow(gas, size)[0] for size in (0.5, 0.1))
        before, density = small.get_mesh(), np.arange(1.0, 1 + len(large.get_volumes()))

        def by_cell(cells, points, time):
            return {**AT_REST, "density": density[cells]}

        large.project_cells(by_cell)
        small.copy(large)
        del large
        gc.collect()
        assert_array_equal(small.get_field("density"), density)
        self.assertEqual(small.get_polynomials(2).shape, (len(density), 6, 9))
        self.assertEqual(len(small.get_mesh().get_cells()), len(density))
        self.assertLess(len(before.get_cells()), len(density))


class Failures(unittest.TestCase):
    def test_each_status_has_its_exception(self):
        kinds = {kind.status for kind in hprale.Error.__subclasses__()}
        self.assertEqual(kinds, set(hprale.Status) - {hprale.Status.OK})
        with self.assertRaisesRegex(OSError, "absent.msh: cannot open"):
            hprale.Mesh.read_gmsh("absent.msh")
        with self.assertRaisesRegex(hprale.MeshError, "is flat"):
            hprale.Mesh([[0, 0], [1, 0], [2, 0]], [[0, 1, 2]])

    def test_bad_arguments_are_named(self):
        state, walls, solver = make_flow()
        for kind, pattern, action in (
            (ValueError, r"values has the shape \(3, 9\), but needs \(cells = 36, variables = 9",
             lambda: state.set_conserved(np.ones((3, 9)))),
            (ValueError, "energy has the shape", lambda: hprale.Eos.ideal_gas(2, 1).evaluate(
                [1, 2], [1, 2, 3])),
            (TypeError, "cell_nodes must hold whole", lambda: hprale.Mesh(np.eye(3), np.eye(3))),
            (TypeError, "state must be a State", lambda: hprale.Solver(walls, walls, 2)),
            (TypeError, "order must be a whole", lambda: hprale.Solver(state, walls, 2.5)),
            (ValueError, "order is 4294967298", lambda: hprale.Solver(state, walls, 2**32 + 2)),
            (ValueError, '"wall" is no BoundaryType; use .*slip_wall',
             lambda: walls.set_type("xmin", "wall")),
            (TypeError, "expected a Field", lambda: state.get_field(hprale.Variable.ENERGY)),
            (ValueError, "it must be finite", lambda: solver.advance(np.inf)),
            (TypeError, "Eos.ideal_gas", hprale.Eos),
            (ValueError, 'no entry "rho"', lambda: state.project(lambda x, t: {"rho": 1})),
            (ValueError, "has no scalars", lambda: state.project(lambda x, t: {"scalars": 1})),
            (TypeError, "not None", lambda: state.project(lambda x, t: None)),
            (hprale.OrderError, "must not call", lambda: state.project(
                lambda x, t: state.get_time())),
        ):
            with self.subTest(pattern), self.assertRaisesRegex(kind, pattern):
                action()

    def test_a_closed_handle_lives_on_for_its_users(self):
        state, walls, solver = make_flow()
        with walls:
            walls.set_type(1, hprale.BoundaryType.NO_SLIP_WALL)
        self.assertRaisesRegex(hprale.OrderError, "Boundary is closed", walls.check)
        solver.advance(0.1)
        self.assertEqual(state.get_time(), 0.1)


class Callbacks(unittest.TestCase):
    def test_an_equation_of_state_on_two_threads_gives_the_built_in_answer(self):
        def pressure(density, energy):
            return 0.4 * density * energy, 1.4 * 0.4 * energy, 0.4

        context, results = hprale.Context(), []
        context.set_threads(2)
        own = hprale.Eos.callback(pressure, context=context)
        for gas in (make_gas(context), hprale.Material(hprale.Potential.quadratic(own, 1, 0))):
            state, walls, solver = make_flow(gas, 0.125, context)
            walls.set_type("xmin", "slip_wall")
            walls.set_velocity("xmin", (0.1, 0))
            solver.advance(0.1)
            results.append(state.get_field("density"))
        self.assertGreater(results[0].max(), 1.05)
        assert_allclose(*results, rtol=1e-10)

    def test_a_callback_lives_exactly_as_long_as_it_may_be_called(self):
        def gravity(points, time):
            return 0, -2

        state, walls, solver = make_flow()
        walls.set_type("default", "traction")
        solver.get_handles().predictor.set_gravity_callback(gravity)
        watch = weakref.ref(gravity)
        del gravity
        gc.collect()
        solver.step(1e-4)
        self.assertAlmostEqual(state.get_totals().momentum[1], -2e-4, 6)
        del solver
        gc.collect()
        self.assertIsNone(watch())

    def test_its_exception_reaches_the_caller_and_the_state_is_kept(self):
        state, walls, solver = make_flow()
        walls.set_type("xmin", "slip_wall")
        walls.set_velocity_callback("xmin", lambda x, t: (0.1, 0) if t < 0.2 else 1 / 0)
        self.assertRaises(ZeroDivisionError, solver.advance, 1)
        self.assertTrue(0 < state.get_time() <= 0.25)
        walls.set_velocity_callback("xmin", lambda x, t: (0.1, 0))
        solver.advance(0.5)
        self.assertAlmostEqual(state.get_bounds().lower[0], 0.05, 12)

    def test_a_handle_that_is_dropped_within_one_is_freed_after_the_call(self):
        context = hprale.Context()
        spare = [hprale.Mesh.disc(1, 1, context=context)]
        state = make_flow(context=context)[0]
        state.project(lambda x, t: spare.clear() or AT_REST)
        state.close()
        context.set_isa(context.get_isa())  # which is refused while any handle is left


if __name__ == "__main__":
    unittest.main()
