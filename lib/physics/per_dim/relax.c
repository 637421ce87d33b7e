/* The implicit relaxation of strain.
 *
 * A (I + kappa dev G) = A*, with kappa = 3 h nu^(5/3) / tau1, keeps the singular vectors of A*. So
 * it is three scalar equations. Let G* = m (I + E), where E has no trace and the eigenvalues e, and
 * let k = 2 kappa m. Each stretch is divided by 1 + lambda t, and G gets the eigenvalues
 * m (mu + omega t), where omega = 1 / (1 + k), lambda = (1 - omega) / 2 and
 *
 *     (1 + lambda t)^2 (mu + omega t) = 1 + e,      sum of t = 0.
 *
 * At small strain t = e and mu = 1, so strain shrinks by omega. The change of A is a polynomial in
 * E, so no eigenvectors are needed.
 *
 * Each stage loops over all points, so that their long chains of operations overlap. */
#include "physics/per_dim/flow_rule.h"

enum { MAX_NEWTON_STEPS = 40, MAX_PASSES = 12 };

/* A larger k leaves no strain that a double can hold. */
static const double complete = 1e18;
/* Newton's method stops after a relative step this small, which leaves about its square. */
static const double stretch_tolerance = 3e-6;
/* The stress that sets tau1 is consistent with the stretches to this relative error. */
static const double stress_tolerance = 1e-4;
/* Eigenvalues are kept apart by this part of |E|, and by this much, so that their difference can
 * divide. The error is of the order of the square. */
static const double least_gap = 1e-7, least_strain = 1e-30;
/* In the slopes of Newton's method, mu + omega t counts as at least this. */
static const double least_metric = 1e-3;

typedef struct {
    vec mean;                /* m */
    vec deviator[SYMMETRIC]; /* E */
    vec strain[3];           /* e: the odd one out or, in the plane, that across it; then a pair */
    vec lambda, omega;
    vec t[3], excess; /* mu - 1 */
} principal;

/* In space, the eigenvalue of E that is largest in size. It is +-x sqrt(|E|^2 / 6), where x is the
 * root of x^3 - 3 x = 2 c between sqrt(3) and 2, and c = |det E| (|E|^2 / 6)^(-3/2) / 2. */
INLINE vec extreme_eigenvalue(const vec deviator[SYMMETRIC], vec norm2)
{
    vec full[DIM * DIM], unused[DIM * DIM];
    UNROLL (k, DIM * DIM)
        full[k] = deviator[sym(k / DIM, k % DIM)];
    const vec determinant = cofactors(full, unused);
    const vec size2 = norm2 * (1.0 / 6) + least_strain * least_strain, size = vsqrt(size2);
    const vec c = vmin(vabs(determinant) / (2 * size * size2), splat(1));
    vec x = 1.73205 + c * (0.3324 + c * (-0.0852 + c * 0.02075)); /* good to 2e-4 */
    UNROLL (step, 2)
        x -= (x * (x * x - 3) - 2 * c) / (3 * (x * x - 1));
    return choose(determinant < 0, -size, size) * x;
}

INLINE void decompose(int n, int p, const vec *fields, principal *point)
{
    vec *deviator = point->deviator, diagonal[3], norm2;
    metric_of(n, p, fields, deviator, diagonal);
    point->mean = deviate(deviator, diagonal, &norm2);
    const vec per_mean = 1 / point->mean;
    UNROLL (k, SYMMETRIC)
        deviator[k] *= per_mean;
    norm2 *= per_mean * per_mean;
    const vec odd = DIM == 2 ? diagonal[2] * per_mean : extreme_eigenvalue(deviator, norm2);
    const vec gap = vsqrt(vmax(0.5 * norm2 - 0.75 * odd * odd,
                               least_gap * least_gap * norm2 + least_strain * least_strain));
    point->strain[0] = odd;
    point->strain[1] = gap - 0.5 * odd;
    point->strain[2] = -gap - 0.5 * odd;
}

/* The reciprocals of three numbers, by one division. */
INLINE void invert_three(const vec x[3], vec inverse[3])
{
    const vec all = 1 / (x[0] * x[1] * x[2]);
    UNROLL (i, 3)
        inverse[i] = all * x[(i + 1) % 3] * x[(i + 2) % 3];
}

/* A = A* (I + C), where C is the polynomial in E that has each stretch's relative change at its
 * eigenvalue. So no relaxation is exactly no change. */
