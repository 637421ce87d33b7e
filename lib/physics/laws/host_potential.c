/* A host's potential. Hosts always see three dimensions. */
#include "physics/laws/laws.h"

typedef struct {
    hpr_potential_fn function;
    void *data;
} constants;

#ifdef HPRI_DIM
hpri_fault HPRI_PER_DIM(hpri_host_potential_kernel)(const void *job, int32_t n)
{
    const potential_job *c = job;
    const constants *law = c->potential->law.constants;
    const vec *a = c->fields + F_A * n;
    vec sigma[6 * MAX_POINTS];
    ASSUME_POINTS(n);
#if HPRI_DIM == 2
    static const int source[9] = {0, 1, -1, 2, 3, -1, -1, -1, 4};
    vec full[9 * MAX_POINTS];
    for (int p = 0; p < n; p++) {
        UNROLL (k, 9)
            full[k * n + p] = source[k] < 0 ? splat(0) : a[source[k] * n + p];
    }
    a = full;
#endif
    if (law->function(law->data, (int64_t)n * LANES, (const double *)c->fields, (const double *)a,
                      (double *)c->energy, (double *)sigma, (double *)c->stiffness) != HPR_OK)
        return HPRI_POTENTIAL_FAILED;
    if (any(~(all_finite(n, c->energy) & all_finite(6 * n, sigma) & all_finite(n, c->stiffness))))
        return HPRI_POTENTIAL_NOT_FINITE;
    for (int p = 0; p < n; p++) {
        UNROLL (k, SYMMETRIC)
            c->sigma[k * n + p] = sigma[(k < DIM ? k : k - DIM + 3) * n + p];
        c->across[p] = sigma[2 * n + p];
    }
    return HPRI_NO_FAULT;
}
#else
hpr_status hpr_potential_create_callback(hpr_eos *eos, double rho0, double cs,
                                         hpr_potential_fn function, void *data,
                                         hpr_potential **potential)
{
    HPRI_REQUIRE_HANDLE(eos);
    HPRI_REQUIRE_ABOVE(eos->object.context, rho0, 0);
    HPRI_REQUIRE_ABOVE(eos->object.context, cs, 0);
    HPRI_REQUIRE_POINTER(eos->object.context, function);
    constants host = {function, data};
    const hpri_law law = {&hpri_host_potential, &host, sizeof host, .unsaved = sizeof host};
    return hpri_potential_create((hpr_potential){.law = law, .eos = eos, .rho0 = rho0, .cs = cs},
                                 potential);
}
#endif
