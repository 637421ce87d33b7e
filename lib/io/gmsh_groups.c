/* Turns a Gmsh file's physical groups into groups of boundary faces, and into regions. Elements
 * inside the mesh that are no cells are passed over, and so is a group that has no others. */
#include "core/sort.h"
#include "io/gmsh.h"
#include "mesh/assemble/build.h"
#include <stdio.h>
#include <string.h>

/* The physical groups of one dimension, whose items are the mesh's cells or its boundary faces. */
typedef struct {
    hpri_gmsh *file;
    hpr_mesh *mesh;
    int dim;
    hpri_keyed *by_entity; /* the items, keyed by their entities */
    size_t count;
    int32_t *items;     /* [count] room for one group */
    hpri_keyed *by_tag; /* places in the file's names, keyed by their tags */
    size_t name_count;
} grouping;

/* Of regions with one name the first keeps it. `by_tag` is keyed by the names' hashes as yet. */
static void drop_repeated_names(grouping *g)
{
    const hpri_gmsh_name *names = g->file->names.items;
    size_t kept = 0;
    hpri_sort(g->by_tag, g->name_count);
    for (size_t i = 0; i < g->name_count; i++) {
        const hpri_span text = names[g->by_tag[i].item].text;
        const hpri_span before = names[g->by_tag[kept > 0 ? kept - 1 : i].item].text;
        if (kept == 0 || text.length != before.length ||
            memcmp(text.text, before.text, text.length) != 0)
            g->by_tag[kept++] = g->by_tag[i];
    }
    g->name_count = kept;
}

static void index_names(grouping *g)
{
    const hpri_gmsh_name *names = g->file->names.items;
    for (size_t i = 0; i < g->file->names.count; i++)
        if (names[i].dim == g->dim || names[i].dim == -1)
            g->by_tag[g->name_count++] = (hpri_keyed){
                hpri_hash_bytes(HPRI_HASH_START, names[i].text.text, names[i].text.length), 0,
                (int32_t)i};
    if (g->dim == g->mesh->dim)
        drop_repeated_names(g);
    for (size_t i = 0; i < g->name_count; i++)
        g->by_tag[i].key = (uint32_t)names[g->by_tag[i].item].tag;
    hpri_sort(g->by_tag, g->name_count);
}

static hpri_span find_name(const grouping *g, int32_t tag)
{
    const hpri_gmsh_name *names = g->file->names.items;
    const size_t i = hpri_lower_bound(g->by_tag, g->name_count, (uint32_t)tag);
    const bool found = i < g->name_count && g->by_tag[i].key == (uint32_t)tag;
    return found ? names[g->by_tag[i].item].text : (hpri_span){"", 0};
}

/* A group without a name, or a boundary with a reserved one, goes by its tag. */
static hpr_status add_group(const grouping *g, int32_t tag, size_t count)
{
    enum { TAG_SIZE = 16 };
    const bool is_region = g->dim == g->mesh->dim;
    const hpri_span text = find_name(g, tag);
    char *name = NULL;
    if (!HPRI_NEW(g->mesh->object.context, name, text.length + TAG_SIZE))
        return HPR_ERROR_MEMORY;
    memcpy(name, text.text, text.length);
    if (name[0] == '\0' || (!is_region && hpri_is_reserved_group_name(name)))
        (void)snprintf(name, TAG_SIZE, "%d", tag);
    const hpr_status status = is_region
                                  ? hpri_mesh_append_region(g->mesh, name, tag, g->items, count)
                                  : hpri_mesh_append_group(g->mesh, name, tag, g->items, count);
    hpri_free(g->mesh->object.context, name);
    return status == HPR_ERROR_ARGUMENT ? HPR_ERROR_MESH : status;
}

