-- A Taylor-Green vortex of 1 cm in air, at Mach 0.1. SI units.
local L, U = 0.01, 34
local k = 2 * math.pi / L

mesh = { box = {0, L, 0, L}, size = L / 16, periodic = "xy" }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 718 }, rho0 = 1.2, mu = 1.8e-5 }
function initial(x, y)
  local p = 1e5 + 1.2 * U * U / 4 * (math.cos(2 * k * x) + math.cos(2 * k * y))
  return {
    rho = 1.2 * (p / 1e5) ^ (1 / 1.4), p = p,
    v = { U * math.sin(k * x) * math.cos(k * y), -U * math.cos(k * x) * math.sin(k * y) },
  }
end
time = { stop = 9e-5 }
