/* Gives a block of cells the polynomials that a step starts from. */
#include "recon/per_degree/fit.h"

hpri_kernel HPRI_PER_DEGREE(hpri_recon_kernel);

/* Blocks this far ahead hold the first members that the cache lacks. */
static const int32_t stencil_reach = 5;

INLINE int count_lanes(mask condition)
{
    return (int)sum_lanes(choose(condition, splat(1), splat(0)));
}

INLINE outcome reconstruct(target *t, vec values[][NODES])
{
    outcome result = {0};
    fit f;
    if (DEGREE > 0) {
        result.limited = t->medium ? hpri_reconstruct_state(t, &f) : hpri_reconstruct_custom(t, &f);
        result.reduced = ~f.full;
    }
    for (int v = 0; v < t->components; v++) {
        UNROLL (node, NODES)
            values[v][node] = DEGREE > 0 ? t->mean[v] + f.nodal[v][node] : t->mean[v];
    }
    return result;
}

/* Damage belongs to whole cells, and a cracked one has only its averages. */
static void flatten_cracks(const target *t, vec values[][NODES])
{
    const mask cracked = cracked_cells(t->medium, t->mean);
    const int damage = hpri_history_component(t->medium, HPR_VARIABLE_DAMAGE);
    UNROLL (node, NODES)
        values[damage][node] = t->mean[damage];
    for (int k = 0; k < t->components * NODES && any(cracked); k++)
        values[k / NODES][k % NODES] =
            choose(cracked, t->mean[k / NODES], values[k / NODES][k % NODES]);
    if (!any(cracked) || !t->scheme->galerkin)
        return;
    vec *conserved = conserved_of(t);
    for (int k = 0; k < Q_A * NODES; k++)
        conserved[k] = choose(cracked, t->record[COORDINATES + k / NODES], conserved[k]);
}

INLINE void load_fields(target *t)
{
    t->components = t->coupled = t->waving = t->recon->components;
    gather(t->job->records, t->job->stride, t->cells, COORDINATES + t->components, t->record);
    memcpy(t->mean, t->record + COORDINATES, (size_t)t->components * sizeof(vec));
}

INLINE void load_state(target *t)
{
    t->medium = hpri_block_medium(t->state, t->block);
    t->scheme = hpri_block_scheme(t->setup, t->block);
    t->components = t->medium->variables;
    t->coupled = t->medium->coupled;
    t->waving = HPRI_VARIABLES(DIM, t->medium->model);
    gather_live(t->state, t->medium, t->cells, t->record);
    const vec volume = flow_from_conserved(t->record + COORDINATES, t->mean);
    for (int v = Q_A; v < t->components; v++)
        t->mean[v] =
            v < t->coupled ? t->record[COORDINATES + v] : t->record[COORDINATES + v] * volume;
}

/* The values hold a host's conserved variables. Turns them into v, U and s, node by node. */
static void take_given(const target *t, vec values[][NODES])
{
    if (t->scheme->galerkin)
        memcpy(conserved_of(t), values, Q_A * sizeof *values);
    for (int node = 0; node < NODES; node++) {
        vec q[Q_A], fields[Q_A];
        UNROLL (v, Q_A)
            q[v] = values[v][node];
        const vec volume = flow_from_conserved(q, fields);
        UNROLL (v, Q_A)
            values[v][node] = fields[v];
        for (int v = t->coupled; v < t->components; v++)
            values[v][node] *= volume;
    }
}

hpri_fault HPRI_PER_DEGREE(hpri_recon_kernel)(const void *data, int32_t block)
{
    const hpri_recon_job *job = data;
    const hpr_recon *recon = job->recon;
    target t;
    const mask live = aim(job, block, &t);
    prefetch_block(job->records, job->stride, block + stencil_reach);
    if (hpri_is_custom(recon))
        load_fields(&t);
    else
        load_state(&t);
    prefetch_front(recon->values, LANES * recon->components * NODES, block,
                   LANES * t.components * NODES);

    vec(*values)[NODES] = (vec(*)[NODES])recon->values + (ptrdiff_t)block * recon->components;
    outcome result = {0};
    if (t.medium && recon->given)
        take_given(&t, values);
    else if (t.medium && t.scheme->galerkin)
        result = hpri_start_polynomials(&t, values);
    else
        result = reconstruct(&t, values);
    if (t.medium && hpri_has_damage(t.medium->material))
        flatten_cracks(&t, values);

    hpri_recon_summary *summary = &recon->summaries[block];
    summary->limited = (uint8_t)count_lanes(live & result.limited);
    summary->reduced = (uint8_t)count_lanes(live & result.reduced);
    if (t.medium)
        store_lanes(hpri_kinetic_energy(&t, live, (const vec(*)[NODES])values),
                    summary->kinetic_energy);
    return HPRI_NO_FAULT;
}
