/* Weighted least squares: the polynomial with the cell's own average whose averages over the
 * stencil are closest to the data.
 *
 * The mesh moves, so the normal equations are formed anew in every step. That costs about as much
 * as reading a stored matrix would, and needs no memory. */
#include "recon/per_degree/fit.h"

/* The unknowns: all monomials but the constant. Rows are gathered a chunk at a time. */
enum { TERMS = NODES > 1 ? NODES - 1 : 1, PACKED = TERMS * (TERMS + 1) / 2, CHUNK = 20 };

/* How many components' right sides are summed in one loop, which keeps the processor busy. */
enum { TOGETHER = 4 * (TERMS + 1) <= SUMS ? 4 : 2 * (TERMS + 1) <= SUMS ? 2 : 1 };

typedef struct {
    vec matrix[PACKED];
    vec right[MAX_COMPONENTS][TERMS];
} normal_equations;

void hpri_frame_target(target *t)
{
    UNROLL (i, DIM) {
        t->centre[i] = splat(0);
        UNROLL (k, CORNERS)
            t->centre[i] += t->record[k * DIM + i] * (1.0 / CORNERS);
    }
    if (is_revolved(t->setup->mesh))
        ring_centroid(t->record, t->centre);
    vec spread[SYMMETRIC] = {0};
    for (int row = 0; row <= CORNERS; row++) {
        vec member[HPRI_PAD(COORDINATES)];
        if (row < CORNERS)
            load_member(t, &t->recon->central, row, COORDINATES, member);
        UNROLL (k, COORDINATES)
            member[k] = (row < CORNERS ? member[k] : t->record[k]) - t->centre[k % DIM];
        UNROLL (k, CORNERS) {
            UNROLL (i, DIM) {
                UNROLL (j, i + 1)
                    spread[i * (i + 1) / 2 + j] += member[k * DIM + i] * member[k * DIM + j];
            }
        }
    }
    mask kept[DIM];
    UNROLL (k, SYMMETRIC)
        t->shape[k] = spread[k] * (1.0 / (CORNERS * (CORNERS + 1)));
    cholesky(DIM, 0, t->shape, kept);
    UNROLL (k, CORNERS)
        to_round(t, &t->record[k * DIM], &t->corners[k * DIM]);
    simplex_moments(t->corners, t->moments);
    if (is_revolved(t->setup->mesh))
        revolve_moments(t->corners, t->record, t->moments);
}

/* One weighted row of the system, and its right sides; returns the weight. */
INLINE vec form_row(const target *t, const hpri_stencil *stencil, int row, vec terms[TERMS],
                    vec data[MAX_COMPONENTS])
{
    vec member[MAX_MEMBER], corners[COORDINATES], moments[NODES], distance2 = splat(0);
    load_member(t, stencil, row, COORDINATES + t->components, member);
    UNROLL (k, CORNERS)
        to_round(t, &member[k * DIM], &corners[k * DIM]);
    simplex_moments(corners, moments);
    UNROLL (i, DIM)
        distance2 += moments[(1 + i) % NODES] * moments[(1 + i) % NODES];
    if (is_revolved(t->setup->mesh))
        revolve_moments(corners, member, moments);
    const vec weight = row_weight(distance2 * (1.0 / (CORNERS * CORNERS)));
    UNROLL (k, NODES - 1)
        terms[k] = weight * (moments[k + 1] - t->moments[k + 1]);
    for (int v = 0; v < t->components; v++)
        data[v] = weight * (member[COORDINATES + v] - t->record[COORDINATES + v]);
    for (int v = t->coupled; v < t->components; v++) /* rho (s - mean s): 0 if s is uniform */
        data[v] -= t->mean[v] * data[Q_RHO];
    if (t->boosted) {
        UNROLL (i, DIM) {
            const vec carried = t->mean[Q_MOMENTUM + i] * data[Q_RHO];
            data[Q_ENERGY] -= t->mean[Q_MOMENTUM + i] * (data[Q_MOMENTUM + i] - 0.5 * carried);
            data[Q_MOMENTUM + i] -= carried;
        }
    }
    return weight;
}

