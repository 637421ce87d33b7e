/* Checks a host's primitive rows, and turns them into fields and back. */
#include "physics/batch.h"

#include "simplex/geometry.h"
#include <float.h>
#include <math.h>
#include <string.h>

/* Entries out of the plane that are smaller than this, relative to the rest, are round-off. */
static const double plane_tolerance = 1e-12;

/* Where a row has each history variable, and its largest value. */
static const struct {
    int entry;
    double most;
    const char *fault;
} histories[HPRI_HISTORY_END] = {
    [HPR_VARIABLE_PLASTIC_STRAIN] = {HPR_PRIMITIVE_PLASTIC_STRAIN, DBL_MAX,
                                     "the plastic strain is negative or not finite"},
    [HPR_VARIABLE_DAMAGE] = {HPR_PRIMITIVE_DAMAGE, 1, "the damage is not between 0 and 1"}};

int hpri_row_length(const hpr_material *material)
{
    if (material->scalar_count > 0 || hpri_has_damage(material))
        return HPR_PRIMITIVE_SCALARS + material->scalar_count;
    return HPR_PRIMITIVE_COUNT + hpri_history_count(material);
}

static int count_finite(const double *values, int count)
{
    int finite = 0;
    for (int k = 0; k < count; k++)
        finite += isfinite(values[k]) != 0;
    return finite;
}

static bool is_within(double value, double most)
{
    return isgreaterequal(value, 0) && value <= most;
}

static bool leaves_plane(const double *vector)
{
    return fabs(vector[2]) > plane_tolerance * (fabs(vector[0]) + fabs(vector[1]));
}

static const char *distortion_fault(int dim, const double *a)
{
    int unset = 0;
    for (int k = 0; k < 9; k++)
        unset += isnan(a[k]) != 0;
    if (unset == 9)
        return NULL;
    if (count_finite(a, 9) < 9)
        return "the distortion A is not finite";
    if (hpri_determinant(a) <= 0)
        return "the distortion A has no positive determinant";
    if (dim == 2 &&
        fabs(a[2]) + fabs(a[5]) + fabs(a[6]) + fabs(a[7]) > plane_tolerance * fabs(a[8]))
        return "the distortion A shears out of the plane of a two-dimensional mesh";
    return NULL;
}

/* With wave speeds that are yet to be chosen, A and J stand for no definite stress or heat flux. */
static const char *choice_fault(const hpr_material *material, const double *row)
{
    const double *a = row + HPR_PRIMITIVE_DISTORTION, *j = row + HPR_PRIMITIVE_THERMAL_IMPULSE;
    for (int k = 1; k < 9 && hpri_chooses_cs(material) && !isnan(a[0]); k++) {
        if (a[k] != (k % 4 == 0 ? a[0] : 0))
            return "a distortion A needs a fluid whose cs is given";
    }
    if (material->chooses_alpha && hpri_dot(j, j) > 0)
        return "a thermal impulse J needs a material whose alpha is given";
    return NULL;
}

static const char *row_fault(const hpr_material *material, int dim, const double *row)
{
    const int scalars = material->scalar_count;
    const double *v = row + HPR_PRIMITIVE_VELOCITY, *j = row + HPR_PRIMITIVE_THERMAL_IMPULSE;
    if (!isfinite(row[HPR_PRIMITIVE_DENSITY]))
        return "the density is missing or not finite";
    if (row[HPR_PRIMITIVE_DENSITY] <= 0)
        return "the density is not positive";
    if (count_finite(v, 3) < 3)
        return "the velocity is not finite";
    if (count_finite(j, 3) < 3)
        return "the thermal impulse J is not finite";
    if (count_finite(row + HPR_PRIMITIVE_SCALARS, scalars) < scalars)
        return "a scalar is not finite";
    for (hpr_variable h = HPRI_FIRST_HISTORY; h < HPRI_HISTORY_END; h++) {
        if (hpri_has_history(material, h) && !is_within(row[histories[h].entry], histories[h].most))
            return histories[h].fault;
    }
    if (dim == 2 && (leaves_plane(v) || leaves_plane(j)))
        return "v or J points out of the plane of a two-dimensional mesh";
    if (count_finite(row + HPR_PRIMITIVE_PRESSURE, 3) != 1)
        return "exactly one of pressure, internal energy and entropy must be given and finite";
    const char *fault = distortion_fault(dim, row + HPR_PRIMITIVE_DISTORTION);
    return fault != NULL ? fault : choice_fault(material, row);
}

