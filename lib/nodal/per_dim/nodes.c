/* Solves for the velocities of a block of nodes: first all as if they were inside, then those on
 * the boundary again.
 *
 * The material's velocity solves the system that the corners have summed, in the directions that
 * the walls leave free. The node's own velocity is that plus rezoning's, unless the host gives it.
 */
#include "nodal/per_dim/rezoning.h"

hpri_kernel HPRI_PER_DIM(hpri_node_kernel), HPRI_PER_DIM(hpri_boundary_node_kernel);

/* Moves the nodes of a record from the state's, and stores it. */
INLINE void finish(const hpri_nodal_job *job, const int32_t nodes[LANES], vec record[NODE_STRIDE])
{
    UNROLL (i, DIM)
        record[N_POSITION + i] += job->dt * record[N_VELOCITY + i];
    scatter(job->nodes, NODE_STRIDE, nodes, 2 * DIM, record);
}

INLINE void prefetch_corners(const hpri_nodal_job *job, int32_t block)
{
    const hpr_mesh *mesh = job->state->mesh;
    int32_t nodes[LANES];
    block_items(0, mesh->active_count, block, nodes);
    const int32_t end = mesh->corner_start[nodes[LANES - 1] + 1];
    for (int32_t c = mesh->corner_start[nodes[0]]; c < end; c++)
        prefetch(job->nodal->corners, job->stride, mesh->corners[c]);
}

hpri_fault HPRI_PER_DIM(hpri_node_kernel)(const void *data, int32_t block)
{
    const hpri_nodal_job *job = data;
    int32_t nodes[LANES];
    vec record[NODE_STRIDE], sums[K_PADDED], step[DIM], material[DIM], relative[DIM] = {0};
    prefetch_corners(job, block + 1);
    block_items(0, job->state->mesh->active_count, block, nodes);
    gather(job->state->nodes, NODE_STRIDE, nodes, 2 * DIM, record);
    sum_corners(job, nodes, sums);
    solve_symmetric(sums + K_MATRIX, sums + K_RIGHT, material);
    if (job->rezoning) {
        solve_symmetric(sums + K_HESSIAN, sums + K_DESCENT, step);
        hpri_rezone(job, sums, step, record + N_VELOCITY, material, relative);
    }
    UNROLL (i, DIM)
        record[N_VELOCITY + i] = material[i] + relative[i];
    finish(job, nodes, record);
    return HPRI_NO_FAULT;
}

typedef struct {
    vec fixed[DIM], free[DIM][DIM];
} constraint;

typedef struct {
    constraint walls, held, slide;
    mask sticks, is_free;
    vec wall_velocity[DIM], force[DIM], speed_limit;
} conditions;

INLINE void set_constraint(const hpri_constraint *from, int lane, constraint *to)
{
    UNROLL (i, DIM) {
        to->fixed[i][lane] = from->fixed[i];
        UNROLL (j, DIM)
            to->free[i][j][lane] = from->free[i][j];
    }
}

static void load_conditions(const hpri_nodal_job *job, const int32_t indices[LANES], conditions *c)
{
    *c = (conditions){0};
    for (int lane = 0; lane < LANES; lane++) {
        const hpri_node_conditions *own = &job->nodal->conditions[indices[lane]];
        set_constraint(&own->walls, lane, &c->walls);
        set_constraint(&own->held, lane, &c->held);
        set_constraint(&own->slide, lane, &c->slide);
        c->sticks[lane] = -(int64_t)own->sticks;
        c->is_free[lane] = -(int64_t)own->is_free;
        c->speed_limit[lane] = own->speed_limit;
        UNROLL (i, DIM) {
            c->wall_velocity[i][lane] = own->wall_velocity[i];
            c->force[i][lane] = own->force[i];
        }
    }
}

/* The nearest velocity that a constraint allows. */
INLINE void project(const constraint *c, vec v[DIM])
{
    vec projected[DIM];
    UNROLL (i, DIM)
        projected[i] = c->fixed[i] + dot(c->free[i], v);
    memcpy(v, projected, sizeof projected);
}

