/* Equations of state: their life, values, inverses and a check of its derivatives. */
#include "physics/batch.h"

enum { MAX_NEWTON_STEPS = 60 };

/* Newton's method has converged when its step is this small against |e| + c^2. */
static const double energy_tolerance = 1e-13;

/* The relative step of central differences: it balances truncation against round-off. */
static const double difference_step = 1e-5;

hpr_status hpri_eos_create(hpr_context *context, hpr_eos model, hpr_eos **eos)
{
    HPRI_REQUIRE_POINTER(context, eos);
    hpr_eos *self = *eos = hpri_object_create(context, sizeof *self);
    if (self == NULL)
        return HPR_ERROR_MEMORY;
    const hpri_law law = model.law;
    model.object = self->object;
    model.law = self->law;
    *self = model;
    const hpr_status status = hpri_law_set(context, law, &self->law);
    if (status != HPR_OK)
        hpr_eos_destroy(eos);
    return status;
}

void hpr_eos_destroy(hpr_eos **eos)
{
    if (eos == NULL)
        return;
    if (hpri_release(*eos)) {
        hpri_law_free((*eos)->object.context, &(*eos)->law);
        hpri_object_free(*eos);
    }
    *eos = NULL;
}

static hpr_status run(const hpr_eos *eos, int count, const double *density, const double *energy,
                      hpri_batch *batch)
{
    *batch = (hpri_batch){.count = count};
    for (int i = 0; i < count; i++) {
        if (density[i] <= 0)
            return HPRI_FAIL(eos->object.context, HPR_ERROR_RANGE,
                             "the density is %g; it must be positive", density[i]);
        batch->fields[HPRI_B_RHO][i] = density[i];
        batch->thermo[HPRI_T_ENERGY][i] = energy[i];
    }
    const hpri_batch_job job = {HPRI_RUN_EOS, .eos = eos, .batch = batch};
    return hpri_batch_run(eos->object.context, &job);
}

static hpr_status run_in_range(const hpr_eos *eos, int count, const double *density,
                               const double *energy, hpri_batch *batch)
{
    HPRI_TRY(run(eos, count, density, energy, batch));
    for (int i = 0; i < count; i++) {
        if (!isgreater(batch->thermo[HPRI_T_SOUND2][i], 0))
            return HPRI_FAIL(eos->object.context, HPR_ERROR_RANGE,
                             "rho = %g, e = %g is outside the range of the equation of state: its "
                             "squared sound speed must be positive",
                             density[i], energy[i]);
    }
    return HPR_OK;
}

hpr_status hpr_eos_evaluate(const hpr_eos *eos, int64_t count, const double *density,
                            const double *energy, double *pressure, double *sound_speed,
                            double *temperature)
{
    HPRI_REQUIRE_HANDLE(eos);
    HPRI_REQUIRE_FINITE(eos->object.context, density, count);
    HPRI_REQUIRE_FINITE(eos->object.context, energy, count);
    for (int64_t first = 0; first < count; first += HPRI_BATCH) {
        hpri_batch batch;
        HPRI_TRY(run_in_range(eos, hpri_batch_size(first, count), density + first, energy + first,
                              &batch));
        for (int i = 0; i < batch.count; i++) {
            if (pressure != NULL)
                pressure[first + i] = batch.fields[HPRI_B_P][i];
            if (sound_speed != NULL)
                sound_speed[first + i] = sqrt(batch.thermo[HPRI_T_SOUND2][i]);
            if (temperature != NULL)
                temperature[first + i] = batch.thermo[HPRI_T_TEMPERATURE][i];
        }
    }
    return HPR_OK;
}

hpr_status hpri_eos_invert(const hpr_eos *eos, int count, const double *density,
                           const double *pressure, double *energy, bool *found)
{
    for (int i = 0; i < count; i++) {
        energy[i] = density[i] > 0 ? fabs(pressure[i]) / density[i] : 0;
        found[i] = false;
    }
    for (int step = 0, pending = count; step < MAX_NEWTON_STEPS && pending > 0; step++) {
        hpri_batch batch;
        HPRI_TRY(run(eos, count, density, energy, &batch));
        for (int i = 0; i < count; i++) {
            const double slope = density[i] * batch.thermo[HPRI_T_GRUNEISEN][i];
            const double sound2 = batch.thermo[HPRI_T_SOUND2][i];
            const double change =
                slope != 0 ? (pressure[i] - batch.fields[HPRI_B_P][i]) / slope : 0;
            if (found[i] || !isfinite(change) || slope == 0)
                continue;
            energy[i] += change;
            found[i] = sound2 > 0 && fabs(change) <= energy_tolerance * (fabs(energy[i]) + sound2);
            pending -= found[i];
        }
    }
    return HPR_OK;
}

