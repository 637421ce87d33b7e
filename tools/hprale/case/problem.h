/* What a case file describes, as the library's handles and plain values. */
#ifndef HPRALE_PROBLEM_H
#define HPRALE_PROBLEM_H

#include "base/names.h"
#include "case/schedule.h"
#include "script/callback.h"
#include "team/allowance.h"

#include <hpr/hpr.h>

/* The options of the scheme that are chosen from a list. */
enum setting {
    SETTING_RECONSTRUCTION,
    SETTING_FRAME,
    SETTING_FLUX,
    SETTING_SOURCE,
    SETTING_NODAL_SOLVER,
    SETTING_MOTION,
    SETTING_FALLBACK,
    SETTING_COUNT
};

enum { DEFAULT_ORDER = 3, MAX_ORDER_2D = 5, MAX_ORDER_3D = 4 };

/* Stands for an option that keeps the library's default. */
enum { UNSET = -1 };

/* The names of the discretizations, by the library's constants, then NULL. */
extern const char *const method_names[];

struct scheme {
    int32_t order;
    int32_t method;    /* an hpr_discretization that the case gives or implies, or UNSET */
    bool has_galerkin; /* some material has DG, by that choice or by the library's */
    bool is_paper;
    int32_t settings[SETTING_COUNT]; /* each is the library's constant, or UNSET */
    struct callback *motion;         /* or NULL */
    double cfl;                      /* this and the following are 0 if not given */
    double max_volume_change;
    double min_dt;
};

struct forces {
    double gravity[3];
    struct callback *varying_gravity; /* or NULL */
    double damping;
};

enum shape { PLANE, SPHERE, CYLINDER };

struct obstacle {
    char *name;
    enum shape shape;
    double point[3], direction[3], radius;
    double friction, mass, velocity[3];
    struct callback *drive; /* or NULL */
};

struct contact {
    int32_t bodies; /* HPR_BODIES_NONE, or which surfaces touch one another */
    double friction;
    size_t obstacle_count;
    struct obstacle obstacles[HPR_MAX_OBSTACLES]; /* in the order of their names */
};

struct line {
    char *name;
    double from[3];
    double to[3];
    int64_t points;
};

/* A gauge, or a tracer at t = 0. */
struct probe {
    char *name;
    double point[3];
};

struct material {
    char *name;   /* its key in `materials`; NULL for the case's only `material` */
    hpr_eos *eos; /* this and the next are NULL for a material from E and nu */
    hpr_potential *potential;
    hpr_material *handle;
    bool is_solid; /* the library decides that, and needs the mesh for it */
    bool conducts_heat, is_inviscid, spalls, cavitates;
};

struct problem {
    const char *path;
    hpr_context *context; /* borrowed */
    lua_State *lua;
    struct allowance allowance;

    hpr_mesh *mesh;
    int32_t dimension;
    size_t material_count;
    struct material *materials;
    struct material_form *forms;                               /* of each, for the states */
    bool is_divided;                                           /* the case has `materials` */
    bool is_solid;                                             /* all materials are */
    bool has_solid, conducts_heat, has_plastic_strain, spalls; /* of any material */
    const char *scalars[HPR_MAX_SCALARS + 1]; /* the names of all materials', then NULL */
    hpr_boundary *boundary;
    bool has_surface, has_relaxed_surface; /* some boundary is free or loaded; or free_relaxed */
    struct callback *initial;
    struct callback *exact; /* or NULL */

    struct forces forces;
    struct contact contact;
    struct scheme scheme;
    struct schedule schedule;
    struct line *lines; /* in the order of their names, as the probes are */
    size_t line_count;
    struct names surfaces; /* the boundaries whose faces are written */
    struct probe *tracers, *gauges;
    size_t tracer_count, gauge_count;
};

void problem_free(struct problem *problem);

/* Creates a state without values, which suits the case's method. */
int problem_create_state(const struct problem *problem, hpr_state **state);

/* Gives a state its initial values and its tracers. */
int problem_initialise(const struct problem *problem, hpr_state *state);

/* Creates a solver with the case's scheme. */
int problem_create_solver(const struct problem *problem, hpr_state *state, hpr_solver **solver);

static inline bool problem_has_contact(const struct problem *problem)
{
    return problem->contact.bodies != HPR_BODIES_NONE || problem->contact.obstacle_count > 0;
}

/* Gives a solver the case's contact, if it has any. */
int problem_create_contact(const struct problem *problem, hpr_state *state, hpr_solver *solver,
                           hpr_contact **contact);

/* Within sandbox_protect(): callback_create(), for this problem's dimension and scalars. */
struct callback *problem_callback(const struct problem *problem, const char *key,
                                  enum result result);

/* Refuses a key, with the library's message, unless the status is HPR_OK. */
void require_ok(const struct problem *problem, const char *key, hpr_status status);

#endif
