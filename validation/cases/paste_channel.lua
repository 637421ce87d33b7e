-- Gravity drives a Herschel-Bulkley fluid along a channel of width 1.
parameters = { yield = 0.002, consistency = 0.01, n = 1, gravity = 0.01, size = 0.1 }
local P = parameters

mesh = { box = {0, 3 * P.size, -0.5, 0.5}, size = P.size, periodic = "x" }
material = {
  eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 },
  mu = { type = "herschel_bulkley", yield = P.yield, consistency = P.consistency, n = P.n },
}
initial = { rho = 1, p = 1 }
forces = { gravity = { P.gravity, 0 } }
boundary = { default = "no_slip_wall" }
time = { stop = 60 }
output = { lines = { across = { from = {0.1, -0.5}, to = {0.1, 0.5}, points = 21 } } }
