-- The case of run/: a standing pressure wave in an elastic square between walls.
local amplitude = 1e-4

mesh = { file = "square.msh" }
material = { eos = { type = "mie_gruneisen", c0 = 2, s = 1.5, gamma0 = 2 }, rho0 = 3, cs = 1 }
local c = math.sqrt(2 ^ 2 + 4 / 3)
function exact(x, y, z, t)
  local squeeze = -amplitude / c * math.cos(math.pi * x) * math.sin(math.pi * c * t)
  return {
    rho = 3 * (1 + squeeze), p = 3 * 2 ^ 2 * squeeze,
    v = { amplitude * math.sin(math.pi * x) * math.cos(math.pi * c * t), 0 },
    A = { {1 + squeeze, 0, 0}, {0, 1, 0}, {0, 0, 1} },
  }
end
initial = exact
boundary = { default = "slip_wall" }
scheme = { order = 3, cfl = 0.45, flux = "acoustic", nodal_solver = "acoustic", motion = "ale" }
time = { stop = 0.15 }
output = {
  lines = { axis = { from = {0.1, 0.5}, to = {0.9, 0.5}, points = 5 } },
  tracers = { probe = {0.3, 0.4} },
}
