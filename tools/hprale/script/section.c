#include "script/section.h"

#include "base/spelling.h"
#include "script/settings.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_LISTED = 30, STACK_ROOM = 16, MAX_ANCESTORS = 100 };

/* Pushes the names, with commas between them. */
static const char *push_list(lua_State *lua, const char *const *names)
{
    lua_pushliteral(lua, "");
    for (int i = 0; names[i] != NULL && i <= MAX_LISTED; i++) {
        lua_pushfstring(lua, "%s%s", i > 0 ? ", " : "", i < MAX_LISTED ? names[i] : "...");
        lua_concat(lua, 2);
    }
    return lua_tostring(lua, -1);
}

static const char *advice_on_string(lua_State *lua, const char *string)
{
    if (lua_stringtonumber(lua, string) != 0)
        return "; write a number without quotes";
    if (strchr(string, ',') != NULL && lua_stringtonumber(lua, luaL_gsub(lua, string, ",", ".")))
        return "; write a decimal point for the comma";
    return "";
}

void refuse_value(lua_State *lua, const char *key, const char *expected)
{
    if (lua_type(lua, -1) == LUA_TSTRING) {
        const char *string = lua_tostring(lua, -1);
        refuse(lua, key, "must be %s, not the string \"%.100s\"%s", expected, string,
               advice_on_string(lua, string));
    }
    if (lua_type(lua, -1) == LUA_TNUMBER && isnan(lua_tonumber(lua, -1)))
        refuse(lua, key, "must be %s, not NaN; look for 0/0 or the root of a negative number",
               expected);
    if (lua_type(lua, -1) == LUA_TNUMBER)
        refuse(lua, key, "must be %s, not %.15g", expected, lua_tonumber(lua, -1));
    refuse(lua, key, "must be %s, not %s%s", expected, lua_isnil(lua, -1) ? "" : "a ",
           luaL_typename(lua, -1));
}

void refuse_name(lua_State *lua, const char *key, const char *kind, const char *name,
                 const char *const *known)
{
    if (known[0] == NULL)
        refuse(lua, key, "unknown %s \"%.100s\"; there are none", kind, name);
    struct hint hint = hint_for(name, known);
    if (hint.text[0] == '\0' && find_name(kind, NAMES("key", "value")) >= 0)
        hint = hint_for_misplaced(key, name);
    refuse(lua, key, "unknown %s \"%.100s\"%s The choices are: %s", kind, name,
           hint.text[0] != '\0' ? hint.text : ".", push_list(lua, known));
}

double value_number(lua_State *lua, const char *key, enum range range)
{
    static const struct {
        const char *description;
        double bound;
        bool includes_bound;
    } ranges[] = {
        [FINITE] = {"a finite number", -HUGE_VAL, false},
        [POSITIVE] = {"a positive number", 0, false},
        [NOT_NEGATIVE] = {"zero or a positive number", 0, true},
        [ABOVE_ONE] = {"a number above 1", 1, false},
        [ZERO_TO_INFINITY] = {"a number from 0 to math.huge", 0, true},
    };
    const double value = lua_type(lua, -1) == LUA_TNUMBER ? lua_tonumber(lua, -1) : (double)NAN;
    const double bound = ranges[range].bound;
    if (!(value > bound || (value == bound && ranges[range].includes_bound)) ||
        (isinf(value) && range != ZERO_TO_INFINITY))
        refuse_value(lua, key, ranges[range].description);
    return value;
}

/* Tells whether the case has given the value on top of the stack an __index. The one in C is ours,
 * which only refuses. */
static bool value_inherits(lua_State *lua)
{
    if (luaL_getmetafield(lua, -1, "__index") == LUA_TNIL)
        return false;
    const bool is_ours = lua_iscfunction(lua, -1);
    lua_pop(lua, 1);
    return !is_ours;
}

/* Pushes the __index of the value on top of the stack in its place, and returns its type. */
static int replace_by_parent(lua_State *lua)
{
    const int type = luaL_getmetafield(lua, -1, "__index");
    if (type == LUA_TNIL)
        lua_pushnil(lua);
    lua_replace(lua, -2);
    return type;
}

/* With a table and then a key on top of the stack, of which it takes the key off: tells whether
 * only an ancestor of the table has that key. */
static bool is_inherited(lua_State *lua)
{
    luaL_checkstack(lua, STACK_ROOM, NULL);
    const int key = lua_gettop(lua);
    int generation = 0;
    bool found = false;
    lua_pushvalue(lua, key - 1);
    do {
        lua_pushvalue(lua, key);
        found = lua_rawget(lua, -2) != LUA_TNIL;
        lua_pop(lua, 1);
    } while (!found && ++generation < MAX_ANCESTORS && replace_by_parent(lua) == LUA_TTABLE);
    lua_settop(lua, key - 1);
    return found && generation > 0;
}

