/* Periodicity by translations. */
#ifndef HPRI_MESH_PERIODIC_H
#define HPRI_MESH_PERIODIC_H

#include "core/sort.h"
#include "mesh/mesh.h"

/* The translations under which a mesh repeats: the integer combinations of its periods. */
typedef struct {
    int count;
    double periods[3][3];
    double tolerance; /* points closer than this are the same */
} hpri_lattice;

/* The mesh's present periods, and a tolerance that suits its size. */
hpri_lattice hpri_mesh_lattice(const hpr_mesh *mesh);

/* Whether a translation is in the lattice, and if so which combination it is. */
bool hpri_lattice_contains(const hpri_lattice *lattice, const double translation[3],
                           int8_t shift[3]);

/* Makes a translation a new period, unless the lattice contains it already. */
hpr_status hpri_lattice_extend(hpr_context *context, hpri_lattice *lattice,
                               const double translation[3]);

/* Makes the two nodes of each pair copies of one another, and joins the faces between such nodes.
 * The lattice must extend the mesh's own. If `axis` is not negative, no boundary face may remain
 * at either end of it. A failure leaves the mesh as it was. */
hpr_status hpri_mesh_join(hpr_mesh *mesh, const hpri_lattice *lattice, const int32_t *pairs,
                          size_t pair_count, int axis);

/* Joins the boundary faces that a file's node pairs translate onto one another. Each entry has a
 * node as its key and a partner as its item, and the list is sorted here. Pairs that are declared
 * to be one translation share a positive minor; for the others it is 0. */
hpr_status hpri_mesh_join_partners(hpr_mesh *mesh, hpri_keyed *partners, size_t count);

#endif
