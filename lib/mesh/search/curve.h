/* The Hilbert curve, along which points that are close in order are close in space. */
#ifndef HPRI_MESH_CURVE_H
#define HPRI_MESH_CURVE_H

#include <stdint.h>

/* The curve as an automaton. A cube's orientation is the corner by which the curve enters it, plus
 * 2^dim times the axis along which the exit lies from there. */
enum { HPRI_CURVE_ORIENTATIONS = 24, HPRI_OCTANTS = 8 };

typedef struct {
    unsigned dim;
    uint8_t rank[HPRI_CURVE_ORIENTATIONS][HPRI_OCTANTS];  /* when an octant is visited */
    uint8_t child[HPRI_CURVE_ORIENTATIONS][HPRI_OCTANTS]; /* its orientation */
} hpri_curve;

hpri_curve hpri_make_curve(unsigned dim);

/* The place along the curve of a point in the unit cube. It is below 2^63. */
uint64_t hpri_curve_key(const hpri_curve *curve, const double point[3]);

#endif
