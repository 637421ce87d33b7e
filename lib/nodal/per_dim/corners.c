/* What each corner of a block of cells adds to its node's systems. */
#include "nodal/per_dim/sums.h"

hpri_kernel HPRI_PER_DIM(hpri_corner_kernel);

typedef struct {
    cell_block cells;
    simplex shape;
    vec velocities[CORNERS][DIM];
    vec entries[CORNERS][K_PADDED];
} corner_block;

/* Cheng and Shu: the mean of the cells' velocities at the node, weighted by their masses. */
INLINE void weigh_by_mass(corner_block *b)
{
    const vec mass = b->cells.record[COORDINATES + Q_RHO] * b->shape.volume;
    UNROLL (k, CORNERS) {
        UNROLL (j, SYMMETRIC)
            b->entries[k][K_MATRIX + j] = j < DIM ? mass : splat(0);
        UNROLL (i, DIM)
            b->entries[k][K_RIGHT + i] = mass * b->velocities[k][i];
    }
}

/* 0 for a side whose traction is taken to be the cell's own, so that it exerts no net force. */
INLINE vec side_counts(const hpr_boundary *boundary, const int32_t cells[LANES], int k)
{
    vec counts = splat(1);
    for (int lane = 0; lane < LANES && boundary->node_count > 0; lane++) {
        const int32_t side = cells[lane] * CORNERS + k;
        if (boundary->sides[side].group >= 0 &&
            !hpri_is_free(hpri_side_condition(boundary, side)->type))
            counts[lane] = 0;
    }
    return counts;
}

/* After Maire: each side exerts the traction Tt n + Z (V - v) on its share of the node, with the
 * impedance Z = rho (c n n + cs (I - n n)), and these balance. */
INLINE void balance_forces(const hpr_boundary *boundary, const vec *values, corner_block *b)
{
    vec impedance[CORNERS][SYMMETRIC], area[CORNERS][DIM];
    const vec mass = values[V_RHO] * b->shape.volume;
    UNROLL (k, CORNERS) {
        const vec *g = b->shape.gradient[k], size = vsqrt(dot(g, g));
        const vec normal = mass * (values[V_SPEED] - values[V_SHEAR_SPEED]) / size;
        const vec share = -b->shape.volume * side_counts(boundary, b->cells.cells, k);
        UNROLL (j, DIM) {
            area[k][j] = share * g[j];
            UNROLL (i, j + 1)
                impedance[k][sym(i, j)] = normal * g[i] * g[j];
            impedance[k][j] += mass * values[V_SHEAR_SPEED] * size;
        }
    }
    UNROLL (k, CORNERS) {
        const vec *stress = values + V_CORNERS + k * CORNER_VALUES + DIM;
        vec *matrix = b->entries[k] + K_MATRIX, total[DIM] = {0};
        UNROLL (j, SYMMETRIC)
            matrix[j] = splat(0);
        UNROLL (other, DIM) {
            UNROLL (j, SYMMETRIC)
                matrix[j] += impedance[(k + 1 + other) % CORNERS][j];
            UNROLL (j, DIM)
                total[j] += area[(k + 1 + other) % CORNERS][j];
        }
        UNROLL (i, DIM) {
            vec right = splat(0);
            UNROLL (j, DIM)
                right += matrix[sym(i, j)] * b->velocities[k][j] - stress[sym(i, j)] * total[j];
            b->entries[k][K_RIGHT + i] = right;
        }
    }
}

/* The fastest rate at which a signal crosses the cell. */
INLINE vec frequency(const corner_block *b, vec speed, vec nodes[CORNERS][NODE_STRIDE])
{
    vec mean[DIM], relative2 = splat(0);
    mean_velocity(b->cells.record, mean);
    UNROLL (k, CORNERS) {
        vec relative[DIM];
        UNROLL (i, DIM)
            relative[i] = mean[i] - b->velocities[k][i] - nodes[k][N_REZONING + i];
        relative2 = vmax(relative2, dot(relative, relative));
    }
    return (speed + vsqrt(relative2)) * inverse_diameter(&b->shape);
}

/* The distortion is f = |F|^2 / (DIM det F^(2/DIM)), with F the map from the cell as it first was
 * to the cell as it is about to be; in the plane that is F's condition number. It is 1 after any
 * rigid motion or change of size, and convex in each corner. A node minimises the sum of f^4. */
