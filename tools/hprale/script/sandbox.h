/* A Lua interpreter with no way to files or processes, and limits on its time and memory.
 * There is one at a time. */
#ifndef HPRALE_SANDBOX_H
#define HPRALE_SANDBOX_H

#include "base/text.h"

#include <lauxlib.h>
#include <lua.h>

/* Lua shortens long paths in its messages, so the case gets this name, which we replace. */
#define CHUNK_NAME "case"

/* `path` names the case in messages. Returns NULL, after a message, if there is no memory. */
lua_State *sandbox_open(const char *path);
void sandbox_close(lua_State *lua);

/* Calls a function whose one argument is `data`, as light userdata. If it raises an error, returns
 * the message, which starts with the case's path and lasts until the next call; else NULL. */
const char *sandbox_protect(lua_State *lua, lua_CFunction function, void *data);

/* Within sandbox_protect(): pushes a text as a function. Its errors start with `chunk`. */
void sandbox_load(lua_State *lua, const char *text, size_t size, const char *chunk);

/* Within sandbox_protect(): lua_call() under the time limit, for all code that a user wrote. */
void sandbox_call(lua_State *lua, int arguments, int results);

/* Within sandbox_protect(): raises the error "PATH: KEY: ...". */
PRINTF_LIKE(3) _Noreturn void refuse(lua_State *lua, const char *key, const char *format, ...);

#endif
