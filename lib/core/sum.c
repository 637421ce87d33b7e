#include "core/sum.h"

#include "core/exchange.h"
#include "core/kernel.h"
#include <math.h>

void hpri_sum_carry(hpri_sum *sum)
{
    for (int k = 0; k + 1 < HPRI_LIMBS; k++) {
        const int64_t low = (int64_t)((uint64_t)sum->limbs[k] & UINT32_MAX);
        sum->limbs[k + 1] += (sum->limbs[k] - low) / (INT64_C(1) << 32);
        sum->limbs[k] = low;
    }
    sum->terms = 0;
}

double hpri_sum_value(hpri_sum *sum)
{
    hpri_sum_carry(sum);
    const int sign = sum->limbs[HPRI_LIMBS - 1] < 0 ? -1 : 1;
    hpri_sum size = {0};
    for (int k = 0; k < HPRI_LIMBS; k++)
        size.limbs[k] = sign * sum->limbs[k];
    hpri_sum_carry(&size);
    double value = 0;
    for (int k = 0; k < HPRI_LIMBS; k++) {
        if (size.limbs[k] != 0)
            value += ldexp((double)size.limbs[k], 32 * k - 1075);
    }
    return sign * value + sum->not_finite;
}

void hpri_sum_everywhere(const hpr_context *context, int count, hpri_sum *sums, double *values)
{
    /* Carried limbs add exactly as doubles, on up to two million processes. */
    double limbs[HPRI_MAX_SUMS][HPRI_LIMBS + 1];
    for (int s = 0; s < count; s++) {
        hpri_sum_carry(&sums[s]);
        for (int k = 0; k < HPRI_LIMBS; k++)
            limbs[s][k] = (double)sums[s].limbs[k];
        limbs[s][HPRI_LIMBS] = sums[s].not_finite;
    }
    hpri_reduce(context, HPRI_SUM, (double *)limbs, (int64_t)count * (HPRI_LIMBS + 1));
    for (int s = 0; s < count; s++) {
        hpri_sum total = {.not_finite = limbs[s][HPRI_LIMBS]};
        for (int k = 0; k < HPRI_LIMBS; k++)
            total.limbs[k] = (int64_t)limbs[s][k];
        values[s] = hpri_sum_value(&total);
    }
}

#ifdef _OPENMP
static void merge(hpri_sum *sum, hpri_sum *part)
{
    hpri_sum_carry(part);
    for (int k = 0; k < HPRI_LIMBS; k++)
        sum->limbs[k] += part->limbs[k];
    sum->not_finite += part->not_finite;
}
#pragma omp declare reduction(merge:hpri_sum : merge(&omp_out, &omp_in))
#endif

void hpri_sum_blocks(const hpr_context *context, const void *summaries, size_t stride,
                     int32_t blocks, int count, double *values)
{
    const int lanes = hpri_lanes(context);
    hpri_sum sums[HPRI_MAX_SUMS] = {0};
#pragma omp parallel for num_threads(hpri_threads(context)) reduction(merge : sums[:count])
    for (int32_t block = 0; block < blocks; block++) {
        const double *terms = (const void *)((const char *)summaries + (size_t)block * stride);
        for (int lane = 0; lane < lanes; lane++) {
            for (int k = 0; k < count; k++)
                hpri_sum_add(&sums[k], terms[k * HPRI_MAX_LANES + lane]);
        }
    }
    hpri_sum_everywhere(context, count, sums, values);
}
