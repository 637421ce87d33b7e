/* The case's `material` or `materials`, and the regions of the mesh that those fill. */
#include "case/parts.h"

#include "base/spelling.h"
#include "base/text.h"
#include "case/read_regions.h"
#include "case/sets.h"
#include "script/order.h"

#include <float.h>
#include <string.h>

enum { MAX_MATERIALS = 10000 }; /* each has a file of results */

/* The time of a cell's step, over that of an inviscid fluid; see docs/performance.md. */
static const double viscous_cost = 3, solid_cost = 5;

static size_t add_material(struct problem *problem)
{
    const size_t index = problem->material_count;
    problem->materials = reallocate(problem->materials, index + 1, sizeof *problem->materials);
    problem->forms = reallocate(problem->forms, index + 1, sizeof *problem->forms);
    problem->materials[index] = (struct material){0};
    problem->forms[index] = (struct material_form){0};
    return problem->material_count++;
}

static void read_several(struct problem *problem, const struct section *materials)
{
    lua_State *lua = problem->lua;
    const int top = lua_gettop(lua);
    for (lua_pushnil(lua); order_next(lua, materials->index) != 0; lua_settop(lua, top + 1)) {
        if (lua_type(lua, -2) != LUA_TSTRING && !lua_isinteger(lua, -2))
            refuse(lua, "materials", "has a key that is neither a name nor a tag number");
        if (problem->material_count == MAX_MATERIALS)
            refuse(lua, "materials", "has more than %d entries, which is the limit", MAX_MATERIALS);
        const size_t index = add_material(problem);
        lua_pushvalue(lua, -2);
        problem->forms[index].key = luaL_ref(lua, LUA_REGISTRYINDEX);
        lua_pushvalue(lua, -2); /* lua_tostring() would change the key itself */
        const char *name = lua_tostring(lua, -1);
        problem->materials[index].name = format_string("%s", name);
        lua_pushvalue(lua, -2);
        if (!lua_istable(lua, -1))
            refuse_value(lua, section_key(materials, name).text,
                         "a material, under the name of its region");
        read_material(problem, section_key(materials, name).text, index);
    }
    if (problem->material_count == 0)
        refuse(lua, "materials", "is empty; write { NAME = { rho0 = ... }, ... }");
}

static void find_solids(struct problem *problem, int32_t dimension, double measure)
{
    problem->is_solid = true;
    problem->has_solid = false;
    for (size_t i = 0; i < problem->material_count; i++) {
        int32_t solid = 0;
        hpr_material_is_solid(problem->materials[i].handle, dimension, measure, &solid);
        problem->materials[i].is_solid = solid;
        problem->is_solid &= solid != 0;
        problem->has_solid |= solid != 0;
    }
}

/* Finds the solids on the mesh, which may be the whole one or a part. */
static void classify_materials(struct problem *problem)
{
    const struct section materials = {.key = {"materials"}};
    int32_t dimension = 0;
    double measure = 0;
    hpr_mesh_get_dimension(problem->mesh, &dimension);
    hpr_mesh_get_measure(problem->mesh, &measure);
    find_solids(problem, dimension, measure);
    for (size_t i = 0; i < problem->material_count; i++) {
        const struct material *made = &problem->materials[i];
        const struct section material = {.key = problem->is_divided
                                                    ? section_key(&materials, made->name)
                                                    : (struct key){"material"}};
        if (made->spalls && !made->is_solid)
            refuse(problem->lua, section_key(&material, "spall").text,
                   "is for a solid; a liquid has a min_pressure");
        if (made->cavitates && made->is_solid)
            refuse(problem->lua, section_key(&material, "min_pressure").text,
                   "is for a liquid; a solid has a spall");
    }
}

void read_materials(struct problem *problem, const struct section *globals)
{
    problem->is_divided = section_has(globals, "materials");
    if (problem->is_divided) {
        const struct section materials = section_open(globals, "materials", NULL);
        read_several(problem, &materials);
    } else {
        section_require(globals, "material");
        read_material(problem, "material", add_material(problem));
    }
    find_solids(problem, 3, DBL_MAX); /* until the mesh is known: those that are solids on any */
    for (size_t i = 0; i < problem->material_count; i++) {
        problem->conducts_heat |= problem->materials[i].conducts_heat;
        problem->has_plastic_strain |= problem->forms[i].has_plastic_strain;
    }
}

/* `default` is whatever the other materials leave, unless the mesh has such a region. */
static void add_default_region(const struct problem *problem)
{
    lua_State *lua = problem->lua;
    const int regions = push_sets(lua, problem->mesh, HPR_MESH_REGIONS);
    if (find_set(lua, regions, rest_name) >= 0)
        return;
    int32_t *taken = lua_newuserdatauv(lua, problem->material_count * sizeof *taken, 0);
    int32_t count = 0;
    for (size_t i = 0; i < problem->material_count; i++) {
        taken[count] = find_set(lua, regions, problem->materials[i].name);
        count += taken[count] >= 0;
    }
    require_ok(problem, "materials.default", add_rest(problem->mesh, count, taken));
    int64_t cells = 0;
    if (hpr_mesh_get_region_cell_count(problem->mesh, rest_name, &cells) != HPR_OK)
        refuse(lua, "materials.default", "has no cells: the other materials fill the mesh");
}

void prepare_regions(struct problem *problem)
{
    const struct section materials = {.key = {"materials"}};
    classify_materials(problem);
    for (size_t i = 0; i < problem->material_count && problem->is_divided; i++) {
        const struct material *material = &problem->materials[i];
        if (strcmp(material->name, rest_name) == 0)
            add_default_region(problem);
        const bool is_cheap = material->is_inviscid && !material->conducts_heat;
        const double cost = material->is_solid ? solid_cost : is_cheap ? 1 : viscous_cost;
        require_ok(problem, section_key(&materials, material->name).text,
                   hpr_mesh_set_region_cost(problem->mesh, material->name, cost));
    }
}

void divide_mesh(struct problem *problem, const struct section *globals)
{
    classify_materials(problem);
    if (!problem->is_divided)
        return;
    int32_t *tags = lua_newuserdatauv(globals->lua, problem->material_count * sizeof *tags, 0);
    const int regions = push_sets(globals->lua, problem->mesh, HPR_MESH_REGIONS);
    for (size_t i = 0; i < problem->material_count; i++) {
        const int32_t index = find_set(globals->lua, regions, problem->materials[i].name);
        const char *name = NULL;
        int64_t cells = 0;
        require_ok(problem, "materials",
                   hpr_mesh_get_region(problem->mesh, index, &name, &tags[i], &cells));
        problem->forms[i].tag = tags[i];
    }
    require_ok(problem, "materials",
               hpr_mesh_divide(problem->mesh, (int32_t)problem->material_count, tags));
}
