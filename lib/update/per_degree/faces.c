/* Integrates the flux over a block of space-time faces.
 *
 * The nodes move on straight lines, and both cells' predictions are evaluated at the same physical
 * points of the surface that they sweep. The rule is exact for the volume swept, so a uniform flow
 * stays uniform.
 *
 * Polynomials cannot in general be in equilibrium without some jump of traction at the faces. An
 * upwind flux would dissipate that jump for ever, and a loaded solid would creep. So with DG each
 * point of a solid's faces remembers the standing jump s, which follows the actual jump j as
 * ds/dt = (j - s) / tau, and the flux sees only j - s. That is a spring in series with the flux's
 * dashpot: it stores no more energy than it was given, so the scheme stays stable. */
#include "simplex/simd_galerkin.h"
#include "update/simd_boundary.h"

hpri_kernel HPRI_PER_DEGREE(hpri_face_kernel);

/* tau is the time in which a wave runs this many times the size of the face. */
static const double standing_crossings = 4;

/* Above this |dv . n| / c + |d rho| / rho, a jump is taken for a shock. */
static const double shock_jump = 0.05;

/* An excess counts up to this part of rho c^2. More would take a cold gas's heat at a shock. */
static const double largest_excess = 0.01;

enum { STANDING = HPRI_STANDING_STRIDE(DIM, DEGREE) };

typedef struct {
    int32_t cells[LANES];
    const hpri_medium *medium; /* of all those cells */
    vec head[P_HEAD];
    /* Each node of the face in the cell's reference coordinates: at first, and its change. */
    vec start[DIM][DIM], shift[DIM][DIM];
    mask demoted;
    trace constant; /* if any is */
} face_side;

typedef struct {
    int32_t faces[LANES];
    bool on_boundary;
    int side_count; /* at an open side the second, if any, is the same cell further in */
    vec nodes[DIM][NODE_STRIDE];
    face_side sides[2];
    boundary_block boundary;
} face_block;

INLINE hpri_fault load_side(const hpri_update_job *job, int s, face_block *b)
{
    const hpri_face *faces = job->update->faces;
    face_side *side = &b->sides[s];
    side->medium = hpri_cell_medium(job->state, side->cells[0]);
    gather(job->predictor->records, job->predictor->stride, side->cells, P_SHEAR_SPEED + 1,
           side->head);
    UNROLL (j, DIM) {
        vec relative[DIM];
        mask corner;
        UNROLL (lane, LANES)
            corner[lane] = faces[b->faces[lane]].corners[s][j];
        UNROLL (i, DIM)
            relative[i] =
                job->predictor->dt * (b->nodes[j][N_VELOCITY + i] - side->head[P_VELOCITY + i]);
        UNROLL (r, DIM) {
            side->start[j][r] = choose(corner == r + 1, splat(1), splat(0));
            side->shift[j][r] = dot(side->head + P_GRADIENTS + r * DIM, relative);
        }
    }
    side->demoted = job->pass > 0 ? gather_flags(job->update->demoted, side->cells) : (mask){0};
    return any(side->demoted) ? predict_cells(job, side->cells, &side->constant) : HPRI_NO_FAULT;
}

enum { TRACE_BYTES = sizeof(trace), TRACE_VECTORS = TRACE_BYTES / sizeof(vec) };
_Static_assert(TRACE_BYTES % sizeof(vec) == 0, "traces lie a whole number of vectors apart");

/* One side's prediction at the points of time node t. */
INLINE void evaluate_side(const hpri_update_job *job, const face_side *side, int s, int t,
                          int points, trace traces[][2])
{
    const hpr_predictor *predictor = job->predictor;
    const hpri_element *element = &predictor->recon->element;
    const int count = side->medium->fields;
    vec nodal[HPRI_PAD(MAX_FIELDS * NODES)], bases[SIDE_POINTS][NODES];
    gather(predictor->records + P_HEAD + t * hpri_time_stride(side->medium, NODES),
           predictor->stride, side->cells, count * NODES, nodal);
    UNROLL (p, points) {
        vec xi[DIM] = {0};
        UNROLL (k, DIM * DIM) {
            const int j = k / DIM, r = k % DIM;
            xi[r] += job->rule->points[p][j] *
                     (side->start[j][r] + element->time_nodes[t] * side->shift[j][r]);
        }
        lagrange_basis(xi, bases[p]);
        traces[p][s].medium = side->medium;
        traces[p][s].speed = side->head[P_SPEED];
        traces[p][s].shear_speed = side->head[P_SHEAR_SPEED];
    }
    interpolate_fields(points, (const vec(*)[NODES])bases, count, (const vec(*)[NODES])nodal,
                       2 * TRACE_VECTORS, traces[0][s].fields);
    for (int p = 0; p < points && any(side->demoted); p++) {
        trace *own = &traces[p][s];
        for (int f = 0; f < count; f++)
            own->fields[f] = choose(side->demoted, side->constant.fields[f], own->fields[f]);
        own->speed = choose(side->demoted, side->constant.speed, own->speed);
        own->shear_speed = choose(side->demoted, side->constant.shear_speed, own->shear_speed);
    }
}

