/* Zones: the sets of cells that have one material each. A mesh that is not divided is one zone.
 *
 * A face between two zones is an interface. It is cut into its two sides, each of which is a
 * boundary face of its own zone, and the partner of the other. So stencils and tracers stop there.
 *
 * A kernel's block of cells lies in one zone, whose last block may have spare lanes. A slot is a
 * lane of a block, numbered block * lanes + lane. */
#ifndef HPRI_MESH_ZONES_H
#define HPRI_MESH_ZONES_H

#include "core/kernel.h"
#include "mesh/mesh.h"

static inline bool hpri_is_divided(const hpr_mesh *mesh)
{
    return mesh->zone_count > 0;
}

static inline int32_t hpri_zone_count(const hpr_mesh *mesh)
{
    return hpri_is_divided(mesh) ? mesh->zone_count : 1;
}

static inline hpri_mesh_zone hpri_zone_cells(const hpr_mesh *mesh, int32_t zone)
{
    return hpri_is_divided(mesh) ? mesh->zones[zone]
                                 : (hpri_mesh_zone){.region = -1, .end = mesh->owned_count};
}

static inline int32_t hpri_zone_of_cell(const hpr_mesh *mesh, int32_t cell)
{
    return hpri_is_divided(mesh) ? mesh->cell_zones[cell] : 0;
}

static inline int32_t hpri_zone_of_side(const hpr_mesh *mesh, int32_t side)
{
    return hpri_is_divided(mesh) ? mesh->cell_zones[side / (mesh->dim + 1)] : 0;
}

static inline int32_t hpri_zone_of_face(const hpr_mesh *mesh, ptrdiff_t face)
{
    return hpri_zone_of_side(mesh, mesh->face_sides[2 * face]);
}

static inline int32_t hpri_zone_of_block(const hpr_mesh *mesh, int32_t block)
{
    return hpri_is_divided(mesh) ? mesh->block_zones[block] : 0;
}

/* The side across an interface, or -1 for any other side. */
static inline int32_t hpri_side_partner(const hpr_mesh *mesh, int32_t side)
{
    return mesh->side_twins[side] < -1 ? -2 - mesh->side_twins[side] : -1;
}

/* The number of a zone's blocks, and that of all. */
int32_t hpri_zone_blocks(const hpr_mesh *mesh, int32_t zone);
int32_t hpri_mesh_blocks(const hpr_mesh *mesh);

/* The slot of an owned cell, and the cell in a slot. A spare lane repeats its zone's last cell. */
int32_t hpri_cell_slot(const hpr_mesh *mesh, int32_t cell);
int32_t hpri_slot_cell(const hpr_mesh *mesh, int32_t slot);

typedef struct {
    int32_t first, end;
} hpri_face_range;

/* A zone's faces on the outer boundary; its sides at all interfaces; and those that face one
 * partner. */
hpri_face_range hpri_zone_boundary(const hpr_mesh *mesh, int32_t zone);
hpri_face_range hpri_zone_interfaces(const hpr_mesh *mesh, int32_t zone);
hpri_face_range hpri_zone_interface(const hpr_mesh *mesh, int32_t zone, int32_t partner);

/* Finds a zone by the name or the tag of its region. */
hpr_status hpri_mesh_find_zone(const hpr_mesh *mesh, const char *region, int32_t *zone);

/* The name of a divided mesh's zone. */
const char *hpri_zone_name(const hpr_mesh *mesh, int32_t zone);

/* HPR_ERROR_ORDER if the mesh is divided or in use, and so can no longer change. */
hpr_status hpri_mesh_require_open(const hpr_mesh *mesh, const char *function);

#endif
