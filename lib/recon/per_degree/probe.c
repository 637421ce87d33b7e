/* Finds the cells whose central stencil is ill-conditioned, and so must grow. */
#include "recon/per_degree/fit.h"

hpri_kernel HPRI_PER_DEGREE(hpri_probe_kernel);

hpri_fault HPRI_PER_DEGREE(hpri_probe_kernel)(const void *data, int32_t block)
{
    const hpri_recon_job *job = data;
    uint8_t *levels = job->recon->levels;
    target t;
    fit f;
    bool due = false;
    aim(job, block, &t);
    UNROLL (lane, LANES)
        due |= levels[t.cells[lane]] == job->level - 1;
    if (!due)
        return HPRI_NO_FAULT;
    gather(job->records, job->stride, t.cells, COORDINATES, t.record);
    hpri_frame_target(&t);
    hpri_fit(&t, &job->recon->central, GROWTH_PIVOT, &f);
    UNROLL (lane, LANES) {
        if (!f.full[lane])
            levels[t.cells[lane]] = (uint8_t)job->level;
    }
    return HPRI_NO_FAULT;
}
