/* Energy potentials: creation, evaluation and a check of the stress. */
#include "physics/batch.h"

#include "simplex/geometry.h"

/* The strain of central differences: it balances truncation against round-off. */
static const double difference_step = 1e-5;

hpr_status hpri_potential_create(hpr_potential model, hpr_potential **potential)
{
    hpr_context *context = model.eos->object.context;
    const double cs = model.cs;
    HPRI_REQUIRE_CONSTANT(context, cs);
    HPRI_REQUIRE_POINTER(context, potential);
    hpr_potential *self = *potential = hpri_object_create(context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    const hpri_law law = model.law;
    model.object = self->object;
    model.law = self->law;
    *self = model;
    hpri_retain(self->eos);
    const hpr_status status = hpri_law_set(context, law, &self->law);
    if (status != HPR_OK)
        hpr_potential_destroy(potential);
    return status;
}

void hpr_potential_destroy(hpr_potential **potential)
{
    if (potential == NULL)
        return;
    if (hpri_release(*potential)) {
        hpri_law_free((*potential)->object.context, &(*potential)->law);
        hpr_eos_destroy(&(*potential)->eos);
        hpri_object_free(*potential);
    }
    *potential = NULL;
}

static hpr_status run(const hpr_potential *potential, int count, int64_t first,
                      const double *density, const double *distortion, hpri_batch *batch)
{
    hpr_context *context = potential->object.context;
    *batch = (hpri_batch){.count = count};
    for (int i = 0; i < count; i++)
        HPRI_TRY(
            hpri_batch_set_strain(context, batch, i, first + i, density[i], &distortion[9 * i]));
    const hpri_batch_job job = {HPRI_RUN_POTENTIAL, .potential = potential, .batch = batch};
    return hpri_batch_run(context, &job);
}

hpr_status hpr_potential_evaluate(const hpr_potential *potential, int64_t count,
                                  const double *density, const double *distortion, double *energy,
                                  double *sigma)
{
    HPRI_REQUIRE_HANDLE(potential);
    HPRI_REQUIRE_ARRAY(potential->object.context, density, count);
    HPRI_REQUIRE_ARRAY(potential->object.context, distortion, count);
    for (int64_t first = 0; first < count; first += HPRI_BATCH) {
        hpri_batch batch;
        HPRI_TRY(run(potential, hpri_batch_size(first, count), first, density + first,
                     distortion + 9 * first, &batch));
        for (int i = 0; i < batch.count; i++) {
            if (energy != NULL)
                energy[first + i] = batch.thermo[HPRI_T_SHEAR_ENERGY][i];
            for (int k = 0; k < 9 && sigma != NULL; k++)
                sigma[9 * (first + i) + k] =
                    batch.fields[HPRI_B_SIGMA + hpri_symmetric_index(k)][i];
        }
    }
    return HPR_OK;
}

/* States 2k and 2k + 1 have the displacement gradient +-step in component k, which changes A by
 * -A grad u. State 18 is A itself. */
static hpr_status run_neighbours(const hpr_potential *potential, const double *a, int64_t index,
                                 hpri_batch *batch)
{
    double distortions[19][9], densities[19];
    for (int state = 0; state < 19; state++) {
        const int i = state / 6 % 3, j = state / 2 % 3;
        const double step = state == 18 ? 0 : state % 2 ? -difference_step : difference_step;
        for (int k = 0; k < 9; k++)
            distortions[state][k] = a[k] - (k % 3 == j ? step * a[k - j + i] : 0);
        densities[state] = potential->rho0 * hpri_determinant(distortions[state]);
    }
    HPRI_TRY(run(potential, 1, index, &densities[18], a, batch));
    return run(potential, 19, 0, densities, distortions[0], batch);
}

static hpr_status check_state(const hpr_potential *potential, const double *a, int64_t index,
                              double tolerance)
{
    static const char axes[] = "xyz";
    hpr_context *context = potential->object.context;
    hpri_batch batch;
    HPRI_TRY(run_neighbours(potential, a, index, &batch));
    const double *energy = batch.thermo[HPRI_T_SHEAR_ENERGY];
    const double rho = batch.fields[HPRI_B_RHO][18], stiffness = batch.thermo[HPRI_T_STIFFNESS][18];
    const double slack = tolerance * potential->cs * potential->cs;
    for (int k = 0; k < 9; k++) {
        const double *sigma = batch.fields[HPRI_B_SIGMA + hpri_symmetric_index(k)];
        const double measured = rho * (energy[2 * k] - energy[2 * k + 1]) / (2 * difference_step);
        const double speed2 = (sigma[2 * k] - sigma[2 * k + 1]) / (2 * difference_step * rho);
        if (!(fabs(sigma[18] - measured) <= rho * slack))
            return HPRI_FAIL(context, HPR_ERROR_CALLBACK,
                             "in state %lld sigma_%c%c is %.9g but finite differences give %.9g",
                             (long long)index, axes[k / 3], axes[k % 3], sigma[18], measured);
        if (!(speed2 <= stiffness + slack))
            return HPRI_FAIL(context, HPR_ERROR_CALLBACK,
                             "in state %lld the stiffness is %.9g but sigma_%c%c gives %.9g",
                             (long long)index, stiffness, axes[k / 3], axes[k % 3], speed2);
    }
    return HPR_OK;
}

hpr_status hpr_potential_check(const hpr_potential *potential, int64_t count,
                               const double *distortion, double tolerance)
{
    HPRI_REQUIRE_HANDLE(potential);
    HPRI_REQUIRE_ARRAY(potential->object.context, distortion, count);
    HPRI_REQUIRE_ABOVE(potential->object.context, tolerance, 0);
    for (int64_t i = 0; i < count; i++)
        HPRI_TRY(check_state(potential, distortion + 9 * i, i, tolerance));
    return HPR_OK;
}
