#include "case/footprint.h"

#include "base/warnings.h"
#include "team/transport.h"

#include <stdio.h>
#include <string.h>

/* The program's peak for a cell, in bytes, by dimension and order. They are measured on 20,000
 * cells, and tests/program/test_resources.py compares some of them with a run. */
static const double finite_volume_bytes[2][MAX_ORDER_2D] = {{2000, 2600, 3900, 5400, 8700},
                                                            {3200, 4500, 8600, 14100}};
static const double galerkin_bytes[2][MAX_ORDER_2D] = {{2100, 3400, 5400, 7700, 12200},
                                                       {3300, 6600, 13600, 24700}};

/* What these add to that, as parts of it. */
static const double heat_part = 0.14;
static const double plastic_strain_part = 0.1;
static const double weno_part = 0.11;
static const double scalar_part[2] = {0.05, 0.03};

static const double ghost_part = 0.17;     /* of what one of the process's own cells takes */
static const double partition_bytes = 290; /* for a cell of the whole mesh, on the leader */

/* A run is refused only if this part of the estimate is too much, so that none is that would fit.
 */
static const double certain_part = 0.85;

static const double megabyte = 1e6;

static double cell_bytes(const struct problem *problem, int32_t dimension,
                         const struct scheme *scheme)
{
    double parts = 1 + (problem->conducts_heat ? heat_part : 0);
    parts += problem->has_plastic_strain ? plastic_strain_part : 0;
    for (int k = 0; problem->scalars[k] != NULL; k++)
        parts += scalar_part[dimension - 2];
    if (scheme->settings[SETTING_RECONSTRUCTION] == HPR_RECON_WENO && scheme->order > 1)
        parts += weno_part;
    return parts * (scheme->has_galerkin ? galerkin_bytes
                                         : finite_volume_bytes)[dimension - 2][scheme->order - 1];
}

/* Each process needs `each` bytes during the run, and this one `alone` before it. */
static void check_limits(const struct problem *problem, const char *key, double cells, double each,
                         double alone, bool warns)
{
    for (int i = 0; i < LIMIT_COUNT; i++) {
        const struct memory_limit *limit = &problem->allowance.limits[i];
        const bool for_partition = alone > each * limit->processes;
        const double need = for_partition ? alone : each * limit->processes;
        char message[MESSAGE_SIZE];
        snprintf(message, sizeof message,
                 "about %.3g cells need about %.0f MB of memory%s, and %s %.0f MB; use %s", cells,
                 need / megabyte, for_partition ? " on process 0, to be partitioned" : "",
                 limit->name, limit->bytes / megabyte,
                 for_partition ? "fewer cells" : "fewer cells, a lower order or more machines");
        if (certain_part * need > limit->bytes + limit->swap)
            refuse(problem->lua, key, "%s", message);
        if (warns && need > limit->bytes)
            warn("%s: %s", key, message);
    }
}

/* The scheme is read, and checked, only after the mesh. So this assumes the leanest method,
 * except for solids whose scheme says nothing but its order. */
static struct scheme foresee_scheme(const struct problem *problem, const struct section *globals,
                                    int32_t dimension)
{
    lua_State *lua = globals->lua;
    const int top = lua_gettop(lua);
    struct scheme scheme = {.order = DEFAULT_ORDER, .has_galerkin = problem->is_solid};
    scheme.settings[SETTING_RECONSTRUCTION] = UNSET;
    if (section_push(globals, "scheme") == LUA_TTABLE) {
        for (lua_pushnil(lua); lua_next(lua, top + 1) != 0; lua_pop(lua, 1)) {
            const lua_Integer order = lua_tointeger(lua, -1);
            if (lua_type(lua, -2) != LUA_TSTRING || strcmp(lua_tostring(lua, -2), "order") != 0)
                scheme.has_galerkin = false;
            else if (order >= 1 && order <= (dimension == 2 ? MAX_ORDER_2D : MAX_ORDER_3D))
                scheme.order = (int32_t)order;
        }
    }
    lua_settop(lua, top);
    return scheme;
}

void footprint_check_plan(const struct problem *problem, const struct section *globals,
                          const char *key, int32_t dimension, double cells)
{
    const struct scheme scheme = foresee_scheme(problem, globals, dimension);
    const double each = cells / transport_size() * cell_bytes(problem, dimension, &scheme);
    check_limits(problem, key, cells, each, cells * partition_bytes, false);
}

void footprint_check_part(const struct problem *problem)
{
    int64_t total = 0;
    int64_t own = 0;
    int64_t ghosts = 0;
    hpr_mesh_get_count(problem->mesh, HPR_MESH_TOTAL_CELLS, &total);
    hpr_mesh_get_count(problem->mesh, HPR_MESH_CELLS, &own);
    hpr_mesh_get_count(problem->mesh, HPR_MESH_GHOST_CELLS, &ghosts);
    const double cells = (double)own + ghost_part * (double)ghosts;
    const double each = cells * cell_bytes(problem, problem->dimension, &problem->scheme);
    check_limits(problem, "mesh", (double)total, each, 0, transport_rank() == 0);
}
