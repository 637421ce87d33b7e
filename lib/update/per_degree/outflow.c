/* Adds up what leaves a block of cells through its faces. */
#include "update/per_degree/cell_update.h"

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
        gather(job->update->results, job->face_stride, faces, imbalance_index(job), result);
        UNROLL (v, Q_A)
            c->outflow[v] += outflow_of(result, sign, v);
        c->sweep += result[R_SPEED];
        for (int v = Q_A; v < job->variables; v++)
            c->outflow[v] += outflow_of(result, sign, v);
    }
}

/* The same, but it keeps each point's part, in the cell's own order of the points. */
static void sum_face_points(const hpri_update_job *job, cell_update *c)
{
    const hpri_galerkin *galerkin = &job->setup->galerkin;
    for (int k = 0; k < CORNERS; k++) {
        int32_t faces[LANES];
        const uint8_t *orders[LANES];
        const vec sign = find_faces(job->state->mesh, c, k, faces);
        UNROLL (lane, LANES)
            c->jumps[k][lane] = job->update->jumps[faces[lane]];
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

/* The jumps at the faces change A and rho J at the end of the step, after the prediction has
 * relaxed. So only the part that would last is added, or the stress and the heat flux of the new
 * state would be too high by the factor dt / tau. */
static void keep_lasting_parts(const hpri_update_job *job, cell_update *c)
{
    for (int v = Q_A; v < HPRI_VARIABLES(DIM, c->medium->model);) {
        const hpri_variable *row = hpri_model_variable(DIM, v);
        const vec part = lasting_part(job->state, c->block, row->relaxation, job->dt);
        const int end = v + hpri_shape_size(DIM, row->shape);
        for (; v < end && any(part < 1); v++) {
            c->outflow[v] *= part;
            for (int k = 0; k < CORNERS * SIDE_POINTS && DEGREE > 0 && job->by_point; k++)
                c->point_outflow[v][k] *= part;
        }
        v = end;
    }
}

void hpri_sum_outflow(const hpri_update_job *job, cell_update *c)
{
    c->sweep = splat(0);
    for (int v = 0; v < job->variables; v++)
        c->outflow[v] = splat(0);
    if (DEGREE > 0 && job->by_point)
        sum_face_points(job, c);
    else
        sum_faces(job, c);
    keep_lasting_parts(job, c);
}
