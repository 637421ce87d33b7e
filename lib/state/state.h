/* The state as the other modules read it. */
#ifndef HPRI_STATE_STATE_H
#define HPRI_STATE_STATE_H

#include "state/makeup.h"
#include "state/polynomials.h"
#include <hpr/state.h>

/* A node's record: its position, then its velocity in the last step. */
#define HPRI_NODE_STRIDE(d) HPRI_PAD(2 * (d))

/* A cell's record: the positions of its corners, then its conserved variables. */
#define HPRI_COORDINATES(d) ((d) * ((d) + 1))

/* What is wrong with a cell. First order can cure those before HPRI_INVERTED. */
typedef enum {
    HPRI_VALID,
    HPRI_NOT_FINITE,
    HPRI_NO_DENSITY,
    HPRI_NO_DETERMINANT,
    HPRI_OUT_OF_RANGE,
    HPRI_NOT_HYPERBOLIC,
    HPRI_NOT_PREDICTED,
    HPRI_INVERTED,
    HPRI_CROSSES_AXIS,
    HPRI_VOLUME_JUMP,
    HPRI_TOO_FAST
} hpri_verdict;

/* What the closure says of each owned cell's averages. */
enum {
    HPRI_C_SOUND2,
    HPRI_C_SPEED2,
    HPRI_C_GRUNEISEN,
    HPRI_C_RATES, /* of each relaxation: see hpri_relaxation_rates() */
    HPRI_CACHED = HPRI_C_RATES + HPRI_RELAXATIONS
};

enum { HPRI_MASS = 0, HPRI_MOMENTUM = 1, HPRI_ENERGY = 4, HPRI_TOTALS = 5 };

typedef struct {
    double totals[HPRI_TOTALS]
                 [HPRI_MAX_LANES]; /* each cell's share; first, for hpri_sum_blocks() */
    double viscous_weight;         /* the largest 1 / (rho * diameter) */
    double needs[HPRI_NEEDS];      /* if the material chooses its wave speeds */
    bool faulty;                   /* some verdict is not HPRI_VALID */
} hpri_summary;

typedef struct {
    double *records;         /* [cell_count][stride]; the reconstruction fetches the ghosts' */
    double *cache;           /* [blocks][HPRI_CACHED][lanes] */
    hpri_summary *summaries; /* [blocks] */
    uint8_t *verdicts;       /* [owned_count] */
    double *rim;             /* a record for each boundary face: see rim.h */
    hpri_polynomials polynomials;
} hpri_cells;

/* Every process has every tracer. */
typedef struct {
    double position[3], velocity[3];
    int64_t id;   /* of its cell */
    int32_t cell; /* -1 if another process owns that */
    int32_t walk; /* how many more cells it may cross in this step */
} hpri_tracer;

/* What contact remembers. All of it is zero at first. */
enum { HPRI_OBSTACLES = 16, HPRI_RISES = HPRI_MAX_FACE_POINTS };
typedef struct {
    double displacement[3], boost[3]; /* the second is what forces have added to its velocity */
} hpri_obstacle_motion;

typedef struct {
    /* [boundary face][HPRI_RISES] how far the material's surface lies beyond each point of its
     * face; NULL without contact. */
    double *rises;
    hpri_obstacle_motion *obstacles; /* [HPRI_OBSTACLES] */
} hpri_contact_memory;

/* Each array is a row of the table in arrays.c. A copy takes all other members as they are. */
struct hpr_state {
    hpri_object object;
    hpr_mesh *mesh; /* hpr_state_copy() may replace it */
    hpri_makeup makeup;
    int dim, variables;
    int stride, node_stride;
    int32_t blocks;        /* of owned cells */
    int64_t rim_total;     /* the boundary faces of all processes */
    int64_t grouped_total; /* the faces of all named groups, on all processes */
    int kept_degree;       /* of the polynomials that hpr_state_project() leaves; 0 for none */

    uint64_t stamp; /* changes with the state; 0 until it has values */
    double time, dt;
    double sweep_rate; /* the most volumes of any cell that its faces' waves swept, over that dt */
    double work;       /* that loads, walls and sources have done on the material */
    double plastic_work;
    int64_t steps;
    int saved_degree; /* the saved form has room for polynomials of this degree; see saved.h */
    double *nodes;    /* [node_count][node_stride] */
    double *first_positions; /* [node_count][dim] where they were when the run began */
    double *anchors;         /* [node_count][dim] the positions on which stencils are chosen */
    uint64_t anchor_stamp;   /* changes with those; 0 while they are the mesh's own */
    double *mirrors;  /* [node_count][dim] at master nodes, a slip wall's normal, or else zero */
    bool has_mirrors; /* false if all are zero */
    hpri_cells cells;
    int64_t tracer_count;
    hpri_tracer *tracers;
    hpri_contact_memory contact;

