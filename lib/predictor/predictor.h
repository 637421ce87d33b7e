/* The predictor as the nodal solver and the update read it. */
#ifndef HPRI_PREDICTOR_PREDICTOR_H
#define HPRI_PREDICTOR_PREDICTOR_H

#include "recon/recon.h"
#include <hpr/predictor.h>

/* A cell's record starts with its frame: the gradients of the reference coordinates by rows, the
 * frame's velocity, and the largest speeds of any wave and of shear waves. */
#define HPRI_P_VELOCITY(d) ((d) * (d))
#define HPRI_P_SPEED(d) ((d) * (d) + (d))
#define HPRI_P_SHEAR_SPEED(d) (HPRI_P_SPEED(d) + 1)
#define HPRI_P_HEAD(d) HPRI_PAD(HPRI_P_SPEED(d) + 2)

/* What the nodal solver needs of a cell: density and both speeds, then at each corner the means in
 * time of v and of sigma - p I. */
#define HPRI_CORNER_VALUES(d) ((d) + (d) * ((d) + 1) / 2)
#define HPRI_NODAL_VALUES(d) (3 + ((d) + 1) * HPRI_CORNER_VALUES(d))

/* Whatever the frame that it evolved in, the prediction is stored on the cell that translates with
 * the mean velocity. The update evaluates it at the physical points of the true faces. */
struct hpr_predictor {
    hpri_object object;
    hpr_recon *recon;
    hpri_setup *setup; /* the reconstruction's */
    hpr_frame frame;
    bool splitting;
    hpr_source_fn source; /* at most one of these two */
    hpr_cell_source_fn cell_source;
    void *source_data;
    double gravity[3], damping;
    hpr_value_fn gravity_function;
    void *gravity_data;

    /* The rest belongs to the setup that had this stamp; 0 for none. */
    uint64_t bound;
    hpri_arrays arrays;

    hpr_state *state; /* the reconstruction's, which retains it */
    double dt;
    double *accelerations; /* [blocks][time][dim][node][lanes] from the function of gravity */
    int stride;            /* of a record: the head, then the time nodes of any zone */
    double *records;       /* [facing_count][stride] */
    double *ends;          /* [blocks][A, rho J][node][lanes] at the end of the step */
    double *corners;       /* [blocks][HPRI_NODAL_VALUES][lanes] */
    double *sources;       /* [blocks][time][momentum, energy][node][lanes], with sources only */
    double *hoops;         /* [blocks][time][node][lanes] p - sigma33, in axisymmetry only */
    double *plastic_work;  /* [blocks][HPRI_MAX_LANES] in the step, of a plastic solid only */
    uint8_t *failed;       /* [owned_count] left the valid range, and holds its averages instead */

    uint64_t stamp;       /* of the results; 0 if there are none */
    uint64_t recon_stamp; /* of the reconstruction that they are from */
};

static inline bool hpri_host_gives_sources(const hpr_predictor *predictor)
{
    return predictor->source != NULL || predictor->cell_source != NULL;
}

static inline bool hpri_has_sources(const hpr_predictor *predictor)
{
    return hpri_host_gives_sources(predictor) || predictor->gravity_function != NULL ||
           predictor->damping > 0 || predictor->gravity[0] != 0 || predictor->gravity[1] != 0 ||
           predictor->gravity[2] != 0;
}

static inline bool hpri_has_plastic_work(const hpri_zone *zone)
{
    return zone->solid && (hpri_yields(zone->material) || hpri_relaxes_by_stress(zone->material));
}

/* The length of a medium's fields at one time node, [field][node]. */
static inline int hpri_time_stride(const hpri_medium *medium, int nodes)
{
    return HPRI_PAD(medium->fields * nodes);
}

/* How much of a record a medium uses. */
static inline int hpri_prediction_size(const hpr_predictor *predictor, const hpri_medium *medium)
{
    const hpri_element *element = &predictor->setup->element;
    return HPRI_P_HEAD(element->dim) +
           element->time_count * hpri_time_stride(medium, element->size);
}

/* A block's share of the ends. */
static inline double *hpri_block_ends(const hpr_predictor *predictor, int32_t block, int lanes)
{
    const hpri_element *element = &predictor->setup->element;
    const ptrdiff_t relaxing = predictor->state->live.coupled - HPRI_Q_A(element->dim);
    return predictor->ends + block * relaxing * element->size * lanes;
}

/* Fills the accelerations, if gravity has a callback. */
hpr_status hpri_evaluate_gravity(const hpr_predictor *predictor);

/* HPR_ERROR_ORDER unless the prediction is from the state as it is now. */
hpr_status hpri_predictor_require_current(const hpr_predictor *predictor, const char *function);

/* The first `count` fields of a cell's prediction. It is extrapolated no further than `reach` times
 * the cell's height. */
void hpri_predictor_fields(const hpr_predictor *predictor, int32_t cell, const double *point,
                           double fraction, double reach, int count, double *fields);

#endif
