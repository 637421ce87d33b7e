/* The corners of a block of cells, while their terms are found. corners.c has the formulas. */
#ifndef HPRI_NODAL_CORNERS_H
#define HPRI_NODAL_CORNERS_H

#include "nodal/per_dim/sums.h"
#include "physics/impedance.h"

typedef struct {
    const hpri_zone *zone;
    bool forces; /* its stress acts on the nodes */
    cell_block cells;
    simplex shape;
    vec velocities[CORNERS][DIM];
    vec entries[CORNERS][K_PADDED];
} corner_block;

/* What each side has for one of its nodes: its impedance and its normal, times that area. */
typedef struct {
    vec impedance[CORNERS][SYMMETRIC], normal[CORNERS][DIM];
} side_terms;

INLINE void set_side(const corner_block *b, int k, vec rho, vec speed, vec shear_speed, vec counts,
                     side_terms *terms)
{
    const side_shape side = side_of(&b->shape, k);
    const vec *n = side.normal, share = side.area * (1.0 / DIM), mass = share * rho;
    const hpri_impedance z = {mass * speed, mass * shear_speed};
    UNROLL (j, DIM) {
        terms->normal[k][j] = share * counts * n[j];
        UNROLL (i, j + 1)
            terms->impedance[k][sym(i, j)] = hpri_impedance_entry(z, n, i, j);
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

#define hpri_balance_interfaces HPRI_PER_DIM(hpri_balance_interfaces)
#define hpri_yield_to_solids HPRI_PER_DIM(hpri_yield_to_solids)
#define hpri_pull_to_layer HPRI_PER_DIM(hpri_pull_to_layer)

/* Replaces the systems of the corners on an interface by those of their free sides alone. */
void hpri_balance_interfaces(const hpri_nodal_job *job, const vec *values, corner_block *b);

/* Leaves a fluid no say at the nodes that follow a solid. */
void hpri_yield_to_solids(const hpri_nodal_job *job, corner_block *b);

/* Adds the forces of the layers on free surfaces and interfaces. */
void hpri_pull_to_layer(const hpri_nodal_job *job, const vec *values, corner_block *b);

#endif
