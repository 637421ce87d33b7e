/* Decides whether cell averages are admissible, and keeps what later kernels need of them. */
#include "state/simd_state.h"

#include <string.h>

hpri_kernel HPRI_PER_DIM(hpri_inspect_kernel), HPRI_PER_DIM(hpri_trial_kernel);

static hpri_fault summarise(const hpr_mesh *mesh, const hpr_material *material, const cell_block *b,
                            mask verdict, const vec *thermo, hpri_summary *summary)
{
    const vec *q = b->record + COORDINATES;
    const simplex s = simplex_of(b->record);
    const vec volume = choose(b->live, s.volume * mean_girth(mesh, b->record), splat(0));
    store_lanes(volume * q[Q_RHO], summary->totals[HPRI_MASS]);
    UNROLL (i, DIM)
        store_lanes(volume * q[Q_MOMENTUM + i], summary->totals[HPRI_MOMENTUM + i]);
    store_lanes(volume * q[Q_ENERGY], summary->totals[HPRI_ENERGY]);
    summary->viscous_weight = max_lane(inverse_diameter(&s) / q[Q_RHO]);
    summary->faulty = any(verdict != HPRI_VALID);
    return hpri_chooses_waves(material)
               ? hpri_find_needs(material, q[Q_RHO], thermo, inverse_diameter(&s), summary->needs)
               : HPRI_NO_FAULT;
}

/* Closes a block, and gives a verdict to the lanes that fail and have none. */
INLINE hpri_fault judge(const hpr_material *material, const cell_block *b, mask *verdict,
                        vec thermo[HPRI_THERMO])
{
    const hpri_medium whole = hpri_whole_medium(material, DIM);
    const hpri_model model = whole.model;
    vec fields[MAX_FIELDS];
    fields_from_conserved(&whole, b->record + COORDINATES, fields);
    HPRI_CHECK(hpri_close(material, model, HPRI_WITH_SPEED | hpri_relaxation_needs(material), 1,
                          fields, thermo));
    give_verdict(~(thermo[HPRI_T_SOUND2] > 0), HPRI_OUT_OF_RANGE, verdict);
    /* A fluid sheds a large strain within its relaxation time, before short waves can grow. */
    if (!hpri_is_viscous(material)) {
        const vec speed2 = choose(thermo[HPRI_T_SOUND2] > 0, thermo[HPRI_T_SPEED2], splat(1));
        mask lost;
        HPRI_CHECK(hpri_lost_hyperbolicity(material, model, fields, speed2, &lost));
        give_verdict(lost & ~cracked_points(&whole, fields), HPRI_NOT_HYPERBOLIC, verdict);
    }
    return HPRI_NO_FAULT;
}

hpri_fault hpri_inspect(const hpr_state *state, const cell_block *b, mask verdict, int32_t block,
                        hpri_cells *cells)
{
    vec thermo[HPRI_THERMO];
    const hpr_material *material = hpri_block_medium(state, block)->material;
    HPRI_CHECK(judge(material, b, &verdict, thermo));
    vec *cache = (vec *)cells->cache + (ptrdiff_t)block * HPRI_CACHED;
    cache[HPRI_C_SOUND2] = thermo[HPRI_T_SOUND2];
    cache[HPRI_C_SPEED2] = thermo[HPRI_T_SPEED2];
    cache[HPRI_C_GRUNEISEN] = thermo[HPRI_T_GRUNEISEN];
    UNROLL (lane, LANES)
        cells->verdicts[b->cells[lane]] = (uint8_t)verdict[lane];
    /* A faulty block is computed again or rejected, and no host's law is to see its values. */
    if (!any(verdict != HPRI_VALID))
        HPRI_CHECK(hpri_relaxation_rates(material, b->record[COORDINATES + Q_RHO], thermo,
                                         cache + HPRI_C_RATES));
    return summarise(state->mesh, material, b, verdict, thermo, &cells->summaries[block]);
}

hpri_fault HPRI_PER_DIM(hpri_inspect_kernel)(const void *data, int32_t block)
{
    const hpri_inspect_job *job = data;
    cell_block b;
    b.live = block_cells(job->state->mesh, block, b.cells);
    gather(job->cells->records, job->state->stride, b.cells, COORDINATES + job->state->variables,
           b.record);
    if (job->rescale) {
        const hpr_material *material = hpri_block_medium(job->state, block)->material;
        vec *q = b.record + COORDINATES;
        match_density(q[Q_RHO] * (1 / material->potential->rho0), q + Q_A);
        scatter(job->cells->records, job->state->stride, b.cells,
                COORDINATES + job->state->variables, b.record);
    }
    return hpri_inspect(job->state, &b, (mask){0}, block, job->cells);
}

hpri_fault HPRI_PER_DIM(hpri_trial_kernel)(const void *data, int32_t block)
{
    const hpri_trial_job *job = data;
    const hpr_state *state = job->state;
    const int size = COORDINATES + state->variables;
    cell_block b;
    mask verdict = {0};
    b.live = block_cells(state->mesh, block, b.cells);
    for (int lane = 0; lane < LANES; lane++) {
        const double *present = hpri_record(state, b.cells[lane]);
        double amended[MAX_RECORD];
        memcpy(amended, present, (size_t)size * sizeof *amended);
        job->amend(job->data, b.cells[lane], amended);
        verdict[lane] = hpri_screen(state, amended);
        for (int k = 0; k < size; k++)
            b.record[k][lane] = verdict[lane] == HPRI_VALID ? amended[k] : present[k];
    }
    vec thermo[HPRI_THERMO];
    HPRI_CHECK(judge(hpri_block_medium(state, block)->material, &b, &verdict, thermo));
    UNROLL (lane, LANES)
        job->verdicts[b.cells[lane]] = (uint8_t)verdict[lane];
    return HPRI_NO_FAULT;
}
