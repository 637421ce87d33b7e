"""Every key of a case reaches the library, and every output file says what it should."""

import math
import os
import unittest

import meshio
import numpy as np
from program import SOURCE, TUBE, ProgramTest, read_series, read_summary, read_table, settings
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOXML import vtkXMLUnstructuredGridReader

# A linear density profile in a uniform flow, which second order and above keep exactly.
DRIFT = """
parameters = { w = 0 }
mesh = { box = {0, 1, 0, 0.5}, size = 0.2 }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = 0, tau1 = 0 }
function exact(x, y, z, t)
  return { rho = 1 + (x - 2 * t), v = {2, 1, parameters.w}, p = 3 }
end
initial = exact
boundary = { default = { type = "state", state = exact } }
scheme = { reconstruction = "central", motion = "lagrangian" }
time = { stop = 0.05 }
output = {
  every = 0.02,
  lines = { cut = { from = {0, 0.05}, to = {1.2, 0.05}, points = 13 } },
  tracers = { a = {0.5, 0.25} },
}
"""
DRIFT_3D = settings(
    "mesh={ box = {0, 1, 0, 0.5, 0, 1}, size = 0.3 }", "parameters.w=-1", "scheme.order=2",
    "output.lines.cut={ from = {0, 0.3, 0.5}, to = {1.2, 0.3, 0.5}, points = 13 }",
    "output.tracers.a={0.5, 0.25, 0.5}",
)

BLOCK = """
mesh = { box = {0, 1, 0, 0.5}, size = 0.125 }
material = { eos = { type = "mie_gruneisen", c0 = 2, s = 1.5, gamma0 = 2 }, rho0 = 3, cs = 1 }
initial = { rho = 3, p = 0 }
boundary = { default = "free" }
scheme = { order = 2 }
time = { stop = 0.1 }
"""

COMPONENTS = {"rho": 1, "velocity": 3, "pressure": 1, "temperature": 1, "energy": 1, "sigma": 9,
              "stress": 9, "sigma_I": 1, "A": 9, "J": 3}


def fields(folder):
    return {name: data[0] for name, data in meshio.read(folder / "final.vtu").cell_data.items()}


def close(actual, expected, tolerance=1e-9):
    np.testing.assert_allclose(actual, expected, rtol=0, atol=tolerance)