INLINE moving_side motion_of(const face_block *b, double dt)
{
    moving_side motion = {.dt = dt};
    UNROLL (k, DIM * DIM) {
        motion.ends[k / DIM][k % DIM] = b->nodes[k / DIM][N_POSITION + k % DIM];
        motion.velocities[k / DIM][k % DIM] = b->nodes[k / DIM][N_VELOCITY + k % DIM];
    }
    return motion;
}

/* Makes the second side the first, with the face moved along its normal to the cell's centroid. A
 * flow that varies only along the face is the same there, which it is not in the cell's average. */
static void look_inside(face_block *b)
{
    face_side *inner = &b->sides[1];
    const moving_side motion = motion_of(b, 0);
    const side_shape shape = moving_side_at(&motion, 1, false);
    vec across[DIM], steepest = splat(0), sum = splat(0); /* slopes of barycentric coordinates */
    *inner = b->sides[0];
    UNROLL (r, DIM) {
        across[r] = dot(inner->head + P_GRADIENTS + r * DIM, shape.normal);
        sum += across[r];
    }
    /* The coordinate of the opposite corner is that which is 0 at all the face's nodes. */
    vec total = splat(0);
    UNROLL (r, DIM) {
        vec used = splat(0);
        UNROLL (j, DIM)
            used += inner->start[j][r];
        steepest += (1 - used) * across[r];
        total += used;
    }
    steepest = vabs(choose(total == DIM, sum, steepest)) + TINY;
    UNROLL (k, DIM * DIM)
        inner->start[k / DIM][k % DIM] -= across[k % DIM] / (CORNERS * steepest);
    b->side_count = 2;
}

/* The results of the faces, or with DG of each of their points. */
typedef struct {
    vec totals[SIDE_POINTS][MAX_RESULT];
    vec standing[STANDING];
    vec area;                            /* of the simplex, at the last time node */
    vec girths[SIDE_POINTS], mean_girth; /* likewise */
    mask jumped;                         /* likewise */
    vec excesses[2], weight;             /* their integrals, and that of 1 */
} face_sums;

INLINE mask jumps(const hpri_update_job *job, const face_block *b, const trace sides[2],
                  const vec normal[DIM])
{
    const vec *left = sides[0].fields, *right = sides[1].fields;
    const vec speed = vmax(sides[0].speed, sides[1].speed), rho = vmax(left[F_RHO], right[F_RHO]);
    const vec closing = dot(left + F_V, normal) - dot(right + F_V, normal);
    mask jumped =
        vabs(closing) * rho + vabs(left[F_RHO] - right[F_RHO]) * speed > shock_jump * rho * speed;
    if (hpri_yields(sides[0].medium->material))
        jumped |= hpri_plastic_shock(job, (const int32_t *[]){b->sides[0].cells, b->sides[1].cells},
                                     sides, normal);
    return jumped &
           ~(cracked_points(sides[0].medium, left) | cracked_points(sides[1].medium, right));
}

/* The same at an interface, where the traction takes the place of the density. */
static mask jumps_between(const trace sides[2], const vec normal[DIM])
{
    vec closing = splat(0), stress = splat(0), speed = splat(0), stiffness = splat(0);
    for (int s = 0; s < 2; s++) {
        vec traction[DIM];
        traction_of(sides[s].medium->model, 1, 0, sides[s].fields, normal, traction);
        closing = dot(sides[s].fields + F_V, normal) - closing;
        stress = dot(traction, normal) - stress;
        speed = vmax(speed, sides[s].speed);
        stiffness = vmax(stiffness, sides[s].fields[F_RHO] * sides[s].speed * sides[s].speed);
    }
    return vabs(closing) * stiffness + vabs(stress) * speed > shock_jump * stiffness * speed;
}

