/* The equation of state, the potential and the material, as the kernels read them. */
#ifndef HPRI_PHYSICS_MATERIAL_H
#define HPRI_PHYSICS_MATERIAL_H

#include "core/require.h"
#include "physics/layout.h"
#include <hpr/material.h>
#include <math.h>

/* Saved states hold these by number, so new ones go at the end. */
typedef enum {
    HPRI_GAS, /* stiffened; ideal if p_inf is 0 */
    HPRI_MIE_GRUNEISEN,
    HPRI_GODUNOV_ROMENSKI,
    HPRI_HOST_EOS
} hpri_eos_kind;

enum { HPRI_ISENTROPE_POINTS = 12 };

struct hpr_eos {
    hpri_object object;
    hpri_eos_kind kind;
    double gruneisen; /* at rho0 */
    double cv;        /* 0 if there is no temperature */
    double t0, rho0;
    double p_inf;
    double bulk2; /* the squared sound speed at rho0 */
    double slope; /* of the Hugoniot curve */
    double alpha; /* the exponent of the cold energy */
    bool linear_tension;
    double gauss_nodes[HPRI_ISENTROPE_POINTS], gauss_weights[HPRI_ISENTROPE_POINTS];
    hpr_pressure_fn pressure;
    hpr_temperature_fn temperature;
    void *data;
};

struct hpr_potential {
    hpri_object object;
    hpr_eos *eos;
    double rho0, cs;
    double beta;               /* the shear modulus per unit mass goes as rho^beta */
    hpr_potential_fn function; /* NULL for the built-in ones */
    void *data;
};

/* Saved states hold these by number too. */
typedef enum { HPRI_ELASTIC, HPRI_VISCOUS, HPRI_PLASTIC, HPRI_HOST_LAW, HPRI_YIELDING } hpri_law;
typedef enum {
    HPRI_LINEAR,
    HPRI_TABULATED,
    HPRI_JOHNSON_COOK,
    HPRI_HOST_STRENGTH
} hpri_strength_kind;

/* The flow stress of the law HPRI_YIELDING. */
typedef struct {
    hpri_strength_kind kind;
    double yield, hardening, exponent; /* A, B and n */
    double rate_factor, rate0;
    double softening, t0, t_melt; /* the first is m, or 0 for none */
    int64_t count;
    double (*table)[2]; /* plastic strain, flow stress */
    hpr_flow_stress_fn function;
    void *data;
} hpri_strength;

enum { HPRI_SCALAR_NAME = 64 }; /* bytes, with the final 0 */

struct hpr_material {
    hpri_object object;
    hpr_potential *potential;
    hpri_law law;
    double tau1; /* tau0 of the power law */
    double yield, exponent;
    hpr_relaxation_fn function;
    void *data;
    hpri_strength strength;
    double spall; /* the tension at which it parts; 0 if it never does */
    bool cavitates;
    double min_pressure;
    double alpha, t0, tau2; /* no heat is conducted if alpha is 0 */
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

/* The least length of a primitive row. */
static inline int hpri_row_length(const hpr_material *material)
{
    if (material->scalar_count > 0 || material->spall > 0)
        return HPR_PRIMITIVE_SCALARS + material->scalar_count;
    return HPR_PRIMITIVE_COUNT + (material->law == HPRI_YIELDING);
}

static inline bool hpri_eos_has_temperature(const hpr_eos *eos)
{
    return eos->cv > 0 || eos->temperature != NULL;
}

static inline hpri_model hpri_material_model(const hpr_material *material)
{
    return material->alpha > 0 ? HPRI_HEAT : HPRI_SHEAR;
}

/* HPRI_WITH_TEMPERATURE if relaxation depends on it. */
static inline int hpri_relaxation_needs(const hpr_material *material)
{
    return material->law == HPRI_HOST_LAW ? HPRI_WITH_TEMPERATURE : 0;
}

/* Likewise for the flow stress. */
static inline int hpri_strength_needs(const hpr_material *material)
{
    const hpri_strength *strength = &material->strength;
    const bool thermal = strength->softening > 0 || strength->kind == HPRI_HOST_STRENGTH;
    return material->law == HPRI_YIELDING && thermal ? HPRI_WITH_TEMPERATURE : 0;
}

/* Whether the strain has a relaxation time tau1. */
static inline bool hpri_relaxes(const hpr_material *material)
{
    return material->law != HPRI_ELASTIC && material->law != HPRI_YIELDING;
}

/* Whether tau1 depends on the stress. */
static inline bool hpri_relaxes_by_stress(const hpr_material *material)
{
    return material->law == HPRI_PLASTIC || material->law == HPRI_HOST_LAW;
}

/* Whether it sheds any strain within a tau1 that does not depend on the stress. */
static inline bool hpri_is_viscous(const hpr_material *material)
{
    return material->law == HPRI_VISCOUS;
}

/* Whether it is elastic up to a flow stress, which it never exceeds. */
static inline bool hpri_yields(const hpr_material *material)
{
    return material->law == HPRI_YIELDING;
}

/* Whether it has a stress by which HPR_FIELD_PLASTIC_RATE measures sigma_I. */
static inline bool hpri_has_yield_stress(const hpr_material *material)
{
    return material->law == HPRI_YIELDING || material->law == HPRI_PLASTIC;
}

/* A bound on tau1 in all states; infinite if there is none. */
static inline double hpri_longest_tau1(const hpr_material *material)
{
    return material->law == HPRI_VISCOUS ? material->tau1 : INFINITY;
}

/* tau1 at rho0 and nearly no stress; infinite if the law does not tell. */
double hpri_resting_tau1(const hpr_material *material);

/* Whether the pressure stays positive however far the material expands, as an ideal gas's does. */
static inline bool hpri_expands_without_end(const hpr_eos *eos)
{
    return eos->kind == HPRI_GAS && eos->p_inf == 0;
}

/* History variables remember what has happened to a solid. Each is named by its hpr_variable. */
static inline bool hpri_has_history(const hpr_material *material, hpr_variable variable)
{
    return variable == HPR_VARIABLE_DAMAGE ? material->spall > 0 : hpri_yields(material);
}

static inline bool hpri_has_damage(const hpr_material *material)
{
    return hpri_has_history(material, HPR_VARIABLE_DAMAGE);
}

static inline int hpri_history_count(const hpr_material *material)
{
    return hpri_yields(material) + hpri_has_damage(material);
}

/* The place of a history variable among those that the material has. */
static inline int hpri_history_place(const hpr_material *material, hpr_variable variable)
{
    return variable == HPR_VARIABLE_DAMAGE && hpri_yields(material);
}

/* Its place among the fields. */
static inline int hpri_history_field(const hpr_material *material, int dim, hpr_variable variable)
{
    return HPRI_FIELDS(dim, hpri_material_model(material)) + hpri_history_place(material, variable);
}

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
