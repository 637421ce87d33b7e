/* The nodal solver as its kernels and the update read it. */
#ifndef HPRI_NODAL_NODAL_H
#define HPRI_NODAL_NODAL_H

#include "contact/contact.h"
#include <hpr/nodal.h>

/* What a corner adds to its node's two symmetric systems. The first gives the material's velocity.
 * The second is Newton's step towards undistorted cells, with the weight of the corner, and the
 * weighted distortion and frequency, which is the rate at which signals cross the cell. */
#define HPRI_K_VELOCITY_MATRIX 0
#define HPRI_K_VELOCITY_RIGHT(d) ((d) * ((d) + 1) / 2)
#define HPRI_K_HESSIAN(d) (HPRI_K_VELOCITY_RIGHT(d) + (d))
#define HPRI_K_DESCENT(d) (HPRI_K_HESSIAN(d) + (d) * ((d) + 1) / 2)
#define HPRI_K_WEIGHT(d) (HPRI_K_DESCENT(d) + (d))
#define HPRI_K_DISTORTION(d) (HPRI_K_WEIGHT(d) + 1)
#define HPRI_K_FREQUENCY(d) (HPRI_K_WEIGHT(d) + 2)
#define HPRI_K_SIZE(d) (HPRI_K_WEIGHT(d) + 3)

/* Motions of the host's, beside the public ones. */
enum { HPRI_MOTION_FUNCTION = HPR_MOTION_EULERIAN + 1, HPRI_MOTION_ARRAY };

/* The velocities that a constraint allows: fixed + free y for any y, where `free` projects on the
 * directions that are left free. */
typedef struct {
    double fixed[3], free[3][3];
} hpri_constraint;

/* What the boundary asks of a node. */
typedef struct {
    hpri_constraint walls; /* on the material's velocity */
    hpri_constraint held;  /* on the node's own velocity, at inlets and outlets too */
    hpri_constraint slide; /* on rezoning, which keeps every surface in place */
    bool sticks, is_free;
    bool changes; /* from step to step, even under the same conditions */
    double wall_velocity[3];
    double force[3];    /* of the loads on its share of the free surface */
    double speed_limit; /* along a curved wall */
    double mirror[3];   /* the normal of the slip wall that it is on, if there is just one */
} hpri_node_conditions;

/* What surrounds a node, as bits: a zone that holds a load, and an interface. */
enum { HPRI_HOLDS_LOAD = 1, HPRI_ON_INTERFACE = 2 };

struct hpr_nodal {
    hpri_object object;
    hpr_predictor *predictor;
    hpr_recon *recon; /* these two are the predictor's */
    hpri_setup *setup;
    hpr_boundary *boundary;
    hpr_contact *contact; /* or NULL */
    hpr_nodal_method method;
    int motion;
    hpr_value_fn function;
    void *function_data;
    double *given;        /* [node_count][dim] the host's velocities, once it has given any */
    hpr_mesh *given_mesh; /* whose nodes those are */
    bool moves_surfaces;  /* those on free surfaces and interfaces take them too */

    /* The rest belongs to the setup that had this stamp; 0 for none. */
    uint64_t bound;
    hpri_arrays arrays;

    uint8_t *kinds;  /* [active_count] those bits, at master nodes */
    double *shapes;  /* [blocks][dim][dim][lanes] reference gradients in the initial mesh */
    double *corners; /* [near_count][dim + 1][corner stride] */

    hpri_node_conditions *conditions; /* at each of the boundary's nodes */
    uint64_t conditions_stamp;        /* the boundary's, if those are from a step; otherwise 0 */
    bool held_open_sides;             /* in that step */
    double (*loads)[HPRI_LOAD_SIZE];  /* at each of its subfaces */
    /* There too. A tilt is the unit normal of the smooth surface through the nodes, less that of
     * the flat side. */
    double (*tilts)[3];
    double (*pulls)[3]; /* the direction in which its layer pulls a node that follows a solid */

    /* Node records as the state has them, at the end of the step. */
    double *nodes;
    double *estimate; /* likewise, where the last step's velocities will not do */

    uint64_t stamp; /* of the results; 0 if there are none */
    uint64_t predictor_stamp, boundary_stamp, contact_stamp;
};

typedef struct {
    const hpr_nodal *nodal;
    const hpr_state *state;
    const hpr_boundary *boundary;
    const hpr_predictor *predictor;
    double dt;     /* 0 for an estimate, which uses the cells' averages */
    bool material; /* the material's velocity is needed */
    bool given;    /* the nodes stand, or the host moves them */
    bool rezoning;
    bool follows_loads;    /* some nodes follow a zone that holds a load */
    bool forces;           /* stresses and loads act on the nodes that follow no solid */
    bool holds_open_sides; /* see hpri_side_stays() */
    bool through;          /* material passes through them */
    bool lets_go;          /* and no boundary moves, so the material does not drag the mesh */
    bool as_before;        /* the boundary and `holds_open_sides` are as in the last step */
    int sums;              /* how many of a corner's entries are live */
    int stride;            /* of the corners */
    double *nodes;         /* the result */
} hpri_nodal_job;

static inline bool hpri_motion_is_given(const hpr_nodal *nodal)
{
    return nodal->motion >= HPR_MOTION_EULERIAN;
}

/* A node that touches a zone that holds a load takes its velocity from that zone's cells alone. */
static inline bool hpri_follows_solid(const hpri_nodal_job *job, int32_t master)
{
    return job->follows_loads && (job->nodal->kinds[master] & HPRI_HOLDS_LOAD) != 0;
}

/* Whether an open side stays in place. A fluid's does. A solid's moves with it, unless material may
 * be fed in. */
static inline bool hpri_side_stays(const hpri_nodal_job *job, int32_t side)
{
    const hpr_state *state = job->state;
    return job->holds_open_sides && hpri_side_has(job->boundary, side, HPRI_OPEN) &&
           (!hpri_cell_zone(state, side / (state->dim + 1))->solid ||
            hpri_boundary_has(job->boundary, HPRI_TAKES_STATE));
}

/* Where a node will be halfway through the step, if it keeps its last velocity. */
static inline void hpri_node_at_midstep(const hpri_nodal_job *job, int32_t node, double point[3])
{
    const int dim = job->state->dim;
    const double *record = job->state->nodes + (ptrdiff_t)node * job->state->node_stride;
    for (int i = 0; i < 3; i++)
        point[i] = i < dim ? record[i] + 0.5 * job->dt * record[dim + i] : 0;
}

/* Makes the arrays anew if the setup has changed. It is collective. */
hpr_status hpri_nodal_bind(hpr_nodal *nodal);

/* Node records whose velocities are those that the next step will have, roughly. */
hpr_status hpri_nodal_estimate(hpr_nodal *nodal, const hpr_state *state, const double **nodes);

/* Tells a fluid's state where the slip walls are. The reconstruction knows no conditions, and
 * learns of them in that way. */
void hpri_nodal_mark_mirrors(const hpr_nodal *nodal, hpr_state *state);

/* HPR_ERROR_ORDER unless the velocities are from the prediction as it is now. */
hpr_status hpri_nodal_require_current(const hpr_nodal *nodal, const char *function);

/* Sets `through` and `lets_go`, and `given` if the mesh then stands. It is collective. */
void hpri_heed_streams(hpri_nodal_job *job);

/* Fills the job's nodes, if the motion is given. */
hpr_status hpri_move_as_given(const hpri_nodal_job *job);

/* Fills the conditions and the tilts, from the loads. */
hpr_status hpri_constrain_nodes(const hpri_nodal_job *job);

#endif