/* Adds the heat that a fluid's steep expansions send back. Few faces have any. */
INLINE hpri_fault return_heat(const hpri_update_job *job, const face_block *b,
                              const side_shape *shape, int points, face_sums *sums)
{
    const face_side *s = b->sides;
    const vec parting =
        dot(s[1].head + P_VELOCITY, shape->normal) - dot(s[0].head + P_VELOCITY, shape->normal);
    const vec beyond = parting - STEEP_EXPANSION * vmax(s[0].head[P_SPEED], s[1].head[P_SPEED]);
    if (!any(beyond > 0))
        return HPRI_NO_FAULT;
    vec power;
    HPRI_CHECK(hpri_returned_heat(job, s[0].cells, s[1].cells,
                                  positive_part(beyond) * shape->area * sums->mean_girth, &power));
    for (int p = 0; p < points; p++)
        sums->totals[p][Q_ENERGY] +=
            (points > 1 ? job->rule->weights[p] * sums->girths[p] / (sums->mean_girth + TINY)
                        : splat(1)) *
            power;
    return HPRI_NO_FAULT;
}

/* Adds the pressure that a point's flux passes on, less that of each side. */
INLINE void add_excesses(const face_block *b, const face_point *at, const trace sides[2],
                         const vec *result, vec weight, face_sums *sums)
{
    for (int s = 0; s < (b->on_boundary ? 1 : 2); s++) {
        const vec *f = sides[s].fields;
        vec traction[DIM];
        traction_of(sides[s].medium->model, 1, 0, f, at->normal, traction);
        const vec excess = dot(result + Q_MOMENTUM, at->normal) + dot(traction, at->normal) -
                           result[Q_RHO] * dot(f + F_V, at->normal);
        const vec most = largest_excess * positive_part(f[F_RHO]) * sides[s].speed * sides[s].speed;
        sums->excesses[s] += weight * vmin(vmax(excess, -most), most);
    }
    sums->weight += weight;
}

static void store_excesses(const hpri_update_job *job, const face_block *b, const face_sums *sums)
{
    UNROLL (s, 2) {
        const vec mean = sums->excesses[s] / (sums->weight + TINY);
        UNROLL (lane, LANES)
            job->update->excesses[b->faces[lane]][s] = mean[lane];
    }
}

/* Fills the geometry of the faces' points at time node t. */
INLINE void place_points(const hpri_update_job *job, const moving_side *motion,
                         const side_shape *shape, int t, int points, face_point *at)
{
    const double fraction = job->predictor->recon->element.time_nodes[t];
    UNROLL (p, points) {
        const double *barycentric = job->rule->points[p];
        side_shape own = *shape;
        at[p].girth = splat(1);
        at[p].axis_nearness = splat(0);
        if (points == SIDE_POINTS && is_revolved(job->state->mesh)) {
            own = revolve_side(motion, own, fraction, TIMES == 1,
                               barycentric[0] * motion->ends[0][0] +
                                   barycentric[1] * motion->ends[1][0],
                               barycentric[0] * motion->velocities[0][0] +
                                   barycentric[1] * motion->velocities[1][0]);
            at[p].girth = own.area / shape->area;
            at[p].axis_nearness = nearness_to_axis(at[p].girth, shape->area);
        }
        at[p].area = own.area;
        at[p].speed = sweep_speed(motion, &own, barycentric);
        memcpy(at[p].normal, own.normal, sizeof own.normal);
    }
}

INLINE hpri_fault integrate(const hpri_update_job *job, const face_block *b, bool galerkin,
                            int points, face_sums *sums)
{
    const hpri_element *element = &job->predictor->recon->element;
    const int size = b->on_boundary ? spill_index(job) + BOUNDARY_TAIL
                     : galerkin     ? spill_index(job)
                                    : imbalance_index(job);
    const moving_side motion = motion_of(b, job->predictor->dt);
    const int last = time_count(element) - 1;
    const bool has_excesses = DIM == 2 && points == SIDE_POINTS && hpri_has_excesses(job);
    sums->excesses[0] = sums->excesses[1] = sums->weight = splat(0);
    for (int t = 0; t <= last; t++) {
        trace traces[SIDE_POINTS][2];
        face_point at[SIDE_POINTS];
        vec results[SIDE_POINTS][MAX_RESULT];
        for (int s = 0; s < b->side_count; s++)
            evaluate_side(job, &b->sides[s], s, t, points, traces);
        const side_shape shape = moving_side_at(&motion, element->time_nodes[t], TIMES == 1);
        sums->area = shape.area;
        sums->mean_girth = splat(0);
        place_points(job, &motion, &shape, t, points, at);
        UNROLL (p, points) {
            sums->girths[p] = at[p].girth;
            sums->mean_girth += job->rule->weights[p] * at[p].girth;
            UNROLL (i, DIM)
                at[p].standing[i] = galerkin ? sums->standing[p * DIM + i] : splat(0);
        }
        if (b->on_boundary)
            HPRI_CHECK(hpri_boundary_fluxes(job, &b->boundary, t, at, traces, results));
        for (int p = 0; p < points; p++) {
            vec *result = results[b->on_boundary ? p : 0], *total = sums->totals[galerkin ? p : 0];
            if (!b->on_boundary)
                HPRI_CHECK(hpri_riemann_flux(job, &at[p], traces[p], result));
            if (galerkin && t == last && !b->on_boundary)
                sums->jumped |= jumps(job, b, traces[p], shape.normal);
            if (galerkin && t == last && job->run->partner >= 0)
                sums->jumped |= jumps_between(traces[p], shape.normal);
            const vec weight =
                element->time_weights[t] * job->rule->weights[p] * shape.area * at[p].girth;
            if (has_excesses)
                add_excesses(b, &at[p], traces[p], result, weight, sums);
            const bool first = t == 0 && (galerkin || p == 0);
            for (int k = 0; k < size; k++)
                total[k] = first ? weight * result[k] : total[k] + weight * result[k];
        }
        if (t == last && !b->on_boundary && !job->zone->solid)
            HPRI_CHECK(return_heat(job, b, &shape, galerkin ? points : 1, sums));
    }
    if (has_excesses)
        store_excesses(job, b, sums);
    return HPRI_NO_FAULT;
}

