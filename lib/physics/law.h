/* What all laws have, and the traits of each family. The laws themselves are in laws/. */
#ifndef HPRI_PHYSICS_LAW_H
#define HPRI_PHYSICS_LAW_H

#include "core/kernel.h"
#include <hpr/material.h>

/* A row of the table in laws/laws.h. The kernels take a job of simd_laws.h and its length. */
typedef struct {
    int number;
    hpri_kernel *const (*kernels)[2];
} hpri_law_kind;

/* A saved state identifies a law by its number, its constants and its table. So the constants are
 * doubles, but for the last `unsaved` bytes, which hold callbacks and derived values. */
typedef struct {
    const hpri_law_kind *kind; /* NULL for no law */
    void *constants;
    size_t size, unsaved;
    double *table;
    int64_t table_size;
    unsigned history; /* bit v is set if the law keeps the hpr_variable v */
} hpri_law;

struct hpr_eos {
    hpri_object object;
    hpri_law law;
    bool has_temperature;
    double rho0, t0;       /* the density and the temperature at rest, if the law names them */
    double cp;             /* the heat capacity at constant pressure, if it is a constant */
    bool limits_tension;   /* whether it is valid only above the least pressure */
    double least_pressure; /* which it approaches as it expands */
    /* Optional: T at zero entropy, for a law with T = (this) exp(s / cv) that is linear in e. */
    double (*isentrope_temperature)(const void *constants, double rho);
    double closing_speed2; /* optional: c^2 near rho0, with which a cavity closes */
    /* Optional: the density at a pressure, by the temperature or the energy; 0 if there is none. */
    double (*density_by_temperature)(const void *constants, double pressure, double temperature);
    double (*density_by_energy)(const void *constants, double pressure, double energy);
};

struct hpr_potential {
    hpri_object object;
    hpri_law law;
    hpr_eos *eos;
    double rho0, cs;
    double beta;     /* the shear modulus is rho cs^2 (rho / rho0)^(4/3 + beta) */
    bool is_fluid;   /* only a law with a viscosity may relax it */
    bool chooses_cs; /* a state does, in its copy: see waves.h */
    bool lacks_rho0; /* which is then 1, and only scales A */
};

/* What the kernel of a flow law gives, and so how the strain is relaxed. */
typedef enum {
    HPRI_NO_FLOW,
    HPRI_BY_RATE,       /* 1 / tau1, whatever the stress */
    HPRI_BY_STRESS,     /* -ln tau1 as a function of ln sigma_I */
    HPRI_BY_FLOW_STRESS /* the stress that is never exceeded */
} hpri_flow_form;

typedef struct {
    hpri_law law;
    hpri_flow_form form;
    int needs;             /* HPRI_WITH_TEMPERATURE if the kernel reads it */
    bool viscous;          /* whether it sheds any strain, as a fluid does */
    bool gives_fluidity;   /* the kernel gives 1 / mu where others give 1 / tau1 */
    double longest_tau1;   /* of a viscous law, in all states; it may be infinite */
    double yield_stress;   /* of a relaxation time, for HPR_FIELD_PLASTIC_RATE; 0 for none */
    double tolerance;      /* with HPRI_BY_STRESS, the last step in ln tau1 of the flow rule */
    bool may_flow_at_rest; /* though its rate depends on the stress */
    double (*resting_tau1)(const hpr_material *material); /* optional: see hpri_resting_tau1() */
    struct {
        double exponent, t0, t_melt; /* none if the exponent is 0 */
    } softening;                     /* of a flow stress */
} hpri_flow;

/* Kernels multiply several constants of a material, so one beyond this would overflow. No system of
 * units comes near it. */
#define HPRI_LARGEST_CONSTANT 1e50

#define HPRI_REQUIRE_BETWEEN(context, x, low, high)                                                \
    HPRI_REQUIRE(context, isgreaterequal(x, low) && (x) <= (high),                                 \
                 "%s is %g; it must be from %g to %g", #x, x, (double)(low), (double)(high))

/* For a constant that may be 0, and for one by which kernels divide. */
#define HPRI_REQUIRE_CONSTANT(context, x) HPRI_REQUIRE_BETWEEN(context, x, 0, HPRI_LARGEST_CONSTANT)
#define HPRI_REQUIRE_DIVISOR(context, x)                                                           \
    HPRI_REQUIRE_BETWEEN(context, x, 1 / HPRI_LARGEST_CONSTANT, HPRI_LARGEST_CONSTANT)

/* Replaces a law by a copy of one whose constants are the caller's. The copy takes the table, which
 * is freed on failure. */
hpr_status hpri_law_set(hpr_context *context, hpri_law law, hpri_law *copy);
void hpri_law_free(hpr_context *context, const hpri_law *law);

/* The last step of each constructor, which copies the law. `function` is for messages. */
hpr_status hpri_eos_create(hpr_context *context, hpr_eos model, hpr_eos **eos);
hpr_status hpri_potential_create(hpr_potential model, hpr_potential **potential);
hpr_status hpri_set_flow(hpr_material *material, hpri_flow flow, const char *function);
hpr_status hpri_set_failure(hpr_material *material, hpri_law law, const char *function);

/* The same for a law that gives the fluidity, and so is a fluid's. */
hpr_status hpri_set_fluidity(hpr_material *material, hpri_flow flow, const char *function);

#endif
