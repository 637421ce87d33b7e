"""hprale-convert on the files of Abaqus and CalculiX."""

import unittest

from converter import BAR_POINTS, BOTTOM, CUBE, LEFT, SOLIDS, ConverterTest

NODES = "*NODE\n" + "".join(f"{k}, {x}, {y}\n" for k, (x, y, _) in enumerate(BAR_POINTS, 1))
BAR = NODES + "*ELEMENT, TYPE=CPE4R\n1, 1, 2, 6, 5\n2, 2, 3, 7, 6\n3, 3, 4, 8, 7\n"
ASSEMBLY = """\
*Heading
** As Abaqus/CAE writes it, in plane strain.
*Part, name=Plate
*Node
  11, 0., 0.
  12, 1., 0.
  13, 2.0D0, 0.
  21, 0., 1.
  22, 1., 1.
  23, 2., 1.
*Element, type=CPE4R
5, 11, 12, 22, 21
*ELEMENT, TYPE=CPE3, ELSET=Tip
6, 12, 13,
   23
7, 12, 23, 22
*Elset, elset=_PickedSet2, internal, generate
5, 7, 1
*Solid Section, elset=_pickedset2, material=Steel
,
*End Part
*Assembly, name=Assembly
*Instance, name=A, part=Plate
*End Instance
*Instance, name=B, part=plate
  10., 0., 0.
  10., 0., 0., 10., 0., 1., 90.
*End Instance
*Include, input=sets.inp
*End Assembly
"""
SETS = """\
*Nset, nset="Held, firmly", instance=B
11, 12,
*Nset, nset=Probe, instance=A
22
*Elset, elset=_Load_S2, internal, instance=A
6,
*Surface, type=ELEMENT, name=Load
_Load_S2, S2
*Surface, name=Around
A.Tip,
"""