INLINE void recompose(int n, int p, const principal *point, vec *fields)
{
    const vec *e = point->strain, centre = -0.5 * e[0], gap = e[1] - centre;
    vec divisors[3], change[3], shifted[DIM][DIM], c[SYMMETRIC];
    UNROLL (i, 3)
        divisors[i] = 1 + point->lambda * point->t[i];
    invert_three(divisors, change);
    UNROLL (i, 3)
        change[i] *= -point->lambda * point->t[i];
    const vec middle = 0.5 * (change[1] + change[2]), slope = (change[1] - change[2]) / (2 * gap);
    UNROLL (k, DIM * DIM)
        shifted[k / DIM][k % DIM] =
            point->deviator[sym(k / DIM, k % DIM)] - (k / DIM == k % DIM ? centre : splat(0));
    UNROLL (j, DIM) {
        UNROLL (i, j + 1)
            c[sym(i, j)] = slope * shifted[i][j] + (i == j ? middle : splat(0));
    }
#if HPRI_DIM == 3
    const vec reach = e[0] - centre;
    const vec bend = (change[0] - middle - slope * reach) / (reach * reach - gap * gap);
    UNROLL (j, DIM) {
        UNROLL (i, j + 1)
            c[sym(i, j)] += bend * (dot(shifted[i], shifted[j]) - (i == j ? gap * gap : splat(0)));
    }
#endif
    vec *a = fields + F_A * n + p;
    UNROLL (i, DIM) {
        vec row[DIM];
        UNROLL (j, DIM)
            row[j] = a[(i * DIM + j) * n];
        UNROLL (j, DIM) {
            const vec column[3] = {c[sym(0, j)], c[sym(1, j)], c[sym(DIM - 1, j)]};
            a[(i * DIM + j) * n] = row[j] + dot(row, column);
        }
    }
    if (DIM == 2)
        a[4 * n] += a[4 * n] * change[0];
}

/* The solution to second order in the strain. */
INLINE void guess(vec k, principal *point)
{
    const vec *e = point->strain, mean2 = (e[0] * e[0] + e[1] * e[1] + e[2] * e[2]) * (1.0 / 3);
    point->omega = 1 / (1 + k);
    point->lambda = 0.5 * k * point->omega;
    const vec second = point->lambda * (3 * point->lambda - 2);
    point->excess = second * mean2;
    UNROLL (i, 3)
        point->t[i] = e[i] + second * (e[i] * e[i] - mean2);
}

/* One Newton step in the active lanes; returns those that need another. A long one is shortened, so
 * that no stretch changes by more than half. */
INLINE mask newton_step(mask active, principal *point)
{
    const vec lambda = point->lambda, omega = point->omega;
    vec u[3], residual[3], slope[3], response[3], sum = splat(0), total = splat(0);
    UNROLL (i, 3) {
        const vec y = lambda * point->t[i], rest = point->excess + omega * point->t[i];
        u[i] = 1 + y;
        residual[i] = y * (2 + y) + u[i] * u[i] * rest - point->strain[i];
        slope[i] = u[i] * (2 * lambda * vmax(1 + rest, splat(least_metric)) + omega * u[i]);
    }
    invert_three(slope, response);
    UNROLL (i, 3) {
        sum += residual[i] * response[i];
        total += u[i] * u[i] * response[i];
    }
    const vec shift = sum / total;
    vec step[3], largest = splat(0);
    UNROLL (i, 3) {
        step[i] = (residual[i] - u[i] * u[i] * shift) * response[i];
        largest = vmax(largest, vabs(step[i]));
    }
    const vec room = 0.5 * vmin(vmin(u[0], u[1]), u[2]), length = lambda * largest;
    vec part = choose(active, splat(1), splat(0));
    if (any(length > room))
        part *= room / vmax(length, room);
    UNROLL (i, 3)
        point->t[i] -= part * step[i];
    point->excess -= part * shift;
    return active & (largest > stretch_tolerance * room);
}

static void solve_stretches(int n, const vec *k, principal *points)
{
    mask active[MAX_POINTS];
    bool pending[MAX_POINTS], some = false;
    for (int p = 0; p < n; p++) {
        guess(k[p], &points[p]);
        active[p] = k[p] > 0;
        some |= pending[p] = any(active[p]);
    }
    for (int step = 0; step < MAX_NEWTON_STEPS && some; step++) {
        some = false;
        for (int p = 0; p < n; p++) {
            if (pending[p])
                some |= pending[p] = any(active[p] = newton_step(active[p], &points[p]));
        }
    }
}

/* sigma_I of G dev G, where G has the eigenvalues m (mu + omega t), over omega. */
INLINE vec unit_intensity(vec mean, vec mu, vec omega, const vec t[3])
{
    vec sigma[6] = {0};
    UNROLL (i, DIM)
        sigma[i] = (mu + omega * t[i]) * t[i];
    return mean * mean * von_mises(1, sigma, (mu + omega * t[2]) * t[2]) + TINY;
}

/* Gives the rule its trial stress. `modulus` is that over unit_intensity(). It is taken to stay as
 * it is in A*, which is exact for the quadratic potential. */
