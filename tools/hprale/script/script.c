#include "script/script.h"

#include "base/spelling.h"
#include "base/synonyms.h"
#include "script/overrides.h"
#include "script/review.h"
#include "script/settings.h"

#include <string.h>

/* __newindex of the globals: a setting holds from the moment that its table is assigned. */
static int define_global(lua_State *lua)
{
    lua_settop(lua, 3);
    const bool is_table = lua_istable(lua, 3);
    lua_pushvalue(lua, 2);
    lua_insert(lua, 3);
    lua_rawset(lua, 1);
    if (is_table && lua_type(lua, 2) == LUA_TSTRING)
        overrides_apply(lua, lua_touserdata(lua, lua_upvalueindex(1)), lua_tostring(lua, 2), false);
    return 0;
}

/* __index of the globals. A misspelt variable would be nil, which makes a key vanish in silence:
 * `mu = viscosty` would give an elastic solid. Names that the case tests may well be nil. */
static int read_undefined_global(lua_State *lua)
{
    static const char *const withheld[] = {"io",   "os",      "require",  "dofile",    "debug",
                                           "load", "package", "loadfile", "coroutine", NULL};
    if (lua_type(lua, 2) != LUA_TSTRING)
        return 0;
    const char *name = lua_tostring(lua, 2);
    if (review_finds(lua, "tested", name) || find_name(name, withheld) >= 0)
        return 0;
    const struct section globals = {.lua = lua, .index = 1};
    if (section_push(&globals, "math") == LUA_TTABLE && lua_getfield(lua, -1, name) != LUA_TNIL)
        return luaL_error(lua, "%s is not defined; write math.%s", name, name);
    const char *nearest = nearest_name(name, table_names(lua, globals.index));
    if (nearest != NULL && strlen(name) > 2 && is_misspelling(name, nearest))
        return luaL_error(lua, "%s is not defined; did you mean %s?", name, nearest);
    return luaL_error(lua, "%s is not defined; set it before this line, or put a string in quotes",
                      name);
}

static void watch_globals(const struct section *globals, struct options *options)
{
    lua_State *lua = globals->lua;
    lua_newtable(lua);
    lua_pushcfunction(lua, read_undefined_global);
    lua_setfield(lua, -2, "__index");
    lua_pushlightuserdata(lua, options);
    lua_pushcclosure(lua, define_global, 1);
    lua_setfield(lua, -2, "__newindex");
    lua_setmetatable(lua, globals->index);
}

/* A global that nothing reads is refused if it is a table, or looks like a key or a setting. Its
 * value is on top of the stack. */
static void check_unread(const struct section *globals, const char *name)
{
    lua_State *lua = globals->lua;
    const char *nearest = nearest_name(name, case_keys);
    const struct hint setting = hint_for_global(name);
    if ((is_misspelling(name, nearest) && !section_has(globals, nearest)) ||
        (lua_isfunction(lua, -1) && is_synonym(name, "exact")))
        refuse_name(lua, name, "key", name, case_keys);
    const struct hint key = lua_istable(lua, -1) ? hint_for(name, case_keys) : (struct hint){""};
    if (key.text[0] == '\0' && setting.text[0] != '\0')
        refuse(lua, name, "unknown key here, and nothing reads it%s", setting.text);
    if (lua_istable(lua, -1))
        refuse(lua, name, "unknown key%s If it is a helper that is not used, make it local",
               key.text[0] != '\0' ? key.text : ".");
}

/* A table that the case reads may be a misspelt key all the same. But `force`, `contacts` and
 * `material1` are likely helpers. */
static void check_read_table(const struct section *globals, const char *name)
{
    const char *nearest = nearest_name(name, case_keys);
    if (is_misspelling(name, nearest) && !section_has(globals, nearest) &&
        find_name(nearest, NAMES("forces", "contact", "material", "materials")) < 0)
        refuse_name(globals->lua, name, "key", name, case_keys);
}

static void check_globals(const struct section *globals)
{
    lua_State *lua = globals->lua;
    size_t count = 0;
    const char **names = section_names(globals, &count);
    for (size_t i = 0; i < count; i++, lua_pop(lua, 1)) {
        const bool is_table = section_push(globals, names[i]) == LUA_TTABLE;
        if (find_name(names[i], case_keys) >= 0 ||
            find_name(names[i], NAMES("_G", "math", "string", "table")) >= 0)
            continue;
        if (!review_finds(lua, "read", names[i]))
            check_unread(globals, names[i]);
        else if (is_table)
            check_read_table(globals, names[i]);
    }
    lua_pop(lua, 1);
}

/* A local of a key's name is a helper if it is passed on. It is one too if its members are read and
 * the key cannot be missed in silence. */
static void check_locals(lua_State *lua)
{
    const char *const *safe =
        NAMES("parameters", "mesh", "material", "materials", "initial", "time");
    for (const char *const *key = case_keys; *key != NULL; key++)
        if (review_finds(lua, "outer_local", *key) &&
            !review_finds(lua, find_name(*key, safe) >= 0 ? "read" : "whole", *key))
            refuse(lua, *key,
                   "is local, and so would be ignored; remove the word \"local\", or "
                   "give a helper another name");
    const char *name = NULL;
    for (size_t i = 0; (name = setting_name(i)) != NULL; i++)
        if (review_finds(lua, "outer_local", name) && !review_finds(lua, "read", name) &&
            !review_finds(lua, "key", name))
            refuse(lua, name, "is a local that nothing reads%s", hint_for_global(name).text);
}

struct section script_execute(lua_State *lua, const struct text *source, struct options *options)
{
    overrides_check(lua, options);
    lua_pushglobaltable(lua);
    const struct section globals = {.lua = lua, .index = lua_gettop(lua)};
    watch_globals(&globals, options);
    review_run(lua, source->bytes, CHUNK_NAME, case_keys, 0);
    check_globals(&globals);
    check_locals(lua);
    value_check_inheritance(lua, "_G", case_keys);
    for (int i = 0; case_keys[i] != NULL;
         i++) /* again: the case may have assigned to a key since */
        overrides_apply(lua, options, case_keys[i], true);
    if (section_has(&globals, "material") && section_has(&globals, "materials"))
        refuse(lua, "materials",
               "cannot stand beside material; remove one of them, or give a "
               "helper another name");
    return globals;
}
