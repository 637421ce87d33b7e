/* The quadratic potential E2 = b |dev G|^2 / 4, with b = cs^2 nu^beta and nu = rho / rho0.
 * So sigma = -rho b G dev G - rho beta E2 I.
 *
 * With m = tr G / 3 and e = sqrt(2/3) |dev G|, no eigenvalue of G exceeds m + e and none of dev G
 * exceeds e, which bounds each term of the acoustic tensor in every direction. */
#include "physics/laws/laws.h"

#ifdef HPRI_DIM
hpri_fault HPRI_PER_DIM(hpri_quadratic_kernel)(const void *job, int32_t n)
{
    const potential_job c = *(const potential_job *)job;
    const hpr_potential *potential = c.potential;
    const double beta = potential->beta;
    const double cs2 = potential->cs * potential->cs;
    for (int p = 0; p < n; p++) {
        const vec rho = c.fields[F_RHO * n + p];
        const vec b = cs2 * stiffening(potential, rho * (1 / potential->rho0));
        vec dev[SYMMETRIC], diagonal[3], norm2;
        metric_of(n, p, c.fields, dev, diagonal);
        const vec m = deviate(dev, diagonal, &norm2);
        if (DIM == 2)
            c.across[p] = -rho * b * ((m + diagonal[2]) * diagonal[2] + 0.25 * beta * norm2);
        UNROLL (j, DIM) {
            UNROLL (i, j + 1) {
                vec product = m * dev[sym(i, j)] + (i == j ? 0.25 * beta * norm2 : splat(0));
                UNROLL (k, DIM)
                    product += dev[sym(i, k)] * dev[sym(k, j)];
                c.sigma[sym(i, j) * n + p] = -rho * b * product;
            }
        }
        c.energy[p] = 0.25 * b * norm2;
        if (c.wants_stiffness) {
            const vec e = vsqrt(2.0 / 3 * norm2), top = m + e;
            c.stiffness[p] = b * (top * (4.0 / 3 * top + (3 + 2 * fabs(beta)) * e) +
                                  0.25 * beta * (beta + 1) * norm2);
        }
    }
    return HPRI_NO_FAULT;
}
#else
hpr_status hpr_potential_create_quadratic(hpr_eos *eos, double rho0, double cs,
                                          hpr_potential **potential)
{
    HPRI_REQUIRE_HANDLE(eos);
    HPRI_REQUIRE_ABOVE(eos->object.context, rho0, 0);
    HPRI_REQUIRE_AT_LEAST(eos->object.context, cs, 0);
    return hpr_potential_create_godunov_romenski(eos, rho0, cs, 0, potential);
}

hpr_status hpr_potential_create_godunov_romenski(hpr_eos *eos, double rho0, double cs, double beta,
                                                 hpr_potential **potential)
{
    HPRI_REQUIRE_HANDLE(eos);
    HPRI_REQUIRE_ABOVE(eos->object.context, rho0, 0);
    HPRI_REQUIRE_AT_LEAST(eos->object.context, cs, 0);
    HPRI_REQUIRE_AT_LEAST(eos->object.context, beta, 0);
    const hpri_law law = {&hpri_quadratic, &beta, .size = sizeof beta};
    return hpri_potential_create(
        (hpr_potential){.law = law, .eos = eos, .rho0 = rho0, .cs = cs, .beta = beta}, potential);
}

/* These keep the shear modulus, or else the speed of shear waves, the same at all densities. */
static const double beta_of_chosen_cs = -7.0 / 3, beta_of_given_cs = -4.0 / 3;

hpr_status hpr_potential_create_fluid(hpr_eos *eos, double rho0, double cs,
                                      hpr_potential **potential)
{
    HPRI_REQUIRE_HANDLE(eos);
    HPRI_REQUIRE_AT_LEAST(eos->object.context, rho0, 0);
    HPRI_REQUIRE_AT_LEAST(eos->object.context, cs, 0);
    double beta = cs > 0 ? beta_of_given_cs : beta_of_chosen_cs;
    const double known = rho0 > 0 ? rho0 : eos->rho0;
    const hpr_potential fluid = {.law = {&hpri_quadratic, &beta, .size = sizeof beta},
                                 .eos = eos,
                                 .rho0 = known > 0 ? known : 1,
                                 .cs = cs,
                                 .beta = beta,
                                 .is_fluid = true,
                                 .chooses_cs = cs == 0,
                                 .lacks_rho0 = known == 0};
    return hpri_potential_create(fluid, potential);
}
#endif
