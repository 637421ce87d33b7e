"""Regions of cells, in case files and in `hprale mesh`."""

import json
import resource
import subprocess
import unittest

import meshio
import numpy as np
from program import TUBE, ProgramTest, read_table, settings

HALVES = """
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 1, 1};
Rectangle(2) = {1, 0, 0, 2, 1};
Coherence;
MeshSize{:} = 0.4;
Physical Surface("left", 3) = {1};
Physical Surface(8) = {2};
Physical Surface("default", 9) = {1, 2};
"""


class Regions(ProgramTest):
    def test_physical_surfaces_are_listed(self):
        self.write_case(HALVES, "a.geo")
        for options in ("-format msh22", "-format msh40", "-bin", "-part 3"):
            subprocess.run(["gmsh", "-2", "a.geo", *options.split()], cwd=self.folder, check=True,
                           capture_output=True)
            if options == "-format msh22":
                tags = meshio.read(self.folder / "a.msh").cell_data["gmsh:physical"][0]
                expected = {"left": sum(tags == 3), "8": sum(tags == 8), "default": sum(tags == 9)}
            mesh = json.loads(self.hprale("mesh", "a.msh"))
            self.assertEqual(mesh["regions"], expected, options)
            self.assertEqual(mesh["region_tags"], {"left": 3, "8": 8, "default": 9})

    def test_a_repeated_name_gives_way_to_the_tag(self):
        text = ('$MeshFormat\n2.2 0 8\n$EndMeshFormat\n'
                '$PhysicalNames\n2\n2 1 "steel"\n2 2 "steel"\n$EndPhysicalNames\n'
                '$Nodes\n4\n1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n$EndNodes\n'
                '$Elements\n2\n1 2 1 1 1 2 3\n2 2 1 2 1 3 4\n$EndElements\n')
        mesh = json.loads(self.hprale("mesh", self.write_case(text, "a.msh")))
        self.assertEqual(mesh["region_tags"], {"steel": 1, "2": 2})

    def test_cells_conform_to_the_boxes_of_a_case(self):
        out = self.run_case(TUBE + "mesh.regions = { plug = {0.31, 0.47, -1, 0.11} }",
                            *settings("time.max_steps=1"))
        mesh = meshio.read(sorted(out.glob("solution*.vtu"))[0])
        corners = mesh.points[mesh.cells[0].data]
        for axis, plane in ((0, 0.31), (0, 0.47), (1, 0.11)):
            x = corners[..., axis]
            self.assertFalse(np.any((x.min(axis=1) < plane) & (x.max(axis=1) > plane)))

    def test_bad_boxes_are_refused(self):
        for regions, *phrases in (
            ("{ a = {2, 3, 0, 1} }", "mesh.regions.a", "holds no cell"),
            ("{ a = {0.5, 0.2, 0, 1} }", "mesh.regions.a", "from 0.5 to 0.2 in x"),
            ("{ a = {0, 1, 0, 1, 0, 1} }", "mesh.regions.a", "4"),
            ("{ default = {0, 1, 0, 1} }", "mesh.regions.default", "choose another"),
            ("{ {0, 1, 0, 1} }", "mesh.regions"),
        ):
            self.assert_refused(f"{TUBE}mesh.regions = {regions}", *phrases)
        self.assert_refused(TUBE + "mesh = nil mesh = { disc = 1, size = 1, regions = {} }",
                            "needs mesh.box")


GRAINS = """
mesh = { box = {0, 1, 0, 1}, size = 1, regions = {} }
materials = {}
for i = 0, 11 do
  for j = 0, 11 do
    mesh.regions[i .. "_" .. j] = {i / 12, (i + 1) / 12, j / 12, (j + 1) / 12}
    materials[i .. "_" .. j] = { rho0 = 1, E = 3 + (i + j) / 10, nu = 0.3 }
  end
end
function initial(x, y, z, name)
  assert(name == math.floor(12 * x) .. "_" .. math.floor(12 * y))
  return { rho = 1, p = 0, v = {y * y / 100, x * y / 100} }
end
boundary = { default = "free" }
scheme = { order = 2 }
time = { stop = 1, max_steps = 2 }
"""


def limited(kind, size):
    return lambda: resource.setrlimit(kind, (size, size))


class Many(ProgramTest):
    def test_each_of_more_grains_than_open_files_obeys_newtons_law(self):
        out = self.run_case(GRAINS, preexec_fn=limited(resource.RLIMIT_NOFILE, 32))
        paths = list(out.glob("history_*.csv"))
        self.assertEqual(len(paths), 144)
        for history in map(read_table, paths):
            for axis in "xy":
                gained = np.diff(history["momentum_" + axis])
                impulses = np.multiply(history["force_" + axis], history["dt"])[1:]
                self.assertGreater(abs(gained).max(), 1e-12)
                np.testing.assert_allclose(gained, impulses, rtol=0, atol=1e-16)

    def test_each_side_gets_its_own_function_on_every_grain(self):
        loads = """
            for side, p in pairs { xmin = 1e-3, ymin = 2e-3, default = 3e-3 } do
              boundary[side] = { type = "traction", pressure = PRESSURE }
            end"""
        constant = self.run_case(GRAINS + loads.replace("PRESSURE", "p"), out="constant")
        varying = self.run_case(GRAINS + loads.replace("PRESSURE", "function() return p end"))
        for name in ("forces.csv", "history.csv"):
            expected = read_table(constant / name)
            for column, values in read_table(varying / name).items():
                np.testing.assert_allclose(values, expected[column], rtol=0, atol=1e-14)
        self.assertAlmostEqual(read_table(varying / "forces.csv")["ymin_y"][0], -2e-3, 5)

    def test_the_probe_that_is_outside_is_named_among_many(self):
        case = TUBE[:TUBE.index("output")] + """
            local probes = {}
            for i = 100, 199 do probes["p" .. i] = {i / 200, i == 137 and 9 or 0.1} end
            output = { KIND = probes }"""
        self.assert_refused(case.replace("KIND", "tracers"), "tracers.p137", "outside")
        out = self.run_case(case.replace("KIND", "gauges"), *settings("time.max_steps=1"))
        self.assertEqual(self.printed.count("outside the mesh"), 1)
        self.assertIn("gauges.p137", self.printed)
        self.assertAlmostEqual(read_table(out / "gauge_p190.csv")["rho"][0], 0.125, 12)

    def test_the_limits_are_refused(self):
        self.assert_refused(TUBE + """mesh.regions = {}
            for i = 1, 100001 do mesh.regions["r" .. i] = {0, 1, 0, 1} end""",
                            "mesh.regions", "limit is 100000")
        self.assert_refused(TUBE + """materials = {}
            for i = 1, 10001 do materials[i] = material end
            material = nil""", "materials", "10000")

    def test_the_cells_that_regions_add_are_refused_before_they_are_made(self):
        self.run_case(TUBE + """mesh = nil
            mesh = { box = {0, 1, 0, 1, 0, 1}, size = 0.1, regions = {} }
            for i = 1, 25 do
              local a, b = i / 27, (i + 0.5) / 27
              mesh.regions["r" .. i] = {a, b, a, b, a, b}
            end""", status=2, preexec_fn=limited(resource.RLIMIT_AS, 10**9))
        cells = 12 * (2 * 51)**3
        self.assertIn(f"mesh.regions: about {cells:.3g} cells", self.printed)


if __name__ == "__main__":
    unittest.main()
