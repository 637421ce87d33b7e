/* The Mie-Grueneisen solid: p = rho0 (c0^2 f(eta) + gamma0 e), with eta = 1 - rho0 / rho. */
#include "physics/laws/laws.h"

#include "simplex/quadrature.h"

enum { ISENTROPE_POINTS = 12 };

/* In the order that saved states have. */
typedef struct {
    double gruneisen, cv, t0, rho0, unused, bulk2, slope, unused_too, linear_tension;
    struct {
        double nodes[ISENTROPE_POINTS], weights[ISENTROPE_POINTS];
    } gauss;
} constants;

#ifdef HPRI_DIM
/* Keeps 1 - s eta from zero at the pole of the Hugoniot curve, beyond which nothing is valid. */
static const double pole_margin = 1e-6;

/* f(eta) and df/deta. */
INLINE vec hugoniot(const constants *law, vec eta, vec *slope)
{
    const vec pole = 1 / vmax(1 - law->slope * eta, splat(pole_margin));
    vec f = eta * (1 - 0.5 * law->gruneisen * eta) * pole * pole;
    *slope = (1 + (law->slope - law->gruneisen) * eta) * pole * pole * pole;
    if (law->linear_tension > 0) {
        const vec nu = 1 / (1 - eta);
        f = choose(eta < 0, eta * nu, f);
        *slope = choose(eta < 0, nu * nu, *slope);
    }
    return f;
}

/* The energy on the reference isentrope solves de/deta = c0^2 f + gamma0 e. */
static vec isentrope_energy(const constants *law, vec eta)
{
    vec sum = splat(0), slope;
    for (int k = 0; k < ISENTROPE_POINTS; k++) {
        const vec x = law->gauss.nodes[k] * eta;
        sum += law->gauss.weights[k] * vexp(law->gruneisen * (eta - x)) * hugoniot(law, x, &slope);
    }
    return law->bulk2 * eta * sum;
}

hpri_fault HPRI_PER_DIM(hpri_mie_gruneisen_kernel)(const void *job, int32_t n)
{
    const eos_job c = *(const eos_job *)job;
    const constants *law = c.constants;
    const double g = law->gruneisen;
    for (int p = 0; p < n; p++) {
        const vec volume = law->rho0 / c.rho[p], eta = 1 - volume;
        vec slope;
        const vec reduced = law->bulk2 * hugoniot(law, eta, &slope) + g * c.e[p];
        c.p[p] = law->rho0 * reduced;
        c.sound2[p] = choose(1 - law->slope * eta > pole_margin,
                             (law->bulk2 * slope + g * reduced) * volume * volume, splat(0));
        c.gruneisen[p] = g * volume;
        if (c.thermal) {
            c.temperature[p] =
                law->t0 * vexp(g * eta) + (c.e[p] - isentrope_energy(law, eta)) / law->cv;
            c.capacity[p] = splat(law->cv);
        }
    }
    return HPRI_NO_FAULT;
}
#else
static double isentrope_temperature(const void *data, double rho)
{
    const constants *law = data;
    return law->t0 * exp(law->gruneisen * (1 - law->rho0 / rho));
}

hpr_status hpr_eos_create_mie_gruneisen(hpr_context *context, double rho0, double c0, double s,
                                        double gamma0, hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_ABOVE(context, rho0, 0);
    HPRI_REQUIRE_ABOVE(context, c0, 0);
    HPRI_REQUIRE_AT_LEAST(context, s, 0);
    HPRI_REQUIRE_ABOVE(context, gamma0, 0);
    constants law = {.gruneisen = gamma0, .rho0 = rho0, .bulk2 = c0 * c0, .slope = s};
    hpri_gauss(ISENTROPE_POINTS, law.gauss.nodes, law.gauss.weights);
    const hpr_eos solid = {
        .law = {&hpri_mie_gruneisen, &law, sizeof law, .unsaved = sizeof law.gauss},
        .rho0 = rho0,
        .isentrope_temperature = isentrope_temperature,
        .closing_speed2 = law.bulk2};
    return hpri_eos_create(context, solid, eos);
}

hpr_status hpr_eos_set_thermal(hpr_eos *eos, double cv, double t0)
{
    HPRI_REQUIRE_HANDLE(eos);
    hpr_context *context = eos->object.context;
    HPRI_REQUIRE(context, eos->law.kind == &hpri_mie_gruneisen,
                 "eos is not a Mie-Grueneisen solid");
    HPRI_REQUIRE_ABOVE(context, cv, 0);
    HPRI_REQUIRE_AT_LEAST(context, t0, 0);
    HPRI_TRY(hpri_require_unused(&eos->object, __func__));
    constants *law = eos->law.constants;
    law->cv = cv;
    law->t0 = eos->t0 = t0;
    eos->has_temperature = true;
    return HPR_OK;
}

hpr_status hpr_eos_set_linear_tension(hpr_eos *eos, int32_t enabled)
{
    HPRI_REQUIRE_HANDLE(eos);
    HPRI_REQUIRE(eos->object.context, eos->law.kind == &hpri_mie_gruneisen,
                 "eos is not a Mie-Grueneisen solid");
    HPRI_TRY(hpri_require_unused(&eos->object, __func__));
    ((constants *)eos->law.constants)->linear_tension = enabled != 0;
    return HPR_OK;
}
#endif
