-- Becker's shock: Mach 2 into a gas at rest, resolved by its viscosity and conduction at Prandtl
-- number 3/4. The left side is a piston that moves with the gas behind the shock.
local gamma, mach, mu = 1.4, 2, 0.02

mesh = { box = {0, 1, 0, 0.2}, size = 0.01 }
material = {
  eos = { type = "ideal_gas", gamma = gamma, cv = 2.5 }, rho0 = 1, cs = 50, mu = mu,
  heat = { alpha = 50, T0 = 1, kappa = mu * gamma * 2.5 / 0.75 },
}

-- The specific volume, by bisection on Becker's implicit profile about x = 0.25.
local function volume(x)
  local behind = (2 + (gamma - 1) * mach ^ 2) / ((gamma + 1) * mach ^ 2)
  local steepness = 3 * mach * (gamma + 1) / (8 * gamma * mu) * (1 - behind)
  local low, high = behind, 1
  for _ = 1, 45 do
    local eta = (low + high) / 2
    local side = behind * math.log(2 * (eta - behind) / (1 - behind))
        - math.log(2 * (1 - eta) / (1 - behind))
    if side < steepness * (x - 0.25) then low = eta else high = eta end
  end
  return (low + high) / 2
end

function initial(x, y, z)
  local eta = volume(x)
  local temperature = 1 / gamma + mach ^ 2 * (1 - eta ^ 2) / (2 * gamma * 2.5)
  return { rho = 1 / eta, v = { mach * (1 - eta), 0 }, p = temperature / eta }
end

boundary = { xmin = { type = "piston", velocity = {1.25, 0} }, default = "slip_wall" }
scheme = { method = "fv" } -- faster for a shock than DG, the default of a viscous fluid
time = { stop = 0.2 }
output = { lines = { axis = { from = {0.25, 0.02}, to = {1, 0.02}, points = 301 } } }
