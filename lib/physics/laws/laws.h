/* The table of laws, and what their files share.
 *
 * Each file of this folder is one law. Compiled with HPRI_DIM it gives the law's kernel, and
 * without it the public constructor, which states the law's constants and traits. */
#ifndef HPRI_PHYSICS_LAWS_LAWS_H
#define HPRI_PHYSICS_LAWS_LAWS_H

#include "physics/material.h"
#ifdef HPRI_DIM
#include "physics/simd_laws.h"
#endif

/* Saved states know a law by its number within its family, so numbers never change. */
#define HPRI_LAW(name, number)                                                                     \
    HPRI_DIM_KERNELS(name##_kernel);                                                               \
    static const hpri_law_kind name = {number, name##_kernel_table}

/* Equations of state */
HPRI_LAW(hpri_gas, 0);
HPRI_LAW(hpri_mie_gruneisen, 1);
HPRI_LAW(hpri_godunov_romenski, 2);
HPRI_LAW(hpri_host_eos, 3);

/* Potentials */
HPRI_LAW(hpri_quadratic, 0);
HPRI_LAW(hpri_host_potential, 1);

/* Relaxation times. law.c keeps 0 for an elastic solid, and 4 for any with a flow stress. */
HPRI_LAW(hpri_viscous, 1);
HPRI_LAW(hpri_power_law, 2);
HPRI_LAW(hpri_host_relaxation, 3);
HPRI_LAW(hpri_sutherland, 5);
HPRI_LAW(hpri_herschel_bulkley, 6);

/* Flow stresses */
HPRI_LAW(hpri_hardening, 0);
HPRI_LAW(hpri_hardening_table, 1);
HPRI_LAW(hpri_johnson_cook, 2);
HPRI_LAW(hpri_host_flow_stress, 3);

/* Failure */
HPRI_LAW(hpri_spall, 0);

#endif
