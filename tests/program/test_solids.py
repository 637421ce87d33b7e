"""What a case and its output have for solids: E and nu, displacements, stresses and energies."""

import math
import unittest

import meshio
import numpy as np
from program import ProgramTest, read_summary, read_table, settings

# A standing pressure wave between walls, for half a period.
YOUNG, POISSON, DENSITY, SPEED = 200e9, 0.3, 8000, 0.1
MODULUS = YOUNG * (1 - POISSON) / ((1 + POISSON) * (1 - 2 * POISSON))
SOUND = math.sqrt(MODULUS / DENSITY)
WAVE = f"""
mesh = {{ box = {{0, 1, 0, 0.25}}, size = 0.05 }}
material = {{ rho0 = {DENSITY}, E = {YOUNG}, nu = {POISSON} }}
function initial(x)
  return {{ rho = material.rho0, p = 0, v = {{ {SPEED} * math.sin(math.pi * x), 0 }} }}
end
boundary = {{ default = "slip_wall" }}
scheme = {{ motion = "lagrangian" }}
time = {{ stop = {1 / SOUND} }}
output = {{ every = {0.5 / SOUND}, tracers = {{ inner = {{0.3, 0.1, 0}}, corner = {{0, 0, 0}} }} }}
"""
IN_3D = settings("mesh={ box = {0, 1, 0, 0.25, 0, 0.25}, size = 0.07 }")


class Solids(ProgramTest):
    def check_wave(self, out, area):
        history = {name: np.array(column)
                   for name, column in read_table(out / "history.csv").items()}
        phase = np.pi * SOUND * history["t"]
        energy = area * DENSITY * SPEED**2 / 4
        np.testing.assert_allclose(history["elastic_energy"] / energy, np.sin(phase)**2, atol=5e-3)
        np.testing.assert_allclose(history["elastic_energy"] + history["kinetic_energy"], energy,
                                   rtol=5e-3)
        for name, x in (("inner", 0.3), ("corner", 0)):
            tracer = read_table(out / f"tracer_{name}.csv")
            stress = np.array(tracer["stress_xx"])
            for column, part in (("stress_yy", 0.3 / 0.7), ("stress_zz", 0.3 / 0.7),
                                 ("stress_xy", 0), ("stress_xz", 0), ("stress_yz", 0)):
                np.testing.assert_allclose(tracer[column], part * stress,
                                           atol=0.02 * abs(stress).max(), err_msg=column)
            np.testing.assert_allclose(tracer["sigma_I"], 0.4 / 0.7 * abs(stress),
                                       atol=0.02 * abs(stress).max())
            np.testing.assert_allclose(stress / (DENSITY * SOUND * SPEED),
                                       np.cos(np.pi * x) * np.sin(phase), atol=0.02)
        first, later = (meshio.read(out / f"solution_00000{i}.vtu") for i in (0, 1))
        np.testing.assert_array_equal(first.point_data["displacement"], 0)
        np.testing.assert_array_equal(later.point_data["displacement"], later.points - first.points)
        np.testing.assert_allclose(later.point_data["displacement"] * np.pi * SOUND / SPEED,
                                   np.sin(np.pi * first.points) * [1, 0, 0], atol=0.01)

    def test_a_wave_has_its_speed_stress_displacement_and_energy(self):
        self.check_wave(self.run_case(WAVE), 0.25)
        self.check_wave(self.run_case(WAVE, *IN_3D), 0.25**2)

    def test_displacements_count_from_the_first_mesh_after_a_restart(self):
        self.run_case(WAVE, *settings("time.max_steps=10"))
        self.check_wave(self.run_case(WAVE, "--restart", "out/checkpoint.h5"), 0.25)

    def test_a_yield_stress_bounds_the_deviator(self):
        """The elastic wave would reach sigma_I = 2.7 MPa."""
        flow = "material.plasticity={ yield = 1e6, tau0 = 1e-4, n = 20 }"
        out = self.run_case(WAVE, *settings(flow, f"time.stop={0.4 / SOUND}"))
        intensity = meshio.read(out / "final.vtu").cell_data["sigma_I"][0]
        self.assertAlmostEqual(intensity.max() / 1e6, 1, delta=0.15)

    def test_a_tracer_on_a_surface_that_bends_keeps_its_values(self):
        bend = "function initial(x) return { rho = 8000, p = 0, v = {0, 400 * x * x} } end"
        tracers = "output.tracers={ top = {0.52, 0.25}, bottom = {0.52, 0} }"
        out = self.run_case(WAVE + "initial = nil " + bend,
                            *settings("boundary.default=free", tracers))
        for name in ("top", "bottom"):
            np.testing.assert_allclose(read_table(out / f"tracer_{name}.csv")["rho"], 8000, 0.05)

    def test_a_slow_load_does_hookes_work_and_the_body_stores_it(self):
        load = 1e7
        press = f"""
        initial = nil
        local function ramp(x, y, z, t)
          local s = math.min(t * {SOUND} / 16, 1)
          return {load} * (s - math.sin(2 * math.pi * s) / (2 * math.pi))
        end
        boundary.xmax = {{ type = "traction", pressure = ramp }}
        initial = {{ rho = {DENSITY}, p = 0 }}
        """
        out = self.run_case(WAVE + press, *settings(f"time.stop={20 / SOUND}", "mesh.size=0.125",
                                                    "output=nil"))
        history = read_table(out / "history.csv")
        work = 0.25 * load**2 / (2 * MODULUS)
        for name in ("external_work", "elastic_energy"):
            self.assertAlmostEqual(history[name][-1] / work, 1, delta=2e-3, msg=name)
        np.testing.assert_allclose(history["external_work"], history["energy"], atol=1e-6 * work)

    def test_nonsense_is_refused_by_name(self):
        for setting, *phrases in (
            ("nu=0.5", "material.nu", "below 0.5"), ("nu=-1", "material.nu", "above -1"),
            ("E=0", "material.E", "positive"), ("E=nil", "material.E", "missing"),
            ("nu=nil", "material.nu", "missing"), ("cs=3000", "material.cs", "E and nu"),
            ("eos={ type = 'ideal_gas' }", "material.eos", "E and nu"),
            ("heat={ alpha = 1, T0 = 1, kappa = 1 }", "material.heat", "temperature"),
        ):
            self.assert_refused(WAVE, *phrases, arguments=settings(f"material.{setting}"))


