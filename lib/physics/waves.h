/* The speeds of shear and heat waves, for a material that leaves them to the library.
 *
 * Stress and heat flux follow Newton's and Fourier's laws with a lag, which faster waves shorten.
 * A cell of diameter d asks for a lag of 1 / rate, where
 *
 *     rate = 2 c / d + max(mu / rho, kappa / (rho cv)) / d^2.
 *
 * That is shorter than any time that the cell resolves, and vanishes as the mesh is refined. The
 * lags are mu / (rho0 cs^2) and kappa rho / (alpha^2 T), so each cell needs a least cs and alpha.
 * A zone takes the largest, and its kernels run on a copy of the material that has those. */
#ifndef HPRI_PHYSICS_WAVES_H
#define HPRI_PHYSICS_WAVES_H

#include "physics/material.h"

typedef struct {
    double cs, alpha;
} hpri_waves;

/* What cells need. Of each, the largest counts. */
enum {
    HPRI_NEEDED_MODULUS, /* mu rate */
    HPRI_NEEDED_ALPHA2,  /* kappa rho rate / T */
    HPRI_NEEDED_RATE,
    HPRI_HEAT_CROSSING2, /* the square of a heat wave's speed over d, for alpha = 1 */
    HPRI_NEEDS
};

/* A copy of a material with other wave speeds. It borrows the laws, and points into itself. */
typedef struct {
    hpr_material material;
    hpr_potential potential;
} hpri_tuned;

static inline bool hpri_chooses_waves(const hpr_material *material)
{
    return hpri_chooses_cs(material) || material->chooses_alpha;
}

static inline hpri_waves hpri_waves_of(const hpr_material *material)
{
    return (hpri_waves){material->potential->cs, material->alpha};
}

/* The speeds that meet the needs, or a step towards them from present ones that are not 0. */
hpri_waves hpri_choose_waves(const hpr_material *material, const double needs[HPRI_NEEDS],
                             hpri_waves present);

/* Returns the material itself if it chooses no speed, and otherwise the copy. */
const hpr_material *hpri_tune(const hpr_material *material, hpri_waves waves, hpri_tuned *copy);

#endif
