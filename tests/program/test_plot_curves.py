"""The curves of hprale-plot, judged by the points and the texts of its figures."""

import csv
import random
import sys
import tempfile
import unittest
from pathlib import Path

import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from program import SOURCE

sys.path.insert(0, str(SOURCE / "python"))

from hprale_plot.curves import Curves  # noqa: E402
from hprale_plot.errors import InputError  # noqa: E402
from hprale_plot.folder import RunFolder  # noqa: E402
from hprale_plot.options import make_parser  # noqa: E402
from hprale_plot.reference import Reference  # noqa: E402

SAME_TABLE = {
    "NumPy's header": "# x,p\n0,1250\n0.5,-2\n",
    "NumPy's spaces": "# x is in m\n# x p\n0.0e+00 1.25e+03\n 5.0e-01  -2.0e+00\n",
    "trailing commas": "x,p,\n0,1250,\n0.5,-2,\n,,\n",
    "pandas' index": ",x,p\n0,0,1250\n1,0.5,-2",
    "title and units": "Shot 12, x and p\rt,0.2\r\r x , p \rm,N/m2\r0,1250\r0.5,-2\r",
    "units in the names": '"X [m]","P (Pa)",note\n0,1250,first\n0.5,\N{MINUS SIGN}2,"a, b"\n',
    "thousands": 'x,p\n0,"1,250"\n0.5,-2\n',
    "German": "sep=;\r\nx;p\r\n0;1.250\r\n0,5;-2\r\n",
    "French": "x\tp\n0\t1\N{NO-BREAK SPACE}250\n0,5\t-2\n",
    "Fortran": "x  p\n0.  1.25D+03\n.5  -2.\n",
    "UTF-8 with a mark": "x,p\n0,1250\n0.5,-2\n".encode("utf-8-sig"),
    "UTF-16": "x\tp\r\n0\t1250\r\n0.5\t-2\r\n".encode("utf-16"),
    "Latin-1": "x,p,T in °C\n0,1250,1\n0.5,-2,1\n".encode("latin-1"),
}
REFUSED = {
    'x,p\n0,"1,250"\n1,"101,325"\n': ':2: "1,250" in the column p may be 1250 or 1.25',
    "x;p\n0;1\n1;101.325\n": ':3: "101.325" in the column p may be 101.325 or 101325',
    "x,p,\n0,1,\n1,101,325\n": ":3: expected 2 values",
    "x;p\n0.5;1\n1;2,5\n": "a decimal point in 0.5, and a decimal comma in 2,5",
    "x,p\n0,1\n1,#DIV/0!\n": ':3: "#DIV/0!" in the column p is not a number',
    "x,p\n0,1\n#DIV/0!,1\n": ':3: "#DIV/0!" in the column x is not a number',
    "x,p\n0,1\nx,p\n1,2\n": ':3: "x" in the column x is not a number',
    "x,p,p\n0,1,2\n": "has 2 columns named p",
    "0,1\n1,2\n": "has no row that names its columns",
    "x,p\n": "has no numbers",
}


class CurvesTest(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)
        self.write("history.csv", "t\n")

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    def read(self, content):
        reference = Reference(self.write("mine.csv", content))
        return reference.column("x"), reference.column("p")

    def draw(self, picture, *arguments):
        options = make_parser().parse_args([str(self.folder), *map(str, arguments)])
        figure = Curves(RunFolder(self.folder), options).pictures()[picture]()
        figure.canvas.draw()
        return figure


class Tables(CurvesTest):
    def test_a_table_is_the_same_however_it_was_saved(self):
        for form, content in SAME_TABLE.items():
            with self.subTest(form):
                assert_array_equal(self.read(content), [[0, 0.5], [1250, -2]])

    def test_what_is_unclear_is_refused_with_its_place(self):
        for content, phrase in REFUSED.items():
            with self.subTest(content), self.assertRaises(InputError) as caught:
                self.read(content)
            self.assertIn(phrase, str(caught.exception))

    def test_missing_values_are_gaps(self):
        assert_array_equal(self.read("x,p\n0,\n1,#N/A\n2,nan\n3,1\n")[1], [np.nan] * 3 + [1])

    def test_numbers_in_any_notation_are_right_or_refused(self):
        generator, outcomes = random.Random(1), set()
        for _ in range(300):
            digits, grouping = generator.randrange(4), generator.choice(["", ","])
            marks = str.maketrans(".,", generator.choice([".,", ",.", ", ", ".'"]))
            delimiter = generator.choice(",;\t" if marks[ord(".")] == ord(".") else ";\t")
            values = np.round([generator.uniform(-1, 1) * 10 ** generator.randrange(8)
                               for _ in range(2)], digits)
            cells = [f'"{value:{grouping}.{digits}f}"'.translate(marks) for value in values]
            try:
                assert_array_equal(np.ravel(self.read(f"x{delimiter}p\n{delimiter.join(cells)}")),
                                   values)
                outcomes.add("right")
            except InputError as error:
                self.assertIn("may be", str(error))
                outcomes.add("refused")
        self.assertEqual(outcomes, {"right", "refused"})