# A block that is soft enough to change its shape in a few hundred steps.
BLOCK = """
mesh = { box = {0, 1, 0, 1}, size = 0.34 }
material = { rho0 = 1, E = 1, nu = 0.4 }
initial = { rho = 1, p = 0 }
boundary = { default = "free" }
time = { stop = 1 }
"""
GEOMETRIES = {"plane": (), "rings": ("mesh.axisymmetric=true",),
              "space": ("mesh={ box = {0, 1, 0, 1, 0, 1}, size = 0.5 }",)}


class TotalForce(ProgramTest):
    def pull(self, load, *assignments, **options):
        return self.run_case(BLOCK + f'boundary.ymax = {{ type = "traction", {load} }}',
                             *settings(*assignments), **options)

    def test_the_momentum_grows_by_the_force_while_its_surface_shrinks(self):
        ramp = "function(x, y, z, t) return {0, 0.4 * t} end"
        for name, geometry in GEOMETRIES.items():
            for force, power in (("{0, 0.2}", 1), (ramp, 2)):
                with self.subTest(name, force=force):
                    out = self.pull(f"force = {force}", "time.stop=0.5", *geometry)
                    history = read_table(out / "history.csv")
                    np.testing.assert_allclose(history["momentum_y"],
                                               0.2 * np.array(history["t"])**power, atol=2e-6)

    def test_a_traction_acts_on_the_present_area(self):
        out = self.pull("traction = {0, 0.2}")
        mesh = meshio.read(out / "final.vtu")
        top = mesh.points[np.isclose((mesh.points - mesh.point_data["displacement"])[:, 1], 1)]
        length = np.linalg.norm(np.diff(top[top[:, 0].argsort()], axis=0), axis=1).sum()
        self.assertLess(length, 0.95)
        self.assertAlmostEqual(abs(read_table(out / "forces.csv")["ymax_y"][-1]), 0.2 * length, 3)

    def test_a_restart_is_exact(self):
        whole = self.pull("force = {0.1, 0.2}", out="whole")
        self.pull("force = {0.1, 0.2}", "time.max_steps=20")
        self.assert_same_run(whole, self.run_case(
            BLOCK + 'boundary.ymax = { type = "traction", force = {0.1, 0.2} }',
            "--restart", "out/checkpoint.h5"))

    def test_a_force_and_a_traction_exclude_each_other(self):
        both = 'boundary.ymax = { type = "traction", force = {0, 1}, traction = {0, 1} }'
        self.assert_refused(BLOCK + both, "boundary.ymax", "force", "traction")


