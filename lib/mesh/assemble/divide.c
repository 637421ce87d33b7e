/* Divides a mesh into zones: sorts the owned cells by zone, and cuts the faces between zones.
 *
 * The new arrays are made in a draft, so a failure leaves the mesh as it was. */
#include "mesh/zones.h"

#include "core/require.h"
#include "mesh/assemble/build.h"
#include "mesh/geometry.h"
#include "mesh/sets/names.h"

static hpr_status choose_region(hpr_mesh *draft, int32_t zone, int32_t tag)
{
    hpr_context *context = draft->object.context;
    const int32_t index = hpri_directory_by_tag(&draft->region_names, tag);
    if (index < 0)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "no region has the tag %d", tag);
    const char *name = draft->regions[index].name;
    if (draft->regions[index].total_count == 0)
        return HPRI_FAIL(context, HPR_ERROR_MESH, "the material \"%.200s\" has no cells", name);
    if (hpri_directory_by_tag(&draft->zone_names, tag) >= 0)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT,
                         "the region \"%.200s\" is given two materials", name);
    HPRI_TRY(hpri_directory_reserve(context, &draft->zone_names));
    hpri_directory_add(&draft->zone_names, name, tag);
    draft->zones[zone].region = index;
    return HPR_OK;
}

static hpr_status claim_cells(const hpr_mesh *draft, int32_t zone, int32_t *zones)
{
    const hpri_region *region = &draft->regions[draft->zones[zone].region];
    for (int32_t k = 0; k < region->cell_count; k++) {
        const int32_t cell = region->cells[k];
        if (zones[cell] >= 0 && cell < draft->owned_count)
            return HPRI_FAIL(draft->object.context, HPR_ERROR_MESH,
                             "%s has two materials: it is in both \"%.200s\" and \"%.200s\"",
                             hpri_mesh_describe_cell(draft, cell).text,
                             hpri_zone_name(draft, zones[cell]), region->name);
        zones[cell] = zone;
    }
    return HPR_OK;
}

static hpr_status refuse_orphan(const hpr_mesh *mesh, int32_t cell)
{
    const hpri_phrase place = hpri_mesh_describe_cell(mesh, cell);
    for (const hpri_region *r = mesh->regions; r < mesh->regions + mesh->region_count; r++) {
        for (int32_t k = 0; k < r->owned_count; k++) {
            if (r->cells[k] == cell)
                return HPRI_FAIL(mesh->object.context, HPR_ERROR_MESH,
                                 "%s has no material: its region \"%.200s\" is given none",
                                 place.text, r->name);
        }
    }
    return HPRI_FAIL(mesh->object.context, HPR_ERROR_MESH, "%s has no material: it is in no region",
                     place.text);
}

/* Finds each cell's zone, in the old order of the cells. */
static hpr_status assign(hpr_mesh *draft, const int32_t *tags, int32_t *zones)
{
    for (int32_t cell = 0; cell < draft->cell_count; cell++)
        zones[cell] = -1;
    for (int32_t zone = 0; zone < draft->zone_count; zone++) {
        HPRI_TRY(choose_region(draft, zone, tags[zone]));
        HPRI_TRY(claim_cells(draft, zone, zones));
    }
    for (int32_t cell = 0; cell < draft->owned_count; cell++) {
        if (zones[cell] < 0)
            return refuse_orphan(draft, cell);
    }
    return HPR_OK;
}

/* Turns each cell's zone into its new index, and lays out the zones and their blocks. */
static void place_cells(hpr_mesh *draft, int32_t *places)
{
    for (int32_t cell = 0; cell < draft->owned_count; cell++)
        draft->zones[places[cell]].end++;
    for (int32_t zone = 0, first = 0, block = 0; zone < draft->zone_count; zone++) {
        const int32_t count = draft->zones[zone].end;
        draft->zones[zone] = (hpri_mesh_zone){draft->zones[zone].region, first, first, block};
        for (int32_t k = hpri_block_count(draft->object.context, count); k > 0; k--)
            draft->block_zones[block++] = zone;
        first += count;
    }
    for (int32_t cell = 0; cell < draft->cell_count; cell++) {
        const int32_t zone = places[cell];
        places[cell] = cell < draft->owned_count ? draft->zones[zone].end++ : cell;
        draft->cell_zones[places[cell]] = zone;
    }
}

static hpr_status move_cells(const hpr_mesh *mesh, const int32_t *places, hpr_mesh *draft)
{
    hpr_context *context = mesh->object.context;
    const int corners = mesh->dim + 1;
    if (!HPRI_NEW(context, draft->cell_nodes, mesh->cell_count * corners) ||
        !HPRI_NEW(context, draft->cell_ids, mesh->cell_count) ||
        (mesh->cell_labels != NULL && !HPRI_NEW(context, draft->cell_labels, mesh->cell_count)))
        return HPR_ERROR_MEMORY;
    for (int32_t cell = 0; cell < mesh->cell_count; cell++) {
        for (int k = 0; k < corners; k++)
            draft->cell_nodes[places[cell] * corners + k] = mesh->cell_nodes[cell * corners + k];
        draft->cell_ids[places[cell]] = mesh->cell_ids[cell];
        if (mesh->cell_labels != NULL)
            draft->cell_labels[places[cell]] = mesh->cell_labels[cell];
    }
    return hpri_mesh_connect(draft);
}

