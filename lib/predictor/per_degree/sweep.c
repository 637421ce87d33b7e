/* Adds relaxation to the time nodes of a block of cells, and finds the end of the step.
 *
 * Each iteration sweeps once over the time nodes, with a triangular part of T implicit in the
 * relaxation and the rest lagged. The relaxation term is only ever taken from the change that an
 * implicit solve makes: evaluating it would magnify round-off by dt / tau. */
#include "predictor/per_degree/evolution.h"

#include "simplex/simd_galerkin.h"

INLINE hpri_relaxation relaxation_of(const evolution *e, int k)
{
    return hpri_variable_at(e->medium, Q_A + k)->relaxation;
}

/* With DG, strain relaxes at the quadrature points if the relaxation time depends on the stress,
 * and the change is projected. Unlike relaxing at the nodes, that takes energy out of the
 * polynomial however that time varies. */
static hpri_fault relax_strain_at_points(const evolution *e, const vec *h, const vec *temperature,
                                         slice *s, vec *damping)
{
    const vec least = HPRI_LEAST_DENSITY * e->cells.record[COORDINATES + Q_RHO];
    vec fields[F_T][CELL_POINTS], before[DISTORTIONS][CELL_POINTS];
    vec steps[CELL_POINTS], temperatures[CELL_POINTS] = {0}, kept[CELL_POINTS];
    to_points(e->galerkin, s->fields[F_RHO], fields[F_RHO]);
    to_points(e->galerkin, h, steps);
    if (hpri_relaxation_needs(e->material))
        to_points(e->galerkin, temperature, temperatures);
    for (int k = 0; k < DISTORTIONS; k++)
        to_points(e->galerkin, s->fields[F_A + k], before[k]);
    memcpy(fields[F_A], before, sizeof before);
    UNROLL (p, CELL_POINTS) {
        fields[F_RHO][p] = vmax(fields[F_RHO][p], least);
        steps[p] = positive_part(steps[p]);
    }
    HPRI_CHECK(
        hpri_relax_strain(e->material, CELL_POINTS, steps, temperatures, (vec *)fields, kept));
    for (int k = 0; k < DISTORTIONS; k++) {
        vec change[NODES];
        UNROLL (p, CELL_POINTS)
            fields[F_A + k][p] -= before[k][p];
        to_nodes(e->galerkin, fields[F_A + k], change);
        UNROLL (node, NODES)
            s->fields[F_A + k][node] += change[node];
    }
    UNROLL (p, CELL_POINTS)
        kept[0] = vmin(kept[0], kept[p]);
    UNROLL (node, NODES)
        damping[node] = kept[0];
    return HPRI_NO_FAULT;
}

/* An implicit step of length h for each relaxation. */
static hpri_fault relax(const evolution *e, vec h[HPRI_RELAXATIONS][NODES], const vec *temperature,
                        slice *s, vec damping[HPRI_RELAXATIONS][NODES])
{
    if (e->model == HPRI_HEAT)
        hpri_relax_impulse(e->material, NODES, h[HPRI_HEAT_RELAXATION], temperature,
                           (vec *)s->fields, damping[HPRI_HEAT_RELAXATION]);
    if (e->scheme->relaxes_at_points && hpri_relaxes_by_stress(e->material))
        return relax_strain_at_points(e, h[HPRI_STRAIN_RELAXATION], temperature, s,
                                      damping[HPRI_STRAIN_RELAXATION]);
    return hpri_relax_strain(e->material, NODES, h[HPRI_STRAIN_RELAXATION], temperature,
                             (vec *)s->fields, damping[HPRI_STRAIN_RELAXATION]);
}

/* Adds some weighted relaxation terms of component k to its values. */
INLINE void add_terms(const workspace *w, int k, int terms, const double *weights,
                      vec values[NODES])
{
    for (int r = 0; r < terms; r++) {
        UNROLL (node, NODES)
            values[node] += weights[r] * w->relaxation[r][k][node];
    }
}

/* Adds the part of T that is not implicit, from the previous sweep's terms. */
static void add_lagged(const evolution *e, int t, workspace *w)
{
    double weights[TIMES];
    UNROLL (r, TIMES)
        weights[r] = e->element->integral[t][r] - e->element->later_sweep[t][r];
    for (int k = 0; k < e->relaxing; k++) {
        vec values[NODES], *field = relaxing_field(e, &w->slices[t], k);
        UNROLL (node, NODES)
            values[node] = field[node];
        add_terms(w, k, times_of(e), weights, values);
        UNROLL (node, NODES)
            field[node] = values[node];
    }
}

