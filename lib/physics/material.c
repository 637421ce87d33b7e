/* Materials: their settings, and their use as a calculator. */
#include "physics/batch.h"

#include "simplex/geometry.h"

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
    self->removes_rotation = true;
    const hpr_status status =
        hpr_material_set_relaxation_time(self, potential->is_fluid ? 0 : INFINITY);
    if (status != HPR_OK)
        hpr_material_destroy(material);
    return status;
}

void hpr_material_destroy(hpr_material **material)
{
    hpr_material *self = material != NULL ? *material : NULL;
    if (self == NULL)
        return;
    *material = NULL;
    if (!hpri_release(self))
        return;
    hpri_law_free(self->object.context, &self->flow.law);
    hpri_law_free(self->object.context, &self->failure);
    hpr_potential_destroy(&self->potential);
    hpri_object_free(self);
}

/* Why a material cannot have a flow law, or NULL. */
static const char *flow_fault(const hpr_material *material, const hpri_flow *flow)
{
    const hpr_potential *potential = material->potential;
    if (material->prandtl > 0 && !hpri_is_newtonian(flow))
        return "the material has a Prandtl number, which needs a Newtonian viscosity above 0";
    if (flow->viscous && flow->longest_tau1 == 0)
        return NULL;
    if (potential->is_fluid)
        return flow->gives_fluidity ? NULL : "this law needs a potential with rho0 and cs";
    return potential->cs > 0 ? NULL : "this law needs cs above 0";
}

hpr_status hpri_set_flow(hpr_material *material, hpri_flow flow, const char *function)
{
    hpr_context *context = material->object.context;
    const char *fault = flow_fault(material, &flow);
    const hpr_status status =
        fault == NULL ? hpri_require_unused(&material->object, function)
                      : HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "%s: %s", function, fault);
    if (status != HPR_OK) {
        hpri_free(context, flow.law.table);
        return status;
    }
    flow.law.history |= flow.form == HPRI_BY_FLOW_STRESS ? 1U << HPR_VARIABLE_PLASTIC_STRAIN : 0;
    HPRI_TRY(hpri_law_set(context, flow.law, &material->flow.law));
    flow.law = material->flow.law;
    material->flow = flow;
    return HPR_OK;
}

static double never_solid(const hpr_material *material)
{
    (void)material;
    return 0;
}

hpr_status hpri_set_fluidity(hpr_material *material, hpri_flow flow, const char *function)
{
    flow.viscous = flow.gives_fluidity = true;
    flow.longest_tau1 = INFINITY;
    flow.resting_tau1 = never_solid;
    return hpri_set_flow(material, flow, function);
}

hpr_status hpr_material_create_fluid(hpr_eos *eos, double mu, hpr_material **material)
{
    HPRI_REQUIRE_HANDLE(eos);
    HPRI_REQUIRE_CONSTANT(eos->object.context, mu);
    HPRI_REQUIRE_POINTER(eos->object.context, material);
    hpr_potential *potential = NULL;
    *material = NULL;
    hpr_status status = hpr_potential_create_fluid(eos, 0, 0, &potential);
    if (status == HPR_OK)
        status = hpr_material_create(potential, material);
    if (status == HPR_OK)
        status = hpr_material_set_viscosity(*material, mu);
    if (status != HPR_OK)
        hpr_material_destroy(material);
    hpr_potential_destroy(&potential);
    return status;
}

hpr_status hpri_set_failure(hpr_material *material, hpri_law law, const char *function)
{
    HPRI_TRY(hpri_require_unused(&material->object, function));
    law.history |= 1U << HPR_VARIABLE_DAMAGE;
    return hpri_law_set(material->object.context, law, &material->failure);
}

hpr_status hpr_material_set_softening(hpr_material *material, double m, double t0, double t_melt)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_ABOVE(context, m, 0);
    HPRI_REQUIRE_AT_LEAST(context, t0, 0);
    HPRI_REQUIRE_ABOVE(context, t_melt, t0);
    HPRI_REQUIRE(context, material->potential->eos->has_temperature,
                 "softening needs an equation of state with a temperature: give it cv");
    if (!hpri_yields(material))
        return HPRI_FAIL(context, HPR_ERROR_ORDER, "%s: first give the material a flow stress",
                         __func__);
    HPRI_TRY(hpri_require_unused(&material->object, __func__));
    material->flow.softening.exponent = m;
    material->flow.softening.t0 = t0;
    material->flow.softening.t_melt = t_melt;
    material->flow.needs |= HPRI_WITH_TEMPERATURE;
    return HPR_OK;
}

hpr_status hpr_material_set_rotation_removal(hpr_material *material, int32_t enabled)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_TRY(hpri_require_unused(&material->object, __func__));
    material->removes_rotation = enabled != 0;
    return HPR_OK;
}

hpr_status hpr_material_set_min_pressure(hpr_material *material, double pressure)
{
    HPRI_REQUIRE_HANDLE(material);
    const hpr_eos *eos = material->potential->eos;
    HPRI_REQUIRE(material->object.context, isfinite(pressure), "pressure is %g", pressure);
    HPRI_REQUIRE(material->object.context, !eos->limits_tension || pressure > eos->least_pressure,
                 "pressure is %g, but the equation of state is valid only above %g", pressure,
                 eos->least_pressure);
    HPRI_REQUIRE(material->object.context,
                 !material->potential->lacks_rho0 || eos->density_by_energy != NULL,
                 "a liquid with this equation of state needs its rho0 to cavitate");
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
    HPRI_REQUIRE_GIVEN_CS(material);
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
