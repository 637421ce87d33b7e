/* Contact, as the nodal solver and the update read it. parts.h has what its own files share.
 *
 * It acts twice in a step. Its forces keep the material's surfaces apart. Then it holds the nodes,
 * which follow the material only roughly, outside what they touch. */
#ifndef HPRI_CONTACT_CONTACT_H
#define HPRI_CONTACT_CONTACT_H

#include "boundary/boundary.h"
#include "predictor/predictor.h"
#include <hpr/contact.h>

/* An action is a force, followed by its power. */
enum { HPRI_POWER = 3, HPRI_ACTION };

/* How a node of the boundary moves in a step. */
typedef struct {
    double travel[3];
    double free[3][3]; /* projects on the directions that walls leave it */
    int64_t is_held;   /* contact has changed its travel */
} hpri_node_motion;

struct hpr_contact {
    hpri_object object;
    hpr_mesh *mesh;
    uint64_t stamp;        /* changes with every setting, and with every result */
    int64_t accepted_step; /* the state's count of steps after the latest; 0 for none */

    /* At the points of this process's boundary faces; NULL in a step in which nothing is near. */
    double (*actions)[HPRI_MAX_FACE_POINTS][HPRI_ACTION];

    struct hpri_scene *scene; /* all the rest, which kernels need not know */
};

/* Finds the forces over the predicted step. It is collective. */
hpr_status hpri_contact_compute(hpr_contact *contact, const hpr_boundary *boundary,
                                const hpr_predictor *predictor);

/* Adds the mean traction of contact on a boundary side. */
void hpri_add_contact_traction(const hpr_contact *contact, int32_t side, double traction[3]);

/* Whether any node may have to be held in this step. It is the same on every process. */
bool hpri_contact_has_near_nodes(const hpr_contact *contact);

/* The motion of the node with this index in the boundary's survey. */
hpri_node_motion *hpri_contact_motion(const hpr_contact *contact, const hpr_boundary *boundary,
                                      int32_t index);

/* Changes those motions, so that no node ends the step inside anything. HPR_RETRY if one would lie
 * deep all the same. It is collective. */
hpr_status hpri_hold_nodes(hpr_contact *contact, const hpr_boundary *boundary,
                           const hpr_predictor *predictor);

/* Moves the obstacles over an accepted step, whose forces get this weight in the reported means. */
void hpri_contact_accept(hpr_contact *contact, double dt, double weight, hpr_state *state);

#endif
