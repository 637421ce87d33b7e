/* What identifies a material in a saved state. */
#include "physics/material.h"

#include <string.h>

void hpri_list_constants(const hpr_material *material, double words[HPRI_SAVED_CONSTANTS])
{
    const hpr_potential *potential = material->potential;
    const hpr_eos *eos = potential->eos;
    const bool plastic = material->law == HPRI_PLASTIC, heat = material->alpha > 0;
    const double constants[HPRI_SAVED_CONSTANTS] = {
        eos->kind,
        eos->gruneisen,
        eos->cv,
        eos->t0,
        eos->rho0,
        eos->p_inf,
        eos->bulk2,
        eos->slope,
        eos->alpha,
        eos->linear_tension,
        potential->rho0,
        potential->cs,
        potential->function ? -1 : potential->beta,
        material->law,
        plastic || material->law == HPRI_VISCOUS ? material->tau1 : 0,
        plastic ? material->yield : 0,
        plastic ? material->exponent : 0,
        material->alpha,
        heat ? material->t0 : 0,
        heat ? material->tau2 : 0};
    memcpy(words, constants, sizeof constants);
}

static void list_strength(hpri_number_sink *sink, void *data, const hpri_strength *law)
{
    const double constants[] = {law->kind,      law->yield,       law->hardening,
                                law->exponent,  law->rate_factor, law->rate0,
                                law->softening, law->t0,          law->t_melt};
    sink(data, sizeof constants / sizeof *constants, constants);
    for (int64_t k = 0; k < law->count; k++)
        sink(data, 2, law->table[k]);
}

void hpri_list_further_constants(const hpr_material *material, hpri_number_sink *sink, void *data)
{
    if (material->law == HPRI_YIELDING)
        list_strength(sink, data, &material->strength);
    sink(data, material->spall > 0, &material->spall);
    sink(data, material->cavitates, &material->min_pressure);
}
