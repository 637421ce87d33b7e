/* The hoop stress of rings, which pushes them outward.
 *
 * In the plane, only the pressures of the fluxes push a finite volume. That keeps the circulation
 * around each node, so no vortex can grow from noise. A ring of fluid needs the same of its hoop
 * stress. So it gets a correction: the mean, over the cell's faces, of the pressure that the flux
 * passes on less the cell's own there. */
#include "update/per_degree/cell_update.h"
#include "update/per_degree/face_block.h"

/* It counts up to this part of rho c^2. More would take a cold gas's heat at a shock. */
static const double largest_correction = 0.01;

void hpri_add_hoop_pressures(const face_block *b, const face_point *at, const trace sides[2],
                             const vec *result, vec weight, face_sums *sums)
{
    for (int s = 0; s < (b->on_boundary ? 1 : 2); s++) {
        const vec *f = sides[s].fields;
        vec traction[DIM];
        traction_of(sides[s].medium->model, 1, 0, f, at->normal, traction);
        const vec more = dot(result + Q_MOMENTUM, at->normal) + dot(traction, at->normal) -
                         result[Q_RHO] * dot(f + F_V, at->normal);
        const vec most =
            largest_correction * positive_part(f[F_RHO]) * sides[s].speed * sides[s].speed;
        sums->hoop_pressures[s] += weight * vmin(vmax(more, -most), most);
    }
    sums->weight += weight;
}

void hpri_store_hoop_pressures(const hpri_update_job *job, const face_block *b,
                               const face_sums *sums)
{
    UNROLL (s, 2) {
        const vec mean = sums->hoop_pressures[s] / (sums->weight + TINY);
        UNROLL (lane, LANES)
            job->update->hoop_pressures[b->faces[lane]][s] = mean[lane];
    }
}

static vec mean_hoop_pressure(const hpri_update_job *job, const cell_update *c)
{
    vec sum = splat(0);
    for (int k = 0; k < CORNERS; k++) {
        int32_t faces[LANES];
        const vec sign = find_faces(job->state->mesh, c, k, faces);
        UNROLL (lane, LANES)
            sum[lane] += job->update->hoop_pressures[faces[lane]][sign[lane] < 0];
    }
    return sum * (1.0 / CORNERS);
}

hpri_fault hpri_subtract_hoop_force(const hpri_update_job *job, cell_update *c)
{
    const mask demoted = demoted_lanes(job, c);
    const vec correction = job->scheme->corrects_hoop ? mean_hoop_pressure(job, c) : splat(0);
    trace constant;
    if (any(demoted))
        HPRI_CHECK(hpri_predict_constant(job->predictor, c->medium, c->old.record + COORDINATES,
                                         &constant));
    for (int t = 0; t < times_of(job); t++) {
        vec means[NODES];
        hpri_moved_means(job, c, job->setup->element.time_nodes[t], false, means);
        vec stress = interpolate(means, hoops_at(job, c, t)) + correction;
        if (any(demoted))
            stress = choose(demoted, constant.fields[F_P] - constant.sigma33, stress);
        c->outflow[Q_MOMENTUM] -= hoop_weight(job, c, t) * stress;
    }
    return HPRI_NO_FAULT;
}
