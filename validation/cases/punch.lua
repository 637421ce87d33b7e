-- A smooth flat punch sinks into ideally plastic steel until the time `rise`, and then stays. With a
-- `pressure`, that takes the punch's place. The units are mm, ms, g and MPa.
parameters = { rise = 0.03, depth = 0.05, pressure = 0 }
local P = parameters

mesh = { file = "punch.msh" }
material = { rho0 = 7.85e-3, E = 200e3, nu = 0.3, plasticity = { yield = 200 } }
initial = { rho = material.rho0, p = 0 }

local function sink(x, y, z, t)
  local s = math.min(t / P.rise, 1)
  return { 0, -P.depth / P.rise * 6 * s * (1 - s) }
end
local function press(x, y, z, t)
  local s = math.min(t / P.rise, 1)
  return P.pressure * s * s * (3 - 2 * s)
end
boundary = {
  punch = P.pressure > 0 and { type = "traction", pressure = press } or { type = "piston", velocity = sink },
  top = "free", far = "no_slip_wall", symmetry = "slip_wall",
}
time = { stop = P.rise }
