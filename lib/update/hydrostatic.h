/* The weight of the fluid at a transmissive face. */
#ifndef HPRI_UPDATE_HYDROSTATIC_H
#define HPRI_UPDATE_HYDROSTATIC_H

#include "update/update.h"

/* g . (x - y), for a point x of a face and three points y. Times the density, it is what the
 * pressure of a fluid at rest gains on the way from there. */
typedef struct {
    double from_centre; /* the cell's centre of mass */
    double from_first;  /* where that was at first */
    double from_inner;  /* behind x, at the depth of the cell's centroid */
} hpri_heads;

hpri_heads hpri_heads_at(const hpri_update_job *job, int32_t face, const double *barycentric);

#endif
