-- Couette flow: the upper wall starts to slide, and the gas settles to a linear profile with the
-- shear stress mu * speed. The mesh has to resist a shear that never ends.
parameters = { speed = 0.1 }

mesh = { box = {0, 0.5, 0, 1}, size = 0.05, periodic = "x" }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, mu = 0.02 }

function initial(x, y, z)
  return { rho = 1, p = 1 }
end

boundary = {
  ymin = "no_slip_wall",
  ymax = { type = "no_slip_wall", velocity = { parameters.speed, 0 } },
}
time = { stop = 50 }
output = { lines = { across = { from = {0.25, 0}, to = {0.25, 1}, points = 101 } } }
