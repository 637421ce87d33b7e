/* The entries that corners write, and their sums at a node. nodal.h says what they are. */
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

#endif
