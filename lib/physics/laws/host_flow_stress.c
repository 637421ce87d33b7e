/* A host's flow stress. */
#include "physics/laws/laws.h"

typedef struct {
    hpr_flow_stress_fn function;
    void *data;
} constants;

#ifdef HPRI_DIM
/* The law is differentiated over this plastic strain, and this part of the rate. */
static const double strain_step = 1e-8, rate_step = 1e-6;

static hpri_fault ask(const flow_stress_job *c, int n, const vec *strain, const vec *rate,
                      vec *stress)
{
    const constants *law = c->law->constants;
    if (law->function(law->data, (int64_t)n * LANES, (const double *)strain, (const double *)rate,
                      (const double *)c->temperature, (const double *)c->pressure,
                      (double *)stress) != HPR_OK)
        return HPRI_FLOW_STRESS_FAILED;
    for (int p = 0; p < n; p++) {
        if (any(~is_finite(stress[p])) || any(stress[p] < 0))
            return HPRI_FLOW_STRESS_NOT_FINITE;
    }
    return HPRI_NO_FAULT;
}

hpri_fault HPRI_PER_DIM(hpri_host_flow_stress_kernel)(const void *job, int32_t n)
{
    const flow_stress_job *c = job;
    vec strain[MAX_POINTS], rate[MAX_POINTS];
    mask flows = {0};
    ASSUME_POINTS(n);
    HPRI_CHECK(ask(c, n, c->strain, c->rate, c->stress));
    for (int p = 0; p < n; p++) {
        strain[p] = c->strain[p] + strain_step;
        rate[p] = c->rate[p] * (1 + rate_step);
        flows |= c->rate[p] > 0;
        c->by_strain[p] = c->by_log_rate[p] = c->stress[p];
    }
    if (any(flows)) {
        HPRI_CHECK(ask(c, n, strain, c->rate, c->by_strain));
        HPRI_CHECK(ask(c, n, c->strain, rate, c->by_log_rate));
    }
    for (int p = 0; p < n; p++) {
        c->by_strain[p] = (c->by_strain[p] - c->stress[p]) * (1 / strain_step);
        c->by_log_rate[p] = (c->by_log_rate[p] - c->stress[p]) * (1 / rate_step);
    }
    return HPRI_NO_FAULT;
}
#else
hpr_status hpr_material_set_flow_stress_callback(hpr_material *material,
                                                 hpr_flow_stress_fn function, void *data)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE_POINTER(material->object.context, function);
    constants law = {function, data};
    const hpri_flow flow = {{&hpri_host_flow_stress, &law, sizeof law, .unsaved = sizeof law},
                            .form = HPRI_BY_FLOW_STRESS,
                            .needs = HPRI_WITH_TEMPERATURE};
    return hpri_set_flow(material, flow, __func__);
}
#endif
