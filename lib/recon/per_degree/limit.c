/* The linear polynomial for cells where the data are not smooth.
 *
 * It is Barth and Jespersen's limiter, with a vector or a tensor scaled as a whole: its change
 * towards a face may not pass every neighbour's in that same direction. So the result does not
 * depend on the axes.
 *
 * A slip wall is a plane of symmetry, so a fluid's cell that touches one, if only with a corner,
 * also has the mirror images of itself and its neighbours. With one-sided slopes a shock that meets
 * the wall would lean, and drive a false vortex along it. */
#include "recon/per_degree/fit.h"

/* Towards a face along a contour the change is round-off, and so is its bound. So both get this
 * part of the squared changes towards all faces. */
static const double contour_slack = 1e-4;

/* The plane of the wall at a corner, in the lanes where that is on a slip wall. */
typedef struct {
    mask lanes;
    vec normal[DIM];
    vec distance; /* from the centroid */
    vec approach; /* the cell's velocity towards it */
} mirror;

typedef struct {
    int rows;            /* the last is the cell itself */
    mask inner[CORNERS]; /* the face has a neighbour or an image; nothing bounds the others */
    vec offsets[HPRI_MAX_NEAR_ROWS + 1][DIM];
    vec differences[HPRI_MAX_NEAR_ROWS + 1][MAX_COMPONENTS];
    int mirror_count;
    mirror mirrors[CORNERS];
    vec slopes[MAX_COMPONENTS][DIM]; /* in round coordinates */
} neighbours;

INLINE mask is_zero(const vec offset[DIM])
{
    mask zero = ~(mask){0};
    UNROLL (i, DIM)
        zero &= offset[i] == 0;
    return zero;
}

INLINE void load_neighbours(const target *t, neighbours *n)
{
    const vec *mean = t->mean;
    const hpri_stencil *stencil = &t->recon->near;
    n->rows = stencil->rows[t->block];
    for (int row = 0; row < n->rows; row++) {
        vec member[MAX_MEMBER], offset[DIM] = {0}, *q = member + COORDINATES;
        load_member(t, stencil, row, COORDINATES + t->components, member);
        UNROLL (k, COORDINATES)
            offset[k % DIM] += (member[k] - t->record[k]) * (1.0 / CORNERS);
        const mask own = is_zero(offset);
        if (is_revolved(t->setup->mesh)) {
            ring_centroid(member, offset);
            UNROLL (i, DIM)
                offset[i] = choose(own, splat(0), offset[i] - t->centre[i]);
        }
        memcpy(n->offsets[row], offset, sizeof offset);
        if (row < CORNERS)
            n->inner[row] = ~own;
        if (t->medium != NULL) {
            vec fields[MAX_FIELDS];
            const vec volume = flow_from_conserved(q, fields);
            for (int v = t->coupled; v < t->components; v++)
                q[v] = choose(own, mean[v], q[v] * volume);
            UNROLL (v, Q_A)
                q[v] = choose(own, mean[v], fields[v]);
        }
        for (int v = 0; v < t->components; v++)
            n->differences[row][v] = q[v] - mean[v];
    }
    memset(n->offsets[n->rows], 0, sizeof *n->offsets);
    memset(n->differences[n->rows++], 0, (size_t)t->components * sizeof(vec));
}

INLINE void find_mirror(const target *t, int corner, neighbours *n)
{
    const hpr_state *state = t->state;
    mirror *m = &n->mirrors[n->mirror_count];
    int32_t nodes[LANES];
    UNROLL (lane, LANES) {
        nodes[lane] =
            state->mesh->node_master[state->mesh->cell_nodes[t->cells[lane] * CORNERS + corner]];
        UNROLL (i, DIM)
            m->normal[i][lane] = state->mirrors[(ptrdiff_t)nodes[lane] * DIM + i];
    }
    m->lanes = ~is_zero(m->normal);
    if (!any(m->lanes))
        return;
    vec node[NODE_STRIDE];
    gather(state->nodes, NODE_STRIDE, nodes, 2 * DIM, node);
    m->distance = dot(t->record + corner * DIM, m->normal) - dot(t->centre, m->normal);
    m->approach = dot(t->mean + Q_MOMENTUM, m->normal) - dot(node + N_VELOCITY, m->normal);
    m->lanes &= m->distance > 0;
    UNROLL (k, CORNERS)
        n->inner[k] |= k == corner ? (mask){0} : m->lanes;
    n->mirror_count++;
}

