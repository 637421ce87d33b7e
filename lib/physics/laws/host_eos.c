/* A host's equation of state. */
#include "physics/laws/laws.h"

typedef struct {
    hpr_pressure_fn pressure;
    hpr_temperature_fn temperature;
    void *data;
} constants;

#ifdef HPRI_DIM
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

hpri_fault HPRI_PER_DIM(hpri_host_eos_kernel)(const void *job, int32_t n)
{
    const eos_job c = *(const eos_job *)job;
    const constants *law = c.constants;
    const double *rho = (const double *)c.rho, *e = (const double *)c.e;
    const int64_t count = (int64_t)n * LANES;
    if (law->pressure(law->data, count, rho, e, (double *)c.p, (double *)c.sound2,
                      (double *)c.gruneisen) != HPR_OK)
        return HPRI_PRESSURE_FAILED;
    if (any(~all_finite(n, c.sound2)) || !sound_where_valid(n, c.sound2, c.p, c.gruneisen))
        return HPRI_PRESSURE_NOT_FINITE;
    if (!c.thermal)
        return HPRI_NO_FAULT;
    if (law->temperature(law->data, count, rho, e, (double *)c.temperature, (double *)c.capacity) !=
        HPR_OK)
        return HPRI_TEMPERATURE_FAILED;
    return sound_where_valid(n, c.sound2, c.temperature, c.capacity) ? HPRI_NO_FAULT
                                                                     : HPRI_TEMPERATURE_NOT_FINITE;
}
#else
hpr_status hpr_eos_create_callback(hpr_context *context, hpr_pressure_fn pressure,
                                   hpr_temperature_fn temperature, void *data, hpr_eos **eos)
{
    HPRI_REQUIRE_HANDLE(context);
    HPRI_REQUIRE_POINTER(context, pressure);
    constants law = {pressure, temperature, data};
    const hpr_eos host = {.law = {&hpri_host_eos, &law, sizeof law, .unsaved = sizeof law},
                          .has_temperature = temperature != NULL};
    return hpri_eos_create(context, host, eos);
}
#endif
