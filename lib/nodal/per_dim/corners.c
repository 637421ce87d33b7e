/* What each corner of a block of cells adds to the system for the material's velocity at its node.
 *
 * The acoustic solver follows Maire's nodal solver, with shear waves added. Each side at a node
 * exerts the traction Tt n + Z (V - v) on its share of the node, where Tt and v are the cell's
 * total stress and velocity there, V is the node's velocity, and Z = rho (c n n + cs (I - n n)) is
 * the impedance. These forces balance, which is a symmetric system for V.
 *
 * With DG a solid's stress is left out of that balance. It jumps a little between cells even at
 * rest, and the nodes would drift for ever.
 *
 * A node on an interface follows a solid there in the same way. Between fluids only the sides on
 * the interface and on free surfaces count, since the others would turn slip into normal motion.
 *
 * The solver of Cheng and Shu takes the mean of the cells' velocities, weighted by their masses. */
#include "nodal/per_dim/rezoning.h"

#include "state/rim.h"

hpri_kernel HPRI_PER_DIM(hpri_corner_kernel);

/* Along an interface a fluid's impedance is at least this part of that across it. It makes the
 * node's system regular, and the node slides at the fluids' mean velocity. */
static const double least_drag = 0.1;

typedef struct {
    const hpri_zone *zone;
    bool forces; /* its stress acts on the nodes */
    cell_block cells;
    simplex shape;
    vec velocities[CORNERS][DIM];
    vec entries[CORNERS][K_PADDED];
} corner_block;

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
    for (int lane = 0; lane < LANES && boundary->survey.node_count > 0; lane++) {
        if (hpri_side_has(boundary, cells[lane] * CORNERS + k, HPRI_WALL | HPRI_OPEN))
            counts[lane] = 0;
    }
    return counts;
}

/* What each side has for one of its nodes: its impedance and its normal, times that area. */
typedef struct {
    vec impedance[CORNERS][SYMMETRIC], normal[CORNERS][DIM];
} side_terms;

INLINE void set_side(const corner_block *b, int k, vec rho, vec speed, vec shear_speed, vec counts,
                     side_terms *terms)
{
    const side_shape side = side_of(&b->shape, k);
    const vec *n = side.normal, share = side.area * (1.0 / DIM), mass = share * rho;
    const vec excess = mass * (speed - shear_speed);
    UNROLL (j, DIM) {
        terms->normal[k][j] = share * counts * n[j];
        UNROLL (i, j + 1)
            terms->impedance[k][sym(i, j)] = excess * n[i] * n[j];
        terms->impedance[k][j] += mass * shear_speed;
    }
}

/* The system of corner k, from the sides that meet there. */
INLINE void add_sides(const corner_block *b, const vec *values, const side_terms *terms, int k,
                      vec entries[K_PADDED])
{
    const vec *stress = values + V_CORNERS + k * CORNER_VALUES + DIM;
    vec *matrix = entries + K_MATRIX, total[DIM] = {0};
    UNROLL (j, SYMMETRIC)
        matrix[j] = splat(0);
    UNROLL (other, DIM) {
        UNROLL (j, SYMMETRIC)
            matrix[j] += terms->impedance[(k + 1 + other) % CORNERS][j];
        UNROLL (j, DIM)
            total[j] += terms->normal[(k + 1 + other) % CORNERS][j];
    }
    UNROLL (i, DIM) {
        vec right = splat(0);
        UNROLL (j, DIM)
            right += matrix[sym(i, j)] * b->velocities[k][j] - stress[sym(i, j)] * total[j];
        entries[K_RIGHT + i] = right;
    }
}

INLINE void balance_forces(const hpri_nodal_job *job, const vec *values, corner_block *b)
{
    side_terms terms;
    UNROLL (k, CORNERS)
        set_side(b, k, values[V_RHO], values[V_SPEED], values[V_SHEAR_SPEED],
                 b->forces ? side_counts(job->nodal->boundary, b->cells.cells, k) : splat(0),
                 &terms);
    UNROLL (k, CORNERS)
        add_sides(b, values, &terms, k, b->entries[k]);
}

