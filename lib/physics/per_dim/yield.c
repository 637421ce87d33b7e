/* Returns the stress of a solid to its yield surface, by Wilkins' radial return.
 *
 * Flow changes A to A (I - kappa dev G), and adds x = sqrt(2/3) kappa |dev G| to the plastic
 * strain. With m = tr G / 3, that shrinks dev G and von Mises' stress by 1 - 2 m kappa, up to terms
 * of the order of the elastic strain. So with X = sqrt(2/3) |dev G| / (2 m), the increment x over a
 * time h solves
 *
 *     trial stress (1 - x / X) = Y(ep + x, x / h).
 *
 * Further passes of the same flow remove what those terms leave. No eigenvalues are needed. */
#include "physics/simd_laws.h"

enum { MAX_NEWTON_STEPS = 24, MAX_PASSES = 6 };

static const double root_two_thirds = 0.816496580927726;

/* Newton's method stops after a step of this part of X. */
static const double strain_tolerance = 1e-4;

/* The stress is returned to this part of the flow stress; a melt's, to this part of the trial's. */
static const double stress_tolerance = 5e-4, melt_tolerance = 1e-7;

typedef struct {
    vec trial[MAX_POINTS], target[MAX_POINTS]; /* von Mises' stress before and after */
    mask active[MAX_POINTS];
} flow;

/* X: the plastic strain that would take all of the stress away. */
INLINE vec full_release(int n, int p, const vec *fields)
{
    vec dev[SYMMETRIC], diagonal[3], norm2;
    metric_of(n, p, fields, dev, diagonal);
    const vec m = deviate(dev, diagonal, &norm2);
    return (0.5 * root_two_thirds) * vsqrt(norm2) / m + TINY;
}

/* Takes the static flow stress as the target, and gives the true one. The equation is concave in
 * ln x, so Newton's method in that converges from the x of the static stress, which is too large.
 */
static hpri_fault find_targets(const hpr_material *material, int n, const vec *h, const vec *fields,
                               const flow_stress_job *before, flow *f)
{
    vec x[MAX_POINTS], release[MAX_POINTS], strain[MAX_POINTS], rate[MAX_POINTS];
    vec stress[MAX_POINTS], by_strain[MAX_POINTS], by_log_rate[MAX_POINTS];
    const flow_stress_job after = {before->law,      strain, rate,      before->temperature,
                                   before->pressure, stress, by_strain, by_log_rate};
    mask searching[MAX_POINTS], pending = ~(mask){0};
    for (int p = 0; p < n; p++) {
        release[p] = full_release(n, p, fields);
        x[p] = release[p] * positive_part(1 - f->target[p] / (f->trial[p] + TINY));
        searching[p] = f->active[p];
    }
    for (int step = 0; step < MAX_NEWTON_STEPS && any(pending); step++) {
        for (int p = 0; p < n; p++) {
            strain[p] = before->strain[p] + x[p];
            rate[p] = x[p] / (h[p] + TINY);
        }
        HPRI_CHECK(hpri_flow_stress(material, n, &after));
        pending = (mask){0};
        for (int p = 0; p < n; p++) {
            const vec relief = f->trial[p] * x[p] / release[p];
            const vec slope = relief + positive_part(by_strain[p] * x[p] + by_log_rate[p]) + TINY;
            const vec change = clamp((f->trial[p] - relief - stress[p]) / slope, -10, 1);
            const vec next = vmin(x[p] / (1 - vmin(change, splat(0.5))), release[p]);
            const mask moved = vabs(next - x[p]) > strain_tolerance * release[p];
            x[p] = choose(searching[p], next, x[p]);
            pending |= searching[p] &= moved;
        }
    }
    for (int p = 0; p < n; p++)
        f->target[p] = f->trial[p] * (1 - x[p] / release[p]);
    return HPRI_NO_FAULT;
}

/* Shrinks the stress by a part of itself. Returns the plastic strain, and gives |dev G| / m. */
INLINE vec shrink(int n, int p, vec part, vec *fields, vec *elastic)
{
    vec dev[SYMMETRIC], diagonal[3], norm2, *a = fields + F_A * n + p;
    metric_of(n, p, fields, dev, diagonal);
    const vec per_mean = 1 / deviate(dev, diagonal, &norm2), kappa = 0.5 * part * per_mean;
    UNROLL (i, DIM) {
        vec row[DIM];
        UNROLL (j, DIM)
            row[j] = kappa * a[(i * DIM + j) * n];
        UNROLL (k, DIM * DIM)
            a[(i * DIM + k / DIM) * n] -= row[k % DIM] * dev[sym(k % DIM, k / DIM)];
    }
    if (DIM == 2)
        a[4 * n] -= kappa * a[4 * n] * diagonal[2];
    UNROLL (k, DISTORTIONS) /* keeps det A, to second order */
        a[k * n] += a[k * n] * (kappa * kappa * norm2 * (1.0 / 6));
    *elastic = vsqrt(norm2) * per_mean;
    return (0.5 * root_two_thirds) * part * *elastic;
}

hpri_fault hpri_return_to_yield(const hpr_material *material, int n, const vec *h,
                                const vec *temperature, vec *fields, vec *work)
{
    ASSUME_POINTS(n);
    vec *plastic = fields + hpri_history_field(material, DIM, HPR_VARIABLE_PLASTIC_STRAIN) * n;
    vec strain[MAX_POINTS], heat[MAX_POINTS], stress[MAX_POINTS], unused[MAX_POINTS];
    flow f;
    const vec *no_rate = work, *pressure = fields + F_P * n;
    const flow_stress_job before = {
        &material->flow.law, strain, no_rate, heat, pressure, f.target, stress, unused};
    mask pending = {0};
    for (int p = 0; p < n; p++) {
        strain[p] = positive_part(plastic[p]);
        heat[p] = positive_part(temperature[p]);
        work[p] = splat(0);
    }
    HPRI_CHECK(hpri_stress_intensity(material->potential, n, fields, f.trial));
    HPRI_CHECK(hpri_flow_stress(material, n, &before));
    for (int p = 0; p < n; p++) {
        pending |= f.active[p] = f.trial[p] > f.target[p];
        stress[p] = f.trial[p];
    }
    if (any(pending))
        HPRI_CHECK(find_targets(material, n, h, fields, &before, &f));
    for (int pass = 0; pass < MAX_PASSES && any(pending); pass++) {
        if (pass > 0)
            HPRI_CHECK(hpri_stress_intensity(material->potential, n, fields, stress));
        pending = (mask){0};
        for (int p = 0; p < n; p++) {
            const vec excess = choose(f.active[p], stress[p] - f.target[p], splat(0));
            vec elastic;
            const vec x = shrink(n, p, clamp(excess / (stress[p] + TINY), -1, 1), fields, &elastic);
            plastic[p] += x;
            work[p] += x * f.target[p];
            pending |= f.active[p] &= 2 * elastic * vabs(excess) >
                                      stress_tolerance * f.target[p] + melt_tolerance * f.trial[p];
        }
    }
    return HPRI_NO_FAULT;
}
