/* Lets contact hold the boundary's nodes outside what they touch. */
#ifndef HPRI_NODAL_TOUCHING_H
#define HPRI_NODAL_TOUCHING_H

#include "nodal/nodal.h"

/* Corrects the job's nodes. It is collective. */
hpr_status hpri_keep_nodes_outside(const hpri_nodal_job *job);

#endif
