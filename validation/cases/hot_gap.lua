-- Air conducts heat across a gap of 1 um, from 1200 K to 300 K. Its conductivity follows
-- Sutherland's viscosity, and so varies by a factor of 2.5. SI units.
parameters = { cells = 8 }
local gap = 1e-6
local size = gap / parameters.cells

mesh = { box = {0, gap, 0, 3 * size}, size = size, periodic = "y" }
material = {
  eos = { type = "ideal_gas", gamma = 1.4, cv = 718 },
  mu = { type = "sutherland", mu0 = 1.716e-5, T0 = 273.15, S = 110.4 }, heat = { prandtl = 0.71 },
}
function initial(x) return { p = 1e6, T = 1200 - 900 * x / gap } end
boundary = {
  xmin = { type = "no_slip_wall", temperature = 1200 },
  xmax = { type = "no_slip_wall", temperature = 300 },
}
time = { stop = 5e-8 }
output = { lines = { across = { from = {0, size}, to = {gap, size}, points = 21 } } }
