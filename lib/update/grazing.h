/* Refuses a wave that starts on a solid's transmissive side. */
#ifndef HPRI_UPDATE_GRAZING_H
#define HPRI_UPDATE_GRAZING_H

#include "update/update.h"

/* Judges a step whose next cells are ready, if it is the first to disturb the solids. It is
 * collective. */
hpr_status hpri_refuse_grazing_wave(const hpri_update_job *job);

#endif
