"""The example hosts. Each prints its distance from an exact solution last."""

import re

import meshio
import numpy as np
from installed import EXAMPLES, SOURCE, InstalledTest, needs_fortran_library


class Hosts(InstalledTest):
    def result(self, name, *arguments):
        return self.last_number(self.build(EXAMPLES / name), *arguments)

    @needs_fortran_library
    def test_time_loop_gives_one_answer_in_three_languages(self):
        c, cpp, fortran = (self.result(f"time_loop.{suffix}") for suffix in ("c", "cpp", "f90"))
        self.assertTrue(0 < c < 5e-3, c)
        self.assertEqual(cpp, c)
        self.assertEqual(fortran, c)

    def test_shock_tube_has_the_star_state_of_the_riemann_problem(self):
        self.call(self.build(EXAMPLES / "shock_tube.c"))
        result = meshio.read(self.folder / "shock_tube.vtu")
        x = result.points[result.cells[0].data, 0].mean(axis=1)
        star = (x > 0.55) & (x < 0.8)
        pressure = result.cell_data["pressure"][0][star]
        velocity = result.cell_data["velocity"][0][star, 0]
        np.testing.assert_allclose(pressure.mean(), 0.30313, rtol=0.01)
        np.testing.assert_allclose(velocity.mean(), 0.92745, rtol=0.01)

    def test_jwl_follows_its_isentrope(self):
        self.assertLess(self.result("own_eos.c"), 1e-3)

    def test_neo_hookean_layer_has_the_stresses_of_simple_shear(self):
        self.assertLess(self.result("own_potential.c"), 1e-3)

    def test_own_flow_stress_is_followed(self):
        self.assertLess(self.result("own_flow_stress.c"), 2e-3)

    def test_own_relaxation_law_keeps_third_order(self):
        self.assertGreater(self.result("own_relaxation.c"), 2.7)

    def test_own_stages_meet_their_exact_solutions(self):
        self.assertLess(self.result("own_flux.c"), 0.01)
        self.assertLess(self.result("own_nodal_solver.c"), 0.01)
        self.assertGreater(self.result("own_reconstruction.c"), 1.8)

    def test_gravity_keeps_the_order(self):
        program = self.build(EXAMPLES / "gravity.c")
        for order in (2, 3, 4):
            with self.subTest(order=order):
                self.assertGreater(self.last_number(program, str(order)), order - 0.3)

    def test_piston_swings_at_the_linear_frequency(self):
        self.assertLess(self.result("piston.c"), 1e-3)

    def test_calculator_finds_the_hugoniot(self):
        self.assertLess(self.result("eos_calculator.c"), 1e-10)

    def test_own_field_is_of_fourth_order(self):
        self.assertGreater(self.result("own_field.c"), 3.7)

    def test_callback_copies_give_the_built_in_answers(self):
        program = self.build(SOURCE / "bench/callbacks.c", "-std=gnu11", "-fopenmp-simd")
        self.assertLess(self.last_number(program, "--quick"), 1e-9)

    def test_code_in_the_docs_comes_from_examples(self):
        def squeeze(text):
            return " ".join(text.split())

        files = [*EXAMPLES.glob("*.*"), *SOURCE.glob("man/examples/*")]
        examples = squeeze(" ".join(path.read_text() for path in files))
        page = "".join((SOURCE / f"docs/{name}.md").read_text()
                       for name in ("embedding", "coupling"))
        blocks = re.findall(r"```(?:c|cmake|fortran)\n(.*?)```", page, re.DOTALL)
        self.assertTrue(blocks)
        for block in blocks:
            self.assertTrue(squeeze(block) in examples, block)