void value_check_inheritance(lua_State *lua, const char *key, const char *const *names)
{
    if (!value_inherits(lua))
        return;
    for (; *names != NULL; names++) {
        lua_pushstring(lua, *names);
        if (is_inherited(lua))
            refuse(lua, key,
                   "inherits %s through a metatable, which is not read; copy it into the "
                   "table",
                   *names);
    }
    lua_pushvalue(lua, -1);
    if (replace_by_parent(lua) == LUA_TFUNCTION)
        refuse(lua, key, "has a metatable whose __index is never called; make it a plain table");
    lua_pop(lua, 1);
}

static const char *push_list_form(lua_State *lua, int fewest, int most)
{
    return fewest == most ? lua_pushfstring(lua, "a list of %d numbers", most)
                          : lua_pushfstring(lua, "a list of %d or %d numbers", fewest, most);
}

int value_list(lua_State *lua, const char *key, int fewest, int most, double *numbers)
{
    if (!lua_istable(lua, -1)) {
        const char *form = push_list_form(lua, fewest, most);
        lua_pushvalue(lua, -2);
        refuse_value(lua, key, form);
    }
    int count = 0;
    for (lua_pushnil(lua); lua_next(lua, -2) != 0; lua_pop(lua, 1), count++)
        if (!lua_isinteger(lua, -2))
            refuse(lua, key, "must be %s, without names", push_list_form(lua, fewest, most));
    if (count != fewest && count != most)
        refuse(lua, key, "must be %s, but has %d%s", push_list_form(lua, fewest, most), count,
               count > fewest ? "; look for a decimal comma" : "");
    if (count < most && value_inherits(lua)) {
        lua_pushinteger(lua, most);
        if (is_inherited(lua))
            refuse(lua, key, "inherits a number through a metatable, which is not read");
    }
    for (int i = 0; i < count; i++) {
        lua_rawgeti(lua, -1, i + 1);
        numbers[i] = value_number(lua, key, FINITE);
        lua_pop(lua, 1);
    }
    return count;
}

void value_vector(lua_State *lua, const char *key, int dimension, double vector[3])
{
    vector[2] = 0;
    value_list(lua, key, 2, 3, vector);
    if (dimension == 2 && vector[2] != 0)
        refuse(lua, key,
               "has the third component %.15g, which must be 0 in two dimensions; "
               "look for a decimal comma",
               vector[2]);
}

int value_choice(lua_State *lua, const char *key, const char *const *choices)
{
    if (lua_type(lua, -1) != LUA_TSTRING) {
        const char *form = lua_pushfstring(lua, "one of the strings %s", push_list(lua, choices));
        lua_pushvalue(lua, -3);
        refuse_value(lua, key, form);
    }
    const int choice = find_name(lua_tostring(lua, -1), choices);
    if (choice < 0)
        refuse_name(lua, key, "value", lua_tostring(lua, -1), choices);
    return choice;
}

/* Refuses the entry on top of the stack unless its key, below it, is a string. */
static void require_name(const struct section *section)
{
    lua_State *lua = section->lua;
    if (lua_type(lua, -2) == LUA_TSTRING && strlen(lua_tostring(lua, -2)) == lua_rawlen(lua, -2))
        return;
    if (lua_type(lua, -1) == LUA_TNUMBER)
        refuse(lua, section->key.text,
               "has the number %.15g without a key; for a decimal comma write a point, as in 0.5",
               lua_tonumber(lua, -1));
    refuse(lua, section->key.text, "has a %s without a name; write name = value",
           luaL_typename(lua, -1));
}

struct section value_section(lua_State *lua, const char *key, const char *const *names)
{
    luaL_checkstack(lua, STACK_ROOM, NULL);
    if (!lua_istable(lua, -1))
        refuse_value(lua, key, "a table in braces");
    if (value_inherits(lua))
        refuse(lua, key, "must be a plain table, without a metatable");
    struct section section = {.lua = lua, .index = lua_gettop(lua)};
    memcpy(section.key.text, key, strnlen(key, KEY_SIZE - 1));
    if (names == NULL)
        return section;
    for (lua_pushnil(lua); lua_next(lua, section.index) != 0; lua_pop(lua, 1)) {
        require_name(&section);
        const char *name = lua_tostring(lua, -2);
        if (find_name(name, names) < 0)
            refuse_name(lua, section_key(&section, name).text, "key", name, names);
    }
    return section;
}

