/* The largest safe time step of a block of cells. */
#include "update/simd_flux.h"

hpri_kernel HPRI_PER_DIM(hpri_time_step_kernel);

hpri_fault HPRI_PER_DIM(hpri_time_step_kernel)(const void *data, int32_t block)
{
    const hpri_update_job *job = data;
    const hpr_update *update = job->update;
    const hpri_scheme *scheme = hpri_block_scheme(job->setup, block);
    cell_block b;
    vec nodes[CORNERS][NODE_STRIDE], mean[DIM], relative2 = splat(0), expansion = splat(0);
    load_cells(job->state, block, Q_ENERGY, &b);
    load_nodes(job->state->mesh, job->nodes, b.cells, 2 * DIM, nodes);
    mean_velocity(b.record, mean);
    const simplex s = simplex_of(b.record);
    UNROLL (k, CORNERS) {
        vec relative[DIM];
        UNROLL (i, DIM)
            relative[i] = nodes[k][N_VELOCITY + i] - mean[i];
        relative2 = vmax(relative2, dot(relative, relative));
        expansion += dot(relative, s.gradient[k]);
    }
    for (int k = 0; k < CORNERS && is_revolved(job->state->mesh); k++)
        expansion += (2 * M_PI / 3) * nodes[k][N_VELOCITY] / girth_at_centroid(b.record);
    const vec speed = vsqrt(cached_speed2(job->state, block)) + vsqrt(relative2);
    vec waves = speed * inverse_diameter(&s) * (1 / (update->cfl * scheme->step_ratio));
    if (scheme->axis_stiffness > 0)
        waves *= 1 + scheme->axis_stiffness *
                         nearness_to_axis(girth_at_centroid(b.record), 1 / inverse_diameter(&s));
    const vec rate = vmax(waves, vabs(expansion) * (1 / update->max_volume_change));
    int worst = 0;
    const int64_t *ids = job->state->mesh->cell_ids;
    UNROLL (lane, LANES) {
        if (rate[lane] > rate[worst] ||
            (rate[lane] == rate[worst] && ids[b.cells[lane]] < ids[b.cells[worst]]))
            worst = lane;
    }
    update->limits[block] =
        (hpri_step_limit){rate[worst], b.cells[worst],
                          rate[worst] > waves[worst] ? HPR_LIMIT_VOLUME : HPR_LIMIT_WAVES};
    return HPRI_NO_FAULT;
}