/* The lanes in which a row has an image. It has none if it only stands in for a missing neighbour,
 * or lies beyond the plane, as it can where the wall bends away. */
INLINE mask has_image(const neighbours *n, const mirror *m, int row)
{
    const vec *offset = n->offsets[row];
    return row == n->rows - 1
               ? m->lanes
               : m->lanes & ~is_zero(offset) & (dot(offset, m->normal) < m->distance);
}

/* One component of a row, or of its image if there is a mirror. */
INLINE vec difference_of(const neighbours *n, const mirror *m, int row, int v)
{
    const vec *own = n->differences[row];
    if (m == NULL || v < Q_MOMENTUM || v >= Q_ENERGY)
        return own[v];
    const vec approach = m->approach + dot(own + Q_MOMENTUM, m->normal);
    return own[v] -
           choose(has_image(n, m, row), 2 * approach * m->normal[v - Q_MOMENTUM], splat(0));
}

/* Of several components at once, whose sums then overlap. */
INLINE void add_right_sides(const mirror *m, int first, int count, const vec weighted[][DIM],
                            neighbours *n)
{
    vec slopes[Q_A][DIM];
    UNROLL (k, count * DIM)
        slopes[k / DIM][k % DIM] = m == NULL ? splat(0) : n->slopes[first + k / DIM][k % DIM];
    for (int row = 0; row < n->rows; row++) {
        UNROLL (k, count * DIM)
            slopes[k / DIM][k % DIM] +=
                weighted[row][k % DIM] * difference_of(n, m, row, first + k / DIM);
    }
    UNROLL (k, count * DIM)
        n->slopes[first + k / DIM][k % DIM] = slopes[k / DIM][k % DIM];
}

/* Adds the rows, or their images, to the normal equations. The slopes hold the right sides. */
INLINE void add_rows(const target *t, const mirror *m, vec matrix[SYMMETRIC], neighbours *n)
{
    vec weighted[HPRI_MAX_NEAR_ROWS + 1][DIM];
    for (int row = 0; row < n->rows; row++) {
        const vec *own = n->offsets[row];
        vec offset[DIM];
        UNROLL (i, DIM)
            offset[i] =
                m == NULL ? own[i]
                          : choose(has_image(n, m, row),
                                   own[i] + 2 * (m->distance - dot(own, m->normal)) * m->normal[i],
                                   splat(0));
        solve_lower(DIM, t->shape, offset);
        const vec root = row_weight(dot(offset, offset));
        UNROLL (i, DIM) {
            weighted[row][i] = root * root * offset[i];
            UNROLL (j, i + 1)
                matrix[i * (i + 1) / 2 + j] += weighted[row][i] * offset[j];
        }
    }
    int v = 0;
    if (t->medium != NULL) {
        add_right_sides(m, v, Q_A, (const vec(*)[DIM])weighted, n);
        v = Q_A;
    }
    for (; v < t->components; v++)
        add_right_sides(m, v, 1, (const vec(*)[DIM])weighted, n);
}

