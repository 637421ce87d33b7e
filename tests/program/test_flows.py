"""Gauges, forces, flows and surfaces, and the keys of open sides, heated walls and body forces."""

import subprocess
import sys

import numpy as np

from program import PLOT, TUBE, ProgramTest, read_summary, read_table, settings

GAUGED = TUBE + "output.gauges = { middle = {0.6, 0.125} }\n"
FED = GAUGED + """
boundary.xmin = { type = "reservoir", state = { rho = 1, p = 1.2 } }
boundary.xmax = { type = "pressure", pressure = function(x, y, z, t) return 0.1 + t end }
boundary.ymin = "transmissive"
forces = { gravity = {0, -0.1}, damping = 0.1 }
"""

# Gas between a wall that stands at T = 1 and one that slides at T = 1.2. Its heating is negligible.
COUETTE = """
mesh = { box = {0, 0.75, 0, 1}, size = 0.25, periodic = "x" }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = 1, mu = 0.05,
             heat = { alpha = 2, T0 = 1, kappa = 0.2 } }
function initial(x, y) return { rho = 1 / (1 + 0.2 * y), p = 1, v = { 0.01 * y, 0 } } end
boundary = { ymin = { type = "no_slip_wall", temperature = 1 },
             ymax = { type = "no_slip_wall", temperature = 1.2, velocity = {0.01, 0} } }
time = { stop = 6 }
output = { surfaces = { "ymin", "ymax", "xmin" } }
"""
PIPE = """
mesh = { box = {0, 0.5, 0, 1}, size = 0.25 }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = 0, mu = 0 }
initial = { rho = 1, p = 1 }
boundary = { ymin = { type = "inflow", temperature = 0.8,
                      mass_flow = function(x, y, z, t) return 0.01 + 0.01 * t end },
             ymax = { type = "pressure", pressure = 1 }, default = "slip_wall" }
time = { stop = 3 }
output = { surfaces = { "ymin", "ymax" } }
"""
PLATE = """
mesh = { box = {0, 1, 0, 0.5}, size = 0.25, periodic = "y" }
material = { eos = { type = "godunov_romenski", c0 = 1, cv = 1e-3, T0 = 1, alpha = 1, beta = 3,
                     gamma = 0.1 },
             rho0 = 1, cs = 0.5, heat = { alpha = 0.03, T0 = 1, kappa = 2e-4 } }
initial = { rho = 1, s = 0 }
boundary = { xmin = { type = "traction", pressure = function() return 1e-5 end, heat_flux = 2e-5 },
             xmax = { type = "free", temperature = function() return 1 end } }
scheme = { order = 2 }
time = { stop = 15 }
output = { surfaces = { "xmin" }, lines = { a = { from = {0.1, 0.2}, to = {0.9, 0.2} } } }
"""


