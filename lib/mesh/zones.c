/* Finds zones, their faces, and their cells' places in the blocks. */
#include "mesh/zones.h"

#include "mesh/sets/names.h"

int32_t hpri_zone_blocks(const hpr_mesh *mesh, int32_t zone)
{
    const hpri_mesh_zone cells = hpri_zone_cells(mesh, zone);
    return hpri_block_count(mesh->object.context, cells.end - cells.first);
}

int32_t hpri_mesh_blocks(const hpr_mesh *mesh)
{
    const int32_t last = hpri_zone_count(mesh) - 1;
    return hpri_zone_cells(mesh, last).first_block + hpri_zone_blocks(mesh, last);
}

int32_t hpri_cell_slot(const hpr_mesh *mesh, int32_t cell)
{
    const hpri_mesh_zone cells = hpri_zone_cells(mesh, hpri_zone_of_cell(mesh, cell));
    return cells.first_block * hpri_lanes(mesh->object.context) + cell - cells.first;
}

int32_t hpri_slot_cell(const hpr_mesh *mesh, int32_t slot)
{
    const int lanes = hpri_lanes(mesh->object.context);
    const hpri_mesh_zone cells = hpri_zone_cells(mesh, hpri_zone_of_block(mesh, slot / lanes));
    const int32_t cell = cells.first + slot - cells.first_block * lanes;
    return cell < cells.end ? cell : cells.end - 1;
}

const char *hpri_zone_name(const hpr_mesh *mesh, int32_t zone)
{
    return mesh->regions[mesh->zones[zone].region].name;
}

/* The first face in a range that does not come before those between a zone and a partner. On the
 * outer boundary, a face's partner counts as 0. */
static int32_t first_face(const hpr_mesh *mesh, hpri_face_range range, int32_t zone,
                          int32_t partner)
{
    while (range.first < range.end) {
        const int32_t middle = range.first + (range.end - range.first) / 2;
        const int32_t across = hpri_side_partner(mesh, mesh->face_sides[2 * (ptrdiff_t)middle]);
        const uint64_t key = hpri_pair_key(hpri_zone_of_face(mesh, middle),
                                           across < 0 ? 0 : hpri_zone_of_side(mesh, across));
        if (key < hpri_pair_key(zone, partner))
            range.first = middle + 1;
        else
            range.end = middle;
    }
    return range.first;
}

hpri_face_range hpri_zone_boundary(const hpr_mesh *mesh, int32_t zone)
{
    const hpri_face_range all = {mesh->interior_count, mesh->interface_start};
    return (hpri_face_range){first_face(mesh, all, zone, 0), first_face(mesh, all, zone + 1, 0)};
}

hpri_face_range hpri_zone_interfaces(const hpr_mesh *mesh, int32_t zone)
{
    const hpri_face_range all = {mesh->interface_start, mesh->face_count};
    return (hpri_face_range){first_face(mesh, all, zone, 0), first_face(mesh, all, zone + 1, 0)};
}

hpri_face_range hpri_zone_interface(const hpr_mesh *mesh, int32_t zone, int32_t partner)
{
    const hpri_face_range all = {mesh->interface_start, mesh->face_count};
    return (hpri_face_range){first_face(mesh, all, zone, partner),
                             first_face(mesh, all, zone, partner + 1)};
}

hpr_status hpri_mesh_find_zone(const hpr_mesh *mesh, const char *region, int32_t *zone)
{
    if (region == NULL)
        return HPRI_FAIL(mesh->object.context, HPR_ERROR_ARGUMENT, "the region is NULL");
    if (!hpri_is_divided(mesh))
        return HPRI_FAIL(mesh->object.context, HPR_ERROR_ORDER,
                         "the region \"%.200s\" has no material of its own, since the mesh is not "
                         "divided; call hpr_mesh_divide() before creating the state",
                         region);
    *zone = hpri_directory_find(&mesh->zone_names, region);
    if (*zone >= 0)
        return HPR_OK;
    return hpri_directory_refuse(mesh->object.context, &mesh->zone_names, "material", region, NULL);
}

hpr_status hpri_mesh_require_open(const hpr_mesh *mesh, const char *function)
{
    if (hpri_is_divided(mesh))
        return HPRI_FAIL(mesh->object.context, HPR_ERROR_ORDER,
                         "%s: the mesh has been divided among materials, so it is fixed", function);
    return hpri_require_unused(&mesh->object, function);
}
