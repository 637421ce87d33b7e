#include "core/kernel.h"

/* Threads take runs of blocks as they become free, since shocks and plastic zones cost more than
 * the rest. Long runs keep neighbouring cells in one cache. */
enum { RUNS_PER_THREAD = 16, SHORTEST_RUN = 4 };

int hpri_lanes(const hpr_context *context)
{
    return 2 << context->isa;
}

int32_t hpri_block_count(const hpr_context *context, int32_t items)
{
    const int lanes = hpri_lanes(context);
    return (items + lanes - 1) / lanes;
}

static hpri_fault run_range(hpri_kernel *kernel, const void *job, int32_t first, int32_t end)
{
    hpri_fault worst = HPRI_NO_FAULT;
    for (int32_t block = first; block < end; block++) {
        const hpri_fault fault = kernel(job, block);
        worst = fault > worst ? fault : worst;
    }
    return worst;
}

hpr_status hpri_run(hpr_context *context, hpri_kernel *kernel, const void *job, int32_t blocks)
{
#ifdef _OPENMP
    if (blocks > SHORTEST_RUN && hpri_threads(context) > 1) {
        const int32_t run = SHORTEST_RUN + blocks / (RUNS_PER_THREAD * context->threads);
        int worst = HPRI_NO_FAULT;
#pragma omp parallel for num_threads(context->threads) schedule(dynamic) reduction(max : worst)
        for (int32_t first = 0; first < blocks; first += run) {
            const int32_t end = first + run < blocks ? first + run : blocks;
            const int fault = (int)run_range(kernel, job, first, end);
            worst = fault > worst ? fault : worst;
        }
        return hpri_fault_status(context, (hpri_fault)worst);
    }
#endif
    return hpri_fault_status(context, run_range(kernel, job, 0, blocks));
}

hpr_status hpri_fault_status(hpr_context *context, hpri_fault fault)
{
    static const char *const callbacks[] = {"pressure", "temperature", "potential", "relaxation",
                                            "source",   "flow stress", "flux"};
    if (fault == HPRI_NO_FAULT)
        return HPR_OK;
    const int index = (int)fault - HPRI_PRESSURE_FAILED;
    return HPRI_FAIL(context, HPR_ERROR_CALLBACK, "the %s callback %s", callbacks[index / 2],
                     index % 2 ? "returned a value that is not finite or not in range" : "failed");
}
