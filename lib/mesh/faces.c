/* What a host that couples to the mesh asks of it: faces, neighbours and the halo. */
#include "mesh/faces.h"

#include "core/require.h"
#include "mesh/zones.h"
#include <string.h>

/* Where a number is among ascending ones. */
static int32_t position_of(int32_t number, const int32_t *numbers, int32_t count)
{
    int32_t low = 0, high = count - 1;
    while (low < high) {
        const int32_t middle = low + (high - low) / 2;
        if (numbers[middle] < number)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

int32_t hpri_group_face_index(const hpr_mesh *mesh, const hpri_group *group, int32_t side)
{
    return position_of(mesh->side_faces[side], group->faces, group->face_count);
}

static int32_t host_node(const hpr_mesh *mesh, const hpri_group *group, int32_t k, int j)
{
    return mesh->node_to_host[hpri_side_outward_node(mesh, hpri_group_side(mesh, group, k), j)];
}

hpr_status hpri_group_nodes_create(const hpr_mesh *mesh, const hpri_group *group,
                                   hpri_group_nodes *list)
{
    hpr_context *context = mesh->object.context;
    const int32_t entries = group->face_count * mesh->dim;
    *list = (hpri_group_nodes){0};
    if (!HPRI_NEW(context, list->nodes, entries) || !HPRI_NEW(context, list->entries, entries))
        return HPR_ERROR_MEMORY;
    for (int32_t e = 0; e < entries; e++)
        list->nodes[e] = list->entries[e] = host_node(mesh, group, e / mesh->dim, e % mesh->dim);
    list->count = hpri_sort_unique(list->nodes, (size_t)entries);
    for (int32_t e = 0; e < entries; e++)
        list->entries[e] = position_of(list->entries[e], list->nodes, list->count);
    return HPR_OK;
}

void hpri_group_nodes_free(hpr_context *context, hpri_group_nodes *list)
{
    hpri_free(context, list->nodes);
    hpri_free(context, list->entries);
}

static hpr_status find_group(const hpr_mesh *mesh, const char *group, const hpri_group **found)
{
    int32_t index;
    HPRI_TRY(hpri_mesh_find_group(mesh, group, &index));
    *found = &mesh->groups[index];
    return HPR_OK;
}

hpr_status hpr_mesh_get_group_face_count(const hpr_mesh *mesh, const char *group, int64_t *count)
{
    HPRI_REQUIRE_HANDLE(mesh);
    HPRI_REQUIRE_POINTER(mesh->object.context, group);
    HPRI_REQUIRE_POINTER(mesh->object.context, count);
    const hpri_group *found;
    HPRI_TRY(find_group(mesh, group, &found));
    *count = found->face_count;
    return HPR_OK;
}

hpr_status hpr_mesh_get_group_faces(const hpr_mesh *mesh, const char *group, int64_t *face_nodes,
                                    int64_t *face_cells)
{
    HPRI_REQUIRE_HANDLE(mesh);
    HPRI_REQUIRE_POINTER(mesh->object.context, group);
    const hpri_group *found;
    HPRI_TRY(find_group(mesh, group, &found));
    HPRI_REQUIRE_ARRAY(mesh->object.context, face_nodes, found->face_count);
    for (int32_t k = 0; k < found->face_count; k++) {
        for (int j = 0; j < mesh->dim; j++)
            face_nodes[k * mesh->dim + j] = host_node(mesh, found, k, j);
        if (face_cells != NULL)
            face_cells[k] = mesh->cell_to_host[hpri_group_side(mesh, found, k) / (mesh->dim + 1)];
    }
    return HPR_OK;
}

hpr_status hpr_mesh_get_group_node_count(const hpr_mesh *mesh, const char *group, int64_t *count)
{
    HPRI_REQUIRE_HANDLE(mesh);
    HPRI_REQUIRE_POINTER(mesh->object.context, group);
    HPRI_REQUIRE_POINTER(mesh->object.context, count);
    const hpri_group *found;
    HPRI_TRY(find_group(mesh, group, &found));
    hpri_group_nodes list;
    const hpr_status status = hpri_group_nodes_create(mesh, found, &list);
    if (status == HPR_OK)
        *count = list.count;
    hpri_group_nodes_free(mesh->object.context, &list);
    return status;
}

hpr_status hpr_mesh_get_group_nodes(const hpr_mesh *mesh, const char *group, int64_t *nodes)
{
    HPRI_REQUIRE_HANDLE(mesh);
    HPRI_REQUIRE_POINTER(mesh->object.context, group);
    const hpri_group *found;
    HPRI_TRY(find_group(mesh, group, &found));
    HPRI_REQUIRE_ARRAY(mesh->object.context, nodes, found->face_count);
    hpri_group_nodes list;
    const hpr_status status = hpri_group_nodes_create(mesh, found, &list);
    for (int32_t k = 0; status == HPR_OK && k < list.count; k++)
        nodes[k] = list.nodes[k];
    hpri_group_nodes_free(mesh->object.context, &list);
    return status;
}

hpr_status hpr_mesh_get_neighbours(const hpr_mesh *mesh, int64_t *neighbours)
{
    HPRI_REQUIRE_HANDLE(mesh);
    HPRI_REQUIRE_ARRAY(mesh->object.context, neighbours, mesh->owned_count);
    const int sides = mesh->dim + 1;
    for (int32_t side = 0; side < mesh->owned_count * sides; side++) {
        const int32_t twin = mesh->side_twins[side];
        const int32_t across = twin >= 0 ? twin : hpri_side_partner(mesh, side);
        const int32_t cell = across < 0 ? -1 : across / sides;
        neighbours[mesh->cell_to_host[side / sides] * sides + side % sides] =
            cell >= 0 && cell < mesh->owned_count ? mesh->cell_to_host[cell] : cell;
    }
    return HPR_OK;
}

enum { MAX_HALO_COMPONENTS = 1024 };

hpr_status hpr_mesh_exchange_halo(const hpr_mesh *mesh, int32_t components, const double *values,
                                  double *halo_values)
{
    HPRI_REQUIRE_HANDLE(mesh);
    hpr_context *context = mesh->object.context;
    const int32_t halo_count = mesh->near_count - mesh->owned_count;
    HPRI_REQUIRE_WITHIN(context, components, 1, MAX_HALO_COMPONENTS);
    HPRI_REQUIRE_EVERYWHERE(context, values != NULL || mesh->owned_count == 0, "values is NULL");
    HPRI_REQUIRE_EVERYWHERE(context, halo_values != NULL || halo_count == 0, "halo_values is NULL");
    if (mesh->halo == NULL)
        return HPR_OK;
    const ptrdiff_t width = components;
    const size_t size = (size_t)components * sizeof *values;
    double *all = NULL;
    const bool has_room = HPRI_NEW(context, all, mesh->near_count * width);
    const hpr_status status = hpri_agree(context, has_room ? HPR_OK : HPR_ERROR_MEMORY);
    if (status == HPR_OK) {
        for (int32_t cell = 0; cell < mesh->owned_count; cell++)
            memcpy(all + cell * width, values + mesh->cell_to_host[cell] * width, size);
        hpri_exchange_halo(context, mesh->halo, HPRI_HALO_NEAR_CELLS, all, size);
        if (halo_count > 0)
            memcpy(halo_values, all + mesh->owned_count * width, (size_t)halo_count * size);
    }
    hpri_free(context, all);
    return status;
}