static hpri_fault find_trial_stress(const hpr_potential *potential, int n, const vec *fields,
                                    const principal *points, flow_rule *rule, vec *modulus)
{
    HPRI_CHECK(hpri_stress_intensity(potential, n, fields, rule->trial_stress));
    for (int p = 0; p < n; p++) {
        const vec *e = points[p].strain;
        rule->trial_stress[p] += TINY;
        modulus[p] = rule->trial_stress[p] / unit_intensity(points[p].mean, splat(1), splat(1), e);
        rule->skew[p] = 3 * e[0] * e[1] * e[2] / (e[0] * e[0] + e[1] * e[1] + e[2] * e[2]);
        rule->active[p] = ~(mask){0};
    }
    return HPRI_NO_FAULT;
}

/* The flow rule knows how the stress falls up to second order in the strain. Further passes correct
 * the stress that it starts from until it ends on that of the stretches. */
static hpri_fault solve_nonlinear(const hpr_material *material, int n, const vec *fields,
                                  flow_rule *rule, principal *points)
{
    vec modulus[MAX_POINTS];
    HPRI_CHECK(find_trial_stress(material->potential, n, fields, points, rule, modulus));
    mask pending = ~(mask){0};
    for (int pass = 0; pass < MAX_PASSES && any(pending); pass++) {
        HPRI_CHECK(hpri_solve_flow_rule(material, n, pass == 0, rule));
        solve_stretches(n, rule->k, points);
        pending = (mask){0};
        for (int p = 0; p < n; p++) {
            const principal *point = &points[p];
            const vec stress =
                modulus[p] *
                unit_intensity(point->mean, 1 + point->excess, point->omega, point->t) /
                stress_correction(rule->skew[p], point->lambda);
            const vec mismatch = vabs(stress - rule->trial_stress[p]);
            pending |= rule->active[p] &= mismatch > stress_tolerance * rule->trial_stress[p];
            rule->trial_stress[p] = choose(rule->active[p], stress, rule->trial_stress[p]);
        }
    }
    return HPRI_NO_FAULT;
}

hpri_fault hpri_relax_strain(const hpr_material *material, int n, const vec *h,
                             const vec *temperature, vec *fields, vec *damping)
{
    if (!hpri_relaxes(material)) {
        for (int p = 0; p < n; p++)
            damping[p] = splat(1);
        return HPRI_NO_FAULT;
    }
    ASSUME_POINTS(n);
    principal points[MAX_POINTS];
    flow_rule rule;
    rule.density = fields + F_RHO * n;
    rule.temperature = temperature;
    for (int p = 0; p < n; p++)
        decompose(n, p, fields, &points[p]);
    const hpr_potential *potential = material->potential;
    const double modulus = potential->rho0 * potential->cs * potential->cs;
    for (int p = 0; p < n; p++) {
        const vec nu = rule.density[p] * (1 / potential->rho0);
        rule.time[p] = 6 * h[p] * nu * nu * inverse_cbrt(nu) * points[p].mean;
        if (material->flow.gives_fluidity) /* 1 / tau1 = rho0 cs^2 nu^beta / (6 mu) */
            rule.time[p] *= modulus / 6 * stiffening(potential, nu);
    }
    const bool linear = !hpri_relaxes_by_stress(material);
    if (linear) {
        const relaxation_job job = {material->flow.law.constants, rule.density, temperature,
                                    .rate = rule.k};
        HPRI_CHECK(run_law(&material->flow.law, &job, n));
        for (int p = 0; p < n; p++)
            rule.k[p] = vmin(rule.time[p] * rule.k[p], splat(complete));
        solve_stretches(n, rule.k, points);
    } else {
        HPRI_CHECK(solve_nonlinear(material, n, fields, &rule, points));
    }
    for (int p = 0; p < n; p++) {
        recompose(n, p, &points[p], fields);
        damping[p] = linear ? points[p].omega : 1 / (1 + (1 + rule.exponent[p]) * rule.k[p]);
    }
    return HPRI_NO_FAULT;
}

void hpri_shed_strain(vec *fields)
{
    const vec k = splat(complete);
    principal point;
    decompose(1, 0, fields, &point);
    solve_stretches(1, &k, &point);
    recompose(1, 0, &point, fields);
}

hpri_fault hpri_relax_point(const hpr_material *material, hpri_model model, double dt, vec *fields)
{
    const vec h = splat(dt);
    vec thermo[HPRI_THERMO] = {0}, damping, work;
    const vec *temperature = &thermo[HPRI_T_TEMPERATURE];
    if (model == HPRI_INVISCID)
        return HPRI_NO_FAULT;
    if (model == HPRI_HEAT || material->flow.needs)
        HPRI_CHECK(hpri_close(material, model, HPRI_WITH_TEMPERATURE, 1, fields, thermo));
    if (model == HPRI_HEAT)
        hpri_relax_impulse(material, 1, &h, temperature, fields, &damping);
    return hpri_yields(material)
               ? hpri_return_to_yield(material, 1, &h, temperature, fields, &work)
               : hpri_relax_strain(material, 1, &h, temperature, fields, &damping);
}
