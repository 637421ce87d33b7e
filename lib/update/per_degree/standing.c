/* The standing jumps of a zone that holds a load.
 *
 * Polynomials cannot in general be in equilibrium without some jump of traction at the faces. An
 * upwind flux would dissipate that jump for ever, and a loaded solid would creep. So each
 * point of its faces remembers the standing jump s, which follows the actual jump j as
 * ds/dt = (j - s) / tau, and the flux sees only j - s. That is a spring in series with the flux's
 * dashpot: it stores no more energy than it was given, so the scheme stays stable. */
#include "update/per_degree/face_block.h"

/* tau is the time in which a wave runs this many times the size of the face. */
static const double standing_crossings = 4;

/* A fluid keeps a copy of those of a solid that it meets. */
INLINE bool has_standing(const hpri_update_job *job)
{
    const int32_t partner = job->run->partner;
    return job->scheme->holds_load || (partner >= 0 && job->setup->schemes[partner].holds_load);
}

void hpri_load_standing(const hpri_update_job *job, const face_block *b, face_sums *sums)
{
    const hpri_polynomials *old = &job->state->cells.polynomials;
    if (has_standing(job) && old->has_standing && old->degree == DEGREE)
        gather(old->standing, STANDING, b->faces, SIDE_POINTS * DIM, sums->standing);
    else
        memset(sums->standing, 0, sizeof sums->standing);
}

void hpri_settle(const hpri_update_job *job, const face_block *b, face_sums *sums)
{
    if (!has_standing(job))
        return;
    const vec size = DIM == 2 ? sums->area : vsqrt(sums->area);
    const vec speed = vmax(b->sides[0].head[P_SPEED], b->sides[b->side_count - 1].head[P_SPEED]);
    const vec rate = job->dt * speed / (standing_crossings * size * sums->area);
    for (int p = 0; p < SIDE_POINTS; p++) {
        const vec *imbalance = sums->totals[p] + imbalance_index(job),
                  share = rate / (job->rule->weights[p] * sums->girths[p] + TINY);
        UNROLL (i, DIM)
            sums->standing[p * DIM + i] += share * imbalance[i];
    }
    scatter(job->update->next.polynomials.standing, STANDING, b->faces, SIDE_POINTS * DIM,
            sums->standing);
}
