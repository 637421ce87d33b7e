#include "state/sampler.h"

#include <string.h>

hpr_status hpri_flush_samples(hpri_sampler *sampler)
{
    const int components = hpr_field_components(sampler->field);
    double values[9 * HPRI_BATCH];
    if (sampler->batch.count == 0)
        return HPR_OK;
    HPRI_TRY(hpri_batch_close(sampler->zone->whole.material, &sampler->batch));
    hpri_zone_field(sampler->zone, &sampler->batch, sampler->field, values);
    for (int i = 0; i < sampler->batch.count; i++)
        memcpy(sampler->targets[i], &values[i * components], (size_t)components * sizeof *values);
    sampler->batch.count = 0;
    return HPR_OK;
}

hpr_status hpri_sample(hpri_sampler *sampler, int32_t cell, const hpri_medium *medium,
                       bool conserved, const double *variables, double *target)
{
    const hpri_zone *zone = hpri_cell_zone(sampler->state, cell);
    if (zone != sampler->zone || sampler->batch.count == HPRI_BATCH)
        HPRI_TRY(hpri_flush_samples(sampler));
    sampler->zone = zone;
    sampler->targets[sampler->batch.count] = target;
    hpri_batch_set(medium, conserved, variables, &sampler->batch, sampler->batch.count++);
    return HPR_OK;
}
