-- A shock tube in which water at 1 GPa pushes into air. SI units. The water has the constants that
-- are usual for this test, and a cv that puts it at 293 K at 1 bar; docs/materials.md has a better one.
parameters = { air_density = 50 }

mesh = { box = {0, 1, 0, 0.02}, size = 0.004, regions = { water = {0, 0.7, 0, 0.02}, air = {0.7, 1, 0, 0.02} } }
materials = {
  water = { eos = { type = "stiffened_gas", gamma = 4.4, p_inf = 6e8, cv = 602 }, rho0 = 1000, cs = 0, mu = 0 },
  air = { eos = { type = "ideal_gas", gamma = 1.4, cv = 718 }, rho0 = parameters.air_density, cs = 0, mu = 0 },
}

function initial(x, y, z, name)
  return { rho = materials[name].rho0, p = name == "water" and 1e9 or 1e5 }
end

boundary = { default = "slip_wall" }
time = { stop = 2.4e-4 }
output = { lines = { axis = { from = {0, 0.01}, to = {1, 0.01}, points = 501 } } }
