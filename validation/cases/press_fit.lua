-- A steel hub on a hollow shaft, with a radial interference. mm, ms, g, MPa.
mesh = { file = "press_fit.msh", axisymmetric = true }
material = { rho0 = 7.85e-3, E = 210e3, nu = 0.3 }
initial = { rho = 7.85e-3, p = 0 }
boundary = { default = "free" }
contact = { bodies = true }
forces = { damping = 400 }
time = { stop = 0.06 }
