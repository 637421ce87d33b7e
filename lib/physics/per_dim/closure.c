/* From the evolved fields to pressure, stress, temperature and the largest wave speed. */
#include "physics/simd_physics.h"

/* The larger eigenvalue of the block that couples sound and heat waves. */
INLINE vec coupled_speed2(double alpha, int n, int p, const vec *fields, const vec *thermo)
{
    const vec sound2 = thermo[HPRI_T_SOUND2 * n + p], t = positive_part(fields[F_T * n + p]);
    const vec scale = alpha / fields[F_RHO * n + p];
    const vec heat2 = scale * scale * t / vmax(thermo[HPRI_T_CAPACITY * n + p], splat(TINY));
    const vec coupling = scale * t * thermo[HPRI_T_GRUNEISEN * n + p];
    const vec gap = 0.5 * (sound2 - heat2);
    return 0.5 * (sound2 + heat2) + vsqrt(gap * gap + coupling * coupling);
}

/* A crack's equation of state is not asked below this part of rho0, where it might not be valid. */
static const double loosest = 0.9;

/* A point that has opened is dense material with voids in it. So it has that material's
 * temperature, where the equation of state at the mean density may give a negative one. It also
 * gives c^2 of the dense material, whose density is rho0 if the law has no formula for it. */
static hpri_fault close_dense(const hpr_material *material, int with, int n, const mask *open,
                              const vec *fields, vec *thermo, vec *sound2)
{
    const hpr_eos *eos = material->potential->eos;
    vec dense[(F_P + 1) * MAX_POINTS], its[HPRI_THERMO * MAX_POINTS];
    for (int p = 0; p < n; p++) {
        const vec e = its[HPRI_T_ENERGY * n + p] = thermo[HPRI_T_ENERGY * n + p];
        vec rho = splat(material->potential->rho0);
        for (int lane = 0; lane < LANES && eos->density_by_energy != NULL; lane++)
            rho[lane] = open[p][lane] ? eos->density_by_energy(eos->law.constants,
                                                               material->min_pressure, e[lane])
                                      : 0;
        dense[F_RHO * n + p] = vmax(fields[F_RHO * n + p], choose(open[p], rho, splat(0)));
    }
    HPRI_CHECK(hpri_eos_apply(eos, with, n, dense, its));
    for (int p = 0; p < n; p++) {
        sound2[p] = its[HPRI_T_SOUND2 * n + p];
        for (int k = HPRI_T_TEMPERATURE; k <= HPRI_T_CAPACITY && (with & HPRI_WITH_TEMPERATURE);
             k++)
            thermo[k * n + p] = choose(open[p], its[k * n + p], thermo[k * n + p]);
    }
    return HPRI_NO_FAULT;
}

static hpri_fault cavitate(const hpr_material *material, int with, int n, vec *fields, vec *thermo)
{
    const hpr_eos *eos = material->potential->eos;
    const double rho0 = material->potential->rho0;
    mask open[MAX_POINTS], some = {0};
    vec closing[MAX_POINTS]; /* the squared speed with which a cavity closes */
    ASSUME_POINTS(n);
    for (int p = 0; p < n; p++)
        some |= open[p] = fields[F_P * n + p] < material->min_pressure;
    if (!any(some))
        return HPRI_NO_FAULT;
    HPRI_CHECK(close_dense(material, with, n, open, fields, thermo, closing));
    for (int p = 0; p < n; p++) {
        vec *pressure = &fields[F_P * n + p], *sound2 = &thermo[HPRI_T_SOUND2 * n + p];
        if (eos->closing_speed2 > 0)
            closing[p] = splat(eos->closing_speed2);
        else if (eos->density_by_energy == NULL) /* the slope of the chord from rho0 */
            closing[p] = (material->min_pressure - *pressure) /
                         vmax(rho0 - fields[F_RHO * n + p], splat(1e-9 * rho0));
        *sound2 = choose(open[p], vmax(*sound2, positive_part(closing[p]) + TINY), *sound2);
        *pressure = vmax(*pressure, splat(material->min_pressure));
    }
    return HPRI_NO_FAULT;
}

/* The equation of state of a solid whose cracked points carry no tension. */
static hpri_fault close_cracks(const hpr_material *material, int with, int n, vec *fields,
                               vec *thermo)
{
    const vec *damage = fields + hpri_history_field(material, DIM, HPR_VARIABLE_DAMAGE) * n;
    vec *rho = fields + F_RHO * n, actual[MAX_POINTS], unused[MAX_POINTS];
    mask cracked[MAX_POINTS], some = {0};
    ASSUME_POINTS(n);
    for (int p = 0; p < n; p++) {
        some |= cracked[p] = is_cracked(damage[p]);
        actual[p] = rho[p];
        rho[p] =
            choose(cracked[p], vmax(rho[p], splat(loosest * material->potential->rho0)), rho[p]);
    }
    const hpri_fault fault = hpri_eos_apply(material->potential->eos, with, n, fields, thermo);
    for (int p = 0; p < n; p++) {
        const vec pressure =
            choose(rho[p] > actual[p], splat(0), positive_part(fields[F_P * n + p]));
        fields[F_P * n + p] = choose(cracked[p], pressure, fields[F_P * n + p]);
        rho[p] = actual[p];
    }
    if (fault != HPRI_NO_FAULT || !(with & HPRI_WITH_TEMPERATURE) || !any(some))
        return fault;
    return close_dense(material, with, n, cracked, fields, thermo, unused);
}

hpri_fault hpri_close(const hpr_material *material, hpri_model model, int with, int n, vec *fields,
                      vec *thermo)
{
    const double alpha = material->alpha;
    if (model != HPRI_INVISCID)
        HPRI_CHECK(hpri_potential_apply(material->potential, with, n, fields, thermo));
    for (int p = 0; p < n; p++) {
        const vec volume = 1 / fields[F_RHO * n + p];
        vec e = fields[F_U * n + p] * volume;
        if (model != HPRI_INVISCID)
            e -= thermo[HPRI_T_SHEAR_ENERGY * n + p];
        for (int i = 0; i < DIM && model == HPRI_HEAT; i++) {
            const vec impulse = alpha * volume * fields[(F_J + i) * n + p];
            e -= 0.5 * impulse * impulse;
        }
        thermo[HPRI_T_ENERGY * n + p] = e;
    }
    with |= model == HPRI_HEAT ? HPRI_WITH_TEMPERATURE : 0;
    if (hpri_has_damage(material) && model != HPRI_INVISCID && !(with & HPRI_WITH_TENSION))
        HPRI_CHECK(close_cracks(material, with, n, fields, thermo));
    else
        HPRI_CHECK(hpri_eos_apply(material->potential->eos, with, n, fields, thermo));
    if (material->cavitates && !(with & HPRI_WITH_TENSION))
        HPRI_CHECK(cavitate(material, with, n, fields, thermo));
    for (int p = 0; p < n && model == HPRI_HEAT; p++)
        fields[F_T * n + p] = thermo[HPRI_T_TEMPERATURE * n + p];
    for (int p = 0; p < n && (with & HPRI_WITH_SPEED); p++) {
        if (model == HPRI_INVISCID)
            thermo[HPRI_T_STIFFNESS * n + p] = splat(0);
        thermo[HPRI_T_SPEED2 * n + p] =
            thermo[HPRI_T_STIFFNESS * n + p] + (model == HPRI_HEAT
                                                    ? coupled_speed2(alpha, n, p, fields, thermo)
                                                    : thermo[HPRI_T_SOUND2 * n + p]);
    }
    return HPRI_NO_FAULT;
}
