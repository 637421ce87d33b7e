"""What a case would say in vain is refused before anything is written, and sound cases run."""

import random
import unittest

from program import TUBE, ProgramTest, read_table, settings
from test_case_files import edit
from test_contact import BLOCK
from test_warnings import AT_START, WarningTest

HEAD = "parameters = { viscosity = 1e-4, gas = { viscosity = 1 } }\n"
PISTON = 'xmin = {{ type = "piston", velocity = {} }}, default'
LAYERS = """\
mesh = { box = {0, 1, 0, 0.5}, size = 0.25, regions = { floor = {0, 1, 0, 0.25} } }
local steel = { rho0 = 2, E = 3, nu = 0.3 }
materials = { floor = steel, default = steel }
function initial(x, y, z, name) return { rho = materials[name].rho0, p = 0 } end
boundary = { default = "free" }
time = { stop = 0.01 }
"""


def piston(parameters):
    return edit("default", PISTON.format(f"function({parameters}) return {{0.1, 0}} end"))


class Members(WarningTest):
    def test_misspelt(self):
        for helpers, value in (
            ("", "parameters.viscosty"),
            ("", "parameters.gas.viscosty"),
            ("", 'parameters["viscosty"]'),
            ("", "parameters['gas'].viscosty"),
            ("", "parameters['visc' .. 'osty']"),
            ("", "parameters.viscosty or 0"),
            ("", "parameters.viscosty and 1 or 0"),
            ("local p = parameters ", "p.viscosty"),
            ("local air = { viscosity = 1 } ", "air.viscosty"),
            ("local function air() return { viscosity = 1 } end ", "air().viscosty"),
            ("local function same(a) return a end ", "same(parameters.viscosty)"),
        ):
            self.assert_refused(HEAD + helpers + edit("1e-4", value), "case.lua:4:", "viscosty",
                                'did you mean "viscosity"')

    def test_absent(self):
        for helpers, value, name in (
            (HEAD, "parameters.mu", "mu"),
            ("local a, air <const> = 1, { gas = { mu = 1 } } ", "air.gas.eta", "eta"),
            ("local list = { 1e-4 } ", "list[2]", "2"),
            ("local of, fluid = { air = 1 }, 'oil' ", "of[fluid]", "oil"),
            ("local function of(fluid) return fluid.eta end ", "of{ mu = 1 }", "eta"),
        ):
            self.assert_refused(helpers + edit("1e-4", value), f"member {name} is not defined")
        self.assert_refused(edit("v = {0, 0}", "v = material.v"), "member v", "in initial at")
        self.assert_refused(HEAD + TUBE, "member viscosty",
                            arguments=settings("forces={ damping = parameters.viscosty }"))

    def test_those_that_may_be_absent(self):
        head = "parameters = { mu = 1e-4, tau = nil, heat = false and {} or nil, speed1 = 1 }\n"
        for value in ("parameters.eta or 1", "parameters.mu, tau1 = parameters.tau",
                      "1, heat = parameters.heat", "1, spall = parameters.spall or nil",
                      "tonumber(parameters.eta) or parameters.speed2 or 1"):
            self.assert_silent(head + edit("1e-4", value))
        self.assert_silent(head + edit("1e-4", "parameters.mu"),
                           AT_START + settings("parameters.mu=nil"))
        for helpers in (
            "if parameters.long then time.stop = parameters.long end",
            "if not parameters.long and type(parameters.wide) == 'nil' then time.stop = 1 end",
            "if time.stop > 1 then parameters.most = 5 end time.max_steps = parameters.most",
            "local function gas(o) return { mu = o.mu, plasticity = o.plasticity } end gas{}",
            "for _, m in ipairs{ { E = 1 }, {} } do local copy = { E = m.E } end",
            "local seen = {} for i = 1, 3 do local old = seen[i] seen[i] = old or i end",
            "local t = { 1 } local b = t[1] + (t[2] or 0) + (t['c'] or 0) + #{ table.unpack(t) }",
            "local Point = {} Point.__index = Point function Point:x() return self[1] end "
            "output.tracers.b = setmetatable({0.1, 0.1}, Point) output.tracers.b:x()",
        ):
            self.assert_silent(head + TUBE + helpers)


