/* Reconstructs a block of cells.
 *
 * The adaptive method fits the central stencil, and judges the data by how much of their variation
 * the fit leaves unexplained: a share that falls as h^degree where they are smooth, and stays at a
 * jump. Only there does it blend towards a limited linear polynomial. All of a state's variables
 * share one measure, each in the units of a sound wave and in the cell's own frame, so it depends
 * on no unit, axis or uniform motion. */
#include "recon/per_degree/fit.h"

hpri_kernel HPRI_PER_DEGREE(hpri_recon_kernel);

/* The unexplained share, as a ratio of norms, at which blending starts; it ends at twice that. */
static const double rough_share = DEGREE == 1 ? 0.15 : 0.04;

/* Relative differences between neighbours that are below this are noise, not jumps. */
static const double noise = 1e-5;

/* No node may have less than this part of the cell's density, or of its heat. */
static const double least_part = 0.1;

/* Blocks this far ahead hold the first members that the cache lacks. */
static const int32_t stencil_reach = 5;

INLINE vec roughness(vec misfit, vec variation)
{
    const vec share = vsqrt(positive_part(misfit) / (variation + TINY));
    const vec x = clamp(share * (1 / rough_share) - 1, 0, 1);
    return x * x * (3 - 2 * x);
}

INLINE int count_lanes(mask condition)
{
    return (int)sum_lanes(choose(condition, splat(1), splat(0)));
}

/* The size of each conserved variable in a sound wave of unit strain. */
INLINE void wave_scales(const target *t, const hpr_state *state, vec *scale)
{
    const vec *q = t->record + COORDINATES;
    const vec speed2 = cached_speed2(state, t->block), speed = vsqrt(speed2);
    scale[Q_RHO] = q[Q_RHO];
    UNROLL (i, DIM)
        scale[Q_MOMENTUM + i] = q[Q_RHO] * speed;
    scale[Q_ENERGY] =
        q[Q_RHO] * speed2 / vmax(cached(state, t->block, HPRI_C_GRUNEISEN), splat(0.01));
    if (state->model == HPRI_INVISCID)
        return;
    const vec strain = speed / (state->material->potential->cs + 1e-9 * speed);
    for (int v = Q_A; v < t->components; v++)
        scale[v] = v < Q_J ? strain : scale[Q_MOMENTUM] * (1 / state->material->alpha);
}

INLINE vec state_roughness(const target *t, const fit *f, const vec *scale)
{
    vec misfit = splat(0), variation = noise * noise * f->weight, per_scale2 = splat(0);
    for (int v = 0; v < t->components; v++) {
        if (v <= Q_MOMENTUM || v == Q_ENERGY || v == Q_A || v == Q_J)
            per_scale2 = 1 / (scale[v] * scale[v]);
        misfit += f->misfit[v] * per_scale2;
        variation += f->variation[v] * per_scale2;
    }
    return roughness(misfit, variation);
}

/* From deviations of the conserved variables to deviations of v and U. */
INLINE void to_primitive(const target *t, const vec *mean, vec nodal[][NODES])
{
    for (int node = 0; node < NODES; node++) {
        const vec rho = vmax(mean[Q_RHO] + nodal[Q_RHO][node], 1e-3 * mean[Q_RHO]);
        const vec volume = 1 / rho;
        UNROLL (i, DIM) {
            vec momentum = nodal[Q_MOMENTUM + i][node];
            if (!t->boosted) {
                const vec carried = mean[Q_MOMENTUM + i] * nodal[Q_RHO][node];
                nodal[Q_ENERGY][node] -= mean[Q_MOMENTUM + i] * (momentum - 0.5 * carried);
                momentum -= carried;
            }
            nodal[Q_MOMENTUM + i][node] = momentum * volume;
            nodal[Q_ENERGY][node] -= 0.5 * momentum * momentum * volume;
        }
    }
}

/* The largest part of `reserve` that a node's deviation takes away. */
INLINE vec depletion(const vec nodal[NODES], vec reserve)
{
    vec lowest = splat(0);
    UNROLL (node, NODES)
        lowest = vmin(lowest, nodal[node]);
    return -lowest / reserve;
}

INLINE void blend(vec share, const vec linear[NODES], vec nodal[NODES])
{
    UNROLL (node, NODES)
        nodal[node] = choose(share > 0, linear[node] + (1 - share) * (nodal[node] - linear[node]),
                             nodal[node]);
}

/* Returns the lanes that it limited. The energy that a gas can lose before its sound speed vanishes
 * is rho c^2 / (Gamma (Gamma + 1)), which serves as an estimate for any other material. */
INLINE mask limit_state(const target *t, const hpr_state *state, const vec *mean, vec share,
                        vec nodal[][NODES])
{
    const vec gruneisen = vmax(cached(state, t->block, HPRI_C_GRUNEISEN), splat(0.01));
    const vec reserves[2] = {mean[Q_RHO], mean[Q_RHO] * cached(state, t->block, HPRI_C_SOUND2) /
                                              (gruneisen * (gruneisen + 1))};
    const vec taken =
        vmax(depletion(nodal[Q_RHO], reserves[0]), depletion(nodal[Q_ENERGY], reserves[1]));
    share = vmax(share, clamp((taken - (1 - 3 * least_part)) * (0.5 / least_part), 0, 1));
    if (!any(share > 0))
        return (mask){0};
    vec linear[MAX_COMPONENTS][NODES];
    hpri_limit(t, mean, linear);
    UNROLL (k, 2) {
        vec *values = linear[k ? Q_ENERGY : Q_RHO];
        const vec factor =
            (1 - least_part) / vmax(depletion(values, reserves[k]), splat(1 - least_part));
        UNROLL (node, NODES)
            values[node] *= factor;
    }
    for (int v = 0; v < t->components; v++)
        blend(share, linear[v], nodal[v]);
    return share > 0;
}

