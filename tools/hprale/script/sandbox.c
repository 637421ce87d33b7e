#include "script/sandbox.h"

#include "base/warnings.h"
#include "script/order.h"

#include <lualib.h>

#include <ctype.h>
#include <signal.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    MAX_MEBIBYTES = 1024,
    COLLECTION_PAUSE = 500, /* garbage is collected when the heap has grown to this percentage */
    MAX_SECONDS = 10,       /* for the file itself, or one call of one of its functions */
    GRACE_SECONDS = 2       /* for Lua to notice; it cannot inside a pattern match, for instance */
};

/* Static, for the signal handler. */
static struct {
    lua_State *lua;
    const char *path;
    size_t bytes;
    bool system_refused; /* the latest request that failed was within our limit */
    char *too_slow;
    char *last_words;
    volatile sig_atomic_t running; /* a user's code is */
    volatile sig_atomic_t seconds; /* since it started */
} sandbox;

static void *allocate_within_limit(void *data, void *block, size_t old_size, size_t size)
{
    (void)data;
    const size_t others = sandbox.bytes - (block != NULL ? old_size : 0);
    const bool allowed = size <= ((size_t)MAX_MEBIBYTES << 20) - others;
    void *resized = allowed && size > 0 ? realloc(block, size) : NULL;
    if (size == 0)
        free(block);
    if (resized != NULL || size == 0)
        sandbox.bytes = others + size;
    else
        sandbox.system_refused = allowed;
    return resized;
}

/* The hook stays, so that pcall() cannot keep an endless loop alive. */
static void stop_endless_loop(lua_State *lua, lua_Debug *place)
{
    lua_getinfo(lua, "l", place);
    luaL_error(lua, CHUNK_NAME ":%d: %s", place->currentline, sandbox.too_slow);
}

/* A timer watches Lua because a standing hook would halve its speed. */
static void count_second(int signal_number)
{
    (void)signal_number;
    alarm(1);
    if (!sandbox.running)
        return;
    sandbox.seconds++;
    if (sandbox.seconds > MAX_SECONDS + GRACE_SECONDS) {
        const ssize_t written =
            write(STDERR_FILENO, sandbox.last_words, strlen(sandbox.last_words));
        (void)written;
        _exit(EXIT_INPUT);
    }
    if (sandbox.seconds > MAX_SECONDS) /* Lua allows this one call in a signal handler */
        lua_sethook(sandbox.lua, stop_endless_loop, LUA_MASKCOUNT, 1);
}

/* A finaliser could run at any moment, beyond the time limit's reach. */
static int set_metatable_without_finaliser(lua_State *lua)
{
    luaL_checktype(lua, 1, LUA_TTABLE);
    lua_settop(lua, 2);
    if (!lua_isnil(lua, 2)) {
        luaL_checktype(lua, 2, LUA_TTABLE);
        lua_pushliteral(lua, "__gc");
        luaL_argcheck(lua, lua_rawget(lua, 2) == LUA_TNIL, 2, "a case cannot use __gc");
        lua_pop(lua, 1);
    }
    lua_setmetatable(lua, 1);
    return 1;
}

/* Without an argument, Lua's own function would take the time and an address for the seed. */
static int seed_repeatably(lua_State *lua)
{
    if (lua_gettop(lua) == 0) {
        warn("math.randomseed() without an argument takes the seed 0, so that the run repeats; "
             "give it a number");
        lua_pushinteger(lua, 0);
    }
    lua_pushvalue(lua, lua_upvalueindex(1));
    lua_insert(lua, 1);
    lua_call(lua, lua_gettop(lua) - 1, LUA_MULTRET);
    return lua_gettop(lua);
}

static int open_libraries(lua_State *lua)
{
    static const char *const withheld[] = {"dofile", "loadfile", "load"};
    luaL_requiref(lua, LUA_GNAME, luaopen_base, 1);
    luaL_requiref(lua, LUA_STRLIBNAME, luaopen_string, 1);
    luaL_requiref(lua, LUA_TABLIBNAME, luaopen_table, 1);
    luaL_requiref(lua, LUA_MATHLIBNAME, luaopen_math, 1);
    lua_getfield(lua, -1, "randomseed"); /* a case gives the same run every time */
    lua_pushvalue(lua, -1);
    lua_pushinteger(lua, 0);
    lua_call(lua, 1, 0);
    lua_pushcclosure(lua, seed_repeatably, 1);
    lua_setfield(lua, -2, "randomseed");
    lua_gc(lua, LUA_GCINC, COLLECTION_PAUSE, 0, 0);
    order_install(lua);
    for (size_t i = 0; i < COUNT_OF(withheld); i++) {
        lua_pushnil(lua);
        lua_setglobal(lua, withheld[i]);
    }
    lua_register(lua, "setmetatable", set_metatable_without_finaliser);
    return 0;
}

