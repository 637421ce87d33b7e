#include "state/polynomials.h"

#include "mesh/zones.h"

static int cell_size(const hpr_mesh *mesh, int degree, int components)
{
    return degree > 0 ? components * HPRI_BASIS_SIZE(mesh->dim, degree) : 0;
}

static double *in_slot(const hpr_mesh *mesh, const hpri_polynomials *p, int32_t slot)
{
    const int lanes = hpri_lanes(mesh->object.context);
    return p->values +
           (ptrdiff_t)(slot - slot % lanes) * cell_size(mesh, p->degree, p->components) +
           slot % lanes;
}

double *hpri_cell_polynomial(const hpr_mesh *mesh, const hpri_polynomials *p, int32_t cell)
{
    return in_slot(mesh, p, hpri_cell_slot(mesh, cell));
}

void hpri_polynomials_pad(const hpr_mesh *mesh, hpri_polynomials *p)
{
    const int lanes = hpri_lanes(mesh->object.context);
    for (int32_t zone = 0; zone < hpri_zone_count(mesh) && p->degree > 0; zone++) {
        const hpri_mesh_zone cells = hpri_zone_cells(mesh, zone);
        const int32_t end = cells.first_block * lanes + cells.end - cells.first;
        for (int32_t spare = end; spare % lanes != 0; spare++) {
            const double *from = in_slot(mesh, p, end - 1);
            double *to = in_slot(mesh, p, spare);
            for (int k = 0; k < cell_size(mesh, p->degree, p->components); k++)
                to[k * lanes] = from[k * lanes];
        }
    }
}
