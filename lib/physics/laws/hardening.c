/* Linear hardening: Y = yield + slope ep. */
#include "physics/laws/laws.h"

typedef struct {
    double yield, slope;
} constants;

#ifdef HPRI_DIM
hpri_fault HPRI_PER_DIM(hpri_hardening_kernel)(const void *job, int32_t n)
{
    const flow_stress_job *c = job;
    const constants *law = c->law->constants;
    for (int p = 0; p < n; p++) {
        c->stress[p] = law->yield + law->slope * c->strain[p];
        c->by_strain[p] = splat(law->slope);
        c->by_log_rate[p] = splat(0);
    }
    return HPRI_NO_FAULT;
}
#else
hpr_status hpr_material_set_hardening(hpr_material *material, double yield, double slope)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE_ABOVE(material->object.context, yield, 0);
    HPRI_REQUIRE_AT_LEAST(material->object.context, slope, 0);
    constants law = {yield, slope};
    const hpri_flow flow = {{&hpri_hardening, &law, .size = sizeof law},
                            .form = HPRI_BY_FLOW_STRESS};
    return hpri_set_flow(material, flow, __func__);
}
#endif
