"""Cases with contact, spall and cavitation."""

import meshio
import numpy as np
from program import ProgramTest, read_summary, read_table, settings

BLOCK = """\
mesh = { box = {0, 1, 0, 1}, size = 0.25 }
material = { rho0 = 1, E = 1, nu = 0.3 }
initial = { rho = 1, p = 0 }
boundary = { default = "free" }
contact = { obstacles = {
  floor = { point = {0, 0}, normal = {0, 1}, friction = 0.2 },
  ball = { centre = {0.4, 1.5}, radius = 0.5, mass = 0.5, velocity = {0, -0.01} },
} }
time = { stop = 2 }
"""

# A cube lands on its corner.
CORNER = """\
mesh = { box = {0, 1, 0, 1, 0, 1}, size = 0.5 }
material = { rho0 = 1, E = 1, nu = 0.3, plasticity = { yield = 0.001, hardening = 0.005 } }
initial = { rho = 1, p = 0, v = {-0.002, -0.002, -0.002} }
boundary = { default = "free" }
contact = { obstacles = { floor = { point = {0, 0, 0}, normal = {1, 1, 1} } } }
time = { stop = 10 }
output = { tracers = { tip = {0, 0, 0} } }
"""

# Two unit squares, of the regions 1 and 2, with a gap of 0.02 between them.
TWO_SQUARES = """\
$MeshFormat\n2.2 0 8\n$EndMeshFormat
$Nodes\n8
1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n5 1.02 0 0\n6 2.02 0 0\n7 2.02 1 0\n8 1.02 1 0
$EndNodes
$Elements\n4
1 2 2 1 1 1 2 3\n2 2 2 1 1 1 3 4\n3 2 2 2 2 5 6 7\n4 2 2 2 2 5 7 8
$EndElements
"""

COLLISION = """\
mesh = { file = "two.msh" }
local solid = { rho0 = 1, E = 1, nu = 0 }
materials = { ["1"] = solid, ["2"] = solid }
function initial(x, y) return { rho = 1, p = 0, v = { x < 1.01 and 0.01 or 0, 0 } } end
boundary = { default = "free" }
time = { stop = 5 }
"""


class Contact(ProgramTest):
    def test_obstacles_report_their_forces_and_their_motion(self):
        out = self.run_case(BLOCK)
        self.assertEqual(read_summary(out)["warnings"], [])
        history, forces, ball = (read_table(out / f"{name}.csv")
                                 for name in ("history", "forces", "obstacle_ball"))
        impulses = {name: np.dot(forces[f"{name}_y"], np.diff(history["t"]))
                    for name in ("ball", "floor")}
        self.assertGreater(impulses["ball"], 1e-3)
        self.assertAlmostEqual(impulses["ball"], 0.5 * (ball["v"][-1] + 0.01), 14)
        self.assertAlmostEqual(sum(impulses.values()), -history["momentum_y"][-1], 14)
        self.assertEqual((ball["x"][0], ball["y"][0]), (0.4, 1.5))
        self.assertFalse((out / "obstacle_floor.csv").exists())

    def test_a_corner_is_stopped_from_its_first_touch(self):
        out = self.run_case(CORNER)
        tip, forces = read_table(out / "tracer_tip.csv"), read_table(out / "forces.csv")
        self.assertLess(forces["floor_x"][0], 0)
        self.assertGreater(min(map(sum, zip(tip["x"], tip["y"], tip["z"]))) / 3**0.5, -0.01 * 0.5)

    def test_solids_touch_unless_told_not_to_and_report_it(self):
        (self.folder / "two.msh").write_text(TWO_SQUARES)
        out = self.run_case(COLLISION)
        self.assertEqual(read_summary(out)["warnings"], [])
        left, right, contact = (read_table(out / f"{name}.csv")
                                for name in ("history_1", "history_2", "contact"))
        self.assertGreater(right["momentum_x"][-1], 0.009)
        for body in (left, right):
            np.testing.assert_allclose(body["force_x"][1:] * np.diff(body["t"]),
                                       np.diff(body["momentum_x"]), atol=1e-15)
        middle = np.searchsorted(contact["t"], 3)  # the pressure of impact is rho c v / 2
        self.assertAlmostEqual(contact["pressure"][middle] / 0.005, 1, delta=0.15)
        ghosts = self.run_case(COLLISION, *settings("contact.bodies=false"), out="ghosts")
        self.assertAlmostEqual(read_table(ghosts / "history_2.csv")["momentum_x"][-1], 0, 14)
        self.assertFalse((ghosts / "contact.csv").exists())

    def test_threads_and_restarts_change_no_bit(self):
        whole = self.run_case(BLOCK, "--threads", "2", out="whole")
        parts = self.run_case(BLOCK, *settings("time.max_steps=30"), out="parts")
        self.run_case(BLOCK, "--restart", parts / "checkpoint.h5", out="parts")
        self.assert_same_run(whole, parts)

    def test_bad_obstacles_are_refused_by_name(self):
        for change, *phrases in (("floor.normal={0,0}", "floor.normal", "no length"),
                                 ("floor.normal={0,-1}", "inside contact.obstacles.floor"),
                                 ("ball.radius=0.7", "inside contact.obstacles.ball"),
                                 ("ball.mass=0", "ball.mass"),
                                 ("ball.normal={0,1}", "normal", "radius"),
                                 ("floor.friction=-1", "floor.friction"),
                                 ("xmin={point={0,0},normal={1,0}}", "another name")):
            self.assert_refused(BLOCK, *phrases, arguments=settings(f"contact.obstacles.{change}"))

    def test_a_free_ring_cannot_shrink(self):
        changes = settings("mesh.axisymmetric=true", "contact.obstacles.ball.velocity={-0.01,0}")
        self.assert_refused(BLOCK, "contact.obstacles.ball has a mass", "only along the axis",
                            arguments=changes)

    def test_contact_that_cannot_act_is_refused(self):
        for change, phrase in (("boundary.default=slip_wall", "contact: has no effect"),
                               ("boundary.ymin=free_relaxed", 'does not act on a "free_relaxed"'),
                               ("mesh.periodic=xy", "all sides are periodic"),
                               ("contact.friction=0.1", "only between bodies")):
            self.assert_refused(BLOCK, phrase, arguments=settings(change))

    def test_a_bar_that_is_torn_apart_shows_its_damage(self):
        torn = BLOCK + """contact, initial = nil, nil
            material.spall = 0.005
            function initial(x, y) return { rho = 1, p = 0, v = { 0.05 * (x - 0.5), 0 } } end"""
        cells = meshio.read(self.run_case(torn) / "final.vtu").cell_data
        self.assertEqual(set(cells["damage"][0].ravel()), {0, 1})
        self.assertLess(cells["stress"][0][:, 0].max(), 0.005)

    def test_each_failure_needs_its_kind_of_material(self):
        self.assert_refused(BLOCK, "min_pressure", arguments=settings("material.min_pressure=0"))
        gas = "material={eos={type='ideal_gas',gamma=1.4,cv=1},rho0=1,cs=0,mu=0,spall=1}"
        self.assert_refused(BLOCK, "spall", arguments=settings(gas))
