/* Groups of boundary faces.
 *
 * The group "untagged" is the last, and is listed only while it has faces. Its slot and its array,
 * which can hold every boundary face, are kept even when it is not listed, so that bringing it up
 * to date never fails on a finished mesh. */
#include "mesh/assemble/build.h"
#include "mesh/geometry.h"
#include "mesh/sets/names.h"
#include "mesh/zones.h"
#include <string.h>

static const char UNTAGGED[] = "untagged";

bool hpri_is_reserved_group_name(const char *name)
{
    return strcmp(name, "default") == 0 || strcmp(name, UNTAGGED) == 0;
}

/* The number of groups before "untagged". */
static int32_t named_count(const hpr_mesh *mesh)
{
    return mesh->group_names.count;
}

static hpr_status reserve_groups(hpr_mesh *mesh, int32_t count)
{
    if (count <= mesh->group_capacity)
        return HPR_OK;
    hpri_group *groups = NULL;
    if (!HPRI_NEW(mesh->object.context, groups, 2 * count))
        return HPR_ERROR_MEMORY;
    for (int32_t i = 0; i < mesh->group_capacity; i++)
        groups[i] = mesh->groups[i];
    hpri_free(mesh->object.context, mesh->groups);
    mesh->groups = groups;
    mesh->group_capacity = 2 * count;
    return HPR_OK;
}

hpr_status hpri_mesh_collect_untagged(hpr_mesh *mesh)
{
    const int32_t named = named_count(mesh);
    const int32_t boundary_count = mesh->face_count - mesh->interior_count;
    HPRI_TRY(reserve_groups(mesh, named + 1));
    hpri_group *untagged = &mesh->groups[named];
    if (untagged->faces == NULL && !HPRI_NEW(mesh->object.context, untagged->faces, boundary_count))
        return HPR_ERROR_MEMORY;
    untagged->name = memcpy(mesh->untagged_name, UNTAGGED, sizeof UNTAGGED);

    /* The array first marks the faces that have a group, and is then compacted. */
    int32_t *faces = untagged->faces;
    memset(faces, 0, (size_t)boundary_count * sizeof *faces);
    for (int32_t g = 0; g < named; g++)
        for (int32_t i = 0; i < mesh->groups[g].face_count; i++)
            faces[mesh->groups[g].faces[i] - mesh->interior_count] = 1;
    untagged->face_count = 0;
    for (int32_t i = 0; i < boundary_count; i++)
        if (faces[i] == 0)
            faces[untagged->face_count++] = mesh->interior_count + i;
    double anywhere = untagged->face_count; /* every part lists the same groups */
    if (mesh->halo != NULL)
        hpri_reduce(mesh->object.context, HPRI_MAX, &anywhere, 1);
    mesh->group_count = named + (anywhere > 0);
    return HPR_OK;
}

/* Does all that can fail in adding a group. */
static hpr_status fill_group(hpr_mesh *mesh, hpri_group *group, const char *name,
                             const int32_t *faces, size_t count)
{
    hpr_context *context = mesh->object.context;
    if (named_count(mesh) == HPRI_MAX_GROUPS)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT,
                         "a mesh can have at most %d groups of boundary faces", HPRI_MAX_GROUPS);
    HPRI_TRY(hpri_directory_require_new(context, &mesh->group_names, "groups", name, group->tag));
    HPRI_TRY(reserve_groups(mesh, named_count(mesh) + 2));
    HPRI_TRY(hpri_directory_reserve(context, &mesh->group_names));
    if (!HPRI_NEW(context, group->name, strlen(name) + 1) ||
        !HPRI_NEW(context, group->faces, count))
        return HPR_ERROR_MEMORY;
    memcpy(group->name, name, strlen(name) + 1);
    memcpy(group->faces, faces, count * sizeof *faces);
    group->face_count = hpri_sort_unique(group->faces, count);
    return HPR_OK;
}

hpr_status hpri_mesh_append_group(hpr_mesh *mesh, const char *name, int32_t tag,
                                  const int32_t *faces, size_t count)
{
    hpri_group group = {.tag = tag};
    const hpr_status status = hpri_mesh_agree(mesh, fill_group(mesh, &group, name, faces, count));
    if (status != HPR_OK) {
        hpri_free(mesh->object.context, group.name);
        hpri_free(mesh->object.context, group.faces);
        return status;
    }
    const int32_t named = named_count(mesh);
    mesh->groups[named + 1] = mesh->groups[named];
    mesh->groups[named] = group;
    mesh->group_count = named + 1;
    hpri_directory_add(&mesh->group_names, group.name, tag);
    return HPR_OK;
}

