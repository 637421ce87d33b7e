/* The exchanges and reductions of libhprale, in MPI. They allocate nothing, so they cannot fail on
 * one process alone. */
#include "mpi/link.h"

/* MPI counts in int. */
enum { LARGEST_COUNT = 1 << 27 };

void hpri_link_check(hpri_link *link, int code)
{
    int length = 0;
    if (code == MPI_SUCCESS || link->exchange.fault != NULL)
        return;
    MPI_Error_string(code, link->fault, &length);
    link->exchange.fault = link->fault;
}

MPI_Datatype hpri_link_type(hpri_link *link, size_t size)
{
    MPI_Datatype type = MPI_DATATYPE_NULL;
    hpri_link_check(link, MPI_Type_contiguous((int)size, MPI_BYTE, &type));
    hpri_link_check(link, MPI_Type_commit(&type));
    return type;
}

/* Starts a route's messages, and returns how many. MPI picks the items out of the array itself. */
static int start(hpri_link *link, const hpri_route *route, bool sending, void *items,
                 MPI_Datatype item, MPI_Request *requests)
{
    const int32_t *indices = route->items;
    int started = 0;
    for (int peer = 0; peer < link->exchange.size; indices += route->counts[peer++]) {
        if (route->counts[peer] == 0)
            continue;
        MPI_Datatype type = MPI_DATATYPE_NULL;
        MPI_Request *request = &requests[started++];
        *request = MPI_REQUEST_NULL;
        hpri_link_check(
            link, MPI_Type_create_indexed_block(route->counts[peer], 1, indices, item, &type));
        hpri_link_check(link, MPI_Type_commit(&type));
        hpri_link_check(link,
                        sending ? MPI_Isend(items, 1, type, peer, 0, link->communicator, request)
                                : MPI_Irecv(items, 1, type, peer, 0, link->communicator, request));
        hpri_link_check(link, MPI_Type_free(&type));
    }
    return started;
}

static void halo(struct hpri_exchange *self, const hpri_route *send, const hpri_route *receive,
                 void *items, size_t item_size)
{
    hpri_link *link = (hpri_link *)self;
    MPI_Datatype item = hpri_link_type(link, item_size);
    const int receives = start(link, receive, false, items, item, link->requests);
    const int sends = start(link, send, true, items, item, link->requests + receives);
    hpri_link_check(link, MPI_Waitall(receives + sends, link->requests, MPI_STATUSES_IGNORE));
    hpri_link_check(link, MPI_Type_free(&item));
    link->counts[HPR_MPI_MESSAGES] += sends;
    for (int peer = 0; peer < self->size; peer++)
        link->counts[HPR_MPI_BYTES] += send->counts[peer] * (int64_t)item_size;
}

static void combine(hpri_link *link, void *items, size_t count, size_t size, MPI_Datatype type,
                    MPI_Op operation)
{
    for (size_t first = 0; first < count; first += LARGEST_COUNT) {
        const int part = count - first < LARGEST_COUNT ? (int)(count - first) : LARGEST_COUNT;
        hpri_link_check(link, MPI_Allreduce(MPI_IN_PLACE, (char *)items + first * size, part, type,
                                            operation, link->communicator));
        link->counts[HPR_MPI_REDUCTIONS]++;
    }
}

static void reduce(struct hpri_exchange *self, hpri_reduction operation, double *values,
                   int64_t count)
{
    const MPI_Op operations[] = {[HPRI_MIN] = MPI_MIN, [HPRI_MAX] = MPI_MAX, [HPRI_SUM] = MPI_SUM};
    combine((hpri_link *)self, values, (size_t)count, sizeof *values, MPI_DOUBLE,
            operations[operation]);
}

static void merge(struct hpri_exchange *self, void *bytes, size_t size)
{
    combine((hpri_link *)self, bytes, size, 1, MPI_BYTE, MPI_BOR);
}

/* NOLINTNEXTLINE(readability-non-const-parameter): the signature is MPI's */
static void keep_winners(void *challengers, void *holders, int *count, MPI_Datatype *type)
{
    const hpri_vote *challenger = challengers;
    hpri_vote *holder = holders;
    (void)type;
    for (int k = 0; k < *count; k++) {
        if (!hpri_beats(&holder[k], &challenger[k]))
            holder[k] = challenger[k];
    }
}

static void elect(struct hpri_exchange *self, hpri_vote *vote)
{
    hpri_link *link = (hpri_link *)self;
    combine(link, vote, 1, sizeof *vote, link->vote_type, link->election);
}

void hpri_link_close(hpri_link *link, hpr_context *context)
{
    int finalized = 0;
    MPI_Finalized(&finalized);
    if (!finalized) {
        MPI_Op_free(&link->election);
        MPI_Type_free(&link->vote_type);
        MPI_Comm_free(&link->communicator);
    }
    hpri_free(context, (void *)link->requests);
    hpri_free(context, link->integers);
}

static void release(struct hpri_exchange *self, hpr_context *context)
{
    hpri_link_close((hpri_link *)self, context);
    hpri_free(context, self);
}

void hpri_link_open(hpri_link *link)
{
    link->exchange = (struct hpri_exchange){
        .halo = halo, .reduce = reduce, .elect = elect, .merge = merge, .release = release};
    hpri_link_check(link, MPI_Comm_set_errhandler(link->communicator, MPI_ERRORS_RETURN));
    hpri_link_check(link, MPI_Comm_rank(link->communicator, &link->exchange.rank));
    hpri_link_check(link, MPI_Comm_size(link->communicator, &link->exchange.size));
    /* Declared not to commute, so that a tie goes to the lowest rank on every process. */
    hpri_link_check(link, MPI_Op_create(keep_winners, 0, &link->election));
    link->vote_type = hpri_link_type(link, sizeof(hpri_vote));
}
