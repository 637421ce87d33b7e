/* Contact, as its own files, the nodal solver and the update read it.
 *
 * Surfaces are small beside volumes, so every process holds all their faces, as patches in one
 * order. Each finds the same forces from them, and applies those on its own faces. */
#ifndef HPRI_CONTACT_CONTACT_H
#define HPRI_CONTACT_CONTACT_H

#include "boundary/boundary.h"
#include "predictor/predictor.h"
#include "simplex/quadrature.h"
#include <hpr/contact.h>

/* The most polynomials on a face: those of degree 3 on a triangle. */
enum { HPRI_MODES = 10 };

/* An action is a force, followed by its power. */
enum { HPRI_POWER = 3, HPRI_ACTION };

/* A boundary face at the start of the step. */
typedef struct {
    double corners[3][3]; /* in the order that the update has */
    double normal[3], area;
    double height;   /* of its cell above it */
    double reach;    /* its material's surface stays within this distance during the step */
    int64_t ids[3];  /* of its corners' masters */
    int64_t touches; /* it is free or loaded, and not on the axis */
} hpri_patch;

/* What a patch that may be touched tells of its material. Functions on the patch are sums of the
 * handle's orthonormal modes. */
typedef struct {
    /* The velocity that it would have over the step without contact, and then its rise. */
    double motion[HPRI_MODES][4];
    double across, along; /* 1 / (rho c) and 1 / (rho cs); the latter is 0 in a fluid */
    double recovery;      /* the rate at which a penetration is undone */
    double action[HPRI_MODES][HPRI_ACTION]; /* the result: its integrals with the modes */
} hpri_response;

/* A point at which a patch may touch something. */
typedef struct {
    int32_t patch;
    double barycentric[3];
    double weight;    /* its share of the area */
    double normal[3]; /* of unit length, from the patch towards the other */
    double gap;       /* between the flat patch and the other */
} hpri_touch;

/* A node of the tree of bounding boxes. Its second child follows all descendants of the first. */
typedef struct {
    double lower[6], upper[6]; /* of the positions, and then of the normals */
    int32_t second;            /* 0 for a leaf */
    int32_t patch;             /* of a leaf */
} hpri_branch;

typedef struct {
    int32_t patches[2];
    double shift[3]; /* the periods by which the second is moved */
} hpri_pair;

typedef enum { HPRI_PLANE, HPRI_SPHERE, HPRI_CYLINDER, HPRI_HOST_SHAPE } hpri_obstacle_shape;

typedef struct {
    hpri_obstacle_shape shape;
    double point[3], direction[3], radius;
    hpr_distance_fn distance;
    hpr_value_fn drive;
    void *distance_data, *drive_data;
    double friction, mass, velocity[3];

    /* Of the step being taken: its mean velocity, what it gains, and the material's force on it. */
    double mean_velocity[3], gain[3], force[3];
    double accepted_force[3];
} hpri_obstacle;

struct hpr_contact {
    hpri_object object;
    bool bodies;
    int64_t accepted_step; /* the state's count of steps after the latest; 0 for none */
    double friction;
    int32_t obstacle_count;
    hpri_obstacle obstacles[HPR_MAX_OBSTACLES];
    uint64_t stamp; /* changes with every setting, and with every result */

    /* The rest belongs to this mesh. */
    hpr_mesh *mesh;
    bool is_bound; /* false if memory ran out */
    hpri_arrays arrays;

    int32_t patch_count;
    hpri_patch *patches;
    int32_t *side_patches; /* [cell_count][dim + 1] of the boundary sides, ghosts' too */
    hpri_branch *tree;
    int32_t *slots; /* [patch_count] among the responses; -1 if it cannot be touched in this step */
    /* At the points of this process's boundary faces. */
    double (*actions)[HPRI_MAX_FACE_POINTS][HPRI_ACTION];

    /* These grow as they need to. */
    hpri_pair *pairs;
    hpri_response *responses;
    hpri_touch *touches;
    int64_t pair_count, response_count, touch_count;
    int64_t pair_room, response_room, touch_room;

    int degree, mode_count;               /* the former is -1 until there are modes */
    double modes[HPRI_MODES][HPRI_MODES]; /* as sums of monomials */
    hpri_rule rule;                       /* on a patch, or on where two overlap */
};

/* What one computation of the forces reads. */
typedef struct {
    hpr_contact *contact;
    const hpr_boundary *boundary;
    const hpr_predictor *predictor;
    const hpr_state *state;
} hpri_contact_job;

