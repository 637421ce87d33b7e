/* Reference counts, which let a host destroy its handles in any order. */
#include "core/context.h"

void *hpri_object_create(hpr_context *context, size_t size)
{
    hpri_object *object = hpri_allocate(context, 1, size);
    if (object == NULL)
        return NULL;
    object->context = context;
    object->references = 1;
    context->references++;
    context->handles++;
    return object;
}

void *hpri_retain(void *handle)
{
    hpri_object *object = handle;
    if (object != NULL) {
        object->references++;
        object->in_use = true;
    }
    return handle;
}

bool hpri_release(void *handle)
{
    hpri_object *object = handle;
    return object != NULL && --object->references == 0;
}

void hpri_object_free(void *handle)
{
    if (handle == NULL)
        return;
    hpr_context *context = ((hpri_object *)handle)->context;
    hpri_free(context, handle);
    context->handles--;
    hpr_context_destroy(&context);
}

hpr_status hpri_require_unused(const hpri_object *object, const char *function)
{
    if (object->in_use)
        return HPRI_FAIL(object->context, HPR_ERROR_ORDER,
                         "%s: another handle was created from this one, so its settings are fixed",
                         function);
    return HPR_OK;
}

uint64_t hpri_stamp(hpr_context *context)
{
    return ++context->stamps;
}
