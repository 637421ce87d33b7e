-- Schaefer and Turek's cylinder in a channel. A mean inflow of 0.2 gives a steady flow at a Reynolds
-- number of 20, and one of 1 sheds vortices at 100. The inflow's peak is at Mach 0.1.
parameters = { mean = 1, eddy = 0.06 }
local U, H, R = parameters.mean, 0.41, 0.05
local sound = 15 * U

mesh = { file = "channel_cylinder.msh" }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = sound / 2, mu = 0.001 }

local function inflow(x, y) return { 6 * U * y * (H - y) / H ^ 2, 0 } end

-- The stream function of the inflow, bent round the cylinder so that the start makes little sound.
-- An eddy in the wake sets off the shedding.
local function stream(x, y)
  local function channel(s) return U * s * s * (3 - 2 * s / H) / H end
  local gap = math.sqrt((x - 0.2) ^ 2 + (y - 0.2) ^ 2) - R
  local eddy = parameters.eddy * U * math.exp(-((x - 0.33) ^ 2 + (y - 0.2) ^ 2) / 0.07 ^ 2)
  return (channel(y) - channel(0.2) + eddy) * (1 - math.exp(-(gap / 0.04) ^ 2))
end

function initial(x, y)
  local d = 1e-6
  return { rho = 1, p = sound ^ 2 / 1.4,
           v = { (stream(x, y + d) - stream(x, y - d)) / (2 * d), (stream(x - d, y) - stream(x + d, y)) / (2 * d) } }
end

-- A given state lets plane sound out of the channel, and the vortices that reach it make none.
local function far(x, y) return { rho = 1, p = sound ^ 2 / 1.4, v = inflow(x, y) } end

boundary = {
  inlet = { type = "inflow", velocity = inflow, temperature = sound ^ 2 / 1.4 },
  outlet = { type = "state", state = far }, walls = "no_slip_wall", cylinder = "no_slip_wall",
}
time = { stop = 2.5 }
