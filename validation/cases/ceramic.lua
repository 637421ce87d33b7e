-- An elastic shock of 4.9 GPa in alumina reaches a free face. mm, us, g/cm3 and GPa.
-- The release takes the stress to 0, and there is no tension before t = 1.15.
parameters = { size = 0.2 }
mesh = { box = {0, 6, 0, 3 * parameters.size}, size = parameters.size }
material = { rho0 = 3.9, E = 370, nu = 0.22, spall = 0.45 }
initial = { rho = 3.9, p = 0, v = {-0.12, 0} }
boundary = { xmax = "free", default = "slip_wall" }
time = { stop = 0.9 }
output = { tracers = { rear = {6, 1.4 * parameters.size} } }
