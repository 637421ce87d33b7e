/* A block of cells as it evolves over one step. */
#ifndef HPRI_PREDICTOR_EVOLUTION_H
#define HPRI_PREDICTOR_EVOLUTION_H

#include "predictor/simd_predictor.h"
#include "simplex/simd_ring.h"

enum { RELAXING = MAX_COUPLED - Q_A };

/* The nodes at one time. */
typedef struct {
    vec fields[MAX_FIELDS][NODES];
    vec temperature[NODES]; /* if relaxation needs it */
    vec sigma33[NODES];     /* in two dimensions */
    /* In the isoparametric frame, how far each node has moved in reference coordinates. */
    vec drift[DIM][NODES];
} slice;

/* Changes over a whole step at the present rates, without relaxation. */
typedef struct {
    vec variables[MAX_VARIABLES][NODES];
    vec drift[DIM][NODES];
    ring_matrix radius; /* in axisymmetry, the factor that divides by r / dt at that time */
} rates;

typedef struct {
    const hpr_predictor *predictor;
    const hpri_element *element;
    const hpri_galerkin *galerkin;
    const hpri_scheme *scheme;
    const hpri_zone *zone;
    const hpri_medium *medium;
    const hpr_material *material; /* these two are the medium's */
    hpri_model model;
    int relaxing; /* the components from Q_A to the end of the coupled ones */
    bool revolved;
    bool curved; /* the frame is isoparametric */
    int32_t block;
    cell_block cells;
    vec head[P_HEAD];
    mask failed;
} evolution;

typedef struct {
    slice start, slices[TIMES];
    rates change[TIMES];
    vec relaxation[TIMES][RELAXING][NODES]; /* dt times the relaxation terms */
    vec damping[HPRI_RELAXATIONS][NODES];   /* in the latest solve */
    vec ends[RELAXING][NODES];
    vec straining[DIM][NODES]; /* the mean in time of the velocity that the last rates saw */
    vec plastic_work;
} workspace;

/* Whether the ends' strain must be that of the very velocity that the faces see. */
INLINE bool holds_load(const evolution *e)
{
    return DEGREE > 0 && e->scheme->holds_load;
}

INLINE int times_of(const evolution *e)
{
    return time_count(e->element);
}

INLINE vec time_mean(const evolution *e, const workspace *w, int field, int node)
{
    const vec base = w->slices[0].fields[field][node];
    vec mean = base;
    for (int t = 1; t < times_of(e); t++)
        mean += e->element->time_weights[t] * (w->slices[t].fields[field][node] - base);
    return mean;
}

INLINE vec *relaxing_field(const evolution *e, slice *s, int k)
{
    return s->fields[field_of(e->model, Q_A + k)];
}

INLINE bool relaxes(const evolution *e)
{
    return e->model != HPRI_INVISCID && !e->predictor->splitting &&
           (e->model == HPRI_HEAT || hpri_relaxes(e->material));
}

INLINE bool yields(const evolution *e)
{
    return hpri_yields(e->material) && !e->predictor->splitting;
}

#define hpri_add_strain HPRI_PER_DEGREE(hpri_add_strain)
#define hpri_divide_by_radius HPRI_PER_DEGREE(hpri_divide_by_radius)
#define hpri_sweep HPRI_PER_DEGREE(hpri_sweep)
#define hpri_find_ends HPRI_PER_DEGREE(hpri_find_ends)
#define hpri_store_prediction HPRI_PER_DEGREE(hpri_store_prediction)
#define hpri_rates HPRI_PER_DEGREE(hpri_rates)
#define hpri_add_ring_rates HPRI_PER_DEGREE(hpri_add_ring_rates)
#define hpri_yield HPRI_PER_DEGREE(hpri_yield)
#define hpri_relaxation_work HPRI_PER_DEGREE(hpri_relaxation_work)
#define hpri_straighten HPRI_PER_DEGREE(hpri_straighten)
#define hpri_sources HPRI_PER_DEGREE(hpri_sources)

/* The right side of the equations in the frame, at a closed slice. */
void hpri_rates(const evolution *e, const slice *s, rates *r);

/* Adds the terms of axisymmetry, at a fraction of the step. */
void hpri_add_ring_rates(const evolution *e, const slice *s, double fraction, rates *r);

/* dt f / r, at the time of some rates. */
void hpri_divide_by_radius(const evolution *e, const rates *r, const vec f[NODES],
                           vec quotient[NODES]);

/* Adds -dt A grad v to the ends, for a small further velocity. */
void hpri_add_strain(const evolution *e, const rates *r, const vec velocity[DIM][NODES],
                     vec ends[RELAXING][NODES]);

/* Adds relaxation to the time nodes, which hold the rest of their new values. */
hpri_fault hpri_sweep(const evolution *e, bool first, workspace *w);

/* Finds the components from Q_A on at the end of the step. With one time node it may change them in
 * the start. */
hpri_fault hpri_find_ends(const evolution *e, workspace *w);

/* Adds plastic flow to the time nodes from `first` on, which hold elastic values. With `to_end` it
 * does so to the ends too, and gives the plastic work. */
hpri_fault hpri_yield(const evolution *e, int first, bool to_end, workspace *w);

hpri_fault hpri_store_prediction(evolution *e, workspace *w);

/* Each cell's plastic work in a change of A at a closed slice, by a law with a relaxation time. */
vec hpri_relaxation_work(const evolution *e, const slice *s, const vec change[][NODES]);

/* Interpolates the evolved fields of a curved slice to the nodes of the rigid frame. */
void hpri_straighten(const evolution *e, slice *s);

/* The acceleration and heating at a slice, at time node t; -1 is the start of the step. */
hpri_fault hpri_sources(const evolution *e, const slice *s, int t, vec sources[DIM + 1][NODES]);

#endif
