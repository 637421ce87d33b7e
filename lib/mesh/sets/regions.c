/* Regions: named sets of cells. */
#include "core/require.h"
#include "mesh/assemble/build.h"
#include "mesh/search/boxes.h"
#include "mesh/sets/names.h"
#include "mesh/zones.h"
#include <string.h>

static hpr_status reserve_region(hpr_mesh *mesh)
{
    if (mesh->region_count < mesh->region_capacity)
        return HPR_OK;
    const int32_t capacity = 2 * mesh->region_capacity + 1;
    hpri_region *regions = NULL;
    if (!HPRI_NEW(mesh->object.context, regions, capacity))
        return HPR_ERROR_MEMORY;
    for (int32_t i = 0; i < mesh->region_count; i++)
        regions[i] = mesh->regions[i];
    hpri_free(mesh->object.context, mesh->regions);
    mesh->regions = regions;
    mesh->region_capacity = capacity;
    return HPR_OK;
}

static hpr_status fill_region(hpr_mesh *mesh, hpri_region *region, const char *name,
                              const int32_t *cells, size_t count)
{
    hpr_context *context = mesh->object.context;
    if (mesh->region_count == HPRI_MAX_REGIONS)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "a mesh can have at most %d regions",
                         HPRI_MAX_REGIONS);
    HPRI_TRY(reserve_region(mesh));
    HPRI_TRY(hpri_directory_reserve(context, &mesh->region_names));
    if (!HPRI_NEW(context, region->name, strlen(name) + 1) ||
        !HPRI_NEW(context, region->cells, count))
        return HPR_ERROR_MEMORY;
    memcpy(region->name, name, strlen(name) + 1);
    memcpy(region->cells, cells, count * sizeof *cells);
    region->cell_count = hpri_sort_unique(region->cells, count);
    for (int32_t i = 0; i < region->cell_count; i++)
        region->owned_count += region->cells[i] < mesh->owned_count;
    return HPR_OK;
}

hpr_status hpri_mesh_append_region(hpr_mesh *mesh, const char *name, int32_t tag,
                                   const int32_t *cells, size_t count)
{
    hpr_context *context = mesh->object.context;
    hpri_region region = {.tag = tag};
    const hpr_status status = hpri_mesh_agree(mesh, fill_region(mesh, &region, name, cells, count));
    if (status != HPR_OK) {
        hpri_free(context, region.name);
        hpri_free(context, region.cells);
        return status;
    }
    double total = region.owned_count;
    if (mesh->halo != NULL)
        hpri_reduce(context, HPRI_SUM, &total, 1);
    region.total_count = (int64_t)total;
    mesh->regions[mesh->region_count++] = region;
    hpri_directory_add(&mesh->region_names, region.name, tag);
    return HPR_OK;
}

void hpri_mesh_free_regions(hpr_mesh *mesh)
{
    for (int32_t r = 0; r < mesh->region_count; r++) {
        hpri_free(mesh->object.context, mesh->regions[r].name);
        hpri_free(mesh->object.context, mesh->regions[r].cells);
    }
    hpri_free(mesh->object.context, mesh->regions);
    hpri_directory_free(mesh->object.context, &mesh->region_names);
}

hpr_status hpri_mesh_find_region(const hpr_mesh *mesh, const char *name, int32_t *region)
{
    *region = hpri_directory_find(&mesh->region_names, name);
    if (*region >= 0)
        return HPR_OK;
    return hpri_directory_refuse(mesh->object.context, &mesh->region_names, "region", name, NULL);
}

static hpr_status check_new_region(const hpr_mesh *mesh, const char *name, int32_t tag,
                                   const char *function)
{
    hpr_context *context = mesh->object.context;
    HPRI_TRY(hpri_mesh_require_open(mesh, function));
    if (name == NULL || name[0] == '\0')
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "%s: name is NULL or empty", function);
    if (tag <= 0)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "%s: tag is %d, but must be positive",
                         function, tag);
    return hpri_directory_require_new(context, &mesh->region_names, "regions", name, tag);
}

/* Adds to a list of owned cells the ghosts that their owners list. The list has room for them, and
 * `marks` has a 0 for every cell. */
static size_t add_ghosts(const hpr_mesh *mesh, int32_t *cells, size_t count, int32_t *marks)
{
    for (size_t i = 0; i < count; i++)
        marks[cells[i]] = 1;
    hpri_exchange_halo(mesh->object.context, mesh->halo, HPRI_HALOS - 1, marks, sizeof *marks);
    for (int32_t cell = mesh->owned_count; cell < mesh->cell_count; cell++)
        if (marks[cell] != 0)
            cells[count++] = cell;
    return count;
}

/* Turns the host's indices into a new array of cells, with room for the ghosts. */
static hpr_status list_cells(const hpr_mesh *mesh, const char *name, int64_t count,
                             const int64_t *hosts, int32_t **cells)
{
    hpr_context *context = mesh->object.context;
    if (count < 0 || (count > 0 && hosts == NULL))
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT,
                         "hpr_mesh_add_region: cells is NULL, or cell_count is negative");
    if (!HPRI_NEW(context, *cells, (size_t)count + (size_t)(mesh->cell_count - mesh->owned_count)))
        return HPR_ERROR_MEMORY;
    for (int64_t i = 0; i < count; i++) {
        if (hosts[i] < 0 || hosts[i] >= mesh->owned_count)
            return HPRI_FAIL(context, HPR_ERROR_ARGUMENT,
                             "the region \"%.200s\" has cell %lld, but cells are numbered from 0 "
                             "to %d",
                             name, (long long)hosts[i], mesh->owned_count - 1);
        (*cells)[i] = mesh->host_to_cell[hosts[i]];
    }
    return HPR_OK;
}

