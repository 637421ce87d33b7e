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
    HPRI_CHECK(hpri_eos_apply(material->potential->eos, with, n, fields, thermo));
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