/* Adds relaxation to time node t, which holds the rest of its new value. */
static hpri_fault sweep_node(const evolution *e, bool first, int t, workspace *w)
{
    const double *implicit = first ? e->element->first_sweep[t] : e->element->later_sweep[t];
    slice *s = &w->slices[t];
    vec h[HPRI_RELAXATIONS][NODES];
    for (int k = 0; k < e->relaxing; k++) {
        vec values[NODES], *field = relaxing_field(e, s, k);
        UNROLL (node, NODES)
            values[node] = field[node];
        add_terms(w, k, t, implicit, values);
        UNROLL (node, NODES)
            field[node] = w->relaxation[t][k][node] = values[node];
    }
    UNROLL (k, HPRI_RELAXATIONS * NODES)
        h[k / NODES][k % NODES] = splat(implicit[t] * e->predictor->dt);
    HPRI_CHECK(relax(e, h, first ? w->start.temperature : s->temperature, s, w->damping));
    const double per_step = 1 / implicit[t];
    for (int k = 0; k < e->relaxing; k++) {
        const vec *values = relaxing_field(e, s, k);
        UNROLL (node, NODES)
            w->relaxation[t][k][node] = (values[node] - w->relaxation[t][k][node]) * per_step;
    }
    return HPRI_NO_FAULT;
}

hpri_fault hpri_sweep(const evolution *e, bool first, workspace *w)
{
    for (int t = 0; t < times_of(e) && !first && TIMES > 1; t++)
        add_lagged(e, t, w);
    for (int t = 0; t < times_of(e); t++)
        HPRI_CHECK(sweep_node(e, first, t, w));
    return HPRI_NO_FAULT;
}

/* The midpoint rule's end value would ring if relaxation is stiff. So a part of that term, from
 * none to all as it stiffens, is taken implicitly at the end instead. */
static hpri_fault midpoint_end(const evolution *e, workspace *w)
{
    slice *end = &w->start;
    vec h[HPRI_RELAXATIONS][NODES] = {0};
    for (int k = 0; k < e->relaxing; k++) {
        const hpri_relaxation law = relaxation_of(e, k);
        vec *values = relaxing_field(e, end, k);
        UNROLL (node, NODES) {
            values[node] = 2 * relaxing_field(e, &w->slices[0], k)[node] - values[node];
            if (relaxes(e)) {
                const vec part = 1 - w->damping[law][node];
                values[node] -= part * w->relaxation[0][k][node];
                h[law][node] = part * e->predictor->dt;
            }
        }
    }
    if (relaxes(e))
        HPRI_CHECK(relax(e, h, (yields(e) ? end : &w->slices[0])->temperature, end, w->damping));
    for (int k = 0; k < e->relaxing; k++)
        memcpy(w->ends[k], relaxing_field(e, end, k), sizeof w->ends[k]);
    return HPRI_NO_FAULT;
}

/* The integral of the last relaxation terms is one order better than the extrapolated end, unless
 * it is stiff. */
static void integrate_end(const evolution *e, int k, workspace *w)
{
    const vec *start = relaxing_field(e, &w->start, k), *damping = w->damping[relaxation_of(e, k)];
    vec sums[NODES];
    UNROLL (node, NODES)
        sums[node] = start[node] - w->ends[k][node];
    for (int t = 0; t < times_of(e); t++) {
        UNROLL (node, NODES)
            sums[node] += e->element->time_weights[t] *
                          (w->change[t].variables[Q_A + k][node] + w->relaxation[t][k][node]);
    }
    UNROLL (node, NODES)
        w->ends[k][node] += damping[node] * sums[node];
}

hpri_fault hpri_find_ends(const evolution *e, workspace *w)
{
    if (TIMES == 1)
        return midpoint_end(e, w);
    const double *weights = relaxes(e) ? e->element->time_end : e->element->free_end;
    for (int k = 0; k < e->relaxing; k++) {
        const vec *start = relaxing_field(e, &w->start, k);
        vec sums[NODES] = {0};
        for (int t = 0; t < times_of(e); t++) {
            const vec *values = relaxing_field(e, &w->slices[t], k);
            UNROLL (node, NODES)
                sums[node] += weights[t] * (values[node] - start[node]);
        }
        UNROLL (node, NODES)
            w->ends[k][node] = start[node] + sums[node];
        if (relaxes(e) && !e->curved)
            integrate_end(e, k, w);
    }
    return HPRI_NO_FAULT;
}
