/* The arrays that a handle keeps for one mesh. They are freed together, when the handle is bound to
 * another mesh or destroyed. */
#ifndef HPRI_CORE_ARRAYS_H
#define HPRI_CORE_ARRAYS_H

#include "core/context.h"

enum { HPRI_MOST_ARRAYS = 24 };

typedef struct {
    int count;
    void *pointers[HPRI_MOST_ARRAYS]; /* the addresses of the handle's pointers to them */
} hpri_arrays;

/* Allocates zeroed memory, stores it at the address `pointer`, and lists that. False on failure. */
bool hpri_add_array(hpr_context *context, hpri_arrays *arrays, void *pointer, size_t count,
                    size_t size);

/* Frees them all, and sets their pointers to NULL. */
void hpri_free_arrays(hpr_context *context, hpri_arrays *arrays);

/* Gives a member of a handle `count` items, unless it has memory. False on failure. */
#define HPRI_ARRAY(handle, member, count)                                                          \
    ((handle)->member != NULL ||                                                                   \
     hpri_add_array((handle)->object.context, &(handle)->arrays, &(handle)->member,                \
                    (size_t)(count), sizeof *(handle)->member))

#endif
