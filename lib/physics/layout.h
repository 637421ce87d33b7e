/* The order of the variables at a point, for any dimension d. variables.h says what they are. */
#ifndef HPRI_PHYSICS_LAYOUT_H
#define HPRI_PHYSICS_LAYOUT_H

#include <hpr/field.h>

/* Which equations are live. Each model's variables are a prefix of the next one's. */
typedef enum {
    HPRI_INVISCID, /* strain relaxes at once, so A follows from rho */
    HPRI_SHEAR,
    HPRI_HEAT
} hpri_model;

/* A by rows; in plane strain its 2 x 2 block, then A33. */
#define HPRI_DISTORTIONS(d) ((d) == 2 ? 5 : 9)

/* Conserved variables: rho, rho v, rho E, A, rho J. A solid's history follows those of the
 * model, in the order of hpr_variable. Each scalar's rho s comes last. */
enum {
    HPRI_FIRST_HISTORY = HPR_VARIABLE_PLASTIC_STRAIN,
    HPRI_HISTORY_END = HPR_VARIABLE_SCALARS,
    HPRI_MAX_HISTORY = HPRI_HISTORY_END - HPRI_FIRST_HISTORY
};
#define HPRI_Q_ENERGY(d) ((d) + 1)
#define HPRI_Q_A(d) ((d) + 2)
#define HPRI_Q_J(d) (HPRI_Q_A(d) + HPRI_DISTORTIONS(d))
#define HPRI_VARIABLES(d, model)                                                                   \
    ((model) == HPRI_INVISCID ? HPRI_Q_A(d)                                                        \
     : (model) == HPRI_SHEAR  ? HPRI_Q_J(d)                                                        \
                              : HPRI_Q_J(d) + (d))
#define HPRI_MAX_VARIABLES(d) (HPRI_VARIABLES(d, HPRI_HEAT) + HPRI_MAX_HISTORY + HPR_MAX_SCALARS)

/* Fields, which are all that a flux needs: rho, v, U, p; sigma, A; T, rho J. U is the total energy
 * less the kinetic energy, per unit volume. The closure derives p, sigma and T from the rest.
 * The history, and then each scalar's s per unit mass, follow the fields of the model. */
#define HPRI_F_U(d) ((d) + 1)
#define HPRI_F_P(d) ((d) + 2)
#define HPRI_F_SIGMA(d) ((d) + 3)
#define HPRI_F_A(d) (HPRI_F_SIGMA(d) + (d) * ((d) + 1) / 2)
#define HPRI_F_T(d) (HPRI_F_A(d) + HPRI_DISTORTIONS(d))
#define HPRI_F_J(d) (HPRI_F_T(d) + 1)
#define HPRI_FIELDS(d, model)                                                                      \
    ((model) == HPRI_INVISCID ? HPRI_F_SIGMA(d)                                                    \
     : (model) == HPRI_SHEAR  ? HPRI_F_T(d)                                                        \
                              : HPRI_F_J(d) + (d))
#define HPRI_MAX_FIELDS(d) (HPRI_FIELDS(d, HPRI_HEAT) + HPRI_MAX_HISTORY + HPR_MAX_SCALARS)

/* The field that stands for a conserved variable. */
static inline int hpri_field_of(int dim, hpri_model model, int variable)
{
    if (variable < HPRI_Q_A(dim))
        return variable;
    if (variable >= HPRI_VARIABLES(dim, model))
        return variable - HPRI_VARIABLES(dim, model) + HPRI_FIELDS(dim, model);
    return variable - HPRI_Q_A(dim) + HPRI_F_A(dim) + (variable >= HPRI_Q_J(dim));
}

/* What else the closure gives. */
enum {
    HPRI_T_ENERGY,       /* e, the argument of the equation of state */
    HPRI_T_SOUND2,       /* c^2; not positive outside the valid range */
    HPRI_T_GRUNEISEN,    /* (dp/de) / rho */
    HPRI_T_TEMPERATURE,  /* only with HPRI_WITH_TEMPERATURE or heat */
    HPRI_T_CAPACITY,     /* de/dT, likewise */
    HPRI_T_SHEAR_ENERGY, /* E2 */
    HPRI_T_STIFFNESS,    /* what E2 adds to squared speeds at most; only with HPRI_WITH_SPEED */
    HPRI_T_SPEED2,       /* a bound on the squared speed of any wave, likewise */
    HPRI_T_SIGMA33,      /* in two dimensions, where the fields lack it */
    HPRI_THERMO
};

/* The last leaves out spall and cavitation. */
enum { HPRI_WITH_TEMPERATURE = 1, HPRI_WITH_SPEED = 2, HPRI_WITH_TENSION = 4 };

#endif
