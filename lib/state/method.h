/* The rule that gives each material its default method.
 *
 * Finite volumes damp a slow flow more than a real viscosity does, and in rings they drive a false
 * jet along the axis. But they take a shock in a fifth of DG's time. So they are for inviscid
 * fluids, and in rings for inviscid gases alone, since a liquid's flow is slow beside its sound. */
#ifndef HPRI_STATE_METHOD_H
#define HPRI_STATE_METHOD_H

#include "physics/material.h"

/* `measure` is that of the whole mesh. */
bool hpri_defaults_to_galerkin(const hpr_material *material, int dim, double measure,
                               bool axisymmetric);

#endif