    hpri_medium live; /* the most components and fields that a step solves for in any zone */
};

static inline const hpri_zone *hpri_cell_zone(const hpr_state *state, int32_t cell)
{
    return &state->makeup.zones[hpri_zone_of_cell(state->mesh, cell)];
}

static inline const hpri_zone *hpri_block_zone(const hpr_state *state, int32_t block)
{
    return &state->makeup.zones[hpri_zone_of_block(state->mesh, block)];
}

static inline const hpri_zone *hpri_face_zone(const hpr_state *state, ptrdiff_t face)
{
    return &state->makeup.zones[hpri_zone_of_face(state->mesh, face)];
}

/* The live medium of a cell, and that of a block, whose cells always share one. */
static inline const hpri_medium *hpri_cell_medium(const hpr_state *state, int32_t cell)
{
    return &hpri_cell_zone(state, cell)->live;
}

static inline const hpri_medium *hpri_block_medium(const hpr_state *state, int32_t block)
{
    return &hpri_block_zone(state, block)->live;
}

#define HPRI_REQUIRE_VALUES(state)                                                                 \
    do {                                                                                           \
        if ((state)->stamp == 0)                                                                   \
            return HPRI_FAIL((state)->object.context, HPR_ERROR_ORDER,                             \
                             "%s: the state has no values yet; call hpr_state_project()",          \
                             __func__);                                                            \
    } while (0)

static inline double *hpri_record(const hpr_state *state, int32_t cell)
{
    return state->cells.records + (ptrdiff_t)cell * state->stride;
}

static inline double hpri_cached(const hpr_state *state, int32_t cell, int what)
{
    const ptrdiff_t lanes = hpri_lanes(state->object.context);
    const ptrdiff_t slot = hpri_cell_slot(state->mesh, cell);
    return state->cells.cache[(slot / lanes * HPRI_CACHED + what) * lanes + slot % lanes];
}

static inline int hpri_record_stride(const hpri_medium *widest)
{
    return HPRI_PAD(HPRI_COORDINATES(widest->dim) + widest->variables);
}

/* HPR_ERROR_ORDER unless the state has just taken a step of this number, which is 0 for none. */
hpr_status hpri_require_last_step(const hpr_state *state, int64_t step, hpr_context *context,
                                  const char *function);

/* Allocates the rises, unless they are there. It is collective. */
hpr_status hpri_state_reserve_contact(hpr_state *state);

/* A state without values, of the same mesh and materials. */
hpr_status hpri_state_create_like(const hpr_state *model, hpr_state **state);

const hpr_mesh *hpri_state_mesh(const hpr_state *state);

/* Fills each cell's record with the positions of its corners. */
void hpri_copy_corners(const hpr_mesh *mesh, const double *nodes, int node_stride, double *records,
                       int stride);

/* Free them even if this fails. */
hpr_status hpri_cells_create(const hpr_mesh *mesh, const hpri_medium *widest, hpri_cells *cells);
void hpri_cells_free(hpr_context *context, hpri_cells *cells);

/* Checks records that did not come from a step, and fills in the rest of the cells. With `rescale`
 * it first scales each A so that det A = rho / rho0. */
hpr_status hpri_cells_inspect(const hpr_state *state, bool rescale, hpri_cells *cells);

/* The same with `rescale`, for cells that continue no others: it first chooses the wave speeds
 * that they need. It is collective, and `status` is the outcome of filling them. */
hpr_status hpri_cells_start(hpr_state *state, hpri_cells *cells, hpr_status status);

/* Changes a copy of a cell's record. Several threads call it at once. */
typedef void hpri_amend_fn(const void *data, int32_t cell, double *record);

/* Checks what the state's cells would be if they were amended, and leaves them as they are. */
hpr_status hpri_cells_try(hpr_state *state, hpri_amend_fn *amend, const void *data);

/* What can be said of a record without closing it. */
hpri_verdict hpri_screen(const hpr_state *state, const double *record);

/* Fails with the cell, its position, the time and the cause of the gravest verdict. */
hpr_status hpri_cells_refuse(const hpr_state *state, const hpri_cells *cells,
                             const double *positions, hpr_status status);

/* Swaps inspected cells into the state. */
void hpri_state_adopt(hpr_state *state, hpri_cells *cells);

/* Swaps in the cells of an accepted step, and copies the nodes. */
void hpri_state_advance(hpr_state *state, hpri_cells *cells, const double *nodes, double dt,
                        double sweep_rate);

typedef struct {
    const hpr_state *state;
    bool rescale;
    hpri_cells *cells;
} hpri_inspect_job;

typedef struct {
    const hpr_state *state;
    hpri_amend_fn *amend;
    const void *data;
    uint8_t *verdicts;
} hpri_trial_job;

#endif
