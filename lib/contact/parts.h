/* What the files of contact share.
 *
 * Surfaces are small beside volumes, so every process holds all their faces, as patches in one
 * order. Each finds the same forces from them, and applies those on its own faces. */
#ifndef HPRI_CONTACT_PARTS_H
#define HPRI_CONTACT_PARTS_H

#include "contact/contact.h"
#include "physics/impedance.h"
#include "simplex/geometry.h"
#include "simplex/quadrature.h"

/* The most polynomials on a face: those of degree 3 on a triangle. */
enum { HPRI_MODES = 10 };

/* What a patch does, as bits. Those of walls and open sides only bound their body, and those of
 * interfaces do nothing. */
enum { HPRI_BOUNDS = 1, HPRI_MEETS_OBSTACLES = 2, HPRI_MEETS_BODIES = 4 };

/* Patches face each other if the cosine between one's normal and the other's opposite exceeds this.
 * Pressure acts all over those, and on steeper ones only at their nodes. */
#define HPRI_FACING 0.3

/* A boundary face at the start of the step. */
typedef struct {
    double corners[3][3]; /* in the order that the update has */
    double normal[3], area;
    double apex[3];          /* its cell's other corner */
    double height;           /* of its cell above it */
    double reach;            /* its material's surface stays within this distance during the step */
    double skin;             /* see watch.c */
    int64_t ids[3], apex_id; /* of the masters of its corners and its apex */
    int64_t roles;
} hpri_patch;

/* An overlap at the start: see overlap.c. */
typedef struct {
    double depth;  /* the most that belongs to it; 0 if there is none */
    double strain; /* it is undone at this part of the speed of sound */
} hpri_fit;

/* What a patch keeps for good. A vertex is a node of the boundary with all its periodic copies, and
 * a body is a connected surface. */
typedef struct {
    int32_t vertices[3], body;
    int32_t apex;        /* its vertex, or -1 if it is not on the boundary */
    double first_volume; /* behind it */
    hpri_fit fit;
} hpri_links;

/* What a patch that may be touched tells of its material. Functions on the patch are sums of the
 * scene's orthonormal modes. */
typedef struct {
    /* The velocity that it would have over the step without contact, and then its rise. */
    double motion[HPRI_MODES][4];
    double across, along; /* 1 / (rho c) and 1 / (rho cs); the latter is 0 in a fluid */
    double speed;         /* of sound */
    double action[HPRI_MODES][HPRI_ACTION]; /* the result: its integrals with the modes */
} hpri_response;

/* A point at which a patch may touch something. */
typedef struct {
    int32_t patch;
    double barycentric[3];
    double weight;              /* its share of the area */
    double normal[3];           /* of unit length, from the patch towards the other */
    double gap;                 /* between the flat patch and the other */
    double action[HPRI_ACTION]; /* of an obstacle, once that is known */
} hpri_touch;

/* Where a point is nearest to a body or an obstacle. */
typedef struct {
    int32_t patch; /* of the body; -1 for an obstacle */
    double barycentric[3];
    double normal[3]; /* of unit length, into the other */
    double gap;       /* negative inside it */
} hpri_nearest;

/* A vertex that is near a body or an obstacle at the start of the step. */
typedef struct {
    int32_t vertex;
    int32_t body, obstacle; /* one of them is -1 */
    int32_t next;           /* of the same vertex; or -1 */
    double point[3];        /* moved by periods, to where the other is */
    bool is_on_axis;
    double outward[3]; /* the unit vector along which it points */
    double bluntness;  /* 1 on a flat surface, and the sine of half the angle of a wedge */
    hpri_nearest nearest;
    /* Of the vertex's patches that can touch: the least height, and the most of the others. */
    double height, radius, reach, fit;
} hpri_approach;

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

/* Where a node was when bodies were last found to be far apart, and how far it may go. */
typedef struct {
    double point[3], leeway;
} hpri_post;

