-- Steady flow past a cylinder at a Reynolds number of 40 and Mach 0.2.
mesh = { file = "cylinder.msh" }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = 1, mu = 0.2 / 40 }
initial = { rho = 1, v = {0.2, 0}, p = 1 / 1.4 }
boundary = { cylinder = "no_slip_wall", axis = "slip_wall", behind = "transmissive",
             ahead = { type = "state", state = initial } }
time = { stop = 200 } -- the wake takes about 40 passages of the cylinder to settle
