/* surface_NAME.csv: what acts on each face of a boundary in the last step. */
#ifndef HPRALE_SURFACES_H
#define HPRALE_SURFACES_H

#include "files/folder.h"
#include "run/simulation.h"

void surfaces_reserve(const struct problem *problem, struct folder *folder);

/* It writes nothing unless this process has taken a step. */
int surfaces_write(const struct simulation *simulation, struct folder *folder);

#endif