class Files(ProgramTest):
    def check_tables(self, out, w):
        summary = read_summary(out)
        history = read_table(out / "history.csv")
        self.assertEqual(
            ",".join(history), "step,t,dt,mass,momentum_x,momentum_y,momentum_z,energy,"
            "kinetic_energy,xmin,xmax,ymin,ymax,zmin,zmax,elastic_energy,external_work,"
            "plastic_work",
        )
        self.assertEqual(history["step"], list(range(summary["steps"] + 1)))
        self.assertEqual((summary["status"], summary["time"]), ("done", 0.05))
        t = np.array(history["t"])
        close(np.cumsum(history["dt"]), t, 1e-15)
        kinetic = 0.75 * (5 + w * w) / 2
        for name, expected in (
            ("mass", 0.75), ("momentum_x", 1.5), ("momentum_y", 0.75), ("momentum_z", 0.75 * w),
            ("kinetic_energy", kinetic), ("energy", kinetic + 3.75), ("xmin", 2 * t),
            ("xmax", 1 + 2 * t), ("ymin", t), ("ymax", 0.5 + t), ("zmin", w * t),
            ("elastic_energy", 0), ("external_work", 0),
        ):
            close(history[name], expected)

        tracer = read_table(out / "tracer_a.csv")
        self.assertEqual(",".join(tracer), "t,x,y,z,u,v,w,rho,p,T,sigma_xx,sigma_xy,stress_xx")
        self.assertEqual(tracer["t"], history["t"])
        for name, expected in (("rho", 1.5), ("p", 3), ("T", 2), ("stress_xx", -3)):
            close(tracer[name], expected)
        for name, expected in zip("xyuvw", (0.5 + 2 * t, 0.25 + t, 2, 1, w)):
            close(tracer[name], expected)

        # The mesh now spans x = 0.1 to 1.1, so the line loses a point at each end.
        line = read_table(out / "line_cut.csv")
        self.assertEqual(",".join(line), "x,y,z,rho,u,v,w,p,T,sigma_xx,sigma_xy,stress_xx")
        x = np.arange(1, 12) / 10
        expected = {"x": x, "rho": 0.9 + x, "u": 2, "v": 1, "w": w, "p": 3, "T": 3 / (0.9 + x),
                    "sigma_xx": 0, "stress_xx": -3}
        for name in expected:
            close(line[name], expected[name])
        close([summary["error_l2"][name] for name in ("rho", "velocity", "pressure", "sigma")], 0)

    def check_snapshots(self, out):
        series = read_series(out)
        self.assertEqual([time for time, _ in series], [0, 0.02, 0.04, 0.05])
        self.assertEqual(series[-1][1], "final.vtu")
        for time, name in series:
            mesh = meshio.read(out / name)
            centres = mesh.points[mesh.cells[0].data].mean(axis=1)
            self.assertEqual(len(centres), read_summary(out)["cells"])
            close(mesh.cell_data["rho"][0].ravel(), 1 + centres[:, 0] - 2 * time)
            reader = vtkXMLUnstructuredGridReader()
            reader.SetFileName(os.fspath(out / name))
            reader.Update()
            close(vtk_to_numpy(reader.GetOutput().GetPoints().GetData()), mesh.points, 0)
            self.assertEqual(set(mesh.cell_data), set(COMPONENTS))
            for field, components in COMPONENTS.items():
                values = vtk_to_numpy(reader.GetOutput().GetCellData().GetArray(field))
                self.assertEqual(values.dtype, np.float64)
                self.assertEqual(values.size, components * len(centres))
                close(values.ravel(), mesh.cell_data[field][0].ravel(), 0)
        header = (out / "final.vtu").read_bytes()[:4096]
        self.assertIn(b'header_type="UInt64"', header)
        self.assertNotIn(b'format="ascii"', header)

    def test_two_dimensions(self):
        out = self.run_case(DRIFT)
        self.check_tables(out, 0)
        self.check_snapshots(out)

    def test_three_dimensions(self):
        out = self.run_case(DRIFT, *DRIFT_3D)
        self.check_tables(out, -1)
        self.check_snapshots(out)

    def test_the_error_is_the_l2_norm(self):
        offset = "local f = exact function exact(...) local q = f(...) q.p = 5 return q end"
        errors = read_summary(self.run_case(DRIFT + offset))["error_l2"]
        close([errors["rho"], errors["pressure"]], [0, 2 * math.sqrt(0.5)])

    def test_numbers_read_back_exactly(self):
        stop = 0.01 / 3
        out = self.run_case(TUBE, *settings(f"time.stop={stop!r}", f"mesh.box.1={-1 / 7!r}"))
        history = read_table(out / "history.csv")
        self.assertEqual([read_summary(out)["time"], read_series(out)[-1][0]], [stop, stop])
        self.assertEqual([history["t"][-1], history["xmin"][0]], [stop, -1 / 7])

    def test_output_times_that_nearly_coincide_cost_no_tiny_step(self):
        times = settings("output.every=0.03333333333333333", "output.checkpoint_every=0.1",
                         "time.stop=0.30000000000000004")
        out = self.run_case(TUBE, *times)
        close([time for time, _ in read_series(out)], np.arange(10) / 30, 1e-15)
        self.assertGreater(min(read_table(out / "history.csv")["dt"][1:]), 1e-9)


