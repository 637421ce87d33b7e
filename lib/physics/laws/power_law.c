/* The viscoplastic power law: tau1 = tau0 (yield / sigma_I)^exponent. */
#include "physics/laws/laws.h"

typedef struct {
    double tau0, yield, exponent;
    double log_tau0, log_yield;
} constants;

#ifdef HPRI_DIM
hpri_fault HPRI_PER_DIM(hpri_power_law_kernel)(const void *job, int32_t n)
{
    const relaxation_job *c = job;
    const constants *law = c->constants;
    for (int p = 0; p < n; p++) {
        c->exponent[p] = splat(law->exponent);
        c->log_rate[p] = law->exponent * (c->log_stress[p] - law->log_yield) - law->log_tau0;
    }
    return HPRI_NO_FAULT;
}
#else
/* The flow rule's last step may be this long, since Halley's method leaves its cube on this law. */
static const double tolerance = 1e-2;

hpr_status hpr_material_set_plasticity(hpr_material *material, double yield, double tau0,
                                       double exponent)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_ABOVE(context, yield, 0);
    HPRI_REQUIRE_ABOVE(context, tau0, 0);
    HPRI_REQUIRE_AT_LEAST(context, exponent, 0);
    constants law = {tau0, yield, exponent, log(tau0), log(yield)};
    const hpri_flow flow = {{&hpri_power_law, &law, sizeof law, .unsaved = 2 * sizeof(double)},
                            HPRI_BY_STRESS,
                            .yield_stress = yield,
                            .tolerance = tolerance};
    return hpri_set_flow(material, flow, __func__);
}
#endif
