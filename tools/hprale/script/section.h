/* Typed reading of a case's tables, within sandbox_protect(). Whatever is wrong is refused with a
 * message that names the key. Lists of names end with NULL. */
#ifndef HPRALE_SECTION_H
#define HPRALE_SECTION_H

#include "script/sandbox.h"

#include <stdbool.h>

#define NAMES(...) ((const char *const[]){__VA_ARGS__, NULL})

enum { KEY_SIZE = 256 };

/* A key as a user writes it, such as "material.eos.gamma". */
struct key {
    char text[KEY_SIZE];
};

/* A table on Lua's stack. */
struct section {
    lua_State *lua;
    int index;
    struct key key; /* empty for the table of globals */
};

enum range { FINITE, POSITIVE, NOT_NEGATIVE, ABOVE_ONE, ZERO_TO_INFINITY };

/* ---- The value on top of the stack, which stays there ---- */

_Noreturn void refuse_value(lua_State *lua, const char *key, const char *expected);

/* Refuses a `kind` of name, with any hint and the whole list. */
_Noreturn void refuse_name(lua_State *lua, const char *key, const char *kind, const char *name,
                           const char *const *known);

double value_number(lua_State *lua, const char *key, enum range range);

/* Reads a list of `fewest` or `most` finite numbers, and returns how many it has. */
int value_list(lua_State *lua, const char *key, int fewest, int most, double *numbers);

/* Reads two or three components. The third is 0 by default, and must be in two dimensions. */
void value_vector(lua_State *lua, const char *key, int dimension, double vector[3]);

/* Returns the index of the string among the choices. */
int value_choice(lua_State *lua, const char *key, const char *const *choices);

/* Refuses a table that has one of the names only through its metatable, where nothing reads it. */
void value_check_inheritance(lua_State *lua, const char *key, const char *const *names);

/* Takes a table whose keys must be among `names`; with NULL they may be anything. */
struct section value_section(lua_State *lua, const char *key, const char *const *names);

/* ---- The members of a section ---- */

struct key section_key(const struct section *section, const char *name);

/* Pushes a member, and returns its Lua type. */
int section_push(const struct section *section, const char *name);

/* Pushes a member that must be there. */
void section_require(const struct section *section, const char *name);

bool section_has(const struct section *section, const char *name);

/* Returns the index of the one name that the section has, or -1 for none unless one is required. */
int section_one_of(const struct section *section, const char *const *names, bool required);

/* Pushes those keys of a table that are strings, as a sorted array that ends with NULL, and returns
 * it. The names last as long as the array is on the stack. */
const char **table_names(lua_State *lua, int table);

/* The same for a section, all of whose keys must be strings. */
const char **section_names(const struct section *section, size_t *count);

/* These read members that must be there. A section stays on the stack. */
struct section section_open(const struct section *parent, const char *name,
                            const char *const *names);
double section_number(const struct section *section, const char *name, enum range range);
int64_t section_integer(const struct section *section, const char *name, int64_t least,
                        int64_t most);
bool section_boolean(const struct section *section, const char *name);
int section_choice(const struct section *section, const char *name, const char *const *choices);
const char *section_string(const struct section *section, const char *name);
void section_point(const struct section *section, const char *name, int dimension, double point[3]);

#endif