class Figures(CurvesTest):
    LINES = {"x": "x,y,z,p\n1,2,0,7\n4,2,0,8\n", "y": "x,y,z,p\n1,6,0,7\n1,2,0,8\n",
             "z": "x,y,z,p\n1,2,3,7\n1,2,5,8\n", "slanted": "x,y,z,p\n1,2,0,7\n4,6,0,8\n"}

    def overlay(self, line, reference):
        """The points of the run's curve, and of the reference if it is drawn."""
        self.write("line_a.b.csv", self.LINES[line])
        figure = self.draw("line_a.b", "--reference", self.write("mine.csv", reference))
        return [curve.get_xydata() for curve in figure.axes[0].lines]

    def test_a_line_lies_on_itself_in_any_direction(self):
        for line, table in self.LINES.items():
            with self.subTest(line):
                own, other = self.overlay(line, table)
                assert_allclose(other, own)

    def test_a_reference_may_give_one_coordinate_or_the_distance(self):
        for line, reference in (("y", "y,p\n6,7\n2,8"), ("y", "x,p\n6,7\n2,8"),
                                ("y", "distance,p\n0,7\n4,8"), ("x", "t,x,p\n9,1,7\n9,4,8"),
                                ("slanted", "x,p\n0,7\n5,8"), ("slanted", "distance,p\n0,7\n5,8")):
            with self.subTest(line=line, reference=reference):
                own, other = self.overlay(line, reference)
                assert_allclose(other, own)

    def test_a_crossing_line_or_a_history_is_not_laid_over_a_line(self):
        for line, reference in (("x", self.LINES["y"]), ("y", self.LINES["x"]),
                                ("x", "t,x,y,z,p\n0,1,2,0,7\n1,4,2,0,8\n")):
            self.assertEqual(len(self.overlay(line, reference)), 1)

    def test_names_stay_text(self):
        names = ["a,b_x", "a_b_x", "$x^$_x", 'the "top"_x', "#1;2.5_x", "a\\$b_x"]
        with open(self.folder / "forces.csv", "w", newline="") as file:
            csv.writer(file).writerows([["t", *names], range(7), range(1, 8)])
        copies = [self.write(name, (self.folder / "forces.csv").read_bytes())
                  for name in ("_$^$.csv", "a/same.csv", "b/same.csv")]
        figure = self.draw("forces", "--title", "$^$",
                           *(word for copy in copies for word in ("--reference", copy)))

        def shown(text):
            return text.replace("\\$", "$")

        self.assertEqual([shown(axes.get_ylabel()) for axes in figure.axes], names)
        for first, axes in enumerate(figure.axes, 1):
            assert_array_equal([curve.get_ydata() for curve in axes.lines],
                               [[first, first + 1]] * 4)
        self.assertEqual([shown(text.get_text()) for text in figure.legends[0].get_texts()],
                         ["hprale", "_$^$", *map(str, copies[1:])])
        for columns, count in ("a,b_x", 1), ('"a,b_x",a_b_x', 2):
            figure = self.draw("forces", "--columns", columns)
            self.assertEqual([axes.get_ylabel() for axes in figure.axes], names[:count])

    def test_columns_of_one_name_and_an_unfinished_row(self):
        self.write("forces.csv", "t,a_x,a_x\n0,1,2\n1,3,4\n2,5")
        self.assertEqual([list(axes.lines[0].get_ydata()) for axes in self.draw("forces").axes],
                         [[1, 3], [2, 4]])


if __name__ == "__main__":
    unittest.main()
