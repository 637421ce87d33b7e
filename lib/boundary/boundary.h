/* The boundary conditions as the nodal solver and the update read them. */
#ifndef HPRI_BOUNDARY_BOUNDARY_H
#define HPRI_BOUNDARY_BOUNDARY_H

#include "core/require.h"
#include "mesh/mesh.h"
#include <hpr/boundary.h>

/* A load: a wall's velocity or a surface's traction, then a surface's pressure. */
enum { HPRI_LOAD_PRESSURE = 3, HPRI_LOAD_SIZE = 4, HPRI_LOAD_BATCH = 32 };

typedef struct {
    bool set;
    bool driven; /* it has been given a vector, as a piston is */
    hpr_boundary_type type;
    double load[HPRI_LOAD_SIZE];
    hpr_value_fn vector, pressure;
    hpr_primitive_fn state;
    void *vector_data, *pressure_data, *state_data;
} hpri_condition;

typedef struct {
    int32_t group;     /* the first that it is in, or -1 if it is not on the boundary */
    int32_t condition; /* an index into the conditions, once they are checked */
    bool flat;         /* in the initial mesh it continues a neighbour without a bend */
} hpri_side;

/* A boundary side at one of its corners. */
typedef struct {
    int32_t side, corner;
} hpri_contact;

struct hpr_boundary {
    hpri_object object;
    hpr_mesh *mesh;
    int32_t condition_count;
    hpri_condition *conditions; /* one for each group, then the default */
    hpri_side *sides;           /* [cell_count][dim + 1] */

    /* The active master nodes on the boundary, and the contacts at all copies of each. */
    int32_t node_count;
    int32_t *nodes;
    int32_t *contact_start; /* [node_count + 1] */
    hpri_contact *contacts;
    int32_t (*face_contacts)[4]; /* of each boundary face, by the corner of its cell */

    uint64_t stamp; /* changes with every setting */
    bool checked;   /* each side has its condition */
    unsigned types; /* a bit for each type in use, once checked */
    /* Likewise: no curved wall moves or ends at a side that does, so none has to stretch. */
    bool curves_stand;
};

static inline bool hpri_is_wall(hpr_boundary_type type)
{
    return type == HPR_BOUNDARY_SLIP_WALL || type == HPR_BOUNDARY_NO_SLIP_WALL;
}

static inline bool hpri_is_free(hpr_boundary_type type)
{
    return type == HPR_BOUNDARY_TRACTION || type == HPR_BOUNDARY_FREE_RELAXED;
}

static inline bool hpri_boundary_uses(const hpr_boundary *boundary, hpr_boundary_type type)
{
    return (boundary->types >> type) & 1;
}

static inline const hpri_condition *hpri_side_condition(const hpr_boundary *boundary, int32_t side)
{
    return &boundary->conditions[boundary->sides[side].condition];
}

static inline bool hpri_condition_varies(const hpri_condition *condition)
{
    return condition->vector != NULL || condition->pressure != NULL || condition->state != NULL;
}

/* The group's name, or "default". */
const char *hpri_condition_name(const hpr_boundary *boundary, int32_t condition);

/* Finds the boundary's sides, nodes and contacts. */
hpr_status hpri_boundary_survey(hpr_boundary *boundary);

/* Whether a curved wall meets a side that moves under the ALE motion, at a node of this process. */
bool hpri_curves_must_stretch(const hpr_boundary *boundary);

/* The outward unit normal of a side in the initial mesh. */
void hpri_initial_normal(const hpr_mesh *mesh, int32_t side, double normal[3]);

/* A condition's loads at up to HPRI_LOAD_BATCH points. */
hpr_status hpri_boundary_loads(const hpr_boundary *boundary, int32_t condition, int count,
                               const double *points, double time, double (*loads)[HPRI_LOAD_SIZE]);

#endif