hpr_status hpr_eos_energy_from_pressure(const hpr_eos *eos, int64_t count, const double *density,
                                        const double *pressure, double *energy)
{
    HPRI_REQUIRE_HANDLE(eos);
    HPRI_REQUIRE_FINITE(eos->object.context, density, count);
    HPRI_REQUIRE_FINITE(eos->object.context, pressure, count);
    HPRI_REQUIRE_ARRAY(eos->object.context, energy, count);
    for (int64_t first = 0; first < count; first += HPRI_BATCH) {
        const int size = hpri_batch_size(first, count);
        bool found[HPRI_BATCH];
        HPRI_TRY(
            hpri_eos_invert(eos, size, density + first, pressure + first, energy + first, found));
        for (int i = 0; i < size; i++) {
            if (!found[i])
                return HPRI_FAIL(eos->object.context, HPR_ERROR_RANGE,
                                 "rho = %g, p = %g is outside the range of the equation of state",
                                 density[first + i], pressure[first + i]);
        }
    }
    return HPR_OK;
}

hpr_status hpr_eos_energy_from_entropy(const hpr_eos *eos, int64_t count, const double *density,
                                       const double *entropy, double *energy)
{
    HPRI_REQUIRE_HANDLE(eos);
    HPRI_REQUIRE_FINITE(eos->object.context, density, count);
    HPRI_REQUIRE_FINITE(eos->object.context, entropy, count);
    HPRI_REQUIRE_ARRAY(eos->object.context, energy, count);
    if (!eos->has_temperature || eos->isentrope_temperature == NULL)
        return HPRI_FAIL(eos->object.context, HPR_ERROR_UNSUPPORTED,
                         "this equation of state has no entropy: give the pressure or the internal "
                         "energy, or give a Mie-Grueneisen solid its cv and T0");
    for (int64_t first = 0; first < count; first += HPRI_BATCH) {
        const double zeros[HPRI_BATCH] = {0};
        hpri_batch cold;
        HPRI_TRY(run(eos, hpri_batch_size(first, count), density + first, zeros, &cold));
        for (int i = 0; i < cold.count; i++) {
            const double cv = cold.thermo[HPRI_T_CAPACITY][i];
            const double temperature =
                eos->isentrope_temperature(eos->law.constants, density[first + i]) *
                exp(entropy[first + i] / cv);
            energy[first + i] = cv * (temperature - cold.thermo[HPRI_T_TEMPERATURE][i]);
        }
    }
    return HPR_OK;
}

static hpr_status check_state(const hpr_eos *eos, double rho, double e, double tolerance)
{
    hpri_batch at, near;
    HPRI_TRY(run_in_range(eos, 1, &rho, &e, &at));
    const double p = at.fields[HPRI_B_P][0], sound2 = at.thermo[HPRI_T_SOUND2][0];
    const double drho = difference_step * rho, de = difference_step * sound2;
    const double work = p / (rho * rho) * drho; /* keeps the entropy */
    HPRI_TRY(run_in_range(eos, 4, (const double[]){rho + drho, rho - drho, rho, rho},
                          (const double[]){e + work, e - work, e + de, e - de}, &near));
    const double *ps = near.fields[HPRI_B_P], *ts = near.thermo[HPRI_T_TEMPERATURE];
    const double capacity = at.thermo[HPRI_T_CAPACITY][0];
    const struct {
        const char *name;
        double given, measured;
    } rows[] = {
        {"sound_speed_squared", sound2, (ps[0] - ps[1]) / (2 * drho)},
        {"gruneisen", at.thermo[HPRI_T_GRUNEISEN][0], (ps[2] - ps[3]) / (2 * de * rho)},
        {"heat_capacity", capacity, ts[2] != ts[3] ? 2 * de / (ts[2] - ts[3]) : 0},
    };
    for (int k = 0; k < (eos->has_temperature ? 3 : 2); k++) {
        if (!(fabs(rows[k].given - rows[k].measured) <= tolerance * fabs(rows[k].measured)))
            return HPRI_FAIL(eos->object.context, HPR_ERROR_CALLBACK,
                             "at rho = %g, e = %g, %s is %.9g but finite differences give %.9g",
                             rho, e, rows[k].name, rows[k].given, rows[k].measured);
    }
    return HPR_OK;
}

hpr_status hpr_eos_check(const hpr_eos *eos, int64_t count, const double *density,
                         const double *energy, double tolerance)
{
    HPRI_REQUIRE_HANDLE(eos);
    HPRI_REQUIRE_FINITE(eos->object.context, density, count);
    HPRI_REQUIRE_FINITE(eos->object.context, energy, count);
    HPRI_REQUIRE_ABOVE(eos->object.context, tolerance, 0);
    for (int64_t i = 0; i < count; i++)
        HPRI_TRY(check_state(eos, density[i], energy[i], tolerance));
    return HPR_OK;
}