def gap_to_faces(point, faces):
    """The distance from the nearest face that a point lies over, as a part of that face's size."""
    gaps = [math.inf]
    for corners in faces:
        edges = (corners[1:] - corners[0]).T
        weights = np.linalg.lstsq(edges, point - corners[0], rcond=None)[0]
        if min(*weights, 1 - weights.sum()) > -0.02:
            gaps.append(np.linalg.norm(point - corners[0] - edges @ weights)
                        / np.linalg.norm(edges, axis=0).max())
    return min(gaps)


def faces_at_first_on(mesh, axis):
    """The present corners of the faces that started with the coordinate 1 along an axis."""
    was_there = np.isclose((mesh.points - mesh.point_data["displacement"])[:, axis], 1)
    return [mesh.points[cell[was_there[cell]]] for cell in mesh.cells[0].data
            if was_there[cell].sum() == len(cell) - 1]


class TracersOnBoundaries(ProgramTest):
    def trace(self, case, points, *assignments):
        """Returns the final mesh, and the path of each point."""
        tracers = ", ".join(f"p{k} = {{{x!r}, {y!r}, {z!r}}}" for k, (x, y, z) in enumerate(points))
        out = self.run_case(case, *settings(*assignments, f"output.tracers={{ {tracers} }}"))
        tables = (read_table(out / f"tracer_p{k}.csv") for k in range(len(points)))
        return (meshio.read(out / "final.vtu"),
                [np.array([table[axis] for axis in "xyz"]).T for table in tables])

    def test_they_stay_on_the_surface_and_the_wall_of_a_block_that_is_squashed(self):
        random = np.random.default_rng(1)
        squash = ("initial.v={0, -0.3}", "material.plasticity={ yield = 0.02 }", "time.stop=2",
                  "boundary.ymin=slip_wall")
        for name, geometry in GEOMETRIES.items():
            with self.subTest(name):
                points = random.random((12, 3)) * (1, 1, name == "space")
                points[:8, 0], points[6:, 1] = 1, 0
                mesh, paths = self.trace(BLOCK, points.tolist(), *geometry, *squash)
                self.assertGreater(paths[7][-1, 0], 1.1)
                for path in paths[:8]:
                    self.assertLess(gap_to_faces(path[-1], faces_at_first_on(mesh, 0)), 1.01e-3)
                for path in paths[6:]:
                    np.testing.assert_allclose(path[:, 1], 0, atol=1e-9)

    def test_one_slides_from_face_to_face_round_a_curved_wall(self):
        swirl = """
        mesh = { disc = 1, size = 0.25 }
        material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 1 }, rho0 = 1, cs = 0.1, mu = 0 }
        function initial(x, y) return { rho = 1, p = 2 + (x * x + y * y) / 2, v = {-y, x} } end
        boundary = { outer = "slip_wall" }
        scheme = { motion = "eulerian" }
        time = { stop = 1.5 }
        """
        mesh, (path,) = self.trace(swirl, [(1, 0, 0)])
        rim = mesh.points[np.isclose(np.linalg.norm(mesh.points, axis=1), 1)]
        rim = rim[np.arctan2(rim[:, 1], rim[:, 0]).argsort()]
        faces = np.stack([rim, np.roll(rim, 1, axis=0)], axis=1)
        self.assertLess(max(gap_to_faces(point, faces) for point in path), 1e-8)
        self.assertAlmostEqual(math.atan2(path[-1, 1], path[-1, 0]), 1.5, delta=0.15)


