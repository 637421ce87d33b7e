/* Reconstructs a block of cells.
 *
 * The adaptive method fits the central stencil, and judges the data by how much of their variation
 * the fit leaves unexplained: a share that falls as h^degree where they are smooth, and stays at a
 * jump. Only there does it blend towards a limited linear polynomial. All of a state's variables
 * share one measure, each in the units of a sound wave and in the cell's own frame, so it depends
 * on no unit, axis or uniform motion. */
#include "recon/per_degree/fit.h"

#include "simplex/simd_ring.h"

hpri_kernel HPRI_PER_DEGREE(hpri_recon_kernel);

/* The unexplained share, as a ratio of norms, at which blending starts; it ends at twice that. */
static const double rough_share = DEGREE == 1 ? 0.15 : 0.04;

/* A scalar has no waves to steepen it. Its smeared step would pass for smooth, and then overshoot.
 */
static const double rough_scalar_share = DEGREE == 1   ? 0.15
                                         : DEGREE == 2 ? 0.04
                                         : DEGREE == 3 ? 0.015
                                                       : 0.006;

/* Relative differences between neighbours that are below this are noise, not jumps. */
static const double noise = 1e-5;

/* Differences below this part of a value are round-off. */
static const double round_off = 1e-12;

/* Blocks this far ahead hold the first members that the cache lacks. */
static const int32_t stencil_reach = 5;

INLINE vec roughness(vec misfit, vec variation, double onset)
{
    const vec share = vsqrt(positive_part(misfit) / (variation + TINY));
    const vec x = clamp(share * (1 / onset) - 1, 0, 1);
    return x * x * (3 - 2 * x);
}

INLINE int count_lanes(mask condition)
{
    return (int)sum_lanes(choose(condition, splat(1), splat(0)));
}

/* The size of a variable in a sound wave of unit strain. */
INLINE vec wave_scale(const target *t, hpri_scale scale, vec speed2, vec speed)
{
    const hpr_material *material = t->medium->material;
    const vec rho = t->mean[Q_RHO];
    switch (scale) {
    case HPRI_AS_MOMENTUM:
        return rho * speed;
    case HPRI_AS_ENERGY:
        return rho * speed2 / gruneisen_of(t);
    case HPRI_AS_STRAIN:
        return speed / (material->potential->cs + HPRI_LEAST_SHEAR * speed);
    case HPRI_AS_IMPULSE:
        return rho * speed * (1 / material->alpha);
    default:
        return rho;
    }
}

/* The roughness of all the model's variables together. */
INLINE vec state_roughness(const target *t, const fit *f)
{
    const vec speed2 = cached_speed2(t->job->recon->state, t->block), speed = vsqrt(speed2);
    vec misfit = splat(0), variation = noise * noise * f->weight;
    for (int v = 0; v < t->waving;) {
        const hpri_variable *row = hpri_model_variable(DIM, v);
        const vec scale = wave_scale(t, row->scale, speed2, speed),
                  per_scale2 = 1 / (scale * scale);
        for (const int end = v + hpri_shape_size(DIM, row->shape); v < end; v++) {
            misfit += f->misfit[v] * per_scale2;
            variation += f->variation[v] * per_scale2;
        }
    }
    return roughness(misfit, variation, rough_share);
}

/* That of one component, whose averages have this size. */
INLINE vec own_roughness(const fit *f, int v, vec size, double onset)
{
    const vec least = round_off * size;
    return roughness(f->misfit[v], f->variation[v] + least * least * f->weight, onset);
}

/* WENO takes each component's size, and that of A is 1. */
static void blend_sectors(const target *t, fit *f)
{
    const vec speed2 = cached_speed2(t->job->recon->state, t->block), speed = vsqrt(speed2);
    vec scale[MAX_COMPONENTS];
    for (int v = 0; v < t->components; v++) {
        const hpri_scale kind = hpri_variable_at(t->medium, v)->scale;
        scale[v] = kind == HPRI_AS_STRAIN   ? splat(1)
                   : kind == HPRI_AS_ITSELF ? t->record[COORDINATES + v]
                                            : wave_scale(t, kind, speed2, speed);
    }
    hpri_weno(t, scale, f);
}

