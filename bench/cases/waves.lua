-- A smooth flow in a periodic box, which is cheap to set up.
parameters = { dimension = 2, edges = 64, mu = 0 }

local flat = parameters.dimension == 2
mesh = {
  box = flat and {0, 1, 0, 1} or {0, 1, 0, 1, 0, 1}, size = 1 / parameters.edges,
  periodic = flat and "xy" or "xyz",
}
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = 0.5, mu = parameters.mu }

function initial(x, y, z)
  local wave = 0.1 * math.sin(2 * math.pi * (x + y + z))
  return { rho = 1 + wave, v = { 1 + wave, 0.7 - wave }, p = 1 }
end

time = { stop = 100 }