static void store_reports(const hpri_update_job *job, const face_block *b, const face_sums *sums)
{
    const vec area = sums->area * sums->mean_girth + TINY;
    vec totals[BOUNDARY_TAIL - REPORT] = {0};
    for (int p = 0; p < job->face_results; p++) {
        UNROLL (k, BOUNDARY_TAIL - REPORT)
            totals[k] += sums->totals[p][spill_index(job) + REPORT + k];
    }
    UNROLL (k, HPRI_REPORTS)
        totals[k] /= area;
    for (int lane = 0; lane < LANES; lane++) {
        hpri_report *report = &job->update->reports[b->boundary.index[lane]];
        double *measures = job->update->transfers[b->boundary.index[lane]] + HPRI_MEASURES;
        report->area = area[lane];
        UNROLL (k, HPRI_REPORTS)
            report->means[k] = totals[k][lane];
        UNROLL (k, HPRI_MEASURE_COUNT)
            measures[k] = totals[MEASURES - REPORT + k][lane];
    }
}

static hpri_fault integrate_whole(const hpri_update_job *job, const face_block *b)
{
    face_sums sums;
    HPRI_CHECK(is_revolved(job->state->mesh) ? integrate(job, b, false, SIDE_POINTS, &sums)
                                             : integrate(job, b, false, FACE_POINTS, &sums));
    if (b->on_boundary)
        store_reports(job, b, &sums);
    scatter(hpri_results(job), job->face_stride, b->faces, imbalance_index(job), sums.totals[0]);
    for (int k = 0; k < LANES * SPILL && b->on_boundary; k++) {
        const ptrdiff_t side = job->state->mesh->face_sides[2 * (ptrdiff_t)b->faces[k / SPILL]];
        job->update->spills[side * SPILL + k % SPILL] =
            sums.totals[0][spill_index(job) + k % SPILL][k / SPILL];
    }
    return HPRI_NO_FAULT;
}

/* Moves the standing jumps towards the actual ones. Those of a shock do not stand. */
static void settle(const hpri_update_job *job, const face_block *b, face_sums *sums)
{
    const vec size = DIM == 2 ? sums->area : vsqrt(sums->area);
    const vec speed = vmax(b->sides[0].head[P_SPEED], b->sides[b->side_count - 1].head[P_SPEED]);
    const vec rate = job->predictor->dt * speed / (standing_crossings * size * sums->area);
    for (int p = 0; p < SIDE_POINTS; p++) {
        const vec *imbalance = sums->totals[p] + imbalance_index(job),
                  share = rate / (job->rule->weights[p] * sums->girths[p] + TINY);
        UNROLL (i, DIM) {
            vec *standing = &sums->standing[p * DIM + i];
            *standing = choose(sums->jumped, splat(0), *standing + share * imbalance[i]);
        }
    }
    scatter(job->update->next.polynomials.standing, STANDING, b->faces, SIDE_POINTS * DIM,
            sums->standing);
}

