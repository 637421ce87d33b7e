/* The fields that hosts can read, and their values on a closed batch. */
#include "physics/batch.h"

#include <math.h>

static const struct {
    const char *name;
    int components;
} fields[] = {
    [HPR_FIELD_DENSITY] = {"rho", 1},
    [HPR_FIELD_VELOCITY] = {"velocity", 3},
    [HPR_FIELD_PRESSURE] = {"pressure", 1},
    [HPR_FIELD_TEMPERATURE] = {"temperature", 1},
    [HPR_FIELD_ENERGY] = {"energy", 1},
    [HPR_FIELD_INTERNAL_ENERGY] = {"internal_energy", 1},
    [HPR_FIELD_SIGMA] = {"sigma", 9},
    [HPR_FIELD_STRESS] = {"stress", 9},
    [HPR_FIELD_STRESS_INTENSITY] = {"sigma_I", 1},
    [HPR_FIELD_DISTORTION] = {"A", 9},
    [HPR_FIELD_THERMAL_IMPULSE] = {"J", 3},
    [HPR_FIELD_HEAT_FLUX] = {"heat_flux", 3},
    [HPR_FIELD_PLASTIC_RATE] = {"plastic_rate", 1},
    [HPR_FIELD_WAVE_SPEED] = {"wave_speed", 1},
    [HPR_FIELD_PLASTIC_STRAIN] = {"plastic_strain", 1},
    [HPR_FIELD_DAMAGE] = {"damage", 1},
    [HPR_FIELD_MATERIAL] = {"material", 1},
};

static bool is_scalar(hpr_field field)
{
    return field >= HPR_FIELD_SCALAR && field < HPR_FIELD_SCALAR + HPR_MAX_SCALARS;
}

int32_t hpr_field_components(hpr_field field)
{
    if (is_scalar(field))
        return 1;
    return field >= 0 && field < (int)(sizeof fields / sizeof *fields) ? fields[field].components
                                                                       : 0;
}

const char *hpr_field_string(hpr_field field)
{
    if (is_scalar(field))
        return "scalar";
    return hpr_field_components(field) ? fields[field].name : "unknown field";
}

/* A melt is always at its flow stress. */
static double plastic_rate(const hpr_material *material, const hpri_batch *batch, int i)
{
    const double strength =
        hpri_yields(material) ? batch->flow_stress[i] : material->flow.yield_stress;
    return strength > 0 ? batch->intensity[i] / strength : hpri_yields(material);
}

/* A polynomial's undershoot is cut off. */
static double history(const hpr_material *material, const hpri_batch *batch, hpr_variable v, int i)
{
    return hpri_has_history(material, v)
               ? fmax(batch->fields[hpri_history_field(material, 3, v)][i], 0)
               : 0;
}

static double component(const hpr_material *material, const hpri_batch *batch, hpr_field field,
                        int i, int k)
{
    const double(*f)[HPRI_BATCH] = batch->fields;
    const double(*v)[HPRI_BATCH] = f + HPRI_B_V;
    const double rho = f[HPRI_B_RHO][i], temperature = batch->thermo[HPRI_T_TEMPERATURE][i];
    switch (field) {
    case HPR_FIELD_DENSITY:
        return rho;
    case HPR_FIELD_VELOCITY:
        return v[k][i];
    case HPR_FIELD_PRESSURE:
        return f[HPRI_B_P][i];
    case HPR_FIELD_TEMPERATURE:
        return fmax(temperature, 0); /* a polynomial may undershoot */
    case HPR_FIELD_ENERGY:
        return f[HPRI_B_U][i] / rho +
               0.5 * (v[0][i] * v[0][i] + v[1][i] * v[1][i] + v[2][i] * v[2][i]);
    case HPR_FIELD_INTERNAL_ENERGY:
        return batch->thermo[HPRI_T_ENERGY][i];
    case HPR_FIELD_SIGMA:
        return f[HPRI_B_SIGMA + hpri_symmetric_index(k)][i];
    case HPR_FIELD_STRESS:
        return f[HPRI_B_SIGMA + hpri_symmetric_index(k)][i] - (k % 4 == 0 ? f[HPRI_B_P][i] : 0);
    case HPR_FIELD_STRESS_INTENSITY:
        return batch->intensity[i];
    case HPR_FIELD_DISTORTION:
        return f[HPRI_B_A + k][i];
    case HPR_FIELD_THERMAL_IMPULSE:
        return hpri_conducts(material) ? f[HPRI_B_J + k][i] / rho : 0;
    case HPR_FIELD_HEAT_FLUX:
        return material->alpha * material->alpha * temperature * f[HPRI_B_J + k][i] / rho;
    case HPR_FIELD_PLASTIC_RATE:
        return plastic_rate(material, batch, i);
    case HPR_FIELD_PLASTIC_STRAIN:
        return history(material, batch, HPR_VARIABLE_PLASTIC_STRAIN, i);
    case HPR_FIELD_DAMAGE:
        return fmin(history(material, batch, HPR_VARIABLE_DAMAGE, i), 1);
    case HPR_FIELD_MATERIAL: /* only a state knows its regions */
        return 0;
    case HPR_FIELD_WAVE_SPEED:
        return sqrt(fmax(batch->thermo[HPRI_T_SPEED2][i], 0));
    default:
        return batch->scalars[field - HPR_FIELD_SCALAR][i];
    }
}

void hpri_batch_field(const hpr_material *material, const hpri_batch *batch, hpr_field field,
                      double *values)
{
    const int components = hpr_field_components(field);
    for (int i = 0; i < batch->count; i++) {
        for (int k = 0; k < components; k++)
            values[i * components + k] = component(material, batch, field, i, k);
    }
}
