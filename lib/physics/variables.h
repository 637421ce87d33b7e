/* The table of variables: how each one is transported, scaled, limited and relaxed.
 *
 * Kernels ask this table, and never infer what a variable is from its index. With a constant model
 * and index the compiler folds the lookup away. */
#ifndef HPRI_PHYSICS_VARIABLES_H
#define HPRI_PHYSICS_VARIABLES_H

#include "physics/floors.h"
#include "physics/material.h"

/* The limiter scales a vector or a tensor as a whole, so that it does not depend on the axes. */
typedef enum {
    HPRI_NUMBER,
    HPRI_VECTOR,
    HPRI_TENSOR,
    HPRI_LIST /* of numbers that have nothing to do with one another */
} hpri_shape;

typedef enum {
    HPRI_BALANCED,  /* a conservation law, with the flux of the Riemann solver */
    HPRI_STRETCHED, /* DA/Dt = -A grad v */
    HPRI_CONDUCTED, /* d(rho J)/dt + div(rho J v) = -grad T */
    HPRI_ADVECTED,  /* Dh/Dt is a source: the history of a point of a solid */
    HPRI_CARRIED    /* Ds/Dt = 0: it goes with the mass, and acts on nothing else */
} hpri_transport;

/* The size of a variable in a sound wave of unit strain, by which jumps in it are judged. */
typedef enum {
    HPRI_AS_DENSITY,  /* rho */
    HPRI_AS_MOMENTUM, /* rho c */
    HPRI_AS_ENERGY,   /* rho c^2 / Gamma */
    HPRI_AS_STRAIN,   /* c / cs */
    HPRI_AS_IMPULSE,  /* rho c / alpha */
    HPRI_AS_ITSELF    /* none: it is judged and limited on its own */
} hpri_scale;

/* The stiff source terms. */
typedef enum {
    HPRI_STRAIN_RELAXATION,
    HPRI_HEAT_RELAXATION,
    HPRI_RELAXATIONS,
    HPRI_NO_RELAXATION = HPRI_RELAXATIONS
} hpri_relaxation;

typedef struct {
    hpri_model needs; /* the least model in which it is live */
    hpri_shape shape;
    hpri_transport transport;
    hpri_scale scale;
    hpri_relaxation relaxation;
} hpri_variable;

/* clang-format off */
static const hpri_variable hpri_variables[] = {
    [HPR_VARIABLE_DENSITY] =
        {HPRI_INVISCID, HPRI_NUMBER, HPRI_BALANCED,  HPRI_AS_DENSITY,  HPRI_NO_RELAXATION},
    [HPR_VARIABLE_MOMENTUM] =
        {HPRI_INVISCID, HPRI_VECTOR, HPRI_BALANCED,  HPRI_AS_MOMENTUM, HPRI_NO_RELAXATION},
    [HPR_VARIABLE_ENERGY] =
        {HPRI_INVISCID, HPRI_NUMBER, HPRI_BALANCED,  HPRI_AS_ENERGY,   HPRI_NO_RELAXATION},
    [HPR_VARIABLE_DISTORTION] =
        {HPRI_SHEAR,    HPRI_TENSOR, HPRI_STRETCHED, HPRI_AS_STRAIN,   HPRI_STRAIN_RELAXATION},
    [HPR_VARIABLE_THERMAL_IMPULSE] =
        {HPRI_HEAT,     HPRI_VECTOR, HPRI_CONDUCTED, HPRI_AS_IMPULSE,  HPRI_HEAT_RELAXATION},
    [HPR_VARIABLE_PLASTIC_STRAIN] =
        {HPRI_SHEAR,    HPRI_NUMBER, HPRI_ADVECTED,  HPRI_AS_ITSELF,   HPRI_STRAIN_RELAXATION},
    [HPR_VARIABLE_DAMAGE] =
        {HPRI_SHEAR,    HPRI_NUMBER, HPRI_ADVECTED,  HPRI_AS_ITSELF,   HPRI_STRAIN_RELAXATION},
    [HPR_VARIABLE_SCALARS] =
        {HPRI_INVISCID, HPRI_LIST,   HPRI_CARRIED,   HPRI_AS_ITSELF,   HPRI_NO_RELAXATION}};
/* clang-format on */

/* A material, with the equations that are solved for it. Its components are those of the live
 * variables in the table's order, without gaps. */
typedef struct {
    const hpr_material *material;
    int dim;
    hpri_model model;
    int coupled;   /* the components of the model and the history; the carried ones follow */
    int variables; /* all components */
    int fields;
} hpri_medium;

static inline hpri_medium hpri_medium_of(const hpr_material *material, int dim, hpri_model model)
{
    const int history = hpri_history_count(material), further = history + material->scalar_count;
    return (hpri_medium){.material = material,
                         .dim = dim,
                         .model = model,
                         .coupled = HPRI_VARIABLES(dim, model) + history,
                         .variables = HPRI_VARIABLES(dim, model) + further,
                         .fields = HPRI_FIELDS(dim, model) + further};
}

/* With all of the material's equations, as a cell's record holds it. */
static inline hpri_medium hpri_whole_medium(const hpr_material *material, int dim)
{
    return hpri_medium_of(material, dim, hpri_material_model(material));
}

/* The component that holds a history variable, which the material must have. */
static inline int hpri_history_component(const hpri_medium *medium, hpr_variable variable)
{
    return HPRI_VARIABLES(medium->dim, medium->model) +
           hpri_history_place(medium->material, variable);
}

/* How many components of a record are not live. They come before the scalars. */
static inline int hpri_idle_components(const hpri_medium *medium)
{
    return medium->model == HPRI_INVISCID ? HPRI_DISTORTIONS(medium->dim) : 0;
}

/* The row of the variable that one of a model's own components belongs to. */
static inline const hpri_variable *hpri_model_variable(int dim, int component)
{
    return &hpri_variables[component >= HPRI_Q_J(dim)        ? HPR_VARIABLE_THERMAL_IMPULSE
                           : component >= HPRI_Q_A(dim)      ? HPR_VARIABLE_DISTORTION
                           : component == HPRI_Q_ENERGY(dim) ? HPR_VARIABLE_ENERGY
                           : component > 0                   ? HPR_VARIABLE_MOMENTUM
                                                             : HPR_VARIABLE_DENSITY];
}

/* The same for any component of a medium. */
static inline const hpri_variable *hpri_variable_at(const hpri_medium *medium, int component)
{
    if (component < HPRI_VARIABLES(medium->dim, medium->model))
        return hpri_model_variable(medium->dim, component);
    for (hpr_variable v = HPRI_FIRST_HISTORY; v < HPRI_HISTORY_END; v++) {
        if (hpri_has_history(medium->material, v) && component == hpri_history_component(medium, v))
            return &hpri_variables[v];
    }
    return &hpri_variables[HPR_VARIABLE_SCALARS];
}

/* How many components are limited together. */
static inline int hpri_shape_size(int dim, hpri_shape shape)
{
    return shape == HPRI_TENSOR ? HPRI_DISTORTIONS(dim) : shape == HPRI_VECTOR ? dim : 1;
}

/* How many components a variable has in a medium; 0 if it is not live. */
static inline int hpri_component_count(const hpri_medium *medium, hpr_variable variable)
{
    const hpri_variable *row = &hpri_variables[variable];
    if (row->shape == HPRI_LIST)
        return medium->variables - medium->coupled;
    if (row->transport == HPRI_ADVECTED)
        return hpri_has_history(medium->material, variable);
    return row->needs <= medium->model ? hpri_shape_size(medium->dim, row->shape) : 0;
}

#endif
