/* Refuses what a case would say in vain, although Lua accepts it. All is within sandbox_protect().
 */
#ifndef HPRALE_REVIEW_H
#define HPRALE_REVIEW_H

#include "script/sandbox.h"

#include <stdbool.h>

/* Refuses keys that are given twice and decimal commas, and then runs the text with strict tables:
 * reading an absent member is an error, since a key that is given nil would vanish. `chunk` is the
 * text's name for Lua. The `settings`, which end with NULL, are globals that may not be replaced.
 */
void review_run(lua_State *lua, const char *text, const char *chunk, const char *const *settings,
                int results);

/* Tells whether the texts so far use a name in one of these ways:
 *   read         the variable, or a member of it, is read
 *   whole        the variable is called, or passed on
 *   tested       as in `n or 1`
 *   outer_local  it is declared local, outside all functions
 *   key          some braces have this key
 *   member       a member of this name is read
 *   optional     such a member may be absent
 * For the last two a place counts as a name: "LINE.MEMBER", or "LINE." for one in brackets. */
bool review_finds(lua_State *lua, const char *use, const char *name);

/* Lets members of this name be absent. */
void review_allow_absence(lua_State *lua, const char *name);

#endif
