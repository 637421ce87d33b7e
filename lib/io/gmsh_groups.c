/* Turns a Gmsh file's physical groups into groups of boundary faces. Elements that are not on the
 * boundary are passed over, and so is a group that has no others. */
#include "io/gmsh.h"
#include "mesh/build.h"
#include "mesh/sort.h"
#include <stdio.h>
#include <string.h>

typedef struct {
    const hpri_gmsh *file;
    hpr_mesh *mesh;
    hpri_keyed *by_entity; /* the boundary faces as items, keyed by their entities */
    size_t count;
    int32_t *faces; /* [count] room for one group */
} grouping;

static void index_faces(grouping *g)
{
    const hpri_list *list = &g->file->elements[g->mesh->dim - 1];
    const hpri_gmsh_element *facets = list->items;
    for (size_t i = 0; i < list->count; i++) {
        const int32_t side = hpri_mesh_find_side(g->mesh, facets[i].corners);
        if (side >= 0 && g->mesh->side_twins[side] < 0)
            g->by_entity[g->count++] =
                (hpri_keyed){.key = (uint32_t)facets[i].entity, .item = g->mesh->side_faces[side]};
    }
    hpri_sort(g->by_entity, g->count);
}

static hpri_span find_name(const grouping *g, int32_t tag)
{
    const hpri_gmsh_name *names = g->file->names.items;
    for (size_t i = 0; i < g->file->names.count; i++)
        if (names[i].tag == tag && (names[i].dim == g->mesh->dim - 1 || names[i].dim == -1))
            return names[i].text;
    return (hpri_span){"", 0};
}

/* A group without a name, or with a reserved one, goes by its tag. */
static hpr_status add_group(const grouping *g, int32_t tag, size_t face_count)
{
    enum { TAG_SIZE = 16 };
    const hpri_span text = find_name(g, tag);
    char *name = NULL;
    if (!HPRI_NEW(g->mesh->object.context, name, text.length + TAG_SIZE))
        return HPR_ERROR_MEMORY;
    memcpy(name, text.text, text.length);
    if (name[0] == '\0' || hpri_is_reserved_group_name(name))
        (void)snprintf(name, TAG_SIZE, "%d", tag);
    const hpr_status status = hpri_mesh_append_group(g->mesh, name, tag, g->faces, face_count);
    hpri_free(g->mesh->object.context, name);
    return status == HPR_ERROR_ARGUMENT ? HPR_ERROR_MESH : status;
}

static hpr_status add_groups(const grouping *g, const hpri_keyed *members, size_t member_count)
{
    size_t face_count = 0;
    for (size_t m = 0; m < member_count; m++) {
        const bool last = m + 1 == member_count || members[m + 1].key != members[m].key;
        if (!last && members[m + 1].item == members[m].item)
            continue;
        const uint64_t entity = (uint32_t)members[m].item;
        size_t i = hpri_lower_bound(g->by_entity, g->count, entity);
        for (; i < g->count && g->by_entity[i].key == entity; i++)
            g->faces[face_count++] = g->by_entity[i].item;
        if (last && face_count > 0) {
            HPRI_TRY(add_group(g, (int32_t)members[m].key, face_count));
            face_count = 0;
        }
    }
    return hpri_mesh_collect_untagged(g->mesh);
}

hpr_status hpri_gmsh_add_groups(hpri_gmsh *file, hpr_mesh *mesh)
{
    hpr_context *context = mesh->object.context;
    const size_t facet_count = file->elements[mesh->dim - 1].count;
    const hpri_list *members = &file->members[mesh->dim - 1];
    grouping g = {.file = file, .mesh = mesh};
    hpr_status status = HPR_ERROR_MEMORY;
    if (HPRI_NEW(context, g.by_entity, facet_count) && HPRI_NEW(context, g.faces, facet_count)) {
        index_faces(&g);
        hpri_sort(members->items, members->count);
        status = add_groups(&g, members->items, members->count);
    }
    hpri_free(context, g.by_entity);
    hpri_free(context, g.faces);
    return status;
}