class Abaqus(ConverterTest):
    def test_an_abaqus_assembly(self):
        self.write_case(SETS.replace("\n", "\r\n").encode("utf-16"), "sets.inp")
        mesh = self.convert(self.write_case(ASSEMBLY, "a.inp"))
        self.assertIn('"Probe" has neither cells nor boundary faces', self.printed)
        self.assertEqual(mesh["regions"], {"A.Tip": 2, "A._PickedSet2": 4, "B.Tip": 2,
                                           "B._PickedSet2": 4, "Steel": 8})
        self.assertEqual(mesh["boundaries"],
                         {"Held, firmly": 1, "Load": 1, "Around": 3, "untagged": 8})
        corners = self.corners_by_group()
        self.assertEqual(corners["Held, firmly"], {(10, 0, 0), (10, 1, 0)})
        self.assertEqual(corners["Load"], {(2, 0, 0), (2, 1, 0)})

    def test_abaqus_faces_are_those_of_its_manual(self):
        manual = {"C3D4": "123 142 243 341", "C3D5": "1234 152 253 354 451",
                  "C3D6": "123 465 1452 2563 3641", "C3D8R": "1234 5876 1562 2673 3784 4851"}
        text, expected = "", {}
        for index, (kind, corners) in enumerate(zip(manual, SOLIDS.values()), 1):
            points = CUBE[corners] + [2 * index, 0, 0]
            labels = [str(10 * index + k) for k in range(len(points))]
            text += "*Node\n" + "".join(f"{label}, {x}, {y}, {z}\n"
                                        for label, (x, y, z) in zip(labels, points))
            text += f"*Element, type={kind}, elset={kind}\n{index}, {', '.join(labels)}\n"
            for number, face in enumerate(manual[kind].split(), 1):
                text += f"*Surface, name={kind}S{number}\n{index}, S{number}\n"
                expected[f"{kind}S{number}"] = {tuple(points[int(k) - 1]) for k in face}
        self.convert(self.write_case(text, "a.inp"))
        self.assertLessEqual(expected.items(), self.corners_by_group().items())

    def convert_text(self, text):
        return self.convert(self.write_case(text, "a.inp"))

    def test_sets_of_a_part_the_assembly_and_a_surface_stay_apart(self):
        mesh = self.convert_text(
            f"*Part, name=Bar\n{BAR}*Nset, nset=Set-1, generate\n1, 8\n*Nset, nset=Own\n4, 8\n"
            "*Elset, elset=Set-1\n1, 2, 3\n*End Part\n*Instance, name=Bar-1, part=Bar\n"
            "*End Instance\n*Nset, nset=SET-1, instance=Bar-1\n1, 5\n"
            "*Nset, nset=Load, instance=Bar-1\n5, 6\n*Surface, name=Load\nBar-1.Set-1, S1\n")
        self.assertEqual(mesh["boundaries"],
                         {"Bar-1.Set-1": 8, "Own": 1, "SET-1": 1, "Load": 3, "Load_2": 1})
        corners = self.corners_by_group()
        self.assertEqual((corners["SET-1"], corners["Load"]), (LEFT, BOTTOM))

    def test_words_may_be_shortened_and_keywords_continued(self):
        mesh = self.convert_text(
            NODES.replace("*NODE", "*Nod").replace("1, 0.0, 0.0", "1,")
            + "*ELEMENT, TYPE=CPE4R\n1, 1, 2, 6, 5\n2, 2, 3, 7, 6\n*ELEM, TY=CPE3,\n ELS=tip\n"
            "3, 3, 4, 8\n4, 3, 8, 7\n*ELS, EL=most, GEN\n1, 3, 1\n*NSET, NSET=bottom,\n GENERATE\n"
            "1, 4, 1\n*NSET, NSET=left,\n1, 5\n*NSET, NSET=all, GENER\n1, 999999999999\n"
            "*SURF, NA=top, TY=ELEM\n1, S3\n*SOLID SECT, ELSET=tip, MAT=lead\n*NODE PRINT\nU\n")
        self.assertEqual(mesh["measure"], 3)
        self.assertEqual(mesh["regions"], {"tip": 2, "most": 5, "lead": 2})
        self.assertEqual(mesh["boundaries"], {"bottom": 3, "left": 1, "all": 8, "top": 1})
        self.assertEqual(self.corners_by_group()["bottom"], BOTTOM)

    def test_names_in_quotes_may_have_dots_and_commas(self):
        mesh = self.convert_text(
            f'*Part, name="P.1"\n{BAR}*Nset, nset="x=0.0, $"\n1, 5\n*End Part\n'
            '*Instance, name="I.1", part="P.1"\n*End Instance\n'
            '*Nset, nset="I.1.b"\n"I.1"."x=0.0, $"\n*Nset, nset=2"\n"I.1.b"\n')
        self.assertEqual(mesh["boundaries"], {"x=0.0, $": 1, "I.1.b": 1, '2"': 1, "untagged": 7})

    def test_a_shells_edges_in_both_dialects(self):
        mesh = self.convert_text(
            BAR.replace("CPE4R", "S4, ELSET=all") + "*SURFACE, NAME=calculix\nall, S3\n"
            "*SURFACE, NAME=abaqus\nall, E1\n*SURFACE, NAME=left\n1, S6\n"
            "*SURFACE, NAME=above\nall, SPOS\nall, S2\n")
        corners = self.corners_by_group()
        self.assertEqual([corners[name] for name in ("calculix", "abaqus", "left")],
                         [BOTTOM, BOTTOM, LEFT])
        self.assertNotIn("above", mesh["boundaries"])

    def test_further_nodes_are_ignored_as_in_calculix(self):
        text = NODES + "*ELEMENT, TYPE=CAX4\n1, 1, 2, 6, 5, 11,\n2, 2, 3, 7, 6, 12,\n"
        self.assertEqual(self.convert_text(text)["measure"], 2)
        self.assert_mentions(self.printed, "the first 4 nodes", "mesh.axisymmetric")

    def test_includes_start_at_the_main_file_and_then_at_their_own(self):
        self.write_case("*NODE, INP=mesh\\nodes.txt\n*INCL, INPUT=cells.inp\n", "a/mesh/bar.inp")
        self.write_case(NODES.removeprefix("*NODE\n"), "a/mesh/nodes.txt")
        self.write_case(BAR.removeprefix(NODES), "a/mesh/cells.inp")
        mesh = self.convert(self.write_case("*INCLUDE, INPUT=mesh/bar.inp\n", "a/main.inp"))
        self.assertEqual(mesh["measure"], 3)

    def test_refusals(self):
        for text, phrase in (
            (BAR.replace("8, 7", "8, 29"), "line 13 of a.inp: there is no node 29"),
            (BAR.replace("6, 5", "6, 5, 7"), "needs 4 nodes"),
            (BAR + "*Ngen\n", "*NGEN is not supported"),
            (BAR + "*ELCOP, OLD SET=a\n", "*ELCOP is not supported"),
            (BAR + "*Imperfection\n1, 0.1, 0\n", "*IMPERFECTION is not supported"),
            (BAR + "*EL, TYPE=CPE3\n", "may be short for ELEMENT or ELSET"),
            (BAR + "*NSET, NSET=a, GENRATE\n1, 4, 1\n", '"GENRATE" is unknown'),
            (BAR + '*NSET, NSET="a\n1\n', "quote"),
            (BAR + "*SURFACE, NAME=a\n1, S7\n", "no face S7"),
            (BAR + "*INCLUDE, INPUT=steel.inp\n", '"steel.inp" is absent'),
            (BAR + "*INCLUDE, INPUT=a.inp\n", "includes itself"),
        ):
            self.assert_not_converted("a.inp", text, phrase)


if __name__ == "__main__":
    unittest.main()