/* Into a batch that is zero. A is yet to be scaled to the density. */
static void copy_row(const hpr_material *material, const double *row, hpri_batch *batch, int i)
{
    const double *a = row + HPR_PRIMITIVE_DISTORTION;
    const double rho = row[HPR_PRIMITIVE_DENSITY];
    const bool given = !isnan(a[0]);
    batch->fields[HPRI_B_RHO][i] = rho;
    for (int k = 0; k < 3; k++) {
        batch->fields[HPRI_B_V + k][i] = row[HPR_PRIMITIVE_VELOCITY + k];
        if (hpri_conducts(material))
            batch->fields[HPRI_B_J + k][i] = rho * row[HPR_PRIMITIVE_THERMAL_IMPULSE + k];
    }
    for (int k = 0; k < 9; k++)
        batch->fields[HPRI_B_A + k][i] = given ? a[k] : k % 4 == 0;
    for (hpr_variable v = HPRI_FIRST_HISTORY; v < HPRI_HISTORY_END; v++) {
        if (hpri_has_history(material, v))
            batch->fields[hpri_history_field(material, 3, v)][i] = row[histories[v].entry];
    }
    for (int k = 0; k < material->scalar_count; k++)
        batch->scalars[k][i] = row[HPR_PRIMITIVE_SCALARS + k];
}

void hpri_batch_to_row(const hpr_material *material, const hpri_batch *batch, int i, double *row)
{
    row[HPR_PRIMITIVE_DENSITY] = batch->fields[HPRI_B_RHO][i];
    row[HPR_PRIMITIVE_PRESSURE] = row[HPR_PRIMITIVE_ENTROPY] = NAN;
    row[HPR_PRIMITIVE_INTERNAL_ENERGY] = batch->thermo[HPRI_T_ENERGY][i];
    for (int k = 0; k < 9; k++)
        row[HPR_PRIMITIVE_DISTORTION + k] = batch->fields[HPRI_B_A + k][i];
    for (hpr_variable v = HPRI_FIRST_HISTORY; v < HPRI_HISTORY_END; v++) {
        if (hpri_has_history(material, v))
            row[histories[v].entry] = batch->fields[hpri_history_field(material, 3, v)][i];
    }
}

/* Each row's internal energy, from whichever of the three it gives. */
static hpr_status row_energies(const hpr_eos *eos, int count, int stride, const double *rows,
                               double *energy)
{
    double density[HPRI_BATCH], pressure[HPRI_BATCH], inverted[HPRI_BATCH];
    bool found[HPRI_BATCH];
    int index[HPRI_BATCH], pending = 0;
    for (int i = 0; i < count; i++) {
        const double *row = rows + (ptrdiff_t)i * stride;
        energy[i] = row[HPR_PRIMITIVE_INTERNAL_ENERGY];
        if (isfinite(row[HPR_PRIMITIVE_ENTROPY])) {
            HPRI_TRY(hpr_eos_energy_from_entropy(eos, 1, row + HPR_PRIMITIVE_DENSITY,
                                                 row + HPR_PRIMITIVE_ENTROPY, &energy[i]));
        } else if (isfinite(row[HPR_PRIMITIVE_PRESSURE])) {
            density[pending] = row[HPR_PRIMITIVE_DENSITY];
            pressure[pending] = row[HPR_PRIMITIVE_PRESSURE];
            index[pending++] = i;
        }
    }
    if (pending > 0)
        HPRI_TRY(hpri_eos_invert(eos, pending, density, pressure, inverted, found));
    for (int k = 0; k < pending; k++)
        energy[index[k]] = found[k] ? inverted[k] : NAN;
    return HPR_OK;
}

