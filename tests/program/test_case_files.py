"""Case files as people type and save them, and the mistakes that they make."""

import codecs
import unittest

from program import TUBE, ProgramTest, read_summary, read_table, settings

SQUARE = """\
$MeshFormat
2.2 0 8
$EndMeshFormat
$PhysicalNames
2
1 7 "côté <gauche> & \\ co"
1 8 "rest"
$EndPhysicalNames
$Nodes
5
1 0 0 0
2 1 0 0
3 1 1 0
4 0 1 0
5 0.5 0.5 0
$EndNodes
$Elements
8
1 1 2 7 1 4 1
2 1 2 8 2 1 2
3 1 2 8 2 2 3
4 1 2 8 2 3 4
5 2 2 1 1 1 2 5
6 2 2 1 1 2 3 5
7 2 2 1 1 3 4 5
8 2 2 1 1 4 1 5
$EndElements
"""
BOX = "mesh = { box = {0, 1, 0, 0.25}, size = 0.0625 }"


def edit(old, new, case=TUBE):
    assert old in case, old
    return case.replace(old, new, 1)


class Encodings(ProgramTest):
    def test_every_way_of_saving_gives_the_same_run(self):
        case = "-- Température: 20 °C\n" + edit("probe", '["sondé"]')
        clean = self.run_case(case, out="clean")
        self.assertTrue((clean / "tracer_sondé.csv").exists())
        variants = {
            "mark": codecs.BOM_UTF8 + case.encode(),
            "utf16": codecs.BOM_UTF16_LE + case.replace("\n", "\r\n").encode("utf-16-le"),
            "utf16be": codecs.BOM_UTF16_BE + ("-- 🔥\n" + case).encode("utf-16-be"),
            "utf32": case.encode("utf-32"),
            "crlf": case.replace("\n", "\r\n").encode() + b"\x1a",
            "cr": case.replace("\n", "\r").encode(),
            "latin1-comment": b"-- \xe9t\xe9\n" + case.encode(),
            "script": b"#!/usr/bin/env hprale\n" + case.encode(),
        }
        for name, variant in variants.items():
            with self.subTest(name):
                self.assert_same_run(clean, self.run_case(variant, out=name))

    def test_an_encoding_is_never_guessed(self):
        case = edit("probe", '["sondé"]')
        line = case[:case.index("sondé")].count("\n") + 1
        self.assert_refused(case.encode("cp1252"), f"case.lua:{line}:", "save the file as UTF-8")
        self.assert_refused(case.encode("utf-16-le"), "is not text", "UTF-8")
        self.assert_refused(case.encode("utf-16")[:-1], "UTF-16", "byte-order mark")

    def test_paths_with_spaces_and_accents(self):
        self.write_case(SQUARE, "mes cas/mes données/carré 1.msh")
        for separator, encoding in (("/", "utf-8"), ("\\\\", "utf-16")):
            mesh = f'mesh = {{ file = "mes données{separator}carré 1.msh" }}'
            path = self.write_case(edit(BOX, mesh).encode(encoding), "mes cas/été 1.lua")
            self.hprale("run", path, "-o", "mes résultats/a b", *settings("scheme.order=1"))
            self.assertEqual(read_summary(self.folder / "mes résultats/a b")["cells"], 4)

    def test_files_that_are_no_case(self):
        self.assert_refused(SQUARE, "is a mesh")
        self.assert_refused(b"PK\x03\x04\x00\x00", "is not text")
        self.assert_refused("\x1b[32m" + TUBE, "colour code")
        self.assert_refused("", "is empty", "material", "is missing")
        self.assertIn("No such file", self.hprale("run", "absent.lua", status=2))
        self.assertIn("directory", self.hprale("run", ".", status=2))


