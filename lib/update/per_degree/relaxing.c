/* The new averages of A, rho J and the history.
 *
 * They are the prediction's own mean over the new cell, less the fluctuations at its faces. That
 * equals the finite volume update to the order of the scheme, and needs neither a volume integral
 * nor the stiff terms. */
#include "update/per_degree/cell_update.h"

hpri_fault hpri_update_relaxing(const hpri_update_job *job, vec rate, cell_update *c)
{
    const hpr_mesh *mesh = job->state->mesh;
    const mask demoted = demoted_lanes(job, c);
    const mask constant_lanes = demoted | gather_flags(job->predictor->failed, c->old.cells);
    vec *q = c->next.record + COORDINATES, means[NODES];
    trace constant;
    hpri_moved_means(job, c, 1, is_revolved(mesh), means);
    if (any(demoted))
        HPRI_CHECK(hpri_predict_constant(job->predictor, c->medium, c->old.record + COORDINATES,
                                         &constant));
    for (int v = Q_A; v < c->medium->coupled; v++) {
        q[v] = interpolate(means, ends_of(job, c) + (v - Q_A) * NODES);
        if (any(demoted))
            q[v] = choose(demoted, constant.fields[field_of(c->medium->model, v)], q[v]);
        q[v] -= rate * c->outflow[v];
    }
    if (is_revolved(mesh) && any(constant_lanes)) { /* their prediction lacks the hoop strain */
        const vec *old = c->old.record + COORDINATES;
        const vec strain =
            2 * M_PI * job->dt * old[Q_MOMENTUM] / (old[Q_RHO] * girth_at_centroid(c->old.record));
        q[Q_A + 4] = choose(constant_lanes, q[Q_A + 4] * vexp(-strain), q[Q_A + 4]);
    }
    return HPRI_NO_FAULT;
}

/* The plastic work is the shear energy that this takes away. */
static hpri_fault relax_after_transport(const hpri_update_job *job, const cell_update *c, vec *q)
{
    const hpri_medium *medium = c->medium;
    const bool counts = hpri_has_plastic_work(job->zone);
    vec fields[MAX_FIELDS], before[HPRI_THERMO], after[HPRI_THERMO];
    fields_from_conserved(medium, q, fields);
    if (counts)
        HPRI_CHECK(hpri_potential_apply(medium->material->potential, 0, 1, fields, before));
    HPRI_CHECK(hpri_relax_point(medium->material, medium->model, job->dt, fields));
    for (int v = Q_A; v < medium->coupled; v++)
        q[v] = fields[field_of(medium->model, v)];
    if (!counts)
        return HPRI_NO_FAULT;
    HPRI_CHECK(hpri_potential_apply(medium->material->potential, 0, 1, fields, after));
    const vec lost = before[HPRI_T_SHEAR_ENERGY] - after[HPRI_T_SHEAR_ENERGY];
    store_lanes(choose(c->old.live, c->volume * q[Q_RHO] * lost, splat(0)),
                job->predictor->plastic_work + (ptrdiff_t)c->block * HPRI_MAX_LANES);
    return HPRI_NO_FAULT;
}

hpri_fault hpri_complete_record(const hpri_update_job *job, const cell_update *c, vec *q)
{
    const hpri_medium *medium = c->medium;
    const vec nu = q[Q_RHO] * (1 / medium->material->potential->rho0);
    if (medium->model == HPRI_INVISCID) {
        const vec stretch = vcbrt(nu);
        for (int v = medium->variables - 1; v >= Q_A; v--)
            q[v + DISTORTIONS] = q[v];
        UNROLL (k, DISTORTIONS)
            q[Q_A + k] = on_diagonal(k) ? stretch : splat(0);
        return HPRI_NO_FAULT;
    }
    restore_determinant(nu, q + Q_A);
    if (job->predictor->splitting) {
        HPRI_CHECK(relax_after_transport(job, c, q));
        restore_determinant(nu, q + Q_A);
    }
    return HPRI_NO_FAULT;
}
