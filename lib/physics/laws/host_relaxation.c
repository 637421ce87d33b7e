/* A host's relaxation time. */
#include "physics/laws/laws.h"

#include <float.h>

typedef struct {
    hpr_relaxation_fn function;
    void *data;
} constants;

#ifdef HPRI_DIM
/* The step in ln sigma_I that measures the law's exponent. */
static const double exponent_step = 1e-7;

hpri_fault HPRI_PER_DIM(hpri_host_relaxation_kernel)(const void *job, int32_t n)
{
    const relaxation_job *c = job;
    const constants *law = c->constants;
    ASSUME_POINTS(n);
    vec stress[MAX_POINTS], temperature[MAX_POINTS], rates[2][MAX_POINTS];
    for (int p = 0; p < n; p++) {
        stress[p] = vexp(c->log_stress[p]);
        temperature[p] = positive_part(c->temperature[p]); /* a long step may overshoot */
    }
    UNROLL (probe, 2) {
        if (law->function(law->data, (int64_t)n * LANES, (const double *)c->rho,
                          (const double *)temperature, (const double *)stress,
                          (double *)rates[probe]) != HPR_OK)
            return HPRI_RELAXATION_FAILED;
        for (int p = 0; p < n; p++) {
            if (any(~is_finite(rates[probe][p])) || any(rates[probe][p] < 0))
                return HPRI_RELAXATION_NOT_FINITE;
            stress[p] *= 1 + exponent_step;
        }
    }
    for (int p = 0; p < n; p++) {
        const vec rate = rates[0][p] + TINY;
        c->log_rate[p] = vlog(rate);
        c->exponent[p] = clamp((rates[1][p] - rates[0][p]) / rate, 0, 1) * (1 / exponent_step);
    }
    return HPRI_NO_FAULT;
}
#else
/* The flow rule's last step is short, since the law may have kinks. */
static const double tolerance = 1e-6;

static double resting_tau1(const hpr_material *material)
{
    const constants *law = material->flow.law.constants;
    const hpr_potential *potential = material->potential;
    const hpr_eos *eos = potential->eos;
    const double stress = HPRI_RESTING_STRAIN * potential->rho0 * potential->cs * potential->cs;
    const double temperature = eos->t0 > 0 ? eos->t0 : eos->has_temperature;
    double rate = 0;
    const hpr_status status =
        law->function(law->data, 1, &potential->rho0, &temperature, &stress, &rate);
    return status == HPR_OK && isgreater(rate, DBL_MIN) ? 1 / rate : INFINITY;
}

hpr_status hpr_material_set_relaxation_callback(hpr_material *material, hpr_relaxation_fn function,
                                                void *data)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE_POINTER(material->object.context, function);
    constants law = {function, data};
    const hpri_flow flow = {{&hpri_host_relaxation, &law, sizeof law, .unsaved = sizeof law},
                            HPRI_BY_STRESS,
                            HPRI_WITH_TEMPERATURE,
                            .may_flow_at_rest = true,
                            .tolerance = tolerance,
                            .resting_tau1 = resting_tau1};
    return hpri_set_flow(material, flow, __func__);
}
#endif