class Mistakes(ProgramTest):
    def test_unknown_names_get_a_suggestion(self):
        for old, new, key, suggestion in (
            ("scheme =", "sheme =", "sheme", "scheme"),
            ("scheme = { order = 2 }", "Scheme = {} Scheme.order = 2", "Scheme", "scheme"),
            ("function initial", "function inital", "inital", "initial"),
            ("time =", "function exat() end time =", "exat", "exact"),
            ("order", "ordre", "scheme.ordre", "order"),
            ("gamma", "gama", "material.eos.gama", "gamma"),
            ("ideal_gas", "ideal", "material.eos.type", "ideal_gas"),
            ("slip_wall", "slipwall", "boundary.default", "slip_wall"),
            ("default", "xmni", "boundary.xmni", "xmin"),
            ("points", "point", "output.lines.axis.point", "points"),
            ("p = 0.1", "pressure = 0.1", "initial.pressure", "p"),
        ):
            self.assert_refused(edit(old, new), key, f'did you mean "{suggestion}"')

    def test_globals_that_would_do_nothing(self):
        self.assert_refused(TUBE + "solver = { order = 4 }", "solver", "unknown key")
        self.assert_refused(TUBE + "cfl = 0.1", "scheme = { cfl = ... }")
        self.assert_refused(
            "viscosity = 1\n" + edit("1e-4", "viscosty"), "case.lua:4", "did you mean viscosity"
        )
        self.assert_refused(edit("x < 0.5", "x < sqrt(0.25)"), "math.sqrt")

    def test_helpers_are_allowed(self):
        helpers = """
            ratio, unused, times = 1.4, 3, { 0.2 }
            left = { rho = 1, v = {0, 0}, p = 1 }
            size = size or 0.0625
            function never_called() end
            local a, b = 1,2
            local span = {-5,5}
            for i = 1,2 do assert(a + b == 3, "x = 0,5") end -- y = 0,5
            --[[ z = 0,5
            ]]
        """
        case = edit("{ rho = 1, v = {0, 0}, p = 1 }", "left", edit("= 0.2 }", "= times[1] }"))
        case = helpers + edit("{0, 1, 0, 0.25}", "{0,1,0,0.25}", case)
        self.assert_same_run(self.run_case(TUBE, out="plain"), self.run_case(case))

    def test_wrong_types_and_values(self):
        for old, new, *phrases in (
            ("stop = 0.2", 'stop = "0.2"', "time.stop", "without quotes"),
            ("stop = 0.2", "stop = -1", "time.stop", "positive"),
            ("stop = 0.2", "stop = 0/0", "time.stop", "NaN"),
            ("stop = 0.2", "stop = 1/0", "time.stop"),
            ("stop = 0.2", "", "time.stop", "is missing"),
            ("{ stop = 0.2 }", "0.2", "time", "a table"),
            ("order = 2", "order = 2.5", "scheme.order", "whole number from 1 to 5"),
            ("order = 2", "order = 6", "scheme.order", "whole number from 1 to 5"),
            ("order = 2", "cfl = 0.51", "scheme.cfl", "unstable above 1/2"),
            ("order = 2", "fallback = 0", "scheme.fallback", "true or false"),
            ("order = 2", "flux = true", "scheme.flux", "rusanov, osher", "not a boolean"),
            ("rho0 = 1", "rho0 = -1", "material.rho0", "positive"),
            ("gamma = 1.4", "gamma = 1", "material.eos.gamma", "above 1"),
            ("mu = 1e-4", "mu = 1, tau1 = 1", "material", "both tau1 and mu"),
            ("{0, 1, 0, 0.25}", "{0, 0, 1, 0.25}", "mesh.box", "xmin, xmax"),
            ("size =", 'periodic = "z", size =', "mesh.periodic", '"xy"'),
            ("size =", "disc = 1, size =", "mesh", "both box and disc"),
            ("rho = 0.125", "rho = -0.125", "initial.rho", "positive", "at x = 0."),
            ("p = 0.1", "p = math.sqrt(-x)", "initial.p", "NaN", "at x = 0."),
            ("p = 0.1", "p = -1", "initial"),
            ("p = 0.1", "p = 0.1, e = 1", "initial", "exactly one of p, e, s and T"),
            ("p = 0.1", "p = 0.1, A = {1, 1, 1}", "initial.A", "list of 3"),
            ("rho = 0.125, ", "", "initial.rho", "is missing"),
            ("return { rho = 0.125, p = 0.1 }", "", "initial", "returns nothing"),
            ('"slip_wall"', '"piston"', "boundary.default", "needs a velocity"),
            ('"slip_wall"', '{ type = "free", pressure = 1 }', "boundary.default.pressure"),
            ("default", 'xmin = "free", [1] = "free", default', "by name and one by tag"),
            ("{0.45, 0.1}", "{4.5, 0.1}", "output.tracers.probe"),
            ("time =", "function exact() return { rh = 1 } end time =", "exact.rh"),
        ):
            self.assert_refused(edit(old, new), *phrases)

    def test_decimal_commas(self):
        for old, new, *phrases in (
            ("stop = 0.2", "stop = 0,14", "case.lua:10", "stop", "write 0.14"),
            ("gamma = 1.4", "gamma = 1,4", "gamma", "write 1.4"),
            ("stop = 0.2", "stop = 0, 14", "time", "decimal comma"),
            ("time =", "local t = 2 * 1,5e-3 time =", "write 1.5e-3"),
            ("output =", "time.stop = 0,1 output =", "stop", "write 0.1"),
            ("0, 0.25}", "0, 0,25}", "mesh.box", "decimal comma"),
            ("{0.45, 0.1}", "{0.45, 0,1}", "output.tracers.probe", "decimal comma"),
        ):
            self.assert_refused(edit(old, new), *phrases)
        self.assert_refused(TUBE, "time.stop", "decimal point", arguments=settings("time.stop=0,1"))

    def test_lua_errors_name_the_line(self):
        self.assert_refused(edit("order = 2", "order = = 2"), "case.lua:9:")
        self.assert_refused(edit('"slip_wall"', "“slip_wall”"), "case.lua:8:", "typographic")
        self.assert_refused(edit(BOX, 'mesh = { file = "a\\mesh.msh" }'), "write paths with /")
        self.assert_refused(edit(BOX, 'mesh = { file = "a\\bar.msh" }'), "write paths with /")
        self.assert_refused(edit(BOX, 'mesh = { file = "no.msh" }'), "mesh.file", "no.msh")
        self.assert_refused(edit("x < 0.5", "x < {}"), "case.lua:5:", "in initial at")

    def test_a_face_without_a_condition_is_located(self):
        case = edit("default", 'xmin = "free", ymin = "free", ymax')
        self.assert_refused(case, "boundary", "xmax", "(1, ")

    def test_a_function_that_fails_in_the_run_loses_nothing(self):
        piston = (
            'xmin = { type = "piston", velocity = function(x, y, z, t) '
            "return { t < 0.06 and 0.1 or 0/0, 0 } end }, default"
        )
        out = self.run_case(edit("default", piston), status=2)
        self.assert_mentions(self.printed, "case.lua", "boundary.xmin.velocity", "NaN")
        summary = read_summary(out)
        self.assertEqual(summary["status"], "failed")
        self.assertGreaterEqual(summary["time"], 0.05)
        self.run_case(TUBE, "--restart", out / "checkpoint.h5")