lua_State *sandbox_open(const char *path)
{
    sandbox.path = path;
    sandbox.lua = lua_newstate(allocate_within_limit, NULL);
    if (sandbox.lua == NULL || sandbox_protect(sandbox.lua, open_libraries, NULL) != NULL) {
        sandbox_close(sandbox.lua);
        fail(EXIT_INPUT, "%s: there is no memory to start Lua", path);
        return NULL;
    }
    sandbox.too_slow = format_string(
        "Lua has run for %d seconds, which is its time limit; look for an endless loop",
        MAX_SECONDS);
    sandbox.last_words = format_string("hprale: %s: %s\n", path, sandbox.too_slow);

    struct sigaction action = {.sa_handler = count_second, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGALRM, &action, NULL);
    alarm(1);
    return sandbox.lua;
}

void sandbox_close(lua_State *lua)
{
    alarm(0);
    if (lua != NULL)
        lua_close(lua);
    free(sandbox.too_slow);
    free(sandbox.last_words);
    sandbox.too_slow = sandbox.last_words = NULL;
}

/* Explains those of Lua's messages that come of habits from elsewhere. */
static const char *advice(const char *error)
{
    static const char *const causes[][2] = {
        {"near '<\\", "; that line has a character that Lua allows only in strings and comments, "
                      "such as a typographic quote or minus sign, or a no-break space"},
        {"invalid escape sequence", "; write paths with /, as in \"meshes/bar.msh\""},
        {"near '#'", "; comments start with --"},
        {"near '//'", "; comments start with --"},
        {"near '*'", "; powers are written x^2"},
        {"near '!'", "; \"not equal\" is written ~="},
        {"near '['", "; lists are written in braces, as in {0, 1}"},
        {"(global 'io')", "; a case has no access to files"},
        {"(global 'os')", "; a case has no access to files or processes"},
        {"(global 'require')", "; a case has no access to files"},
        {"(global 'dofile')", "; a case has no access to files"},
    };
    for (size_t i = 0; i < COUNT_OF(causes); i++)
        if (strstr(error, causes[i][0]) != NULL)
            return causes[i][1];
    return "";
}

const char *sandbox_protect(lua_State *lua, lua_CFunction function, void *data)
{
    static char message[MESSAGE_SIZE];
    lua_pushcfunction(lua, function);
    lua_pushlightuserdata(lua, data);
    const int result = lua_pcall(lua, 1, 0, 0);
    sandbox.running = 0;
    if (result == LUA_OK)
        return NULL;

    const char *error =
        lua_type(lua, -1) == LUA_TSTRING ? lua_tostring(lua, -1) : "the case raised an error";
    const size_t prefix = strlen(CHUNK_NAME ":");
    const bool lacks_memory = result == LUA_ERRMEM || strstr(error, "not enough memory") != NULL;
    if (lacks_memory && sandbox.system_refused)
        snprintf(
            message, sizeof message,
            "%s: out of memory: the system gives Lua no more; see ulimit -v, and the job's limit",
            sandbox.path);
    else if (lacks_memory)
        snprintf(message, sizeof message, "%s: Lua needs more memory than its limit, %d MiB",
                 sandbox.path, MAX_MEBIBYTES);
    else if (strncmp(error, CHUNK_NAME ":", prefix) == 0 && isdigit((unsigned char)error[prefix]))
        snprintf(message, sizeof message, "%s:%s%s", sandbox.path, error + prefix, advice(error));
    else
        snprintf(message, sizeof message, "%s: %s", sandbox.path, error);
    lua_pop(lua, 1);
    return message;
}

void sandbox_load(lua_State *lua, const char *text, size_t size, const char *chunk)
{
    if (luaL_loadbufferx(lua, text, size, lua_pushfstring(lua, "=%s", chunk), "t") != LUA_OK)
        lua_error(lua);
    lua_remove(lua, -2);
}

void sandbox_call(lua_State *lua, int arguments, int results)
{
    sandbox.seconds = 0;
    sandbox.running = 1;
    lua_call(lua, arguments, results);
    sandbox.running = 0;
}

void refuse(lua_State *lua, const char *key, const char *format, ...)
{
    char message[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    lua_pushfstring(lua, "%s: %s", key, message);
    lua_error(lua);
    abort(); /* lua_error() never returns, but is not declared so */
}
