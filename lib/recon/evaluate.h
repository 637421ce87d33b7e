/* What the files that read a reconstruction at points share. */
#ifndef HPRI_RECON_EVALUATE_H
#define HPRI_RECON_EVALUATE_H

#include "recon/recon.h"
#include "state/locate.h"

/* Fills values[count][components] with a field: NaN outside the mesh, and 0 in the cells of other
 * processes. It does not communicate. */
hpr_status hpri_recon_sample_at(const hpr_recon *recon, int64_t count,
                                const hpri_location *locations, hpr_field field, double *values);

/* The first `count` components of a cell's polynomial, at barycentric coordinates. */
void hpri_recon_interpolate(const hpr_recon *recon, int32_t cell, const double *barycentric,
                            int count, double *values);

#endif
