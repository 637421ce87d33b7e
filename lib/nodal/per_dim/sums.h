/* The sums over the corners at a node, and the rezoning that follows from them. */
#ifndef HPRI_NODAL_SUMS_H
#define HPRI_NODAL_SUMS_H

#include "nodal/nodal.h"
#include "predictor/simd_predictor.h"

enum {
    K_MATRIX = HPRI_K_VELOCITY_MATRIX,
    K_RIGHT = HPRI_K_VELOCITY_RIGHT(DIM),
    K_HESSIAN = HPRI_K_HESSIAN(DIM),
    K_DESCENT = HPRI_K_DESCENT(DIM),
    K_WEIGHT = HPRI_K_WEIGHT(DIM),
    K_DISTORTION = HPRI_K_DISTORTION(DIM),
    K_FREQUENCY = HPRI_K_FREQUENCY(DIM),
    K_PADDED = HPRI_PAD(HPRI_K_SIZE(DIM))
};

/* Adds a free surface's tension to the corners of a block of cells. */
#define hpri_resist_wrinkles HPRI_PER_DIM(hpri_resist_wrinkles)
void hpri_resist_wrinkles(const hpr_nodal *nodal, const int32_t cells[LANES], const simplex *shape,
                          const vec *values, vec entries[CORNERS][K_PADDED]);

/* Adds up the corners of each lane's node, in the order of the cells' global ids. */
INLINE void sum_corners(const hpri_nodal_job *job, const int32_t nodes[LANES], vec sums[K_PADDED])
{
    const hpr_mesh *mesh = job->state->mesh;
    for (int k = 0; k < job->sums; k += LANES) {
        vec rows[LANES];
        UNROLL (lane, LANES) {
            const int32_t *start = mesh->corner_start + mesh->node_master[nodes[lane]];
            rows[lane] = splat(0);
            for (int32_t c = start[0]; c < start[1]; c++)
                rows[lane] += *(const vec *)(job->nodal->corners +
                                             (ptrdiff_t)mesh->corners[c] * job->stride + k);
        }
        transpose(rows);
        UNROLL (lane, LANES)
            sums[k + lane] = rows[lane];
    }
}

/* Rezoning treats the mesh as an elastic body that the material drags along by friction. A node
 * keeps part of its own last velocity, corrected by Newton's step towards undistorted cells, and
 * takes the rest from the material. Below a threshold of distortion it keeps nothing, so the mesh
 * is Lagrangian. Far above it the friction vanishes, so the mesh can resist a lasting shear, which
 * smoothing alone could not: it barely feels a distortion that spans many cells.
 *
 * Both forces act at the rate at which signals cross the cells, so a short step changes little. */

/* Rezoning starts where a cell has stretched 1.9 times more in one direction than in another, and
 * has taken over where that is 3. */
#define DISTORTION_THRESHOLD 1.2
#define DISTORTION_SCALE 0.5
/* A flow through an anchored mesh drags its cells to the outlet for as long as they yield. So there
 * rezoning starts at once, and has taken over at a stretch of 1.6. */
#define ANCHORED_THRESHOLD 1.0
#define ANCHORED_SCALE 0.1
/* With the phase below, a node takes a third of Newton's step: half of what is stable. */
#define STIFFNESS 2
/* The largest step, in crossings of a cell, for which the explicit motion is stable. */
#define LONGEST_PHASE 0.4

/* Braking is at half strength where Newton's step would remove this part of the distortion. */
#define BRAKING_ONSET 0.1

/* Takes away the part of a relative velocity that distorts the cells further. Without that, nodes
 * that a shock has pushed ahead into a cold gas would coast on, and crush cells against a wall. */
INLINE void brake(const vec sums[K_PADDED], const vec step[DIM], vec phase, vec relative[DIM])
{
    const vec *descent = sums + K_DESCENT;
    const vec uphill = positive_part(-dot(descent, relative)) /
                       (dot(descent, step) + BRAKING_ONSET * sums[K_WEIGHT] + TINY);
    UNROLL (i, DIM)
        relative[i] += phase * (1 / LONGEST_PHASE) * uphill * step[i];
}

/* The node's velocity relative to the material. */
INLINE void rezone(const hpri_nodal_job *job, const vec sums[K_PADDED], const vec step[DIM],
                   const vec last[DIM], const vec material[DIM], vec relative[DIM])
{
    const vec per_weight = 1 / (sums[K_WEIGHT] + TINY);
    const double threshold = job->anchored ? ANCHORED_THRESHOLD : DISTORTION_THRESHOLD;
    const double scale = job->anchored ? ANCHORED_SCALE : DISTORTION_SCALE;
    const vec excess = positive_part(sums[K_DISTORTION] * per_weight - threshold) * (1 / scale);
    const vec phase = vmin(job->dt * sums[K_FREQUENCY] * per_weight, splat(LONGEST_PHASE));
    const vec inertia = excess * excess * (1 + excess * excess);
    const vec kept = inertia / (inertia + phase + TINY), gain = STIFFNESS / job->dt * phase * phase;
    UNROLL (i, DIM)
        relative[i] = kept * (last[i] + gain * step[i] - material[i]);
    brake(sums, step, phase, relative);
}

#endif
