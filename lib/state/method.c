#include "state/method.h"

#include <math.h>

/* A fluid counts as inviscid if a shear wave crosses no more than this part of the mesh in its
 * relaxation time. On meshes of up to 600 cells across, cells.c then leaves out the shear terms. */
static const double inviscid_crossings = 1e-9;

static bool has_shear_stress(const hpr_material *material, int dim, double measure)
{
    const double cs = material->potential->cs, tau1 = hpri_longest_tau1(material);
    return isinf(tau1) ? cs > 0 || hpri_is_viscous(material)
                       : tau1 * cs > inviscid_crossings * pow(measure, 1.0 / dim);
}

bool hpri_defaults_to_galerkin(const hpr_material *material, int dim, double measure,
                               bool axisymmetric)
{
    return has_shear_stress(material, dim, measure) ||
           (axisymmetric && !hpri_expands_without_end(material->potential->eos));
}
