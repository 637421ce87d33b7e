"""Cases with several materials, and fluids as a handbook gives them."""

import subprocess
import sys
import unittest

import meshio
import numpy as np
from program import PLOT, ProgramTest, read_summary, read_table, settings

PLUG = """\
mesh = { box = {0, 1, 0, 0.2}, size = 0.1, regions = { plug = {0.4, 0.6, 0, 0.2} } }
local gas = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = 0, mu = 0,
              scalars = { "dye" } }
materials = { plug = { rho0 = 1000, E = 1e4, nu = 0.3 }, default = gas }
function initial(x, y, z, name)
  if name == "plug" then return { rho = 1000, p = 1 } end
  return { rho = 1, p = x < 0.5 and 1.1 or 1, dye = x < 0.5 and 1 or 0 }
end
boundary = { default = "slip_wall" }
time = { stop = 0.5 }
output = { lines = { axis = { from = {0.05, 0.1}, to = {0.95, 0.1}, points = 3 } } }
"""

BLOCKS = """\
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 1, 1}; Rectangle(2) = {1, 0.2, 0, 1, 0.5};
%s
Physical Surface("left", 3) = {1}; Physical Surface(7) = {2};
"""
TWO_BLOCKS = """\
mesh = { file = "blocks.msh" }
materials = { left = { rho0 = 1, E = 1, nu = 0.3 }, [7] = { rho0 = 2, E = 1, nu = 0.3 } }
function exact(x, y, z, t, name) return { rho = materials[name].rho0, p = 0 } end
initial = exact
boundary = { default = "free" }
time = { stop = 0.01 }
"""


class Materials(ProgramTest):
    def test_each_material_has_its_history_its_tag_and_its_method(self):
        out = self.run_case(PLUG)
        summary = read_summary(out)
        self.assertEqual((summary["method"], summary["warnings"]), ("mixed", []))
        self.assertEqual(summary["materials"], {"default": {"tag": 2, "method": "fv"},
                                                "plug": {"tag": 1, "method": "dg"}})
        plug, gas, whole = (read_table(out / f"history{name}.csv")
                            for name in ("_plug", "_default", ""))
        np.testing.assert_allclose(np.add(plug["energy"], gas["energy"]), whole["energy"], 1e-14)
        self.assertAlmostEqual(plug["mass"][-1], 40, 11)
        self.assertAlmostEqual(plug["force_x"][-1], 0.1 * 0.2, 3)
        self.assertAlmostEqual(plug["momentum_x"][-1], 0.1 * 0.2 * 0.5, 4)
        line = read_table(out / "line_axis.csv")
        self.assertEqual(line["material"], [2, 1, 2])
        np.testing.assert_allclose(line["dye"], [1, 0, 0], atol=1e-12)
        cells = meshio.read(out / "final.vtu").cell_data
        np.testing.assert_array_equal(cells["material"][0] == 1, cells["rho"][0] > 100)

    def test_a_restart_is_exact_and_knows_each_material(self):
        whole = self.run_case(PLUG, out="whole")
        self.run_case(PLUG, *settings("time.max_steps=20"))
        restart = ("--restart", "out/checkpoint.h5")
        self.run_case(PLUG, *restart, *settings("materials.plug.E=2e4"), status=2)
        self.assertIn("another material", self.printed)
        self.assert_same_run(whole, self.run_case(PLUG, *restart))

    def test_slips_are_refused_by_name(self):
        for old, new, *phrases in (
                (", default = gas", ", plugg = gas", "materials.plugg", "plug"),
                (", default = gas", "", "has no material", '"default"'),
                ("{0.4, 0.6,", "{0, 1,", "materials.default", "has no cells"),
                ("0.2} } }", "0.2}, [\"2\"] = {0.5, 0.7, 0, 0.2} } }", "has no material", '"2"'),
                ("nu = 0.3", "nu = 0.7", "materials.plug.nu"),
                ("(x, y, z, name)", "(x, y, name)", '"name" receives z'),
                ("rho = 1000, p = 1", "rho = 1000, p = 1, dye = 1", "materials.plug has no dye")):
            self.assert_refused(PLUG.replace(old, new), *phrases)

    def test_an_interface_that_rolls_up_draws_a_warning(self):
        shear = PLUG[:PLUG.index("materials")].replace("0, 0.2}, size = 0.1", "0, 1}, size = 0.1")
        shear = shear.replace("0.6, 0, 0.2} }", '0.6, 0, 1} }, periodic = "xy"') + """
            materials = { plug = gas, default = gas }
            function initial(x, y, z, name)
              local v = { 0.05 * math.sin(2 * math.pi * y), name == "plug" and 1 or 0 }
              return { rho = 1, p = 1, v = v }
            end
            time = { stop = 0.1 }"""
        self.assertEqual(read_summary(self.run_case(shear))["warnings"], [])
        self.run_case(shear, *settings("time.stop=9", "time.max_steps=300"))
        self.assertIn("rolled up", self.printed)

    def mesh_blocks(self, joint):
        (self.folder / "blocks.geo").write_text(BLOCKS % joint)
        subprocess.run(["gmsh", "-2", "blocks.geo"], cwd=self.folder, check=True,
                       capture_output=True)

    def test_the_advice_for_bodies_that_touch_joins_them(self):
        self.mesh_blocks("")
        [warning] = read_summary(self.run_case(TWO_BLOCKS))["warnings"]
        self.assertIn("without sharing nodes", warning)
        self.mesh_blocks(warning[warning.index("BooleanFragments"):warning.index(" to the Gmsh")])
        out = self.run_case(TWO_BLOCKS)
        self.assertEqual(read_summary(out)["warnings"], [])
        self.assertLess(read_summary(out)["error_l2"]["rho"], 1e-12)
        self.assertAlmostEqual(read_table(out / "history_7.csv")["mass"][0], 1, 12)

    def test_pictures_show_the_materials(self):
        out = self.run_case(PLUG, *settings("time.max_steps=3"))

        def plot(*arguments):
            return subprocess.run([sys.executable, PLOT, out, *arguments], capture_output=True,
                                  text=True)

        self.assert_mentions(plot().stdout, "material.png", "history_plug.png")
        first = (out / "rho.png").read_bytes()
        plot("--only", "rho", "--hide", "plug")
        self.assertNotEqual((out / "rho.png").read_bytes(), first)
        self.assertIn("default, plug", plot("--hide", "cork").stderr)


