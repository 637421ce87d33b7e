/* Johnson and Cook's flow stress: Y = (a + b ep^n) (1 + c ln max(1, rate / rate0)). */
#include "physics/laws/laws.h"

typedef struct {
    double yield, hardening, exponent, rate_factor, rate0;
} constants;

#ifdef HPRI_DIM
/* A plastic strain below this counts as none, which keeps the slope of ep^n finite. */
static const double least_strain = 1e-30;

hpri_fault HPRI_PER_DIM(hpri_johnson_cook_kernel)(const void *job, int32_t n)
{
    const flow_stress_job *c = job;
    const constants *law = c->law->constants;
    for (int p = 0; p < n; p++) {
        const vec ep = vmax(c->strain[p], splat(least_strain));
        const vec ratio = c->rate[p] * (1 / law->rate0);
        const vec gain = law->hardening * vpow(ep, law->exponent), slow = law->yield + gain;
        const mask fast = ratio > 1;
        const vec factor =
            any(fast) ? 1 + law->rate_factor * vlog(vmax(ratio, splat(1))) : splat(1);
        c->stress[p] = slow * factor;
        c->by_strain[p] = law->exponent * gain / ep * factor;
        c->by_log_rate[p] = choose(fast, law->rate_factor * slow, splat(0));
    }
    return HPRI_NO_FAULT;
}
#else
hpr_status hpr_material_set_johnson_cook(hpr_material *material, double a, double b, double n,
                                         double c, double rate0)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_ABOVE(context, a, 0);
    HPRI_REQUIRE_AT_LEAST(context, b, 0);
    HPRI_REQUIRE_ABOVE(context, n, 0);
    HPRI_REQUIRE_AT_LEAST(context, c, 0);
    HPRI_REQUIRE_ABOVE(context, rate0, 0);
    constants law = {a, b, n, c, rate0};
    const hpri_flow flow = {{&hpri_johnson_cook, &law, .size = sizeof law},
                            .form = HPRI_BY_FLOW_STRESS};
    return hpri_set_flow(material, flow, __func__);
}
#endif
