-- Gresho's vortex, which is steady at any Mach number.
parameters = { mach = 0.03 }

mesh = { box = {-0.5, 0.5, -0.5, 0.5}, size = 0.0625, periodic = "xy" }
material = { eos = { type = "ideal_gas", gamma = 1.4, cv = 2.5 }, rho0 = 1, cs = 0.5, mu = 0 }

function initial(x, y)
  local s = 5 * math.sqrt(x * x + y * y)
  local spin, p = 5, s * s / 2
  if s > 1 then
    s = math.min(s, 2)
    spin, p = 5 * (2 - s) / s, s * s / 2 + 4 * (1 - s + math.log(s))
  end
  return { rho = 1, v = { -spin * y, spin * x }, p = p + 1 / (1.4 * parameters.mach ^ 2) }
end

time = { stop = 0.5 }
