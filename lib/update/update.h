/* The update as its kernels read it. */
#ifndef HPRI_UPDATE_UPDATE_H
#define HPRI_UPDATE_UPDATE_H

#include "nodal/nodal.h"
#include "state/rim.h"
#include <hpr/update.h>

/* A face's result, integrated over its area and averaged over the step. With DG it has one for each
 * of its points, over that point's share of the area. It holds the fluxes of mass,
 * momentum and energy out of its first cell, and the speed of its fastest wave. Then, for each
 * other component, half the jump that the equations give across it, and the dissipation. The first
 * cell's fluctuation is their difference, and the second cell's their sum. A scalar has no jump,
 * and its flux, negated, stands as the dissipation. */
#define HPRI_R_SPEED(d) HPRI_Q_A(d)
#define HPRI_R_JUMPS(d) (HPRI_Q_A(d) + 1)
#define HPRI_R_SIZE(d, variables) (HPRI_R_JUMPS(d) + 2 * ((variables)-HPRI_Q_A(d)))

/* A free side's spill is what its Riemann problem lets through it: mass, momentum and energy.
 * Then the side's area. */
#define HPRI_SPILL_SIZE(d) (HPRI_Q_A(d) + 1)

/* What is measured on a boundary face, likewise integrated and averaged: 1, the heat flux into the
 * material, and the temperature. Its transfers are its fluxes, and then these. */
enum { HPRI_AREA, HPRI_INFLOW, HPRI_FACE_TEMPERATURE, HPRI_MEASURE_COUNT };
enum { HPRI_MEASURES = HPRI_Q_A(3), HPRI_TRANSFERS = HPRI_MEASURES + HPRI_MEASURE_COUNT };

/* A face's cells, and its nodes in an order whose normal points out of the first cell. */
typedef struct {
    int32_t cells[2]; /* the first twice on the boundary, but for an interface */
    int32_t nodes[3];
    uint8_t corners[2][3]; /* of each cell, at those nodes */
} hpri_face;

/* Consecutive faces of one kind and one zone, which a kernel takes in blocks. */
typedef struct {
    int32_t first, end;
    int32_t zone, partner; /* the zone beyond an interface; otherwise -1 */
} hpri_face_run;

typedef struct {
    double rate; /* 1 / dt */
    int32_t cell;
    hpr_limit cause;
} hpri_step_limit;

typedef struct {
    double area, means[HPRI_REPORTS];
} hpri_report;

struct hpr_update {
    hpri_object object;
    hpr_nodal *nodal;
    /* The nodal solver retains these. */
    hpr_predictor *predictor;
    hpr_recon *recon;
    hpr_boundary *boundary;
    hpri_setup *setup;

    hpr_flux flux;
    hpr_flux_fn flux_function; /* the host's, for interior faces; or NULL */
    void *flux_data;
    double cfl, max_volume_change;
    bool fallback;

    /* What the latest hpr_update_stable_dt() found. */
    uint64_t limit_stamp; /* of its state; 0 for none */
    double longest_dt;    /* at the limit of stability, whatever the CFL number */
    hpr_limit limit;
    int64_t limit_cell;
    double limit_position[3];

    /* The rest belongs to the setup that had this stamp; 0 for none. */
    uint64_t bound;
    hpri_arrays arrays;
    hpr_mesh *mesh;

    hpri_face *faces;
    int32_t run_count;
    hpri_face_run *runs;
    hpri_step_limit *limits; /* [blocks] */

    /* Of the step being taken. */
    double *results;             /* [face_count][face stride] */
    double *mass_fluxes;         /* [face_count] with what a layer takes */
    double *jumps;               /* [face_count] with DG: see per_degree/faces.c */
    double (*hoop_pressures)[2]; /* [face_count] see per_degree/hoop.c */
    /* What the callbacks give at each boundary face, [time][point][load_stride]: a load, or the
     * conserved variables outside. */
    double *loads;
    int load_stride;
    double *spills;                      /* [boundary face][point][HPRI_SPILL_SIZE] */
    double (*transfers)[HPRI_TRANSFERS]; /* of each boundary face, without its spill */
    hpri_report *reports;                /* of each boundary face: see outlets.c */
    hpri_cells next;
    /* [cell_count] 0, or the pass from which a cell is of first order; 1 is the first repeat. */
    uint8_t *demoted;
    double *sweep_rates; /* [blocks] as the state's */
    double *powers;      /* [blocks][HPRI_MAX_LANES] of the host's sources in each cell */
    int32_t lagging;     /* this process's faces whose layers are full, in this pass */
    hpr_state *backup;   /* for a step that is taken as several; NULL until there is one */

    /* Of the last step that was accepted. */
    int64_t accepted_step; /* the state's count of steps after it; 0 for none */
    double accepted_dt;
    double (*accepted)[HPRI_TRANSFERS];
    double *accepted_mass_fluxes;
    int64_t counts[HPR_UPDATE_LAGGING_FACES + 1];
};

typedef struct {
    hpr_update *update;
    const hpri_setup *setup;
    const hpr_state *state;
    const hpr_boundary *boundary;
    const hpr_predictor *predictor;
    const hpr_nodal *nodal;
    const double *nodes;
    double dt;
    int pass;        /* after the first, only what a newly demoted cell touches is computed */
    int face_stride; /* of the results of a face, in any zone */

    /* These are for one zone: see hpri_zone_job(). */
    const hpri_zone *zone;
    const hpri_scheme *scheme;
    const hpri_dissipation *dissipation;
    const hpri_face_rule *rule;
    int face_results; /* of each face */
    int variables;    /* the live ones */
    int stride;       /* of the results */

    /* And these for one run of faces. */
    const hpri_face_run *run;
    bool by_point; /* each point's integral is needed, for a polynomial or for a layer */
} hpri_update_job;

