/* The polynomials that a step of the discontinuous Galerkin method starts from.
 *
 * They are the state's own, except in troubled cells, which take the reconstruction from the
 * averages. A cell is troubled if its polynomial is not admissible. So is a fluid's, if the
 * solution jumped at one of its faces in the last step and the averages around it are rough. A
 * solid's shocks get a viscosity instead, since a reconstruction would make a loaded body creep.
 * Scalars have no polynomials of their own, and are always reconstructed. */
#include "recon/per_degree/fit.h"

#include "simplex/simd_galerkin.h"

/* The state's polynomials at this degree. A variable that was not live then is uniform. */
static void load_polynomials(const target *t, vec q[][NODES])
{
    const hpr_recon *recon = t->recon;
    const hpri_polynomials *own = &recon->state->cells.polynomials;
    const int size = HPRI_BASIS_SIZE(DIM, own->degree), known = own->degree ? own->components : 0;
    prefetch_block(own->values, known * size, t->block + 1);
    for (int v = 0; v < t->coupled; v++) {
        if (v >= known) {
            UNROLL (node, NODES)
                q[v][node] = t->record[COORDINATES + v];
            continue;
        }
        const vec *from = (const vec *)own->values + ((ptrdiff_t)t->block * known + v) * size;
        if (own->degree == DEGREE) {
            UNROLL (node, NODES)
                q[v][node] = from[node];
            continue;
        }
        for (int node = 0; node < NODES; node++) {
            vec sum = splat(0);
            for (int k = 1; k < size; k++)
                sum += recon->conversion[node][k] * (from[k] - from[0]);
            q[v][node] = from[0] + sum;
        }
    }
}

/* Projects v and U, which is more accurate than to take them at the nodes. Returns the lanes in
 * which the density or the heat is nearly gone somewhere. */
static mask project_flow(const target *t, vec q[][NODES], vec values[][NODES])
{
    const hpri_galerkin *galerkin = &t->setup->galerkin;
    const vec least = LEAST_PART * t->mean[Q_RHO];
    const vec coldest = t->mean[Q_ENERGY] - (1 - LEAST_PART) * heat_reserve(t);
    vec at[Q_A][CELL_POINTS];
    mask lost = {0};
    UNROLL (v, Q_A)
        to_points(galerkin, q[v], at[v]);
    for (int p = 0; p < CELL_POINTS; p++) {
        vec conserved[Q_A], fields[Q_A];
        UNROLL (v, Q_A)
            conserved[v] = at[v][p];
        lost |= ~(conserved[Q_RHO] > least);
        conserved[Q_RHO] = vmax(conserved[Q_RHO], least);
        flow_from_conserved(conserved, fields);
        UNROLL (v, Q_A)
            at[v][p] = fields[v];
    }
    memcpy(values[Q_RHO], q[Q_RHO], sizeof *q);
    for (int v = Q_MOMENTUM; v < Q_A; v++)
        to_nodes(galerkin, at[v], values[v]);
    UNROLL (node, NODES)
        lost |= ~(values[Q_RHO][node] > least) | ~(values[Q_ENERGY][node] > coldest);
    return lost;
}

/* Scales A so that det A = rho / rho0 at each node. Returns the lanes in which it had nearly
 * vanished, as the density must not. */
static mask match_determinant(const target *t, vec values[][NODES])
{
    const double per_density = 1 / t->medium->material->potential->rho0;
    mask lost = {0};
    for (int node = 0; node < NODES; node++) {
        vec a[DISTORTIONS];
        UNROLL (k, DISTORTIONS)
            a[k] = values[Q_A + k][node];
        const vec nu = values[Q_RHO][node] * per_density, actual = distortion_determinant(a);
        const mask valid = (nu > 0) & (actual > LEAST_PART * nu);
        UNROLL (k, DISTORTIONS)
            a[k] = choose(valid, a[k], splat(on_diagonal(k)));
        restore_determinant(choose(valid, nu, splat(1)), a);
        UNROLL (k, DISTORTIONS)
            values[Q_A + k][node] = a[k];
        lost |= ~valid;
    }
    return lost;
}

/* Puts the reconstruction into some lanes. The update restores the means of the conserved ones. */
static void replace(const target *t, mask lanes, const fit *f, vec q[][NODES], vec values[][NODES])
{
    for (int node = 0; node < NODES; node++) {
        for (int v = 0; v < t->coupled; v++)
            values[v][node] = choose(lanes, t->mean[v] + f->nodal[v][node], values[v][node]);
        vec energy = values[Q_ENERGY][node];
        UNROLL (i, DIM) {
            const vec momentum = values[Q_RHO][node] * values[Q_MOMENTUM + i][node];
            energy += 0.5 * momentum * values[Q_MOMENTUM + i][node];
            q[Q_MOMENTUM + i][node] = choose(lanes, momentum, q[Q_MOMENTUM + i][node]);
        }
        q[Q_RHO][node] = values[Q_RHO][node];
        q[Q_ENERGY][node] = choose(lanes, energy, q[Q_ENERGY][node]);
    }
}

INLINE mask lanes_of(const target *t, hpri_trust trust)
{
    const hpri_polynomials *own = &t->state->cells.polynomials;
    mask lanes;
    UNROLL (lane, LANES) {
        const int actual = own->degree ? own->trust[t->cells[lane]] : HPRI_LOST;
        lanes[lane] = -(int64_t)(actual == (int)trust);
    }
    return lanes;
}

outcome hpri_start_polynomials(target *t, vec values[][NODES])
{
    vec q[MAX_COUPLED][NODES];
    load_polynomials(t, q);
    memcpy(values + Q_A, q + Q_A, (size_t)(t->coupled - Q_A) * sizeof *q);
    mask lost = lanes_of(t, HPRI_LOST) | project_flow(t, q, values);
    if (t->medium->model != HPRI_INVISCID)
        lost |= match_determinant(t, values);
    const mask suspect = lanes_of(t, HPRI_SUSPECT);
    outcome result = {0};
    if (any(lost | suspect) || t->components > t->coupled) {
        fit f;
        result.limited = lost | (suspect & hpri_reconstruct_state(t, &f));
        result.reduced = result.limited & ~f.full;
        replace(t, result.limited, &f, q, values);
        for (int k = t->coupled * NODES; k < t->components * NODES; k++)
            values[k / NODES][k % NODES] = t->mean[k / NODES] + f.nodal[k / NODES][k % NODES];
    }
    memcpy(conserved_of(t), q, Q_A * sizeof *q);
    return result;
}