/* What acted on a face, as a mean over the latest accepted step. */
typedef struct {
    double force[3], pressure, area;
} hpri_face_record;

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
    double mobility; /* the change of its mean velocity for a unit of force; 0 unless it is free */
    int64_t first_touch, touch_end, first_approach, approach_end;
    double accepted_force[3];
} hpri_obstacle;

/* An array that grows as it needs to. */
#define HPRI_LIST(type)                                                                            \
    struct {                                                                                       \
        type *items;                                                                               \
        int64_t count, room;                                                                       \
    }

typedef struct hpri_scene {
    hpr_context *context;
    int bodies;
    double friction;
    int32_t obstacle_count;
    hpri_obstacle obstacles[HPR_MAX_OBSTACLES];

    /* The rest belongs to this mesh, which the handle retains. */
    const hpr_mesh *mesh;
    bool is_bound; /* false if memory ran out */
    hpri_arrays arrays;

    int32_t patch_count;
    hpri_patch *patches;
    hpri_links *links;
    bool has_fits;         /* they have been measured, for these bodies and obstacles */
    uint64_t fitted_stamp; /* the boundary's then */
    int32_t *side_patches; /* [cell_count][dim + 1] of the boundary sides, ghosts' too */
    hpri_branch *tree;
    int32_t *slots; /* [patch_count] among the responses; -1 if it cannot be touched in this step */

    int32_t vertex_count;
    int32_t *vertex_start;   /* [vertex_count + 1] in the next */
    int32_t *vertex_corners; /* 3 patch + corner */
    int32_t *last_approach;  /* [vertex_count] or -1 */
    hpri_node_motion *motions;

    hpri_post *posts;       /* at the nodes of the boundary's survey */
    uint64_t watched_stamp; /* the boundary's when they were set; 0 if they are not */

    /* At this process's boundary faces. */
    double (*actions)[HPRI_MAX_FACE_POINTS][HPRI_ACTION];
    hpri_face_record *records;
    bool has_records; /* otherwise all are zero; the same on every process */

    HPRI_LIST(hpri_pair) pairs;
    HPRI_LIST(hpri_response) responses;
    HPRI_LIST(hpri_touch) touches;
    HPRI_LIST(hpri_approach) approaches; /* those to obstacles come first */

    int degree, mode_count;               /* the former is -1 until there are modes */
    double modes[HPRI_MODES][HPRI_MODES]; /* as sums of monomials */
    hpri_rule rule;                       /* on a patch, or on where two overlap */
} hpri_scene;

/* Gives an array of the scene `count` items. False without memory. */
#define HPRI_SCENE_ARRAY(scene, member, count)                                                     \
    hpri_add_array((scene)->context, &(scene)->arrays, &(scene)->member, (size_t)(count),          \
                   sizeof *(scene)->member)

/* Makes room in a list for one more item. False without memory. */
#define HPRI_MAKE_ROOM(scene, list)                                                                \
    hpri_contact_grow((scene)->context, (scene)->list.count, sizeof *(scene)->list.items,          \
                      &(scene)->list.items, &(scene)->list.room)

#define HPRI_REQUIRE_OBSTACLE(contact, obstacle)                                                   \
    HPRI_REQUIRE((contact)->object.context,                                                        \
                 (obstacle) >= 0 && (obstacle) < (contact)->scene->obstacle_count,                 \
                 "there is no obstacle %d: the handle has %d", obstacle,                           \
                 (contact)->scene->obstacle_count)

/* What one computation of the forces reads. */
typedef struct {
    hpri_scene *scene;
    const hpr_boundary *boundary;
    const hpr_predictor *predictor;
    const hpr_state *state;
} hpri_contact_job;

/* ---- contact.c ---- */

/* Makes the patches anew, if the mesh is another. It is collective. */
hpr_status hpri_contact_bind(hpr_contact *contact, hpr_mesh *mesh);
/* `items` is the address of the list's pointer. */
bool hpri_contact_grow(hpr_context *context, int64_t count, size_t size, void *items,
                       int64_t *room);

