/* Finds the cells that hold given points, on the moved mesh. */
#ifndef HPRI_STATE_LOCATE_H
#define HPRI_STATE_LOCATE_H

#include "state/state.h"

typedef struct {
    int64_t id;      /* of its cell; -1 outside the mesh */
    int32_t cell;    /* -1 unless this process owns it */
    double point[3]; /* the point, or the periodic image of it that lies in the cell */
} hpri_location;

/* A point that several cells hold goes to the one with the lowest global id. Every process gives
 * the same points. */
hpr_status hpri_locate(const hpr_state *state, int64_t count, const double *points,
                       hpri_location *locations);

/* The periods from a side's cell to the image of its neighbour that touches it. */
void hpri_side_shift(const hpr_mesh *mesh, int32_t side, int shift[3]);

/* Gives every process the tracers as the owners of their cells have them. */
void hpri_share_tracers(const hpr_mesh *mesh, int64_t count, hpri_tracer *tracers);

/* Moves each tracer to the cell that holds it, or the nearest one that faces lead to. Across a
 * periodic side its position jumps by the period. */
void hpri_follow_tracers(hpr_state *state);

#endif
