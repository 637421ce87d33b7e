/* Godunov and Romenski's solid, with nu = rho / rho0:
 * e = k0 (nu^alpha - 1)^2 / (2 alpha^2) + cv T0 nu^gamma (exp(s / cv) - 1). */
#include "physics/laws/laws.h"

/* In the order that saved states have. */
typedef struct {
    double gruneisen, cv, t0, rho0, unused, bulk2, unused_too, alpha;
} constants;

#ifdef HPRI_DIM
hpri_fault HPRI_PER_DIM(hpri_godunov_romenski_kernel)(const void *job, int32_t n)
{
    const eos_job c = *(const eos_job *)job;
    const constants *law = c.constants;
    const double a = law->alpha, g = law->gruneisen, k = law->bulk2 / a;
    for (int p = 0; p < n; p++) {
        const vec nu = c.rho[p] * (1 / law->rho0), x = vpow(nu, a);
        const vec heat = c.e[p] - k / (2 * a) * (x - 1) * (x - 1);
        c.p[p] = c.rho[p] * (k * (x - 1) * x + g * heat);
        c.sound2[p] = k * x * ((2 * a + 1) * x - (a + 1)) + g * (g + 1) * heat;
        c.gruneisen[p] = splat(g);
        if (c.thermal) {
            c.temperature[p] = law->t0 * vpow(nu, g) + heat * (1 / law->cv);
            c.capacity[p] = splat(law->cv);
        }
    }
    return HPRI_NO_FAULT;
}
#else
static double isentrope_temperature(const void *data, double rho)
{
    const constants *law = data;
    return law->t0 * pow(rho / law->rho0, law->gruneisen);
}

hpr_status hpr_eos_create_godunov_romenski(hpr_context *context, double rho0, double k0, double cv,
                                           double t0, double alpha, double gamma, hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_ABOVE(context, rho0, 0);
    HPRI_REQUIRE_ABOVE(context, k0, 0);
    HPRI_REQUIRE_ABOVE(context, cv, 0);
    HPRI_REQUIRE_ABOVE(context, t0, 0);
    HPRI_REQUIRE_ABOVE(context, alpha, 0);
    HPRI_REQUIRE_ABOVE(context, gamma, 0);
    constants law = {gamma, cv, t0, rho0, .bulk2 = k0, .alpha = alpha};
    const hpr_eos solid = {.law = {&hpri_godunov_romenski, &law, .size = sizeof law},
                           .has_temperature = true,
                           .t0 = t0,
                           .rho0 = rho0,
                           .isentrope_temperature = isentrope_temperature,
                           .closing_speed2 = law.bulk2};
    return hpri_eos_create(context, solid, eos);
}
#endif
