#include "mpi/post.h"

#include <limits.h>
#include <string.h>

/* Each block starts with a pointer to the one before, in a head that keeps the alignment. */
void *hpri_borrow(hpri_scratch *scratch, size_t count, size_t size)
{
    void **block =
        (void **)hpri_allocate(scratch->context, count + (HPRI_ALIGNMENT + size - 1) / size, size);
    if (block == NULL)
        return NULL;
    *block = scratch->latest;
    scratch->latest = (void *)block;
    return (char *)block + HPRI_ALIGNMENT;
}

void hpri_scratch_free(hpri_scratch *scratch)
{
    while (scratch->latest != NULL) {
        void *block = scratch->latest;
        scratch->latest = *(void **)block;
        hpri_free(scratch->context, block);
    }
}

static hpr_status make_room(hpri_scratch *scratch, size_t item_size, const hpri_parcel *out,
                            hpri_parcel *in)
{
    const hpri_link *link = hpri_link_of(scratch->context);
    const int size = link->exchange.size;
    int *counts = link->integers, *out_offsets = counts + size, *in_offsets = out_offsets + size;
    size_t sent = 0;
    in->total = 0;
    for (int peer = 0; peer < size; peer++) {
        out_offsets[peer] = (int)sent;
        in_offsets[peer] = (int)in->total;
        sent += (size_t)out->counts[peer];
        in->total += (size_t)counts[peer];
    }
    if (sent > INT_MAX || in->total > INT_MAX)
        return HPRI_FAIL(scratch->context, HPR_ERROR_MESH,
                         "the part of process %d is too large; use more processes",
                         link->exchange.rank);
    in->items = hpri_borrow(scratch, in->total, item_size);
    if (in->items == NULL || !HPRI_BORROW(scratch, in->counts, size))
        return HPR_ERROR_MEMORY;
    memcpy(in->counts, counts, (size_t)size * sizeof *counts);
    return HPR_OK;
}

hpr_status hpri_swap(hpri_scratch *scratch, size_t item_size, const hpri_parcel *out,
                     hpri_parcel *in)
{
    hpri_link *link = hpri_link_of(scratch->context);
    const int *out_offsets = link->integers + link->exchange.size,
              *in_offsets = out_offsets + link->exchange.size;
    hpri_link_check(link, MPI_Alltoall(out->counts, 1, MPI_INT, link->integers, 1, MPI_INT,
                                       link->communicator));
    HPRI_TRY(hpri_agree(scratch->context, make_room(scratch, item_size, out, in)));
    MPI_Datatype type = hpri_link_type(link, item_size);
    hpri_link_check(link, MPI_Alltoallv(out->items, out->counts, out_offsets, type, in->items,
                                        in->counts, in_offsets, type, link->communicator));
    hpri_link_check(link, MPI_Type_free(&type));
    return hpri_agree(scratch->context, HPR_OK);
}

hpr_status hpri_post(hpri_scratch *scratch, const hpri_keyed *letters, const int *destinations,
                     size_t count, hpri_parcel *out, hpri_parcel *in)
{
    const hpri_link *link = hpri_link_of(scratch->context);
    hpri_keyed *sorted = NULL;
    const bool ready = HPRI_BORROW(scratch, sorted, count) &&
                       HPRI_BORROW(scratch, out->counts, link->exchange.size);
    HPRI_TRY(hpri_agree(scratch->context, ready ? HPR_OK : HPR_ERROR_MEMORY));
    for (size_t k = 0; k < count; k++)
        out->counts[destinations != NULL ? destinations[k] : hpri_owner(letters[k].key)]++;
    int *next = link->integers;
    for (int peer = 0; peer < link->exchange.size; peer++)
        next[peer] = peer == 0 ? 0 : next[peer - 1] + out->counts[peer - 1];
    for (size_t k = 0; k < count; k++)
        sorted[next[destinations != NULL ? destinations[k] : hpri_owner(letters[k].key)]++] =
            letters[k];
    out->items = sorted;
    out->total = count;
    return hpri_swap(scratch, sizeof *sorted, out, in);
}
