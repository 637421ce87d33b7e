"""Doubtful cases and runs get a warning, and sound ones get none."""

import unittest

from program import TUBE, ProgramTest, read_summary, read_table, settings
from test_case_files import BOX, edit

AT_START = settings("time.max_steps=0")


def strip_mesh(xs, ys, moved=None):
    """A grid of triangles in Gmsh's format, perhaps with some nodes moved."""
    places = [(i, j) for j in range(len(ys)) for i in range(len(xs))]
    points = [(moved or {}).get((i, j), (xs[i], ys[j])) for i, j in places]
    n = len(xs)
    corners = [k + 1 for k, (i, j) in enumerate(places) if i + 1 < n and j + 1 < len(ys)]
    cells = [cell for k in corners for cell in ((k, k + 1, k + n + 1), (k, k + n + 1, k + n))]
    return "\n".join([
        "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes", str(len(points)),
        *(f"{k + 1} {x} {y} 0" for k, (x, y) in enumerate(points)),
        "$EndNodes\n$Elements", str(len(cells)),
        *(f"{k + 1} 2 0 {a} {b} {c}" for k, (a, b, c) in enumerate(cells)), "$EndElements\n"])


class WarningTest(ProgramTest):
    def warnings(self, case, arguments):
        warnings = read_summary(self.run_case(case, "--quiet", *arguments))["warnings"]
        self.assertEqual(self.printed, "".join(f"hprale: warning: {w}\n" for w in warnings))
        return warnings

    def assert_warns(self, case, *phrases, arguments=AT_START):
        with self.subTest(phrases=phrases):
            warnings = self.warnings(case, arguments)
            self.assertEqual(len(warnings), 1, warnings)
            self.assert_mentions(warnings[0], *phrases)

    def assert_silent(self, case, arguments=AT_START):
        with self.subTest(case=case):
            self.assertEqual(self.warnings(case, arguments), [])


class Cases(WarningTest):
    def test_a_line_that_meets_nothing(self):
        self.assert_warns(edit("{0, 0.125}, to = {1,", "{2, 0.125}, to = {3,"), "output.lines.axis")
        self.assert_silent(edit("to = {1,", "to = {3,"))

    def test_their_number_is_bounded(self):
        gauges = "output.gauges = {} for i = 1, 150 do output.gauges['g' .. i] = {2, 2} end"
        warnings = self.warnings(TUBE + gauges, AT_START)
        self.assertEqual(len(warnings), 101)
        self.assertIn("left out", warnings[-1])


class Order(WarningTest):
    def test_pairs_and_next_repeat(self):
        self.assert_silent(TUBE + """
            local function keys(...)
              local list = {}
              for key in ... do list[#list + 1] = tostring(key) end
              return table.concat(list, " ")
            end
            local t = { 7, 8, pear = 1, fig = 1, [true] = 1, [0] = 1, [0.5] = 1, a = 1, ab = 1 }
            assert(keys(pairs(t)) == "1 2 0 0.5 true a ab fig pear")
            assert(keys(next, t) == keys(pairs(t)) and next(t, "ab") == "fig" and not next({}))
            local count = 0
            for a in pairs(t) do for b in pairs(t) do count = count + 1 end end
            for key in pairs(t) do t[key] = nil count = count + 1 local _ = next(t) end
            assert(count == 90 and next(t) == nil)
            assert(keys(pairs({ 5, 6, 7 })) == "1 2 3")
            assert(keys(pairs(setmetatable({}, { __pairs = function() return ipairs({4}) end })))
                   == "1")
            for i = 1, 20000 do t["k" .. i] = i end
            for _, i in pairs(t) do count = count + i end
            assert(count == 90 + 10000 * 20001)
        """)

    def test_what_cannot_repeat(self):
        self.assert_warns(TUBE + "for _ in pairs({ [{}] = 1, [{}] = 2 }) do end", "order")
        self.assert_warns(TUBE + "local a = math.random() math.randomseed() "
                          "assert(math.random() == a)", "randomseed")


