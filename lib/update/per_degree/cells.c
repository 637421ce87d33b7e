/* The new averages of a block of cells.
 *
 * Mass, momentum, energy and scalars change by their fluxes; relaxing.c has the rest. With DG the
 * averages are found in the same way, and galerkin.c then adds the rest of each polynomial. */
#include "update/per_degree/cell_update.h"

hpri_kernel HPRI_PER_DEGREE(hpri_cell_kernel);

static bool is_due(const hpri_update_job *job, int32_t block)
{
    const hpr_mesh *mesh = job->state->mesh;
    int32_t cells[LANES];
    block_cells(mesh, block, cells);
    for (int k = 0; k < LANES * CORNERS; k++) {
        const int32_t index = mesh->side_faces[cells[k / CORNERS] * CORNERS + k % CORNERS];
        const hpri_face *face = &job->update->faces[index];
        if (job->update->demoted[face->cells[0]] == job->pass ||
            job->update->demoted[face->cells[1]] == job->pass ||
            (index >= mesh->interior_count &&
             hpri_boundary_has(job->boundary, hpri_layered_traits(job))))
            return true;
    }
    return false;
}

INLINE void find_shifts(double dt, cell_update *c)
{
    vec frame[DIM];
    mean_velocity(c->old.record, frame);
    UNROLL (k, CORNERS) {
        vec shift[DIM];
        UNROLL (i, DIM)
            shift[i] = dt * (c->nodes[k][N_VELOCITY + i] - frame[i]);
        UNROLL (r, DIM)
            c->shifts[k][r] = dot(c->shape.gradient[r + 1], shift);
    }
}

vec hpri_moved_means(const hpri_update_job *job, const cell_update *c, double fraction,
                     bool over_ring, vec means[NODES])
{
    vec corners[COORDINATES], places[COORDINATES];
    UNROLL (k, COORDINATES)
        corners[k] = fraction * c->shifts[k / DIM][k % DIM] + (k / DIM == k % DIM + 1 ? 1.0 : 0.0);
    corners_at(job, c, fraction, places);
    basis_means(&job->setup->element, corners, DIM == 2 && over_ring ? places : NULL, means);
    return c->shape.volume * (DIM_FACTORIAL * simplex_of(corners).volume) *
           (over_ring ? girth_at_centroid(places) : splat(1));
}

static void subtract_sources(const hpri_update_job *job, cell_update *c)
{
    const hpri_element *element = &job->setup->element;
    vec sums[DIM + 1] = {0};
    for (int t = 0; t < times_of(job); t++) {
        vec means[NODES];
        const vec volume =
            hpri_moved_means(job, c, element->time_nodes[t], is_revolved(job->state->mesh), means);
        UNROLL (k, DIM + 1)
            sums[k] += element->time_weights[t] * volume *
                       interpolate(means, sources_at(job, c, t) + k * NODES);
    }
    UNROLL (k, DIM + 1)
        c->outflow[Q_MOMENTUM + k] -= sums[k];
    store_lanes(choose(c->old.live, sums[DIM], splat(0)),
                job->update->powers + (ptrdiff_t)c->block * HPRI_MAX_LANES);
}

/* With DG a block reads more than the cache holds from the last pass. */
INLINE void prefetch_inputs(const hpri_update_job *job, int32_t block)
{
    const hpr_mesh *mesh = job->state->mesh;
    int32_t cells[LANES];
    block_cells(mesh, block, cells);
    for (int k = 0; k < LANES * CORNERS; k++) {
        const int32_t side = cells[k / CORNERS] * CORNERS + k % CORNERS,
                      twin = mesh->side_twins[side];
        if (twin < 0 || twin > side)
            prefetch(job->update->results, job->face_stride, mesh->side_faces[side]);
    }
}

/* Loads the cells and their nodes, and finds what leaves them. */
INLINE void begin(const hpri_update_job *job, int32_t block, cell_update *c)
{
    const hpr_state *state = job->state;
    c->block = block;
    c->medium = &job->zone->live;
    prefetch_front(job->predictor->ends, LANES * (state->live.coupled - Q_A) * NODES, block + 1,
                   LANES * (c->medium->coupled - Q_A) * NODES);
    load_live(state, block, c->medium, &c->old);
    prefetch_following(job->update->next.records, state->stride, c->old.cells);
    load_nodes(state->mesh, job->nodes, c->old.cells, 2 * DIM, c->nodes);
    c->shape = simplex_of(c->old.record);
    c->next.live = c->old.live;
    memcpy(c->next.cells, c->old.cells, sizeof c->old.cells);
    UNROLL (k, COORDINATES)
        c->next.record[k] = c->nodes[k / DIM][N_POSITION + k % DIM];
    if (c->medium->model != HPRI_INVISCID || job->scheme->galerkin ||
        hpri_has_sources(job->predictor) || is_revolved(state->mesh))
        find_shifts(job->dt, c);
    hpri_sum_outflow(job, c);
    if (hpri_has_sources(job->predictor))
        subtract_sources(job, c);
}

hpri_fault HPRI_PER_DEGREE(hpri_cell_kernel)(const void *data, int32_t block)
{
    const hpr_state *state = ((const hpri_update_job *)data)->state;
    const hpri_update_job own = hpri_zone_job(data, hpri_zone_of_block(state->mesh, block)),
                          *job = &own;
    const double dt = job->dt;
    if (job->pass > 0 && !is_due(job, block))
        return HPRI_NO_FAULT;
    cell_update c;
    begin(job, block, &c);
    if (DEGREE > 0 && job->scheme->galerkin)
        prefetch_predictions(job->predictor, c.medium, c.old.cells);
    if (is_revolved(state->mesh))
        HPRI_CHECK(hpri_subtract_hoop_force(job, &c));
    hpri_judge_motion(job, &c);
    const vec per_volume = 1 / c.volume, lost = c.first_volume - c.volume;
    const vec *old = c.old.record + COORDINATES;
    vec *q = c.next.record + COORDINATES;
    UNROLL (v, Q_A)
        q[v] = old[v] + (old[v] * lost - dt * c.outflow[v]) * per_volume;
    for (int v = c.medium->coupled; v < c.medium->variables; v++)
        q[v] = old[v] + (old[v] * lost - dt * c.outflow[v]) * per_volume;
    if (c.medium->model != HPRI_INVISCID)
        HPRI_CHECK(hpri_update_relaxing(job, dt * per_volume, &c));
    hpri_screen_cells(job, &c);
    if (DEGREE > 0 && job->scheme->galerkin) {
        prefetch_inputs(job, block + 1 < state->blocks ? block + 1 : block);
        hpri_advance_polynomials(job, &c);
    }
    for (int lane = 0; lane < LANES && job->setup->evolved_degree > 0 && !job->scheme->galerkin;
         lane++)
        job->update->next.polynomials.trust[c.old.cells[lane]] = HPRI_LOST;
    HPRI_CHECK(hpri_complete_record(job, &c, q));
    if (hpri_has_damage(c.medium->material))
        HPRI_CHECK(hpri_spall(c.medium, cracked_cells(c.medium, old), q));
    scatter(job->update->next.records, state->stride, c.old.cells,
            COORDINATES + job->zone->whole.variables, c.next.record);
    return hpri_inspect(state, &c.next, c.verdict, block, &job->update->next);
}
