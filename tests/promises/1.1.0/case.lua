-- A case of release 1.1.0: a bar of two solids falls on a rigid floor, between slip walls.
-- Both have the impedance rho c = 2, so the wave crosses from one to the other without an echo.
parameters = { speed = 1e-3 }

mesh = { file = "bar.msh" }
materials = {
  foot = { rho0 = 2, E = 2, nu = 0, scalars = { "dye" } },
  head = { rho0 = 4, E = 1, nu = 0, plasticity = { yield = 0.1, hardening = 0.2 } },
}
function initial(x, y, z, name)
  local state = { rho = materials[name].rho0, p = 0, v = {0, -parameters.speed} }
  if name == "foot" then state.dye = 0.5 end
  return state
end
boundary = { sides = "slip_wall", default = "free" }
contact = { obstacles = { floor = { point = {0, 0}, normal = {0, 1} } } }
scheme = { order = 3, method = "dg" }
time = { stop = 0.3 }
output = {
  every = 0.3,
  lines = { axis = { from = {0.1, 0.05}, to = {0.1, 0.95}, points = 7 } },
  tracers = { probe = {0.1, 0.1} },
  gauges = { middle = {0.1, 0.6} },
}