class Flows(ProgramTest):
    def test_a_gauge_reads_what_a_line_reads_there(self):
        out = self.run_case(GAUGED)
        gauge, line = read_table(out / "gauge_middle.csv"), read_table(out / "line_axis.csv")
        self.assertEqual(list(gauge), ["t", *line])
        self.assertEqual(gauge["t"], read_table(out / "history.csv")["t"])
        np.testing.assert_allclose([gauge[name][-1] for name in line],
                                   [line[name][12] for name in line], atol=1e-12)

    def test_a_gauge_outside_the_mesh_draws_a_warning(self):
        out = self.run_case(TUBE + "output.gauges = { lost = {2, 0} }")
        self.assert_mentions(read_summary(out)["warnings"][0], "output.gauges.lost", "outside")
        self.assertTrue(np.isnan(read_table(out / "gauge_lost.csv")["p"]).all())

    def test_the_forces_balance_the_change_of_momentum(self):
        out = self.run_case(FED + "forces = nil")
        forces, history = read_table(out / "forces.csv"), read_table(out / "history.csv")
        self.assertEqual(forces["t"], history["t"][1:])
        for axis in "xy":
            total = sum(np.array(forces[f"{side}_{axis}"])
                        for side in ("xmin", "xmax", "ymin", "ymax"))
            np.testing.assert_allclose(-total * history["dt"][1:],
                                       np.diff(history[f"momentum_{axis}"]), atol=1e-15)

    def test_a_wall_has_the_friction_and_the_heat_flux_of_couette(self):
        out = self.run_case(COUETTE)
        flows = read_table(out / "flows.csv")
        for side, sign in (("ymin", 1), ("ymax", -1)):
            wall = read_table(out / f"surface_{side}.csv")
            np.testing.assert_allclose(np.diff(wall["x"]), [0.25, 0.25], atol=0.01)
            np.testing.assert_allclose(wall["pressure"], 1, rtol=0.002)
            np.testing.assert_allclose(wall["friction_x"], sign * 0.05 * 0.01, rtol=0.02)
            np.testing.assert_allclose(wall["heat_flux"], -sign * 0.2 * 0.2, rtol=0.02)
            self.assertAlmostEqual(np.dot(wall["heat_flux"], wall["area"]),
                                   flows[f"{side}_heat"][-1], 14)
            self.assertAlmostEqual(np.dot(wall["traction_y"], wall["area"]),
                                   read_table(out / "forces.csv")[f"{side}_y"][-1], 14)
        for name in ("surface_ymin", "flows"):
            subprocess.run([sys.executable, PLOT, out, "--only", name], check=True,
                           capture_output=True)
            self.assertGreater((out / f"{name}.png").stat().st_size, 5000)

    def test_an_inflow_passes_its_mass_flow_and_the_flows_balance_the_mass(self):
        for change in ("scheme.method=fv", "scheme.method=dg", "mesh.axisymmetric=true",
                       "mesh.box={0, 0.5, 0, 1, 0, 0.5}"):
            with self.subTest(change):
                out = self.run_case(PIPE, *settings(change))
                flows, history = read_table(out / "flows.csv"), read_table(out / "history.csv")
                dt = np.array(history["dt"][1:])
                np.testing.assert_allclose(flows["ymin_mass"], 0.01 + 0.01 * (flows["t"] - dt / 2),
                                           rtol=1e-3)
                np.testing.assert_allclose(np.add(flows["ymin_mass"], flows["ymax_mass"]) * dt,
                                           np.diff(history["mass"]), atol=1e-14)
                np.testing.assert_allclose(read_table(out / "surface_ymax.csv")["pressure"], 1,
                                           atol=1e-3)

    def test_heat_passes_between_a_loaded_and_a_free_surface(self):
        out = self.run_case(PLATE)
        line, surface = read_table(out / "line_a.csv"), read_table(out / "surface_xmin.csv")
        np.testing.assert_allclose(line["T"], 1.1 - 0.1 * np.array(line["x"]), atol=0.002)
        np.testing.assert_allclose([surface["pressure"], surface["heat_flux"]],
                                   [[1e-5] * 2, [2e-5] * 2], rtol=1e-6)

    def test_a_restart_leaves_no_trace(self):
        whole = self.run_case(FED, out="whole")
        parts = self.run_case(FED, *settings("time.max_steps=7"), out="parts")
        self.run_case(FED, "--restart", parts / "checkpoint.h5", out="parts")
        self.assert_same_run(whole, parts)

    def test_a_restart_may_add_a_gauge(self):
        out = self.run_case(GAUGED, *settings("time.max_steps=7"))
        self.run_case(GAUGED + "output.gauges.ahead = {0.9, 0.1}",
                      "--restart", out / "checkpoint.h5")
        times = read_table(out / "history.csv")["t"]
        self.assertEqual(read_table(out / "gauge_middle.csv")["t"], times)
        self.assertEqual(read_table(out / "gauge_ahead.csv")["t"], times[7:])

    def test_a_users_own_forces_are_left_alone(self):
        self.write_case("mine", "out/forces.csv")
        out = self.run_case(TUBE, status=4)
        self.assertEqual((out / "forces.csv").read_text(), "mine")
        self.assert_mentions(self.printed, "forces.csv", "did not write it")

    def test_both_are_drawn(self):
        out = self.run_case(GAUGED + "output.gauges.lost = {2, 0}")
        for name in ("gauge_middle", "gauge_lost", "forces"):
            subprocess.run([sys.executable, PLOT, out, "--only", name], check=True,
                           capture_output=True)
            self.assertGreater((out / f"{name}.png").stat().st_size, 5000)

    def test_bad_values_are_refused(self):
        solid = ("material = nil initial = nil material = { rho0 = 1, E = 1, nu = 0.3 }\n"
                 "initial = { rho = 1, p = 0 }\n")
        for text, *phrases in (
            ('boundary.xmax = "pressure"', "boundary.xmax", "needs a pressure"),
            ('boundary.xmin = "reservoir"', "boundary.xmin", "needs a state"),
            ('boundary.xmin = { type = "slip_wall", temperature = 1 }', "material.heat"),
            ('boundary.xmin = { type = "inflow", temperature = 1 }', "needs a velocity"),
            ('boundary.xmin = { type = "inflow", mass_flow = 1 }', "no temperature"),
            ('boundary.xmin = { type = "inflow", mass_flow = 1, velocity = {1, 0} }', "mass_flow"),
            ('output.surfaces = { "xmn" }', "output.surfaces", "xmin"),
            ('output.surfaces = { xmin = true }', "output.surfaces", "a list"),
            ("forces = { gravity = 9.81 }", "forces.gravity"),
            ("forces = { damping = -1 }", "forces.damping"),
            ("output.gauges = { a = 1 }", "output.gauges.a"),
            (solid + 'boundary.xmax = { type = "pressure", pressure = 1 }', "use a traction"),
        ):
            self.assert_refused(TUBE + text, *phrases)