static mask reconstruct_state(target *t, const vec *mean, fit *f)
{
    const hpr_recon *recon = t->job->recon;
    vec scale[MAX_COMPONENTS];
    t->boosted = recon->method != HPR_RECON_WENO;
    UNROLL (i, DIM)
        t->velocity[i] = mean[Q_MOMENTUM + i];
    wave_scales(t, recon->state, scale);
    hpri_fit(t, &recon->central, DROP_PIVOT, f);
    if (recon->method == HPR_RECON_WENO) {
        for (int v = Q_A; v < Q_J; v++)
            scale[v] = splat(1);
        hpri_weno(t, scale, f);
    }
    to_primitive(t, mean, f->nodal);
    if (recon->method != HPR_RECON_ADAPTIVE)
        return (mask){0};
    return limit_state(t, recon->state, mean, state_roughness(t, f, scale), f->nodal);
}

static mask reconstruct_custom(const target *t, const vec *mean, fit *f)
{
    const hpr_recon *recon = t->job->recon;
    vec share[MAX_COMPONENTS], linear[MAX_COMPONENTS][NODES];
    mask limited = {0};
    hpri_fit(t, &recon->central, DROP_PIVOT, f);
    if (recon->method == HPR_RECON_WENO)
        hpri_weno(t, mean, f);
    for (int v = 0; v < t->components && recon->method == HPR_RECON_ADAPTIVE; v++) {
        const vec round_off = 1e-12 * mean[v];
        share[v] = roughness(f->misfit[v], f->variation[v] + round_off * round_off * f->weight);
        limited |= share[v] > 0;
    }
    if (any(limited)) {
        hpri_limit(t, mean, linear);
        for (int v = 0; v < t->components; v++)
            blend(share[v], linear[v], f->nodal[v]);
    }
    return limited;
}

static vec kinetic_energy(const target *t, mask live, const vec values[][NODES])
{
    vec sum = splat(0);
    UNROLL (i, DIM) {
        vec momentum[NODES];
        UNROLL (node, NODES)
            momentum[node] = values[Q_RHO][node] * values[Q_MOMENTUM + i][node];
        sum += quadratic_form(t->job->recon->element.mass, values[Q_MOMENTUM + i], momentum);
    }
    return 0.5 * choose(live, sum * simplex_of(t->record).volume, splat(0));
}

static void probe(target *t, const int32_t cells[LANES])
{
    const hpr_recon *recon = t->job->recon;
    fit f;
    bool due = false;
    UNROLL (lane, LANES)
        due |= recon->levels[cells[lane]] == t->job->probe_level - 1;
    if (!due)
        return;
    hpri_frame_target(t);
    hpri_fit(t, &recon->central, GROWTH_PIVOT, &f);
    UNROLL (lane, LANES) {
        if (!f.full[lane])
            recon->levels[cells[lane]] = (uint8_t)t->job->probe_level;
    }
}

hpri_fault HPRI_PER_DEGREE(hpri_recon_kernel)(const void *data, int32_t block)
{
    const hpri_recon_job *job = data;
    const hpr_recon *recon = job->recon;
    int32_t cells[LANES];
    const mask live = block_items(0, recon->mesh->owned_count, block, cells);
    target t;
    t.job = job;
    t.block = block;
    t.components = job->probe_level ? 0 : recon->components;
    t.boosted = false;
    prefetch_block(job->records, job->stride, block + stencil_reach);
    prefetch_block(recon->values, t.components * NODES, block);
    gather(job->records, job->stride, cells, COORDINATES + t.components, t.record);
    if (job->probe_level) {
        probe(&t, cells);
        return HPRI_NO_FAULT;
    }

    vec mean[MAX_COMPONENTS], fields[MAX_FIELDS];
    if (recon->material)
        fields_from_conserved(Q_A, t.record + COORDINATES, fields);
    for (int v = 0; v < t.components; v++)
        mean[v] = recon->material && v < Q_A ? fields[v] : t.record[COORDINATES + v];
    hpri_recon_summary *summary = &recon->summaries[block];
    fit f;
    if (DEGREE > 0) {
        hpri_frame_target(&t);
        const mask limited =
            recon->material ? reconstruct_state(&t, mean, &f) : reconstruct_custom(&t, mean, &f);
        summary->limited = (uint8_t)count_lanes(live & limited);
        summary->reduced = (uint8_t)count_lanes(live & ~f.full);
    }
    vec(*values)[NODES] = (vec(*)[NODES])recon->values + (ptrdiff_t)block * t.components;
    for (int v = 0; v < t.components; v++) {
        UNROLL (node, NODES)
            values[v][node] = DEGREE > 0 ? mean[v] + f.nodal[v][node] : mean[v];
    }
    if (recon->material)
        store_lanes(kinetic_energy(&t, live, (const vec(*)[NODES])values), summary->kinetic_energy);
    return HPRI_NO_FAULT;
}
