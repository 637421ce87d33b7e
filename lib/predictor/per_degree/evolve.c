/* Solves q = w + dt T (rates + relaxation) at the time nodes of a block of cells.
 *
 * Each Picard iteration takes the rates from the one before, and gains one order. sweep.c then adds
 * relaxation, or plastic.c plastic flow. */
#include "predictor/per_degree/evolution.h"

hpri_kernel HPRI_PER_DEGREE(hpri_predictor_kernel);

INLINE void guard_density(evolution *e, slice *s)
{
    const vec mean = e->cells.record[COORDINATES + Q_RHO];
    UNROLL (node, NODES) {
        const mask valid = s->fields[F_RHO][node] > HPRI_LEAST_DENSITY * mean;
        s->fields[F_RHO][node] = choose(valid, s->fields[F_RHO][node], mean);
        e->failed |= ~valid;
    }
}

/* The last closure also finds the wave speeds, and judges the result. */
static hpri_fault close_slice(evolution *e, slice *s, int with)
{
    const bool last = with & HPRI_WITH_SPEED;
    vec thermo[HPRI_THERMO][NODES];
    with |= hpri_relaxation_needs(e->material);
    HPRI_CHECK(hpri_close(e->material, e->model, with, NODES, (vec *)s->fields, (vec *)thermo));
    if (DIM == 2 && e->model != HPRI_INVISCID)
        memcpy(s->sigma33, thermo[HPRI_T_SIGMA33], sizeof s->sigma33);
    if ((with & HPRI_WITH_TEMPERATURE) || e->model == HPRI_HEAT)
        memcpy(s->temperature, thermo[HPRI_T_TEMPERATURE], sizeof s->temperature);
    for (int node = 0; node < NODES && last; node++) {
        e->failed |= ~(thermo[HPRI_T_SOUND2][node] > 0);
        e->head[P_SPEED] = vmax(thermo[HPRI_T_SPEED2][node], e->head[P_SPEED]);
        e->head[P_SHEAR_SPEED] = vmax(thermo[HPRI_T_STIFFNESS][node], e->head[P_SHEAR_SPEED]);
    }
    return HPRI_NO_FAULT;
}

static hpri_fault find_rates(const evolution *e, const slice *s, int t, rates *r)
{
    hpri_rates(e, s, r);
    if (e->revolved)
        hpri_add_ring_rates(e, s, t < 0 ? 0 : e->element->time_nodes[t], r);
    if (!hpri_has_sources(e->predictor))
        return HPRI_NO_FAULT;
    vec sources[DIM + 1][NODES];
    HPRI_CHECK(hpri_sources(e, s, t, sources));
    for (int node = 0; node < NODES; node++) {
        UNROLL (i, DIM)
            r->variables[Q_MOMENTUM + i][node] += e->predictor->dt * sources[i][node];
        r->variables[Q_ENERGY][node] +=
            e->predictor->dt * s->fields[F_RHO][node] * sources[DIM][node];
    }
    return HPRI_NO_FAULT;
}

/* The nodes of one quantity: result = start + the weighted sum of some rates. */
INLINE void integrate(int terms, const double *weights, const vec *start, const vec *const *change,
                      vec *result)
{
    UNROLL (node, NODES) {
        vec sum = start[node];
        UNROLL (r, terms)
            sum += weights[r] * change[r][node];
        result[node] = sum;
    }
}

/* Sets time node t from the first `terms` rates. */
INLINE void advance_with(evolution *e, int terms, const double *row, int t, workspace *w)
{
    double weights[TIMES];
    memcpy(weights, row, (size_t)terms * sizeof *row);
    slice *s = &w->slices[t];
    for (int v = 0; v < e->medium->variables + (e->curved ? DIM : 0); v++) {
        const int drift = v - e->medium->variables, field = field_of(e->model, v);
        const vec *change[TIMES];
        UNROLL (r, terms)
            change[r] = drift < 0 ? w->change[r].variables[v] : w->change[r].drift[drift];
        integrate(terms, weights, drift < 0 ? w->start.fields[field] : w->start.drift[drift],
                  change, drift < 0 ? s->fields[field] : s->drift[drift]);
    }
    guard_density(e, s);
}

