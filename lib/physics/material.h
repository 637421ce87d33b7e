/* The material, and the traits of its laws. No code outside laws/ asks which law it has. */
#ifndef HPRI_PHYSICS_MATERIAL_H
#define HPRI_PHYSICS_MATERIAL_H

#include "core/require.h"
#include "physics/law.h"
#include "physics/layout.h"

enum { HPRI_SCALAR_NAME = 64 }; /* bytes, with the final 0 */

struct hpr_material {
    hpri_object object;
    hpr_potential *potential;
    hpri_flow flow;
    hpri_law failure;
    bool cavitates;
    double min_pressure;
    double alpha;          /* no heat is conducted if it is 0, unless it is chosen */
    bool chooses_alpha;    /* a state does, in its copy: see waves.h */
    double t0, tau2;       /* J relaxes by these two, */
    double kappa, prandtl; /* or by the one of these that is not 0 */
    bool removes_rotation;
    int scalar_count;
    char scalar_names[HPR_MAX_SCALARS][HPRI_SCALAR_NAME];
};

/* HPR_ERROR_ARGUMENT unless this is a field, where there are so many scalars. */
hpr_status hpri_require_field(hpr_context *context, int scalars, hpr_field field,
                              const char *function);

#define HPRI_REQUIRE_FIELD(material, field)                                                        \
    HPRI_TRY(                                                                                      \
        hpri_require_field((material)->object.context, (material)->scalar_count, field, __func__))

static inline bool hpri_conducts(const hpr_material *material)
{
    return material->alpha > 0 || material->chooses_alpha;
}

static inline hpri_model hpri_material_model(const hpr_material *material)
{
    return hpri_conducts(material) ? HPRI_HEAT : HPRI_SHEAR;
}

/* Whether it is a viscous fluid whose speed of shear waves is left to a state. */
static inline bool hpri_chooses_cs(const hpr_material *material)
{
    return material->potential->chooses_cs && material->flow.gives_fluidity;
}

/* Whether a flow law is that of a viscosity above 0 which does not depend on the stress. */
static inline bool hpri_is_newtonian(const hpri_flow *flow)
{
    return flow->form == HPRI_BY_RATE && flow->viscous && flow->longest_tau1 > 0;
}

/* A law's rate at rest is asked for at this part of the shear modulus, far below any yield stress.
 */
#define HPRI_RESTING_STRAIN 1e-7

/* Whether the strain has a relaxation time tau1. */
static inline bool hpri_relaxes(const hpr_material *material)
{
    return material->flow.form == HPRI_BY_RATE || material->flow.form == HPRI_BY_STRESS;
}

/* Whether tau1 depends on the stress. */
static inline bool hpri_relaxes_by_stress(const hpr_material *material)
{
    return material->flow.form == HPRI_BY_STRESS;
}

/* Whether it sheds any strain in time, as a fluid does. */
static inline bool hpri_is_viscous(const hpr_material *material)
{
    return material->flow.viscous;
}

/* Whether it is elastic up to a flow stress, which it never exceeds. */
static inline bool hpri_yields(const hpr_material *material)
{
    return material->flow.form == HPRI_BY_FLOW_STRESS;
}

/* Whether it has a stress by which HPR_FIELD_PLASTIC_RATE measures sigma_I. */
static inline bool hpri_has_yield_stress(const hpr_material *material)
{
    return hpri_yields(material) || material->flow.yield_stress > 0;
}

/* A bound on tau1 in all states; infinite if there is none. */
static inline double hpri_longest_tau1(const hpr_material *material)
{
    return material->flow.viscous ? material->flow.longest_tau1 : INFINITY;
}

/* tau1 at rho0 and nearly no stress; infinite if the law does not tell. */
static inline double hpri_resting_tau1(const hpr_material *material)
{
    const hpri_flow *flow = &material->flow;
    return flow->resting_tau1 != NULL ? flow->resting_tau1(material) : hpri_longest_tau1(material);
}

/* HPRI_WITH_TEMPERATURE if the relaxation time depends on it. */
static inline int hpri_relaxation_needs(const hpr_material *material)
{
    return hpri_yields(material) ? 0 : material->flow.needs;
}

/* Likewise for the flow stress. */
static inline int hpri_strength_needs(const hpr_material *material)
{
    return hpri_yields(material) ? material->flow.needs : 0;
}

/* Whether the pressure stays positive however far the material expands, as an ideal gas's does. */
static inline bool hpri_expands_without_end(const hpr_eos *eos)
{
    return eos->limits_tension && eos->least_pressure >= 0;
}

/* History variables remember what has happened to a solid. Each is named by its hpr_variable. */
static inline bool hpri_has_history(const hpr_material *material, hpr_variable variable)
{
    return (material->flow.law.history | material->failure.history) >> variable & 1;
}

static inline bool hpri_has_damage(const hpr_material *material)
{
    return hpri_has_history(material, HPR_VARIABLE_DAMAGE);
}

/* The place of a history variable among those that the material has. */
static inline int hpri_history_place(const hpr_material *material, hpr_variable variable)
{
    int place = 0;
    for (hpr_variable v = HPRI_FIRST_HISTORY; v < variable; v++)
        place += hpri_has_history(material, v);
    return place;
}

static inline int hpri_history_count(const hpr_material *material)
{
    return hpri_history_place(material, HPRI_HISTORY_END);
}

/* Its place among the fields. */
static inline int hpri_history_field(const hpr_material *material, int dim, hpr_variable variable)
{
    return HPRI_FIELDS(dim, hpri_material_model(material)) + hpri_history_place(material, variable);
}

#define HPRI_REQUIRE_GIVEN_CS(material)                                                            \
    HPRI_REQUIRE((material)->object.context, !hpri_chooses_cs(material),                           \
                 "this fluid has no cs, so its strain means nothing without a mesh")

/* A saved state knows its material by these constants, and by a hash of the further ones. */
enum { HPRI_SAVED_CONSTANTS = 20 };
typedef void hpri_number_sink(void *data, int64_t count, const double *numbers);

void hpri_list_constants(const hpr_material *material, double words[HPRI_SAVED_CONSTANTS]);
void hpri_list_further_constants(const hpr_material *material, hpri_number_sink *sink, void *data);

/* Whether a pressure is that of a valid state, and if so its energy. */
hpr_status hpri_eos_invert(const hpr_eos *eos, int count, const double *density,
                           const double *pressure, double *energy, bool *found);

/* HPR_ERROR_ARGUMENT unless an output file can have `thing`, such as "a scalar", under a name. */
hpr_status hpri_require_free_name(hpr_context *context, const char *name, const char *thing);

#endif