/* At an interface, finite volumes take the sum of the points. */
static void store_points(const hpri_update_job *job, const face_block *b, face_sums *sums)
{
    if (b->on_boundary)
        store_reports(job, b, sums);
    for (int p = job->face_results; p < SIDE_POINTS; p++) {
        for (int k = 0; k < imbalance_index(job); k++)
            sums->totals[0][k] += sums->totals[p][k];
    }
    for (int p = 0; p < job->face_results; p++)
        scatter(hpri_result(job, 0, p), job->face_stride, b->faces, imbalance_index(job),
                sums->totals[p]);
    UNROLL (lane, LANES)
        job->update->jumped[b->faces[lane]] = sums->jumped[lane] != 0;
    for (int lane = 0; lane < LANES && b->on_boundary; lane++) {
        double *spills = hpri_point_spills(job, b->faces[lane]);
        const int first = spill_index(job);
        for (int p = 0; p < SIDE_POINTS; p++) {
            UNROLL (k, SPILL)
                spills[p * SPILL + k] = sums->totals[p][first + k][lane];
        }
    }
}

/* Whether the faces have standing jumps. A fluid keeps a copy of those of a solid that it meets. */
INLINE bool has_standing(const hpri_update_job *job)
{
    const int32_t partner = job->run->partner;
    return job->predictor->recon->is_galerkin &&
           (job->zone->solid || (partner >= 0 && job->state->makeup.zones[partner].solid));
}

static hpri_fault integrate_at_points(const hpri_update_job *job, const face_block *b)
{
    const hpri_polynomials *old = &job->state->cells.polynomials;
    face_sums sums;
    sums.jumped = (mask){0};
    if (has_standing(job) && old->has_standing && old->degree == DEGREE)
        gather(old->standing, STANDING, b->faces, SIDE_POINTS * DIM, sums.standing);
    else
        memset(sums.standing, 0, sizeof sums.standing);
    HPRI_CHECK(integrate(job, b, true, SIDE_POINTS, &sums));
    if (has_standing(job))
        settle(job, b, &sums);
    store_points(job, b, &sums);
    return HPRI_NO_FAULT;
}

/* Faces come in the order of their cells, so only the later of the two may be new to the cache. */
INLINE void prefetch_new_cells(const hpri_update_job *job, int32_t block)
{
    const hpr_predictor *predictor = job->predictor;
    const int size = hpri_prediction_size(predictor, &job->zone->live);
    int32_t faces[LANES], last = -1;
    block_items(job->run->first, job->run->end, block, faces);
    for (int lane = 0; lane < LANES; lane++) {
        const int32_t *cells = job->update->faces[faces[lane]].cells;
        const int32_t cell = cells[0] > cells[1] ? cells[0] : cells[1];
        if (cell != last)
            prefetch_front(predictor->records, predictor->stride, cell, size);
        last = cell;
    }
}

hpri_fault HPRI_PER_DEGREE(hpri_face_kernel)(const void *data, int32_t block)
{
    const hpri_update_job *job = data;
    const hpr_mesh *mesh = job->state->mesh;
    const hpri_face *faces = job->update->faces;
    face_block b;
    b.on_boundary = job->run->first >= mesh->interior_count;
    block_items(job->run->first, job->run->end, block, b.faces);
    bool due = job->pass == 0 || (b.on_boundary && hpri_has_spills(job));
    UNROLL (lane, LANES) {
        UNROLL (s, 2) {
            b.sides[s].cells[lane] = faces[b.faces[lane]].cells[s];
            due = due || job->update->demoted[b.sides[s].cells[lane]] == job->pass;
        }
    }
    if (!due)
        return HPRI_NO_FAULT;
    prefetch_new_cells(job, block + 1);
    UNROLL (lane, LANES)
        prefetch_front(hpri_results(job), job->face_stride, b.faces[lane] + LANES,
                       job->face_results * job->stride);
    UNROLL (j, DIM) {
        int32_t nodes[LANES];
        UNROLL (lane, LANES)
            nodes[lane] = faces[b.faces[lane]].nodes[j];
        gather(job->nodes, NODE_STRIDE, nodes, 2 * DIM, b.nodes[j]);
    }
    b.side_count = b.on_boundary && job->run->partner < 0 ? 1 : 2;
    for (int s = 0; s < b.side_count; s++)
        HPRI_CHECK(load_side(job, s, &b));
    if (b.on_boundary)
        HPRI_CHECK(hpri_load_boundary(job, b.faces, b.sides[0].cells, &b.boundary));
    if (b.on_boundary && !job->zone->solid && any(lanes_with(&b.boundary, HPRI_LOOKS_INSIDE)))
        look_inside(&b);
    return job->galerkin || job->run->partner >= 0 ? integrate_at_points(job, &b)
                                                   : integrate_whole(job, &b);
}
