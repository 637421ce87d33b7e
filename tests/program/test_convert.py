"""hprale-convert: what holds for all formats, and the advice that leads to it."""

import json
import re
import unittest

from converter import ConverterTest
from program import SOURCE

SQUARE = "NDIME= 2\nNELEM= 1\n9 0 1 2 3\nNPOIN= 4\n0 0\n1 0\n1 1\n0 1\n"


def markers(*names):
    """Each name goes to the next edge of the square."""
    return "".join(f"MARKER_TAG= {name}\nMARKER_ELEMS= 1\n3 {k % 4} {(k + 1) % 4}\n"
                   for k, name in enumerate(names))


class Convert(ConverterTest):
    def test_gmshs_own_exports_come_back(self):
        def export(name, tetrahedra):
            original, mesh = self.export(name, tetrahedra)
            for key in ("cells", "reoriented_cells"):
                self.assertEqual(mesh[key], original[key])
            return original, mesh

        original, mesh = export("a.su2", 1)
        self.assertEqual(mesh["boundaries"], original["boundaries"])
        original, mesh = export("a.vtk", 1)  # which has an element's first tag only
        self.assertEqual(mesh["boundaries"]["1"], original["boundaries"]["floor"])
        self.assertEqual(mesh["regions"]["1"], original["regions"]["bricks"])
        mesh = self.convert("a.msh", "--format", "gmsh")  # through meshio
        for key in ("regions", "region_tags"):
            self.assertEqual(mesh[key], original[key])
        original, mesh = export("a.inp", 0)  # in which Gmsh writes no pyramids
        for key in ("boundaries", "regions"):
            self.assertLessEqual(original[key].items(), mesh[key].items())
        self.shell("gmsh out.msh -save -o again.msh")
        self.assertEqual(json.loads(self.hprale("mesh", "again.msh"))["regions"], mesh["regions"])

    def test_names_come_through_as_they_are(self):
        names = ["$EndPhysicalNames", "$x^$", "a, b", "a.b", '2" bore', '"q"', "it's", "a\\n", "壁"]
        mesh = self.convert(self.write_case(SQUARE + markers(*names), "a.su2"))
        self.assertEqual(mesh["boundaries"], dict.fromkeys(names, 1))

    def test_different_sets_never_share_a_name(self):
        names = ["a b", "a  b", "a b_2", "default", "default_"]
        mesh = self.convert(self.write_case(SQUARE + markers(*names), "a.su2"))
        self.assertEqual(mesh["boundaries"],
                         dict.fromkeys(["a b", "a b_3", "a b_2", "default_", "default__2"], 1))
        self.assertIn('becomes "a b_3"', self.printed)

    def test_the_mark_names_the_encoding_and_comments_may_hold_any_bytes(self):
        text = SQUARE + markers("Träger")
        for content in (*(("\ufeff" + text).encode(f"utf-{form}")
                          for form in ("8", "16-le", "16-be", "32-le", "32-be")),
                        b"% 20 \xb0C \x85NDIME= 9\x0cNPOIN= 1\n" + text.encode(),
                        text.replace("\n", "\r").encode()):
            mesh = self.convert(self.write_case(content, "a.su2"))
            self.assertEqual(mesh["boundaries"], {"Träger": 1, "untagged": 3})

    def test_bad_input_is_named_and_the_output_is_kept(self):
        self.write_case("earlier", "out.msh")
        for name, text, phrase in (
            ("a.su2", "NDIME= 2\nNELEM= 2\n5 0 1 2\n", "the file ends after 1"),
            ("a.vtu", "<VTKFile", "not a whole VTU file"),
            ("a.vtk", "text", "meshio cannot read it"),
            ("a.med", "text", "signature"),
            ("a.su2", SQUARE.replace("1 1", "1 nan"), "not finite"),
            ("a.su2", SQUARE.encode("utf-16-le"), "not text in UTF-8"),
            ("a.su2", SQUARE.encode("utf-16")[:-1], "not UTF-16"),
            ("a.su2", (SQUARE + markers("Träger")).encode("latin-1"), r'"Tr\xe4ger" is not in'),
            ("a.msh.gz", "text", "unpack it first"),
            ("a.exo", "text", "Unknown file format"),
        ):
            self.assert_not_converted(name, text, phrase)
        self.assertEqual((self.folder / "out.msh").read_text(), "earlier")

    def test_each_piece_of_advice_works(self):
        self.write_case((SOURCE / "tests/io/square.geo").read_text(), "a.geo")
        self.shell("for f in msh1 msh3 inp; do gmsh -2 a.geo -format $f -o $f.${f%[13]}; done")
        for name, lead in (("msh1.msh", "convert it with"), ("msh3.msh", "convert it with"),
                           ("inp.inp", "another program's mesh with"), ("a.geo", "script with")):
            with self.subTest(name):
                message = self.hprale("mesh", name, status=2)
                command = re.search(f"{lead}: ([^;\n]*)", message)[1]
                self.shell("rm -f NEW.msh && " + command.replace("FILE", name))
                mesh = json.loads(self.hprale("mesh", "NEW.msh"))
                self.assertAlmostEqual(mesh["measure"], 1, 12)

    def test_what_meshio_lacks_is_left_to_gmsh(self):
        self.write_case((SOURCE / "tests/io/square.geo").read_text(), "a.geo")
        self.shell("gmsh -2 a.geo -o a.unv")
        self.convert("a.unv", status=2)
        command = re.search("Gmsh may read it, with: (.*)", self.printed)[1]
        self.shell(command.replace("FILE", "a.unv"))
        self.assertAlmostEqual(json.loads(self.hprale("mesh", "NEW.msh"))["measure"], 1, 5)


if __name__ == "__main__":
    unittest.main()
