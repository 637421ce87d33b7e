"""The names that users give, in columns, files and Gmsh files."""

import csv
import json
import os
import random
import unittest

from program import TUBE, ProgramTest, read_summary, read_table, settings

BLOCK = """
mesh = { box = {0, 3, 0, 1}, size = 0.5 }
material = { rho0 = 1, E = 1, nu = 0.3 }
initial = { rho = 1, p = 0, v = {0, -0.01} }
boundary = { default = "free" }
scheme = { order = 1 }
time = { stop = 0.5 }
"""
RESTART = ("--restart", "out/checkpoint.h5")


def strip(names):
    """A Gmsh file with a row of unit squares, each with its own boundary below."""
    count = len(names)
    nodes = [f"{2 * i + j + 1} {i} {j} 0" for i in range(count + 1) for j in (0, 1)]
    elements = []
    for i in range(count):
        a, b, c, d = range(2 * i + 1, 2 * i + 5)
        elements += [f"1 1 {i + 1} {a} {c}", f"2 1 1 {a} {c} {d}", f"2 1 1 {a} {d} {b}"]
    sections = {"PhysicalNames": [f'1 {i + 1} "{name}"' for i, name in enumerate(names)],
                "Nodes": nodes, "Elements": [f"{i + 1} {line}" for i, line in enumerate(elements)]}
    return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" + "".join(
        "\n".join([f"${name}", str(len(lines)), *lines, f"$End{name}\n"])
        for name, lines in sections.items())


def heading(path):
    with open(path, newline="", encoding="utf-8") as file:
        return next(csv.reader(file))


class Names(ProgramTest):
    def test_obstacles_keep_their_own_columns(self):
        out = self.run_case(BLOCK + """
            local function ball(x) return { centre = {x, -0.5}, radius = 0.5 } end
            contact = { obstacles = { ["a,b"] = ball(0.5), a_b = ball(9), ["$x^$"] = ball(2.5) } }
            """)
        forces = read_table(out / "forces.csv")
        self.assertLess(min(forces["a,b_y"]), 0)
        self.assertLess(min(forces["$x^$_y"]), 0)
        self.assertFalse(any(forces["a_b_y"]))

    def test_any_names_of_boundaries_reach_the_columns_and_survive_a_restart(self):
        """The heading is tens of kilobytes long."""
        chance = random.Random(3)
        names = sorted({"".join(chance.choices("a_,;.\"'$=+-@ \té\\", k=chance.randint(1, 30)))
                        for _ in range(500)} | {"$EndPhysicalNames", "=1+1", "'=1+1"})
        self.write_case(strip(names), "a.msh")
        self.assertEqual(list(json.loads(self.hprale("mesh", "a.msh"))["boundaries"])[:-1], names)
        case = """
            mesh = { file = "a.msh" }
            material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 1 }, rho0 = 1, cs = 0,
                         mu = 0 }
            initial = { rho = 1, p = 2 }
            boundary = { default = "slip_wall" }
            scheme = { order = 1 }
            time = { stop = 100, max_steps = 4 }
            """
        whole = self.run_case(case, out="whole")
        as_text = ["'" + name if name[0] in "=+-@\t'" else name for name in names]
        self.assertEqual(heading(whole / "forces.csv")[2:-3:3], [name + "_y" for name in as_text])
        forces = read_table(whole / "forces.csv")
        for name in as_text:
            self.assertAlmostEqual(forces[name + "_y"][-1], -2, 12)
        self.run_case(case, *settings("time.max_steps=2"))
        self.assert_same_run(whole, self.run_case(case, *RESTART))

    def test_an_obstacles_name_must_suit_a_file(self):
        for name in ("a/b", r"a\nnotes.txt", "a" * 300, ""):
            self.assert_refused(BLOCK + f"""contact = {{ obstacles = {{ ["{name}"] =
                {{ point = {{0, 0}}, normal = {{0, 1}}, velocity = {{0, 1}} }} }} }}""",
                                "contact.obstacles", "cannot be part of a file's name")

    def test_materials_never_share_a_file(self):
        out = self.run_case(BLOCK + """
            mesh.regions = { ["2"] = {0, 1, 0, 1}, ["a/b"] = {1, 3, 0, 1} }
            materials, material = { ["2"] = material, ["a/b"] = material }, nil
            """)
        self.assertAlmostEqual(read_table(out / "history_2.csv")["mass"][-1], 1, 12)
        self.assertAlmostEqual(read_table(out / "history_2_.csv")["mass"][-1], 2, 12)

    def test_a_path_of_any_bytes_gives_valid_json(self):
        path = self.write_case(TUBE, os.fsdecode(b"caf\xe9 \xc3\xa9.lua"))
        self.hprale("run", path, "-o", "out", *settings("time.max_steps=1"))
        self.assertEqual(read_summary(self.folder / "out")["case"], "caf\ufffd é.lua")


if __name__ == "__main__":
    unittest.main()
