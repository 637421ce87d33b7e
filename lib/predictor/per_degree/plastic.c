/* Plastic flow in a block of cells, and its work.
 *
 * A yielding solid is first strained elastically from the start of the step, and then returned to
 * its yield surface. That happens at the quadrature points, and the change is projected. The flow
 * stress has the temperature and the pressure of the start. That is done for the earliest and the
 * latest time that is wanted, and the change is interpolated to those between. */
#include "predictor/per_degree/evolution.h"

#include "simplex/simd_galerkin.h"

enum { FLOWING = DISTORTIONS + 1 };

/* The integral over each cell of values at the quadrature points. */
static vec integral(const evolution *e, const vec values[CELL_POINTS])
{
    vec sum = splat(0);
    for (int p = 0; p < CELL_POINTS; p++)
        sum += e->galerkin->weights[p] * values[p] *
               (e->revolved ? girth_at(e->cells.record, e->galerkin->points[p]) : splat(1));
    return choose(e->cells.live, sum * simplex_of(e->cells.record).volume, splat(0));
}

/* Which of the relaxing components is the k-th that flows: those of A, then the plastic strain. */
INLINE int flowing(const evolution *e, int k)
{
    return k < DISTORTIONS ? k : HPRI_VARIABLES(DIM, e->model) - Q_A;
}

/* The nodes of that component at time node t, or at the end if t is beyond the last. */
INLINE vec *nodes_at(const evolution *e, workspace *w, int t, int k)
{
    return t < times_of(e) ? relaxing_field(e, &w->slices[t], flowing(e, k))
                           : w->ends[flowing(e, k)];
}

INLINE double fraction_at(const evolution *e, int t)
{
    return t < times_of(e) ? e->element->time_nodes[t] : 1;
}

/* Finds the change that the flow up to time t makes, unless `flows` says that there is none. */
static hpri_fault flow(const evolution *e, int t, workspace *w, vec change[FLOWING][NODES],
                       bool *flows)
{
    const bool at_end = t == times_of(e);
    vec fields[MAX_FIELDS][CELL_POINTS], before[FLOWING][CELL_POINTS];
    vec times[CELL_POINTS], temperature[CELL_POINTS], works[CELL_POINTS];
    to_points(e->galerkin, w->slices[t - at_end].fields[F_RHO], fields[F_RHO]);
    UNROLL (p, CELL_POINTS) {
        fields[F_RHO][p] =
            vmax(fields[F_RHO][p], HPRI_LEAST_DENSITY * e->cells.record[COORDINATES]);
        times[p] = splat(fraction_at(e, t) * e->predictor->dt);
        temperature[p] = splat(0);
    }
    if (hpri_strength_needs(e->material)) {
        to_points(e->galerkin, w->start.temperature, temperature);
        to_points(e->galerkin, w->start.fields[F_P], fields[F_P]);
    }
    for (int k = 0; k < FLOWING; k++) {
        to_points(e->galerkin, nodes_at(e, w, t, k), before[k]);
        UNROLL (p, CELL_POINTS)
            fields[field_of(e->model, Q_A + flowing(e, k))][p] = before[k][p];
    }
    HPRI_CHECK(
        hpri_return_to_yield(e->material, CELL_POINTS, times, temperature, (vec *)fields, works));
    if (at_end)
        w->plastic_work = integral(e, works);
    mask flowed = {0};
    UNROLL (p, CELL_POINTS)
        flowed |=
            fields[field_of(e->model, Q_A + flowing(e, DISTORTIONS))][p] != before[DISTORTIONS][p];
    *flows = any(flowed);
    for (int k = 0; k < FLOWING && *flows; k++) {
        const vec *after = fields[field_of(e->model, Q_A + flowing(e, k))];
        UNROLL (p, CELL_POINTS)
            before[k][p] = choose(flowed, after[p] - before[k][p], splat(0));
        to_nodes(e->galerkin, before[k], change[k]);
    }
    return HPRI_NO_FAULT;
}

hpri_fault hpri_yield(const evolution *e, int first, bool to_end, workspace *w)
{
    const int last = times_of(e) - 1 + to_end, sources[2] = {first, last};
    vec changes[2][FLOWING][NODES];
    bool flows[2] = {false, false};
    for (int s = 0; s < 1 + (last > first); s++)
        HPRI_CHECK(flow(e, sources[s], w, changes[s], &flows[s]));
    for (int s = 0; s < 2; s++) {
        const double own = fraction_at(e, sources[s]), other = fraction_at(e, sources[1 - s]);
        for (int t = first; t <= last && flows[s]; t++) {
            const double share = t == sources[s] ? 1 : (fraction_at(e, t) - other) / (own - other);
            for (int k = 0; k < FLOWING && share != 0; k++) {
                vec *values = nodes_at(e, w, t, k);
                UNROLL (node, NODES)
                    values[node] += share * changes[s][k][node];
            }
        }
    }
    return HPRI_NO_FAULT;
}

/* Per unit volume it is sigma : (A^-1 change). */
vec hpri_relaxation_work(const evolution *e, const slice *s, const vec change[][NODES])
{
    vec nodal[NODES], at[CELL_POINTS];
    for (int node = 0; node < NODES; node++) {
        vec a[DIM * DIM], c[DIM * DIM], sum = splat(0);
        UNROLL (k, DIM * DIM)
            a[k] = s->fields[F_A + k][node];
        const vec determinant = vmax(cofactors(a, c), splat(TINY));
        UNROLL (k, DIM * DIM) {
            UNROLL (j, DIM)
                sum += s->fields[F_SIGMA + sym(k % DIM, j)][node] * c[k] *
                       change[k - k % DIM + j][node];
        }
        nodal[node] = sum / determinant;
        if (DIM == 2)
            nodal[node] +=
                s->sigma33[node] * change[4][node] / vmax(s->fields[F_A + 4][node], splat(TINY));
    }
    to_points(e->galerkin, nodal, at);
    return choose(e->failed, splat(0), integral(e, at));
}
