/* A block of the state's cells or nodes, one in each lane. */
#ifndef HPRI_STATE_SIMD_STATE_H
#define HPRI_STATE_SIMD_STATE_H

#include "core/simd_rows.h"
#include "physics/simd_physics.h"
#include "simplex/simd_geometry.h"
#include "state/state.h"

enum {
    MAX_RECORD = HPRI_PAD(COORDINATES + MAX_VARIABLES),
    NODE_STRIDE = HPRI_NODE_STRIDE(DIM),
    N_POSITION = 0,
    N_VELOCITY = DIM
};

typedef struct {
    int32_t cells[LANES];
    mask live;
    vec record[MAX_RECORD];
} cell_block;

/* The cells of a block. Spare lanes repeat the last one; the result marks the others. */
INLINE mask block_cells(const hpr_mesh *mesh, int32_t block, int32_t cells[LANES])
{
    const hpri_mesh_zone zone = hpri_zone_cells(mesh, hpri_zone_of_block(mesh, block));
    return block_items(zone.first, zone.end, block - zone.first_block, cells);
}

/* Asks the cache for the records of the cells that follow a block's. */
INLINE void prefetch_following(const double *records, int stride, const int32_t cells[LANES])
{
    prefetch_front(records, stride, cells[LANES - 1] + 1, LANES * stride);
}

/* Gathers the corners and a medium's components from the state's records, which may hold variables
 * that are not live. */
INLINE void gather_live(const hpr_state *state, const hpri_medium *medium,
                        const int32_t cells[LANES], vec *record)
{
    const int scalars = medium->variables - medium->coupled;
    const int idle = scalars > 0 ? hpri_idle_components(medium) : 0;
    gather(state->cells.records, state->stride, cells, COORDINATES + medium->variables + idle,
           record);
    for (int v = medium->coupled; v < medium->variables && idle > 0; v++)
        record[COORDINATES + v] = record[COORDINATES + v + idle];
}

/* Loads the corners and all of a medium's components. */
INLINE void load_live(const hpr_state *state, int32_t block, const hpri_medium *medium,
                      cell_block *b)
{
    b->live = block_cells(state->mesh, block, b->cells);
    prefetch_following(state->cells.records, state->stride, b->cells);
    gather_live(state, medium, b->cells, b->record);
}

/* Loads the corners and the first `variables` conserved variables. */
INLINE void load_cells(const hpr_state *state, int32_t block, int variables, cell_block *b)
{
    b->live = block_cells(state->mesh, block, b->cells);
    prefetch_following(state->cells.records, state->stride, b->cells);
    gather(state->cells.records, state->stride, b->cells, COORDINATES + variables, b->record);
}

/* The first `count` entries of the records of each cell's nodes. */
INLINE void load_nodes(const hpr_mesh *mesh, const double *nodes, const int32_t cells[LANES],
                       int count, vec records[CORNERS][NODE_STRIDE])
{
    UNROLL (k, CORNERS) {
        int32_t items[LANES];
        UNROLL (lane, LANES)
            items[lane] = mesh->cell_nodes[(ptrdiff_t)cells[lane] * CORNERS + k];
        gather(nodes, NODE_STRIDE, items, count, records[k]);
    }
}

/* Whether each cell stands for a ring around the y axis. */
INLINE bool is_revolved(const hpr_mesh *mesh)
{
    return DIM == 2 && mesh->axisymmetric;
}

/* A cell's volume over that of its simplex. */
INLINE vec mean_girth(const hpr_mesh *mesh, const vec corners[COORDINATES])
{
    return is_revolved(mesh) ? girth_at_centroid(corners) : splat(1);
}

INLINE vec cached(const hpr_state *state, int32_t block, int what)
{
    return ((const vec *)state->cells.cache)[(ptrdiff_t)block * HPRI_CACHED + what];
}

/* The part of the strain, or of J, that builds up over a step and is still there at its end. Where
 * it relaxes within the step, that is what one relaxation time brings. */
INLINE vec lasting_part(const hpr_state *state, int32_t block, hpri_relaxation law, double dt)
{
    return 1 / vmax(dt * cached(state, block, HPRI_C_RATES + (int)law), splat(1));
}

/* The bound on the wave speeds of the live equations. */
INLINE vec cached_speed2(const hpr_state *state, int32_t block)
{
    const bool inviscid = hpri_block_medium(state, block)->model == HPRI_INVISCID;
    return cached(state, block, inviscid ? HPRI_C_SOUND2 : HPRI_C_SPEED2);
}

INLINE void mean_velocity(const vec *record, vec velocity[DIM])
{
    const vec volume = 1 / record[COORDINATES + Q_RHO];
    UNROLL (i, DIM)
        velocity[i] = record[COORDINATES + Q_MOMENTUM + i] * volume;
}

/* Gives the failed lanes a verdict, unless they have one. */
INLINE void give_verdict(mask failed, hpri_verdict cause, mask *verdict)
{
    *verdict |= failed & (*verdict == HPRI_VALID) & (int64_t)cause;
}

/* Closes a block whose records are finite, with positive volume, density and det A, and stores its
 * cache, summary and verdicts. Lanes that come with a verdict keep it. */
#define hpri_inspect HPRI_PER_DIM(hpri_inspect)
hpri_fault hpri_inspect(const hpr_state *state, const cell_block *b, mask verdict, int32_t block,
                        hpri_cells *cells);

#endif
