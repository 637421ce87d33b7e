/* Applies --set KEY=VALUE to a case's globals, within sandbox_protect(). */
#ifndef HPRALE_OVERRIDES_H
#define HPRALE_OVERRIDES_H

#include "base/options.h"
#include "script/sandbox.h"

#include <stdbool.h>

/* Refuses any setting whose key does not start with one of the case's. */
void overrides_check(lua_State *lua, const struct options *options);

/* Applies, in their order, the settings of one global. That is done when the global is assigned, so
 * that the lines below see them, and `again` when the case has run. */
void overrides_apply(lua_State *lua, const struct options *options, const char *global, bool again);

#endif
