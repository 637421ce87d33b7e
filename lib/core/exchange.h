/* Halo exchanges and global reductions. On one process they do nothing.
 *
 * Every process must make the same calls in the same order. */
#ifndef HPRI_CORE_EXCHANGE_H
#define HPRI_CORE_EXCHANGE_H

#include "core/context.h"

/* Which items get their owners' values. */
typedef enum {
    HPRI_HALO_NEAR_CELLS, /* ghost cells that share a node with an owned cell */
    HPRI_HALO_CELLS,      /* all ghost cells */
    HPRI_HALO_NODES       /* nodes of which no periodic copy touches an owned cell */
} hpri_halo;

typedef enum { HPRI_MIN, HPRI_MAX, HPRI_SUM } hpri_reduction;

/* A mesh's lists of what to send and receive; the hooks define it. */
struct hpri_halo_plan;

struct hpri_exchange {
    void *data;
    void (*halo)(void *data, const struct hpri_halo_plan *plan, hpri_halo which, void *items,
                 size_t item_size);
    void (*reduce)(void *data, hpri_reduction operation, double *values, int count);
    hpr_status (*agree)(void *data, hpr_status status, char *message);
};

/* Overwrites the halo's entries in an array with one item for each cell or node. */
void hpri_exchange_halo(const hpr_context *context, const struct hpri_halo_plan *plan,
                        hpri_halo which, void *items, size_t item_size);

void hpri_reduce(const hpr_context *context, hpri_reduction operation, double *values, int count);

/* The gravest status of any process, with that process's message. */
hpr_status hpri_agree(hpr_context *context, hpr_status status);

#endif
