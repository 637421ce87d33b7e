/* All of the library's memory passes through here, to the host's allocator if it has one. */
/* NOLINTNEXTLINE(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for madvise() */
#define _DEFAULT_SOURCE
#include "core/context.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* The kernels stream through many large arrays at once, which small pages slow down. */
static void *allocate_own(size_t bytes)
{
#ifdef MADV_HUGEPAGE
    const size_t page = (size_t)2 << 20;
    void *memory = NULL;
    if (bytes >= page && posix_memalign(&memory, page, bytes) == 0) {
        (void)madvise(memory, bytes / page * page, MADV_HUGEPAGE); /* only a hint */
        return memory;
    }
#endif
    return aligned_alloc(HPRI_ALIGNMENT, bytes);
}

void *hpri_allocate(hpr_context *context, size_t count, size_t size)
{
    const size_t limit = (size_t)PTRDIFF_MAX - HPRI_ALIGNMENT;
    if (size != 0 && count > limit / size) {
        hpri_set_message(context, "out of memory: %zu items of %zu bytes are too many", count,
                         size);
        return NULL;
    }

    /* An empty array gets a block too, so that NULL always means failure. */
    const size_t blocks = (count * size + HPRI_ALIGNMENT - 1) / HPRI_ALIGNMENT;
    const size_t bytes = (blocks > 0 ? blocks : 1) * HPRI_ALIGNMENT;
    void *memory = context->allocate != NULL
                       ? context->allocate(context->allocator_data, (int64_t)bytes)
                       : allocate_own(bytes);
    if (memory == NULL) {
        hpri_set_message(context, "out of memory: could not allocate %zu bytes", bytes);
        return NULL;
    }
    if ((uintptr_t)memory % HPRI_ALIGNMENT != 0) {
        hpri_free(context, memory);
        hpri_set_message(context,
                         "the host's allocator gave memory that is not aligned to %d bytes",
                         HPRI_ALIGNMENT);
        return NULL;
    }
    return memset(memory, 0, bytes);
}

void hpri_free(hpr_context *context, void *memory)
{
    if (memory == NULL)
        return;
    if (context->release != NULL)
        context->release(context->allocator_data, memory);
    else
        free(memory);
}
