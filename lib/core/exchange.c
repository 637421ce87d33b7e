#include "core/exchange.h"

#include <string.h>

void hpri_exchange_halo(const hpr_context *context, const struct hpri_halo_plan *plan,
                        hpri_halo which, void *items, size_t item_size)
{
    if (plan != NULL)
        context->exchange->halo(context->exchange, &plan->sends[which], &plan->receives[which],
                                items, item_size);
}

void hpri_halo_plan_free(hpr_context *context, struct hpri_halo_plan *plan)
{
    for (int which = 0; plan != NULL && which < HPRI_HALOS; which++) {
        hpri_free(context, plan->sends[which].counts);
        hpri_free(context, plan->sends[which].items);
        hpri_free(context, plan->receives[which].counts);
        hpri_free(context, plan->receives[which].items);
    }
    hpri_free(context, plan);
}

void hpri_reduce(const hpr_context *context, hpri_reduction operation, double *values,
                 int64_t count)
{
    if (context->exchange != NULL)
        context->exchange->reduce(context->exchange, operation, values, count);
}

void hpri_elect(const hpr_context *context, hpri_vote *vote)
{
    if (context->exchange != NULL)
        context->exchange->elect(context->exchange, vote);
}

void hpri_merge(const hpr_context *context, void *bytes, size_t size)
{
    if (context->exchange != NULL)
        context->exchange->merge(context->exchange, bytes, size);
}

void hpri_broadcast(const hpr_context *context, void *bytes, size_t size)
{
    if (!hpri_leads(context))
        memset(bytes, 0, size);
    hpri_merge(context, bytes, size);
}

hpr_status hpri_gravest(hpr_context *context, hpr_status status)
{
    const struct hpri_exchange *exchange = context->exchange;
    if (exchange == NULL)
        return status;
    /* A message about a cell competes as that cell would on one process. */
    const bool blames = status != HPR_OK && context->blame.verdict > 0;
    hpri_vote vote = {.score = status + (blames ? context->blame.verdict / 256.0 : 0),
                      .id = blames ? context->blame.cell : exchange->rank,
                      .detail = exchange->rank};
    hpri_elect(context, &vote);
    if (exchange->fault != NULL)
        return HPRI_FAIL(context, HPR_ERROR_UNSUPPORTED, "MPI has failed: %s", exchange->fault);
    const hpr_status gravest = (hpr_status)vote.score;
    if (gravest == HPR_OK)
        return HPR_OK;
    if (vote.detail != exchange->rank)
        memset(context->message, 0, sizeof context->message);
    hpri_merge(context, context->message, sizeof context->message);
    context->blame.verdict = 0;
    return gravest;
}

void *hpri_object_create_everywhere(hpr_context *context, size_t size)
{
    void *object = hpri_object_create(context, size);
    if (hpri_agree(context, object != NULL ? HPR_OK : HPR_ERROR_MEMORY) == HPR_OK)
        return object;
    hpri_object_free(object);
    return NULL;
}
