-- Air in a gap of 10 um conducts heat from a hot wall to a cold one. SI units.
--
-- The temperature settles to a straight line, with a heat flux of kappa * 100 K / gap = 260 kW/m^2.
-- The gap is so narrow because sound limits the step, while conduction takes a time that grows with
-- the square of the width.
parameters = { fluid = "air" }
local gap, cold, hot = 1e-5, 300, 400

-- Water, with --set parameters.fluid=water, takes 150 times as long to settle. Since it cannot
-- expand, its pressure rises far.
local fluids = {
  air = { eos = { type = "ideal_gas", gamma = 1.4, cv = 718 }, mu = 1.8e-5, heat = { kappa = 0.026 } },
  water = {
    eos = { type = "stiffened_gas", gamma = 1.13, cv = 3700, p_inf = 5.22e8, b = 7.317e-4 },
    mu = 1e-3, heat = { kappa = 0.6 },
  },
}

mesh = { box = {0, gap, 0, gap / 4}, size = gap / 16, periodic = "y" }
material = assert(fluids[parameters.fluid], "parameters.fluid is air or water")
initial = { p = 1e5, T = cold }

-- A wall takes a temperature or a heat_flux. With neither it is insulated.
boundary = {
  xmin = { type = "no_slip_wall", temperature = hot },
  xmax = { type = "no_slip_wall", temperature = cold },
}
time = { stop = 2e-6 }
output = {
  gauges = { middle = {gap / 2, gap / 8} },
  lines = { across = { from = {0, gap / 8}, to = {gap, gap / 8} } },
}
