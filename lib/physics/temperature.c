/* States of a given temperature, by Newton's method on the equation of state. */
#include "physics/batch.h"

enum { MAX_NEWTON_STEPS = 200 };

/* It has converged when its step is this small against the density, or against |e| + c^2. */
static const double tolerance = 1e-13;

/* Far from the root one step changes the density by no more than this factor. */
static const double largest_change = 1.25;

/* One step on e at point i of an evaluated batch, and on rho if there is a pressure. A step of rho
 * follows the isotherm, where dp/drho = c^2 - Gamma^2 cv T and de/drho = (p - Gamma rho cv T) /
 * rho^2. Returns whether the point was at a valid root already. */
static bool improve(hpri_batch *batch, int i, double temperature, const double *pressure)
{
    double *rho = &batch->fields[HPRI_B_RHO][i], *e = &batch->thermo[HPRI_T_ENERGY][i];
    const double cv = batch->thermo[HPRI_T_CAPACITY][i], g = batch->thermo[HPRI_T_GRUNEISEN][i];
    const double p = batch->fields[HPRI_B_P][i], sound2 = batch->thermo[HPRI_T_SOUND2][i];
    const double heating = cv * (temperature - batch->thermo[HPRI_T_TEMPERATURE][i]);
    const double slope = sound2 - g * g * cv * temperature;
    const bool settled = sound2 > 0 && cv > 0 && fabs(heating) <= tolerance * (fabs(*e) + sound2);
    *e += heating;
    if (!settled || pressure == NULL)
        return settled;
    if (slope <= 0)
        return false;
    const double change = fmin(fmax((*pressure - p) / slope, *rho / largest_change - *rho),
                               *rho * largest_change - *rho);
    *e += (p - g * *rho * cv * temperature) / (*rho * *rho) * change;
    *rho += change;
    return fabs(change) <= tolerance * *rho;
}

static hpr_status refuse(hpr_context *context, const char *name, double value, double temperature)
{
    return HPRI_FAIL(context, HPR_ERROR_RANGE,
                     "%s = %g, T = %g is outside the range of the equation of state", name, value,
                     temperature);
}

/* The batch has its densities: the given ones, or a first guess if there are pressures. */
static hpr_status solve(const hpr_eos *eos, const double *temperature, const double *pressure,
                        hpri_batch *batch)
{
    const hpri_batch_job job = {HPRI_RUN_EOS, .eos = eos, .batch = batch};
    bool found[HPRI_BATCH] = {0};
    for (int step = 0, pending = batch->count; step < MAX_NEWTON_STEPS && pending > 0; step++) {
        HPRI_TRY(hpri_batch_run(eos->object.context, &job));
        for (int i = 0; i < batch->count; i++) {
            if (!found[i])
                pending -= found[i] =
                    improve(batch, i, temperature[i], pressure != NULL ? pressure + i : NULL);
        }
    }
    for (int i = 0; i < batch->count; i++) {
        if (!found[i])
            return refuse(eos->object.context, pressure != NULL ? "p" : "rho",
                          pressure != NULL ? pressure[i] : batch->fields[HPRI_B_RHO][i],
                          temperature[i]);
    }
    return HPR_OK;
}

static hpr_status require_temperature(const hpr_eos *eos)
{
    return eos->has_temperature
               ? HPR_OK
               : HPRI_FAIL(eos->object.context, HPR_ERROR_UNSUPPORTED,
                           "a state with a temperature needs an equation of state with one: give "
                           "it cv");
}

hpr_status hpr_material_energy_from_temperature(const hpr_material *material, int64_t count,
                                                const double *density, const double *temperature,
                                                double *energy)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    HPRI_REQUIRE_FINITE(context, density, count);
    HPRI_REQUIRE_FINITE(context, temperature, count);
    HPRI_REQUIRE_ARRAY(context, energy, count);
    HPRI_TRY(require_temperature(material->potential->eos));
    for (int64_t first = 0; first < count; first += HPRI_BATCH) {
        hpri_batch batch = {.count = hpri_batch_size(first, count)};
        for (int i = 0; i < batch.count; i++) {
            if (density[first + i] <= 0 || temperature[first + i] <= 0)
                return refuse(context, "rho", density[first + i], temperature[first + i]);
            batch.fields[HPRI_B_RHO][i] = density[first + i];
        }
        HPRI_TRY(solve(material->potential->eos, temperature + first, NULL, &batch));
        for (int i = 0; i < batch.count; i++)
            energy[first + i] = batch.thermo[HPRI_T_ENERGY][i];
    }
    return HPR_OK;
}

hpr_status hpr_material_density_from_temperature(const hpr_material *material, int64_t count,
                                                 const double *pressure, const double *temperature,
                                                 double *density)
{
    HPRI_REQUIRE_HANDLE(material);
    hpr_context *context = material->object.context;
    const hpr_eos *eos = material->potential->eos;
    HPRI_REQUIRE_FINITE(context, pressure, count);
    HPRI_REQUIRE_FINITE(context, temperature, count);
    HPRI_REQUIRE_ARRAY(context, density, count);
    HPRI_TRY(require_temperature(eos));
    const bool has_formula = eos->density_by_temperature != NULL;
    for (int64_t first = 0; first < count; first += HPRI_BATCH) {
        hpri_batch batch = {.count = hpri_batch_size(first, count)};
        const double *p = pressure + first, *t = temperature + first;
        double *rho = batch.fields[HPRI_B_RHO];
        for (int i = 0; i < batch.count; i++) {
            if (t[i] > 0)
                rho[i] = has_formula ? eos->density_by_temperature(eos->law.constants, p[i], t[i])
                                     : material->potential->rho0;
            if (rho[i] <= 0)
                return refuse(context, "p", p[i], t[i]);
        }
        HPRI_TRY(has_formula ? HPR_OK : solve(eos, t, p, &batch));
        for (int i = 0; i < batch.count; i++)
            density[first + i] = rho[i];
    }
    return HPR_OK;
}
