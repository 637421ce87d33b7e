/* Sutherland's viscosity of a gas: mu = mu0 (T / T0)^(3/2) (T0 + S) / (T + S). */
#include "physics/laws/laws.h"

typedef struct {
    double mu0, t0, s;
} constants;

#ifdef HPRI_DIM
/* The viscosity vanishes with T, and its inverse must stay finite. */
static const double least_ratio = 1e-30;

hpri_fault HPRI_PER_DIM(hpri_sutherland_kernel)(const void *job, int32_t n)
{
    const relaxation_job *c = job;
    const constants *law = c->constants;
    const double s = law->s / law->t0, scale = law->mu0 * (1 + s);
    for (int p = 0; p < n; p++) {
        const vec ratio = vmax(c->temperature[p] * (1 / law->t0), splat(least_ratio));
        c->rate[p] = (ratio + s) / (scale * ratio * vsqrt(ratio));
    }
    return HPRI_NO_FAULT;
}
#else
hpr_status hpr_material_set_sutherland(hpr_material *material, double mu0, double t0, double s)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_DIVISOR(context, mu0);
    HPRI_REQUIRE_DIVISOR(context, t0);
    HPRI_REQUIRE_CONSTANT(context, s);
    HPRI_REQUIRE(context, material->potential->eos->has_temperature,
                 "Sutherland's law needs an equation of state with a temperature: give it cv");
    constants law = {mu0, t0, s};
    const hpri_flow flow = {
        {&hpri_sutherland, &law, .size = sizeof law}, HPRI_BY_RATE, .needs = HPRI_WITH_TEMPERATURE};
    return hpri_set_fluidity(material, flow, __func__);
}
#endif