static void advance(evolution *e, int terms, const double *row, int t, workspace *w)
{
    if (terms == 1 || TIMES == 1)
        advance_with(e, 1, row, t, w);
    else if (terms == 2 || TIMES == 2)
        advance_with(e, TIMES < 2 ? 1 : 2, row, t, w);
    else
        advance_with(e, TIMES, row, t, w);
}

INLINE int iterations(const evolution *e)
{
    return e->model == HPRI_INVISCID ? e->scheme->inviscid_iterations : e->scheme->iterations;
}

/* The second iteration needs the rates only to first order in time. Unless they are stiff, those at
 * the start and at the last time node give that, so the first iteration leaves out the others. A
 * gravity that varies is not known at the start. */
INLINE bool takes_chord(const evolution *e)
{
    return TIMES > 1 && !relaxes(e) && e->predictor->gravity_function == NULL;
}

static hpri_fault advance_by_chord(evolution *e, workspace *w)
{
    const int last = times_of(e) - 1;
    const double *nodes = e->element->time_nodes;
    HPRI_CHECK(find_rates(e, &w->slices[last], last, &w->change[TIMES > 1]));
    for (int t = 0; t <= last; t++) {
        double later = 0;
        for (int r = 0; r <= last; r++)
            later += e->element->free_integral[t][r] * nodes[r] / nodes[last];
        advance(e, 2, (const double[]){nodes[t] - later, later}, t, w);
    }
    return HPRI_NO_FAULT;
}

/* Gives the time nodes from `first` on their new values, but for relaxation. */
static hpri_fault transport(evolution *e, int iteration, int first, workspace *w)
{
    const hpri_element *element = e->element;
    const int times = times_of(e);
    if (iteration == 1 && takes_chord(e))
        return advance_by_chord(e, w);
    if (iteration == 0)
        HPRI_CHECK(find_rates(e, &w->start, -1, &w->change[0]));
    for (int t = 0; t < times && iteration > 0; t++)
        HPRI_CHECK(find_rates(e, &w->slices[t], t, &w->change[t]));
    for (int t = first; t < times; t++) {
        if (iteration == 0)
            advance(e, 1, &element->time_nodes[t], t, w);
        else
            advance(e, times, relaxes(e) ? element->integral[t] : element->free_integral[t], t, w);
    }
    return HPRI_NO_FAULT;
}

/* Before an iteration, notes the velocity that its rates will see. */
static void note_straining(const evolution *e, int iteration, workspace *w)
{
    const int last = times_of(e) - 1;
    const double middle = 0.5 / e->element->time_nodes[last];
    for (int i = 0; i < DIM; i++) {
        const vec *start = w->start.fields[F_V + i], *latest = w->slices[last].fields[F_V + i];
        UNROLL (node, NODES)
            w->straining[i][node] = iteration == 1 && takes_chord(e)
                                        ? start[node] + middle * (latest[node] - start[node])
                                        : time_mean(e, w, F_V + i, node);
    }
}

/* The faces see the velocity of the last iteration, and its rates saw that of the one before. In a
 * body at rest the two differ by a little, the same in every step, since the faces hold each
 * polynomial in equilibrium. So the ends get the strain of that difference, which would otherwise
 * add up to a false stress. */
static hpri_fault find_ends(const evolution *e, workspace *w)
{
    HPRI_CHECK(hpri_find_ends(e, w));
    if (!holds_load(e))
        return HPRI_NO_FAULT;
    vec rest[DIM][NODES];
    for (int i = 0; i < DIM; i++) {
        UNROLL (node, NODES)
            rest[i][node] = time_mean(e, w, F_V + i, node) - w->straining[i][node];
    }
    hpri_add_strain(e, &w->change[TIMES > 1], (const vec(*)[NODES])rest, w->ends);
    return HPRI_NO_FAULT;
}

