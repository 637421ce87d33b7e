/* Integrates the flux over a block of space-time faces.
 *
 * The nodes move on straight lines, and both cells' predictions are evaluated at the same physical
 * points of the surface that they sweep. The rule is exact for the volume swept, so a uniform flow
 * stays uniform. */
#include "update/per_degree/traces.h"

hpri_kernel HPRI_PER_DEGREE(hpri_face_kernel);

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

/* |[v] . n| / c + |[rho]| / rho. Between two materials the traction takes the density's place. */
INLINE vec relative_jump(const face_block *b, const trace sides[2], const vec normal[DIM])
{
    const vec *left = sides[0].fields, *right = sides[1].fields;
    const vec speed = vmax(sides[0].speed, sides[1].speed);
    const vec velocity = vabs(dot(left + F_V, normal) - dot(right + F_V, normal)) / speed;
    if (!b->on_boundary)
        return velocity + vabs(left[F_RHO] - right[F_RHO]) /
                              vmax(vmax(left[F_RHO], right[F_RHO]), splat(TINY));
    vec stress = splat(0), stiffness = splat(TINY);
    for (int s = 0; s < 2; s++) {
        vec traction[DIM];
        traction_of(sides[s].medium->model, 1, 0, sides[s].fields, normal, traction);
        stress = dot(traction, normal) - stress;
        stiffness = vmax(stiffness, sides[s].fields[F_RHO] * sides[s].speed * sides[s].speed);
    }
    return velocity + vabs(stress) / stiffness;
}

/* What tells DG of a shock. The limiter needs the largest relative jump. The viscosity needs the
 * mean of |[v]|^2, but not where two sides may slide or part: at an interface or a crack. */
INLINE vec measure_jump(const hpri_update_job *job, const face_block *b, const trace traces[][2],
                        const vec normal[DIM])
{
    vec result = splat(0);
    for (int p = 0; p < SIDE_POINTS && job->scheme->shocks == HPRI_LIMITED_AT_JUMPS; p++)
        result = vmax(result, relative_jump(b, traces[p], normal));
    if (job->scheme->shocks != HPRI_VISCOUS_SHOCKS || b->on_boundary)
        return result;
    for (int p = 0; p < SIDE_POINTS; p++) {
        vec v[DIM];
        UNROLL (i, DIM)
            v[i] = traces[p][1].fields[F_V + i] - traces[p][0].fields[F_V + i];
        result += job->rule->weights[p] * dot(v, v);
    }
    const mask cracked = cracked_points(traces[0][0].medium, traces[0][0].fields) |
                         cracked_points(traces[0][1].medium, traces[0][1].fields);
    return choose(cracked, splat(0), result);
}

INLINE hpri_fault integrate(const hpri_update_job *job, const face_block *b, bool by_point,
                            int points, face_sums *sums)
{
    const hpri_element *element = &job->setup->element;
    const int size = b->on_boundary ? spill_index(job) + BOUNDARY_TAIL
                     : by_point     ? spill_index(job)
                                    : imbalance_index(job);
    const moving_side motion = motion_of(b, job->dt);
    const int last = time_count(element) - 1;
    const bool corrects_hoop = DIM == 2 && points == SIDE_POINTS && job->scheme->corrects_hoop;
    sums->jump = splat(0);
    sums->hoop_pressures[0] = sums->hoop_pressures[1] = sums->weight = splat(0);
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
                at[p].standing[i] = by_point ? sums->standing[p * DIM + i] : splat(0);
        }
        HPRI_CHECK(b->on_boundary ? hpri_boundary_fluxes(job, &b->boundary, t, at, traces, results)
                                  : hpri_interior_fluxes(job, points, at, traces, results));
        for (int p = 0; p < points; p++) {
            vec *result = results[p], *total = sums->totals[by_point ? p : 0];
            const vec weight =
                element->time_weights[t] * job->rule->weights[p] * shape.area * at[p].girth;
            if (corrects_hoop)
                hpri_add_hoop_pressures(b, &at[p], traces[p], result, weight, sums);
            const bool first = t == 0 && (by_point || p == 0);
            for (int k = 0; k < size; k++)
                total[k] = first ? weight * result[k] : total[k] + weight * result[k];
        }
        if (t == last && b->joins_cells && by_point)
            sums->jump = measure_jump(job, b, (const trace(*)[2])traces, shape.normal);
        if (t == last && !b->on_boundary && !job->zone->solid)
            HPRI_CHECK(return_heat(job, b, &shape, by_point ? points : 1, sums));
    }
    if (corrects_hoop)
        hpri_store_hoop_pressures(job, b, sums);
    return HPRI_NO_FAULT;
}

static hpri_fault integrate_and_store(const hpri_update_job *job, const face_block *b)
{
    face_sums sums;
    if (job->by_point) {
        hpri_load_standing(job, b, &sums);
        HPRI_CHECK(integrate(job, b, true, SIDE_POINTS, &sums));
        hpri_settle(job, b, &sums);
    } else if (is_revolved(job->state->mesh)) {
        HPRI_CHECK(integrate(job, b, false, SIDE_POINTS, &sums));
    } else {
        HPRI_CHECK(integrate(job, b, false, FACE_POINTS, &sums));
    }
    hpri_store_faces(job, b, &sums);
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
    const hpri_face *faces = job->update->faces;
    face_block b;
    b.on_boundary = hpri_on_boundary(job);
    b.joins_cells = !b.on_boundary || job->run->partner >= 0;
    block_items(job->run->first, job->run->end, block, b.faces);
    bool due = job->pass == 0 || hpri_has_layers(job);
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
        prefetch_front(job->update->results, job->face_stride, b.faces[lane] + LANES,
                       job->face_results * job->stride);
    UNROLL (j, DIM) {
        int32_t nodes[LANES];
        UNROLL (lane, LANES)
            nodes[lane] = faces[b.faces[lane]].nodes[j];
        gather(job->nodes, NODE_STRIDE, nodes, 2 * DIM, b.nodes[j]);
    }
    b.side_count = 1 + b.joins_cells;
    for (int s = 0; s < b.side_count; s++)
        HPRI_CHECK(load_side(job, s, &b));
    if (b.on_boundary)
        HPRI_CHECK(hpri_load_boundary(job, b.faces, b.sides[0].cells, &b.boundary));
    if (b.on_boundary && !job->zone->solid && any(lanes_with(&b.boundary, HPRI_LOOKS_INSIDE)))
        look_inside(&b);
    return integrate_and_store(job, &b);
}
