/* Executes a case's text, and checks the globals that it leaves. */
#ifndef HPRALE_SCRIPT_H
#define HPRALE_SCRIPT_H

#include "base/options.h"
#include "script/section.h"

/* Within sandbox_protect(). Returns the table of globals, with the command line's settings. */
struct section script_execute(lua_State *lua, const struct text *source, struct options *options);

#endif