class Hints(ProgramTest):
    def test_the_words_of_other_codes(self):
        for old, new, hint in (
            ("slip_wall", "wall", '"slip_wall" or "no_slip_wall"'),
            ("slip_wall", "outflow", '"transmissive" or "pressure"'),
            ("slip_wall", "Symmetry-Plane", '"slip_wall"'),
            ("rho = 0.125", "density = 0.125", '"rho"'),
            ("rho0", "density", '"rho0"'),
            ("mu =", "viscosity =", '"mu"'),
            ("stop", "endTime", '"stop"'),
            ("scheme", "numerics", '"scheme"'),
            ("default", "left", '"xmin"'),
            ("order = 2", 'motion = "lagrange"', '"lagrangian"'),
        ):
            self.assert_refused(edit(old, new), f"did you mean {hint}?")

    def test_keys_of_another_table(self):
        self.assert_refused(edit("stop", "cfl = 0.3, stop"), "cfl is a key of scheme")
        self.assert_refused(edit("mu =", "gamma = 1.4, mu ="), "gamma is a key of material.eos")
        self.assert_refused(edit("slip_wall", "periodic"), "periodic is a key of mesh")

    def test_no_wild_guesses(self):
        for old, new in (("slip_wall", "banana"), ("p = 0.1", "z = 300"), ("default", "zmin"),
                         ("order", "smoothing"), ("scheme", "whatever")):
            self.assert_refused(edit(old, new), "unknown")
            self.assertNotIn("did you mean", self.printed)
        self.assertNotIn("did you mean", self.hprale("run", "case.lua", "--verbose", status=2))


class Runs(WarningTest):
    GRID = [i / 8 for i in range(9)]

    def on_mesh(self, *grid):
        self.write_case(strip_mesh(*grid), "grid.msh")
        return edit(BOX, 'mesh = { file = "grid.msh" }')

    def test_a_sliver_sets_the_step(self):
        steps = settings("time.max_steps=2")
        case = self.on_mesh(self.GRID, self.GRID, {(4, 4): (0.5, 0.38)})
        self.assert_warns(case, "sliver", arguments=steps)
        cell = read_summary(self.folder / "out")["step_limit"]["cell"]
        self.assertIn(f"cell {cell} ", self.printed)
        short = read_table(self.folder / "out/history.csv")["dt"][-1]
        self.assert_silent(self.on_mesh(self.GRID, self.GRID), steps)
        self.assertGreater(read_table(self.folder / "out/history.csv")["dt"][-1], 5 * short)
        self.assert_silent(self.on_mesh(self.GRID, [0, 0.005, 0.02, 0.06, 0.15, 0.3]), steps)

    def test_cells_drop_a_degree(self):
        case = self.on_mesh(self.GRID, [0, 0.125])
        self.assert_warns(case, "dropped a degree", "order 4",
                          arguments=AT_START + settings("scheme.order=4", "scheme.method=fv"))
        self.assert_silent(case, AT_START + settings("scheme.order=1"))

    def test_a_solid_is_limited(self):
        rough = edit("if x < 0.5", "if math.sin(40 * x) * math.sin(40 * y) < 0")
        self.assert_silent(rough, settings("time.max_steps=2"))
        warnings = self.warnings(rough, settings("time.max_steps=2", "material.mu=nil",
                                                 "scheme.method=fv"))
        self.assertIn("most cells of the solid are limited", warnings[-1])

    def test_cells_keep_falling_back(self):
        cold = edit("if x < 0.5", "do return { rho = 1, v = {-1, 0}, p = 1e-9 } end if x < 0.5")
        arguments = settings("material.mu=0", "scheme.motion=eulerian", "time.stop=0.3",
                             "scheme.reconstruction=central", "scheme.order=3")
        self.assert_warns(cold, "keep falling back", arguments=arguments)
        self.assert_silent(TUBE, ())


if __name__ == "__main__":
    unittest.main()
