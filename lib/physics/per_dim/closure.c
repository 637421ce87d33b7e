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

/* The squared sound speed with which a cavity closes. */
static vec closing_speed2(const hpr_material *material, vec rho, vec deficit)
{
    const hpr_eos *eos = material->potential->eos;
    const double rho0 = material->potential->rho0;
    if (eos->closing_speed2 == NULL) /* the slope of the chord from rho0 */
        return deficit / vmax(rho0 - rho, splat(1e-9 * rho0)) + TINY;
    return splat(eos->closing_speed2(eos->law.constants, rho0, material->min_pressure));
}

static void cavitate(const hpr_material *material, int n, vec *fields, vec *thermo)
{
    for (int p = 0; p < n; p++) {
        vec *pressure = &fields[F_P * n + p], *sound2 = &thermo[HPRI_T_SOUND2 * n + p];
        const vec deficit = material->min_pressure - *pressure;
        *sound2 = choose(deficit > 0,
                         vmax(*sound2, closing_speed2(material, fields[F_RHO * n + p], deficit)),
                         *sound2);
        *pressure = vmax(*pressure, splat(material->min_pressure));
    }
}

/* The equation of state of a solid whose cracked points carry no tension. */
static hpri_fault close_cracks(const hpr_material *material, int with, int n, vec *fields,
                               vec *thermo)
{
    const vec *damage = fields + hpri_history_field(material, DIM, HPR_VARIABLE_DAMAGE) * n;
    vec *rho = fields + F_RHO * n, actual[MAX_POINTS];
    ASSUME_POINTS(n);
    for (int p = 0; p < n; p++) {
        actual[p] = rho[p];
        rho[p] = choose(is_cracked(damage[p]),
                        vmax(rho[p], splat(loosest * material->potential->rho0)), rho[p]);
    }
    const hpri_fault fault = hpri_eos_apply(material->potential->eos, with, n, fields, thermo);
    for (int p = 0; p < n; p++) {
        const vec pressure =
            choose(rho[p] > actual[p], splat(0), positive_part(fields[F_P * n + p]));
        fields[F_P * n + p] = choose(is_cracked(damage[p]), pressure, fields[F_P * n + p]);
        rho[p] = actual[p];
    }
    return fault;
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
        cavitate(material, n, fields, thermo);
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
