/* The smooth surfaces that meet at a node of the boundary. */
#ifndef HPRI_NODAL_SURFACES_H
#define HPRI_NODAL_SURFACES_H

#include "nodal/nodal.h"

/* Three surfaces already hold a node, so any beyond this many at one node are ignored. */
enum { HPRI_MAX_SURFACES = 12 };

typedef struct {
    const hpri_side *side;           /* its first */
    const hpri_condition *condition; /* of that side; the others have the same type */
    double initial[3];               /* that side's unit normal in the initial mesh */
    double normal[3];                /* of unit length, or zero if its sides have no area */
    double velocity[3];              /* of a wall: the sum over its sides, times their weights */
    double weight;                   /* the sum of those */
} hpri_surface;

typedef struct {
    int count;
    bool seam; /* one surface has two types of condition, whose border must stay where it is */
    bool is_free;
    double force[3];                          /* of the loads on the node's subfaces */
    double speed_limit;                       /* along a curved wall */
    bool changes;                             /* any of this may be different in the next step */
    hpri_surface surfaces[HPRI_MAX_SURFACES]; /* last, since only `count` of them are set */
} hpri_node_surfaces;

/* Finds the surfaces at the boundary's node with this index, and stores its subfaces' tilts. */
void hpri_find_surfaces(const hpri_nodal_job *job, int32_t index, hpri_node_surfaces *found);

/* Stores the directions in which the layers of a node's subfaces pull it, if it follows a solid.
 *
 * Two faces that meet at a small angle a must not each pull along their own normal. If one layer is
 * d thicker than the other, the node would then slide d / a along the surface, through material
 * that is at rest. So faces that continue one another pull along their mean normal, and only a
 * sharp edge is drawn sideways. The border between two conditions is no such edge however far it
 * is bent, since it must stay with the material. A face that continues a wall does not pull. */
void hpri_aim_pulls(const hpri_nodal_job *job, int32_t index);

#endif
