/* The tracers' part of a step. */
#ifndef HPRI_UPDATE_TRACERS_H
#define HPRI_UPDATE_TRACERS_H

#include "update/update.h"

/* Moves the tracers with the prediction. Call it before the state advances. */
void hpri_advect_tracers(const hpri_update_job *job, hpr_state *state);

#endif