class Materials(ProgramTest):
    def initial_fields(self, *assignments):
        return fields(self.run_case(BLOCK, *settings("time.stop=0", *assignments)))

    def test_equations_of_state(self):
        eta = 1 - 3 / 3.3
        solid = 3 * 4 * eta * (1 - eta) / (1 - 1.5 * eta) ** 2 + 3 * 2 * 0.1
        bulk = 4 - 4 / 3
        for eos, state, pressure, temperature in (
            ("'ideal_gas', gamma = 1.5, cv = 2", "rho = 2, e = 3", 3, 1.5),
            ("'ideal_gas', gamma = 1.5, cv = 2", "rho = 4, s = 2", 8 * math.e, 2 * math.e),
            ("'stiffened_gas', gamma = 3, cv = 2, p_inf = 1", "rho = 2, e = 3", 9, 1.25),
            ("'mie_gruneisen', c0 = 2, s = 1.5, gamma0 = 2", "rho = 3.3, e = 0.1", solid, 0),
            ("'mie_gruneisen', c0 = 2, s = 1.5, gamma0 = 2, cv = 4, T0 = 7", "rho = 3, e = 1",
             6, 7.25),
            ("'mie_gruneisen', c0 = 2, s = 1.5, gamma0 = 2, linear_tension = true",
             "rho = 2.7, e = 0", -1.2, 0),
            ("'godunov_romenski', c0 = 2, cv = 1, T0 = 5, alpha = 1, beta = 3, gamma = 2",
             "rho = 3.3, s = 0", 3.3 * bulk * 1.1 * 0.1, 5 * 1.1**2),
        ):
            with self.subTest(eos):
                cells = self.initial_fields(f"material.eos={{type={eos}}}", f"initial={{{state}}}")
                close(cells["pressure"], pressure)
                close(cells["temperature"], temperature)

    def test_a_distortion_is_given_by_rows(self):
        sheared = "initial.A={{1, 0.1, 0}, {0, 1, 0}, {0, 0, 1}}"
        cells = self.initial_fields(sheared, "material.plasticity={yield = 2, tau0 = 1, n = 10}")
        a = np.array([[1, 0.1, 0], [0, 1, 0], [0, 0, 1]])
        g = a.T @ a
        close(cells["A"][0], a.ravel())
        close(cells["sigma"][0], -3 * (g @ (g - np.trace(g) / 3 * np.eye(3))).ravel())
        close(cells["plastic_rate"], cells["sigma_I"] / 2)

    def test_laws_that_mean_the_same(self):
        heat = "material.heat={ alpha = 2, T0 = 0.5, %s }"
        for first, second in (
            (["material.mu=0.001"], ["material.mu=nil", "material.tau1=0.024"]),
            (["material.mu=0"], ["material.mu=nil", "material.tau1=0"]),
            (["material.mu=nil"], ["material.mu=nil", "material.tau1=inf"]),
            ([heat % "kappa = 0.01"], [heat % "tau2 = 0.005"]),
        ):
            with self.subTest(second):
                runs = [fields(self.run_case(TUBE, *settings("time.stop=0.03", *assignments)))
                        for assignments in (first, second, [])]
                close(runs[0]["stress"], runs[1]["stress"])
                self.assertGreater(np.abs(runs[0]["stress"] - runs[2]["stress"]).max(), 1e-5)

    def test_heat_flux_is_the_last_column(self):
        out = self.run_case(TUBE, *settings(
            "material.heat={ alpha = 2, T0 = 1, kappa = 1 }", "time.stop=0",
            "initial={ rho = 2, p = 3, J = {0.1, 0} }",
        ))
        name, flux = list(read_table(out / "line_axis.csv").items())[-1]
        self.assertEqual(name, "heat_flux_x")
        close(flux, 4 * 1.5 * 0.1)


class Boundaries(ProgramTest):
    def history(self, condition, *assignments):
        out = self.run_case(BLOCK, *settings(f"boundary.xmin={condition}", *assignments))
        return {name: column[-1] for name, column in read_table(out / "history.csv").items()}

    def test_a_load_gives_its_impulse(self):
        for load, impulse in (
            ("pressure = 1e-4", (1, 0)),
            ("pressure = function(x, y, z, t) return 2e-3 * t end", (1, 0)),
            ("traction = {1e-4, 2e-4}", (1, 2)),
            ("pressure = 1e-4, traction = function(x, y) return {0, 4e-4 * y} end", (1, 1)),
        ):
            with self.subTest(load):
                end = self.history(f"{{ type = 'traction', {load} }}")
                close(np.array([end["momentum_x"], end["momentum_y"]]) / 5e-6, impulse, 1e-3)

    def test_walls_move_and_only_a_no_slip_wall_drags(self):
        slip = self.history("{ type = 'piston', velocity = {0.01, 0.01} }")
        stuck = self.history("{ type = 'no_slip_wall', velocity = {0.01, 0.01} }")
        close([slip["xmin"], stuck["xmin"]], 0.001)
        close(slip["momentum_y"], 0, 1e-12)
        close(stuck["momentum_y"], 3 * 1 * 0.01 * 0.5 * 0.1, 4e-4)  # rho cs v, by area and time

    def test_every_type_is_a_different_one(self):
        types = ("transmissive", "slip_wall", "no_slip_wall", "free", "free_relaxed",
                 "{ type = 'state', state = { rho = 3, p = 0.1 } }")
        moving = "initial={ rho = 3, p = 0.01, v = {-0.01, 0.01} }"
        held = "boundary.default={ type = 'traction', pressure = 0.01 }"
        ends = {tuple(self.history(name, moving, held).values()) for name in types}
        self.assertEqual(len(ends), len(types))

    def test_periodic_box_and_disc(self):
        moving = "initial={ rho = 3, p = 0.5, v = {1, 1} }"
        out = self.run_case(BLOCK, *settings("mesh.periodic=xy", "boundary=nil", moving))
        close(fields(out)["pressure"], 0.5)
        disc = settings("mesh={ disc = 2, size = 0.4 }", "boundary={ outer = 'free' }")
        out = self.run_case(BLOCK, *disc)
        close(read_table(out / "history.csv")["mass"], 3 * math.pi * 4, 0.4)


