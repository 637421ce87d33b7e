/* Materials: their relaxation laws, and their use as a calculator. */
#include "physics/batch.h"

#include "simplex/geometry.h"
#include <float.h>

/* Squared speeds come from differences, so a zero one may be negative by this much of the largest.
 */
static const double speed_tolerance = 1e-6;

hpr_status hpr_material_create(hpr_potential *potential, hpr_material **material)
{
    HPRI_REQUIRE_HANDLE(potential);
    HPRI_REQUIRE_POINTER(potential->object.context, material);
    hpr_material *self = *material = hpri_object_create(potential->object.context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    self->potential = hpri_retain(potential);
    self->law = potential->cs > 0 ? HPRI_ELASTIC : HPRI_VISCOUS; /* no stiffness: inviscid */
    self->removes_rotation = true;
    return HPR_OK;
}

void hpr_material_destroy(hpr_material **material)
{
    if (material == NULL)
        return;
    if (hpri_release(*material)) {
        hpri_free((*material)->object.context, (*material)->strength.table);
        hpr_potential_destroy(&(*material)->potential);
        hpri_object_free(*material);
    }
    *material = NULL;
}

hpr_status hpr_material_set_relaxation_time(hpr_material *material, double tau1)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE(material->object.context, isgreaterequal(tau1, 0),
                 "tau1 is %g; it must be at least 0", tau1);
    HPRI_TRY(hpri_require_unused(&material->object, __func__));
    material->tau1 = material->potential->cs > 0 ? tau1 : 0;
    material->law = isinf(material->tau1) ? HPRI_ELASTIC : HPRI_VISCOUS;
    return HPR_OK;
}

hpr_status hpr_material_set_viscosity(hpr_material *material, double mu)
{
    HPRI_REQUIRE_HANDLE(material);
    const double cs = material->potential->cs;
    HPRI_REQUIRE_AT_LEAST(material->object.context, mu, 0);
    HPRI_REQUIRE(material->object.context, cs > 0 || mu == 0, "a viscosity needs cs above 0");
    HPRI_TRY(hpri_require_unused(&material->object, __func__));
    return hpr_material_set_relaxation_time(
        material, mu > 0 ? 6 * mu / (material->potential->rho0 * cs * cs) : 0);
}

hpr_status hpr_material_set_plasticity(hpr_material *material, double yield, double tau0,
                                       double exponent)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_ABOVE(context, yield, 0);
    HPRI_REQUIRE_ABOVE(context, tau0, 0);
    HPRI_REQUIRE_AT_LEAST(context, exponent, 0);
    HPRI_REQUIRE(context, material->potential->cs > 0, "a yield stress needs cs above 0");
    HPRI_TRY(hpri_require_unused(&material->object, __func__));
    material->law = HPRI_PLASTIC;
    material->yield = yield;
    material->tau1 = tau0;
    material->exponent = exponent;
    return HPR_OK;
}

hpr_status hpr_material_set_relaxation_callback(hpr_material *material, hpr_relaxation_fn function,
                                                void *data)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE_POINTER(material->object.context, function);
    HPRI_REQUIRE(material->object.context, material->potential->cs > 0,
                 "a relaxation law needs cs above 0");
    HPRI_TRY(hpri_require_unused(&material->object, __func__));
    material->law = HPRI_HOST_LAW;
    material->function = function;
    material->data = data;
    return HPR_OK;
}

/* A host's law is asked for its rate at this part of the shear modulus, far below any yield stress.
 */
static const double probe_stress = 1e-7;

double hpri_resting_tau1(const hpr_material *material)
{
    if (material->law != HPRI_HOST_LAW)
        return material->law == HPRI_VISCOUS ? material->tau1 : INFINITY;
    const hpr_potential *potential = material->potential;
    const hpr_eos *eos = potential->eos;
    const double stress = probe_stress * potential->rho0 * potential->cs * potential->cs;
    const double temperature = eos->t0 > 0 ? eos->t0 : hpri_eos_has_temperature(eos);
    double rate = 0;
    const hpr_status status =
        material->function(material->data, 1, &potential->rho0, &temperature, &stress, &rate);
    return status == HPR_OK && isgreater(rate, DBL_MIN) ? 1 / rate : INFINITY;
}

hpr_status hpr_material_set_heat(hpr_material *material, double alpha, double t0, double tau2)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_AT_LEAST(context, alpha, 0);
    HPRI_REQUIRE_ABOVE(context, t0, 0);
    HPRI_REQUIRE(context, isgreaterequal(tau2, 0), "tau2 is %g; it must be at least 0", tau2);
    HPRI_REQUIRE(context, alpha == 0 || hpri_eos_has_temperature(material->potential->eos),
                 "heat conduction needs an equation of state with a temperature: give it cv");
    HPRI_TRY(hpri_require_unused(&material->object, __func__));
    material->alpha = alpha;
    material->t0 = t0;
    material->tau2 = tau2;
    return HPR_OK;
}

hpr_status hpr_material_set_conductivity(hpr_material *material, double alpha, double t0,
                                         double kappa)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE_ABOVE(material->object.context, alpha, 0);
    HPRI_REQUIRE_ABOVE(material->object.context, t0, 0);
    HPRI_REQUIRE_AT_LEAST(material->object.context, kappa, 0);
    return hpr_material_set_heat(material, alpha, t0,
                                 kappa * material->potential->rho0 / (alpha * alpha * t0));
}