static hpr_status refuse_row(hpr_context *context, const char *fault, const double *row,
                             const double *point, int64_t index)
{
    static const char *const names[] = {"p", "e", "s"};
    int given = 0;
    while (given < 2 && isnan(row[HPR_PRIMITIVE_PRESSURE + given]))
        given++;
    given = isnan(row[HPR_PRIMITIVE_PRESSURE + given]) ? 0 : given;
    hpri_set_message(context, "%s (rho = %g, %s = %g)", fault, row[HPR_PRIMITIVE_DENSITY],
                     names[given], row[HPR_PRIMITIVE_PRESSURE + given]);
    if (point != NULL)
        hpri_prefix_message(context, "at (%g, %g, %g) ", point[0], point[1], point[2]);
    else
        hpri_prefix_message(context, "in row %lld ", (long long)index);
    return HPR_ERROR_RANGE;
}

hpr_status hpri_batch_from_rows(const hpr_material *material, int dim, int count, int stride,
                                const double *rows, const double *points, int64_t first,
                                hpri_batch *batch)
{
    static const char outside[] = "the state is outside the range of the equation of state: its "
                                  "squared sound speed must be positive";
    hpr_context *context = material->object.context;
    double energy[HPRI_BATCH];
    batch->count = count;
    memset(batch->fields, 0, sizeof batch->fields);
    for (ptrdiff_t i = 0; i < count; i++) {
        const char *fault = row_fault(material, dim, rows + i * stride);
        if (fault != NULL)
            return refuse_row(context, fault, rows + i * stride, points ? points + 3 * i : NULL,
                              first + i);
        copy_row(material, rows + i * stride, batch, (int)i);
    }
    HPRI_TRY(row_energies(material->potential->eos, count, stride, rows, energy));
    const hpri_batch_job job = {HPRI_RUN_RESCALING, .potential = material->potential,
                                .batch = batch};
    HPRI_TRY(hpri_batch_run(context, &job));
    for (int i = 0; i < count; i++) {
        const double rho = batch->fields[HPRI_B_RHO][i];
        double total = (isnan(energy[i]) ? 0 : energy[i]) + batch->thermo[HPRI_T_SHEAR_ENERGY][i];
        for (int k = 0; k < 3; k++) {
            const double impulse = material->alpha * batch->fields[HPRI_B_J + k][i] / rho;
            total += 0.5 * impulse * impulse;
        }
        batch->fields[HPRI_B_U][i] = rho * total;
    }
    HPRI_TRY(hpri_batch_close(material, batch));
    for (ptrdiff_t i = 0; i < count; i++) {
        if (material->cavitates &&
            isless(rows[i * stride + HPR_PRIMITIVE_PRESSURE], material->min_pressure))
            return refuse_row(context, "the pressure is below that at which the liquid cavitates",
                              rows + i * stride, points ? points + 3 * i : NULL, first + i);
        if (isnan(energy[i]) || !isgreater(batch->thermo[HPRI_T_SOUND2][i], 0))
            return refuse_row(context, outside, rows + i * stride, points ? points + 3 * i : NULL,
                              first + i);
    }
    return HPR_OK;
}

hpr_status hpri_batch_from_callback(const hpr_material *material, int dim, int count,
                                    const double *points, double time, hpr_primitive_fn function,
                                    void *data, hpri_batch *batch)
{
    const int stride = hpri_row_length(material);
    double rows[HPRI_BATCH * (HPR_PRIMITIVE_SCALARS + HPR_MAX_SCALARS)];
    for (int entry = 0; entry < stride; entry++) {
        const bool needed =
            entry == HPR_PRIMITIVE_DENSITY ||
            (entry >= HPR_PRIMITIVE_PRESSURE && entry < HPR_PRIMITIVE_THERMAL_IMPULSE);
        rows[entry] = needed ? NAN : 0;
    }
    for (ptrdiff_t row = 1; row < count; row++)
        memcpy(rows + row * stride, rows, (size_t)stride * sizeof *rows);
    if (function(data, count, points, time, stride, rows) != HPR_OK)
        return HPRI_FAIL(material->object.context, HPR_ERROR_CALLBACK,
                         "the callback that describes the material failed at t = %g", time);
    return hpri_batch_from_rows(material, dim, count, stride, rows, points, 0, batch);
}