/* Solves m x = right in the directions that a constraint leaves free. With P the projection on
 * them, the matrix is P m P, plus a multiple of I - P that is of m's size and keeps it regular. */
static void solve_constrained(const constraint *c, const vec m[SYMMETRIC], const vec right[DIM],
                              vec x[DIM])
{
    vec residual[DIM], product[DIM][DIM], reduced[SYMMETRIC], projected[DIM];
    UNROLL (i, DIM) {
        vec row[DIM];
        UNROLL (j, DIM)
            row[j] = m[sym(i, j)];
        residual[i] = right[i] - dot(row, c->fixed);
        UNROLL (j, DIM)
            product[j][i] = dot(row, c->free[j]);
    }
    UNROLL (j, DIM) {
        projected[j] = dot(c->free[j], residual);
        UNROLL (i, j + 1)
            reduced[sym(i, j)] = dot(c->free[i], product[j]) +
                                 (m[0] + m[1]) * ((i == j ? 1.0 : 0.0) - c->free[i][j]);
    }
    solve_symmetric(reduced, projected, x);
    project(c, x);
}

static void material_velocity(const hpri_nodal_job *job, const conditions *c, vec sums[K_PADDED],
                              vec velocity[DIM])
{
    for (int i = 0; i < DIM && job->forces; i++)
        sums[K_RIGHT + i] += c->force[i];
    solve_constrained(&c->walls, sums + K_MATRIX, sums + K_RIGHT, velocity);
    UNROLL (i, DIM)
        velocity[i] = choose(c->sticks, c->wall_velocity[i], velocity[i]);
    project(&c->walls, velocity);
}

/* Caps the speed at which nodes slide along a curved wall. */
INLINE void limit_sliding(const conditions *c, vec velocity[DIM])
{
    vec sliding[DIM];
    UNROLL (i, DIM)
        sliding[i] = velocity[i] - c->walls.fixed[i] - dot(c->walls.free[i], c->wall_velocity);
    const vec speed = vsqrt(dot(sliding, sliding)) + TINY;
    const vec excess = 1 - vmin(speed, c->speed_limit) / speed;
    UNROLL (i, DIM)
        velocity[i] -= excess * sliding[i];
}

hpri_fault HPRI_PER_DIM(hpri_boundary_node_kernel)(const void *data, int32_t block)
{
    const hpri_nodal_job *job = data;
    const hpr_boundary *boundary = job->boundary;
    int32_t indices[LANES], nodes[LANES];
    vec record[NODE_STRIDE], sums[K_PADDED], material[DIM] = {0}, relative[DIM] = {0};
    vec *velocity = record + N_VELOCITY;
    conditions c;
    block_items(0, boundary->survey.node_count, block, indices);
    UNROLL (lane, LANES)
        nodes[lane] = boundary->survey.nodes[indices[lane]];
    load_conditions(job, indices, &c);
    gather(job->state->nodes, NODE_STRIDE, nodes, 2 * DIM, record);
    if (job->material) {
        sum_corners(job, nodes, sums);
        material_velocity(job, &c, sums, material);
    }
    if (job->rezoning) {
        vec step[DIM];
        solve_constrained(&c.slide, sums + K_HESSIAN, sums + K_DESCENT, step);
        hpri_rezone(job, sums, step, record + N_VELOCITY, material, relative);
        project(&c.slide, relative);
    }
    if (job->given) {
        vec given[NODE_STRIDE];
        gather(job->nodes, NODE_STRIDE, nodes, 2 * DIM, given);
        UNROLL (i, DIM)
            velocity[i] = job->material ? choose(c.is_free, material[i], given[N_VELOCITY + i])
                                        : given[N_VELOCITY + i];
    } else {
        UNROLL (i, DIM)
            velocity[i] = material[i] + relative[i];
        limit_sliding(&c, velocity);
    }
    project(&c.held, velocity);
    finish(job, nodes, record);
    return HPRI_NO_FAULT;
}