/* The lanes whose node at corner k is of some kind. */
INLINE mask lanes_at(const hpri_nodal_job *job, const corner_block *b, int k, int kind)
{
    const hpr_mesh *mesh = job->state->mesh;
    mask lanes;
    UNROLL (lane, LANES) {
        const int32_t node = mesh->cell_nodes[b->cells.cells[lane] * CORNERS + k];
        lanes[lane] = -(int64_t)((job->nodal->kinds[mesh->node_master[node]] & kind) != 0);
    }
    return lanes;
}

/* Replaces the systems of the corners on an interface by those of their free sides alone. */
static void balance_interfaces(const hpri_nodal_job *job, const vec *values, corner_block *b)
{
    mask joined[CORNERS], some = {0};
    UNROLL (k, CORNERS)
        some |= joined[k] = lanes_at(job, b, k, HPRI_ON_INTERFACE);
    if (!any(some))
        return;
    side_terms terms;
    for (int k = 0; k < CORNERS; k++) {
        vec counts;
        UNROLL (lane, LANES)
            counts[lane] =
                hpri_side_has(job->nodal->boundary, b->cells.cells[lane] * CORNERS + k, HPRI_FREE);
        set_side(b, k, counts * values[V_RHO], values[V_SPEED],
                 vmax(values[V_SHEAR_SPEED], least_drag * values[V_SPEED]), counts, &terms);
    }
    for (int k = 0; k < CORNERS; k++) {
        vec entries[K_PADDED];
        add_sides(b, values, &terms, k, entries);
        for (int j = 0; j < K_HESSIAN; j++)
            b->entries[k][j] = choose(joined[k], entries[j], b->entries[k][j]);
    }
}

/* Leaves a fluid no say at the nodes that follow a solid. */
static void yield_to_solids(const hpri_nodal_job *job, corner_block *b)
{
    for (int k = 0; k < CORNERS; k++) {
        const mask follows = lanes_at(job, b, k, HPRI_TOUCHES_SOLID);
        for (int j = 0; j < K_HESSIAN && any(follows); j++)
            b->entries[k][j] = choose(follows, splat(0), b->entries[k][j]);
    }
}

/* The mass of the layer on side k at each corner, if any lane has one: see update/layer.c. */
INLINE bool load_layer(const hpri_nodal_job *job, const int32_t cells[LANES], int k,
                       vec masses[DIM])
{
    const hpr_state *state = job->state;
    bool found = false;
    for (int lane = 0; lane < LANES; lane++) {
        const int32_t side = cells[lane] * CORNERS + k;
        if (!hpri_side_has(job->nodal->boundary, side, HPRI_FREE))
            continue;
        const double *rim = hpri_rim(state, &state->cells, state->mesh->side_faces[side]);
        UNROLL (j, DIM)
            masses[j][lane] = rim[hpri_rim_masses(state) + j];
        found = true;
    }
    return found;
}

/* A layer of mass m pulls its node outward with the force c^2 m / diameter. Against the impedance,
 * that takes up the layer in about the time in which a wave crosses the cell. */
static void pull_to_layer(const hpri_nodal_job *job, const vec *values, corner_block *b)
{
    for (int k = 0; k < CORNERS; k++) {
        vec masses[DIM] = {0};
        if (!load_layer(job, b->cells.cells, k, masses))
            continue;
        for (int j = 0; j < DIM && is_revolved(job->state->mesh); j++) {
            double share[4] = {1.0 / 3, 1.0 / 3, 1.0 / 3}; /* the centre of the corner's part */
            share[k] = 0;
            share[j + (j >= k)] = 2.0 / 3;
            masses[j] /= girth_at(b->cells.record, share) + TINY;
        }
        const side_shape side = side_of(&b->shape, k);
        const vec impedance = job->nodal->method == HPR_NODAL_ACOUSTIC
                                  ? values[V_SPEED]
                                  : DIM * b->shape.volume / side.area;
        const vec stiffness = impedance * values[V_SPEED] * inverse_diameter(&b->shape);
        for (int j = 0; j < DIM; j++) {
            UNROLL (i, DIM)
                b->entries[j + (j >= k)][K_RIGHT + i] += stiffness * masses[j] * side.normal[i];
        }
    }
}

