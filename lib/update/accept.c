/* What happens once all of a step's cells are valid. */
#include "update/update.h"

#include "state/tracers.h"
#include "update/tracers.h"

static void count_events(const hpri_update_job *job, bool continues)
{
    enum { COUNTS = HPR_UPDATE_LAGGING_FACES + 1 };
    hpr_update *update = job->update;
    double counts[COUNTS] = {[HPR_UPDATE_LAGGING_FACES] = update->lagging};
    for (int32_t cell = 0; cell < job->state->mesh->owned_count; cell++)
        counts[HPR_UPDATE_FALLBACK_CELLS] +=
            (update->demoted[cell] | job->predictor->failed[cell]) != 0;
    hpri_reduce(update->object.context, HPRI_SUM, counts, COUNTS);
    for (int k = 0; k < COUNTS; k++)
        update->counts[k] = (int64_t)fmax(counts[k], continues ? (double)update->counts[k] : 0);
}

static void accept_contact(const hpri_update_job *common, double weight, hpr_state *state)
{
    const hpr_update *update = common->update;
    hpri_contact_accept(common->nodal->contact, common->dt, weight, state);
    for (const hpri_face_run *run = update->runs; run < update->runs + update->run_count; run++) {
        const hpri_update_job job = hpri_run_job(common, run);
        if (hpri_has_layers(&job))
            hpri_raise_surfaces(&job, state);
    }
}

static void mix_in(int64_t count, double weight, const double *values, double *means)
{
    for (int64_t k = 0; k < count; k++)
        means[k] = (1 - weight) * means[k] + weight * values[k];
}

void hpri_accept_step(const hpri_update_job *job, hpr_state *state, double sweep_rate,
                      double weight)
{
    hpr_update *update = job->update;
    const hpr_mesh *mesh = state->mesh;
    hpri_polynomials *polynomials = &update->next.polynomials;
    polynomials->degree = state->saved_degree = job->setup->evolved_degree;
    polynomials->components = state->live.coupled;
    polynomials->has_standing = job->setup->holds_load;

    count_events(job, weight < 1);
    mix_in((int64_t)(mesh->face_count - mesh->interior_count) * HPRI_TRANSFERS, weight,
           update->transfers[0], update->accepted[0]);
    mix_in(mesh->face_count, weight, update->mass_fluxes, update->accepted_mass_fluxes);
    update->accepted_step = state->steps + 1;
    update->accepted_dt = job->dt;

    hpri_add_work(job, state);
    if (job->nodal->contact != NULL)
        accept_contact(job, weight, state);
    hpri_correct_outlets(update, state);
    hpri_nodal_mark_mirrors(job->nodal, state);
    hpri_advect_tracers(job, state);
    hpri_state_advance(state, &update->next, job->nodes, job->dt, sweep_rate);
    hpri_follow_tracers(state);
}
