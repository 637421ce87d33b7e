/* A flow stress that is linear between the points of a table: plastic strain, flow stress. */
#include "physics/laws/laws.h"

#ifdef HPRI_DIM
/* Returns the flow stress, and gives its slope. */
static double look_up(int64_t count, const double *table, double strain, double *slope)
{
    int64_t low = 0;
    for (int64_t high = count; high - low > 1;) {
        const int64_t middle = (low + high) / 2;
        if (table[2 * middle] <= strain)
            low = middle;
        else
            high = middle;
    }
    const double *from = table + 2 * low, *to = low + 1 < count ? from + 2 : from;
    *slope = to == from ? 0 : (to[1] - from[1]) / (to[0] - from[0]);
    return from[1] + *slope * (strain - from[0]);
}

hpri_fault HPRI_PER_DIM(hpri_hardening_table_kernel)(const void *job, int32_t n)
{
    const flow_stress_job *c = job;
    for (int p = 0; p < n; p++) {
        for (int lane = 0; lane < LANES; lane++) {
            double slope;
            c->stress[p][lane] =
                look_up(c->law->table_size / 2, c->law->table, c->strain[p][lane], &slope);
            c->by_strain[p][lane] = slope;
        }
        c->by_log_rate[p] = splat(0);
    }
    return HPRI_NO_FAULT;
}
#else
hpr_status hpr_material_set_hardening_table(hpr_material *material, int64_t count,
                                            const double *plastic_strain, const double *flow_stress)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE(context, count > 0, "the table has no points");
    HPRI_REQUIRE_FINITE(context, plastic_strain, count);
    HPRI_REQUIRE_FINITE(context, flow_stress, count);
    HPRI_REQUIRE(context, plastic_strain[0] == 0 && flow_stress[0] > 0,
                 "the table starts at the plastic strain %g and the flow stress %g; it must start "
                 "at 0, with a positive stress",
                 plastic_strain[0], flow_stress[0]);
    for (int64_t k = 1; k < count; k++) {
        HPRI_REQUIRE(context, plastic_strain[k] > plastic_strain[k - 1],
                     "the table's plastic strain must rise, but goes from %g to %g",
                     plastic_strain[k - 1], plastic_strain[k]);
        HPRI_REQUIRE(context, flow_stress[k] >= flow_stress[k - 1],
                     "the table's flow stress falls from %g to %g at the plastic strain %g; give "
                     "true stresses, not engineering ones",
                     flow_stress[k - 1], flow_stress[k], plastic_strain[k]);
    }
    hpri_law law = {&hpri_hardening_table, .table_size = 2 * count};
    if (!HPRI_NEW(context, law.table, law.table_size))
        return HPR_ERROR_MEMORY;
    for (int64_t k = 0; k < count; k++) {
        law.table[2 * k] = plastic_strain[k];
        law.table[2 * k + 1] = flow_stress[k];
    }
    return hpri_set_flow(material, (hpri_flow){law, .form = HPRI_BY_FLOW_STRESS}, __func__);
}
#endif
