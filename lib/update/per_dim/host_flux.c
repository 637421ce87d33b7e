/* Asks the host for the fluxes of mass, momentum and energy at the points of a block of faces. */
#include "update/simd_flux.h"

enum { MOST_POINTS = HPRI_MAX_FACE_POINTS * LANES, FLUXES = HPRI_Q_A(3) };

/* Each side's traction loses half of the standing jump. That leaves their mean, and keeps any flux
 * from dissipating the jump. */
INLINE void describe(const face_point *point, const trace *side, double sign,
                     vec row[HPR_TRACE_COUNT])
{
    const vec *f = side->fields, *n = point->normal;
    const hpri_model model = side->medium->model;
    vec traction[DIM];
    traction_of(model, 1, 0, f, n, traction);
    UNROLL (i, 3) {
        row[HPR_TRACE_VELOCITY + i] = i < DIM ? f[F_V + i] : splat(0);
        row[HPR_TRACE_TRACTION + i] =
            i < DIM ? traction[i] - 0.5 * sign * point->standing[i] : splat(0);
    }
    row[HPR_TRACE_DENSITY] = f[F_RHO];
    row[HPR_TRACE_PRESSURE] = f[F_P];
    row[HPR_TRACE_ENERGY] = f[F_U];
    row[HPR_TRACE_HEAT_FLUX] = model == HPRI_HEAT ? heat_flux_of(side, n) : splat(0);
    row[HPR_TRACE_SPEED] = side->speed;
    row[HPR_TRACE_SHEAR_SPEED] = side->shear_speed;
}

hpri_fault hpri_host_fluxes(const hpri_update_job *job, int count, const face_point *points,
                            trace sides[][2], vec results[][MAX_RESULT])
{
    enum { STRIDE = HPRI_PAD(HPR_TRACE_COUNT) };
    _Alignas(vec) double rows[2][MOST_POINTS * STRIDE], speeds[MOST_POINTS];
    double normals[MOST_POINTS][3], fluxes[MOST_POINTS][FLUXES];
    HPRI_ASSUME(count > 0);
    for (int p = 0; p < count; p++) {
        int32_t items[LANES];
        block_items(0, MOST_POINTS, p, items);
        UNROLL (s, 2) {
            vec row[HPR_TRACE_COUNT];
            describe(&points[p], &sides[p][s], s == 0 ? 1 : -1, row);
            scatter(rows[s], STRIDE, items, HPR_TRACE_COUNT, row);
        }
        store_lanes(points[p].speed, speeds + p * LANES);
        UNROLL (k, 3 * LANES)
            normals[p * LANES + k / 3][k % 3] = k % 3 < DIM ? points[p].normal[k % 3][k / 3] : 0;
    }
    const int64_t total = (int64_t)count * LANES;
    memset(fluxes, 0, (size_t)total * sizeof *fluxes);
    if (job->update->flux_function(job->update->flux_data, total, normals[0], speeds, STRIDE,
                                   rows[0], rows[1], fluxes[0]) != HPR_OK)
        return HPRI_FLUX_FAILED;
    mask finite = ~(mask){0};
    for (int p = 0; p < count; p++) {
        UNROLL (v, Q_A) {
            vec flux;
            UNROLL (lane, LANES)
                flux[lane] = fluxes[p * LANES + lane][v == Q_ENERGY ? FLUXES - 1 : v];
            results[p][v] = flux;
            finite &= is_finite(flux);
        }
        UNROLL (i, DIM) { /* gives the sides' mean power back what describe() took from it */
            const vec jump = sides[p][1].fields[F_V + i] - sides[p][0].fields[F_V + i];
            results[p][Q_ENERGY] += 0.25 * points[p].standing[i] * jump;
        }
    }
    return any(~finite) ? HPRI_FLUX_NOT_FINITE : HPRI_NO_FAULT;
}