INLINE void fit_slopes(const target *t, neighbours *n)
{
    vec matrix[SYMMETRIC] = {0};
    mask kept[DIM];
    load_neighbours(t, n);
    n->mirror_count = 0;
    const hpr_state *state = t->state;
    const bool mirrored = t->medium != NULL && state->has_mirrors &&
                          t->recon->outermost[t->block] && !hpri_block_zone(state, t->block)->solid;
    for (int k = 0; k < CORNERS && mirrored; k++)
        find_mirror(t, k, n);
    add_rows(t, NULL, matrix, n);
    for (int k = 0; k < n->mirror_count; k++)
        add_rows(t, &n->mirrors[k], matrix, n);
    cholesky(DIM, DROP_PIVOT, matrix, kept);
    for (int v = 0; v < t->components; v++) {
        solve_lower(DIM, matrix, n->slopes[v]);
        solve_upper(DIM, matrix, n->slopes[v]);
    }
}

/* Widens the reach towards each face to that of the rows, or of their images. */
INLINE void extend_reach(const neighbours *n, const mirror *m, int first, int size,
                         vec changes[][CORNERS], vec reach[CORNERS])
{
    for (int row = 0; row < n->rows - (m == NULL); row++) {
        vec along[CORNERS] = {0};
        UNROLL (v, size) {
            UNROLL (k, CORNERS)
                along[k] += changes[v][k] * difference_of(n, m, row, first + v);
        }
        UNROLL (k, CORNERS)
            reach[k] = vmax(reach[k], along[k]);
    }
}

/* The centroid of each face, in round coordinates. The corners sum to zero, except in a ring. */
INLINE void find_face_centres(const target *t, vec centres[COORDINATES])
{
    vec sum[DIM] = {0};
    for (int k = 0; k < COORDINATES && is_revolved(t->setup->mesh); k++)
        sum[k % DIM] += t->corners[k];
    UNROLL (k, COORDINATES)
        centres[k] = (sum[k % DIM] - t->corners[k]) * (1.0 / DIM);
}

/* The factor for a quantity's `count` components, by their changes towards some places. */
INLINE vec bound_factor(const neighbours *n, const vec places[COORDINATES], bool bounds_all,
                        int first, int count)
{
    vec changes[DISTORTIONS][CORNERS], size[CORNERS] = {0}, reach[CORNERS] = {0};
    UNROLL (v, count) {
        UNROLL (k, CORNERS) {
            changes[v][k] = dot(n->slopes[first + v], places + k * DIM);
            size[k] += changes[v][k] * changes[v][k];
        }
    }
    extend_reach(n, NULL, first, count, changes, reach);
    for (int k = 0; k < n->mirror_count && count == DIM && first == Q_MOMENTUM; k++)
        extend_reach(n, &n->mirrors[k], Q_MOMENTUM, DIM, changes, reach);
    vec slack = splat(TINY), factor = splat(1);
    UNROLL (k, CORNERS)
        slack += contour_slack * size[k];
    UNROLL (k, CORNERS)
        factor = choose(n->inner[k] | -(int64_t)bounds_all,
                        vmin(factor, (reach[k] + slack) / (size[k] + slack)), factor);
    return factor;
}

/* What is limited on its own must keep its range in the whole cell, so it is bounded at the corners
 * instead of the faces. */
void hpri_limit(const target *t, vec nodal[][NODES])
{
    neighbours n;
    vec x[NODES][DIM], centres[COORDINATES];
    fit_slopes(t, &n);
    find_face_centres(t, centres);
    for (int node = 0; node < NODES; node++)
        node_position(&t->setup->element, node, t->corners, x[node]);
    for (int v = 0; v < t->components;) {
        const hpri_shape shape = t->medium ? hpri_variable_at(t->medium, v)->shape : HPRI_NUMBER;
        const bool alone = v >= t->waving;
        const vec factor = shape == HPRI_TENSOR ? bound_factor(&n, centres, false, v, DISTORTIONS)
                           : shape == HPRI_VECTOR
                               ? bound_factor(&n, centres, false, v, DIM)
                               : bound_factor(&n, alone ? t->corners : centres, alone, v, 1);
        for (const int end = v + hpri_shape_size(DIM, shape); v < end; v++) {
            UNROLL (node, NODES)
                nodal[v][node] = factor * dot(n.slopes[v], x[node]);
        }
    }
}