class Functions(WarningTest):
    def test_parameters_in_the_wrong_place(self):
        for parameters, phrase in (
            ("t", '"t" receives x'), ("x, y, t", '"t" receives z'), ("y", '"y" receives x'),
            ("_, time", '"time" receives y'), ("x, y, s", '"s" receives z'),
            ("r, z, t", '"t" receives z'), ("x, y, z, name", '"name" receives t'),
            ("x, y, z, t, rho", '"rho" receives nothing'),
        ):
            self.assert_refused(piston(parameters), "xmin.velocity", phrase)
        late = "function(x, y, t) return {t, 0} end"
        for more in (f"exact = {late}", f"scheme.motion = {late}",
                     f"forces = {{ gravity = {late} }}"):
            self.assert_refused(TUBE + more, '"t" receives z')
        self.assert_refused(BLOCK + f"contact.obstacles.floor.velocity = {late}", '"t" receives z')
        for parameters in ("", "x", "r, z", "_, _, _, t", "a, b, c, d", "a, b, c", "x, y, _",
                           "..."):
            self.assert_silent(piston(parameters))
        for parameters in ("x, y, t", "x, y, z, name"):
            self.assert_silent(edit("x, y, z", parameters))

    def test_faults_that_only_a_step_would_show(self):
        wrong = "function() return 1, 0 end"
        for more in (f"boundary.xmin = {{ type = 'piston', velocity = {wrong} }}",
                     f"boundary.xmin = {{ type = 'traction', pressure = {wrong} }}",
                     f"boundary.xmin = {{ type = 'state', state = {wrong} }}",
                     f"forces = {{ gravity = {wrong} }}", f"scheme.motion = {wrong}",
                     "material.heat = { alpha = 1, T0 = 1, kappa = 1 } "
                     f"boundary.xmin = {{ type = 'slip_wall', heat_flux = {wrong} }}"):
            self.assert_refused(TUBE + more, "returns 2 values")
        self.assert_refused(BLOCK + f"contact.obstacles.floor.velocity = {wrong}", "2 values")
        self.assert_refused(LAYERS + f"exact = {wrong}", "exact", "2 values")
        self.assert_refused(TUBE, "sound speed", arguments=settings(
            "boundary.xmin={ type = 'state', state = { rho = 1, p = -1 } }"))
        self.assert_refused(LAYERS, "opening for a fluid", "floor", arguments=settings(
            "materials.default={ eos = { type = 'ideal_gas', gamma = 1.4, cv = 1 }, rho0 = 1, "
            "cs = 0 }", "initial={ rho = 2, p = 0.1 }",
            "boundary.xmax={ type = 'pressure', pressure = 0.1 }"))

    def test_inherited_values(self):
        state = "{ rho = 0.125, p = 0.1 }"
        for new, phrase in (
            (f"setmetatable({state}, {{ __index = {{ v = {{1, 0}} }} }})", "initial: inherits v"),
            (f"setmetatable({state}, {{ __index = function() end }})", "never called"),
            ("{ rho = 1, p = 1, v = setmetatable({0, 0}, { __index = {0, 0, 1} }) }", "initial.v"),
        ):
            self.assert_refused(edit(state, new), phrase)
        self.assert_refused(TUBE + "setmetatable(_G, { __index = { exact = initial } })", "exact")
        self.assert_refused(TUBE + "forces = setmetatable({}, { __index = { damping = 1 } })",
                            "forces", "metatable")
        self.assert_silent(edit(state, f"setmetatable({state}, {{ __index = {{ p = 2 }} }})"))


