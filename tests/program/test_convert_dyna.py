"""hprale-convert on LS-DYNA's keyword files."""

import unittest

from converter import BAR_POINTS, BAR_QUADS, BOTTOM, CUBE, LEFT, ConverterTest


def card(least, widths, *fields):
    """In columns of at least this width, or between commas if it is None."""
    if least is None:
        return ",".join(map(str, fields)) + "\n"
    return "".join(f"{word:>{max(width, least)}}" for word, width in zip(fields, widths)) + "\n"


def cube(least=None, sign=""):
    """A cube of edge 2, whose numbers fill their columns."""
    first = 10_000_001
    nodes = "".join(card(least, (8, 16, 16, 16, 8, 8), first + k,
                         *(f"{x:+.9E}" for x in 2 * point - 1), 0, 0)
                    for k, point in enumerate(CUBE))
    return (f"*PART{sign}\n$ title\nSteel, 2\" $ thick\n" + card(least, (10,) * 3, 3, 1, 1)
            + f"*NODE{sign}\n{nodes}*element_solid{sign}\n"
            + card(least, (8,) * 10, 1, 3, *range(first, first + 8))
            + f"*SET_SEGMENT{sign}\n" + card(least, (10,), 4)
            + card(least, (10,) * 5, *range(first, first + 4), 0.5))


def nodes_of(points):
    return "*NODE\n" + "".join(card(None, (), k, *point) for k, point in enumerate(points, 1))