/* From deviations of the conserved variables to deviations of v, U and s. */
INLINE void to_primitive(const target *t, vec nodal[][NODES])
{
    const vec *mean = t->mean;
    for (int node = 0; node < NODES; node++) {
        const vec rho = vmax(mean[Q_RHO] + nodal[Q_RHO][node], HPRI_LEAST_DENSITY * mean[Q_RHO]);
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
        for (int v = t->coupled; v < t->components; v++)
            nodal[v][node] *= volume;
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

/* Returns the lanes whose flow it limited. */
INLINE mask limit_state(const target *t, fit *f)
{
    const vec reserves[2] = {t->mean[Q_RHO], heat_reserve(t)};
    const vec taken =
        vmax(depletion(f->nodal[Q_RHO], reserves[0]), depletion(f->nodal[Q_ENERGY], reserves[1]));
    const vec share = vmax(state_roughness(t, f),
                           clamp((taken - (1 - 3 * LEAST_PART)) * (0.5 / LEAST_PART), 0, 1));
    vec shares[MAX_COMPONENTS], linear[MAX_COMPONENTS][NODES];
    mask limited = share > 0;
    for (int v = t->waving; v < t->components; v++) {
        shares[v] =
            vmax(share, own_roughness(f, v, t->record[COORDINATES + v], rough_scalar_share));
        limited |= shares[v] > 0;
    }
    if (!any(limited))
        return limited;
    hpri_limit(t, linear);
    UNROLL (k, 2) {
        vec *values = linear[k ? Q_ENERGY : Q_RHO];
        const vec factor =
            (1 - LEAST_PART) / vmax(depletion(values, reserves[k]), splat(1 - LEAST_PART));
        UNROLL (node, NODES)
            values[node] *= factor;
    }
    for (int v = 0; v < t->components; v++)
        blend(v < t->waving ? share : shares[v], linear[v], f->nodal[v]);
    return share > 0;
}

mask hpri_reconstruct_state(target *t, fit *f)
{
    const hpr_recon *recon = t->job->recon;
    hpri_frame_target(t);
    t->boosted = recon->method != HPR_RECON_WENO;
    hpri_fit(t, &recon->central, DROP_PIVOT, f);
    if (recon->method == HPR_RECON_WENO)
        blend_sectors(t, f);
    to_primitive(t, f->nodal);
    return recon->method == HPR_RECON_ADAPTIVE ? limit_state(t, f) : (mask){0};
}

static mask reconstruct_custom(target *t, fit *f)
{
    const hpr_recon *recon = t->job->recon;
    vec share[MAX_COMPONENTS], linear[MAX_COMPONENTS][NODES];
    mask limited = {0};
    hpri_frame_target(t);
    hpri_fit(t, &recon->central, DROP_PIVOT, f);
    if (recon->method == HPR_RECON_WENO)
        hpri_weno(t, t->mean, f);
    for (int v = 0; v < t->components && recon->method == HPR_RECON_ADAPTIVE; v++) {
        share[v] = own_roughness(f, v, t->mean[v], rough_share);
        limited |= share[v] > 0;
    }
    if (any(limited)) {
        hpri_limit(t, linear);
        for (int v = 0; v < t->components; v++)
            blend(share[v], linear[v], f->nodal[v]);
    }
    return limited;
}

INLINE outcome reconstruct(target *t, vec values[][NODES])
{
    outcome result = {0};
    fit f;
    if (DEGREE > 0) {
        result.limited = t->medium ? hpri_reconstruct_state(t, &f) : reconstruct_custom(t, &f);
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
    const hpr_recon *recon = t->job->recon;
    const mask cracked = cracked_cells(t->medium, t->mean);
    const int damage = hpri_history_component(t->medium, HPR_VARIABLE_DAMAGE);
    UNROLL (node, NODES)
        values[damage][node] = t->mean[damage];
    for (int k = 0; k < t->components * NODES && any(cracked); k++)
        values[k / NODES][k % NODES] =
            choose(cracked, t->mean[k / NODES], values[k / NODES][k % NODES]);
    if (!any(cracked) || !hpri_is_galerkin(recon, hpri_block_zone(recon->state, t->block)))
        return;
    vec *conserved = (vec *)recon->conserved + (ptrdiff_t)t->block * Q_A * NODES;
    for (int k = 0; k < Q_A * NODES; k++)
        conserved[k] = choose(cracked, t->record[COORDINATES + k / NODES], conserved[k]);
}

static vec kinetic_energy(const target *t, mask live, const vec values[][NODES])
{
    const hpr_recon *recon = t->job->recon;
    const bool revolved = is_revolved(recon->mesh);
    vec sum = splat(0), weights[3];
    ring_matrix mass;
    if (revolved) {
        ring_weights(t->record, weights);
        hpri_ring_matrix(&recon->galerkin, weights, &mass);
    }
    UNROLL (i, DIM) {
        const vec *velocity = values[Q_MOMENTUM + i];
        vec momentum[NODES];
        UNROLL (node, NODES)
            momentum[node] = values[Q_RHO][node] * velocity[node];
        if (!revolved) {
            sum += quadratic_form(recon->element.mass, velocity, momentum);
            continue;
        }
        vec weighted[NODES] = {0};
        hpri_ring_multiply(&mass, momentum, weighted);
        UNROLL (node, NODES)
            sum += velocity[node] * weighted[node];
    }
    return 0.5 * choose(live, revolved ? sum : sum * simplex_of(t->record).volume, splat(0));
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

INLINE void load_target(const hpri_recon_job *job, int32_t block, const int32_t cells[LANES],
                        target *t)
{
    const hpr_recon *recon = job->recon;
    t->job = job;
    t->block = block;
    t->cells = cells;
    t->boosted = false;
    t->medium =
        hpri_is_custom(recon) || job->probe_level ? NULL : hpri_block_medium(recon->state, block);
    t->components = job->probe_level ? 0 : t->medium ? t->medium->variables : recon->components;
    t->coupled = t->medium ? t->medium->coupled : t->components;
    t->waving = t->medium ? HPRI_VARIABLES(DIM, t->medium->model) : t->components;
    prefetch_block(job->records, job->stride, block + stencil_reach);
    prefetch_front(recon->values, LANES * recon->components * NODES, block,
                   LANES * t->components * NODES);
    if (t->medium == NULL) {
        gather(job->records, job->stride, cells, COORDINATES + t->components, t->record);
        memcpy(t->mean, t->record + COORDINATES, (size_t)t->components * sizeof(vec));
        return;
    }
    gather_live(recon->state, t->medium, cells, t->record);
    const vec volume = flow_from_conserved(t->record + COORDINATES, t->mean);
    for (int v = Q_A; v < t->components; v++)
        t->mean[v] =
            v < t->coupled ? t->record[COORDINATES + v] : t->record[COORDINATES + v] * volume;
}

hpri_fault HPRI_PER_DEGREE(hpri_recon_kernel)(const void *data, int32_t block)
{
    const hpri_recon_job *job = data;
    const hpr_recon *recon = job->recon;
    int32_t cells[LANES];
    const mask live = block_cells(recon->mesh, block, cells);
    target t;
    load_target(job, block, cells, &t);
    if (job->probe_level) {
        probe(&t, cells);
        return HPRI_NO_FAULT;
    }

    hpri_recon_summary *summary = &recon->summaries[block];
    vec(*values)[NODES] = (vec(*)[NODES])recon->values + (ptrdiff_t)block * recon->components;
    const outcome result = t.medium && hpri_is_galerkin(recon, hpri_block_zone(recon->state, block))
                               ? hpri_start_polynomials(&t, values)
                               : reconstruct(&t, values);
    if (t.medium && hpri_has_damage(t.medium->material))
        flatten_cracks(&t, values);
    summary->limited = (uint8_t)count_lanes(live & result.limited);
    summary->reduced = (uint8_t)count_lanes(live & result.reduced);
    if (t.medium)
        store_lanes(kinetic_energy(&t, live, (const vec(*)[NODES])values), summary->kinetic_energy);
    return HPRI_NO_FAULT;
}