class Methods(ProgramTest):
    FLUID = "material.mu=1e3"
    FINITE_VOLUME_SETTINGS = ("reconstruction=adaptive", "reconstruction=weno",
                              "frame=isoparametric", "source=split")

    def outcome(self, *assignments):
        """Returns the method and the warnings, which are all that a quiet run prints."""
        out = self.run_case(WAVE, "--quiet", *settings("time.max_steps=2", *assignments))
        summary = read_summary(out)
        self.assertEqual(self.printed.splitlines(),
                         [f"hprale: warning: {warning}" for warning in summary["warnings"]])
        return summary["method"], summary["warnings"]

    def test_the_default_follows_from_the_material(self):
        plastic = "material.plasticity={ yield = 1e6, tau0 = 1e-4, n = 20 }"
        self.assertEqual(self.outcome(), ("dg", []))
        self.assertEqual(self.outcome(plastic), ("dg", []))
        self.assertEqual(self.outcome("scheme.frame=rigid", "scheme.source=implicit"), ("dg", []))
        self.assertEqual(self.outcome(self.FLUID), ("dg", []))
        self.assertEqual(self.outcome(self.FLUID, "scheme.method=fv"), ("fv", []))
        self.assertEqual(self.outcome("material.mu=0"), ("fv", []))
        self.assertEqual(self.outcome("material.mu=0", "scheme.method=dg"), ("dg", []))

    def test_finite_volumes_for_a_solid_draw_one_warning(self):
        method, (warning,) = self.outcome("scheme.method=fv")
        self.assertEqual(method, "fv")
        self.assert_mentions(warning, "scheme.method", "creeps")
        self.assertEqual(self.outcome("scheme.preset=paper"), ("fv", []))

    def test_no_other_setting_takes_dg_from_a_solid(self):
        for setting in self.FINITE_VOLUME_SETTINGS:
            self.assert_refused(WAVE, f"scheme.{setting.split('=')[0]}", "default for a solid",
                                arguments=settings(f"scheme.{setting}"))
            self.assertEqual(self.outcome("scheme.method=fv", f"scheme.{setting}")[0], "fv")
            self.assertEqual(self.outcome(self.FLUID, f"scheme.{setting}"), ("fv", []))

    def test_dg_refuses_the_settings_of_finite_volumes(self):
        for setting in ("preset=paper", *self.FINITE_VOLUME_SETTINGS):
            key, value = setting.split("=")
            self.assert_refused(WAVE, f"scheme.{key}", value, "scheme.method",
                                arguments=settings("scheme.method=dg", f"scheme.{setting}"))
        self.assert_refused(WAVE, "scheme.method", "fv, dg", arguments=settings("scheme.method=fe"))

    def test_a_restart_is_exact_with_either_method_and_may_change_it(self):
        for material in ((), (self.FLUID,)):
            for method, other in (("dg", "fv"), ("fv", "dg")):
                with self.subTest(material=material, method=method):
                    chosen = settings(*material, f"scheme.method={method}", "time.max_steps=12")
                    restart = ("--restart", "out/checkpoint.h5")
                    whole = self.run_case(WAVE, *chosen, out="whole")
                    self.run_case(WAVE, *chosen, *settings("time.max_steps=5"))
                    self.assert_same_run(whole, self.run_case(WAVE, *chosen, *restart))
                    out = self.run_case(WAVE, *settings(*material, f"scheme.method={other}",
                                                        "time.max_steps=15"), *restart)
                    self.assertEqual(read_summary(out)["method"], other)


class Definition(ProgramTest):
    def test_what_relaxes_slowly_is_a_solid_in_every_respect(self):
        # A shear wave crosses the mesh in 0.5 / 3101 s.
        case = WAVE + "output.lines = { axis = { from = {0, 0.1}, to = {1, 0.1}, points = 9 } }\n"
        for tau1, is_solid in ((1e6, True), (0.017, True), (0.015, False)):
            with self.subTest(tau1=tau1):
                creeping = f"{case}material.tau1 = {tau1}\n"
                right, wrong = ("spall = 1e9", "min_pressure = -1e9")[::1 if is_solid else -1]
                self.assert_refused(f"{creeping}material.{wrong}", "material." + wrong.split()[0],
                                    "is for a")
                out = self.run_case(f"{creeping}material.{right}", out=f"tau1_{tau1}")
                self.assertEqual("sigma_I" in read_table(out / "line_axis.csv"), is_solid)


if __name__ == "__main__":
    unittest.main()
