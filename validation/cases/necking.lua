-- Simo's round steel bar, each of whose ends is pulled by 7 mm. The units are mm, ms, g and MPa.
parameters = { duration = 1.2 }
mesh = { file = "necking.msh", axisymmetric = true }

local hardening = {}
for i = 1, 40 do
  local strain = 3 * (i / 40)^3
  hardening[i] = { strain, 450 + 129.24 * strain + 265 * (1 - math.exp(-16.93 * strain)) }
end
material = { rho0 = 7.85e-3, E = 206900, nu = 0.29, plasticity = { yield = 450, hardening = hardening } }
initial = { rho = material.rho0, p = 0 }

local function pull(x, y, z, t)
  local s = t / parameters.duration
  return { 0, 7 / parameters.duration * 6 * s * (1 - s) }
end
boundary = { middle = "slip_wall", grip = { type = "piston", velocity = pull }, side = "free" }
time = { stop = parameters.duration }
output = { tracers = { neck = {0.982 * 6.413, 0}, grip = {0, 26.667} } }
