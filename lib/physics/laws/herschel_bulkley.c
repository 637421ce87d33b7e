/* Herschel and Bulkley's fluid. In simple shear at the rate r the stress is s = yield + K r^n, and
 * in general s is sigma_I / sqrt(3). So 1 / mu = ((s - yield) / K)^(1/n) / s. Below the yield
 * stress the fluid is elastic, as in P. Saramito, J. Non-Newtonian Fluid Mech. 158 (2009) 154. */
#include "physics/laws/laws.h"

typedef struct {
    double yield, consistency, n;
    double log_consistency;
} constants;

#ifdef HPRI_DIM
static const double log_root3 = 0.54930614433405485;

/* ln(1 / mu) below the yield stress: in no system of units does anything relax at this. */
static const double log_rigid = -300;

hpri_fault HPRI_PER_DIM(hpri_herschel_bulkley_kernel)(const void *job, int32_t n)
{
    const relaxation_job *c = job;
    const constants *law = c->constants;
    for (int p = 0; p < n && c->shear_rate != NULL; p++)
        c->rate[p] = c->shear_rate[p] /
                     (law->yield + law->consistency * vpow(c->shear_rate[p], law->n) + TINY);
    for (int p = 0; p < n && c->shear_rate == NULL; p++) {
        const vec log_stress = c->log_stress[p] - log_root3, stress = vexp(log_stress);
        const mask flows = stress > law->yield;
        const vec excess = choose(flows, stress - law->yield, splat(1));
        const vec log_shear_rate = (vlog(excess) - law->log_consistency) * (1 / law->n);
        c->log_rate[p] = choose(flows, log_shear_rate - log_stress, splat(log_rigid));
        c->exponent[p] = choose(flows, stress / (law->n * excess) - 1, splat(0));
    }
    return HPRI_NO_FAULT;
}
#else
/* The flow rule's last step is short, since the law has a kink at the yield stress. */
static const double tolerance = 1e-4;

/* Measured fluids lie well within these. Beyond them the powers of a shear rate may overflow. */
static const double least_n = 0.01, largest_n = 5;

hpr_status hpr_material_set_herschel_bulkley(hpr_material *material, double yield,
                                             double consistency, double n)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_CONSTANT(context, yield);
    HPRI_REQUIRE_DIVISOR(context, consistency);
    HPRI_REQUIRE_BETWEEN(context, n, least_n, largest_n);
    constants law = {yield, consistency, n, log(consistency)};
    const hpri_flow flow = {{&hpri_herschel_bulkley, &law, sizeof law, .unsaved = sizeof(double)},
                            HPRI_BY_STRESS,
                            .tolerance = tolerance};
    return hpri_set_fluidity(material, flow, __func__);
}
#endif
