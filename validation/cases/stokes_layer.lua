-- Stokes' first problem in air: a wall starts to slide at 1 m/s. SI units.
parameters = { p = 100, gap = 0.02 }
local gap = parameters.gap

mesh = { box = {0, 0.3 * gap, 0, gap}, size = gap / 10, periodic = "x" }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 718 }, mu = 1.8e-5 }
initial = { p = parameters.p, T = 290 }
boundary = { ymin = { type = "no_slip_wall", velocity = { 1, 0 } }, ymax = "no_slip_wall" }
scheme = { motion = "eulerian" }
time = { stop = 0.05 * gap }