/* A crack opens freely, so its cells have next to no say at nodes that they share with sound ones.
 */
static void mute_cracks(const hpri_nodal_job *job, int32_t block, corner_block *b)
{
    static const double crack_weight = 1e-9;
    cell_block whole;
    load_live(job->state, block, &b->zone->live, &whole);
    const mask cracked = cracked_cells(&b->zone->live, whole.record + COORDINATES);
    for (int k = 0; k < CORNERS && any(cracked); k++) {
        vec *entries = b->entries[k];
        const vec stretched = job->rezoning ? entries[K_WEIGHT] : splat(1);
        for (int j = 0; j < job->sums; j++)
            entries[j] *=
                choose(cracked, crack_weight / (j < K_HESSIAN ? splat(1) : stretched), splat(1));
    }
}

hpri_fault HPRI_PER_DIM(hpri_corner_kernel)(const void *data, int32_t block)
{
    const hpri_nodal_job *job = data;
    const hpr_nodal *nodal = job->nodal;
    const vec *values = (const vec *)nodal->predictor->corners + (ptrdiff_t)block * NODAL_VALUES;
    corner_block b;
    b.zone = hpri_block_zone(job->state, block);
    b.forces = job->forces && !(job->galerkin && b.zone->solid);
    const bool galerkin = job->galerkin && hpri_takes_galerkin(nodal->predictor->recon, b.zone);
    prefetch_block(nodal->predictor->corners, NODAL_VALUES, block + 1);
    prefetch_block(nodal->shapes, DIM * DIM, block + 1);
    prefetch_block(nodal->corners, CORNERS * job->stride, block + 1);
    load_cells(job->state, block, Q_ENERGY, &b.cells);
    b.shape = simplex_of(b.cells.record);
    UNROLL (k, CORNERS) {
        if (job->dt > 0)
            memcpy(b.velocities[k], values + V_CORNERS + k * CORNER_VALUES, sizeof b.velocities[k]);
        else
            mean_velocity(b.cells.record, b.velocities[k]);
    }
    if (job->dt > 0 && nodal->method == HPR_NODAL_ACOUSTIC) {
        balance_forces(job, values, &b);
        if (b.forces && hpri_boundary_has(nodal->boundary, HPRI_JOINS))
            balance_interfaces(job, values, &b);
        if (!galerkin && hpri_boundary_has(nodal->boundary, HPRI_SMOOTH))
            hpri_resist_wrinkles(nodal, b.cells.cells, &b.shape, values, b.entries);
    } else {
        weigh_by_mass(&b);
    }
    if (job->dt > 0 && hpri_boundary_has(nodal->boundary, galerkin ? HPRI_FREE : HPRI_JOINS))
        pull_to_layer(job, values, &b);
    if (job->galerkin && !b.zone->solid && job->state->makeup.has_solid)
        yield_to_solids(job, &b);
    if (job->rezoning)
        hpri_measure_distortion(job, block, &b.cells, &b.shape, values[V_SPEED], b.entries);
    if (hpri_has_damage(b.zone->material))
        mute_cracks(job, block, &b);
    UNROLL (k, CORNERS)
        scatter(nodal->corners + k * job->stride, CORNERS * job->stride, b.cells.cells, job->sums,
                b.entries[k]);
    return HPRI_NO_FAULT;
}
