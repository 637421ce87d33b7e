"""hprale-convert on Nastran's bulk data."""

import unittest

import numpy as np
from converter import CUBE, ConverterTest
from scipy.spatial.transform import Rotation


def small(name, *fields):
    rows = [fields[start:start + 8] for start in range(0, len(fields), 8)]
    return "".join(f"{name if k == 0 else '':8}" + "".join(f"{word:>8}" for word in row) + "\n"
                   for k, row in enumerate(rows))


def large(name, *fields):
    rows = [fields[start:start + 4] for start in range(0, len(fields), 4)]
    return "".join(f"{name + '*' if k == 0 else f'*A{k}':8}"
                   + f"{''.join(f'{word:>16}' for word in row):64}*A{k + 1}\n"
                   for k, row in enumerate(rows))


def free(name, *fields):
    rows = [",".join(map(str, fields[start:start + 8])) for start in range(0, len(fields), 8)]
    return f"{name}," + ",+\n+,".join(rows) + "\n"


def one_line(name, *fields):
    return ",".join(map(str, [name.lower(), *fields])) + " $ and a comment\n"


def starred(name, *fields):
    return one_line(name + "*", *fields)


def tabbed(name, *fields):
    return free(name, *fields).replace(",", "\t")


def grids(card):
    """A cube of edge 0.1."""
    return "".join(card("GRID", 10 + k, "", *("1.-1" if x else "" for x in point))
                   for k, point in enumerate(CUBE))


BRICK = grids(small) + small("CHEXA", 1, 7, *range(10, 18))


class Nastran(ConverterTest):
    def convert_text(self, text):
        return self.convert(self.write_case(text, "a.bdf"))

    def test_each_form_of_card(self):
        for card in (small, large, free, one_line, starred, tabbed):
            with self.subTest(card.__name__):
                mesh = self.convert_text(
                    "SOL 101\nCEND\nGRID = ALL\nBEGIN BULK\n" + grids(card)
                    + card("CHEXA", 1, 7, *range(10, 18)) + card("MAT1", 1, *["1.+7"] * 9)
                    + card("CQUAD4", 2, 3, 10, 11, 12, 13, "30.0", "0.0") + "ENDDATA\nCHEXA,2\n")
                self.assertAlmostEqual(mesh["measure"], 1e-3, 15)
                self.assertEqual(mesh["region_tags"], {"7": 7})
                self.assertEqual(mesh["boundaries"], {"3": 2, "untagged": 10})

    def test_gmshs_three_forms(self):
        for form in range(3):
            with self.subTest(form):
                self.export("a.bdf", 0, f"Mesh.BdfFieldFormat = {form};")

    def test_coordinate_systems_within_each_other(self):
        """Each corner is given in one of four turned systems, and must land in its place."""
        random = np.random.default_rng(1)
        forms = {"R": lambda x, y, z: (x, y, z),
                 "C": lambda x, y, z: (np.hypot(x, y), np.degrees(np.arctan2(y, x)), z),
                 "S": lambda x, y, z: (np.linalg.norm([x, y, z]),
                                       np.degrees(np.arctan2(np.hypot(x, y), z)),
                                       np.degrees(np.arctan2(y, x)))}
        frames, cards = [("R", np.zeros(3), np.eye(3))], []

        def within(label, point):
            kind, origin, axes = frames[label]
            return [float(value) for value in forms[kind](*axes @ (point - origin))]

        for label, kind in enumerate("CSRC", 1):
            origin, axes = random.normal(size=3), Rotation.from_rotvec(random.normal(size=3))
            frames.append((kind, origin, axes.as_matrix()))
            points = [within(label - 1, origin + offset @ axes.as_matrix())
                      for offset in np.array([[0, 0, 0], [0, 0, 2], [3, 0, 1]])]
            if label < 4:
                cards.append(free(f"CORD2{kind}", label, label - 1, *sum(points, [])))
            else:
                cards += [free("GRID", 100 + k, 3, *point) for k, point in enumerate(points)]
                cards.append(free(f"CORD1{kind}", label, 100, 101, 102))
        for k, point in enumerate(CUBE):
            cards.append(free("GRID", 10 + k, "" if k % 5 == 2 else k % 5, *within(k % 5, point)))
        self.convert_text(free("CHEXA", 1, 7, *range(10, 18)) + "".join(cards[::-1]) + "GRDSET,,2")
        mesh = self.read_output()
        np.testing.assert_allclose(mesh.points[mesh.cells[0].data[0]], CUBE, atol=1e-12)

    def test_includes(self):
        self.write_case(grids(free) + "include 'Other.bdf'\n", "In/Grids.bdf")
        self.write_case(small("CPENTA", 2, 2, 10, 12, 13, 14, 16, 17), "In/Other.bdf")
        mesh = self.convert_text("INCLUDE 'In/\n   Grids.bdf' $ a comment\n"
                                 + small("CPENTA", 1, 1, 10, 11, 12, 14, 15, 16) * 2)
        self.assertAlmostEqual(mesh["measure"], 1e-3, 15)
        self.assertEqual(mesh["regions"], {"1": 3, "2": 3})

    def test_grid_points_on_edges_may_be_blank(self):
        mesh = self.convert_text(grids(small) + small("CTETRA", 1, 1, 10, 11, 13, 14, "", 12, 0))
        self.assertAlmostEqual(mesh["measure"], 1e-3 / 6, 15)
        self.assertIn("1 elements of higher order", self.printed)

    def test_refusals(self):
        for more, phrase in (
            ("INCLUDE 'lost.bdf'", '"lost.bdf" is absent'),
            ("GRID,1,5,0.,0.,0.", "defines coordinate system 5"),
            ("GRID,1,5\nCORD1R,5,1,10,11", "defined by itself"),
            ("GRID,1,5\nCORD2R,5,,0.,0.,0.,0.,0.,1.\n,0.,0.,2.", "on one line"),
            ("GRID,1,5\nCORD2R,5,,1.,0.,0.,1.,0.,1.", "third point"),
            ("GRID,10,,5.", "line 11 of a.bdf: grid point 10 is defined twice"),
            ("GRID 1 0 1. 0. 0.", "neither in columns"),
            ("GRID,1\n=,*1,=,*1.", "replication"),
            ("CHEXA,1,7,17,16,15,14,13,12,11,10", "element 1 is defined twice"),
            ("CHEXA,2,7,10,11,12,13,14,15", "needs 8 grid points"),
            ("CHEXA,2,7,10,11,12,13,14,15,+A\n+B,16,17", "does not continue"),
            ("CTETRA,2,7,10,11,12,99", "no grid point 99"),
            ("CTRIAX6,2,7,10,,11,,12", "CTRIAX6 is not supported"),
            ("BEGIN SUPER=2", "BEGIN SUPER=2 is not supported"),
        ):
            self.assert_not_converted("a.bdf", f"{BRICK}{more}\n", phrase)


if __name__ == "__main__":
    unittest.main()
