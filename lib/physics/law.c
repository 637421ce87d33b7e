/* The memory of laws, and how a saved state identifies a material by them.
 *
 * Its header has room for the number and the first few constants of each law. The rest is hashed.
 */
#include "physics/material.h"

#include <string.h>

enum { EOS_ROOM = 9, RELAXATION_ROOM = 3, FLOW_STRESS_ROOM = 5 };

/* What stands for the number of a relaxation law, in a material that has a flow stress. */
enum { YIELDING = 4 };

hpr_status hpri_law_set(hpr_context *context, hpri_law law, hpri_law *copy)
{
    void *constants = law.size > 0 ? hpri_allocate(context, 1, law.size) : NULL;
    if (law.size > 0 && constants == NULL) {
        hpri_free(context, law.table);
        return HPR_ERROR_MEMORY;
    }
    law.constants = law.size > 0 ? memcpy(constants, law.constants, law.size) : NULL;
    hpri_law_free(context, copy);
    *copy = law;
    return HPR_OK;
}

void hpri_law_free(hpr_context *context, const hpri_law *law)
{
    hpri_free(context, law->constants);
    hpri_free(context, law->table);
}

static int saved_count(const hpri_law *law)
{
    return (int)((law->size - law->unsaved) / sizeof(double));
}

/* The law's number, then `room` of its constants or zeros. Returns the end of those words. */
static double *put_head(const hpri_law *law, int room, double *words)
{
    *words++ = law->kind != NULL ? law->kind->number : 0;
    for (int k = 0; k < room; k++)
        *words++ = k < saved_count(law) ? ((const double *)law->constants)[k] : 0;
    return words;
}

/* The constants beyond the first `room`, and the table. */
static void list_tail(const hpri_law *law, int room, hpri_number_sink *sink, void *data)
{
    if (saved_count(law) > room)
        sink(data, saved_count(law) - room, (const double *)law->constants + room);
    sink(data, law->table_size, law->table);
}

void hpri_list_constants(const hpr_material *material, double words[HPRI_SAVED_CONSTANTS])
{
    const hpr_potential *potential = material->potential;
    const bool yields = hpri_yields(material), heat = material->alpha > 0;
    double shear[2];
    put_head(&potential->law, 1, shear);
    double *next = put_head(&potential->eos->law, EOS_ROOM, words);
    *next++ = potential->rho0;
    *next++ = potential->cs;
    *next++ = shear[0] > 0 ? -shear[0] : shear[1]; /* potential 0 is known by its one constant */
    const hpri_law any_flow_stress = {.kind = &(hpri_law_kind){.number = YIELDING}};
    next = put_head(yields ? &any_flow_stress : &material->flow.law, RELAXATION_ROOM, next);
    *next++ = material->alpha;
    *next++ = heat ? material->t0 : 0;
    *next = heat ? material->tau2 : 0;
}

void hpri_list_further_constants(const hpr_material *material, hpri_number_sink *sink, void *data)
{
    const hpri_flow *flow = &material->flow;
    const hpri_law *shear = &material->potential->law;
    double head[1 + FLOW_STRESS_ROOM];
    if (hpri_yields(material)) {
        sink(data, put_head(&flow->law, FLOW_STRESS_ROOM, head) - head, head);
        sink(
            data, 3,
            (const double[]){flow->softening.exponent, flow->softening.t0, flow->softening.t_melt});
    }
    list_tail(&flow->law, hpri_yields(material) ? FLOW_STRESS_ROOM : RELAXATION_ROOM, sink, data);
    put_head(&material->failure, 0, head);
    sink(data, head[0] > 0, head); /* failure law 0 is known by its constant alone */
    list_tail(&material->failure, 0, sink, data);
    sink(data, material->cavitates, &material->min_pressure);
    if (material->kappa > 0 || material->prandtl > 0)
        sink(data, 2, (const double[]){material->kappa, material->prandtl});
    list_tail(&material->potential->eos->law, EOS_ROOM, sink, data);
    list_tail(shear, shear->kind->number == 0, sink, data);
}
