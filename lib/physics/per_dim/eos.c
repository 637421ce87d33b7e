/* The equations of state. */
#include "physics/simd_physics.h"

/* Keeps 1 - s eta from zero at the pole of the Hugoniot curve, beyond which nothing is valid. */
static const double pole_margin = 1e-6;

typedef struct {
    const vec *rho, *e;
    vec *p, *sound2, *gruneisen, *temperature, *capacity;
} columns;

static void gas(const hpr_eos *eos, bool thermal, int n, columns c)
{
    const double g = eos->gruneisen, p_inf = eos->p_inf, per_cv = 1 / eos->cv;
    for (int p = 0; p < n; p++) {
        const vec heat = p_inf > 0 ? c.e[p] - p_inf / c.rho[p] : c.e[p];
        c.p[p] = g * c.rho[p] * heat - p_inf;
        c.sound2[p] = g * (g + 1) * heat;
        c.gruneisen[p] = splat(g);
        if (thermal)
            c.temperature[p] = heat * per_cv;
    }
}

/* f(eta) and df/deta. */
INLINE vec hugoniot(const hpr_eos *eos, vec eta, vec *slope)
{
    const vec pole = 1 / vmax(1 - eos->slope * eta, splat(pole_margin));
    vec f = eta * (1 - 0.5 * eos->gruneisen * eta) * pole * pole;
    *slope = (1 + (eos->slope - eos->gruneisen) * eta) * pole * pole * pole;
    if (eos->linear_tension) {
        const vec nu = 1 / (1 - eta);
        f = choose(eta < 0, eta * nu, f);
        *slope = choose(eta < 0, nu * nu, *slope);
    }
    return f;
}

/* The energy on the reference isentrope solves de/deta = c0^2 f + gamma0 e. */
static vec isentrope_energy(const hpr_eos *eos, vec eta)
{
    vec sum = splat(0), slope;
    for (int k = 0; k < HPRI_ISENTROPE_POINTS; k++) {
        const vec x = eos->gauss_nodes[k] * eta;
        sum += eos->gauss_weights[k] * vexp(eos->gruneisen * (eta - x)) * hugoniot(eos, x, &slope);
    }
    return eos->bulk2 * eta * sum;
}

static void mie_gruneisen(const hpr_eos *eos, bool thermal, int n, columns c)
{
    const double g = eos->gruneisen;
    for (int p = 0; p < n; p++) {
        const vec volume = eos->rho0 / c.rho[p], eta = 1 - volume;
        vec slope;
        const vec reduced = eos->bulk2 * hugoniot(eos, eta, &slope) + g * c.e[p];
        c.p[p] = eos->rho0 * reduced;
        c.sound2[p] = choose(1 - eos->slope * eta > pole_margin,
                             (eos->bulk2 * slope + g * reduced) * volume * volume, splat(0));
        c.gruneisen[p] = g * volume;
        if (thermal)
            c.temperature[p] =
                eos->t0 * vexp(g * eta) + (c.e[p] - isentrope_energy(eos, eta)) / eos->cv;
    }
}

static void godunov_romenski(const hpr_eos *eos, bool thermal, int n, columns c)
{
    const double a = eos->alpha, g = eos->gruneisen, k = eos->bulk2 / a;
    for (int p = 0; p < n; p++) {
        const vec nu = c.rho[p] * (1 / eos->rho0), x = vpow(nu, a);
        const vec heat = c.e[p] - k / (2 * a) * (x - 1) * (x - 1);
        c.p[p] = c.rho[p] * (k * (x - 1) * x + g * heat);
        c.sound2[p] = k * x * ((2 * a + 1) * x - (a + 1)) + g * (g + 1) * heat;
        c.gruneisen[p] = splat(g);
        if (thermal)
            c.temperature[p] = eos->t0 * vpow(nu, g) + heat * (1 / eos->cv);
    }
}

/* Whatever a callback gives for a state that it calls invalid is replaced by zero. */
static bool sound_where_valid(int n, const vec *sound2, vec *a, vec *b)
{
    mask broken = {0};
    for (int p = 0; p < n; p++) {
        const mask finite = is_finite(a[p]) & is_finite(b[p]);
        broken |= ~finite & (sound2[p] > 0);
        a[p] = choose(finite, a[p], splat(0));
        b[p] = choose(finite, b[p], splat(0));
    }
    return !any(broken);
}

static hpri_fault host(const hpr_eos *eos, bool thermal, int n, columns c)
{
    const double *rho = (const double *)c.rho, *e = (const double *)c.e;
    const int64_t count = (int64_t)n * LANES;
    if (eos->pressure(eos->data, count, rho, e, (double *)c.p, (double *)c.sound2,
                      (double *)c.gruneisen) != HPR_OK)
        return HPRI_PRESSURE_FAILED;
    if (any(~all_finite(n, c.sound2)) || !sound_where_valid(n, c.sound2, c.p, c.gruneisen))
        return HPRI_PRESSURE_NOT_FINITE;
    if (!thermal)
        return HPRI_NO_FAULT;
    if (eos->temperature(eos->data, count, rho, e, (double *)c.temperature, (double *)c.capacity) !=
        HPR_OK)
        return HPRI_TEMPERATURE_FAILED;
    return sound_where_valid(n, c.sound2, c.temperature, c.capacity) ? HPRI_NO_FAULT
                                                                     : HPRI_TEMPERATURE_NOT_FINITE;
}

hpri_fault hpri_eos_apply(const hpr_eos *eos, int with, int n, vec *fields, vec *thermo)
{
    const columns c = {.rho = fields + F_RHO * n,
                       .e = thermo + HPRI_T_ENERGY * n,
                       .p = fields + F_P * n,
                       .sound2 = thermo + HPRI_T_SOUND2 * n,
                       .gruneisen = thermo + HPRI_T_GRUNEISEN * n,
                       .temperature = thermo + HPRI_T_TEMPERATURE * n,
                       .capacity = thermo + HPRI_T_CAPACITY * n};
    const bool thermal = (with & HPRI_WITH_TEMPERATURE) && hpri_eos_has_temperature(eos);
    for (int p = 0; p < n && (with & HPRI_WITH_TEMPERATURE); p++) {
        c.temperature[p] = splat(0);
        c.capacity[p] = splat(eos->cv);
    }
    if (eos->kind == HPRI_HOST_EOS)
        return host(eos, thermal, n, c);
    if (eos->kind == HPRI_GAS)
        gas(eos, thermal, n, c);
    else if (eos->kind == HPRI_MIE_GRUNEISEN)
        mie_gruneisen(eos, thermal, n, c);
    else
        godunov_romenski(eos, thermal, n, c);
    return HPRI_NO_FAULT;
}