WATER = """\
local h = 1e-7
mesh = { box = {0, 6 * h, 0, 3 * h}, size = h, periodic = "y" }
local water = { type = "stiffened_gas", gamma = 1.13, cv = 3700, p_inf = 5.22e8, b = 7.317e-4 }
material = { eos = water, mu = 1e-3, heat = { kappa = 0.6 } }
initial = { p = 1e5, T = 293.15 }
boundary = { default = { type = "no_slip_wall", temperature = 293.15 } }
time = { stop = 2e-9 }
"""


def final_field(out, name):
    return meshio.read(out / "final.vtu").cell_data[name][0]


class Fluids(ProgramTest):
    def test_nothing_happens_to_water_between_walls_of_its_temperature(self):
        out = self.run_case(WATER)
        np.testing.assert_allclose(final_field(out, "rho"), 998.2, 1e-4)
        np.testing.assert_allclose(final_field(out, "temperature"), 293.15, 1e-10)
        np.testing.assert_allclose(final_field(out, "pressure"), 1e5, 1e-6)

    def test_each_material_has_its_own_state_at_a_temperature(self):
        case = PLUG.replace("{ rho0 = 1000, E = 1e4, nu = 0.3 }",
                            '{ eos = { type = "ideal_gas", gamma = 2, cv = 4 } }')
        case = case[:case.index("function initial")] + case[case.index("boundary"):]
        for state in ("{ p = 2, T = 0.5 }", "function(x) return x < 0.2 and { rho = 4, T = 0.5 } "
                                            "or { p = 2, T = 0.5 } end"):
            out = self.run_case(f"{case}initial = {state}", out=f"out{len(state)}")
            np.testing.assert_allclose(final_field(out, "temperature"), 0.5, 1e-12)
            np.testing.assert_allclose(final_field(out, "rho"),
                                       np.where(final_field(out, "material") == 1, 1, 4), 1e-12)

    def test_a_cavity_is_as_warm_as_its_liquid(self):
        out = self.run_case(WATER, *settings(
            "material.min_pressure=2300", "initial.v={20, 0}", "time.stop=3e-10",
            'boundary={default="slip_wall"}'))
        self.assertLess(final_field(out, "rho").min(), 980)
        np.testing.assert_allclose(final_field(out, "temperature"), 293.15, atol=4)

    def test_constants_that_make_no_sense_are_refused_by_name(self):
        paste = 'material.mu={type="herschel_bulkley", consistency=1, %s}'
        for setting, *phrases in (
                ("initial.T=-20", "initial.T"), ("initial.rho=998", "exactly one"),
                ("initial={T=293}", "initial.rho"), ("initial.p=-6e8", "initial.T", "p = -6e+08"),
                ("initial={rho=1400, T=293}", "rho = 1400"),
                ("material.eos.b=-1", "material.eos.b"),
                ("material.cs=0", "material.mu", "leave cs out"),
                ("material.heat.prandtl=7", "kappa", "prandtl"),
                ("material.heat={prandtl=0}", "material.heat.prandtl"),
                ('material.mu={type="sutherland", mu0=1, T0=1, S=-1}', "material.mu.S"),
                ("material.mu=1e300", "material.mu"), (paste % "n=100", "n is 100"),
                (paste % "n=0", "material.mu.n"), (paste % "yield=-1", "material.mu.yield"),
                ("initial.A={{1, 0.1, 0}, {0, 1, 0}, {0, 0, 1}}", "cs is given")):
            with self.subTest(setting):
                self.assert_refused(WATER, *phrases, arguments=settings(setting))


if __name__ == "__main__":
    unittest.main()