/* ---- patches.c ---- */

/* Numbers the patches, and places them as they are at first. It is collective. */
hpr_status hpri_create_patches(hpri_scene *scene);
/* Each of these is collective. The second places them as they are now, for the predicted step. */
void hpri_place_first_patches(const hpri_contact_job *job);
void hpri_place_patches(const hpri_contact_job *job);
void hpri_patch_point(const hpri_patch *patch, const double *barycentric, double point[3]);
/* Returns the distance from there to its farthest corner. */
double hpri_patch_centre(const hpri_scene *scene, const hpri_patch *patch, double centre[3]);
/* The area of a point's ring over that of its patch; 1 without axisymmetry. */
double hpri_contact_girth(const hpri_scene *scene, const double point[3]);
/* The volume of a patch's cell, up to a constant factor. */
double hpri_volume_behind(const hpri_scene *scene, const hpri_patch *patch);
bool hpri_is_on_axis(const hpri_scene *scene, const hpri_patch *patch, int corner);
/* A surface that lies deeper behind a patch than this is the far side of a thin body. `height` and
 * `fit` are the surface's. */
double hpri_deepest_behind(const hpri_scene *scene, int32_t patch, int32_t body, double height,
                           double fit);

/* ---- vertices.c ---- */

/* Finds the vertices and the bodies. */
hpr_status hpri_link_patches(hpri_scene *scene);
/* That of the node with this index in the boundary's survey. */
int32_t hpri_vertex_of_node(const hpri_scene *scene, const hpr_boundary *boundary, int32_t index);
/* An approach of a patch's corner, whose `nearest` is yet to be found. */
hpri_approach hpri_approach_of(const hpri_scene *scene, int32_t patch, int corner, int32_t body,
                               int32_t obstacle);
bool hpri_has_vertex(const hpri_scene *scene, int32_t patch, int32_t vertex);
/* Whether a patch's corner, at this point, has an approach to that body or obstacle already. */
bool hpri_is_listed(const hpri_scene *scene, int32_t patch, int corner, const double point[3],
                    int32_t body, int32_t obstacle);
/* The role that patches need, to take part in it. */
int hpri_role_in(const hpri_approach *approach);
/* Lists it, and wants the responses of its patches. */
hpr_status hpri_list_approach(hpri_scene *scene, const hpri_approach *approach);

/* ---- nearest.c ---- */

/* The distance from a point to a patch's plane; negative behind it. */
double hpri_height_above(const hpri_patch *patch, const double point[3]);
/* The coordinates of its projection on that plane. */
void hpri_project_on(int dim, const hpri_patch *patch, const double point[3],
                     double barycentric[3]);
/* The distance to the patch itself, and where on it that is. */
double hpri_distance_to_patch(int dim, const hpri_patch *patch, const double point[3],
                              double barycentric[3]);
/* Finds where an approach's vertex is nearest to its body: at the start of the step, or after the
 * motions, if those are given. False if it is nowhere near. */
bool hpri_find_nearest(const hpri_scene *scene, const hpri_approach *approach,
                       const hpri_node_motion *motions, hpri_nearest *nearest);

/* ---- responses.c ---- */

void hpri_prepare_modes(hpri_scene *scene, const hpri_element *element);
void hpri_modes_at(const hpri_scene *scene, const double *barycentric, double modes[HPRI_MODES]);
/* Gives a patch a slot, unless it has one. */
void hpri_want_response(hpri_scene *scene, int32_t patch);
/* Fills the responses of the patches that have slots. It is collective. */
hpr_status hpri_find_responses(const hpri_contact_job *job);
/* Turns their forces into those at the points of this process's faces. */
void hpri_spread_actions(const hpri_contact_job *job);
/* Gives the traction at the point with these modes as the sum of weights[k] action[k]. */
void hpri_traction_weights(const hpri_contact_job *job, int32_t patch,
                           const double modes[HPRI_MODES], double weights[HPRI_MODES]);

