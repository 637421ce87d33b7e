/* Which process gets which cell of a whole mesh. */
#ifndef HPRI_MPI_PARTITION_H
#define HPRI_MPI_PARTITION_H

#include "mesh/mesh.h"

/* Fills owners[cell_count], in the mesh's internal order. Some parts may stay empty. */
hpr_status hpri_partition(hpr_context *context, const hpr_mesh *whole, int parts, int *owners);

#endif