hpr_status hpr_mesh_add_region(hpr_mesh *mesh, const char *name, int32_t tag, int64_t cell_count,
                               const int64_t *cells)
{
    HPRI_REQUIRE_HANDLE(mesh);
    hpr_context *context = mesh->object.context;
    HPRI_TRY(check_new_region(mesh, name, tag, __func__));
    int32_t *own = NULL, *marks = NULL;
    size_t count = (size_t)cell_count;
    hpr_status status = list_cells(mesh, name, cell_count, cells, &own);
    if (status == HPR_OK && mesh->halo != NULL && !HPRI_NEW(context, marks, mesh->cell_count))
        status = HPR_ERROR_MEMORY;
    status = hpri_mesh_agree(mesh, status);
    if (status == HPR_OK && marks != NULL)
        count = add_ghosts(mesh, own, count, marks);
    if (status == HPR_OK)
        status = hpri_mesh_append_region(mesh, name, tag, own, count);
    hpri_free(context, marks);
    hpri_free(context, own);
    return status;
}

hpr_status hpr_mesh_add_box_region(hpr_mesh *mesh, const char *name, int32_t tag,
                                   const double *lower, const double *upper)
{
    HPRI_REQUIRE_HANDLE(mesh);
    hpr_context *context = mesh->object.context;
    HPRI_TRY(check_new_region(mesh, name, tag, __func__));
    HPRI_REQUIRE_FINITE(context, lower, mesh->dim);
    HPRI_REQUIRE_FINITE(context, upper, mesh->dim);
    for (int i = 0; i < mesh->dim; i++)
        HPRI_REQUIRE(context, lower[i] < upper[i],
                     "the box runs from %g to %g in %c; the first must be the lower", lower[i],
                     upper[i], "xyz"[i]);
    int32_t *cells = NULL;
    size_t count = 0;
    hpr_status status =
        hpri_mesh_agree(mesh, hpri_mesh_cells_in_box(mesh, lower, upper, &cells, &count));
    if (status == HPR_OK)
        status = hpri_mesh_append_region(mesh, name, tag, cells, count);
    hpri_free(context, cells);
    return status;
}

hpr_status hpr_mesh_set_region_cost(hpr_mesh *mesh, const char *region, double cost)
{
    HPRI_REQUIRE_HANDLE(mesh);
    HPRI_REQUIRE_POINTER(mesh->object.context, region);
    HPRI_REQUIRE_ABOVE(mesh->object.context, cost, 0);
    int32_t index;
    HPRI_TRY(hpri_mesh_find_region(mesh, region, &index));
    mesh->regions[index].cost = cost;
    return HPR_OK;
}

hpr_status hpr_mesh_get_region(const hpr_mesh *mesh, int32_t index, const char **name, int32_t *tag,
                               int64_t *cell_count)
{
    HPRI_REQUIRE_HANDLE(mesh);
    hpr_context *context = mesh->object.context;
    HPRI_REQUIRE(context, index >= 0 && index < mesh->region_count,
                 "index is %d, but the mesh has %d regions", index, mesh->region_count);
    HPRI_REQUIRE_POINTER(context, name);
    HPRI_REQUIRE_POINTER(context, tag);
    HPRI_REQUIRE_POINTER(context, cell_count);
    *name = mesh->regions[index].name;
    *tag = mesh->regions[index].tag;
    *cell_count = mesh->regions[index].owned_count;
    return HPR_OK;
}

hpr_status hpr_mesh_get_region_cell_count(const hpr_mesh *mesh, const char *region, int64_t *count)
{
    HPRI_REQUIRE_HANDLE(mesh);
    HPRI_REQUIRE_POINTER(mesh->object.context, region);
    HPRI_REQUIRE_POINTER(mesh->object.context, count);
    int32_t index;
    HPRI_TRY(hpri_mesh_find_region(mesh, region, &index));
    *count = mesh->regions[index].owned_count;
    return HPR_OK;
}

hpr_status hpr_mesh_get_region_cells(const hpr_mesh *mesh, const char *region, int64_t *cells)
{
    HPRI_REQUIRE_HANDLE(mesh);
    hpr_context *context = mesh->object.context;
    HPRI_REQUIRE_POINTER(context, region);
    int32_t index;
    HPRI_TRY(hpri_mesh_find_region(mesh, region, &index));
    const hpri_region *found = &mesh->regions[index];
    HPRI_REQUIRE_ARRAY(context, cells, found->owned_count);
    hpri_keyed *sorted = NULL;
    if (!HPRI_NEW(context, sorted, found->owned_count))
        return HPR_ERROR_MEMORY;
    for (int32_t i = 0; i < found->owned_count; i++)
        sorted[i].item = mesh->cell_to_host[found->cells[i]];
    hpri_sort(sorted, (size_t)found->owned_count);
    for (int32_t i = 0; i < found->owned_count; i++)
        cells[i] = sorted[i].item;
    hpri_free(context, sorted);
    return HPR_OK;
}
