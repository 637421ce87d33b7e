#include "script/overrides.h"

#include "base/spelling.h"
#include "script/review.h"
#include "script/section.h"
#include "script/settings.h"

#include <math.h>
#include <string.h>

static void push_table(lua_State *lua, const char *label, const char *value)
{
    const char *chunk = lua_pushfstring(lua, "return %s", value);
    if (luaL_loadbufferx(lua, chunk, strlen(chunk), "=table", "t") != LUA_OK)
        refuse(lua, label, "is not a Lua table: %s", lua_tostring(lua, -1));
    review_run(lua, chunk, "--set", case_keys, 1);
    lua_rotate(lua, -3, 1);
    lua_pop(lua, 2);
}

static void push_value(lua_State *lua, const char *label, const char *value)
{
    const size_t length = strlen(value);
    if (value[0] == '{')
        push_table(lua, label, value);
    else if (strcmp(value, "true") == 0 || strcmp(value, "false") == 0)
        lua_pushboolean(lua, value[0] == 't');
    else if (strcmp(value, "nil") == 0)
        lua_pushnil(lua);
    else if (strcmp(value, "inf") == 0 || strcmp(value, "math.huge") == 0)
        lua_pushnumber(lua, HUGE_VAL);
    else if (length >= 2 && strchr("\"'", value[0]) != NULL && value[length - 1] == value[0])
        lua_pushlstring(lua, value + 1, length - 2);
    else if (lua_stringtonumber(lua, value) == 0)
        lua_pushstring(lua, value);
}

static bool ends_part(char c)
{
    return c == '.' || c == '[' || c == '=';
}

/* Pushes the name in quotes that starts a text, and returns its end, or NULL if there is none. */
static const char *push_quoted(lua_State *lua, const char *text)
{
    const char quote = *text++;
    if (quote != '"' && quote != '\'')
        return NULL;
    luaL_Buffer name;
    for (luaL_buffinit(lua, &name); *text != quote && *text != '\0'; text++) {
        text += text[0] == '\\' && (text[1] == quote || text[1] == '\\');
        luaL_addchar(&name, *text);
    }
    luaL_pushresult(&name);
    return *text == quote ? text + 1 : NULL;
}

/* Returns the length of the longest key of a table that starts the text, or 0. So a name that the
 * case has needs no quotes, whatever is in it. */
static size_t known_length(lua_State *lua, int table, const char *text)
{
    size_t longest = 0;
    for (size_t length = 1; strchr(text + length - 1, '=') != NULL; length++) {
        if (!ends_part(text[length]))
            continue;
        lua_pushlstring(lua, text, length);
        longest = lua_rawget(lua, table) != LUA_TNIL ? length : longest;
        lua_pop(lua, 1);
    }
    return longest;
}

/* Pushes the first part of a key, for the table on top of the stack, and returns its end. A part is
 * a name, perhaps in quotes or in brackets. Digits index a list or name a tag. */
static const char *push_part(lua_State *lua, const char *label, const char *key)
{
    const int table = lua_gettop(lua);
    const bool in_brackets = *key == '[';
    key += in_brackets || *key == '.';
    const size_t known = in_brackets ? 0 : known_length(lua, table, key);
    const char *end = known > 0 ? NULL : push_quoted(lua, key);
    if (end == NULL) {
        lua_settop(lua, table);
        const size_t length = known > 0 ? known : strcspn(key, in_brackets ? "]=" : ".[=");
        if (length == 0)
            refuse(lua, label, "has an empty name in its key");
        const char *part = lua_pushlstring(lua, key, length);
        if (known == 0 && strspn(part, "0123456789") == length && lua_stringtonumber(lua, part))
            lua_remove(lua, -2);
        end = key + length;
    }
    if ((in_brackets && *end++ != ']') || !ends_part(*end))
        refuse(lua, label,
               "is not KEY=VALUE; write an unusual name as in obstacles[\"a.b\"].mass=1");
    return end;
}

/* Parameters have no schema, so only those that the case declares may be set. The stack ends with
 * a table of them and a key. */
static void require_parameter(lua_State *lua, const char *label)
{
    const int key = lua_gettop(lua);
    lua_pushvalue(lua, key);
    if (lua_rawget(lua, key - 1) == LUA_TNIL) {
        if (lua_type(lua, key) != LUA_TSTRING || lua_rawequal(lua, key - 1, key - 2))
            refuse(lua, label, "names no parameter that the case declares in parameters = {...}");
        refuse_name(lua, label, "parameter", lua_tostring(lua, key), table_names(lua, key - 1));
    }
    lua_pop(lua, 1);
}