/* Makes the patches anew, if the mesh is another. It is collective. */
hpr_status hpri_contact_bind(hpr_contact *contact, hpr_mesh *mesh);

/* Finds the forces over the predicted step. It is collective. */
hpr_status hpri_contact_compute(hpr_contact *contact, const hpr_boundary *boundary,
                                const hpr_predictor *predictor);

/* Adds the mean traction of contact on a boundary side. */
void hpri_add_contact_traction(const hpr_contact *contact, int32_t side, double traction[3]);

/* Moves the obstacles over an accepted step, whose forces get this weight in the reported means. */
void hpri_contact_accept(hpr_contact *contact, double dt, double weight, hpr_state *state);

/* ---- patches.c ---- */

/* Numbers the patches, and places them as they are at first. It is collective. */
hpr_status hpri_create_patches(hpr_contact *contact);
/* Places them as they are now, for a step of some length. It is collective. */
void hpri_place_patches(const hpri_contact_job *job, double dt);
void hpri_patch_point(const hpri_patch *patch, const double *barycentric, double point[3]);
/* Returns the distance from there to its farthest corner. */
double hpri_patch_centre(const hpr_contact *contact, const hpri_patch *patch, double centre[3]);
/* The area of a point's ring over that of its patch; 1 without axisymmetry. */
double hpri_contact_girth(const hpr_contact *contact, const double point[3]);
/* Makes room for one more item. False without memory. */
bool hpri_contact_grow(hpr_context *context, int64_t count, size_t size, void **items,
                       int64_t *room);

/* ---- responses.c ---- */

void hpri_prepare_modes(hpr_contact *contact, const hpri_element *element);
void hpri_modes_at(const hpr_contact *contact, const double *barycentric, double modes[HPRI_MODES]);
/* Gives a patch a slot, unless it has one. */
void hpri_want_response(hpr_contact *contact, int32_t patch);
/* Fills the responses of the patches that have slots. It is collective. */
hpr_status hpri_find_responses(const hpri_contact_job *job);
/* Turns their forces into those at the points of this process's faces. */
void hpri_spread_actions(const hpri_contact_job *job);

/* ---- press.c ---- */

/* A patch's material at one of its points. */
typedef struct {
    hpri_response *response;
    double modes[HPRI_MODES];
    double velocity[3], rise;
    double across, along, recovery; /* the first is for the normal of the contact */
} hpri_contact_side;

hpri_contact_side hpri_side_at(const hpr_contact *contact, int32_t patch, const double *barycentric,
                               const double normal[3]);
/* The action on the first side. An obstacle is a side with only a velocity. False if it is zero. */
bool hpri_press(const hpri_touch *touch, const hpri_contact_side sides[2], double friction,
                double dt, double action[HPRI_ACTION]);
void hpri_apply_action(const hpr_contact *contact, const hpri_contact_side *side, double sign,
                       const double action[HPRI_ACTION]);

/* ---- tree.c ---- */

hpr_status hpri_build_tree(hpr_contact *contact);
/* Fits the boxes to the patches that touch, or to all. */
void hpri_fit_tree(hpr_contact *contact, bool all);
/* Lists the pairs of patches that are near, and that face each other. */
hpr_status hpri_find_pairs(hpr_contact *contact);

/* Patches face each other if the cosine between one's normal and the other's opposite exceeds this.
 */
#define HPRI_FACING 0.3

/* ---- bodies.c, obstacles.c and overlap.c ---- */

void hpri_press_pair(const hpri_contact_job *job, const hpri_pair *pair);
/* The distances of points from an obstacle that has been displaced, and their gradients. */
hpr_status hpri_obstacle_distances(const hpri_contact_job *job, int32_t obstacle, int count,
                                   double (*points)[3], double *distances, double (*normals)[3]);
/* An obstacle's velocity: a driven one's at a delay from the state's time, and any other's then. */
hpr_status hpri_obstacle_velocity(const hpr_contact *contact, const hpr_state *state,
                                  int32_t obstacle, double delay, double velocity[3]);
/* Appends the touches of an obstacle, and wants the responses of their patches. */
hpr_status hpri_list_touches(const hpri_contact_job *job, int32_t obstacle);
hpr_status hpri_press_obstacle(const hpri_contact_job *job, int32_t obstacle, int64_t first,
                               int64_t end);
/* HPR_ERROR_MESH if bodies lie in one another or in an obstacle. */
hpr_status hpri_refuse_overlap(const hpri_contact_job *job);

#endif