class Keys(WarningTest):
    def test_local(self):
        for more in ("local forces = {} forces.damping = 1", "local function exact(x) end",
                     "local forces = { damping = 1 } time.stop = forces.damping",
                     "local a, contact = 1, {}", "if time.stop then local forces = {} end",
                     "local time = { stop = 1 }"):
            self.assert_refused(TUBE + more, "is local")
        self.assert_refused(edit("scheme", "local scheme"), "scheme: is local")
        self.assert_refused(TUBE + "local gravity = {0, -1}", "forces = { gravity")
        for more in ("local exact = 3 time.stop = exact", "local order, spare = 2, 1",
                     "for _, exact in ipairs({ { a = 1 } }) do assert(exact.a) end",
                     "local materials = { air = material } time.stop = materials.air.rho0"):
            self.assert_silent(TUBE + more)
        self.assert_silent("local parameters = { mu = 1 }\n" + edit("1e-4", "parameters.mu"))

    def test_outside_their_tables(self):
        for text, form in (
            ("gravity = 9.81", "forces = { gravity"), ("gravty = 9.81", "forces = { gravity"),
            ("gravity = {0, -9.81}", "forces = { gravity"), ("order = 4", "scheme = { order"),
            ("function gravity() return {0, -1} end", "forces = { gravity"),
            ("endTime = 4", "time = { stop"), ("nu = 0.3", "material = { nu"),
            ("gamma = 1.6", "material = { eos = { gamma = ... } }"), ("threads = 2", "--threads"),
            ("friction = 0.1", "contact = { friction"), ("spall = 1", "material = { spall"),
            ("function analytic(x) return initial(x) end", '"exact"'),
            ("force = {} force.gravity = {0, -1}", '"forces"'),
        ):
            self.assert_refused(TUBE + text, "unknown key", form)
        self.assert_silent(TUBE + "n = 3 e = 2.7 force = {0, 1} forces = { gravity = force }")
        self.assert_silent(TUBE + "gravity = 9.81 forces = { gravity = {0, -gravity} } spare = 1")

    def test_each_has_one_meaning(self):
        for more, *phrases in (
            ("forces = {} forces.gravty = {0, -1}", "forces.gravty", '"gravity"'),
            ("forces = 9.81", "forces", "a table"),
            ("contact = {} contact.obstacle = {}", "contact.obstacle", '"obstacles"'),
            ("materials = { air = material } time.stop = materials.air.rho0", "beside material"),
        ):
            self.assert_refused(TUBE + more, *phrases)
        self.assert_refused(TUBE, "forces.gravty", arguments=settings("forces.gravty={0, -1}"))
        self.assert_refused(TUBE, "beside material", arguments=settings("materials.air.mu=1"))

    def test_given_twice(self):
        self.assert_refused(edit("order = 2", "order = 4,\norder = 2"), ":10: order", "line 9")
        self.assert_refused(edit("cv = 2.5", "cv = 2.5, cv = 1"), "cv is given twice")
        self.assert_refused(edit("default", '["default"] = "free"; default'), "default is given")
        self.assert_refused(edit("default", '[1] = "free", [1] = "free", default'), "1 is given")
        self.assert_refused(TUBE, "damping is given twice",
                            arguments=settings("forces={ damping = 1, damping = 2 }"))
        for more, *phrases in (
            ("scheme = { cfl = 0.3 }", ":16: scheme", "line 9"),
            ("function initial() return { rho = 1, p = 1 } end", "initial"),
            ("local fast = { cfl = 0.4 } scheme = fast", "scheme"),
            ("output.every = 1 output.tracers = { b = {0.1, 0.1} }", "tracers", "line 14"),
            ("output.lines.axis = { from = {0, 0}, to = {1, 0} }", "axis", "line 13"),
        ):
            self.assert_refused(TUBE + more, "given twice", *phrases)
        for more in ("output.tracers = { b = output.tracers.probe }", "output.gauges = {}",
                     "output.tracers.b = {0.1, 0.1}", "if time.stop then output.lines = {} end",
                     "local old = scheme scheme = old", "scheme = scheme or {}",
                     "if true then scheme = {} end", "time = {\nstop = 2 * time.stop }",
                     "scheme = nil\nscheme = {}", "time.stop = 1",
                     "local old = initial function initial(x) return old(x) end",
                     "local t = { a = { a = 1 }, f = function(a) a = 1; a = 2 end, 'a = 1' }"):
            self.assert_silent(TUBE + more)

    def test_conditions_that_meet_no_face(self):
        periodic = edit("size =", 'periodic = "y", size =')
        for key in ("ymin", "[3]", '["3"]'):
            self.assert_refused(edit("default", f'{key} = "free", default', periodic),
                                "boundary.ymin", "periodic")
        self.assert_silent(edit("default", 'xmin = "free", default', periodic))
        self.assert_refused(periodic, "boundary.default", "periodic", arguments=settings(
            "mesh.periodic=xy", "boundary.default={ type = 'piston', velocity = {1, 0} }"))
        ring = edit("size =", "axisymmetric = true, size =")
        moving = edit("default", PISTON.format("{0.1, 0}"), ring)
        self.assert_refused(moving, "boundary.xmin", "the axis")
        self.assert_silent(moving, AT_START + settings("mesh.box.1=0.1"))
        self.assert_silent(edit("default", 'xmin = "slip_wall", default', ring))

    def test_heat_for_a_material_that_does_not_conduct(self):
        gas = "{ eos = { type = 'ideal_gas', gamma = 1.4, cv = 1 }, rho0 = 1, cs = 0 }"
        layers = AT_START + settings(f"materials.floor={gas}", f"materials.default={gas}",
                                     "materials.floor.heat={ alpha = 1, T0 = 1, kappa = 1 }",
                                     "initial={ rho = 1, p = 1 }", "boundary.default=slip_wall")
        hot = "={ type = 'slip_wall', temperature = 3 }"
        self.assert_refused(LAYERS, "boundary.ymax", "conducts",
                            arguments=layers + settings(f"boundary.ymax{hot}"))
        self.assert_silent(LAYERS, layers + settings(f"boundary.ymin{hot}", f"boundary.xmin{hot}"))

    def test_a_reservoir_is_at_rest(self):
        tank = TUBE + "boundary.xmin = { type = 'reservoir', state = {rho = 1, p = 1, v = {0, 0}} }"
        self.assert_silent(tank)
        self.assert_refused(tank, "xmin.state", "at rest",
                            arguments=settings("boundary.xmin.state.v.1=0.1"))

    def test_the_stable_cfl_depends_on_the_dimension(self):
        cube = settings("mesh={ box = {0, 1, 0, 1, 0, 1}, size = 0.5 }", "output=nil",
                        "time.max_steps=1", "initial={ rho = 1, p = 1 }")
        self.assert_refused(TUBE, "above 1/3", arguments=cube + settings("scheme.cfl=0.34"))
        paper = cube + settings("scheme.preset=paper")
        self.assert_same_run(self.run_case(TUBE, *paper, out="preset"),
                             self.run_case(TUBE, *paper, *settings(f"scheme.cfl={1 / 3}")))


