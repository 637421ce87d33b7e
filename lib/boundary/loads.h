/* Evaluates a condition that varies. The nodal solver and the update only say where and when. */
#ifndef HPRI_BOUNDARY_LOADS_H
#define HPRI_BOUNDARY_LOADS_H

#include "boundary/boundary.h"

enum { HPRI_LOAD_BATCH = 32 };

/* Points that wait for one condition's values at one time, since callbacks take batches. The caller
 * sets the members up to `with_heat`, and zeroes the rest. */
typedef struct {
    const hpr_boundary *boundary;
    const hpri_makeup *makeup; /* these two for a condition that takes a state */
    const hpri_zone *zone;
    int32_t condition;
    double time;
    const double *nodes; /* node records, which take `delay` to move to where they are then */
    double delay;
    bool with_heat; /* a result has HPRI_FULL_LOAD_SIZE numbers, and not HPRI_LOAD_SIZE */

    int count;
    double points[HPRI_LOAD_BATCH][3];
    int32_t sides[HPRI_LOAD_BATCH];
    double weights[HPRI_LOAD_BATCH][3];
    double *results[HPRI_LOAD_BATCH];
} hpri_load_queue;

/* Finds the areas over which total forces and mass flows are spread, once the nodes have moved on
 * for `delay`. A step calls it before it asks for any load. It is collective. */
void hpri_measure_loaded_areas(hpr_boundary *boundary, const double *nodes, double delay);

/* Asks for the values at a point: the conserved variables outside if the condition takes a state,
 * and otherwise its load. `weights` are the point's barycentric coordinates among its side's
 * outward nodes. If the load is given by face, the side must be an owned cell's.
 *
 * The values are in `result` after the next flush, which a full queue does itself. Callbacks run on
 * the caller's thread, so no kernel may call this. */
hpr_status hpri_queue_load(hpri_load_queue *queue, const double point[3], int32_t side,
                           const double *weights, double *result);

hpr_status hpri_flush_loads(hpri_load_queue *queue);

#endif