class Settings(ProgramTest):
    def test_each_kind_of_value(self):
        typed = edit("order = 2", 'order = 3, flux = "osher", fallback = false')
        typed = edit("mu = 1e-4", "tau1 = math.huge", edit("0, 0.25}", "0, 0.5}", typed))
        typed = edit("default", 'xmax = { type = "piston", velocity = {-0.1, 0} }, default', typed)
        overridden = settings(
            "scheme.order=5", "scheme.order=3", "scheme.flux=osher", "scheme.fallback=false",
            "material.mu=nil", "material.tau1=inf", "mesh.box.4=0.5",
            "boundary.2={ type = 'piston', velocity = {-0.1, 0} }",
        )
        self.assert_same_run(self.run_case(typed, out="typed"), self.run_case(TUBE, *overridden))

    def test_the_case_sees_the_settings(self):
        case = "parameters = { height = 0.25 }\n" + edit("0, 0.25}", "0, parameters.height}")
        case = edit("if x < 0.5 then return { rho = 1", "do return { rho = material.rho0", case)
        out = self.run_case(case, *settings("parameters.height=0.5", "material.rho0=3"))
        self.assertAlmostEqual(read_table(out / "history.csv")["mass"][0], 1.5, 12)
        self.assert_refused(case, 'did you mean "height"', arguments=settings("parameters.hight=1"))

    def test_bad_settings(self):
        for setting, *phrases in (
            ("sheme.order=3", 'did you mean "scheme"'),
            ("scheme.ordre=3", 'did you mean "order"'),
            ("scheme.order=three", "scheme.order", "whole number"),
            ("scheme.order.x=3", "order is a number"),
            ("scheme..order=3", "empty name"),
            ("mesh.box={0, 1", "is not a Lua table"),
            ("parameters.speed=1", "names no parameter"),
        ):
            self.assert_refused(TUBE, *phrases, arguments=settings(setting))