static hpri_fault iterate(evolution *e, int iteration, workspace *w)
{
    const bool last = iteration == iterations(e) - 1;
    const int times = times_of(e), first = iteration == 0 && takes_chord(e) ? times - 1 : 0;
    if (last && holds_load(e))
        note_straining(e, iteration, w);
    HPRI_CHECK(transport(e, iteration, first, w));
    if (relaxes(e))
        HPRI_CHECK(hpri_sweep(e, iteration == 0, w));
    for (int t = 0; t < times && last && e->curved; t++) {
        hpri_straighten(e, &w->slices[t]);
        guard_density(e, &w->slices[t]);
    }
    if (last && yields(e))
        HPRI_CHECK(find_ends(e, w));
    if (yields(e))
        HPRI_CHECK(hpri_yield(e, first, last, w));
    for (int t = first; t < times; t++)
        HPRI_CHECK(close_slice(e, &w->slices[t], last ? HPRI_WITH_SPEED : 0));
    return HPRI_NO_FAULT;
}

static hpri_fault begin(const hpr_predictor *predictor, int32_t block, evolution *e, slice *start)
{
    const hpr_recon *recon = predictor->recon;
    e->predictor = predictor;
    e->block = block;
    e->element = &predictor->setup->element;
    e->galerkin = &predictor->setup->galerkin;
    e->scheme = hpri_block_scheme(predictor->setup, block);
    e->zone = hpri_block_zone(predictor->state, block);
    e->medium = &e->zone->live;
    e->material = e->medium->material;
    e->model = e->medium->model;
    e->relaxing = e->medium->coupled - Q_A;
    e->revolved = is_revolved(predictor->state->mesh);
    e->curved = DEGREE > 0 && predictor->frame == HPR_FRAME_ISOPARAMETRIC;
    e->failed = (mask){0};
    load_live(predictor->state, block, e->medium, &e->cells);
    const simplex s = simplex_of(e->cells.record);
    UNROLL (k, DIM * DIM)
        e->head[P_GRADIENTS + k] = s.gradient[1 + k / DIM][k % DIM];
    mean_velocity(e->cells.record, e->head + P_VELOCITY);
    e->head[P_SPEED] = e->head[P_SHEAR_SPEED] = splat(0);

    const vec *values = (const vec *)recon->values + (ptrdiff_t)block * recon->components * NODES;
    for (int v = 0; v < e->medium->variables; v++) {
        UNROLL (node, NODES)
            start->fields[field_of(e->model, v)][node] = values[v * NODES + node];
    }
    prefetch_front(recon->values, LANES * recon->components * NODES, block + 1,
                   LANES * e->medium->variables * NODES);
    prefetch_predictions(predictor, e->medium, e->cells.cells);
    if (e->curved)
        memset(start->drift, 0, sizeof start->drift);
    guard_density(e, start);
    if (e->model != HPRI_INVISCID && e->material->removes_rotation)
        hpri_remove_rotation(NODES, (vec *)start->fields);
    return close_slice(e, start, hpri_strength_needs(e->material));
}

hpri_fault HPRI_PER_DEGREE(hpri_predictor_kernel)(const void *data, int32_t block)
{
    evolution e;
    workspace w;
    HPRI_CHECK(begin(data, block, &e, &w.start));
    for (int iteration = 0; iteration < iterations(&e); iteration++)
        HPRI_CHECK(iterate(&e, iteration, &w));
    e.head[P_SPEED] = vsqrt(e.head[P_SPEED]);
    /* A fluid that relaxes within the step has the impedance sqrt(rho mu / dt), whatever its cs. */
    e.head[P_SHEAR_SPEED] = shear_speed_of(
        e.head[P_SHEAR_SPEED] *
        lasting_part(e.predictor->state, block, HPRI_STRAIN_RELAXATION, e.predictor->dt));
    if (!yields(&e))
        HPRI_CHECK(find_ends(&e, &w));
    return hpri_store_prediction(&e, &w);
}
