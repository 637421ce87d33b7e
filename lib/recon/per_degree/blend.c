/* Blends the fitted polynomials with limited ones.
 *
 * The adaptive method fits the central stencil, and judges the data by how much of their variation
 * the fit leaves unexplained: a share that falls as h^degree where they are smooth, and stays at a
 * jump. Only there does it blend towards a limited linear polynomial. All of a state's variables
 * share one measure, each in the units of a sound wave and in the cell's own frame, so it depends
 * on no unit, axis or uniform motion. */
#include "recon/per_degree/fit.h"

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

INLINE vec roughness(vec misfit, vec variation, double onset)
{
    const vec share = vsqrt(positive_part(misfit) / (variation + TINY));
    const vec x = clamp(share * (1 / onset) - 1, 0, 1);
    return x * x * (3 - 2 * x);
}

/* A fluid's rho0 is arbitrary. Its A is of the size nu^(1/3), and its shear waves have the speed
 * cs nu^(2/3 + beta/2). */
INLINE vec strain_scale(const hpr_potential *potential, vec rho, vec speed)
{
    if (!potential->is_fluid)
        return speed / (potential->cs + HPRI_LEAST_SHEAR * speed);
    const vec nu = rho * (1 / potential->rho0);
    const vec shear_speed = potential->cs * (potential->chooses_cs ? 1 / vsqrt(nu) : splat(1));
    return vcbrt(nu) * speed / (shear_speed + HPRI_LEAST_SHEAR * speed);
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
        return strain_scale(material->potential, rho, speed);
    case HPRI_AS_IMPULSE:
        return rho * speed * (1 / material->alpha);
    default:
        return rho;
    }
}

/* The roughness of all the model's variables together. */
INLINE vec state_roughness(const target *t, const fit *f)
{
    const vec speed2 = cached_speed2(t->state, t->block), speed = vsqrt(speed2);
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
    const vec speed2 = cached_speed2(t->state, t->block), speed = vsqrt(speed2);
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
    const hpr_recon *recon = t->recon;
    hpri_frame_target(t);
    t->boosted = recon->method != HPR_RECON_WENO;
    hpri_fit(t, &recon->central, DROP_PIVOT, f);
    if (recon->method == HPR_RECON_WENO)
        blend_sectors(t, f);
    to_primitive(t, f->nodal);
    return recon->method == HPR_RECON_ADAPTIVE ? limit_state(t, f) : (mask){0};
}

mask hpri_reconstruct_custom(target *t, fit *f)
{
    const hpr_recon *recon = t->recon;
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