class Limits(ProgramTest):
    def test_sizes(self):
        for setting, *phrases in (
            ("mesh.size=1e-9", "mesh.size", "limit"),
            ("mesh={ disc = 1, size = 1e-300 }", "mesh.size", "limit"),
            ("mesh={ box = {0, 1, 0, 1, 0, 1}, size = 1e-4 }", "mesh.size", "limit"),
            ("output.every=1e-12", "output.every", "limit"),
            ("output.checkpoint_every=1e-12", "output.checkpoint_every", "limit"),
            ("output.lines.axis.points=1e12", "output.lines.axis.points", "1000000"),
        ):
            self.assert_refused(TUBE, *phrases, arguments=settings(setting))
        self.assert_refused(TUBE + " " * (17 << 20), "16 MiB")
        self.assert_refused(TUBE + "local s = ('x'):rep(2^31 - 2)", "memory")
        self.assert_refused(TUBE + "local function f() return 1 + f() end f()", "stack overflow")
        tracers = "for i = 1, 10001 do output.tracers['t' .. i] = {0.5, 0.1} end"
        self.assert_refused(TUBE + tracers, "output.tracers", "limit")

    def test_endless_loops(self):
        loops = (
            edit("if x < 0.5", "while true do end if x < 0.5"),
            TUBE + "while true do pcall(function() while true do end end) end",
            TUBE + "string.find(('a'):rep(200), ('a*'):rep(40) .. 'b')",
        )
        names = [self.write_case(case, f"loop{i}.lua") for i, case in enumerate(loops)]
        for name, process in [(name, self.launch("run", name)) for name in names]:
            self.assert_mentions(self.finish(process, 2), name, "endless loop")

    def test_no_way_to_files_or_processes(self):
        for code in ('io.open("made", "w")', 'os.execute("touch made")', 'dofile("case.lua")'):
            self.assert_refused(TUBE + code, "no access to files")
        self.assert_refused(TUBE + "setmetatable({}, { __gc = print })", "__gc")
        self.run_case(TUBE + "assert(not (load or loadfile or require or package or debug))")
        self.assertFalse((self.folder / "made").exists())


class Names(ProgramTest):
    def test_names_cannot_leave_the_folder(self):
        for name in ("../up", "/tmp/root", "a\\\\b", "a\\nb", "", "x" * 300):
            for old in ("probe", "axis"):
                self.assert_refused(edit(old, f'["{name}"]'), "output.", "file's name")
        self.assert_refused(edit("probe", '["a\\0b"]'), "output.tracers")

    def test_odd_names_stay_text(self):
        name = "a \"b\", <c> & 'd' %s .."
        path = self.write_case(edit("probe", f"[ [[{name}]] ]"), 'x"<&\\.lua')
        self.hprale("run", path, "-o", "<o&t>")
        self.assertIn("u", read_table(self.folder / "<o&t>" / f"tracer_{name}.csv"))
        self.assertEqual(read_summary(self.folder / "<o&t>")["case"], path)
        self.hprale("run", path, "-o", "<o&t>", "--restart", "<o&t>/checkpoint.h5")

    def test_boundaries_by_name_and_by_tag(self):
        self.write_case(SQUARE, "square.msh")
        case = edit("order = 2", "order = 1", edit(BOX, 'mesh = { file = "square.msh" }'))
        by_name = edit("default", '["côté <gauche> & \\\\ co"] = "free", rest', case)
        by_tag = edit("default", '[7] = "free", ["8"]', case)
        out = self.run_case(by_name)
        self.assert_same_run(out, self.run_case(by_tag, out="tags"))
        self.assertLess(read_table(out / "history.csv")["xmin"][-1], -0.01)


if __name__ == "__main__":
    unittest.main()