static hpr_status make_draft(const hpr_mesh *mesh, const int32_t *tags, hpr_mesh *draft,
                             int32_t **places)
{
    hpr_context *context = mesh->object.context;
    const int32_t blocks = hpri_block_count(context, mesh->owned_count) + draft->zone_count;
    const bool ready = HPRI_NEW(context, draft->zones, draft->zone_count) &&
                       HPRI_NEW(context, draft->cell_zones, mesh->cell_count) &&
                       HPRI_NEW(context, draft->block_zones, blocks) &&
                       HPRI_NEW(context, *places, mesh->cell_count);
    hpr_mesh before = *mesh; /* messages describe the cells as they are */
    before.zones = draft->zones;
    before.zone_count = draft->zone_count;
    const hpr_status status = ready ? assign(&before, tags, *places) : HPR_ERROR_MEMORY;
    draft->zone_names = before.zone_names;
    HPRI_TRY(hpri_mesh_agree(mesh, status));
    place_cells(draft, *places);
    return hpri_mesh_agree(mesh, move_cells(mesh, *places, draft));
}

static void renumber_cells(const int32_t *places, int64_t count, int32_t *cells)
{
    for (int64_t k = 0; k < count; k++)
        cells[k] = places[cells[k]];
}

static void renumber_routes(const hpr_mesh *mesh, const int32_t *places)
{
    for (int halo = HPRI_HALO_FACING_CELLS; halo < HPRI_HALOS && mesh->halo != NULL; halo++) {
        const hpri_route *route = &mesh->halo->sends[halo];
        int64_t count = 0;
        for (int rank = 0; rank < mesh->object.context->exchange->size && route->counts; rank++)
            count += route->counts[rank];
        renumber_cells(places, count, route->items);
    }
}

/* Brings up to date the lists that the draft shares with the mesh. */
static void renumber(const hpr_mesh *mesh, const int32_t *places, const hpr_mesh *draft)
{
    const int corners = mesh->dim + 1;
    renumber_routes(mesh, places);
    renumber_cells(places, mesh->owned_count, mesh->host_to_cell);
    for (int32_t host = 0; host < mesh->owned_count; host++)
        mesh->cell_to_host[mesh->host_to_cell[host]] = host;
    for (const hpri_region *r = mesh->regions; r < mesh->regions + mesh->region_count; r++) {
        renumber_cells(places, r->cell_count, r->cells);
        hpri_sort_unique(r->cells, (size_t)r->cell_count);
    }
    for (const hpri_group *g = mesh->groups; g < mesh->groups + mesh->group_count; g++) {
        for (int32_t k = 0; k < g->face_count; k++) {
            const int32_t side = mesh->face_sides[2 * (ptrdiff_t)g->faces[k]];
            g->faces[k] = draft->side_faces[places[side / corners] * corners + side % corners];
        }
        hpri_sort_unique(g->faces, (size_t)g->face_count);
    }
}

/* Frees the arrays of which a draft has its own. */
static void free_cells(hpr_mesh *mesh)
{
    void *const arrays[] = {mesh->cell_nodes, mesh->cell_ids,    mesh->cell_labels,  mesh->zones,
                            mesh->cell_zones, mesh->block_zones, mesh->centroid_tree};
    for (size_t k = 0; k < sizeof arrays / sizeof *arrays; k++)
        hpri_free(mesh->object.context, arrays[k]);
    hpri_directory_free(mesh->object.context, &mesh->zone_names);
    hpri_mesh_free_connections(mesh);
}

hpr_status hpr_mesh_divide(hpr_mesh *mesh, int32_t count, const int32_t *tags)
{
    HPRI_REQUIRE_HANDLE(mesh);
    HPRI_TRY(hpri_mesh_require_open(mesh, __func__));
    HPRI_REQUIRE(mesh->object.context, count > 0, "count is %d, but must be positive", count);
    HPRI_REQUIRE_POINTER(mesh->object.context, tags);
    hpr_mesh draft = *mesh;
    int32_t *places = NULL;
    draft.zone_count = count;
    draft.cell_nodes = NULL;
    draft.centroid_tree = NULL;
    draft.cell_ids = draft.cell_labels = NULL;
    hpri_mesh_forget_connections(&draft);
    const hpr_status status = make_draft(mesh, tags, &draft, &places);
    if (status == HPR_OK)
        renumber(mesh, places, &draft);
    free_cells(status == HPR_OK ? mesh : &draft);
    if (status == HPR_OK)
        *mesh = draft;
    hpri_free(mesh->object.context, places);
    return status;
}
