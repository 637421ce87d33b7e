-- A copper flyer hits 4 mm of copper at 500 m/s, in uniaxial strain. cm, g, us and Mbar.
-- The elastic precursor reaches the rear at t = 0.87, and the plastic shock at 0.95.
parameters = { size = 0.005 }
local width = 3 * parameters.size

mesh = {
  box = {-0.1, 0.4, 0, width}, size = parameters.size, regions = { flyer = {-0.1, 0, 0, width} },
}
material = {
  eos = { type = "mie_gruneisen", c0 = 0.381545, s = 1.48, gamma0 = 2 }, rho0 = 8.93, cs = 0.220285,
  plasticity = { yield = 0.004 },
}
function initial(x, y, z) return { rho = 8.93, v = { x < 0 and 0.05 or 0, 0 }, p = 0 } end
boundary = { xmin = "free", xmax = "free", default = "slip_wall" }
time = { stop = 0.92 }
output = { tracers = { rear = {0.4, width / 2} } }
