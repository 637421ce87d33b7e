/* The boundary conditions as the nodal solver and the update read them. */
#ifndef HPRI_BOUNDARY_BOUNDARY_H
#define HPRI_BOUNDARY_BOUNDARY_H

#include "boundary/survey.h"
#include "boundary/types.h"
#include "core/arrays.h"
#include "core/require.h"
#include "state/makeup.h"

/* The vector, the scalar or the heat of a load. If it is uniform, the pointers are NULL. */
typedef struct {
    bool is_given;
    hpr_load load; /* as which it was given */
    hpr_value_fn at_points;
    hpr_face_fn on_faces;
    void *data;
    double *table; /* [the group's faces][outward nodes][components]; the condition owns it */
    bool is_lost;  /* it was a table for another mesh */
    bool is_total; /* it is a force or a mass flow, which is spread over the condition's area */
} hpri_load_part;

typedef struct {
    bool set;
    hpr_boundary_type type;
    double load[HPRI_FULL_LOAD_SIZE];
    hpri_load_part vector, scalar, heat;
    double area; /* of its faces in the middle of this step, if a part is a total */
    hpr_primitive_fn state;
    void *state_data;
} hpri_condition;

/* The conditions that follow the groups' own. */
enum {
    HPRI_DEFAULT_CONDITION,
    HPRI_AXIS_CONDITION,
    HPRI_INTERFACE_CONDITION,
    HPRI_MORE_CONDITIONS
};

/* For each condition the list of the items that have it, ascending. It ends with -1. */
typedef struct {
    int32_t *first; /* [condition_count] */
    int32_t *next;  /* [items] */
} hpri_chains;

struct hpr_boundary {
    hpri_object object;
    int32_t condition_count;
    hpri_condition *conditions; /* one for each group, and then those above */
    uint64_t stamp;             /* changes with every setting */
    bool awaits_source;         /* no step has disturbed a solid yet: see update/grazing.c */

    /* The rest belongs to this mesh. */
    hpr_mesh *mesh;
    bool is_bound; /* false if memory ran out */
    hpri_arrays arrays;
    hpri_survey survey;

    /* What hpr_boundary_check() finds. */
    bool checked;
    int32_t *side_conditions; /* [cell_count][dim + 1] the index of a boundary side's condition */
    hpri_chains faces;        /* those on the outer boundary, counted from the first of them */
    hpri_chains subfaces;     /* those of the survey */
    unsigned traits;          /* of all the conditions that some face has, on any process */
    unsigned *group_traits;   /* [group_count] likewise, of the faces whose first group it is */
    bool stands;       /* it has no free surface, and no wall that has been given a velocity */
    bool curves_stand; /* no curved wall moves or ends at a side that does, so none must stretch */
};

/* Whether a condition has any of some traits. */
static inline bool hpri_condition_has(const hpri_condition *condition, unsigned traits)
{
    return (hpri_boundary_types[condition->type].traits & traits) != 0;
}

/* Whether some face has. */
static inline bool hpri_boundary_has(const hpr_boundary *boundary, unsigned traits)
{
    return (boundary->traits & traits) != 0;
}

static inline bool hpri_is_boundary_side(const hpr_boundary *boundary, int32_t side)
{
    return boundary->survey.sides[side].group >= 0;
}

/* The condition of a side that is on the boundary. */
static inline const hpri_condition *hpri_side_condition(const hpr_boundary *boundary, int32_t side)
{
    return &boundary->conditions[boundary->side_conditions[side]];
}

/* Whether a side is on the boundary, and has any of some traits. */
static inline bool hpri_side_has(const hpr_boundary *boundary, int32_t side, unsigned traits)
{
    return hpri_is_boundary_side(boundary, side) &&
           hpri_condition_has(hpri_side_condition(boundary, side), traits);
}

static inline bool hpri_is_slip_wall(const hpr_boundary *boundary, int32_t side)
{
    return hpri_side_has(boundary, side, HPRI_WALL) && !hpri_side_has(boundary, side, HPRI_STICKS);
}

static inline bool hpri_is_curved_slip_wall(const hpr_boundary *boundary, int32_t side)
{
    return hpri_is_slip_wall(boundary, side) && !boundary->survey.sides[side].flat;
}

static inline hpri_load_part *hpri_part_of(hpri_condition *condition, hpr_load load)
{
    const int place = hpri_loads[load].place;
    return place == HPRI_LOAD_HEAT     ? &condition->heat
           : place == HPRI_LOAD_SCALAR ? &condition->scalar
                                       : &condition->vector;
}

static inline bool hpri_part_varies(const hpri_load_part *part)
{
    return part->at_points != NULL || part->on_faces != NULL || part->table != NULL ||
           part->is_total;
}

/* Whether its vector or its scalar is known only to the process that has the face. */
static inline bool hpri_load_is_by_face(const hpri_condition *condition)
{
    return condition->vector.on_faces != NULL || condition->vector.table != NULL ||
           condition->scalar.on_faces != NULL || condition->scalar.table != NULL;
}

static inline bool hpri_load_varies(const hpri_condition *condition)
{
    return hpri_part_varies(&condition->vector) || hpri_part_varies(&condition->scalar);
}

/* Whether those do, or its heat or its state. */
static inline bool hpri_condition_varies(const hpri_condition *condition)
{
    return hpri_load_varies(condition) || hpri_part_varies(&condition->heat) ||
           condition->state != NULL;
}

/* Carries the conditions over to a mesh with the same groups, if that is another. Values that were
 * given by face must then be given again. It is collective. */
hpr_status hpri_boundary_bind(hpr_boundary *boundary, hpr_mesh *mesh);

/* Finds a condition whose value is about to change. `takes` is the trait that allows that. */
hpr_status hpri_find_taking(hpr_boundary *boundary, const char *group, hpri_trait takes,
                            hpri_condition **condition);

/* Replaces a load of a condition that takes it: by a uniform one, or if that is NULL, by `part`. */
void hpri_give_load(hpr_boundary *boundary, hpri_condition *condition, hpr_load load,
                    const double *uniform, hpri_load_part part);

/* HPR_ERROR_ARGUMENT if a condition does not suit the materials. It is collective. */
hpr_status hpri_boundary_suit(const hpr_boundary *boundary, const hpri_makeup *makeup);

/* The group's name, or "default". */
const char *hpri_condition_name(const hpr_boundary *boundary, int32_t condition);

#endif
