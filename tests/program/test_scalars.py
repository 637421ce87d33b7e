"""material.scalars: in states, at boundaries, in the output and across a restart."""

import unittest

import meshio
import numpy as np
from program import SOURCE, TUBE, ProgramTest, read_summary, read_table, settings

# Linear profiles pass through a fixed mesh, which second order and above keep exactly.
STREAM = """
mesh = { box = {0, 1, 0, 0.5}, size = 0.125 }
material = {
  eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = 0.5, mu = 0,
  scalars = { "salt", "dye", "unset" },
}
function exact(x, y, z, t)
  return { rho = 2, v = {2, 1}, p = 3, salt = x - 2 * t, dye = 5 - 3 * (y - t) }
end
initial = exact
boundary = { default = { type = "state", state = exact } }
scheme = { reconstruction = "central", motion = "eulerian" }
time = { stop = 0.1 }
output = { lines = { cut = { from = {0, 0.05}, to = {1, 0.45}, points = 7 } } }
output.tracers = { a = {0.3, 0.2, 0} }
"""
DYED_TUBE = TUBE + """
initial = nil
material.scalars = { "dye", "salt" }
function initial(x) return { rho = 1, p = x < 0.5 and 1 or 0.1, dye = x < 0.5 and 1 or 0, salt = x }
end
"""


def cells_of(path):
    """Returns the cell data of a VTU file, with each cell's centroid and area or volume."""
    mesh = meshio.read(path)
    corners = mesh.points[mesh.cells[0].data]
    dimension = corners.shape[1] - 1
    edges = (corners[:, 1:] - corners[:, :1])[..., :dimension]
    return {"measure": np.linalg.det(edges) / (2 if dimension == 2 else 6),
            **dict(zip("xyz", corners.mean(axis=1).T)),
            **{name: data[0].squeeze() for name, data in mesh.cell_data.items()}}


class Scalars(ProgramTest):
    def test_profiles_enter_and_pass_in_every_output(self):
        for variant in ((), ("material.heat={ alpha = 1, T0 = 1, kappa = 0.01 }",),
                        ("mesh={ box = {0, 1, 0, 0.5, -0.2, 0.3}, size = 0.25 }", "scheme.order=2",
                         "output.lines.cut={ from = {0, 0, 0}, to = {1, 0.4, 0.2} }")):
            with self.subTest(variant):
                out = self.run_case(STREAM, *settings(*variant))
                line = read_table(out / "line_cut.csv")
                self.assertEqual(list(line)[-3:], ["salt", "dye", "unset"])
                np.testing.assert_allclose(read_table(out / "tracer_a.csv")["dye"], 4.4)
                for table in (line, cells_of(out / "final.vtu")):
                    x, y = np.array(table["x"]), np.array(table["y"])
                    np.testing.assert_allclose(table["salt"], x - 0.2, atol=1e-9)
                    np.testing.assert_allclose(table["dye"], 5.3 - 3 * y, atol=1e-9)
                    np.testing.assert_array_equal(table["unset"], 0)

    def test_errors_are_measured_by_name(self):
        wrong = "local right = exact\nfunction exact(...) local s = right(...) s.dye = s.dye + 1 "
        errors = read_summary(self.run_case(STREAM + wrong + "return s end"))["error_l2"]
        self.assertAlmostEqual(errors["dye"], 0.5**0.5, 9)
        self.assertLess(errors["salt"], 1e-9)

    def test_the_example_keeps_its_dye_and_counts_what_flows_in(self):
        case = (SOURCE / "examples/cases/shocks/dye.lua").read_text()
        out = self.run_case(case, *settings("mesh.size=0.04", "time.stop=0.15"))
        first, last = (cells_of(out / name) for name in ("solution_000000.vtu", "final.vtu"))

        def total(cells, name):
            return np.sum(cells["measure"] * cells["rho"] * cells[name])

        self.assertAlmostEqual(total(first, "dye") / (0.25 * np.pi * 0.2**2 / 2), 1, 2)
        self.assertAlmostEqual(total(last, "dye") / total(first, "dye"), 1, 9)
        self.assertAlmostEqual(total(last, "fresh") / (8 / 3 * 1.25 * 1.4**0.5 * 0.5 * 0.15), 1, 2)

    def test_a_restart_is_exact_and_needs_the_same_names(self):
        whole = self.run_case(DYED_TUBE, out="whole")
        self.run_case(DYED_TUBE, *settings("time.max_steps=7"))
        self.assert_same_run(whole, self.run_case(DYED_TUBE, "--restart", "out/checkpoint.h5"))
        for names in ('{ "salt", "dye" }', '{ "dye", "salt", "more" }', "nil"):
            self.assert_refused(f"{TUBE}material.scalars = {names}", "material.scalars",
                                "{dye,salt}", arguments=("--restart", "out/checkpoint.h5"))
        self.run_case(TUBE)
        self.assert_refused(DYED_TUBE, "material.scalars", "{}",
                            arguments=("--restart", "out/checkpoint.h5"))

    def test_the_committed_checkpoint_opens_and_goes_on(self):
        data = SOURCE / "tests/program/data"
        self.hprale("run", data / "format2.lua", "-o", "out", "--restart", data / "format2.h5",
                    *settings("time.stop=0.2"))
        cells = cells_of(self.folder / "out/final.vtu")
        self.assertAlmostEqual(np.sum(cells["measure"] * cells["rho"] * cells["dye"]), 0.75, 12)
        np.testing.assert_allclose(cells["salt"], 2, rtol=1e-12)

    def test_no_name_of_the_output_can_be_a_scalars(self):
        out = self.run_case(TUBE + "material.heat = { alpha = 1, T0 = 1, kappa = 0.01 }")
        mesh = meshio.read(out / "final.vtu")
        for name in {*read_table(out / "line_axis.csv"), *read_table(out / "tracer_probe.csv"),
                     *mesh.cell_data, *mesh.point_data}:
            self.assert_refused(f'{TUBE}material.scalars = {{ "{name}" }}', "material.scalars",
                                f'"{name}" cannot name a scalar')

    def test_bad_lists_and_values_are_refused(self):
        nine = "{" + ", ".join(f'"s{i}"' for i in range(9)) + "}"
        for names, phrase in (
            ('"dye"', "a list of names"), ("{ dye = 1 }", "belong in the states"),
            ("{ 1 }", "a list of names"), ('{ [2] = "dye" }', "a list of names"),
            ('{ "dye", "dye" }', "another scalar"), ('{ "red,dye" }', "letters, digits"),
            ('{ "e" }', "a state has a key"), (nine, "at most 8"),
        ):
            self.assert_refused(f"{TUBE}material.scalars = {names}", "material.scalars", phrase)
        for state, phrases in (("dey = 1", ("initial.dey", 'did you mean "dye"')),
                               ("dye = 0 / 0", ("initial.dye", "NaN"))):
            self.assert_refused(DYED_TUBE, *phrases,
                                arguments=settings(f"initial={{ rho = 1, p = 1, {state} }}"))


if __name__ == "__main__":
    unittest.main()
