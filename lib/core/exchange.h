/* Halo exchanges and global reductions. On one process they do nothing.
 *
 * Every process must make the same calls in the same order. */
#ifndef HPRI_CORE_EXCHANGE_H
#define HPRI_CORE_EXCHANGE_H

#include "core/context.h"

/* Which items get their owners' values. Each halo of cells includes those before it. */
typedef enum {
    HPRI_HALO_NODES,        /* nodes that are no corner of an owned cell */
    HPRI_HALO_FACING_CELLS, /* ghost cells that share a face with an owned cell */
    HPRI_HALO_NEAR_CELLS,   /* ghost cells that share a node with an owned cell */
    /* From here on, HPRI_HALO_FACING_CELLS + d adds the cells that are d faces away. */
    HPRI_HALOS = 16
} hpri_halo;

typedef enum { HPRI_MIN, HPRI_MAX, HPRI_SUM } hpri_reduction;

/* The items that travel in one direction, by the process at the other end. */
typedef struct {
    int *counts;    /* [processes] */
    int32_t *items; /* all for the first process, then all for the next */
} hpri_route;

struct hpri_halo_plan {
    hpri_route sends[HPRI_HALOS], receives[HPRI_HALOS];
};

/* A candidate in an election: the highest score wins, and of equal scores the lowest id. */
typedef struct {
    double score;
    int64_t id;
    int64_t detail;
    double position[3];
} hpri_vote;

/* What libhprale-mpi hangs on a context. It is built with these headers, and checks the version. */
struct hpri_exchange {
    int rank, size;
    void (*halo)(struct hpri_exchange *self, const hpri_route *send, const hpri_route *receive,
                 void *items, size_t item_size);
    void (*reduce)(struct hpri_exchange *self, hpri_reduction operation, double *values,
                   int64_t count);
    void (*elect)(struct hpri_exchange *self, hpri_vote *vote);
    void (*merge)(struct hpri_exchange *self, void *bytes, size_t size);
    void (*release)(struct hpri_exchange *self, hpr_context *context);
    const char *fault; /* NULL, or why the transport has failed */
};

/* Whether this is process 0, which alone reads and writes files. */
static inline bool hpri_leads(const hpr_context *context)
{
    return context->exchange == NULL || context->exchange->rank == 0;
}

static inline bool hpri_beats(const hpri_vote *a, const hpri_vote *b)
{
    return a->score > b->score || (a->score == b->score && a->id < b->id);
}

/* Overwrites the halo's entries in an array with one item for each cell or node. */
void hpri_exchange_halo(const hpr_context *context, const struct hpri_halo_plan *plan,
                        hpri_halo which, void *items, size_t item_size);
void hpri_halo_plan_free(hpr_context *context, struct hpri_halo_plan *plan);

void hpri_reduce(const hpr_context *context, hpri_reduction operation, double *values,
                 int64_t count);

/* Replaces the vote by the winner's. */
void hpri_elect(const hpr_context *context, hpri_vote *vote);

/* The bitwise OR over the processes: each fills its share of the bytes, and leaves the rest 0. */
void hpri_merge(const hpr_context *context, void *bytes, size_t size);

/* Gives every process the bytes of process 0. */
void hpri_broadcast(const hpr_context *context, void *bytes, size_t size);

/* The gravest status of any process, with that process's message. */
hpr_status hpri_gravest(hpr_context *context, hpr_status status);

/* The same, in a form that shows the compiler that a failure stays one. */
static inline hpr_status hpri_agree(hpr_context *context, hpr_status status)
{
    const hpr_status gravest = hpri_gravest(context, status);
    return gravest != HPR_OK ? gravest : status;
}

/* As hpri_object_create(), but NULL on every process if it fails on one. */
void *hpri_object_create_everywhere(hpr_context *context, size_t size);

#endif
