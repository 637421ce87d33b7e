"""Gauges, forces.csv, and the keys of open sides, heated walls and body forces."""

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
            ("forces = { gravity = 9.81 }", "forces.gravity"),
            ("forces = { damping = -1 }", "forces.damping"),
            ("output.gauges = { a = 1 }", "output.gauges.a"),
            (solid + 'boundary.xmax = { type = "pressure", pressure = 1 }', "use a traction"),
        ):
            self.assert_refused(TUBE + text, *phrases)
