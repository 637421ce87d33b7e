-- Natural convection in a square cavity whose left wall is hot and whose right one is cold, at
-- Prandtl number 0.71. The mean temperature and the speed of sound are 1.
parameters = { rayleigh = 1e4, cells = 14, gravity = 0.02 }
local P, difference, cv = parameters, 0.2, 1 / 0.56

mesh = { box = {0, 1, 0, 1}, size = 1 / P.cells }
material = {
  eos = { type = "ideal_gas", gamma = 1.4, cv = cv },
  mu = math.sqrt(P.gravity * difference * 0.71 / P.rayleigh), heat = { prandtl = 0.71 },
}
function initial(x, y)
  return { p = 1 / 1.4 + P.gravity * (0.5 - y), T = 1 + difference * (0.5 - x) }
end
forces = { gravity = { 0, -P.gravity } }
boundary = {
  xmin = { type = "no_slip_wall", temperature = 1 + difference / 2 },
  xmax = { type = "no_slip_wall", temperature = 1 - difference / 2 },
  default = "no_slip_wall",
}
time = { stop = 200 }
output = { lines = { hot = { from = {0, 0}, to = {0, 1} }, across = { from = {0, 0.5}, to = {1, 0.5} } } }
