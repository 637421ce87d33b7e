-- The case of format1.h5, a checkpoint in format 1, which every later release must open.
-- That file is never made again once it is released; a new format gets a new one, made like this:
--   hprale run format1.lua -o /tmp/format1 && cp /tmp/format1/checkpoint.h5 format1.h5
-- The mesh is a file, so that it does not change when the box generator does.
mesh = { file = "format1.msh" }
material = {
  eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 },
  rho0 = 1, cs = 0.5, mu = 1e-3,
  heat = { alpha = 0.5, T0 = 1, kappa = 1e-3 },
}
function initial(x, y) return { rho = 1 + y, p = 1 + y } end
boundary = { default = "slip_wall" }
scheme = { order = 2 }
time = { stop = 0.1 }
output = { every = 0.05, tracers = { centre = {0.5, 0.5} } }