/* Of `width` components from v on. */
INLINE void add_right_sides(int first, int count, vec terms[CHUNK][TERMS],
                            vec data[CHUNK][MAX_COMPONENTS], int v, int width,
                            normal_equations *system, fit *result)
{
    vec sums[TOGETHER][TERMS], variation[TOGETHER];
    UNROLL (c, width) {
        variation[c] = first ? result->variation[v + c] : splat(0);
        UNROLL (k, TERMS)
            sums[c][k] = first ? system->right[v + c][k] : splat(0);
    }
    for (int row = 0; row < count; row++) {
        UNROLL (c, width) {
            variation[c] += data[row][v + c] * data[row][v + c];
            UNROLL (k, TERMS)
                sums[c][k] += data[row][v + c] * terms[row][k];
        }
    }
    UNROLL (c, width) {
        result->variation[v + c] = variation[c];
        UNROLL (k, TERMS)
            system->right[v + c][k] = sums[c][k];
    }
}

INLINE void add_rows(const target *t, const hpri_stencil *stencil, int first, int count,
                     normal_equations *system, fit *result)
{
    vec terms[CHUNK][TERMS], data[CHUNK][MAX_COMPONENTS];
    for (int row = 0; row < count; row++) {
        const vec weight = form_row(t, stencil, first + row, terms[row], data[row]);
        if (first + row < CORNERS)
            result->weight += weight * weight;
    }
    /* Two rows of the matrix at a time, one long and one short, fill the registers evenly. */
    UNROLL (pair, (TERMS + 1) / 2) {
        const int low = pair, high = TERMS - 1 - pair;
        vec a[TERMS], b[TERMS];
        UNROLL (l, high + 1) {
            a[l] = first ? system->matrix[high * (high + 1) / 2 + l] : splat(0);
            b[l] = first && l <= low ? system->matrix[low * (low + 1) / 2 + l] : splat(0);
        }
        for (int row = 0; row < count; row++) {
            UNROLL (l, high + 1) {
                a[l] += terms[row][high] * terms[row][l];
                if (l <= low && low < high)
                    b[l] += terms[row][low] * terms[row][l];
            }
        }
        UNROLL (l, high + 1) {
            system->matrix[high * (high + 1) / 2 + l] = a[l];
            if (l <= low && low < high)
                system->matrix[low * (low + 1) / 2 + l] = b[l];
        }
    }
    int v = 0;
    for (; v + TOGETHER <= t->components; v += TOGETHER)
        add_right_sides(first, count, terms, data, v, TOGETHER, system, result);
    for (; v < t->components; v++)
        add_right_sides(first, count, terms, data, v, 1, system, result);
}

/* Leaves the coefficients in place of the right sides. */
INLINE void solve(int components, double tolerance, normal_equations *system, fit *result)
{
    mask kept[TERMS];
    cholesky(TERMS, tolerance, system->matrix, kept);
    UNROLL (k, NODES - 1) {
        const int last = HPRI_BASIS_SIZE(DIM, hpri_monomial_degree(DIM, k + 1)) - 2;
        vec *inverse = &system->matrix[k * (k + 1) / 2 + k];
        *inverse = choose(kept[last], *inverse, splat(0));
    }
    result->full = kept[TERMS - 1];
    for (int v = 0; v < components; v++) {
        vec x[TERMS], explained = splat(0);
        UNROLL (k, TERMS)
            x[k] = system->right[v][k];
        solve_lower(TERMS, system->matrix, x);
        UNROLL (k, TERMS)
            explained += x[k] * x[k];
        result->misfit[v] = result->variation[v] - explained;
        solve_upper(TERMS, system->matrix, x);
        UNROLL (k, TERMS)
            system->right[v][k] = x[k];
    }
}

void hpri_fit(const target *t, const hpri_stencil *stencil, double tolerance, fit *result)
{
    const int rows = stencil->rows[t->block];
    normal_equations system;
    result->weight = splat(0);
    int first = 0;
    do {
        add_rows(t, stencil, first, rows - first < CHUNK ? rows - first : CHUNK, &system, result);
        first += CHUNK;
    } while (first < rows);
    solve(t->components, tolerance, &system, result);

    for (int node = 0; node < NODES; node++) {
        vec x[DIM], basis[NODES];
        node_position(&t->setup->element, node, t->corners, x);
        monomials(x, basis);
        UNROLL (k, NODES)
            basis[k] = basis[k] * (1 / moment_scale(k)) - t->moments[k];
        for (int v = 0; v < t->components; v++) {
            vec sum = splat(0);
            UNROLL (k, NODES - 1)
                sum += system.right[v][k] * basis[k + 1];
            result->nodal[v][node] = sum;
        }
    }
}
