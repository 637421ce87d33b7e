#include "try.h"

/* Runs a job in a context of its own, and reports a failure. */
hpr_status run_job(hpr_status (*job)(hpr_context *))
{
    hpr_context *context = NULL;
    TRY(hpr_context_create(&context));
    const hpr_status status = job(context);
    if (status != HPR_OK)
        fprintf(stderr, "%s: %s\n", hpr_status_string(status), hpr_context_message(context));
    hpr_context_destroy(&context);
    return status;
}

/* Leaves half of the threads to the host. */
hpr_status share_threads(hpr_context *context)
{
    int32_t threads = 0;
    TRY(hpr_context_get_threads(context, &threads));
    return hpr_context_set_threads(context, (threads + 1) / 2);
}

/* Steps down from AVX-512, to match a run on an older processor. */
hpr_status avoid_avx512(hpr_context *context)
{
    hpr_isa isa = HPR_ISA_BASELINE;
    TRY(hpr_context_get_isa(context, &isa));
    printf("the default is %s\n", hpr_isa_string(isa));
    return isa == HPR_ISA_AVX512 ? hpr_context_set_isa(context, HPR_ISA_AVX2) : HPR_OK;
}

/* Counts one more block. */
static void *allocate(void *data, int64_t bytes)
{
    void *memory = aligned_alloc(64, (size_t)bytes);
    *(int64_t *)data += memory != NULL;
    return memory;
}

/* Counts one less. */
static void release(void *data, void *memory)
{
    *(int64_t *)data -= 1;
    free(memory);
}

/* Keeps the number of the library's blocks of memory in *blocks. */
hpr_status count_blocks(hpr_context *context, int64_t *blocks)
{
    return hpr_context_set_allocator(context, allocate, release, blocks);
}

/* Tells whether the library has all that the headers promised. */
int library_is_recent(void)
{
    int32_t major = 0, minor = 0;
    hpr_version(&major, &minor, NULL);
    return major == HPR_VERSION_MAJOR && minor >= HPR_VERSION_MINOR;
}

/* Releases a host's handles. The order does not matter. */
void release_all(hpr_mesh **mesh, hpr_material **material, hpr_state **state,
                 hpr_boundary **boundary, hpr_solver **solver)
{
    hpr_mesh_destroy(mesh);
    hpr_material_destroy(material);
    hpr_state_destroy(state);
    hpr_boundary_destroy(boundary);
    hpr_solver_destroy(solver);
}
