#include "core/arrays.h"

#include <string.h>

bool hpri_add_array(hpr_context *context, hpri_arrays *arrays, void *pointer, size_t count,
                    size_t size)
{
    HPRI_ASSUME(arrays->count < HPRI_MOST_ARRAYS);
    void *memory = hpri_allocate(context, count, size);
    if (memory == NULL)
        return false;
    memcpy(pointer, &memory, sizeof memory);
    arrays->pointers[arrays->count++] = pointer;
    return true;
}

void hpri_free_arrays(hpr_context *context, hpri_arrays *arrays)
{
    while (arrays->count > 0) {
        void *pointer = arrays->pointers[--arrays->count], *memory;
        memcpy(&memory, pointer, sizeof memory);
        hpri_free(context, memory);
        memcpy(pointer, &(void *){NULL}, sizeof memory);
    }
}
