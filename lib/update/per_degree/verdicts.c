/* Judges the new volumes and averages of a block of cells. */
#include "update/per_degree/cell_update.h"

/* The step was chosen from estimates. It is rejected if a volume changes by this many times the
 * limit. */
static const double volume_margin = 1.5;

void hpri_judge_motion(const hpri_update_job *job, cell_update *c)
{
    const hpr_mesh *mesh = job->state->mesh;
    const vec area = simplex_of(c->next.record).volume;
    const vec before = c->first_volume = c->shape.volume * mean_girth(mesh, c->old.record);
    const vec after = area * mean_girth(mesh, c->next.record), sweep_rate = c->sweep / before;
    c->volume = choose(after > 0, after, before);
    c->verdict = (mask){0};
    give_verdict(~(area > 0), HPRI_INVERTED, &c->verdict);
    for (int k = 0; k < CORNERS && is_revolved(mesh); k++)
        give_verdict(c->next.record[k * DIM] < 0, HPRI_CROSSES_AXIS, &c->verdict);
    give_verdict(vabs(after - before) > volume_margin * job->update->max_volume_change * before,
                 HPRI_VOLUME_JUMP, &c->verdict);
    give_verdict(job->dt * sweep_rate > HPRI_MOST_SWEEPS * job->scheme->step_ratio, HPRI_TOO_FAST,
                 &c->verdict);
    /* The rates are those that would strain the scheme with the shortest step as much. */
    job->update->sweep_rates[c->block] =
        max_lane(sweep_rate) * (job->setup->step_ratio / job->scheme->step_ratio);
}

void hpri_screen_cells(const hpri_update_job *job, cell_update *c)
{
    const vec *q = c->next.record + COORDINATES;
    give_verdict(~all_finite(COORDINATES + job->variables, c->next.record), HPRI_NOT_FINITE,
                 &c->verdict);
    give_verdict(~(q[Q_RHO] > 0), HPRI_NO_DENSITY, &c->verdict);
    if (c->medium->model != HPRI_INVISCID)
        give_verdict(~(distortion_determinant(q + Q_A) > 0), HPRI_NO_DETERMINANT, &c->verdict);
    if (!job->update->fallback)
        give_verdict(gather_flags(job->predictor->failed, c->old.cells), HPRI_NOT_PREDICTED,
                     &c->verdict);
    for (int k = 0; k < COORDINATES + job->variables && any(c->verdict); k++)
        c->next.record[k] = choose(c->verdict != HPRI_VALID, c->old.record[k], c->next.record[k]);
}
