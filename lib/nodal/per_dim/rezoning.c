/* Moves nodes against the material, so that distorted cells recover their shape.
 *
 * The mesh is treated as an elastic body that the material drags along by friction. A node keeps
 * part of its own last velocity w, corrected by Newton's step s towards undistorted cells, and
 * takes the rest from the material's velocity v:
 *
 *     w' - v = kept (w + stiffness phase^2 s / dt - v),      kept = inertia / (inertia + phase).
 *
 * Below a threshold of distortion the inertia is zero, so the mesh is Lagrangian. Far above it the
 * friction vanishes, so the mesh can resist a lasting shear. Smoothing alone could not, since it
 * barely feels a distortion that spans many cells. Both forces act at the rate at which signals
 * cross the cells, so a short step changes little. A mesh that lets the material go has v = 0 in
 * that formula, and comes to rest.
 *
 * This replaces the relaxation factor of Boscheri, Dumbser and Loubere (2016). */
#include "nodal/per_dim/rezoning.h"

/* The inertia is x^2 + x^4, where x is the distortion beyond the threshold, over the scale. */
typedef struct {
    double threshold, scale;
} onset;

/* Rezoning starts where a cell has stretched 1.9 times more in one direction than in another, and
 * has taken over where that is 3. */
static const onset usual_onset = {1.2, 0.5};
/* A flow through a mesh whose open sides are held drags its cells to the outlet for as long as they
 * yield. So there rezoning starts at once, and has taken over at a stretch of 1.6. */
static const onset inlet_onset = {1, 0.1};

/* At the longest phase a node takes a third of Newton's step, which is half of what is stable. */
static const double stiffness = 2;

/* Braking is at half strength where Newton's step would remove this part of the distortion. */
static const double braking_onset = 0.1;

/* Takes away the part of a relative velocity that distorts the cells further. Without that, nodes
 * that a shock has pushed ahead into a cold gas would coast on, and crush cells against a wall. */
INLINE void brake(const vec sums[K_PADDED], const vec step[DIM], vec phase, vec relative[DIM])
{
    const vec *descent = sums + K_DESCENT;
    const vec uphill = positive_part(-dot(descent, relative)) /
                       (dot(descent, step) + braking_onset * sums[K_WEIGHT] + TINY);
    UNROLL (i, DIM)
        relative[i] += phase * (1 / LONGEST_PHASE) * uphill * step[i];
}

void hpri_rezone(const hpri_nodal_job *job, const vec sums[K_PADDED], const vec step[DIM],
                 const vec last[DIM], const vec material[DIM], vec relative[restrict DIM])
{
    const onset *start = job->through ? &inlet_onset : &usual_onset;
    const vec per_weight = 1 / (sums[K_WEIGHT] + TINY);
    const vec excess =
        positive_part(sums[K_DISTORTION] * per_weight - start->threshold) * (1 / start->scale);
    const vec phase = vmin(job->dt * sums[K_FREQUENCY] * per_weight, splat(LONGEST_PHASE));
    const vec inertia = excess * excess * (1 + excess * excess);
    const vec kept = inertia / (inertia + phase + TINY), gain = stiffness / job->dt * phase * phase;
    const double drag = job->lets_go ? 0 : 1;
    UNROLL (i, DIM)
        relative[i] = kept * (last[i] + gain * step[i] - drag * material[i]);
    brake(sums, step, phase, relative);
    UNROLL (i, DIM)
        relative[i] -= (1 - drag) * material[i];
}