class Schemes(ProgramTest):
    def result(self, *assignments):
        shear = "function initial(x, y) return { rho = 1, v = {y, 0}, p = x < .5 and 2 or 1 } end"
        out = self.run_case(TUBE + "initial = nil " + shear,
                            *settings("time.stop=0.03", *assignments))
        return (out / "final.vtu").read_bytes()

    def test_the_preset_and_keys_beside_it(self):
        spelt_out = ("scheme={ reconstruction = 'weno', frame = 'isoparametric', flux = 'rusanov',"
                     "source = 'implicit', nodal_solver = 'cheng_shu', cfl = 0.5, motion = 'ale',"
                     "fallback = false, remove_rotation = false }")
        for beside in ([], ["scheme.cfl=0.3", "scheme.frame=rigid", "scheme.remove_rotation=true"]):
            self.assertTrue(self.result("scheme={ preset = 'paper' }", *beside)
                            == self.result(spelt_out, *beside))

    def test_a_function_moves_the_mesh(self):
        motion = "scheme.motion = function(x, y, z, t) return {4 * t, 0} end"
        out = self.run_case(BLOCK + motion, *settings("mesh.periodic=xy", "boundary=nil"))
        close(read_table(out / "history.csv")["xmin"][-1], 0.02)

    def test_a_blast_wave_runs_at_every_order(self):
        sedov = (SOURCE / "examples/cases/shocks/sedov.lua").read_text()
        coarse = settings("parameters.size=0.1")
        for order in range(1, 6):
            with self.subTest(order):
                out = self.run_case(sedov, *coarse, *settings(f"scheme.order={order}"))
                line = read_table(out / "line_radius.csv")
                peak = np.argmax(line["rho"])
                close(math.hypot(line["x"][peak], line["y"][peak]), 1, 0.15)


class Failures(ProgramTest):
    def assert_last_good_state(self, out):
        summary = read_summary(out)
        self.assertEqual(summary["status"], "failed")
        self.assertIn(summary["message"], self.printed)
        self.assertRegex(summary["message"], r"cell \d+")
        self.assertEqual(read_table(out / "history.csv")["t"][-1], summary["time"])
        self.assertEqual(read_series(out)[-1][0], summary["time"])
        self.assertTrue(all(np.isfinite(values).all() for values in fields(out).values()))
        self.assertGreater(fields(out)["rho"].min(), 0)
        return summary

    def test_a_mesh_that_is_driven_to_tangle(self):
        squeeze = "scheme.motion = function(x) return { x < 0.45 and 1 or -1, 0 } end"
        out = self.run_case(TUBE + squeeze, status=3)
        self.assertGreater(self.assert_last_good_state(out)["steps"], 0)

    def test_a_solid_that_is_torn_out_of_its_range(self):
        pull = "{ type = 'traction', pressure = function(x, y, z, t) return -100 * t end }"
        out = self.run_case(BLOCK, *settings(f"boundary.xmin={pull}", "time.stop=1"), status=3)
        self.assert_last_good_state(out)

    def test_a_step_below_the_minimum_names_its_cell_and_can_be_rescued(self):
        piston = settings("boundary.xmin={ type = 'piston', velocity = {1.5, 0} }")
        first = read_table(self.run_case(TUBE, *piston) / "history.csv")["dt"][1]
        out = self.run_case(TUBE, *piston, *settings(f"time.min_dt={0.8 * first}"), status=3)
        limit = self.assert_last_good_state(out)["step_limit"]
        self.assertIn(f"cell {limit['cell']}", self.printed)
        self.run_case(TUBE, *piston, "--restart", out / "checkpoint.h5")
        self.assertEqual(read_summary(out)["status"], "done")


if __name__ == "__main__":
    unittest.main()
