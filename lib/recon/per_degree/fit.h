/* The parts of a block's reconstruction. Polynomials are deviations from the cell's average, at the
 * Lagrange nodes. */
#ifndef HPRI_RECON_FIT_H
#define HPRI_RECON_FIT_H

#include "recon/recon.h"
#include "simplex/simd_basis.h"
#include "state/simd_state.h"

enum { MAX_COMPONENTS = (int)MAX_VARIABLES, MAX_MEMBER = HPRI_PAD(COORDINATES + MAX_COMPONENTS) };

_Static_assert((int)MAX_COMPONENTS >= (int)HPRI_MAX_CUSTOM, "a host's fields must fit");

/* The cells being reconstructed. Polynomials are fitted in coordinates about the centroid that make
 * the cell and its neighbours round, which keeps the normal equations well conditioned on a
 * stretched mesh and next to a sliver. */
typedef struct {
    const hpri_recon_job *job;
    const hpr_recon *recon;
    const hpri_setup *setup;
    const hpr_state *state;
    int32_t block, cells[LANES];
    const hpri_medium *medium; /* NULL unless the data are a state's */
    const hpri_scheme *scheme; /* likewise */
    int components;
    int waving;  /* those that waves change, and which are judged together */
    int coupled; /* all but a state's scalars */
    vec record[MAX_MEMBER];
    vec centre[DIM];
    vec shape[SYMMETRIC]; /* the packed Cholesky factor of the neighbourhood's spread */
    vec corners[COORDINATES], moments[NODES]; /* in the round coordinates */
    vec mean[MAX_COMPONENTS]; /* the averages; of a state, with v, U and s as in the values */
    bool boosted;             /* momentum and energy are taken in the frame of the mean velocity */
} target;

typedef struct {
    vec nodal[MAX_COMPONENTS][NODES];
    /* Weighted sums over the stencil: of the squared differences from the cell's average, of the
     * squared misfits, and of 1. */
    vec variation[MAX_COMPONENTS], misfit[MAX_COMPONENTS], weight;
    mask full; /* the stencil supports the whole degree */
} fit;

/* The lanes whose polynomials were limited or replaced, and those that lost a degree. */
typedef struct {
    mask limited, reduced;
} outcome;

#define hpri_reconstruct_state HPRI_PER_DEGREE(hpri_reconstruct_state)
#define hpri_reconstruct_custom HPRI_PER_DEGREE(hpri_reconstruct_custom)
#define hpri_kinetic_energy HPRI_PER_DEGREE(hpri_kinetic_energy)
#define hpri_start_polynomials HPRI_PER_DEGREE(hpri_start_polynomials)
#define hpri_frame_target HPRI_PER_DEGREE(hpri_frame_target)
#define hpri_fit HPRI_PER_DEGREE(hpri_fit)
#define hpri_weno HPRI_PER_DEGREE(hpri_weno)
#define hpri_limit HPRI_PER_DEGREE(hpri_limit)

/* The reconstruction of a state, by the handle's method. Returns the lanes whose flow it limited.
 */
mask hpri_reconstruct_state(target *t, fit *f);

/* The same for a host's fields. */
mask hpri_reconstruct_custom(target *t, fit *f);

/* Of each cell in the live lanes. */
vec hpri_kinetic_energy(const target *t, mask live, const vec values[][NODES]);

/* The values that a step of DG starts from. */
outcome hpri_start_polynomials(target *t, vec values[][NODES]);

/* Sets the round coordinates of a target whose record is loaded. */
void hpri_frame_target(target *t);

/* Least squares on one stencil. A degree whose pivot is below the tolerance is dropped. */
void hpri_fit(const target *t, const hpri_stencil *stencil, double tolerance, fit *result);

/* Blends the sectors' polynomials into the central one; `scale` is each component's size. */
void hpri_weno(const target *t, const vec *scale, fit *central);

/* A linear polynomial that stays within the neighbours' averages: of a state's v, U and s in
 * place of rho v, rho E and rho s. */
void hpri_limit(const target *t, vec nodal[][NODES]);

/* Pivots relative to the diagonal. A stencil grows if one is small when it is chosen, and drops a
 * degree when motion leaves so little that the normal equations would lose half their digits. */
#define GROWTH_PIVOT 1e-4
#define DROP_PIVOT 1e-7

/* No node may have less than this part of the cell's density, or of its heat. */
#define LEAST_PART 0.1

/* Points a target at a block, without any components. Returns the lanes that are not spare. */
INLINE mask aim(const hpri_recon_job *job, int32_t block, target *t)
{
    t->job = job;
    t->recon = job->recon;
    t->setup = job->recon->setup;
    t->state = job->recon->state;
    t->block = block;
    t->medium = NULL;
    t->scheme = NULL;
    t->components = t->waving = t->coupled = 0;
    t->boosted = false;
    return block_cells(t->setup->mesh, block, t->cells);
}

INLINE vec *conserved_of(const target *t)
{
    return (vec *)t->recon->conserved + (ptrdiff_t)t->block * Q_A * NODES;
}

INLINE vec gruneisen_of(const target *t)
{
    return vmax(cached(t->state, t->block, HPRI_C_GRUNEISEN), splat(HPRI_LEAST_GRUNEISEN));
}

/* The energy that a gas can lose before its sound speed vanishes is rho c^2 / (Gamma (Gamma + 1)),
 * which serves as an estimate for any other material. */
INLINE vec heat_reserve(const target *t)
{
    const vec gruneisen = gruneisen_of(t);
    return t->mean[Q_RHO] * cached(t->state, t->block, HPRI_C_SOUND2) /
           (gruneisen * (gruneisen + 1));
}

/* Of a member at a distance in round coordinates, where a face neighbour is at about 1. Weights
 * that fall faster are more accurate, but make order 4 unstable on regular meshes. */
INLINE vec row_weight(vec distance2)
{
    return 1 / (distance2 + 1);
}

/* Round coordinates of a position. */
INLINE void to_round(const target *t, const vec x[DIM], vec y[DIM])
{
    UNROLL (i, DIM)
        y[i] = x[i] - t->centre[i];
    solve_lower(DIM, t->shape, y);
}

/* The first `count` entries of a member's record, with its corners beside the target. */
INLINE void load_member(const target *t, const hpri_stencil *stencil, int row, int count,
                        vec *record)
{
    const ptrdiff_t at = ((ptrdiff_t)t->block * stencil->capacity + row) * LANES;
    if (count > COORDINATES + t->coupled)
        gather_live(t->state, t->medium, stencil->members + at, record);
    else
        gather(t->job->records, t->job->stride, stencil->members + at, count, record);
    if (!stencil->shifted[t->block])
        return;
    int32_t shifts[LANES];
    vec shift[HPRI_SHIFT_STRIDE];
    UNROLL (lane, LANES)
        shifts[lane] = stencil->shifts[at + lane];
    gather(t->recon->shift_vectors, HPRI_SHIFT_STRIDE, shifts, DIM, shift);
    UNROLL (k, COORDINATES)
        record[k] += shift[k % DIM];
}

#endif
