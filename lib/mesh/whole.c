/* Moves the items of the whole mesh through a window, and finds cells by their global ids. */
#include "mesh/whole.h"

#include <string.h>

/* A mesh has at most four used nodes for each cell. */
enum { MAX_IDS_PER_CELL = 64, SPARE_IDS = 1000000 };

bool hpri_window_next(hpri_window *window)
{
    const int64_t room = (int64_t)(HPRI_WINDOW_BYTES / window->item_size);
    window->first += window->count;
    const int64_t rest = window->id_map->total - window->first;
    window->count = rest < room ? rest : room;
    return rest > 0;
}

static void visit(const hpri_window *window, bool shared_too, hpri_item_fn *function, void *data)
{
    const hpri_id_map *id_map = window->id_map;
    if (id_map->entries == NULL) {
        for (int64_t k = 0; k < window->count; k++)
            function(data, (int32_t)(window->first + k),
                     window->bytes + (size_t)k * window->item_size);
        return;
    }
    const uint64_t first = (uint64_t)window->first, end = first + (uint64_t)window->count;
    for (size_t k = hpri_lower_bound(id_map->entries, id_map->count, first);
         k < id_map->count && id_map->entries[k].key < end; k++) {
        const hpri_keyed *entry = &id_map->entries[k];
        if (shared_too || entry->minor == 0)
            function(data, entry->item, window->bytes + (entry->key - first) * window->item_size);
    }
}

void hpri_window_gather(const hpr_context *context, const hpri_window *window, hpri_item_fn *put,
                        void *data)
{
    const size_t size = (size_t)window->count * window->item_size;
    memset(window->bytes, 0, size);
    visit(window, false, put, data);
    hpri_merge(context, window->bytes, size);
}

void hpri_window_scatter(const hpri_window *window, hpri_item_fn *take, void *data)
{
    visit(window, true, take, data);
}

void hpri_mesh_number_items(const hpr_mesh *mesh, unsigned char *bytes, hpri_id_map *items)
{
    hpri_window window = {&mesh->all_cells, sizeof items->total, bytes, 0, 0};
    int64_t *numbers = (int64_t *)(void *)bytes; /* for each cell, its items and then its next */
    hpri_keyed *entry = items->entries, *end = entry + items->count;
    hpri_sort(items->entries, items->count);
    items->total = 0;
    while (hpri_window_next(&window)) {
        const size_t size = (size_t)window.count * sizeof *numbers;
        const hpri_keyed *stop = entry;
        memset(numbers, 0, size);
        for (; stop < end && (int64_t)stop->key < window.first + window.count; stop++)
            numbers[(int64_t)stop->key - window.first]++;
        hpri_merge(mesh->object.context, numbers, size);
        for (int64_t k = 0; k < window.count; k++) {
            items->total += numbers[k];
            numbers[k] = items->total - numbers[k];
        }
        for (; entry < stop; entry++) {
            const int64_t number = numbers[(int64_t)entry->key - window.first]++;
            *entry = (hpri_keyed){(uint64_t)number, 0, entry->item};
        }
    }
}

hpr_status hpri_mesh_number_boundary(const hpr_mesh *mesh, unsigned char *bytes, hpri_id_map *faces)
{
    hpr_context *context = mesh->object.context;
    *faces = (hpri_id_map){0};
    const bool ready = HPRI_NEW(context, faces->entries, mesh->face_count - mesh->interior_count);
    HPRI_TRY(hpri_agree(context, ready ? HPR_OK : HPR_ERROR_MEMORY));
    for (int32_t face = mesh->interior_count; face < mesh->face_count; face++) {
        const int32_t side = mesh->face_sides[2 * (ptrdiff_t)face];
        faces->entries[faces->count++] =
            (hpri_keyed){(uint64_t)mesh->cell_ids[side / (mesh->dim + 1)], side, face};
    }
    hpri_mesh_number_items(mesh, bytes, faces);
    return HPR_OK;
}

int32_t hpri_mesh_find_cell(const hpr_mesh *mesh, int64_t id)
{
    const hpri_id_map *id_map = &mesh->all_cells;
    if (id < 0 || id >= id_map->total)
        return -1;
    if (id_map->entries == NULL)
        return mesh->host_to_cell[id];
    const size_t k = hpri_lower_bound(id_map->entries, id_map->count, (uint64_t)id);
    const bool found = k < id_map->count && id_map->entries[k].key == (uint64_t)id;
    return found ? mesh->host_to_cell[id_map->entries[k].item] : -1;
}

hpr_status hpri_mesh_require_part(const hpr_mesh *mesh, const char *function)
{
    if (mesh->object.context->exchange != NULL && mesh->halo == NULL)
        return HPRI_FAIL(mesh->object.context, HPR_ERROR_ARGUMENT,
                         "%s: the context has a communicator, so the mesh must come from "
                         "hpr_mpi_mesh_distribute() or hpr_mpi_mesh_create()",
                         function);
    return HPR_OK;
}

hpr_status hpri_mesh_require_dense(const hpr_mesh *mesh)
{
    const int64_t cells = mesh->all_cells.total, nodes = mesh->all_nodes.total;
    if (mesh->halo != NULL && nodes > MAX_IDS_PER_CELL * cells + SPARE_IDS)
        return HPRI_FAIL(mesh->object.context, HPR_ERROR_UNSUPPORTED,
                         "the node ids of %lld cells reach %lld, and a file has a place for each; "
                         "number the nodes with fewer gaps",
                         (long long)cells, (long long)nodes - 1);
    return HPR_OK;
}
