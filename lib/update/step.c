/* One step of the update, with its safety net.
 *
 * A cell whose new averages are not admissible is demoted to first order, and all that it touches
 * is computed again; each face has one flux, so that is conservative. If it fails again its
 * neighbours are demoted too, and if it still fails the step is rejected. */
#include "update/update.h"

#include "mesh/topology.h"
#include "update/grazing.h"
#include <string.h>

HPRI_DEGREE_KERNELS(hpri_face_kernel);
HPRI_DEGREE_KERNELS(hpri_cell_kernel);

/* Failures that spread for this many passes are better met with a smaller step. */
enum { MAX_PASSES = 24 };

/* What a pass found, so that one reduction tells every process. */
enum { FAILED, HOPELESS, SWEEP_RATE, FINDINGS };

static void tally_transfers(const hpri_update_job *job)
{
    const hpr_mesh *mesh = job->state->mesh;
    for (int32_t face = job->run->first; face < job->run->end; face++) {
        double *sums = job->update->transfers[face - mesh->interior_count];
        for (int v = 0; v < HPRI_Q_A(mesh->dim); v++) {
            sums[v] = 0;
            for (int p = 0; p < job->face_results; p++)
                sums[v] += hpri_result(job, face, p)[v];
        }
    }
}

static hpr_status integrate_faces(const hpri_update_job *common)
{
    const hpr_update *update = common->update;
    hpr_context *context = update->object.context;
    const hpr_mesh *mesh = common->state->mesh;
    const int degree = common->setup->element.degree;
    for (const hpri_face_run *run = update->runs; run < update->runs + update->run_count; run++) {
        const hpri_update_job job = hpri_run_job(common, run);
        HPRI_TRY(hpri_run(context, HPRI_FOR_DEGREE(hpri_face_kernel, context, mesh->dim, degree),
                          &job, hpri_block_count(context, run->end - run->first)));
        if (hpri_on_boundary(&job))
            tally_transfers(&job);
    }
    return HPR_OK;
}

static void hold_spills(const hpri_update_job *common)
{
    hpr_update *update = common->update;
    update->lagging = 0;
    hpri_rim_copy(common->state, &common->state->cells, &update->next);
    for (const hpri_face_run *run = update->runs; run < update->runs + update->run_count; run++) {
        const hpri_update_job job = hpri_run_job(common, run);
        if (hpri_has_layers(&job))
            hpri_hold_spills(&job);
    }
}

static hpr_status run_pass(const hpri_update_job *job)
{
    hpr_context *context = job->update->object.context;
    const int dim = job->state->dim, degree = job->setup->element.degree;
    HPRI_TRY(integrate_faces(job));
    hold_spills(job);
    return hpri_run(context, HPRI_FOR_DEGREE(hpri_cell_kernel, context, dim, degree), job,
                    job->state->blocks);
}

/* Marks a demoted cell that has failed again, for its neighbours to see. */
enum { STILL_FAILING = 0x80 };

static bool neighbour_has(const hpri_update_job *job, int32_t cell, bool wanted_failing)
{
    const hpr_mesh *mesh = job->state->mesh;
    for (int k = 0; k <= mesh->dim; k++) {
        const int32_t neighbour = hpri_mesh_neighbour(mesh, cell, k);
        const int mark = neighbour < 0 ? 1 : job->update->demoted[neighbour];
        if (wanted_failing ? mark & STILL_FAILING : mark == 0)
            return true;
    }
    return false;
}

static void judge(const hpri_update_job *job, double findings[FINDINGS])
{
    const hpr_update *update = job->update;
    const int lanes = hpri_lanes(update->object.context);
    const bool curable = update->fallback && job->pass < MAX_PASSES;
    for (int32_t block = 0; block < job->state->blocks; block++) {
        if (isgreater(update->sweep_rates[block], findings[SWEEP_RATE]))
            findings[SWEEP_RATE] = update->sweep_rates[block];
        for (int lane = 0; lane < lanes && update->next.summaries[block].faulty; lane++) {
            const int32_t cell = hpri_slot_cell(job->state->mesh, block * lanes + lane);
            const int verdict = update->next.verdicts[cell];
            if (verdict == HPRI_VALID)
                continue;
            findings[FAILED] = 1;
            if (!curable || verdict >= HPRI_INVERTED ||
                (update->demoted[cell] != 0 && !neighbour_has(job, cell, false)))
                findings[HOPELESS] = 1;
        }
    }
}

static void demote(const hpri_update_job *job)
{
    hpr_context *context = job->update->object.context;
    const hpr_mesh *mesh = job->state->mesh;
    const uint8_t *verdicts = job->update->next.verdicts;
    uint8_t *demoted = job->update->demoted;
    for (int32_t cell = 0; cell < mesh->owned_count; cell++) {
        if (verdicts[cell] != HPRI_VALID)
            demoted[cell] |= demoted[cell] ? STILL_FAILING : (uint8_t)job->pass;
    }
    hpri_exchange_halo(context, mesh->halo, HPRI_HALO_NEAR_CELLS, demoted, 1);
    for (int32_t cell = 0; cell < mesh->owned_count; cell++) {
        if (demoted[cell] == 0 && neighbour_has(job, cell, true))
            demoted[cell] = (uint8_t)job->pass;
    }
    for (int32_t cell = 0; cell < mesh->owned_count; cell++)
        demoted[cell] &= (uint8_t)~STILL_FAILING;
    hpri_exchange_halo(context, mesh->halo, HPRI_HALO_NEAR_CELLS, demoted, 1);
}

static hpr_status compute(hpri_update_job *job, hpr_state *state, double *sweep_rate)
{
    hpr_update *update = job->update;
    hpr_context *context = update->object.context;
    memset(update->demoted, 0, (size_t)state->mesh->cell_count);
    hpr_status status = hpri_reserve_next(job->setup, &update->next);
    if (status == HPR_OK) /* the state's cells become the next ones */
        status = hpri_reserve_next(job->setup, &state->cells);
    if (status == HPR_OK)
        status = hpri_evaluate_face_loads(job);
    for (;;) {
        double findings[FINDINGS] = {0};
        if (status == HPR_OK) /* a process that has failed still takes part in the reduction */
            status = run_pass(job);
        if (status == HPR_OK)
            judge(job, findings);
        else
            findings[HOPELESS] = 1;
        hpri_reduce(context, HPRI_MAX, findings, FINDINGS);
        if (findings[HOPELESS] > 0)
            return hpri_agree(context, status != HPR_OK
                                           ? status
                                           : hpri_cells_refuse(state, &update->next,
                                                               state->cells.records, HPR_RETRY));
        *sweep_rate = findings[SWEEP_RATE];
        if (findings[FAILED] == 0)
            return HPR_OK;
        job->pass++;
        demote(job);
    }
}

hpr_status hpri_take_step(hpr_update *update, hpr_state *state, double weight)
{
    const hpr_nodal *nodal = update->nodal;
    hpri_update_job job = {.update = update,
                           .setup = update->setup,
                           .state = state,
                           .boundary = update->boundary,
                           .predictor = update->predictor,
                           .nodal = nodal,
                           .nodes = nodal->nodes,
                           .dt = update->predictor->dt,
                           .face_stride = hpri_face_stride(update->setup, &state->live)};
    double sweep_rate = 0;
    HPRI_TRY(compute(&job, state, &sweep_rate));
    HPRI_TRY(hpri_refuse_grazing_wave(&job));
    hpri_accept_step(&job, state, sweep_rate, weight);
    return HPR_OK;
}
