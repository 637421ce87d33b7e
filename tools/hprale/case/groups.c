#include "case/groups.h"

#include "case/parts.h"
#include "case/sets.h"

#include <string.h>

static void *push_array(lua_State *lua, size_t count, size_t size)
{
    return memset(lua_newuserdatauv(lua, count * size, 0), 0, count * size);
}

struct groups push_groups(const struct problem *problem)
{
    int64_t count = 0;
    require_ok(problem, "mesh", hpr_mesh_get_count(problem->mesh, HPR_MESH_GROUPS, &count));
    struct groups groups = {.count = (int)count};
    groups.names = push_array(problem->lua, (size_t)count + 2, sizeof *groups.names);
    groups.sets = push_sets(problem->lua, problem->mesh, HPR_MESH_GROUPS);
    groups.given = push_array(problem->lua, (size_t)count + 1, sizeof *groups.given);
    for (int32_t i = 0; i < count; i++) {
        int32_t tag = 0;
        int64_t faces = 0;
        require_ok(problem, "mesh",
                   hpr_mesh_get_group(problem->mesh, i, &groups.names[i], &tag, &faces));
    }
    groups.names[count] = "default";
    return groups;
}
