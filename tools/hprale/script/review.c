#include "script/review.h"

#include "base/spelling.h"
#include "script/section.h"

#include <lualib.h>

#include <ctype.h>
#include <string.h>

#define USES "hprale.uses" /* in Lua's registry */

enum { SHORTEST_GUESS = 5 }; /* shorter names are often alike by design, as rho and rho0 are */

/* The text of scan.lua. */
static const char scan[] = {
#include "scan.inc"
};

bool review_finds(lua_State *lua, const char *use, const char *name)
{
    const int top = lua_gettop(lua);
    const bool found = lua_getfield(lua, LUA_REGISTRYINDEX, USES) && lua_getfield(lua, -1, use) &&
                       lua_getfield(lua, -1, name);
    lua_settop(lua, top);
    return found;
}

void review_allow_absence(lua_State *lua, const char *name)
{
    lua_getfield(lua, LUA_REGISTRYINDEX, USES);
    lua_getfield(lua, -1, "optional");
    lua_pushboolean(lua, true);
    lua_setfield(lua, -2, name);
    lua_pop(lua, 2);
}

/* Where a member may be absent, as in `parameters.viscosty or 0`, it must still not be spelt nearly
 * like one that nothing reads. Names that end in a digit are numbered, and so alike by design. */
static int check_spelling(lua_State *lua, const char *name)
{
    const char *near = nearest_name(name, table_names(lua, 1));
    if (near == NULL || !is_misspelling(name, near) || review_finds(lua, "member", near) ||
        isdigit((unsigned char)near[strlen(near) - 1]))
        return 0;
    return luaL_error(lua, "the member %s is not defined; did you mean \"%s\"?", name, near);
}

/* __index of the case's tables. */
static int read_absent_member(lua_State *lua)
{
    lua_Debug reader;
    if (!lua_getstack(lua, 1, &reader) || !lua_getinfo(lua, "l", &reader) || reader.currentline < 0)
        return 0;
    const char *name = luaL_tolstring(lua, 2, NULL);
    const char *place = lua_pushfstring(lua, "%d.%s", reader.currentline, name);
    const bool is_spelt = review_finds(lua, "member", place);
    place = is_spelt ? place : lua_pushfstring(lua, "%d.", reader.currentline);
    if (!review_finds(lua, "member", place))
        return 0;
    if (review_finds(lua, "optional", place) || review_finds(lua, "optional", name))
        return is_spelt && strlen(name) >= SHORTEST_GUESS ? check_spelling(lua, name) : 0;
    const struct hint hint = hint_for(name, table_names(lua, 1));
    return luaL_error(lua, "the member %s is not defined%s If it may be absent, add \"or nil\"",
                      name, hint.text[0] != '\0' ? hint.text : ".");
}

static int make_strict(lua_State *lua)
{
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_setmetatable(lua, 1);
    return 1;
}

void review_run(lua_State *lua, const char *text, const char *chunk, const char *const *settings,
                int results)
{
    luaL_checkstack(lua, LUA_MINSTACK, NULL);
    sandbox_load(lua, text, strlen(text), chunk); /* only for its errors */
    lua_pop(lua, 1);
    sandbox_load(lua, scan, sizeof scan, "scan.lua");
    lua_pushstring(lua, text);
    lua_pushstring(lua, chunk);
    for (lua_newtable(lua); *settings != NULL; settings++) {
        lua_pushboolean(lua, true);
        lua_setfield(lua, -2, *settings);
    }
    luaL_getsubtable(lua, LUA_REGISTRYINDEX, USES);
    luaopen_utf8(lua);
    lua_call(lua, 5, 1);
    sandbox_load(lua, lua_tostring(lua, -1), lua_rawlen(lua, -1), chunk);
    lua_remove(lua, -2);
    lua_gc(lua, LUA_GCCOLLECT); /* the tokens take many times the text's memory */
    lua_newtable(lua);
    lua_pushcfunction(lua, read_absent_member);
    lua_setfield(lua, -2, "__index");
    lua_pushcclosure(lua, make_strict, 1);
    sandbox_call(lua, 1, results);
}
