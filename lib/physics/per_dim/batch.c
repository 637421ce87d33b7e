/* The entry to the physics kernels from outside the time loop. */
#include "physics/batch.h"
#include "physics/simd_laws.h"

enum { N = HPRI_BATCH / LANES };

hpri_kernel HPRI_PER_DIM(hpri_batch_kernel);

static hpri_fault squared_speeds(const hpri_batch_job *job, const vec *fields, const vec *thermo)
{
    const hpri_model model = hpri_material_model(job->material);
    vec *speeds2 = (vec *)job->batch->speeds2;
    for (int p = 0; p < N; p++) {
        vec point[MAX_FIELDS], normal[DIM], matrix[WAVES * WAVES], vectors[WAVES * WAVES];
        for (int f = 0; f < HPRI_FIELDS(DIM, HPRI_HEAT) + HPRI_MAX_HISTORY; f++)
            point[f] = fields[f * N + p];
        UNROLL (i, DIM)
            normal[i] = splat(job->direction[i]);
        HPRI_CHECK(hpri_acoustic_matrix(job->material, model, point, thermo[HPRI_T_SPEED2 * N + p],
                                        normal, NULL, matrix, NULL));
        diagonalise(WAVES, 6, matrix, vectors);
        UNROLL (i, WAVES)
            speeds2[i * N + p] = matrix[i * (WAVES + 1)];
    }
    return HPRI_NO_FAULT;
}

static hpri_fault static_flow_stress(const hpri_batch_job *job, const vec *fields,
                                     const vec *thermo)
{
    const vec *plastic =
        fields + hpri_history_field(job->material, DIM, HPR_VARIABLE_PLASTIC_STRAIN) * N;
    vec strain[N], rate[N] = {0}, temperature[N], slopes[2][N];
    for (int p = 0; p < N; p++) {
        strain[p] = positive_part(plastic[p]);
        temperature[p] = positive_part(thermo[HPRI_T_TEMPERATURE * N + p]);
    }
    const flow_stress_job at_rest = {
        &job->material->flow.law,       strain,    rate,     temperature, fields + F_P * N,
        (vec *)job->batch->flow_stress, slopes[0], slopes[1]};
    return hpri_flow_stress(job->material, N, &at_rest);
}

static void rescale(const hpr_potential *potential, vec *fields)
{
    for (int p = 0; p < N; p++) {
        vec a[DISTORTIONS];
        UNROLL (k, DISTORTIONS)
            a[k] = fields[(F_A + k) * N + p];
        match_density(fields[F_RHO * N + p] / potential->rho0, a);
        UNROLL (k, DISTORTIONS)
            fields[(F_A + k) * N + p] = a[k];
    }
}

hpri_fault HPRI_PER_DIM(hpri_batch_kernel)(const void *data, int32_t block)
{
    const hpri_batch_job *job = data;
    const int all = HPRI_WITH_TEMPERATURE | HPRI_WITH_SPEED;
    vec *fields = (vec *)job->batch[block].fields, *thermo = (vec *)job->batch[block].thermo;
    if (job->operation == HPRI_RUN_EOS)
        return hpri_eos_apply(job->eos, all, N, fields, thermo);
    if (job->operation == HPRI_RUN_RESCALING)
        rescale(job->potential, fields);
    if (job->operation == HPRI_RUN_POTENTIAL || job->operation == HPRI_RUN_RESCALING)
        return hpri_potential_apply(job->potential, all, N, fields, thermo);
    if (job->operation == HPRI_RUN_RELAX) {
        vec h[N], damping[N];
        for (int p = 0; p < N; p++)
            h[p] = splat(job->dt);
        if (hpri_yields(job->material))
            return hpri_return_to_yield(job->material, N, h, thermo + HPRI_T_TEMPERATURE * N,
                                        fields, damping);
        return hpri_relax_strain(job->material, N, h, thermo + HPRI_T_TEMPERATURE * N, fields,
                                 damping);
    }
    HPRI_CHECK(
        hpri_close(job->material, hpri_material_model(job->material), all, N, fields, thermo));
    for (int p = 0; p < N; p++) /* batches are in three dimensions */
        ((vec *)job->batch->intensity)[p] = von_mises(N, fields + F_SIGMA * N + p, splat(0));
    if (hpri_yields(job->material))
        HPRI_CHECK(static_flow_stress(job, fields, thermo));
    return job->operation == HPRI_RUN_SPEEDS ? squared_speeds(job, fields, thermo) : HPRI_NO_FAULT;
}