struct key section_key(const struct section *section, const char *name)
{
    struct key key;
    snprintf(key.text, sizeof key.text, "%.150s%s%.100s", section->key.text,
             section->key.text[0] != '\0' ? "." : "", name);
    return key;
}

int section_push(const struct section *section, const char *name)
{
    lua_pushstring(section->lua, name);
    return lua_rawget(section->lua, section->index);
}

void section_require(const struct section *section, const char *name)
{
    if (section_push(section, name) == LUA_TNIL)
        refuse(section->lua, section_key(section, name).text,
               "is missing; add it, as hprale-case(5) describes");
}

bool section_has(const struct section *section, const char *name)
{
    const bool present = section_push(section, name) != LUA_TNIL;
    lua_pop(section->lua, 1);
    return present;
}

int section_one_of(const struct section *section, const char *const *names, bool required)
{
    int found = -1;
    for (int i = 0; names[i] != NULL; i++) {
        if (!section_has(section, names[i]))
            continue;
        if (found >= 0)
            refuse(section->lua, section->key.text, "has both %s and %s; keep only one of them",
                   names[found], names[i]);
        found = i;
    }
    if (found < 0 && required)
        refuse(section->lua, section->key.text, "needs one of: %s", push_list(section->lua, names));
    return found;
}

const char **table_names(lua_State *lua, int table)
{
    size_t count = 0;
    for (lua_pushnil(lua); lua_next(lua, table) != 0; lua_pop(lua, 1))
        count += lua_type(lua, -2) == LUA_TSTRING;
    const char **names = lua_newuserdatauv(lua, (count + 1) * sizeof *names, 0);
    size_t i = 0;
    for (lua_pushnil(lua); lua_next(lua, table) != 0; lua_pop(lua, 1))
        if (lua_type(lua, -2) == LUA_TSTRING)
            names[i++] = lua_tostring(lua, -2);
    names[i] = NULL;
    qsort(names, count, sizeof *names, compare_strings);
    return names;
}

const char **section_names(const struct section *section, size_t *count)
{
    lua_State *lua = section->lua;
    *count = 0;
    for (lua_pushnil(lua); lua_next(lua, section->index) != 0; lua_pop(lua, 1), ++*count)
        require_name(section);
    return table_names(lua, section->index);
}

struct section section_open(const struct section *parent, const char *name,
                            const char *const *names)
{
    section_require(parent, name);
    return value_section(parent->lua, section_key(parent, name).text, names);
}

double section_number(const struct section *section, const char *name, enum range range)
{
    section_require(section, name);
    const double value = value_number(section->lua, section_key(section, name).text, range);
    lua_pop(section->lua, 1);
    return value;
}

int64_t section_integer(const struct section *section, const char *name, int64_t least,
                        int64_t most)
{
    lua_State *lua = section->lua;
    section_require(section, name);
    int whole = 0;
    const int64_t value = lua_type(lua, -1) == LUA_TNUMBER ? lua_tointegerx(lua, -1, &whole) : 0;
    if (!whole || value < least || value > most) {
        char form[KEY_SIZE];
        snprintf(form, sizeof form, "a whole number from %" PRId64 " to %" PRId64, least, most);
        refuse_value(lua, section_key(section, name).text, form);
    }
    lua_pop(lua, 1);
    return value;
}

bool section_boolean(const struct section *section, const char *name)
{
    if (section_push(section, name) != LUA_TBOOLEAN)
        refuse_value(section->lua, section_key(section, name).text, "true or false");
    const bool value = lua_toboolean(section->lua, -1);
    lua_pop(section->lua, 1);
    return value;
}

int section_choice(const struct section *section, const char *name, const char *const *choices)
{
    section_require(section, name);
    const int choice = value_choice(section->lua, section_key(section, name).text, choices);
    lua_pop(section->lua, 1);
    return choice;
}

const char *section_string(const struct section *section, const char *name)
{
    if (section_push(section, name) != LUA_TSTRING)
        refuse_value(section->lua, section_key(section, name).text, "a string in quotes");
    const char *value = lua_tostring(section->lua, -1); /* the table keeps it alive */
    lua_pop(section->lua, 1);
    return value;
}

void section_point(const struct section *section, const char *name, int dimension, double point[3])
{
    const struct key key = section_key(section, name);
    section_require(section, name);
    if (dimension == 3)
        value_list(section->lua, key.text, 3, 3, point);
    else
        value_vector(section->lua, key.text, dimension, point);
    lua_pop(section->lua, 1);
}