BRICK = nodes_of(CUBE) + "*ELEMENT_SOLID\n1,1,1,2,3,4,5,6,7,8\n"
BAR = nodes_of(BAR_POINTS) + "*ELEMENT_SHELL\n" + "".join(
    card(None, (), k, 1 + k // 3, *quad + 1) for k, quad in enumerate(BAR_QUADS, 1))


class Dyna(ConverterTest):
    def convert_text(self, text):
        return self.convert(self.write_case(text, "a.k"))

    def test_each_format(self):
        for head, least, sign in (
            ("", 0, ""), ("", None, ""), (" 100m LONG=Y", 20, ""), (" long=s", 0, ""),
            (" I10=Y", 10, ""), ("", 20, " +"), ("", 10, "%"), (" LONG=Y", 0, "-"),
        ):
            with self.subTest(head=head, least=least, sign=sign):
                mesh = self.convert_text(f"*KEYWORD{head}\n{cube(least, sign)}*END\n*NODE\nx\n")
                self.assertAlmostEqual(mesh["measure"], 8, 12)
                self.assertEqual(mesh["region_tags"], {'Steel, 2" $ thick': 3})
                self.assertEqual(mesh["boundaries"], {"segmentset_4": 2, "untagged": 10})

    def test_as_gmsh_writes_it(self):
        self.write_case('SetFactory("OpenCASCADE");\nBox(1) = {0, 0, 0, 1, 2, 3};\n'
                        "Mesh.MeshSizeMin = 1;\n", "a.geo")
        self.shell("gmsh -3 a.geo -o a.key")
        self.assertAlmostEqual(self.convert("a.key")["measure"], 6, 12)

    def test_solids_with_fewer_corners_and_with_more_cards(self):
        for option, cards, volume, faces in (
            ("SOLID", "1,1,1,2,4,5,5,5,5,5", 1 / 6, 4),
            ("SOLID", "1,1,1,2,4,4,5,5,5,5", 1 / 6, 4),
            ("SOLID", "1,1,1,2,3,4,5,5,5,5", 1 / 3, 6),
            ("SOLID", "1,1,1,2,3,4,5,5,8,8", 1 / 2, 8),
            ("TSHELL", "1,1,1,2,3,3,5,6,7,7", 1 / 2, 8),
            ("SOLID (ten nodes format)", "1,1\n1,2,3,4,5,6,7,8,0,0", 1, 12),
            ("SOLID", "1,1\n1,2,4,5,3,6,7,8,3,6", 1 / 6, 4),
            ("SOLID_H20", "1,1\n1,2,3,4,5,6,7,8,1,2\n1,2,3,4,5,6,7,8,1,2", 1, 12),
            ("SOLID_ORTHO", "1,1,1,2,3,3,5,6,7,7\n1.,0,0\n\n2,1,1,3,4,4,5,7,8,8\n1.\n0,1.", 1, 12),
        ):
            with self.subTest(cards):
                mesh = self.convert_text(f"{nodes_of(CUBE)}*ELEMENT_{option}\n{cards}\n")
                self.assertAlmostEqual(mesh["measure"], volume, 12)
                self.assertEqual(mesh["boundaries"], {"untagged": faces})
                self.assertEqual(mesh["reoriented_cells"], 0)

    def test_parts_and_sets_of_a_plane_model(self):
        mesh = self.convert_text(
            BAR + "*SECTION_SHELL\n1,15\n*PART\nrod\n1,1,1\n\n2,1,1\n"
            "*SET_NODE_LIST_TITLE\nleft\n1\n1,5,0,0\n*SET_NODE_LIST_GENERATE\n2\n1,2,3,4\n"
            "*SET_NODE_LIST_GENERATE_INCREMENT\n3\n4,9999999999,4\n*SET_NODE_ADD\n4\n1,3\n"
            "*SET_NODE_GENERAL\n5\nPART,1\nDNODE,1\n*SET_NODE_GENERAL\n6\nBOX,1\n"
            "*SET_NODE_COLUMN_COLLECT\n7\n5,1.5\n*SET_NODE_COLLECT\n7\n6\n"
            "*SET_SHELL_LIST\n1\n1,3\n*SET_PART_LIST\n1\n1,2\n*SET_SEGMENT\n9\n7,8,8,8\n")
        self.assertEqual(mesh["regions"], {"rod": 4, "part_2": 2, "shellset_1": 4, "partset_1": 6})
        self.assertEqual(mesh["boundaries"], {
            "left": 1, "nodeset_2": 3, "nodeset_3": 1, "nodeset_4": 2, "nodeset_5": 3,
            "nodeset_7": 1, "segmentset_9": 1})
        corners = self.corners_by_group()
        self.assertEqual(corners["left"], LEFT)
        self.assertLessEqual(corners["nodeset_2"], BOTTOM)
        self.assert_mentions(self.printed, '"nodeset_6" is left out', "mesh.axisymmetric")

    def test_parts_of_one_title_stay_apart(self):
        mesh = self.convert_text(BAR + "*PART\nbox\n1\n*PART_CONTACT\nbox\n2\n0.1,0.1\n")
        self.assertEqual(mesh["regions"], {"box": 4, "box_2": 2})

    def test_what_is_no_cell_is_reported(self):
        mesh = self.convert_text(
            BRICK + "*ELEMENT_SHELL_THICKNESS\n1,2,1,2,3,4\n0.1,0.1,0.1,0.1\n2,3,1,3,7,7\n\n"
            "*ELEMENT_BEAM\n1,4,1,7\n*RIGIDWALL_PLANAR\n0\n*SET_SOLID\n8\n1\n")
        self.assertEqual(mesh["regions"], {"part_1": 6, "solidset_8": 6})
        self.assertEqual(mesh["boundaries"], {"part_2": 2, "untagged": 10})
        self.assert_mentions(self.printed, "2 shells", '"part_3" has neither', "*ELEMENT_BEAM is",
                             "*RIGIDWALL_PLANAR is")

    def test_includes(self):
        self.write_case("*KEYWORD\n" + nodes_of(CUBE) + "*END\n", "in/nodes.k")
        self.write_case("*ELEMENT_SOLID\n" + card(20, (8,) * 10, 1, 1, *range(1, 9)), "b/cells.k")
        mesh = self.convert_text("*KEYWORD LONG=Y\n*INCLUDE_PATH\nb\n*INCLUDE\nin/no +\ndes.k\n"
                                 "cells.k\n*PART\nlast\n1\n")
        self.assertEqual(mesh["regions"], {"last": 6})

    def test_refusals(self):
        for name in ("INCLUDE_TRANSFORM", "NODE_TRANSFORM", "NODE_MERGE", "PART_MOVE",
                     "PART_DUPLICATE", "ELEMENT_SPH", "ELEMENT_SOLID_NURBS_PATCH",
                     "ALE_STRUCTURED_MESH", "INITIAL_VOLUME_FRACTION_GEOMETRY"):
            self.assert_not_converted("a.k", f"{BRICK}*{name}\n1\n", f"*{name} is not supported")
        for more, phrase in (
            ("*INCLUDE\nlost.k", '"lost.k" is absent'),
            ("*NODE\n1,5.,0.,0.", "line 13 of a.k: node 1 is defined twice"),
            ("*NODE\n9,&length", 'found "&length"'),
            ("*NODE\n9 1.0 2.0 3.0", "neither between commas nor in columns"),
            ("1,1,5,6,7,8,1,2,3,4", "solid element 1 is defined twice"),
            ("2,1,1,2,3,4,5,6,7,99", "no node 99"),
            ("2,1,1,2,3,4,5,6", "not 6"),
            ("*ELEMENT_SOLID\n2,1\n1,2,3,4,5,6,7,8,1,2\n1,2,3,4,5,6,7,8,1,2", "over 10 nodes"),
            ("*SET_NODE_ADD\n1\n1", "contains itself"),
            ("*SET_NODE\n1\n1\n*SET_NODE\n1\n2", "node set 1 is defined twice"),
        ):
            self.assert_not_converted("a.k", f"{BRICK}{more}\n", phrase)


if __name__ == "__main__":
    unittest.main()