/* Counts the places within a table that hold the table on top of the stack. */
static int count_places(lua_State *lua, int table)
{
    const int wanted = lua_gettop(lua), seen = wanted + 1, queue = wanted + 2;
    int places = 0;
    lua_Integer queued = 1;
    lua_newtable(lua);
    lua_newtable(lua);
    lua_pushvalue(lua, table);
    lua_rawseti(lua, queue, queued);
    for (lua_Integer i = 1; lua_rawgeti(lua, queue, i) == LUA_TTABLE; i++, lua_pop(lua, 1)) {
        for (lua_pushnil(lua); lua_next(lua, queue + 1) != 0; lua_settop(lua, queue + 2)) {
            places += lua_rawequal(lua, -1, wanted);
            const void *member = lua_topointer(lua, -1);
            if (!lua_istable(lua, -1) || lua_rawgetp(lua, seen, member) != LUA_TNIL)
                continue;
            lua_pushboolean(lua, true);
            lua_rawsetp(lua, seen, member);
            lua_pop(lua, 1);
            lua_rawseti(lua, queue, ++queued);
        }
    }
    lua_settop(lua, wanted);
    return places;
}

/* Replaces the table on top of the stack with a copy, or nil with an empty table. */
static void copy_table(lua_State *lua)
{
    const int old = lua_gettop(lua);
    lua_newtable(lua);
    for (lua_pushnil(lua); lua_istable(lua, old) && lua_next(lua, old) != 0;) {
        lua_pushvalue(lua, -2);
        lua_insert(lua, -2);
        lua_rawset(lua, old + 1);
    }
    lua_settop(lua, old + 1);
    if (lua_getmetatable(lua, old))
        lua_setmetatable(lua, -2);
    lua_replace(lua, old);
}

/* Replaces the table and the key that end the stack with that member, a table, made if need be.
 * One that has several places in `whole`, as in { a = steel, b = steel }, is copied first, so that
 * only the named one changes. That must wait until the case has run: before, this returns false. */
static bool descend(lua_State *lua, const char *label, int whole, bool again)
{
    lua_pushvalue(lua, -1);
    const int type = lua_rawget(lua, -3);
    if (type != LUA_TNIL && type != LUA_TTABLE)
        refuse(lua, label, "%s is a %s, which has no keys; set it as a whole",
               lua_tostring(lua, -2), luaL_typename(lua, -1));
    const bool is_shared = type == LUA_TTABLE && count_places(lua, whole) > 1;
    if (is_shared && !again)
        return false;
    if (type == LUA_TNIL || is_shared) {
        copy_table(lua);
        lua_pushvalue(lua, -2);
        lua_pushvalue(lua, -2);
        lua_rawset(lua, -5);
    }
    lua_replace(lua, -3);
    lua_pop(lua, 1);
    return true;
}

/* The stack ends with a table, and a key to remove from it. To remove what was never there does
 * nothing, so it must not be a misspelling. Lua's registry notes the settings that found their key.
 */
static void check_removal(lua_State *lua, const char *label, const char *setting, bool again)
{
    const int key = lua_gettop(lua);
    lua_pushvalue(lua, key);
    const char *name = lua_tostring(lua, -1);
    review_allow_absence(lua, name);
    lua_pushvalue(lua, key);
    if (lua_rawget(lua, key - 1) != LUA_TNIL) {
        lua_pushboolean(lua, true);
        lua_rawsetp(lua, LUA_REGISTRYINDEX, setting);
    } else if (again && lua_rawgetp(lua, LUA_REGISTRYINDEX, setting) == LUA_TNIL) {
        const char *const *names = table_names(lua, key - 1);
        if (likely_name(name, names) != NULL)
            refuse_name(lua, label, "key", name, names);
    }
    lua_settop(lua, key);
}

static void apply(lua_State *lua, const char *setting, const char *global, bool again)
{
    luaL_checkstack(lua, LUA_MINSTACK, NULL);
    const char *label = lua_pushfstring(lua, "--set %s", setting);
    lua_pushglobaltable(lua);
    lua_pushstring(lua, global);
    lua_rawget(lua, -2);
    const int whole = lua_gettop(lua);
    lua_pushglobaltable(lua);
    lua_pushglobaltable(lua);
    lua_pushstring(lua, global);
    for (const char *rest = setting + strlen(global);; rest = push_part(lua, label, rest)) {
        const bool removes = strcmp(rest, "=nil") == 0;
        if (strcmp(global, "parameters") == 0 && !(again && removes))
            require_parameter(lua, label);
        if (removes)
            check_removal(lua, label, setting, again);
        if (*rest == '=') {
            push_value(lua, label, rest + 1);
            lua_rawset(lua, -3);
            return;
        }
        if (!descend(lua, label, whole, again))
            return;
    }
}

void overrides_check(lua_State *lua, const struct options *options)
{
    for (size_t i = 0; i < options->setting_count; i++) {
        const char *setting = options->settings[i];
        const char *global = lua_pushlstring(lua, setting, strcspn(setting, ".[="));
        if (find_name(global, case_keys) < 0)
            refuse_name(lua, lua_pushfstring(lua, "--set %s", setting), "key", global, case_keys);
        lua_pop(lua, 1);
    }
}

void overrides_apply(lua_State *lua, const struct options *options, const char *global, bool again)
{
    const int top = lua_gettop(lua);
    for (size_t i = 0; i < options->setting_count; i++, lua_settop(lua, top)) {
        const char *setting = options->settings[i];
        const size_t length = strcspn(setting, ".[=");
        if (length == strlen(global) && strncmp(setting, global, length) == 0)
            apply(lua, setting, global, again);
    }
}
