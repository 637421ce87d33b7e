/* Stores a block's prediction, and what the nodal solver and the update need of it. */
#include "predictor/per_degree/evolution.h"

static hpri_fault replace_failed(evolution *e, workspace *w)
{
    constant_prediction constant;
    HPRI_CHECK(
        hpri_predict_constant(e->predictor, e->medium, e->cells.record + COORDINATES, &constant));
    for (int node = 0; node < NODES; node++) {
        for (int f = 0; f < e->medium->fields; f++) {
            for (int t = 0; t < times_of(e); t++)
                w->slices[t].fields[f][node] =
                    choose(e->failed, constant.fields[f], w->slices[t].fields[f][node]);
        }
        for (int t = 0; t < times_of(e) && e->revolved && e->model != HPRI_INVISCID; t++)
            w->slices[t].sigma33[node] =
                choose(e->failed, constant.sigma33, w->slices[t].sigma33[node]);
        for (int k = 0; k < e->relaxing; k++)
            w->ends[k][node] =
                choose(e->failed, constant.fields[field_of(e->model, Q_A + k)], w->ends[k][node]);
    }
    e->head[P_SPEED] = choose(e->failed, constant.speed, e->head[P_SPEED]);
    e->head[P_SHEAR_SPEED] = choose(e->failed, constant.shear_speed, e->head[P_SHEAR_SPEED]);
    return HPRI_NO_FAULT;
}

static hpri_fault store_sources(const evolution *e, const workspace *w)
{
    vec(*stored)[DIM + 1][NODES] =
        (vec(*)[DIM + 1][NODES]) e->predictor->sources + (ptrdiff_t)e->block * TIMES;
    for (int t = 0; t < times_of(e); t++) {
        const slice *s = &w->slices[t];
        HPRI_CHECK(hpri_sources(e, s, t, stored[t]));
        for (int node = 0; node < NODES; node++) {
            stored[t][DIM][node] *= s->fields[F_RHO][node];
            UNROLL (i, DIM) {
                stored[t][i][node] *= s->fields[F_RHO][node];
                stored[t][DIM][node] += stored[t][i][node] * s->fields[F_V + i][node];
            }
        }
    }
    return HPRI_NO_FAULT;
}

static void store_hoops(const evolution *e, const workspace *w)
{
    vec *stored = (vec *)e->predictor->hoops + (ptrdiff_t)e->block * TIMES * NODES;
    for (int k = 0; k < times_of(e) * NODES; k++) {
        const slice *s = &w->slices[k / NODES];
        stored[k] = s->fields[F_P][k % NODES] -
                    (e->model == HPRI_INVISCID ? splat(0) : s->sigma33[k % NODES]);
    }
}

/* With splitting the update finds it instead. */
static void store_plastic_work(const evolution *e, const workspace *w)
{
    vec work = yields(e) ? choose(e->failed, splat(0), w->plastic_work) : splat(0);
    for (int t = 0; t < times_of(e) && relaxes(e) && hpri_relaxes(e->material); t++)
        work +=
            e->element->time_weights[t] * hpri_relaxation_work(e, &w->slices[t], w->relaxation[t]);
    store_lanes(work, e->predictor->plastic_work + (ptrdiff_t)e->block * HPRI_MAX_LANES);
}

/* A corner follows the material, so in the middle of the step it has left its place in the frame.
 * It takes the velocity of where it is then, or a body in rotation would swell. */
INLINE void follow_corners(const evolution *e, vec *corners)
{
    vec slopes[DIM][DIM]; /* of v, along each reference axis */
    UNROLL (k, DIM * DIM)
        slopes[k / DIM][k % DIM] =
            corners[(k / DIM + 1) * CORNER_VALUES + k % DIM] - corners[k % DIM];
    UNROLL (corner, CORNERS) {
        vec *velocity = corners + corner * CORNER_VALUES, shift[DIM];
        UNROLL (i, DIM)
            shift[i] = 0.5 * e->predictor->dt * (velocity[i] - e->head[P_VELOCITY + i]);
        UNROLL (r, DIM) {
            const vec xi = dot(e->head + P_GRADIENTS + r * DIM, shift);
            UNROLL (i, DIM)
                velocity[i] += xi * slopes[r][i];
        }
    }
}

static void store(const evolution *e, const workspace *w)
{
    const hpr_predictor *predictor = e->predictor;
    const int32_t *cells = e->cells.cells;
    scatter(predictor->records, predictor->stride, cells, P_SHEAR_SPEED + 1, e->head);
    for (int t = 0; t < times_of(e); t++)
        scatter(predictor->records + P_HEAD + t * hpri_time_stride(e->medium, NODES),
                predictor->stride, cells, e->medium->fields * NODES,
                (const vec *)w->slices[t].fields);
    const size_t ends = (size_t)e->relaxing * NODES;
    memcpy(hpri_block_ends(predictor, e->block, LANES), w->ends, ends * sizeof(vec));
    UNROLL (lane, LANES)
        predictor->failed[cells[lane]] = e->failed[lane] != 0;

    vec *values = (vec *)predictor->corners + (ptrdiff_t)e->block * NODAL_VALUES;
    values[V_RHO] = e->cells.record[COORDINATES + Q_RHO];
    values[V_SPEED] = e->head[P_SPEED];
    values[V_SHEAR_SPEED] = e->head[P_SHEAR_SPEED];
    UNROLL (corner, CORNERS) {
        const int node = hpri_corner_node(DIM, DEGREE, corner);
        vec *out = values + V_CORNERS + corner * CORNER_VALUES;
        UNROLL (i, DIM)
            out[i] = time_mean(e, w, F_V + i, node);
        UNROLL (k, SYMMETRIC)
            out[DIM + k] =
                (e->model == HPRI_INVISCID ? splat(0) : time_mean(e, w, F_SIGMA + k, node)) -
                (k < DIM ? time_mean(e, w, F_P, node) : splat(0));
    }
    follow_corners(e, values + V_CORNERS);
}

hpri_fault hpri_store_prediction(evolution *e, workspace *w)
{
    if (any(e->failed))
        HPRI_CHECK(replace_failed(e, w));
    if (hpri_has_sources(e->predictor))
        HPRI_CHECK(store_sources(e, w));
    if (e->revolved)
        store_hoops(e, w);
    if (hpri_has_plastic_work(e->zone))
        store_plastic_work(e, w);
    store(e, w);
    return HPRI_NO_FAULT;
}