INLINE void resist_distortion(const hpri_nodal_job *job, int32_t block, vec speed, corner_block *b)
{
    const vec *first = (const vec *)job->nodal->shapes + (ptrdiff_t)block * DIM * DIM;
    vec nodes[CORNERS][NODE_STRIDE], ahead[COORDINATES], map[DIM * DIM], c[DIM * DIM];
    load_nodes(job->state->mesh, job->state->nodes, b->cells.cells, 3 * DIM, nodes);
    UNROLL (k, COORDINATES)
        ahead[k] = b->cells.record[k] + job->dt * nodes[k / DIM][N_VELOCITY + k % DIM];
    const mask upright = simplex_of(ahead).volume > 0.5 * b->shape.volume;
    UNROLL (k, COORDINATES)
        ahead[k] = choose(upright, ahead[k], b->cells.record[k]);
    const simplex next = simplex_of(ahead);
    vec norm2 = splat(0);
    UNROLL (k, DIM * DIM) {
        map[k] = splat(0);
        UNROLL (edge, DIM)
            map[k] +=
                (ahead[(edge + 1) * DIM + k / DIM] - ahead[k / DIM]) * first[edge * DIM + k % DIM];
        norm2 += map[k] * map[k];
    }
    const vec determinant = vmax(cofactors(map, c), splat(TINY)),
              root = DIM == 2 ? splat(0) : inverse_cbrt(determinant);
    const vec f = (1.0 / DIM) * (DIM == 2 ? norm2 / determinant : norm2 * root * root);
    const vec weight = (f * f) * (f * f), per_norm2 = 2 / norm2, rate = frequency(b, speed, nodes);
    UNROLL (k, CORNERS) {
        vec g[DIM], pull[DIM], push[DIM], slope[DIM], *entries = b->entries[k];
        UNROLL (j, DIM) {
            g[j] = k ? first[(k - 1) * DIM + j] : -first[j];
            UNROLL (edge, DIM - 1)
                g[j] -= k ? splat(0) : first[(edge + 1) * DIM + j];
        }
        UNROLL (i, DIM) {
            pull[i] = per_norm2 * dot(&map[i * DIM], g); /* of ln |F|^2 */
            push[i] = (2.0 / DIM) * next.gradient[k][i]; /* of ln det F^(2/DIM) */
            slope[i] = pull[i] - push[i];
            entries[K_DESCENT + i] = -weight * slope[i];
        }
        UNROLL (j, DIM) {
            UNROLL (i, j + 1)
                entries[K_HESSIAN + sym(i, j)] =
                    weight * ((i == j ? per_norm2 * dot(g, g) : splat(0)) - pull[i] * pull[j] +
                              0.5 * DIM * push[i] * push[j] + 4 * slope[i] * slope[j]);
        }
        entries[K_WEIGHT] = weight;
        entries[K_DISTORTION] = weight * f;
        entries[K_FREQUENCY] = weight * rate;
    }
}

hpri_fault HPRI_PER_DIM(hpri_corner_kernel)(const void *data, int32_t block)
{
    const hpri_nodal_job *job = data;
    const hpr_nodal *nodal = job->nodal;
    const vec *values = (const vec *)nodal->predictor->corners + (ptrdiff_t)block * NODAL_VALUES;
    corner_block b;
    load_cells(job->state, block, Q_ENERGY, &b.cells);
    b.shape = simplex_of(b.cells.record);
    UNROLL (k, CORNERS) {
        if (job->dt > 0)
            memcpy(b.velocities[k], values + V_CORNERS + k * CORNER_VALUES, sizeof b.velocities[k]);
        else
            mean_velocity(b.cells.record, b.velocities[k]);
    }
    if (job->dt > 0 && nodal->method == HPR_NODAL_ACOUSTIC)
        balance_forces(nodal->boundary, values, &b);
    else
        weigh_by_mass(&b);
    if (job->rezoning)
        resist_distortion(job, block, values[V_SPEED], &b);
    UNROLL (k, CORNERS)
        scatter(nodal->corners + k * job->stride, CORNERS * job->stride, b.cells.cells, job->sums,
                b.entries[k]);
    return HPRI_NO_FAULT;
}
