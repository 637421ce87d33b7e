/* Drives points of a material along a strain path.
 *
 * With a constant L = grad v, A becomes A exp(-L dt) and then relaxes. The energy per unit mass
 * gains the work stress : L dt / rho, by the trapezoidal rule. */
#include "physics/batch.h"

#include <string.h>

/* exp(X) is Taylor's series of X / 2^SQUARINGS, squared that often: exact for strains up to 10. */
enum { SQUARINGS = 6, TERMS = 12 };

static void multiply(const double a[9], const double b[9], double factor, double product[9])
{
    double result[9] = {0};
    for (int k = 0; k < 27; k++)
        result[k / 3] += factor * a[k / 9 * 3 + k % 3] * b[k % 3 * 3 + k / 3 % 3];
    memcpy(product, result, sizeof result);
}

static void exponential(const double x[9], double factor, double result[9])
{
    memset(result, 0, 9 * sizeof *result);
    for (int term = TERMS; term > 0; term--) {
        multiply(x, result, factor / (term << SQUARINGS), result);
        for (int k = 0; k < 9; k += 4)
            result[k] += 1;
    }
    for (int k = 0; k < SQUARINGS; k++)
        multiply(result, result, 1, result);
}

/* stress : L / rho at each point of a closed batch. */
static void find_powers(const hpr_material *material, const hpri_batch *batch,
                        const double *gradient, double *powers)
{
    double stress[HPRI_BATCH * 9];
    hpri_batch_field(material, batch, HPR_FIELD_STRESS, stress);
    for (int i = 0; i < batch->count; i++) {
        powers[i] = 0;
        for (int k = 9 * i; k < 9 * (i + 1); k++)
            powers[i] += stress[k] * gradient[k] / batch->fields[HPRI_B_RHO][i];
    }
}

/* Strains point i elastically, and adds to its energy per unit mass. */
static void stretch(const double *gradient, double dt, double work, hpri_batch *batch, int i)
{
    const double compression = exp(-dt * (gradient[0] + gradient[4] + gradient[8]));
    double a[9], map[9];
    for (int k = 0; k < 9; k++)
        a[k] = batch->fields[HPRI_B_A + k][i];
    exponential(gradient, -dt, map);
    multiply(a, map, 1, a);
    for (int k = 0; k < 9; k++)
        batch->fields[HPRI_B_A + k][i] = a[k];
    batch->fields[HPRI_B_RHO][i] *= compression;
    batch->fields[HPRI_B_U][i] =
        batch->fields[HPRI_B_U][i] * compression + batch->fields[HPRI_B_RHO][i] * work;
}

static hpr_status deform(const hpr_material *material, double dt, const double *gradient,
                         hpri_batch *batch)
{
    const hpri_batch_job job = {HPRI_RUN_RELAX, .material = material, .dt = dt, .batch = batch};
    double before[HPRI_BATCH] = {0}, after[HPRI_BATCH];
    find_powers(material, batch, gradient, before);
    for (int i = 0; i < batch->count; i++)
        stretch(gradient + 9 * i, dt, dt * before[i], batch, i);
    HPRI_TRY(hpri_batch_run(material->object.context, &job));
    HPRI_TRY(hpri_batch_close(material, batch));
    find_powers(material, batch, gradient, after);
    for (int i = 0; i < batch->count; i++)
        batch->fields[HPRI_B_U][i] +=
            0.5 * dt * (after[i] - before[i]) * batch->fields[HPRI_B_RHO][i];
    return hpri_batch_close(material, batch);
}

hpr_status hpr_material_deform(const hpr_material *material, int64_t count, double dt,
                               const double *gradient, int32_t stride, double *rows)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_GIVEN_CS(material);
    HPRI_REQUIRE_ABOVE(context, dt, 0);
    HPRI_REQUIRE_WITHIN(context, stride, hpri_row_length(material), INT32_MAX);
    HPRI_REQUIRE_ARRAY(context, rows, count);
    HPRI_REQUIRE_FINITE(context, gradient, 9 * count);
    for (int64_t first = 0; first < count; first += HPRI_BATCH) {
        hpri_batch batch = {0};
        HPRI_TRY(hpri_batch_from_rows(material, 3, hpri_batch_size(first, count), stride,
                                      rows + first * stride, NULL, first, &batch));
        HPRI_TRY(deform(material, dt, gradient + 9 * first, &batch));
        for (int i = 0; i < batch.count; i++) {
            if (!isgreater(batch.thermo[HPRI_T_SOUND2][i], 0))
                return HPRI_FAIL(context, HPR_ERROR_RANGE,
                                 "the strain takes row %lld out of the range of the equation of "
                                 "state",
                                 (long long)(first + i));
            hpri_batch_to_row(material, &batch, i, rows + (first + i) * stride);
        }
    }
    return HPR_OK;
}