hpr_status hpr_material_set_rotation_removal(hpr_material *material, int32_t enabled)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_TRY(hpri_require_unused(&material->object, __func__));
    material->removes_rotation = enabled != 0;
    return HPR_OK;
}

hpr_status hpr_material_set_spall(hpr_material *material, double tension)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE_ABOVE(material->object.context, tension, 0);
    HPRI_TRY(hpri_require_unused(&material->object, __func__));
    material->spall = tension;
    return HPR_OK;
}

hpr_status hpr_material_set_min_pressure(hpr_material *material, double pressure)
{
    HPRI_REQUIRE_HANDLE(material);
    const hpr_eos *eos = material->potential->eos;
    HPRI_REQUIRE(material->object.context, isfinite(pressure), "pressure is %g", pressure);
    HPRI_REQUIRE(material->object.context, eos->kind != HPRI_GAS || pressure > -eos->p_inf,
                 "pressure is %g, but the equation of state is valid only above %g", pressure,
                 0 - eos->p_inf);
    HPRI_TRY(hpri_require_unused(&material->object, __func__));
    material->cavitates = true;
    material->min_pressure = pressure;
    return HPR_OK;
}

hpr_status hpr_material_evaluate(const hpr_material *material, int64_t count, int32_t stride,
                                 const double *rows, hpr_field field, double *values)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_WITHIN(context, stride, hpri_row_length(material), INT32_MAX);
    HPRI_REQUIRE_ARRAY(context, rows, count);
    HPRI_REQUIRE_FIELD(material, field);
    HPRI_REQUIRE_ARRAY(context, values, count);
    for (int64_t first = 0; first < count; first += HPRI_BATCH) {
        hpri_batch batch = {0};
        HPRI_TRY(hpri_batch_from_rows(material, 3, hpri_batch_size(first, count), stride,
                                      rows + first * stride, NULL, first, &batch));
        hpri_batch_field(material, &batch, field, values + first * hpr_field_components(field));
    }
    return HPR_OK;
}

hpr_status hpr_material_relax(const hpr_material *material, int64_t count, double dt,
                              const double *density, const double *temperature, double *distortion)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_AT_LEAST(context, dt, 0);
    HPRI_REQUIRE_ARRAY(context, density, count);
    HPRI_REQUIRE_ARRAY(context, distortion, count);
    for (int64_t first = 0; first < count; first += HPRI_BATCH) {
        hpri_batch batch = {.count = hpri_batch_size(first, count)};
        double *a = distortion + 9 * first;
        for (int i = 0; i < batch.count; i++) {
            HPRI_TRY(hpri_batch_set_strain(context, &batch, i, first + i, density[first + i],
                                           &a[9 * i]));
            batch.thermo[HPRI_T_TEMPERATURE][i] = temperature ? temperature[first + i] : 0;
        }
        const hpri_batch_job job = {HPRI_RUN_RELAX, .material = material, .dt = dt,
                                    .batch = &batch};
        HPRI_TRY(hpri_batch_run(context, &job));
        for (int k = 0; k < 9 * batch.count; k++)
            a[k] = batch.fields[HPRI_B_A + k % 9][k / 9];
    }
    return HPR_OK;
}

/* False if a squared speed is negative. */
static bool sort_speeds(const hpri_batch *batch, int i, double speeds[4])
{
    for (int k = 0; k < 4; k++) {
        int at = k;
        const double speed2 = batch->speeds2[k][i];
        if (speed2 < -speed_tolerance * batch->thermo[HPRI_T_SPEED2][i])
            return false;
        for (; at > 0 && speeds[at - 1] > sqrt(fmax(speed2, 0)); at--)
            speeds[at] = speeds[at - 1];
        speeds[at] = sqrt(fmax(speed2, 0));
    }
    return true;
}

hpr_status hpr_material_wave_speeds(const hpr_material *material, int64_t count, int32_t stride,
                                    const double *rows, const double *direction, double *speeds)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_WITHIN(context, stride, hpri_row_length(material), INT32_MAX);
    HPRI_REQUIRE_ARRAY(context, rows, count);
    HPRI_REQUIRE_FINITE(context, direction, 3);
    HPRI_REQUIRE_ARRAY(context, speeds, count);
    const double length = sqrt(hpri_dot(direction, direction));
    HPRI_REQUIRE(context, length > 0, "direction is zero");
    hpri_batch batch = {0};
    const hpri_batch_job job = {
        HPRI_RUN_SPEEDS, .material = material, .batch = &batch,
        .direction = {direction[0] / length, direction[1] / length, direction[2] / length}};
    for (int64_t first = 0; first < count; first += HPRI_BATCH) {
        HPRI_TRY(hpri_batch_from_rows(material, 3, hpri_batch_size(first, count), stride,
                                      rows + first * stride, NULL, first, &batch));
        HPRI_TRY(hpri_batch_run(context, &job));
        for (int i = 0; i < batch.count; i++) {
            if (!sort_speeds(&batch, i, speeds + 4 * (first + i)))
                return HPRI_FAIL(context, HPR_ERROR_RANGE,
                                 "in row %lld the equations have lost hyperbolicity: the elastic "
                                 "strain is too large for the potential",
                                 (long long)(first + i));
        }
    }
    return HPR_OK;
}