class Text(WarningTest):
    def test_the_review_leaves_what_lua_means(self):
        pieces = (
            "n = n + #{1, 2} - 1", "n = n + same{ a = 1 }.a", "n = n + same\n{ 1 }[1]",
            "n = n + #'}' --[==[ { ]] ]==]", 'n = n + #"\\"" -- {\n', "n = n + #[[{]]",
            "n = n + #'\\\r\n'", "n = n-#[=[]=]+1", "n = n + box:get{ a = { b = 1 } }.a.b",
            "for _ = 1,1 do n = n + 1 end", "repeat local t <const> = {1} until t n = n + 1",
            "do goto on ::on:: n = n + .5 + 5e-1 end", "n, box.a = n + 1,2",
            "n = n + select('#', (function(...) return {...}, ... end)())",
        )
        chance = random.Random(1)
        chosen = [chance.choice(pieces) + chance.choice((" ", "\n", "\r\n", " ;\t"))
                  for _ in range(500)]
        self.assert_silent(TUBE + "local n, box = 0, { get = function(_, t) return t end } "
                           "local function same(t) return t end\n" + "".join(chosen)
                           + "assert(n == 500)")

    def test_the_case_may_take_the_names_of_luas_functions(self):
        self.assert_silent("error, table, select = 0.1, 1, 2\n" + TUBE,
                           AT_START + settings("forces={ damping = error }"))


class Settings(ProgramTest):
    def test_any_name_can_be_set(self):
        for name, *keys in (
            ("$x^$", ".$x^$"), ("a,b", ".a,b"), ("it's", ".it's", '["it\'s"]'), ("7", ".7"),
            ("ball.1", ".ball.1", '."ball.1"', "['ball.1']"), ('"b"', '."b"', '["\\"b\\""]'),
            ("a=b", '["a=b"]', ".a=b"),
        ):
            case = edit("  floor =", f"  [ [[{name}]] ] = {{ centre = {{3, 3}}, radius = 0.1, "
                        "mass = 1 },\n  floor =", BLOCK)
            for key in keys:
                with self.subTest(key):
                    out = self.run_case(case, *AT_START,
                                        *settings(f"contact.obstacles{key}.centre[1]=4"))
                    self.assertEqual(read_table(out / f"obstacle_{name}.csv")["x"], [4])
        out = self.run_case(TUBE, *AT_START, *settings('output.gauges["x=0.5"]={0.5, 0.1}'))
        self.assertTrue((out / "gauge_x=0.5.csv").exists())
        self.assert_refused(TUBE, "KEY=VALUE", arguments=settings('output.gauges["a=1'))

    def test_a_shared_table_changes_only_where_it_is_named(self):
        out = self.run_case(LAYERS, *settings("materials.floor.rho0=4"))
        self.assertAlmostEqual(read_table(out / "history.csv")["mass"][0], (4 + 2) / 4, 12)

    def test_a_misspelt_removal(self):
        self.assert_refused(TUBE, '"tracers"', arguments=settings("output.tracer=nil"))
        self.run_case(TUBE, *AT_START, *settings("output.gauges=nil", "output.tracers=nil"))


if __name__ == "__main__":
    unittest.main()
