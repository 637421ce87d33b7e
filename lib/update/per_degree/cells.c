/* The new averages of a block of cells.
 *
 * Mass, momentum, energy and scalars change by their fluxes. A and rho J are the prediction's own
 * mean over the new cell, less the fluctuations at its faces. That equals the finite volume update
 * to the order of the scheme, and needs neither a volume integral nor the stiff terms. With DG the
 * averages are found in the same way, and galerkin.c then adds the rest of each polynomial. */
#include "update/per_degree/cell_update.h"

hpri_kernel HPRI_PER_DEGREE(hpri_cell_kernel);

/* The step was chosen from estimates. It is rejected if a volume changes by this many times the
 * limit. */
static const double volume_margin = 1.5;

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
            (index >= mesh->interior_count && hpri_has_spills(job)))
            return true;
    }
    return false;
}

/* The faces on side k, and +1 where the cell is their first. */
INLINE vec find_faces(const hpr_mesh *mesh, const cell_update *c, int k, int32_t faces[LANES])
{
    mask first;
    UNROLL (lane, LANES) {
        const int32_t side = c->old.cells[lane] * CORNERS + k;
        faces[lane] = mesh->side_faces[side];
        first[lane] = mesh->face_sides[2 * (ptrdiff_t)faces[lane]] - side;
    }
    return choose(first == 0, splat(1), splat(-1));
}

INLINE vec outflow_of(const vec *result, vec sign, int v)
{
    return v < Q_A ? sign * result[v] : result[jump_index(v)] - sign * result[jump_index(v) + 1];
}

INLINE void sum_faces(const hpri_update_job *job, cell_update *c)
{
    UNROLL (k, CORNERS) {
        int32_t faces[LANES];
        vec result[MAX_RESULT];
        const vec sign = find_faces(job->state->mesh, c, k, faces);
        gather(hpri_results(job), job->face_stride, faces, imbalance_index(job), result);
        UNROLL (v, Q_A)
            c->outflow[v] += outflow_of(result, sign, v);
        c->sweep += result[R_SPEED];
        for (int v = Q_A; v < job->variables; v++)
            c->outflow[v] += outflow_of(result, sign, v);
    }
}

