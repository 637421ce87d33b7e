/* Spall: a point fails at once when its largest principal stress exceeds a tension. */
#include "physics/laws/laws.h"

#ifdef HPRI_DIM
/* All principal stresses are below the tension if the margin is positive definite. */
hpri_fault HPRI_PER_DIM(hpri_spall_kernel)(const void *job, int32_t n)
{
    const failure_job *c = job;
    const double tension = *(const double *)c->material->failure.constants;
    for (int p = 0; p < n; p++) {
        const vec room = tension + c->fields[F_P * n + p];
        vec margin[DIM * DIM], unused[DIM * DIM];
        UNROLL (k, DIM * DIM)
            margin[k] = (k / DIM == k % DIM ? room : splat(0)) -
                        c->fields[(F_SIGMA + sym(k / DIM, k % DIM)) * n + p];
        const mask fails =
            (margin[0] < 0) | (margin[0] * margin[DIM + 1] < margin[1] * margin[1]) |
            (DIM == 2 ? room < c->thermo[HPRI_T_SIGMA33 * n + p] : cofactors(margin, unused) < 0);
        c->damage[p] = choose(fails, splat(1), c->damage[p]);
    }
    return HPRI_NO_FAULT;
}
#else
hpr_status hpr_material_set_spall(hpr_material *material, double tension)
{
    HPRI_REQUIRE_HANDLE(material);
    HPRI_REQUIRE_ABOVE(material->object.context, tension, 0);
    const hpri_law law = {&hpri_spall, &tension, .size = sizeof tension};
    return hpri_set_failure(material, law, __func__);
}
#endif