/* Boundary faces are in the order of their sides before and after, so each list stays sorted. */
void hpri_mesh_renumber_groups(hpr_mesh *mesh, const hpr_mesh *before)
{
    for (int32_t g = 0; g < named_count(mesh); g++) {
        hpri_group *group = &mesh->groups[g];
        int32_t kept = 0;
        for (int32_t i = 0; i < group->face_count; i++) {
            const int32_t face = mesh->side_faces[before->face_sides[2 * (size_t)group->faces[i]]];
            if (face >= mesh->interior_count)
                group->faces[kept++] = face;
        }
        group->face_count = kept;
    }
}

void hpri_mesh_free_groups(hpr_mesh *mesh)
{
    for (int32_t g = 0; g < mesh->group_capacity; g++) {
        if (mesh->groups[g].tag != 0)
            hpri_free(mesh->object.context, mesh->groups[g].name);
        hpri_free(mesh->object.context, mesh->groups[g].faces);
    }
    hpri_free(mesh->object.context, mesh->groups);
    hpri_directory_free(mesh->object.context, &mesh->group_names);
}

/* Finds the boundary faces with these nodes, and passes over the periodic ones. */
static hpr_status find_faces(const hpr_mesh *mesh, const char *name, int64_t face_count,
                             const int64_t *face_nodes, int32_t *faces, size_t *count)
{
    hpr_context *context = mesh->object.context;
    for (int64_t i = 0; i < face_count; i++) {
        const int32_t side = hpri_mesh_find_side(mesh, &face_nodes[i * mesh->dim]);
        if (side < 0)
            return HPRI_FAIL(context, HPR_ERROR_MESH,
                             "face %lld of the group \"%.200s\" is not a face of any cell",
                             (long long)i, name);
        const int32_t twin = mesh->side_twins[side];
        if (twin >= 0 && hpri_mesh_side_node(mesh, side, 0) == hpri_mesh_side_node(mesh, twin, 0))
            return HPRI_FAIL(context, HPR_ERROR_MESH,
                             "face %lld of the group \"%.200s\" is not on the boundary: %s lies "
                             "between two cells",
                             (long long)i, name, hpri_mesh_describe_side(mesh, side).text);
        if (twin < 0 && side < mesh->owned_count * (mesh->dim + 1))
            faces[(*count)++] = mesh->side_faces[side];
    }
    return HPR_OK;
}

/* As find_faces(), into a new array. */
static hpr_status list_faces(const hpr_mesh *mesh, const char *name, int64_t face_count,
                             const int64_t *face_nodes, int32_t **faces, size_t *count)
{
    hpr_context *context = mesh->object.context;
    if (face_count < 0 || face_count > INT32_MAX)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT,
                         "hpr_mesh_add_group: face_count is %lld, which is out of range",
                         (long long)face_count);
    if (face_nodes == NULL && face_count > 0)
        return HPRI_FAIL(context, HPR_ERROR_ARGUMENT, "hpr_mesh_add_group: face_nodes is NULL");
    if (!HPRI_NEW(context, *faces, face_count))
        return HPR_ERROR_MEMORY;
    return find_faces(mesh, name, face_count, face_nodes, *faces, count);
}

hpr_status hpr_mesh_add_group(hpr_mesh *mesh, const char *name, int32_t tag, int64_t face_count,
                              const int64_t *face_nodes)
{
    HPRI_REQUIRE_HANDLE(mesh);
    hpr_context *context = mesh->object.context;
    HPRI_TRY(hpri_mesh_require_open(mesh, __func__));
    HPRI_REQUIRE_POINTER(context, name);
    HPRI_REQUIRE(context, name[0] != '\0', "name is empty");
    HPRI_REQUIRE(context, !hpri_is_reserved_group_name(name), "the name \"%s\" is reserved", name);
    HPRI_REQUIRE(context, tag > 0, "tag is %d, but must be positive", tag);

    int32_t *faces = NULL;
    size_t count = 0;
    hpr_status status =
        hpri_mesh_agree(mesh, list_faces(mesh, name, face_count, face_nodes, &faces, &count));
    if (status == HPR_OK)
        status = hpri_mesh_append_group(mesh, name, tag, faces, count);
    hpri_free(context, faces);
    HPRI_TRY(status);
    return hpri_mesh_collect_untagged(mesh);
}

hpr_status hpri_mesh_find_group(const hpr_mesh *mesh, const char *name, int32_t *group)
{
    const hpri_entry untagged = {UNTAGGED, 0};
    const bool has_untagged = mesh->group_count > named_count(mesh);
    int32_t found = hpri_directory_find(&mesh->group_names, name);
    if (found < 0 && has_untagged && (strcmp(name, UNTAGGED) == 0 || strcmp(name, "0") == 0))
        found = named_count(mesh);
    if (found < 0)
        return hpri_directory_refuse(mesh->object.context, &mesh->group_names, "boundary", name,
                                     has_untagged ? &untagged : NULL);
    *group = found;
    return HPR_OK;
}