/* A step's job for one zone. */
static inline hpri_update_job hpri_zone_job(const hpri_update_job *common, int32_t zone)
{
    const bool has_polynomials = common->state->cells.polynomials.degree > 0;
    const hpri_scheme *scheme = &common->setup->schemes[zone];
    hpri_update_job job = *common;
    job.zone = &common->state->makeup.zones[zone];
    job.scheme = scheme;
    job.dissipation = has_polynomials ? &scheme->dissipation : &scheme->first_dissipation;
    job.rule = scheme->rule;
    job.by_point = scheme->galerkin;
    job.face_results = job.by_point ? job.rule->count : 1;
    job.variables = job.zone->live.variables;
    job.stride = HPRI_PAD(HPRI_R_SIZE(job.state->dim, job.variables));
    return job;
}

static inline bool hpri_on_boundary(const hpri_update_job *job)
{
    return job->run->first >= job->state->mesh->interior_count;
}

/* That for a run of faces. Layers and contact have the rule of DG, with either method. */
static inline hpri_update_job hpri_run_job(const hpri_update_job *common, const hpri_face_run *run)
{
    hpri_update_job job = hpri_zone_job(common, run->zone);
    job.run = run;
    if (run->partner >= 0 ||
        (hpri_on_boundary(&job) && hpri_boundary_has(job.boundary, HPRI_TAKES_TRACTION))) {
        job.by_point = true;
        job.rule = &job.setup->element.galerkin_face;
    }
    return job;
}

/* A step is rejected if the waves from all of a cell's faces sweep this many times its volume,
 * times the ratio of its scheme's step. That is twice the stable number, since each face takes the
 * fastest wave anywhere in its two cells. */
#define HPRI_MOST_SWEEPS 4.0

/* The room for one face's results, in a medium with the most components. */
static inline int hpri_face_stride(const hpri_setup *setup, const hpri_medium *widest)
{
    return (setup->evolved_degree > 0 ? setup->element.galerkin_face.count : 1) *
           HPRI_PAD(HPRI_R_SIZE(widest->dim, widest->variables));
}

/* Gives cells room for the polynomials that a step leaves. */
static inline hpr_status hpri_reserve_next(const hpri_setup *setup, hpri_cells *cells)
{
    return hpri_polynomials_reserve(setup->mesh, &setup->makeup.widest, setup->evolved_degree,
                                    setup->holds_load, &cells->polynomials);
}

static inline double *hpri_result(const hpri_update_job *job, int32_t face, int point)
{
    return job->update->results + (ptrdiff_t)face * job->face_stride + point * job->stride;
}

/* The room for one boundary face's loads. */
static inline int hpri_face_loads_size(const hpr_update *update)
{
    const hpri_element *element = &update->setup->element;
    return element->time_count * element->galerkin_face.count * update->load_stride;
}

static inline double *hpri_spills(const hpri_update_job *job, int32_t face)
{
    const ptrdiff_t index = face - job->state->mesh->interior_count;
    return job->update->spills + index * job->rule->count * HPRI_SPILL_SIZE(job->state->dim);
}

/* The traits of the boundary sides that may have a layer in a job's zone. */
static inline unsigned hpri_layered_traits(const hpri_update_job *job)
{
    return job->scheme->exact_slip ? HPRI_FREE | HPRI_WALL : HPRI_FREE;
}

/* Whether a run's results get more added to them, after each pass of the face kernel. */
static inline bool hpri_has_layers(const hpri_update_job *job)
{
    return hpri_on_boundary(job) && job->by_point &&
           hpri_boundary_has(job->boundary, hpri_layered_traits(job));
}

/* Adds the spills of a run's faces to their results, and to the layers of the next cells. */
void hpri_hold_spills(const hpri_update_job *job);

/* With contact: adds the spills of an accepted step to the rises of a run's faces. */
void hpri_raise_surfaces(const hpri_update_job *job, hpr_state *state);

/* Makes the arrays anew if the setup has changed. It is collective. */
hpr_status hpri_update_bind(hpr_update *update);

/* Finds the stable step, and notes what limits it, for nodes with these records. It is collective.
 */
hpr_status hpri_find_stable_dt(hpr_update *update, const hpr_state *state, const double *nodes,
                               double *dt);

/* Takes the step that the prediction and the nodal solver hold. What passes the faces gets this
 * weight in the means that a host can read. It is collective. */
hpr_status hpri_take_step(hpr_update *update, hpr_state *state, double weight);

/* Makes the next cells the state's, and notes what a host may ask about the step. */
void hpri_accept_step(const hpri_update_job *job, hpr_state *state, double sweep_rate,
                      double weight);

/* Lists the faces and their runs. */
hpr_status hpri_list_faces(hpr_update *update);

/* HPR_ERROR_ORDER unless the state is as the last accepted step left it. */
hpr_status hpri_update_require_step(const hpr_update *update, const char *function);

/* Adds the work of an accepted step to the state. It is collective. */
void hpri_add_work(const hpri_update_job *common, hpr_state *state);

/* Gives the rim of the next cells its typical values. It is collective. */
void hpri_correct_outlets(hpr_update *update, const hpr_state *state);

/* Fills the loads of the boundary faces whose conditions have callbacks. */
hpr_status hpri_evaluate_face_loads(const hpri_update_job *common);

#endif
