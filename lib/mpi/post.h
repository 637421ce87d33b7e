/* The irregular messages of set-up, and the memory that they need for a while.
 * A call that communicates fails on all processes or on none. */
#ifndef HPRI_MPI_POST_H
#define HPRI_MPI_POST_H

#include "core/sort.h"
#include "mpi/link.h"

/* Blocks that are freed together. It starts with its context alone. */
typedef struct {
    hpr_context *context;
    void *latest;
} hpri_scratch;

void *hpri_borrow(hpri_scratch *scratch, size_t count, size_t size);
void hpri_scratch_free(hpri_scratch *scratch);

/* Borrows an array of the pointer's type, and evaluates to whether that succeeded. */
#define HPRI_BORROW(scratch, pointer, count)                                                       \
    (((pointer) = hpri_borrow(scratch, (size_t)(count), sizeof *(pointer))) != NULL)

/* The same on all processes together, as a status. */
#define HPRI_BORROW_EVERYWHERE(scratch, pointer, count)                                            \
    hpri_agree((scratch)->context, HPRI_BORROW(scratch, pointer, count) ? HPR_OK : HPR_ERROR_MEMORY)

/* Items in the order of the processes that they go to or come from. */
typedef struct {
    void *items;
    int *counts; /* [processes] */
    size_t total;
} hpri_parcel;

/* A cell's address is its owner and its host index there. It serves as a sorting key. */
static inline int hpri_owner(uint64_t address)
{
    return (int)(address >> 32U);
}

static inline int32_t hpri_index(uint64_t address)
{
    return (int32_t)(address & UINT32_MAX);
}

hpr_status hpri_swap(hpri_scratch *scratch, size_t item_size, const hpri_parcel *out,
                     hpri_parcel *in);

/* Sends each letter to its destination, or if those are NULL to the owner in its key. Letters to
 * one process keep their order, and `out` gets them as they were sent. */
hpr_status hpri_post(hpri_scratch *scratch, const hpri_keyed *letters, const int *destinations,
                     size_t count, hpri_parcel *out, hpri_parcel *in);

#endif
