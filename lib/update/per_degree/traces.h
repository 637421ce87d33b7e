/* The points of a block of moving faces, and both cells' predictions there. */
#ifndef HPRI_UPDATE_TRACES_H
#define HPRI_UPDATE_TRACES_H

#include "update/per_degree/face_block.h"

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
            relative[i] = job->dt * (b->nodes[j][N_VELOCITY + i] - side->head[P_VELOCITY + i]);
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
    const hpri_element *element = &predictor->setup->element;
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
static inline void look_inside(face_block *b)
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

/* Fills the geometry of the faces' points at time node t. */
INLINE void place_points(const hpri_update_job *job, const moving_side *motion,
                         const side_shape *shape, int t, int points, face_point *at)
{
    const double fraction = job->setup->element.time_nodes[t];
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

#endif