/* ---- law.c ---- */

/* A patch's material at one of its points, or an obstacle, which has no response. */
typedef struct {
    hpri_response *response;
    double modes[HPRI_MODES];
    double velocity[3], rise;
    hpri_impedance compliance;
    const double
        *normal; /* its patch's; NULL for an obstacle, which yields alike in all directions */
    bool is_fluid;
    double height;
    hpri_fit fit;
} hpri_contact_side;

hpri_contact_side hpri_side_at(const hpri_scene *scene, int32_t patch, const double *barycentric,
                               const double normal[3]);
double hpri_compliance_along(const hpri_contact_side *side, const double direction[3]);
/* The action on the first side. False if it is zero. */
bool hpri_press(const hpri_touch *touch, const hpri_contact_side sides[2], double friction,
                double dt, double action[HPRI_ACTION]);
void hpri_apply_action(const hpri_scene *scene, const hpri_contact_side *side, double sign,
                       const double action[HPRI_ACTION]);

/* ---- tree.c ---- */

hpr_status hpri_build_tree(hpri_scene *scene);
/* Fits the boxes to the patches that have a role. */
void hpri_fit_tree(hpri_scene *scene, int role);
/* Calls a function for each patch whose box is within a distance of a point, along every axis. */
void hpri_visit_near(const hpri_scene *scene, const double point[3], double distance,
                     void (*visit)(void *data, int32_t patch), void *data);
/* Examines all pairs of patches that may be near, and turned towards each other. */
hpr_status hpri_search_tree(hpri_scene *scene, bool *any_is_close);

/* ---- pairs.c and watch.c ---- */

/* Patches are examined if the cosine between one's normal and the other's opposite exceeds minus
 * this. Within their skins, the angle between two patches changes by less. */
#define HPRI_TURN 0.2

/* Lists the pair and the approaches of its corners, as far as they may touch in this step. Sets
 * `is_close` if they might after a move within their skins. */
hpr_status hpri_examine_pair(hpri_scene *scene, const hpri_pair *pair, bool *is_close);
double hpri_skin_of(int dim, const hpri_patch *patch);
/* Notes where the nodes are, after a search in which no patches were close. */
void hpri_set_posts(const hpri_contact_job *job);
/* Whether that search still holds. It is collective. */
bool hpri_bodies_stay_apart(const hpri_contact_job *job);

/* ---- bodies.c and tips.c ---- */

void hpri_press_pair(const hpri_contact_job *job, const hpri_pair *pair);
/* Adds the forces at a vertex, and appends the points that get one to the touches. They change the
 * force on an obstacle, and the mean velocity of a free one. */
hpr_status hpri_press_tip(const hpri_contact_job *job, const hpri_approach *approach);

/* ---- obstacles.c and overlap.c ---- */

/* The distances of points from an obstacle that has this displacement, and their gradients. */
hpr_status hpri_obstacle_distances(const hpri_scene *scene, int32_t obstacle,
                                   const double displacement[3], int count, double (*points)[3],
                                   double *distances, double (*normals)[3]);
hpri_nearest hpri_nearest_on_obstacle(double distance, const double gradient[3]);
/* An obstacle's velocity: a driven one's at a delay from the state's time, and any other's then. */
hpr_status hpri_obstacle_velocity(const hpri_scene *scene, const hpr_state *state, int32_t obstacle,
                                  double delay, double velocity[3]);
/* Appends the touches and the approaches of an obstacle. */
hpr_status hpri_list_touches(const hpri_contact_job *job, int32_t obstacle);
hpr_status hpri_press_obstacle(const hpri_contact_job *job, int32_t obstacle);
void hpri_move_obstacles(hpri_scene *scene, double dt, double weight, hpr_state *state);
/* Measures the overlaps of the first mesh. Before the first step, one that is no press fit gives
 * HPR_ERROR_MESH. It is collective. */
hpr_status hpri_measure_fits(const hpri_contact_job *job);

#endif