/* The same with DG, which keeps each point's part, in the cell's own order of the points. */
static void sum_face_points(const hpri_update_job *job, cell_update *c)
{
    const hpri_galerkin *galerkin = &job->predictor->recon->galerkin;
    c->jumped = (mask){0};
    for (int k = 0; k < CORNERS; k++) {
        int32_t faces[LANES];
        const uint8_t *orders[LANES];
        const vec sign = find_faces(job->state->mesh, c, k, faces);
        c->jumped |= gather_flags(job->update->jumped, faces);
        UNROLL (lane, LANES)
            orders[lane] = galerkin->face_point[hpri_face_order(
                k, job->update->faces[faces[lane]].corners[sign[lane] < 0])];
        for (int p = 0; p < SIDE_POINTS; p++) {
            const double *rows[LANES];
            vec result[MAX_RESULT];
            UNROLL (lane, LANES)
                rows[lane] = hpri_result(job, faces[lane], orders[lane][p]);
            HPRI_ASSUME(job->variables >= Q_A);
            gather_rows(rows, imbalance_index(job), result);
            c->sweep += result[R_SPEED];
            UNROLL (v, Q_A)
                c->outflow[v] += c->point_outflow[v][k * SIDE_POINTS + p] =
                    outflow_of(result, sign, v);
            for (int v = Q_A; v < job->variables; v++)
                c->outflow[v] += c->point_outflow[v][k * SIDE_POINTS + p] =
                    outflow_of(result, sign, v);
        }
    }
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

/* The means of the prediction's basis over the true cell, at a fraction of the step: over its ring,
 * or its simplex. Returns the volume of that. */
static vec moved_means(const hpri_update_job *job, const cell_update *c, double fraction,
                       bool over_ring, vec means[NODES])
{
    vec corners[COORDINATES], places[COORDINATES];
    UNROLL (k, COORDINATES)
        corners[k] = fraction * c->shifts[k / DIM][k % DIM] + (k / DIM == k % DIM + 1 ? 1.0 : 0.0);
    corners_at(job, c, fraction, places);
    basis_means(&job->predictor->recon->element, corners, DIM == 2 && over_ring ? places : NULL,
                means);
    return c->shape.volume * (DIM_FACTORIAL * simplex_of(corners).volume) *
           (over_ring ? girth_at_centroid(places) : splat(1));
}

INLINE mask demoted_lanes(const hpri_update_job *job, const cell_update *c)
{
    return job->pass > 0 ? gather_flags(job->update->demoted, c->old.cells) : (mask){0};
}

/* In the plane, only the pressures of the fluxes push a cell. That keeps the circulation around
 * each node, so no vortex can grow from noise. A ring needs the same of its hoop stress, which
 * therefore gets the mean excess of those pressures over the cell's own. */
static vec mean_excess(const hpri_update_job *job, const cell_update *c)
{
    vec sum = splat(0);
    for (int k = 0; k < CORNERS; k++) {
        int32_t faces[LANES];
        const vec sign = find_faces(job->state->mesh, c, k, faces);
        UNROLL (lane, LANES)
            sum[lane] += job->update->excesses[faces[lane]][sign[lane] < 0];
    }
    return sum * (1.0 / CORNERS);
}

static hpri_fault subtract_hoop_force(const hpri_update_job *job, cell_update *c)
{
    const mask demoted = demoted_lanes(job, c);
    const vec excess = hpri_has_excesses(job) ? mean_excess(job, c) : splat(0);
    trace constant;
    if (any(demoted))
        HPRI_CHECK(hpri_predict_constant(job->predictor, c->medium, c->old.record + COORDINATES,
                                         &constant));
    for (int t = 0; t < times_of(job); t++) {
        vec means[NODES];
        moved_means(job, c, job->predictor->recon->element.time_nodes[t], false, means);
        vec stress = interpolate(means, hoops_at(job, c, t)) + excess;
        if (any(demoted))
            stress = choose(demoted, constant.fields[F_P] - constant.sigma33, stress);
        c->outflow[Q_MOMENTUM] -= hoop_weight(job, c, t) * stress;
    }
    return HPRI_NO_FAULT;
}

static void subtract_sources(const hpri_update_job *job, cell_update *c)
{
    const hpri_element *element = &job->predictor->recon->element;
    vec sums[DIM + 1] = {0};
    for (int t = 0; t < times_of(job); t++) {
        vec means[NODES];
        const vec volume =
            moved_means(job, c, element->time_nodes[t], is_revolved(job->state->mesh), means);
        UNROLL (k, DIM + 1)
            sums[k] += element->time_weights[t] * volume *
                       interpolate(means, sources_at(job, c, t) + k * NODES);
    }
    UNROLL (k, DIM + 1)
        c->outflow[Q_MOMENTUM + k] -= sums[k];
    store_lanes(choose(c->old.live, sums[DIM], splat(0)),
                job->update->powers + (ptrdiff_t)c->block * HPRI_MAX_LANES);
}

static hpri_fault update_relaxing(const hpri_update_job *job, vec rate, cell_update *c)
{
    const hpr_mesh *mesh = job->state->mesh;
    const mask demoted = demoted_lanes(job, c);
    const mask constant_lanes = demoted | gather_flags(job->predictor->failed, c->old.cells);
    vec *q = c->next.record + COORDINATES, means[NODES];
    trace constant;
    moved_means(job, c, 1, is_revolved(mesh), means);
    if (any(demoted))
        HPRI_CHECK(hpri_predict_constant(job->predictor, c->medium, c->old.record + COORDINATES,
                                         &constant));
    for (int v = Q_A; v < c->medium->coupled; v++) {
        q[v] = interpolate(means, ends_of(job, c) + (v - Q_A) * NODES);
        if (any(demoted))
            q[v] = choose(demoted, constant.fields[field_of(c->medium->model, v)], q[v]);
        q[v] -= rate * c->outflow[v];
    }
    if (is_revolved(mesh) && any(constant_lanes)) { /* their prediction lacks the hoop strain */
        const vec *old = c->old.record + COORDINATES;
        const vec strain = 2 * M_PI * job->predictor->dt * old[Q_MOMENTUM] /
                           (old[Q_RHO] * girth_at_centroid(c->old.record));
        q[Q_A + 4] = choose(constant_lanes, q[Q_A + 4] * vexp(-strain), q[Q_A + 4]);
    }
    return HPRI_NO_FAULT;
}

/* Judges what needs no closure, and puts the old record in the lanes that fail. */
INLINE void screen(const hpri_update_job *job, cell_update *c)
{
    const vec *q = c->next.record + COORDINATES;
    give_verdict(~all_finite(COORDINATES + job->variables, c->next.record), HPRI_NOT_FINITE,
                 &c->verdict);
    give_verdict(~(q[Q_RHO] > 0), HPRI_NO_DENSITY, &c->verdict);
    if (c->medium->model != HPRI_INVISCID)
        give_verdict(~(distortion_determinant(q + Q_A) > 0), HPRI_NO_DETERMINANT, &c->verdict);
    if (!job->update->fallback)
        give_verdict(gather_flags(job->predictor->failed, c->old.cells), HPRI_NOT_PREDICTED,
                     &c->verdict);
    for (int k = 0; k < COORDINATES + job->variables && any(c->verdict); k++)
        c->next.record[k] = choose(c->verdict != HPRI_VALID, c->old.record[k], c->next.record[k]);
}

/* The plastic work is the shear energy that this takes away. */
static hpri_fault relax_after_transport(const hpri_update_job *job, const cell_update *c, vec *q)
{
    const hpri_medium *medium = c->medium;
    const bool counts = hpri_has_plastic_work(job->zone);
    vec fields[MAX_FIELDS], before[HPRI_THERMO], after[HPRI_THERMO];
    fields_from_conserved(medium, q, fields);
    if (counts)
        HPRI_CHECK(hpri_potential_apply(medium->material->potential, 0, 1, fields, before));
    HPRI_CHECK(hpri_relax_point(medium->material, medium->model, job->predictor->dt, fields));
    for (int v = Q_A; v < medium->coupled; v++)
        q[v] = fields[field_of(medium->model, v)];
    if (!counts)
        return HPRI_NO_FAULT;
    HPRI_CHECK(hpri_potential_apply(medium->material->potential, 0, 1, fields, after));
    const vec lost = before[HPRI_T_SHEAR_ENERGY] - after[HPRI_T_SHEAR_ENERGY];
    store_lanes(choose(c->old.live, c->volume * q[Q_RHO] * lost, splat(0)),
                job->predictor->plastic_work + (ptrdiff_t)c->block * HPRI_MAX_LANES);
    return HPRI_NO_FAULT;
}

/* From the live components to all of a record's, with det A = rho / rho0. */
INLINE hpri_fault complete_record(const hpri_update_job *job, const cell_update *c, vec *q)
{
    const hpri_medium *medium = c->medium;
    const vec nu = q[Q_RHO] * (1 / medium->material->potential->rho0);
    if (medium->model == HPRI_INVISCID) {
        const vec stretch = vcbrt(nu);
        for (int v = medium->variables - 1; v >= Q_A; v--)
            q[v + DISTORTIONS] = q[v];
        UNROLL (k, DISTORTIONS)
            q[Q_A + k] = on_diagonal(k) ? stretch : splat(0);
        return HPRI_NO_FAULT;
    }
    restore_determinant(nu, q + Q_A);
    if (job->predictor->splitting) {
        HPRI_CHECK(relax_after_transport(job, c, q));
        restore_determinant(nu, q + Q_A);
    }
    return HPRI_NO_FAULT;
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
            prefetch(hpri_results(job), job->face_stride, mesh->side_faces[side]);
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
    if (c->medium->model != HPRI_INVISCID || job->galerkin || hpri_has_sources(job->predictor) ||
        is_revolved(state->mesh))
        find_shifts(job->predictor->dt, c);
    c->sweep = splat(0);
    for (int v = 0; v < job->variables; v++)
        c->outflow[v] = splat(0);
    if (DEGREE > 0 && job->galerkin)
        sum_face_points(job, c);
    else
        sum_faces(job, c);
    if (hpri_has_sources(job->predictor))
        subtract_sources(job, c);
}

/* Finds the new volumes, and judges them and the length of the step. */
INLINE void judge_motion(const hpri_update_job *job, cell_update *c)
{
    const hpr_mesh *mesh = job->state->mesh;
    const vec area = simplex_of(c->next.record).volume;
    const vec before = c->first_volume = c->shape.volume * mean_girth(mesh, c->old.record);
    const vec after = area * mean_girth(mesh, c->next.record), sweep_rate = c->sweep / before;
    c->volume = choose(after > 0, after, before);
    c->verdict = (mask){0};
    give_verdict(~(area > 0), HPRI_INVERTED, &c->verdict);
    for (int k = 0; k < CORNERS && is_revolved(mesh); k++)
        give_verdict(c->next.record[k * DIM] < 0, HPRI_CROSSES_AXIS, &c->verdict);
    give_verdict(vabs(after - before) > volume_margin * job->update->max_volume_change * before,
                 HPRI_VOLUME_JUMP, &c->verdict);
    give_verdict(job->predictor->dt * sweep_rate >
                     hpri_most_sweeps(job->update, DIM, job->galerkin),
                 HPRI_TOO_FAST, &c->verdict);
    /* Where two methods meet, the rates are those that would strain DG as much. */
    const bool beside_galerkin = job->predictor->recon->is_galerkin && !job->galerkin;
    job->update->sweep_rates[c->block] =
        max_lane(sweep_rate) * hpri_step_ratio(job->update, beside_galerkin);
}

hpri_fault HPRI_PER_DEGREE(hpri_cell_kernel)(const void *data, int32_t block)
{
    const hpr_state *state = ((const hpri_update_job *)data)->state;
    const hpri_update_job own = hpri_zone_job(data, hpri_block_zone(state, block)), *job = &own;
    const double dt = job->predictor->dt;
    if (job->pass > 0 && !is_due(job, block))
        return HPRI_NO_FAULT;
    cell_update c;
    begin(job, block, &c);
    if (DEGREE > 0 && job->galerkin)
        prefetch_predictions(job->predictor, c.medium, c.old.cells);
    if (is_revolved(state->mesh))
        HPRI_CHECK(subtract_hoop_force(job, &c));
    judge_motion(job, &c);
    const vec per_volume = 1 / c.volume, lost = c.first_volume - c.volume;
    const vec *old = c.old.record + COORDINATES;
    vec *q = c.next.record + COORDINATES;
    UNROLL (v, Q_A)
        q[v] = old[v] + (old[v] * lost - dt * c.outflow[v]) * per_volume;
    for (int v = c.medium->coupled; v < c.medium->variables; v++)
        q[v] = old[v] + (old[v] * lost - dt * c.outflow[v]) * per_volume;
    if (c.medium->model != HPRI_INVISCID)
        HPRI_CHECK(update_relaxing(job, dt * per_volume, &c));
    screen(job, &c);
    if (DEGREE > 0 && job->galerkin) {
        prefetch_inputs(job, block + 1 < state->blocks ? block + 1 : block);
        hpri_advance_polynomials(job, &c);
    }
    for (int lane = 0; lane < LANES && job->predictor->recon->is_galerkin && !job->galerkin; lane++)
        job->update->next.polynomials.trust[c.old.cells[lane]] = HPRI_LOST;
    HPRI_CHECK(complete_record(job, &c, q));
    if (hpri_has_damage(c.medium->material))
        HPRI_CHECK(hpri_spall(c.medium, cracked_cells(c.medium, old), q));
    scatter(job->update->next.records, state->stride, c.old.cells,
            COORDINATES + job->zone->whole.variables, c.next.record);
    return hpri_inspect(state, &c.next, c.verdict, block, &job->update->next);
}
