#include "core/exchange.h"

void hpri_exchange_halo(const hpr_context *context, const struct hpri_halo_plan *plan,
                        hpri_halo which, void *items, size_t item_size)
{
    const struct hpri_exchange *exchange = context->exchange;
    if (exchange != NULL)
        exchange->halo(exchange->data, plan, which, items, item_size);
}

void hpri_reduce(const hpr_context *context, hpri_reduction operation, double *values, int count)
{
    const struct hpri_exchange *exchange = context->exchange;
    if (exchange != NULL)
        exchange->reduce(exchange->data, operation, values, count);
}

hpr_status hpri_agree(hpr_context *context, hpr_status status)
{
    const struct hpri_exchange *exchange = context->exchange;
    return exchange != NULL ? exchange->agree(exchange->data, status, context->message) : status;
}
