/* A context's link to the other processes. */
#ifndef HPRI_MPI_LINK_H
#define HPRI_MPI_LINK_H

#include "core/exchange.h"
#include <hpr/mpi.h>

typedef struct {
    struct hpri_exchange exchange;
    MPI_Comm communicator;
    MPI_Datatype vote_type;
    MPI_Op election;
    MPI_Request *requests; /* [2 * processes] */
    int *integers;         /* [3 * processes], for the counts and offsets of a collective call */
    int64_t counts[HPR_MPI_REDUCTIONS + 1];
    char fault[MPI_MAX_ERROR_STRING];
} hpri_link;

static inline hpri_link *hpri_link_of(const hpr_context *context)
{
    return (hpri_link *)context->exchange;
}

#define HPRI_REQUIRE_LINK(context)                                                                 \
    do {                                                                                           \
        HPRI_REQUIRE_HANDLE(context);                                                              \
        if ((context)->exchange == NULL)                                                           \
            return HPRI_FAIL((hpr_context *)(context), HPR_ERROR_ORDER,                            \
                             "%s: call hpr_mpi_attach() first", __func__);                         \
    } while (0)

/* Notes the failure of an MPI call, which the next hpri_agree() reports. */
void hpri_link_check(hpri_link *link, int code);

/* A committed type of this many bytes, for the caller to free. */
MPI_Datatype hpri_link_type(hpri_link *link, size_t size);

/* Fills the exchange's hooks, and makes what they need of MPI. */
void hpri_link_open(hpri_link *link);
void hpri_link_close(hpri_link *link, hpr_context *context);

#endif
