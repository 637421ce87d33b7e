/* Boundary conditions that can have no effect where the case puts them. */
#include "case/parts.h"

#include <string.h>

/* Pushes the condition that the table has for a group, by its name or its tag, or else nil. */
static int push_condition(const struct section *boundary, const char *name, int32_t tag)
{
    lua_State *lua = boundary->lua;
    if (section_push(boundary, name) == LUA_TNIL &&
        lua_rawgeti(lua, boundary->index, tag) == LUA_TNIL)
        section_push(boundary, lua_pushfstring(lua, "%d", (int)tag));
    return lua_type(lua, -1);
}

/* Tells whether the condition on top of the stack has more than a type. */
static bool has_load(lua_State *lua)
{
    const char *const *keys = lua_istable(lua, -1) ? table_names(lua, lua_gettop(lua)) : NULL;
    return keys != NULL && keys[0] != NULL && keys[1] != NULL;
}

/* Pushes the nodes' positions, or returns NULL unless the mesh is axisymmetric. */
static const double *push_radial_positions(const struct problem *problem,
                                           const struct section *globals)
{
    const struct section mesh = section_open(globals, "mesh", NULL);
    if (!section_has(&mesh, "axisymmetric") || !section_boolean(&mesh, "axisymmetric"))
        return NULL;
    int64_t count = 0;
    require_ok(problem, "mesh", hpr_mesh_get_count(problem->mesh, HPR_MESH_NODES, &count));
    double *positions = lua_newuserdatauv(problem->lua, 3 * (size_t)count * sizeof *positions, 0);
    require_ok(problem, "mesh", hpr_mesh_get_positions(problem->mesh, positions));
    return positions;
}

static bool is_on_axis(const struct problem *problem, const char *group, const double *positions)
{
    int64_t count = 0;
    require_ok(problem, "mesh", hpr_mesh_get_group_node_count(problem->mesh, group, &count));
    int64_t *nodes = lua_newuserdatauv(problem->lua, (size_t)count * sizeof *nodes, 0);
    require_ok(problem, "mesh", hpr_mesh_get_group_nodes(problem->mesh, group, nodes));
    while (count > 0 && positions[3 * nodes[count - 1]] == 0)
        count--;
    return count == 0;
}

/* Pushes for each cell whether it conducts heat, or returns NULL if all are alike in that. */
static const bool *push_conducting(const struct problem *problem)
{
    if (!problem->is_divided || !problem->conducts_heat)
        return NULL;
    int64_t count = 0;
    require_ok(problem, "mesh", hpr_mesh_get_count(problem->mesh, HPR_MESH_CELLS, &count));
    int64_t *cells = lua_newuserdatauv(problem->lua, (size_t)count * sizeof *cells, 0);
    bool *conducts = lua_newuserdatauv(problem->lua, (size_t)count * sizeof *conducts, 0);
    memset(conducts, 0, (size_t)count * sizeof *conducts);
    for (size_t i = 0; i < problem->material_count; i++) {
        const char *region = problem->materials[i].name;
        require_ok(problem, "materials",
                   hpr_mesh_get_region_cell_count(problem->mesh, region, &count));
        require_ok(problem, "materials", hpr_mesh_get_region_cells(problem->mesh, region, cells));
        for (int64_t k = 0; k < count; k++)
            conducts[cells[k]] |= problem->materials[i].conducts_heat;
    }
    return conducts;
}

/* Tells whether the condition on top of the stack gives heat to a group with no conducting cell. */
static bool heats_in_vain(const struct problem *problem, const char *group, int64_t faces,
                          const bool *conducts)
{
    lua_State *lua = problem->lua;
    const struct section condition = {.lua = lua, .index = lua_gettop(lua)};
    if (!lua_istable(lua, -1) ||
        !(section_has(&condition, "temperature") || section_has(&condition, "heat_flux")))
        return false;
    int64_t *cells =
        lua_newuserdatauv(lua, (size_t)((1 + problem->dimension) * faces) * sizeof *cells, 0);
    require_ok(problem, "mesh",
               hpr_mesh_get_group_faces(problem->mesh, group, cells + faces, cells));
    while (faces > 0 && !conducts[cells[faces - 1]])
        faces--;
    lua_pop(lua, 1);
    return faces == 0;
}

void check_idle_conditions(const struct problem *problem, const struct section *globals)
{
    lua_State *lua = problem->lua;
    const double *positions = push_radial_positions(problem, globals);
    const bool *conducts = push_conducting(problem);
    if (section_push(globals, "boundary") != LUA_TTABLE)
        return;
    const struct section boundary = {.lua = lua, .index = lua_gettop(lua), .key = {"boundary"}};
    int64_t count = 0, all_faces = 0;
    require_ok(problem, "mesh", hpr_mesh_get_count(problem->mesh, HPR_MESH_GROUPS, &count));
    for (int32_t i = 0; i < count; i++, lua_settop(lua, boundary.index)) {
        const char *name = NULL;
        int32_t tag = 0;
        int64_t faces = 0;
        require_ok(problem, "mesh", hpr_mesh_get_group(problem->mesh, i, &name, &tag, &faces));
        all_faces += faces;
        if (push_condition(&boundary, name, tag) != LUA_TNIL && faces == 0)
            refuse(lua, section_key(&boundary, name).text,
                   "has no effect: that side is periodic, or lies inside the mesh");
        if (conducts != NULL && heats_in_vain(problem, name, faces, conducts))
            refuse(lua, section_key(&boundary, name).text,
                   "has a temperature or a heat flux, but no material beside it conducts heat");
        if (positions != NULL && has_load(lua) && is_on_axis(problem, name, positions))
            refuse(lua, section_key(&boundary, name).text,
                   "has no effect: that side is the axis, which takes no load and cannot move");
    }
    if (all_faces == 0 && section_push(&boundary, "default") != LUA_TNIL &&
        (has_load(lua) || section_has(globals, "contact")))
        refuse(lua, "boundary.default", "has no effect: all sides are periodic");
}
