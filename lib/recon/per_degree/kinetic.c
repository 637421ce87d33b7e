/* The kinetic energy of a block's polynomials. */
#include "recon/per_degree/fit.h"

#include "simplex/simd_ring.h"

vec hpri_kinetic_energy(const target *t, mask live, const vec values[][NODES])
{
    const bool revolved = is_revolved(t->setup->mesh);
    vec sum = splat(0), weights[3];
    ring_matrix mass;
    if (revolved) {
        ring_weights(t->record, weights);
        hpri_ring_matrix(&t->setup->galerkin, weights, &mass);
    }
    UNROLL (i, DIM) {
        const vec *velocity = values[Q_MOMENTUM + i];
        vec momentum[NODES];
        UNROLL (node, NODES)
            momentum[node] = values[Q_RHO][node] * velocity[node];
        if (!revolved) {
            sum += quadratic_form(t->setup->element.mass, velocity, momentum);
            continue;
        }
        vec weighted[NODES] = {0};
        hpri_ring_multiply(&mass, momentum, weighted);
        UNROLL (node, NODES)
            sum += velocity[node] * weighted[node];
    }
    return 0.5 * choose(live, revolved ? sum : sum * simplex_of(t->record).volume, splat(0));
}
