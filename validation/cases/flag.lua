-- Turek and Hron's flag without its fluid, under a gravity of 2. SI units.
parameters = { shear_modulus = 0.5e6 }
mesh = { file = "flag.msh" }
material = { rho0 = 1000, E = 2.8 * parameters.shear_modulus, nu = 0.4 }
initial = { rho = material.rho0, p = 0 }
boundary = { cylinder = "no_slip_wall", surface = "free" }
forces = { gravity = {0, -2} }
time = { stop = 2 }
output = { tracers = { tip = {0.6, 0.2} } }