static hpr_status add_members(const grouping *g, const hpri_keyed *members, size_t member_count)
{
    size_t count = 0;
    for (size_t m = 0; m < member_count; m++) {
        const bool last = m + 1 == member_count || members[m + 1].key != members[m].key;
        if (!last && members[m + 1].item == members[m].item)
            continue;
        const uint64_t entity = (uint32_t)members[m].item;
        size_t i = hpri_lower_bound(g->by_entity, g->count, entity);
        for (; i < g->count && g->by_entity[i].key == entity; i++)
            g->items[count++] = g->by_entity[i].item;
        if (last && count > 0) {
            HPRI_TRY(add_group(g, (int32_t)members[m].key, count));
            count = 0;
        }
    }
    return HPR_OK;
}

static hpr_status add_groups(grouping *g)
{
    hpr_context *context = g->mesh->object.context;
    const hpri_list *members = &g->file->members[g->dim];
    hpr_status status = HPR_ERROR_MEMORY;
    if (HPRI_NEW(context, g->items, g->count) &&
        HPRI_NEW(context, g->by_tag, g->file->names.count)) {
        index_names(g);
        hpri_sort(g->by_entity, g->count);
        hpri_sort(members->items, members->count);
        status = add_members(g, members->items, members->count);
    }
    hpri_free(context, g->items);
    hpri_free(context, g->by_tag);
    return status;
}

static void index_side(grouping *g, const int64_t *nodes, int32_t entity)
{
    const int32_t side = hpri_mesh_find_side(g->mesh, nodes);
    if (side >= 0 && g->mesh->side_twins[side] < 0)
        g->by_entity[g->count++] =
            (hpri_keyed){.key = (uint32_t)entity, .item = g->mesh->side_faces[side]};
}

static void index_facet(grouping *g, const hpri_gmsh_element *facet)
{
    if (facet->corner_count == g->mesh->dim) {
        index_side(g, facet->corners, facet->entity);
        return;
    }
    for (int k = 0; k < facet->corner_count; k++)
        if (facet->corners[k] < 0)
            return;
    int64_t triangles[2][3];
    const int count =
        hpri_split_face(facet->corner_count, facet->corners, g->mesh->host_positions, triangles);
    for (int i = 0; i < count; i++)
        index_side(g, triangles[i], facet->entity);
}

hpr_status hpri_gmsh_add_groups(hpri_gmsh *file, hpr_mesh *mesh)
{
    grouping g = {.file = file, .mesh = mesh, .dim = mesh->dim - 1};
    const hpri_list *list = &file->elements[g.dim];
    const hpri_gmsh_element *facets = list->items;
    if (!HPRI_NEW(mesh->object.context, g.by_entity, 2 * list->count))
        return HPR_ERROR_MEMORY;
    for (size_t i = 0; i < list->count; i++)
        index_facet(&g, &facets[i]);
    const hpr_status status = add_groups(&g);
    hpri_free(mesh->object.context, g.by_entity);
    HPRI_TRY(status);
    return hpri_mesh_collect_untagged(mesh);
}

hpr_status hpri_gmsh_add_regions(hpri_gmsh *file, const hpri_gmsh_cells *cells, hpr_mesh *mesh)
{
    grouping g = {.file = file, .mesh = mesh, .dim = mesh->dim};
    size_t room = 0;
    for (size_t i = 0; i < cells->listed_count; i++) {
        const int32_t *start = &cells->starts[cells->listed[i].item];
        room += (size_t)(start[1] - start[0]);
    }
    if (!HPRI_NEW(mesh->object.context, g.by_entity, room))
        return HPR_ERROR_MEMORY;
    for (size_t i = 0; i < cells->listed_count; i++) {
        const int32_t *start = &cells->starts[cells->listed[i].item];
        for (int32_t host = start[0]; host < start[1]; host++)
            g.by_entity[g.count++] =
                (hpri_keyed){.key = cells->listed[i].key, .item = mesh->host_to_cell[host]};
    }
    const hpr_status status = add_groups(&g);
    hpri_free(mesh->object.context, g.by_entity);
    return status;
}
