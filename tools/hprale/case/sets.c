#include "case/sets.h"

/* Of two entries with one key the later stays: so names come after tags, and each run backwards. */
int push_sets(lua_State *lua, const hpr_mesh *mesh, hpr_mesh_count what)
{
    int64_t count = 0;
    hpr_mesh_get_count(mesh, what, &count);
    lua_newtable(lua);
    for (int by_name = 0; by_name <= 1; by_name++) {
        for (int32_t index = (int32_t)count - 1; index >= 0; index--) {
            const char *name = NULL;
            int32_t tag = 0;
            int64_t size = 0;
            (what == HPR_MESH_GROUPS ? hpr_mesh_get_group : hpr_mesh_get_region)(mesh, index, &name,
                                                                                 &tag, &size);
            if (by_name)
                lua_pushstring(lua, name);
            else
                lua_pushfstring(lua, "%d", (int)tag);
            lua_pushinteger(lua, index);
            lua_rawset(lua, -3);
        }
    }
    return lua_gettop(lua);
}

int32_t find_set(lua_State *lua, int sets, const char *name)
{
    const int32_t index =
        lua_getfield(lua, sets, name) == LUA_TNIL ? -1 : (int32_t)lua_tointeger(lua, -1);
    lua_pop(lua, 1);
    return index;
}
